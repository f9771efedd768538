"""A design problem (a column, or a group of them that share one design), and what a search gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Generic, TypeVar

from cfttui.model.column import Column, Detailing
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.search.areas import AreaLattice
from cfttui.search.bounds import SearchBounds, bounds_of
from cfttui.search.catalogued import Catalogued
from cfttui.search.constraints import LoadedColumn
from cfttui.search.lattice import Lattice
from cfttui.search.space import Space
from cfttui.search.stirrups import StirrupDesign
from cfttui.sections.families import FAMILIES

DESIGNS_KEPT = 5
"""The best design and its runners-up."""

Progress = Callable[[float], None]
"""Told the share done so far. It cancels a search by raising."""


def unwatched(_: float) -> None:
    return


@lru_cache(maxsize=8)
def _space(bounds: SearchBounds, rates: Rates, detailing: Detailing) -> Space:
    if detailing.area_only:
        return AreaLattice(bounds, rates, detailing)
    kind = Lattice if FAMILIES[bounds.type].cast_to_size else Catalogued
    return kind(bounds, rates, detailing)


class Problem:
    def __init__(self, group: Sequence[Column], rates: Rates, bounds: SearchBounds | None = None) -> None:
        self.bounds = bounds or bounds_of(group)
        self.members = [LoadedColumn(column, self.bounds) for column in group]
        self.lead = group[0]
        self.rates = rates
        self.family = FAMILIES[self.lead.type]

    @cached_property
    def space(self) -> Space:
        space = _space(self.bounds, self.rates, self.lead.detailing)
        if isinstance(space, AreaLattice):
            return space.serving(self.members)
        return space.under(self._stirrups) if self._stirrups else space

    @cached_property
    def _stirrups(self) -> StirrupDesign | None:
        return StirrupDesign.of([member.column for member in self.members])

    def with_stirrups(self, designs: list[Design]) -> list[Design]:
        return self._stirrups.added_to(designs) if self._stirrups else designs


DesignT = TypeVar("DesignT", covariant=True)


@dataclass(frozen=True)
class Solution(Generic[DesignT]):
    method: str
    designs: tuple[DesignT, ...] = ()
    """Best first, each on a different product."""
    nearest_miss: DesignT | None = None
    """Where nothing passes, what comes closest."""
    from_catalog: tuple[DesignT, ...] = ()
    """Beside a continuous optimum, the best that can be bought."""
    history: tuple[float, ...] = field(default=(), compare=False)
    """The genetic search's best objective, for a metre, after each generation that had one."""
