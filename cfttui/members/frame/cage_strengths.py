"""Whether a cage takes a column's hundreds of loads, from its strength at a few levels of N."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.nbr6118.column_forces import Basis, Demand, demand_on
from cfttui.codes.nbr6118.columns import ConcreteColumn, share_of_boundary
from cfttui.codes.nbr6118.section import Boundary, boundary
from cfttui.maths.arrays import Array, Axes, Index, first, ratio, take
from cfttui.members.frame.column_demands import ColumnDemands, Group
from cfttui.model.bars import Bars
from cfttui.model.column import Column
from cfttui.search.constraints import passes
from cfttui.sections.cages import Layouts
from cfttui.sections.concrete import Reinforced

LEVEL = 0.05
"""Of the concrete's squash load: the step of N at which strengths are found. Between two, a straight line is safe."""
NEAR_YIELD = 0.8
"""Of the bars' strength in tension."""

Sizes = tuple[float, float, float]
"""h, b and fck."""


@dataclass(frozen=True)
class Cages:
    """Those within the limits of a section, cheapest first."""

    sizes: Sizes
    basis: Basis
    fyd: float
    bars: list[Bars]
    layouts: Layouts
    sections: Reinforced
    costs: Array
    strengths: dict[tuple[int, int, float, float], Array]
    """By cage, level and buckling lengths: N, the most Mx, and the N whose minimum moments it would just take."""


class CageStrengths:
    def __init__(self, plain: Column) -> None:
        self.plain = plain
        self._known_boundaries: defaultdict[Hashable, dict[int, Array]] = defaultdict(dict)

    def holds(self, cages: Cages, row: int, others: Index, demands: ColumnDemands, group: Group) -> bool:
        """The `others` are likely to be asked about next, and cost little more to work out now."""
        step, N = LEVEL * first(cages.basis.squash), demands.net[group.rows]
        least_N, lengths = N.min(), (group.kx * group.length_m, group.ky * group.length_m)
        known, levels = cages.strengths, range(math.floor(least_N / step), math.floor(N.max() / step) + 2)
        if missing := [level for level in levels if (row, level, *lengths) not in known]:
            rows = others[others >= row]
            found = self._strengths(cages, rows, missing, group)
            for (i, level), (j, cage) in product(enumerate(missing), enumerate(rows.tolist())):
                known[cage, level, *lengths] = found[i, j]
        at, most_Mx, most_N = np.array([known[row, level, *lengths] for level in levels]).T
        Mx = np.asarray(demands.design.moment.x)[group.rows]
        if at[0] > least_N or not ((np.interp(N, at, most_Mx) >= Mx).all() and (np.interp(N, at, most_N) >= N).all()):
            return False
        return bool(least_N >= 0) or self._holds_near_yield(cages, row, N, Mx)

    def _holds_near_yield(self, cages: Cages, row: int, N: Array, Mx: Array) -> bool:
        """Close to pure tension the boundary is not convex, so those loads are tried in full."""
        near = -NEAR_YIELD * np.take(cages.sections.bars.area, row) * cages.fyd > N
        if not near.any():
            return True
        tension, moment = np.unique([-N[near], Mx[near]], axis=1)[..., None]
        rules, none = ConcreteColumn(take(cages.sections, np.array([row])), self.plain.materials), 0 * moment
        demand = Demand(none, tension, Axes(moment, none), Axes(none, none), Axes(none, none))
        return bool(passes(rules.use(demand, rules.section.bars.area).worst).all())

    def _strengths(self, cages: Cages, rows: Index, levels: list[int], group: Group) -> Array:
        """By level and cage. Even with no moment at its ends, a slender column bends out of the plane."""
        basis, sections = cages.basis, take(cages.sections, rows)
        column = replace(self.plain, length_m=group.length_m, kx=group.kx, ky=group.ky)
        N = np.array(levels)[:, None] * LEVEL * first(basis.squash)
        compression = np.maximum(N, 1)
        none = 0 * N, 0 * N
        centric = Forces.at_ends(compression / basis.gamma_n, Axes(none, none), Axes(0.0, 0.0), 1.0, 0.0)
        demand = demand_on(basis, column, centric)
        edge = self._boundaries(cages, rows, levels)
        rules = ConcreteColumn(sections, column.materials)
        # A level beyond the section's strength is moved back to it, where no moment is left.
        at = np.clip(N, -sections.bars.area * cages.fyd, rules.squash_load(sections.bars.area))
        most_N = ratio(compression, share_of_boundary(edge, edge.MRd, demand.minimum, ellipse=True))
        return np.dstack([at, *(np.where(at == N, each, 0.0) for each in (edge.Mx_beside(demand.moment.y), most_N))])

    def _boundaries(self, cages: Cages, rows: Index, levels: list[int]) -> Boundary:
        """By level and cage. They are the slow part, so columns of other lengths and stirrups share them."""
        basis, known = cages.basis, self._known_boundaries
        stirrups = np.take(cages.sections.stirrups.diameter, rows).tolist()
        keys = [(cages.sizes, cages.bars[row], size) for row, size in zip(rows, stirrups, strict=True)]
        if missing := [level for level in levels if any(level not in known[key] for key in keys)]:
            sections, N = take(cages.sections, rows), np.array(missing)[:, None] * LEVEL * basis.squash
            edge = boundary(sections, N, basis.squash, sections.bars.area, cages.fyd, two_layers=False)
            found = np.dstack([*edge.MRd, edge.ax, edge.ay])
            for key, by_level in zip(keys, found.swapaxes(0, 1), strict=True):
                known[key].update(zip(missing, by_level, strict=True))
        found = np.array([[known[key][level] for key in keys] for level in levels])
        return Boundary(Axes(found[..., 0], found[..., 1]), *np.split(found[..., 2:], 2, axis=-1))
