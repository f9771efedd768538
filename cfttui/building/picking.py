"""Every section of the catalogue, tried on whole lifts, for the user to choose from."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.building.layout import Layout
from cfttui.building.standing import Standing
from cfttui.codes.checks import MAX_SECTIONS, SPLICE
from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.codes.verdicts import CheckResult
from cfttui.maths.arrays import Array
from cfttui.members.column.buildability import CLAUSE
from cfttui.members.column.check import ColumnResult, check_designs
from cfttui.members.column.picking import in_each_outline
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.model.surroundings import Outside, splice_ratio
from cfttui.search import cost
from cfttui.search.constraints import worst
from cfttui.sections.families import sections_of


class Trial(NamedTuple):
    worst: ColumnResult
    """Of the columns that would get the section."""
    cost: float
    """Of them all, without labour."""
    designs: dict[str, Design]


def sharing_a_section(layout: Layout, names: Collection[str]) -> list[Column]:
    """The rest of their lifts and groups, and so on, as far as those have the first one's type and catalogue."""
    by_name = {column.name: column for column in layout.columns}
    lead, found, waiting = by_name[next(iter(names))], dict[str, Column](), list(names)
    while waiting:
        column = by_name[waiting.pop()]
        if column.name not in found and (column.type, column.products) == (lead.type, lead.products):
            found[column.name] = column
            waiting += (mate.name for mate in layout.lift_of(column.name))
            waiting += (mate.name for mate in layout.columns if column.group and mate.group == column.group)
    return [column for column in layout.columns if column.name in found]


def _use_and_cost(column: Column, designs: Sequence[Design], rates: Rates) -> tuple[Array, Array]:
    """For each design, its greatest ratio; of strength, unless a limit fails."""
    sections = sections_of(column, designs)
    resistance = standard_for(column).resist(sections, column.materials)
    ratios = [*resistance.limits(), *resistance.assess(column, Forces.of(column)).ratios]
    counted = (
        r.value if r.check.kind == "strength" else np.where(np.asarray(r.value) > 1, r.value, 0)
        for r in ratios
        if r.check.kind != "advice"
    )
    money = cost.money(sections.quantities, np.array([design.fck_MPa or 0.0 for design in designs]), rates).total
    return np.atleast_2d(worst(list(counted))).max(axis=0), np.asarray(money) * column.length_m * column.count


def _broken_rules(columns: Sequence[Column], design: Design) -> list[CheckResult]:
    """With the columns that stay as they are."""
    own, checks = Outside.of(design), []
    for around in filter(None, (column.surroundings for column in columns)):
        splices = [(own, Outside.of(around.below))] if around.below else []
        splices += [(Outside.of(around.above), own)] if around.above else []
        checks += [CheckResult(*SPLICE, CLAUSE, None, splice_ratio(*pair, around.most_step)) for pair in splices]
        if around.stock and design.as_bought not in around.stock:
            checks.append(CheckResult(*MAX_SECTIONS, CLAUSE, None, 1 + 1 / len(around.stock)))
    return [check for check in checks if check.fails]


def trials(layout: Layout, chosen: Sequence[Column], rates: Rates) -> list[Trial]:
    """Those that pass and keep the rules come first, cheapest first; then those that only break a rule."""
    rest = Standing(layout).without({column.name for column in chosen})
    columns = [column.as_designed().surrounded_by(rest.around(column)) for column in chosen]
    designs = [in_each_outline(column, rates) for column in columns]
    if not designs[0]:
        return []
    uses, costs = np.array([_use_and_cost(*each, rates) for each in zip(columns, designs, strict=True)]).swapaxes(0, 1)
    ranked = []
    for number, column in enumerate(columns):
        rows = np.flatnonzero(np.nan_to_num(uses, nan=np.inf).argmax(axis=0) == number).tolist()
        own = [designs[number][row] for row in rows]
        results = check_designs(column.surrounded_by(None), own, rates, advised=False) if own else []
        for row, design, result in zip(rows, own, results, strict=True):
            total, broken = float(costs[:, row].sum()), _broken_rules(columns, design)
            rank = (bool(broken), total) if result.status == "pass" else (2, float(uses[number, row]))
            if broken and result.status == "pass":
                result = replace(result, status="fail", checks=(*result.checks, *broken))
            given = {each.name: listed[row] for each, listed in zip(columns, designs, strict=True)}
            ranked.append((rank, Trial(result, total, given)))
    return [trial for _, trial in sorted(ranked, key=lambda pair: pair[0])]
