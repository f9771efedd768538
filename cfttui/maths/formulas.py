"""Recorded terms written out as steps that a reader can follow with a calculator."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from cfttui.maths.arrays import UNBOUNDED
from cfttui.maths.working import Label, Operand, Operands, Sheet, Term, value_of
from cfttui.model.units import UnitSystem, plain, rounded, unit

FIGURES = 5

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {
    np.add: (" + ", _SUM),
    np.subtract: (" − ", _SUM),
    np.multiply: ("·", _PRODUCT),
    np.divide: ("/", _PRODUCT),
}
_CALLS = {np.maximum: "max", np.minimum: "min", np.sin: "sin", np.ceil: "ceil", np.floor: "floor"}
_COMPARISONS = {np.less: ("<", "≥"), np.less_equal: ("≤", ">"), np.greater: (">", "≤"), np.greater_equal: ("≥", "<")}
_EXPONENTS: dict[float, str] = {2: "²", 3: "³", 4: "⁴"}
_CONSTANTS = {math.pi: "π", math.pi**2: "π²", math.sqrt(3): "√3"}


@dataclass(frozen=True)
class Step:
    label: Label
    value: float
    """In N, mm and MPa."""
    formula: str
    """In symbols; empty for an input."""
    numbers: str
    """The formula with its numbers put in."""
    condition: str
    """Why this branch of the rule applies."""
    in_si: bool = True
    """False if `numbers` is in kip, in and ksi."""
    twin: str = ""
    """The symbol about y, where that step is the same as this one about x."""

    @property
    def symbols(self) -> str:
        return " = ".join(filter(None, (self.label.symbol, self.twin)))


def steps(sheet: Sheet, results: Iterable[object], system: UnitSystem = "SI") -> list[Step]:
    """The named steps that the results rest on, in the order of calculation, each once."""
    needed: set[int] = set()
    pending = list(results)
    while pending:
        term = pending.pop()
        if isinstance(term, Term) and id(term) not in needed:
            needed.add(id(term))
            pending += term.operands
    found: dict[tuple[str, float], Step] = {}
    for term in sheet.terms:
        if id(term) in needed and term.label:
            step = _step(term, term.label, system)
            found.setdefault((step.label.symbol, step.value), step)
    return list(found.values())


def without_twins(all_steps: Iterable[Step]) -> list[Step]:
    """A round or square section would otherwise show most of its steps twice."""
    kept: dict[tuple[str, float, str], Step] = {}
    for step in all_steps:
        symbol = step.label.symbol
        about_x = (re.sub(r"y(?=$|,)", "x", symbol), step.value, step.numbers)
        if about_x in kept and about_x[0] != symbol:
            kept[about_x] = replace(kept[about_x], twin=symbol)
        else:
            kept[symbol, step.value, step.numbers] = step
    return list(kept.values())


def _step(term: Term, label: Label, system: UnitSystem) -> Step:
    source = term.operands[0]
    value = _bounded(term.value)
    condition = ", ".join(dict.fromkeys(_conditions(source)))
    if not _has_a_name(source):
        return Step(label, value, "", "", condition)
    # An empirical formula, such as 4760·√fck, holds in SI only.
    in_si = system == "SI" or not math.isclose(_in_us_units(source), _in_us_units(term), rel_tol=1e-6)
    formula, numbers = (_written(source, leaf)[0] for leaf in (_symbol, _si_number if in_si else _us_number))
    is_a_copy = _written(source, lambda *_: "copy")[0] == "copy"
    return Step(label, value, formula, "" if is_a_copy else numbers.replace("·", " × "), condition, in_si)


def _bounded(value: float) -> float:
    return math.copysign(math.inf, value) if abs(value) > UNBOUNDED else float(value)


def _symbol(term: Term, label: Label) -> str:
    return label.symbol


def _si_number(term: Term, label: Label) -> str:
    """2000 kN is written 2000e3, so that it is in newtons and still looks like its own step."""
    size = unit(label.unit).size if label.unit.startswith("kN") else 1
    text = rounded(_bounded(term.value) / size, FIGURES)
    if size == 1 or text in ("0", "∞"):
        return text
    return rounded(term.value, FIGURES) if "e" in text else f"{text}e{round(math.log10(size))}"


def _us_size(label: Label) -> float:
    if label.unit == "kN·m":
        return unit("kN", "US").size * unit("mm", "US").size
    return unit("mm" if label.unit == "m" else label.unit, "US").size


def _us_number(term: Term, label: Label) -> str:
    return rounded(_bounded(term.value) / _us_size(label), FIGURES)


def _in_us_units(term: Operand) -> float:
    if not isinstance(term, Term):
        return float(term)
    if term.label:
        return float(term.value) / _us_size(term.label)
    if term.operation is np.where:
        return _in_us_units(term.operands[0])
    with np.errstate(all="ignore"):
        return float(term.operation(*map(_in_us_units, term.operands)))


def _shown_operands(term: Term) -> Operands:
    return term.operands[:1] if term.operation is np.where else term.operands


def _has_a_name(term: Operand) -> bool:
    """Whether it, or any term within it, is a named one."""
    return isinstance(term, Term) and (term.label is not None or any(map(_has_a_name, _shown_operands(term))))


def _conditions(term: Operand) -> Iterator[str]:
    if isinstance(term, Term) and not term.label:
        if term.operation is np.where:
            yield from _reasons(term.operands[1])
        for operand in _shown_operands(term):
            yield from _conditions(operand)


def _reasons(test: Operand) -> Iterator[str]:
    """The comparisons that decided a test, each turned so that it is true."""
    if not isinstance(test, Term):
        return
    if test.operation in _COMPARISONS:
        left, right = (_written(side, _symbol)[0] for side in test.operands)
        if_true, if_false = _COMPARISONS[test.operation]
        yield f"{left} {if_true if test.value else if_false} {right}"
        return
    for part in test.operands:
        if test.operation is np.invert or bool(value_of(part)) == bool(test.value):
            yield from _reasons(part)


def _written(term: Operand, leaf: Callable[[Term, Label], str]) -> tuple[str, int]:
    """A term as text, with the precedence of its outermost operation."""
    if not isinstance(term, Term):
        return _atom(_CONSTANTS.get(term) or plain(float(f"{term:.6g}")))
    if term.label:
        return _atom(leaf(term, term.label))

    def part(position: int, least: int = _SUM) -> str:
        text, precedence = _written(term.operands[position], leaf)
        return text if precedence >= least else f"({text})"

    operation = term.operation
    if operation is np.where:
        return _written(term.operands[0], leaf)
    if operation in _INFIX:
        sign, precedence = _INFIX[operation]
        on_the_right = precedence + 1 if operation in (np.subtract, np.divide) else precedence
        return part(0, precedence) + sign + part(1, on_the_right), precedence
    if operation is np.power:
        exponent = term.operands[1]
        raised = None if isinstance(exponent, Term) else _EXPONENTS.get(exponent)
        return part(0, _ATOM) + (raised or f"^{part(1, _ATOM)}"), _POWER
    if operation is np.sqrt:
        under = part(0, _ATOM)
        return (f"√({under})" if re.match(r"\w+\(", under) else f"√{under}"), _POWER
    if operation is np.hypot:
        return f"√({part(0, _ATOM)}² + {part(1, _ATOM)}²)", _POWER
    if operation is np.absolute:
        return f"abs({part(0)})", _ATOM
    if operation is np.negative:
        return f"(−{part(0, _PRODUCT)})", _ATOM
    name = _CALLS[operation]
    arguments = [part(position) for position in range(len(term.operands))]
    first = term.operands[0]
    if len(arguments) > 1 and isinstance(first, Term) and first.operation is operation:
        arguments[0] = arguments[0].removeprefix(f"{name}(").removesuffix(")")
    return f"{name}({'; '.join(arguments)})", _ATOM


def _atom(text: str) -> tuple[str, int]:
    if text.startswith("-"):
        return f"(−{text[1:]})", _ATOM
    return text, _POWER if text[-1] == "²" or (text[0].isdigit() and "e" in text) else _ATOM
