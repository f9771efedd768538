"""A study as the command line and the app both run it: some tasks, and the page that their results make."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from cfttui.jobs.pool import Task
from cfttui.maths.arrays import Array
from cfttui.members.column.charts import usual_view
from cfttui.members.column.check import check_column
from cfttui.members.column.curves import Tracer
from cfttui.members.column.inputs import Source
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.inputs import samples, varied_keys
from cfttui.members.frame.result import AnyStructure
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from cfttui.model.project import Project
from cfttui.pages.grid import Page
from cfttui.reports.experiments import experiment_page, structure_sweep_page
from cfttui.reports.studies import comparison_page, curves_page, sweep_page
from cfttui.search.problem import Progress
from cfttui.studies.compare import ALL, CompareStudy, Comparison, codes_named
from cfttui.studies.experiment import ColumnExperiment, Experiment, StructureExperiment
from cfttui.studies.sweep import Sweep, SweepStudy

CURVE_STEPS = 21
LONGEST = 2.0
"""The relative slenderness that buckling curves go up to."""


class Plan(NamedTuple):
    tasks: Sequence[Task[Any]]
    page: Callable[[Sequence[Any]], Page]


def plan_experiment(project: Project, subject: Source | AnyStructure, wanted: Experiment) -> Plan:
    rates = project.rates
    task = (
        ColumnExperiment(subject, rates, wanted)
        if isinstance(subject, Source)
        else StructureExperiment(subject, rates, wanted)
    )
    return Plan([task], lambda found: experiment_page(*found))


def plan_sweep(project: Project, source: Source | AnyStructure, wanted: Sweep) -> Plan:
    if not isinstance(source, Source):
        page = partial(structure_sweep_page, "+".join(varied_keys(source, wanted)), wanted.measure, wanted.numbers())
        return Plan(samples(source, project.rates, wanted), page)
    study = SweepStudy(source, project.rates, wanted)
    return Plan(study.tasks, partial(sweep_page, study, system=project.units))


def plan_comparison(project: Project, sources: Sequence[Source], wanted: Comparison) -> Plan:
    if not wanted.curves:
        study = CompareStudy(project, sources, wanted)
        return Plan(
            study.tasks, lambda found: comparison_page(study.conclude(found), project.rates.prices, study.left_out)
        )
    if len(sources) != 1 or not (result := check_column(sources[0].column(), project.rates)).checks:
        raise InputError("curves are drawn for one column, which must have a section")
    codes = wanted.code or (ALL,)
    if wanted.curves == "interaction":
        columns = [sources[0].under(code).column() for code in codes_named(codes, [result.column.type])]
        axis = usual_view(result)
        tasks = [_Curve(column, project.rates, result.leading_load, axis) for column in columns]
        return Plan(tasks, partial(curves_page, load=result.leading_load, axis=axis, system=project.units))

    pinned = sources[0].varied(dict.fromkeys(("Lx_m", "Ly_m", "Lz_m", "kx", "ky", "kz")))
    per_metre = check_column(pinned.column(), project.rates).values.get("slenderness", 0) / result.column.length_m
    if not per_metre:
        raise InputError("this type of column has no buckling curve: sweep its length instead")
    lengths = np.linspace(0.1, min(100, LONGEST / per_metre), CURVE_STEPS).round(2).tolist()
    return plan_sweep(
        project, pinned, Sweep(values=tuple(lengths), code=codes, measure="mu" if wanted.curves == "mu" else "chi")
    )


@dataclass(frozen=True)
class _Curve:
    column: Column
    rates: Rates
    load: str
    axis: str

    def run(self, progress: Progress) -> tuple[ColumnResult, list[Array]]:
        tracer = Tracer(self.column, self.column.load_named(self.load))
        return check_column(self.column, self.rates), tracer.axial_and_moment(self.axis)
