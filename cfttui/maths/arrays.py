"""Batches of sections are dataclasses of arrays, an entry a section. Loads broadcast down the rows."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import reduce
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.integer[Any]]
Value = Array | float
"""Rules treat the two alike. While a calculation is recorded, a `Term` stands in for either."""

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
V = TypeVar("V", bound=Value)

VANISHED = 1e-60
UNBOUNDED = 1e20
"""A ratio beyond this came from dividing by a capacity that had vanished."""


class Axes(NamedTuple, Generic[T_co]):
    """Something about x and about y."""

    x: T_co
    y: T_co

    def about(self, axis: str) -> T_co:
        return self.x if axis == "x" else self.y


def each_axis(rule: Callable[..., T], *pairs: Axes[object]) -> Axes[T]:
    """`rule(axis, ...)` about x and about y, given that axis's entry of each pair."""
    return Axes(rule("x", *[pair.x for pair in pairs]), rule("y", *[pair.y for pair in pairs]))


def ratio(demand: Value, capacity: Value) -> Array:
    """Demand over capacity. No demand gives 0; a vanished or negative capacity gives an unbounded ratio.

    Unbounded is huge and not infinite, so that it never turns into a NaN further on.
    """
    return np.divide(demand, np.maximum(capacity, VANISHED))


def least(*values: Value) -> Value:
    return reduce(np.minimum, values)


def first(values: Value) -> float:
    """Of the first section and load."""
    return float(np.ravel(values)[0])


def take(batch: T, rows: Index | Mask | slice) -> T:
    """Some rows of a batch, through all of its nested arrays. What the rows share is passed on as it is."""
    return _take(batch, rows)  # type: ignore[no-any-return]


def _take(part: Any, rows: Index | Mask | slice) -> Any:
    kind = type(part)
    if kind is np.ndarray:
        return part[rows] if part.ndim else part
    if kind is Axes:
        return Axes(_take(part.x, rows), _take(part.y, rows))
    if is_dataclass(kind):
        taken = object.__new__(kind)
        taken.__dict__.update({name: _take(value, rows) for name, value in part.__dict__.items()})
        return taken
    return part
