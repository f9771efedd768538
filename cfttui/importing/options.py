"""What the user says about a table that the table does not say itself."""

from dataclasses import dataclass
from fnmatch import fnmatchcase

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.importing.units import FORCE_UNITS, LENGTH_UNITS
from cfttui.model.building import HEIGHT, MOST_STOREYS
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable, key, keys_of, to_raw
from cfttui.model.kinds import Choice, Kind, Names, Raw, Text, parse_number
from cfttui.model.loads import ACTION_KINDS
from cfttui.model.names import name_key

_LENGTH = keys_of(COLUMN_KEYS)["length_m"].kind


class _ActionRule(Kind):
    def read(self, raw: Raw) -> tuple[str, str]:
        glob, _, kind = Text().read(raw).rpartition("=")
        if not glob.strip():
            raise InputError("write it like Dead=permanent")
        return glob.strip(), Choice(*ACTION_KINDS).read(kind)

    def describe(self) -> str:
        return "text"


class _HeightRule(Kind):
    def read(self, raw: Raw) -> tuple[str, float]:
        glob, _, metres = Text().read(raw).rpartition("=")
        if not glob.strip():
            raise InputError("write it like Story1=4.5")
        return glob.strip(), HEIGHT.read(parse_number(metres))

    def describe(self) -> str:
        return "text"


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    length_m: float | None = key(_LENGTH, "Length", "For columns whose length neither table nor project gives", None)
    height: tuple[tuple[str, float], ...] = key(
        Names(_HeightRule(), 1, MOST_STOREYS), "Heights", "STOREY=METRES, with a glob: the length of its columns", ()
    )
    cases: tuple[str, ...] = key(
        Names(Text()), "Cases", "Globs of the cases that are design loads", (), default_text="the combinations"
    )
    actions: tuple[tuple[str, str], ...] = key(
        Names(_ActionRule()), "Actions", "GLOB=KIND takes unfactored cases as permanent, live or wind actions", ()
    )
    members: tuple[str, ...] = key(Names(Text()), "Members", "Globs of the members to take", (), default_text="all")
    sheets: tuple[str, ...] = key(Names(Text()), "Sheets", "Globs of the sheets to read", (), default_text="all")
    force_unit: str | None = key(Choice(*FORCE_UNITS), "Force unit", "For a table that states none", None)
    length_unit: str | None = key(Choice(*LENGTH_UNITS), "Length unit", "For a table that states none", None)
    start_node: str | None = key(
        Choice("first", "lower", "higher"), "Start node", "first, lower or higher, where STAAD does not show it", None
    )

    def height_of(self, storey: str) -> float | None:
        """Its own name goes before any glob, and a later glob before an earlier one."""
        fitting = [
            (name_key(glob) == name_key(storey), n, height)
            for n, (glob, height) in enumerate(self.height)
            if matches(glob, storey)
        ]
        return max(fitting)[2] if fitting else None

    def as_table(self) -> RawTable:
        """As `[[import]]` remembers them."""
        rules = {"actions": self.actions, "height": self.height}
        return {
            **to_raw(self),
            **{name: [f"{glob}={to_raw(value)}" for glob, value in own] for name, own in rules.items() if own},
        }


def matches(glob: str, *names: str) -> bool:
    """In any case or Unicode form. A name also matches itself, even if it holds brackets."""
    pattern = name_key(glob)
    return any(name == pattern or fnmatchcase(name, pattern) for name in map(name_key, names))
