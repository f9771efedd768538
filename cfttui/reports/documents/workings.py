"""The verdict and the steps of a calculation, as a report gives them."""

from collections.abc import Iterator, Sequence

from cfttui.maths.formulas import Step
from cfttui.members.column.calculation import Chapter
from cfttui.members.result import Result
from cfttui.model.units import shown
from cfttui.pages import words
from cfttui.pages.locale import Locale
from cfttui.reports.documents.blocks import Block, Paragraph, StepRow, Steps, Title


def verdict(result: Result, locale: Locale) -> Iterator[Block]:
    """With its warnings."""
    if (governing := result.governing) and result.status != "unsized":
        template = (
            "PASSES: {0} ({1}) governs, at {2}." if result.status == "pass" else "FAILS: {0} ({1}) governs, at {2}."
        )
        ratio = locale.figures(words.ratio(governing.ratio))
        yield Paragraph(locale.say(template, locale.say(governing.title), governing.clause, ratio), result.status)
    else:
        yield Paragraph(locale.say("NOT CHECKED: it is not sized."), "fail")
    yield from (Paragraph(locale.tell(notice), "warning") for notice in result.notices)


def chapters(calculation: Sequence[Chapter], locale: Locale) -> Iterator[Block]:
    for chapter in calculation:
        topic = f"{locale.say(chapter.topic)} {words.printable(chapter.member)}".strip()
        yield Title(3, locale.say("{0} under load {1}", topic, chapter.load) if chapter.load else topic)
        yield steps_table(chapter.steps, locale)


def steps_table(steps: Sequence[Step], locale: Locale) -> Steps:
    def row(step: Step) -> StepRow:
        label = step.label
        working = (
            locale.figures(step.formula),
            locale.say("as {0}", locale.figures(step.condition)) if step.condition else "",
            locale.figures(f"= {step.numbers}") + " (SI)" * (locale.system == "US" and step.in_si)
            if step.numbers
            else "",
        )
        value = locale.figures(shown(step.value, label.unit, locale.system, figures=5))
        return StepRow(step.symbols, locale.say(label.meaning), list(filter(None, working)), value, label.clause)

    return Steps(list(map(locale.say, ("Quantity", "Formula", "Value", "Clause"))), list(map(row, steps)))
