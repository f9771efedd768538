"""Editing the project in a form. Forms are imported on first use."""

import re
from collections.abc import Collection, Mapping
from itertools import count
from typing import TYPE_CHECKING

from cfttui.members.registry import KINDS
from cfttui.pages import words
from cfttui.storage.document import COLUMN
from cfttui.tui.context import Context
from cfttui.workspace.recovery import Draft

if TYPE_CHECKING:
    from cfttui.tui.forms.project_forms import ProjectForm


def next_name(name: str, taken: Collection[str]) -> str:
    """P3 after P2, and "hall 2" after "hall"."""
    match = re.fullmatch(r"(.*?)(\d{1,9})", name, re.DOTALL)
    stem, digits = match.groups() if match else (f"{name} ", "1")
    names = (f"{stem}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return next(candidate for candidate in names if candidate not in taken)


def described(ui: Context, ids: list[int]) -> str:
    return ui.results.members[ids[0]].name if len(ids) == 1 else words.plural(len(ids), "column")


def _form(ui: Context, draft: Draft) -> tuple["ProjectForm", str]:
    """With what to call the edit.

    A draft is named after a kind, and edits the members that it lists, or adds one if it lists none. `new` adds a
    column after the member that it lists, and `columns` is what recovery files call `column`.
    """
    from cfttui.tui.forms.building_form import BuildingForm
    from cfttui.tui.forms.project_forms import DefaultsForm, MemberForm, NewMemberForm, SettingsForm

    file, ids = ui.workspace.file, [ui.results.ids[name] for name in draft.columns]
    if draft.form == "defaults":
        return DefaultsForm(file), "edited the defaults"
    if draft.form == "settings":
        return SettingsForm(file), "edited the project's settings"
    if draft.form == "building":
        return BuildingForm(file), "edited the building"
    kind = KINDS.get(draft.form, KINDS[COLUMN])
    blocks = [file.document.block(id) for id in ids]
    if ids and draft.form != "new":
        heading = draft.columns[0] if len(ids) == 1 else f"{len(ids)} columns: what you change is set on all"
        return MemberForm(file, kind, heading, [block.table for block in blocks]), f"edited {described(ui, ids)}"
    table = kind.form.new_table(blocks[0].table if blocks and blocks[0].kind == kind.name else {})
    table = {**table, "name": next_name(table["name"], ui.results.ids)}
    return NewMemberForm(file, kind, table, ids[0] if ids else None), f"added a {kind.name}"


async def fill_in(ui: Context, draft: Draft) -> None:
    """Shows a form, and commits what it gives. What is typed is kept for recovery meanwhile."""
    from cfttui.tui.forms.screen import FormScreen

    def keep(typed: Mapping[str, object]) -> None:
        ui.workspace.protect(draft._replace(typed=typed) if typed else None)

    form, label = _form(ui, draft)
    opens_where_left = draft.form in (COLUMN, "columns")
    screen = FormScreen(form, keep, ui.memory.last_field if opens_where_left else (), draft.typed)
    document = await ui.ask(screen)
    if opens_where_left:
        ui.memory.last_field = screen.last_field
    present = ui.workspace.file.document
    if document and document.text != present.text:
        added = document.positions.keys() - present.positions.keys()
        if added:
            ui.set_filter("")
        ui.commit(document, label, follow=min(added, default=None))
    else:
        ui.workspace.protect()
