"""Advice for a column that is far stronger than it needs to be."""

from dataclasses import replace

from cfttui.codes.checks import ECONOMY
from cfttui.codes.verdicts import CheckResult
from cfttui.members.column.result import ColumnResult
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.search import exact
from cfttui.search.problem import Problem, unwatched


def with_lighter_section(result: ColumnResult, least_use: float, rates: Rates) -> ColumnResult:
    """Names the lightest section of the same shape that passes."""
    column, used = result.column, result.utilization
    if result.status != "pass" or not used or used >= least_use or not column.section:
        return result
    search = replace(column.search, shapes=(column.section.shape,), objective="steel", keep=())
    problem = Problem([replace(column, search=search)], rates)
    design, mass = next(exact.best_by_product(problem, unwatched), (None, 0.0))
    if design is None or mass * column.length_m >= result.amounts.steel * (1 - 1e-9):
        return result
    advice = notice("Used at only {0} %: {1} is lighter, and passes.", round(100 * used), design.section)
    check = CheckResult(*ECONOMY, clause="", load=None, ratio=least_use / used)
    return replace(result, checks=(*result.checks, check), hints=(*result.hints, advice))
