"""Signs that bytes which are not UTF-8 throughout are not plain Windows-1252 either."""

import re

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


def holds_utf8(data: bytes) -> bool:
    """Whether some of its accents are UTF-8."""
    return any(_is_utf8(run[0], data[max(run.start() - 1, 0) : run.start()]) for run in _HIGH_BYTES.finditer(data))


def _is_utf8(run: bytes, before: bytes) -> bool:
    try:
        characters = run.decode("utf-8")
    except UnicodeDecodeError:
        return False
    ends_french_quote = len(characters) == 1 and run[0] >= 0xE7 and before.isalpha()  # the é » of « café »
    return not (_ACCIDENT.fullmatch(run) or ends_french_quote)


def first_foreign(text: str) -> int | None:
    """Where a text that was read as Windows-1252 first looks like no Western language."""
    found = _FOREIGN.search(text)
    return found.start() if found else None
