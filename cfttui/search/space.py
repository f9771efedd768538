"""The discrete space that `exact` and `ga` search: outline × concrete class × bar layout."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from cfttui.codes.standard import Resistance, Standard
from cfttui.maths.arrays import Array, Index, Mask, take
from cfttui.model.bars import Bars
from cfttui.model.column import Detailing, Materials
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.search import cost
from cfttui.search.bounds import SearchBounds
from cfttui.search.constraints import LoadedColumn, group_severity, passes, worst
from cfttui.search.stirrups import StirrupDesign
from cfttui.sections.cages import Layouts
from cfttui.sections.families import FAMILIES
from cfttui.sections.family import Outlines, Quantities, Sections


@dataclass(frozen=True)
class Candidates:
    """A batch of designs, as positions in the space's three lists."""

    outline: Index
    concrete: Index
    layout: Index

    def __len__(self) -> int:
        return len(self.outline)

    def __add__(self, other: "Candidates") -> "Candidates":
        return Candidates(*map(np.append, vars(self).values(), vars(other).values()))


@dataclass(frozen=True)
class Block:
    """Candidates with their section resistances."""

    candidates: Candidates
    resistance: Resistance


Filter = Callable[[Candidates], Mask]


class Space(ABC):
    shortlist: int
    """How many candidates an exact search should first try under all the loads at once."""

    def __init__(self, bounds: SearchBounds, rates: Rates, detailing: Detailing) -> None:
        self.bounds, self.rates, self.detailing = bounds, rates, detailing
        self.family = FAMILIES[bounds.type]
        least, most = bounds.fck
        priced = [least] if "fck" in bounds.held else rates.prices.classes
        self.classes = np.array([fck for fck in priced if least <= fck <= most] if self.family.has_concrete else [0.0])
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

    @abstractmethod
    def blocks(self, members: Sequence[LoadedColumn], wanted: Filter) -> Iterator[tuple[float, Block]]:
        """In rank order, the candidates within the section's limits, as the first member resists; with the share done.

        It may leave out those that are not wanted, and those that are sure to fail.
        """

    @abstractmethod
    def nearest_miss(self, members: Sequence[LoadedColumn], tick: Callable[[], None]) -> Design:
        """Where nothing passes, what fails least."""

    @property
    @abstractmethod
    def _outline_batch(self) -> Outlines: ...

    def _quantities(self, candidates: Candidates) -> Quantities:
        return self.sections(candidates, self.detailing).quantities

    def under(self, stirrups: StirrupDesign) -> "Space":
        """The same space, with the stirrups that some columns' shear needs."""
        return self

    def _layouts_of(self, candidates: Candidates) -> Layouts:
        return take(self._layout_batch, candidates.layout)

    def sections(self, candidates: Candidates, detailing: Detailing) -> Sections:
        outlines, layouts = take(self._outline_batch, candidates.outline), self._layouts_of(candidates)
        return outlines.build(self.classes[candidates.concrete], layouts, detailing)

    def block(self, candidates: Candidates, standard: Standard, materials: Materials) -> Block:
        detailing = self.detailing._replace(cover_mm=materials.cover_mm)
        return Block(candidates, standard.resist(self.sections(candidates, detailing), materials))

    def within_limits(self, block: Block) -> Mask:
        limits = self.bounds.binding(block.resistance.limits())
        return passes(worst([np.zeros(len(block.candidates)), *(ratio.value for ratio in limits)]))

    def severity(self, candidates: Candidates, members: Sequence[LoadedColumn]) -> Array:
        return group_severity(members, partial(self.sections, candidates))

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
    cages = [bars for bars in FAMILIES[column_type].layouts(sorted(diameters)) if not (even_bars and bars.count % 2)]
    layouts: list[Bars | None] = [None] if without_bars else []
    layouts += sorted(cages, key=lambda bars: bars.total * bars.diameter_mm**2)
    return layouts, Layouts.of(layouts or [None])
