"""What the rest of the program needs from a type of column."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value
from cfttui.model.bars import Bars
from cfttui.model.catalog import Catalog
from cfttui.model.column import Column, Detailing
from cfttui.model.design import Design
from cfttui.model.errors import Fault
from cfttui.sections.cages import Layouts
from cfttui.sections.drawing import Drawing


@dataclass(frozen=True)
class Quantities:
    """What a metre of column takes."""

    hollow_kg: Value = 0.0
    rolled_kg: Value = 0.0
    rebar_kg: Value = 0.0
    concrete_m3: Value = 0.0
    formwork_m2: Value = 0.0
    stirrups_kg: Value = 0.0
    ties_kg: Value = 0.0
    coated_m2: Value = 0.0
    bar_mm: Value = 0.0
    stirrup_mm: Value = 0.0
    """Prices go by these diameters."""
    listed_price: Value = np.nan
    """The catalogue's own price for a metre of the steel section; NaN where it gives none."""


class Sections(ABC):
    """A batch of complete cross-sections."""

    @property
    @abstractmethod
    def buildable(self) -> Mask:
        """Whether the parts fit together."""

    @property
    @abstractmethod
    def quantities(self) -> Quantities: ...

    @property
    @abstractmethod
    def gyration(self) -> Axes[Value]:
        """The radii that KL/r is taken on."""

    @abstractmethod
    def properties(self) -> list[Value]:
        """The areas and inertias that describe it."""

    @abstractmethod
    def drawing(self) -> Drawing:
        """The first section of the batch."""

    def bar_distances(self) -> list[Value]:
        """The least clear gap between bars, and their greatest spacing; nothing for a type without bars."""
        return []

    def narrowness(self, least_core: float) -> Value:
        """The inside width that concreting a tube needs, over the one that there is."""
        return 0.0


class Outlines(Protocol):
    """A batch of sections that lack only their concrete class and their bars."""

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> Sections:
        """Complete, row by row."""


@dataclass(frozen=True, kw_only=True)
class Family:
    """A type of column. A section is an outline, an fck and a layout of bars."""

    title: str
    shapes: tuple[str, ...]
    """Those that its `section` can have."""
    outlines: Callable[[Sequence[Design], Catalog], Outlines]
    stocked: Callable[[Catalog], Sequence[Design]]
    """Every outline that a search can pick."""
    layouts: Callable[[Sequence[float]], Sequence[Bars]] = lambda diameters: ()
    """The layouts that a search tries, given the diameters."""
    faults: Callable[[Column], Iterable[Fault]] = lambda column: ()
    """What makes a sized column impossible, beyond what holds for every type."""
    prices: tuple[str, ...] = ("steel_per_kg", "concrete_per_m3")
    """Those that it always uses."""
    needs_bars: bool = False
    is_filled: bool = False
    """Whether its concrete is poured into a tube."""
    cast_to_size: bool = False
    """Whether a search tries any sides, and not just those of `stocked`."""

    @property
    def has_concrete(self) -> bool:
        return "concrete_per_m3" in self.prices

    def sections(self, designs: Sequence[Design], catalog: Catalog, detailing: Detailing) -> Sections:
        fck = np.array([design.fck_MPa or 0.0 for design in designs])
        layouts = Layouts.of([design.bars for design in designs], [design.stirrups for design in designs])
        return self.outlines(designs, catalog).build(fck, layouts, detailing)
