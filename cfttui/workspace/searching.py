"""Optimising a project's columns, searching only for what its results file does not already hold."""

from collections.abc import Sequence

from cfttui.jobs.pool import Counting, run_all, uncounted
from cfttui.members.column.optimize import Job, Optimum, judge
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import StructureResult
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.project import Project
from cfttui.search.solution import Solution
from cfttui.storage.results_file import ResultsFile


def optimize_columns(
    project: Project,
    columns: Sequence[Column],
    results: ResultsFile,
    method: str | None = None,
    processes: int | None = 1,
    progress: Counting = uncounted,
) -> list[Optimum]:
    """An optimum for each of these columns and for the rest of their groups, in the project's order."""
    optima: dict[str, Optimum] = {}

    def settle(job: Job, solution: Solution[Design]) -> bool:
        for column in job.group:
            optima[column.name] = judge(column, solution, project.rates)
            results.record(job, optima[column.name])
        return all(optima[column.name].confirms_finding for column in job.group)

    waiting: dict[str, list[Job]] = {}
    for group in project.groups(columns):
        job = Job.of(group, project.rates, method)
        known = results.fresh(job)
        if not (known and settle(job, known)):
            waiting.setdefault(job.fingerprint, []).append(job)

    # Columns of the same materials share their sections' resistances, so are searched one after another.
    alike = sorted(waiting.values(), key=lambda jobs: repr(jobs[0].group[0].materials))
    for done, (position, solution) in enumerate(run_all([jobs[0] for jobs in alike], processes), 1):
        for job in alike[position]:
            settle(job, solution)
        progress(done, len(alike))
    return [optima[column.name] for column in project.columns if column.name in optima]


def optimize_structures(
    project: Project, results: ResultsFile, processes: int | None = 1, progress: Counting = uncounted
) -> list[StructureResult]:
    found: dict[str, StructureResult] = {}
    waiting = []
    for job in (StructureJob(structure, project.rates) for structure in project.structures):
        known = results.structures.get(job.structure.name)
        if known and known.fingerprint == job.fingerprint:
            result = job.judge(known.parts)
            if bool(result.parts) == bool(known.parts):
                found[result.name] = result
                continue
        waiting.append(job)
    for done, (position, parts) in enumerate(run_all(waiting, processes), 1):
        job = waiting[position]
        found[job.structure.name] = job.judge(parts)
        results.record_structure(job, found[job.structure.name])
        progress(done, len(waiting))
    return [found[structure.name] for structure in project.structures]
