"""Writing a report or a study's table, in the format that the file's extension names."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from cfttui.members.registry import check_project
from cfttui.model.errors import InputError
from cfttui.model.project import Project
from cfttui.model.units import UnitSystem
from cfttui.pages.grid import Page
from cfttui.pages.locale import Locale
from cfttui.reports import tables
from cfttui.reports.output import Output
from cfttui.reports.spreadsheets import as_csv, as_workbook
from cfttui.search.problem import Progress

DOCUMENTS = {".html": "html", ".pdf": "pdf", ".md": "markdown"}
SPREADSHEETS = (".csv", ".xlsx")


def extension_of(path: Path, known: Sequence[str] = (*DOCUMENTS, *SPREADSHEETS)) -> str:
    if path.suffix.casefold() not in known:
        raise InputError(f"the name must end in one of {', '.join(known)}").in_file(path)
    return path.suffix.casefold()


@dataclass(frozen=True)
class Report:
    project: Project
    extension: str
    language: str

    def run(self, progress: Progress) -> Output:
        locale = Locale(self.language, self.project.units)
        results = check_project(self.project)
        if self.extension == ".csv":
            return Output(as_csv(tables.schedule(results), locale))
        if self.extension == ".xlsx":
            bill = tables.bill_of_quantities(results, locale.system)
            return Output(as_workbook({"Schedule": tables.schedule(results), "Quantities": bill}, locale))
        from cfttui.reports.documents.contents import calculation_report

        renderer = import_module(f"cfttui.reports.documents.{DOCUMENTS[self.extension]}")
        return renderer.render(calculation_report(self.project, results, locale, progress))  # type: ignore[no-any-return]


def page_table(page: Page, path: Path, system: UnitSystem) -> bytes:
    locale, grid = Locale(system=system), page.grid.compact()
    return (
        as_csv(grid, locale)
        if extension_of(path, SPREADSHEETS) == ".csv"
        else as_workbook(
            {"Study": grid} | ({"Effects": page.ranking.without("bar").compact()} if page.ranking else {}), locale
        )
    )
