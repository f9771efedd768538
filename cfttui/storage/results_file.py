"""`NAME.results.toml`: what searches found. The same input gives the same bytes.

It is only ever a cache. Its figures are for people reading a diff; the program checks each design afresh. No check
can tell that a design is the cheapest, or that none passes, so an entry counts only while its checksum holds.
"""

import hashlib
import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NoReturn

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.column.optimize import Job, Optimum
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import StructureResult
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable, Table, keys_of, to_raw
from cfttui.model.kinds import Raw, quoted
from cfttui.model.search import METHODS
from cfttui.model.structure import Part, Parts
from cfttui.search.solution import Solution
from cfttui.storage.atomic import append, write_atomically
from cfttui.storage.discovery import RESULTS_HEADING, is_project
from cfttui.storage.locks import folder_locked
from cfttui.storage.paths import called, exists, fixed, read_bytes
from cfttui.storage.text import decode
from cfttui.storage.toml import render
from cfttui.storage.toml.parse import parse

FORMAT = 1
UNTRUSTED = ""
"""The fingerprint of an entry that cannot be vouched for. It matches no search, so the entry is stale."""

_START = f"{RESULTS_HEADING}format = {FORMAT}\n"
_DAMAGE = (AttributeError, KeyError, TypeError, ValueError, OverflowError, RecursionError)


@dataclass(frozen=True)
class Entry:
    fingerprint: str
    solution: Solution[Design]
    table: RawTable

    @cached_property
    def text(self) -> str:
        return render.table("[[result]]", self.table)


@dataclass(frozen=True)
class StructureEntry:
    fingerprint: str
    parts: Parts
    table: RawTable

    @cached_property
    def text(self) -> str:
        return render.table("[[structure]]", self.table)


class ResultsFile:
    """The latest finding for each column and method, and for each beam and frame."""

    def __init__(self, project: Path) -> None:
        self.follow(project)
        self.entries: dict[tuple[str, str], Entry] = {}
        self.structures: dict[str, StructureEntry] = {}
        self.problem: InputError | None = None
        """Why the file, or a part of it, was set aside."""
        self._by_fingerprint: dict[str, Solution[Design]] = {}
        self._own: set[tuple[str, str]] = set()
        self._unsaved: dict[tuple[str, str], Entry | StructureEntry] = {}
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

    def fresh(self, job: Job) -> Solution[Design] | None:
        """What a search of exactly these inputs found, under whatever name."""
        return self._by_fingerprint.get(job.fingerprint)

    def record(self, job: Job, optimum: Optimum) -> None:
        key = optimum.result.name, job.method
        entry = Entry(job.fingerprint, optimum.solution, _with_checksum(_table(job, optimum)))
        if entry != self.entries.get(key):
            self._unsaved[key] = entry
        self.entries[key] = entry
        self._by_fingerprint[job.fingerprint] = optimum.solution
        self._own.add(key)

    def record_structure(self, job: StructureJob, found: StructureResult) -> None:
        parts = tuple(result.part for result in found.parts)
        table = {"name": found.name, "method": job.method, "fingerprint": job.fingerprint, "status": found.status}
        design = {"cost": round(found.costs.total, 2), "parts": to_raw(parts)} if parts else {}
        entry = StructureEntry(job.fingerprint, parts, _with_checksum(table | design))
        self.structures[found.name] = self._unsaved[found.name, ""] = entry
        self._own.add((found.name, ""))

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
        keys = ((name, method) for name in names for method in METHODS)
        tables = [self.entries[key].text for key in keys if key in self.entries]
        tables += (self.structures[name].text for name in names if name in self.structures)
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
        for kind, take in (("structure", self._take_structure), ("result", self._take_column)):
            for table in content.get(kind, ()):
                is_intact = table.get("checksum") == _checksum(table)
                try:
                    take(table, str(table["fingerprint"]) if is_intact else UNTRUSTED)
                    # The first release wrote no checksums: its entries are only stale.
                    is_altered = "checksum" in table and not is_intact
                except (InputError, *_DAMAGE):
                    is_altered = True
                if is_altered:
                    altered.append(quoted(table.get("name", "")))
        if altered:
            more = f" and {len(altered) - 1} more" if len(altered) > 1 else ""
            raise InputError(f"has been altered, in the entry of {altered[0]}{more}")

    def _refuse(self, cause: str) -> NoReturn:
        self._obstacle = InputError(cause).in_file(self._name)
        raise self._obstacle

    def _take_structure(self, table: RawTable, fingerprint: str) -> None:
        if (name := str(table["name"]), "") not in self._own:
            parts = tuple(map(Table(Part).read, table.get("parts", ())))
            self.structures[name] = StructureEntry(fingerprint, parts, table)

    def _take_column(self, table: RawTable, fingerprint: str) -> None:
        miss = table.get("nearest_miss")
        solution = Solution(
            method=METHODS[METHODS.index(table["method"])],
            designs=tuple(map(_design, table.get("designs", ()))),
            nearest_miss=_design(miss) if miss else None,
            from_catalog=tuple(map(_design, table.get("from_catalog", ()))),
            history=tuple(value for value in map(float, table.get("history", ())) if math.isfinite(value)),
        )
        if not solution.designs and table["status"] != "infeasible":
            raise ValueError("its designs have been lost")
        if (key := (str(table["name"]), solution.method)) not in self._own:
            self.entries[key] = Entry(fingerprint, solution, table)
            self._by_fingerprint.setdefault(fingerprint, solution)


def _checksum(table: RawTable) -> str:
    """Of what an entry says, however it is laid out."""
    said = json.dumps({key: value for key, value in table.items() if key != "checksum"}, sort_keys=True, default=str)
    return hashlib.sha256(said.encode()).hexdigest()[:16]


def _with_checksum(table: RawTable) -> RawTable:
    head = {key: table[key] for key in ("name", "method", "fingerprint")}
    return {**head, "checksum": _checksum(table), **table}


def _design(table: RawTable) -> Design:
    keys = keys_of(COLUMN_KEYS)
    design = Design(**{name: keys[name].kind.read(table[name]) for name in DESIGN_KEYS if name in table})
    if design.section is None:
        raise ValueError("a design has a section")
    return design


def _design_table(design: Design, results: Sequence[ColumnResult]) -> RawTable:
    table = {name: to_raw(value) for name in DESIGN_KEYS if (value := getattr(design, name)) is not None}
    for result in results:
        if result.column.design == design and result.utilization is not None:
            return {
                **table,
                "cost": round(result.costs.total, 2),
                "utilization": round(result.utilization, 3),
            }
    return table


def _table(job: Job, optimum: Optimum) -> RawTable:
    solution, results = optimum.solution, (optimum.result, *optimum.alternatives)
    optional: dict[str, Raw] = {
        "history": [float(f"{value:.5g}") for value in solution.history],
        "designs": [_design_table(design, results) for design in solution.designs],
        "from_catalog": [_design_table(design, results) for design in solution.from_catalog],
        "nearest_miss": solution.nearest_miss and _design_table(solution.nearest_miss, results),
    }
    return {
        "name": optimum.result.name,
        "method": job.method,
        "fingerprint": job.fingerprint,
        "status": optimum.result.status,
        **{key: value for key, value in optional.items() if value},
    }
