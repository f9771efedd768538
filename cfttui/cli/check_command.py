from pathlib import Path

import click

from cfttui.cli import common
from cfttui.members.registry import check_project, page_of
from cfttui.reports import as_json

SKETCH_ROWS = 14


@click.command()
@common.project_argument
@common.columns_option
@common.details_option
@click.option("--calculation", "steps", is_flag=True, help="Show the calculation, step by step.")
@common.json_option
def check_command(path: Path, names: tuple[str, ...], details: bool, steps: bool, json_: bool) -> int:
    """Check the columns, beams and frames as they stand. It writes nothing."""
    _, project = common.open_project(path, names)
    results = check_project(project)
    pages = [page_of(result, project) for result in results]
    if json_:
        common.show_json(as_json.project_entry(project, results, (page.as_json() for page in pages)))
    else:
        details = details or steps or len(results) <= common.DETAILED_UP_TO
        if details:
            for page in pages:
                common.show(common.writer(project, SKETCH_ROWS).view(page.printout(steps)))
        common.show_summary(project, results, details)
    return common.exit_status(results)
