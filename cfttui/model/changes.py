"""Changing keys in a table as TOML holds it, without touching the original."""

from collections.abc import Mapping

from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.keys import RawTable, keys_of, scaled, to_raw, us_to_si
from cfttui.model.kinds import Raw
from cfttui.model.units import UnitSystem, key_in

_FIGURES = 6


def as_raw(value: object) -> Raw:
    """A script's value as TOML would hold it: no tuples, and no NumPy types."""
    if isinstance(value, Mapping):
        return {str(key): as_raw(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [as_raw(entry) for entry in value]
    return value.tolist() if hasattr(value, "tolist") else value


def with_key(table: RawTable, name: str, raw: Raw | None) -> dict[str, Raw]:
    """With one key set, or removed by None. The same quantity in the other units goes."""
    changed = {key: value for key, value in table.items() if key == name or key_in("US", key) != key_in("US", name)}
    if raw is None:
        changed.pop(name, None)
    else:
        changed[name] = raw
    return changed


def with_path(table: RawTable, path: tuple[str, ...], raw: Raw | None) -> dict[str, Raw]:
    """As `with_key`, in nested tables; one that is left empty goes too."""
    name, *rest = path
    if rest:
        inner = table.get(name)
        raw = with_path(inner if isinstance(inner, Mapping) else {}, tuple(rest), raw) or None
    return with_key(table, name, raw)


def with_design(table: RawTable, defaults: RawTable, column: Column, design: Design, system: UnitSystem) -> RawTable:
    """A column's table with a design put in. Keys that already say the right thing are left alone."""
    chosen = {name: getattr(design, name) for name in DESIGN_KEYS} | {"cover_mm": column.as_designed().cover_mm}
    for name, value in chosen.items():
        key = keys_of(Column)[name]
        if value == getattr(column, name):
            continue
        us_name = key.spellings[-1]
        in_us_units = us_name != name and (us_name in table or (system == "US" and name not in table))
        if value is None:
            table = with_key(table, name, "none" if any(s in defaults for s in key.spellings) else None)
        elif in_us_units and _survives_conversion(value, us_to_si(key)):
            table = with_key(table, us_name, to_raw(scaled(value, 1 / us_to_si(key), _FIGURES)))
        else:
            table = with_key(table, name, to_raw(value))
    return table


def _survives_conversion(value: Raw, factor: float) -> bool:
    """A design is saved exactly as it was checked."""
    return bool(scaled(scaled(value, 1 / factor, _FIGURES), factor) == as_raw(value))
