"""Which columns stand on each other, which are one piece, and which are poured together."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from cfttui.building.naming import Spelling
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import Fault
from cfttui.model.kinds import quoted
from cfttui.model.surroundings import Surroundings, usual_class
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
        heights, floor, length = (
            [storey.height_m or 0 for storey in self.building.storeys],
            self.floor(column),
            column.length_m,
        )
        top = floor + 1
        if position + 1 < len(line):  # the next one may be the taller, and be named after its upper storey
            upper = line[position + 1]
            top = self.floor(upper)
            length += min(max(upper.length_m - heights[top], 0), sum(heights[floor + 1 : top]))
        shortfall = sum(heights[floor:top]) - length
        return round(shortfall, 3) if shortfall > BEAMS_SHARE * heights[floor] else 0.0

    def placed(self) -> list[Column]:
        """Each with its surroundings."""
        standing, groups = Standing(self), dict[str, set[str]]()
        for column in self.columns:
            if column.group:
                groups.setdefault(column.group, set()).add(column.name)
        without_groups = {group: standing.without(names) for group, names in groups.items()}
        placed = []
        for column in self.columns:
            around = standing.around(column)
            if column.group:
                around = replace(around, without_group=without_groups[column.group].around(column))
            placed.append(column.surrounded_by(around))
        return placed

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


class Standing:
    """The designs that a building has, from which to tell each column its surroundings."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._absent: Collection[str] = ()
        self._designs = {column.name: design for column in layout.columns if (design := column.design)}
        self._outlines = {name: design.bare for name, design in self._designs.items()}
        self._pours = {column.name: layout.pour(column) for column in layout.columns}
        self._products, self._classes = self._counted(self._designs)

    def _counted(self, names: Collection[str]) -> tuple[Counter[Design], Counter[tuple[int, float]]]:
        designs = {name: self._designs[name] for name in names if name in self._designs}
        products = Counter(design.as_bought for design in designs.values() if design.has_steel_section)
        pours = ((self._pours[name], design.fck_MPa) for name, design in designs.items())
        return products, Counter((pour, fck) for pour, fck in pours if pour is not None and fck)

    def without(self, names: Collection[str]) -> "Standing":
        """As if those columns were not sized."""
        rest, (products, classes) = object.__new__(Standing), self._counted(names)
        rest.layout, rest._absent = self.layout, names
        rest._designs, rest._outlines, rest._pours = self._designs, self._outlines, self._pours
        rest._products, rest._classes = self._products - products, self._classes - classes
        return rest

    @property
    def products(self) -> Collection[Design]:
        return self._products.keys()

    @cached_property
    def _by_pour(self) -> dict[int, dict[float, int]]:
        """How many columns have each class, from the bottom up."""
        found: dict[int, dict[float, int]] = {}
        for (pour, fck), count in sorted(self._classes.items()):
            found.setdefault(pour, {})[fck] = count
        return found

    @cached_property
    def _usual_classes(self) -> dict[int, float | None]:
        return {pour: usual_class(counts.items()) for pour, counts in self._by_pour.items()}

    def _outlines_of(self, columns: Sequence[Column]) -> tuple[Design, ...]:
        present = (column.name for column in columns if column.name not in self._absent)
        return tuple(self._outlines[name] for name in present if name in self._outlines)

    def around(self, column: Column) -> Surroundings:
        own = None if column.name in self._absent else self._designs.get(column.name)
        line, position, lift = self.layout.in_line.get(column.name, ([column], 0, range(1)))
        poured_with, class_beneath, class_above = self._concrete_around(column, own)
        return Surroundings(
            starts_piece=position == lift.start,
            below=next(iter(self._outlines_of(line[max(position - 1, 0) : position])), None),
            above=next(iter(self._outlines_of(line[position + 1 : position + 2])), None),
            lift_below=self._outlines_of(line[lift.start : position]),
            lift_above=self._outlines_of(line[position + 1 : lift.stop]),
            shortfall_m=self.layout.shortfall_m(column),
            most_step=self.layout.building.max_step_mm,
            poured_with=poured_with,
            class_beneath=class_beneath,
            class_above=class_above,
            stock=self._stock_for(own) if FAMILIES[column.type].shapes != ("RECT",) else None,
        )

    def _concrete_around(
        self, column: Column, own: Design | None
    ) -> tuple[tuple[tuple[float, int], ...], float | None, float | None]:
        pour, usual = self._pours[column.name], self._usual_classes
        if pour is None:
            return (), None, None
        others = ((fck, n - bool(own and own.fck_MPa == fck)) for fck, n in self._by_pour.get(pour, {}).items())
        beneath = next((usual[other] for other in reversed(usual) if other < pour), None)
        above = next((usual[other] for other in usual if other > pour), None)
        return tuple((fck, count) for fck, count in others if count), beneath, above

    def _stock_for(self, own: Design | None) -> frozenset[Design] | None:
        most = self.layout.building.max_sections
        if most is None:
            return None
        is_its_only_use = own is not None and self._products[own.as_bought] == 1
        if len(self._products) - is_its_only_use < most:
            return None
        return self._stock - {own.as_bought} if own and is_its_only_use else self._stock

    @cached_property
    def _stock(self) -> frozenset[Design]:
        return frozenset(self._products)
