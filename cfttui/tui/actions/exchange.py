"""Forces in, and reports out."""

import asyncio
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rich.text import Text as RichText

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Text
from cfttui.reports.terminal import parts
from cfttui.tui.actions.studies import ask, in_background, may_write
from cfttui.tui.dialogs import Prompt, Question, problem
from cfttui.tui.widgets.paths import PathSuggester

if TYPE_CHECKING:
    from cfttui.tui.workbench import Workbench


@dataclass(frozen=True, kw_only=True)
class _Report:
    file: str = key(Text(), "File", ".html, .pdf or .md for the calculation report; .csv or .xlsx for the schedule")
    lang: str = key(Choice("en", "pt"), "Language", "English or Brazilian Portuguese", "en")


async def report(bench: "Workbench") -> None:
    from cfttui.reports.export import Report, extension_of

    file, selected, folder = bench.workspace.file, bench.list.selected, bench.folder
    chosen = file.project.only([bench.board.names[id] for id in selected])
    heading = f"Report on {'the selected' if selected else 'all'} columns, as they stand"
    start = {"file": folder.shown(file.path.with_suffix(".html"))}

    def check(wanted: _Report) -> None:
        try:
            extension_of(path := folder.typed(wanted.file))
            file.refuse_as_output(path)
        except InputError as error:
            raise InputError(Fault(error.faults[0].cause, ("file",))) from None

    wanted = await ask(bench, heading, _Report, start, check)
    if wanted and await may_write(bench, path := folder.typed(wanted.file)):
        task = Report(chosen, extension_of(path), wanted.lang)
        if written := await in_background(bench, "Writing the report", task):
            file.write_beside(path, written)
            if written.warnings:
                bench.say(f"Wrote {folder.shown(path)}, but {'; '.join(written.warnings)}.", "yellow")
            else:
                bench.say(f"Wrote {folder.shown(path)}.")


async def import_forces(bench: "Workbench") -> None:
    from cfttui.importing import ImportOptions, plan_import

    hint = "From ETABS, SAP2000, STAAD or Robot, or your own: .xlsx or CSV. → completes the name."
    suggester = PathSuggester(bench.folder, (".csv", ".xlsx", ".txt", ".tsv"))
    name = await bench.app.push_screen_wait(
        Prompt("Import a force table", bench.last_table, bench.folder.typed, hint, suggester)
    )
    options: ImportOptions | None = ImportOptions()
    while name and options:
        bench.last_table, file = name, bench.workspace.file
        before = file.document
        bench.say("Reading the table…")
        try:
            plan = await asyncio.to_thread(plan_import, file.copy(), bench.folder.typed(name), options)
            summary = RichText("\n").join(map(parts.text, plan.summary()))
            question = Question("This is what importing will do", summary, ("Enter", "Import"), ("o", "Options"))
        except InputError as error:
            question = problem("Nothing was imported", error, bench.folder, ("o", "Options"))
        bench.say("")
        await bench.at_rest()
        answer = await bench.app.push_screen_wait(question)
        if answer == "Enter" and file.document is before:
            bench.commit(plan.document, f"imported {name}")
            return
        if answer != "Enter":
            options = await ask(bench, "Import options", ImportOptions, {}) if answer else None
