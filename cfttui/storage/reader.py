"""From a document to a project, or to every fault in it, each with its line."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from cfttui.members.kind import Reader
from cfttui.members.registry import KINDS, kind_of
from cfttui.model.errors import MOST_FAULTS, Fault, InputError, nearest
from cfttui.model.keys import RawTable, keys_of, read_values, spellings_of
from cfttui.model.kinds import quoted
from cfttui.model.member import Member
from cfttui.model.names import remarks_on_names
from cfttui.model.notice import Notice
from cfttui.model.prices import Carbon, Prices, Rates
from cfttui.model.project import FORMAT, Project
from cfttui.storage.catalogs import CatalogFinder
from cfttui.storage.document import COLUMN, MOST_COLUMNS, SETTINGS, TOO_MANY_COLUMNS, Block, Document

_FOR_AN_EMPTY_PROJECT = ("steel_per_kg", "concrete_per_m3")
"""The prices that its first column will need."""
Located = tuple[Fault, Block | None]


class ProjectReader:
    """Remembers the members of the last document, so that after an edit only what changed is read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.catalogs = CatalogFinder(path.parent)
        self._defaults: RawTable = {}
        self._readers: dict[str, Reader[Member]] = {}
        self._known: dict[int, tuple[RawTable, Member]] = {}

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
        members, in_members = self._members(document, defaults)
        needed = [price for name, kind in KINDS.items() for price in kind.prices(_of_kind(name, members))]
        faults += rates.prices.unpriced(needed or _FOR_AN_EMPTY_PROJECT)
        if faults or in_members:
            raise self._placed(document, [*((fault, None) for fault in faults), *in_members])
        members.sort(key=lambda member: not kind_of(member).is_listed_first)
        members = _with_remarks(members, defaults, document.misreading)
        return Project(**{"name": self.path.stem, **header}, rates=rates, members=tuple(members))

    def _members(self, document: Document, defaults: RawTable) -> tuple[list[Member], list[Located]]:
        """Those that can be read, and the faults of all."""
        members, blocks = [], {}
        faults: list[Located] = []
        for block in document.blocks:
            try:
                if block.id not in self._known or self._known[block.id][0] is not block.table:
                    self._known[block.id] = block.table, self.of_kind(block.kind, defaults).read(block.table)
            except InputError as error:
                faults += ((fault, block) for fault in error.faults)
            else:
                members.append(self._known[block.id][1])
                blocks[id(members[-1])] = block
        faults += _repeated_names(document.blocks)
        for name, kind in KINDS.items():
            faults += ((fault, blocks[id(member)]) for member, fault in kind.conflicts(_of_kind(name, members)))
        return members, faults

    def _refuse_unreadable(self, document: Document) -> None:
        version = document.settings.get("format")
        if type(version) is int and version > FORMAT:
            cause = f"is {version}, and this cfttui reads up to {FORMAT}: upgrade cfttui to open it"
            raise self._placed(document, [(Fault(cause, ("format",)), None)])
        if document.settings.keys() & {"result", "structure"}:
            raise InputError("is a results file: open the project beside it").in_file(self.path)
        if len(document.blocks) > MOST_COLUMNS:
            raise InputError(TOO_MANY_COLUMNS).in_file(self.path)

    def _placed(self, document: Document, faults: list[Located]) -> InputError:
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


def _of_kind(kind: str, members: Iterable[Member]) -> list[Member]:
    return [member for member in members if member.kind == kind]


def _with_remarks(members: Sequence[Member], defaults: RawTable, misreading: Notice | None) -> list[Member]:
    on_names = remarks_on_names([member.name for member in members], misreading)
    remarked: dict[str, Member] = {}
    for name, kind in KINDS.items():
        remarked |= {each.name: each for each in kind.with_remarks(_of_kind(name, members), defaults, on_names)}
    return [remarked[member.name] for member in members]


def _repeated_names(blocks: Iterable[Block]) -> Iterator[Located]:
    seen: dict[str, str] = {}
    for block in blocks:
        name = block.table.get("name")
        if isinstance(name, str):
            if name in seen:
                article = "another" if seen[name] == block.kind else "a"
                yield Fault(f"{article} {seen[name]} already has this name", ("name",)), block
            seen[name] = block.kind
