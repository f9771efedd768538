"""A study as the command line and the app both run it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol, TypeVar

from cfttui.jobs.pool import Task
from cfttui.members.result import Result
from cfttui.model.notice import UNSAFE, Notice, notice
from cfttui.model.project import Project
from cfttui.pages.blocks import Block, Gap, Page, Pictures, Warnings
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid

T = TypeVar("T")


class Study(Protocol[T]):
    @property
    def tasks(self) -> Sequence[Task[T]]:
        """They may run in other processes, in any order."""

    def page(self, found: Sequence[T]) -> Page:
        """From the tasks' results, in the tasks' order."""


def study_page(
    title: str, table: Grid, chart: Chart | None = None, notes: Sequence[Notice | str] = (), ok: bool = True
) -> Page:
    above: list[Block] = [Pictures(charts=[chart]), Gap()] if chart else []
    return Page(title, [*above, table, Warnings(notes)], table, ok)


def apart_from_building(page: Page, project: Project) -> Page:
    """For a study that changes what a column is, so that it cannot keep its place among the others."""
    if not project.building:
        return page
    return replace(
        page, blocks=[*page.blocks, Warnings(["Each column is taken by itself here, without the building's rules."])]
    )


def marked_line(title: str, x_label: str, y_label: str, points: Sequence[tuple[float, float]]) -> Chart | None:
    """None for a single point."""
    series = (Series.through("", points, "main"), Series.through("", points, "pass", "o"))
    return Chart(notice("{0}", title), x_label, y_label, series, from_zero="") if len(points) > 1 else None


def unsafe_options(results: Iterable[Result]) -> list[Notice]:
    """The warnings that even a page with no room for the others must give."""
    return list(dict.fromkeys(told for each in results for told in each.notices if told.template.startswith(UNSAFE)))


def distinct_notices(results: Iterable[Result]) -> list[Notice]:
    """One of each kind. The rows that have any are marked, and JSON and CSV give them all."""
    kinds: dict[str, list[Notice]] = {}
    for each in dict.fromkeys(told for result in results for told in result.notices):
        kinds.setdefault(each.template, []).append(each)
    return [notice("{0} And {1} more like it.", first, len(more)) if more else first for first, *more in kinds.values()]
