"""PDF, on A4."""

import io
from collections.abc import Iterator, Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from cfttui.pages.blocks import Bullets, Paragraph, Pictures, Title
from cfttui.pages.grid import TextTable
from cfttui.pages.locale import Locale
from cfttui.reports.documents.figures import FAINT, INK, figures
from cfttui.reports.documents.fonts import BOLD, REGULAR, Lettering
from cfttui.reports.documents.layout import Document, Element, Output, Steps

MARGIN = 42
WIDTH = A4[0] - 2 * MARGIN - 12
CELL_SIZE, PADDING = 8, 3
_GREY, _RED = "#56616e", "#b3261e"
_STEP_SHARES = (0.27, 0.45, 0.14, 0.14)


def _style(name: str, size: float, **more: Any) -> Any:
    usual = {"fontName": REGULAR, "fontSize": size, "leading": 1.25 * size, "textColor": INK}
    return ParagraphStyle(name, **(usual | more))


def _banner(name: str, ink: str, paper: str, font: str) -> Any:
    colours = {"textColor": HexColor(ink), "backColor": HexColor(paper)}
    return _style(name, 9.5, fontName=font, borderPadding=3, spaceBefore=5, spaceAfter=9, **colours)


_TITLES = {
    level: _style(f"title {level}", size, fontName=BOLD, spaceBefore=size * 0.8, spaceAfter=4)
    for level, size in ((1, 18), (2, 13), (3, 10))
}
_TONES = {
    "": _style("body", 9.5, spaceBefore=3, spaceAfter=3),
    "small": _style("small", 8, textColor=HexColor(_GREY), spaceBefore=2, spaceAfter=4),
    "pass": _banner("pass", "#1a7338", "#edf7f0", BOLD),
    "fail": _banner("fail", _RED, "#fbeeed", BOLD),
    "warning": _banner("warning", "#6b4e00", "#fdf6e1", REGULAR),
}
_BULLET = _style("bullet", 9.5, leftIndent=12, bulletFontName=REGULAR)
_CELL, _HEAD = _style("cell", CELL_SIZE), _style("head", CELL_SIZE, fontName=BOLD)
_HEAD_RIGHT = _style("head right", CELL_SIZE, fontName=BOLD, alignment=2)


def _text(text: str, style: Any) -> Any:
    return platypus.Paragraph(escape(text), style)


def _width(text: str, font: str = REGULAR) -> float:
    return float(stringWidth(text, font, CELL_SIZE)) + 2 * PADDING + 1


def _cell(text: str, width: float) -> Any:
    """Plain strings are far quicker, but do not wrap."""
    return text if _width(text) <= width + 0.01 else _text(text, _CELL)


def _table(
    headings: Sequence[str], rows: list[list[Any]], widths: Sequence[float], numeric: Sequence[bool], *more: Any
) -> Any:
    head = [_text(heading, _HEAD_RIGHT if right else _HEAD) for heading, right in zip(headings, numeric, strict=True)]
    everywhere = (0, 0), (-1, -1)
    style = [
        ("FONT", *everywhere, REGULAR, CELL_SIZE, 10),
        ("TEXTCOLOR", *everywhere, INK),
        ("VALIGN", *everywhere, "TOP"),
        ("LINEBELOW", *everywhere, 0.3, FAINT),
        ("BACKGROUND", (0, 0), (-1, 0), HexColor("#eef1f5")),
        *((f"{side}PADDING", *everywhere, PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *everywhere, 1.5) for side in ("TOP", "BOTTOM")),
        *(("ALIGN", (n, 0), (n, -1), "RIGHT") for n, right in enumerate(numeric) if right),
        *more,
    ]
    return platypus.LongTable([head, *rows], colWidths=widths, style=style, repeatRows=1, spaceAfter=4, splitInRow=1)


def _grid(grid: TextTable, locale: Locale) -> Any:
    needed = []
    for n, heading in enumerate(grid.headings):
        longest_word = max(_width(word, BOLD) for word in heading.split() or [""])
        needed.append(min(WIDTH / 2, max([longest_word, *(_width(row[n]) for row in grid.rows)])))
    widths = [width * WIDTH / sum(needed) for width in needed]
    failures = [
        ("TEXTCOLOR", (n, line), (n, line), HexColor(_RED))
        for line, row in enumerate(grid.rows, 1)
        for n, cell in enumerate(row)
        if cell == locale.say("FAIL")
    ]
    return _table(grid.headings, [list(map(_cell, row, widths)) for row in grid.rows], widths, grid.numeric, *failures)


def _steps(steps: Steps) -> Any:
    widths = [share * WIDTH for share in _STEP_SHARES]
    rows = []
    for step in steps.rows:
        markup = f'<font name="{BOLD}">{escape(step.symbol)}</font> <font color="{_GREY}">{escape(step.meaning)}</font>'
        fits = all(_width(line) < widths[1] for line in step.working)
        working = "\n".join(step.working) if fits else [_text(line, _CELL) for line in step.working]
        value, clause = _cell(step.value, widths[2]), _cell(step.clause, widths[3])
        rows.append([platypus.Paragraph(markup, _CELL), working, value, clause])
    return _table(steps.headings, rows, widths, (False, False, True, False))


def _spelled(content: Any, lettering: Lettering) -> Any:
    """A block, or any part of one, with only characters that the font has."""
    if isinstance(content, str):
        return lettering.spelled(content)
    if isinstance(content, Pictures) or not isinstance(content, list | tuple):
        return content
    parts = [_spelled(part, lettering) for part in content]
    return content._make(parts) if hasattr(content, "_make") else parts


def _spell_labels(drawing: Any, lettering: Lettering) -> None:
    for shape in drawing.contents:
        if isinstance(shape, shapes.String):
            shape.text = lettering.spelled(shape.text)
        elif isinstance(shape, shapes.Group):
            _spell_labels(shape, lettering)


def _flowables(block: Element, locale: Locale, lettering: Lettering) -> Iterator[Any]:
    block = _spelled(block, lettering)
    match block:
        case Title():
            yield platypus.PageBreak() if block.new_page else platypus.CondPageBreak(70)
            title = _text(block.text, _TITLES[block.level])
            title.bookmark = block.text if block.level == 2 else ""
            yield title
        case Paragraph():
            yield _text(block.text, _TONES[block.tone])
        case Bullets():
            yield from (platypus.Paragraph(escape(item), _BULLET, bulletText="•") for item in block.items)
        case TextTable():
            yield _grid(block, locale)
        case Steps():
            yield _steps(block)
        case Pictures():
            drawn = figures(block, locale)
            for figure in drawn:
                _spell_labels(figure, lettering)
            yield from (platypus.Table([drawn[n : n + 2]], spaceBefore=8) for n in range(0, len(drawn), 2))
            notes = (lettering.spelled(str(note)) for chart in block.charts for note in chart.notes)
            yield from (_text(note, _TONES["small"]) for note in notes)


class _Template(platypus.SimpleDocTemplate):  # type: ignore[misc]
    def afterFlowable(self, flowable: Any) -> None:
        if title := getattr(flowable, "bookmark", ""):
            self.canv.bookmarkPage(key := f"{self.page} {title}")
            self.canv.addOutlineEntry(title, key)


def render(document: Document) -> Output:
    lettering = Lettering()

    def footer(canvas: Any, template: Any) -> None:
        canvas.setFont(REGULAR, 7.5)
        canvas.setFillColor(HexColor(_GREY))
        canvas.drawString(MARGIN + 6, MARGIN / 2, lettering.spelled(document.footer)[-130:])
        canvas.drawRightString(A4[0] - MARGIN - 6, MARGIN / 2, str(template.page))

    output = io.BytesIO()
    margins = {f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}
    template = _Template(output, pagesize=A4, title=document.title, author="", invariant=True, **margins)
    story = [flowable for block in document.elements for flowable in _flowables(block, document.locale, lettering)]
    if lettering.missing:
        note = document.locale.say("A character that this font lacks is shown by its Unicode number.")
        story.insert(0, _text(note, _TONES["warning"]))
    template.build(story, onFirstPage=footer, onLaterPages=footer)
    written = Output(output.getvalue())
    written.warnings = lettering.warnings
    return written
