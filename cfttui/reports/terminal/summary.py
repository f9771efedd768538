"""A line for each member."""

from collections import Counter
from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.members.page import gathered_warnings
from cfttui.members.registry import page_of
from cfttui.members.result import Result, total_cost
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.pages.locale import Locale
from cfttui.reports.terminal import parts


def summary(project: Project, results: Sequence[Result], before: Sequence[Result] = ()) -> RenderableType:
    """With `before`, the present designs, it also shows what each new one saves."""
    present = {result.name: result.cost for result in before}
    rows = [_row(project, result, present.get(result.name)) for result in results]
    headings = ("Name", "Section", "fck", "Bars", "Status", "Ratio", "Governs", "Cost", "Saves")
    return Group(parts.table(headings, rows, right=("fck", "Ratio", "Cost", "Saves")), "", totals(project, results))


def _row(project: Project, result: Result, cost_before: float | None) -> list[parts.Cell]:
    governing, found = result.governing, result.status != "infeasible"
    name = f"{result.name} ×{result.count}" if result.count > 1 else result.name
    section, fck, bars = page_of(result, project).listed() if found else ("", None, "")
    use = (words.ratio(governing.ratio), governing.title) if governing else ("", "")
    costs = (words.amount(result.cost), words.saving(cost_before, result.cost)) if found else ("", "")
    return [name, section, words.strength(fck, project.units), bars, parts.verdict(result), *use, *costs]


def totals(project: Project, results: Sequence[Result]) -> Text:
    statuses: Counter[str] = Counter(result.status for result in results)
    wording = {"pass": "pass", "fail": "FAIL", "unsized": "unsized", "infeasible": "with no feasible design"}
    counts = ", ".join(f"{statuses[status]} {word}" for status, word in wording.items() if statuses[status])
    cost = words.money(total_cost(results), project.rates.prices.currency)
    designed = statuses["pass"] + statuses["fail"]
    scope = f", of the {designed} with a design" if designed < len(results) else ""
    total = f" Total cost {cost}{scope}." if designed else ""
    return parts.text(f"{words.counted(result.kind for result in results)}: {counts or 'nothing to check'}.{total}")


def all_warnings(results: Sequence[Result]) -> list[RenderableType]:
    return parts.warnings(gathered_warnings(results, Locale()))
