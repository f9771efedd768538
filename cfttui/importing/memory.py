"""Remembering each import in the project, so that it can be repeated, and its table watched."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from cfttui.importing.columns import ImportedColumn
from cfttui.model.keys import RawTable, to_raw
from cfttui.model.names import name_key
from cfttui.storage.document import Document
from cfttui.storage.imports import Import


def _brings(each: Import) -> set[str]:
    options = each.options or {}
    return (
        {"actions", "loads"}
        if "actions" in options and "cases" in options
        else {"actions" if "actions" in options else "loads"}
    )


def left_to(
    each: Import, later: Sequence[Import], columns: Mapping[str, ImportedColumn], is_unchanged: bool
) -> dict[str, ImportedColumn]:
    """Of the columns of its table, what later imports have not replaced."""
    replaced: dict[str, set[str]] = {}
    for other in later:
        for name in (*other.columns, *other.gone):
            replaced.setdefault(name_key(name), set()).update(_brings(other))
    left = {}
    for name, column in columns.items():
        if (kinds := replaced.get(name_key(name))) is None:
            left[name] = column
        elif not _brings(each) <= kinds:
            forces = {kind: rows for kind, rows in column.forces.items() if kind not in kinds}
            left[name] = replace(column, forces=forces, keys={} if is_unchanged else column.keys)
    return left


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


def written(document: Document, imports: Sequence[Import]) -> Document:
    """The same document, if it says so already."""
    tables = list(map(_as_table, imports))
    return (
        document
        if tables == document.settings.get("import")
        else document.with_settings({**document.settings, "import": tables})
    )


def _as_table(each: Import) -> RawTable:
    table = {**vars(each), "columns": to_raw(each.columns), "gone": to_raw(each.gone)}
    return {key: value for key, value in table.items() if value}
