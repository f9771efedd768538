"""The building's schedule, as a second view of the list: marks across, and storeys down."""

from itertools import accumulate
from typing import NamedTuple

from rich.cells import cell_len
from rich.text import Text
from textual.binding import Binding

from cfttui.building.marks import Cell, Mark
from cfttui.building.page import storey_classes
from cfttui.members.result import Result, worst_of
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.tui.widgets.basic import Rows
from cfttui.tui.widgets.member_list import MemberList

LONGEST_STOREY, RATIO_WIDTH, GAP = 12, 5, 2
MORE = 9
"""Room for the count of the marks that are out of view."""


class Entry(NamedTuple):
    """A mark in one storey."""

    cell: Cell
    lift: list[Cell]
    is_own: bool = True
    """False where a column only passes through."""


def _entries(mark: Mark, rules: Building) -> dict[int, Entry]:
    """By floor. A column that is longer than its storey goes on up, through those that have none."""
    entries = {rules.floors[str(cell[0].storey)]: Entry(cell, lift) for lift in mark.lifts for cell in lift}
    for floor, entry in list(entries.items()):
        tops = accumulate(storey.height_m or entry.cell[0].length_m for storey in rules.storeys[floor:])
        for through, top in list(enumerate(tops, floor))[1:]:
            if through in entries or top > 1.01 * entry.cell[0].length_m:
                break
            entries[through] = entry._replace(is_own=False)
    return entries


class Schedule(Rows, can_focus=True):
    """While it is shown, it is the `Selection` of the actions. What is selected is the list's."""

    BINDINGS = (Binding("right", "across(1)"), Binding("left", "across(-1)"))  # type: ignore[assignment]
    empty_text = " No column is on a line. In the list (b), e gives a column its line and its storey."

    def __init__(self, members: MemberList) -> None:
        super().__init__()
        self.members, self.results = members, members.results
        self.marks: list[Mark] = []
        self.place = self._leftmost = 0
        """Of the cursor's mark, and of the first in view."""
        self._entries: list[dict[int, Entry]] = []
        self._widths: list[int] = []
        self._storeys: list[str] = []
        self._poured: dict[str | None, float] = {}

    # As a selection

    @property
    def ids(self) -> list[int]:
        return self.members.ids

    @property
    def selected(self) -> set[int]:
        return self.members.selected

    @selected.setter
    def selected(self, ids: set[int]) -> None:
        self.members.selected = ids

    @property
    def _entry(self) -> Entry | None:
        return self._entries[self.place].get(self._floor(self.cursor)) if self.marks else None

    def _ids_of(self, cells: list[Cell]) -> list[int]:
        ids = self.results.ids
        return [ids[column.name] for cell in cells for column in cell if column.name in ids]

    def _worst(self, cell: Cell) -> Result:
        return worst_of([self.results.result(id) for id in self._ids_of([cell])])

    @property
    def current(self) -> int | None:
        """The column that governs the cell."""
        return self.results.ids[self._worst(entry.cell).name] if (entry := self._entry) else None

    @property
    def targets(self) -> list[int]:
        return self.members.targets if self.selected or not self._entry else self._ids_of([self._entry.cell])

    @property
    def whole_lift(self) -> list[int]:
        """The same, but with the rest of the cell's lift."""
        return self.members.targets if self.selected or not self._entry else self._ids_of(self._entry.lift)

    def toggle_current(self) -> None:
        own = set(self._ids_of([self._entry.cell])) if self._entry else set()
        self.members.select(self.selected - own if own <= self.selected else self.selected | own)
        self.action_move(1)

    # Moving

    def _floor(self, row: int) -> int:
        return len(self._storeys) - 1 - row

    def rebuild(self, follow: int | None) -> None:
        """Marks split and merge with an edit, so the cursor follows a column."""
        building = self.results.building
        rules = building.rules if building else Building()
        self.marks, self._storeys = building.marks if building else [], list(rules.floors)
        self._entries = [_entries(mark, rules) for mark in self.marks]
        self._poured = storey_classes(self.results.project.columns)
        self._widths = list(map(self._width, self.marks))
        name, row = self.results.members[follow].name if follow in self.results.members else None, self.cursor
        self.place = min(self.place, max(len(self.marks) - 1, 0))
        for place, entries in enumerate(self._entries):
            for floor, entry in entries.items():
                if entry.is_own and any(column.name == name for column in entry.cell):
                    self.place, row = place, self._floor(floor)
        with self.prevent(self.Moved):  # that would wipe the message of the edit
            self.reset(len(self._storeys) if self.marks else 0, row)

    def move_to(self, position: int) -> None:
        """To the nearest storey that the mark has, beyond the cursor if it is moving."""
        if self.marks:
            rows = [self._floor(floor) for floor in self._entries[self.place]]
            onward = [row for row in rows if (row - self.cursor) * (position - self.cursor) > 0]
            position = min(onward or rows, key=lambda row: abs(row - position))
        super().move_to(position)
        self._leftmost = min(self._leftmost, self.place)
        while self.marks and self.place not in self._in_view():
            self._leftmost += 1
        self.describe()
        self.refresh()

    def action_across(self, step: int) -> None:
        if 0 <= self.place + step < len(self.marks):
            self.place += step
            self.move_to(self.cursor)
            self.post_message(self.Moved())

    def on_resize(self) -> None:
        self._leftmost = 0
        self.move_to(self.cursor)

    def describe(self) -> None:
        mark = self.marks[self.place] if self.marks else None
        loose = len(self.results.members) - len(self.results.building.mark_of) if self.results.building else 0
        shown = (
            f"{mark.name}: {words.listed(mark.lines, 6)}" if mark else "",
            f"{loose} only in the list" if loose else "",
            f"{len(self.selected)} selected" if self.selected else "",
        )
        self.border_title = Text.assemble(("Schedule", "bold"), *(parts.text(f" · {part}") for part in shown if part))

    # Drawing

    def _section(self, column: Column) -> str:
        return words.printable(column.design.label(self.results.project.units)) if column.design else "not sized"

    def _filling(self, column: Column) -> str:
        """Its bars, and its class where that is not its whole storey's."""
        units = self.results.project.units
        fck = words.concrete(column.fck_MPa, units) if column.section and column.storey not in self._poured else ""
        return " ".join(filter(None, (fck, column.bars.label(units) if column.bars else "")))

    def _width(self, mark: Mark) -> int:
        columns = [cell[0] for lift in mark.lifts for cell in lift]
        filling = max(len(self._filling(column)) for column in columns)
        return max(cell_len(self._section(column)) for column in columns) + filling + bool(filling) + RATIO_WIDTH

    def _margin(self, storey: str) -> Text:
        units = self.results.project.units
        name = parts.text(storey)
        name.truncate(min(max(map(cell_len, self._storeys)), LONGEST_STOREY), overflow="ellipsis", pad=True)
        width = max((len(words.concrete(fck, units)) for fck in self._poured.values()), default=0)
        return Text.assemble(" ", name, " ", words.concrete(self._poured.get(storey), units).ljust(width), " ")

    def _in_view(self) -> range:
        room = self.scrollable_content_region.width - self._margin("").cell_len
        ends = list(accumulate(width + GAP for width in self._widths[self._leftmost :]))
        count = sum(end - GAP <= room for end in ends)
        return range(self._leftmost, self._leftmost + max(count, 1))

    def heading(self) -> Text | None:
        if not self.marks:
            return None
        line, shown = self._margin(""), self._in_view()
        if shown.start:
            line = Text(f" ◂ {shown.start}".ljust(line.cell_len))
        for place in shown:
            line += f"{self.marks[place].name} ×{self.marks[place].members}".ljust(self._widths[place] + GAP)
        if more := len(self.marks) - shown.stop:
            line.truncate(self.scrollable_content_region.width - MORE, pad=True)
            line += f"▸ {more} more"
        line.stylize("dim")
        return line

    def row(self, position: int) -> Text:
        floor = self._floor(position)
        line = self._margin(self._storeys[floor])
        for place in self._in_view():
            cell = self._cell(place, floor, is_first_shown=position == self.scroll_offset.y)
            line += Text(cell.plain, "reverse") if (place, position) == (self.place, self.cursor) else cell
            line += "*" if self._is_selected(place, floor) else " "
            line += " " * (GAP - 1)
        return line

    def cursor_row(self, width: int) -> Text:
        return self.row(self.cursor)

    def _is_selected(self, place: int, floor: int) -> bool:
        entry = self._entries[place].get(floor)
        return entry is not None and not self.selected.isdisjoint(self._ids_of([entry.cell]))

    def _cell(self, place: int, floor: int, is_first_shown: bool) -> Text:
        """A lift names its section at its top, and runs down to its foot."""
        width, entries = self._widths[place], self._entries[place]
        if (entry := entries.get(floor)) is None:
            return Text(" " * width)
        column, above = entry.cell[0], entries.get(floor + 1)
        section = self._section(column)
        if above and above.lift is entry.lift and self._section(above.cell[0]) == section and not is_first_shown:
            section = "┴" if entry.is_own and entry.cell is entry.lift[0] else "│"
        filling = self._filling(column) if entry.is_own else ""
        line = Text(section, "" if column.section else "dim")
        line.pad_right(width - RATIO_WIDTH - len(filling) - line.cell_len)
        worst = self._worst(entry.cell)
        use = words.ratio(worst.governing.ratio) if worst.governing and entry.is_own else ""
        return (
            line
            + filling
            + Text(("FAIL" if use and worst.status == "fail" else use).rjust(RATIO_WIDTH), parts.STYLES[worst.status])
        )
