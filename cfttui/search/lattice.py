"""The space of sections that are cast to any size: tens of millions of candidates, so it is never listed whole."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np

from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array, Index, take
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.search import Range
from cfttui.model.shapes import rect
from cfttui.model.units import STEEL_DENSITY, M
from cfttui.search import cost
from cfttui.search.bounds import ANY_SIZE
from cfttui.search.constraints import LoadedColumn, worst
from cfttui.search.space import Block, Candidates, Filter, Space
from cfttui.search.stirrups import StirrupDesign
from cfttui.sections.cages import Layouts, bar_area
from cfttui.sections.concrete import SIDES_MM, Rectangles
from cfttui.sections.family import Quantities

MOST_BAR_SHARE = 0.08
"""Of the section; no standard allows more."""
FIRST_BATCH, LARGEST_BATCH = 32, 2048
"""Sections opened up at once."""
FIRST_BLOCK, LARGEST_BLOCK = 8, 256
"""Candidates resisted at once. They are few, as each check is an iterative analysis."""
MOST_SECTIONS = 700_000
LARGEST_SIDE = 4000.0


class Lattice(Space):
    """Stirrups are no choice of the search: they follow from a candidate's section and bars, and from the shear."""

    shortlist = 4
    _stirrups: StirrupDesign | None = None

    def under(self, stirrups: StirrupDesign) -> "Lattice":
        if self.empty:  # this also works out what the copies share
            return self
        twin = copy(self)
        twin._stirrups = stirrups
        return twin

    def _layouts_of(self, candidates: Candidates) -> Layouts:
        layouts = super()._layouts_of(candidates)
        if self._stirrups is None:
            return layouts
        sides, fck = take(self._outline_batch, candidates.outline), self.classes[candidates.concrete]
        size, spacing = self._stirrups.sizes(sides.h, sides.b, fck, layouts.diameter)
        return replace(layouts, stirrup=size, stirrup_spacing=spacing)

    def design(self, candidates: Candidates, row: int) -> Design:
        design = super().design(candidates, row)
        return self._stirrups.added_to([design])[0] if self._stirrups else design

    def _sides(self, sizes: Range) -> Array:
        least, most = SIDES_MM if sizes == ANY_SIZE else (max(sizes[0], 100), min(sizes[1], LARGEST_SIDE))
        step = self.bounds.step
        multiples = step * np.arange(np.ceil(least / step - 1e-9), np.floor(most / step + 1e-9) + 1)
        return np.array([least]) if least == most else multiples.round(3)

    @cached_property
    def _outline_batch(self) -> Rectangles:
        bounds = self.bounds
        listed = [Design(bounds.held_section)] if bounds.held_section else bounds.shortlist
        if not bounds.shapes:
            listed = []
        if listed is not None:
            # A section that the column itself keeps need not lie within its h_mm and b_mm.
            is_allowed = bounds.fits_in_building if "section" in bounds.held else bounds.allows
            return Rectangles(*np.array([each.sizes[:2] for each in listed if is_allowed(each)]).reshape(-1, 2).T)
        h, b = self._sides(bounds.h), self._sides(bounds.b)
        if (size := len(h) * len(b) * len(self.classes)) > MOST_SECTIONS:
            cause = f"the search has {size:,} sections and classes, past the limit of {MOST_SECTIONS:,}: narrow it"
            raise InputError(cause)
        return Rectangles(*(sides.ravel() for sides in np.meshgrid(h, b)))

    def __len__(self) -> int:
        return len(self._outline_batch.h)

    def outline(self, number: int) -> Design:
        return Design(rect(float(self._outline_batch.h[number]), float(self._outline_batch.b[number])))

    @cached_property
    def product(self) -> Index:
        h, b = self._outline_batch.h, self._outline_batch.b
        return np.unique(np.maximum(h, b) * 1e7 + np.minimum(h, b), return_inverse=True)[1]

    @property
    def empty(self) -> bool:
        return not (len(self) and self.classes.size and self.layouts and self.by_size.size)

    def fitting(self, outline: int) -> Index:
        layout = np.arange(len(self.layouts))
        candidates = Candidates(np.full_like(layout, outline), np.zeros_like(layout), layout)
        return np.flatnonzero(self.sections(candidates, self.detailing).buildable)

    @cached_property
    def by_size(self) -> Index:
        outline = np.arange(len(self))
        lightest = Candidates(outline, np.zeros_like(outline), np.zeros_like(outline))
        order = np.argsort(self.measure(lightest, "cost"), kind="stable")
        return order[self.sections(lightest, self.detailing).buildable[order]]

    def _cheapest_bar(self) -> float:
        sizes = np.array(sorted(self.bounds.bar_diameters))
        return float(sizes[np.argmin(np.broadcast_to(cost.bar_rate(self.rates.prices, sizes), sizes.shape))])

    def _cages_between(self, least: Array, most: Array) -> tuple[Index, Index]:
        """Pairs of a row and a layout whose area lies within that row's."""
        areas = self._layout_batch.count * bar_area(self._layout_batch.diameter)
        row, layout = np.nonzero((areas >= least[:, None]) & (areas <= most[:, None]))
        return row, layout

    def _floors(self, h: Array, b: Array, fck: Array, bars: Array) -> Array:
        """The least objective with so much steel: in its cheapest size, and with no stirrups."""
        cheapest = self._cheapest_bar()
        used = Quantities(
            rebar_kg=bars * STEEL_DENSITY * M, bar_mm=cheapest, concrete_m3=h * b / M**2, formwork_m2=2 * (h + b) / M
        )
        return np.asarray(cost.OBJECTIVES[self.bounds.objective](used, fck, self.rates).total)

    def blocks(self, members: Sequence[LoadedColumn], wanted: Filter) -> Iterator[tuple[float, Block]]:
        lead, size = members[0], FIRST_BLOCK
        for done, batch in self._promising(members, wanted):
            while len(batch):
                batch = take(batch, wanted(batch))
                if len(batch):
                    yield done, self.block(take(batch, slice(size)), lead.standard, lead.materials)
                    batch = take(batch, slice(size, None))
                    size = min(2 * size, LARGEST_BLOCK)

    def _promising(self, members: Sequence[LoadedColumn], wanted: Filter) -> Iterator[tuple[float, Candidates]]:
        """In rank order, every candidate that has enough steel to stand a chance; with the share done.

        Sections are opened up into their cages in the order of their floors. A candidate is let out once no
        section that is still closed can beat it.
        """
        outline, concrete = (index.ravel() for index in np.indices((len(self), len(self.classes))))
        h, b, fck = self._outline_batch.h[outline], self._outline_batch.b[outline], self.classes[concrete]
        least = _least_bars(members, h, b, fck)
        hopeful = np.flatnonzero(np.isfinite(least))
        floors = self._floors(h[hopeful], b[hopeful], fck[hopeful], least[hopeful])
        hopeful = hopeful[np.argsort(floors, kind="stable")]
        floors = np.append(np.sort(floors), np.inf)

        waiting, values = Candidates(*np.zeros((3, 0), dtype=int)), np.zeros((2, 0))
        start, size = 0, FIRST_BATCH
        while start < len(hopeful):
            opened = hopeful[start : start + size]
            start += len(opened)
            size = min(2 * size, LARGEST_BATCH)
            row, layout = self._cages_between(least[opened], MOST_BAR_SHARE * (h * b)[opened])
            new = Candidates(outline[opened[row]], concrete[opened[row]], layout)
            if len(new):
                new = take(new, wanted(new))
            if len(new):
                new = take(new, self.within_limits(self.block(new, members[0].standard, members[0].materials)))
            if len(new):
                measures = [self.measure(new, objective) for objective in ("cost", self.bounds.objective)]
                waiting, values = waiting + new, np.hstack([values, measures])
            is_due = values[1] < floors[start]
            if is_due.any():
                yield start / len(hopeful), take(waiting, np.flatnonzero(is_due)[np.lexsort(values[:, is_due])])
                waiting, values = take(waiting, ~is_due), values[:, ~is_due]

    def nearest_miss(self, members: Sequence[LoadedColumn], tick: Callable[[], None]) -> Design:
        """It is looked for in the largest section, in each class and with each cage."""
        largest = int(self.by_size[-1])
        concrete, layout = (index.ravel() for index in np.meshgrid(np.arange(len(self.classes)), self.fitting(largest)))
        strongest = Candidates(np.full_like(layout, largest), concrete, layout)
        return self.design(strongest, int(self.severity(strongest, members).argmin()))


def _least_bars(members: Sequence[LoadedColumn], h: Array, b: Array, fck: Array) -> Array:
    """An area of bars that no passing cage can have less than."""
    return worst([m.standard.least_bars(h, b, fck, m.column, _extremes(m)) for m in members if m.standard.least_bars])


def _extremes(member: LoadedColumn) -> Forces:
    """The loads that have the most of some force."""
    forces = member.forces
    sizes = (member.load_sizes, forces.compression, forces.tension, *forces.moment, *forces.shear)
    return take(forces, np.unique([int(np.argmax(size)) for size in sizes if np.any(size)] or [0]))
