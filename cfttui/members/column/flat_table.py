"""A column with some of its keys changed, read and validated like any other."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from cfttui.codes.registry import COLUMN_KEYS, STANDARDS, code_name
from cfttui.members.column.reading import ColumnReader
from cfttui.members.inputs import MemberTable
from cfttui.model.catalog import Catalogs
from cfttui.model.changes import with_key, with_path
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable, keys_of
from cfttui.model.kinds import Raw, squeezed
from cfttui.model.loads import Load
from cfttui.model.prices import Rates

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

    def column(self) -> Column:
        try:
            column = replace(ColumnReader(self.concrete, self.catalogs).read(self.table), remarks=())
            return replace(column, loads=self.loads, actions=()) if self.loads else column
        except InputError as error:
            raise InputError(*(replace(f, table=f'column "{self.table["name"]}"') for f in error.faults)) from None
