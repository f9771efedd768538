"""The checks of a steel member, and the two editions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import bilinear_interaction, moment_share, sway_free_loads
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite.resistance import STEEL_OPTIONS, steel_scope
from cfttui.codes.member import LONGER, MOST_KL_R, Forces, geometric_slenderness, spans
from cfttui.codes.nbr8800 import EDITION_2008, EDITION_2024, general
from cfttui.codes.nbr8800.steel.basis import Steel, resist
from cfttui.codes.nbr8800.steel.bending import SLENDER_WEB, bending_resistance
from cfttui.codes.nbr8800.steel.compression import THINNEST_ROUND, compression, stiffness
from cfttui.codes.standard import NOT_CHECKED, Doubt, Standard
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.sections.tubes import first

OPTIONS = {"fu_MPa", "Ea_MPa", "G_MPa", "Lz_m", "kz", "Lb_m", "Cb", "sway_class", "properties", "corner_radii_mm"}
GAMMA_A2 = 1.35
MODES = ("flexural, about x", "flexural, about y", "torsional")


def limits(steel: Steel) -> list[Ratio]:
    section = steel.section
    wall = steel.roundness / (THINNEST_ROUND * steel.s**2)
    return [checks.WALL.of(wall, steel.clause("F.4.2", "5.3.4.3"), ~section.is_i & section.tube.circular)]


def shear_reach(steel: Steel, slenderness: Value, kv: float) -> Value:
    """The share of its yield strength in shear that a plate reaches before it buckles (5.4.3.1.1)."""
    plastic = 1.10 * np.sqrt(kv) * steel.s
    buckling = np.where(
        slenderness <= 1.37 * np.sqrt(kv) * steel.s, plastic / slenderness, 1.24 * (plastic / slenderness) ** 2
    )
    return np.where(slenderness <= plastic, 1.0, buckling)


def shear_ratio(steel: Steel, column: Column, forces: Forces) -> Value:
    section = steel.section

    def of_i() -> Value:
        web = shear_reach(steel, steel.web.slenderness, 5.34 if steel.is_2024 else 5.0)
        return general.i_shear(
            section.i, forces, steel.fy, steel.gamma, Axes(web, shear_reach(steel, steel.flange.slenderness, 1.2))
        )

    def of_tube() -> Value:
        reach = Axes(*(shear_reach(steel, steel.wall(side).slenderness, 5.0) for side in "hb"))
        return general.tube_shear(section.tube, column, forces, steel.fy, steel.E, steel.gamma, reach)

    return section.by_kind(of_i, of_tube, of_tube)


def tension(steel: Steel, forces: Forces, MRd: Axes[Value]) -> Ratio:
    """Yielding and, where fu is known, rupture of a section without holes (5.2.2)."""
    stress = steel.fy / steel.gamma if steel.fu is None else np.minimum(steel.fy / steel.gamma, steel.fu / GAMMA_A2)
    n = forces.tension / note(steel.section.area * stress, "Nt,Rd", "resistance to tension", "kN", "5.2.2")
    m = moment_share(forces.moment, MRd)
    return checks.TENSION.of(np.maximum(n, bilinear_interaction(n, m)), "5.2.2, 5.5.1.2", forces.stretched)


def slenderness_limit(steel: Steel, slenderness: Value, forces: Forces) -> Ratio:
    """KL/r ≤ 200, which 2024 only recommends. A tie is free of it, unless it is a bent I section."""
    check = checks.SLENDERNESS._replace(kind="advice") if steel.is_2024 else checks.SLENDERNESS
    where = forces.compressed | (forces.has_moment & steel.section.is_i)
    return check.of(slenderness / MOST_KL_R, steel.clause("5.3.4.1", "5.3.7.1"), where)


def assess(steel: Steel, column: Column, forces: Forces) -> Assessment:
    span = spans(column)
    axial = compression(steel, column, span)
    MRd = each_axis(partial(bending_resistance, steel, column, forces))
    ratios = [checks.AXIAL.of(forces.compression / axial.NRd, "5.3.2", forces.compressed)]
    if forces.bent.any():
        clause = steel.clause("D.2.2", "C.2.2")
        Ne1 = sway_free_loads(stiffness(steel), span, clause)
        moment = general.amplified_moments(column, forces, Ne1, span, clause)
        n = note(forces.compression / axial.NRd, "n", "share of the resistance to compression")
        ratios.append(checks.INTERACTION.of(bilinear_interaction(n, moment_share(moment, MRd)), "5.5.1.2", forces.bent))
    if forces.stretched.any():
        ratios.append(tension(steel, forces, MRd))
    if forces.sheared.any():
        ratios.append(checks.SHEAR.of(shear_ratio(steel, column, forces), "5.4.3", forces.sheared))
    slenderness = geometric_slenderness(steel.section.gyration, span)
    if not steel.is_2024:
        ratios.append(slenderness_limit(steel, slenderness, forces))
    figures = {checks.N_RD: axial.NRd, checks.MX_RD: MRd.x, checks.MY_RD: MRd.y, checks.LAMBDA: axial.slenderness}
    figures |= {checks.CHI: axial.chi, checks.LOCAL: axial.effective_share, checks.KL_R: slenderness}
    return Assessment(ratios, figures | dict(zip(checks.ELASTIC_LOADS, axial.Ne, strict=True)))


def _plate_classes(steel: Steel) -> Iterator[tuple[checks.Figure, str]]:
    if steel.section.is_i[0]:
        plates = {checks.FLANGE: steel.flange, checks.WEB: steel.web}
    else:
        plates = {} if steel.section.tube.circular[0] else {checks.FLANGE: steel.wall("b"), checks.WEB: steel.wall("h")}
    for figure, plate in plates.items():
        yield figure, "slender" if first(plate.slenderness) > first(plate.limit) else "compact"


def doubts(column: Column) -> Iterator[Doubt]:
    yield from general.sway_doubts(column)
    is_cantilever = max(map(column.free_length_m, "xy")) * LONGER >= 2 * column.length_m
    if column.Cb is None and any(load.has_moment for load in column.loads):
        warning = notice("It passes only with the Cb of its end moments. If it is a cantilever, give Cb = 1.")
        yield Doubt.of("Cb", 1.0, warning)
    elif column.Cb and is_cantilever:
        warning = notice("It passes only with the Cb given, but its K·L is that of a cantilever, which has Cb = 1.")
        yield Doubt.of("Cb", 1.0, warning)
    if is_cantilever and column.given.isdisjoint({"kz", "Lz_m"}):
        warning = notice("It passes only if neither end can twist. If one is free, give kz = 2; if not, kz = 1.")
        yield Doubt.of("kz", 2.0, warning)


def _warnings(steel: Steel, forces: Forces) -> Iterator[Notice]:
    is_bent = np.any(np.asarray(forces.moment.x) > 0)
    if is_bent and steel.section.is_i[0] and first(steel.web.slenderness) > SLENDER_WEB * first(steel.s):
        yield notice("The web is slender in bending. Its rules are not implemented, so the section is refused.")
    if forces.stretched.any() and steel.fu is None:
        yield notice("In tension, rupture is not checked: give fu_MPa, and check holes and connections yourself.")
    elif forces.stretched.any():
        yield notice("In tension, rupture at holes and connections is not checked.")


def advise(steel: Steel, column: Column, forces: Forces) -> Assessment:
    span = spans(column)
    advice = Assessment(notices=list(_warnings(steel, forces)), labels=dict(_plate_classes(steel)))
    loads = [first(load) for load in compression(steel, column, span).Ne]
    if min(loads) < 1e20:
        advice.labels[checks.MODE] = MODES[loads.index(min(loads))]
    if steel.is_2024:
        limit = slenderness_limit(steel, geometric_slenderness(steel.section.gyration, span), forces)
        if limit.where is None or limit.where.any():
            advice.ratios.append(limit._replace(value=np.max(limit.value), where=None))
    return advice


OF_2008: Standard = Standard(
    edition=EDITION_2008,
    type="steel",
    strengths=partial(resist, is_2024=False),
    limits=limits,
    assess=assess,
    advise=advise,
    advises=lambda column: True,
    properties=lambda steel: [note(steel.E * steel.section.area, "EA", "axial stiffness", "kN")],
    scope=partial(steel_scope, most_fy=general.MOST_FY),
    doubts=doubts,
    options=STEEL_OPTIONS | OPTIONS,
    ignores=frozenset({"partial_factors.concrete", "partial_factors.bars"}),
    economical_use=0.85,
    assumptions=("The section is doubly symmetric.",),
    not_checked=(*NOT_CHECKED, "rupture at holes", "concentrated forces on webs and flanges"),
)
OF_2024 = replace(OF_2008, edition=EDITION_2024, strengths=partial(resist, is_2024=True))
