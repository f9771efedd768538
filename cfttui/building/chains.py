"""Shortest paths: the cheapest sizes that can stand on each other, and the cheapest classes that never rise."""

from collections import Counter, deque
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Array, Index, Mask


def _from_below(costs: Array) -> Array:
    """By level and class, the least total up to there."""
    totals = costs.copy()
    for level in range(1, len(costs)):
        totals[level] += np.minimum.accumulate(totals[level - 1, ::-1])[::-1]
    return totals


def through_each_class(costs: Array) -> Array:
    """By level and class, the least total of any profile that passes there. Classes rise along the second axis."""
    from_above = np.zeros_like(costs)
    for level in range(1, len(costs)):
        from_above[-level - 1] = np.minimum.accumulate(from_above[-level] + costs[-level])
    return np.asarray(_from_below(costs) + from_above)


def cheapest_profile(costs: Array) -> tuple[float, Index]:
    """Its total, and the class of each level."""
    totals, profile = _from_below(costs), np.zeros(len(costs), dtype=int)
    least = 0
    for level in reversed(range(len(costs))):
        profile[level] = least = least + int(totals[level, least:].argmin())
    return float(totals[-1].min()) if len(costs) else 0.0, profile


class _Branches(NamedTuple):
    """Units that are as far from their roots, each on another parent."""

    units: Index
    parents: Index
    are_upper: bool


class Forest:
    """The units, joined by their splices. A line is a path; groups across lines make branches, and can make loops."""

    def __init__(self, units: int, splices: Index) -> None:
        self.splices = splices
        """Pairs of an upper and a lower unit."""
        neighbours: list[list[tuple[int, bool]]] = [[] for _ in range(units)]
        for upper, lower in splices.tolist():
            neighbours[lower].append((upper, True))
            neighbours[upper].append((lower, False))
        roots, depths, children = [], dict[int, int](), Counter[tuple[int, bool]]()
        steps: dict[tuple[int, bool, int], list[tuple[int, int]]] = {}
        for root in sorted(range(units), key=lambda unit: any(not is_upper for _, is_upper in neighbours[unit])):
            if root in depths:
                continue
            roots.append(root)
            depths[root], waiting = 0, deque([root])
            while waiting:
                parent = waiting.popleft()
                for unit, is_upper in neighbours[parent]:
                    if unit not in depths:
                        depths[unit] = depths[parent] + 1
                        children[parent, is_upper] += 1
                        steps.setdefault((depths[unit], is_upper, children[parent, is_upper]), []).append(
                            (unit, parent)
                        )
                        waiting.append(unit)
        self.roots = np.array(roots, dtype=int)
        in_order = ((np.array(pairs), are_upper) for (_, are_upper, _), pairs in sorted(steps.items()))
        self.steps = [_Branches(pairs[:, 0], pairs[:, 1], are_upper) for pairs, are_upper in in_order]


class Stacking:
    """A forest, with the sizes that are on offer. `stands_on` goes by the upper size and the lower."""

    def __init__(self, forest: Forest, stands_on: Mask) -> None:
        self.forest, self.stands_on = forest, stands_on
        self._fitting = {True: stands_on.T, False: stands_on}
        """By whether a child is the upper: for each size of its parent, those that it can have."""
        self._pairs = {}
        for is_upper, fitting in self._fitting.items():
            of_parent, of_child = np.nonzero(fitting)
            self._pairs[is_upper] = of_child, np.searchsorted(of_parent, np.arange(len(fitting)))

    def cheapest(self, costs: Array) -> tuple[float, Index]:
        """The total and each unit's size, from costs by unit and size. A splice that closes a loop is left out."""
        totals, forest = costs.copy(), self.forest
        for units, parents, are_upper in reversed(forest.steps):
            sizes, starts = self._pairs[are_upper]
            totals[parents] += np.minimum.reduceat(totals[units][:, sizes], starts, axis=1)
        chosen = np.zeros(len(costs), dtype=int)
        chosen[forest.roots] = totals[forest.roots].argmin(axis=1)
        for units, parents, are_upper in forest.steps:
            chosen[units] = np.where(self._fitting[are_upper][chosen[parents]], totals[units], np.inf).argmin(axis=1)
        return float(totals[forest.roots].min(axis=1).sum()), chosen

    def broken(self, sizes: Index) -> Index:
        """The splices that these sizes do not keep."""
        splices = self.forest.splices
        return splices[~self.stands_on[sizes[splices[:, 0]], sizes[splices[:, 1]]]]

    def buildable(self, costs: Array) -> Index | None:
        """Sizes that keep every splice. Where a loop breaks one, one of its two units is made to suit the other."""
        for yielding in (1, 0):
            narrowed = costs.copy()
            while True:
                total, sizes = self.cheapest(narrowed)
                if total == np.inf:
                    break
                if not len(broken := self.broken(sizes)):
                    return sizes
                # Settled one at a time, as each can settle others.
                kept, changed = broken[0, 1 - yielding], broken[0, yielding]
                narrowed[kept, np.arange(costs.shape[1]) != sizes[kept]] = np.inf
                narrowed[changed, ~self._fitting[not yielding][sizes[kept]]] = np.inf
        return None

    def possible(self, allowed: Mask) -> Mask:
        """By unit and size: without those that some neighbour has no size to suit."""
        upper, lower = self.forest.splices.T
        links = self.stands_on.astype(np.float32)
        while True:
            left = allowed.copy()
            np.logical_and.at(left, upper, allowed[lower].astype(np.float32) @ links.T > 0)
            np.logical_and.at(left, lower, allowed[upper].astype(np.float32) @ links > 0)
            if np.array_equal(left, allowed):
                return left
            allowed = left
