"""`NAME.results.toml`: what searches found. The same input gives the same bytes.

It is only ever a cache. Its figures are for people reading a diff; the program checks each design afresh. No check
can tell that a design is the cheapest, or that none passes, so an entry counts only while its checksum holds.
"""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import NamedTuple, NoReturn

from cfttui.building.search import BuildingJob, BuildingSolution
from cfttui.building.stored import StoredSolution
from cfttui.members.registry import KINDS, AnyJob, AnyKind
from cfttui.members.result import Optimum, Result
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable
from cfttui.model.kinds import quoted
from cfttui.model.member import AnyDesign
from cfttui.model.search import METHODS
from cfttui.pages.words import listed
from cfttui.search.problem import Solution
from cfttui.storage.atomic import append, folder_locked, write_atomically
from cfttui.storage.discovery import RESULTS_HEADING, is_project
from cfttui.storage.paths import called, exists, fixed, read_bytes
from cfttui.storage.text import decode
from cfttui.storage.toml import render
from cfttui.storage.toml.parse import parse

FORMAT = 1
UNTRUSTED = ""
"""The fingerprint of an entry that cannot be vouched for. It matches no search, so the entry is stale."""

BUILDING = "building_result"
_START = f"{RESULTS_HEADING}format = {FORMAT}\n"
_DAMAGE = (AttributeError, KeyError, TypeError, ValueError, OverflowError, RecursionError)
_HEADINGS = {kind.results_table: kind for kind in KINDS.values()}
"""Kinds that share a heading store their solutions alike."""


class EntryKey(NamedTuple):
    heading: str
    name: str
    method: str


@dataclass(frozen=True)
class Entry:
    heading: str
    fingerprint: str
    solution: Solution[AnyDesign]
    table: RawTable

    @cached_property
    def text(self) -> str:
        return render.table(f"[[{self.heading}]]", self.table)


class ResultsFile:
    """The latest solution for each member and method."""

    def __init__(self, project: Path) -> None:
        self.follow(project)
        self.entries: dict[EntryKey, Entry] = {}
        self.problem: InputError | None = None
        """Why the file, or a part of it, was set aside."""
        self._by_fingerprint: dict[tuple[str, str], Solution[AnyDesign]] = {}
        """By heading too, since the checksum does not cover that."""
        self._own: set[EntryKey] = set()
        self._unsaved: dict[EntryKey, Entry] = {}
        self.buildings: list[StoredSolution] = []
        """Of the latest search of some of a building's columns, and then of that of them all."""
        self._owns_building = False
        self._load()

    def follow(self, project: Path) -> None:
        """From now on, these results lie beside this project."""
        self.path = fixed(project).with_name(f"{project.stem}.results.toml")
        self._name = Path(self.path.name)
        self._seen = bytearray()
        self._is_sound = False
        """Whether the file was read or written whole, so that entries can be added at its end."""
        self._has_failed = False
        self._obstacle: InputError | None = None
        """Why the file must not be replaced."""

    def fresh(self, job: AnyJob) -> Solution[AnyDesign] | None:
        """What a search of exactly these inputs found, under whatever name."""
        return self._by_fingerprint.get((job.kind.results_table, job.fingerprint))

    def latest(self, job: AnyJob, name: str) -> Entry | None:
        """Of this member of the job, whatever its inputs were then."""
        return self.entries.get(EntryKey(job.kind.results_table, name, job.method))

    def best_designs(self) -> set[tuple[AnyKind, AnyDesign]]:
        found = {(_HEADINGS[e.heading], e.solution.designs[0]) for e in self.entries.values() if e.solution.designs}
        in_building = (design for each in self.buildings for design in each.solution.designs.values())
        return found | {(KINDS[Column.kind], design) for design in in_building}

    def record(self, job: AnyJob, optimum: Optimum[Result]) -> None:
        head = {"name": optimum.name, "method": job.method, "fingerprint": job.fingerprint}
        body = {"status": optimum.result.status, **job.kind.stored(optimum)}
        key = EntryKey(job.kind.results_table, optimum.name, job.method)
        table = {**head, "checksum": _checksum(head | body), **body}
        entry = Entry(key.heading, job.fingerprint, optimum.solution, table)
        if entry != self.entries.get(key):
            self._unsaved[key] = entry
        self.entries[key] = entry
        self._by_fingerprint[key.heading, job.fingerprint] = optimum.solution
        self._own.add(key)

    def fresh_building(self, job: BuildingJob) -> BuildingSolution | None:
        return next((each.solution for each in self.buildings if each.fingerprint == job.fingerprint), None)

    def record_building(self, stored: StoredSolution) -> None:
        whole = [each for each in self.buildings if stored.names and each.names is None]
        self.buildings = [stored, *whole]
        self._owns_building = True

    def save_new(self, names: Iterable[str]) -> None:
        """Adds what has just been found at the file's end, where it outlives a kill. `save` puts it in order.

        A failure is raised once, and nothing more is tried before the next `save`.
        """
        if self._has_failed or not self._unsaved:
            return
        data = "".join(f"\n{entry.text}" for entry in self._unsaved.values()).encode(errors="replace")
        with folder_locked(self.path.parent):
            is_added = self._is_sound and append(self.path, _START.encode(), data)
        if is_added:
            self._seen += data
            self._unsaved.clear()
        else:
            self.save(names)

    def save(self, names: Iterable[str]) -> None:
        """Writes the results of these members, in this order, with any that another instance has added."""
        self._has_failed = True
        with called(self._name, self.path), folder_locked(self.path.parent):
            self._load()
            self._write(list(dict.fromkeys(names)))
        self._is_sound, self._has_failed = True, False
        self._unsaved.clear()

    def _write(self, names: Sequence[str]) -> None:
        if self._obstacle:
            raise self._obstacle
        keys = map(EntryKey._make, product(_HEADINGS, names, METHODS))
        tables = [self.entries[key].text for key in keys if key in self.entries]
        of_building = (each.as_table() for each in self.buildings)
        tables[:0] = (render.table(f"[[{BUILDING}]]", {"checksum": _checksum(each), **each}) for each in of_building)
        data = "\n".join([_START, *tables]).encode(errors="replace")
        if data != self._seen:
            write_atomically(self.path, data)
            self._seen = bytearray(data)

    def _load(self) -> None:
        try:
            with called(self._name, self.path):
                data = read_bytes(self.path) if exists(self.path) and self.path.is_file() else b""
        except InputError as error:  # what cannot be read may be anything
            self.problem = self._obstacle = error
            self._seen = bytearray()
            return
        if data and data == self._seen:
            return
        self._seen, self._is_sound, self._obstacle = bytearray(data), False, None
        try:
            if data:
                self._take(data)
                self._is_sound = True
        except InputError as error:
            self.problem = error.in_file(self._name)
        except _DAMAGE:
            self.problem = InputError("is damaged").in_file(self._name)

    def _take(self, data: bytes) -> None:
        if is_project(data):
            self._refuse("is a project, so results cannot be kept in it: rename it")
        content = parse(decode(data)[0])
        if content["format"] > FORMAT:
            self._refuse("was written by a newer cfttui: upgrade, or delete it")
        altered = []
        for heading in _HEADINGS:
            for table in content.get(heading, ()):
                is_intact = table.get("checksum") == _checksum(table)
                try:
                    self._take_entry(heading, table, str(table["fingerprint"]) if is_intact else UNTRUSTED)
                    # The first release wrote no checksums: its entries are only stale.
                    is_altered = "checksum" in table and not is_intact
                except (InputError, *_DAMAGE):
                    is_altered = True
                if is_altered:
                    altered.append(quoted(table.get("name", "")))
        intact = [table for table in content.get(BUILDING, ()) if table.get("checksum") == _checksum(table)]
        if not self._owns_building:
            self.buildings = list(map(StoredSolution.from_table, intact))
        if len(intact) < len(content.get(BUILDING, ())):
            altered.append("the building")
        if altered:
            raise InputError(f"has been altered, in the entry of {listed(altered, most=1)}")

    def _refuse(self, cause: str) -> NoReturn:
        self._obstacle = InputError(cause).in_file(self._name)
        raise self._obstacle

    def _take_entry(self, heading: str, table: RawTable, fingerprint: str) -> None:
        if table["method"] not in METHODS:
            raise ValueError("there is no such method")
        key = EntryKey(heading, str(table["name"]), table["method"])
        solution = _HEADINGS[heading].restored(table)
        if key not in self._own:
            self.entries[key] = Entry(heading, fingerprint, solution, table)
            self._by_fingerprint.setdefault((heading, fingerprint), solution)


def _checksum(table: RawTable) -> str:
    """Of what an entry says, however it is laid out."""
    said = json.dumps({key: value for key, value in table.items() if key != "checksum"}, sort_keys=True, default=str)
    return hashlib.sha256(said.encode()).hexdigest()[:16]
