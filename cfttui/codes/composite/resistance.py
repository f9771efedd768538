"""The plastic resistances and the stiffness of a composite section."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Figure, Ratio
from cfttui.codes.standard import Point
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials, PartialFactors
from cfttui.model.notice import Notice, notice
from cfttui.model.units import plain
from cfttui.sections.composite import Composite, Stresses

S = TypeVar("S", bound=Composite)
S_co = TypeVar("S_co", bound=Composite, covariant=True)

STEEL_OPTIONS = frozenset({"grade", "fy_MPa", "partial_factors"})
CONCRETE_OPTIONS = frozenset({"fck_MPa", "Ec_MPa", "bars", "cover_mm", "fs_MPa"})
OPTIONS = STEEL_OPTIONS | CONCRETE_OPTIONS | {"connection"}
TUBE_OPTIONS = OPTIONS | {"corner_radii_mm"}
FCK_IN_SCOPE = 50
CONCRETE_SHARE = 0.6
"""Of Ec·Ic, in the effective stiffness."""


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


@dataclass(frozen=True)
class Resistance(Generic[S_co]):
    section: S_co
    basis: Basis
    stress: Stresses
    Npl: Value
    Npl_R: Value
    """Npl without the partial factors."""
    Nc: Value
    delta: Value
    EI: Axes[Value]
    Mpl: Axes[Value]
    Mmax: Axes[Value]
    Mpl_of_steel: Value
    """For bending about x."""


def steel_strengths(materials: Materials, most_fy: float) -> tuple[Value, Value, Value]:
    """fy as given, fy as it counts, and the bars' fs."""
    given = note(materials.fy_MPa, "fy", "yield strength of the steel", "MPa")
    fs = note(materials.fs_MPa, "fs", "yield strength of the bars", "MPa")
    if materials.fy_MPa <= most_fy:
        return given, given, fs
    return given, note(np.minimum(given, most_fy), "fy,lim", "fy, capped at the standard's scope", "MPa"), fs


def modulus_to_use(by_code: Value, materials: Materials) -> Value:
    """Ec as the project gives it, if it does. One that was given for another class can only lower the code's."""
    if materials.Ec_MPa is None:
        return by_code
    return np.minimum(by_code, materials.Ec_MPa) if materials.Ec_is_borrowed else materials.Ec_MPa


def scope_warnings(column: Column, most_fy: float) -> Iterator[Notice]:
    if column.fck_MPa and column.fck_MPa > FCK_IN_SCOPE:
        yield notice(
            "fck = {0} MPa is beyond the standard's scope, which ends at {1} MPa.",
            plain(column.fck_MPa),
            FCK_IN_SCOPE,
        )
    yield from steel_scope(column, most_fy)


def steel_scope(column: Column, most_fy: float) -> Iterator[Notice]:
    if column.fy_MPa and column.fy_MPa > most_fy:
        template = "{0} = {1} MPa is beyond the standard's scope: resistances use {2} MPa."
        yield notice(template, "fy", plain(round(column.fy_MPa, 1)), most_fy)


def with_bars(section: Composite, rest: Value, of_bars: Value) -> Value:
    """A sum whose last term is left out of the working when there are no bars."""
    return rest + of_bars if section.bars.present.any() else rest


def squash_load(section: Composite, stress: Stresses) -> Value:
    return with_bars(section, section.Aa * stress.steel + section.Ac * stress.concrete, section.bars.area * stress.bars)


def stiffness(section: Composite, basis: Basis, axis: str, concrete_share: Value) -> Value:
    plain_section = basis.Ea * section.Ia.about(axis) + concrete_share * basis.Ec * section.Ic.about(axis)
    return with_bars(section, plain_section, basis.Es * section.bars.inertia.about(axis))


def with_creep(r: Resistance[S], coefficient: Value, share: Value, symbol: str, clause: str) -> Resistance[S]:
    """Ec/(1 + φ·NG/N), and the stiffness that it gives. Each load has its own permanent `share`."""
    Ec = note(r.basis.Ec / (1 + coefficient * share), symbol, "modulus with creep", "MPa", clause)
    basis = replace(r.basis, Ec=Ec)

    def about(axis: str) -> Value:
        EI = stiffness(r.section, basis, axis, CONCRETE_SHARE)
        return note(EI, f"EIf,{axis}", "stiffness with any creep", "kN·m²", clause)

    return replace(r, basis=basis, EI=each_axis(about))


def resistance(section: S, basis: Basis, concrete_share: Value, clause: Clauses) -> Resistance[S]:
    gamma = basis.gamma
    stress = Stresses(
        note(basis.fy / gamma.steel, "fyd", "design strength of the steel", "MPa", clause.squash),
        note(
            basis.alpha * basis.fck / gamma.concrete,
            "fcd",
            "design strength of the concrete",
            "MPa",
            clause.squash,
        ),
        note(basis.fs / gamma.bars, "fsd", "design strength of the bars", "MPa", clause.squash),
    )
    Npl = note(squash_load(section, stress), "Npl,Rd", "squash load", "kN", clause.squash)
    unfactored = squash_load(section, Stresses(basis.fy, basis.alpha * basis.fck, basis.fs))

    def effective_stiffness(axis: str) -> Value:
        EI = stiffness(section, basis, axis, concrete_share)
        return note(EI, f"EIe,{axis}", "effective bending stiffness", "kN·m²", clause.stiffness)

    x, y = each_axis(lambda axis: section.plastic_moments(axis, stress, clause.bending))
    return Resistance(
        section=section,
        basis=basis,
        stress=stress,
        Npl=Npl,
        Npl_R=note(unfactored, "Npl,R", "squash load without partial factors", "kN", clause.stiffness),
        Nc=note(section.Ac * stress.concrete, "Nc", "resistance of the concrete alone", "kN", clause.bending),
        delta=note(section.Aa * stress.steel / Npl, "δ", "steel contribution ratio", clause=clause.delta),
        EI=each_axis(effective_stiffness),
        Mpl=Axes(x.at_no_force, y.at_no_force),
        Mmax=Axes(x.greatest, y.greatest),
        Mpl_of_steel=x.of_steel,
    )


def properties(r: Resistance[Composite]) -> list[Value]:
    section, basis = r.section, r.basis
    EA = with_bars(section, basis.Ea * section.Aa + basis.Ec * section.Ac, basis.Es * section.bars.area)
    return [basis.Ec, note(EA, "EA", "axial stiffness", "kN"), *r.EI]


def polygon(r: Resistance[Composite], axis: str) -> list[Point]:
    Mpl = r.Mpl.about(axis)
    return [
        Point("A", r.Npl, 0.0),
        Point("C", r.Nc, Mpl),
        Point("D", r.Nc / 2, r.Mmax.about(axis)),
        Point("B", 0.0, Mpl),
    ]


def moment_on_polygon(N: Value, Npl: Value, Nc: Value, Mc: Value, Md: Value) -> Value:
    """The moment at N on straight lines through (0, Mc), (Nc/2, Md), (Nc, Mc) and (Npl, 0)."""
    return np.where(Nc >= N, Md - (Md - Mc) * np.abs(2 * N / Nc - 1), ratio(Mc * (Npl - N), Npl - Nc))


def proportion_limits(r: Resistance[Composite], clause: str) -> list[Ratio]:
    return [checks.DELTA_MIN.of(ratio(0.2, r.delta), clause), checks.DELTA_MAX.of(r.delta / 0.9, clause)]


def aspect_ratio(h: Value, b: Value) -> Value:
    """0.2 ≤ h/b ≤ 5, as a ratio."""
    return np.maximum(h / b, b / h) / 5


def figures(r: Resistance[Composite], NRd: Value, chi: Value, slenderness: Value) -> dict[Figure, Value]:
    return {
        checks.N_RD: NRd,
        checks.MX_PL: r.Mpl.x,
        checks.MY_PL: r.Mpl.y,
        checks.DELTA: r.delta,
        checks.LAMBDA: slenderness,
        checks.CHI: chi,
        checks.N_PL: r.Npl,
    }
