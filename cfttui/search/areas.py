"""The lattice of sections whose bars are only an area. That area is no choice: it is the least that passes."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from cfttui.maths.arrays import Array, Index, Mask, take
from cfttui.model.bars import BAR_DIAMETER, Bars
from cfttui.model.column import Detailing
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.search.bounds import SearchBounds
from cfttui.search.constraints import LoadedColumn, passes, worst
from cfttui.search.lattice import Lattice
from cfttui.search.space import Candidates
from cfttui.sections.cages import Layouts
from cfttui.sections.concrete import CORNER_BARS, NO_SIZE
from cfttui.sections.family import Sections

STEPS_PER_MM = 1000
"""An area is held as the diameter of four bars, in these steps."""
SPLITS = (1, 2, 4)
"""Four bars that are too thick to be written down become 4·n² bars, n times thinner."""
THINNEST = round(BAR_DIAMETER.least * STEPS_PER_MM)
THICKEST = round(BAR_DIAMETER.most * SPLITS[-1] * STEPS_PER_MM)


class AreaLattice(Lattice):
    """It halves its way to each area, so it takes for granted that more steel never weakens a section."""

    def __init__(self, bounds: SearchBounds, rates: Rates, detailing: Detailing) -> None:
        super().__init__(bounds, rates, detailing)
        self.layouts = [CORNER_BARS]
        self._layout_batch = Layouts.of(self.layouts)
        self._members: Sequence[LoadedColumn] = ()
        self._known = np.zeros((0, 0), dtype=int)

    def serving(self, members: Sequence[LoadedColumn]) -> "AreaLattice":
        """The same space, with the areas that these columns need."""
        if self.empty:  # this also works out what the copies share
            return self
        twin = copy(self)
        twin._members = members
        twin._known = np.zeros((len(self), len(self.classes)), dtype=int)
        return twin

    def fitting(self, outline: int) -> Index:
        return np.zeros(1, dtype=int)

    def _cheapest_bar(self) -> float:
        return NO_SIZE

    def _cages_between(self, least: Array, most: Array) -> tuple[Index, Index]:
        return np.arange(len(least)), np.zeros(len(least), dtype=int)

    def _layouts_of(self, candidates: Candidates) -> Layouts:
        return self._corner_bars(candidates, self._steps(candidates))

    def design(self, candidates: Candidates, row: int) -> Design:
        diameter = int(self._steps(take(candidates, slice(row, row + 1)))[0]) / STEPS_PER_MM
        split = next(n for n in SPLITS if diameter / n <= BAR_DIAMETER.most)
        a_face = split**2 + 1
        bars = Bars(along_b=a_face, along_h=a_face, diameter_mm=diameter / split)
        return replace(super().design(candidates, row), bars=bars)

    def _corner_bars(self, candidates: Candidates, steps: Index) -> Layouts:
        return replace(super()._layouts_of(candidates), diameter=steps / STEPS_PER_MM)

    def _steps(self, candidates: Candidates) -> Index:
        if not self._members:
            return np.full(len(candidates), THINNEST)
        new = take(candidates, self._known[candidates.outline, candidates.concrete] == 0)
        if len(new):
            self._known[new.outline, new.concrete] = self._least_steps(new)
        return self._known[candidates.outline, candidates.concrete]

    def _least_steps(self, candidates: Candidates) -> Index:
        """Where no area will do, the most that the section may hold."""
        beyond = np.full(len(candidates), THICKEST + 1)
        too_much = _first(lambda steps: ~self._may_hold(candidates, steps), beyond)
        found = np.maximum(too_much - 1, THINNEST)
        will_do = self._carries(candidates, found)
        if will_do.any():
            strong = take(candidates, will_do)
            found[will_do] = _first(lambda steps: self._carries(strong, steps), found[will_do])
        return found

    def _with_steps(self, candidates: Candidates, steps: Index, member: LoadedColumn) -> Sections:
        outlines, fck = take(self._outline_batch, candidates.outline), self.classes[candidates.concrete]
        return outlines.build(fck, self._corner_bars(candidates, steps), member.column.detailing)

    def _may_hold(self, candidates: Candidates, steps: Index) -> Mask:
        lead = self._members[0]
        limits = lead.standard.resist(self._with_steps(candidates, steps, lead), lead.materials).limits()
        return passes(worst([ratio.value for ratio in limits]))

    def _carries(self, candidates: Candidates, steps: Index) -> Mask:
        demands = []
        for member in self._members:
            resistance = member.standard.resist(self._with_steps(candidates, steps, member), member.materials)
            demands.append(worst(member.load_demands(resistance)).max(axis=0))
        return passes(worst(demands))


def _first(holds: Callable[[Index], Mask], high: Index) -> Index:
    """Row by row, the step from which a condition holds. It is taken to hold at `high`."""
    low: Index = np.full_like(high, THINNEST)
    while (low < high).any():
        middle = (low + high) // 2
        is_enough = holds(middle) | (low == high)
        low, high = np.where(is_enough, low, middle + 1), np.where(is_enough, middle, high)
    return high
