"""What differs in AISC 360-16 and 360-05, and in the LRFD specification of 1999, each from the edition after it."""

import numpy as np

from cfttui.codes import checks
from cfttui.codes.aisc360.chapter_i import LIGHT_COMPRESSION, PHI_SHEAR, ChapterI
from cfttui.codes.aisc360.encased import EncasedColumn
from cfttui.codes.aisc360.filled import FilledColumn
from cfttui.codes.beam_column import bilinear_interaction, moment_share, round_tube_shear
from cfttui.codes.checks import Ratio
from cfttui.codes.combinations import ASCE_7, ASCE_7_05
from cfttui.codes.composite import casing
from cfttui.codes.member import Forces, Span
from cfttui.codes.options import InteractionOptions
from cfttui.codes.standard import Edition, OptionsClass
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.maths.working import note
from cfttui.model.column import Column, Options


class Edition2016(ChapterI):
    edition = Edition("AISC360-16", "ANSI/AISC 360-16 (LRFD)", ASCE_7, "AISC 360-22")


class Filled2016(Edition2016, FilledColumn):
    """The steel alone takes the shear."""

    shear_clause = "G4, G5"

    def shear_of_circle(self, column: Column) -> Value:
        return round_tube_shear(self.section.tube, column, self.fy, self.E, self.shear_clause)

    def shear_of_webs(self, height: Value) -> Value:
        t = self.section.tube.t
        stocky, slenderness = np.sqrt(5 * self.E / self.fy), height / t
        Cv = np.minimum(np.minimum(1, 1.10 * stocky / slenderness), 1.51 * (stocky / slenderness) ** 2)
        return PHI_SHEAR * 0.6 * (2 * height * t) * self.fy * Cv


class Encased2016(Edition2016, EncasedColumn):
    pass


class Edition2005(Edition2016):
    edition = Edition("AISC360-05", "ANSI/AISC 360-05 (LRFD)", ASCE_7_05, "AISC 360-10", historic=True)
    options: OptionsClass = InteractionOptions
    phi_b = 0.85
    most_fck, most_fy, most_fs = 70, 525, 525
    amplifier_clause = "C2.1"

    def compressive_strength(self, composite: Value, span: Axes[Span]) -> Value:
        return composite

    def stiffness_for_B1(self, column: Column) -> Axes[Value]:
        return self.EI


class Filled2005(Edition2005, Filled2016):
    """Only compact walls are allowed."""

    def thinnest_wall(self, side: Value) -> Ratio:
        return checks.WALL.of(self.wall_slenderness(side) / self.wall_limit(2.26, 0.15), "I2.2a")

    def find_strengths(self) -> None:
        """I2.2b."""
        section, C2 = self.section, self.concrete_strength_share()
        self.of_steel, self.of_concrete = self.fy * section.Aa, C2 * self.fc * section.Ac
        self.Pno = note(self.steel_force() + self.of_concrete, "Pno", "squash load", "kN", "I2.2b")
        self.EI = self.filled_stiffness(0.6 + 2 * section.Aa / (section.Ac + section.Aa))
        self.Mp, self.Mmax = self.plastic_moments(C2)
        self.Mn = self.Mp


class Encased2005(Edition2005, Encased2016):
    bars_stiffness_share = 0.5

    def concrete_stiffness_share(self) -> Value:
        return np.minimum(0.3, 0.1 + 2 * self.section.Aa / (self.section.Ac + self.section.Aa))

    def bar_clearance(self) -> list[Ratio]:
        return []


class Edition1999(Edition2005):
    """It takes a composite column as a steel one with a modified strength and modulus."""

    edition = Edition("AISC-LRFD:1999", "AISC LRFD Specification of 1999", ASCE_7_05, "AISC 360-05", historic=True)
    options = Options
    interaction_models = ()
    phi_c = 0.85
    most_fck, most_fy, most_fs = 55, 415, 415
    least_steel = 0.04
    buckling_clause, amplifier_clause = "I2.2", "C1"
    anchored = True

    def modify_strengths(self, c1: float, c2: float, c3: float) -> None:
        """I2.2."""
        section, gyration = self.section, self.section.gyration
        Fmy = self.fy + c2 * self.fc * section.Ac / section.Aa
        Fmy = section.with_bars(Fmy, c1 * self.fs * section.bars.area / section.Aa)
        Fmy = note(Fmy, "Fmy", "modified yield strength", "MPa", "I2.2")
        Em = note(self.E + c3 * self.Ec * section.Ac / section.Aa, "Em", "modified modulus", "MPa", "I2.2")

        def stiffness(axis: str, radius: Value) -> Value:
            rm = note(radius, f"rm,{axis}", "modified radius of gyration", "mm", "I2.2")
            return note(Em * section.Aa * rm**2, f"EIm,{axis}", "effective bending stiffness", "kN·m²", "I2.2")

        self.Pno = note(section.Aa * Fmy, "Pno", "squash load", "kN", "I2.2")
        self.EI = each_axis(stiffness, gyration)
        self.compact = self.stocky_steel = False

    def bending_strength(self, axis: str, depth: Value, width: Value, web: Value = 0) -> Value:
        """C-I4-1. `web` is the area of an encased web."""
        Z, fy, bars = self.steel_modulus().about(axis), self.fy, self.section.bars
        Mn = Z * fy + (depth / 2 - web * fy / (1.7 * self.fc * width)) * web * fy if np.any(web) else Z * fy
        Mn = self.section.with_bars(np.maximum(Mn, Z * fy), 2 * bars.reach.about(axis) * bars.area * self.fs / 3)
        return note(Mn, f"Mn,{axis}", "nominal bending strength", "kN·m", "C-I4-1")

    def interaction(self, column: Column, forces: Forces, moment: Axes[Value], p: Value, composite: Value) -> Ratio:
        """Under light compression, the bending strength goes in a line to the plastic moment (I4)."""
        to_go = np.maximum(0, 1 - p / LIGHT_COMPRESSION)
        Mc = each_axis(lambda _, Mn, Mp: self.phi_b * (Mn - np.maximum(Mn - Mp, 0) * to_go), self.Mn, self.Mp)
        return checks.INTERACTION.of(bilinear_interaction(p, moment_share(moment, Mc)), "H1-1", forces.bent)

    def tension(self, forces: Forces, Mc: Axes[Value]) -> Ratio:
        return super().tension(forces, each_axis(lambda _, Mn, Mp: self.phi_b * np.minimum(Mn, Mp), self.Mn, self.Mp))


class Filled1999(Edition1999, Filled2005):
    def thinnest_wall(self, side: Value) -> Ratio:
        tube, stiffness = self.section.tube, self.E / self.nominal_fy
        return checks.WALL.of(side / tube.t / np.sqrt(np.where(tube.circular, 8.0, 3.0) * stiffness), "I2.1")

    def find_strengths(self) -> None:
        super().find_strengths()
        h, b = self.section.tube.depth
        self.Mp, _ = self.plastic_moments(0.85)
        self.Mn = Axes(self.bending_strength("x", h, b), self.bending_strength("y", b, h))
        self.modify_strengths(1.0, 0.85, 0.4)


class Encased1999(Edition1999, Encased2005):
    # It buckles on rm, which about y is always that of the concrete.
    ignores = (casing.IGNORED - {"properties.rx_cm"}) | {"properties.Iy_cm4"}
    favours_stocky_webs = False

    def least_bar_area(self, Ag: Value) -> Value:
        """0.007 in² of bar for each inch of spacing."""
        return 0.178 * self.section.bars.spacing * self.section.bars.count

    def find_strengths(self) -> None:
        super().find_strengths()
        h, b, shape = self.section.h, self.section.b, self.section.shape
        web = shape.web_height * shape.tw
        self.Mn = Axes(self.bending_strength("x", h, b, web), self.bending_strength("y", b, h))
        self.modify_strengths(0.7, 0.6, 0.2)
