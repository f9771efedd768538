"""ABNT NBR 14323:1999 Annex B, at room temperature. Equation numbers are those of Campos (2006)."""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from typing import Self

import numpy as np

from cfttui.codes import checks, composite
from cfttui.codes.bar_rules import BarRules
from cfttui.codes.beam_column import amplified_moments, moment_share, sway_free_loads
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import NBR_8681
from cfttui.codes.composite import casing
from cfttui.codes.composite.simplified import Basis, Clauses, Factors, SimplifiedMethod, creep_doubts
from cfttui.codes.materials import modulus_to_use, steel_strengths
from cfttui.codes.member import Forces, Span, spans
from cfttui.codes.nbr6118 import detailing
from cfttui.codes.nbr8800 import general
from cfttui.codes.options import CreepOptions, SwayOptions
from cfttui.codes.standard import Doubt, Edition
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes

SCOPE = "Annex B"
GAMMA = Factors(1 / 0.90, 1 / 0.70, 1 / 0.85)
"""The standard multiplies by φa, φc and φs."""
UNIT_WEIGHT = 24.0
CURVE_A, CURVE_B, CURVE_C = 0.158, 0.281, 0.384
BARS = BarRules(0.003, 0.04, 0, SCOPE, SCOPE, "NBR 6118 18.4.2.1", "NBR 6118 18.4.2.2")


@dataclass(frozen=True, kw_only=True)
class AnnexBOptions(SwayOptions, CreepOptions):
    pass


def reduction_factor(axis: str, slenderness: Value, imperfection: float) -> Value:
    """ρ (NBR 8800:1986 5.3)."""
    past_plateau = np.maximum(slenderness, 0.2)
    beta = (1 + imperfection * np.sqrt(np.maximum(past_plateau**2 - 0.04, 0)) + past_plateau**2) / (2 * past_plateau**2)
    beta = note(beta, f"β{axis}", "buckling term", clause="NBR 8800:1986 5.3")
    rho = np.where(slenderness <= 0.2, 1.0, np.minimum(1, beta - np.sqrt(beta**2 - 1 / past_plateau**2)))
    return note(rho, f"ρ{axis}", "reduction factor for buckling", clause="NBR 8800:1986 5.3")


class AnnexB(SimplifiedMethod):
    edition = Edition("NBR14323:1999", "ABNT NBR 14323:1999, Annex B", NBR_8681, "NBR 8800:2008", historic=True)
    clauses = Clauses(squash="B, eq. 4.4", stiffness="B, eq. 4.13", bending="B.2.7.5-6", delta=SCOPE, bond=SCOPE)
    options = AnnexBOptions
    assumptions: tuple[str, ...] = (
        "The steel alone resists shear, by NBR 8800:2008.",
        "Equation numbers are those of Campos (2006).",
    )
    most_fy = general.MOST_FY
    concrete_share = 0.8 / 1.35
    alpha: float
    curves: Axes[float]
    bar_rules: BarRules = BARS

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from creep_doubts(column)
        yield from general.sway_doubts(column)

    def material_basis(self) -> Basis:
        materials, fck = self.materials, self.section.fck
        nominal_fy, fy, fs = steel_strengths(materials, self.most_fy)
        E = note(materials.Ea_MPa or 205_000.0, "Ea", "modulus of the steel", "MPa")
        Ec = 42 * note(UNIT_WEIGHT, "w", "unit weight, in kN/m³") ** 1.5 * np.sqrt(fck)
        Ec = note(modulus_to_use(Ec, materials), "Ec", "modulus of the concrete", "MPa", "B, eq. 4.14")
        return Basis(nominal_fy, fy, fck, fs, self.alpha, GAMMA.unless(materials.partial_factors), E, Ec, E)

    def crept_if_slender(self, column: Column, forces: Forces, span: Axes[Span], leeway: Value) -> Self:
        """With Ec reduced about an axis that is slender enough. The waiver for large e is not taken."""
        Ec = self.basis.Ec * (1 - 0.5 * forces.permanent_share)
        Ec = note(Ec, "Ec,red", "modulus with creep", "MPa", "B, eq. 4.15")
        short_term = self.slenderness_by_axis(span, "B, eq. 4.11", mark="0")

        def about(axis: str, slenderness: Value, lengths: Span) -> Value:
            reduced = self.stiffness(axis, self.concrete_share, Ec)
            sways = lengths.sways or SwayOptions.of(column).sway_class == "medium"
            EI = np.where(slenderness > ratio(0.5 if sways else 0.8, leeway), reduced, self.EI.about(axis))
            return note(EI, f"EIf,{axis}", "stiffness with any creep", "kN·m²", "B, table 4.1")

        crept = copy(self)
        crept.EI = each_axis(about, short_term, span)
        return crept

    def member_checks(self, column: Column, forces: Forces, span: Axes[Span], by_axis: Axes[Value]) -> Assessment:
        """Compression (4.16), compression with bending, tension and shear, given λ about each axis."""
        section, slenderness = self.section, np.maximum(*by_axis)
        rho = np.minimum(*each_axis(reduction_factor, by_axis, self.curves))
        NRd = note(rho * self.Npl, "NRd", "resistance to compression", "kN", "B, eq. 4.16")
        ratios = [checks.AXIAL.of(forces.compression / NRd, "B, eq. 4.16", forces.compressed)]
        if forces.bent.any():
            ratios.append(self.interaction(column, forces, span, NRd))
        ratios += self.tension(forces, 0.9, self.clauses.squash)
        ratios.append(self.slenderness_limit(slenderness, forces, SCOPE))
        ratios += self.bar_rules.least_area(section.bars, section.Ac, self.stress.bars, forces)
        if forces.sheared.any():
            used = general.composite_shear(self.section, self.basis, column, forces)
            ratios.append(checks.SHEAR.of(used, "NBR 8800 5.4.3", forces.sheared))
        figures = self.figures(NRd, rho, slenderness)
        return Assessment(ratios, figures | {checks.PERMANENT_SHARE: forces.permanent_share})

    def interaction(self, column: Column, forces: Forces, span: Axes[Span], NRd: Value) -> Ratio:
        """The moment left over once the bow has had its share (4.17 to 4.22)."""
        clause, N = "B, eq. 4.17-22", forces.compression

        def where_bent(axis: str, M: Value, end_ratio: Value, lengths: Span) -> Value:
            return np.where(M > 0, lengths.end_ratio(end_ratio, axis), -1.0)

        least_favourable = np.maximum(*each_axis(where_bent, forces.moment, forces.end_ratio, span))
        Nn = np.minimum(NRd * (1 - least_favourable) / 4, N)
        Nn = note(Nn, "Nn", "force below which the bow is harmless", "kN", clause)
        Npl, Nc = self.Npl, self.Nc
        mu_k = note(np.minimum(1, ratio(Npl - NRd, Npl - Nc)), "μk", "share taken by the bow at NRd", clause=clause)
        mu_d = note(np.minimum(1, ratio(Npl - N, Npl - Nc)), "μd", "share of Mpl left under N", clause=clause)
        moment = amplified_moments(column, forces, sway_free_loads(self.EI, span, clause), span, clause, least_Cm=0.4)
        demand = mu_k * ratio(N - Nn, NRd - Nn) + moment_share(moment, self.Mpl) / 0.9
        demand = note(demand, "μ", "share of Mpl needed", clause=clause)
        return checks.INTERACTION.of(ratio(demand, mu_d), clause, forces.bent)


class FilledColumn(AnnexB):
    section: FilledTubes
    type = "filled"
    keys = composite.TUBE_KEYS | {"Ea_MPa"}
    alpha = 1.0
    curves = Axes(CURVE_A, CURVE_A)

    def limits(self) -> list[Ratio]:
        tube, stiffness = self.section.tube, self.basis.Ea / self.basis.nominal_fy
        of_rectangle = tube.flat(np.maximum(tube.h, tube.b)) / tube.t / (1.76 * np.sqrt(stiffness))
        wall = np.where(tube.circular, tube.h / tube.t / (0.11 * stiffness), of_rectangle)
        return [
            checks.WALL.of(wall, "B, eq. 4.2-3"),
            *self.proportion_limits(SCOPE),
            *BARS.limits(self.section.bars, self.section.Ac, least_count=4.0),
            *detailing.good_practice(self.section.bars, np.minimum(tube.h, tube.b)),
        ]

    def assess(self, column: Column, forces: Forces) -> Assessment:
        span = spans(column)
        crept = self.crept_if_slender(column, forces, span, leeway=1 - self.delta)
        by_axis = crept.slenderness_by_axis(span, "B, eq. 4.11")
        confined = crept.confined(self.section.tube, column, forces, span, np.maximum(*by_axis), True, "B, eq. 4.5-9")
        return confined.member_checks(column, forces, span, by_axis)

    def bond_strength(self) -> Value:
        return 0.4


class EncasedColumn(AnnexB):
    section: Encased
    type = "encased"
    keys = composite.CASING_KEYS | {"Ea_MPa"}
    ignores = AnnexB.ignores | casing.IGNORED
    assumptions: tuple[str, ...] = (*AnnexB.assumptions, casing.TIED)
    not_checked = casing.NOT_CHECKED
    alpha = 0.85
    curves = Axes(CURVE_B, CURVE_C)
    bar_rules = BARS._replace(required=True)

    def limits(self) -> list[Ratio]:
        section, shape = self.section, self.section.shape
        over, beside = section.casing
        if section.partial:
            most_flange = 1.47 * np.sqrt(self.basis.Ea / self.basis.nominal_fy)
            shell = [casing.local_buckling(section, most_flange, "B, eq. 4.1", SCOPE)]
        else:
            shell = [
                checks.COVER.of(np.maximum(ratio(casing.least_cover(section), over), ratio(40, beside)), SCOPE),
                checks.COVER_MAX.of(np.maximum(over / (0.3 * shape.d), beside / (0.4 * shape.bf)), SCOPE),
            ]
        return [
            *shell,
            *self.proportion_limits(SCOPE),
            *BARS.limits(section.bars, section.Ac, least_count=4.0),
            *casing.common_limits(section, self.basis.nominal_fy, detailing.COVER_CLAUSE),
            *detailing.good_practice(section.bars, section.cast.least_side),
            *casing.close_enough(section.bars),
        ]

    def assess(self, column: Column, forces: Forces) -> Assessment:
        span = spans(column)
        crept = self.crept_if_slender(column, forces, span, leeway=1.0)
        return crept.member_checks(column, forces, span, crept.slenderness_by_axis(span, "B, eq. 4.11"))

    def bond_strength(self) -> Value:
        return 0.2 if self.section.partial else 0.6


class PartiallyEncasedColumn(EncasedColumn):
    type = "partially-encased"
    keys = composite.PARTIAL_CASING_KEYS | {"Ea_MPa"}
