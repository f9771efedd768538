"""The ordinary check. Every verdict that a user sees comes from here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cfttui.codes.checks import BAR_CLEAR, BAR_PITCH, ECONOMY, FIT, N_RD, PASSES_UP_TO, Assessment
from cfttui.codes.member import Forces
from cfttui.codes.registry import resistance_of, standard_for
from cfttui.codes.verdicts import CheckResult, Status, at_worst, governing_check, greatest_use, stacked, worst_by_load
from cfttui.maths.arrays import UNBOUNDED, first, take
from cfttui.members.column import warnings
from cfttui.members.column.buildability import buildability
from cfttui.members.column.idle_keys import remarks_for
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.search import cost, exact
from cfttui.search.cost import ByMaterial
from cfttui.search.problem import Problem, unwatched
from cfttui.sections.families import sections_of
from cfttui.sections.family import Quantities


@dataclass(frozen=True)
class ColumnResult(Result):
    member: Column

    @property
    def column(self) -> Column:
        return self.member


def check_column(column: Column, rates: Rates) -> ColumnResult:
    if column.design is None:
        notices = (*warnings.about_column(column, rates), *column.remarks, *warnings.about_loads(column))
        return ColumnResult(column, "unsized", notices=notices)
    result = check_designs(column, [column.design], rates)[0]
    least_use = standard_for(column).economical_use
    return _with_lighter_section(result, least_use, rates) if least_use else result


def check_designs(
    column: Column, designs: Sequence[Design], rates: Rates, *, advised: bool = True
) -> list[ColumnResult]:
    """The column as it would be with each of these designs.

    Unless it is `advised`, the slower warnings and the advice are left out, and so are those on how it was typed.
    """
    standard, sections = standard_for(column), sections_of(column, designs)
    resistance = standard.resist(sections, column.materials)
    forces = Forces.of(column)
    assessment = resistance.assess(column, forces)

    names = [load.name for load in column.loads]
    limits = resistance.limits()
    if not sections.buildable.all():
        limits.append(FIT.of(np.inf, "", ~sections.buildable))
    under_loads = at_worst(assessment.ratios, names, len(designs))
    of_section = at_worst(limits, [None], len(designs))
    figures = stacked(list(assessment.figures.values()), len(names), len(designs))
    figures[figures > UNBOUNDED] = math.inf
    spacing = stacked(sections.bar_distances(), 1, len(designs))
    totals = _totals(sections.quantities, designs, column, rates)

    practice = [
        (ratio.warning, stacked([ratio.value], len(names), len(designs))[0].max(axis=0))
        for ratio in (*limits, *assessment.ratios)
        if ratio.warning
    ]
    cautions = warnings.UnderLoads(column, designs, sections, resistance, forces) if advised else None

    results = []
    for row, design in enumerate(designs):
        sized = column if design == column.design else column.with_design(design)
        advice = Assessment()
        if advised and standard.advises(column):
            advice = take(resistance, slice(row, row + 1)).advise(sized, forces)
        in_building, misfits = buildability(column.surroundings, design)
        checks = (*under_loads[row], *of_section[row], *in_building, *at_worst(advice.ratios, [None], 1)[0])
        governing = governing_check(checks)
        assert governing
        most_used = greatest_use(checks) or governing
        load = governing.load or most_used.load or names[0]
        shown = list(zip(assessment.figures, figures[:, names.index(load), row].tolist(), strict=True))
        shown += ((figure, first(value)) for figure, value in advice.figures.items())
        if design.bars and not column.options.area_only:
            shown += zip((BAR_CLEAR, BAR_PITCH), spacing[:, 0, row].tolist(), strict=True)
        notices = [*misfits, *warnings.about_column(sized, rates), *remarks_for(column, design), *advice.notices]
        notices += (warning for warning, values in practice if values[row] > PASSES_UP_TO)
        if cautions:
            notices += cautions.about(row, sized, checks, dict(shown)[N_RD])
        amounts, costs, emissions = totals[row]
        status: Status = "pass" if governing.ok else "fail"
        labels = tuple(advice.labels.items())
        result = ColumnResult(
            sized,
            status,
            load,
            tuple(shown),
            labels,
            tuple(notices),
            checks=checks,
            amounts=amounts,
            costs=costs,
            emissions=emissions,
        )
        results.append(result)
    return results


def ratios_by_load(column: Column) -> list[CheckResult]:
    """For each load of a sized column, its greatest strength ratio."""
    assessed = resistance_of(column).assess(column, Forces.of(column)).ratios
    ratios = [ratio for ratio in assessed if ratio.check.kind == "strength"]
    return worst_by_load(ratios, [load.name for load in column.loads])


def _totals(used: Quantities, designs: Sequence[Design], column: Column, rates: Rates) -> list[list[ByMaterial[float]]]:
    """For each design, the amounts, costs and emissions of one member."""
    fck, prices = np.array([design.fck_MPa or 0.0 for design in designs]), rates.prices
    amounts = cost.amounts(used)._replace(coating=used.coated_m2 if prices.coating_per_m2 else 0.0)
    a_metre = [*amounts, *cost.money(used, fck, rates), *cost.carbon(used, fck, rates)]
    table = stacked(a_metre, 1, len(designs)).reshape(3, -1, len(designs)) * column.length_m
    if prices.labour_per_piece and column.starts_piece:
        labour = ByMaterial._fields.index("labour")
        table[0, labour], table[1, labour] = 1, prices.labour_per_piece
    return [list(map(ByMaterial._make, rows)) for rows in table.transpose(2, 0, 1).tolist()]


def _with_lighter_section(result: ColumnResult, least_use: float, rates: Rates) -> ColumnResult:
    """Advice for a column that is far stronger than it needs to be: the lightest section of its shape that passes."""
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
