"""The numeric inputs of a column that a study can vary, by name."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.column.flat_table import FlatTable
from cfttui.model.column import Column
from cfttui.model.errors import InputError, nearest
from cfttui.model.keys import RawTable, Table, keys_of, to_raw
from cfttui.model.kinds import Number, bare
from cfttui.model.loads import FORCE_KEYS, Load
from cfttui.model.prices import Prices
from cfttui.model.units import key_in, unit, unit_of_key
from cfttui.search.bounds import ONE_SIDED

LOAD_FACTOR = "load_factor"
SIZES = ("h_mm", "b_mm", "t_mm")


def _numeric(table: type, prefix: str = "") -> Iterator[str]:
    for key in keys_of(table).values():
        kind = bare(key.kind)
        if isinstance(kind, Number):
            yield prefix + key.name
        elif isinstance(kind, Table):
            yield from _numeric(kind.of, f"{prefix}{key.name}.")


_NAMES = (LOAD_FACTOR, *FORCE_KEYS, *SIZES, *_numeric(COLUMN_KEYS), *_numeric(Prices, "prices."))
_SPELLINGS = {key_in(system, name): name for system in ("US", "SI") for name in _NAMES}


def si_name(spelling: str) -> str:
    if spelling not in _SPELLINGS:
        raise InputError(f"cannot vary {spelling}{nearest(spelling, _SPELLINGS) or '; try length_m or load_factor'}")
    return _SPELLINGS[spelling]


def with_value(table: FlatTable, spelling: str, value: float, load: str) -> FlatTable:
    """The value is in the unit of the spelling. A force is set on the one load named; `load_factor` multiplies all."""
    name = si_name(spelling)
    if spelling != name:
        value = value * unit(unit_of_key(name), "US").size / unit(unit_of_key(name)).size
    if name.startswith("prices."):
        price = name.removeprefix("prices.")
        prices = replace(table.rates.prices, **{price: keys_of(Prices)[price].kind.read(value)})
        return replace(table, rates=replace(table.rates, prices=prices))
    if name == LOAD_FACTOR:
        return replace(table, loads=tuple(_factored(each, value) for each in table.column().loads))
    if name in FORCE_KEYS:
        loads = (_with_force(each, name, value) if each.name == load else each for each in table.column().loads)
        return replace(table, loads=tuple(loads))
    return table.varied(_resized(table.column(), name, value) if name in SIZES else {name: value})


def _factored(load: Load, factor: float) -> Load:
    return _with_forces(load, {key: (factor * np.array(getattr(load, key))).tolist() for key in FORCE_KEYS})


def _with_force(load: Load, name: str, value: float) -> Load:
    """A moment keeps the ratio of its ends."""
    ends = np.array(getattr(load, name), dtype=float)
    greatest = np.ravel(ends)[np.abs(ends).argmax()]
    return _with_forces(load, {name: (ends / greatest * value).tolist() if greatest else value})


def _with_forces(load: Load, forces: RawTable) -> Load:
    """It is read like any other, and a combination keeps its permanent share."""
    table = {"name": load.name, **{key: to_raw(getattr(load, key)) for key in FORCE_KEYS}, **forces}
    return replace(Table(Load).read(table), permanent_share=load.permanent_share)


def _resized(column: Column, size: str, value: float) -> RawTable:
    if column.design is None:
        raise InputError(f"cannot vary {size}, since the column has no section")
    sizes = dict(zip(SIZES, column.design.sizes, strict=True)) | {size: value}
    if size != "t_mm" and column.design.section.shape in ONE_SIDED:
        sizes |= {"h_mm": value, "b_mm": value}
    design = column.design.resized(*sizes.values())
    if design.outline_mm:
        return {"outline_mm": to_raw(design.outline_mm)}
    return {"section": str(design.section), "properties": None}
