"""The numeric inputs that a study can vary, by name."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.column.inputs import Source
from cfttui.model.changes import with_key
from cfttui.model.column import Column
from cfttui.model.errors import InputError, nearest
from cfttui.model.keys import Key, RawTable, Table, keys_of, to_raw
from cfttui.model.kinds import Number, bare
from cfttui.model.loads import FORCE_KEYS, Load
from cfttui.model.prices import Prices, Rates
from cfttui.model.units import key_in, unit, unit_of_key
from cfttui.search.bounds import ONE_SIDED

LOAD_FACTOR = "load_factor"
SIZES = ("h_mm", "b_mm", "t_mm")


def _numeric(table: type, prefix: str = "") -> Iterator[tuple[str, Key]]:
    for key in keys_of(table).values():
        kind = bare(key.kind)
        if isinstance(kind, Number):
            yield prefix + key.name, key
        elif isinstance(kind, Table):
            yield from _numeric(kind.of, f"{prefix}{key.name}.")


NAMES = (LOAD_FACTOR, *FORCE_KEYS, *SIZES, *dict(_numeric(COLUMN_KEYS)), *dict(_numeric(Prices, "prices.")))


class Case(NamedTuple):
    source: Source
    rates: Rates


@dataclass(frozen=True)
class Quantity:
    name: str
    """In SI spelling."""
    spelling: str
    """As the user gave it; values are in its unit."""

    @staticmethod
    def named(spelling: str) -> "Quantity":
        known = {key_in(system, name): name for system in ("US", "SI") for name in NAMES}
        if spelling not in known:
            raise InputError(f"cannot vary {spelling}{nearest(spelling, known) or '; try length_m or load_factor'}")
        return Quantity(known[spelling], spelling)

    def in_si(self, value: float) -> float:
        label = unit_of_key(self.name)
        return value if self.spelling == self.name else value * unit(label, "US").size / unit(label).size

    def set(self, case: Case, value: float, load: str) -> Case:
        """A force is set on the one load named; `load_factor` multiplies them all."""
        source, value = case.source, self.in_si(value)
        table, _, inner = self.name.partition(".")
        if table == "prices":
            prices = replace(case.rates.prices, **{inner: keys_of(Prices)[inner].kind.read(value)})
            return Case(source, replace(case.rates, prices=prices))
        if self.name == LOAD_FACTOR or self.name in FORCE_KEYS:
            loads = (self._changed(each, value, each.name == load) for each in source.column().loads)
            return Case(replace(source, loads=tuple(loads)), case.rates)
        changes = _resized(source.column(), self.name, value) if self.name in SIZES else {self.name: value}
        return Case(source.varied(changes), case.rates)

    def _changed(self, load: Load, value: float, is_named: bool) -> Load:
        """It is read like any other, and a combination keeps its permanent share."""
        changed: Load = Table(Load).read(self._load_with(load, value, is_named))
        return replace(changed, permanent_share=load.permanent_share)

    def _load_with(self, load: Load, value: float, is_named: bool) -> RawTable:
        table = {"name": load.name} | {key: to_raw(getattr(load, key)) for key in FORCE_KEYS}
        if self.name == LOAD_FACTOR:
            return table | {key: (value * np.array(table[key])).tolist() for key in FORCE_KEYS}
        if not is_named:
            return table
        # A moment keeps the ratio of its ends.
        ends = np.array(table[self.name], dtype=float)
        greatest = np.ravel(ends)[np.abs(ends).argmax()]
        return with_key(table, self.name, (ends / greatest * value).tolist() if greatest else value)


def _resized(column: Column, size: str, value: float) -> RawTable:
    if column.design is None:
        raise InputError(f"cannot vary {size}, since the column has no section")
    sizes = dict(zip(SIZES, column.design.sizes, strict=True)) | {size: value}
    if size != "t_mm" and column.design.section.shape in ONE_SIDED:
        sizes |= {"h_mm": value, "b_mm": value}
    design = column.design.resized(*sizes.values())
    return (
        {"outline_mm": to_raw(design.outline_mm)}
        if design.outline_mm
        else {"section": str(design.section), "properties": None}
    )
