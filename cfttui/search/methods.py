"""The table of search methods."""

from collections.abc import Callable
from importlib import import_module

from cfttui.model.design import Design
from cfttui.search.problem import Problem, Progress
from cfttui.search.solution import Solution

# By name, because DEAP and SciPy take longer to import than most searches take to run.
_METHODS = {
    "exact": ("exact", "search"),
    "ga": ("genetic", "search"),
    "sqp": ("continuous", "sqp"),
    "ip": ("continuous", "ip"),
}


def search_method(name: str) -> Callable[[Problem, Progress], Solution[Design]]:
    module, function = _METHODS[name]
    return getattr(import_module(f"cfttui.search.{module}"), function)  # type: ignore[no-any-return]
