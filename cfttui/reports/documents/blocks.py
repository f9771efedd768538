"""What a document is made of. All of its text is plain: each format escapes it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cfttui.pages.chart import Chart
from cfttui.pages.locale import Locale, Written
from cfttui.sections.drawing import Drawing


class Title(NamedTuple):
    level: int
    text: str
    new_page: bool = False


class Paragraph(NamedTuple):
    text: str
    tone: str = ""
    """"pass", "fail", "warning" or "small"."""


class Bullets(NamedTuple):
    items: Sequence[str]


class Pictures(NamedTuple):
    drawing: Drawing | None
    charts: Sequence[Chart]


class StepRow(NamedTuple):
    symbol: str
    meaning: str
    working: Sequence[str]
    """The formula, its condition and its numbers, a line each."""
    value: str
    clause: str


class Steps(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[StepRow]


Block = Title | Paragraph | Bullets | Written | Pictures | Steps


class Document(NamedTuple):
    title: str
    footer: str
    locale: Locale
    blocks: Iterable[Block]
