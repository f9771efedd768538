"""Searching for many members at once, with what the results file already knows."""

from collections.abc import Sequence
from typing import NamedTuple

from cfttui.building.optimum import BuildingOptimum
from cfttui.building.search import BuildingJob
from cfttui.building.stored import StoredSolution
from cfttui.jobs.pool import Counting, run_all, uncounted
from cfttui.members.registry import AnyJob, job_for
from cfttui.members.result import Optimum, Result
from cfttui.model.errors import InputError
from cfttui.model.member import Member
from cfttui.model.project import Project, groups_of
from cfttui.search.problem import Progress, unwatched
from cfttui.storage.results_file import ResultsFile


def joint_job(project: Project, members: Sequence[Member]) -> BuildingJob | None:
    """For those of them that a building searches together. One column or group, among others, has its own search."""
    names = {member.name for member in members}
    wanted = [column for column in project.columns if column.name in names]
    if not (project.building and wanted):
        return None
    job = BuildingJob.of(project, names)
    return job if job.is_whole or len(groups_of(wanted, among=project.columns)) > 1 else None


def known_optimum(job: BuildingJob, results: ResultsFile) -> BuildingOptimum | None:
    """From the results file, if it is fresh and the ordinary check bears it out."""
    stored = results.fresh_building(job)
    return known if stored and (known := BuildingOptimum(job, stored)).is_confirmed else None


def optimize_building(job: BuildingJob, results: ResultsFile, progress: Progress = unwatched) -> BuildingOptimum:
    if known := known_optimum(job, results):
        return known
    solution = job.run(progress)
    results.record_building(StoredSolution.of(job, solution))
    return BuildingOptimum(job, solution)


class Optima(NamedTuple):
    members: list[Optimum[Result]]
    """In the project's order."""
    building: BuildingOptimum | None


def optimize_project(
    project: Project,
    members: Sequence[Member],
    results: ResultsFile,
    method: str | None = None,
    processes: int | None = 1,
    progress: Counting = uncounted,
) -> Optima:
    """An optimum for each of these members and for the rest of their groups, within any building's rules."""
    job = joint_job(project, members)
    if job is None:
        return Optima(optimize_members(project, members, results, method, processes, progress), None)
    if method not in (None, "exact"):
        raise InputError(f"a building's columns are searched together, and not by {method}: name one column for that")
    count = len(job.names)
    building = optimize_building(job, results, lambda share: progress(int(share * count), count))
    others = [member for member in members if member.name not in job.names]
    found = [*building.optima, *optimize_members(project, others, results, method, processes, progress)]
    by_name = {optimum.name: optimum for optimum in found}
    return Optima([by_name[member.name] for member in project.members if member.name in by_name], building)


def optimize_members(
    project: Project,
    members: Sequence[Member],
    results: ResultsFile,
    method: str | None = None,
    processes: int | None = 1,
    progress: Counting = uncounted,
) -> list[Optimum[Result]]:
    """Each by itself, or with its group; in the project's order."""
    optima: dict[str, Optimum[Result]] = {}

    def record(job: AnyJob, found: Sequence[Optimum[Result]]) -> None:
        for optimum in found:
            optima[optimum.name] = optimum
            results.record(job, optimum)

    waiting: dict[str, list[AnyJob]] = {}
    for group in groups_of(members, among=project.members):
        job = job_for(group, project.rates, method)
        known = results.fresh(job)
        found = job.optima(known) if known else []
        if found and not any(optimum.stale for optimum in found):
            record(job, found)
        else:
            waiting.setdefault(job.fingerprint, []).append(job)

    def turn(jobs: list[AnyJob]) -> tuple[bool, str]:
        return not jobs[0].kind.is_listed_first, jobs[0].kind.shared_work(jobs[0].group[0])

    alike = sorted(waiting.values(), key=turn)
    for done, (position, solution) in enumerate(run_all([jobs[0].run for jobs in alike], processes), 1):
        for job in alike[position]:
            record(job, job.optima(solution))
        progress(done, len(alike))
    return [optima[member.name] for member in project.members if member.name in optima]
