"""A page as the few elements that each format of document draws, all in its language."""

from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from itertools import chain
from typing import NamedTuple

from cfttui.maths.formulas import Step
from cfttui.model.units import shown
from cfttui.pages import blocks, words
from cfttui.pages.blocks import Block, Page
from cfttui.pages.grid import Grid, TextTable
from cfttui.pages.locale import Locale

PROGRAM = f"cfttui {version('cfttui')}"
SMALLEST_TITLE = 3


class StepRow(NamedTuple):
    symbol: str
    meaning: str
    working: Sequence[str]
    """The formula, its condition and its numbers, a line each."""
    value: str
    clause: str


class Steps(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[StepRow]


Element = blocks.Title | blocks.Paragraph | blocks.Bullets | TextTable | blocks.Pictures | Steps


class Document(NamedTuple):
    title: str
    footer: str
    locale: Locale
    elements: Iterable[Element]


def laid_out(page: Page, locale: Locale) -> Document:
    body = (element for block in page.blocks for element in _elements(block, locale))
    return Document(page.title, f"{page.title} · {PROGRAM}", locale, chain([blocks.Title(1, page.title)], body))


def _elements(block: Block, locale: Locale) -> Iterator[Element]:
    match block:
        case blocks.Title():
            yield block._replace(level=min(block.level, SMALLEST_TITLE))
        case blocks.Paragraph() | blocks.Bullets() | TextTable():
            yield block
        case blocks.Warnings():
            yield from (blocks.Paragraph(locale.tell(notice), "warning") for notice in block.notices)
        case blocks.Facts():
            yield blocks.Paragraph(block.gap.join(block.items))
        case blocks.Verdict():
            yield _verdict(block, locale)
        case blocks.Checks():
            yield locale.grid(block.grid())
        case Grid():
            yield locale.grid(block)
        case blocks.Pictures():
            yield block._replace(charts=[locale.chart(chart) for chart in block.charts])
        case blocks.CrossSection():
            yield blocks.Pictures(block.drawing)
            yield from _elements(block.beside, locale)
        case blocks.Calculation():
            headings = [locale.say(heading) for heading in ("Quantity", "Formula", "Value", "Clause")]
            for chapter in block.chapters:
                topic = f"{locale.say(chapter.topic)} {words.printable(chapter.member)}".strip()
                yield blocks.Title(3, locale.say("{0} under load {1}", topic, chapter.load) if chapter.load else topic)
                yield Steps(headings, [_step_row(step, locale) for step in chapter.steps])


def _verdict(verdict: blocks.Verdict, locale: Locale) -> blocks.Paragraph:
    governing = verdict.governing
    if governing is None or verdict.status == "unsized":
        return blocks.Paragraph(locale.say("NOT CHECKED: it is not sized."), "fail")
    values = locale.say(governing.title), governing.clause, locale.figures(words.ratio(governing.ratio))
    if verdict.status == "pass":
        return blocks.Paragraph(locale.say("PASSES: {0} ({1}) governs, at {2}.", *values), "pass")
    return blocks.Paragraph(locale.say("FAILS: {0} ({1}) governs, at {2}.", *values), "fail")


def _step_row(step: Step, locale: Locale) -> StepRow:
    working = [locale.figures(step.formula)] if step.formula else []
    if step.condition:
        working.append(locale.say("as {0}", locale.figures(step.condition)))
    if step.numbers:
        mark = " (SI)" if locale.system == "US" and step.in_si else ""
        working.append(locale.figures(f"= {step.numbers}") + mark)
    value = locale.figures(shown(step.value, step.label.unit, locale.system, figures=5))
    return StepRow(step.symbols, locale.say(step.label.meaning), working, value, step.label.clause)


class Output(bytes):
    """A file's content, with what its writer could not put into it."""

    warnings: Sequence[str] = ()
