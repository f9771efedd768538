"""Forces in, and reports out."""

import asyncio
from dataclasses import dataclass
from functools import partial

from rich.text import Text as RichText

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Text
from cfttui.reports.terminal import parts
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question, problem
from cfttui.tui.helpers.requests import ask_options, in_background, may_write
from cfttui.tui.widgets.paths import PathSuggester


@dataclass(frozen=True, kw_only=True)
class _Report:
    file: str = key(Text(), "File", ".html, .pdf or .md for the calculation report; .csv or .xlsx for the schedule")
    lang: str = key(Choice("en", "pt"), "Language", "English or Brazilian Portuguese", "en")


async def report(ui: Context) -> None:
    from cfttui.reports import export

    file, selected, folder = ui.workspace.file, ui.selection.selected, ui.folder
    chosen = file.project.only([ui.results.members[id].name for id in selected])
    heading = f"Report on {'the selected' if selected else 'all'} columns, as they stand"
    start = {"file": folder.shown(file.path.with_suffix(".html"))}

    def check(wanted: _Report) -> None:
        try:
            path = folder.typed(wanted.file)
            export.extension_of(path)
            file.refuse_as_output(path)
        except InputError as error:
            raise InputError(Fault(error.faults[0].cause, ("file",))) from None

    wanted = await ask_options(ui, heading, _Report, start, check)
    if wanted and await may_write(ui, path := folder.typed(wanted.file)):
        task = partial(export.report, chosen, export.extension_of(path), wanted.lang)
        if written := await in_background(ui, "Writing the report", task):
            file.write_beside(path, written)
            if written.warnings:
                ui.say(f"Wrote {folder.shown(path)}, but {'; '.join(written.warnings)}.", "yellow")
            else:
                ui.say(f"Wrote {folder.shown(path)}.")


async def import_forces(ui: Context) -> None:
    from cfttui.importing.options import ImportOptions
    from cfttui.importing.preview import preview_import

    hint = "From ETABS, SAP2000, STAAD or Robot, or your own: .xlsx or CSV. → completes the name."
    suggester = PathSuggester(ui.folder, (".csv", ".xlsx", ".txt", ".tsv"))
    name = await ui.ask(Prompt("Import a force table", ui.memory.last_table, ui.folder.typed, hint, suggester))
    options: ImportOptions | None = ImportOptions()
    while name and options:
        ui.memory.last_table, file = name, ui.workspace.file
        before = file.document
        ui.say("Reading the table…")
        try:
            preview = await asyncio.to_thread(preview_import, file.copy(), ui.folder.typed(name), options)
            summary = RichText("\n").join(map(parts.text, preview.summary()))
            question = Question("This is what importing will do", summary, ("Enter", "Import"), ("o", "Options"))
        except InputError as error:
            question = problem("Nothing was imported", error, ui.folder, ("o", "Options"))
        ui.say("")
        await ui.at_rest()
        answer = await ui.ask(question)
        if answer == "Enter" and file.document is before:
            ui.commit(preview.document, f"imported {name}")
            return
        if answer != "Enter":
            options = await ask_options(ui, "Import options", ImportOptions, {}) if answer else None
