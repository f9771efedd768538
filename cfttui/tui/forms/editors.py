"""The editors of a form's fields: a line for one value, and a small spreadsheet for loads."""

from collections.abc import Mapping, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.message import Message
from textual.suggester import SuggestFromList
from textual.widget import Widget
from textual.widgets import Static

from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import RawTable, Table
from cfttui.model.kinds import Many, Raw
from cfttui.model.prices import ClassRates
from cfttui.model.units import unit
from cfttui.pages.words import printable
from cfttui.reports.terminal import parts
from cfttui.tui.forms.form import Field, fields_of
from cfttui.tui.forms.paste import read_paste, refuse_thousands, unmistakable
from cfttui.tui.widgets.basic import LineInput

VISIBLE_ROWS = 8
WIDEST_CELL = 18


class FieldRow(Horizontal):
    def __init__(self, field: Field, tables: Sequence[RawTable], inherited: RawTable) -> None:
        is_long = isinstance(field.kind, ClassRates)
        super().__init__(classes="long" if is_long else None)
        self.field = field
        texts = {printable(field.text_in(table)) for table in tables}
        if len(texts) > 1:
            self._start, fallback, self._origin = "", "", "differs: left as it is"
        elif from_defaults := field.text_in(inherited):
            self._start, fallback, self._origin = texts.pop(), printable(from_defaults), "from defaults"
        else:
            self._start, fallback, self._origin = texts.pop(), field.default_text, ""
        # A long list is edited, not typed afresh, so its default is put in.
        self._start = self._start or (fallback if is_long else "")
        self.input = LineInput(self._start, placeholder=fallback, select_on_focus=not is_long)
        self.control: Widget = self.input
        self._note = Static(Text(), classes="note")

    def compose(self) -> ComposeResult:
        yield Static(Text(self.field.label), classes="label")
        yield self.input
        yield self._note

    @property
    def touched(self) -> bool:
        return self.input.value != self._start

    @property
    def typed(self) -> str:
        return self.input.value

    def retype(self, typed: str) -> None:
        self.input.value = str(typed)

    def raw(self, options: Sequence[str]) -> Raw | None:
        return self.field.parse(self.input.value, options)

    def suggest(self, completions: Sequence[str]) -> None:
        self.input.suggester = SuggestFromList(completions, case_sensitive=False) if completions else None

    def annotate(self, error: str, meaning: Raw | None) -> None:
        if error:
            note = parts.text(error, "bold red")
        elif isinstance(meaning, str) and meaning != self.input.value.strip():
            note = parts.text(f"= {meaning}", "dim")
        else:
            note = Text("" if self.input.value else self._origin, "dim italic")
        if note != self._note.content:
            self._note.update(note)


class _Row:
    """The text of each cell, and the table that it came from, so that untouched cells are saved as they were."""

    def __init__(self, columns: Sequence[Field], source: RawTable | None = None) -> None:
        self.columns, self.source = columns, source or {}
        self.start = [unmistakable(column, column.text_in(self.source)) for column in columns]
        self.cells = list(self.start)

    def raw(self) -> RawTable:
        table = dict(self.source)
        faults = []
        for column, before, text in zip(self.columns, self.start, self.cells, strict=True):
            if text != before:
                table = {key: value for key, value in table.items() if key not in column.key.spellings}
                try:
                    refuse_thousands(column, text)
                    if text.strip():
                        table[column.spelled[-1]] = column.parse(text)
                except InputError as error:
                    faults.append(error.faults[0].under(column.key.name))
        raise_any(faults)
        order = [spelling for column in self.columns for spelling in column.key.spellings]
        return dict(sorted(table.items(), key=lambda item: order.index(item[0])))


class LoadGrid(Widget, can_focus=True):
    """Type over a cell, or paste rows from a real spreadsheet."""

    class Changed(Message):
        pass

    class Finished(Message):
        """Enter was pressed on the empty last row."""

    def __init__(self, field: Field, tables: Sequence[RawTable], inherited: RawTable) -> None:
        super().__init__()
        assert isinstance(field.kind, Many) and isinstance(field.kind.item, Table)
        self.field = field
        self.control: Widget = self
        self.columns = list(fields_of(field.kind.item.of, field.system))
        own = [field.raw_in(table) for table in tables]
        differs = any(rows != own[0] for rows in own)
        start = [] if differs else own[0] or field.raw_in(inherited) or []
        self.origin = "they differ: rows typed here replace them all" if differs else ""
        self.origin += "from defaults" if start and not own[0] else ""
        self.rows = [_Row(self.columns, table) for table in (*start, None)]
        self.row, self.column = 0, 1
        self.touched = self._typing = False
        self._error = self._refusal = self._remark = ""

    def raw(self, options: Sequence[str] = ()) -> Raw | None:
        tables = []
        faults: list[Fault] = []
        for number, row in enumerate(row for row in self.rows if any(row.cells)):
            try:
                tables.append(row.raw())
            except InputError as error:
                faults += (fault.under(number) for fault in error.faults)
        raise_any(faults)
        return tables or None

    def annotate(self, error: str, meaning: Raw | None) -> None:
        if error != self._error:
            self._error = error
            self.refresh(layout=True)

    @property
    def help(self) -> str:
        return self.columns[self.column].key.help

    def render(self) -> Text:
        top = max(0, min(self.row - VISIBLE_ROWS // 2, len(self.rows) - VISIBLE_ROWS))
        shown = self.rows[top : top + VISIBLE_ROWS]
        headings = [f"{c.key.label} {unit(c.key.unit, c.system).label}".strip() for c in self.columns]
        widths = [
            min(WIDEST_CELL, max(len(heading), *(cell_len(row.cells[n]) + 1 for row in shown)))
            for n, heading in enumerate(headings)
        ]
        gap = "  " if sum(widths) + 2 * len(widths) <= self.size.width else " "

        def line(cells: Sequence[str], style: str, at: int = -1) -> Text:
            texts = [parts.text(cell, "reverse" if n == at else style) for n, cell in enumerate(cells)]
            for text, width in zip(texts, widths, strict=True):
                text.truncate(width, overflow="ellipsis", pad=True)
            joined = Text(gap).join(texts)
            joined.truncate(self.size.width or 200)
            return joined

        origin = "" if self.touched else self.origin
        lines = [line(headings, "dim")]
        for number, row in enumerate(shown, top):
            at = self.column if self.has_focus and number == self.row else -1
            lines.append(line(row.cells if any(row.cells) else ["·"] * len(widths), "dim italic" if origin else "", at))
        count = f"row {self.row + 1} of {len(self.rows) - 1}" if len(self.rows) > VISIBLE_ROWS else ""
        error = self._refusal or self._error
        note = parts.text(error, "bold red") if error else Text(self._remark or origin or count, "dim")
        return Text("\n").join([*lines, note] if note else lines)

    def on_blur(self) -> None:
        self._typing = False

    def on_key(self, event: events.Key) -> None:
        """Keys that would leave the grid are passed on to the form."""
        if self._edit(event) or self._move(event.key):
            event.stop()
            event.prevent_default()
            self.refresh(layout=True)
            self.post_message(self.Changed())

    def _edit(self, event: events.Key) -> bool:
        cells = self.rows[self.row].cells
        if event.is_printable and event.character:
            cells[self.column] = (cells[self.column] if self._typing else "") + event.character
        elif event.key in ("backspace", "delete"):
            cells[self.column] = cells[self.column][:-1] if event.key == "backspace" else ""
        elif event.key == "ctrl+d":
            del self.rows[self.row]
        else:
            return False
        self._typing = event.key != "ctrl+d"
        self._changed()
        return True

    def _changed(self) -> None:
        self.touched, self._refusal, self._remark = True, "", ""
        if not self.rows or any(self.rows[-1].cells):
            self.rows.append(_Row(self.columns))
        self.row = min(self.row, len(self.rows) - 1)

    def _move(self, key: str) -> bool:
        width, is_empty = len(self.columns), not any(self.rows[self.row].cells)
        if key == "enter" and is_empty:
            self.post_message(self.Finished())
            return True
        steps = {"down": width, "up": -width, "enter": width - self.column, "tab": 1, "shift+tab": -1}
        steps |= {"right": 1 if self.column < width - 1 else 0, "left": -1 if self.column > 0 else 0}
        target = self.row * width + self.column + steps.get(key, 0)
        leaves = key == "tab" and is_empty and self.row == len(self.rows) - 1 and self.column > 0
        if key not in steps or leaves or not 0 <= target < len(self.rows) * width:
            return False
        self.row, self.column = divmod(target, width)
        self._typing = False
        return True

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
        self.refresh(layout=True)
        self.post_message(self.Changed())

    def _fill(self, pasted: Sequence[Mapping[int, str]]) -> None:
        for number, cells in enumerate(pasted, self.row):
            # A whole load replaces a whole load; only a lone column, or cells further right, go into the old one.
            is_whole = len(cells) > 1 and min(cells) <= 1
            if is_whole or number >= len(self.rows):
                self.rows[number : number + 1] = [_Row(self.columns)]
            for column, text in cells.items():
                self.rows[number].cells[column] = text
        self._typing = False
        self._changed()

    @property
    def typed(self) -> list[list[str]]:
        return [row.cells for row in self.rows]

    def retype(self, typed: list[list[str]]) -> None:
        self.rows = [_Row(self.columns) for _ in typed]
        for row, cells in zip(self.rows, typed, strict=True):
            row.cells = [str(text) for text, _ in zip([*cells, *row.cells], self.columns, strict=False)]
        self._changed()
