"""A lower bound on the cost of a building, by Lagrangian relaxation, and its ascent by the volume algorithm.

Two things tie the lines together: each level's class, and the limit on products. Both are replaced by prices. A cell
takes any class, at a toll that its level gets back. A unit pays a worth for its size, and a product that could serve it
for less earns the difference as rent; the products with the greatest rents are credited. Each line is then a
shortest path. The bound holds whatever the prices are.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cfttui.building.chains import cheapest_profile
from cfttui.building.choices import UNCOUNTED, Choices
from cfttui.maths.arrays import Array, Index, Mask

MEMORY = 0.9
"""Of the direction, from step to step."""
FIRST_PACE, MOST_PACE, FASTER, SLOWER, MISSES = 0.1, 2.0, 1.3, 0.66, 5
NEAREST_TARGET, FARTHEST_TARGET = 1.002, 1.1
"""Times the bound."""


class Multipliers(NamedTuple):
    tolls: Array
    """By class and cell."""
    worths: Array
    """By unit and size, of all the sizes that there were."""


@dataclass(frozen=True)
class Relaxed:
    """The best design when only the prices tie it together."""

    bound: float
    at: Multipliers
    slope: Multipliers
    sizes: Index
    """By unit, as positions in `Choices.sizes`."""
    profile: Index
    products: Index
    rents: Array
    """Of each of `Choices.products`."""


@dataclass(frozen=True)
class Relaxation:
    choices: Choices
    most: int | None
    taken: frozenset[int] = frozenset()
    """Products that count towards the most, whether they are used or not."""

    @cached_property
    def is_limited(self) -> bool:
        return self.most is not None and len(self.taken.union(self.choices.products.tolist())) > self.most

    @cached_property
    def is_open(self) -> Mask:
        """For each product, whether it is yet to be taken or left."""
        return ~np.isin(self.choices.products, list(self.taken))

    @property
    def room(self) -> int:
        return len(self.choices.products) if self.most is None else self.most - len(self.taken)

    @cached_property
    def _by_product(self) -> tuple[Index, Index]:
        """The outlines that count, in the order of their products; and where each product starts."""
        product = self.choices.product
        order = np.argsort(product, kind="stable")[np.count_nonzero(product == UNCOUNTED) :]
        return order, np.searchsorted(product[order], self.choices.products)

    def solve(self, at: Multipliers) -> Relaxed:
        choices = self.choices
        units = np.arange(len(choices.own_costs))
        costs = choices.by_unit(choices.in_best_classes(at.tolls))
        floors = choices.by_size(costs)
        is_possible = np.isfinite(floors)
        worths = np.maximum(at.worths[:, choices.sizes], floors) if self.is_limited else floors
        of_lines, sizes = choices.stacking.cheapest(worths)
        of_levels, profile = cheapest_profile(choices.by_level(-at.tolls))

        slope = Multipliers(np.zeros_like(at.tolls), np.zeros_like(at.worths))
        slope.tolls[profile[choices.cell_level], np.arange(len(choices.cell_level))] -= 1
        outlines = choices.cheapest_of(sizes, costs)
        self._use_classes(slope, at, outlines, worths[units, sizes] <= floors[units, sizes])
        if not self.is_limited:
            no_rents = np.zeros(len(choices.products))
            return Relaxed(of_lines + of_levels, at, slope, sizes, profile, choices.products, no_rents)

        at = at._replace(worths=at.worths.copy())
        at.worths[:, choices.sizes] = worths = np.where(is_possible, worths, 0)
        slope.worths[units, choices.sizes[sizes]] += 1
        gains = np.maximum(worths[:, choices.size_place] - costs, 0)
        order, starts = self._by_product
        rents = np.maximum.reduceat(gains[:, order], starts, axis=1).sum(axis=0)  # each the better way round
        best_open = np.flatnonzero(self.is_open)[np.argsort(-rents[self.is_open], kind="stable")[: self.room]]
        products = np.concatenate([choices.products[~self.is_open], choices.products[best_open]])
        credited = 0.0
        for product in (UNCOUNTED, *products):
            if (own := np.flatnonzero(choices.product == product)).size:
                outlines = own[gains[:, own].argmax(axis=1)]
                earned = gains[units, outlines]
                credited += earned.sum()
                slope.worths[units, choices.size[outlines]] -= earned > 0
                self._use_classes(slope, at, outlines, earned > 0)
        return Relaxed(of_lines + of_levels - credited, at, slope, sizes, profile, products, rents)

    def _use_classes(self, slope: Multipliers, at: Multipliers, outlines: Index, counts: Mask) -> None:
        """Each cell of the units that count takes the class that is cheapest in its unit's outline."""
        choices = self.choices
        cells = np.flatnonzero(counts[choices.cell_unit])
        costs = choices.costs[:, cells, outlines[choices.cell_unit[cells]]] + at.tolls[:, cells]
        slope.tolls[np.where(choices.classes[choices.cell_level[cells]].T, costs, np.inf).argmin(axis=0), cells] += 1


def weights_of(choices: Choices) -> Multipliers:
    """Each price moves in proportion to the least cost of what it is on."""
    by_cell = choices.in_best_classes()
    return Multipliers(by_cell.min(axis=1)[None], choices.by_unit(by_cell).min(axis=1)[:, None])


class Ascent:
    """It steps from the best prices so far, along an average of the latest slopes."""

    def __init__(self, relaxation: Relaxation, start: Multipliers, weights: Multipliers) -> None:
        self.relaxation, self.weights = relaxation, weights
        self.best = self.latest = relaxation.solve(start)
        self._direction, self._pace, self._misses = self.best.slope, FIRST_PACE, 0
        self.product_use = np.zeros(relaxation.choices.product.max() + 1)
        self.class_use = np.zeros(relaxation.choices.classes.shape)
        """How often each has been chosen of late."""
        self._remember(self.best, 0)

    def _remember(self, found: Relaxed, memory: float) -> None:
        self.product_use *= memory
        self.product_use[found.products] += 1 - memory
        self.class_use *= memory
        self.class_use[np.arange(len(found.profile)), found.profile] += 1 - memory

    def narrow(self, relaxation: Relaxation) -> None:
        self.relaxation = relaxation
        self.best = self.latest = relaxation.solve(self.best.at)

    def _dot(self, one: Multipliers, other: Multipliers) -> float:
        return float(sum((w * a * b).sum() for w, a, b in zip(self.weights, one, other, strict=True)))

    def step(self, best_cost: float) -> bool:
        """False if there is no way up."""
        bound, direction = self.best.bound, self._direction
        if (length := self._dot(direction, direction)) < 1e-12:
            return False
        target = max(min(best_cost, FARTHEST_TARGET * bound), NEAREST_TARGET * bound)
        reach = self._pace * abs(target - bound) / length
        moved = (at + reach * w * way for at, w, way in zip(self.best.at, self.weights, direction, strict=True))
        self.latest = found = self.relaxation.solve(Multipliers(*moved))
        if found.bound > bound:
            self.best, self._misses = found, 0
            if self._dot(found.slope, direction) > 0:
                self._pace = min(FASTER * self._pace, MOST_PACE)
        else:
            self._misses += 1
            if self._misses % MISSES == 0:
                self._pace *= SLOWER
        blended = (MEMORY * way + (1 - MEMORY) * new for way, new in zip(direction, found.slope, strict=True))
        self._direction = Multipliers(*blended)
        self._remember(found, MEMORY)
        return True
