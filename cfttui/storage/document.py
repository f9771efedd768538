"""A project's text, cut into a block for each column, beam and frame.

Documents are immutable and share their blocks. So an edit costs the same in a project of any size, undo
is a list of documents, and what was not edited is saved byte for byte.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

from cfttui.members.registry import KINDS
from cfttui.model.column import Column
from cfttui.model.errors import InputError, KeyPath
from cfttui.model.keys import RawTable, spellings_of
from cfttui.model.notice import Notice
from cfttui.storage.toml import render
from cfttui.storage.toml.parse import line_at, parse
from cfttui.storage.toml.rewrite import rewrite
from cfttui.storage.toml.rows import Origins
from cfttui.storage.toml.spans import LONG_STRING, SHORT_STRING, Spans

MOST_COLUMNS = 50_000
TOO_MANY_COLUMNS = f"has more than the limit of {MOST_COLUMNS:,} columns, beams and frames"

COLUMN = Column.kind
SETTINGS = ("format", "name", "units", "prices", "carbon", "building", "defaults", "import")

_HEADER = r"""^[ \t]*\[(?P<row>\[)?[ \t]*["']?(?P<table>[A-Za-z_][\w-]*)["']?[ \t]*(?P<next>[.\]])"""
_HEADERS = re.compile(_HEADER, re.MULTILINE)
_HEADERS_AMONG_STRINGS = re.compile(rf"{_HEADER}|(?P<long>{LONG_STRING})|{SHORT_STRING}|#.*", re.MULTILINE)
_IDS = count(1)


@dataclass(frozen=True, eq=False)
class Block:
    table: RawTable
    text: str
    """With the comments that touch it."""
    kind: str = COLUMN
    gap: str = ""
    """What follows it and belongs to no column: blank lines, headings, other tables. It stays in place."""
    id: int = field(default_factory=_IDS.__next__)
    """The same through edits, renames and undo."""
    origin: int | None = None
    """In a tangled document, its place among those of its kind in the original text."""


def _key_order(kind: str = COLUMN) -> tuple[str, ...]:
    return (*SETTINGS, *spellings_of(KINDS[kind].keys))


@dataclass(frozen=True, eq=False)
class Document:
    head: str
    settings: RawTable
    """Everything but the members."""
    blocks: tuple[Block, ...]
    newline: str = "\n"
    tangled: tuple[str, RawTable] | None = None
    """The original text and data, if its columns are not one `[[column]]` after another."""
    misreading: Notice | None = None
    """Why its characters may not be those that the file's author meant."""

    @staticmethod
    def parse(text: str, misreading: Notice | None = None) -> "Document":
        # Counted first, since parsing a million of them would take a minute.
        if sum(text.count(f"\n[[{kind}]]") for kind in KINDS) > MOST_COLUMNS:
            raise InputError(TOO_MANY_COLUMNS)
        data = parse(text)
        newline = "\r\n" if 2 * text.count("\r\n") > text.count("\n") else "\n"
        rows = {kind: data[kind] for kind in KINDS if data.get(kind) == [] or render.is_rows(data.get(kind))}
        settings = {key: value for key, value in data.items() if key not in rows}
        cuts = _cuts(text)
        # An empty list has no header to cut at, so the counts differ then too.
        if dict(Counter(kind for *_, kind in cuts)) != {kind: len(tables) for kind, tables in rows.items()}:
            loose = tuple(Block(table, "", kind, origin=n) for kind in rows for n, table in enumerate(rows[kind]))
            return Document("", settings, loose, newline, (text, data), misreading)
        starts = [*(start for start, *_ in cuts), len(text)]
        tables = {kind: iter(rows[kind]) for kind in rows}
        blocks = tuple(
            Block(next(tables[kind]), text[start:end], kind, text[end:until])
            for (start, end, kind), until in zip(cuts, starts[1:], strict=True)
        )
        return Document(text[: starts[0]], settings, blocks, newline, misreading=misreading)

    @cached_property
    def text(self) -> str:
        if self.tangled:
            origins: dict[KeyPath, Origins] = {
                (kind,): [block.origin for block in self.blocks if block.kind == kind] for kind in KINDS
            }
            return rewrite(*self.tangled, self.data, self.newline, _key_order(), origins)
        pieces = [piece for piece in self._pieces() if piece]
        ended = [piece if piece.endswith("\n") else piece + self.newline for piece in pieces[:-1]]
        return "".join(ended + pieces[-1:])

    def _pieces(self) -> Iterator[str]:
        yield self.head
        for block in self.blocks:
            yield from (block.text, block.gap)

    @property
    def data(self) -> RawTable:
        rows = {kind: [block.table for block in self.blocks if block.kind == kind] for kind in KINDS}
        was_listed = self.tangled[1].keys() - self.settings.keys() if self.tangled else ()
        return {**self.settings, **{kind: tables for kind, tables in rows.items() if tables or kind in was_listed}}

    @cached_property
    def positions(self) -> dict[int, int]:
        """Of the blocks, by id."""
        return {block.id: position for position, block in enumerate(self.blocks)}

    def block(self, id: int) -> Block:
        return self.blocks[self.positions[id]]

    def edited(self, tables: Mapping[int, RawTable]) -> "Document":
        """With new contents for the blocks of these ids."""
        blocks = list(self.blocks)
        for id, table in tables.items():
            blocks[self.positions[id]] = self._holding(self.block(id), table)
        return replace(self, blocks=tuple(blocks))

    def _holding(self, block: Block, table: RawTable) -> Block:
        if table == block.table:
            return block
        old, new = {block.kind: [block.table]}, {block.kind: [table]}
        text = block.text and rewrite(block.text, old, new, self.newline, _key_order(block.kind), {(block.kind,): [0]})
        return replace(block, table=table, text=text)

    def with_settings(self, settings: RawTable) -> "Document":
        if self.tangled:
            return replace(self, settings=settings)
        if parse(self.head) == self.settings:
            head = rewrite(self.head, self.settings, settings, self.newline, _key_order())
            return replace(self, head=head, settings=settings)
        wanted = replace(self, settings=settings).data
        text = rewrite(self.text, self.data, wanted, self.newline, _key_order())
        return Document.parse(text, self.misreading).succeeding(self)

    def added(
        self, tables: Sequence[RawTable], after: int | None = None, like: Block | None = None, kind: str = COLUMN
    ) -> "Document":
        """With new blocks after the block with this id, or at the end. `like` lends its layout and comments."""
        at = len(self.blocks) if after is None else self.positions[after] + 1
        new = [self._copy(like, table) if like else self._new_block(table, kind) for table in tables]
        if not new:
            return self
        before = list(self.blocks[:at])
        head = self.head
        last_gap = before[-1].gap if before else ""
        if before:
            before[-1] = replace(before[-1], gap=self.newline)
        elif head.strip() and not head.endswith(self.newline * 2):
            head += self.newline * (1 if head.endswith("\n") else 2)
        new = [*(replace(block, gap=self.newline) for block in new[:-1]), replace(new[-1], gap=last_gap)]
        return replace(self, head=head, blocks=(*before, *new, *self.blocks[at:]))

    def _copy(self, like: Block, table: RawTable) -> Block:
        return replace(self._holding(like, table), id=next(_IDS), origin=None)

    def _new_block(self, table: RawTable, kind: str) -> Block:
        rank = {name: position for position, name in enumerate(spellings_of(KINDS[kind].keys))}
        ordered = dict(sorted(table.items(), key=lambda item: rank.get(item[0], len(rank))))
        return Block(table, render.table(f"[[{kind}]]", ordered).replace("\n", self.newline), kind)

    def without(self, ids: Iterable[int]) -> "Document":
        doomed = set(ids)
        head = self.head
        kept: list[Block] = []
        for block in self.blocks:
            if block.id not in doomed:
                kept.append(block)
            elif kept:
                kept[-1] = replace(kept[-1], gap=_joined(kept[-1].gap, block.gap))
            else:
                head = _joined(head, block.gap)
        return replace(self, head=head, blocks=tuple(kept))

    def reordered(self, ids: Sequence[int]) -> "Document":
        pairs = zip(map(self.block, ids), self.blocks, strict=True)
        return replace(self, blocks=tuple(b if b.gap == slot.gap else replace(b, gap=slot.gap) for b, slot in pairs))

    def succeeding(self, earlier: "Document") -> "Document":
        """With the ids that columns of the same names had in an earlier document."""
        ids = {str(block.table.get("name")): block.id for block in earlier.blocks}
        blocks = (replace(block, id=ids.pop(str(block.table.get("name")), block.id)) for block in self.blocks)
        return replace(self, blocks=tuple(blocks))

    @cached_property
    def _spans(self) -> Spans:
        return Spans(self.text)

    @cached_property
    def _first_lines(self) -> list[int]:
        lines = [1]
        for piece in self._pieces():
            lines.append(lines[-1] + piece.count("\n"))
        return lines[1::2]

    def number_of(self, block: Block) -> int:
        """Among those of its kind, from 0."""
        return sum(other.kind == block.kind for other in self.blocks[: self.positions[block.id]])

    def line_of(self, path: KeyPath, block: Block | None = None) -> int | None:
        """The line of a key in a column's block, or in the settings."""
        if block and block.text:
            position = Spans(block.text).position_of((block.kind, 0, *path)) or 0
            return self._first_lines[self.positions[block.id]] + line_at(block.text, position) - 1
        found = self._spans.position_of((block.kind, self.number_of(block), *path) if block else path)
        return None if found is None else line_at(self.text, found)


def _joined(gap_before: str, gap_after: str) -> str:
    """What is left of the two gaps around a block that has gone."""
    if not gap_before.strip():
        return gap_after
    return gap_before + gap_after.lstrip("\r\n")


def _cuts(text: str) -> list[tuple[int, int, str]]:
    """Where each block starts and ends, and its kind; nothing if one is in pieces."""
    pattern = _HEADERS_AMONG_STRINGS if '"""' in text or "'''" in text else _HEADERS
    cuts = []
    start = floor = 0
    kind = ""  # of the block that is open, if any
    for match in pattern.finditer(text):
        if match.lastgroup == "long":
            floor = match.end()
        elif match["table"] in KINDS and match["next"] == ".":
            if match["table"] != kind:
                return []
        elif match["table"]:
            end, next_start = _boundary(text, floor, match.start())
            if kind:
                cuts.append((start, end, kind))
            start = next_start
            kind = match["table"] if match["table"] in KINDS and match["row"] else ""
            floor = match.end()
    if kind:
        end, _ = _boundary(text, floor, len(text), last=True)
        cuts.append((start, end, kind))
    return cuts


def _boundary(text: str, floor: int, header: int, last: bool = False) -> tuple[int, int]:
    """Where one table ends and the next begins. Each takes the comments that touch it, the next one first."""
    lines: list[tuple[int, bool]] = []
    position = header
    while (start := text.rfind("\n", 0, max(position - 1, 0)) + 1) > floor or start == floor == 0 < position:
        line = text[start:position].strip()
        if line and not line.startswith("#"):
            break
        lines.append((start, bool(line)))
        position = start
    next_start = header
    while lines and lines[0][1] and not last:
        next_start = lines.pop(0)[0]
    end = next((start for start, is_comment in reversed(lines) if not is_comment), next_start)
    return end, next_start
