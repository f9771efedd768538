"""The commands that end in one page, with a table that can also be written to a file."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

import click

from cfttui.cli import common
from cfttui.jobs.pool import run_in_order
from cfttui.members.registry import check_project
from cfttui.model.errors import InputError, faults_in
from cfttui.model.kinds import Raw
from cfttui.model.project import Project
from cfttui.pages.blocks import Page
from cfttui.reports import as_json, export
from cfttui.storage.paths import fixed
from cfttui.storage.project_file import ProjectFile
from cfttui.studies.bill import bill_page
from cfttui.studies.compare import Comparison
from cfttui.studies.curves import comparison
from cfttui.studies.experiment import Experiment, ExperimentStudy
from cfttui.studies.front import FrontStudy
from cfttui.studies.study import Study, apart_from_building
from cfttui.studies.sweep import Sweep, SweepStudy
from cfttui.studies.tradeoff import Tradeoff, TradeoffStudy

T = TypeVar("T")


def _fixed(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    """Before the study starts, since it may be long."""
    if path is None:
        return None
    export.extension_of(path, export.SPREADSHEETS)
    return fixed(path)


output_option = click.option(
    "-o", "--output", type=common.PATH, metavar="FILE", callback=_fixed, help="Also write the table: .csv or .xlsx."
)
column_option = click.option("--column", "name", metavar="NAME", help="Needed if the project has more than one.")


@common.project_command
@common.columns_option
@output_option
def bill_command(path: Path, names: tuple[str, ...], output: Path | None, json_: bool) -> int:
    """The bill of quantities of the project as it stands."""
    file, chosen = common.open_project(path, names)
    return _finish(file, bill_page(check_project(chosen), chosen), output, json_)


@common.project_command
@common.columns_option
@common.options_of(Comparison)
@output_option
@common.jobs_option
def compare_command(
    path: Path, names: tuple[str, ...], output: Path | None, jobs: int | None, json_: bool, **given: Raw
) -> int:
    """Optimise as other types, or under other codes, shapes, catalogues, methods or bars, in one table.

    Every combination of the lists is run. With none given, the codes are compared.
    """
    wanted = common.read_options(Comparison, given)
    file, columns = common.open_columns(path, names)
    page = _run(comparison(file.project, file.tables(columns), wanted), jobs)
    return _finish(file, apart_from_building(page, file.project), output, json_)


@common.project_command
@column_option
@common.options_of(Sweep)
@output_option
@common.jobs_option
def sweep_command(
    path: Path, name: str | None, output: Path | None, jobs: int | None, json_: bool, **given: Raw
) -> int:
    """Capacity, utilisation or the optimum's cost, against one input."""
    wanted = common.read_options(Sweep, given)
    file, chosen = common.open_project(path, [] if name is None else [name])
    study = SweepStudy(file.project, file.inputs(_only(chosen.members, path)), wanted)
    return _finish(file, apart_from_building(_run(study, jobs), file.project), output, json_)


@common.project_command
@column_option
@common.options_of(Experiment)
@output_option
def experiment_command(path: Path, name: str | None, output: Path | None, json_: bool, **given: Raw) -> int:
    """A two-level design of experiments about the optimum, with a Pareto chart of effects."""
    wanted = common.read_options(Experiment, given)
    file, chosen = common.open_project(path, [] if name is None else [name])
    study = ExperimentStudy(file.inputs(_only(chosen.members, path)), chosen.rates, wanted)
    return _finish(file, apart_from_building(_run(study), file.project), output, json_)


@common.project_command
@column_option
@output_option
def front_command(path: Path, name: str | None, output: Path | None, json_: bool) -> int:
    """A column's designs that no other beats in both cost and carbon."""
    file, columns = common.open_columns(path, [] if name is None else [name])
    return _finish(file, _run(FrontStudy(file.project, _only(columns, path))), output, json_)


@common.project_command
@common.options_of(Tradeoff)
@output_option
def tradeoff_command(path: Path, output: Path | None, json_: bool, **given: Raw) -> int:
    """A building's cost against its number of sections, or against the spacing of its splices."""
    wanted, file = common.read_options(Tradeoff, given), ProjectFile.open(path)
    with faults_in(path):
        page = tradeoff_page(file.project, wanted)
    return _finish(file, page, output, json_)


def tradeoff_page(project: Project, wanted: Tradeoff) -> Page:
    study = TradeoffStudy(project, wanted)
    with common.progress("Working on") as progress:
        return study.page([study.run(lambda share: progress(int(100 * share), 100))])


def _only(members: Sequence[T], path: Path) -> T:
    if len(members) != 1:
        raise InputError(f"name a column with --column; there are {len(members)}").in_file(path)
    return members[0]


def _run(study: Study[T], jobs: int | None = 1) -> Page:
    with common.progress("Working on") as progress:
        return study.page(run_in_order(study.tasks, jobs, progress))


def _finish(file: ProjectFile, page: Page, output: Path | None, json_: bool) -> int:
    if output:
        file.write_beside(output, export.study_table(page, output, file.project))
    if json_:
        common.show_json({"currency": file.project.rates.prices.currency, **as_json.page_entry(page)})
    else:
        common.show(common.writer(file.project).page(page))
    return int(not page.ok)
