"""A column's search, and what it depends on. The ordinary check has the last word."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from functools import lru_cache

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO
from cfttui.codes.registry import standard_for
from cfttui.members.column.check import ColumnResult, check_designs
from cfttui.members.kind import digest_of
from cfttui.members.result import Optimum
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.notice import MIXED_GROUP, Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.search import CONTINUOUS
from cfttui.model.shapes import IShape
from cfttui.model.surroundings import fits_among
from cfttui.model.units import rounded
from cfttui.search import exact
from cfttui.search.bounds import SearchBounds, bounds_of
from cfttui.search.problem import Problem, Progress, Solution, unwatched
from cfttui.sections.families import FAMILIES

_LABELS = ("name", "count", "group", "line", "storey", "catalog", "remarks", "given")
_COUNTED_APART = (*DESIGN_KEYS, "loads", "actions", "search", "products", "surroundings")
"""The design counts only where the search holds it, so that applying one does not make its own result stale."""
_INPUTS = tuple(field.name for field in fields(Column) if field.name not in (*_LABELS, *_COUNTED_APART))


@lru_cache(maxsize=4096)
def _shared(bounds: SearchBounds, rates: Rates) -> str:
    """A set has no order that holds from run to run."""
    confines = [part for around in bounds.surroundings for part in around.confines]
    parts = [*vars(replace(bounds, surroundings=())).values(), *confines]
    return digest_of(([sorted(map(str, part)) if isinstance(part, frozenset) else part for part in parts], rates))


def fingerprint(group: Sequence[Column], rates: Rates, method: str) -> str:
    lead = group[0]
    rolled = lead.section if isinstance(lead.section, IShape) else lead.core
    kept = (lead.bars, lead.corner_radii_mm == (0, 0), rolled) if method in CONTINUOUS else None
    search = method, lead.search.seed, lead.search.population, lead.search.generations, kept
    inputs = [(c.search.max_utilization, len(c.loads), *(getattr(c, name) for name in _INPUTS)) for c in group]
    loads = [load for column in group for load in column.loads]
    forces = [(each.N_kN, *each.Mx_kNm, *each.My_kNm, each.Vx_kN, each.Vy_kN, each.permanent_share) for each in loads]
    return digest_of((_shared(bounds_of(group), rates), search, inputs), np.array(forces, dtype="<f8").tobytes())


def is_accepted(result: ColumnResult) -> bool:
    """Whether a result passes, and within the search's own limit."""
    most = result.column.search.max_utilization
    return result.status == "pass" and (result.utilization or 0) <= most * PASSES_UP_TO and _fits_in(result.column)


def _fits_in(column: Column) -> bool:
    """Its own checks do not tell whether the column above it, or the limit on sections, would then fail."""
    return not (column.surroundings and column.design) or fits_among(column.surroundings, column.design)


def search(group: Sequence[Column], rates: Rates, method: str, progress: Progress = unwatched) -> Solution[Design]:
    """DEAP and SciPy are imported only when asked for: that takes longer than most searches take to run."""
    problem = Problem(group, rates)
    if method == "exact":
        return exact.search(problem, progress)
    if method == "ga":
        from cfttui.search import genetic

        return genetic.search(problem, progress)
    from cfttui.search import continuous

    return continuous.search(method, problem, progress)


def verify(column: Column, found: Solution[Design], rates: Rates) -> Optimum[ColumnResult]:
    solution = _usable_part(found, column)
    proposed = [*solution.designs, *solution.from_catalog]
    if solution.nearest_miss:
        proposed.append(solution.nearest_miss)
    column = _with_remarks_for(proposed, column.as_designed())
    results = check_designs(column, proposed, rates) if proposed else []

    count = len(solution.designs)
    own = list(filter(is_accepted, results[:count]))
    beside = list(filter(is_accepted, results[count : count + len(solution.from_catalog)]))
    if own:
        is_confirmed = own[0].column.design == solution.designs[0] and count == len(found.designs)
        return Optimum(own[0], solution, (*own[1:], *beside), stale=not is_confirmed)
    if solution.nearest_miss:
        miss = results[-1]
    elif solution.designs:
        miss = results[0]
    else:
        miss = ColumnResult(replace(column, section=None), "infeasible")
    miss = replace(miss, status="infeasible", notices=(_obstacle(miss), *miss.notices))
    return Optimum(miss, solution, tuple(beside), stale=bool(found.designs))


def _with_remarks_for(proposed: Sequence[Design], column: Column) -> Column:
    """One design is proposed for a whole group, perhaps with no choice of class or without the typed properties."""
    remarks = tuple(remark for remark in column.remarks if remark.template != MIXED_GROUP)
    if proposed and column.Ec_holds_fck and "fck" not in column.search.keep:
        template = "fck is held at {0} MPa, since Ec is given for it. Remove Ec to let the search choose."
        remarks += (notice(template, rounded(proposed[0].fck_MPa or 0)),)
    if proposed:
        remarks += on_dropped_properties(column, proposed[0])
    return column if remarks == column.remarks else replace(column, remarks=remarks)


def on_dropped_properties(column: Column, design: Design) -> tuple[Notice, ...]:
    """A column that fails on its typed properties could otherwise seem to pass with nothing changed."""
    if column.properties in (None, design.properties) or design.section != column.section:
        return ()
    return (notice("{0} is taken without its typed properties. To use them, keep the section.", column.section),)


def _usable_part(solution: Solution[Design], column: Column) -> Solution[Design]:
    def usable(designs: Iterable[Design]) -> tuple[Design, ...]:
        resolved = (usable_design(column, design) for design in designs)
        return tuple(design for design in resolved if design)

    miss = usable_design(column, solution.nearest_miss) if solution.nearest_miss else None
    return Solution(solution.method, usable(solution.designs), miss, usable(solution.from_catalog), solution.history)


def usable_design(column: Column, design: Design) -> Design | None:
    """A design from a file names its sections, and may be from when the column was of another type."""
    resolved, standard = design.resolved(column.products), standard_for(column)
    if resolved is None or resolved.section.shape not in FAMILIES[column.type].shapes:
        return None
    optional = ("fck_MPa", "outline_mm", "core")
    is_whole = all(standard.reads(name) == (getattr(design, name) is not None) for name in optional)
    return resolved if is_whole else None


def _obstacle(miss: ColumnResult) -> Notice:
    check, design = miss.governing, miss.column.design
    label = design.label() if design else ""
    group = miss.column.group
    if miss.column.surroundings and not miss.column.surroundings.is_open:
        return notice("No design passes with the rest of the building as it is. Optimize the whole building.")
    if check is None and group and miss.column.search.keep:
        return notice("No one design suits what the columns of group {0} keep, and their searches' bounds.", group)
    if check is None and group:
        return notice("Nothing lies within the bounds of every search in group {0}: widen them.", group)
    if check is None and FAMILIES[miss.column.type].is_filled and miss.column.search.least_core_mm:
        template = "No tube, class and bars lie within the bounds of the search: widen them, or lower least_core_mm."
        return notice(template)
    if check is None:
        return notice("No section, concrete class and bars lie within the bounds of the search: widen them.")
    if is_accepted(miss) and not group:
        return notice("No design within the bounds of the search is well detailed. The nearest miss is {0}.", label)
    if is_accepted(miss):
        return notice("No design passes for the whole of group {0}: another member stands in the way.", group)
    if check.ok:
        template = "No design stays within max_utilization: {0} ({1}) stands in the way. The nearest miss is {2}."
    else:
        template = "No design passes: {0} ({1}) stands in the way. The nearest miss is {2}."
    return notice(template, check.id, check.clause, label)
