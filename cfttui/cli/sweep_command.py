from pathlib import Path
from typing import Any

import click

from cfttui.cli import common, studies
from cfttui.reports.plans import plan_sweep
from cfttui.studies.sweep import Sweep


@click.command("sweep")
@common.project_argument
@studies.column_option
@studies.options_of(Sweep)
@studies.output_option
@common.jobs_option
@common.json_option
def command(path: Path, name: str | None, output: Path | None, jobs: int | None, json_: bool, **given: Any) -> int:
    """Capacity, utilisation or the optimum's cost, against one input."""
    wanted = studies.read_options(Sweep, given)
    file, subject = studies.one_subject(path, name)
    plan = plan_sweep(file.project, subject, wanted)
    return studies.finish(file, plan.page(studies.run(plan.tasks, jobs)), output, json_)
