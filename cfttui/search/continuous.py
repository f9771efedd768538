"""Continuous sizes and fck, by SciPy's SLSQP (`sqp`) and trust-constr (`ip`).

Both are local and want smooth functions. So the range of fck is cut at the kinks of the price list and
of the rules, and each piece is solved from its own best samples.
"""

import warnings
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np
from scipy import optimize

from cfttui.maths.arrays import Array, Index
from cfttui.model.design import Design
from cfttui.model.search import Range
from cfttui.search import cost, exact
from cfttui.search.constraints import group_severity, passes
from cfttui.search.problem import Problem, Progress, Solution
from cfttui.search.relaxation import Point, Relaxation, templates

SAMPLES = 640
STARTS = 3
MARGIN = 2e-6
"""Solvers end a hair outside their constraints; this keeps them inside the real ones."""
RULES_CHANGE_AT = 50.0
"""Standards switch formulas above C50."""

Solver = Callable[[Callable[[Array], Point], Array], Array]


def _minimize(at: Callable[[Array], Point], start: Array, **settings: object) -> Array:
    box = optimize.Bounds(0, 1)
    result = optimize.minimize(lambda x: at(x).objective, start, jac=lambda x: at(x).gradient, bounds=box, **settings)
    return np.asarray(result.x)


def _slsqp(at: Callable[[Array], Point], start: Array) -> Array:
    passing = {"type": "ineq", "fun": lambda x: at(x).margins - MARGIN, "jac": lambda x: at(x).jacobian}
    return _minimize(at, start, method="SLSQP", constraints=passing, options={"maxiter": 60, "ftol": 1e-9})


def _interior_point(at: Callable[[Array], Point], start: Array) -> Array:
    # Each constraint costs this solver a variable, so checks that are far from binding share one.
    near = np.argsort(at(start).margins)[:24]

    def rows(x: Array) -> Index:
        others = np.delete(np.arange(len(at(x).margins)), near)
        return np.append(near, others[at(x).margins[others].argmin()]) if others.size else near

    passing = optimize.NonlinearConstraint(
        lambda x: at(x).margins[rows(x)], MARGIN, np.inf, jac=lambda x: at(x).jacobian[rows(x)]
    )
    beginning = {"initial_tr_radius": 0.05, "initial_barrier_parameter": 1e-3, "initial_barrier_tolerance": 1e-2}
    ending = {"maxiter": 80, "gtol": 1e-6, "xtol": 1e-6, "barrier_tol": 1e-6}
    inside = np.clip(start, 0.001, 0.999)
    return _minimize(at, inside, method="trust-constr", constraints=passing, options=beginning | ending)


_SOLVERS = {"sqp": _slsqp, "ip": _interior_point}


def search(method: str, problem: Problem, progress: Progress) -> Solution[Design]:
    from_catalog = exact.search(problem, lambda _: progress(0)).designs
    found = _varied(method, problem, from_catalog, progress)
    # A building can leave no size free, as when its limit on sections is reached.
    if problem.bounds.surroundings and not found.designs:
        return Solution(method, from_catalog[:1], from_catalog=from_catalog[1:])
    return found


def _varied(method: str, problem: Problem, from_catalog: tuple[Design, ...], progress: Progress) -> Solution[Design]:
    best_listed = from_catalog[0] if from_catalog else None
    shapes = [Relaxation.of(problem, template) for template in templates(problem, best_listed)]
    pieces = [whole.within(fck) for whole in shapes if whole for fck in _smooth_pieces(whole)]
    random = np.random.default_rng(problem.lead.search.seed)
    designs: list[Design] = []
    for done, piece in enumerate(pieces):
        tick = partial(progress, done / len(pieces))
        for start in _starts(piece, random):
            end = _solve(_SOLVERS[method], piece, start, tick)
            designs += filter(problem.bounds.fits_in_building, piece.rounded(start) + piece.rounded(end))

    if not designs:
        return Solution(method, from_catalog=from_catalog)
    designs = problem.with_stirrups(designs)
    # By way of the sections' names, just as the ordinary check will see them.
    as_saved = partial(problem.family.sections, designs, problem.bounds.products)
    severities = group_severity(problem.members, as_saved)
    if not passes(severities).any():
        return Solution(method, nearest_miss=designs[severities.argmin()], from_catalog=from_catalog)
    used = as_saved(problem.lead.detailing).quantities
    fck = np.array([design.fck_MPa or 0.0 for design in designs])
    values = [cost.OBJECTIVES[name](used, fck, problem.rates).total for name in ("cost", problem.bounds.objective)]
    best = np.lexsort(np.vstack([*values, ~passes(severities)]))[0]
    return Solution(method, (designs[best],), from_catalog=from_catalog)


def _smooth_pieces(whole: Relaxation) -> Iterator[Range]:
    least, most = whole.least[3], whole.most[3]
    rates = whole.problem.rates
    table = rates.carbon if whole.problem.bounds.objective == "carbon" else rates.prices
    classes, prices = np.array(table.concrete_per_m3).T
    slopes = np.diff(prices) / np.diff(classes)
    kinks = classes[1:-1][np.abs(np.diff(slopes)) > 0.25 * np.abs(slopes[:-1])]
    cuts = sorted(fck for fck in {*kinks, RULES_CHANGE_AT} if least < fck < most)
    for low, high in pairwise([least, *cuts, most]):
        if low == RULES_CHANGE_AT and low > least:  # C50 itself belongs to the piece below
            low = min(low + 0.01, high)
        yield low, high


def _starts(piece: Relaxation, random: np.random.Generator) -> list[Array]:
    """The best of each of several batches of random samples."""
    if not piece.free:
        return [np.empty(0)]
    starts = []
    for _ in range(STARTS):
        x = random.random((SAMPLES, len(piece.free)))
        severities = np.concatenate([piece.severity(part) for part in np.array_split(x, 4)])
        failing = np.where(passes(severities), 0, severities)
        starts.append(x[np.lexsort([piece.objective(piece.sizes(x)), failing])[0]])
    return starts


def _solve(solver: Solver, piece: Relaxation, start: Array, tick: Callable[[], None]) -> Array:
    """The best passing point that the solver visits, or else the one where it ends."""
    if not piece.free:
        return start
    visited: list[tuple[float, tuple[float, ...]]] = []

    @lru_cache(maxsize=4)
    def at(x: tuple[float, ...]) -> Point:
        tick()
        point = piece.at(np.clip(x, -0.05, 1.05))
        if point.margins.min() >= -MARGIN and 0 <= min(x) <= max(x) <= 1:
            visited.append((point.objective, x))
        return point

    with warnings.catch_warnings():
        # Notes on quasi-Newton updates and on clipping; the result is checked in any case.
        warnings.simplefilter("ignore")
        try:
            end = solver(lambda x: at(tuple(np.nan_to_num(x))), start)
        except (ValueError, np.linalg.LinAlgError):
            end = start
        at(tuple(np.clip(np.nan_to_num(end), 0, 1)))
    return np.array(min(visited)[1]) if visited else np.nan_to_num(end)
