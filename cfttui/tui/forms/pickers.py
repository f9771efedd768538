"""Lists to choose a field's value from."""

from collections.abc import Sequence
from typing import TypeVar

from rich.text import Text

from cfttui.building.picking import Trial
from cfttui.members.registry import kind_of
from cfttui.members.result import Result
from cfttui.model.grades import END_CONDITIONS
from cfttui.model.member import Member
from cfttui.model.project import Project
from cfttui.model.units import plain
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.tui.dialogs import Item, Picker

T = TypeVar("T")
USUAL_WIDTH = 40
_ALSO_CALLED = {"fixed-free": "cantilever", "fixed-guided": "sways", "pinned-guided": "sways"}


def end_condition_picker() -> Picker[str]:
    items = []
    for name, k in END_CONDITIONS.items():
        items.append(Item(Text(f"{name:<16}K = {plain(k):<6}{_ALSO_CALLED.get(name, '')}"), name))
    return Picker("End conditions", items)


def section_picker(member: Member, project: Project) -> Picker[Member] | None:
    """It gives the member with the section chosen. None for a kind that has no catalogue."""
    kind = kind_of(member)
    if (results := kind.every_section(member, project.rates)) is None:
        return None
    rows = [(kind.describe(each.member.design, project.units), each, each.cost, each.member) for each in results]
    return _picker(f"Sections for {member.name}, cheapest passing first", rows)


def lift_picker(found: Sequence[Trial], count: int, project: Project) -> Picker[Trial]:
    rows = [
        (words.printable(next(iter(each.designs.values())).label(project.units)), each.worst, each.cost, each)
        for each in found
    ]
    return _picker(f"Sections for {words.plural(count, 'column')} of a lift, each at its worst", rows)


def _picker(heading: str, rows: Sequence[tuple[str, Result, float | None, T]]) -> Picker[T]:
    """Each row has a name, a result, a cost and what it gives."""
    width = 1 + max([USUAL_WIDTH, *(len(name) for name, *_ in rows)])

    def line(name: str, verdict: Text, ratio: str, check: str, cost: str) -> Text:
        """Long names leave no room for the check."""
        verdict.pad_right(5 - verdict.cell_len)
        governs = f" {check:<13}" if width <= 46 else ""
        return Text.assemble(f"{name:<{width}}", verdict, f"{ratio:>5}", governs, f"{cost:>8}")

    items = []
    for name, result, cost, value in rows:
        if check := result.governing:
            items.append(
                Item(
                    line(name, parts.verdict(result), words.ratio(check.ratio), check.title, words.amount(cost)), value
                )
            )
    return Picker(heading, items, line("Section", Text("Use"), "", "Governs", "Cost").plain)
