"""Each input is described once, on its dataclass field. The reader, the forms and the manual draw on that."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cache
from typing import Any, Generic, TypeVar

from cfttui.model.errors import MOST_FAULTS, Fault, InputError, nearest, raise_any
from cfttui.model.kinds import Kind, Raw
from cfttui.model.units import key_in, unit, unit_of_key

RawTable = Mapping[str, Raw]
T = TypeVar("T")


@dataclass(frozen=True)
class Key:
    kind: Kind
    label: str
    help: str
    default: Any = MISSING
    default_text: str = ""
    """What applies when the key is left out, where `default` does not tell."""
    by_code: bool = False
    """Whether it matters only under the standards that read it."""
    member_only: bool = False
    """Of a standard's option: that it leaves a section's resistance alone, so a search may share that work."""
    needs: str = ""
    """What a column must have for a form to offer it: "bars", "corners", "fill", "I" or "RECT"."""
    name: str = ""

    @property
    def required(self) -> bool:
        return self.default is MISSING

    @property
    def unit(self) -> str:
        return unit_of_key(self.name)

    @property
    def spellings(self) -> tuple[str, ...]:
        """Its name, and its name in US units if it has a unit."""
        return tuple(dict.fromkeys((self.name, key_in("US", self.name))))


def key(kind: Kind, label: str, help: str, default: Any = MISSING, **more: Any) -> Any:
    """A dataclass field that is also a key of the project file."""
    return field(default=default, metadata={"key": Key(kind, label, help, default, **more)})


def _per_table(function: Callable[[type], T]) -> Callable[[type], T]:
    """Cached. The type that `cache` itself gives takes a dataclass for unhashable."""
    return cache(function)


@_per_table
def keys_of(table: type) -> dict[str, Key]:
    return {f.name: replace(f.metadata["key"], name=f.name) for f in fields(table) if "key" in f.metadata}


@_per_table
def spellings_of(table: type) -> dict[str, Key]:
    return {spelling: key for key in keys_of(table).values() for spelling in key.spellings}


def scaled(raw: Raw, factor: float, figures: int = 12) -> Raw:
    """Every number in a value times a factor, without the noise of the last digits."""
    if isinstance(raw, list | tuple):
        return [scaled(entry, factor, figures) for entry in raw]
    is_small_int = type(raw) is int and abs(raw) < 2**63
    return float(f"{raw * factor:.{figures}g}") if type(raw) is float or is_small_int else raw


def us_to_si(key: Key) -> float:
    return unit(key.unit, "US").size / unit(key.unit).size


def read_values(table: type, raw: RawTable, faults: list[Fault], *path: str) -> dict[str, Any]:
    """The good values of the table at a path, by their SI names. What is wrong is added to `faults`."""
    known = spellings_of(table)
    values = {}
    for spelling, given in raw.items():
        key = known.get(spelling)
        if key is None:
            hint = nearest(spelling, known) if len(faults) < MOST_FAULTS else ""  # slow, and would not be shown
            faults.append(Fault("unknown key" + hint, (*path, spelling)))
        elif spelling != key.name and key.name in raw:
            faults.append(Fault(f"{key.name} gives the same quantity: keep one of the two", (*path, spelling)))
        else:
            in_si = spelling == key.name
            try:
                values[key.name] = key.kind.read(given if in_si else scaled(given, us_to_si(key)))
            except InputError as error:
                note = "" if in_si else f" (in {key.unit})"
                faults += (replace(f, cause=f.cause + note).under(*path, spelling) for f in error.faults)
    return values


@_per_table
def _required(table: type) -> tuple[Key, ...]:
    return tuple(key for key in keys_of(table).values() if key.required)


def missing_keys(table: type, given: Collection[str]) -> Iterator[Fault]:
    for key in _required(table):
        if not any(spelling in given for spelling in key.spellings):
            yield Fault(f"is missing: give {key.kind.describe()}", (key.name,))


@dataclass(frozen=True)
class Table(Kind, Generic[T]):
    """A nested table, read into a dataclass. The dataclass checks its keys against each other."""

    of: type[T]
    may_be_empty: bool = False

    def read(self, raw: Raw) -> T:
        if not isinstance(raw, Mapping):
            raise self.refuse(raw)
        if not (raw or self.may_be_empty):
            raise InputError(f"is empty: give {self.describe()}")
        faults: list[Fault] = []
        values = read_values(self.of, raw, faults)
        if _required(self.of):
            faults += missing_keys(self.of, raw)
        raise_any(faults)
        return self.of(**values)

    def describe(self) -> str:
        return f"a table {{ {', '.join(keys_of(self.of))} }}"


class Overlay(Table[Any]):
    """A nested table whose keys are inherited one by one: it reads to just the values given."""

    def read(self, raw: Raw) -> dict[str, Any]:
        if not isinstance(raw, Mapping):
            raise self.refuse(raw)
        faults: list[Fault] = []
        values = read_values(self.of, raw, faults)
        raise_any(faults)
        return values


def to_raw(value: object) -> Raw:
    """A value as TOML should hold it: whole numbers without a point, and no key at its default."""
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(value)
    if isinstance(value, tuple | list):
        return [to_raw(entry) for entry in value]
    if isinstance(value, str | int):
        return value
    if keys := keys_of(type(value)):
        given = {name: getattr(value, name) for name in keys}
        return {name: to_raw(entry) for name, entry in given.items() if entry != keys[name].default}
    return str(value)
