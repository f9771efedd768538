"""What each column would cost in every outline and class. This is most of the work of a building's search."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice

import numpy as np

from cfttui.building.ties import Group, Ties
from cfttui.maths.arrays import Array, Index
from cfttui.members.column.optimize import fingerprint
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.model.shapes import rect
from cfttui.search import exact
from cfttui.search.bounds import SearchBounds, bounds_of, holding, offering, with_classes_in
from cfttui.search.lattice import LARGEST_SIDE
from cfttui.search.problem import Problem, Progress, unwatched
from cfttui.search.space import Candidates, Space
from cfttui.sections.families import FAMILIES

SHORTLISTED = ("encased", "concrete")
"""These have too many outlines to try them all on every column."""
RUNNERS_UP = 3
SHORTLISTS_SHARE = 0.3
"""Of the progress."""
SPREAD = 150
"""About so many outlines from all over a catalogue join its shortlist."""


@dataclass(frozen=True)
class CostTable:
    """Of one group."""

    space: Space
    values: Array
    """By class and outline of its space, the objective for a metre; infinite where it fails."""
    layouts: Index
    """The bars that give it."""

    def design(self, concrete: int, outline: int) -> Design:
        return self.space.design(Candidates(*np.array([[outline], [concrete], [self.layouts[concrete, outline]]])), 0)


def metres_of(group: Group) -> float:
    return sum(column.length_m * column.count for column in group)


class CostTables:
    """For each group. They hold for any limit on sections."""

    def __init__(self, ties: Ties, rates: Rates, progress: Progress) -> None:
        self.ties, self.rates = ties, rates
        self._own = [bounds_of(group) for group in ties.groups]
        self._alone: dict[int, list[tuple[Design, float]]] = {}
        self.is_whole = not any(bounds.type in SHORTLISTED for bounds in self._own)
        """Whether every outline was tried, as a proof needs."""
        self.suit_any_splices = not any(bounds.held_outline for bounds in self._own)
        first = 0.0 if self.is_whole else SHORTLISTS_SHARE
        self._searched = list(self._bounds(lambda share: progress(first * share)))
        known: dict[tuple[str, SearchBounds], CostTable] = {}
        self.tables: list[CostTable] = []
        for number, (group, bounds) in enumerate(zip(ties.groups, self._searched, strict=True)):
            progress(first + (1 - first) * number / len(ties.groups))
            if (key := (fingerprint(group, rates, "exact"), bounds)) not in known:
                problem = Problem(group, rates, bounds)
                known[key] = CostTable(problem.space, *exact.best_layouts(problem, unwatched))
            self.tables.append(known[key])

    def best_alone(self, number: int) -> list[tuple[Design, float]]:
        """A group's best designs, each with its objective for a metre, if no other column had a say."""
        if number not in self._alone:
            found = exact.best_by_product(Problem(self.ties.groups[number], self.rates), unwatched)
            self._alone[number] = list(islice(found, RUNNERS_UP))
        return self._alone[number]

    def unconstrained(self) -> float:
        """The sum of the groups' own optima."""
        total = 0.0
        for number, (group, table) in enumerate(zip(self.ties.groups, self.tables, strict=True)):
            values = [table.values.min(initial=np.inf)]
            if self._searched[number] is not self._own[number]:
                values += (value for _, value in self.best_alone(number))
            total += float(min(values)) * metres_of(group)
        return total

    def _bounds(self, progress: Progress) -> Iterator[SearchBounds]:
        """What one column holds is offered to the others, even if it is not in the catalogue or the prices."""
        ties, own = self.ties, self._own
        outlines = {
            unit: bounds.held_outline for unit, bounds in zip(ties.unit, own, strict=True) if bounds.held_outline
        }
        classes = {
            level: bounds.fck
            for level, bounds in zip(ties.level, own, strict=True)
            if level is not None and "fck" in bounds.held and bounds.fck[0] not in self.rates.prices.classes
        }
        shortlists = self._shortlists(progress)
        offered = cache(partial(offering, outlines=tuple(dict.fromkeys(outlines.values()))))
        for number, bounds in enumerate(own):
            if number in shortlists:
                bounds = replace(bounds, shortlist=shortlists[number])
            elif outlines and (wider := offered(bounds)) != bounds:
                bounds = wider
            if outline := outlines.get(ties.unit[number]):
                bounds = holding(bounds, outline)
            if (level := ties.level[number]) in classes and level is not None:
                bounds = with_classes_in(bounds, classes[level])
            yield bounds

    def _shortlists(self, progress: Progress) -> dict[int, tuple[Design, ...]]:
        """The best outlines of its neighbours: of its line if it is cast to size, or else of its whole catalogue."""
        pools: dict[object, list[int]] = {}
        for number, bounds in enumerate(self._own):
            if bounds.type in SHORTLISTED:
                progress(number / len(self._own))
                self.best_alone(number)
                pool = self.ties.stack[number] if bounds.type == "concrete" else bounds.products
                pools.setdefault((bounds.type, pool), []).append(number)
        shortlists: dict[int, tuple[Design, ...]] = {}
        for numbers in pools.values():
            best = [[replace(design.bare, properties=None) for design, _ in self._alone[n]] for n in numbers]
            outlines = [design for designs in best for design in designs]
            bounds = self._own[numbers[0]]
            if bounds.type == "concrete":
                outlines = _around([designs[0] for designs in best if designs], bounds.step)
            else:  # a neighbour of another type may need one that no column would choose
                stocked = FAMILIES[bounds.type].stocked(bounds.products)
                outlines += stocked[:: max(len(stocked) // SPREAD, 1) | 1]
            shortlists |= dict.fromkeys(numbers, tuple(dict.fromkeys(outlines)))
        return shortlists


def _around(outlines: Sequence[Design], step: float) -> list[Design]:
    """Each rectangle, and the least that covers it and all that are smaller, so that they can stand on each other."""
    found, h, b = list(outlines), 0.0, 0.0
    for design in sorted(outlines, key=lambda design: design.floor_area_m2):
        h, b = max(h, design.section.h), max(b, design.section.b)
        found.append(Design(rect(h, b)))
    # A storey's class may be lower than these were found in.
    margins = [step * math.ceil(size / step) for size in (50, 100)]
    return found + [Design(rect(h + more, b + more)) for more in margins if found and max(h, b) + more <= LARGEST_SIDE]
