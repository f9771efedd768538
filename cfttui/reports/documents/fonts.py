"""PDF's own fonts have no Greek, so Source Sans is embedded."""

import unicodedata

from font_source_sans_pro import font_files_ttf
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from cfttui.pages.words import listed

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"

MOST_NAMED = 6

_FONTS = [TTFont(name, font_files_ttf[name]) for name in (REGULAR, BOLD)]
_CHARACTERS = frozenset.intersection(
    *(frozenset(chr(code) for code, glyph in font.face.charToGlyph.items() if glyph) for font in _FONTS)
)

for _font in _FONTS:
    registerFont(_font)


class Lettering:
    """A character that the font lacks would print as a box. Its code is printed instead, so names stay distinct."""

    def __init__(self) -> None:
        self.missing: dict[str, None] = {}

    def spelled(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        if _CHARACTERS.issuperset(text):
            return text
        lacking = [character for character in text if character not in _CHARACTERS and character != "\n"]
        self.missing |= dict.fromkeys(lacking)
        return text.translate({ord(character): _code(character) for character in lacking})

    @property
    def warnings(self) -> list[str]:
        if not self.missing:
            return []
        named, example = listed(self.missing, MOST_NAMED, gap=" "), _code(next(iter(self.missing)))
        cause = f"the PDF's font lacks the characters {named}, so it shows their codes"
        return [f"{cause}, such as {example}; an .html report shows them as they are"]


def _code(character: str) -> str:
    return f"[U+{ord(character):04X}]"
