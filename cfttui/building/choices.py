"""A building's search as plain arrays: an outline for each unit and a class for each level, from few products."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cfttui.building.chains import Forest, Stacking, through_each_class
from cfttui.maths.arrays import Array, Index, Mask

UNCOUNTED = 0
"""The product of the outlines that the limit leaves out: those of concrete, and those that are used already."""


class Pick(NamedTuple):
    """One design of the whole."""

    cost: float
    outlines: Index
    """By unit, as `Choices.numbers` has them."""
    classes: Index
    """By level."""


@dataclass(frozen=True, eq=False)
class Choices:
    """A cell is the columns that share a unit and a level. Cells go by level, and outlines by size."""

    costs: Array
    """By class, cell and outline; infinite where a column fails."""
    own_costs: Array
    """By unit and outline: of the columns that are in no level, each in its best class."""
    cell_unit: Index
    cell_level: Index
    classes: Mask
    """By level and class: those that are left."""
    numbers: Index
    """Of its outlines, among all that there were."""
    size: Index
    product: Index
    stands_on: Mask
    """By the upper size and the lower, of all that there were."""
    forest: Forest

    @cached_property
    def sizes(self) -> Index:
        """Those that its outlines have."""
        return np.unique(self.size)

    @cached_property
    def size_starts(self) -> Index:
        return np.searchsorted(self.size, self.sizes)

    @cached_property
    def size_place(self) -> Index:
        """For each outline, the position of its size in `sizes`."""
        return np.searchsorted(self.sizes, self.size)

    @cached_property
    def products(self) -> Index:
        """Those that count."""
        return np.setdiff1d(self.product, [UNCOUNTED])

    @cached_property
    def stacking(self) -> Stacking:
        return Stacking(self.forest, self.stands_on[np.ix_(self.sizes, self.sizes)])

    @cached_property
    def _layers(self) -> list[Index]:
        """The cells, in sets that each have a unit only once."""
        order = np.argsort(self.cell_unit, kind="stable")
        rank = np.arange(len(order)) - np.searchsorted(self.cell_unit[order], self.cell_unit[order])
        return [order[rank == layer] for layer in range(rank.max(initial=-1) + 1)]

    def by_unit(self, by_cell: Array) -> Array:
        """Costs by cell and outline, summed with the units' own."""
        total = self.own_costs.copy()
        for cells in self._layers:
            total[self.cell_unit[cells]] += by_cell[cells]
        return total

    def by_level(self, by_cell: Array) -> Array:
        """From values by class and cell, their sums by level and class; infinite for a class that is not left."""
        sums = np.zeros(self.classes.shape)
        np.add.at(sums, self.cell_level, by_cell.T)
        return np.where(self.classes, sums, np.inf)

    def by_size(self, by_outline: Array) -> Array:
        """The least."""
        return np.minimum.reduceat(by_outline, self.size_starts, axis=1)

    def cheapest_of(self, sizes: Index, by_outline: Array) -> Index:
        """For each unit, the cheapest outline of a size, given by its position."""
        return np.asarray(np.where(self.size_place == sizes[:, None], by_outline, np.inf).argmin(axis=1))

    def in_best_classes(self, added: Array | None = None) -> Array:
        """By cell and outline, with something added by class and cell."""
        added = np.where(self.classes[self.cell_level].T, 0.0 if added is None else added, np.inf)
        least = np.full(self.costs.shape[1:], np.inf)
        for costs, extra in zip(self.costs, added, strict=True):
            if (cells := np.flatnonzero(np.isfinite(extra))).size:
                rows = slice(cells[0], cells[-1] + 1)
                np.minimum(least[rows], costs[rows] + extra[rows, None], out=least[rows])
        return least

    def only(self, outlines: Mask) -> "Choices":
        if outlines.all():
            return self
        kept = np.flatnonzero(outlines)
        names = ("costs", "own_costs", "numbers", "size", "product")
        return replace(self, **{name: getattr(self, name).take(kept, axis=-1) for name in names})

    def within(self, outlines: Mask, classes: Mask, sizes: Mask | None = None) -> "Choices | None":
        """With all that is then of no use taken out too. None if no design is left. `sizes` go by unit and size."""
        if not outlines.any():
            return None
        left = replace(self.only(outlines), classes=self.classes & classes)
        if sizes is not None:
            left = replace(left, own_costs=np.where(sizes[:, left.size], left.own_costs, np.inf))
        passing = left.by_unit(left.in_best_classes())
        usable = np.isfinite(passing) & left.stacking.possible(np.isfinite(left.by_size(passing)))[:, left.size_place]
        serves = np.array([(np.isfinite(costs) & usable[left.cell_unit]).any(axis=1) for costs in left.costs])
        on_a_profile = np.isfinite(through_each_class(left.by_level(np.where(serves, 0.0, np.inf))))
        if not (usable.any(axis=1).all() and on_a_profile.any(axis=1).all()):
            return None
        left = replace(left, own_costs=np.where(usable, left.own_costs, np.inf), classes=on_a_profile)
        return left.only(np.asarray(usable.any(axis=0)))

    def narrowed(self) -> "Choices | None":
        return self.within(np.ones(len(self.size), dtype=bool), self.classes)

    def without_levels(self) -> "Choices":
        """With each cell in its own best class."""
        none = np.zeros(0, dtype=int)
        return replace(
            self,
            costs=self.costs[:, :0],
            own_costs=self.by_unit(self.in_best_classes()),
            cell_unit=none,
            cell_level=none,
            classes=self.classes[:0],
        )

    def without_stacking(self) -> "Choices":
        """Nor levels: the plain p-median problem."""
        return replace(
            self.without_levels(),
            size=0 * self.size,
            stands_on=np.ones((1, 1), dtype=bool),
            forest=Forest(len(self.own_costs), np.zeros((0, 2), dtype=int)),
        )

    @cached_property
    def ceiling(self) -> float:
        """More than any design costs."""
        dearest = [np.max(each, axis=-1, where=np.isfinite(each), initial=0) for each in (self.own_costs, *self.costs)]
        return float(1.01 * (dearest[0].sum() + np.max(dearest[1:], axis=0).sum()) + 1)
