"""A rectangular column's materials and design forces: all that does not depend on its bars."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.member import Forces, Span, spans
from cfttui.codes.nbr6118 import detailing, materials
from cfttui.codes.nbr6118.materials import Strengths
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import EXPOSURES, Column, Materials, Options
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Flag

MOST_SLENDERNESS = 90.0
"""Beyond it the approximate methods do not hold, and creep must be counted."""
LEAST_LIMIT = 35.0
DEPTH_OVER_GYRATION = 3.46
"""Of a rectangle: √12."""
MOST_ASPECT = 5
"""Of its sides. Beyond it, a column is a wall (14.4.2.4)."""


@dataclass(frozen=True, kw_only=True)
class ConcreteOptions(Options):
    stirrup_rules = detailing.STIRRUPS

    exposure: str = key(Choice(*EXPOSURES), "Exposure", "The class that sets the least cover and fck", "II")
    second_order_method: str = key(
        Choice("stiffness", "curvature"), "Second order", "Which approximate method", "stiffness", member_only=True
    )
    section_model: str = key(
        Choice("biaxial", "two-layers"),
        "Section model",
        "two-layers takes each axis alone, with all bars at two faces: unsafe, and only for comparisons",
        "biaxial",
    )
    minimum_moment: bool = key(
        Flag(),
        "Minimum moment",
        "Unsafe when false, and only for comparisons: the minimum moment is then not checked",
        True,
        member_only=True,
    )
    bar_model: str = key(
        Choice("detailed", "area-only"),
        "Bar model",
        "Unsafe as area-only, and only for comparisons: any area of steel, centred at the cover, with no stirrups",
        "detailed",
    )

    @property
    def area_only(self) -> bool:
        return self.bar_model == "area-only"


@dataclass(frozen=True)
class Basis:
    h: Value
    b: Value
    Ac: Value
    fck: Value
    squash: Value
    gamma_n: Value
    materials: Materials

    @staticmethod
    def of(h: Value, b: Value, Ac: Value, fck: Value, given: Materials) -> "Basis":
        gamma_n = note(np.maximum(1, 1.95 - np.minimum(h, b) / 200), "γn", "factor for a thin column", clause="13.2.3")
        basis = Basis(h, b, Ac, fck, 0.0, gamma_n, given)
        squash = materials.SUSTAINED * basis.f.fcd * Ac
        return replace(basis, squash=note(squash, "Nc", "squash load of the concrete", "kN", "17.2.2"))

    @property
    def f(self) -> Strengths:
        factors = self.materials.partial_factors
        return materials.strengths(self.fck, self.materials.fs_MPa, factors.concrete, factors.bars)

    def limits(self) -> list[Ratio]:
        least, most = np.minimum(self.h, self.b), np.maximum(self.h, self.b)
        options = ConcreteOptions.of(self.materials)
        durability = materials.durability(self.fck, self.materials.cover_mm, options.exposure)
        if options.area_only:
            durability = [each for each in durability if each.check != checks.COVER]
        return [
            checks.SIDE_MIN.of(140 / least, "13.2.3"),
            checks.AREA_MIN.of(36_000 / self.Ac, "13.2.3"),
            checks.ASPECT.of(most / (MOST_ASPECT * least), "14.4.2.4"),
            *durability,
        ]


def slenderness_ratio(axis: str, h: Value, span: Span) -> Value:
    return note(DEPTH_OVER_GYRATION * span.second_order / h, f"λ{axis}", "slenderness ratio", clause="15.8.2")


class Direction(NamedTuple):
    """The column's own second-order effect about one axis, by the standard-column methods (15.8)."""

    axis: str
    h: Value
    le: Value
    slenderness: Value
    N: Value
    nu: Value
    method: str

    @property
    def minimum(self) -> Value:
        return note(self.N * (15 + 0.03 * self.h), f"M1min,{self.axis}", "minimum moment", "kN·m", "11.3.3.4.3")

    def _total(self, M1: Value, name: str) -> Value:
        h, N, le = self.h, self.N, self.le
        if self.method == "curvature":
            return M1 + N * le**2 / 10 * 0.005 / (h * np.maximum(self.nu + 0.5, 1))
        half = note((M1 + N * le**2 / (1600 * h) - N * h / 5) / 2, f"B{name}", "term of the quadratic", "kN·m")
        return half + np.sqrt(half**2 + N * h * M1 / 5)

    @property
    def _clause(self) -> str:
        return "15.8.3.3.2" if self.method == "curvature" else "15.8.3.3.3"

    def total_minimum(self) -> Value:
        """The minimum moment with its own second-order effect (15.3.2)."""
        M1, name = self.minimum, f"min,{self.axis}"
        total = np.where(self.slenderness > LEAST_LIMIT, self._total(M1, name), M1)
        return note(total, f"Mtot,{name}", "minimum moment, with second order", "kN·m", self._clause)

    def total(self, MA: Value, r: Value) -> Value:
        axis = self.axis
        uniform = np.where(self.minimum > MA, 1.0, np.maximum(0.6 + 0.4 * r, 0.4))
        uniform = note(uniform, f"αb,{axis}", "factor for the end moments", clause="15.8.2")
        offset = np.where(self.N > 0, 12.5 * ratio(MA, self.N * self.h), 0.0)
        limit = np.clip((25 + offset) / uniform, LEAST_LIMIT, MOST_SLENDERNESS)
        limit = note(limit, f"λ1,{axis}", "slenderness up to which second order is ignored", clause="15.8.2")
        total = np.where(self.slenderness > limit, np.maximum(self._total(uniform * MA, axis), MA), MA)
        return note(total, f"M{axis},Sd", "design moment", "kN·m", self._clause)


class Demand(NamedTuple):
    """Design forces, with γn and second order."""

    compression: Value
    tension: Value
    moment: Axes[Value]
    minimum: Axes[Value]
    slenderness: Axes[Value]


def demand_on(basis: Basis, column: Column, forces: Forces, lengths: Axes[Span] | None = None) -> Demand:
    """Over the column's own lengths, unless others are given."""
    N = note(basis.gamma_n * forces.compression, "Nd", "compression, with γn", "kN", "13.2.3")
    nu = note(N / (basis.Ac * basis.f.fcd), "ν", "relative axial force")
    lengths = lengths or spans(column)
    options = ConcreteOptions.of(column)

    def direction(axis: str, h: Value, span: Span) -> Direction:
        return Direction(
            axis, h, span.second_order, slenderness_ratio(axis, h, span), N, nu, options.second_order_method
        )

    x, y = each_axis(direction, Axes(basis.h, basis.b), lengths)

    def moment(axis: str, about: Direction, M: Value, r: Value) -> Value:
        MA = note(basis.gamma_n * M, f"MA,{axis}", "greater end moment, with γn", "kN·m")
        return MA if column.moments == "second-order" else about.total(MA, lengths.about(axis).end_ratio(r, axis))

    total = each_axis(moment, Axes(x, y), forces.moment, forces.end_ratio)
    minimum = Axes(x.total_minimum(), y.total_minimum()) if options.minimum_moment else Axes(0.0, 0.0)
    return Demand(N, basis.gamma_n * forces.tension, total, minimum, Axes(x.slenderness, y.slenderness))
