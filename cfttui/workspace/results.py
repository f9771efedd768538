"""What the screens show of each column, worked out when first asked for and kept until it changes."""

import time
from collections import Counter
from typing import NamedTuple

from cfttui.members.column.check import check_column
from cfttui.members.column.optimize import Job, Optimum, judge
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.check import check_structure
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import StructureOptimum, StructureResult
from cfttui.members.result import total_cost
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.project import Project
from cfttui.search.solution import Solution
from cfttui.workspace.editing import Workspace


class Outcome(NamedTuple):
    """A search's finding, checked against the column as it is now."""

    optimum: Optimum
    stale: bool


class Board:
    """Columns, beams and frames are known by the id of their block."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._results: dict[int, ColumnResult] = {}
        self._jobs: dict[tuple[int, str | None], Job] = {}
        self._optima: dict[tuple[int, str], tuple[Column, Solution[Design], Optimum]] = {}
        self._checked: dict[int, StructureResult] = {}
        self._structure_jobs: dict[int, StructureJob] = {}
        self._proposals: dict[int, tuple[tuple[object, ...], StructureOptimum]] = {}
        self._rates = self.project.rates
        self.refresh()

    @property
    def project(self) -> Project:
        return self.workspace.file.project

    def refresh(self) -> None:
        """After any change to the project."""
        file = self.workspace.file
        self.columns = {block.id: column for block, column in file.column_blocks()}
        self.structures = {block.id: structure for block, structure in file.structure_blocks()}
        self.ids = file.ids
        self.names = {id: name for name, id in self.ids.items()}
        self._groups = {column.name: group for group in self.project.groups(file.columns) for column in group}
        if self._rates != self.project.rates:
            self._rates, self._results, self._jobs, self._optima = self.project.rates, {}, {}, {}
            self._checked = {}
        self._results = {id: r for id, r in self._results.items() if r.column is self.columns.get(id)}
        self._checked = {id: r for id, r in self._checked.items() if r.structure is self.structures.get(id)}
        self._unseen = list(reversed(self.names))
        self._totals: tuple[Counter[str], float] | None = None

    def result(self, id: int) -> ColumnResult:
        if id not in self._results:
            self._results[id] = check_column(self.columns[id], self._rates)
        return self._results[id]

    def any_result(self, id: int) -> ColumnResult | StructureResult:
        if id in self.columns:
            return self.result(id)
        if id not in self._checked:
            self._checked[id] = check_structure(self.structures[id], self._rates)
        return self._checked[id]

    @property
    def complete(self) -> bool:
        return not self._unseen

    @property
    def totals(self) -> tuple[Counter[str], float]:
        """How many columns have each status, and the cost of them all."""
        if self._totals is None:
            results = list(map(self.any_result, self.names))
            self._totals = Counter(result.status for result in results), total_cost(results)
        return self._totals

    def catch_up(self, seconds: float) -> None:
        """Works on the columns that have not been on screen, for a moment at a time."""
        deadline = time.monotonic() + seconds
        while self._unseen and time.monotonic() < deadline:
            id = self._unseen.pop()
            self.any_result(id)
            self.best(id)

    def job(self, id: int, method: str | None = None) -> Job:
        group = self._groups[self.columns[id].name]
        job = self._jobs.get((id, method))
        if job is None or job.group != group:
            job = self._jobs[id, method] = Job.of(group, self._rates, method)
        return job

    def structure_job(self, id: int) -> StructureJob:
        job = self._structure_jobs.get(id)
        if job is None or job.structure is not self.structures[id] or job.rates != self._rates:
            job = self._structure_jobs[id] = StructureJob(self.structures[id], self._rates)
        return job

    def fingerprint(self, id: int, method: str | None = None) -> str:
        return (self.job(id, method) if id in self.columns else self.structure_job(id)).fingerprint

    def proposal(self, id: int) -> StructureOptimum | None:
        """What the last search of a beam or a frame found, checked against it as it is now."""
        job = self.structure_job(id)
        if not (entry := self.workspace.results.structures.get(job.structure.name)):
            return None
        if id not in self._proposals or self._proposals[id][0] != (job, entry):
            result = job.judge(entry.parts)
            is_stale = entry.fingerprint != job.fingerprint or bool(entry.parts) != bool(result.parts)
            self._proposals[id] = (job, entry), StructureOptimum(result, is_stale)
        return self._proposals[id][1]

    def outcome(self, id: int, method: str | None = None) -> Outcome | None:
        """Of one method, by default the column's own."""
        results, column = self.workspace.results, self.columns[id]
        if not results.entries:
            return None
        job = self.job(id, method)
        fresh, entry = results.fresh(job), results.entries.get((column.name, job.method))
        solution = fresh or (entry and entry.solution)
        if not solution:
            return None
        optimum = self._judged(id, solution)
        if fresh and (entry is None or entry.fingerprint != job.fingerprint):
            results.record(job, optimum)  # it was found under another name, or before an undo
        return Outcome(optimum, stale=not fresh or not optimum.confirms_finding)

    def _judged(self, id: int, solution: Solution[Design]) -> Optimum:
        column = self.columns[id]
        known = self._optima.get((id, solution.method))
        if known is None or known[0] is not column or known[1] is not solution:
            known = self._optima[id, solution.method] = column, solution, judge(column, solution, self._rates)
        return known[2]

    def record(self, job: Job, solution: Solution[Design]) -> None:
        """The job's columns may have been edited or deleted while it ran."""
        for column in job.group:
            id = self.ids.get(column.name, 0)
            unchanged = self.columns.get(id) is column and job.rates == self._rates
            optimum = self._judged(id, solution) if unchanged else judge(column, solution, job.rates)
            self.workspace.results.record(job, optimum)

    def best(self, id: int) -> tuple[Optimum | StructureOptimum, bool] | None:
        """What its own search found, and whether that is stale."""
        if id in self.columns:
            return self.outcome(id)
        proposal = self.proposal(id)
        return (proposal, proposal.stale) if proposal else None

    def saving(self, id: int) -> float | None:
        """What the best design would save on all of those that are built, in money."""
        (optimum, is_stale), present = self.best(id) or (None, True), self.any_result(id)
        if is_stale or not (optimum and optimum.design) or present.cost is None:
            return None
        return float(present.cost - optimum.result.costs.total) * present.count
