"""What a member's result shows, as blocks for any writer. The app, the commands and the report all draw on it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from cfttui.codes.standard import Edition
from cfttui.members.result import Optimum, Result, Totals
from cfttui.model.notice import Notice
from cfttui.model.units import UnitSystem, shown
from cfttui.pages import headings, words
from cfttui.pages.blocks import Block, Facts, Paragraph, Verdict, Warnings
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Cell, Heading, Json, Named, finite
from cfttui.pages.locale import Locale

R = TypeVar("R", bound=Result)

STALE = "Stale: the inputs have changed since this search. Press o to search again."
MOST_NAMED = 6
_MEASURED_IN = {"concrete": "m³", "formwork": "m²", "coating": "m²"}


class Basis(NamedTuple):
    """What a report says once for all the members that share it."""

    edition: Edition
    covers: str
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]


class Charts(NamedTuple):
    """Those that a kind of member has, and the option of `cfttui plot`, in one word, that picks one."""

    names: tuple[str, ...]
    option: str
    help: str


class Option(NamedTuple, Generic[R]):
    """A design that the user can choose by hand."""

    label: str
    result: R
    stale: bool = False


@dataclass
class BillLine:
    material: str
    item: str
    members: int = 0
    length_m: float = 0.0
    amount: float = 0.0
    """kg of steel or bars; m³ of concrete; m² of formwork or coating; pieces of labour."""
    cost: float = 0.0
    carbon: float = 0.0


@dataclass(frozen=True)
class MemberPage(ABC, Generic[R]):
    result: R
    locale: Locale
    currency: str
    charts: ClassVar[Charts]

    @property
    def units(self) -> UnitSystem:
        return self.locale.system

    def of(self, result: R) -> Self:
        """The same page for another result of its member."""
        return replace(self, result=result)

    # Its line in a list or a table

    @abstractmethod
    def listed(self) -> tuple[str, float | None, str]:
        """What stands for its section, its concrete class and its bars."""

    @abstractmethod
    def design_in_words(self) -> str: ...

    def cells(self) -> dict[Heading, Cell]:
        """A table takes those that it has headings for. Each kind adds its section and its length."""
        result, member = self.result, self.result.member
        return {
            headings.NAME: member.name,
            headings.COUNT: member.count,
            headings.GROUP: member.group,
            headings.CODE: member.code,
            headings.CARBON: result.carbon,
            headings.WARNINGS: result.notices,
            **verdict_cells(result, result.status),
            **cost_cells(result),
        }

    @abstractmethod
    def bill(self) -> Iterable[BillLine]:
        """For one of it, in the materials that `ByMaterial` names."""

    # Its parts on a screen

    def verdict(self) -> Verdict:
        result = self.result
        design = self.design_in_words()
        return Verdict(result.name, result.status, result.governing, result.notices, design, result.member.code)

    def opening(self) -> list[Block]:
        """The verdict, never without its warnings."""
        hints = (Paragraph(self.locale.tell(hint), "small") for hint in self.result.hints)
        return [self.verdict(), Warnings(self.result.notices), *hints]

    def cost(self) -> Facts:
        result = self.result
        facts = [f"Cost {words.money(result.costs.total, self.currency)}"]
        for material, cost, amount in zip(result.costs._fields, result.costs, result.amounts, strict=True):
            sign = "=" if len(facts) == 1 else "+"
            if amount and material == "labour":
                facts.append(f"{sign} labour {words.amount(cost)}")
            elif amount:
                quantity = shown(amount, _MEASURED_IN.get(material, "kg"), self.units, 3)
                facts.append(f"{sign} {material} {words.amount(cost)} ({quantity})")
        return Facts([*facts, f"· {words.amount(result.carbon)} kgCO2e"], gap=" ")

    def not_checked(self) -> Paragraph:
        return Paragraph(f"Not checked: {'; '.join(self.basis().not_checked)}.", "small")

    @abstractmethod
    def checks(self) -> list[Block]:
        """With its verdict and its cost."""

    @property
    def is_worked_out(self) -> bool:
        """Whether it has a chart and a calculation."""
        return self.result.is_sized

    @property
    @abstractmethod
    def loads(self) -> Sequence[str]:
        """Those that a chart or a calculation can be for."""

    @property
    def usual_load(self) -> str:
        return self.result.leading_load or self.loads[0]

    def usual_view(self, load: str | None) -> str:
        """The one of its `charts` that says most about this load."""
        return self.charts.names[0]

    @abstractmethod
    def chart(self, view: str, load: str | None) -> Chart: ...

    @abstractmethod
    def section(self) -> list[Block]:
        """Empty if it has none to show."""

    @abstractmethod
    def calculation(self, load: str | None) -> list[Block]:
        """Under this load, or the usual one."""

    # Beside what its searches found, by method and with its own method first

    def choices(self, optima: Mapping[str, Optimum[R]]) -> list[Option[R]]:
        return []

    @abstractmethod
    def options(self, optima: Mapping[str, Optimum[R]], chosen: int | None) -> list[Block]:
        """With the cursor on one of the `choices`, or on none."""

    # Whole

    @abstractmethod
    def printout(self, with_steps: bool) -> list[Block]:
        """What `cfttui check` prints."""

    @abstractmethod
    def proposal(self, optimum: Optimum[R], in_detail: bool) -> list[Block]:
        """What `cfttui optimize` prints. This is the present design's page; `of` gives the optimum's."""

    @abstractmethod
    def basis(self) -> Basis: ...

    @abstractmethod
    def chapter(self) -> Iterable[Block]:
        """Its part of the calculation report."""

    @abstractmethod
    def as_json(self) -> Json:
        """Unrounded. Scripts depend on these names."""

    def optimum_as_json(self, optimum: Optimum[R]) -> Json:
        """On the page of the optimum's own result."""
        return self.as_json()


def gathered_warnings(results: Iterable[Result], locale: Locale) -> list[Notice]:
    """Each once, after the members that have it."""
    holders: dict[str, list[str]] = {}
    for result in results:
        for each in result.notices:
            holders.setdefault(locale.tell(each), []).append(result.name)
    return [Notice("{0}: {1}", (words.listed(names, MOST_NAMED), warning)) for warning, names in holders.items()]


def verdict_cells(totals: Totals, status: str) -> dict[Heading, Cell]:
    cells: dict[Heading, Cell] = {headings.STATUS: Named(words.VERDICTS[status], status)}
    if governing := totals.governing:
        cells[headings.RATIO] = governing.ratio
        cells[headings.GOVERNS] = Named(governing.title, governing.id)
    return cells


def cost_cells(totals: Totals) -> dict[Heading, Cell]:
    by_material = zip(headings.COST_BY_MATERIAL, totals.costs, strict=True)
    return {headings.COST: totals.cost, **{heading: cost or None for heading, cost in by_material}}


def totals_as_json(totals: Totals) -> Json:
    governing = totals.governing
    return {
        "cost": totals.cost,
        "carbon_kgCO2e": totals.carbon,
        "utilization": finite(totals.utilization),
        "governing": {"check": governing.id, "load": governing.load} if governing else None,
    }


def checks_as_json(totals: Totals) -> list[Json]:
    return [
        {"id": c.id, "kind": c.kind, "clause": c.clause, "load": c.load, "ratio": finite(c.ratio), "ok": c.ok}
        for c in totals.checks
    ]
