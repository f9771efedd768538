"""The editor of a field that holds one value."""

from collections.abc import Sequence
from contextlib import suppress

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.suggester import SuggestFromList
from textual.widget import Widget
from textual.widgets import Static

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Raw
from cfttui.model.prices import ClassRates
from cfttui.pages.words import printable
from cfttui.reports.terminal import parts
from cfttui.tui.forms.form import Field
from cfttui.tui.widgets.basic import LineInput

LONGEST_TRIED = 200


class FieldRow(Horizontal):
    def __init__(self, field: Field, tables: Sequence[RawTable], inherited: RawTable, lender: str) -> None:
        is_long = isinstance(field.kind, ClassRates)
        super().__init__(classes="long" if is_long or field.path == ("splices",) else None)
        self.field = field
        texts = {printable(field.text_in(table)) for table in tables}
        if len(texts) > 1:
            self._start, fallback, self._origin = "", "", "differs: left as it is"
        elif lent := field.text_in(inherited):
            self._start, fallback, self._origin = texts.pop(), printable(lent), f"from {lender}"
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

    def so_far(self) -> Raw | None:
        """As much of a half-typed value as can be read."""
        for length in range(min(len(self.typed), LONGEST_TRIED), 0, -1):
            with suppress(InputError):
                return self.field.parse(self.typed[:length])
        return None

    def suggest(self, completions: Sequence[str]) -> None:
        self.input.suggester = SuggestFromList(completions, case_sensitive=False) if completions else None

    def told(self, fault: Fault) -> str:
        return fault.cause

    def annotate(self, faults: Sequence[Fault], meaning: Raw | None) -> None:
        if faults:
            note = parts.text(self.told(faults[0]), "bold red")
        elif isinstance(meaning, str) and meaning != self.input.value.strip():
            note = parts.text(f"= {meaning}", "dim")
        else:
            note = Text("" if self.input.value else self._origin, "dim italic")
        if note != self._note.content:
            self._note.update(note)
