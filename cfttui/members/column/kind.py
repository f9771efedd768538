"""The column, as a kind of member."""

import math
from collections.abc import Sequence

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.members.column import optimize, picking, reading
from cfttui.members.column.check import ColumnResult, check_column, check_designs
from cfttui.members.column.flat_table import FlatTable
from cfttui.members.column.form import ColumnForm
from cfttui.members.column.inputs import ColumnInputs
from cfttui.members.column.page import ColumnPage
from cfttui.members.inputs import MemberTable
from cfttui.members.kind import Job, MemberKind
from cfttui.members.result import Optimum
from cfttui.model.changes import with_design
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.keys import RawTable, keys_of, to_raw
from cfttui.model.prices import Rates
from cfttui.model.units import UnitSystem
from cfttui.pages import words
from cfttui.search.problem import Solution

ColumnJob = Job[Column, Design, ColumnResult]


class ColumnKind(MemberKind[Column, Design, ColumnResult]):
    name = Column.kind
    keys = COLUMN_KEYS
    results_table = "result"
    form = ColumnForm()
    page = ColumnPage
    is_listed_first = True

    reader = staticmethod(reading.ColumnReader)
    conflicts = staticmethod(reading.group_conflicts)
    with_remarks = staticmethod(reading.with_remarks)
    prices = staticmethod(reading.prices_used)
    check = staticmethod(check_column)
    fingerprint = staticmethod(optimize.fingerprint)
    search = staticmethod(optimize.search)
    verify = staticmethod(optimize.verify)
    stocked = staticmethod(picking.stocked)
    every_section = staticmethod(picking.every_section)
    describe = staticmethod(words.design)

    def check_design(self, member: Column, design: Design, rates: Rates) -> ColumnResult:
        return check_designs(member, [design], rates)[0]

    def inputs(self, member: Column, table: MemberTable) -> ColumnInputs:
        return ColumnInputs(FlatTable.of(table))

    def job(self, group: Sequence[Column], rates: Rates, method: str | None = None) -> ColumnJob:
        return Job(self, tuple(column.as_designed() for column in group), rates, method or group[0].search.method)

    def shared_work(self, member: Column) -> str:
        """Columns of the same materials share their sections' resistances."""
        return repr(member.materials)

    def apply(self, member: Column, design: Design, table: MemberTable, units: UnitSystem) -> RawTable:
        return with_design(table.table, table.defaults, member, design, units)

    def stored(self, optimum: Optimum[ColumnResult]) -> RawTable:
        solution, results = optimum.solution, (optimum.result, *optimum.alternatives)
        entry = {
            "history": [float(f"{value:.5g}") for value in solution.history],
            "designs": [stored_design(design, results) for design in solution.designs],
            "from_catalog": [stored_design(design, results) for design in solution.from_catalog],
            "nearest_miss": stored_design(solution.nearest_miss, results) if solution.nearest_miss else None,
        }
        return {key: value for key, value in entry.items() if value}

    def restored(self, entry: RawTable) -> Solution[Design]:
        if not entry.get("designs") and entry["status"] != "infeasible":
            raise ValueError("its designs have been lost")
        miss = entry.get("nearest_miss")
        return Solution(
            method=entry["method"],
            designs=tuple(map(restored_design, entry.get("designs", ()))),
            nearest_miss=restored_design(miss) if miss else None,
            from_catalog=tuple(map(restored_design, entry.get("from_catalog", ()))),
            history=tuple(value for value in map(float, entry.get("history", ())) if math.isfinite(value)),
        )

    def section_width(self, design: Design, units: UnitSystem) -> int:
        return len(design.label(units))

    def bars_width(self, member: Column) -> int:
        return len(str(member.bars or ""))


COLUMN = ColumnKind()


def stored_design(design: object, results: Sequence[ColumnResult]) -> RawTable:
    """With figures for people who read a diff."""
    table = {name: to_raw(value) for name in DESIGN_KEYS if (value := getattr(design, name)) is not None}
    for result in results:
        if result.column.design == design and result.utilization is not None:
            return table | {"cost": round(result.costs.total, 2), "utilization": round(result.utilization, 3)}
    return table


def restored_design(table: RawTable) -> Design:
    keys = keys_of(COLUMN_KEYS)
    design = Design(**{name: keys[name].kind.read(table[name]) for name in DESIGN_KEYS if name in table})
    if design.section is None:
        raise ValueError("a design has a section")
    return design
