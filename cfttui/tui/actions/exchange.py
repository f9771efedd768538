"""Reports and tables out."""

from dataclasses import dataclass
from functools import partial

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Text
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt
from cfttui.tui.helpers.requests import ask_options, in_background, may_write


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


async def export_model_data(ui: Context) -> None:
    from cfttui.reports import export
    from cfttui.studies.model_data import ANALYSE_AGAIN, model_page

    file, folder, results = ui.workspace.file, ui.folder, ui.results

    def check(name: str) -> None:
        export.extension_of(folder.typed(name), export.SPREADSHEETS)
        file.refuse_as_output(folder.typed(name))

    usual = folder.shown(file.path.with_name(f"{file.path.stem}-sections.csv"))
    hint = "Each column's section, weight, EA and EI by its code: .csv or .xlsx."
    name = await ui.ask(Prompt("Write for the analysis model", usual, check, hint))
    if name and await may_write(ui, path := folder.typed(name)):
        page = model_page([results.result(results.ids[column.name]) for column in file.columns], file.project)
        file.write_beside(path, export.model_data(page, path, file.project))
        ui.say(f"Wrote {name}.{'' if page.ok else ' Not all of its columns pass.'} {ANALYSE_AGAIN}")
