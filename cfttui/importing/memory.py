"""Remembering each import in the project, so that it can be repeated, and its table watched."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from cfttui.model.keys import RawTable, to_raw
from cfttui.storage.imports import Import


def _brings(each: Import) -> set[str]:
    options = each.options or {}
    return (
        {"actions", "loads"}
        if "actions" in options and "cases" in options
        else {"actions" if "actions" in options else "loads"}
    )


def taken_over(each: Import, later: Sequence[Import]) -> set[str]:
    """The columns whose forces later imports have replaced."""
    return {name for other in later if _brings(each) <= _brings(other) for name in (*other.columns, *other.gone)}


def _part_of_table(each: Import) -> object:
    return each.table, *((each.options or {}).get(name) for name in ("members", "sheets"))


def with_import(earlier: Sequence[Import], new: Import, present: Collection[str]) -> list[Import]:
    """The new one comes last, and takes over its columns from those whose forces it replaces."""
    imports, gone, brought = [], list[str](), set(new.columns)
    for each in earlier:
        if not _brings(each) <= _brings(new):
            imports.append(each)
            continue
        columns, was_gone = (
            tuple(name for name in names if name in present and name not in brought)
            for names in (each.columns, each.gone)
        )
        if _part_of_table(each) == _part_of_table(new):
            gone += (*was_gone, *columns)
        elif columns or was_gone:
            imports.append(replace(each, columns=columns, gone=was_gone))
    return [*imports, replace(new, gone=tuple(gone))]


def as_table(each: Import) -> RawTable:
    table = {**vars(each), "columns": to_raw(each.columns), "gone": to_raw(each.gone)}
    return {key: value for key, value in table.items() if value}
