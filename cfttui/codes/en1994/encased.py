"""Encased and partially encased I sections to EN 1994-1-1:2004."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import shear_share
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import bond, casing, member, resistance
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.en1994 import filled, method
from cfttui.codes.member import Forces, spans
from cfttui.codes.standard import BEYOND_A_GUESS, Doubt
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.model.column import Column, Materials
from cfttui.model.notice import notice
from cfttui.sections.encased import Encased

CURVES = Axes(method.CURVE_B, method.CURVE_C)
BOWS = Axes(200.0, 150.0)
DRYING_CREEP = 2.5
BARS = method.BARS._replace(force_share=0, required=True)


def resist(section: Encased, materials: Materials) -> Resistance[Encased]:
    return method.resist(casing.counted(section), materials, alpha=0.85)


def limits(r: Resistance[Encased]) -> list[Ratio]:
    section = r.section
    return [
        casing.local_buckling(section, 44 * np.sqrt(235 / r.basis.nominal_fy), "Table 6.3", "6.7.5.1(2)"),
        *resistance.proportion_limits(r, "6.7.1(4)"),
        checks.ASPECT.of(resistance.aspect_ratio(section.h, section.b), "6.7.3.1(4)"),
        *BARS.limits(section.bars, section.Ac, least_count=4.0),
        *casing.common_limits(section, r.basis.nominal_fy, "EN 1992 4.4.1.2"),
        *method.good_practice(section.bars),
        *casing.close_enough(section.bars),
    ]


def shear_ratio(r: Resistance[Encased], forces: Forces) -> Value:
    """V/Vpl, on the steel alone."""
    shape, stress = r.section.shape, r.stress.steel / np.sqrt(3)
    return shear_share(
        forces, Axes(shape.web_height * shape.tw * stress, 2 * shape.bf * shape.tf * stress), method.SHEAR_AREA
    )


def assess(r: Resistance[Encased], column: Column, forces: Forces) -> Assessment:
    span = spans(column)
    r, shear = method.under_shear(method.with_creep(r, column, forces), forces, shear_ratio)
    slenderness = member.slenderness_by_axis(r.Npl_R, r.EI, span, method.SLENDERNESS)
    chi = each_axis(lambda axis, about, curve: method.reduction_factor(about, curve, axis), slenderness, CURVES)
    assessment = method.member_checks(r, column, forces, span, np.minimum(*chi), np.maximum(*slenderness), BOWS)
    assessment.ratios += [shear, *BARS.least_area(r.section.bars, r.section.cast.Ac, r.stress.bars, forces)]
    return assessment


def doubts(column: Column) -> Iterator[Doubt]:
    yield from filled.doubts(column)
    if "creep_coefficient" not in column.given:
        template = (
            "It passes only with the default creep_coefficient of {0}. A casing that dries indoors has about {1}."
        )
        warning = notice(template, column.creep_coefficient, DRYING_CREEP)
        yield Doubt.of("creep_coefficient", DRYING_CREEP, warning, BEYOND_A_GUESS)


STANDARD = replace(
    filled.STANDARD,
    type="encased",
    strengths=resist,
    limits=limits,
    assess=assess,
    advise=partial(bond.load_introduction, strength=bond.in_casings, clause="6.7.4"),
    options=casing.OPTIONS | method.OPTIONS,
    assumptions=("The steel section alone resists shear.", casing.TIED),
    doubts=doubts,
    ignores=casing.IGNORED | filled.STANDARD.ignores,
    not_checked=casing.NOT_CHECKED,
)
PARTIAL = replace(STANDARD, type="partially-encased", options=casing.PARTIAL_OPTIONS | method.OPTIONS)
