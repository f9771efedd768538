"""A design with continuous sizes and fck, as a smooth problem in the unit box."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Array
from cfttui.model.catalog import Catalog
from cfttui.model.column import Detailing
from cfttui.model.design import SIZES, Design
from cfttui.model.search import Range
from cfttui.model.shapes import SIDE_MM, TUBE_SHAPES, WALL_MM, Tube
from cfttui.search import cost
from cfttui.search.bounds import ANY_SIZE, ONE_SIDED
from cfttui.search.constraints import severity
from cfttui.search.problem import Problem
from cfttui.sections.family import Sections

STEP = 1e-7
"""For forward differences."""
GRID = np.array([0.001, 0.001, 0.001, 0.01])
"""What h, b, t and fck are rounded to."""
SHARP = (0.0, 0.0)
THICKEST = 0.45
"""Of the least side. Solvers stray beyond their bounds, and a tube must keep a core."""


class Point(NamedTuple):
    objective: float
    gradient: Array
    margins: Array
    """Positive where a check passes. They stay within ±1 even where a ratio is unbounded."""
    jacobian: Array


def templates(problem: Problem, from_catalog: Design | None) -> list[Design]:
    """The designs to vary. They keep the column's bars, and any rolled section: its own, or the catalogue's best."""
    lead, bounds = problem.lead, problem.bounds
    if not bounds.shapes:
        return []
    # A welded box stays one; any other radii belong to the section that they were given for.
    radii = lead.corner_radii_mm if bounds.held_outline or lead.corner_radii_mm == SHARP else None
    model = lead.design or from_catalog
    bars = lead.bars or (from_catalog.bars if from_catalog and problem.family.needs_bars else None)
    if bounds.held_outline and not bounds.held_outline.outline_mm:
        return [replace(bounds.held_outline, bars=bars)]
    core = model.core if model else None
    lacks_core = core is None and problem.members[0].standard.reads("core")
    found = []
    for shape in sorted(bounds.shapes):
        is_round = shape == "CHS"
        bars_suit = not bars or bool(bars.count) == is_round  # only a ring of bars has a count
        if shape not in TUBE_SHAPES:
            alike = (design for design in (model, from_catalog) if design and design.section.shape == shape)
            found += [replace(design, bars=bars, stirrups=None) for design in alike]
        elif bars_suit and not lacks_core:
            found.append(Design(Tube(shape, 1, 1, 1), None, bars, None if is_round else radii, core=core))
    return found


def _varying(template: Design, is_held: bool) -> tuple[str, ...]:
    """A rolled section has no sizes to vary, but the concrete round it has."""
    if is_held and not template.outline_mm:
        return ()
    if template.section.shape in TUBE_SHAPES:
        return SIZES
    return ("h", "b") if template.outline_mm or not template.section.t else ()


@dataclass(frozen=True)
class Relaxation:
    problem: Problem
    template: Design
    least: Array
    """Of h, b, t and fck."""
    most: Array

    @staticmethod
    def of(problem: Problem, template: Design) -> "Relaxation | None":
        """None if the bounds leave no room."""
        bounds, shape = problem.bounds, template.section.shape
        listed = problem.family.stocked(bounds.products)
        alike = [design for design in listed if design.section.shape == shape] or listed
        sizes = np.array([design.sizes for design in alike] or [(1, 1, 1)])
        varying = _varying(template, is_held=bounds.held_outline is not None)

        def extent(number: int, size: str) -> Range:
            least, most = bounds.range_of(size, shape)
            if size not in varying:
                return max(least, template.sizes[number]), min(most, template.sizes[number])
            if (least, most) == ANY_SIZE:
                least, most = sizes[:, number].min(), sizes[:, number].max()
            possible = WALL_MM if size == "t" else SIDE_MM
            inner = getattr(template.section, size) if template.outline_mm else 0
            return max(least, possible[0], inner), min(most, possible[1])

        priced = problem.rates.prices.classes
        fck = bounds.fck if "fck" in bounds.held else (max(bounds.fck[0], priced[0]), min(bounds.fck[1], priced[-1]))
        least, most = np.array([*map(extent, range(3), SIZES), fck if problem.family.has_concrete else (0, 0)]).T
        return None if (least > most).any() else Relaxation(problem, template, least, most)

    def within(self, fck: Range) -> "Relaxation":
        return replace(self, least=np.append(self.least[:3], fck[0]), most=np.append(self.most[:3], fck[1]))

    @property
    def free(self) -> list[int]:
        """Which of h, b, t and fck vary."""
        return [i for i in range(4) if self.least[i] < self.most[i] and not (i == 1 and self._one_sided)]

    @property
    def _one_sided(self) -> bool:
        return self.template.section.shape in ONE_SIDED

    def sizes(self, x: Array) -> Array:
        """Rows of h, b, t and fck for rows of the unit box. The scale is logarithmic, as sizes act in ratio."""
        sizes, free = np.tile(self.least, (len(x), 1)), self.free
        sizes[:, free] *= (self.most[free] / self.least[free]) ** x
        if self._one_sided:
            sizes[:, 1] = sizes[:, 0]
        return sizes

    def _design(self, h: float, b: float, t: float, fck: float) -> Design:
        sizes = h, h if self._one_sided else b, min(t, THICKEST * min(h, b))
        design = self.template if sizes == self.template.sizes else self.template.resized(*sizes)
        return replace(design, fck_MPa=fck or None)

    def _sections(self, sizes: Array, detailing: Detailing) -> Sections:
        """With no catalogue, whose rows would be steps in a smooth function."""
        designs = [self._design(*row) for row in sizes.tolist()]
        return self.problem.family.sections(self.problem.with_stirrups(designs), Catalog(), detailing)

    def objective(self, sizes: Array) -> Array:
        used = self._sections(sizes, self.problem.lead.detailing).quantities
        rates = self.problem.rates
        value = cost.OBJECTIVES[self.problem.bounds.objective](used, sizes[:, 3], rates).total
        return np.asarray(value + 1e-6 * cost.money(used, sizes[:, 3], rates).total + 1e-12)

    def _demands(self, sizes: Array) -> Array:
        """A row for each check and load."""
        demands = []
        with np.errstate(all="ignore"):
            for member in self.problem.members:
                demands += member.all_demands(self._sections(sizes, member.column.detailing))
        demands.append(sizes[:, 2] / (THICKEST * sizes[:, :2].min(axis=1)))
        rows = [np.broadcast_to(demand, (len(demand), len(sizes))) for demand in map(np.atleast_2d, demands)]
        return np.asarray(np.nan_to_num(np.vstack(rows), nan=np.inf))

    def severity(self, x: Array) -> Array:
        return severity([self._demands(self.sizes(x))])

    def at(self, x: Array) -> Point:
        """Values and slopes from one batch. Steps point inward, so they never cross a kink at a bound."""
        step = np.where(x > 0.5, -STEP, STEP)
        sizes = self.sizes(np.vstack([x, x + np.diag(step)]))
        objective = np.log(self.objective(sizes))
        margins = 2 / (1 + np.abs(self._demands(sizes))) - 1
        gradient = (objective[1:] - objective[0]) / step
        jacobian = (margins[:, 1:] - margins[:, :1]) / step
        return Point(objective[0], gradient, margins[:, 0], jacobian)

    def rounded(self, x: Array) -> list[Design]:
        """The designs on the grid around a point. Which way is safe depends on the check, so all are tried."""
        exact = self.sizes(np.clip(x, 0, 1)[None])[0]
        below = np.floor(exact / GRID + 1e-6)
        designs = []
        for steps in product((0, 1, 20), repeat=len(self.free)):
            sizes = self.least.copy()
            sizes[self.free] = np.round((below[self.free] + steps) * GRID[self.free], 3)
            designs.append(self._design(*np.clip(sizes, self.least, self.most).tolist()))
        return designs
