"""The rows of a list of tables: which is which after an edit, and moving, adding and removing each with its comments.

A row's comments are those on its lines and on the lines that touch it from above; under a `[[header]]`, from
below too. Any others belong to no row, and stay where they are.
"""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from cfttui.model.errors import KeyPath
from cfttui.model.keys import RawTable
from cfttui.storage.toml import render
from cfttui.storage.toml.spans import Span, Spans, Splice, comments_in, spliced

Origins = Sequence[int | None]
"""For each row of the new list, its position in the old one; None for a new row."""

_PARTS_LINES = re.compile(r"[ \t]*,?[ \t]*(#.*)?\r?\n([ \t]*(#.*)?\r?\n)*[ \t]*")
_COMMENT = re.compile(r"[ \t]*#[^\r\n]*")
_COMMENT_LINES = re.compile(r"([ \t]*#.*\n)*")
_BLANK_LINES = re.compile(r"([ \t]*\r?\n)*")


class _Piece(NamedTuple):
    """A row's lines. Under headers a row may be in several pieces, with other tables between them."""

    own: Span
    whole: Span
    """With the comments that touch it."""


def origins_of(old: Sequence[RawTable], new: Sequence[RawTable]) -> Origins:
    """By name; else by contents, which a renamed or nameless row keeps; else, for nameless rows, by position."""
    origins: dict[int, int] = {}

    def unpaired() -> tuple[list[int], list[int]]:
        taken = set(origins.values())
        return [n for n in range(len(old)) if n not in taken], [n for n in range(len(new)) if n not in origins]

    def pair_by(identity: Callable[[RawTable], str | None]) -> None:
        before, after = unpaired()
        waiting: dict[str | None, deque[int]] = defaultdict(deque)
        for position in before:
            waiting[identity(old[position])].append(position)
        waiting.pop(None, None)
        for position in after:
            if same := waiting.get(identity(new[position])):
                origins[position] = same.popleft()

    pair_by(_name)
    pair_by(_contents)
    pair_by(lambda row: str(row["table"]) if "table" in row else None)  # that is an import's name
    before, after = unpaired()
    before = [n for n in before if "name" not in old[n]]
    # An import writes out the name that a position stood for.
    after = [n for n in after if _name(new[n]) in (None, str(n + 1))]
    if len(before) == len(after):
        origins.update(zip(after, before, strict=True))
    return [origins.get(position) for position in range(len(new))]


def _name(row: RawTable) -> str | None:
    return str(row["name"]) if "name" in row else None


def _contents(row: RawTable) -> str | None:
    others = sorted(f"{key}={raw!r}" for key, raw in row.items() if key != "name")
    return " ".join(others) or None


def rearranged(
    spans: Spans, path: KeyPath, old: Sequence[RawTable], new: Sequence[RawTable], origins: Origins, newline: str
) -> Spans:
    """With the rows in their new order. Those that stay in the list still hold what they held."""
    in_place = list(origins) == list(range(len(old)))
    if path in spans.values:
        rows = (spans.text_of(spans.values[(*path, row)]) for row in range(len(old)))
        if not in_place or any(map(comments_in, rows)):
            needs_last_comma = len(old) - 1 in origins[:-1]  # the last row no longer comes last
            spans = _with_a_line_a_row(spans, path, len(old), needs_last_comma, newline)
    if in_place:
        return spans
    return Spans(spliced(spans.text, _List(spans, path, old).splices(new, origins), newline))


def _with_a_line_a_row(spans: Spans, path: KeyPath, count: int, needs_last_comma: bool, newline: str) -> Spans:
    """Of a list in brackets, so that its rows can be moved as whole lines."""
    written, rows = spans.values[path], [spans.values[(*path, row)] for row in range(count)]
    edges = [Span(written.start, written.start + 1), *rows, Span(written.end - 1, written.end)]
    gaps = [spans.text[before.end : after.start] for before, after in pairwise(edges)]
    if all(map(_PARTS_LINES.fullmatch, gaps)):
        if not needs_last_comma or gaps[-1].lstrip(" \t").startswith(","):
            return spans
        return Spans(spliced(spans.text, [(Span(rows[-1].end, rows[-1].end), ",")], newline))

    # A comment after the bracket is the last row's if it shares its line, unless the whole of a longer list does.
    after_bracket = _COMMENT.match(spans.text, written.end)
    if after_bracket and "\n" not in gaps[-1] and (count == 1 or "\n" in spans.text_of(written)):
        gaps[-1], written = after_bracket[0], Span(written.start, after_bracket.end())
    margin = spans.indent_at(written.start)
    indent = margin + render.INDENT
    lines = []
    for start, gap in zip(["[", *(f"{indent}{spans.text_of(row)}," for row in rows)], gaps, strict=True):
        beside, *below = gap.split("\n")
        comment = _COMMENT.search(beside)
        lines.append(start + comment[0] if comment else start)
        for line in below[:-1]:
            if comments := comments_in(line):
                lines.append(indent + comments[0])
            elif not line.strip():
                lines.append("")
    return Spans(spliced(spans.text, [(written, "\n".join([*lines, f"{margin}]"]))], newline))


class _List:
    """The rows of one list, whether in brackets or under `[[headers]]`."""

    def __init__(self, spans: Spans, path: KeyPath, rows: Sequence[RawTable]) -> None:
        self.spans, self.path, self.rows = spans, path, rows
        self.has_headers = path not in spans.values
        self.pieces = self._under_headers() if self.has_headers else self._in_brackets()
        self.indent = spans.indent_at(self.pieces[0][0].own.start)

    def splices(self, new: Sequence[RawTable], origins: Origins) -> list[Splice]:
        blocks = SequenceMatcher(None, range(len(self.rows)), origins, autojunk=False).get_matching_blocks()
        staying = {start + step for start, _, size in blocks for step in range(size)}
        kept = set(origins)
        splices: list[Splice] = []
        at, leads = self.pieces[0][0].whole.start, True
        for origin, row in zip(origins, new, strict=True):
            if origin is not None and origin in staying:
                at, leads = self.pieces[origin][-1].whole.end, False
            else:
                splices.append((Span(at, at), self._spaced(self._text(origin, row), leads)))
        for position, pieces in enumerate(self.pieces):
            if position == 0 and self._loses_only_the_row_under_its_heading(origins):
                splices.append((pieces[0].own, ""))
            elif position not in staying:
                for piece in pieces:
                    remains = "" if position in kept else self._remains(position, piece, replaced=None in kept)
                    splices.append((self._with_its_spacing(piece.whole), remains))
        return splices

    def _text(self, origin: int | None, row: RawTable) -> str:
        if origin is not None:
            return "".join(self.spans.text_of(piece.whole) for piece in self.pieces[origin])
        if not self.has_headers:
            return f"{self.indent}{render.inline(row)},\n"
        header = ".".join(render.key(part) for part in self.path if isinstance(part, str))
        return render.table(f"[[{header}]]", row)

    def _spaced(self, text: str, leads: bool) -> str:
        if not self.has_headers:
            return text
        if leads:
            return f"{text}\n"
        # A last comment must not come to touch the next header.
        return f"\n{text}\n" if _COMMENT.fullmatch(text.rstrip().rpartition("\n")[2]) else f"\n{text}"

    def _with_its_spacing(self, span: Span) -> Span:
        """One of the blank lines around a table goes with it."""
        if self.has_headers and self.spans.text.endswith(("\n\n", "\n\r\n"), 0, span.start):
            return Span(span.start, self.spans.past(_BLANK_LINES, span.end))
        return span

    def _remains(self, position: int, piece: _Piece, *, replaced: bool) -> str:
        """A row that is just deleted takes along the comments on its own lines; those around it may speak of others.

        Where rows also come in, it may be one of them under another name, and so all its comments are kept.
        """
        around = [Span(piece.whole.start, piece.own.start), Span(piece.own.end, piece.whole.end)]
        kept = [piece.whole] if replaced else around
        comments = [comment for span in kept for comment in comments_in(self.spans.text_of(span))]
        row = self.rows[position]
        owner = render.inline(row["name"]) if "name" in row else f"row {position + 1}"
        remains = render.left_behind(owner, comments, self.indent)
        return f"\n{remains}" if remains and self.has_headers else remains

    def _loses_only_the_row_under_its_heading(self, origins: Origins) -> bool:
        """The only comment above any row, where the first has another beside it, is the heading of the list."""
        (first, *_), *others = self.pieces
        if self.has_headers or 0 in origins or origins[0] != 1 or not comments_in(self.spans.text_of(first.own)):
            return False
        return None not in origins and all(piece.whole == piece.own for piece, *_ in others)

    def _in_brackets(self) -> list[list[_Piece]]:
        floor, pieces = self.spans.values[self.path].start, []
        for position in range(len(self.rows)):
            own = self.spans.whole_lines(self.spans.values[(*self.path, position)])
            pieces.append([_Piece(own, Span(self._top_of_comments(own.start, floor), own.end))])
            floor = own.end
        return pieces

    def _under_headers(self) -> list[list[_Piece]]:
        text, depth = self.spans.text, len(self.path)
        pieces: dict[str | int, list[_Piece]] = defaultdict(list)
        floor, last_row = 0, None
        for statement in self.spans.statements:
            row = statement.path[depth] if statement.path[:depth] == self.path else None
            if row is not None:
                start, top = statement.lines.start, self._top_of_comments(statement.lines.start, floor)
                if row == last_row:
                    so_far = pieces[row].pop()
                    start, top = so_far.own.start, so_far.whole.start
                end, bottom = statement.lines.end, self.spans.past(_COMMENT_LINES, statement.lines.end)
                touches_next = bottom < len(text) and self.spans.past(_BLANK_LINES, bottom) == bottom
                pieces[row].append(_Piece(Span(start, end), Span(top, end if touches_next else bottom)))
            floor, last_row = statement.lines.end, row
        return list(pieces.values())

    def _top_of_comments(self, start: int, floor: int) -> int:
        """Of the comment lines that touch a line from above."""
        text = self.spans.text
        while start > floor:
            above = text.rfind("\n", 0, start - 1) + 1
            if above < floor or not _COMMENT.match(text, above):
                break
            start = above
        return start
