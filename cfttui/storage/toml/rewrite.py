"""Changing TOML text to hold new data, touching only the lines that differ. Comments stay with what they are about."""

import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress

from cfttui.model.errors import InputError, KeyPath
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Raw
from cfttui.model.units import key_in
from cfttui.storage.toml import render
from cfttui.storage.toml.rows import Origins, origins_of, rearranged
from cfttui.storage.toml.spans import Span, Spans, Splice, Statement, comments_in, spliced


def rewrite(
    text: str,
    old: RawTable,
    new: RawTable,
    newline: str,
    order: Sequence[str] = (),
    origins: Mapping[KeyPath, Origins] | None = None,
) -> str:
    """`text`, which holds `old`, made to hold `new`.

    New keys go in by `order`. `origins` is for the lists of which the caller knows which row is which.
    """
    if old == new:
        return text
    if text and not text.endswith("\n"):
        text += newline
    editor = _Editor(text, newline, order, origins or {})
    editor.change((), editor.arrange((), old, new), new)
    result = spliced(editor.spans.text, editor.splices, newline)
    with suppress(tomllib.TOMLDecodeError):
        if tomllib.loads(result) == new:
            return result
    raise InputError("this part of the file is laid out in a way that cannot be edited safely: change it by hand")


def _is_headed(raw: Raw) -> bool:
    """Whether it gets a header, when it is added at the top level."""
    return isinstance(raw, Mapping) or render.is_rows(raw)


class _Editor:
    """First `arrange` moves, adds and removes whole rows. Then `change` finds the splices for what still differs."""

    def __init__(self, text: str, newline: str, order: Sequence[str], origins: Mapping[KeyPath, Origins]) -> None:
        self.spans = Spans(text)
        self.newline, self.origins = newline, origins
        self.rank = {name: position for position, name in enumerate(order)}
        self.splices: list[Splice] = []

    def arrange(self, path: KeyPath, old: Raw, new: Raw) -> Raw:
        """Returns what the text then holds."""
        if old == new:
            return old
        if isinstance(old, Mapping) and isinstance(new, Mapping):
            return {name: self.arrange((*path, name), raw, new.get(name)) for name, raw in old.items()}
        if not (render.is_rows(old) and render.is_rows(new)):
            return old
        origins = self.origins.get(path) or origins_of(old, new)
        self.spans = rearranged(self.spans, path, old, new, origins, self.newline)
        return [
            row if origin is None else self.arrange((*path, position), old[origin], row)
            for position, (origin, row) in enumerate(zip(origins, new, strict=True))
        ]

    def change(self, path: KeyPath, old: Raw, new: Raw) -> None:
        written = self.spans.values.get(path)
        if old == new:
            return
        if isinstance(old, Mapping) and isinstance(new, Mapping) and (new or written or self._header(path)):
            if written and (old.keys() != new.keys() or self._changes_dotted_keys(path, old, new)):
                self._change_braces(path, old, new, written)
            else:
                self._change_table(path, old, new)
        elif (render.is_rows(old) and render.is_rows(new)) or self._has_commented_entries(written, old, new):
            for position, (before, after) in enumerate(zip(old, new, strict=True)):
                self.change((*path, position), before, after)
        elif written:
            self._lift_comments(path)
            self.splices.append((written, render.value(new) if self._is_statement(path) else render.inline(new)))
        else:
            self._remove(path)
            self._add(path, new)

    def _changes_dotted_keys(self, path: KeyPath, old: RawTable, new: RawTable) -> bool:
        return any((*path, name) not in self.spans.values and old[name] != new[name] for name in old)

    def _has_commented_entries(self, written: Span | None, old: Raw, new: Raw) -> bool:
        same_size = isinstance(old, list) and isinstance(new, list) and len(old) == len(new)
        return bool(same_size and written and comments_in(self.spans.text_of(written)))

    def _change_table(self, path: KeyPath, old: RawTable, new: RawTable) -> None:
        added = {key_in("US", name): name for name in new if name not in old}
        removed = [name for name in old if name not in new]
        respelled = set()
        for name in removed:
            successor = added.get(key_in("US", name))
            if successor and self._respell((*path, name), successor):
                self.change((*path, name), old[name], new[successor])
                respelled.add(successor)
            else:
                self._remove((*path, name))
        for name in sorted(new, key=lambda name: (not path and _is_headed(new[name]), self._rank(name))):
            if name in old:
                self.change((*path, name), old[name], new[name])
            elif name not in respelled:
                self._add((*path, name), new[name])

    def _respell(self, path: KeyPath, name: str) -> bool:
        """A quantity that changes units keeps its line, and so its comment. False if it has no line of its own."""
        written = self.spans.values.get(path)
        if written is None:
            return False
        start = self.spans.text.rfind(str(path[-1]), self.spans.whole_lines(written).start, written.start)
        if start >= 0:
            self.splices.append((Span(start, start + len(str(path[-1]))), name))
        return start >= 0

    def _change_braces(self, path: KeyPath, old: RawTable, new: RawTable, written: Span) -> None:
        for name in old:
            if name not in new:
                self._lift_comments((*path, name))
        pairs = [f"{render.key(k)} = {self._spelling((*path, k), old.get(k), v)}" for k, v in new.items()]
        self.splices.append((written, render.braces(pairs)))

    def _spelling(self, path: KeyPath, old: Raw, new: Raw) -> str:
        """A value as it was written, with only what differs changed."""
        written = self.spans.values.get(path)
        if written is None:
            self._lift_comments(path)
            return render.inline(new)
        earlier = len(self.splices)
        self.change(path, old, new)
        made = self.splices[earlier:]
        self.splices[earlier:] = [(span, text) for span, text in made if span.start < written.start]
        shift = written.start
        inside = [(Span(span.start - shift, span.end - shift), text) for span, text in made if span.start >= shift]
        return spliced(self.spans.text_of(written), inside, self.newline)

    def _lift_comments(self, path: KeyPath) -> None:
        """Those within a value that is about to be replaced go above the row or the key that holds it."""
        values = self.spans.values
        pieces = [values[path]] if path in values else self._dotted_values(path)
        comments = [comment for piece in pieces for comment in comments_in(self.spans.text_of(piece))]
        if not comments:
            return
        holders = [path[:length] for length in range(1, len(path) + 1) if path[:length] in values]
        in_braces = [outer for outer in holders if self.spans.text[values[outer].start] == "{"]
        rows = [outer for outer in in_braces if isinstance(outer[-1], int)]
        at = self.spans.whole_lines(values[rows[-1] if rows else holders[0]]).start
        self.splices += ((Span(at, at), f"{self.spans.indent_at(at)}{comment}\n") for comment in comments)

    def _dotted_values(self, path: KeyPath) -> list[Span]:
        """Those of `a.b` and `a.c` within braces, where `a` has no text of its own."""
        values = self.spans.values
        return [span for inner, span in values.items() if inner[: len(path)] == path and inner[:-1] not in values]

    def _rank(self, name: object) -> int:
        return self.rank.get(str(name), len(self.rank))

    def _is_statement(self, path: KeyPath) -> bool:
        return any(statement.path == path for statement in self.spans.statements)

    def _header(self, path: KeyPath) -> Statement | None:
        return next((s for s in self.spans.statements if s.path == s.table == path), None)

    def _remove(self, path: KeyPath) -> None:
        """A key takes along the comment beside it, which spoke of its value. Those among its entries stay."""
        for statement in self.spans.within(path):
            written = self.spans.values.get(statement.path)
            comments = comments_in(self.spans.text_of(written)) if written else []
            name = render.key(str(statement.path[-1]))
            indent = self.spans.indent_at(statement.lines.start)
            self.splices.append((statement.lines, render.left_behind(name, comments, indent)))

    def _add(self, path: KeyPath, new: Raw) -> None:
        if len(path) == 1 and _is_headed(new):
            end, name = max((each.lines.end for each in self.spans.statements), default=0), render.key(str(path[0]))
            tables = [(f"[{name}]", new)] if isinstance(new, Mapping) else [(f"[[{name}]]", row) for row in new]
            self.splices.append((Span(end, end), "".join("\n" + render.table(*each) for each in tables)))
            return
        table = next((path[:n] for n in range(len(path) - 1, 0, -1) if self._header(path[:n])), ())
        key = path[len(table)]
        siblings = [s for s in self.spans.statements if s.table == table and s.path != table]
        earlier = [s for s in siblings if self._rank(s.path[len(table)]) <= self._rank(key)]
        anchor = max(reversed(earlier), key=lambda s: self._rank(s.path[len(table)]), default=self._header(table))
        at = anchor.lines.end if anchor else 0
        indent = self.spans.indent_at(siblings[0].lines.start) if siblings else ""
        dotted = ".".join(render.key(str(part)) for part in path[len(table) :])
        self.splices.append((Span(at, at), f"{indent}{dotted} = {render.value(new)}\n"))
