"""Blocks as Rich renderables, for a space of a given size."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from rich.console import Console, Group, RenderableType
from rich.text import Text

from cfttui.maths.formulas import Step
from cfttui.model.units import UnitSystem, shown
from cfttui.pages import blocks, words
from cfttui.pages.blocks import Block, Page
from cfttui.pages.grid import Grid, TextTable
from cfttui.pages.locale import Locale
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.ascii import spelled_out
from cfttui.reports.terminal.section import sketch
from cfttui.reports.terminal.tables import checks_table, grid_view, text_view

STUDY_CHART = 110, 22
"""The most columns and rows."""
NARROW_TABLE, WIDE_TABLE, SMALL_SKETCH = 26, 50, (36, 24)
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
        content = list(page.blocks)
        if page.title and not isinstance(content[0], blocks.Pictures):
            content.insert(0, blocks.Title(1, page.title))
        return replace(self, widest_chart=STUDY_CHART[0], height=min(self.height - 4, STUDY_CHART[1])).view(content)

    def view(self, content: Iterable[Block]) -> RenderableType:
        return Group(*(view for block in content for view in self._views(block)))

    def _views(self, block: Block) -> Iterator[RenderableType]:
        match block:
            case blocks.Title(level=4):
                yield parts.text(f" {block.text} ", "bold reverse")
            case blocks.Title():
                yield parts.text(block.text, "bold underline" if block.level == 3 else "bold")
            case blocks.Paragraph():
                yield parts.text(block.text, _TONES.get(block.tone, ""))
            case blocks.Bullets():
                yield from (parts.text(f"- {item}") for item in block.items)
            case blocks.Warnings():
                yield from parts.warnings(block.notices)
            case blocks.Facts():
                yield parts.flow(block.items, self.width, block.gap)
            case blocks.Gap():
                yield ""
            case blocks.Verdict():
                name, status = parts.heading(block.name), parts.verdict(block)
                yield Text.assemble(name, "  ", status, f"  {block.design}  ", (block.code, "dim"))
            case blocks.Checks():
                yield checks_table(block, self.width)
            case blocks.Calculation():
                yield self._calculation(block)
            case Grid():
                yield grid_view(block, self.units, self.width)
            case TextTable():
                yield text_view(block, self.width)
            case blocks.Pictures():
                yield from self._pictures(block)
            case blocks.CrossSection():
                yield self._cross_section(block)

    def _calculation(self, block: blocks.Calculation) -> RenderableType:
        lines: list[Text] = []
        for chapter in block.chapters:
            title = f"{chapter.topic} {chapter.member}".strip()
            lines.append(parts.text(f"{title} under {chapter.load}" if chapter.load else title, "bold underline"))
            for step in chapter.steps:
                lines += self._step(step)
            lines.append(Text())
        return Group(Text("\n").join(lines), Text(words.NUMBERS_IN[self.units], "dim"))

    def _step(self, step: Step) -> Iterator[Text]:
        spell: Callable[[str], str] = spelled_out if self.ascii_only else str
        value = shown(step.value, step.label.unit, self.units, figures=5)
        clause = f"  [{step.label.clause}]" if step.label.clause else ""
        yield Text.assemble((spell(f"{step.symbols} = {value}"), "bold"), f"  {step.label.meaning}", (clause, "cyan"))
        if step.formula:
            yield Text(f"  = {spell(step.formula)}" + (f",  as {spell(step.condition)}" if step.condition else ""))
            if step.numbers:
                mark = "  (SI)" if self.units == "US" and step.in_si else ""
                yield Text(f"  = {spell(step.numbers)}{mark}", "dim")
        elif step.condition:
            yield Text(f"  as {spell(step.condition)}")

    def _pictures(self, block: blocks.Pictures) -> Iterator[RenderableType]:
        from cfttui.reports.terminal.plot import plot_view  # plotext is slow to import

        if block.drawing:
            locale = Locale(system=self.units)
            yield sketch(block.drawing, self.width // 2, self.height, locale)
        for chart in block.charts:
            yield plot_view(chart, min(self.width, self.widest_chart or self.width), self.height)

    def _cross_section(self, block: blocks.CrossSection) -> RenderableType:
        """A grid gets most of the width, and a short list of words leaves it to the sketch."""
        locale = Locale(system=self.units)
        if isinstance(block.beside, Grid):
            picture = sketch(block.drawing, SMALL_SKETCH[0], min(self.height, SMALL_SKETCH[1]), locale)
            room = self.width - Console(width=self.width).measure(picture).maximum - 3
            if room < WIDE_TABLE:
                return Group(picture, grid_view(block.beside, self.units, self.width))
            return parts.side_by_side(picture, grid_view(block.beside, self.units, room))
        picture = sketch(block.drawing, self.width - NARROW_TABLE - 3, self.height, locale)
        return parts.side_by_side(picture, text_view(block.beside, NARROW_TABLE))
