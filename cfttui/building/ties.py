"""What the rules tie together. A lift has one outline and a storey one class; a group ties those of its columns."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

from cfttui.building.layout import Layout
from cfttui.model.column import Column

Group = tuple[Column, ...]


def joined(count: int, keyed: Iterable[tuple[Hashable, int]]) -> list[int]:
    """For each of so many items, a number from 0. Items that share any key share their number."""
    leader, first_with = list(range(count)), dict[Hashable, int]()

    def root(item: int) -> int:
        while leader[item] != item:
            leader[item] = item = leader[leader[item]]
        return item

    for key, item in keyed:
        leader[root(item)] = root(first_with.setdefault(key, item))
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(item), len(numbers)) for item in range(count)]


class Ties:
    """Of the groups that are searched. A column that is in no group is a group by itself."""

    def __init__(self, layout: Layout, groups: Sequence[Group]) -> None:
        self.layout, self.groups = layout, groups
        self.group_of = {column.name: number for number, group in enumerate(groups) for column in group}
        places = [(layout.in_line[name], number) for name, number in self.group_of.items() if name in layout.in_line]
        self.unit = joined(len(groups), ((line[lift.start].name, number) for (line, _, lift), number in places))
        """For each group. A unit is a lift, with any other lifts that groups tie to it."""
        self.stack = joined(len(groups), ((line[0].name, number) for (line, _, _), number in places))
        """Likewise, by whole lines."""
        self.level = self._levels()
        """For each group, from the bottom up: the storeys that have one class. None where its class is its own."""
        self.splices = {
            (self.unit_of(upper), self.unit_of(lower)): upper
            for line in layout.lines.values()
            for lower, upper in pairwise(line)
            if {lower.name, upper.name} <= self.group_of.keys() and self.unit_of(upper) != self.unit_of(lower)
        }
        """Pairs of an upper and a lower unit, each with a column that stands at such a splice."""

    def unit_of(self, column: Column) -> int:
        return self.unit[self.group_of[column.name]]

    def _levels(self) -> list[int | None]:
        """Classes never rise, so a group that has columns in two storeys gives its class to all between."""
        pours = [[pour for column in group if (pour := self.layout.pour(column)) is not None] for group in self.groups]
        level_from: dict[int, int] = {}
        level = top = -1
        for lowest, highest in sorted({(min(own), max(own)) for own in pours if own}):
            level += lowest > top
            level_from[lowest], top = level, max(top, highest)
        return [level_from[min(own)] if own else None for own in pours]

    def columns_where(self, numbers: Sequence[int | None], wanted: int) -> list[Column]:
        """Those of a unit or of a level."""
        found = zip(self.groups, numbers, strict=True)
        return [column for group, number in found if number == wanted for column in group]
