from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import click

from cfttui.building.check import BuildingResult, check_building, with_designs
from cfttui.building.proof import proof
from cfttui.cli import common
from cfttui.jobs.pool import run_in_order
from cfttui.members.registry import check_project, page_of
from cfttui.members.result import Optimum, Result
from cfttui.model.errors import InputError, faults_in
from cfttui.model.member import AnyDesign
from cfttui.model.project import Project
from cfttui.pages.blocks import Page
from cfttui.reports import as_json
from cfttui.search.problem import unwatched
from cfttui.storage.project_file import ProjectFile
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.optimize import Optima, optimize_project

CURVE_ROWS = 18
SECTION_COUNT = click.IntRange(1, 1000)


@common.project_command
@common.columns_option
@common.method_option
@click.option("--apply", is_flag=True, help="Also put the designs into the project.")
@click.option(
    "--max-sections", "most", type=SECTION_COUNT, metavar="K", help="Use at most K different sections for the columns."
)
@common.jobs_option
@common.details_option
def optimize_command(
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
    if most and file.project.building:  # its limit is one of its rules
        if names:
            raise click.UsageError("a building's limit is for all of its columns: leave out --column")
        file.change(file.with_rule("max_sections", most))
        chosen = file.project
    project, curve = file.project, None
    with faults_in(path):
        optima, joint = _search(file, chosen, "exact" if most else method, jobs)
        if most and project.building:
            curve = _building_curve(project, most) if joint and joint.job.is_whole else None
        elif most:
            optima, curve = _from_few_sections(project, chosen, most, jobs, optima)
        designs = {optimum.name: optimum.design for optimum in optima if optimum.design}
        if apply and designs:
            file.change(file.with_optima(designs))
            file.save()

    found, building = (
        [optimum.result for optimum in optima],
        joint.result if joint else _building_with(project, designs),
    )
    if json_:
        entries = (page_of(optimum.result, project).optimum_as_json(optimum) for optimum in optima)
        content = as_json.with_building(as_json.project_entry(project, found, entries), building, joint)
        if building and not joint:
            content["building"] |= dict.fromkeys(("lower_bound", "unconstrained_cost", "gap"))
        if curve:
            content["sections_curve"] = curve.tables[0].as_json()
        common.show_json(content)
    else:
        if joint and not joint.designs:
            optima = [optimum for optimum in optima if optimum.name not in joint.job.names]
        if optima or not joint:
            _show(project, optima, details or len(found) <= common.DETAILED_UP_TO, curve)
        if joint:
            common.show(common.writer(project).view(proof(joint, project.rates.prices.currency)))
        if designs:
            common.show_building(project, building)
            common.say(f"Applied to {path}." if apply else "Add --apply to put these designs into the project.")
    return common.exit_status(found, building)


def _building_with(project: Project, designs: Mapping[str, AnyDesign]) -> BuildingResult | None:
    if not project.building:
        return None
    return check_building(replace(project, members=tuple(with_designs(project.building, project.columns, designs))))


def _from_few_sections(
    project: Project, chosen: Project, most: int, jobs: int | None, optima: Sequence[Optimum[Result]]
) -> tuple[list[Optimum[Result]], Page]:
    from cfttui.studies.standardize import Standardization

    study = Standardization(project, chosen.columns, most)
    with common.progress("Working on") as progress:
        few = study.conclude(run_in_order(study.tasks, jobs, progress), unwatched)
    from_few = {optimum.name: optimum for optimum in few.optima}
    return [from_few.get(optimum.name, optimum) for optimum in optima], few.page()


def _building_curve(project: Project, most: int) -> Page:
    from cfttui.cli.study_commands import tradeoff_page
    from cfttui.studies.tradeoff import Tradeoff

    return tradeoff_page(project, Tradeoff(most=most))


def _search(file: ProjectFile, chosen: Project, method: str | None, jobs: int | None) -> Optima:
    results = ResultsFile(file.path)
    if results.problem:
        common.warn(f"{results.problem} (so it is not used)")
    names = list(file.ids)
    told = {str(results.problem)}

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

        optima = optimize_project(file.project, chosen.members, results, method, jobs, progress)
    save(results.save)
    return optima


def _show(project: Project, optima: Sequence[Optimum[Result]], details: bool, curve: Page | None) -> None:
    before = check_project(project.only([optimum.name for optimum in optima]))
    for optimum, present in zip(optima, before, strict=True):
        if blocks := page_of(present, project).proposal(optimum, details):
            common.show(common.writer(project).view(blocks))
    if curve:
        common.show(common.writer(project, CURVE_ROWS).page(curve), "")
    common.show_summary(project, [optimum.result for optimum in optima], details, before)
