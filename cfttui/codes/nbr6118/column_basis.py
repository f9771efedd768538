"""A rectangular column's materials and design forces: all that does not depend on its bars."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.member import Forces, spans
from cfttui.codes.nbr6118 import materials
from cfttui.codes.nbr6118.materials import Strengths
from cfttui.codes.nbr6118.slenderness import Direction
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.concrete import Reinforced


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
        return [
            checks.SIDE_MIN.of(140 / least, "13.2.3"),
            checks.AREA_MIN.of(36_000 / self.Ac, "13.2.3"),
            checks.ASPECT.of(most / (5 * least), "14.4.2.4"),
            *materials.durability(self.fck, self.materials.cover_mm, self.materials.exposure),
        ]


@dataclass(frozen=True)
class Resistance:
    basis: Basis
    section: Reinforced


class Demand(NamedTuple):
    """Design forces, with γn and second order."""

    compression: Value
    tension: Value
    moment: Axes[Value]
    minimum: Axes[Value]
    slenderness: Axes[Value]


def demand_on(basis: Basis, column: Column, forces: Forces) -> Demand:
    N = note(basis.gamma_n * forces.compression, "Nd", "compression, with γn", "kN", "13.2.3")
    nu = note(N / (basis.Ac * basis.f.fcd), "ν", "relative axial force")
    lengths, method = spans(column), column.second_order_method
    ways = each_axis(lambda axis, h, span: Direction.of(axis, h, span, N, nu, method), Axes(basis.h, basis.b), lengths)

    def moment(axis: str, way: Direction, M: Value, r: Value) -> Value:
        MA = note(basis.gamma_n * M, f"MA,{axis}", "greater end moment, with γn", "kN·m")
        return MA if column.moments == "second-order" else way.total(MA, lengths.about(axis).end_ratio(r, axis))

    return Demand(
        N,
        basis.gamma_n * forces.tension,
        each_axis(moment, ways, forces.moment, forces.end_ratio),
        Axes(ways.x.total_minimum(), ways.y.total_minimum()),
        Axes(ways.x.slenderness, ways.y.slenderness),
    )
