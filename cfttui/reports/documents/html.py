"""One file, with its styles and figures inside."""

import re
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup
from reportlab.graphics import renderSVG

from cfttui.pages.blocks import Pictures
from cfttui.pages.words import legal
from cfttui.reports.documents.figures import figures
from cfttui.reports.documents.fonts import BOLD, REGULAR
from cfttui.reports.documents.layout import Document, Output

_OF_A_WHOLE_FILE = re.compile(r"<(title|desc|clipPath)\b.*?</\1>|clip-path: url\(#clip\)| id=\"\w*\"", re.DOTALL)


def _svg(figure: Any) -> Markup:
    """ReportLab writes a whole file, with a title and a clip whose id would repeat."""
    text = renderSVG.drawToString(figure)
    text = _OF_A_WHOLE_FILE.sub("", text[text.index("<svg") :])
    for font, weight in ((BOLD, 600), (REGULAR, 400)):
        text = text.replace(f"font-family: {font}", f"font-weight: {weight}")
    return Markup(re.sub(r"(?<=\.\d{2})\d+(?=[^<>]*>)|(?<=>)\s+(?=<)", "", text))


def render(document: Document) -> Output:
    def drawn(pictures: Pictures) -> list[Markup]:
        return list(map(_svg, figures(pictures, document.locale)))

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))
    blocks = ((type(block).__name__, block) for block in document.elements)
    return Output(legal(template.render(document=document, blocks=blocks, figures=drawn)).encode())
