"""The proven optimum.

Candidates are taken in rank order, and one is only ever dropped for failing a real check under a real
load, so the first to survive is the optimum. Nothing is assumed about how the rules behave. The speed comes
from trying one likely load on thousands of candidates, and all the loads on only a few.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

import numpy as np

from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array, Mask, take
from cfttui.model.design import Design
from cfttui.search.lattice import Lattice
from cfttui.search.problem import DESIGNS_KEPT, LoadedColumn, Problem, Progress, passes, severity, worst
from cfttui.search.solution import Solution
from cfttui.search.space import Candidates, Catalogued
from cfttui.search.stock import Block, resisted, stock_for, within_limits

SHORTLIST = 48
"""How many candidates first meet all the loads at once. It doubles each time."""
FEW, SLICE = 4, 256
"""The same, and the most in a block, where each check is an iterative analysis."""
MOST_AT_ONCE = 24_000
"""Candidates times loads."""
LEVER_ARM = 80.0
"""In mm; it weighs moments against forces when guessing the worst load. Only the speed depends on it."""


def search(problem: Problem, progress: Progress) -> Solution[Design]:
    if problem.space.empty:
        return Solution("exact")
    designs = tuple(design for design, _ in islice(best_by_product(problem, progress), DESIGNS_KEPT))
    return Solution("exact", designs, None if designs else nearest_miss(problem, progress))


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


def _passing(problem: Problem, progress: Progress, wanted: Callable[[Candidates], Mask]) -> Iterator[Candidates]:
    """Batches of passing candidates, in rank order. `wanted` may grow stricter between them."""
    if problem.space.empty:
        return
    lead, *others = sorted(problem.members, key=lambda member: -_weights(member.forces).max())
    probe = int(_weights(lead.forces).argmax())
    size, largest = (
        FEW if problem.family.cast_to_size else SHORTLIST,
        max(SHORTLIST, MOST_AT_ONCE // len(lead.column.loads)),
    )

    for done, block in _blocks(problem, lead, wanted):
        progress(done)
        alive = np.flatnonzero(wanted(block.candidates))
        if alive.size:
            alive = alive[_survive(lead, block, probe)[alive]]
        while alive.size:
            shortlist, alive = take(block, alive[:size]), alive[size:]
            failed = ~passes(worst(lead.load_demands(shortlist.resistance, lead.forces)))
            passing = take(shortlist.candidates, np.flatnonzero(~failed.any(axis=0)))
            for member in others:
                passing = take(passing, _passes_all(member, problem, passing))
            if len(passing):
                yield passing
            size = min(2 * size, largest)
            alive = alive[wanted(take(block.candidates, alive))]
            if alive.size > SHORTLIST and 2 * len(passing) < len(shortlist.candidates) and failed.any():
                probe = int(failed.sum(axis=1).argmax())
                alive = alive[_survive(lead, take(block, alive), probe)]


def _blocks(
    problem: Problem, lead: LoadedColumn, wanted: Callable[[Candidates], Mask]
) -> Iterator[tuple[float, Block]]:
    """In rank order, the candidates within the section's limits."""
    space = problem.space
    if isinstance(space, Catalogued):
        yield from stock_for(space, lead.standard, lead.materials).blocks()
        return
    assert isinstance(space, Lattice)
    block_of, size = partial(resisted, space, lead.standard, lead.materials), 2 * FEW

    def least_bars(h: Array, b: Array, fck: Array) -> Array:
        rules = [(m, m.standard.least_bars) for m in problem.members]
        return worst([rule(h, b, fck, m.column, _extremes(m.forces)) for m, rule in rules if rule])

    def admits(candidates: Candidates) -> Mask:
        return within_limits(space, lead.standard, block_of(candidates))

    for done, batch in space.promising(least_bars, wanted, admits):
        while len(batch := take(batch, wanted(batch))):
            yield done, block_of(take(batch, slice(size)))
            batch, size = take(batch, slice(size, None)), min(2 * size, SLICE)
            if not len(batch):
                break


def _extremes(forces: Forces) -> Forces:
    sizes = (_weights(forces), forces.compression, forces.tension, *forces.moment, *forces.shear)
    return take(forces, np.unique([int(np.argmax(size)) for size in sizes if np.any(size)] or [0]))


def _weights(forces: Forces) -> Array:
    return np.ravel(forces.compression + 2 * forces.tension + (forces.moment.x + forces.moment.y) / LEVER_ARM)


def _one(forces: Forces, load: int) -> Forces:
    return take(forces, slice(load, load + 1))


def _survive(member: LoadedColumn, block: Block, load: int) -> Mask:
    return passes(worst(member.load_demands(block.resistance, _one(member.forces, load)))[0])


def _passes_all(member: LoadedColumn, problem: Problem, candidates: Candidates) -> Mask:
    if not len(candidates):
        return np.zeros(0, dtype=bool)
    sections = problem.space.sections(candidates, member.column.detailing)
    return passes(worst(member.all_demands(sections)).max(axis=0))


def nearest_miss(problem: Problem, progress: Progress) -> Design:
    """The candidate that fails least. One load bounds each from below, so few need the full check."""
    space = problem.space
    if isinstance(space, Lattice):
        return space.design(space.strongest, int(problem.severity_of(space.strongest).argmin()))
    assert isinstance(space, Catalogued)
    lead = max(problem.members, key=lambda member: _weights(member.forces).max())
    probe = _one(lead.forces, int(_weights(lead.forces).argmax()))
    bounded = [
        (block.candidates, severity(lead.load_demands(block.resistance, probe)))
        for _, block in stock_for(space, lead.standard, lead.materials).blocks()
    ] or [(space.ranked, np.zeros(len(space.ranked)))]

    least, nearest = np.inf, space.design(space.ranked, 0)
    for candidates, bounds in sorted(bounded, key=lambda pair: pair[1].min()):
        order = np.argsort(bounds, kind="stable")
        for start in range(0, len(order), 4 * SHORTLIST):
            if bounds[order[start]] >= least:
                break
            progress(0.99)
            shortlist = take(candidates, order[start : start + 4 * SHORTLIST])
            severities = problem.severity_of(shortlist)
            if severities.min() < least:
                least, nearest = severities.min(), space.design(shortlist, int(severities.argmin()))
    return nearest
