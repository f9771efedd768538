"""Building a project from a few different sections."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from cfttui.building.check import product_names
from cfttui.jobs.pool import in_turn
from cfttui.maths.arrays import Array
from cfttui.members.column.check import ColumnResult
from cfttui.members.column.kind import COLUMN, ColumnJob
from cfttui.members.result import Optimum
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.notice import notice
from cfttui.model.project import Project, groups_of
from cfttui.pages import words
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Cell, Grid, Heading
from cfttui.pages.headings import ABOVE_BEST, USING
from cfttui.search import exact
from cfttui.search.problem import Problem, Progress, Solution
from cfttui.studies.study import marked_line, study_page

METHOD = "exact"


def _best_by_product(job: ColumnJob, progress: Progress) -> list[tuple[Design, float]]:
    """A group's best design on every product, with its objective over all of the group's members."""
    metres = sum(column.length_m * column.count for column in job.group)
    found = exact.best_by_product(Problem(job.group, job.rates), progress)
    return [(design, value * metres) for design, value in found]


class Step(NamedTuple):
    sections: int
    total: float | None
    """None if so few cannot serve every column."""
    names: Sequence[str] = ()


class Standardized(NamedTuple):
    optima: list[Optimum[ColumnResult]]
    curve: list[Step]
    """From one section up to the limit, and then with no limit."""
    objective: str

    def page(self) -> Page:
        points = [(count, total) for count, total, _ in self.curve if total is not None]
        least = points[-1][1] if points else None
        rows: list[list[Cell]] = [
            [count, total, total / least - 1 if total and least else None, "; ".join(names) or None]
            for count, total, names in self.curve
        ]
        summed = Heading(f"total_{self.objective}", f"Total {self.objective}", words.amount)
        grid = Grid((Heading("max_sections", "Sections", str), summed, ABOVE_BEST, USING), rows)
        title = f"The columns' {self.objective} against the number of different sections"
        chart = marked_line(title, "sections", self.objective, points)
        notes = ["An empty total means that so few cannot serve every column."] if len(points) < len(rows) else []
        return study_page(title, grid, chart, notes, ok=all(optimum.design for optimum in self.optima))


class Standardization:
    def __init__(self, project: Project, columns: Sequence[Column], most: int) -> None:
        self.order = [column.name for column in project.columns]
        self.most = most
        self.jobs = [COLUMN.job(group, project.rates, METHOD) for group in groups_of(columns, among=project.columns)]
        self.tasks = [partial(_best_by_product, job) for job in self.jobs]
        objectives = {job.group[0].objective for job in self.jobs} or {"cost"}
        if len(objectives) > 1:
            listed = " and ".join(sorted(objectives))
            raise InputError(f"a limit on sections needs one objective, but there are {listed}")
        self.objective = objectives.pop()

    def run(self, progress: Progress) -> Standardized:
        return self.conclude(in_turn(self.tasks, lambda share: progress(0.8 * share)), progress)

    def conclude(self, candidates: Sequence[list[tuple[Design, float]]], progress: Progress) -> Standardized:
        products = {design.product: design for group in candidates for design, _ in group}
        numbers = {product: number for number, product in enumerate(products)}
        served = [group for group in candidates if group]
        costs = np.full((len(served), len(numbers)), np.inf)
        for row, group in zip(costs, served, strict=True):
            row[[numbers[design.product] for design, _ in group]] = [value for _, value in group]
        chosen, curve, fewest = self._choose(costs, list(products.values()), progress) if served else (set(), [], 0)

        optima = []
        for job, group in zip(self.jobs, candidates, strict=True):
            designs = tuple(design for design, _ in group if numbers[design.product] in chosen)
            solution = Solution(METHOD, designs) if group else job.run(progress)
            for optimum in job.optima(solution):
                optima.append(self._barred(optimum, fewest) if group and not designs else optimum)
        position = {name: number for number, name in enumerate(self.order)}
        return Standardized(sorted(optima, key=lambda optimum: position[optimum.name]), curve, self.objective)

    def _choose(self, costs: Array, products: Sequence[Design], progress: Progress) -> tuple[set[int], list[Step], int]:
        from cfttui.search.selection import Selection  # SciPy is slow to import

        selection = Selection(costs)
        fewest, free = selection.fewest(), np.unique(costs.argmin(axis=1))
        choices = {k: selection.best(k, progress) for k in range(fewest, min(self.most + 1, len(free)))}
        choices[len(free)] = free
        curve = [Step(k, None) for k in range(1, fewest)]
        for k, choice in choices.items():
            names = product_names(products[number] for number in choice)
            curve.append(Step(k, float(costs[:, choice].min(axis=1).sum()), names))
        chosen = choices.get(min(self.most, len(free)))
        return set() if chosen is None else set(chosen.tolist()), curve, fewest

    def _barred(self, optimum: Optimum[ColumnResult], fewest: int) -> Optimum[ColumnResult]:
        reason = notice("No {0} sections serve every column: at least {1} are needed.", self.most, fewest)
        return replace(optimum, result=replace(optimum.result, notices=(reason,)))
