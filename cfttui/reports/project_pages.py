"""The pages of a whole project: its calculation report, and its schedule, which has a line for each member."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cfttui.building import page as building_page
from cfttui.building.check import BuildingResult, check_building
from cfttui.members.page import Basis, MemberPage
from cfttui.members.registry import page_of
from cfttui.members.result import Result, total_cost
from cfttui.model.keys import keys_of
from cfttui.model.prices import Prices
from cfttui.model.project import Project
from cfttui.pages import headings, words
from cfttui.pages.blocks import Block, Bullets, Page, Paragraph, Title
from cfttui.pages.grid import Grid, Row, TextTable
from cfttui.pages.headings import AREA, COST, MASS, VOLUME
from cfttui.pages.locale import Locale
from cfttui.reports.documents.layout import PROGRAM
from cfttui.search.problem import Progress
from cfttui.studies.bill import bill_page, bill_table

PAGE_WIDTH = 112
"""About so many characters of a table fit across a document."""
_AMOUNTS = (
    MASS._replace(key="steel_kg", title="Steel"),
    MASS._replace(key="bars_kg", title="Bars"),
    VOLUME._replace(key="concrete_m3", title="Concrete"),
    AREA._replace(key="formwork_m2", title="Formwork"),
    MASS._replace(key="stirrups_kg", title="Stirrups"),
    MASS._replace(key="ties_kg", title="Ties"),
)
_TOTAL_COST = COST._replace(key="total_cost", title="Total cost")
_MEMBER = (headings.NAME, headings.COUNT, headings.GROUP, headings.CODE, headings.LENGTH, headings.FY)
_SCHEDULE = (*_MEMBER, *headings.DESIGN, *_AMOUNTS, _TOTAL_COST, headings.STIRRUPS)
_SUMMARY = (headings.NAME, headings.COUNT, headings.CODE, headings.LENGTH, *headings.SHORT_DESIGN, headings.STIRRUPS)


def calculation_report(results: Sequence[Result], project: Project, locale: Locale, progress: Progress) -> Page:
    """A summary, the standards and the bill, then each member's chapter. Its blocks are made as they are written."""
    pages, say = [page_of(result, project, locale.language) for result in results], locale.say

    def blocks() -> Iterator[Block]:
        template = (
            "Made with {0}. Its rules were implemented from secondary sources: the engineer who signs this report "
            "must check them against the standards."
        )
        yield Paragraph(say(template, PROGRAM))
        building = check_building(project, results)
        yield from _summary(pages, project, locale, building)
        if building and building.marks:
            yield Title(2, say("Column schedule"), new_page=True)
            yield from building_page.schedule_page(building, project.name, locale, PAGE_WIDTH).blocks
        yield Title(2, say("Standards and assumptions"))
        bases = (page.basis() for page in pages)
        for basis in {(each.edition.name, each.covers, each.not_checked): each for each in bases}.values():
            yield from _basis(basis, locale)
        signs = say("Compression is positive. Mx bends the depth h. Equal signs of end moments mean single curvature.")
        yield Paragraph(signs)
        yield Paragraph(say("A check passes when its ratio is at most 1."))
        yield Paragraph(say(words.NUMBERS_IN[locale.system]))
        yield from _quantities(results, project, locale)
        for done, page in enumerate(pages):
            progress(done / len(pages))
            yield from page.chapter()

    return Page(say("Calculation report: {0}", project.name), blocks())


def _summary(
    pages: Sequence[MemberPage[Result]], project: Project, locale: Locale, building: BuildingResult | None
) -> Iterator[Block]:
    results = [page.result for page in pages]
    statuses = Counter(result.status for result in results)
    yield Title(2, locale.say("Summary"))
    tally = locale.say("Pass: {0}. Fail: {1}. Not sized: {2}.", statuses["pass"], statuses["fail"], statuses["unsized"])
    yield Paragraph(tally, "pass" if statuses["pass"] == len(results) else "fail")
    if building:
        yield from building_page.summary(building, locale)
    if pages:
        yield Grid.of(_SUMMARY, (page.cells() for page in pages))
    if warned := [result.name for result in results if result.notices]:
        yield Paragraph(locale.say("With warnings: {0}", ", ".join(warned)), "warning")
    cost = locale.figures(words.money(total_cost(results), project.rates.prices.currency))
    yield Paragraph(locale.say("The table's costs are for one member. Total cost: {0}.", cost))


def _basis(basis: Basis, locale: Locale) -> Iterator[Block]:
    edition, say = basis.edition, locale.say
    items = [*map(say, basis.assumptions), say("Not checked: {0}.", "; ".join(map(say, basis.not_checked)))]
    if edition.superseded_by:
        items.insert(0, say("This edition has been superseded by {0}.", edition.superseded_by))
    yield Title(3, f"{edition.title}: {say(basis.covers)}")
    yield Bullets(items)


def _quantities(results: Sequence[Result], project: Project, locale: Locale) -> Iterator[Block]:
    prices, say = project.rates.prices, locale.say
    yield Title(2, say("Bill of quantities"))
    yield from bill_page(results, project).blocks
    yield Paragraph(say("Quantities are net: no waste, laps or connections. Carbon is indicative."), "small")
    rows = []
    for name, key in keys_of(Prices).items():
        if name != "currency" and (getattr(prices, name) or name in prices.given) and not prices.unpriced([name]):
            rows.append([say(key.help), locale.figures(key.kind.show(getattr(prices, name)))])
    yield TextTable([say("Prices"), words.printable(prices.currency)], rows, [False, False])
    if prices == Prices():
        yield Paragraph(say("These are the built-in sample prices: materials of 2017, formwork of 2021."), "warning")


def schedule(results: Sequence[Result], project: Project) -> Grid:
    """Quantities and costs are for one member, but for the total cost."""

    def row(result: Result) -> Row:
        amounts = {heading: amount or None for heading, amount in zip(_AMOUNTS, result.amounts, strict=False)}
        return page_of(result, project).cells() | amounts | {_TOTAL_COST: result.costs.total * result.count or None}

    place = (headings.LINE, headings.STOREY) if any(column.line or column.storey for column in project.columns) else ()
    return Grid.of((*_SCHEDULE, *place), map(row, results), "Schedule")


def schedule_page(results: Sequence[Result], project: Project, locale: Locale) -> Page:
    building = check_building(project, results)
    of_building = building_page.schedule_page(building, project.name, locale).tables if building else []
    return Page(
        project.name,
        [schedule(results, project), replace(bill_table(results, project), name="Quantities"), *of_building],
    )
