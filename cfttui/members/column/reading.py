"""From tables as TOML holds them to columns that the rules can take, or to all that is wrong or doubtful in them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from cfttui.codes.combinations import combine
from cfttui.codes.registry import COLUMN_KEYS, code_name, standard_for, standards_of
from cfttui.members.column.idle_keys import applies, idle_defaults, idle_remarks, key_spellings
from cfttui.model.catalog import BUNDLED, Catalogs
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import Fault, InputError, nearest
from cfttui.model.grades import GRADES
from cfttui.model.keys import RawTable, keys_of, missing_keys, read_values, spellings_of
from cfttui.model.kinds import quoted
from cfttui.model.loads import Load
from cfttui.model.names import Remarks, by_key, twins
from cfttui.model.notice import MIXED_GROUP, Notice, notice
from cfttui.model.search import Search
from cfttui.model.shapes import Designation
from cfttui.model.units import plain
from cfttui.sections.families import FAMILIES
from cfttui.sections.review import section_faults


class ColumnReader:
    """Reads columns against one `[defaults]` table, whose own faults are in `faults`."""

    def __init__(self, defaults: RawTable, catalogs: Catalogs) -> None:
        self.defaults = defaults
        self.catalogs = catalogs
        self.faults: list[Fault] = []
        self._inherited = self._values(defaults, self.faults)
        self._inherited_names = set(key_spellings(defaults))
        if "name" in defaults:
            self.faults.append(Fault("cannot be inherited: each column has its own name", ("name",)))

    def _values(self, table: RawTable, faults: list[Fault]) -> dict[str, Any]:
        values = read_values(COLUMN_KEYS, table, faults)
        for key, target, find in (("code", "code", code_name), ("catalog", "products", self.catalogs)):
            if key in values:
                try:
                    values[target] = find(values[key])
                except InputError as error:
                    faults += (fault if fault.file else fault.under(key) for fault in error.faults)
                    del values[key]
        if grade := GRADES.get(values.get("grade", "")):
            for name, value in grade._asdict().items():
                values.setdefault(name, float(value))
                if values[name] != value:
                    faults.append(Fault(f"grade gives {plain(value)} MPa: keep one of the two", (name,)))
        elif "fy_MPa" in values:  # a column's own steel is not the grade that it would inherit
            values = {"grade": None, "fu_MPa": None, **values}
        return values

    def read(self, table: RawTable) -> Column:
        faults: list[Fault] = []
        own = self._values(table, faults)
        faults += missing_keys(COLUMN_KEYS, {*self.defaults, *table})
        if not any(given.get(key) for given in (table, self.defaults) for key in ("loads", "actions")):
            faults.append(Fault("is missing: give at least one load, with its N_kN", ("loads",)))
        values = {**self._inherited, **own}
        values["search"] = Search(**{**self._inherited.get("search", {}), **own.get("search", {})})
        if "products" not in values:
            values["products"] = self.catalogs(keys_of(COLUMN_KEYS)["catalog"].default)
        faults += self._look_up_sections(values)

        # A key that failed to read is at its default here, so faults that follow from it are left out.
        broken = {fault.path[0] for fault in (*self.faults, *faults) if fault.path}
        broken |= {spellings_of(COLUMN_KEYS)[key].name for key in broken if key in spellings_of(COLUMN_KEYS)}
        if any(missing_keys(COLUMN_KEYS, values)) or broken & {"type", "code"}:
            raise InputError(*faults)
        covering = standards_of(values.get("type", Column.type))
        if values["code"] not in covering:
            uncovered = Fault(f"does not cover this type of column; use {' or '.join(covering)}", ("code",))
            raise InputError(*faults, uncovered)

        standard, keys = covering[values["code"]], keys_of(COLUMN_KEYS)
        values = {name: value for name, value in values.items() if name not in keys or applies(keys[name], standard)}
        options = {name: values.pop(name) for name in keys_of(standard.options) if name in values}
        if standard.usual_fs:
            values.setdefault("fs_MPa", standard.usual_fs)
        spellings = key_spellings(table)
        column = Column(
            **values,
            options=standard.options(**options),
            given=frozenset({*self._inherited_names, *spellings}),
            cover_to_design_mm=None if "cover_mm" in values else standard.cover_to_design,
            Ec_is_borrowed="Ec_MPa" in values and self._borrows_modulus(own),
        )
        column = _without_solid_steel(column)
        if not broken & {"section", "core", "catalog", "cover_mm", "fck_MPa", "grade", "outline_mm"}:
            faults += (fault for fault in _conflicts(column, own) if fault.path[0] not in broken)
        if faults or self.faults:
            raise InputError(*faults)
        combined = replace(column, loads=_design_loads(column))
        remarks = (*column.remarks, *idle_remarks(column, spellings), *_on_load_names(combined))
        return replace(combined, remarks=remarks)

    def _borrows_modulus(self, own: Mapping[str, Any]) -> bool:
        """Ec belongs to the class that stands beside it or, if none does, to the column's."""
        fck = own.get("fck_MPa", self._inherited.get("fck_MPa"))
        meant_for = fck if "Ec_MPa" in own else self._inherited.get("fck_MPa", fck)
        return fck is None or not math.isclose(fck, meant_for, rel_tol=1e-3)

    def _look_up_sections(self, values: dict[str, Any]) -> Iterator[Fault]:
        """A name that the column's catalogue lacks may be in a bundled one."""
        for key in ("section", "core"):
            if isinstance(wanted := values.get(key), Designation):
                catalogs = chain([values["products"]], map(self.catalogs, BUNDLED))
                found = (catalog.resolved(wanted) for catalog in catalogs)
                values[key] = next((section for section in found if section is not wanted), None)
                if values[key] is None:
                    hint = nearest(wanted.name, (section.name for section in values["products"].named.values()))
                    yield Fault(f"{quoted(wanted.name)} is in no catalogue{hint}", (key,))


def _without_solid_steel(column: Column) -> Column:
    """No rule covers bare steel with a RECT. Format 1 allows it, so the column opens as not sized."""
    if not (column.type == "steel" and column.section and column.section.shape == "RECT"):
        return column
    remark = notice('{0} is left out, since it does not suit type "steel": set type to "concrete".', column.section)
    return replace(column, section=None, search=replace(column.search, keep=()), remarks=(remark,))


def _conflicts(column: Column, own: Collection[str]) -> Iterator[Fault]:
    standard = standard_for(column)
    if not (column.loads or column.actions):
        yield Fault("must not be empty", ("loads",))
    if column.fy_MPa is None and standard.reads("fy_MPa"):
        yield Fault("is missing: give the steel's yield strength, or its grade", ("fy_MPa",))
    elif column.fu_MPa and column.fy_MPa and column.fu_MPa < column.fy_MPa:
        yield Fault("is less than fy_MPa", ("fu_MPa",))
    # An inherited model may be meant for the project's other code.
    if "interaction_model" in own and column.value_of("interaction_model") not in (None, *standard.interaction_models):
        yield Fault(f"under {column.code} it is {' or '.join(standard.interaction_models)}", ("interaction_model",))
    if column.section:
        yield from section_faults(column)
    for held in column.search.keep:
        if (column.fck_MPa if held == "fck" else column.section) is None:
            yield Fault(f"cannot hold {held}, since the column has none yet", ("search", "keep"))


def _design_loads(column: Column) -> tuple[Load, ...]:
    """Those that a column gives, and the combinations of its actions."""
    if not column.actions:
        return column.loads
    try:
        return column.loads + combine(column.actions, standard_for(column).edition.load_factors)
    except InputError as error:
        raise InputError(*(fault.under("actions") for fault in error.faults)) from None


def prices_used(columns: Sequence[Column]) -> list[str]:
    prices = [name for column_type in dict.fromkeys(c.type for c in columns) for name in FAMILIES[column_type].prices]
    if any(column.bars or column.search.bars in ("optional", "required") for column in columns):
        prices.append("rebar_per_kg")
    return prices


def group_conflicts(columns: Sequence[Column]) -> Iterator[tuple[Column, Fault]]:
    leads: dict[str, Column] = {}
    for column in columns:
        if not column.group:
            continue
        lead = leads.setdefault(column.group, column)
        for what, differs in (
            ("type", column.type != lead.type),
            ("catalog", column.products != lead.products),
            ("search objective", column.objective != lead.objective),
            ("bar_model", column.type == lead.type and column.options.area_only != lead.options.area_only),
        ):
            if differs:
                yield column, Fault(f"has another {what} than {quoted(lead.name)}, in the same group", ("group",))


def with_remarks(columns: Sequence[Column], defaults: RawTable, on_names: Remarks) -> list[Column]:
    mixed = _mixed_groups(columns)
    remarked = []
    for column in columns:
        remarks = [notice(MIXED_GROUP, column.group)] if column.group in mixed else []
        remarks += on_names[column.name]
        if column is columns[0]:
            remarks += idle_defaults(columns, key_spellings(defaults))
        remarked.append(replace(column, remarks=(*column.remarks, *remarks)) if remarks else column)
    return remarked


def _on_load_names(column: Column) -> tuple[Notice, ...]:
    """Combinations are named after their actions, so one pair is enough."""
    for rows in (column.actions, column.loads):
        for one, *others in by_key(row.name for row in rows).values():
            if others:
                return (twins(one, others[0]),)
    return ()


def _mixed_groups(columns: Sequence[Column]) -> set[str]:
    designs: dict[str, set[Design | None]] = {}
    for column in columns:
        if column.group and column.section:
            designs.setdefault(column.group, set()).add(column.design)
    return {group for group, found in designs.items() if len(found) > 1}
