"""Actions that change the project."""

from collections.abc import Callable, Iterable

from cfttui.model.changes import with_key
from cfttui.pages import words
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question
from cfttui.tui.helpers.forms import described, fill_in, next_name
from cfttui.tui.helpers.saving import run_editor, save
from cfttui.workspace.recovery import Draft


def _names(ui: Context, ids: Iterable[int | None]) -> list[str]:
    return [ui.results.names[id] for id in ids if id]


async def new_column(ui: Context) -> None:
    await fill_in(ui, Draft("new", _names(ui, [ui.selection.current])))


async def new_structure(ui: Context) -> None:
    question = Question(
        "New reinforced concrete", "A beam on its own, or a plane frame?", ("b", "Beam"), ("f", "Frame")
    )
    if answer := await ui.ask(question):
        await fill_in(ui, Draft("beam" if answer == "b" else "frame"))


async def edit_columns(ui: Context) -> None:
    results, targets = ui.results, ui.selection.targets
    if len(targets) == 1 and targets[0] in results.structures:
        await fill_in(ui, Draft(results.structures[targets[0]].kind, _names(ui, targets)))
    elif results.structures.keys() & targets:
        ui.say("Only columns can be edited together: unselect the beams and frames.", "yellow")
    else:
        await fill_in(ui, Draft("columns" if targets else "new", _names(ui, targets)))


async def edit_defaults(ui: Context) -> None:
    await fill_in(ui, Draft("defaults"))


async def edit_prices(ui: Context) -> None:
    await fill_in(ui, Draft("settings"))


async def pick_section(ui: Context) -> None:
    from cfttui.tui.forms.pickers import section_picker

    if ui.selection.current in ui.results.structures:
        ui.say("Only a column has a catalogue. Press e to type a section, or o to find one.", "yellow")
    elif id := ui.selection.current:
        column, project = ui.results.columns[id], ui.results.project
        if design := await ui.ask(section_picker(column, project)):
            label = f"gave {column.name} {words.design(design, project.units)}"
            designs = {member.name: design for member in ui.results.job(id).group}
            if len(designs) > 1:
                label += ", with its group"
            ui.commit(ui.workspace.file.with_designs(designs), label)


async def rename(ui: Context) -> None:
    if id := ui.selection.current:
        document, old = ui.workspace.file.document, ui.results.names[id]

        def accept(name: str) -> None:
            if name != old:
                ui.commit(document.edited({id: with_key(document.block(id).table, "name", name)}), f"renamed {old}")

        await ui.ask(Prompt("Rename", old, accept))


def copy(ui: Context) -> None:
    document, ids, taken = ui.workspace.file.document, ui.selection.targets, set(ui.results.ids)
    last = max(ids, key=document.positions.__getitem__, default=0)
    for block in map(document.block, ids):
        name = next_name(block.table["name"], taken)
        taken.add(name)
        document = document.added([with_key(block.table, "name", name)], after=last, like=block)
        last = document.blocks[document.positions[last] + 1].id
    if ids:
        ui.selection.selected = set()
        ui.commit(document, f"copied {described(ui, ids)}", follow=last)


def delete(ui: Context) -> None:
    if ids := ui.selection.targets:
        ui.commit(ui.workspace.file.document.without(ids), f"deleted {described(ui, ids)}")


def move(ui: Context, steps: int) -> None:
    document, moving = ui.workspace.file.document, ui.selection.targets
    order = list(document.positions)
    if ui.selection.ids != order:
        ui.say("Columns can be moved only in file order, with no filter.", "yellow")
    elif moving and order[0 if steps < 0 else -1] not in moving:
        foremost_first = moving if steps < 0 else moving[::-1]
        for id in foremost_first:
            position = document.positions[id]
            order[position], order[position + steps] = order[position + steps], id
        ui.commit(document.reordered(order), f"moved {described(ui, moving)}")


def undo(ui: Context) -> None:
    label = _step_through_history(ui, ui.workspace.undo)
    ui.say(f"Undone: {label}." if label else "There is nothing to undo.")


def redo(ui: Context) -> None:
    label = _step_through_history(ui, ui.workspace.redo)
    ui.say(f"Redone: {label}." if label else "There is nothing to redo.")


def _step_through_history(ui: Context, step: Callable[[], str | None]) -> str | None:
    """Gives the edit's label. If it changed one member only, the cursor goes there."""
    before = {block.id: block.table for block in ui.workspace.file.document.blocks}
    label = step()
    changed = [block.id for block in ui.workspace.file.document.blocks if before.get(block.id) is not block.table]
    ui.rebuild(follow=changed[0] if len(changed) == 1 else None)
    return label


async def open_in_editor(ui: Context) -> None:
    file, id = ui.workspace.file, ui.selection.current
    if file.modified or file.seen is None:
        question = Question("Save first?", "The editor opens the file as it is on disk.", ("s", "Save and open"))
        if not (await ui.ask(question) and await save(ui)):
            return
    await run_editor(ui, file.document.line_of(("name",), file.document.block(id)) if id else None)
