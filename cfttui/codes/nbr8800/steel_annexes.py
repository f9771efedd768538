"""A bare steel section to NBR 8800:2008: its elastic buckling (Annex E), local buckling (F) and bending (G)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.materials import steel_strengths
from cfttui.codes.member import euler_load
from cfttui.codes.nbr8800.general import GAMMA_A1, MOST_FY, STEEL_MODULUS
from cfttui.codes.options import SwayOptions
from cfttui.codes.standard import Rules, Stiffness
from cfttui.maths.arrays import VANISHED, Axes, Value, each_axis, least, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.model.keys import key
from cfttui.model.kinds import Number
from cfttui.model.units import M
from cfttui.sections.steel import BareSteel

THINNEST_ROUND = 0.45
"""D/t over E/fy."""
AFTER_RESIDUAL = 0.7
"""The share of fy that residual stresses leave."""
SLENDER_WEB = 5.70
CA = {1: 0.38, 2: 0.34}
"""By the group of the plate (F.3.2)."""


@dataclass(frozen=True, kw_only=True)
class SteelOptions(SwayOptions):
    G_MPa: float = key(Number(65_000, 85_000), "G", "The steel's shear modulus", 77_000.0)


class Clauses(NamedTuple):
    """Those that the editions number differently."""

    slenderness: str
    amplifier: str
    buckling_loads: str
    plates: str
    effective_width: str
    round_wall: str
    bending: str


class Plate(NamedTuple):
    name: str
    width: Value
    thickness: Value
    limit: Value
    """(b/t)lim in compression."""
    repeats: int
    group: int
    """Of table F.1 (2008) or table 4 (2024); a welded flange is in 5."""

    @property
    def slenderness(self) -> Value:
        return note(self.width / self.thickness, f"λ{self.name}", "slenderness of the plate")


class SteelAnnexes(Rules):
    section: BareSteel
    options = SteelOptions
    clauses: Clauses

    def __init__(self, section: BareSteel, materials: Materials) -> None:
        super().__init__(section, materials)
        _, self.fy, _ = steel_strengths(materials, MOST_FY)
        self.E = note(materials.Ea_MPa or STEEL_MODULUS, "Ea", "modulus of the steel", "MPa")
        self.fu = note(materials.fu_MPa, "fu", "tensile strength of the steel", "MPa") if materials.fu_MPa else None
        self.G = note(SteelOptions.of(materials).G_MPa, "G", "shear modulus of the steel", "MPa")
        self.gamma = note(materials.partial_factors.steel or GAMMA_A1, "γa1", "partial factor of the steel")
        self.s = note(np.sqrt(self.E / self.fy), "s", "scale of the plates' limits")

    def properties(self) -> list[Value]:
        return [note(self.E * self.section.area, "EA", "axial stiffness", "kN")]

    def for_analysis(self, column: Column) -> Stiffness:
        return Stiffness(self.E * self.section.area, self.stiffness(), self.stiffness(), "")

    # Annex E: elastic buckling

    def stiffness(self) -> Axes[Value]:
        return each_axis(lambda _, inertia: self.E * inertia, self.section.inertia)

    def torsional_load(self, column: Column) -> Value:
        """Nez of a doubly symmetric I. Tubes are too stiff in torsion for it to govern."""
        shape, clause = self.section.i, self.clauses.buckling_loads
        Lz = note(column.restrained_length_m("z") * M, "Lz", "length between restraints", "m")
        KLz = note(column.kz, "Kz", "effective length factor") * Lz
        Nez = (euler_load(self.E * shape.Cw, KLz) + self.G * shape.J) / (shape.gyration.x**2 + shape.gyration.y**2)
        return note(np.where(self.section.is_i, Nez, 1 / VANISHED), "Ne,z", "torsional buckling load", "kN", clause)

    # Annex F: local buckling

    @property
    def kc(self) -> Value:
        """How well a welded section's web holds its flanges."""
        shape = self.section.i
        kc = np.clip(4 / np.sqrt(shape.web_height / shape.tw), 0.35, 0.76)
        return note(kc, "kc", "restraint of the flange by the web")

    def _plate(self, name: str, width: Value, thickness: Value, factor: Value, repeats: int, group: int) -> Plate:
        limit = note(factor * self.s, f"λlim,{name}", "limit of the plate", clause=self.clauses.plates)
        return Plate(name, note(width, f"b{name},0", "width of the plate", "mm"), thickness, limit, repeats, group)

    @property
    def web(self) -> Plate:
        shape = self.section.i
        return self._plate("w", shape.web_height - 2 * shape.r, shape.tw, 1.49, 1, 2)

    @property
    def flange(self) -> Plate:
        shape = self.section.i
        return self._plate("f", shape.bf / 2, shape.tf, np.where(shape.rolled, 0.56, 0.64 * np.sqrt(self.kc)), 4, 4)

    def wall(self, side: str) -> Plate:
        """Of a rectangular tube: the pair along "h" or along "b"."""
        tube = self.section.tube
        return self._plate(side, tube.flat(getattr(tube, side)), tube.t, 1.40, 2, 1)

    @property
    def roundness(self) -> Value:
        """D/t."""
        return note(self.section.tube.h / self.section.tube.t, "λD", "slenderness of the wall")

    def effective_share(self, chi: Value) -> Value:
        """What local buckling leaves of the section, under a stress of χ·fy."""
        return self.section.by_kind(
            lambda: self.share_of_i(chi),
            lambda: self.share_of_plates(chi, self.wall("h"), self.wall("b")),
            self.share_of_circle,
        )

    def share_of_i(self, chi: Value) -> Value:
        """Qs of the flanges (F.2), times Qa of the web (F.3.1)."""
        flange, rolled = self.flange, self.section.i.rolled
        reach = flange.slenderness / np.where(rolled, self.s, self.s * np.sqrt(self.kc))
        of_rolled = np.where(reach <= 1.03, 1.415 - 0.74 * reach, 0.69 / reach**2)
        of_welded = np.where(reach <= 1.17, 1.415 - 0.65 * reach, 0.90 / reach**2)
        Qs = np.where(flange.slenderness <= flange.limit, 1.0, np.minimum(1, np.where(rolled, of_rolled, of_welded)))
        Qs = note(Qs, "Qs", "reduction for the flanges", clause="F.2")
        return Qs * note(self.share_of_plates(chi, self.web), "Qa", "reduction for the web", clause="F.3.1")

    def share_of_plates(self, chi: Value, *plates: Plate) -> Value:
        lost = sum(each.repeats * (each.width - self.effective_width(each, chi)) * each.thickness for each in plates)
        return 1 - lost / self.section.area

    def effective_width(self, plate: Plate, chi: Value) -> Value:
        """Under a stress of χ·fy."""
        slenderness, reduced = plate.slenderness, self.reduced_width(plate, chi)
        # The 2008 text lacks this guard; at a low stress its formula turns down, and would take area away.
        width = np.where(slenderness <= plate.limit / np.sqrt(chi), plate.width, np.minimum(reduced, plate.width))
        return note(width, f"bef,{plate.name}", "effective width of the plate", "mm", self.clauses.effective_width)

    def reduced_width(self, plate: Plate, chi: Value) -> Value:
        """F.3.2."""
        root = self.s / np.sqrt(chi)
        return 1.92 * plate.thickness * root * (1 - CA[plate.group] / plate.slenderness * root)

    def share_of_circle(self) -> Value:
        """F.4 of 2008, 5.3.4.3 of 2024."""
        wall = self.roundness
        return np.where(wall <= 0.11 * self.s**2, 1.0, np.minimum(1, 0.038 * self.s**2 / wall + 2 / 3))

    def limits(self) -> list[Ratio]:
        section = self.section
        wall = self.roundness / (THINNEST_ROUND * self.s**2)
        return [checks.WALL.of(wall, self.clauses.round_wall, ~section.is_i & section.tube.circular)]

    # Annex G: the least of yielding, lateral-torsional buckling (FLT), and local buckling of flange (FLM) and web (FLA)

    def limit_state(
        self, name: str, slenderness: Value, limits: Sequence[Value], moments: Sequence[Value], gain: Value = 1
    ) -> Value:
        """Mn of one limit state, from λp and λr and from Mpl, Mr and Mcr. `gain` is on the inelastic branch."""
        clause = self.clauses.bending
        plastic = note(limits[0], f"λp,{name}", "limit of plastic behaviour", clause=clause)
        elastic = note(limits[1], f"λr,{name}", "limit of inelastic behaviour", clause=clause)
        Mpl, Mr, Mcr = moments
        between = gain * (Mpl - (Mpl - Mr) * ratio(slenderness - plastic, elastic - plastic))
        Mn = np.where(slenderness <= plastic, Mpl, np.minimum(Mpl, np.where(slenderness <= elastic, between, Mcr)))
        return note(Mn, f"Mn,{name}", "nominal bending strength", "kN·m", clause)

    def gradient_effects(self, Cb: Value) -> tuple[Value, Value]:
        """The factors that Cb brings to lateral-torsional buckling: within λr, and on the inelastic branch."""
        return 1, Cb

    def lateral_torsional(self, Lb: Value, Cb: Value, Mpl: Value) -> Value:
        shape, E = self.section.i, self.E
        Iy, ry, Mr = shape.inertia.y, shape.gyration.y, AFTER_RESIDUAL * self.fy * shape.elastic.x
        beta = Mr / (E * shape.J)
        within, gain = self.gradient_effects(Cb)
        reach = np.sqrt(1 + np.sqrt(1 + 27 * shape.Cw * beta**2 / (within**2 * Iy)))
        elastic = 1.38 * within * np.sqrt(Iy * shape.J) / (ry * shape.J * beta) * reach
        Mcr = ratio(Cb * np.pi**2 * E * Iy, Lb**2) * np.sqrt(shape.Cw / Iy * (1 + 0.039 * shape.J * Lb**2 / shape.Cw))
        slenderness = note(Lb / ry, "λLT", "lateral slenderness")
        return self.limit_state("FLT", slenderness, (1.76 * self.s, elastic), (Mpl, Mr, Mcr), gain)

    def moment_of_i(self, axis: str, Lb: Value, Cb: Value) -> Value:
        shape, fy, s = self.section.i, self.fy, self.s
        W, flange = shape.elastic.about(axis), self.flange.slenderness
        Mpl = note(shape.modulus.about(axis) * fy, f"Mpl,{axis}", "plastic moment", "kN·m", self.clauses.bending)
        elastic = np.where(shape.rolled, 0.83, 0.95 * np.sqrt(self.kc)) * s / np.sqrt(AFTER_RESIDUAL)
        Mcr = np.where(shape.rolled, 0.69, 0.90 * self.kc) * self.E * W / flange**2
        states = [self.limit_state(f"FLM,{axis}", flange, (0.38 * s, elastic), (Mpl, AFTER_RESIDUAL * fy * W, Mcr))]
        if axis == "x":
            # A slender web needs Annex H (2024: Annex E), which is not implemented: it gets no strength.
            limits = 3.76 * s, SLENDER_WEB * s
            states.append(self.limit_state("FLA", self.web.slenderness, limits, (Mpl, fy * W, 0.0)))
            states.append(self.lateral_torsional(Lb, Cb, Mpl))
        return least(*states, 1.5 * W * fy)

    def moment_of_box(self, axis: str, Lb: Value, Cb: Value) -> Value:
        tube, fy, s, E = self.section.tube, self.fy, self.s, self.E
        depth, width, inertia = tube.depth.about(axis), tube.width.about(axis), tube.inertia.about(axis)
        flange, web = map(self.wall, "bh" if axis == "x" else "hb")
        W = note(2 * inertia / depth, f"Wa,{axis}", "elastic modulus of the steel", "mm³")
        Mpl = note(tube.modulus.about(axis) * fy, f"Mpl,{axis}", "plastic moment", "kN·m", self.clauses.bending)

        lost = (flange.width - self.effective_width(flange._replace(name=f"{flange.name},M"), 1)) * tube.t
        arm = (depth - tube.t) / 2
        shift = note(lost * arm / (tube.area - lost), f"ye,{axis}", "shift of the neutral axis", "mm")
        Wef = (inertia - lost * (arm**2 + tube.t**2 / 12) - (tube.area - lost) * shift**2) / (depth / 2 + shift)
        Wef = note(Wef, f"Wef,{axis}", "elastic modulus with the flange cut down", "mm³")
        of_flange = self.moment_of_box_flange(axis, flange, Mpl, W, Wef)
        of_web = self.limit_state(f"FLA,{axis}", web.slenderness, (2.42 * s, SLENDER_WEB * s), (Mpl, fy * W, 0.0))

        torsion = E * np.sqrt(tube.torsion_constant * tube.area)
        Mr = AFTER_RESIDUAL * fy * W
        slenderness = note(Lb / tube.gyration("y" if axis == "x" else "x"), "λLT", "lateral slenderness")
        limits = (0.13 * torsion / Mpl, 2 * torsion / Mr)
        moments = (Mpl, Mr, ratio(2 * Cb * torsion, slenderness))
        _, gain = self.gradient_effects(Cb)
        lateral = self.limit_state("FLT", slenderness, limits, moments, gain)
        return least(of_flange, of_web, np.where(depth > width, lateral, Mpl), 1.5 * W * fy)

    def moment_of_box_flange(self, axis: str, flange: Plate, Mpl: Value, W: Value, Wef: Value) -> Value:
        moments = Mpl, self.fy * Wef, self.fy * Wef**2 / W
        return self.limit_state(f"FLM,{axis}", flange.slenderness, (1.12 * self.s, 1.40 * self.s), moments)

    def moment_of_circle(self) -> Value:
        tube, fy, wall = self.section.tube, self.fy, self.roundness
        W = note(2 * tube.inertia.x / tube.h, "Wa", "elastic modulus of the steel", "mm³")
        buckling = np.where(wall <= 0.31 * self.s**2, (0.021 * self.E / wall + fy) * W, 0.33 * self.E * W / wall)
        Mpl = np.minimum(tube.modulus.x * fy, 1.5 * W * fy)
        return np.where(wall <= 0.07 * self.s**2, Mpl, np.minimum(Mpl, buckling))
