"""Warnings that come from how a project is written. They go on the columns' results."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from cfttui.members.column.idle_keys import idle_defaults, key_spellings
from cfttui.model.column import Column
from cfttui.model.keys import RawTable
from cfttui.model.names import by_key, name_key
from cfttui.model.notice import Notice, notice
from cfttui.storage.document import Document


def with_own_remarks(column: Column) -> Column:
    """Those that no other column has a part in."""
    return _remarked(column, list(_on_load_names(column)))


def with_file_remarks(columns: Sequence[Column], document: Document) -> tuple[Column, ...]:
    names = (block.table.get("name") for block in document.blocks)
    spellings = by_key(name for name in names if isinstance(name, str))
    misread: set[str] = set()
    if document.misreading and columns:
        # Said where a name may be garbled, or else just once.
        misread = {column.name for column in columns if not column.name.isascii()} or {columns[0].name}

    def remarks(column: Column) -> Iterator[Notice]:
        for other in spellings.get(name_key(column.name), ()):
            if other != column.name:
                yield _twins(column.name, other)
        if document.misreading and column.name in misread:
            yield document.misreading

    if not misread and len(spellings) == len(document.blocks):
        return tuple(columns)
    return tuple(_remarked(column, list(remarks(column))) for column in columns)


def with_idle_defaults(columns: Sequence[Column], defaults: RawTable) -> tuple[Column, ...]:
    """Said once, at the first column."""
    if not columns:
        return ()
    return (_remarked(columns[0], idle_defaults(columns, key_spellings(defaults))), *columns[1:])


def _remarked(column: Column, remarks: Sequence[Notice]) -> Column:
    return replace(column, remarks=(*column.remarks, *remarks)) if remarks else column


def _twins(one: str, other: str) -> Notice:
    return notice("{0} and {1} differ only in case or Unicode form: join them, or rename one.", one, other)


def _on_load_names(column: Column) -> Iterable[Notice]:
    """Combinations are named after their actions, so one pair is enough."""
    for rows in (column.actions, column.loads):
        for one, *others in by_key(row.name for row in rows).values():
            if others:
                return [_twins(one, others[0])]
    return []
