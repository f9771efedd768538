"""Why a building has no design: the first column, lift, storey, line or limit that is in the way."""

import math
from collections.abc import Iterator

import numpy as np

from cfttui.building.chains import through_each_class
from cfttui.building.choices import Choices
from cfttui.building.formulation import Formulation
from cfttui.building.solver import Solver
from cfttui.maths.arrays import Mask
from cfttui.members.column.kind import COLUMN
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.pages import words
from cfttui.search.problem import Progress

ROUGH_GAP, ROUGH_EFFORT = 0.02, 0.2
"""For the searches that only look for a way out."""
MORE_SECTIONS = (1, 2, 3, 4, 6, 8, 12, 20)


def _named(columns: list[Column]) -> str:
    return words.listed((column.name for column in columns), 4)


def plain_obstacles(formulation: Formulation, choices: Choices) -> Iterator[Notice]:
    """Those that show without a search. Only the first is sure to be a cause."""
    yield from _columns(formulation)
    yield from _lifts(formulation, choices)
    yield from _storeys(formulation, choices)
    yield from _lines(formulation, choices)


def _columns(formulation: Formulation) -> Iterator[Notice]:
    tables, ties = formulation.tables, formulation.ties
    failing = [number for number, table in enumerate(tables.tables) if not np.isfinite(table.values).any()]
    if hopeless := [ties.groups[number] for number in failing if not tables.best_alone(number)]:
        job = COLUMN.job(hopeless[0], tables.rates, "exact")
        misses = [optimum.result for optimum in job.optima(job.run())]
        miss = max(misses, key=lambda result: result.governing.ratio if result.governing else 0)
        others = [column for group in hopeless[1:] for column in group]
        if others:
            yield notice("{0}: {1} Nor does any for {2}.", miss.name, miss.notices[0], _named(others))
        yield notice("{0}: {1}", miss.name, miss.notices[0])
    for number in failing:
        template = "{0} does not pass with the section or the class that its lift or its storey is held to."
        yield notice(template, _named(list(ties.groups[number])))


def _lifts(formulation: Formulation, choices: Choices) -> Iterator[Notice]:
    ties = formulation.ties
    for unit in np.flatnonzero(~np.isfinite(choices.by_unit(choices.in_best_classes())).any(axis=1)).tolist():
        columns = ties.columns_where(ties.unit, unit)
        template = "No one section passes in {0}, which a lift or a group ties. Splice them, or widen their searches."
        yield notice(template, _named(columns))


def _storeys(formulation: Formulation, choices: Choices) -> Iterator[Notice]:
    ties = formulation.ties
    passing = np.asarray(np.isfinite(choices.costs).any(axis=2))
    costs = choices.by_level(np.where(passing, 0.0, np.inf))
    for level in range(len(costs)):
        if np.isfinite(through_each_class(costs[: level + 1])).any():
            continue
        columns = ties.columns_where(ties.level, level)
        storeys = words.listed(column.storey for column in columns if column.storey) or "the building"
        if np.isfinite(costs[level]).any():
            yield notice("{0} needs a higher class of concrete than a storey beneath it can have.", storeys)
        cells = np.flatnonzero(choices.cell_level == level)
        needs_most, allows_least = (
            passing[:, cells].argmax(axis=0).argmax(),
            passing[::-1, cells].argmax(axis=0).argmax(),
        )
        units = choices.cell_unit[cells[[needs_most, allows_least]]]
        odd = [column for column in columns if ties.unit_of(column) in units]
        yield notice("No one class of concrete suits all of {0}: see {1}.", storeys, _named(odd))


def _lines(formulation: Formulation, choices: Choices) -> Iterator[Notice]:
    passing = np.isfinite(choices.by_size(choices.by_unit(choices.in_best_classes())))
    if stuck := _first_stuck(formulation, passing, choices.stands_on):
        step = formulation.ties.layout.building.max_step_mm
        if step is not None and not _first_stuck(formulation, passing, formulation.stands_on(None)):
            yield notice("Line {0} cannot pass the splice under {1} within max_step_mm.", stuck.line, stuck.name)
        template = "Line {0} cannot pass the splice under {1}: no section that passes there can stand on one beneath."
        yield notice(template, stuck.line, stuck.name)


def _first_stuck(formulation: Formulation, passing: Mask, stands_on: Mask) -> Column | None:
    """The lowest column that has nothing to stand on, in the first line that has one."""
    ties = formulation.ties
    for line in ties.layout.lines.values():
        reached, below = passing[0], None
        for column in line:
            unit = ties.unit_of(column) if column.name in ties.group_of else None
            if unit is not None and unit != below:
                reached = passing[unit] if below is None else passing[unit] & stands_on[:, reached].any(axis=1)
                if not reached.any():
                    return column
            below = unit
    return None


def joint_obstacle(formulation: Formulation, choices: Choices, most: int | None, progress: Progress) -> Notice:
    """Where each line and each storey has a design, but there is proven to be none for them all."""

    def search(choices: Choices, most: int | None) -> tuple[bool, float | None]:
        """Whether that is proven to have no design, and the cost of any that is found."""
        if (left := choices.narrowed()) is None:
            return True, None
        pick, bound = Solver(left, most, ROUGH_EFFORT, lambda _: progress(0.99), ROUGH_GAP).run()
        return math.isinf(bound), pick.cost if pick else None

    if most is not None and search(choices, None)[1] is not None:
        limit = formulation.ties.layout.building.max_sections
        for more in MORE_SECTIONS:
            if (cost := search(choices, most + more)[1]) is not None:
                template = "No {0} sections serve every column. With {1} there is a design, of about {2}."
                enough = len(formulation.owned) + most + more
                return notice(template, limit, enough, words.amount(cost + formulation.labour))
        return notice("No {0} sections serve every column: raise max_sections.", limit)
    if len(choices.cell_unit) and search(choices.without_levels(), None)[1] is not None:
        return notice(
            'The lines need classes of concrete that no storeys can share. With concrete = "column" they have a design.'
        )
    return notice("The groups tie together lifts whose sections cannot stand on each other. Split a group.")
