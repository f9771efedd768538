"""Showing the working, without writing a rule twice.

Rules name their results with `note`. Normally that returns its argument, at almost no cost. Inside
`recording()`, with one section and one load, it returns a `Term`: a number that remembers the arithmetic
done to it. So each formula in a report is read off the code that gave the verdict.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from cfttui.maths.arrays import VANISHED, Axes, V, Value, each_axis


class Label(NamedTuple):
    symbol: str
    meaning: str
    unit: str
    clause: str
    topic: str


TRACED = frozenset({
    np.add, np.subtract, np.multiply, np.divide, np.power, np.negative, np.absolute, np.sqrt, np.hypot,
    np.maximum, np.minimum, np.sin, np.ceil, np.floor,
    np.less, np.less_equal, np.greater, np.greater_equal, np.bitwise_and, np.bitwise_or, np.invert,
})  # fmt: skip

# By operation and position, the constant that changes nothing.
_IDLE = {
    (np.add, 0): 0, (np.add, 1): 0, (np.subtract, 1): 0,
    (np.multiply, 0): 1, (np.multiply, 1): 1, (np.maximum, 1): VANISHED,
}  # fmt: skip


class Term(NDArrayOperatorsMixin):
    """A number, with the operation and the operands that gave it.

    A named term has a `label` and one operand. A branch taken by `np.where` has that function as its
    operation, and the branch and the condition as its operands.
    """

    __hash__ = object.__hash__

    def __init__(self, value: float, operation: Any, operands: "Operands", label: Label | None = None) -> None:
        self.value = value
        self.operation = operation
        self.operands = operands
        self.label = label

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        return np.array([self.value], dtype=dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or ufunc not in TRACED or any(np.size(_bare(x)) != 1 for x in inputs):
            return getattr(ufunc, method)(*map(_bare, inputs), **options)
        operands = tuple(map(_operand, inputs))
        return _without_padding(ufunc, operands, ufunc(*map(value_of, operands)))

    def __array_function__(self, function: Callable[..., Any], types: Any, args: Any, options: Any) -> Any:
        if function is np.where and all(np.size(_bare(x)) == 1 for x in args):
            condition, if_true, if_false = map(_operand, args)
            branch = if_true if condition else if_false
            return Term(value_of(branch), np.where, (branch, condition))
        if function is np.clip:
            return np.minimum(np.maximum(args[0], args[1]), args[2])
        return function(*map(_bare, args), **options)


Operand = Term | float
Operands = tuple[Operand, ...]


def value_of(operand: Operand) -> float:
    return operand.value if isinstance(operand, Term) else operand


def _bare(operand: Term | Value) -> Value:
    return np.asarray(operand) if isinstance(operand, Term) else operand


def _operand(given: Term | Value) -> Operand:
    return given if isinstance(given, Term) else np.ravel(given)[0]


def _without_padding(ufunc: np.ufunc, operands: Operands, value: float) -> Term:
    """Leaves out what a reader would not write: a factor of 1, a term of 0, the guard in `ratio`, and 0/0."""
    if ufunc is np.divide and value == 0 and value_of(operands[1]) == VANISHED:
        return Term(value, np.where, (value, True))
    for (operation, position), idle in _IDLE.items():
        if operation is ufunc and not isinstance(operands[position], Term) and operands[position] == idle:
            return Term(value, np.where, (operands[1 - position], True))
    return Term(value, ufunc, operands)


@dataclass
class Sheet:
    """The terms that were named during a recording, in order."""

    topic: str = ""
    terms: list[Term] = field(default_factory=list)


_SHEET: ContextVar[Sheet | None] = ContextVar("sheet", default=None)


@contextmanager
def recording() -> Iterator[Sheet]:
    sheet = Sheet()
    token = _SHEET.set(sheet)
    try:
        yield sheet
    finally:
        _SHEET.reset(token)


def is_recording() -> bool:
    return _SHEET.get() is not None


def note(value: V, symbol: str, meaning: str, unit: str = "", clause: str = "") -> V:
    """Names a step of a calculation. `value` is in N, mm and MPa; `unit` is what to show it in."""
    sheet = _SHEET.get()
    if sheet is None:
        return value
    source = _operand(value)
    term = Term(np.float64(value_of(source)), None, (source,), Label(symbol, meaning, unit, clause, sheet.topic))
    sheet.terms.append(term)
    return cast(V, term)


def note_each(pair: Axes[V], symbol: str, meaning: str, unit: str = "", clause: str = "") -> Axes[V]:
    """Names a step about x, and then about y. The axis takes the place of `{}` in the symbol."""
    if not is_recording():
        return pair
    return each_axis(lambda axis, value: note(value, symbol.format(axis), meaning, unit, clause), pair)
