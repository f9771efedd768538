"""Bare steel members to chapter 5 of NBR 8800:2008."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import bilinear_interaction, column_curve, moment_share, sway_free_loads
from cfttui.codes.checks import Assessment, Check, Figure, Ratio
from cfttui.codes.materials import beyond_scope
from cfttui.codes.member import LONGER, MOST_KL_R, Forces, Span, critical_loads, geometric_slenderness, spans, sways
from cfttui.codes.nbr8800 import EDITION_2008, general
from cfttui.codes.nbr8800.steel_annexes import SLENDER_WEB, Clauses, Plate, SteelAnnexes
from cfttui.codes.standard import IDLE_ON_SECTION, NOT_CHECKED, Doubt, Idle
from cfttui.maths.arrays import UNBOUNDED, Axes, Value, each_axis, first
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.model.shapes import Tube
from cfttui.model.units import M

GAMMA_A2 = 1.35
MODES = ("flexural, about x", "flexural, about y", "torsional")


class Buckling(NamedTuple):
    chi: Value
    slenderness: Value
    effective_share: Value
    """Q, or Aef/Ag."""


def unbraced_length_m(column: Column, axis: str) -> float:
    """A lateral restraint must hold both sideways movement and twist. An end that can sway is no restraint."""
    sideways = column.free_length_m("y" if axis == "x" else "x")
    return max(sideways, column.free_length_m("z")) if column.Lb_m is None else column.Lb_m


def gradient_factor(column: Column, forces: Forces, axis: str) -> Value:
    """Cb (5.4.2.3). The end moments give it only when they are those of the unbraced length, and nothing sways."""
    end_to_end = math.isclose(unbraced_length_m(column, axis), column.length_m, rel_tol=LONGER - 1)
    if column.Cb or not end_to_end or any(sways(column, about) for about in "xyz"):
        return note(column.Cb or 1.0, "Cb", "moment gradient factor", clause="5.4.2.3")
    r = forces.end_ratio.about(axis)
    Cb: Value = 12.5 / (2.5 + 3 * (3 + r) / 4 + 4 * (1 + r) / 2 + 3 * np.abs(1 + 3 * r) / 4)
    return note(np.minimum(3, Cb), "Cb", "moment gradient factor", clause="5.4.2.3")


class Steel2008(SteelAnnexes):
    edition = EDITION_2008
    type = "steel"
    clauses = Clauses("5.3.4.1", "D.2.2", "E.1.1", "Table F.1", "F.3.2", "F.4.2", "Annex G")
    keys = frozenset(
        {"grade", "fy_MPa", "fu_MPa", "Ea_MPa", "partial_factors", "properties", "corner_radii_mm"}
        | {"Lz_m", "kz", "Lb_m", "Cb"}
    )
    ignores = frozenset({"partial_factors.concrete", "partial_factors.bars"})
    economical_use = 0.85
    assumptions: tuple[str, ...] = ("The section is doubly symmetric.",)
    not_checked = (*NOT_CHECKED, "rupture at holes", "concentrated forces on webs and flanges")
    kv_of_web: float = 5.0

    def assess(self, column: Column, forces: Forces) -> Assessment:
        span = spans(column)
        Ne = self.elastic_loads(column, span)
        NRd, buckling = self.compression(*Ne)
        MRd = each_axis(lambda axis: self.bending(column, forces, axis))
        ratios = [checks.AXIAL.of(forces.compression / NRd, "5.3.2", forces.compressed)]
        if forces.bent.any():
            ratios.append(self.interaction(column, forces, span, NRd, MRd))
        if forces.stretched.any():
            ratios.append(self.tension(forces, MRd))
        if forces.sheared.any():
            ratios.append(checks.SHEAR.of(self.shear_ratio(column, forces), "5.4.3", forces.sheared))
        slenderness = geometric_slenderness(self.section.gyration, span)
        ratios += self.slenderness_limits(slenderness, forces)
        figures = {checks.N_RD: NRd, checks.MX_RD: MRd.x, checks.MY_RD: MRd.y, checks.LAMBDA: buckling.slenderness}
        figures |= {checks.CHI: buckling.chi, checks.LOCAL: buckling.effective_share, checks.KL_R: slenderness}
        return Assessment(ratios, figures | dict(zip(checks.ELASTIC_LOADS, Ne, strict=True)))

    def tension(self, forces: Forces, MRd: Axes[Value]) -> Ratio:
        """Yielding and, where fu is known, rupture of a section without holes (5.2.2)."""
        stress = self.fy / self.gamma if self.fu is None else np.minimum(self.fy / self.gamma, self.fu / GAMMA_A2)
        n = forces.tension / note(self.section.area * stress, "Nt,Rd", "resistance to tension", "kN", "5.2.2")
        m = moment_share(forces.moment, MRd)
        return checks.TENSION.of(np.maximum(n, bilinear_interaction(n, m)), "5.2.2, 5.5.1.2", forces.stretched)

    def elastic_loads(self, column: Column, span: Axes[Span]) -> tuple[Value, Value, Value]:
        """Ne about x, y and z."""
        return *critical_loads(self.stiffness(), span, self.clauses.buckling_loads), self.torsional_load(column)

    def compression(self, Nex: Value, Ney: Value, Nez: Value) -> tuple[Value, Buckling]:
        """NRd (5.3.2)."""
        flexural = np.minimum(Nex, Ney)
        Ne = note(np.where(self.section.is_i, np.minimum(flexural, Nez), flexural), "Ne", "elastic buckling load", "kN")
        buckling = self.buckling(Ne)
        NRd = buckling.chi * buckling.effective_share * self.section.area * self.fy / self.gamma
        return note(NRd, "NRd", "resistance to compression", "kN", "5.3.2"), buckling

    def buckling(self, Ne: Value) -> Buckling:
        """5.3.3. The χ of the gross section only gives the plates their stress."""
        area = self.section.area
        gross = note(np.sqrt(area * self.fy / Ne), "λ0,1", "relative slenderness", clause="5.3.3.2")
        Q = self.effective_share(column_curve(gross, "5.3.3", "χ,1"))
        Q = note(Q, "Q", "reduction for local buckling", clause="F.1")
        slenderness = note(np.sqrt(Q * area * self.fy / Ne), "λ0", "relative slenderness", clause="5.3.3.2")
        return Buckling(column_curve(slenderness, "5.3.3"), slenderness, Q)

    def slenderness_ratio(self, check: Check, slenderness: Value, forces: Forces) -> Ratio:
        """KL/r ≤ 200 (5.3.4.1). A tie is free of it, unless it is a bent I section."""
        where = forces.compressed | (forces.has_moment & self.section.is_i)
        return check.of(slenderness / MOST_KL_R, self.clauses.slenderness, where)

    def slenderness_limits(self, slenderness: Value, forces: Forces) -> list[Ratio]:
        return [self.slenderness_ratio(checks.SLENDERNESS, slenderness, forces)]

    def bending(self, column: Column, forces: Forces, axis: str) -> Value:
        """MRd (5.4.2)."""
        Lb = note(unbraced_length_m(column, axis) * M, "Lb", "length between lateral restraints", "m")
        Cb = gradient_factor(column, forces, axis)
        Mn = self.section.by_kind(
            lambda: self.moment_of_i(axis, Lb, Cb), lambda: self.moment_of_box(axis, Lb, Cb), self.moment_of_circle
        )
        return note(Mn / self.gamma, f"M{axis},Rd", "resistance to bending", "kN·m", "5.4.2")

    def shear_reach(self, slenderness: Value, kv: float) -> Value:
        """The share of its yield strength in shear that a plate reaches before it buckles (5.4.3.1.1)."""
        plastic = 1.10 * np.sqrt(kv) * self.s
        elastic = 1.37 * np.sqrt(kv) * self.s
        buckling = np.where(slenderness <= elastic, plastic / slenderness, 1.24 * (plastic / slenderness) ** 2)
        return np.where(slenderness <= plastic, 1.0, buckling)

    def shear_ratio(self, column: Column, forces: Forces) -> Value:
        """V/VRd (5.4.3)."""

        def of_i() -> Value:
            web = self.shear_reach(self.web.slenderness, self.kv_of_web)
            flange = self.shear_reach(self.flange.slenderness, 1.2)
            return general.i_shear(self.section.i, forces, self.fy, self.gamma, Axes(web, flange))

        def of_tube() -> Value:
            reach = Axes(*(self.shear_reach(self.wall(side).slenderness, 5.0) for side in "hb"))
            return general.tube_shear(self.section.tube, column, forces, self.fy, self.E, self.gamma, reach)

        return self.section.by_kind(of_i, of_tube, of_tube)

    def interaction(self, column: Column, forces: Forces, span: Axes[Span], NRd: Value, MRd: Axes[Value]) -> Ratio:
        """Compression with bending (5.5.1.2)."""
        Ne1 = sway_free_loads(self.stiffness(), span, self.clauses.amplifier)
        moment = general.amplified_moments(column, forces, Ne1, span, self.clauses.amplifier)
        n = note(forces.compression / NRd, "n", "share of the resistance to compression")
        return checks.INTERACTION.of(bilinear_interaction(n, moment_share(moment, MRd)), "5.5.1.2", forces.bent)

    # Warnings and advice

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        return beyond_scope("fy", column.fy_MPa, general.MOST_FY)

    @classmethod
    def idle_keys(cls, column: Column) -> Idle:
        if isinstance(column.section, Tube):
            yield "G_MPa", notice(IDLE_ON_SECTION, column.section)

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from general.sway_doubts(column)
        is_cantilever = max(map(column.free_length_m, "xy")) * LONGER >= 2 * column.length_m
        if column.Cb is None and any(load.has_moment for load in column.loads):
            warning = notice("It passes only with the Cb of its end moments. If it is a cantilever, give Cb = 1.")
            yield Doubt.of("Cb", 1.0, warning)
        elif column.Cb and is_cantilever:
            template = "It passes only with the Cb given, but its K·L is that of a cantilever, which has Cb = 1."
            yield Doubt.of("Cb", 1.0, notice(template))
        if is_cantilever and column.given.isdisjoint({"kz", "Lz_m"}):
            warning = notice("It passes only if neither end can twist. If one is free, give kz = 2; if not, kz = 1.")
            yield Doubt.of("kz", 2.0, warning)

    @classmethod
    def advises(cls, column: Column) -> bool:
        return True

    def advise(self, column: Column, forces: Forces) -> Assessment:
        advice = Assessment(notices=list(self._warnings(forces)), labels=self._plate_classes())
        loads = [first(load) for load in self.elastic_loads(column, spans(column))]
        if min(loads) < UNBOUNDED:
            advice.labels[checks.MODE] = MODES[loads.index(min(loads))]
        return advice

    def _warnings(self, forces: Forces) -> Iterator[Notice]:
        is_bent = np.any(np.asarray(forces.moment.x) > 0)
        if is_bent and self.section.is_i[0] and first(self.web.slenderness) > SLENDER_WEB * first(self.s):
            yield notice("The web is slender in bending. Its rules are not implemented, so the section is refused.")
        if forces.stretched.any() and self.fu is None:
            yield notice("In tension, rupture is not checked: give fu_MPa, and check holes and connections yourself.")
        elif forces.stretched.any():
            yield notice("In tension, rupture at holes and connections is not checked.")

    def _plate_classes(self) -> dict[Figure, str]:
        def class_of(plate: Plate) -> str:
            return "slender" if first(plate.slenderness) > first(plate.limit) else "compact"

        if self.section.is_i[0]:
            return {checks.FLANGE: class_of(self.flange), checks.WEB: class_of(self.web)}
        if self.section.tube.circular[0]:
            return {}
        return {checks.FLANGE: class_of(self.wall("b")), checks.WEB: class_of(self.wall("h"))}
