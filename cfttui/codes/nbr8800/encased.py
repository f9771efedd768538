"""Encased and partially encased I sections to NBR 8800:2008 Annex P."""

from dataclasses import replace
from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import bond, casing, member, resistance
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import detailing
from cfttui.codes.nbr8800 import annex_p, filled, general
from cfttui.codes.standard import Doubt
from cfttui.model.column import Column, Materials
from cfttui.sections.encased import Encased

CREEP_COEFFICIENT = 2.5
BARS = detailing.BARS._replace(
    least_share=0.003, force_share=0, least_area_clause="P.1.3", most_area_clause="P.1.3", required=True
)
_OPTIONS = annex_p.OPTIONS | {"permanent_fraction"}


def resist(section: Encased, materials: Materials) -> Resistance[Encased]:
    section = casing.counted(section)
    basis = annex_p.basis(section, materials, 0.85)
    return resistance.resistance(section, basis, resistance.CONCRETE_SHARE, annex_p.CLAUSES)


def limits(r: Resistance[Encased]) -> list[Ratio]:
    section = r.section
    most_spacing = detailing.most_spacing(np.minimum(section.h, section.b))
    return [
        casing.local_buckling(section, 1.49 * np.sqrt(r.basis.Ea / r.basis.nominal_fy), "P.1.4", "P.1.3"),
        *resistance.proportion_limits(r, "P.1.3"),
        checks.ASPECT.of(resistance.aspect_ratio(section.h, section.b), "P.1.3"),
        *BARS.limits(section.bars, section.Ac, 4.0, most_spacing),
        *casing.common_limits(section, r.basis.nominal_fy, detailing.COVER_CLAUSE),
        *detailing.good_practice(section.bars, section.cast.least_side),
    ]


def assess(r: Resistance[Encased], column: Column, forces: Forces) -> Assessment:
    """Concrete that is open to the air creeps (P.3.4)."""
    section, r = r.section, resistance.with_creep(r, CREEP_COEFFICIENT, forces.permanent_share, "Ec,red", "P.3.4")
    assessment = annex_p.assess(r, column, forces, annex_p.reduction_factor, partial(annex_p.models, may_be_major="x"))
    if forces.sheared.any():
        used = general.i_shear(section.shape, forces, r.basis.fy, r.basis.gamma.steel)
        assessment.ratios.append(checks.SHEAR.of(used, "5.4.3", forces.sheared))
    assessment.ratios += BARS.least_area(section.bars, section.cast.Ac, r.stress.bars, forces)
    assessment.figures[checks.PERMANENT_SHARE] = forces.permanent_share
    return assessment


def doubts(column: Column) -> list[Doubt]:
    return [*member.creep_doubts(column), *general.sway_doubts(column)]


STANDARD = replace(
    filled.STANDARD,
    type="encased",
    strengths=resist,
    limits=limits,
    assess=assess,
    advise=partial(bond.load_introduction, strength=bond.in_casings, clause="P.2"),
    options=casing.OPTIONS | _OPTIONS,
    assumptions=("The steel section alone resists shear.", casing.TIED),
    doubts=doubts,
    ignores=casing.IGNORED | bond.IGNORED,
    not_checked=casing.NOT_CHECKED,
)
PARTIAL = replace(STANDARD, type="partially-encased", options=casing.PARTIAL_OPTIONS | _OPTIONS)
