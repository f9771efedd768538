"""Blocks as Rich renderables, for a space of a given size."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rich.console import Group, RenderableType

from cfttui.model.units import UnitSystem
from cfttui.pages.blocks import (
    Block,
    Bullets,
    Calculation,
    Checks,
    CrossSection,
    Facts,
    Gap,
    Page,
    Paragraph,
    Pictures,
    Title,
    Verdict,
    Warnings,
)
from cfttui.pages.grid import Grid, TextTable
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.calculation import calculation_view
from cfttui.reports.terminal.checks import checks_table, headline
from cfttui.reports.terminal.section import sketch
from cfttui.reports.terminal.tables import grid_view, text_view

STUDY_CHART = 110, 22
"""The most columns and rows."""
NARROW_TABLE, SMALL_SKETCH = 26, (22, 20)
_TONES = {"small": "dim", "warning": parts.WARNING, **parts.STYLES}


@dataclass(frozen=True)
class TerminalWriter:
    units: UnitSystem
    width: int
    height: int = 22
    """That a picture may take."""
    ascii_only: bool = False
    widest_chart: int | None = None

    def page(self, page: Page) -> RenderableType:
        """With room for its table under any chart, whose title then stands for the page's."""
        blocks = list(page.blocks)
        if page.title and not isinstance(blocks[0], Pictures):
            blocks.insert(0, Title(1, page.title))
        return replace(self, widest_chart=STUDY_CHART[0], height=min(self.height - 4, STUDY_CHART[1])).blocks(blocks)

    def blocks(self, blocks: Iterable[Block]) -> RenderableType:
        return Group(*(view for block in blocks for view in self._views(block)))

    def _views(self, block: Block) -> Iterator[RenderableType]:
        match block:
            case Title(level=4):
                yield parts.text(f" {block.text} ", "bold reverse")
            case Title():
                yield parts.text(block.text, "bold underline" if block.level == 3 else "bold")
            case Paragraph():
                yield parts.text(block.text, _TONES.get(block.tone, ""))
            case Bullets():
                yield from (parts.text(f"- {item}") for item in block.items)
            case Warnings():
                yield from parts.warnings(block.notices)
            case Facts():
                yield parts.flow(block.items, self.width, block.gap)
            case Gap():
                yield ""
            case Verdict():
                yield headline(block)
            case Checks():
                yield checks_table(block, self.width)
            case Calculation():
                yield calculation_view(block.chapters, self.units, self.ascii_only)
            case Grid():
                yield grid_view(block, self.units, self.width)
            case TextTable():
                yield text_view(block, self.width)
            case Pictures():
                yield from self._pictures(block)
            case CrossSection():
                yield self._cross_section(block)

    def _pictures(self, block: Pictures) -> Iterator[RenderableType]:
        from cfttui.reports.terminal.plot import plot_view  # plotext is slow to import

        if block.drawing:
            yield sketch(block.drawing, self.width // 2, self.height, self.units)
        for chart in block.charts:
            yield plot_view(chart, min(self.width, self.widest_chart or self.width), self.height)

    def _cross_section(self, block: CrossSection) -> RenderableType:
        """A grid gets most of the width, and a short list of words leaves it to the sketch."""
        if isinstance(block.beside, Grid):
            picture = sketch(block.drawing, SMALL_SKETCH[0], min(self.height, SMALL_SKETCH[1]), self.units)
            return parts.side_by_side(picture, grid_view(block.beside, self.units, self.width - SMALL_SKETCH[0] - 3))
        picture = sketch(block.drawing, self.width - NARROW_TABLE - 3, self.height, self.units)
        return parts.side_by_side(picture, text_view(block.beside, NARROW_TABLE))
