"""What chapter I of AISC 360-22 asks of every composite column."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cfttui.codes import beam_column, checks
from cfttui.codes.beam_column import bilinear_interaction, column_curve, moment_share
from cfttui.codes.checks import PASSES_UP_TO, Assessment, Ratio
from cfttui.codes.combinations import ASCE_7
from cfttui.codes.composite.simplified import plastic_polygon
from cfttui.codes.materials import beyond_scope, modulus_to_use
from cfttui.codes.member import Forces, Span, critical_loads, euler_load, spans
from cfttui.codes.options import InteractionOptions
from cfttui.codes.standard import IDLE_BESIDE, Edition, Idle, OptionsClass, Point, Rules, Stiffness
from cfttui.maths.arrays import Axes, Mask, Value, each_axis, first, ratio
from cfttui.maths.working import note, note_each
from cfttui.model.bars import US_SIZES
from cfttui.model.column import Column, Connection, Materials
from cfttui.model.keys import key
from cfttui.model.kinds import Choice
from cfttui.model.notice import Notice, notice
from cfttui.model.units import KN, KSI, rounded
from cfttui.sections.composite import Composite

LEAST_FCK = 3 * KSI * (1 - 1e-6)
UNIT_WEIGHT_PCF = 145.0
PHI_TENSION = PHI_SHEAR = 0.90
CLEAR = 38.0
"""1.5 in."""
LIGHT_COMPRESSION = 0.3
"""Of φPn. Below it, a column bends like a composite beam."""


@dataclass(frozen=True, kw_only=True)
class AiscOptions(InteractionOptions):
    stability_method: str = key(
        Choice("direct", "effective-length"),
        "Stability method",
        "How the frame was analysed: B1 takes 0.64 EIeff under direct analysis, else EIeff",
        "direct",
        member_only=True,
    )


def _capped(value: Value, most: float, symbol: str) -> Value:
    if not np.any(value > most):
        return value
    return note(np.minimum(value, most), f"{symbol},lim", "strength, capped at the standard's scope", "MPa", "I1.3")


class ChapterI(Rules):
    section: Composite
    edition = Edition("AISC360-22", "ANSI/AISC 360-22 (LRFD)", ASCE_7)
    options: OptionsClass = AiscOptions
    interaction_models: tuple[str, ...] = ("H1", "ACB")
    usual_fs = 60 * KSI
    bar_diameters = tuple(US_SIZES[str(number)] for number in range(4, 11))
    assumptions: tuple[str, ...] = (
        "Aa is the specification's As, As its Asr, and fck its f'c. The concrete weighs 145 lb/ft³.",
    )

    phi_c, phi_b = 0.75, 0.90
    most_fck, most_fy, most_fs = 69, 525, 550
    least_steel = 0.01
    """Of the gross area."""
    buckling_clause, amplifier_clause = "I2.1b", "App. 8"
    anchored: bool
    """Whether its strength in bending rests on steel anchors."""

    # The nominal strengths, which `find_strengths` sets.
    Pno: Value
    of_steel: Value
    """The steel section's part of Pno."""
    of_concrete: Value
    EI: Axes[Value]
    Mn: Axes[Value]
    Mp: Axes[Value]
    Mmax: Axes[Value]
    compact: Mask | bool = True
    stocky_steel: Mask | bool = False
    """Whether the steel could stand alone without local buckling."""

    # I1: the materials

    def __init__(self, section: Composite, materials: Materials) -> None:
        super().__init__(section, materials)
        self.nominal_fy = note(materials.fy_MPa, "fy", "yield strength of the steel", "MPa")
        nominal_fs = note(materials.fs_MPa, "fs", "yield strength of the bars", "MPa")
        self.fc = _capped(section.fck, self.most_fck, "fck")
        # wc^1.5·√f'c in lb/ft³ and ksi. The specification's SI version is 5 % higher.
        Ec = modulus_to_use(UNIT_WEIGHT_PCF**1.5 * KSI**0.5 * np.sqrt(self.fc), materials)
        self.Ec = note(Ec, "Ec", "modulus of the concrete", "MPa", "I2.1b")
        self.E = note(materials.Ea_MPa or 200_000.0, "Ea", "modulus of the steel", "MPa")
        self.fy = _capped(self.nominal_fy, self.most_fy, "fy")
        self.fs = _capped(nominal_fs, self.most_fs, "fs")
        self.find_strengths()

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        yield from beyond_scope("fck", column.fck_MPa, cls.most_fck)
        yield from beyond_scope("fy", column.fy_MPa, cls.most_fy)
        if column.bars:
            yield from beyond_scope("fs", column.fs_MPa, cls.most_fs)

    @classmethod
    def idle_keys(cls, column: Column) -> Idle:
        if column.moments == "second-order":
            yield "stability_method", notice(IDLE_BESIDE, 'moments = "second-order"')

    # I2 and I3: the section

    @abstractmethod
    def find_strengths(self) -> None: ...

    @abstractmethod
    def steel_modulus(self) -> Axes[Value]:
        """Z of the steel section."""

    def gross_area(self) -> Value:
        section = self.section
        return note(section.with_bars(section.Aa + section.Ac, section.bars.area), "Ag", "gross area", "mm²")

    def steel_force(self) -> Value:
        """Of the steel section and the bars, at yield."""
        return self.section.with_bars(self.fy * self.section.Aa, self.fs * self.section.bars.area)

    def stiffness(self, concrete_share: Value, bars_share: float, clause: str) -> Axes[Value]:
        def about(axis: str, Ia: Value, Ic: Value, Is: Value) -> Value:
            EI = self.section.with_bars(self.E * Ia + concrete_share * self.Ec * Ic, bars_share * self.E * Is)
            return note(EI, f"EIeff,{axis}", "effective bending stiffness", "kN·m²", clause)

        return each_axis(about, self.section.Ia, self.section.Ic, self.section.bars.inertia)

    def limits(self) -> list[Ratio]:
        return [
            checks.STEEL_MIN.of(self.least_steel * self.gross_area() / self.section.Aa, "I2.1a"),
            checks.FCK_MIN.of(LEAST_FCK / self.section.fck, "I1.3"),
        ]

    def axial_stiffness(self) -> Value:
        section = self.section
        return section.with_bars(self.E * section.Aa + self.Ec * section.Ac, self.E * section.bars.area)

    def properties(self) -> list[Value]:
        return [self.Ec, note(self.axial_stiffness(), "EA", "axial stiffness", "kN"), *self.EI]

    def for_analysis(self, column: Column) -> Stiffness:
        return Stiffness(self.axial_stiffness(), self.EI, self.stiffness_for_B1(column), "I2")

    def polygon(self, axis: str) -> list[Point]:
        """The plastic one, times φc and φb. A section that is not compact never reaches it."""
        if not np.all(self.compact):
            return []
        Mp, Mmax = self.phi_b * self.Mp.about(axis), self.phi_b * self.Mmax.about(axis)
        return plastic_polygon(self.phi_c * self.Pno, self.phi_c * self.of_concrete, Mp, Mmax)

    # I2 to I5: the member

    def assess(self, column: Column, forces: Forces) -> Assessment:
        span, clause = spans(column), self.buckling_clause
        Pe = np.minimum(*critical_loads(self.EI, span, clause))
        slenderness = note(np.sqrt(self.Pno / Pe), "λ", "relative slenderness", clause=clause)
        chi = column_curve(slenderness, clause)
        composite = note(self.phi_c * chi * self.Pno, "φPn", "resistance to compression", "kN", clause)
        Pc = self.compressive_strength(composite, span)
        Mc = Axes(self.phi_b * self.Mn.x, self.phi_b * self.Mn.y)
        Mc = note_each(Mc, "φMn,{}", "resistance to bending", "kN·m", "I3")

        ratios = [checks.AXIAL.of(forces.compression / Pc, clause, forces.compressed)]
        if forces.bent.any():
            Pe1 = beam_column.sway_free_loads(self.stiffness_for_B1(column), span, self.amplifier_clause)
            moment = beam_column.amplified_moments(column, forces, Pe1, span, self.amplifier_clause)
            p = note(forces.compression / Pc, "n", "share of the resistance to compression")
            ratios.append(self.interaction(column, forces, moment, p, composite))
        if forces.stretched.any():
            ratios.append(self.tension(forces, Mc))
        if forces.sheared.any():
            ratios.append(checks.SHEAR.of(self.shear_ratio(column, forces), "I4", forces.sheared))
        figures = {checks.N_RD: Pc, checks.MX_RD: Mc.x, checks.MY_RD: Mc.y, checks.DELTA: self.of_steel / self.Pno}
        return Assessment(ratios, figures | {checks.LAMBDA: slenderness, checks.CHI: chi, checks.P_NO: self.Pno})

    def compressive_strength(self, composite: Value, span: Axes[Span]) -> Value:
        """Not less than φPn of the steel alone (E3), which counts as 0 where its plates are slender."""
        section = self.section
        Pe = np.minimum(*each_axis(lambda _, Ia, lengths: euler_load(self.E * Ia, lengths.buckling), section.Ia, span))
        slenderness = note(np.sqrt(self.fy * section.Aa / Pe), "λa", "slenderness of the steel alone", clause="E3")
        bare = np.where(self.stocky_steel, 0.9 * column_curve(slenderness, "E3", "χa") * self.fy * section.Aa, 0.0)
        bare = note(bare, "φPn,a", "resistance of the steel alone", "kN", "E3")
        return note(np.maximum(composite, bare), "Pc", "resistance to compression", "kN", self.buckling_clause)

    def tension(self, forces: Forces, Mc: Axes[Value]) -> Ratio:
        clause = "I2.1c, I2.2c"
        Tc = note(PHI_TENSION * self.steel_force(), "φTn", "resistance to tension", "kN", clause)
        return checks.TENSION.of(forces.tension / Tc + moment_share(forces.moment, Mc), clause, forces.stretched)

    @abstractmethod
    def shear_ratio(self, column: Column, forces: Forces) -> Value:
        """V/φVn (I4)."""

    def stiffness_for_B1(self, column: Column) -> Axes[Value]:
        """Appendix 8."""
        if AiscOptions.of(column).stability_method == "direct":
            return Axes(0.64 * self.EI.x, 0.64 * self.EI.y)
        return self.EI

    def interaction(self, column: Column, forces: Forces, moment: Axes[Value], p: Value, composite: Value) -> Ratio:
        """I5. `p` is the share of Pc, and `composite` is φPn."""
        m = moment_share(moment, Axes(self.phi_b * self.Mn.x, self.phi_b * self.Mn.y))
        if self.interaction_model(column) != "ACB":
            return checks.INTERACTION.of(bilinear_interaction(p, m), "H1-1", forces.bent)
        used = self.on_polygon(forces.compression, composite, m)
        return checks.INTERACTION.of(used, "C-I5-1" if np.all(self.compact) else "I5", forces.bent)

    def on_polygon(self, N: Value, PA: Value, m: Value) -> Value:
        """A-C-B, for encased and compact sections (C-I5-1)."""
        PC = note(PA / self.Pno * self.of_concrete, "φPC", "point C, reduced for length", "kN", "C-I5")
        return ratio(np.maximum(N - PC, 0), PA - PC) + m

    # I6: load transfer, and anchors

    @classmethod
    def advises(cls, column: Column) -> bool:
        return cls.anchored or super().advises(column)

    def advise(self, column: Column, forces: Forces) -> Assessment:
        advice = self.load_transfer(column.connection) if column.connection else Assessment()
        if self.anchored and self.bends_like_a_beam(forces):
            template = "It bends like a composite beam: that needs steel anchors, which are not designed."
            advice.notices.append(notice(template))
        return advice

    def load_transfer(self, beam: Connection) -> Assessment:
        """A plate that bears on the concrete can take the place of bond or of anchors."""
        P = note(abs(beam.V_kN) * KN, "Vb", "the beam's reaction", "kN")
        V = P * (1 - self.of_steel / self.Pno) if beam.on == "steel" else P * self.of_steel / self.Pno
        V = note(V, "Vl", "force to be passed on", "kN", "I6.2")
        advice = Assessment(self.bond(V), {checks.V_TRANSFER: V})
        if beam.bearing_area_mm2:
            area = note(beam.bearing_area_mm2, "A1", "bearing area", "mm²")
            Rn = note(0.65 * 1.7 * self.fc * area, "φRn", "resistance in bearing", "kN", "I6.3a")
            advice.figures[checks.BEARING_RD] = Rn
            advice.ratios.append(checks.BEARING.of(V / Rn, "I6.3a"))
        if not any(first(way.value) <= PASSES_UP_TO for way in advice.ratios):
            template = "Provide anchors or bearing plates for {0} kN at the beam."
            advice.notices.append(notice(template, rounded(first(V) / KN)))
        if beam.M_kNm:
            advice.notices.append(notice("The transfer of the beam's moment is not checked."))
        return advice

    def bond(self, V: Value) -> list[Ratio]:
        """Only a tube can count on it (I6.3c)."""
        return []

    def bends_like_a_beam(self, forces: Forces) -> bool:
        """I3.3, and I4 of 1999: under little compression, a moment that the steel section cannot take alone."""
        (Mx, My), (Zx, Zy) = forces.moment, self.steel_modulus()
        on_steel = Mx / (self.phi_b * self.fy * Zx) + My / (self.phi_b * self.fy * Zy)
        is_light = forces.compression < LIGHT_COMPRESSION * self.phi_c * self.Pno
        return bool(np.any(np.asarray(is_light) & np.asarray(on_steel > 1)))
