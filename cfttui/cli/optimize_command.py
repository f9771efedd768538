from collections.abc import Callable, Sequence
from pathlib import Path

import click

from cfttui.cli import common
from cfttui.members.column.check import check_column
from cfttui.members.column.optimize import Optimum
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.check import check_structure
from cfttui.members.frame.result import AnyStructure, StructureResult
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.project import Project
from cfttui.pages.grid import Page
from cfttui.reports import as_json
from cfttui.search.problem import unwatched
from cfttui.storage.project_file import ProjectFile
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.searching import optimize_columns, optimize_structures


@click.command("optimize")
@common.project_argument
@common.columns_option
@common.method_option
@click.option("--apply", is_flag=True, help="Also put the designs into the project.")
@click.option(
    "--max-sections",
    "most",
    type=click.IntRange(1, 1000),
    metavar="K",
    help="Use at most K different sections for the columns.",
)
@common.jobs_option
@common.details_option
@common.json_option
def command(
    path: Path,
    names: tuple[str, ...],
    method: str | None,
    apply: bool,
    most: int | None,
    jobs: int | None,
    details: bool,
    json_: bool,
) -> int:
    """Find the cheapest designs that pass, and write the results file."""
    if most and method not in (None, "exact"):
        raise click.UsageError("--max-sections is solved exactly: leave out --method")
    file, chosen = common.open_project(path, names)
    project, columns, curve = file.project, chosen.columns, None
    try:
        optima, structures = _search(file, chosen, "exact" if most else method, jobs)
        if most:
            optima, curve = _from_few_sections(project, columns, most, jobs)
    except InputError as error:
        raise error.in_file(path) from None

    designs: dict[str, Design | AnyStructure] = {found.name: found.design for found in optima if found.design}
    designs |= {result.name: result.structure for result in structures if result.parts}
    if apply:
        file.change(file.with_designs(designs))
        file.save()
    found: list[ColumnResult | StructureResult] = [*(optimum.result for optimum in optima), *structures]
    if json_:
        entry = as_json.project_entry(project, found, map(as_json.optimum_entry, optima))
        common.show_json(entry | ({"sections_curve": as_json.grid_entry(curve.grid)} if curve else {}))
    else:
        _show(project, optima, structures, details or len(found) <= common.DETAILED_UP_TO, curve)
        if designs:
            common.say(f"Applied to {path}." if apply else "Add --apply to put these designs into the project.")
    return common.exit_status(found)


def _search(
    file: ProjectFile, chosen: Project, method: str | None, jobs: int | None
) -> tuple[list[Optimum], list[StructureResult]]:
    results = ResultsFile(file.path)
    if results.problem:
        common.warn(f"{results.problem} (so it is not used)")
    names, told = list(file.ids), {str(results.problem)}

    def save(how: Callable[[list[str]], None]) -> None:
        try:
            how(names)
        except InputError as error:
            if str(error) not in told:
                told.add(str(error))
                common.warn(error)

    with common.progress("Searching") as show:

        def progress(done: int, total: int) -> None:
            save(results.save_new)
            show(done, total)

        optima = optimize_columns(file.project, chosen.columns, results, method, jobs, progress)
        structures = optimize_structures(chosen, results, jobs, progress)
    save(results.save)
    return optima, structures


def _from_few_sections(
    project: Project, columns: Sequence[Column], most: int, jobs: int | None
) -> tuple[list[Optimum], Page]:
    from cfttui.cli.studies import run
    from cfttui.reports.studies import sections_page
    from cfttui.studies.standardize import Standardization

    study = Standardization(project, columns, most)
    found = study.conclude(run(study.tasks, jobs), unwatched)
    return found.optima, sections_page(found)


def _show(
    project: Project,
    optima: Sequence[Optimum],
    structures: Sequence[StructureResult],
    details: bool,
    curve: Page | None,
) -> None:
    from cfttui.reports.terminal.checks import checks_view
    from cfttui.reports.terminal.options import options_view
    from cfttui.reports.terminal.page import page_view
    from cfttui.reports.terminal.parts import heading
    from cfttui.reports.terminal.structures import proposal_view
    from cfttui.reports.terminal.summary import all_warnings, summary

    found = [optimum.result for optimum in optima]
    before = [
        check_column(column, project.rates) for column in project.named([result.name for result in found]) if found
    ]
    for optimum, present in zip(optima, before, strict=True):
        if details or optimum.solution.from_catalog:
            checks = [checks_view(optimum.result, project, common.width()), ""] if details else [present.name]
            common.show(*checks, options_view(optimum, present, project), "")
    standing = {each.name: each for each in project.structures}
    sized = [check_structure(standing[result.name], project.rates) for result in structures]
    for result, as_it_is in zip(structures, sized, strict=True) if details else ():
        common.show(heading(result.name), proposal_view(result, as_it_is, project, common.width()), "")
    if curve:
        common.show(page_view(curve, project.units, common.width(), height=18), "")
    every: list[ColumnResult | StructureResult] = [*found, *structures]
    common.show(summary(project, every, [*before, *sized]), *([] if details else all_warnings(every)))
