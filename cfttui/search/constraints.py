"""How candidates fare against a column's rules. A demand is a check's ratio over the most that the search accepts."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, reduce

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import Resistance
from cfttui.maths.arrays import UNBOUNDED, Array, Mask, Value, take
from cfttui.model.column import Column, Detailing
from cfttui.search.bounds import SearchBounds
from cfttui.sections.family import Sections

COLLAPSE = 1e6
"""Added to the severity of a candidate that has an unbounded ratio."""
LEVER_ARM = 80.0
"""In mm; it weighs moments against forces when guessing the worst load. Only the speed depends on it."""


class LoadedColumn:
    """One column of a problem."""

    def __init__(self, column: Column, bounds: SearchBounds) -> None:
        self.column, self.bounds = column, bounds
        self.materials = column.materials
        self.standard = standard_for(column)
        self.forces = Forces.of(column)

    @cached_property
    def load_sizes(self) -> Array:
        """A rough measure, by which to guess the load that governs."""
        forces = self.forces
        return np.ravel(forces.compression + 2 * forces.tension + (forces.moment.x + forces.moment.y) / LEVER_ARM)

    def _demands(self, ratios: Iterable[Ratio]) -> list[Value]:
        most, binding = self.column.search.max_utilization, self.bounds.binding(ratios)
        return [r.value / most if most < 1 and r.check.kind == "strength" else r.value for r in binding]

    def load_demands(self, resistance: Resistance, load: int | None = None) -> list[Value]:
        """Under one load, or under all."""
        forces = self.forces if load is None else take(self.forces, slice(load, load + 1))
        return self._demands(resistance.assess(self.column, forces).ratios)

    def all_demands(self, sections: Sections) -> list[Value]:
        resistance = self.standard.resist(sections, self.materials)
        demands: list[Value] = [np.where(sections.buildable, 0.0, np.inf)]
        if self.bounds.least_core:
            demands.append(sections.narrowness(self.bounds.least_core))
        return demands + self._demands(resistance.limits()) + self.load_demands(resistance)


def worst(demands: Sequence[Value]) -> Array:
    """The greatest demand, by load and section. A NaN stays, and so fails."""
    return np.asarray(reduce(np.maximum, demands))


def passes(demand: Array) -> Mask:
    return demand <= PASSES_UP_TO


def severity(demands: Sequence[Value]) -> Array:
    """How badly each section fails. Sections that collapse are still told apart by their bounded ratios."""
    bounded = np.atleast_2d(worst([np.where(demand < UNBOUNDED, demand, 0.0) for demand in demands]))
    collapses = ~(np.atleast_2d(worst(demands)) < UNBOUNDED)
    return np.asarray(bounded.max(axis=0) + COLLAPSE * collapses.any(axis=0))


def group_severity(members: Sequence[LoadedColumn], build: Callable[[Detailing], Sections]) -> Array:
    """In the worst member, for the sections that `build` makes for each one's detailing."""
    by_member = [severity(member.all_demands(build(member.column.detailing))) for member in members]
    return np.asarray(np.max(by_member, axis=0), dtype=float)
