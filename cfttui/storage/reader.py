"""From a document to a project, or to every fault in it, each with its line."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from cfttui.building.layout import faults_of
from cfttui.building.standing import placed
from cfttui.members.kind import Reader
from cfttui.members.registry import KINDS, kind_of
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.errors import MOST_FAULTS, Fault, InputError, nearest
from cfttui.model.keys import RawTable, Table, keys_of, read_values, spellings_of
from cfttui.model.kinds import quoted
from cfttui.model.member import Member
from cfttui.model.names import remarks_on_names
from cfttui.model.notice import Notice
from cfttui.model.prices import Carbon, Prices, Rates
from cfttui.model.project import FORMAT, Project
from cfttui.storage.catalogs import CatalogFinder
from cfttui.storage.document import COLUMN, MOST_COLUMNS, SETTINGS, TOO_MANY_COLUMNS, Block, Document
from cfttui.storage.imports import IMPORTS, Import, TableWatch

_FOR_AN_EMPTY_PROJECT = ("steel_per_kg", "concrete_per_m3")
"""The prices that its first column will need."""
Located = tuple[Fault, Block | None]


class ProjectReader:
    """Remembers the members of the last document, so that after an edit only what changed is read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.catalogs = CatalogFinder(path.parent)
        self.tables = TableWatch(path.parent)
        self._defaults: RawTable = {}
        self._readers: dict[str, Reader[Member]] = {}
        self._known: dict[int, tuple[RawTable, RawTable, Member]] = {}
        """By id: a table, what its storey lends it, and what they were read as."""
        self._placed: dict[str, Column] = {}

    def of_kind(self, kind: str, defaults: RawTable) -> Reader[Member]:
        if defaults != self._defaults:
            self._defaults, self._readers, self._known = defaults, {}, {}
        if kind not in self._readers:
            self._readers[kind] = KINDS[kind].reader(defaults, self.catalogs)
        return self._readers[kind]

    def read(self, document: Document) -> Project:
        settings = document.settings
        self._refuse_unreadable(document)
        faults: list[Fault] = list(_strays(settings))
        header = read_values(Project, {key: settings[key] for key in keys_of(Project) if key in settings}, faults)
        prices, carbon, defaults = (_table(settings, name, faults) for name in ("prices", "carbon", "defaults"))
        rates = Rates(
            Prices(**read_values(Prices, prices, faults, "prices"), given=frozenset(prices)),
            Carbon(**read_values(Carbon, carbon, faults, "carbon")),
        )
        for kind in KINDS:
            for fault in self.of_kind(kind, defaults).faults:
                faults.append(fault if fault.file else fault.under("defaults"))
        building, imports = _building(settings, faults), _imports(settings, faults)
        if building is None and "building" in settings:  # without its heights, every column would be at fault
            raise self._located(document, [(fault, None) for fault in faults])
        members, in_members = self._members(document, defaults, building)
        needed = [price for name, kind in KINDS.items() for price in kind.prices(_of_kind(name, members))]
        faults += rates.prices.unpriced(needed or _FOR_AN_EMPTY_PROJECT)
        if faults or in_members:
            raise self._located(document, [*((fault, None) for fault in faults), *in_members])
        members.sort(key=lambda member: not kind_of(member).is_listed_first)
        members = self._with_remarks(members, defaults, document.misreading, imports)
        if building:
            members = self._in_building(members, building)
        return Project(**{"name": self.path.stem, **header}, rates=rates, members=tuple(members), building=building)

    def _with_remarks(
        self, members: Sequence[Member], defaults: RawTable, misreading: Notice | None, imports: Sequence[Import]
    ) -> list[Member]:
        by_name = remarks_on_names([member.name for member in members], misreading)
        for name, remark in dict.fromkeys(self.tables.remarks(imports, by_name)):
            by_name[name].append(remark)
        remarked: dict[str, Member] = {}
        for name, kind in KINDS.items():
            remarked |= {each.name: each for each in kind.with_remarks(_of_kind(name, members), defaults, by_name)}
        return [remarked[member.name] for member in members]

    def _in_building(self, members: Sequence[Member], building: Building) -> list[Member]:
        """A column that has not changed, nor its surroundings, stays the same object, and so keeps its results."""
        before = self._placed
        self._placed = {
            column.name: before[column.name] if _is_same(before.get(column.name), column) else column
            for column in placed(building, _columns(members))
        }
        return [self._placed.get(member.name, member) for member in members]

    def _members(
        self, document: Document, defaults: RawTable, building: Building | None
    ) -> tuple[list[Member], list[Located]]:
        """Those that can be read, and the faults of all."""
        members, blocks = [], {}
        faults: list[Located] = []
        for block in document.blocks:
            lent = building.lent_to(block.table, defaults) if building and block.kind == COLUMN else {}
            known = self._known.get(block.id)
            try:
                if not known or known[0] is not block.table or known[1] != lent:
                    member = self.of_kind(block.kind, defaults).read({**block.table, **lent} if lent else block.table)
                    known = self._known[block.id] = block.table, lent, member
            except InputError as error:
                faults += ((fault, block) for fault in _at_their_cause(error.faults, block.table, building))
            else:
                members.append(known[2])
                blocks[id(members[-1])] = block
        if building:
            faults += ((fault, blocks[id(column)]) for column, fault in faults_of(building, _columns(members)))
        faults += _repeated_names(document.blocks)
        for name, kind in KINDS.items():
            faults += ((fault, blocks[id(member)]) for member, fault in kind.conflicts(_of_kind(name, members)))
        return members, faults

    def _refuse_unreadable(self, document: Document) -> None:
        version = document.settings.get("format")
        if type(version) is int and version > FORMAT:
            cause = f"is {version}, and this cfttui reads up to {FORMAT}: upgrade cfttui to open it"
            raise self._located(document, [(Fault(cause, ("format",)), None)])
        if document.settings.keys() & {"result", "structure", "building_result"}:
            raise InputError("is a results file: open the project beside it").in_file(self.path)
        if len(document.blocks) > MOST_COLUMNS:
            raise InputError(TOO_MANY_COLUMNS).in_file(self.path)

    def _located(self, document: Document, faults: list[Located]) -> InputError:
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
        if len(faults) > MOST_FAULTS:
            ordered.append(Fault(f"and {len(faults) - MOST_FAULTS} more", file=str(self.path)))
        return InputError(*ordered)


def _strays(settings: RawTable) -> Iterator[Fault]:
    if "format" not in settings:
        yield Fault(f"is missing: a project starts with format = {FORMAT}", ("format",))
    for name in settings:
        if name in KINDS:
            yield Fault(f"each {name} is a table headed [[{name}]], with two brackets", (name,))
        elif name not in SETTINGS:
            misplaced = "; put it under [defaults] or a [[column]]" if name in spellings_of(KINDS[COLUMN].keys) else ""
            yield Fault("unknown key" + (misplaced or nearest(name, (*SETTINGS, *KINDS))), (name,))


def _table(settings: RawTable, name: str, faults: list[Fault]) -> RawTable:
    table = settings.get(name, {})
    if isinstance(table, Mapping):
        return table
    faults.append(Fault(f"must be a table headed [{name}]", (name,)))
    return {}


def _building(settings: RawTable, faults: list[Fault]) -> Building | None:
    """None if there is none, or if it has faults."""
    if "building" not in settings:
        return None
    if not isinstance(settings["building"], Mapping):
        faults.append(Fault("must be a table headed [building]", ("building",)))
        return None
    try:
        return Table(Building, may_be_empty=True).read(settings["building"])
    except InputError as error:
        faults += (fault.under("building") for fault in error.faults)
        return None


def _at_their_cause(faults: Sequence[Fault], table: RawTable, building: Building | None) -> Iterator[Fault]:
    """A column lacks its length if its storey is mistyped."""
    storey = table.get("storey")
    is_unknown = building and building.storeys and isinstance(storey, str) and storey not in (*building.floors, "none")
    for fault in faults:
        if building and is_unknown and fault.path == ("length_m",) and "length_m" not in table:
            yield Fault(building.unknown_storey(str(storey)), ("storey",))
        else:
            yield fault


def _imports(settings: RawTable, faults: list[Fault]) -> tuple[Import, ...]:
    try:
        return IMPORTS.read(settings.get("import", []))
    except InputError as error:
        faults += (fault.under("import") for fault in error.faults)
        return ()


def _columns(members: Iterable[Member]) -> list[Column]:
    return [member for member in members if isinstance(member, Column)]


def _is_same(before: Column | None, column: Column) -> bool:
    """Quick, since the values that have not been read again are the same objects."""
    return before is not None and vars(before) == vars(column)


def _of_kind(kind: str, members: Iterable[Member]) -> list[Member]:
    return [member for member in members if member.kind == kind]


def _repeated_names(blocks: Iterable[Block]) -> Iterator[Located]:
    seen: dict[str, str] = {}
    for block in blocks:
        name = block.table.get("name")
        if isinstance(name, str):
            if name in seen:
                article = "another" if seen[name] == block.kind else "a"
                yield Fault(f"{article} {seen[name]} already has this name", ("name",)), block
            seen[name] = block.kind
