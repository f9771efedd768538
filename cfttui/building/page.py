"""The column schedule, with marks across and storeys down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from itertools import groupby

from cfttui.building.check import BuildingResult
from cfttui.building.marks import Cell as MarkCell
from cfttui.building.marks import Mark, built
from cfttui.members.page import gathered_warnings
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.model.units import rounded, shown, unit
from cfttui.pages import headings, words
from cfttui.pages.blocks import Block, Checks, Gap, Page, Paragraph, Warnings
from cfttui.pages.grid import Cell, Grid, Heading, Named, Row
from cfttui.pages.locale import Locale

_HEIGHT = Heading("height_m", "Height", rounded, "m")
_SPLICE = Heading("splice", "At foot", words=True)
_LINES = Heading("lines", "Lines")
_FROM, _TO = Heading("from", "From"), Heading("to", "To")
_STEEL = Heading("steel", "Steel")
_PIECES = Heading("pieces", "Pieces", str)
_OF_A_STOREY = (headings.STOREY, _HEIGHT, _SPLICE, headings.FCK)
_OF_A_MARK = (
    headings.SECTION,
    headings.LENGTH,
    headings.FCK,
    headings.BARS,
    headings.STIRRUPS,
    headings.RATIO,
    headings.STATUS,
)


def storey_classes(columns: Sequence[Column]) -> dict[str | None, float]:
    """Of the storeys whose columns all have one."""
    classes: dict[str | None, set[float]] = {}
    for column in columns:
        if column.fck_MPa and column.section:
            classes.setdefault(column.storey, set()).add(column.fck_MPa)
    return {storey: found.pop() for storey, found in classes.items() if len(found) == 1}


def _storey_rows(result: BuildingResult) -> dict[str | None, dict[Heading, Cell]]:
    """Top first."""
    building, shared = result.building, storey_classes(result.columns)
    rows: dict[str | None, dict[Heading, Cell]] = {}
    for floor, storey in reversed(list(enumerate(building.storeys))):
        splice = "splice" if floor and building.lifts[floor] != building.lifts[floor - 1] else None
        rows[storey.name] = dict(
            zip(_OF_A_STOREY, (storey.name, storey.height_m, splice, shared.get(storey.name)), strict=True)
        )
    return rows


def _cells(column: Column, worst: Result, storey: Row) -> dict[Heading, Cell]:
    """Only what the storey's own cells do not say."""
    cells: dict[Heading, Cell] = {headings.SECTION: column.design, headings.BARS: column.bars}
    if column.length_m != storey[_HEIGHT]:
        cells[headings.LENGTH] = column.length_m
    if column.section and not storey[headings.FCK]:
        cells[headings.FCK] = column.fck_MPa
    if column.stirrups:
        cells[headings.STIRRUPS] = (notice("ø{0} at {1} mm", *map(rounded, astuple(column.stirrups))),)
    if worst.governing:
        cells[headings.RATIO] = worst.governing.ratio
    if worst.status != "pass":
        cells[headings.STATUS] = Named(words.VERDICTS[worst.status], worst.status)
    return cells


def _in_words(cells: Row, locale: Locale) -> str:
    """In one cell, so that no ratio can be taken for the next mark's."""

    def said(heading: Heading) -> str:
        text = locale.cell(heading, cells.get(heading))
        return text and f"{text} {unit(heading.unit, locale.system).label}".rstrip()

    design, verdict = (filter(None, map(said, part)) for part in (_OF_A_MARK[:-2], _OF_A_MARK[-2:]))
    return f"{'; '.join(design)} ({' '.join(verdict)})".lstrip()


def schedule_grid(result: BuildingResult, marks: Sequence[Mark], in_words: Locale | None = None) -> Grid:
    """A mark has several columns, for a spreadsheet; or else one, `in_words`."""
    rows, across = _storey_rows(result), list(_OF_A_STOREY)
    for mark in marks:
        own = {heading: heading._replace(key=f"{mark.name}_{heading.key}") for heading in _OF_A_MARK}
        own[headings.SECTION] = own[headings.SECTION]._replace(title=f"{mark.name} ×{mark.members}")
        across += own.values()
        for cell in (cell for lift in mark.lifts for cell in lift):
            row = rows[cell[0].storey]
            cells = _cells(cell[0], result.worst_in(cell), row)
            if in_words:
                cells = {headings.SECTION: _in_words(cells, in_words)}
            row |= {own[heading]: value for heading, value in cells.items()}
    return Grid.of(across, rows.values(), "Building").compact()


def marks_grid(result: BuildingResult) -> Grid:
    rows: list[list[Cell]] = [[mark.name, mark.members, ", ".join(mark.lines)] for mark in result.marks]
    return Grid((headings.MARK, headings.COUNT, _LINES), rows, "Marks")


def pieces_grid(result: BuildingResult, locale: Locale) -> Grid:
    """A row for each lift of each mark, or for each stretch of it where its section changes. The mass is of one."""
    rows: list[list[Cell]] = []
    for mark in result.marks:
        for lift in mark.lifts:
            for cells in _stretches(lift):
                columns = [cell[0] for cell in cells]
                strongest = max(columns, key=lambda column: column.fy_MPa or 0)
                steel = strongest.grade or (strongest.fy_MPa and f"fy {shown(strongest.fy_MPa, 'MPa', locale.system)}")
                mass = sum(result.results[column.name].amounts.steel for column in columns)
                place = [mark.name, columns[0].storey, columns[-1].storey]
                length = sum(column.length_m for column in columns)
                rows.append([*place, columns[0].design, steel or None, length, built(cells[0]), mass or None])
    return Grid(
        (headings.MARK, _FROM, _TO, headings.SECTION, _STEEL, headings.LENGTH, _PIECES, headings.MASS), rows, "Pieces"
    )


def _stretches(lift: Sequence[MarkCell]) -> list[list[MarkCell]]:
    def outline(cell: MarkCell) -> object:
        return cell[0].design and cell[0].design.bare

    return [list(cells) for _, cells in groupby(lift, key=outline)]


def summary(result: BuildingResult, locale: Locale) -> list[Block]:
    """Its verdict, its sections, and any rules that it breaks."""
    say, statuses = locale.say, Counter(each.status for each in result.results.values())
    verdicts = {
        "pass": say("The building passes, and keeps its rules."),
        "fail": say("The building FAILS. Columns that fail: {0}.", statuses["fail"]),
        "unsized": say(
            "The building is not sized yet. Columns without a design: {0}.", len(result.columns) - statuses["pass"]
        ),
    }
    blocks: list[Block] = [
        Paragraph(verdicts[result.status], "warning" if result.status == "unsized" else result.status)
    ]
    if result.sections:
        blocks.append(Paragraph(say("Sections ({0}): {1}.", len(result.sections), "; ".join(result.sections))))
    if failing := [check for check in result.checks if check.fails]:
        blocks.append(Checks(failing, where="Column"))
    return [*blocks, Warnings(result.notices)]


def schedule_blocks(result: BuildingResult, locale: Locale, grids: Sequence[Grid]) -> Iterator[Block]:
    yield from summary(result, locale)
    for grid in grids if result.marks else ():
        yield from (Gap(), grid)
    if result.marks:
        yield Paragraph(locale.say("In brackets, the governing ratio of the worst line of the mark."), "small")
        yield from (Gap(), marks_grid(result), Gap(), pieces_grid(result, locale))
    if loose := [column.name for column in result.columns if column.name not in result.layout.in_line]:
        yield Warnings([notice("On no line, and so not in this schedule: {0}.", words.listed(loose))])
    yield Warnings(gathered_warnings(result.results.values(), locale))


def grids_within(result: BuildingResult, locale: Locale, width: int) -> list[Grid]:
    """The schedule in words, in as many tables as it takes for none to be wider than so many characters."""

    def fits(marks: Sequence[Mark]) -> bool:
        table = locale.grid(schedule_grid(result, marks, locale))
        titles = [title.partition(" (")[0] for title in table.headings]
        return sum(2 + max(map(len, cells)) for cells in zip(titles, *table.rows, strict=True)) <= width

    batches: list[list[Mark]] = [[]]
    for mark in result.marks:
        if batches[-1] and not fits([*batches[-1], mark]):
            batches.append([])
        batches[-1].append(mark)
    return [schedule_grid(result, marks, locale) for marks in batches]


def schedule_page(result: BuildingResult, name: str, locale: Locale, width: int | None = None) -> Page:
    """With no `width`, it is for a spreadsheet."""
    grids = grids_within(result, locale, width) if width else [schedule_grid(result, result.marks)]
    blocks = list(schedule_blocks(result, locale, grids))
    return Page(locale.say("Column schedule: {0}", name), blocks, ok=result.status == "pass")
