"""Filled tubes to EN 1994-1-1:2004, with or without an I section inside."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import resultant_shear_share, shear_share
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import bond, casing, confinement, member, resistance
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.en1994 import EDITION, method
from cfttui.codes.member import Forces, spans
from cfttui.codes.standard import Doubt, Standard
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.sections.cored import CoredTubes
from cfttui.sections.filled import FilledTubes
from cfttui.sections.tubes import Tubes


def wall_ratio(tube: Tubes, fy: Value) -> Value:
    """Local buckling (table 6.3)."""
    return np.where(
        tube.circular,
        tube.h / tube.t / (90 * (235 / fy)),
        np.maximum(tube.h, tube.b) / tube.t / (52 * np.sqrt(235 / fy)),
    )


def limits(r: Resistance[FilledTubes]) -> list[Ratio]:
    tube = r.section.tube
    return [
        checks.WALL.of(wall_ratio(tube, r.basis.nominal_fy), "Table 6.3"),
        *resistance.proportion_limits(r, "6.7.1(4)"),
        checks.ASPECT.of(resistance.aspect_ratio(tube.h, tube.b), "6.7.3.1(4)", ~tube.circular),
        *method.BARS.limits(r.section.bars, r.section.Ac, least_count=4.0, most_spacing=400.0),
        *method.good_practice(r.section.bars),
    ]


def limits_with_core(r: Resistance[CoredTubes]) -> list[Ratio]:
    return [*limits(r), casing.web_depth(r.section.core, r.basis.nominal_fy)]


def shear_ratio(r: Resistance[FilledTubes], forces: Forces) -> Value:
    """V/Vpl, on the tube alone."""
    tube, stress = r.section.tube, r.stress.steel / np.sqrt(3)
    of_webs = each_axis(lambda _, depth: tube.area * depth / (tube.b + tube.h) * stress, tube.depth)
    on_circle = resultant_shear_share(forces, 2 * tube.area / np.pi * stress, method.SHEAR_AREA)
    return np.where(tube.circular, on_circle, shear_share(forces, of_webs, method.SHEAR_AREA))


def assess(r: Resistance[FilledTubes], column: Column, forces: Forces, has_core: bool = False) -> Assessment:
    section, span = r.section, spans(column)
    r, shear = method.under_shear(method.with_creep(r, column, forces), forces, shear_ratio)
    slenderness = member.relative_slenderness(r, Axes(span.x.buckling, span.y.buckling), method.SLENDERNESS)
    if not has_core:
        # A wall that shear has weakened is not trusted to confine.
        r = confinement.confined(r, column, forces, span, slenderness, np.asarray(shear.value) <= 0.5, "6.7.3.2(6)")
    # Table 6.5: curve a and L/300 with up to 3 % of bars; curve b and L/200 with more, or with an inner section.
    few_bars = section.bars.area <= 0.03 * section.Ac if section.bars.present.any() else True
    is_light = False if has_core else few_bars
    bow = np.where(is_light, 300.0, 200.0)
    chi = method.reduction_factor(slenderness, np.where(is_light, method.CURVE_A, method.CURVE_B))
    assessment = method.member_checks(r, column, forces, span, chi, slenderness, Axes(bow, bow))
    assessment.ratios += [shear, *method.BARS.least_area(section.bars, section.Ac, r.stress.bars, forces)]
    return assessment


def doubts(column: Column) -> Iterator[Doubt]:
    yield from member.creep_doubts(column)
    if column.eccentric_load and (apart := [each for each in column.actions if each.has_moment and not each.N_kN]):
        warning = notice("It passes only with eccentric_load, but the moment of {0} comes with no N.", apart[0].name)
        yield Doubt.of("eccentric_load", False, warning)


STANDARD: Standard = Standard(
    edition=EDITION,
    type="filled",
    strengths=partial(method.resist, alpha=1.0),
    limits=limits,
    assess=assess,
    advise=partial(bond.load_introduction, strength=bond.in_tubes, clause="6.7.4"),
    polygon=resistance.polygon,
    properties=resistance.properties,
    scope=partial(resistance.scope_warnings, most_fy=method.MOST_FY),
    doubts=doubts,
    options=resistance.TUBE_OPTIONS | method.OPTIONS,
    ignores=bond.IGNORED,
    bar_diameters=method.BAR_DIAMETERS,
    assumptions=("The steel tube alone resists shear.",),
)
WITH_CORE = replace(
    STANDARD,
    type="tube-with-core",
    limits=limits_with_core,
    assess=partial(assess, has_core=True),
    options=resistance.OPTIONS | method.OPTIONS | {"core"},
    assumptions=(*STANDARD.assumptions, "The tube and the I section are of one steel. Confinement is not counted."),
)
