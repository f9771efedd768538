"""Optimising: a search proposes designs, and the ordinary check has the last word on each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cfttui.codes.checks import PASSES_UP_TO
from cfttui.codes.registry import standard_for
from cfttui.members.column.check import check_designs
from cfttui.members.column.fingerprint import fingerprint
from cfttui.members.column.result import ColumnResult
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.notice import MIXED_GROUP, Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.units import rounded
from cfttui.search.methods import search_method
from cfttui.search.problem import Problem, Progress, unwatched
from cfttui.search.solution import Solution
from cfttui.sections.families import FAMILIES


@dataclass(frozen=True)
class Job:
    """One search: a column, or the columns of a group."""

    group: tuple[Column, ...]
    rates: Rates
    method: str

    @staticmethod
    def of(group: Sequence[Column], rates: Rates, method: str | None = None) -> "Job":
        return Job(tuple(column.as_designed() for column in group), rates, method or group[0].search.method)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.group, self.rates, self.method)

    def run(self, progress: Progress = unwatched) -> Solution[Design]:
        try:
            return search_method(self.method)(Problem(self.group, self.rates), progress)
        except InputError as error:
            place = f'column "{self.group[0].name}"'
            raise InputError(*(replace(fault.under("search"), table=place) for fault in error.faults)) from None


@dataclass(frozen=True)
class Optimum:
    """A finding, checked for one column."""

    result: ColumnResult
    """The best design; where the status is `infeasible`, the nearest miss."""
    solution: Solution[Design]
    alternatives: tuple[ColumnResult, ...] = ()
    """The runners-up or, beside a continuous optimum, the best designs from the catalogue."""

    @property
    def name(self) -> str:
        return self.result.name

    @property
    def design(self) -> Design | None:
        """What to apply."""
        return self.result.column.design if self.result.status == "pass" else None

    @property
    def confirms_finding(self) -> bool:
        """Whether the check agreed with the search. It can only fail to if the finding is not for these inputs."""
        return self.design == next(iter(self.solution.designs), None)


def is_accepted(result: ColumnResult) -> bool:
    """Whether a result passes, and within the search's own limit."""
    most = result.column.search.max_utilization
    return result.status == "pass" and (result.utilization or 0) <= most * PASSES_UP_TO


def judge(column: Column, solution: Solution[Design], rates: Rates) -> Optimum:
    """Findings can come from a file, so nothing in one is trusted: what fails the check is dropped."""
    column = column.as_designed()
    if column.group:  # the finding is for all of the group
        column = replace(column, remarks=tuple(remark for remark in column.remarks if remark.template != MIXED_GROUP))
    solution = _usable_part(solution, column)
    proposed = [*solution.designs, *solution.from_catalog, *filter(None, [solution.nearest_miss])]
    if proposed and column.Ec_holds_fck and "fck" not in column.search.keep:
        template = "fck is held at {0} MPa, since Ec is given for it. Remove Ec to let the search choose."
        column = replace(column, remarks=(*column.remarks, notice(template, rounded(proposed[0].fck_MPa or 0))))
    results = check_designs(column, proposed, rates) if proposed else []
    own = list(filter(is_accepted, results[: len(solution.designs)]))
    beside = list(filter(is_accepted, results[len(solution.designs) :][: len(solution.from_catalog)]))
    if own:
        return Optimum(own[0], solution, (*own[1:], *beside))
    if solution.nearest_miss or solution.designs:
        miss = results[-1 if solution.nearest_miss else 0]
    else:
        miss = ColumnResult(replace(column, section=None), "infeasible")
    return Optimum(
        replace(miss, status="infeasible", notices=(_obstacle(miss), *miss.notices)), solution, tuple(beside)
    )


def _usable_part(solution: Solution[Design], column: Column) -> Solution[Design]:
    def usable(designs: Iterable[Design]) -> tuple[Design, ...]:
        resolved = (_usable(column, design) for design in designs)
        return tuple(design for design in resolved if design)

    miss = _usable(column, solution.nearest_miss) if solution.nearest_miss else None
    return replace(
        solution, designs=usable(solution.designs), from_catalog=usable(solution.from_catalog), nearest_miss=miss
    )


def _usable(column: Column, design: Design) -> Design | None:
    """A design from a file names its sections, and may be from when the column was of another type."""
    resolved, standard = design.resolved(column.products), standard_for(column)
    if resolved is None or resolved.section.shape not in FAMILIES[column.type].shapes:
        return None
    is_whole = all(
        standard.reads(name) == (getattr(design, name) is not None) for name in ("fck_MPa", "outline_mm", "core")
    )
    return resolved if is_whole else None


def _obstacle(miss: ColumnResult) -> Notice:
    check, label = miss.governing, miss.column.design and miss.column.design.label()
    if check is None and miss.column.group:
        return notice("Nothing lies within the bounds of every search in group {0}: widen them.", miss.column.group)
    if check is None and FAMILIES[miss.column.type].is_filled and miss.column.search.least_core_mm:
        return notice(
            "No tube, class and bars lie within the bounds of the search: widen them, or lower least_core_mm."
        )
    if check is None:
        return notice("No section, concrete class and bars lie within the bounds of the search: widen them.")
    if is_accepted(miss) and not miss.column.group:
        return notice("No design within the bounds of the search is well detailed. The nearest miss is {0}.", label)
    if is_accepted(miss):
        return notice(
            "No design passes for the whole of group {0}: another member stands in the way.",
            miss.column.group,
        )
    if check.ok:
        template = "No design stays within max_utilization: {0} ({1}) stands in the way. The nearest miss is {2}."
    else:
        template = "No design passes: {0} ({1}) stands in the way. The nearest miss is {2}."
    return notice(template, check.id, check.clause, label)
