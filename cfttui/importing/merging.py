"""A table's columns into a project's document: new ones are added and the others refreshed."""

import math
from collections.abc import Mapping
from dataclasses import replace

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.importing.columns import ImportedColumn
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.storeys import Storeys
from cfttui.model.building import LENGTH_KEYS
from cfttui.model.changes import with_key
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.errors import Fault, InputError, faults_in
from cfttui.model.keys import RawTable, missing_keys, read_values, spellings_of, to_raw
from cfttui.model.kinds import Raw, quoted
from cfttui.model.names import by_key, name_key
from cfttui.model.project import Project
from cfttui.model.units import plain
from cfttui.storage.document import COLUMN, Document
from cfttui.storage.project_file import ProjectFile

LENGTH_TOLERANCE = 0.005
"""Of the length: stations are rounded in the export."""
LEAST_REACH = 2 / 3
"""Of the length: an end offset hardly accounts for more than the rest."""
_TWINS = "The project has columns whose names differ only in case or Unicode form"
_USERS_FACTORS = ("gamma", "psi0", "reversible")
_BETWEEN_RESTRAINTS = ("Lx_m", "Ly_m", "Lz_m", "Lb_m")


class Merger:
    """Adds new columns and refreshes the others. The three lists say, after `merge`, which was which."""

    def __init__(
        self,
        project: ProjectFile,
        columns: Mapping[str, ImportedColumn],
        options: ImportOptions,
        log: ImportLog,
        as_building: bool,
    ) -> None:
        self.project, self.options, self.log = project, options, log
        self.added: list[str] = []
        self.refreshed: list[str] = []
        self.unchanged: list[str] = []
        self._inherited = read_values(COLUMN_KEYS, project.defaults, [])
        self.columns = self._renamed(columns)
        self.storeys = Storeys(self.columns, project.project, options)
        building = project.project.building
        self.is_building = as_building or bool(building and building.storeys)
        self.storeys.check_heights(log)
        if as_building and columns and not self.storeys.of:
            log.fault("--building needs names like Story2/C1, or the headings line and storey")

    def _renamed(self, columns: Mapping[str, ImportedColumn]) -> dict[str, ImportedColumn]:
        """Under the names that the project has for them."""
        known = by_key(column.name for column in self.project.columns)
        renamed = {}
        for name, imported in columns.items():
            spellings = known.get(name_key(name), [name])
            if len(spellings) > 1 and name in spellings:
                others = (other for other in spellings if other != name)
                self.log.note(f"{_TWINS}. They were kept, but these were not refreshed: delete or rename them", *others)
            elif len(spellings) > 1:
                self.log.fault(f"{_TWINS}, so it is not known which of them {name} is: rename one", *spellings)
            elif spellings != [name]:
                self.log.note("Matched to the project's names, which differ only in case or Unicode form", *spellings)
            renamed[_as_spelled(name, known)] = imported
        return renamed

    def merge(self) -> tuple[Document, Project]:
        """The new document, and what it means. Raises every fault found so far, here or in the table."""
        document, columns = self.project.document, self.columns
        blocks = [block for block in document.blocks if block.kind == COLUMN]
        present = {column.name: (block, column) for block, column in zip(blocks, self.project.columns, strict=True)}
        new, edited = [], {}
        for name, imported in columns.items():
            if name not in present:
                new.append(self._new(name, imported))
                self.added.append(name)
                continue
            block, column = present[name]
            table = self._refreshed({**block.table, **self._place(name, block.table)}, column, imported)
            if table != block.table:
                edited[block.id] = table
            is_same = table == block.table and self._length(column, table) == column.length_m
            (self.unchanged if is_same else self.refreshed).append(name)
        self.log.raise_any()
        settings = document.settings
        if self.is_building:
            settings = with_key(settings, "building", self.storeys.added_to(settings.get("building", {}), self.log))
        if not (new or edited) and settings == document.settings:
            return document, self.project.project
        with faults_in(self.project.path):
            others = [column for column in self.project.columns if self.is_building and column.name not in columns]
            document = document.with_settings(settings).edited(self.project.lengths_kept(others) | edited).added(new)
            _ = document.text  # a layout that cannot be rewritten fails here, not on saving
        merged = self._validated(document, columns)
        lengths = {column.name: column.length_m for column in merged.columns}
        for column in (column for column in others if lengths[column.name] != column.length_m):
            self._note_change(column, "length_m", lengths[column.name])
        return document, merged

    def _place(self, name: str, table: RawTable) -> Mapping[str, str]:
        """Not for a column that has been told to have none."""
        is_free = self.is_building and table.keys().isdisjoint(("line", "storey"))
        return self.storeys.places.get(name, {}) if is_free else {}

    def _height(self, name: str) -> float | None:
        if (storey := self.storeys.of.get(name)) is None:
            return None
        if self.is_building and (inferred := self.storeys.inferred_height(storey)):
            if "length_m" not in self.columns[name].keys:
                self.log.note(
                    "Check the length, which is that of most columns of the storey", f"{name} {plain(inferred)} m"
                )
            return inferred
        return self.storeys.height(storey)

    def _length(self, column: Column, table: RawTable) -> float:
        """Of a column that the project has, if the table gives none."""
        return (self._takes_height(table) and self._height(column.name)) or column.length_m

    def _takes_height(self, table: RawTable) -> bool:
        return self.is_building and "storey" in table and table.keys().isdisjoint(LENGTH_KEYS)

    def _new(self, name: str, imported: ImportedColumn) -> RawTable:
        table = {"name": name, **self._place(name, imported.keys), **imported.keys, **imported.forces}
        if "length_m" in table:
            self._check_length(imported, table["length_m"], "the table's length", "check its units")
            self._note_unused_height(name, table["length_m"])
            self._note_restraints(name, imported)
        elif height := self._height(name):
            if not self.is_building:
                table["length_m"] = to_raw(height)
            self._check_length(imported, height, "the storey's height", "correct it")
            self._note_restraints(name, imported)
        elif "length_m" in self._inherited:
            self.log.note(f"Length of {plain(self._inherited['length_m'])} m from [defaults]", name)
            self._check_length(imported, self._inherited["length_m"], "the length in [defaults]", "correct it")
            self._note_unused_option(name, self._inherited["length_m"])
        elif self.options.length_m is not None:
            table["length_m"] = self.options.length_m
            self.log.note(f"Length of {plain(self.options.length_m)} m from --length-m", name)
            self._check_length(imported, self.options.length_m, "--length-m", "import by parts with --members")
        elif name in self.storeys.of:
            cause = "neither the table nor the project gives the length: give --length-m, or --height STOREY=METRES"
            self.log.fault(cause, name)
        else:
            self.log.fault("neither the table nor the project gives the length: give --length-m", name)
        self._check_required_keys(table)
        return table

    def _note_restraints(self, name: str, imported: ImportedColumn) -> None:
        inherited = {key for key in _BETWEEN_RESTRAINTS if self._inherited.get(key)}
        if inherited - read_values(COLUMN_KEYS, imported.keys, []).keys():
            self.log.note("Check Lx_m, Ly_m, Lz_m and Lb_m of [defaults], which hold whatever the length", name)

    def _check_required_keys(self, table: RawTable) -> None:
        given = {*self.project.defaults, *table, "length_m"}
        missing = [fault.path for fault in missing_keys(COLUMN_KEYS, given)]
        is_concrete = table.get("type", self._inherited.get("type")) == "concrete"
        if not is_concrete and given.isdisjoint({"fy_MPa", "fy_ksi", "grade"}):
            missing.append(("fy_MPa",))
        for path in missing:
            cause = "is missing, and new columns need it: put it under [defaults]"
            self.log.fault(Fault(cause, path, file=str(self.project.path)))

    def _refreshed(self, table: RawTable, column: Column, imported: ImportedColumn) -> RawTable:
        for spelling, raw in imported.keys.items():
            name = spellings_of(COLUMN_KEYS)[spelling].name
            given = read_values(COLUMN_KEYS, {spelling: raw}, [])
            if name in given and _same(given[name], column.value_of(name)):
                continue
            if name in DESIGN_KEYS and column.section:
                self.log.note(f"The project's {name} was kept, though the table gives another", column.name)
                continue
            changed = with_key(table, spelling, raw)
            if changed != table:
                self._note_change(column, name, raw)
            table = changed
        length = imported.keys.get("length_m", self._length(column, table))
        if self._takes_height(table) and not _same(float(length), self._length(column, table)):
            table = with_key(table, "length_m", length)
        if "length_m" not in imported.keys and length != column.length_m:
            self._note_change(column, "length_m", length)
        whose = "the table's length" if "length_m" in imported.keys else "the length in the project"
        self._check_length(imported, length, whose, "correct it")
        if "length_m" not in imported.keys:
            self._note_unused_option(column.name, length)
        self._note_unused_height(column.name, length)

        for key in ("loads", "actions"):
            if key in imported.forces:
                table = with_key(table, key, self._replacing(table.get(key, []), imported.forces[key]))
            elif table.get(key):
                self.log.note(f"The {key} already in the project were kept, and are checked too", column.name)
        return table

    def _replacing(self, old: list[RawTable], new: list[dict[str, Raw]]) -> list[dict[str, Raw]]:
        earlier = {row.get("name", str(position)): row for position, row in enumerate(old, 1)}
        known = by_key(earlier)
        new = [row | {"name": _as_spelled(row["name"], known)} for row in new]
        brought = {row["name"] for row in new}
        if dropped := [name for name in earlier if name not in brought]:
            self.log.note("Removed from refreshed columns, as the import does not bring them", *dropped)
        rows = []
        for row in new:
            before = earlier.get(row["name"], {})
            # Factors chosen for one kind of action would be wrong for another.
            same_kind = str(before.get("kind")).casefold() == row.get("kind")
            rows.append(row | {key: before[key] for key in _USERS_FACTORS if same_kind and key in before})
        return rows

    def _note_change(self, column: Column, name: str, raw: Raw) -> None:
        if name != "length_m":
            self.log.note(f"Changed {name} to the table's", column.name)
            return
        self.log.note("Lengths changed", f"{column.name} from {plain(column.length_m)} to {plain(raw)} m")
        if any(getattr(column, key) for key in _BETWEEN_RESTRAINTS):
            self.log.note("Check Lx_m, Ly_m, Lz_m and Lb_m, which were kept though the length changed", column.name)

    def _note_unused_option(self, name: str, length_m: float) -> None:
        if self.options.length_m is not None and not _same(float(self.options.length_m), length_m):
            self.log.note("--length-m was not used, as the project gives a length", f"{name} {plain(length_m)} m")

    def _note_unused_height(self, name: str, length_m: float) -> None:
        height = self.options.height_of(self.storeys.of[name]) if name in self.storeys.of else None
        if height and not _same(height, float(length_m)):
            self.log.note("--height was not used, as these have lengths of their own", f"{name} {plain(length_m)} m")

    def _check_length(self, imported: ImportedColumn, length_m: float, whose: str, remedy: str) -> None:
        """The last station is not the length, but the member cannot be shorter."""
        member = imported.first.member
        for heading, unread in imported.unread_lengths_m.items():
            if "length_m" not in imported.keys and unread > length_m * (1 + LENGTH_TOLERANCE):
                advice = "If it is the member's length, head it Length, with its unit; if not, start it with #"
                self.log.fault(f"{quoted(heading)} is not read, and gives more than {whose}. {advice}", member)
        if imported.least_length_m > length_m * (1 + LENGTH_TOLERANCE):
            sizes = f"{member}: {plain(length_m)} m, station {imported.least_length_m:.4g} m"
            self.log.fault(f"{whose} is less than the last station: {remedy}", sizes)
        elif 0 < imported.least_length_m < length_m * LEAST_REACH:
            self.log.note("Check the length and the rows, as the stations stop far short of it", member)

    def _validated(self, document: Document, columns: Mapping[str, ImportedColumn]) -> Project:
        """The lines of a document that was never saved mean nothing, so faults are placed in the table."""
        try:
            return self.project.reader.read(document)
        except InputError as error:
            firsts = {f"column {quoted(name)}": column.first for name, column in columns.items()}
            for fault in error.faults:
                if first := firsts.get(fault.table):
                    self.log.fault(first.table.fault(first.row, fault.cause, f"{fault.table}, {fault.key}"))
                else:
                    self.log.fault(replace(fault, line=None))
            self.log.raise_any()
            raise


def _as_spelled(name: str, known: Mapping[str, list[str]]) -> str:
    """A name as the project has it. Where that has several spellings, the same one goes first."""
    spellings = known.get(name_key(name), [name])
    return name if name in spellings else spellings[0]


def _same(given: object, present: object) -> bool:
    if isinstance(given, float) and isinstance(present, float):
        return math.isclose(given, present, rel_tol=1e-5)  # a length in feet comes back rounded
    return given == present
