"""The forms that edit the project. They are imported on first use, to keep the start quick."""

import re
from collections.abc import Collection, Mapping
from itertools import count
from typing import TYPE_CHECKING

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.model.keys import RawTable, keys_of
from cfttui.model.kinds import Raw
from cfttui.pages import words
from cfttui.tui.context import Context
from cfttui.workspace.recovery import Draft

if TYPE_CHECKING:
    from cfttui.tui.forms.subjects import ProjectSubject

_CARRIED_OVER = ("type", "catalog", "grade", "fy_MPa")


def next_name(name: str, taken: Collection[str]) -> str:
    """P3 after P2, and "hall 2" after "hall"."""
    match = re.fullmatch(r"(.*?)(\d{1,9})", name, re.DOTALL)
    stem, digits = match.groups() if match else (f"{name} ", "1")
    names = (f"{stem}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return next(candidate for candidate in names if candidate not in taken)


def described(ui: Context, ids: list[int]) -> str:
    return ui.results.names[ids[0]] if len(ids) == 1 else words.plural(len(ids), "column")


def _subject(ui: Context, kind: str, ids: list[int]) -> tuple["ProjectSubject", str]:
    """What a kind of form edits, and what to call the edit."""
    from cfttui.tui.forms import subjects

    file = ui.workspace.file
    if kind == "new":
        after = next(iter(ids), None)
        return subjects.NewColumn(file, _starting_table(ui, after), after), "added a column"
    if kind in ("beam", "frame"):
        from cfttui.tui.forms.structures import StructureSubject

        if ids:
            table = file.document.block(ids[0]).table
            return StructureSubject(file, kind, table, ids[0]), f"edited {described(ui, ids)}"
        name = next_name("V0" if kind == "beam" else "F0", ui.results.ids)
        return StructureSubject(file, kind, {"name": name}, None), f"added a {kind}"
    if kind == "columns":
        return subjects.Columns(file, ids), f"edited {described(ui, ids)}"
    if kind == "defaults":
        return subjects.Defaults(file), "edited the defaults"
    return subjects.Settings(file), "edited the project's settings"


def _starting_table(ui: Context, neighbour: int | None) -> RawTable:
    file = ui.workspace.file
    model = file.document.block(neighbour).table if neighbour and neighbour in ui.results.columns else {"name": "P0"}
    table: dict[str, Raw] = {}
    for key in keys_of(COLUMN_KEYS).values():
        if key.required or key.name in _CARRIED_OVER:
            table |= {spelling: model[spelling] for spelling in key.spellings if spelling in model}
    return table | {"name": next_name(table["name"], ui.results.ids)}


async def fill_in(ui: Context, draft: Draft) -> None:
    """Shows a form, and commits what it gives. What is typed is kept for recovery meanwhile."""
    from cfttui.tui.forms.form import Form

    def keep(typed: Mapping[str, object]) -> None:
        ui.workspace.protect(draft._replace(typed=typed) if typed else None)

    subject, label = _subject(ui, draft.form, [ui.results.ids[name] for name in draft.columns])
    form = Form(subject, keep, ui.memory.last_field if draft.form == "columns" else (), draft.typed)
    document = await ui.ask(form)
    if draft.form == "columns":
        ui.memory.last_field = form.last_field
    present = ui.workspace.file.document
    if document and document.text != present.text:
        added = document.positions.keys() - present.positions.keys()
        if added:
            ui.set_filter("")
        ui.commit(document, label, follow=min(added, default=None))
    else:
        ui.workspace.protect()
