"""A form on the screen: it checks as one types, and gives back what the changes come to."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TypeVar

from rich.text import Text
from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, VerticalScroll
from textual.widgets import Input, Static

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.form import Cursor
from cfttui.members.registry import kind_of
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import keys_of, to_raw
from cfttui.model.kinds import Raw
from cfttui.pages.wireframe import Wireframe
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.wireframe import wireframe_view
from cfttui.tui.dialogs import Dialog, Item, Picker, Question
from cfttui.tui.forms.editors import FieldRow
from cfttui.tui.forms.form import Field, Form, Path, Preview, field_at
from cfttui.tui.forms.grid import RowGrid
from cfttui.tui.forms.pickers import end_condition_picker, section_picker
from cfttui.tui.forms.slow_check import SlowCheck
from cfttui.tui.widgets.basic import Pane, key_hints

T = TypeVar("T")
Editor = FieldRow | RowGrid
Typed = Mapping[str, Raw]

_SECTION = keys_of(COLUMN_KEYS)["section"]
_K_FIELDS = (("kx",), ("ky",), ("kz",))
PICTURE_BESIDE = 130
"""The least width of the screen at which the picture stands beside the fields, and not under them."""
MOST_LISTED = 6


class _Fields(VerticalScroll, can_focus=False, inherit_bindings=False):
    def on_resize(self) -> None:
        """Grids show as many rows as there is room for."""
        for grid in self.query(RowGrid):
            grid.refresh(layout=True)


class _Picture(Pane, can_focus=False):
    drawn: Wireframe | None = None

    def draw(self, picture: Wireframe) -> None:
        if picture != self.drawn:
            self.drawn = picture
            self.set_class(not picture.joints, "empty")
            self.show(lambda width, height: wireframe_view(picture, width, height))


def _editor(form: Form[T], field: Field) -> Editor:
    if field.columns:
        return RowGrid(field, form.tables, form.inherited)
    return FieldRow(
        field, form.tables, form.inherited, "its storey" if field.path[0] in form.from_storey else "defaults"
    )


class FormScreen(Dialog[T]):
    AUTO_FOCUS = ""
    BINDINGS = (
        Binding("ctrl+s", "accept"),
        Binding("down,tab", "step(1)"),
        Binding("up,shift+tab", "step(-1)"),
        Binding("pagedown", "leap(1)", priority=True),
        Binding("pageup", "leap(-1)", priority=True),
        Binding("ctrl+o,f2", "choose"),
        Binding("ctrl+t,f3", "enlarge"),
    )  # type: ignore[assignment]

    def __init__(
        self, form: Form[T], keep: Callable[[Typed], None] | None = None, start: Path = (), typed: Typed | None = None
    ) -> None:
        """With `keep`, what is typed is told to it after each key, and never dropped unasked. `typed` puts it back."""
        super().__init__(form.heading)
        self.form, self.keep, self.last_field, self._recovered = form, keep, start, typed or {}
        self.editors: dict[Field, Editor] = {field: _editor(form, field) for field in form.fields}
        for editor in self.editors.values():
            if isinstance(editor, RowGrid) and form.first_cell is not None and len(editor.rows) > 1:
                editor.row, editor.column, editor.first_cell = form.first_row, form.first_cell, form.first_cell
        self.changes: dict[Field, Raw | None] = {}
        self._so_far: dict[Field, Raw | None] = {}
        """The changes, and what can be read of those that have faults."""
        self.faults: list[Fault] = []
        self.preview = Preview(Text())
        self._headings: list[tuple[Static, list[Editor]]] = []
        self._verdict, self._help, self._keys = Static(id="verdict"), Static(id="help"), Static(classes="keys")
        self._picture = _Picture(classes="picture")
        self._slow_check = SlowCheck(self, self._show_verdict)
        self.set_class(form.is_drawn, "drawn")

    def content(self) -> ComposeResult:
        yield self._verdict
        with Container(id="body"):
            yield from self._fields()
            if self.form.is_drawn:
                yield self._picture
        yield self._help
        yield self._keys

    def _fields(self) -> ComposeResult:
        with _Fields(id="fields"):
            last = None
            for field, editor in self.editors.items():
                if (heading := self.form.section_heading(field)) != last:
                    last = heading
                    self._headings.append((Static(Text(heading), classes="heading" if heading else "untitled"), []))
                    yield self._headings[-1][0]
                self._headings[-1][1].append(editor)
                yield editor

    def on_mount(self) -> None:
        self.query_one(".box").styles.max_height = 12 + 2 * len(self.editors)
        for field, editor in self.editors.items():
            if ".".join(field.path) in self._recovered:
                editor.retype(self._recovered[".".join(field.path)])
        self._review()
        shown = self._shown()
        self.set_focus(next((e for e in shown if e.field.path == self.last_field), shown[0]).control)

    def on_resize(self, event: events.Resize) -> None:
        self.set_class(event.size.width >= PICTURE_BESIDE, "roomy")
        self.call_after_refresh(self._explain)

    def action_enlarge(self) -> None:
        self.toggle_class("enlarged")
        self.call_after_refresh(self._explain)

    def _shown(self) -> list[Editor]:
        return [editor for editor in self.editors.values() if editor.display]

    @property
    def _current(self) -> Editor | None:
        return next((editor for editor in self.editors.values() if editor.control is self.focused), None)

    def on_input_changed(self) -> None:
        if any(editor.touched for editor in self.editors.values()) or self.changes or self.faults:
            self._review()

    def on_row_grid_changed(self) -> None:
        self._review()
        self._explain()

    def on_row_grid_moved(self) -> None:
        self._draw()
        self._explain()

    def _review(self) -> None:
        form = self.form
        changes: dict[Field, Raw | None] = {}
        unread: dict[Field, Raw | None] = {}
        self.faults = []
        for field, editor in self.editors.items():
            try:
                if editor.touched:
                    changes[field] = editor.raw(form.options(field, changes))
            except InputError as error:
                self.faults += (fault.under(*field.path) for fault in error.faults)
                unread[field] = editor.so_far()
        self.changes, self._so_far = changes, changes | unread
        if self.keep:
            self.keep({".".join(field.path): editor.typed for field, editor in self.editors.items() if editor.touched})
        # A grid with one bad cell still has its other rows, which other grids may refer to.
        changes = changes | {field: rows for field, rows in unread.items() if field.columns}
        try:
            self.preview = form.preview(changes)
        except InputError as error:
            self.faults += error.faults
        for field, editor in self.editors.items():
            editor.display = editor.touched or editor is self._current or form.shows(field, changes)
        for heading, editors in self._headings:
            heading.display = any(editor.display for editor in editors)
        self._annotate(self.faults)
        self._draw()

    def _draw(self) -> None:
        if self.form.is_drawn:
            grid = self._current
            cursor = Cursor(grid.field.key.name, grid.position) if isinstance(grid, RowGrid) else None
            self._picture.draw(self.form.picture(self._so_far, cursor))

    def _annotate(self, faults: Iterable[Fault]) -> None:
        errors: dict[Field | None, list[Fault]] = {}
        for fault in faults:
            errors.setdefault(field_at(self.editors, fault.path), []).append(fault)
        for field, editor in self.editors.items():
            editor.display |= field in errors
            editor.annotate(errors.get(field, []), self.changes.get(field))
        self._slow_check.request(None if errors else self.preview.later)
        if errors:
            at, (first, *_) = next(iter(errors.items()))
            message = f"{at.key.label}: {self.editors[at].told(first)}" if at else first
            self._show_verdict(parts.text(message, "bold red"))
        else:
            self._show_verdict(self.preview.verdict)

    def _show_verdict(self, verdict: Text) -> None:
        self._verdict.update(verdict)

    def on_descendant_focus(self) -> None:
        if editor := self._current:
            self.last_field = editor.field.path
            if isinstance(editor, FieldRow):
                editor.suggest(self._completions(editor.field))
            self._draw()
            self._explain()

    def _completions(self, field: Field) -> list[str]:
        if field.key is _SECTION and (member := self.preview.member):
            return kind_of(member).stocked(member)
        return list(self.form.options(field, self.changes))

    def _explain(self) -> None:
        editor = self._current
        if editor:
            self.call_after_refresh(editor.scroll_visible, animate=False, immediate=True)
        if isinstance(editor, RowGrid):
            options = self._cell_options(editor)
            listed = ", ".join(options[:MOST_LISTED]) + (", …" if len(options) > MOST_LISTED else "")
            hint = f"Ctrl+O chooses: {listed}" if options else "Rows can be pasted."
            self._help.update(parts.text(f"{editor.cell.key.help}. {hint}"))
            keys = [("Ctrl+S", "OK"), ("Esc", "Cancel"), ("Enter", "Next row"), ("Ctrl+D", "Delete row")]
        elif editor:
            field = editor.field
            options = self.form.options(field, self.changes)
            self._help.update(
                Text(field.key.help + (f": {', '.join(options)}" if 0 < len(options) < MOST_LISTED else ""))
            )
            keys = [("Enter", "OK"), ("Esc", "Cancel"), ("↑↓", "Field")]
            if options or field.key is _SECTION or field.path in _K_FIELDS:
                keys.append(("Ctrl+O", "Choose"))
        else:
            return
        if len(self._headings) > 1:
            keys.append(("PgDn", "Next part"))
        hints = key_hints(*keys, ("Ctrl+T", "Picture"))
        has_room = self.form.is_drawn and hints.cell_len <= self.size.width - 4
        self._keys.update(hints if has_room else key_hints(*keys))

    def _cell_options(self, grid: RowGrid) -> Sequence[str]:
        return self.form.cell_options(grid.field, grid.cell, self._so_far)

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
        if isinstance(editor, RowGrid):
            await self._choose_cell(editor)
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

    async def _choose_cell(self, grid: RowGrid) -> None:
        items = [Item(parts.text(option), option) for option in self._cell_options(grid)]
        if items and (chosen := await self.app.push_screen_wait(Picker(grid.cell.key.label, items))):
            grid.put(chosen)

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
    @on(RowGrid.Finished)
    def action_accept(self) -> None:
        self._review()
        if not self.faults:
            try:
                self.dismiss(self.form.result(self.changes))
            except InputError as error:
                self._annotate([Fault(str(fault)) if fault.table else fault for fault in error.faults])
        elif field := field_at(self.editors, self.faults[0].path):
            editor = self.editors[field]
            self.set_focus(editor.control)
            if isinstance(editor, RowGrid):
                editor.go_to(self.faults[0])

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
