"""The space of outlines from a catalogue. They are few enough to rank every candidate once, for all columns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO
from cfttui.codes.standard import Standard
from cfttui.maths.arrays import Index, Mask, take
from cfttui.model.column import Detailing, Materials
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from cfttui.search.bounds import SearchBounds
from cfttui.search.constraints import LoadedColumn, severity
from cfttui.search.space import Block, Candidates, Filter, Space
from cfttui.sections.family import Outlines, Quantities

MOST_CANDIDATES = 20_000_000
_AT_ONCE = 50_000
FIRST_BLOCK = 3072
LARGEST_BLOCK = 16_384
"""Larger arrays fall out of the processor's cache."""
MOST_KEPT = 1_200_000
"""Candidates kept in memory over all tables, at some 500 bytes each. Past this, the tables start afresh."""


class Catalogued(Space):
    shortlist = 48

    def __init__(self, bounds: SearchBounds, rates: Rates, detailing: Detailing) -> None:
        super().__init__(bounds, rates, detailing)
        held = bounds.held_outline
        stocked = self.family.stocked(bounds.products) if bounds.shortlist is None else bounds.shortlist
        self.outlines = [design for design in (*stocked, *bounds.also) if bounds.allows(design)]
        if held and bounds.allows(held):
            self.outlines = [held, *(design for design in self.outlines if design.label() != held.label())]
        if held and held.properties:  # they go with its section into any casing
            self.outlines = [
                replace(design, properties=held.properties) if design.section == held.section else design
                for design in self.outlines
            ]
        if (size := len(self.outlines) * len(self.classes) * len(self.layouts)) > MOST_CANDIDATES:
            raise InputError(f"the search has {size:,} candidates, past the limit of {MOST_CANDIDATES:,}: narrow it")

    def __len__(self) -> int:
        return len(self.outlines)

    def outline(self, number: int) -> Design:
        return self.outlines[number]

    @cached_property
    def product(self) -> Index:
        numbers: dict[object, int] = {}
        return np.array([numbers.setdefault(design.product, len(numbers)) for design in self.outlines])

    @cached_property
    def _outline_batch(self) -> Outlines:
        return self.family.outlines(self.outlines, self.bounds.products)

    @cached_property
    def _pairs(self) -> tuple[Mask, Quantities]:
        """For each outline and layout, whether they fit together, and what a metre takes."""
        shape = len(self.outlines), len(self.layouts)
        outline, layout = (index.ravel() for index in np.indices(shape))
        every = Candidates(outline, np.zeros_like(outline), layout)
        parts = []
        for start in range(0, len(every), _AT_ONCE):
            sections = self.sections(take(every, slice(start, start + _AT_ONCE)), self.detailing)
            fits = sections.buildable
            if self.bounds.least_core:
                fits = fits & (sections.narrowness(self.bounds.least_core) <= PASSES_UP_TO)
            parts.append(np.broadcast_arrays(fits, *vars(sections.quantities).values()))
        fits, *amounts = (np.concatenate(values).reshape(shape) for values in zip(*parts, strict=True))
        return fits, Quantities(*amounts)

    @property
    def buildable(self) -> Mask:
        """By outline and layout."""
        return self._pairs[0]

    @property
    def empty(self) -> bool:
        return not (self.outlines and self.classes.size and self.layouts and self.buildable.any())

    def fitting(self, outline: int) -> Index:
        return np.flatnonzero(self.buildable[outline])

    @cached_property
    def by_size(self) -> Index:
        usable = np.flatnonzero(self.buildable.any(axis=1))
        lightest = Candidates(usable, np.zeros_like(usable), self.buildable[usable].argmax(axis=1))
        return usable[np.argsort(self.measure(lightest, "cost"), kind="stable")]

    def _quantities(self, candidates: Candidates) -> Quantities:
        at = candidates.outline, candidates.layout
        return Quantities(*(values[at] if values.any() else 0.0 for values in vars(self._pairs[1]).values()))

    @cached_property
    def ranked(self) -> Candidates:
        """Every buildable candidate, best first by the objective; ties go to the cheaper."""
        outline, layout = (np.repeat(index.astype(np.int32), len(self.classes)) for index in np.nonzero(self.buildable))
        every = Candidates(outline, np.arange(len(outline), dtype=np.int32) % len(self.classes), layout)
        measures = dict.fromkeys(("cost", self.bounds.objective))  # lexsort goes by the last first
        return take(every, np.lexsort([self.measure(every, objective) for objective in measures]))

    def blocks(self, members: Sequence[LoadedColumn], wanted: Filter) -> Iterator[tuple[float, Block]]:
        return resistance_table(self, members[0].standard, members[0].materials).blocks()

    def nearest_miss(self, members: Sequence[LoadedColumn], tick: Callable[[], None]) -> Design:
        """One load bounds each candidate's severity from below, so few need the full check."""
        lead, at_once = members[0], 4 * self.shortlist
        bounded = [
            (block.candidates, severity(lead.load_demands(block.resistance, int(lead.load_sizes.argmax()))))
            for _, block in resistance_table(self, lead.standard, lead.materials).blocks()
        ]
        if not bounded:  # none is even within the section's limits
            bounded = [(self.ranked, np.zeros(len(self.ranked)))]
        least, nearest = np.inf, self.design(self.ranked, 0)
        for candidates, floors in sorted(bounded, key=lambda pair: pair[1].min()):
            order = np.argsort(floors, kind="stable")
            for start in range(0, len(order), at_once):
                if floors[order[start]] >= least:
                    break
                tick()
                shortlist = take(candidates, order[start : start + at_once])
                severities = self.severity(shortlist, members)
                if severities.min() < least:
                    least, nearest = severities.min(), self.design(shortlist, int(severities.argmin()))
        return nearest


class ResistanceTable:
    """The ranked candidates' section resistances, worked out once for all the columns that share them.

    Blocks are made when first asked for, so a light column never pays for the heavy end of a catalogue.
    """

    kept = 0

    def __init__(self, space: Catalogued, standard: Standard, materials: Materials) -> None:
        self.space, self.standard, self.materials = space, standard, materials
        self._blocks: dict[int, Block] = {}

    def blocks(self) -> Iterator[tuple[float, Block]]:
        """In rank order, those within the section's limits; each with the share of the space before it."""
        ranked = self.space.ranked
        start = 0
        while start < len(ranked):
            size = min(max(FIRST_BLOCK, start // 2), LARGEST_BLOCK)
            block = self._blocks.get(start) or self._make(start, size)
            if len(block.candidates):
                yield start / len(ranked), block
            start += size

    def _make(self, start: int, size: int) -> Block:
        candidates = take(self.space.ranked, slice(start, start + size))
        block = self.space.block(candidates, self.standard, self.materials)
        block = take(block, np.flatnonzero(self.space.within_limits(block)))
        ResistanceTable.kept += len(block.candidates)
        if ResistanceTable.kept > MOST_KEPT:
            resistance_table.cache_clear()
            self._blocks.clear()
            ResistanceTable.kept = 0
        self._blocks[start] = block
        return block


resistance_table = lru_cache(maxsize=64)(ResistanceTable)
