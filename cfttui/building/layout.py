"""Which columns stand on each other, which are one piece, and which are poured together."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby

from cfttui.building.naming import Spelling
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.errors import Fault
from cfttui.model.kinds import quoted
from cfttui.pages.words import natural_order
from cfttui.sections.families import FAMILIES

BEAMS_SHARE = 0.25
"""Of a storey: a clear length may be so much less than its height."""


def faults_of(building: Building, columns: Sequence[Column]) -> Iterator[tuple[Column, Fault]]:
    """Without storeys, `line` and `storey` are only labels."""
    places: dict[tuple[str, str], Column] = {}
    spelled = Spelling()
    for column in columns if building.storeys else ():
        if column.storey and column.storey not in building.floors:
            yield column, Fault(building.unknown_storey(column.storey), ("storey",))
        elif column.line and not column.storey:
            yield column, Fault("is missing: a column on a line needs its storey", ("storey",))
        elif column.line and spelled(column.line) != column.line:
            yield column, Fault(f"differs only in case or form from line {quoted(spelled(column.line))}", ("line",))
        elif column.line and column.storey:
            other = places.setdefault((column.line, column.storey), column)
            if other is not column:
                yield column, Fault(f"{quoted(other.name)} is already on this line, in this storey", ("line",))


class Layout:
    """Of columns that have no faults."""

    def __init__(self, building: Building, columns: Sequence[Column]) -> None:
        self.building, self.columns = building, columns
        on_lines = sorted((column for column in columns if building.storeys and column.line), key=self.floor)
        lines: dict[str, list[Column]] = {}
        for column in on_lines:
            lines.setdefault(str(column.line), []).append(column)
        self.lines = {name: lines[name] for name in sorted(lines, key=natural_order)}
        """From the bottom up. Each column stands on the one before it, whatever storeys lie between."""

    def floor(self, column: Column) -> int:
        return self.building.floors[str(column.storey)]

    def lifts_of(self, line: str) -> list[list[Column]]:
        lifts = groupby(self.lines[line], key=lambda column: self.building.lifts[self.floor(column)])
        return [list(lift) for _, lift in lifts]

    def lift_of(self, name: str) -> list[Column]:
        """Empty for a column that is on no line."""
        line, _, lift = self.in_line.get(name, ([], 0, range(0)))
        return line[lift.start : lift.stop]

    def pour(self, column: Column) -> int | None:
        """A number that it shares with the columns that must have its class, and that rises with the storeys."""
        building = self.building
        if building.concrete == "column" or not FAMILIES[column.type].has_concrete:
            return None
        if building.concrete == "building":
            return 0
        return self.floor(column) if building.storeys and column.storey else None

    def shortfall_m(self, column: Column) -> float:
        """By which it is far from reaching the floor above it, or the next column of its line; else 0."""
        if not (self.building.storeys and column.storey):
            return 0.0
        line, position, _ = self.in_line.get(column.name, ([column], 0, range(1)))
        heights = [storey.height_m or 0 for storey in self.building.storeys]
        floor, length = self.floor(column), column.length_m
        top = floor + 1
        if position + 1 < len(line):  # the next one may be the taller, and be named after its upper storey
            upper = line[position + 1]
            top = self.floor(upper)
            length += min(max(upper.length_m - heights[top], 0), sum(heights[floor + 1 : top]))
        shortfall = sum(heights[floor:top]) - length
        return round(shortfall, 3) if shortfall > BEAMS_SHARE * heights[floor] else 0.0

    @cached_property
    def in_line(self) -> dict[str, tuple[list[Column], int, range]]:
        """By name: a column's line, its position there, and those of its lift."""
        found: dict[str, tuple[list[Column], int, range]] = {}
        for name, line in self.lines.items():
            start = 0
            for lift in self.lifts_of(name):
                positions = range(start, start + len(lift))
                found |= {line[position].name: (line, position, positions) for position in positions}
                start = positions.stop
        return found
