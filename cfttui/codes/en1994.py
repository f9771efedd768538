"""Composite columns to EN 1994-1-1:2004 6.7, with its recommended values: what holds for all, then for each type."""

from abc import abstractmethod
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from cfttui.codes import checks, composite
from cfttui.codes.bar_rules import BarRules, room_for_aggregate
from cfttui.codes.beam_column import resultant_shear_share, shear_share
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import EN_1990
from cfttui.codes.composite import casing, simplified
from cfttui.codes.composite.simplified import Basis, Clauses, Factors, SimplifiedMethod, creep_doubts
from cfttui.codes.materials import modulus_to_use, steel_strengths
from cfttui.codes.member import Forces, Span, euler_load, spans
from cfttui.codes.options import CreepOptions
from cfttui.codes.standard import BEYOND_A_GUESS, Doubt, Edition, Stiffness
from cfttui.maths.arrays import Axes, Mask, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.model.keys import key
from cfttui.model.kinds import Flag, Number
from cfttui.model.notice import notice
from cfttui.sections.cages import Cages
from cfttui.sections.composite import plastic_and_greatest
from cfttui.sections.cored import CoredTubes
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes

GAMMA = Factors(1.0, 1.5, 1.15)
SLENDERNESS, SHEAR_AREA = "6.7.3.3(2)", "EN 1993 6.2.6"
BARS = BarRules(
    least_share=0.003,
    most_share=0.06,
    force_share=0.10,
    least_area_clause="6.7.5.2",
    most_area_clause="6.7.3.1(3)",
    size_clause="EN 1992 9.5.2",
    spacing_clause="EN 1992 8.2, 9.5.2",
)
BARS_IN_CASINGS = BARS._replace(force_share=0, required=True)
CURVE_A, CURVE_B, CURVE_C = 0.21, 0.34, 0.49
USUAL_AGGREGATE = 20
DRYING_CREEP = 2.5


@dataclass(frozen=True, kw_only=True)
class EurocodeOptions(CreepOptions):
    creep_coefficient: float = key(Number(0, 6), "Creep φt", "The creep coefficient", 1.5, member_only=True)
    eccentric_load: bool = key(
        Flag(), "Eccentric load", "True if M arises from N itself, so MRd may exceed Mpl", False, member_only=True
    )


def good_practice(bars: Cages) -> list[Ratio]:
    """A clear gap 5 mm wider than the aggregate (EN 1992-1-1 8.2(2))."""
    return room_for_aggregate(bars, USUAL_AGGREGATE + 5, USUAL_AGGREGATE, "EN 1992 8.2")


def effective_strength(fck: Value) -> Value:
    """Above C50 only η·fck counts (EN 1992-1-1 3.1.7(3))."""
    effective = np.where(fck <= 50, fck, (1 - (fck - 50) / 200) * fck)
    return note(effective, "fck,ef", "effective strength of the concrete", "MPa", "EN 1992 3.1.7(3)")


def concrete_modulus(fck: Value, materials: Materials) -> Value:
    """Ecm, the short-term secant modulus."""
    Ecm = modulus_to_use(22_000 * ((fck + 8) / 10) ** 0.3, materials)
    return note(Ecm, "Ecm", "modulus of the concrete", "MPa", "" if materials.Ec_MPa else "EN 1992 3.1.3")


def reduction_factor(slenderness: Value, imperfection: Value, mark: str = "") -> Value:
    """χ (EN 1993-1-1 6.3.1.2), on the curve of table 6.5."""
    clause = "EN 1993 6.3.1.2"
    alpha = note(imperfection, f"α{mark}", "imperfection factor", clause="Table 6.5")
    phi = note(0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2), f"Φ{mark}", "buckling term", clause=clause)
    chi = np.minimum(1, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))
    return note(chi, f"χ{mark}", "reduction factor for buckling", clause=clause)


class Eurocode4(SimplifiedMethod):
    edition = Edition("EN1994-1-1:2004", "EN 1994-1-1:2004 (Eurocode 4)", EN_1990)
    clauses = Clauses(squash="6.7.3.2(1)", stiffness="6.7.3.3", bending="6.7.3.2(5)", delta="6.7.3.3(1)", bond="6.7.4")
    options = EurocodeOptions
    most_fy = 460
    bar_diameters = (10.0, 12.0, 16.0, 20.0, 25.0, 32.0)
    alpha: float
    """The share of fcd that the concrete reaches (6.7.3.2(1))."""

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from creep_doubts(column)
        apart = [action.name for action in column.actions if action.has_moment and not action.N_kN]
        if apart and EurocodeOptions.of(column).eccentric_load:
            warning = notice("It passes only with eccentric_load, but the moment of {0} comes with no N.", apart[0])
            yield Doubt.of("eccentric_load", False, warning)

    def material_basis(self) -> Basis:
        nominal_fy, fy, fs = steel_strengths(self.materials, self.most_fy)
        fck = effective_strength(self.section.fck)
        E = note(210_000.0, "Ea", "modulus of the steel", "MPa")
        gamma = GAMMA.unless(self.materials.partial_factors)
        return Basis(nominal_fy, fy, fck, fs, self.alpha, gamma, Ea=E, Ec=concrete_modulus(fck, self.materials), Es=E)

    @abstractmethod
    def shear_ratio(self, forces: Forces) -> Value:
        """V/Vpl, on the steel alone."""

    def under_shear(self, forces: Forces) -> tuple[Self, Ratio]:
        """Above half of Vpl the steel is weakened (6.7.3.2(3)); here all of it, not only its shear area."""
        used = self.shear_ratio(forces) if forces.sheared.any() else 0.0
        shear = checks.SHEAR.of(used, "6.7.3.2(4)", forces.sheared)
        if not np.any(shear.value > 0.5):
            return self, shear
        clause = "6.7.3.2(3)"
        loss = (2 * np.clip(shear.value, 0.5, 1) - 1) ** 2
        fyd = note((1 - loss) * self.stress.steel, "fyd,V", "fyd under shear", "MPa", clause)
        weakened = copy(self)
        weakened.stress = stress = replace(self.stress, steel=fyd)
        moments = each_axis(lambda axis: self.section.plastic_moments(axis, stress, clause))
        weakened.Mpl, weakened.Mmax = plastic_and_greatest(moments)
        weakened.Npl = note(self.squash_load(stress), "Npl,V", "squash load under shear", "kN", clause)
        return weakened, shear

    def long_term(self, column: Column, forces: Forces) -> Self:
        """6.7.3.3(4)."""
        creep = note(EurocodeOptions.of(column).creep_coefficient, "φt", "creep coefficient")
        return self.with_creep(creep, forces.permanent_share, "Ec,eff", "6.7.3.3(4)")

    def second_order_stiffness(self, axis: str) -> Value:
        """6.7.3.4(2)."""
        return 0.9 * self.stiffness(axis, 0.5, self.basis.Ec)

    def for_analysis(self, column: Column) -> Stiffness:
        crept = self.long_term(column, Forces.of(column).most_lasting())
        return Stiffness(self.axial_stiffness(), self.EI, each_axis(crept.second_order_stiffness), "6.7.3.3, 6.7.3.4")

    def member_checks(
        self, column: Column, forces: Forces, span: Axes[Span], chi: Value, slenderness: Value, bow: Axes[Value]
    ) -> Assessment:
        """Compression (6.7.3.5), compression with bending, and tension."""
        NRd = note(chi * self.Npl, "NRd", "resistance to compression", "kN", "6.7.3.5(2)")
        ratios = [checks.AXIAL.of(forces.compression / NRd, "6.7.3.5(2)", forces.compressed)]
        if forces.bent.any():
            ratios.append(self.interaction(column, forces, span, bow))
        ratios += self.tension(forces, self.moment_factor(), "6.7.3.2")
        ratios.append(self.slenderness_limit(slenderness, forces, "6.7.3.1(1)"))
        figures = self.figures(NRd, chi, slenderness)
        return Assessment(ratios, figures | {checks.PERMANENT_SHARE: forces.permanent_share})

    def moment_factor(self) -> Value:
        """αM (6.7.3.6(1))."""
        return note(np.where(self.basis.nominal_fy <= 355, 0.9, 0.8), "αM", "factor on the moment", clause="6.7.3.6(1)")

    def interaction(self, column: Column, forces: Forces, span: Axes[Span], bow: Axes[Value]) -> Ratio:
        """Compression with bending (6.7.3.6, 6.7.3.7). The bow is L/`bow`, in one plane at a time."""
        N = forces.compression

        def shares(axis: str, M: Value, end_ratio: Value, lengths: Span, divisor: Value) -> tuple[Value, Value]:
            EI = self.second_order_stiffness(axis)
            EI = note(EI, f"EIII,{axis}", "stiffness for second-order effects", "kN·m²", "6.7.3.4(2)")
            Ncr = euler_load(EI, lengths.second_order)
            Ncr = note(Ncr, f"Ncr,{axis}", "buckling load for second-order effects", "kN", "6.7.3.4(5)")
            ki = np.where(Ncr >= 10 * N, 1.0, ratio(1, 1 - N / Ncr))
            ki = note(ki, f"ki,{axis}", "amplifier of the bow", clause="6.7.3.4(5)")
            if column.moments == "first-order":
                beta = np.maximum(0.44, 0.66 + 0.44 * lengths.end_ratio(end_ratio, axis))
                beta = note(beta, f"β{axis}", "equivalent moment factor", clause="Table 6.4")
                k = np.where(Ncr >= 10 * N, 1.0, np.maximum(1, beta * ki))
                M = note(k, f"k{axis}", "moment amplifier", clause="6.7.3.4(5)") * M
            e0 = note(lengths.second_order / divisor, f"e0,{axis}", "bow", "mm", "Table 6.5")

            Mpl = self.Mpl.about(axis)
            MRd = simplified.moment_on_polygon(N, self.Npl, self.Nc, Mpl, self.Mmax.about(axis))
            MRd = MRd if EurocodeOptions.of(column).eccentric_load else np.minimum(MRd, Mpl)
            MRd = note(MRd, f"MRd,{axis}", "bending resistance under N", "kN·m", "6.7.3.6")
            u = note(ratio(M, MRd), f"u{axis}", "share taken by the end moments", clause="6.7.3.6")
            v = note(ratio(ki * N * e0, MRd), f"v{axis}", "share taken by the bow", clause="6.7.3.6")
            return u, v

        (ux, vx), (uy, vy) = each_axis(shares, forces.moment, forces.end_ratio, span, bow)
        in_one_plane = np.maximum(ux + vx, uy + vy) / self.moment_factor()
        in_both = ux + uy + np.maximum(vx, vy)
        return checks.INTERACTION.of(np.maximum(in_one_plane, in_both), "6.7.3.6-7", forces.bent)


class FilledColumn(Eurocode4):
    section: FilledTubes
    type = "filled"
    keys = composite.TUBE_KEYS
    assumptions: tuple[str, ...] = ("The steel tube alone resists shear.",)
    alpha = 1.0
    has_core: bool = False

    def limits(self) -> list[Ratio]:
        tube, fy = self.section.tube, self.basis.nominal_fy
        of_rectangle = np.maximum(tube.h, tube.b) / tube.t / (52 * np.sqrt(235 / fy))
        wall = np.where(tube.circular, tube.h / tube.t / (90 * (235 / fy)), of_rectangle)
        return [
            checks.WALL.of(wall, "Table 6.3"),
            *self.proportion_limits("6.7.1(4)"),
            checks.ASPECT.of(simplified.aspect_ratio(tube.h, tube.b), "6.7.3.1(4)", ~tube.circular),
            *BARS.limits(self.section.bars, self.section.Ac, least_count=4.0, most_spacing=400.0),
            *good_practice(self.section.bars),
        ]

    def shear_ratio(self, forces: Forces) -> Value:
        tube, stress = self.section.tube, self.stress.steel / np.sqrt(3)
        of_webs = each_axis(lambda _, depth: tube.area * depth / (tube.b + tube.h) * stress, tube.depth)
        on_circle = resultant_shear_share(forces, 2 * tube.area / np.pi * stress, SHEAR_AREA)
        return np.where(tube.circular, on_circle, shear_share(forces, of_webs, SHEAR_AREA))

    def assess(self, column: Column, forces: Forces) -> Assessment:
        section, span = self.section, spans(column)
        loaded, shear = self.long_term(column, forces).under_shear(forces)
        slenderness = loaded.relative_slenderness(span, SLENDERNESS)
        # Table 6.5: curve a and L/300 with up to 3 % of bars; curve b and L/200 with more, or with an inner section.
        is_light: Mask | bool = False
        if not self.has_core:
            is_light = section.bars.area <= 0.03 * section.Ac if section.bars.present.any() else True
            # A wall that shear has weakened is not trusted to confine.
            sound = np.asarray(shear.value) <= 0.5
            loaded = loaded.confined(section.tube, column, forces, span, slenderness, sound, "6.7.3.2(6)")
        bow = np.where(is_light, 300.0, 200.0)
        chi = reduction_factor(slenderness, np.where(is_light, CURVE_A, CURVE_B))
        assessment = loaded.member_checks(column, forces, span, chi, slenderness, Axes(bow, bow))
        assessment.ratios += [shear, *BARS.least_area(section.bars, section.Ac, self.stress.bars, forces)]
        return assessment


class CoredColumn(FilledColumn):
    section: CoredTubes
    type = "tube-with-core"
    keys = composite.KEYS | {"core"}
    assumptions: tuple[str, ...] = (
        *FilledColumn.assumptions,
        "The tube and the I section are of one steel. Confinement is not counted.",
    )
    has_core = True

    def limits(self) -> list[Ratio]:
        return [*super().limits(), casing.web_depth(self.section.core, self.basis.nominal_fy)]


class EncasedColumn(Eurocode4):
    section: Encased
    type = "encased"
    keys = composite.CASING_KEYS
    ignores = Eurocode4.ignores | casing.IGNORED
    assumptions: tuple[str, ...] = ("The steel section alone resists shear.", casing.TIED)
    not_checked = casing.NOT_CHECKED
    alpha = 0.85

    def __init__(self, section: Encased, materials: Materials) -> None:
        super().__init__(casing.counted(section), materials)

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from super().doubts(column)
        if "creep_coefficient" not in column.given:
            template = (
                "It passes only with the default creep_coefficient of {0}. A casing that dries indoors has about {1}."
            )
            warning = notice(template, EurocodeOptions.of(column).creep_coefficient, DRYING_CREEP)
            yield Doubt.of("creep_coefficient", DRYING_CREEP, warning, BEYOND_A_GUESS)

    def limits(self) -> list[Ratio]:
        section = self.section
        return [
            casing.local_buckling(section, 44 * np.sqrt(235 / self.basis.nominal_fy), "Table 6.3", "6.7.5.1(2)"),
            *self.proportion_limits("6.7.1(4)"),
            checks.ASPECT.of(simplified.aspect_ratio(section.h, section.b), "6.7.3.1(4)"),
            *BARS_IN_CASINGS.limits(section.bars, section.Ac, least_count=4.0),
            *casing.common_limits(section, self.basis.nominal_fy, "EN 1992 4.4.1.2"),
            *good_practice(section.bars),
            *casing.close_enough(section.bars),
        ]

    def shear_ratio(self, forces: Forces) -> Value:
        shape, stress = self.section.shape, self.stress.steel / np.sqrt(3)
        Vpl = Axes(shape.web_height * shape.tw * stress, 2 * shape.bf * shape.tf * stress)
        return shear_share(forces, Vpl, SHEAR_AREA)

    def assess(self, column: Column, forces: Forces) -> Assessment:
        section, span = self.section, spans(column)
        loaded, shear = self.long_term(column, forces).under_shear(forces)
        slenderness = loaded.slenderness_by_axis(span, SLENDERNESS)
        # Table 6.5: curve b and L/200 about the major axis; curve c and L/150 about the minor.
        chi = np.minimum(reduction_factor(slenderness.x, CURVE_B, "x"), reduction_factor(slenderness.y, CURVE_C, "y"))
        assessment = loaded.member_checks(column, forces, span, chi, np.maximum(*slenderness), Axes(200.0, 150.0))
        least_area = BARS_IN_CASINGS.least_area(section.bars, section.cast.Ac, self.stress.bars, forces)
        assessment.ratios += [shear, *least_area]
        return assessment


class PartiallyEncasedColumn(EncasedColumn):
    type = "partially-encased"
    keys = composite.PARTIAL_CASING_KEYS
