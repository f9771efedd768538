"""A design problem: a column, or a group of them, and how candidates fare against their rules."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import Resistance
from cfttui.maths.arrays import UNBOUNDED, Array, Mask, Value
from cfttui.model.column import Column, Detailing
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.search.bounds import SearchBounds, bounds_of
from cfttui.search.lattice import Lattice
from cfttui.search.space import Candidates, Catalogued, Space
from cfttui.search.stirrups import StirrupDesign
from cfttui.sections.families import FAMILIES
from cfttui.sections.family import Sections

DESIGNS_KEPT = 5
"""The best design and its runners-up."""
COLLAPSE = 1e6
"""Added to the severity of a candidate that has an unbounded ratio."""

Progress = Callable[[float], None]
"""Told the share done so far. It cancels a search by raising."""


def unwatched(_: float) -> None:
    return


class LoadedColumn:
    """One column of a problem."""

    def __init__(self, column: Column, bounds: SearchBounds) -> None:
        self.column, self.bounds = column, bounds
        self.materials = column.materials
        self.standard = standard_for(column)
        self.forces = Forces.of(column)

    def demands(self, ratios: Iterable[Ratio]) -> list[Value]:
        """Each ratio against what the search accepts."""
        most = self.column.search.max_utilization
        return [r.value / most if most < 1 and r.check.kind == "strength" else r.value for r in ratios]

    def load_demands(self, resistance: Resistance, forces: Forces) -> list[Value]:
        return self.demands(self.bounds.binding(resistance.assess(self.column, forces).ratios))

    def all_demands(self, sections: Sections) -> list[Value]:
        resistance = self.standard.resist(sections, self.materials)
        return [
            np.where(sections.buildable, 0.0, np.inf),
            *([sections.narrowness(self.bounds.least_core)] if self.bounds.least_core else ()),
            *self.demands(self.bounds.binding(resistance.limits())),
            *self.load_demands(resistance, self.forces),
        ]


def worst(demands: Sequence[Value]) -> Array:
    """The greatest demand, by load and section. A NaN stays, and so fails."""
    greatest = demands[0]
    for demand in demands[1:]:
        greatest = np.maximum(greatest, demand)
    return np.asarray(greatest)


def passes(demand: Array) -> Mask:
    return demand <= PASSES_UP_TO


def severity(demands: Sequence[Value]) -> Array:
    """How badly each section fails. Sections that collapse are still told apart by their bounded ratios."""
    bounded = np.atleast_2d(worst([np.where(demand < UNBOUNDED, demand, 0.0) for demand in demands]))
    collapses = ~(np.atleast_2d(worst(demands)) < UNBOUNDED)
    return np.asarray(bounded.max(axis=0) + COLLAPSE * collapses.any(axis=0))


@lru_cache(maxsize=8)
def _space(kind: type[Space], bounds: SearchBounds, rates: Rates, detailing: Detailing) -> Space:
    return kind(bounds, rates, detailing)


class Problem:
    def __init__(self, group: Sequence[Column], rates: Rates) -> None:
        self.bounds = bounds_of(group)
        self.members = [LoadedColumn(column, self.bounds) for column in group]
        self.lead = group[0]
        self.rates = rates
        self.family = FAMILIES[self.lead.type]

    @cached_property
    def space(self) -> Space:
        space = _space(
            Lattice if self.family.cast_to_size else Catalogued, self.bounds, self.rates, self.lead.detailing
        )
        return space.under(self._stirrups) if self._stirrups and isinstance(space, Lattice) else space

    @cached_property
    def _stirrups(self) -> StirrupDesign | None:
        return StirrupDesign.of([member.column for member in self.members])

    def with_stirrups(self, designs: list[Design]) -> list[Design]:
        return self._stirrups.added_to(designs) if self._stirrups else designs

    def demands(self, build: Callable[[Detailing], Sections]) -> list[Value]:
        """Every demand of every member on the sections that `build` makes for a detailing."""
        return [demand for m in self.members for demand in m.all_demands(build(m.column.detailing))]

    def _severity(self, build: Callable[[Detailing], Sections]) -> Array:
        return np.asarray(
            np.max([severity(m.all_demands(build(m.column.detailing))) for m in self.members], axis=0), dtype=float
        )

    def severity_of(self, candidates: Candidates) -> Array:
        return self._severity(lambda detailing: self.space.sections(candidates, detailing))

    def severity_as_saved(self, designs: Sequence[Design]) -> Array:
        """By way of the sections' names, just as the ordinary check will see them."""
        return self._severity(lambda detailing: self.family.sections(designs, self.bounds.products, detailing))
