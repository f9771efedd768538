"""Lists to choose a field's value from."""

from rich.text import Text

from cfttui.members.registry import kind_of
from cfttui.model.grades import END_CONDITIONS
from cfttui.model.member import Member
from cfttui.model.project import Project
from cfttui.model.units import plain
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.tui.dialogs import Item, Picker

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
    names = [kind.describe(result.member.design, project.units) for result in results]
    width = 1 + max([USUAL_WIDTH, *map(len, names)])

    def line(name: str, verdict: Text, ratio: str, check: str, cost: str) -> Text:
        """Long names leave no room for the check."""
        verdict.pad_right(5 - verdict.cell_len)
        governs = f" {check:<12}" if width <= 46 else ""
        return Text.assemble(f"{name:<{width}}", verdict, f"{ratio:>5}", governs, f"{cost:>9}")

    items = []
    for name, result in zip(names, results, strict=True):
        if check := result.governing:
            text = line(name, parts.verdict(result), words.ratio(check.ratio), check.title, words.amount(result.cost))
            items.append(Item(text, result.member))
    headings = line("Section", Text("Use"), "", "Governs", "Cost").plain
    return Picker(f"Sections for {member.name}, cheapest passing first", items, headings)
