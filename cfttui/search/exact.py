"""The proven optimum.

Candidates are taken in rank order, and one is only ever dropped for failing a real check under a real
load, so the first to survive is the optimum. Nothing is assumed about how the rules behave. The speed comes
from trying one likely load on thousands of candidates, and all the loads on only a few.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from cfttui.maths.arrays import Array, Index, Mask, take
from cfttui.model.design import Design
from cfttui.search.constraints import LoadedColumn, passes, worst
from cfttui.search.problem import DESIGNS_KEPT, Problem, Progress, Solution
from cfttui.search.space import Block, Candidates, Filter

FEW = 48
"""So many candidates are always few enough to meet all the loads at once."""
MOST_AT_ONCE = 24_000
"""Candidates times loads."""


def search(problem: Problem, progress: Progress) -> Solution[Design]:
    if problem.space.empty:
        return Solution("exact")
    designs = tuple(design for design, _ in islice(best_by_product(problem, progress), DESIGNS_KEPT))
    if designs:
        return Solution("exact", designs)
    return Solution("exact", nearest_miss=problem.space.nearest_miss(_heaviest_first(problem), lambda: progress(0.99)))


def best_by_product(problem: Problem, progress: Progress) -> Iterator[tuple[Design, float]]:
    """The best passing design on each product that has one, best first, with its objective for a metre."""
    space = problem.space
    found = np.zeros(len(space), dtype=bool)
    for passing in _passing(problem, progress, lambda candidates: ~found[space.product[candidates.outline]]):
        values = space.measure(passing, problem.bounds.objective).tolist()
        for row, product in enumerate(space.product[passing.outline].tolist()):
            if not found[product]:
                found[product] = True
                yield space.design(passing, row), values[row]


def best_layouts(problem: Problem, progress: Progress) -> tuple[Array, Index]:
    """By class and outline: the objective for a metre of the best design that passes, or infinity; and its bars."""
    space = problem.space
    values = np.full((len(space.classes), len(space)), np.inf)
    layouts = np.zeros(values.shape, dtype=np.int16)

    def is_open(candidates: Candidates) -> Mask:
        return np.asarray(np.isinf(values[candidates.concrete, candidates.outline]))

    for passing in _passing(problem, progress, is_open, wants_many=True):
        _, firsts = np.unique(passing.concrete * len(space) + passing.outline, return_index=True)
        best = take(passing, firsts)
        values[best.concrete, best.outline] = space.measure(best, problem.bounds.objective)
        layouts[best.concrete, best.outline] = best.layout
    return values, layouts


def front(problem: Problem, progress: Progress, other: str) -> Iterator[Design]:
    """In rank order, each passing design that is better by another objective than all before it."""
    space, least = problem.space, np.inf

    def is_better(candidates: Candidates) -> Mask:
        return space.measure(candidates, other) < least

    for passing in _passing(problem, progress, is_better):
        for row, value in enumerate(space.measure(passing, other)):
            if value < least:
                least = value
                yield space.design(passing, row)


def _heaviest_first(problem: Problem) -> list[LoadedColumn]:
    return sorted(problem.members, key=lambda member: -member.load_sizes.max())


def _passing(problem: Problem, progress: Progress, wanted: Filter, wants_many: bool = False) -> Iterator[Candidates]:
    """Batches of passing candidates, in rank order. `wanted` may grow stricter between them."""
    space = problem.space
    if space.empty:
        return
    lead, *others = members = _heaviest_first(problem)
    probe = int(lead.load_sizes.argmax())
    largest = max(FEW, MOST_AT_ONCE // len(lead.column.loads))
    size = largest if wants_many else space.shortlist

    for done, block in space.blocks(members, wanted):
        progress(done)
        alive = np.flatnonzero(wanted(block.candidates))
        if alive.size:
            alive = alive[_survive(lead, block, probe)[alive]]
        while alive.size:
            shortlist, alive = take(block, alive[:size]), alive[size:]
            failed = ~passes(worst(lead.load_demands(shortlist.resistance)))
            passing = take(shortlist.candidates, np.flatnonzero(~failed.any(axis=0)))
            for member in others:
                if len(passing):
                    demands = member.all_demands(space.sections(passing, member.column.detailing))
                    passing = take(passing, passes(worst(demands).max(axis=0)))
            if len(passing):
                yield passing
            size = min(2 * size, largest)
            alive = alive[wanted(take(block.candidates, alive))]
            # Most of the shortlist failed, so the load that failed the most of it is a better probe.
            if alive.size > FEW and 2 * len(passing) < len(shortlist.candidates) and failed.any():
                probe = int(failed.sum(axis=1).argmax())
                alive = alive[_survive(lead, take(block, alive), probe)]


def _survive(member: LoadedColumn, block: Block, load: int) -> Mask:
    return passes(worst(member.load_demands(block.resistance, load))[0])
