"""Searching for many members at once, with what the results file already knows."""

from collections.abc import Sequence

from cfttui.jobs.pool import Counting, run_all, uncounted
from cfttui.members.registry import AnyJob, job_for
from cfttui.members.result import Optimum, Result
from cfttui.model.member import Member
from cfttui.model.project import Project, groups_of
from cfttui.storage.results_file import ResultsFile


def optimize_members(
    project: Project,
    members: Sequence[Member],
    results: ResultsFile,
    method: str | None = None,
    processes: int | None = 1,
    progress: Counting = uncounted,
) -> list[Optimum[Result]]:
    """An optimum for each of these members and for the rest of their groups, in the project's order."""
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
