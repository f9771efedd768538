"""Markdown. Figures are drawn in text, since viewers do not agree on embedded images."""

import re
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console, RenderableType

from cfttui.pages.blocks import Bullets, Paragraph, Pictures, Title
from cfttui.pages.grid import TextTable
from cfttui.pages.locale import Locale
from cfttui.pages.words import legal
from cfttui.reports.documents.layout import Document, Element, Output, StepRow, Steps
from cfttui.reports.terminal.plot import plot_view
from cfttui.reports.terminal.section import sketch

WIDTH, HEIGHT = 78, 24
_TONES = {"pass": "**{}**", "fail": "**{}**", "warning": "> {}"}
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_SPECIAL = re.compile(r"[\\`*\[\]|~#$]|(?<![^\W_])_|_(?![^\W_])")


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text).translate(_ENTITIES)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[bool]) -> str:
    rule = ["---:" if is_numeric else "---" for is_numeric in numeric]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (map(_escaped, headings), rule, *rows))


def _step_cells(step: StepRow) -> Sequence[str]:
    working = " ".join(f"`{line}`" for line in step.working)
    return f"**{_escaped(step.symbol)}** {_escaped(step.meaning)}", working, step.value, step.clause


def _drawn(view: RenderableType) -> str:
    """Indented, which nothing inside can close."""
    console = Console(width=WIDTH, color_system=None, markup=False, emoji=False, highlight=False)
    with console.capture() as captured:
        console.print(view)
    # The title of a chart holds a load's name, and some viewers are careless with tags in code.
    return "\n".join(f"    {line}".rstrip() for line in captured.get().replace("<", "‹").splitlines())


def _parts(block: Element, locale: Locale) -> Iterator[str]:
    match block:
        case Title():
            yield f"{'#' * block.level} {_escaped(block.text)}"
        case Paragraph():
            yield _TONES.get(block.tone, "{}").format(_escaped(block.text))
        case Bullets():
            yield "\n".join(f"- {_escaped(item)}" for item in block.items)
        case TextTable():
            yield _table(block.headings, (list(map(_escaped, row)) for row in block.rows), block.numeric)
        case Steps():
            yield _table(block.headings, map(_step_cells, block.rows), (False, False, True, False))
        case Pictures():
            if block.drawing:
                yield _drawn(sketch(block.drawing, WIDTH // 2, HEIGHT - 8, locale))
            yield from (_drawn(plot_view(chart, WIDTH, HEIGHT)) for chart in block.charts)


def render(document: Document) -> Output:
    parts = [part for block in document.elements for part in _parts(block, document.locale)]
    return Output(legal("\n\n".join([*parts, _escaped(document.footer) + "\n"])).encode())
