"""The result of checking a member, and of searching for its design."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from cfttui.codes.checks import Figure
from cfttui.codes.verdicts import CheckResult, Status, governing_check, greatest_use
from cfttui.model.member import AnyDesign, Member
from cfttui.model.notice import Notice
from cfttui.model.units import unit, unit_of_key
from cfttui.search.cost import ByMaterial
from cfttui.search.problem import Solution

_STATUS_ORDER = ("pass", "unsized", "infeasible", "fail")
NOTHING = ByMaterial(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class Totals:
    """The checks and the quantities of anything that is designed."""

    checks: tuple[CheckResult, ...] = ()
    amounts: ByMaterial[float] = NOTHING
    """Concrete in m³, formwork and coating in m², labour in pieces, the rest in kg."""
    costs: ByMaterial[float] = NOTHING
    emissions: ByMaterial[float] = NOTHING

    @cached_property
    def governing(self) -> CheckResult | None:
        return governing_check(self.checks)

    @property
    def utilization(self) -> float | None:
        """The greatest strength ratio."""
        check = greatest_use(self.checks)
        return check.ratio if check else None

    @property
    def cost(self) -> float | None:
        return self.costs.total if self.checks else None

    @property
    def carbon(self) -> float | None:
        """In kgCO2e."""
        return self.emissions.total if self.checks else None

    def measure(self, objective: str) -> float:
        """What a search with this objective makes least."""
        steel = self.amounts._replace(concrete=0, formwork=0, coating=0, labour=0).total
        return float({"cost": self.costs.total, "carbon": self.emissions.total, "steel": steel}[objective])


@dataclass(frozen=True)
class Result(Totals):
    """Its totals are for one member, whatever its count."""

    member: Member
    status: Status
    leading_load: str = ""
    """The governing check's load or, if it has none, that of the greatest strength ratio."""
    figures: tuple[tuple[Figure, float], ...] = ()
    """Under the leading load, in N, mm and MPa."""
    labels: tuple[tuple[Figure, str], ...] = ()
    """Figures in words, such as the mode of buckling."""
    notices: tuple[Notice, ...] = ()
    hints: tuple[Notice, ...] = ()
    """Mere advice: nothing is wrong."""

    def __post_init__(self) -> None:
        assert self.status != "pass" or not any(check.fails for check in self.checks)

    @property
    def name(self) -> str:
        return self.member.name

    @property
    def kind(self) -> str:
        return self.member.kind

    @property
    def count(self) -> int:
        return self.member.count

    @property
    def is_sized(self) -> bool:
        """Whether a design was checked."""
        return bool(self.checks)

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


ResultT = TypeVar("ResultT", bound=Result, covariant=True)


@dataclass(frozen=True)
class Optimum(Generic[ResultT]):
    """A search's solution, checked for one member."""

    result: ResultT
    """Of the best design; where the status is `infeasible`, of the nearest miss."""
    solution: Solution[AnyDesign]
    alternatives: tuple[ResultT, ...] = ()
    """The runners-up or, beside a continuous optimum, the best designs from the catalogue."""
    stale: bool = False
    """Whether the solution was found for other inputs. The check's disagreeing with it is one sign of that."""

    @property
    def name(self) -> str:
        return self.result.name

    @property
    def design(self) -> AnyDesign | None:
        """What to apply."""
        return None if self.result.status == "infeasible" else self.result.member.design


def worst_of(results: Sequence[Result]) -> Result:
    """One that fails, if any does."""
    return max(
        results, key=lambda each: (_STATUS_ORDER.index(each.status), each.governing.ratio if each.governing else 0)
    )


def total_cost(results: Iterable[Result]) -> float:
    """Of all the members, counting `count`; what has no design counts for nothing."""
    return math.fsum(r.costs.total * r.count for r in results if r.status != "infeasible")
