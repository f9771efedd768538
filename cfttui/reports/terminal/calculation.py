"""A calculation, step by step."""

from collections.abc import Callable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.maths.formulas import Step
from cfttui.model.units import UnitSystem, shown
from cfttui.pages import words
from cfttui.pages.blocks import Chapter
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.ascii import spelled_out


def calculation_view(
    chapters: Sequence[Chapter], system: UnitSystem = "SI", ascii_only: bool = False
) -> RenderableType:
    spell: Callable[[str], str] = spelled_out if ascii_only else str
    lines: list[Text] = []
    for chapter in chapters:
        title = f"{chapter.topic} {chapter.member}".strip()
        lines.append(parts.text(f"{title} under {chapter.load}" if chapter.load else title, "bold underline"))
        for step in chapter.steps:
            lines += _lines(step, system, spell)
        lines.append(Text())
    return Group(Text("\n").join(lines), Text(words.NUMBERS_IN[system], "dim"))


def _lines(step: Step, system: UnitSystem, spell: Callable[[str], str]) -> Iterator[Text]:
    label = step.label
    value = shown(step.value, label.unit, system, figures=5)
    yield Text.assemble(
        (spell(f"{step.symbols} = {value}"), "bold"),
        f"  {label.meaning}",
        (f"  [{label.clause}]" if label.clause else "", "cyan"),
    )
    if step.formula:
        yield Text(f"  = {spell(step.formula)}" + (f",  as {spell(step.condition)}" if step.condition else ""))
        if step.numbers:
            yield Text(f"  = {spell(step.numbers)}" + ("  (SI)" if system == "US" and step.in_si else ""), "dim")
    elif step.condition:
        yield Text(f"  as {spell(step.condition)}")
