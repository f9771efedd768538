"""The discrete space that `exact` and `ga` search: outline × concrete class × bar layout."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO
from cfttui.maths.arrays import Array, Index, Mask, take
from cfttui.model.bars import Bars
from cfttui.model.column import Detailing
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from cfttui.search import cost
from cfttui.search.bounds import SearchBounds
from cfttui.sections.cages import Layouts
from cfttui.sections.families import FAMILIES
from cfttui.sections.family import Outlines, Quantities, Sections

MOST_CANDIDATES = 20_000_000
_AT_ONCE = 50_000


@dataclass(frozen=True)
class Candidates:
    """A batch of designs, as positions in the space's three lists."""

    outline: Index
    concrete: Index
    layout: Index

    def __len__(self) -> int:
        return len(self.outline)


def joined(one: Candidates, other: Candidates) -> Candidates:
    return Candidates(*map(np.append, vars(one).values(), vars(other).values()))


class Space(ABC):
    def __init__(self, bounds: SearchBounds, rates: Rates, detailing: Detailing) -> None:
        self.bounds, self.rates, self.detailing = bounds, rates, detailing
        self.family = FAMILIES[bounds.type]
        least, most = bounds.fck
        on_offer = [least] if "fck" in bounds.held else rates.prices.classes
        self.classes = np.array(
            [fck for fck in on_offer if least <= fck <= most] if self.family.has_concrete else [0.0]
        )
        diameters = bounds.bar_diameters if bounds.with_bars else frozenset()
        self.layouts, self._layout_batch = _layouts(bounds.type, diameters, bounds.without_bars, bounds.even_bars)

    @abstractmethod
    def __len__(self) -> int:
        """How many outlines it has."""

    @abstractmethod
    def outline(self, number: int) -> Design: ...

    @property
    @abstractmethod
    def product(self) -> Index:
        """For each outline, a number that it shares with the same product turned round."""

    @property
    @abstractmethod
    def empty(self) -> bool: ...

    @abstractmethod
    def fitting(self, outline: int) -> Index:
        """The layouts that fit into an outline."""

    @property
    @abstractmethod
    def by_size(self) -> Index:
        """The outlines that some layout fits into, cheapest first."""

    @property
    @abstractmethod
    def _outline_batch(self) -> Outlines: ...

    @abstractmethod
    def _quantities(self, candidates: Candidates) -> Quantities: ...

    def _layouts_of(self, candidates: Candidates) -> Layouts:
        return take(self._layout_batch, candidates.layout)

    def sections(self, candidates: Candidates, detailing: Detailing) -> Sections:
        outlines, layouts = take(self._outline_batch, candidates.outline), self._layouts_of(candidates)
        return outlines.build(self.classes[candidates.concrete], layouts, detailing)

    def design(self, candidates: Candidates, row: int) -> Design:
        return replace(
            self.outline(int(candidates.outline[row])),
            fck_MPa=float(self.classes[candidates.concrete[row]]) or None,
            bars=self.layouts[candidates.layout[row]],
        )

    def measure(self, candidates: Candidates, objective: str) -> Array:
        """The cost, carbon or steel of a metre."""
        fck = self.classes[candidates.concrete]
        return np.asarray(cost.OBJECTIVES[objective](self._quantities(candidates), fck, self.rates).total)


@lru_cache(maxsize=16)
def _layouts(
    column_type: str, diameters: frozenset[float], without_bars: bool, even_bars: bool
) -> tuple[list[Bars | None], Layouts]:
    """Lightest first."""
    on_offer = FAMILIES[column_type].layouts(sorted(diameters))
    with_bars = [bars for bars in on_offer if not (even_bars and bars.count % 2)]
    layouts = [*[None] * without_bars, *sorted(with_bars, key=lambda bars: bars.total * bars.diameter_mm**2)]
    return layouts, Layouts.of(layouts or [None])


class Catalogued(Space):
    """Outlines from a catalogue. They are few enough to rank every candidate once, for all columns."""

    def __init__(self, bounds: SearchBounds, rates: Rates, detailing: Detailing) -> None:
        super().__init__(bounds, rates, detailing)
        held = bounds.held_outline
        self.outlines = [design for design in self.family.stocked(bounds.products) if bounds.allows(design)]
        if held and bounds.allows(held):
            self.outlines = [held, *(design for design in self.outlines if design.label() != held.label())]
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
        by_priority = dict.fromkeys((self.bounds.objective, "cost"))
        return take(every, np.lexsort([self.measure(every, objective) for objective in reversed(by_priority)]))
