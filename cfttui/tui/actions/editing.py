"""Actions that change the project."""

from collections.abc import Callable, Iterable

from cfttui.building.layout import Layout
from cfttui.members.registry import KINDS, kind_of
from cfttui.model.changes import with_key
from cfttui.pages import words
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question
from cfttui.tui.helpers.forms import described, fill_in, next_name
from cfttui.tui.helpers.saving import run_editor, save
from cfttui.workspace.recovery import Draft


def _names(ui: Context, ids: Iterable[int | None]) -> list[str]:
    return [ui.results.members[id].name for id in ids if id]


async def new_column(ui: Context) -> None:
    await fill_in(ui, Draft("new", _names(ui, [ui.selection.current])))


async def new_structure(ui: Context) -> None:
    others = {kind.name[0]: kind for kind in KINDS.values() if kind.form.described}
    question = ", or ".join(kind.form.described for kind in others.values()).capitalize()
    answers = ((key, kind.name.capitalize()) for key, kind in others.items())
    if answer := await ui.ask(Question("New reinforced concrete", f"{question}?", *answers)):
        await fill_in(ui, Draft(others[answer].name))


async def edit(ui: Context) -> None:
    targets = ui.selection.targets
    kinds = [kind_of(ui.results.members[id]) for id in targets]
    if len(targets) > 1 and not all(kind.form.takes_defaults for kind in kinds):
        ui.say("Only columns can be edited together: unselect the beams and frames.", "yellow")
    else:
        await fill_in(ui, Draft(kinds[0].name if targets else "new", _names(ui, targets)))


async def pick_section(ui: Context) -> None:
    from cfttui.tui.forms.pickers import section_picker

    if id := ui.selection.current:
        member, project = ui.results.members[id], ui.results.project
        if (building := ui.results.building) and member.name in building.layout.in_line:
            # In the schedule, the lifts of the mark's other lines go with it.
            await _pick_for_lift(
                ui, building.layout, _names(ui, [id] if ui.selection.selected else [id, *ui.selection.targets])
            )
        elif (picker := section_picker(member, project)) is None:
            ui.say("Only a column has a catalogue. Press e to type a section, or o to find one.", "yellow")
        elif sized := await ui.ask(picker):
            label = f"gave {member.name} {kind_of(member).describe(sized.design, project.units)}"
            designs = {each.name: sized.design for each in ui.results.job(id).group}
            if len(designs) > 1:
                label += ", with its group"
            ui.commit(ui.workspace.file.with_designs(designs), label)


async def _pick_for_lift(ui: Context, layout: Layout, names: list[str]) -> None:
    from cfttui.building.picking import sharing_a_section, trials
    from cfttui.tui.forms.pickers import lift_picker

    project, columns = ui.results.project, sharing_a_section(layout, names)
    if chosen := await ui.ask(lift_picker(trials(layout, columns, project.rates), len(columns), project)):
        section = chosen.designs[names[0]].label(project.units)
        ui.commit(
            ui.workspace.file.with_designs(chosen.designs), f"gave {section} to {words.listed(chosen.designs, 3)}"
        )


async def rename(ui: Context) -> None:
    if id := ui.selection.current:
        document, old = ui.workspace.file.document, ui.results.members[id].name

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
        table = with_key(block.table, "name", name)
        if ui.results.building and "line" in table:  # a line has one column in a storey
            table = with_key(table, "line", None)
        document = document.added([table], after=last, like=block)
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
