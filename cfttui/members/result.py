"""The result of checking a column."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple, Protocol

from cfttui.codes.checks import PASSES_UP_TO, CheckKind, Figure
from cfttui.model.column import Column
from cfttui.model.notice import Notice
from cfttui.model.units import unit, unit_of_key
from cfttui.search.cost import ByMaterial

Status = Literal["pass", "fail", "unsized", "infeasible"]

_BY_RATIO = attrgetter("ratio")
_NOTHING = ByMaterial(0.0, 0.0, 0.0)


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


def governing_check(checks: Sequence[CheckResult]) -> CheckResult | None:
    """The worst failing check, or else the greatest strength ratio."""
    failing = [check for check in checks if check.kind != "advice" and not check.ok]
    return max(failing or [check for check in checks if check.kind == "strength"], key=_BY_RATIO, default=None)


@dataclass(frozen=True, kw_only=True)
class Totals:
    """The checks and the quantities of anything that is designed."""

    checks: tuple[CheckResult, ...] = ()
    amounts: ByMaterial = _NOTHING
    """Concrete in m³, formwork in m², the rest in kg."""
    costs: ByMaterial = _NOTHING
    emissions: ByMaterial = _NOTHING

    @cached_property
    def governing(self) -> CheckResult | None:
        return governing_check(self.checks)

    @property
    def utilization(self) -> float | None:
        """The greatest strength ratio."""
        return max((check.ratio for check in self.checks if check.kind == "strength"), default=None)

    @property
    def cost(self) -> float | None:
        return self.costs.total if self.checks else None

    @property
    def carbon(self) -> float | None:
        """In kgCO2e."""
        return self.emissions.total if self.checks else None

    def measure(self, objective: str) -> float:
        """What a search with this objective makes least."""
        steel = self.amounts._replace(concrete=0, formwork=0).total
        return float({"cost": self.costs.total, "carbon": self.emissions.total, "steel": steel}[objective])


@dataclass(frozen=True)
class ColumnResult(Totals):
    """Its totals are for one member."""

    column: Column
    status: Status
    leading_load: str = ""
    """The governing check's load or, if it has none, that of the greatest strength ratio."""
    figures: tuple[tuple[Figure, float], ...] = ()
    """Under the leading load, in N, mm and MPa."""
    labels: tuple[tuple[Figure, str], ...] = ()
    """Findings in words, such as the mode of buckling."""
    notices: tuple[Notice, ...] = ()
    hints: tuple[Notice, ...] = ()
    """Mere advice: nothing is wrong."""

    kind = "column"

    @property
    def name(self) -> str:
        return self.column.name

    @property
    def count(self) -> int:
        return self.column.count

    @property
    def values(self) -> dict[str, float]:
        """The figures by their keys, each in the unit that its key ends with."""
        return {figure.key: value / unit(unit_of_key(figure.key)).size for figure, value in self.figures}

    @property
    def warnings(self) -> list[str]:
        return [str(notice) for notice in self.notices]

    @property
    def advice(self) -> list[str]:
        return [str(hint) for hint in self.hints]


class Result(Protocol):
    """Of a column, a beam or a frame."""

    @property
    def name(self) -> str: ...
    @property
    def count(self) -> int: ...
    @property
    def status(self) -> Status: ...
    @property
    def governing(self) -> CheckResult | None: ...
    @property
    def costs(self) -> ByMaterial: ...
    @property
    def cost(self) -> float | None: ...
    @property
    def notices(self) -> tuple[Notice, ...]: ...


def total_cost(results: Iterable[Result]) -> float:
    """Of all the members, counting `count`; what has no design counts for nothing."""
    return math.fsum(r.costs.total * r.count for r in results if r.status != "infeasible")
