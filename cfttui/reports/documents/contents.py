"""What the calculation report says."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from cfttui.codes.nbr6118 import columns, frames
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import Standard
from cfttui.design.calculation import calculation, deciding_loads, drawing
from cfttui.design.results import ColumnResult, total_cost
from cfttui.design.structures.results import StructureResult
from cfttui.model.prices import Prices
from cfttui.model.project import Project
from cfttui.reports import tables, words
from cfttui.reports.documents.blocks import Block, Bullets, Document, Paragraph, Pictures, Title
from cfttui.reports.documents.inputs import input_table, price_table
from cfttui.reports.documents.structures import structure_chapter
from cfttui.reports.documents.workings import chapters, verdict
from cfttui.reports.interaction import interaction_chart, usual_view
from cfttui.reports.language import Voice
from cfttui.reports.studies import bill_page
from cfttui.search.problem import Progress
from cfttui.sections.families import FAMILIES

_SUMMARY_LEAVES_OUT = (
    "group",
    "fy_MPa",
    "carbon_kgCO2e",
    "steel_kg",
    "bars_kg",
    "concrete_m3",
    "formwork_m2",
    "stirrups_kg",
    "ties_kg",
    "total_cost",
    "warnings",
)


def calculation_report(
    project: Project, results: Sequence[ColumnResult | StructureResult], voice: Voice, progress: Progress
) -> Document:
    title = voice.say("Calculation report: {0}", project.name)
    program = f"cfttui {version('cfttui')}"

    def blocks() -> Iterator[Block]:
        yield from _front_matter(project, results, voice, title, program)
        for done, result in enumerate(results):
            progress(done / len(results))
            yield from _column(result, voice) if isinstance(result, ColumnResult) else structure_chapter(result, voice)

    return Document(title, f"{title} · {program}", voice, blocks())


def _front_matter(
    project: Project, results: Sequence[ColumnResult | StructureResult], voice: Voice, title: str, program: str
) -> Iterator[Block]:
    yield Title(1, title)
    yield Paragraph(
        voice.say(
            "Made with {0}. Its rules were implemented from secondary sources: the engineer who signs this report "
            "must check them against the standards.",
            program,
        )
    )
    yield from _summary(project, results, voice)
    yield Title(2, voice.say("Standards and assumptions"))
    for standard in dict.fromkeys(
        standard_for(result.column) for result in results if isinstance(result, ColumnResult)
    ):
        yield from _basis(standard, FAMILIES[standard.type].title, voice)
    for kind in dict.fromkeys(result.kind for result in results if isinstance(result, StructureResult)):
        own = replace(columns.STANDARD, assumptions=frames.assumptions(kind), not_checked=frames.not_checked(kind))
        yield from _basis(own, f"{kind}s", voice)
    yield Paragraph(
        voice.say("Compression is positive. Mx bends the depth h. Equal signs of end moments mean single curvature.")
    )
    yield Paragraph(voice.say("A check passes when its ratio is at most 1."))
    yield Paragraph(voice.say(words.NUMBERS_IN[voice.system]))
    yield from _quantities(project, results, voice)


def _summary(project: Project, results: Sequence[ColumnResult | StructureResult], voice: Voice) -> Iterator[Block]:
    statuses = Counter(result.status for result in results)
    yield Title(2, voice.say("Summary"))
    yield Paragraph(
        voice.say("Pass: {0}. Fail: {1}. Not sized: {2}.", statuses["pass"], statuses["fail"], statuses["unsized"]),
        "pass" if statuses["pass"] == len(results) else "fail",
    )
    if results:
        yield voice.grid(tables.schedule(results).without(*_SUMMARY_LEAVES_OUT))
    if warned := [result.name for result in results if result.notices]:
        yield Paragraph(voice.say("With warnings: {0}", ", ".join(warned)), "warning")
    cost = voice.figures(words.money(total_cost(results), project.rates.prices.currency))
    yield Paragraph(voice.say("The table's costs are for one member. Total cost: {0}.", cost))


def _basis(standard: Standard[Any], subject: str, voice: Voice) -> Iterator[Block]:
    edition = standard.edition
    yield Title(3, f"{edition.title}: {voice.say(subject)}")
    superseded = [voice.say("This edition has been superseded by {0}.", edition.superseded_by)] * bool(
        edition.superseded_by
    )
    not_checked = voice.say("Not checked: {0}.", "; ".join(map(voice.say, standard.not_checked)))
    yield Bullets([*superseded, *map(voice.say, standard.assumptions), not_checked])


def _quantities(project: Project, results: Sequence[ColumnResult | StructureResult], voice: Voice) -> Iterator[Block]:
    page = bill_page(results, voice.system)
    yield Title(2, voice.say("Bill of quantities"))
    yield voice.grid(page.grid)
    yield from (Paragraph(voice.tell(note), "warning") for note in page.notes)
    yield Paragraph(voice.say("Quantities are net: no waste, laps or connections. Carbon is indicative."), "small")
    yield price_table(project.rates.prices, voice)
    if project.rates.prices == Prices():
        yield Paragraph(
            voice.say("These are the built-in sample prices: materials of 2017, formwork of 2021."), "warning"
        )


def _column(result: ColumnResult, voice: Voice) -> Iterator[Block]:
    column, governing = result.column, result.governing
    yield Title(2, voice.say("Column {0}", column.name), new_page=True)
    yield from verdict(result, voice)
    yield from (Paragraph(voice.tell(hint), "small") for hint in result.hints)
    yield Title(3, voice.say("Inputs"))
    yield input_table(column, voice)
    if column.actions:
        source = standard_for(column).edition.load_factors.source
        yield Title(3, voice.say("Characteristic actions, combined to {0}", source))
        yield voice.grid(tables.actions(column))
    yield Title(3, voice.say("Design loads"))
    yield voice.grid(tables.loads(column))
    if not governing:
        return
    yield Title(3, voice.say("Checks"))
    yield voice.grid(tables.checks(result))
    if result.labels:
        yield Bullets([f"{voice.say(figure.meaning)}: {voice.say(label)}" for figure, label in result.labels])
    yield Pictures(drawing(column), [voice.chart(interaction_chart(result, usual_view(result), None, voice.system))])
    yield from chapters(calculation(column, deciding_loads(result), voice.system), voice)
