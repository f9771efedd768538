"""Plain ASCII for terminals that cannot do more. One character stands for one, so layouts hold."""

import os
import re
import sys
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

_GROUPS = {
    "=": "═",
    "-": "─━╌–—−▔▁",
    "|": "│┃║▏▕▎▊▌▐",
    "+": "┌┐└┘├┤┬┴┼╭╮╰╯┏┓┗┛",
    "#": "█▓▉▋▍▇▆▅▄▃▂▀",
    ".": "░…∙",
    ":": "▒",
    "*": "·●",
    "o": "•○",
    "O": "◎",
    "@": "↺↻",
    ">": "▶▸›→⇒≥",
    "<": "◀◂‹←⇐≤",
    "^": "↑⇑▲",
    "v": "↓⇓▼√",
    "x": "×✕",
    "d": "ø",
    "E": "€",
    "L": "£",
    "~": "∞±",
    " ": "\u2800",
}
_SPELLINGS = str.maketrans(
    {"√": "sqrt", "²": "^2", "³": "^3", "⁴": "^4", "⁶": "^6", "≤": "<=", "≥": ">=", "∞": "inf", "±": "+-", "×": "*"}
)
_LOOKALIKES = {character: plain for plain, group in _GROUPS.items() for character in group}
_LOOKALIKES |= zip("αβγδεηκλμνπρστφχψΣΦ", "abgdehklmnprstfxySF", strict=True)  # letter for letter


def locale_is_utf8() -> bool:
    """As the user named it. Python itself turns to UTF-8 under the C locale, which says nothing of the terminal."""
    given = _first_environment()
    locale = given.get("LC_ALL") or given.get("LC_CTYPE") or given.get("LANG") or ""
    codeset = locale.partition(".")[2].partition("@")[0].replace("-", "").casefold()
    return locale not in ("C", "POSIX") and codeset in ("", "utf8")


def _first_environment() -> Mapping[str, str]:
    """Under the C locale, Python sets LC_CTYPE as it starts. This is the environment from before that."""
    if not sys.flags.utf8_mode:
        return os.environ
    try:
        entries = os.fsdecode(Path("/proc/self/environ").read_bytes()).split("\0")
    except OSError:
        return {**os.environ, "LC_CTYPE": ""}
    return dict(entry.split("=", 1) for entry in entries if "=" in entry)


@cache
def _plain(character: str) -> str:
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    if "\u2800" < character <= "\u28ff":
        return "*"
    if unicodedata.combining(character):
        return ""
    if unicodedata.east_asian_width(character) in "WF":
        return "??"
    base = unicodedata.normalize("NFKD", character)[0]
    return base if base.isascii() else "?"


def to_ascii(text: str) -> str:
    return text if text.isascii() else "".join(c if c.isascii() else _plain(c) for c in text)


def spelled_out(text: str) -> str:
    """For formulas, where a lookalike would mislead and the length does not matter."""
    text = re.sub(r"√([\w.,]*[\w])", r"√(\1)", text)
    text = re.sub(r"([α-ωΑ-Ω])(?=[A-Za-z0-9])", r"\1_", text)
    return re.sub(r"[α-ωΑ-Ω]", _greek_name, text).translate(_SPELLINGS)


def _greek_name(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0]).split()[-1].replace("LAMDA", "LAMBDA")
    return name.capitalize() if letter[0].isupper() else name.lower()
