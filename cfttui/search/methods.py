"""The search methods, by name."""

from collections.abc import Callable
from functools import partial

from cfttui.model.design import Design
from cfttui.search import exact
from cfttui.search.problem import Problem, Progress, Solution


def search_method(name: str) -> Callable[[Problem, Progress], Solution[Design]]:
    """DEAP and SciPy are imported only when asked for: that takes longer than most searches take to run."""
    if name == "exact":
        return exact.search
    if name == "ga":
        from cfttui.search import genetic

        return genetic.search
    from cfttui.search import continuous

    return partial(continuous.search, name)
