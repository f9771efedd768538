from pathlib import Path

import click

from cfttui.cli import common, studies
from cfttui.reports.studies import front_page
from cfttui.search.problem import unwatched
from cfttui.studies.front import Front


@click.command("front")
@common.project_argument
@studies.column_option
@studies.output_option
@common.json_option
def command(path: Path, name: str | None, output: Path | None, json_: bool) -> int:
    """A column's designs that no other beats in both cost and carbon."""
    file, column = studies.one_column(path, name)
    return studies.finish(file, front_page(column, Front(column, file.project.rates).run(unwatched)), output, json_)
