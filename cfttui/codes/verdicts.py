"""From the ratios of a batch to each section's checks, each at its worst load."""

import math
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Literal, NamedTuple

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO, CheckKind, Ratio
from cfttui.maths.arrays import UNBOUNDED, Array, Value

Status = Literal["pass", "fail", "unsized", "infeasible"]
_BY_RATIO = attrgetter("ratio")
_NOT_APPLICABLE = -1.0


class CheckResult(NamedTuple):
    """One check, at its worst load."""

    id: str
    kind: CheckKind
    title: str
    clause: str
    load: str | None
    """None for a check of the section alone."""
    ratio: float
    """Infinite where the capacity has vanished."""

    @property
    def ok(self) -> bool:
        return bool(self.ratio <= PASSES_UP_TO)

    @property
    def fails(self) -> bool:
        """Advice never does."""
        return self.kind != "advice" and not self.ok


def greatest_use(checks: Iterable[CheckResult]) -> CheckResult | None:
    """The strength check with the greatest ratio."""
    return max((check for check in checks if check.kind == "strength"), key=_BY_RATIO, default=None)


def governing_check(checks: Sequence[CheckResult]) -> CheckResult | None:
    """The worst failing check, or else the greatest strength ratio."""
    failing = [check for check in checks if check.fails]
    return max(failing, key=_BY_RATIO) if failing else greatest_use(checks)


def worst_of_each(checks: Iterable[CheckResult]) -> tuple[CheckResult, ...]:
    by_id: dict[str, list[CheckResult]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return tuple(max(alike, key=_BY_RATIO) for alike in by_id.values())


def stacked(values: Sequence[Value], loads: int, sections: int) -> Array:
    """By value, load and section."""
    stack = np.empty((len(values), loads, sections))
    for layer, value in zip(stack, values, strict=True):
        layer[:] = value
    return stack


def at_worst(ratios: Sequence[Ratio], loads: Sequence[str | None], sections: int) -> list[list[CheckResult]]:
    """For each section, the checks that apply to it, each at its worst load."""
    if not ratios:
        return [[]] * sections
    values = stacked([_where_it_applies(ratio) for ratio in ratios], len(loads), sections)
    # A NaN is the greatest for NumPy, and is reported as unbounded: it must never pass.
    worst_loads, worst_values = values.argmax(axis=1).T.tolist(), values.max(axis=1).T.tolist()
    results = []
    for rows, greatest in zip(worst_loads, worst_values, strict=True):
        found = zip(ratios, rows, greatest, strict=True)
        results.append([_result(ratio, loads[row], value) for ratio, row, value in found if value != _NOT_APPLICABLE])
    return results


def worst_by_load(ratios: Sequence[Ratio], loads: Sequence[str]) -> list[CheckResult]:
    """For each load on one section, the greatest of these ratios."""
    values = stacked([_where_it_applies(ratio) for ratio in ratios], len(loads), 1)[..., 0]
    found = zip(loads, values.argmax(axis=0).tolist(), values.max(axis=0).tolist(), strict=True)
    return [_result(ratios[row], load, value) for load, row, value in found]


def _where_it_applies(ratio: Ratio) -> Value:
    return ratio.value if ratio.where is None else np.where(ratio.where, ratio.value, _NOT_APPLICABLE)


def _result(ratio: Ratio, load: str | None, value: float) -> CheckResult:
    return CheckResult(*ratio.check, ratio.clause, load, value if 0 <= value < UNBOUNDED else math.inf)
