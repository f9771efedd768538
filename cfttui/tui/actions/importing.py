"""Forces in. The importer is loaded on first use."""

import asyncio
from typing import TYPE_CHECKING

from rich.text import Text

from cfttui.model.errors import InputError
from cfttui.reports.terminal import parts
from cfttui.storage import bundled
from cfttui.storage.document import Document
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question, problem
from cfttui.tui.helpers.requests import ask_options
from cfttui.tui.widgets.paths import PathSuggester

if TYPE_CHECKING:
    from cfttui.importing.preview import ForceTable, ImportPreview


def _without_sample(file: ProjectFile) -> list[str]:
    """Takes out the column that a new project starts with, if it is untouched. Gives what to say of that."""
    (sample,) = Document.parse(bundled.starter().decode()).blocks
    if ids := [block.id for block in file.document.blocks if block.table == sample.table]:
        file.change(file.document.without(ids))
    return [f"The sample column {sample.table['name']} is dropped."] if ids else []


async def _ask_for_storeys(ui: Context, file: ProjectFile, table: "ForceTable") -> None:
    """Once: when a table first brings several, or a new one for a building."""
    from cfttui.importing.storeys import Storeys
    from cfttui.tui.forms.building_form import ImportedBuildingForm
    from cfttui.tui.forms.screen import FormScreen

    storeys, building = Storeys(table.columns, file.project, table.options), file.project.building
    is_first = len(storeys.new) > 1 and table.columns.keys().isdisjoint(file.ids)
    if storeys.new and (is_first or (building and building.storeys)):
        rules = file.document.settings.get("building", {})
        form = ImportedBuildingForm(
            file, {**rules, "storeys": storeys.rows(rules.get("storeys", []))}, storeys.least_height
        )
        await ui.at_rest()
        if document := await ui.ask(FormScreen(form, keep=lambda typed: None)):
            file.change(document)


def _question(preview: "ImportPreview", notes: list[str], *answers: tuple[str, str]) -> Question:
    summary = Text("\n").join(map(parts.text, [*preview.summary(), *notes]))
    return Question("This is what importing will do", summary, ("Enter", "Import"), *answers)


async def import_forces(ui: Context) -> None:
    from cfttui.importing.options import ImportOptions
    from cfttui.importing.preview import ForceTable, preview_of

    hint = "From ETABS, SAP2000, STAAD or Robot, or your own: .xlsx or CSV. → completes the name."
    suggester = PathSuggester(ui.folder, (".csv", ".xlsx", ".txt", ".tsv"))
    name = await ui.ask(Prompt("Import a force table", ui.memory.last_table, ui.folder.typed, hint, suggester))
    options: ImportOptions | None = ImportOptions()
    before = None
    while name and options:
        ui.memory.last_table = name
        if ui.workspace.file.document is not before:  # otherwise the storeys that were typed are kept
            before, working = ui.workspace.file.document, ui.workspace.file.copy()
            notes, has_asked = _without_sample(working), False
        ui.say("Reading the table…")
        try:
            table = await asyncio.to_thread(ForceTable.read, ui.folder.typed(name), options)
            if not has_asked or working.project.building:
                await _ask_for_storeys(ui, working, table)
            has_asked = True
            preview = await asyncio.to_thread(preview_of, working, table)
            question = _question(preview, notes, ("o", "Options"))
        except InputError as error:
            question = problem("Nothing was imported", error, ui.folder, ("o", "Options"))
        ui.say("")
        await ui.at_rest()
        answer = await ui.ask(question)
        if answer == "Enter" and ui.workspace.file.document is before:
            ui.commit(preview.document, f"imported {name}")
            return
        if answer != "Enter":
            options = await ask_options(ui, "Import options", ImportOptions, {}) if answer else None


async def import_again(ui: Context) -> None:
    """It asks only for new storeys. It tells what it has done, and that can be undone."""
    from cfttui.importing.again import preview_again, tables_of

    file = ui.workspace.file
    if not file.imports:
        raise InputError("there is no import to repeat: press i")
    before = file.document
    ui.say("Reading the tables…")
    try:
        working = file.copy()
        tables = await asyncio.to_thread(tables_of, working)
        for table in tables if working.project.building else ():
            await _ask_for_storeys(ui, working, table)
        preview = await asyncio.to_thread(preview_again, working, tables=tables)
    except InputError as error:
        ui.say("")
        await ui.at_rest()
        await ui.ask(problem("Nothing was imported", error, ui.folder))
        return
    await ui.at_rest()
    if file.document is not before:
        ui.say("The project was edited meanwhile, so nothing was imported. Press I again.", "yellow")
    elif preview.document is before:
        ui.say("The tables have not changed.")
    else:
        ui.commit(preview.document, "imported the tables again")
        await ui.ask(Question("Imported again. u undoes it", Text("\n").join(map(parts.text, preview.summary()))))
