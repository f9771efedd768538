"""Commands that change the project. Forms are imported on first use, to keep the start quick."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import count
from typing import TYPE_CHECKING, Any

from cfttui.model.changes import with_key
from cfttui.model.column import Column
from cfttui.model.keys import RawTable, keys_of
from cfttui.pages import words
from cfttui.tui.dialogs import Prompt, Question
from cfttui.workspace.recovery import Draft

if TYPE_CHECKING:
    from cfttui.tui.forms.subjects import ProjectSubject
    from cfttui.tui.workbench import Workbench

_CARRIED_OVER = ("type", "catalog", "grade", "fy_MPa")


def next_name(name: str, taken: Collection[str]) -> str:
    """P3 after P2, and "hall 2" after "hall"."""
    match = re.fullmatch(r"(.*?)(\d{1,9})", name, re.DOTALL)
    stem, digits = match.groups() if match else (f"{name} ", "1")
    names = (f"{stem}{number:0{len(digits)}}" for number in count(int(digits) + 1))
    return next(candidate for candidate in names if candidate not in taken)


def _described(bench: "Workbench", ids: list[int]) -> str:
    return bench.board.names[ids[0]] if len(ids) == 1 else words.plural(len(ids), "column")


def _subject(bench: "Workbench", kind: str, ids: list[int]) -> tuple["ProjectSubject", str]:
    """What a kind of form edits, and what to call the edit."""
    from cfttui.tui.forms import subjects

    file = bench.workspace.file
    if kind == "new":
        after = next(iter(ids), None)
        return subjects.NewColumn(file, _starting_table(bench, after), after), "added a column"
    if kind in ("beam", "frame"):
        from cfttui.tui.forms.structures import StructureSubject

        if ids:
            return StructureSubject(
                file, kind, file.document.block(ids[0]).table, ids[0]
            ), f"edited {_described(bench, ids)}"
        name = next_name("V0" if kind == "beam" else "F0", bench.board.ids)
        return StructureSubject(file, kind, {"name": name}, None), f"added a {kind}"
    if kind == "columns":
        return subjects.Columns(file, ids), f"edited {_described(bench, ids)}"
    if kind == "defaults":
        return subjects.Defaults(file), "edited the defaults"
    return subjects.Settings(file), "edited the project's settings"


def _starting_table(bench: "Workbench", neighbour: int | None) -> RawTable:
    file = bench.workspace.file
    model = file.document.block(neighbour).table if neighbour and neighbour in bench.board.columns else {"name": "P0"}
    table = {
        spelling: model[spelling]
        for key in keys_of(Column).values()
        for spelling in key.spellings
        if (key.required or key.name in _CARRIED_OVER) and spelling in model
    }
    return table | {"name": next_name(table["name"], bench.board.ids)}


async def fill_in(bench: "Workbench", draft: Draft) -> None:
    """Shows a form, and commits what it gives. What is typed is kept for recovery meanwhile."""
    from cfttui.tui.forms.form import Form

    def keep(typed: Mapping[str, Any]) -> None:
        bench.workspace.protect(draft._replace(typed=typed) if typed else None)

    subject, label = _subject(bench, draft.form, [bench.board.ids[name] for name in draft.columns])
    form = Form(subject, keep, bench.last_field if draft.form == "columns" else (), draft.typed)
    document = await bench.app.push_screen_wait(form)
    bench.last_field = form.last_field if draft.form == "columns" else bench.last_field
    present = bench.workspace.file.document
    if document and document.text != present.text:
        added = document.positions.keys() - present.positions.keys()
        if added:
            bench.set_filter("")
        bench.commit(document, label, follow=min(added, default=None))
    else:
        bench.workspace.protect()


def _names(bench: "Workbench", ids: Iterable[int | None]) -> list[str]:
    return [bench.board.names[id] for id in ids if id]


async def new_column(bench: "Workbench") -> None:
    await fill_in(bench, Draft("new", _names(bench, [bench.list.current])))


async def new_structure(bench: "Workbench") -> None:
    question = Question(
        "New reinforced concrete", "A beam on its own, or a plane frame?", ("b", "Beam"), ("f", "Frame")
    )
    if answer := await bench.app.push_screen_wait(question):
        await fill_in(bench, Draft("beam" if answer == "b" else "frame"))


async def edit_columns(bench: "Workbench") -> None:
    board, targets = bench.board, bench.list.targets
    if len(targets) == 1 and targets[0] in board.structures:
        await fill_in(bench, Draft(board.structures[targets[0]].kind, _names(bench, targets)))
    elif board.structures.keys() & targets:
        bench.say("Only columns can be edited together: unselect the beams and frames.", "yellow")
    else:
        await fill_in(bench, Draft("columns" if targets else "new", _names(bench, targets)))


async def edit_defaults(bench: "Workbench") -> None:
    await fill_in(bench, Draft("defaults"))


async def edit_prices(bench: "Workbench") -> None:
    await fill_in(bench, Draft("settings"))


async def pick_section(bench: "Workbench") -> None:
    from cfttui.tui.forms.pickers import section_picker

    if bench.list.current in bench.board.structures:
        bench.say("Only a column has a catalogue. Press e to type a section, or o to find one.", "yellow")
    elif id := bench.list.current:
        column, project = bench.board.columns[id], bench.board.project
        if design := await bench.app.push_screen_wait(section_picker(column, project)):
            label = f"gave {column.name} {words.design(design, project.units)}"
            designs = {member.name: design for member in bench.board.job(id).group}
            bench.commit(bench.workspace.file.with_designs(designs), label + ", with its group" * (len(designs) > 1))


async def rename(bench: "Workbench") -> None:
    if id := bench.list.current:
        document, old = bench.workspace.file.document, bench.board.names[id]

        def accept(name: str) -> None:
            if name != old:
                bench.commit(document.edited({id: with_key(document.block(id).table, "name", name)}), f"renamed {old}")

        await bench.app.push_screen_wait(Prompt("Rename", old, accept))


def copy(bench: "Workbench") -> None:
    document, ids, taken = bench.workspace.file.document, bench.list.targets, set(bench.board.ids)
    last = max(ids, key=document.positions.__getitem__, default=0)
    for block in map(document.block, ids):
        name = next_name(block.table["name"], taken)
        taken.add(name)
        document = document.added([with_key(block.table, "name", name)], after=last, like=block)
        last = document.blocks[document.positions[last] + 1].id
    if ids:
        bench.list.selected = set()
        bench.commit(document, f"copied {_described(bench, ids)}", follow=last)


def delete(bench: "Workbench") -> None:
    if ids := bench.list.targets:
        bench.commit(bench.workspace.file.document.without(ids), f"deleted {_described(bench, ids)}")


def move(bench: "Workbench", steps: int) -> None:
    document, moving = bench.workspace.file.document, bench.list.targets
    order = list(document.positions)
    if bench.list.ids != order:
        bench.say("Columns can be moved only in file order, with no filter.", "yellow")
    elif moving and order[0 if steps < 0 else -1] not in moving:
        for id in moving[::-steps]:
            position = document.positions[id]
            order[position], order[position + steps] = order[position + steps], id
        bench.commit(document.reordered(order), f"moved {_described(bench, moving)}")


def undo(bench: "Workbench") -> None:
    _travel(bench, redo=False)


def redo(bench: "Workbench") -> None:
    _travel(bench, redo=True)


def _travel(bench: "Workbench", redo: bool) -> None:
    before = {block.id: block.table for block in bench.workspace.file.document.blocks}
    label = bench.workspace.redo() if redo else bench.workspace.undo()
    changed = [block.id for block in bench.workspace.file.document.blocks if before.get(block.id) is not block.table]
    bench.rebuild(follow=changed[0] if len(changed) == 1 else None)
    verb = "redo" if redo else "undo"
    bench.say(f"{verb.capitalize()}ne: {label}." if label else f"There is nothing to {verb}.")
