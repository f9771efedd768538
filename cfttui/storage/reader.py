"""From a document to a project, or to every fault in it, each with its line."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.column.reading import ColumnReader, prices_used
from cfttui.members.frame.reading import read_structure
from cfttui.members.frame.result import AnyStructure
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import MOST_FAULTS, Fault, InputError, nearest
from cfttui.model.keys import RawTable, keys_of, read_values, spellings_of
from cfttui.model.kinds import quoted
from cfttui.model.notice import MIXED_GROUP, notice
from cfttui.model.prices import Carbon, Prices, Rates
from cfttui.model.project import FORMAT, Project
from cfttui.storage.catalogs import CatalogFinder
from cfttui.storage.document import COLUMN, KINDS, MOST_COLUMNS, SETTINGS, TOO_MANY_COLUMNS, Block, Document
from cfttui.storage.remarks import with_file_remarks, with_idle_defaults, with_own_remarks


class ProjectReader:
    """Remembers the columns of the last document, so that after an edit only what changed is read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.catalogs = CatalogFinder(path.parent)
        self._columns = ColumnReader({}, self.catalogs)
        self._known: dict[int, tuple[RawTable, Column | AnyStructure]] = {}

    def columns(self, defaults: RawTable) -> ColumnReader:
        if defaults != self._columns.defaults:
            self._columns, self._known = ColumnReader(defaults, self.catalogs), {}
        return self._columns

    def read(self, document: Document) -> Project:
        settings = document.settings
        self._refuse_unreadable(document)
        faults: list[Fault] = list(_strays(settings))
        header = read_values(Project, {key: settings[key] for key in keys_of(Project) if key in settings}, faults)
        given = {name: _table(settings, name, faults) for name in ("prices", "carbon", "defaults")}
        rates = Rates(
            Prices(**_values(Prices, "prices", given["prices"], faults), given=frozenset(given["prices"])),
            Carbon(**_values(Carbon, "carbon", given["carbon"], faults)),
        )
        reader = self.columns(given["defaults"])
        faults += (fault if fault.file else fault.under("defaults") for fault in reader.faults)
        located = [(fault, None) for fault in faults]

        read: list[tuple[Block, Column]] = []
        structures: list[AnyStructure] = []
        in_columns: list[tuple[Fault, Block | None]] = []
        for block in document.blocks:
            try:
                table, entry = self._known.get(block.id, (None, None))
                if table is not block.table or entry is None:
                    if block.kind == COLUMN:
                        entry = with_own_remarks(reader.read(block.table))
                    else:
                        entry = read_structure(block.kind, block.table)
                    self._known[block.id] = block.table, entry
                if isinstance(entry, Column):
                    read.append((block, entry))
                else:
                    structures.append(entry)
            except InputError as error:
                in_columns += ((fault, block) for fault in error.faults)
        in_columns += _repeated_names(document.blocks)
        in_columns += _mixed_groups(read)
        columns = _with_group_remarks([column for _, column in read])
        columns = with_idle_defaults(with_file_remarks(columns, document), given["defaults"])
        located += ((fault, None) for fault in rates.prices.unpriced(prices_used(columns, structures)))
        if located or in_columns:
            raise self._placed(document, [*located, *in_columns])
        return Project(**{"name": self.path.stem, **header}, rates=rates, columns=columns, structures=tuple(structures))

    def _refuse_unreadable(self, document: Document) -> None:
        version = document.settings.get("format")
        if type(version) is int and version > FORMAT:
            cause = f"is {version}, and this cfttui reads up to {FORMAT}: upgrade cfttui to open it"
            raise self._placed(document, [(Fault(cause, ("format",)), None)])
        if document.settings.keys() & {"result", "structure"}:
            raise InputError("is a results file: open the project beside it").in_file(self.path)
        if len(document.blocks) > MOST_COLUMNS:
            raise InputError(TOO_MANY_COLUMNS).in_file(self.path)

    def _placed(self, document: Document, faults: list[tuple[Fault, Block | None]]) -> InputError:
        def placed(fault: Fault, block: Block | None) -> Fault:
            if fault.file:
                return fault
            table = ""
            if block:
                name = block.table.get("name")
                table = f"{block.kind} {quoted(name) if isinstance(name, str) else document.number_of(block) + 1}"
            return replace(fault, file=str(self.path), table=table, line=document.line_of(fault.path, block))

        shown = dict.fromkeys(placed(*pair) for pair in faults[:MOST_FAULTS])
        ordered = sorted(shown, key=lambda fault: (fault.file != str(self.path), fault.file, fault.line or 0))
        more = len(faults) - MOST_FAULTS
        return InputError(*ordered, *([Fault(f"and {more} more", file=str(self.path))] if more > 0 else []))


def _strays(settings: RawTable) -> Iterator[Fault]:
    if "format" not in settings:
        yield Fault(f"is missing: a project starts with format = {FORMAT}", ("format",))
    for name in settings:
        if name in KINDS:
            yield Fault(f"each {name} is a table headed [[{name}]], with two brackets", (name,))
        elif name not in SETTINGS:
            misplaced = "; put it under [defaults] or a [[column]]" if name in spellings_of(COLUMN_KEYS) else ""
            yield Fault("unknown key" + (misplaced or nearest(name, (*SETTINGS, *KINDS))), (name,))


def _table(settings: RawTable, name: str, faults: list[Fault]) -> RawTable:
    table = settings.get(name, {})
    if isinstance(table, Mapping):
        return table
    faults.append(Fault(f"must be a table headed [{name}]", (name,)))
    return {}


def _values(table: type, name: str, raw: RawTable, faults: list[Fault]) -> dict[str, Any]:
    own: list[Fault] = []
    values = read_values(table, raw, own)
    faults += (fault.under(name) for fault in own)
    return values


def _repeated_names(blocks: Iterable[Block]) -> Iterator[tuple[Fault, Block]]:
    seen: dict[str, str] = {}
    for block in blocks:
        name = block.table.get("name")
        if isinstance(name, str):
            if name in seen:
                yield (
                    Fault(
                        f"{'another' if seen[name] == block.kind else 'a'} {seen[name]} already has this name",
                        ("name",),
                    ),
                    block,
                )
            seen[name] = block.kind


def _mixed_groups(read: Iterable[tuple[Block, Column]]) -> Iterator[tuple[Fault, Block]]:
    leads: dict[str, Column] = {}
    for block, column in read:
        lead = leads.setdefault(column.group, column) if column.group else column
        if lead is column:
            continue
        for what, differs in (
            ("type", column.type != lead.type),
            ("catalog", column.products != lead.products),
            ("search objective", column.search.objective != lead.search.objective),
        ):
            if differs:
                yield (
                    Fault(f"has another {what} than {quoted(lead.name)}, in the same group", ("group",)),
                    block,
                )


def _with_group_remarks(columns: list[Column]) -> tuple[Column, ...]:
    designs: dict[str | None, set[Design | None]] = {}
    for column in columns:
        if column.group and column.section:
            designs.setdefault(column.group, set()).add(column.design)
    return tuple(
        replace(column, remarks=(*column.remarks, notice(MIXED_GROUP, column.group)))
        if len(designs.get(column.group, ())) > 1
        else column
        for column in columns
    )
