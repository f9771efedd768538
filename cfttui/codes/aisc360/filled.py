"""Filled tubes to AISC 360-22: compact, noncompact and slender."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks, composite
from cfttui.codes.aisc360.chapter_i import CLEAR, PHI_SHEAR, ChapterI
from cfttui.codes.bar_rules import least_gap
from cfttui.codes.beam_column import resultant_shear_share, shear_share
from cfttui.codes.checks import Ratio
from cfttui.codes.member import Forces
from cfttui.codes.standard import Doubt
from cfttui.maths.arrays import Array, Axes, Index, Mask, Value, each_axis, take
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.notice import notice
from cfttui.sections.bands import exact_moments
from cfttui.sections.composite import Stresses, plastic_and_greatest
from cfttui.sections.filled import FilledTubes
from cfttui.sections.tubes import Tubes

DESIGN_WALL = 0.93
STRIPS = 40
"""In each half of the section."""
HALVINGS = 22


class Wall(NamedTuple):
    """A wall's slenderness, and where it stops being compact and becomes slender."""

    slenderness: Value
    compact: Value
    noncompact: Value

    @property
    def progress(self) -> Value:
        """0 up to the compact limit, and 1 at the slender one."""
        return np.maximum(self.slenderness - self.compact, 0) / (self.noncompact - self.compact)


def _at_design_wall(design: Design) -> Design:
    """B4.2. A named HSS or pipe has it already, and a welded box keeps its whole wall."""
    tube = design.section
    if tube.name.upper().startswith(("HSS", "PIPE")) or design.corner_radii_mm == (0, 0):
        return design
    return design.resized(tube.h, tube.b, DESIGN_WALL * tube.t)


class FilledColumn(ChapterI):
    section: FilledTubes
    type = "filled"
    keys = (composite.TUBE_KEYS - {"partial_factors"}) | {"Ea_MPa"}
    assumptions: tuple[str, ...] = (
        *ChapterI.assumptions,
        "The wall is the design wall: a named HSS has 0.93 of its nominal one.",
    )
    anchored = False
    shear_clause = "I4-1"

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        warning = notice("It passes only if its wall is the design wall: B4.2 takes 0.93 of most tubes' nominal one.")
        yield Doubt("section", warning, redesign=_at_design_wall)

    # I1.4: local buckling

    def wall_slenderness(self, size: Value, symbol: str = "λw") -> Value:
        tube = self.section.tube
        slenderness = np.where(tube.circular, tube.h, tube.flat(size)) / tube.t
        return note(slenderness, symbol, "slenderness of the wall", clause="B4.1b")

    def wall_limit(self, flat: float, round_: float) -> Value:
        """Tables I1.1a and I1.1b. The steel's real strength makes the limits stricter, so it is not capped here."""
        stiffness = self.E / self.nominal_fy
        return np.where(self.section.tube.circular, round_ * stiffness, flat * np.sqrt(stiffness))

    def wall(self, size: Value, symbol: str, flat: tuple[float, float], round_: tuple[float, float]) -> Wall:
        return Wall(self.wall_slenderness(size, symbol), *map(self.wall_limit, flat, round_))

    def thinnest_wall(self, side: Value) -> Ratio:
        return checks.WALL.of(self.wall_slenderness(side) / self.wall_limit(5.00, 0.31), "Table I1.1a")

    def limits(self) -> list[Ratio]:
        wall = self.thinnest_wall(np.maximum(self.section.tube.h, self.section.tube.b))
        return [wall, *super().limits(), *least_gap(self.section.bars, CLEAR, "ACI 318 25.2.3", 1.5)]

    # I2.2b and I3.4b: compression and bending

    def find_strengths(self) -> None:
        section, tube, fy, fc = self.section, self.section.tube, self.fy, self.fc
        C2 = self.concrete_strength_share()
        wall = self.wall(np.maximum(tube.h, tube.b), "λw", (2.26, 3.00), (0.15, 0.19))
        progress = note(wall.progress, "ξ", "way from compact to slender", clause="Table I1.1a")
        Ae = section.with_bars(section.Ac, section.bars.area * self.E / self.Ec)
        Pp = note(fy * section.Aa + C2 * fc * Ae, "Pp", "plastic strength", "kN", "I2-9b")
        Py = note(fy * section.Aa + 0.7 * fc * Ae, "Py", "strength at first yield", "kN", "I2-9d")
        self.of_steel = np.where(progress <= 1, fy, self.buckling_stress(wall.slenderness)) * section.Aa
        self.of_concrete = C2 * fc * section.Ac
        not_compact = np.where(progress <= 1, Pp - (Pp - Py) * progress**2, self.of_steel + 0.7 * fc * Ae)

        self.Mp, self.Mmax = self.plastic_moments(C2)
        (Mx, compact_x), (My, compact_y) = each_axis(self.flexural_strength, self.Mp)
        self.Mn = Axes(Mx, My)
        self.Pno = note(np.where(progress <= 0, Pp, not_compact), "Pno", "squash load", "kN", "I2-9")
        self.EI = self.filled_stiffness(0.45 + 3 * section.with_bars(section.Aa, section.bars.area) / self.gross_area())
        self.compact = (np.asarray(progress) <= 0) & compact_x & compact_y
        self.stocky_steel = np.asarray(wall.slenderness <= self.wall_limit(1.40, 0.11))

    def concrete_strength_share(self) -> Value:
        C2 = np.where(self.section.tube.circular, 0.95, 0.85)
        return note(C2, "C2", "share of fck that the concrete reaches", clause="I2.2b")

    def buckling_stress(self, slenderness: Value) -> Value:
        """Fn (I2-10, I2-11)."""
        of_circle = 0.72 * self.fy / (slenderness * self.fy / self.E) ** 0.2
        stress = np.where(self.section.tube.circular, of_circle, 9 * self.E / slenderness**2)
        return note(np.minimum(stress, self.fy), "Fn", "buckling stress of the wall", "MPa", "I2-10, I2-11")

    def filled_stiffness(self, share: Value) -> Axes[Value]:
        C3 = note(np.minimum(0.9, share), "C3", "share of the concrete's stiffness", clause="I2.2b")
        return self.stiffness(C3, 1, "I2.2b")

    def steel_modulus(self) -> Axes[Value]:
        return self.section.tube.modulus

    def plastic_moments(self, C2: Value) -> tuple[Axes[Value], Axes[Value]]:
        """Mp and Mmax."""
        section, stress = self.section, Stresses(self.fy, C2 * self.fc, self.fs)
        moments = each_axis(lambda axis: exact_moments(section, section.outline(axis), axis, stress, "I1.2a"))
        return plastic_and_greatest(moments)

    def flexural_strength(self, axis: str, Mp: Value) -> tuple[Value, Mask]:
        """Mn (I3.4b), and whether the section is compact in this bending. The worse of flange and web decides."""
        tube = self.section.tube
        flange = self.wall(tube.width.about(axis), f"λf,{axis}", (2.26, 3.00), (0.09, 0.31))
        web = self.wall(tube.depth.about(axis), f"λh,{axis}", (3.00, 5.70), (0.09, 0.31))
        progress = np.maximum(flange.progress, web.progress)
        progress = note(progress, f"ξ{axis}", "way from compact to slender", clause="Table I1.1b")
        beyond, is_slender = np.asarray(progress) > 0, np.asarray(progress) > 1
        Fn = self.buckling_stress(flange.slenderness)
        My = elastic_moment(tube, axis, np.flatnonzero(beyond & ~is_slender), self.fy, self.fc, None)
        Mcr = elastic_moment(tube, axis, np.flatnonzero(is_slender), self.fy, self.fc, Fn)
        My = note(np.minimum(My, np.asarray(Mp)), f"Mel,{axis}", "moment at first yield, by strips", "kN·m", "I3.4b")
        Mcr = note(Mcr, f"Mcr,{axis}", "moment at local buckling, by strips", "kN·m", "I3.4b")
        Mn = np.where(progress <= 0, Mp, np.where(progress <= 1, Mp - (Mp - My) * progress, Mcr))
        return note(Mn, f"Mn,{axis}", "nominal bending strength", "kN·m", "I3.4b"), ~beyond

    # I4 to I6: shear, interaction and load transfer

    def shear_ratio(self, column: Column, forces: Forces) -> Value:
        tube, clause = self.section.tube, self.shear_clause
        on_circle = resultant_shear_share(forces, PHI_SHEAR * self.shear_of_circle(column), clause)
        of_webs = each_axis(lambda _, depth: self.shear_of_webs(depth - 3 * tube.t), tube.depth)
        return np.where(tube.circular, on_circle, shear_share(forces, of_webs, clause))

    def shear_of_concrete(self) -> Value:
        """Its part of Vn, with Kc = 1 (I4-1)."""
        return 0.158 * self.section.Ac * np.sqrt(self.fc)

    def shear_of_circle(self, column: Column) -> Value:
        """Vn."""
        return 0.6 * (2 * self.section.tube.area / np.pi) * self.fy + self.shear_of_concrete()

    def shear_of_webs(self, height: Value) -> Value:
        """φVn."""
        return PHI_SHEAR * (0.6 * (2 * height * self.section.tube.t) * self.fy + self.shear_of_concrete())

    def on_polygon(self, N: Value, PA: Value, m: Value) -> Value:
        used = super().on_polygon(N, PA, m)
        return used if np.all(self.compact) else np.where(self.compact, used, self.thin_walled(N / PA, m))

    def thin_walled(self, p: Value, m: Value) -> Value:
        """I5-1a and b. The greater of the two gives the same verdict as choosing by p, and is never negative."""
        is_round = self.section.tube.circular
        csr = note(self.steel_force() / (self.section.Ac * self.fc), "csr", "steel over concrete", clause="I5-2")
        cp: Value = np.minimum(np.where(is_round, 0.27, 0.17) / csr**0.4, 0.99)
        cp = note(cp, "cp", "p at the balance point", clause="Table I5.1")
        much_steel = np.maximum(np.where(is_round, 1.10 / csr**0.08, 1.06 / csr**0.11), 1)
        little_steel = np.minimum(np.where(is_round, 0.95 / csr**0.32, 0.90 / csr**0.36), 1.67)
        cm: Value = note(
            np.where(csr >= 0.5, much_steel, little_steel), "cm", "m at the balance point", clause="Table I5.1"
        )
        return np.maximum(p + m * (1 - cp) / cm, p * (1 - cm) / cp + m)

    def bond(self, V: Value) -> list[Ratio]:
        tube, contact = self.section.tube, self.section.interface
        u = note(contact.perimeter, "u", "perimeter of the contact", "mm")
        Lv = note(2 * contact.least_side, "Lv", "length of load introduction", "mm", "I6.4")
        on_flats = np.minimum(2100 * tube.t / np.maximum(tube.h, tube.b) ** 2, 0.7)
        Fin = np.where(tube.circular, np.minimum(5300 * tube.t / tube.h**2, 1.4), on_flats)
        Fin = note(Fin, "Fin", "bond strength", "MPa", "I6.3c")
        return [checks.BOND.of(V / (0.5 * u * Lv * Fin), "I6.3c")]


def elastic_moment(tubes: Tubes, axis: str, rows: Index, fy: Value, fc: Value, compression: Value | None) -> Array:
    """My or Mcr (I3.4b) by strips, for some rows only: it is 0 in the others. Concrete rises to 0.7 f'c.

    Bars are left out. Without `compression` this is My: steel reaches fy in compression, and the same slope goes on
    in tension, up to fy. With it this is Mcr: steel reaches that stress in compression, and fy at the tension face.
    """
    moments = np.zeros(len(tubes.circular))
    if not rows.size:
        return moments
    tube = take(tubes, rows) if rows.size < moments.size else tubes
    top = fy if compression is None else compression
    fy, fc, top = (np.broadcast_to(np.asarray(stress), moments.shape)[rows] for stress in (fy, fc, top))
    half, t = np.asarray(tube.depth.about(axis)) / 2, np.asarray(tube.t)

    edges = np.vstack([np.linspace(0, 1, STRIPS)[:, None] * (half - t), half])
    whole, core = (np.diff(band.area, axis=0) / 2 for band in tube.bands(axis, edges))
    middles = (edges[1:] + edges[:-1]) / 2
    steel, concrete = (np.vstack([areas, areas]) for areas in (whole - core, core))
    y = np.vstack([middles, -middles])
    # The specification takes a flat flange at the stress of its outer face.
    stressed_at = np.where((np.abs(y) > half - t) & ~tube.circular, np.sign(y) * half, y)

    def forces(neutral: Array) -> Array:
        above = (stressed_at - neutral) / (half - neutral)
        below = np.maximum(above, -1) if compression is None else (stressed_at - neutral) / (half + neutral)
        in_concrete = 0.7 * fc * np.maximum(y - neutral, 0) / (half - t - neutral)
        return np.asarray(steel * np.where(above > 0, top * above, fy * below) + concrete * in_concrete)

    neutral, step = np.zeros_like(half), half - t
    for _ in range(HALVINGS):
        step = step / 2
        neutral = neutral + np.where(forces(neutral).sum(axis=0) > 0, step, -step)
    moments[rows] = (forces(neutral) * (y - neutral)).sum(axis=0)
    return moments
