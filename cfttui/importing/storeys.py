"""The lines and storeys of a table's columns, and the storeys' heights."""

from collections.abc import Mapping

from cfttui.building.naming import Spelling, among, bottom_first, place_in, usual_length
from cfttui.importing.columns import ImportedColumn
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions, matches
from cfttui.model.changes import with_key
from cfttui.model.keys import RawTable, to_raw
from cfttui.model.kinds import Raw, quoted
from cfttui.model.project import Project
from cfttui.model.units import plain
from cfttui.pages.words import listed


class Storeys:
    """A column that the project has already placed stays where it is."""

    def __init__(self, columns: Mapping[str, ImportedColumn], project: Project, options: ImportOptions) -> None:
        self.options = options
        self._known = {
            storey.name: storey.height_m for storey in (project.building.storeys if project.building else ())
        }
        storeys, lines = Spelling(self._known), Spelling(column.line for column in project.columns)
        placed = {column.name: column for column in project.columns if column.storey or column.line}
        self.places: dict[str, dict[str, str]] = {}
        """The keys to give each column."""
        self.of: dict[str, str] = {}
        """By the columns' names."""
        for name, imported in columns.items():
            place, keys = place_in(name), imported.keys
            keys |= {key: spelled(keys[key]) for key, spelled in (("storey", storeys), ("line", lines)) if key in keys}
            if name not in placed and place and keys.keys().isdisjoint(place._fields):
                self.places[name] = {"line": lines(place.line), "storey": storeys(place.storey)}
            given = keys.get("storey") or (placed[name].storey if name in placed else None)
            if (storey := given or self.places.get(name, {}).get("storey")) and storey != "none":
                self.of[name] = storey
        self._columns: dict[str, list[ImportedColumn]] = {}
        for name, storey in self.of.items():
            self._columns.setdefault(storey, []).append(columns[name])

    @property
    def new(self) -> list[str]:
        return [name for name in self._columns if name not in self._known]

    def height(self, storey: str) -> float | None:
        """As the options or the building give it."""
        return self.options.height_of(storey) or self._known.get(storey)

    def inferred_height(self, storey: str) -> float | None:
        """Of a new storey that the options give none: from the lengths that the table gives in it."""
        if storey in self._known or self.options.height_of(storey):
            return None
        return usual_length(each.keys["length_m"] for each in self._columns[storey] if "length_m" in each.keys)

    def least_height(self, storey: str) -> float | None:
        """The last station of its columns that the table gives no length; None if it has none of those."""
        columns = (column for column in self._columns.get(storey, ()) if "length_m" not in column.keys)
        return max((column.least_length_m for column in columns), default=None)

    def _heaviest(self, storey: str) -> float:
        return max(
            (row["N_kN"] for each in self._columns[storey] for rows in each.forces.values() for row in rows), default=0
        )

    def rows(self, known: list[RawTable]) -> list[RawTable]:
        """The building's `storeys`, from those that it has."""
        by_name = {row["name"]: row for row in known}
        rows = []
        for name in among(list(by_name), bottom_first({name: self._heaviest(name) for name in self._columns})):
            row, height = by_name.get(name, {"name": name}), self.options.height_of(name) or self.inferred_height(name)
            rows.append(
                with_key(row, "height_m", to_raw(height)) if height and height != self._known.get(name) else row
            )
        return rows

    def added_to(self, building: RawTable, log: ImportLog) -> dict[str, Raw]:
        rows = self.rows(building.get("storeys", []))
        if self.new:
            log.note("Check the order of the storeys, bottom first", *(row["name"] for row in rows), in_full=True)
        for name, before in self._known.items():
            if before and (height := self.options.height_of(name)) and height != before:
                log.note("Heights changed", f"{name} from {plain(before)} to {plain(height)} m")
        return {**building, "storeys": rows}

    def check_heights(self, log: ImportLog) -> None:
        names = [*self._known, *self.new]
        for glob, _ in self.options.height:
            if not any(matches(glob, name) for name in names):
                log.fault(f"--height {quoted(glob)} matches none of the storeys: {listed(names) or 'no name has one'}")
