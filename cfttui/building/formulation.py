"""From a building's cost tables to the arrays that are solved, and from a solution back to designs."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from cfttui.building.chains import Forest
from cfttui.building.choices import UNCOUNTED, Choices, Pick
from cfttui.building.cost_tables import CostTables, metres_of
from cfttui.building.ties import Ties
from cfttui.codes.checks import PASSES_UP_TO
from cfttui.maths.arrays import Array, Index, Mask
from cfttui.model.design import Design
from cfttui.model.surroundings import Outside, splice_ratio
from cfttui.search.space import Space


def _shared_outlines(space: Space) -> list[Design]:
    """As the columns of a lift share them. Each keeps its own typed properties."""
    outlines = map(space.outline, range(len(space)))
    return [replace(each, properties=None) if each.properties else each for each in outlines]


class Formulation:
    """`owned` are the products that the rest of the building uses, which cost nothing of the limit."""

    def __init__(self, tables: CostTables, ties: Ties, owned: Collection[Design] = ()) -> None:
        self.tables, self.ties, self.owned = tables, ties, owned
        spaces = {id(table.space): table.space for table in tables.tables}
        listed = {key: _shared_outlines(space) for key, space in spaces.items()}
        self.outlines = sorted(dict.fromkeys(each for own in listed.values() for each in own), key=Outside.of)
        numbers = {outline: number for number, outline in enumerate(self.outlines)}
        self._outlines_of = {key: np.array([numbers[each] for each in own], dtype=int) for key, own in listed.items()}
        poured = (
            table.space.classes for table, level in zip(tables.tables, ties.level, strict=True) if level is not None
        )
        self.classes: Array = np.unique(np.concatenate([*poured, []]))
        self.sizes = list(dict.fromkeys(map(Outside.of, self.outlines)))

    @property
    def labour(self) -> float:
        """What the pieces add to the objective, whatever their sections."""
        columns = [column for group in self.ties.groups for column in group]
        places = self.ties.layout.in_line
        lowest = (c for c in columns if c.name not in places or places[c.name][1] == places[c.name][2].start)
        pieces = sum(column.count for column in lowest)
        return self.tables.rates.prices.labour_per_piece * pieces if columns[0].objective == "cost" else 0.0

    def _classes_of(self, space: Space) -> Index:
        return np.searchsorted(self.classes, space.classes)

    def stands_on(self, most_step: float | None) -> Mask:
        """By the upper size and the lower."""
        if not self.ties.splices:
            return np.eye(len(self.sizes), dtype=bool)
        ratios = [[splice_ratio(upper, lower, most_step) for lower in self.sizes] for upper in self.sizes]
        return np.array(ratios) <= PASSES_UP_TO

    def choices(self) -> Choices:
        ties = self.ties
        cells = sorted({(level, unit) for level, unit in zip(ties.level, ties.unit, strict=True) if level is not None})
        cell_numbers = {cell: number for number, cell in enumerate(cells)}
        costs = np.zeros((max(len(self.classes), 1), len(cells), len(self.outlines)))
        own_costs = np.zeros((max(ties.unit) + 1, len(self.outlines)))
        for group, table, unit, level in zip(ties.groups, self.tables.tables, ties.unit, ties.level, strict=True):
            values, outlines = table.values * metres_of(group), self._outlines_of[id(table.space)]
            spread = np.full((len(costs), len(self.outlines)), np.inf)
            if level is None:
                spread[0, outlines] = values.min(axis=0, initial=np.inf)
                own_costs[unit] += spread[0]
            else:
                spread[np.ix_(self._classes_of(table.space), outlines)] = values
                costs[:, cell_numbers[level, unit]] += spread
        cell_level, cell_unit = np.array(cells, dtype=int).reshape(-1, 2).T
        sizes = {size: number for number, size in enumerate(self.sizes)}
        return Choices(
            costs=costs,
            own_costs=own_costs,
            cell_unit=cell_unit,
            cell_level=cell_level,
            classes=np.ones((cell_level.max(initial=-1) + 1, len(costs)), dtype=bool),
            numbers=np.arange(len(self.outlines)),
            size=np.array([sizes[Outside.of(outline)] for outline in self.outlines], dtype=int),
            product=self._products(),
            stands_on=self.stands_on(ties.layout.building.max_step_mm),
            forest=Forest(len(own_costs), np.array(list(ties.splices), dtype=int).reshape(-1, 2)),
        )

    def _products(self) -> Index:
        numbers: dict[object, int] = {None: UNCOUNTED}
        counted = (
            each.product if each.has_steel_section and each.as_bought not in self.owned else None
            for each in self.outlines
        )
        return np.array([numbers.setdefault(product, len(numbers)) for product in counted], dtype=int)

    def designs(self, pick: Pick) -> dict[str, Design]:
        """By the columns' names."""
        ties, designs = self.ties, dict[str, Design]()
        for group, table, unit, level in zip(ties.groups, self.tables.tables, ties.unit, ties.level, strict=True):
            outline = int(np.flatnonzero(self._outlines_of[id(table.space)] == pick.outlines[unit])[0])
            if level is None:
                concrete = int(table.values[:, outline].argmin())
            else:
                concrete = int(np.flatnonzero(self._classes_of(table.space) == pick.classes[level])[0])
            designs |= dict.fromkeys((column.name for column in group), table.design(concrete, outline))
        return designs
