"""What the rest of the program needs from a type of column."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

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
    bar_mm: Value = 0.0
    stirrup_mm: Value = 0.0
    """Prices go by these diameters."""
    listed_price: Value = np.nan
    """The catalogue's own price for a metre of the steel section; NaN where it gives none."""


class Sections(Protocol):
    """A batch of complete cross-sections."""

    @property
    def buildable(self) -> Mask:
        """Whether the parts fit together."""

    @property
    def quantities(self) -> Quantities: ...

    @property
    def gyration(self) -> Axes[Value]:
        """The radii that KL/r is taken on."""

    def properties(self) -> list[Value]:
        """The areas and inertias that describe it."""

    def drawing(self) -> Drawing:
        """The first section of the batch."""


OutlinesT = TypeVar("OutlinesT")


@dataclass(frozen=True, kw_only=True)
class Family(Generic[OutlinesT]):
    """A type of column. A section is an outline (all but its concrete class and bars), an fck and a layout."""

    title: str
    shapes: tuple[str, ...]
    """Those that its `section` can have."""
    outlines: Callable[[Sequence[Design], Catalog], OutlinesT]
    build: Callable[[OutlinesT, Array, Layouts, Detailing], Sections]
    """Sections from outlines, fck, bar layouts and the detailing, row by row."""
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

    def sections(self, designs: Sequence[Design], catalog: Catalog, detailing: Detailing) -> Any:
        fck = np.array([design.fck_MPa or 0.0 for design in designs])
        layouts = Layouts.of([design.bars for design in designs], [design.stirrups for design in designs])
        return self.build(self.outlines(designs, catalog), fck, layouts, detailing)
