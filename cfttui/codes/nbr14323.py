"""ABNT NBR 14323:1999 Annex B, at room temperature. Equation numbers are those of Campos (2006)."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import BarRules
from cfttui.codes.beam_column import amplified_moments, moment_share, sway_free_loads
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import NBR_8681
from cfttui.codes.composite import bond, casing, confinement, member, resistance
from cfttui.codes.composite.resistance import Basis, Clauses, Factors, Resistance, S
from cfttui.codes.member import Forces, Span, spans
from cfttui.codes.nbr6118 import detailing
from cfttui.codes.nbr8800 import encased, general
from cfttui.codes.standard import Edition, Standard
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.composite import Composite
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes

EDITION = Edition("NBR14323:1999", "ABNT NBR 14323:1999, Annex B", NBR_8681, "NBR 8800:2008", historic=True)
SCOPE = "Annex B"
CLAUSES = Clauses(squash="B, eq. 4.4", stiffness="B, eq. 4.13", bending="B.2.7.5-6", delta=SCOPE)
GAMMA = Factors(1 / 0.90, 1 / 0.70, 1 / 0.85)
"""The standard multiplies by φa, φc and φs."""
UNIT_WEIGHT = 24.0
CONCRETE_SHARE = 0.8 / 1.35
CURVE_A, CURVE_B, CURVE_C = 0.158, 0.281, 0.384
BARS = BarRules(0.003, 0.04, 0, SCOPE, SCOPE, "NBR 6118 18.4.2.1", "NBR 6118 18.4.2.2")
_OPTIONS = {"permanent_fraction", "Ea_MPa", "sway_class"}


def resist(section: S, materials: Materials, alpha: float) -> Resistance[S]:
    nominal_fy, fy, fs = resistance.steel_strengths(materials, general.MOST_FY)
    E = note(materials.Ea_MPa or 205_000.0, "Ea", "modulus of the steel", "MPa")
    Ec = 42 * note(UNIT_WEIGHT, "w", "unit weight, in kN/m³") ** 1.5 * np.sqrt(section.fck)
    Ec = note(resistance.modulus_to_use(Ec, materials), "Ec", "modulus of the concrete", "MPa", "B, eq. 4.14")
    basis = Basis(nominal_fy, fy, section.fck, fs, alpha, GAMMA.unless(materials.partial_factors), E, Ec, E)
    return resistance.resistance(section, basis, CONCRETE_SHARE, CLAUSES)


def tube_limits(r: Resistance[FilledTubes]) -> list[Ratio]:
    tube, stiffness = r.section.tube, r.basis.Ea / r.basis.nominal_fy
    of_rectangle = tube.flat(np.maximum(tube.h, tube.b)) / tube.t / (1.76 * np.sqrt(stiffness))
    return [
        checks.WALL.of(np.where(tube.circular, tube.h / tube.t / (0.11 * stiffness), of_rectangle), "B, eq. 4.2-3"),
        *resistance.proportion_limits(r, SCOPE),
        *BARS.limits(r.section.bars, r.section.Ac, least_count=4.0),
        *detailing.good_practice(r.section.bars, np.minimum(tube.h, tube.b)),
    ]


def casing_limits(r: Resistance[Encased]) -> list[Ratio]:
    section = r.section
    (over, beside), shape = section.casing, section.shape
    if section.partial:
        shell = [casing.local_buckling(section, 1.47 * np.sqrt(r.basis.Ea / r.basis.nominal_fy), "B, eq. 4.1", SCOPE)]
    else:
        shell = [
            checks.COVER.of(np.maximum(ratio(casing.least_cover(section), over), ratio(40, beside)), SCOPE),
            checks.COVER_MAX.of(np.maximum(over / (0.3 * shape.d), beside / (0.4 * shape.bf)), SCOPE),
        ]
    return [
        *shell,
        *resistance.proportion_limits(r, SCOPE),
        *BARS.limits(section.bars, section.Ac, least_count=4.0),
        *casing.common_limits(section, r.basis.nominal_fy, detailing.COVER_CLAUSE),
        *detailing.good_practice(section.bars, section.cast.least_side),
        *casing.close_enough(section.bars),
    ]


def with_creep(
    r: Resistance[Composite], column: Column, forces: Forces, span: Axes[Span], leeway: Value
) -> Axes[Value]:
    """The stiffness, with Ec reduced about an axis that is slender enough. The waiver for large e is not taken."""
    crept = note(r.basis.Ec * (1 - 0.5 * forces.permanent_share), "Ec,red", "modulus with creep", "MPa", "B, eq. 4.15")
    short_term = member.slenderness_by_axis(r.Npl_R, r.EI, span, "B, eq. 4.11", mark="0")

    def about(axis: str, slenderness: Value, lengths: Span) -> Value:
        reduced = resistance.stiffness(r.section, replace(r.basis, Ec=crept), axis, CONCRETE_SHARE)
        sways = lengths.sways or column.sway_class == "medium"
        EI = np.where(slenderness > ratio(0.5 if sways else 0.8, leeway), reduced, r.EI.about(axis))
        return note(EI, f"EIf,{axis}", "stiffness with any creep", "kN·m²", "B, table 4.1")

    return each_axis(about, short_term, span)


def reduction_factor(axis: str, slenderness: Value, imperfection: float) -> Value:
    """ρ (NBR 8800:1986 5.3)."""
    past_plateau = np.maximum(slenderness, 0.2)
    beta = (1 + imperfection * np.sqrt(np.maximum(past_plateau**2 - 0.04, 0)) + past_plateau**2) / (2 * past_plateau**2)
    beta = note(beta, f"β{axis}", "buckling term", clause="NBR 8800:1986 5.3")
    rho = np.where(slenderness <= 0.2, 1.0, np.minimum(1, beta - np.sqrt(beta**2 - 1 / past_plateau**2)))
    return note(rho, f"ρ{axis}", "reduction factor for buckling", clause="NBR 8800:1986 5.3")


def interaction(r: Resistance[Composite], column: Column, forces: Forces, span: Axes[Span], NRd: Value) -> Ratio:
    """The moment left over once the bow has had its share (4.17 to 4.22)."""
    clause, N = "B, eq. 4.17-22", forces.compression

    def where_bent(axis: str, M: Value, end_ratio: Value, lengths: Span) -> Value:
        return np.where(M > 0, lengths.end_ratio(end_ratio, axis), -1.0)

    least_favourable = np.maximum(*each_axis(where_bent, forces.moment, forces.end_ratio, span))
    Nn = note(
        np.minimum(NRd * (1 - least_favourable) / 4, N), "Nn", "force below which the bow is harmless", "kN", clause
    )
    mu_k = note(np.minimum(1, ratio(r.Npl - NRd, r.Npl - r.Nc)), "μk", "share taken by the bow at NRd", clause=clause)
    mu_d = note(np.minimum(1, ratio(r.Npl - N, r.Npl - r.Nc)), "μd", "share of Mpl left under N", clause=clause)
    moment = amplified_moments(column, forces, sway_free_loads(r.EI, span, clause), span, clause, least_Cm=0.4)
    demand = note(
        mu_k * ratio(N - Nn, NRd - Nn) + moment_share(moment, r.Mpl) / 0.9, "μ", "share of Mpl needed", clause=clause
    )
    return checks.INTERACTION.of(ratio(demand, mu_d), clause, forces.bent)


def _member(r: Resistance[Any], column: Column, forces: Forces, is_tube: bool) -> Assessment:
    span, section = spans(column), r.section
    r = replace(r, EI=with_creep(r, column, forces, span, 1 - r.delta if is_tube else 1.0))
    by_axis = member.slenderness_by_axis(r.Npl_R, r.EI, span, "B, eq. 4.11")
    slenderness = np.maximum(*by_axis)
    if is_tube:
        r = confinement.confined(r, column, forces, span, slenderness, True, "B, eq. 4.5-9")
    rho = np.minimum(
        *each_axis(reduction_factor, by_axis, Axes(CURVE_A, CURVE_A) if is_tube else Axes(CURVE_B, CURVE_C))
    )
    NRd = note(rho * r.Npl, "NRd", "resistance to compression", "kN", "B, eq. 4.16")
    ratios = [
        checks.AXIAL.of(forces.compression / NRd, "B, eq. 4.16", forces.compressed),
        *([interaction(r, column, forces, span, NRd)] if forces.bent.any() else ()),
        *member.tension(r, forces, 0.9, CLAUSES.squash),
        member.slenderness_limit(section, slenderness, forces, SCOPE),
        *BARS._replace(required=not is_tube).least_area(section.bars, section.Ac, r.stress.bars, forces),
    ]
    if forces.sheared.any():
        fy, gamma = r.basis.fy, r.basis.gamma.steel
        used = (
            general.tube_shear(section.tube, column, forces, fy, r.basis.Ea, gamma)
            if is_tube
            else general.i_shear(section.shape, forces, fy, gamma)
        )
        ratios.append(checks.SHEAR.of(used, "NBR 8800 5.4.3", forces.sheared))
    figures = resistance.figures(r, NRd, rho, slenderness)
    return Assessment(ratios, figures | {checks.PERMANENT_SHARE: forces.permanent_share})


FILLED: Standard = Standard(
    edition=EDITION,
    type="filled",
    strengths=partial(resist, alpha=1.0),
    limits=tube_limits,
    assess=partial(_member, is_tube=True),
    advise=partial(bond.load_introduction, strength=lambda section: 0.4, clause=SCOPE),
    polygon=resistance.polygon,
    properties=resistance.properties,
    scope=partial(resistance.scope_warnings, most_fy=general.MOST_FY),
    doubts=encased.doubts,
    options=resistance.TUBE_OPTIONS | _OPTIONS,
    ignores=bond.IGNORED,
    assumptions=("The steel alone resists shear, by NBR 8800:2008.", "Equation numbers are those of Campos (2006)."),
)
ENCASED = replace(
    FILLED,
    type="encased",
    strengths=partial(resist, alpha=0.85),
    limits=casing_limits,
    assess=partial(_member, is_tube=False),
    advise=partial(bond.load_introduction, strength=lambda section: 0.2 if section.partial else 0.6, clause=SCOPE),
    options=casing.OPTIONS | _OPTIONS,
    assumptions=(*FILLED.assumptions, casing.TIED),
    ignores=casing.IGNORED | bond.IGNORED,
    not_checked=casing.NOT_CHECKED,
)
PARTIAL = replace(ENCASED, type="partially-encased", options=casing.PARTIAL_OPTIONS | _OPTIONS)
