"""A column's form: the essentials first, and only the keys that its standard and its section have a use for."""

from collections.abc import Sequence
from contextlib import suppress
from typing import ClassVar

from cfttui.codes.registry import COLUMN_KEYS, STANDARDS, code_name, standards_of
from cfttui.codes.standard import Standard
from cfttui.members.column.idle_keys import applies
from cfttui.members.form import FormLayout
from cfttui.model.catalog import BUNDLED
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import Key, RawTable, keys_of
from cfttui.model.kinds import is_none
from cfttui.model.units import UnitSystem
from cfttui.sections.families import FAMILIES

_MATERIALS = ("grade", "fy_MPa", "fck_MPa", "bars", "stirrups")
_CARRIED_OVER = ("type", "catalog", "grade", "fy_MPa")


class ColumnForm(FormLayout):
    parts: ClassVar = {
        "": ("name", "type", "code", "section", "outline_mm", "core", *_MATERIALS, "length_m"),
        "Loads": ("loads",),
        "Characteristic actions, in place of loads or beside them": ("actions",),
        "Buckling": ("Lx_m", "Ly_m", "Lz_m", "kx", "ky", "kz", "Lb_m", "Cb", "moments"),
        "Member": ("catalog", "count", "group", "line", "storey"),
        "Materials and rules": (),
        "Properties of the I section": ("properties",),
        "Partial factors": ("partial_factors",),
        "Load introduction": ("connection",),
        "Search": ("search",),
    }
    takes_defaults = True
    name_is_taken = "another column already has this name"
    how_to_size = "It has no section yet. Press o to find the cheapest, or p to pick one."

    def new_table(self, neighbour: RawTable) -> RawTable:
        keys = [key for key in keys_of(COLUMN_KEYS).values() if key.required or key.name in _CARRIED_OVER]
        carried = {name: neighbour[name] for key in keys for name in key.spellings if name in neighbour}
        return {"name": "P0", **carried}

    def first_sweep(self, units: UnitSystem) -> RawTable:
        if units == "US":
            return {"vary": "length_ft", "start": 10, "stop": 40}
        return {"vary": "length_m", "start": 2, "stop": 12}

    def shows(self, key: Key, parent: Key | None, tables: Sequence[RawTable]) -> bool:
        if not any(applies(parent or key, standard) for standard in _standards(tables)):
            return False
        need = parent.needs if parent and parent.needs else key.needs
        return not need or any(_has(need, table) for table in tables)

    def choices(self, key: Key, tables: Sequence[RawTable]) -> Sequence[str] | None:
        match key.name:
            case "code":
                with suppress(InputError):
                    return list(_covering(tables[0]))
            case "catalog":
                return BUNDLED
            case "interaction_model":
                return list(dict.fromkeys(model for each in _standards(tables) for model in each.interaction_models))
        return None


def _covering(table: RawTable) -> dict[str, Standard]:
    key = keys_of(COLUMN_KEYS)["type"]
    return standards_of(key.kind.read(table.get("type", key.default)))


def _standards(tables: Sequence[RawTable]) -> list[Standard]:
    """Those that the columns are under; until that is known, all that they could be under."""
    with suppress(InputError, KeyError):
        return [_covering(table)[code_name(table["code"])] for table in tables]
    with suppress(InputError):
        return [standard for table in tables for standard in _covering(table).values()]
    return list(STANDARDS)


def _has(need: str, table: RawTable) -> bool:
    section = str(table.get("section", "")).upper()
    family = FAMILIES.get(table.get("type", Column.type))
    match need:
        case "corners":
            return section.startswith(("SHS", "RHS")) or not section
        case "I":
            return section.startswith("I ")
        case "RECT":
            return table.get("type") == "concrete"
        case "fill":
            return family is not None and family.is_filled
    may_get_bars: bool = table.get("search", {}).get("bars", "none") != "none"
    return may_get_bars or not is_none(table.get("bars", "none")) or (family is not None and family.needs_bars)
