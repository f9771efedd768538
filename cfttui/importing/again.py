"""The imports that a project remembers, done again."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from cfttui.importing import memory
from cfttui.importing.options import ImportOptions, matches
from cfttui.importing.preview import ForceTable, ImportPreview, failing_among, merged_in
from cfttui.importing.storeys import Storeys
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import Table
from cfttui.model.kinds import quoted
from cfttui.model.names import name_key
from cfttui.model.notice import Notice
from cfttui.model.project import Project
from cfttui.storage.imports import Import, gone_from
from cfttui.storage.project_file import ProjectFile


def _read(file: ProjectFile, number: int, each: Import) -> ForceTable:
    try:
        options = Table(ImportOptions, may_be_empty=True).read(each.options or {})
    except InputError as error:
        raise InputError(*(fault.under("import", number, "options") for fault in error.faults)).in_file(
            file.name
        ) from None
    return ForceTable.read(file.path.parent / each.table, options)


def tables_of(file: ProjectFile) -> list[ForceTable]:
    return [_read(file, number, each) for number, each in enumerate(file.imports)]


def preview_again(
    file: ProjectFile, heights: Sequence[tuple[str, float]] = (), tables: Sequence[ForceTable] = ()
) -> ImportPreview:
    """All of them, in their order. The `heights` are for new storeys, and the `tables` may be read already."""
    if not file.imports:
        raise InputError("remembers no import: import a table first").in_file(file.name)
    working, previews, unused = file.copy(), [], list(heights)
    imports: list[Import] = []
    for number, (each, table) in enumerate(zip(file.imports, tables or tables_of(file), strict=True)):
        later, is_unchanged = file.imports[number + 1 :], table.checksum == each.checksum
        table = table._replace(columns=memory.left_to(each, later, table.columns, is_unchanged))
        storeys = Storeys(table.columns, working.project, table.options).of.values()
        unused = [rule for rule in unused if not any(matches(rule[0], name) for name in storeys)]
        table = table._replace(options=_with_heights(table, heights, dict.fromkeys(storeys), working.project))
        preview, this = merged_in(working, table)
        working.change(preview.document)
        previews.append(preview)
        imports = memory.with_import([*imports, each], replace(this, table=each.table), working.ids)
    working.change(memory.written(working.document, imports))
    raise_any(Fault(f"--height {quoted(glob)} matches none of the storeys") for glob, _ in unused)

    before = {column.name: (file.document.block(id).table, column.length_m) for id, column in _columns(file)}
    after = {column.name: (working.document.block(id).table, column.length_m) for id, column in _columns(working)}
    brought = dict.fromkeys(name for each in working.imports for name in each.columns)
    changed = [column for column in working.columns if before.get(column.name) != after[column.name]]
    return ImportPreview(
        document=file.document if working.document.text == file.document.text else working.document,
        program=", ".join(dict.fromkeys(preview.program for preview in previews)),
        added=tuple(column.name for column in changed if column.name not in before),
        refreshed=tuple(column.name for column in changed if column.name in before),
        unchanged=tuple(name for name in brought if before.get(name) == after[name]),
        gone=tuple(dict.fromkeys(name for each in working.imports for name in each.gone)),
        notes=tuple(dict.fromkeys(note for preview in previews for note in preview.notes)),
        failing=failing_among(working.project, {column.name for column in changed}),
    )


def _with_heights(
    table: ForceTable, heights: Sequence[tuple[str, float]], storeys: Collection[str], project: Project
) -> ImportOptions:
    """The height that a building has for a storey stays, unless one of the `heights` names that very storey."""
    options, given = table.options, ImportOptions(height=tuple(heights))
    every = replace(options, height=(*options.height, *heights))
    if not (project.building and project.building.storeys):
        return replace(
            every, height=tuple(rule for rule in every.height if any(matches(rule[0], name) for name in storeys))
        )
    settled = {storey.name for storey in project.building.storeys if storey.height_m}
    named = {name_key(glob) for glob, _ in heights}
    wanted = [name for name in storeys if name not in settled or name_key(name) in named]
    if kept := [name for name in storeys if name not in wanted and given.height_of(name)]:
        table.log.note("These keep their heights, as --height does not name them outright", *kept)
    return replace(options, height=tuple((name, height) for name in wanted if (height := every.height_of(name))))


def _columns(file: ProjectFile) -> Iterator[tuple[int, Column]]:
    return ((id, member) for id, member in file.members.items() if isinstance(member, Column))


def with_columns_gone(file: ProjectFile) -> Project:
    """With a warning on each column that a changed table no longer has. That takes reading the table."""
    gone: dict[str, Notice] = {}
    for number, each in enumerate(file.imports):
        if file.reader.tables.checksum(each.table) not in (None, each.checksum):
            with suppress(InputError):  # its columns are already told that it has changed
                left = set(map(name_key, _read(file, number, each).columns))
                gone |= {name: gone_from(each.table) for name in each.columns if name_key(name) not in left}
    members = (
        replace(each, remarks=(*each.remarks, gone[each.name]))
        if isinstance(each, Column) and each.name in gone
        else each
        for each in file.project.members
    )
    return replace(file.project, members=tuple(members))
