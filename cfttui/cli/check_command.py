from collections.abc import Sequence
from pathlib import Path

import click

from cfttui.cli import common
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.members.registry import check_project
from cfttui.model.project import Project
from cfttui.reports import as_json


@click.command("check")
@common.project_argument
@common.columns_option
@common.details_option
@click.option("--calculation", "steps", is_flag=True, help="Show the calculation, step by step.")
@common.json_option
def command(path: Path, names: tuple[str, ...], details: bool, steps: bool, json_: bool) -> int:
    """Check the columns, beams and frames as they stand. It writes nothing."""
    file, chosen = common.open_project(path, names)
    results = check_project(chosen)
    if json_:
        columns = (as_json.column_entry(result) for result in results if isinstance(result, ColumnResult))
        common.show_json(as_json.project_entry(file.project, results, columns))
    else:
        _show(file.project, results, details or steps or len(results) <= common.DETAILED_UP_TO, steps)
    return common.exit_status(results)


def _show(project: Project, results: Sequence[ColumnResult | StructureResult], details: bool, steps: bool) -> None:
    from cfttui.members.column.calculation import calculation, deciding_loads
    from cfttui.reports.terminal.calculation import calculation_view
    from cfttui.reports.terminal.checks import checks_view
    from cfttui.reports.terminal.summary import all_warnings, summary

    for result in results if details else ():
        if isinstance(result, StructureResult):
            _show_structure(project, result, steps)
            continue
        common.show(checks_view(result, project, common.width()), "")
        if steps and result.checks:
            chapters = calculation(result.column, deciding_loads(result), project.units)
            common.show(calculation_view(chapters, project.units, common.is_ascii()), "")
    common.show(summary(project, results), *([] if details else all_warnings(results)))


def _show_structure(project: Project, result: StructureResult, steps: bool) -> None:
    from cfttui.members.frame.analysis import CHARACTERISTIC
    from cfttui.reports.terminal import structures

    width = common.width()
    common.show(structures.checks_view(result, project, width), "")
    if result.parts:
        common.show(structures.bars_view(result, project, width, 14), "")
    if steps or not result.parts:
        common.show(structures.analysis_view(result, project, width, CHARACTERISTIC))
        common.show(structures.steps_view(result, project, common.is_ascii()))
