"""What a building's columns cost against its limit on sections, or against the spacing of its splices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from cfttui.building.check import steel_sections
from cfttui.building.search import TABLES_SHARE, BuildingJob, BuildingSolution
from cfttui.model.building import Building
from cfttui.model.errors import InputError
from cfttui.model.keys import key, to_raw
from cfttui.model.kinds import Choice, Raw, Whole
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Cell, Grid, Heading
from cfttui.pages.headings import ABOVE_BEST, USING
from cfttui.search.problem import Progress
from cfttui.studies.study import marked_line, study_page

ROUGH_GAP, ROUGH_EFFORT = 0.002, 0.25
USUAL_MOST = {"sections": 10, "splices": 4}
_GAP = Heading("gap", "Gap", lambda share: words.percent(share, up=True))


@dataclass(frozen=True, kw_only=True)
class Tradeoff:
    vary: str = key(
        Choice("sections", "splices"), "Against", "The limit on sections, or the storeys in a lift", "sections"
    )
    most: int | None = key(
        Whole(1, 1000), "Up to", "The most sections, or storeys in a lift", None, default_text="10 sections; 4 storeys"
    )


class Variant(NamedTuple):
    number: int | None
    """Of sections, or of storeys in a lift; None for no limit."""
    building: Building
    solution: BuildingSolution

    @property
    def sections(self) -> list[str]:
        return steel_sections(self.solution.designs.values())


class TradeoffStudy:
    """One task, since every variant draws on the same cost tables."""

    def __init__(self, project: Project, wanted: Tradeoff) -> None:
        if not project.building:
            raise InputError("this is for a project that has a [building]")
        if not project.columns:
            raise InputError("there is no column to study")
        if wanted.vary == "splices" and not project.building.storeys:
            raise InputError("the building has no storeys, and so no splices")
        self.job, self.vary, self.most = BuildingJob.of(project), wanted.vary, wanted.most or USUAL_MOST[wanted.vary]
        self.objective = self.job.objective
        self.tasks = [self.run]

    def _buildings(self) -> dict[int | None, Building]:
        building = self.job.building
        if self.vary == "sections":
            return {most: replace(building, max_sections=most) for most in (None, *range(1, self.most + 1))}
        spacings = range(1, min(self.most, len(building.storeys)) + 1)
        return {spacing: replace(building, splices=building.splices_every(spacing)) for spacing in spacings}

    def run(self, progress: Progress) -> list[Variant]:
        share = TABLES_SHARE / 2
        tables, buildings = self.job.tables(lambda done: progress(share * done)), self._buildings()
        variants: list[Variant] = []
        for done, (number, building) in enumerate(buildings.items()):

            def tick(_: float, done: int = done) -> None:
                progress(share + (1 - share) * done / len(buildings))

            if self.vary == "sections" and number and 0 < len(variants[0].sections) <= number:
                break
            job = replace(self.job, building=replace(building, effort=ROUGH_EFFORT * building.effort))
            own = tables if self.vary == "sections" or tables.suit_any_splices else job.tables(tick)
            solution = job.solve(own, tick, ROUGH_GAP, explains=not variants)
            variants.append(Variant(number, building, self._no_dearer(solution, variants)))
        return [*variants[1:], variants[0]] if self.vary == "sections" else variants

    def _no_dearer(self, solution: BuildingSolution, earlier: list[Variant]) -> BuildingSolution:
        """A design within a stricter limit is within this one too."""
        stricter = earlier[-1].solution if self.vary == "sections" and len(earlier) > 1 else None
        if stricter and stricter.total and not (solution.total and solution.total <= stricter.total):
            bound = solution.lower_bound or solution.unconstrained
            return replace(stricter, lower_bound=bound)
        return solution

    def rule(self, variant: Variant) -> tuple[str, Raw | None]:
        """The key of `[building]` that it sets, and to what."""
        key = "max_sections" if self.vary == "sections" else "splices"
        value = getattr(variant.building, key)
        return key, None if value is None else to_raw(value)

    def called(self, variant: Variant) -> str:
        if variant.number is None:
            return "any number of sections"
        return (
            f"at most {words.plural(variant.number, 'section')}"
            if self.vary == "sections"
            else f"lifts of {words.plural(variant.number, 'storey')}"
        )

    def label(self, variant: Variant) -> str:
        return (
            f"{self.called(variant):<24}{words.amount(variant.solution.total):>11}  {words.listed(variant.sections, 2)}"
        )

    def page(self, found: Sequence[list[Variant]]) -> Page:
        (variants,) = found
        of_sections = self.vary == "sections"
        numbers = [each.number or len(each.sections) or None for each in variants]
        points = [
            (n, each.solution.total) for n, each in zip(numbers, variants, strict=True) if n and each.solution.total
        ]
        least = min((total for _, total in points), default=0)
        rows: list[list[Cell]] = []
        for number, each in zip(numbers, variants, strict=True):
            total, bound = each.solution.total, each.solution.lower_bound
            shares = [total / least - 1, max(total / bound - 1, 0)] if total and bound else [None, None]
            rows.append([number, total, *shares, "; ".join(each.sections) or _why_none(each)])
        first = (
            Heading("max_sections", "Sections", str) if of_sections else Heading("storeys_in_a_lift", "Storeys", str)
        )
        summed = Heading(f"total_{self.objective}", f"Total {self.objective}", words.amount)
        grid = Grid((first, summed, ABOVE_BEST, _GAP, USING), rows)
        against = "the number of different sections" if of_sections else "the storeys in a lift"
        title = f"The building's {self.objective} against {against}"
        notes = [each.solution.obstacle for each in variants if each.solution.obstacle and not points]
        if not (of_sections or self.job.rates.prices.labour_per_piece):
            notes.append("Splices cost nothing here: give labour_per_piece in [prices] to see where fewer of them pay.")
        chart = marked_line(title, "sections" if of_sections else "storeys in a lift", self.objective, points)
        return study_page(title, grid, chart, notes, ok=bool(points))


def _why_none(variant: Variant) -> str:
    why = "no design passes" if variant.solution.is_infeasible else "none was found"
    return why if variant.number else f"{why}, with no limit"
