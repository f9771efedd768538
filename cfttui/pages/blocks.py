"""A page is a row of blocks, and every writer takes every block. All text is plain: each format escapes it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cfttui.codes.verdicts import CheckResult, Status
from cfttui.maths.formulas import Step
from cfttui.model.notice import Notice
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Grid, Heading, TextTable
from cfttui.pages.headings import RATIO, STATUS
from cfttui.pages.words import check_verdict
from cfttui.sections.drawing import Drawing

_CHECK = Heading("check", "Check", words=True)
_CLAUSE = Heading("clause", "Clause")


class Title(NamedTuple):
    level: int
    text: str
    new_page: bool = False


class Paragraph(NamedTuple):
    text: str
    tone: str = ""
    """pass, fail, warning or small."""


class Bullets(NamedTuple):
    items: Sequence[str]


class Warnings(NamedTuple):
    notices: Sequence[Notice | str]


class Facts(NamedTuple):
    """Short items in a row. A line never breaks within one."""

    items: Sequence[str]
    gap: str = "  "


class Verdict(NamedTuple):
    name: str
    status: Status
    governing: CheckResult | None
    notices: Sequence[Notice]
    design: str
    code: str


class Checks(NamedTuple):
    checks: Sequence[CheckResult]
    where: str = "Load"
    """The heading over each check's `load`; empty to leave that out."""

    def grid(self) -> Grid:
        headings = (_CHECK, RATIO, STATUS, _CLAUSE, Heading("load", self.where))
        grid = Grid(headings, [[c.title, c.ratio, check_verdict(c), c.clause, c.load] for c in self.checks])
        return grid if self.where else grid.without("load")


class Pictures(NamedTuple):
    drawing: Drawing | None = None
    charts: Sequence[Chart] = ()


class CrossSection(NamedTuple):
    drawing: Drawing
    beside: Grid | TextTable


class Chapter(NamedTuple):
    topic: str
    load: str | None
    steps: list[Step]
    member: str = ""


class Calculation(NamedTuple):
    chapters: Sequence[Chapter]


class Gap(NamedTuple):
    """An empty line on a screen. Documents space their own blocks."""


Prose = Title | Paragraph | Bullets | Warnings | Facts | Gap
Block = Prose | Verdict | Checks | Calculation | Grid | TextTable | Pictures | CrossSection


@dataclass(frozen=True)
class Page:
    title: str
    blocks: Iterable[Block]
    table: Grid | None = None
    """The one of its tables that comes first in a workbook, and alone in a CSV file."""
    ok: bool = True
    """Whether all that it shows passes."""

    @property
    def tables(self) -> list[Grid]:
        found = [self.table] if self.table else []
        for block in self.blocks:
            table = block.beside if isinstance(block, CrossSection) else block
            if isinstance(table, Checks):
                found.append(table.grid())
            elif isinstance(table, Grid) and table is not self.table:
                found.append(table)
        return found
