from pathlib import Path
from typing import Any

import click

from cfttui.cli import common, studies
from cfttui.reports.plans import plan_comparison
from cfttui.studies.compare import Comparison


@click.command("compare")
@common.project_argument
@common.columns_option
@studies.options_of(Comparison)
@studies.output_option
@common.jobs_option
@common.json_option
def command(
    path: Path, names: tuple[str, ...], output: Path | None, jobs: int | None, json_: bool, **given: Any
) -> int:
    """Optimise as other types, or under other codes, shapes, catalogues, methods or bars, in one table.

    Every combination of the lists is run. With none given, the codes are compared.
    """
    wanted = studies.read_options(Comparison, given)
    file, columns = common.open_columns(path, names)
    plan = plan_comparison(file.project, file.sources(columns), wanted)
    return studies.finish(file, plan.page(studies.run(plan.tasks, jobs)), output, json_)
