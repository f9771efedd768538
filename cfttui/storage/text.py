"""Text files as people save them: any byte-order mark, encoding and line ends, kept on writing."""

import codecs
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from cfttui.model.errors import Fault, InputError
from cfttui.model.notice import Notice, notice
from cfttui.storage.toml.spans import STRING_OR_COMMENT

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UTF8_ACCENT = re.compile(rb"\xc3[\xa1-\xba]")
"""á to ú. In Windows-1252 they would be Ã¡ to Ãº, which nobody writes."""
_NOT_TEXT = "is not a text file in UTF-8, UTF-16 or Windows-1252"
_STRAY = re.compile("[\udc80-\udcff]+")
_WORD_ENDS = re.compile(r"""([\0- "',;|#=])""")
_SHOWN = 20
"""Characters of a doubtful word, on either side."""

_HIGH_BYTES = re.compile(rb"[\x80-\xff]+")
_ACCIDENT = re.compile(rb"[\xc6-\xcd\xd2-\xdf][\x80-\xbf]")
"""Valid UTF-8, but for a letter so rare on its own that it is more likely the end of „Fuß“ or of “CAFÉ”."""

_LETTER = "[À-ÖØ-öø-ÿ]"
_FOREIGN = re.compile(
    rf"""
    {_LETTER}{{3}}  # Western words have two accents in a row at most
    | (?<![^\W\d_]) (?![Øø]|[àéèÀÉÈóå](?![\d/_-])) {_LETTER}+ (?![^\W\d_])  # accents alone, but for a few short words
    | (?<=[^\W\d_]) [³¹£¥¿¯¶±¼¾] (?=[^\W\d_])  # Polish and Czech letters come out as signs
    | [ðþýÐÞÝ]  # and Turkish ones as Icelandic
    | [\u0080-\uffff]{{4}}
    """,
    re.VERBOSE,
)
"""Where a text that was read as Windows-1252 looks like no Western language."""


@dataclass(frozen=True)
class Encoding:
    codec: str = "utf-8"
    mark: bytes = b""
    warning: Notice | None = field(default=None, compare=False)
    """Why some characters may have been misread."""
    strays: Mapping[str, bytes] = field(default_factory=dict, compare=False, repr=False)
    """The words of a UTF-8 file that hold other bytes: as they were read, and as they are."""

    def encode(self, text: str) -> bytes:
        """A project's text. Bytes that may have been misread go back as they came, so that they can still be mended."""
        if self.strays:
            data = b"".join(self.strays.get(piece) or _as_utf8(piece) for piece in _WORD_ENDS.split(text))
            return self.mark + (data if _reads_as(self.mark + data, text) else _as_utf8(text))
        with suppress(UnicodeEncodeError):
            return self.mark + text.encode(self.codec)
        # An edit has brought in a character that the old code page lacks.
        with suppress(UnicodeEncodeError):
            return self.mark + STRING_OR_COMMENT.sub(self._escaped, text).encode(self.codec)
        return _as_utf8(text)

    def _escaped(self, found: re.Match[str]) -> str:
        """Only a string in double quotes can spell a character by its number."""
        if not found[0].startswith('"'):
            return found[0]
        return "".join(c if c.encode(self.codec, errors="ignore") else _by_number(c) for c in found[0])


def _by_number(character: str) -> str:
    if "\ud800" <= character <= "\udfff":
        return "?"
    return f"\\u{ord(character):04X}" if character <= "\uffff" else f"\\U{ord(character):08X}"


def _as_utf8(text: str) -> bytes:
    return text.encode("utf-8", errors="replace")


def _reads_as(data: bytes, text: str) -> bool:
    try:
        return decode(data)[0] == text
    except InputError:
        return False


def _likely_encoding(data: bytes) -> Encoding:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return Encoding(codec, mark)
    start = data[:400]
    if start.count(0) > len(start) // 4:
        return Encoding("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be")
    return Encoding()


def decode(data: bytes) -> tuple[str, Encoding]:
    """What is not marked and not UTF-8 is taken as Windows-1252. Line ends are left as they are."""
    encoding = _likely_encoding(data)
    data = data.removeprefix(encoding.mark)
    try:
        text = data.decode(encoding.codec)
    except UnicodeDecodeError as error:
        if encoding.codec != "utf-8" or 0 in data:
            raise InputError(_NOT_TEXT) from None
        # The start of a file may be read alone, and end within a character.
        if error.end < len(data) and _UTF8_ACCENT.search(data):
            cause = "holds a character that is not UTF-8, as the rest of the file is: type it again"
            raise InputError(Fault(cause, line=data.count(b"\n", 0, error.start) + 1)) from None
        try:
            return _mixed(data, encoding.mark) if encoding.mark or _holds_utf8(data) else _code_page(data)
        except UnicodeDecodeError:
            raise InputError(_NOT_TEXT) from None
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    return text, encoding


def _holds_utf8(data: bytes) -> bool:
    """Whether some of its accents are UTF-8."""
    return any(_is_utf8(run[0], data[max(run.start() - 1, 0) : run.start()]) for run in _HIGH_BYTES.finditer(data))


def _is_utf8(run: bytes, before: bytes) -> bool:
    try:
        characters = run.decode("utf-8")
    except UnicodeDecodeError:
        return False
    ends_french_quote = len(characters) == 1 and run[0] >= 0xE7 and before.isalpha()  # the é » of « café »
    return not (_ACCIDENT.fullmatch(run) or ends_french_quote)


def _code_page(data: bytes) -> tuple[str, Encoding]:
    text = data.decode("cp1252")
    foreign = _FOREIGN.search(text)
    if foreign is None:
        return text, Encoding("cp1252")
    template = "The file was read as Windows-1252, which gives {0} on line {1}: if that is garbled, save it as UTF-8."
    return text, Encoding("cp1252", warning=notice(template, *_word_and_line(text, foreign.start())))


def _mixed(data: bytes, mark: bytes) -> tuple[str, Encoding]:
    """UTF-8, but for bytes from an editor or a paste that did not know it."""
    with_strays = data.decode("utf-8", errors="surrogateescape")
    text = _STRAY.sub(lambda stray: _as_it_came(stray[0]).decode("cp1252"), with_strays)
    words = set(zip(_WORD_ENDS.split(text), _WORD_ENDS.split(with_strays), strict=True))
    # A word that the file also has in UTF-8 was surely read aright, and is saved so.
    strays = {word: _as_it_came(raw) for word, raw in words if (word, word) not in words}
    first = next(_STRAY.finditer(with_strays)).start()
    template = "The file mixes UTF-8 with bytes that were read as Windows-1252: type {0} on line {1} again."
    return text, Encoding("utf-8", mark, notice(template, *_word_and_line(text, first)), strays)


def _as_it_came(text: str) -> bytes:
    return text.encode("utf-8", errors="surrogateescape")


def _word_and_line(text: str, position: int) -> tuple[str, int]:
    before = _WORD_ENDS.split(text[max(position - _SHOWN, 0) : position])[-1]
    after = _WORD_ENDS.split(text[position : position + _SHOWN])[0]
    return f'"{before}{after}"', text.count("\n", 0, position) + 1
