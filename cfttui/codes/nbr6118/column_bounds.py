"""The checks of a column turned round: the most load that it takes, and the least steel that it needs."""

from collections.abc import Callable

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import slenderness
from cfttui.codes.nbr6118.column_basis import Basis, Resistance, demand_on
from cfttui.codes.nbr6118.column_checks import BARS, Use, squash_load, use_of
from cfttui.codes.nbr6118.column_stirrups import Shear, most_steel_per_mm
from cfttui.maths.arrays import Array, Axes, Mask, take
from cfttui.model.column import Column
from cfttui.model.units import M

LOADS_FOR_AREA = 4
"""The area of bars that is needed is found under this many of the worst loads."""


def _turning_point(holds: Callable[[Array], Mask], low: float, high: float) -> tuple[float, float]:
    """A narrow bracket on where a condition that holds at `low` stops holding."""
    for _ in range(4):
        tried = np.linspace(low, high, 14)
        last = int(np.cumprod(holds(tried[1:-1])).sum())
        low, high = tried[last], tried[last + 1]
    return low, high


def _worst(use: Use) -> Array:
    return np.asarray(np.max(np.broadcast_arrays(*use[:4]), axis=0), dtype=float)


def area_needed(r: Resistance, column: Column, forces: Forces) -> float:
    """Of bars placed as these are, for one section; infinite past a fifth of its area."""
    basis, most = r.basis, 0.2 * float(r.basis.Ac[0])
    use = _worst(use_of(r, demand := demand_on(basis, column, forces), r.section.bars.area))
    least = BARS.needed(basis.Ac, basis.f.fyd, demand.compression).max()
    demand = demand_on(basis, column, take(forces, np.argsort(-use[:, 0])[:LOADS_FOR_AREA]))

    def fails(areas: Array) -> Mask:
        return np.asarray((_worst(use_of(r, demand, areas[:, None, None])) > 1).any(axis=(1, 2)), dtype=bool)

    needed = _turning_point(fails, 0, most)[1]
    return max(needed, least) if needed < most else np.inf


def centric_resistance(r: Resistance, column: Column) -> float:
    """The greatest N without end moments, for one section: minimum moments and second order count."""

    def passes(N: Array) -> Mask:
        none, one = np.zeros((len(N), 1)), np.ones((len(N), 1))
        forces = Forces.given(N[:, None], Axes(none, none), Axes(one, one), Axes(none, none), column.length_m * M, 0.0)
        return _worst(use_of(r, demand_on(r.basis, column, forces), r.section.bars.area))[:, 0] <= 1

    return _turning_point(passes, 0, float(squash_load(r.basis, r.section.bars.area)[0]))[0]


def least_bars(h: Array, b: Array, fck: Array, column: Column, forces: Forces) -> Array:
    """An area of bars that no passing cage can have less than; infinite where none can pass.

    It comes from the upper-bound theorem: no section is stronger than one that is fully plastic, with all of its
    bars in two outer layers.
    """
    basis = Basis.of(h, b, h * b, fck, column.materials)
    demand, fyd, stress = demand_on(basis, column, forces), basis.f.fyd, basis.squash / basis.Ac
    N, room = demand.compression - demand.tension, column.cover_mm + 5 + BARS.least_diameter / 2
    yielding = [N - basis.squash, -N, BARS.needed(basis.Ac, fyd, demand.compression) * fyd]
    for depth, width, Md in zip((h, b), (b, h), map(np.maximum, demand.moment, demand.minimum), strict=True):
        lever = np.maximum(depth / 2 - room, 1)
        neutral = np.clip(depth / 2 - N / (stress * width), -lever, lever)
        yielding.append((Md - N * neutral - stress * width * (depth / 2 - neutral) ** 2 / 2) / lever)
    area = np.max(np.broadcast_arrays(*yielding), axis=(0, 1)) / fyd

    hopeless = [
        *(limit.value for limit in basis.limits()),
        area / (BARS.most_share * basis.Ac),
        np.maximum(*demand.slenderness) / slenderness.MOST * forces.compressed.any(),
        Shear.on(basis, forces, Axes(h / 2 - room, b / 2 - room)).share(most_steel_per_mm()).max(axis=0),
    ]
    return np.where(np.max(np.broadcast_arrays(*hopeless), axis=0) > 1 + 1e-6, np.inf, area * (1 - 1e-6))
