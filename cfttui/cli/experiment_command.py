from pathlib import Path
from typing import Any

import click

from cfttui.cli import common, studies
from cfttui.reports.plans import plan_experiment
from cfttui.studies.experiment import Experiment


@click.command("experiment")
@common.project_argument
@studies.column_option
@studies.options_of(Experiment)
@studies.output_option
@common.json_option
def command(path: Path, name: str | None, output: Path | None, json_: bool, **given: Any) -> int:
    """A two-level design of experiments about the optimum, with a Pareto chart of effects."""
    wanted = studies.read_options(Experiment, given)
    file, subject = studies.one_subject(path, name)
    plan = plan_experiment(file.project, subject, wanted)
    return studies.finish(file, plan.page(studies.run(plan.tasks, 1)), output, json_)
