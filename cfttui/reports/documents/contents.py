"""What the calculation report says."""

from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.metadata import version

from cfttui.codes.nbr6118 import columns, frames
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import Edition
from cfttui.members.column.calculation import calculation, deciding_loads, drawing
from cfttui.members.column.charts import interaction_chart, usual_view
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.members.result import total_cost
from cfttui.model.prices import Prices
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.pages.locale import Locale
from cfttui.reports import tables
from cfttui.reports.documents.blocks import Block, Bullets, Document, Paragraph, Pictures, Title
from cfttui.reports.documents.inputs import input_table, price_table
from cfttui.reports.documents.structures import structure_chapter
from cfttui.reports.documents.workings import chapters, verdict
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
    project: Project, results: Sequence[ColumnResult | StructureResult], locale: Locale, progress: Progress
) -> Document:
    title = locale.say("Calculation report: {0}", project.name)
    program = f"cfttui {version('cfttui')}"

    def blocks() -> Iterator[Block]:
        yield from _front_matter(project, results, locale, title, program)
        for done, result in enumerate(results):
            progress(done / len(results))
            yield from (
                _column(result, locale) if isinstance(result, ColumnResult) else structure_chapter(result, locale)
            )

    return Document(title, f"{title} · {program}", locale, blocks())


def _front_matter(
    project: Project, results: Sequence[ColumnResult | StructureResult], locale: Locale, title: str, program: str
) -> Iterator[Block]:
    yield Title(1, title)
    yield Paragraph(
        locale.say(
            "Made with {0}. Its rules were implemented from secondary sources: the engineer who signs this report "
            "must check them against the standards.",
            program,
        )
    )
    yield from _summary(project, results, locale)
    yield Title(2, locale.say("Standards and assumptions"))
    for standard in dict.fromkeys(
        standard_for(result.column) for result in results if isinstance(result, ColumnResult)
    ):
        yield from _basis(
            standard.edition, standard.assumptions, standard.not_checked, FAMILIES[standard.type].title, locale
        )
    for kind in dict.fromkeys(result.kind for result in results if isinstance(result, StructureResult)):
        yield from _basis(columns.EDITION, frames.assumptions(kind), frames.not_checked(kind), f"{kind}s", locale)
    yield Paragraph(
        locale.say("Compression is positive. Mx bends the depth h. Equal signs of end moments mean single curvature.")
    )
    yield Paragraph(locale.say("A check passes when its ratio is at most 1."))
    yield Paragraph(locale.say(words.NUMBERS_IN[locale.system]))
    yield from _quantities(project, results, locale)


def _summary(project: Project, results: Sequence[ColumnResult | StructureResult], locale: Locale) -> Iterator[Block]:
    statuses = Counter(result.status for result in results)
    yield Title(2, locale.say("Summary"))
    yield Paragraph(
        locale.say("Pass: {0}. Fail: {1}. Not sized: {2}.", statuses["pass"], statuses["fail"], statuses["unsized"]),
        "pass" if statuses["pass"] == len(results) else "fail",
    )
    if results:
        yield locale.grid(tables.schedule(results).without(*_SUMMARY_LEAVES_OUT))
    if warned := [result.name for result in results if result.notices]:
        yield Paragraph(locale.say("With warnings: {0}", ", ".join(warned)), "warning")
    cost = locale.figures(words.money(total_cost(results), project.rates.prices.currency))
    yield Paragraph(locale.say("The table's costs are for one member. Total cost: {0}.", cost))


def _basis(
    edition: Edition, assumptions: Sequence[str], left_out: Sequence[str], subject: str, locale: Locale
) -> Iterator[Block]:
    yield Title(3, f"{edition.title}: {locale.say(subject)}")
    superseded = [locale.say("This edition has been superseded by {0}.", edition.superseded_by)] * bool(
        edition.superseded_by
    )
    not_checked = locale.say("Not checked: {0}.", "; ".join(map(locale.say, left_out)))
    yield Bullets([*superseded, *map(locale.say, assumptions), not_checked])


def _quantities(project: Project, results: Sequence[ColumnResult | StructureResult], locale: Locale) -> Iterator[Block]:
    page = bill_page(results, locale.system)
    yield Title(2, locale.say("Bill of quantities"))
    yield locale.grid(page.grid)
    yield from (Paragraph(locale.tell(note), "warning") for note in page.notes)
    yield Paragraph(locale.say("Quantities are net: no waste, laps or connections. Carbon is indicative."), "small")
    yield price_table(project.rates.prices, locale)
    if project.rates.prices == Prices():
        yield Paragraph(
            locale.say("These are the built-in sample prices: materials of 2017, formwork of 2021."), "warning"
        )


def _column(result: ColumnResult, locale: Locale) -> Iterator[Block]:
    column, governing = result.column, result.governing
    yield Title(2, locale.say("Column {0}", column.name), new_page=True)
    yield from verdict(result, locale)
    yield from (Paragraph(locale.tell(hint), "small") for hint in result.hints)
    yield Title(3, locale.say("Inputs"))
    yield input_table(column, locale)
    if column.actions:
        source = standard_for(column).edition.load_factors.source
        yield Title(3, locale.say("Characteristic actions, combined to {0}", source))
        yield locale.grid(tables.actions(column))
    yield Title(3, locale.say("Design loads"))
    yield locale.grid(tables.loads(column))
    if not governing:
        return
    yield Title(3, locale.say("Checks"))
    yield locale.grid(tables.checks(result))
    if result.labels:
        yield Bullets([f"{locale.say(figure.meaning)}: {locale.say(label)}" for figure, label in result.labels])
    yield Pictures(drawing(column), [locale.chart(interaction_chart(result, usual_view(result), None, locale.system))])
    yield from chapters(calculation(column, deciding_loads(result), locale.system), locale)
