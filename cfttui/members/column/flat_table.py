"""A column with some of its keys changed, by name, and then read and validated like any other."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from cfttui.codes.registry import COLUMN_KEYS, STANDARDS, code_name
from cfttui.members.column.reading import ColumnReader
from cfttui.members.inputs import MemberTable
from cfttui.model.catalog import Catalogs
from cfttui.model.changes import with_key, with_path
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.errors import InputError, nearest
from cfttui.model.keys import RawTable, Table, keys_of, to_raw
from cfttui.model.kinds import Number, Raw, bare, squeezed
from cfttui.model.loads import FORCE_KEYS, Load
from cfttui.model.prices import Prices, Rates
from cfttui.model.units import key_in, unit, unit_of_key
from cfttui.search.bounds import ONE_SIDED

LOAD_FACTOR = "load_factor"
SIZES = ("h_mm", "b_mm", "t_mm")
_STEEL = ("grade", "fy_MPa", "fu_MPa")


def _only(name: str, table: RawTable) -> RawTable:
    """That key alone, in whichever units the table has it."""
    return {spelling: table[spelling] for spelling in keys_of(COLUMN_KEYS)[name].spellings if spelling in table}


@dataclass(frozen=True)
class FlatTable:
    """A column's table, with all that it inherits written in."""

    table: RawTable
    catalogs: Catalogs
    rates: Rates
    concrete: RawTable = field(default_factory=dict)
    """Ec, and the fck that it was given for. They stay inherited, so that another fck does not take that Ec."""
    loads: tuple[Load, ...] = ()
    """In place of the table's loads and actions."""

    @staticmethod
    def of(given: MemberTable) -> "FlatTable":
        table, defaults, catalogs, rates = given
        whole = defaults
        if any(spelling in table for name in _STEEL[:2] for spelling in keys_of(COLUMN_KEYS)[name].spellings):
            for name in _STEEL:  # a column's own steel replaces the inherited one, however each is given
                whole = with_key(whole, name, None)
        for name, raw in table.items():
            if name == "search":  # its keys are inherited one by one
                for inner, value in raw.items():
                    whole = with_path(whole, (name, inner), value)
            else:
                whole = with_key(whole, name, raw)
        concrete = {**_only("fck_MPa", defaults), **_only("Ec_MPa", defaults)}
        if _only("Ec_MPa", table) or not _only("fck_MPa", defaults):
            concrete = {**_only("fck_MPa", whole), **_only("Ec_MPa", whole)}
        if not _only("Ec_MPa", concrete):
            return FlatTable(whole, catalogs, rates)
        return FlatTable(with_key(whole, "Ec_MPa", None), catalogs, rates, concrete)

    def varied(self, changes: Mapping[str, Raw | None]) -> "FlatTable":
        """Keys within tables are dotted, as in `search.shapes`; None removes a key."""
        table = self.table
        for name, raw in changes.items():
            table = with_path(table, tuple(name.split(".")), raw)
        return replace(self, table=table)

    def under(self, code: str | None) -> "FlatTable":
        """With another code, and without an interaction model that belongs to the old one."""
        if code is None or code == code_name(self.table["code"]):
            return self
        model = self.table.get("interaction_model", "")
        editions = [standard for standard in STANDARDS if standard.edition.name == code]
        known = {squeezed(name) for standard in editions for name in standard.interaction_models}
        return self.varied({"code": code, "interaction_model": model if squeezed(model) in known else None})

    def unsized(self) -> "FlatTable":
        """Ready to be of another type: without its design, and the bounds that went with it."""
        table = self.table
        for name in ("keep", "h_mm", "b_mm", "t_mm", "shapes", "bars"):
            table = with_path(table, ("search", name), None)
        for name in DESIGN_KEYS:
            table = with_key(table, name, None)
        return replace(self, table=table, concrete=with_key(self.concrete, "fck_MPa", None))

    def column(self, varied: str = "") -> Column:
        """Of the warnings on how it is written, it keeps only any that the `varied` key has no effect."""
        try:
            column = ColumnReader(self.concrete, self.catalogs).read(self.table)
            column = replace(column, remarks=tuple(each for each in column.remarks if each.values[:1] == (varied,)))
            return replace(column, loads=self.loads, actions=()) if self.loads else column
        except InputError as error:
            raise InputError(*(replace(f, table=f'column "{self.table["name"]}"') for f in error.faults)) from None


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
