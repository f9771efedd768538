"""The simplified method for composite members, as far as NBR 8800, NBR 14323 and Eurocode 4 share it."""

from abc import abstractmethod
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import moment_share
from cfttui.codes.checks import PASSES_UP_TO, Assessment, Figure, Ratio
from cfttui.codes.materials import beyond_scope
from cfttui.codes.member import USUAL_PERMANENT_SHARE, Forces, Span, critical_loads, euler_load, member_length
from cfttui.codes.options import CreepOptions
from cfttui.codes.standard import BEYOND_A_GUESS, Doubt, Point, Rules, Stiffness
from cfttui.maths.arrays import Axes, Mask, Value, each_axis, first, ratio
from cfttui.maths.working import note, note_each
from cfttui.model.column import Column, Materials, PartialFactors
from cfttui.model.notice import Notice, notice
from cfttui.model.units import KN, KNM, plain, rounded
from cfttui.sections.composite import Composite, Stresses, plastic_and_greatest
from cfttui.sections.encased import Encased
from cfttui.sections.tubes import Tubes

FCK_IN_SCOPE = 50
MOST_SLENDERNESS = 2.0
SELF_BONDED_SHARE = 0.3
"""Above this N/Npl, no connectors are needed between the regions of load introduction."""


class Factors(NamedTuple):
    steel: Value
    concrete: Value
    bars: Value

    def unless(self, given: PartialFactors) -> "Factors":
        """A standard's partial factors, except where the project gives its own."""
        return Factors(
            note(given.steel or self.steel, "γa", "partial factor of the steel"),
            note(given.concrete or self.concrete, "γc", "partial factor of the concrete"),
            note(given.bars or self.bars, "γs", "partial factor of the bars"),
        )


class Clauses(NamedTuple):
    squash: str
    stiffness: str
    bending: str
    delta: str
    bond: str


@dataclass(frozen=True)
class Basis:
    """The strengths and moduli that a standard gives the materials."""

    nominal_fy: Value
    fy: Value
    """Capped at the standard's scope."""
    fck: Value
    fs: Value
    alpha: Value
    """The share of fck that the concrete reaches in this section."""
    gamma: Factors
    Ea: Value
    Ec: Value
    Es: Value


class SimplifiedMethod(Rules):
    section: Composite
    clauses: Clauses
    most_fy: float
    concrete_share: float = 0.6
    """Of Ec·Ic, in the effective stiffness."""
    ignores = frozenset({"connection.bearing_area_mm2"})

    def __init__(self, section: Composite, materials: Materials) -> None:
        super().__init__(section, materials)
        self.basis = basis = self.material_basis()
        gamma, clause = basis.gamma, self.clauses
        fyd = note(basis.fy / gamma.steel, "fyd", "design strength of the steel", "MPa", clause.squash)
        fcd = basis.alpha * basis.fck / gamma.concrete
        fcd = note(fcd, "fcd", "design strength of the concrete", "MPa", clause.squash)
        fsd = note(basis.fs / gamma.bars, "fsd", "design strength of the bars", "MPa", clause.squash)
        self.stress = Stresses(fyd, fcd, fsd)
        self.Npl = note(self.squash_load(self.stress), "Npl,Rd", "squash load", "kN", clause.squash)

        moments = each_axis(lambda axis: section.plastic_moments(axis, self.stress, clause.bending))
        self.Mpl, self.Mmax = plastic_and_greatest(moments)
        self.Mpl_of_steel = moments.x.of_steel

        unfactored = self.squash_load(Stresses(basis.fy, basis.alpha * basis.fck, basis.fs))
        self.Npl_R = note(unfactored, "Npl,R", "squash load without partial factors", "kN", clause.stiffness)
        self.Nc = note(section.Ac * fcd, "Nc", "resistance of the concrete alone", "kN", clause.bending)
        self.delta = note(section.Aa * fyd / self.Npl, "δ", "steel contribution ratio", clause=clause.delta)
        EI = each_axis(lambda axis: self.stiffness(axis, self.concrete_share, basis.Ec))
        self.EI = note_each(EI, "EIe,{}", "effective bending stiffness", "kN·m²", clause.stiffness)

    @abstractmethod
    def material_basis(self) -> Basis: ...

    def squash_load(self, stress: Stresses) -> Value:
        section = self.section
        unreinforced = section.Aa * stress.steel + section.Ac * stress.concrete
        return section.with_bars(unreinforced, section.bars.area * stress.bars)

    def stiffness(self, axis: str, concrete_share: float, Ec: Value) -> Value:
        section, basis = self.section, self.basis
        unreinforced = basis.Ea * section.Ia.about(axis) + concrete_share * Ec * section.Ic.about(axis)
        return section.with_bars(unreinforced, basis.Es * section.bars.inertia.about(axis))

    def with_creep(self, coefficient: Value, share: Value, symbol: str, clause: str) -> Self:
        """With Ec/(1 + φ·NG/N), and the stiffness that it gives. Each load has its own permanent `share`."""
        Ec = note(self.basis.Ec / (1 + coefficient * share), symbol, "modulus with creep", "MPa", clause)
        EI = each_axis(lambda axis: self.stiffness(axis, self.concrete_share, Ec))
        crept = copy(self)
        crept.basis = replace(self.basis, Ec=Ec)
        crept.EI = note_each(EI, "EIf,{}", "stiffness with any creep", "kN·m²", clause)
        return crept

    def proportion_limits(self, clause: str) -> list[Ratio]:
        return [checks.DELTA_MIN.of(ratio(0.2, self.delta), clause), checks.DELTA_MAX.of(self.delta / 0.9, clause)]

    def axial_stiffness(self) -> Value:
        section, basis = self.section, self.basis
        return section.with_bars(basis.Ea * section.Aa + basis.Ec * section.Ac, basis.Es * section.bars.area)

    def properties(self) -> list[Value]:
        return [self.basis.Ec, note(self.axial_stiffness(), "EA", "axial stiffness", "kN"), *self.EI]

    def long_term(self, column: Column, forces: Forces) -> Self:
        """With any creep that does not depend on the member's slenderness."""
        return self

    def for_analysis(self, column: Column) -> Stiffness:
        crept = self.long_term(column, Forces.of(column).most_lasting())
        return Stiffness(self.axial_stiffness(), self.EI, crept.EI, self.clauses.stiffness)

    def polygon(self, axis: str) -> list[Point]:
        return plastic_polygon(self.Npl, self.Nc, self.Mpl.about(axis), self.Mmax.about(axis))

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        if column.fck_MPa and column.fck_MPa > FCK_IN_SCOPE:
            template = "fck = {0} MPa is beyond the standard's scope, which ends at {1} MPa."
            yield notice(template, plain(column.fck_MPa), FCK_IN_SCOPE)
        yield from beyond_scope("fy", column.fy_MPa, cls.most_fy)

    def relative_slenderness(self, span: Axes[Span], clause: str) -> Value:
        """λ about the weaker axis."""
        Ne = critical_loads(self.EI, span, clause)
        return note(np.sqrt(self.Npl_R / np.minimum(Ne.x, Ne.y)), "λ", "relative slenderness", clause=clause)

    def slenderness_by_axis(self, span: Axes[Span], clause: str, mark: str = "") -> Axes[Value]:
        """λ about each axis, for sections whose buckling curves differ."""

        def about(axis: str, stiffness: Value, lengths: Span) -> Value:
            Ne = euler_load(stiffness, lengths.buckling)
            Ne = note(Ne, f"Ne{mark},{axis}", "elastic buckling load", "kN", clause)
            return note(np.sqrt(self.Npl_R / Ne), f"λ{mark}{axis}", "relative slenderness", clause=clause)

        return each_axis(about, self.EI, span)

    def slenderness_limit(self, slenderness: Value, forces: Forces, clause: str) -> Ratio:
        """A tie is free of it, unless it is a bent I section: that can still buckle sideways."""
        where = forces.compressed | forces.has_moment if isinstance(self.section, Encased) else forces.compressed
        return checks.SLENDERNESS.of(slenderness / MOST_SLENDERNESS, clause, where)

    def confined(
        self,
        tube: Tubes,
        column: Column,
        forces: Forces,
        span: Axes[Span],
        slenderness: Value,
        sound: Mask | bool,
        clause: str,
    ) -> Self:
        """With the greater squash load of a circular tube, where λ ≤ 0.5, e/D < 0.1 and the wall is `sound`."""
        if not tube.circular.any():
            return self
        if not (column.restrained_length_m("x") and column.restrained_length_m("y")):
            # Bracing does not make a long column a stub.
            Lx, Ly = (each.buckling or member_length(column) for each in span)
            Ne = np.minimum(euler_load(self.EI.x, Lx), euler_load(self.EI.y, Ly))
            slenderness = note(np.sqrt(self.Npl_R / Ne), "λc", "slenderness for confinement", clause=clause)
        N = forces.compression
        offset = note(ratio(np.hypot(*forces.moment), N) / tube.h, "e/D", "relative eccentricity", clause=clause)
        applies = tube.circular & (np.asarray(N) > 0) & sound & (slenderness <= 0.5) & (offset < 0.1)
        if not np.any(applies):
            return self

        steel_0 = note(np.minimum(1, 0.25 * (3 + 2 * slenderness)), "ηa0", "factor on the steel", clause=clause)
        concrete_0 = np.maximum(0, 4.9 - 18.5 * slenderness + 17 * slenderness**2)
        concrete_0 = note(concrete_0, "ηc0", "factor on the concrete", clause=clause)
        steel = note(steel_0 + (1 - steel_0) * 10 * offset, "ηa", "factor on the steel", clause=clause)
        concrete = note(concrete_0 * (1 - 10 * offset), "ηc", "factor on the concrete", clause=clause)
        gain = 1 + concrete * tube.t / tube.h * self.basis.fy / self.basis.fck
        stress = replace(self.stress, steel=steel * self.stress.steel, concrete=self.stress.concrete * gain)
        Npl = np.where(applies, np.maximum(self.Npl, self.squash_load(stress)), self.Npl)
        confined = copy(self)
        confined.Npl = note(Npl, "Npl,conf", "squash load with confinement", "kN", clause)
        return confined

    def tension(self, forces: Forces, moment_factor: Value, clause: str) -> list[Ratio]:
        """The steel and the bars alone take the force, on a straight line to the reduced plastic moment."""
        if not forces.stretched.any():
            return []
        section = self.section
        Nt = section.with_bars(section.Aa * self.stress.steel, section.bars.area * self.stress.bars)
        Nt = note(Nt, "Nt,Rd", "resistance to tension", "kN", clause)
        used = ratio(forces.tension, Nt) + moment_share(forces.moment, self.Mpl) / moment_factor
        return [checks.TENSION.of(used, clause, forces.stretched)]

    def figures(self, NRd: Value, chi: Value, slenderness: Value) -> dict[Figure, Value]:
        return {
            checks.N_RD: NRd,
            checks.MX_PL: self.Mpl.x,
            checks.MY_PL: self.Mpl.y,
            checks.DELTA: self.delta,
            checks.LAMBDA: slenderness,
            checks.CHI: chi,
            checks.N_PL: self.Npl,
        }

    def bond_strength(self) -> Value:
        """τRd in MPa (NBR 8800 table P.1, EN 1994 table 6.6)."""
        if isinstance(self.section, Encased):
            return 0.20 if self.section.partial else 0.30
        return np.where(self.section.interface.circular, 0.55, 0.40)

    def advise(self, column: Column, forces: Forces) -> Assessment:
        """Load introduction: whether bond alone can pass a beam's reaction between the steel and the concrete."""
        beam, contact, clause = column.connection, self.section.interface, self.clauses.bond
        if beam is None:
            return Assessment()
        V = note(abs(beam.V_kN) * KN, "Vb", "the beam's reaction", "kN")
        M = note(abs(beam.M_kNm) * KNM, "Mb", "the beam's end moment", "kN·m")
        in_bending = np.clip(self.Mpl_of_steel / self.Mpl.x, 0, 1)
        on_steel = beam.on == "steel"
        Vl = note(V * (1 - self.delta if on_steel else self.delta), "Vl", "force to be passed on", "kN", clause)
        Ml = note(M * (1 - in_bending if on_steel else in_bending), "Ml", "moment to be passed on", "kN·m", clause)

        u = note(contact.perimeter, "u", "perimeter of the contact", "mm")
        Lv = np.minimum(2 * contact.least_side, member_length(column) / 3)
        Lv = note(Lv, "Lv", "length of load introduction", "mm", clause)
        stress = note((Vl + Ml / contact.lever_arm) / (u * Lv), "τ", "bond stress", "MPa", clause)
        used = stress / note(self.bond_strength(), "τRd", "bond strength", "MPa", clause)

        advice = Assessment([checks.BOND.of(used, clause)], {checks.V_TRANSFER: Vl})
        if first(used) > PASSES_UP_TO:
            template = "Bond is not enough at the beam: provide connectors for {0} kN and {1} kN·m."
            advice.notices.append(notice(template, rounded(first(Vl) / KN), rounded(first(Ml) / KNM)))
        if np.any(np.asarray(forces.compression / self.Npl) <= SELF_BONDED_SHARE):
            template = "A load has N/Npl ≤ {0}: the need for connectors away from the beam is not checked."
            advice.notices.append(notice(template, SELF_BONDED_SHARE))
        return advice


def plastic_polygon(Npl: Value, Nc: Value, Mpl: Value, Mmax: Value) -> list[Point]:
    return [Point("A", Npl, 0.0), Point("C", Nc, Mpl), Point("D", Nc / 2, Mmax), Point("B", 0.0, Mpl)]


def moment_on_polygon(N: Value, Npl: Value, Nc: Value, Mc: Value, Md: Value) -> Value:
    """The moment at N on straight lines through (0, Mc), (Nc/2, Md), (Nc, Mc) and (Npl, 0)."""
    return np.where(Nc >= N, Md - (Md - Mc) * np.abs(2 * N / Nc - 1), ratio(Mc * (Npl - N), Npl - Nc))


def aspect_ratio(h: Value, b: Value) -> Value:
    """0.2 ≤ h/b ≤ 5, as a ratio."""
    return np.maximum(h / b, b / h) / 5


def creep_doubts(column: Column) -> Iterator[Doubt]:
    """Design loads do not say how much of them is permanent."""
    is_given = CreepOptions.of(column).permanent_fraction is not None
    if not is_given and any(load.permanent_share is None for load in column.loads):
        template = "It passes only with the guess that {0} % of N is permanent. Give permanent_fraction, or actions."
        warning = notice(template, round(100 * USUAL_PERMANENT_SHARE))
        yield Doubt("permanent_fraction", warning, _all_permanent, BEYOND_A_GUESS)


def _all_permanent(column: Column) -> Column:
    loads = (replace(load, permanent_share=1.0) if load.permanent_share is None else load for load in column.loads)
    return replace(column, loads=tuple(loads))
