"""Where each header, key and value stands in a text that is already known to be valid TOML."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from cfttui.model.errors import KeyPath

LONG_STRING = r'"""(?:[^\\]|\\[\s\S])*?"{3,5}' + r"|'''[\s\S]*?'{3,5}"
SHORT_STRING = r'"(?:[^"\\\n]|\\.)*"' + r"|'[^'\n]*'"

_PART = rf"[\w-]+|{SHORT_STRING}"
_KEY = re.compile(rf"[ \t]*(?:{_PART})(?:[ \t]*\.[ \t]*(?:{_PART}))*[ \t]*")
_PARTS = re.compile(_PART)
_SCALAR = re.compile(rf"{LONG_STRING}|{SHORT_STRING}|[^,\]}}#\r\n]*[^,\]}}#\s]")
_FILLER = re.compile(r"(?:[\s,]+|#.*)*")
STRING_OR_COMMENT = re.compile(rf"{LONG_STRING}|{SHORT_STRING}|(#[^\r\n]*)")


class Span(NamedTuple):
    start: int
    end: int


class Statement(NamedTuple):
    """A header, or a `key = value` outside any brackets, as whole lines."""

    path: KeyPath
    lines: Span
    table: KeyPath
    """The header that it stands under; a header's own path."""


def key_parts(key: str) -> tuple[str, ...]:
    parts = _PARTS.findall(key)
    return tuple(tomllib.loads(f"k = {part}")["k"] if part[0] in "\"'" else part for part in parts)


Splice = tuple[Span, str]


def spliced(text: str, splices: Iterable[Splice], newline: str) -> str:
    """With each span replaced. Insertions at one place keep their order."""
    pieces, position = [], 0
    for span, replacement in sorted(splices, key=lambda splice: splice[0]):
        pieces += [text[position : span.start], re.sub(r"\r?\n", newline, replacement)]
        position = span.end
    return "".join([*pieces, text[position:]])


def comments_in(text: str) -> list[str]:
    """Of a piece that does not start within a string."""
    return [comment for comment in STRING_OR_COMMENT.findall(text) if comment] if "#" in text else []


class Spans:
    def __init__(self, text: str) -> None:
        self.text = text
        self.values: dict[KeyPath, Span] = {}
        self.statements: list[Statement] = []
        self._rows: Counter[KeyPath] = Counter()
        table: KeyPath = ()
        position = 0
        while (position := self.past(_FILLER, position)) < len(text):
            start = position
            if text[position] == "[":
                table, position = self._header(position)
                path = table
            else:
                path, position = self._pair(table, position)
            lines = self.whole_lines(Span(start, position))
            self.statements.append(Statement(path, lines, table))
            position = lines.end

    def whole_lines(self, span: Span) -> Span:
        return Span(self.text.rfind("\n", 0, span.start) + 1, self.text.find("\n", span.end) + 1 or len(self.text))

    def text_of(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def indent_at(self, position: int) -> str:
        """Of the line that holds a position."""
        line = self.text_of(self.whole_lines(Span(position, position)))
        return line[: len(line) - len(line.lstrip(" \t"))]

    def position_of(self, path: KeyPath) -> int | None:
        """Where a key stands or, if it is absent, the nearest table around it."""
        for length in range(len(path), 0, -1):
            if span := self.values.get(path[:length]):
                return span.start
            if inside := self.within(path[:length]):
                return inside[0].lines.start
        return None

    def within(self, path: KeyPath) -> list[Statement]:
        return [statement for statement in self.statements if statement.path[: len(path)] == path]

    def past(self, pattern: re.Pattern[str], position: int) -> int:
        """The end of what must match at a position."""
        match = pattern.match(self.text, position)
        assert match, "the text was not valid TOML"
        return match.end()

    def _header(self, position: int) -> tuple[KeyPath, int]:
        is_row = self.text.startswith("[[", position)
        start = position + (2 if is_row else 1)
        end = self.past(_KEY, start)
        *parents, last = key_parts(self.text[start:end])
        path: KeyPath = ()
        for part in parents:
            path += (part,)
            if path in self._rows:
                path += (self._rows[path] - 1,)
        path += (last,)
        if is_row:
            self._rows[path] += 1
            path += (self._rows[path] - 1,)
        return path, end

    def _pair(self, table: KeyPath, position: int) -> tuple[KeyPath, int]:
        end = self.past(_KEY, position)
        path = table + key_parts(self.text[position:end])
        return path, self._value(path, self.past(_FILLER, end + 1))

    def _value(self, path: KeyPath, start: int) -> int:
        opening = self.text[start]
        if opening in "[{":
            position, row = self.past(_FILLER, start + 1), 0
            while self.text[position] not in "]}":
                after = self._value((*path, row), position) if opening == "[" else self._pair(path, position)[1]
                position, row = self.past(_FILLER, after), row + 1
            end = position + 1
        else:
            end = self.past(_SCALAR, start)
        self.values[path] = Span(start, end)
        return end
