"""The plastic resistances and the stiffness of a composite section."""

from abc import abstractmethod
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.standard import Point, Rules
from cfttui.maths.arrays import Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Materials, PartialFactors
from cfttui.sections.composite import Composite, Stresses, plastic_and_greatest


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


class PlasticSection(Rules):
    """As NBR 8800, NBR 14323 and Eurocode 4 all take it."""

    section: Composite
    clauses: Clauses
    concrete_share: float = 0.6
    """Of Ec·Ic, in the effective stiffness."""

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

        def effective_stiffness(axis: str) -> Value:
            EI = self.stiffness(axis, self.concrete_share, basis.Ec)
            return note(EI, f"EIe,{axis}", "effective bending stiffness", "kN·m²", clause.stiffness)

        self.EI = each_axis(effective_stiffness)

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

        def about(axis: str) -> Value:
            EI = self.stiffness(axis, self.concrete_share, Ec)
            return note(EI, f"EIf,{axis}", "stiffness with any creep", "kN·m²", clause)

        crept = copy(self)
        crept.basis, crept.EI = replace(self.basis, Ec=Ec), each_axis(about)
        return crept

    def proportion_limits(self, clause: str) -> list[Ratio]:
        return [checks.DELTA_MIN.of(ratio(0.2, self.delta), clause), checks.DELTA_MAX.of(self.delta / 0.9, clause)]

    def properties(self) -> list[Value]:
        section, basis = self.section, self.basis
        EA = section.with_bars(basis.Ea * section.Aa + basis.Ec * section.Ac, basis.Es * section.bars.area)
        return [basis.Ec, note(EA, "EA", "axial stiffness", "kN"), *self.EI]

    def polygon(self, axis: str) -> list[Point]:
        return plastic_polygon(self.Npl, self.Nc, self.Mpl.about(axis), self.Mmax.about(axis))


def plastic_polygon(Npl: Value, Nc: Value, Mpl: Value, Mmax: Value) -> list[Point]:
    return [Point("A", Npl, 0.0), Point("C", Nc, Mpl), Point("D", Nc / 2, Mmax), Point("B", 0.0, Mpl)]


def moment_on_polygon(N: Value, Npl: Value, Nc: Value, Mc: Value, Md: Value) -> Value:
    """The moment at N on straight lines through (0, Mc), (Nc/2, Md), (Nc, Mc) and (Npl, 0)."""
    return np.where(Nc >= N, Md - (Md - Mc) * np.abs(2 * N / Nc - 1), ratio(Mc * (Npl - N), Npl - Nc))


def aspect_ratio(h: Value, b: Value) -> Value:
    """0.2 ≤ h/b ≤ 5, as a ratio."""
    return np.maximum(h / b, b / h) / 5
