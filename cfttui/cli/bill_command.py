from pathlib import Path

import click

from cfttui.cli import common, studies
from cfttui.members.registry import check_project
from cfttui.reports.studies import bill_page


@click.command("bill")
@common.project_argument
@common.columns_option
@studies.output_option
@common.json_option
def command(path: Path, names: tuple[str, ...], output: Path | None, json_: bool) -> int:
    """The bill of quantities of the project as it stands."""
    file, chosen = common.open_project(path, names)
    return studies.finish(file, bill_page(check_project(chosen), chosen.units), output, json_)
