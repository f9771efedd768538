"""The editor of a list of tables: a small spreadsheet."""

from collections.abc import Mapping, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.message import Message
from textual.widget import Widget

from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Raw
from cfttui.model.units import unit
from cfttui.reports.terminal import parts
from cfttui.tui.forms.form import Field
from cfttui.tui.forms.paste import read_paste
from cfttui.tui.forms.rows import Row, retyped

VISIBLE_ROWS = 8
WIDEST_CELL = 18
MARGIN = 2
"""At each side: for the mark of a faulty row, and for that of columns out of view."""

Place = tuple[int, int | None]
"""A row, and one of its cells or all."""


class RowGrid(Widget, can_focus=True):
    """Type over a cell, or paste rows from a real spreadsheet."""

    class Changed(Message):
        pass

    class Moved(Message):
        pass

    class Finished(Message):
        """Enter was pressed on the empty last row."""

    def __init__(self, field: Field, tables: Sequence[RawTable], inherited: RawTable) -> None:
        super().__init__()
        self.field, self.columns = field, field.columns
        self.control: Widget = self
        own = [field.raw_in(table) for table in tables]
        differs = any(rows != own[0] for rows in own)
        start = [] if differs else own[0] or field.raw_in(inherited) or []
        self.origin = "they differ: rows typed here replace them all" if differs else ""
        self.origin += "from defaults" if start and not own[0] else ""
        self.rows = [Row(self.columns, table) for table in (*start, None)]
        self._home = 0 if self.columns[0].key.required else 1
        """The first column that must be filled in."""
        self.row, self.column = 0, self._home
        self.first_cell = 0
        """Where Enter goes in a row that is already there."""
        self._scrolled = 1
        """The column shown next to the first, which always stays."""
        self.touched = self._typing = False
        self._errors: dict[Place | None, str] = {}
        self._refusal = self._remark = ""

    @property
    def cell(self) -> Field:
        return self.columns[self.column]

    @property
    def _filled(self) -> list[int]:
        return [number for number, row in enumerate(self.rows) if not row.is_empty]

    @property
    def position(self) -> int:
        """Of the cursor's row in the list, which has no empty rows; -1 on one of those."""
        return -1 if self.rows[self.row].is_empty else self._filled.index(self.row)

    def raw(self, options: Sequence[str] = ()) -> Raw | None:
        read = [self.rows[number].read() for number in self._filled]
        raise_any(fault.under(position) for position, (_, faults) in enumerate(read) for fault in faults)
        return [table for table, _ in read] or None

    def so_far(self) -> Raw | None:
        return [self.rows[number].read()[0] for number in self._filled] or None

    def _place(self, fault: Fault, filled: Sequence[int]) -> Place | None:
        match fault.path[len(self.field.path) :]:
            case (int(position), *inner) if position < len(filled):
                named = (n for n, column in enumerate(self.columns) if inner and inner[0] in column.key.spellings)
                return filled[position], next(named, None)
        return None

    def _worded(self, place: Place | None, cause: str) -> str:
        if place is None:
            return cause
        row, column = place
        cell = "" if column is None else f", {self.columns[column].key.label}"
        return f"row {row + 1}{cell}: {cause}"

    def told(self, fault: Fault) -> str:
        """A fault's cause, with its row and cell."""
        return self._worded(self._place(fault, self._filled), fault.cause)

    def annotate(self, faults: Sequence[Fault], meaning: Raw | None) -> None:
        errors: dict[Place | None, str] = {}
        filled = self._filled
        for fault in faults:
            errors.setdefault(self._place(fault, filled), fault.cause)
        if errors != self._errors:
            self._errors = errors
            self.refresh(layout=True)

    def go_to(self, fault: Fault) -> None:
        if place := self._place(fault, self._filled):
            self._step_to(place[0], self.column if place[1] is None else place[1])
            self._announce(self.Moved())

    def render(self) -> Text:
        note = self._note()
        # The cursor's row must stay in view where the form has few lines to give.
        room = self.parent.size.height if isinstance(self.parent, Widget) else 0
        count = max(1, min(VISIBLE_ROWS, room - 3)) if room else VISIBLE_ROWS
        if not note and len(self.rows) > count:
            note = Text(f"row {self.row + 1} of {len(self.rows) - 1}", "dim")
        top = max(0, min(self.row - count // 2, len(self.rows) - count))
        shown = {number: self._cells(number) for number in range(top, min(top + count, len(self.rows)))}
        headings = [Text(f"{c.key.label} {unit(c.key.unit, c.system).label}".strip(), "dim") for c in self.columns]
        filled = [cells for number, cells in shown.items() if not self.rows[number].is_empty]
        widths = [
            min(WIDEST_CELL, max([heading.cell_len, *(cells[n].cell_len + 1 for cells in filled)]))
            for n, heading in enumerate(headings)
        ]
        width = (self.size.width or 200) - MARGIN
        gap = "  " if sum(widths) + 2 * len(widths) <= width else " "
        in_view = self._in_view(widths, width)

        def line(mark: Text, cells: Sequence[Text]) -> Text:
            for n in in_view:
                cells[n].truncate(widths[n], overflow="ellipsis", pad=True)
            return Text.assemble(mark, " ", Text(gap).join(cells[n] for n in in_view))

        lines = [line(Text("◂" if self._scrolled > 1 else " ", "bold"), headings)]
        if in_view[-1] < len(widths) - 1:
            lines[0].append(" ▸", "bold")
        faulty = {place[0] for place in self._errors if place}
        lines += (line(Text("!" if n in faulty else " ", "bold red"), cells) for n, cells in shown.items())
        for each in lines:
            each.truncate(width + MARGIN)
        return Text("\n").join([*lines, Text(" " * MARGIN) + note] if note else lines)

    def _cells(self, number: int) -> list[Text]:
        row = self.rows[number]
        usual = "dim italic" if self.origin and not self.touched else ""
        texts = []
        for n, cell in enumerate(["·"] * len(row.cells) if row.is_empty else row.cells):
            is_current = self.has_focus and (number, n) == (self.row, self.column)
            if is_current and self._typing and cell_len(cell) > WIDEST_CELL:
                cell = f"…{cell[1 - WIDEST_CELL :]}"
            style = "reverse" if is_current else usual
            texts.append(parts.text(cell, f"{style} bold red underline" if (number, n) in self._errors else style))
            if is_current and (whole := self.cell.completed(cell)).startswith(cell):
                texts[-1].append(whole[len(cell) :], "dim italic")
        return texts

    def _in_view(self, widths: Sequence[int], room: int) -> list[int]:
        """The columns that fit, scrolled no further than the cursor needs."""

        def fits(first: int, last: int) -> bool:
            mark = MARGIN if last < len(widths) - 1 else 0
            return widths[0] + sum(width + 1 for width in widths[first : last + 1]) + mark <= room

        first = min(self._scrolled, max(1, self.column))
        while first < self.column and not fits(first, self.column):
            first += 1
        while first > 1 and fits(first - 1, len(widths) - 1):
            first -= 1
        self._scrolled = first
        return [0, *(n for n in range(first, len(widths)) if n <= max(first, self.column) or fits(first, n))]

    def _note(self) -> Text:
        """The fault nearest to the cursor."""
        if self._refusal:
            return parts.text(self._refusal, "bold red")
        in_row = [place for place in self._errors if place and place[0] == self.row]
        for place in ((self.row, self.column), *in_row, *self._errors):
            if place in self._errors:
                return parts.text(self._worded(place, self._errors[place]), "bold red")
        return Text(self._remark or ("" if self.touched else self.origin), "dim")

    def on_blur(self) -> None:
        self._step_to(self.row, self.column)

    def on_key(self, event: events.Key) -> None:
        """Keys that would leave the grid are passed on to the form."""
        if self._edit(event):
            self._announce(self.Changed())
        elif self._move(event.key):
            self._announce(self.Moved())
        else:
            return
        event.stop()
        event.prevent_default()

    def _announce(self, message: Message) -> None:
        self.refresh(layout=True)
        self.post_message(message)

    def put(self, text: str) -> None:
        """Into the cursor's cell."""
        self.rows[self.row].cells[self.column] = text
        self._changed()
        self._announce(self.Changed())

    def _edit(self, event: events.Key) -> bool:
        cells = self.rows[self.row].cells
        if event.is_printable and event.character:
            cells[self.column] = (cells[self.column] if self._typing else "") + event.character
        elif event.key in ("backspace", "delete"):
            cells[self.column] = cells[self.column][:-1] if event.key == "backspace" else ""
        elif event.key == "ctrl+d":
            del self.rows[self.row]
        elif event.key == "ctrl+n":
            self.rows.insert(self.row, Row(self.columns))
        else:
            return False
        self._typing = event.key not in ("ctrl+d", "ctrl+n")
        self._changed()
        return True

    def _changed(self) -> None:
        self.touched, self._refusal, self._remark = True, "", ""
        if not self.rows or not self.rows[-1].is_empty:
            self.rows.append(Row(self.columns))
        self.row = min(self.row, len(self.rows) - 1)

    def _move(self, key: str) -> bool:
        width, is_empty = len(self.columns), self.rows[self.row].is_empty
        if key == "enter" and is_empty:
            self.post_message(self.Finished())
            return True
        has_next = self.row + 1 < len(self.rows) and not self.rows[self.row + 1].is_empty
        to_next_row = width - self.column + (self.first_cell if has_next else 0)
        steps = {"down": width, "up": -width, "enter": to_next_row, "tab": 1, "shift+tab": -1}
        steps |= {"right": 1 if self.column < width - 1 else 0, "left": -1 if self.column > 0 else 0}
        steps |= {"home": -self.column, "end": width - 1 - self.column}
        target = self.row * width + self.column + steps.get(key, 0)
        leaves = key == "tab" and is_empty and self.row == len(self.rows) - 1 and self.column >= self._home
        if key not in steps or leaves or not 0 <= target < len(self.rows) * width:
            return False
        self._step_to(*divmod(target, width))
        return True

    def _step_to(self, row: int, column: int) -> None:
        """The start of an option is spelled out as the cursor leaves it."""
        cells = self.rows[self.row].cells
        if self._typing:
            cells[self.column] = self.cell.completed(cells[self.column])
        self.row, self.column, self._typing = row, column, False

    def on_paste(self, event: events.Paste) -> None:
        """Rows go in from the cursor's row down."""
        event.stop()
        try:
            pasted = read_paste(event.text, self.columns, self.column)
        except InputError as error:
            self._refusal = f"Nothing was pasted: {error}"
        else:
            before = len(self.rows) - 1
            self._fill(pasted)
            replaced = min(len(pasted), before - self.row)
            labels = ", ".join(self.columns[column].key.label for column in sorted({c for row in pasted for c in row}))
            tally = f"{replaced} rows changed, {len(pasted) - replaced} added, {before - replaced} kept"
            self._remark = f"Pasted as {labels}: {tally}"
        self._announce(self.Changed())

    def _fill(self, pasted: Sequence[Mapping[int, str]]) -> None:
        for number, cells in enumerate(pasted, self.row):
            # A whole row replaces a whole row; only a lone column, or cells further right, go into the old one.
            is_whole = len(cells) > 1 and min(cells) <= self._home
            if is_whole or number >= len(self.rows):
                self.rows[number : number + 1] = [Row(self.columns)]
            for column, text in cells.items():
                self.rows[number].cells[column] = self.columns[column].completed(text)
        self._typing = False
        self._changed()

    @property
    def typed(self) -> list[list[str]]:
        return [row.cells for row in self.rows]

    def retype(self, typed: list[list[str]]) -> None:
        self.rows = retyped(self.columns, self.rows, typed)
        self._changed()
