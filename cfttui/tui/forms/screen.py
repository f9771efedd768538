"""A form on the screen: it checks as one types, and gives back what the changes come to."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import TypeVar

from rich.text import Text
from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Input, Static

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.registry import kind_of
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import keys_of, to_raw
from cfttui.model.kinds import Raw
from cfttui.model.loads import NamedRows
from cfttui.reports.terminal import parts
from cfttui.tui.dialogs import Dialog, Item, Picker, Question
from cfttui.tui.forms.editors import FieldRow, LoadGrid
from cfttui.tui.forms.form import Field, Form, Path, Preview, field_at
from cfttui.tui.forms.pickers import end_condition_picker, section_picker
from cfttui.tui.widgets.basic import key_hints

T = TypeVar("T")
Editor = FieldRow | LoadGrid
Typed = Mapping[str, Raw]

_SECTION = keys_of(COLUMN_KEYS)["section"]
_K_FIELDS = (("kx",), ("ky",), ("kz",))


class _Fields(VerticalScroll, can_focus=False, inherit_bindings=False):
    pass


class FormScreen(Dialog[T]):
    AUTO_FOCUS = ""
    BINDINGS = (
        Binding("ctrl+s", "accept"),
        Binding("down,tab", "step(1)"),
        Binding("up,shift+tab", "step(-1)"),
        Binding("pagedown", "leap(1)", priority=True),
        Binding("pageup", "leap(-1)", priority=True),
        Binding("ctrl+o,f2", "choose"),
    )  # type: ignore[assignment]

    def __init__(
        self, form: Form[T], keep: Callable[[Typed], None] | None = None, start: Path = (), typed: Typed | None = None
    ) -> None:
        """With `keep`, what is typed is told to it after each key, and never dropped unasked. `typed` puts it back."""
        super().__init__(form.heading)
        self.form, self.keep, self.last_field, self._recovered = form, keep, start, typed or {}
        self.editors: dict[Field, Editor] = {
            field: (LoadGrid if isinstance(field.kind, NamedRows) else FieldRow)(field, form.tables, form.inherited)
            for field in form.fields
        }
        self.changes: dict[Field, Raw | None] = {}
        self.faults: list[Fault] = []
        self.preview = Preview(Text())
        self._headings: list[tuple[Static, list[Editor]]] = []
        self._verdict, self._help, self._keys = Static(id="verdict"), Static(id="help"), Static(classes="keys")

    def content(self) -> ComposeResult:
        yield self._verdict
        with _Fields(id="fields"):
            last = None
            for field, editor in self.editors.items():
                if (heading := self.form.section_heading(field)) != last:
                    last = heading
                    self._headings.append((Static(Text(heading), classes="heading" if heading else "untitled"), []))
                    yield self._headings[-1][0]
                self._headings[-1][1].append(editor)
                yield editor
        yield self._help
        yield self._keys

    def on_mount(self) -> None:
        self.query_one(".box").styles.max_height = 12 + 2 * len(self.editors)
        for field, editor in self.editors.items():
            if ".".join(field.path) in self._recovered:
                editor.retype(self._recovered[".".join(field.path)])
        self._review()
        shown = self._shown()
        self.set_focus(next((e for e in shown if e.field.path == self.last_field), shown[0]).control)

    def _shown(self) -> list[Editor]:
        return [editor for editor in self.editors.values() if editor.display]

    @property
    def _current(self) -> Editor | None:
        return next((editor for editor in self.editors.values() if editor.control is self.focused), None)

    def on_input_changed(self) -> None:
        if any(editor.touched for editor in self.editors.values()) or self.changes or self.faults:
            self._review()

    def on_load_grid_changed(self) -> None:
        self._review()
        self._explain()

    def _review(self) -> None:
        form = self.form
        changes: dict[Field, Raw | None] = {}
        self.faults = []
        for field, editor in self.editors.items():
            try:
                if editor.touched:
                    changes[field] = editor.raw(form.options(field, changes))
            except InputError as error:
                self.faults += (fault.under(*field.path) for fault in error.faults)
        self.changes = changes
        if self.keep:
            self.keep({".".join(field.path): editor.typed for field, editor in self.editors.items() if editor.touched})
        try:
            self.preview = form.preview(changes)
        except InputError as error:
            self.faults += error.faults
        for field, editor in self.editors.items():
            editor.display = editor.touched or editor is self._current or form.shows(field, changes)
        for heading, editors in self._headings:
            heading.display = any(editor.display for editor in editors)
        self._annotate(self.faults)

    def _annotate(self, faults: Iterable[Fault]) -> None:
        errors: dict[Field | None, Fault] = {}
        for fault in faults:
            errors.setdefault(field_at(self.editors, fault.path), fault)
        for field, editor in self.editors.items():
            error = errors.get(field)
            editor.display |= error is not None
            editor.annotate(_beside(error, field) if error else "", self.changes.get(field))
        field_in_error, first = next(iter(errors.items()), (None, None))
        if first:
            message = f"{field_in_error.key.label}: {_beside(first, field_in_error)}" if field_in_error else first
            self._verdict.update(parts.text(message, "bold red"))
        else:
            self._verdict.update(self.preview.verdict)

    def on_descendant_focus(self) -> None:
        if editor := self._current:
            self.last_field = editor.field.path
            if isinstance(editor, FieldRow):
                editor.suggest(self._completions(editor.field))
            self._explain()

    def _completions(self, field: Field) -> list[str]:
        if field.key is _SECTION and (member := self.preview.member):
            return kind_of(member).stocked(member)
        return list(self.form.options(field, self.changes))

    def _explain(self) -> None:
        editor = self._current
        if editor:
            self.call_after_refresh(editor.scroll_visible, animate=False, immediate=True)
        if isinstance(editor, LoadGrid):
            self._help.update(Text(f"{editor.help}. Rows can be pasted."))
            keys = [("Ctrl+S", "OK"), ("Esc", "Cancel"), ("Enter", "Next row"), ("Ctrl+D", "Delete row")]
        elif editor:
            field = editor.field
            options = self.form.options(field, self.changes)
            self._help.update(Text(field.key.help + (f": {', '.join(options)}" if 0 < len(options) < 6 else "")))
            keys = [("Enter", "OK"), ("Esc", "Cancel"), ("↑↓", "Field")]
            if options or field.key is _SECTION or field.path in _K_FIELDS:
                keys.append(("Ctrl+O", "Choose"))
        else:
            return
        if len(self._headings) > 1:
            keys.append(("PgDn", "Next part"))
        self._keys.update(key_hints(*keys))

    def action_step(self, step: int) -> None:
        shown, current = self._shown(), self._current
        self.set_focus(shown[(shown.index(current) + step) % len(shown) if current else 0].control)

    def action_leap(self, step: int) -> None:
        parts_shown = [[e for e in editors if e.display] for heading, editors in self._headings if heading.display]
        here = next((n for n, editors in enumerate(parts_shown) if self._current in editors), -1)
        if parts_shown:
            self.set_focus(parts_shown[(here + step) % len(parts_shown)][0].control)

    @work
    async def action_choose(self) -> None:
        editor = self._current
        if not isinstance(editor, FieldRow):
            return
        field, picker = editor.field, None
        if field.key is _SECTION:
            await self._choose_section()
        elif field.path in _K_FIELDS:
            picker = end_condition_picker()
        elif options := self.form.options(field, self.changes):
            picker = Picker(field.key.label, [Item(Text(option), option) for option in options])
        if picker and (chosen := await self.app.push_screen_wait(picker)):
            editor.input.value = chosen

    async def _choose_section(self) -> None:
        member = self.preview.member
        lines = (editor for editor in self.editors.values() if isinstance(editor, FieldRow) and not editor.field.parent)
        rows = {row.field.key.name: row for row in lines if row.field.key.name in DESIGN_KEYS}
        with suppress(InputError):  # a half-typed section must not keep the list from opening
            member = self.form.preview({**self.changes, rows["section"].field: "none"}).member
        if member is None or (picker := section_picker(member, self.form.project)) is None:
            advice = "Give the code, fy, the length and a load first: the list shows how each section does."
            self._help.update(Text(advice))
        elif sized := await self.app.push_screen_wait(picker):
            for name, row in rows.items():
                if (value := getattr(sized, name)) != getattr(member, name):
                    row.input.value = "none" if value is None else row.field.text_in({name: to_raw(value)})

    @on(Input.Submitted)
    @on(LoadGrid.Finished)
    def action_accept(self) -> None:
        self._review()
        if not self.faults:
            try:
                self.dismiss(self.form.result(self.changes))
            except InputError as error:
                self._annotate([Fault(str(fault)) if fault.table else fault for fault in error.faults])
        elif field := field_at(self.editors, self.faults[0].path):
            self.set_focus(self.editors[field].control)

    def action_close(self) -> None:
        if not any(editor.touched for editor in self.editors.values()) or not self.keep:
            self.dismiss(None)
            return

        def answered(answer: str | None) -> None:
            if answer == "d":
                self.dismiss(None)
            elif answer:
                self.action_accept()

        question = Question("Leave the form?", "It has changes.", ("k", "Keep them"), ("d", "Discard them"))
        self.app.push_screen(question, answered)


def _beside(fault: Fault, field: Field) -> str:
    """A fault's cause, with the row and cell if it lies in a grid."""
    inner = fault.path[len(field.path) :]
    place = ", ".join(f"row {part + 1}" if isinstance(part, int) else part for part in inner)
    return f"{place}: {fault.cause}" if place and isinstance(field.kind, NamedRows) else fault.cause
