"""Writing any page to a file, in the format that the file's extension names."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from cfttui.building import page as building_page
from cfttui.building.check import BuildingResult
from cfttui.members.registry import check_project
from cfttui.members.result import Result
from cfttui.model.errors import InputError
from cfttui.model.project import Project
from cfttui.pages.blocks import Page, Warnings
from cfttui.pages.grid import Grid, Heading
from cfttui.pages.headings import BAR_CHART
from cfttui.pages.locale import Locale
from cfttui.reports.documents.layout import Output, laid_out
from cfttui.reports.project_pages import PAGE_WIDTH, calculation_report, schedule_page
from cfttui.reports.spreadsheets import as_csv, as_workbook
from cfttui.search.problem import Progress

DOCUMENTS = {".html": "html", ".pdf": "pdf", ".md": "markdown"}
"""By the names of their modules, which are slow to import."""
SPREADSHEETS = (".csv", ".xlsx")


def extension_of(path: Path, known: Sequence[str] = (*DOCUMENTS, *SPREADSHEETS)) -> str:
    if path.suffix.casefold() not in known:
        raise InputError(f"the name must end in one of {', '.join(known)}").in_file(path)
    return path.suffix.casefold()


def written(page: Page, extension: str, locale: Locale) -> Output:
    if extension == ".csv":
        return Output(as_csv(page.tables[0], locale))
    if extension == ".xlsx":
        return Output(as_workbook(page.tables, locale))
    writer = import_module(f"cfttui.reports.documents.{DOCUMENTS[extension]}")
    output: Output = writer.render(laid_out(page, locale))
    return output


def study_table(page: Page, path: Path, project: Project) -> bytes:
    """Without the columns that it has no use for."""
    main, *others = (grid.without(BAR_CHART.key).compact() for grid in page.tables)
    tables = Page(page.title, [replace(main, name="Study"), *others])
    return written(tables, extension_of(path, SPREADSHEETS), Locale(system=project.units))


def report(
    project: Project, extension: str, language: str, progress: Progress, results: Sequence[Result] = ()
) -> Output:
    """The calculation report as a document, or the schedule as a spreadsheet. Without `results`, it checks first."""
    results = results or check_project(project)
    locale = Locale(language, project.units)
    if extension in SPREADSHEETS:
        return written(schedule_page(results, project, locale), extension, locale)
    return written(calculation_report(results, project, locale, progress), extension, locale)


def column_schedule(building: BuildingResult, name: str, extension: str, locale: Locale) -> Output:
    """A spreadsheet has every mark in one table."""
    page = building_page.schedule_page(building, name, locale, None if extension in SPREADSHEETS else PAGE_WIDTH)
    schedule = next((table for table in page.tables if table.name == "Building"), None)
    return written(replace(page, table=schedule), extension, locale)


def model_data(page: Page, path: Path, project: Project) -> Output:
    """With every column, for the scripts that read it. A workbook has its notes too."""
    notes = [[str(each)] for block in page.blocks if isinstance(block, Warnings) for each in block.notices]
    tables = Page(page.title, [*page.tables, Grid([Heading("note", "Notes")], notes, "Notes")])
    return written(tables, extension_of(path, SPREADSHEETS), Locale(system=project.units))
