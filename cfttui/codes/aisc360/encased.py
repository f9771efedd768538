"""Encased I sections to AISC 360-22."""

from collections.abc import Iterator

import numpy as np

from cfttui.codes import checks, composite
from cfttui.codes.aisc360.chapter_i import CLEAR, PHI_SHEAR, ChapterI
from cfttui.codes.bar_rules import least_gap
from cfttui.codes.beam_column import shear_share
from cfttui.codes.checks import Ratio
from cfttui.codes.composite import casing
from cfttui.codes.member import Forces
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.sections.composite import Stresses, plastic_and_greatest
from cfttui.sections.encased import Encased


class EncasedColumn(ChapterI):
    section: Encased
    type = "encased"
    keys = (composite.CASING_KEYS - {"partial_factors"}) | {"Ea_MPa"}
    ignores = casing.IGNORED
    cover_to_design = 38.1
    assumptions: tuple[str, ...] = (
        *ChapterI.assumptions,
        "Steel anchors let the section reach its plastic moment. They and the ties are not designed here.",
        "The steel section alone resists shear.",
    )
    not_checked = casing.NOT_CHECKED
    anchored = True
    bars_stiffness_share: float = 1
    favours_stocky_webs = True

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        yield from super().scope(column)
        if column.cover_mm < CLEAR:
            yield notice("The bars have less than the 38 mm (1.5 in) of cover that ACI 318 asks for.")

    def limits(self) -> list[Ratio]:
        """I2.1a."""
        section, bars, Ag = self.section, self.section.bars, self.gross_area()
        return [
            *super().limits(),
            checks.COVER.of(ratio(CLEAR, np.minimum(*section.casing)), "I2.1a"),
            checks.BAR_COUNT.of(ratio(4.0, bars.count), "I2.1a"),
            checks.BAR_AREA_MIN.of(ratio(self.least_bar_area(Ag), bars.area), "I2.1a"),
            checks.BAR_AREA_MAX.of(bars.area / (0.08 * Ag), "I2.1a", bars.present),
            *least_gap(bars, CLEAR, "ACI 318 25.2.3", 1.5),
            *casing.common_limits(section, self.nominal_fy, "EN 1992 4.4.1.2"),
            *casing.close_enough(bars),
            *self.bar_clearance(),
        ]

    def least_bar_area(self, Ag: Value) -> Value:
        return 0.004 * Ag

    def find_strengths(self) -> None:
        """I2.1b and I3.3. The concrete keeps the steel from buckling locally."""
        section, shape = self.section, self.section.shape
        self.of_steel, self.of_concrete = self.fy * section.Aa, 0.85 * self.fc * section.Ac
        C1 = note(self.concrete_stiffness_share(), "C1", "share of the concrete's stiffness", clause="I2.1b")
        stress = Stresses(self.fy, 0.85 * self.fc, self.fs)
        self.Mp, self.Mmax = plastic_and_greatest(each_axis(lambda axis: section.plastic_moments(axis, stress, "I3.3")))
        self.Mn = self.Mp
        self.Pno = note(self.steel_force() + self.of_concrete, "Pno", "squash load", "kN", "I2.1b")
        self.EI = self.stiffness(C1, self.bars_stiffness_share, "I2.1b")

        root = np.sqrt(self.E / self.nominal_fy)
        stocky_flange = shape.bf / (2 * shape.tf) <= np.where(shape.rolled, 0.56, 0.64 * 0.35**0.5) * root
        self.stocky_steel = np.asarray(stocky_flange & (shape.web_height / shape.tw <= 1.49 * root))

    def concrete_stiffness_share(self) -> Value:
        section = self.section
        return np.minimum(0.7, 0.25 + 3 * section.with_bars(section.Aa, section.bars.area) / self.gross_area())

    def steel_modulus(self) -> Axes[Value]:
        return self.section.shape.modulus

    def bar_clearance(self) -> list[Ratio]:
        """I2.1e."""
        bars = self.section.bars
        if not bars.present.any():
            return []
        clearance = note(self.section.bar_clearance, "sa", "clear distance from the bars to the steel", "mm")
        needed = np.maximum(CLEAR, 1.5 * bars.diameter)
        return [checks.BAR_CLEARANCE.of(ratio(needed, clearance), "I2.1e", bars.present)]

    def shear_ratio(self, column: Column, forces: Forces) -> Value:
        """On the steel alone (I4.1, G2.1, G6). A stocky rolled web has φ = 1."""
        shape = self.section.shape
        slenderness = (shape.web_height - 2 * shape.r) / shape.tw
        is_stocky = shape.rolled & (slenderness <= 2.24 * np.sqrt(self.E / self.fy)) & self.favours_stocky_webs
        Cv = np.minimum(1, 1.10 * np.sqrt(5 * self.E / self.fy) / slenderness)
        web = np.where(is_stocky, 1.0, PHI_SHEAR * Cv) * 0.6 * shape.d * shape.tw * self.fy
        return shear_share(forces, Axes(web, PHI_SHEAR * 0.6 * (2 * shape.bf * shape.tf) * self.fy), "G2.1, G6")
