"""The results of an open project. Only what has changed is checked or searched again."""

import time
from collections import Counter
from dataclasses import replace

from cfttui.building.search import BuildingJob, BuildingSolution
from cfttui.building.stored import StoredSolution
from cfttui.members.page import MemberPage
from cfttui.members.registry import AnyJob, check, job_for, kind_of, page_of
from cfttui.members.result import Optimum, Result, total_cost
from cfttui.model.member import AnyDesign, Member
from cfttui.model.project import Project, groups_of
from cfttui.model.search import METHODS
from cfttui.search.problem import Solution
from cfttui.workspace.building import OpenBuilding
from cfttui.workspace.editing import Workspace


class Results:
    """Members are known by the ids of their blocks."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._results: dict[int, Result] = {}
        self._jobs: dict[tuple[int, str | None], tuple[tuple[Member, ...], AnyJob]] = {}
        self._optima: dict[tuple[int, str], tuple[Member, Solution[AnyDesign], Optimum[Result]]] = {}
        self._rates = self.project.rates
        self.searched_alone: set[str] = set()
        """Since the building was last searched. Their best is their own, with the rest as it is."""
        self.refresh()

    @property
    def project(self) -> Project:
        return self.workspace.file.project

    def refresh(self) -> None:
        """After any change to the project."""
        self.members = self.workspace.file.members
        self.ids = {member.name: id for id, member in self.members.items()}
        every = self.project.members
        self._groups = {member.name: group for group in groups_of(every, among=every) for member in group}
        if self._rates != self.project.rates:
            self._rates, self._results, self._jobs, self._optima = self.project.rates, {}, {}, {}
        self._results = {id: result for id, result in self._results.items() if result.member is self.members.get(id)}
        self._unseen = list(reversed(self.members))
        self._totals: tuple[Counter[str], float] | None = None
        rules = self.project.building
        self.building = OpenBuilding(rules, self.project, self.workspace.results.buildings) if rules else None

    def result(self, id: int) -> Result:
        if id not in self._results:
            self._results[id] = check(self.members[id], self._rates)
        return self._results[id]

    def page(self, id: int) -> MemberPage[Result]:
        return page_of(self.result(id), self.project)

    @property
    def complete(self) -> bool:
        return not self._unseen

    @property
    def totals(self) -> tuple[Counter[str], float]:
        """How many members have each status, and the cost of them all."""
        if self._totals is None:
            results = list(map(self.result, self.members))
            self._totals = Counter(result.status for result in results), total_cost(results)
        return self._totals

    def catch_up(self, seconds: float) -> None:
        """Works on the members that have not been on screen, for a moment at a time."""
        deadline = time.monotonic() + seconds
        while self._unseen and time.monotonic() < deadline:
            id = self._unseen.pop()
            self.result(id)
            self.optimum(id)

    def job(self, id: int, method: str | None = None) -> AnyJob:
        """For the whole of its group."""
        group = self._groups[self.members[id].name]
        if (id, method) not in self._jobs or self._jobs[id, method][0] != group:
            self._jobs[id, method] = group, job_for(group, self._rates, method)
        return self._jobs[id, method][1]

    def optimum(self, id: int, method: str | None = None) -> Optimum[Result] | None:
        """The last solution by one method, by default its own, checked against the member as it is now."""
        stored = self.workspace.results
        if not stored.entries:
            return None
        job = self.job(id, method)
        fresh, latest = stored.fresh(job), stored.latest(job, self.members[id].name)
        if fresh is None:
            return replace(self._verified(id, latest.solution), stale=True) if latest else None
        optimum = self._verified(id, fresh)
        if latest is None or latest.fingerprint != job.fingerprint:
            stored.record(job, optimum)  # it was found under another name, or before an undo
        return optimum

    def in_building(self, id: int) -> Optimum[Result] | None:
        """From the last search of several columns together."""
        return self.building.optimum_of(self.result(id)) if self.building else None

    def best(self, id: int) -> Optimum[Result] | None:
        """What the list shows, and what is applied."""
        own, joint = self.optimum(id), self.in_building(id)
        if joint and own and not own.stale and (joint.stale or own.name in self.searched_alone):
            return own
        return joint or own

    def optima(self, id: int) -> dict[str, Optimum[Result]]:
        """By method, its best first."""
        methods = dict.fromkeys(self.job(id, method).method for method in (None, *METHODS))
        found = [self.best(id), *(self.optimum(id, method) for method in methods)]
        if (joint := self.in_building(id)) and joint.design:
            found.append(joint)
        return {optimum.solution.method: optimum for optimum in found if optimum}

    def _verified(self, id: int, solution: Solution[AnyDesign]) -> Optimum[Result]:
        member, known = self.members[id], self._optima.get((id, solution.method))
        if known is None or known[0] is not member or known[1] is not solution:
            optimum = kind_of(member).verify(member, solution, self._rates)
            known = self._optima[id, solution.method] = member, solution, optimum
        return known[2]

    def record(self, job: AnyJob, solution: Solution[AnyDesign]) -> None:
        """The job's members may have been edited or deleted while it ran."""
        for member in job.group:
            id = self.ids.get(member.name, 0)
            if self.members.get(id) is member and job.rates == self._rates:
                optimum = self._verified(id, solution)
                self._optima[id, solution.method] = member, optimum.solution, optimum
            else:
                optimum = job.kind.verify(member, solution, job.rates)
            self.workspace.results.record(job, optimum)

    def record_building(self, job: BuildingJob, solution: BuildingSolution) -> None:
        self.workspace.results.record_building(StoredSolution.of(job, solution))
        self.searched_alone.clear()
        self.refresh()

    def saving(self, id: int) -> float | None:
        """What the best design would save on all of those that are built, in money."""
        optimum, present = self.best(id), self.result(id)
        if optimum is None or optimum.stale or optimum.design is None or present.cost is None:
            return None
        return float(present.cost - optimum.result.costs.total) * present.count
