"""The column schedule, with marks across and storeys down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from cfttui.building.check import BuildingResult
from cfttui.building.marks import Cell as MarkCell
from cfttui.building.marks import Mark, built
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.model.units import rounded, shown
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


def storey_classes(columns: Sequence[Column]) -> dict[str | None, float]:
    """Of the storeys whose columns all have one."""
    classes: dict[str | None, set[float]] = {}
    for column in columns:
        if column.fck_MPa and column.section:
            classes.setdefault(column.storey, set()).add(column.fck_MPa)
    return {storey: found.pop() for storey, found in classes.items() if len(found) == 1}


def schedule_grid(result: BuildingResult, marks: Sequence[Mark]) -> Grid:
    """Top first. A mark has a column for its own fck only where a storey has several."""
    building, shared = result.building, storey_classes(result.columns)
    rows: dict[str | None, dict[Heading, Cell]] = {}
    for floor, storey in reversed(list(enumerate(building.storeys))):
        is_spliced = floor and building.lifts[floor] != building.lifts[floor - 1]
        rows[storey.name] = {
            headings.STOREY: storey.name,
            _HEIGHT: storey.height_m,
            headings.FCK: shared.get(storey.name),
        }
        rows[storey.name][_SPLICE] = "splice" if is_spliced else None
    across = [headings.STOREY, _HEIGHT, _SPLICE, headings.FCK]
    for mark in marks:
        plain = (
            headings.SECTION,
            headings.LENGTH,
            headings.FCK,
            headings.BARS,
            headings.STIRRUPS,
            headings.RATIO,
            headings.STATUS,
        )
        own = [heading._replace(key=f"{mark.name}_{heading.key}") for heading in plain]
        own[0] = own[0]._replace(title=f"{mark.name} ×{mark.members}")
        across += own
        for cell in (cell for lift in mark.lifts for cell in lift):
            row = rows[cell[0].storey]
            row |= dict(zip(own, _cells(cell[0], result.worst_in(cell), row), strict=True))
    return Grid.of(across, rows.values(), "Building").compact()


def _cells(column: Column, worst: Result, storey: Row) -> list[Cell]:
    """Only what the storey's own cells do not say."""
    stirrups = column.stirrups
    return [
        column.design,
        None if column.length_m == storey[_HEIGHT] else column.length_m,
        None if storey[headings.FCK] or not column.section else column.fck_MPa,
        column.bars,
        (notice("ø{0} at {1} mm", rounded(stirrups.diameter_mm), rounded(stirrups.spacing_mm)),) if stirrups else None,
        worst.governing.ratio if worst.governing else None,
        None if worst.status == "pass" else Named(words.VERDICTS[worst.status], worst.status),
    ]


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
    blocks: list[Block] = [Paragraph(verdicts[result.status], result.status)]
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
        yield Paragraph(locale.say("Each ratio is that of the worst line of its mark."), "small")
        yield from (Gap(), marks_grid(result), Gap(), pieces_grid(result, locale))
    if loose := [column.name for column in result.columns if column.name not in result.layout.in_line]:
        yield Warnings([notice("On no line, and so not in this schedule: {0}.", words.listed(loose))])


def grids_within(result: BuildingResult, locale: Locale, width: int | None) -> list[Grid]:
    """The schedule, in as many tables as it takes for none to be wider than so many characters."""

    def fits(marks: Sequence[Mark]) -> bool:
        table = locale.grid(schedule_grid(result, marks))
        titles = [title.partition(" (")[0] for title in table.headings]
        return (
            width is None or sum(2 + max(map(len, cells)) for cells in zip(titles, *table.rows, strict=True)) <= width
        )

    batches: list[list[Mark]] = [[]]
    for mark in result.marks:
        if width and batches[-1] and not fits([*batches[-1], mark]):
            batches.append([])
        batches[-1].append(mark)
    return [schedule_grid(result, marks) for marks in batches]


def schedule_page(result: BuildingResult, name: str, locale: Locale, width: int | None = None) -> Page:
    blocks = list(schedule_blocks(result, locale, grids_within(result, locale, width)))
    return Page(locale.say("Column schedule: {0}", name), blocks, ok=result.status == "pass")
