"""One column's present design under several codes: its N–M boundary, or its χ or usable moment against λ."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.registry import codes_named
from cfttui.maths.arrays import Array
from cfttui.members.column.boundary import Tracer, points_of
from cfttui.members.column.charts import usual_view
from cfttui.members.column.check import ColumnResult, check_column
from cfttui.members.column.flat_table import FlatTable
from cfttui.members.column.inputs import ColumnInputs
from cfttui.members.inputs import Inputs, MemberTable
from cfttui.members.registry import page_of
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.project import Project
from cfttui.model.units import rounded, unit
from cfttui.pages.blocks import Page
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid, Heading
from cfttui.pages.headings import CODE, DESIGN
from cfttui.search.problem import Progress
from cfttui.studies.compare import ALL, CompareStudy, Comparison
from cfttui.studies.study import Study, distinct_notices, study_page
from cfttui.studies.sweep import Sweep, SweepStudy, unchanging

CURVE_STEPS = 21
LONGEST = 2.0
"""The relative slenderness that buckling curves go up to."""
_CAPACITY = Heading("N_Rd_kN", "NRd", rounded, "kN")


class Traced(NamedTuple):
    result: ColumnResult
    runs: list[Array]


def _traced(column: Column, rates: Rates, load: str, axis: str, progress: Progress) -> Traced:
    return Traced(check_column(column, rates), Tracer(column, column.load_named(load)).axial_and_moment(axis))


class InteractionStudy:
    """All are traced for the load that governs the column under its own code."""

    def __init__(self, project: Project, table: FlatTable, present: ColumnResult, codes: Sequence[str]) -> None:
        self.project, self.load, self.axis = project, present.leading_load, usual_view(present)
        columns = [table.under(code).column() for code in codes_named(codes, [present.column.type])]
        self.tasks = [partial(_traced, column, project.rates, self.load, self.axis) for column in columns]

    def page(self, found: Sequence[Traced]) -> Page:
        results = [each.result for each in found]
        title = f"{results[0].name}: the members' limits in N–M{self.axis}"
        rows = [page_of(result, self.project).cells() | {_CAPACITY: result.values["N_Rd_kN"]} for result in results]
        grid = Grid.of((CODE, _CAPACITY, *DESIGN), rows)
        notes = distinct_notices(results)
        if barred := [result.column.code for result, runs in found if not runs]:
            notes.insert(0, notice("No curve, as the column fails a limit under any load: {0}.", ", ".join(barred)))
        passed = all(result.status == "pass" for result in results)
        table = replace(grid, off_screen=tuple(unchanging(grid)))
        return study_page(title, table, self._chart(title, found), notes, passed)

    def _chart(self, title: str, found: Sequence[Traced]) -> Chart:
        force, moment = unit("kN", self.project.units), unit("kN·m", self.project.units)
        series = []
        for result, runs in found:
            for number, run in enumerate(runs):
                label = "" if number else result.column.code
                series.append(Series.through(label, (run / (moment.size, force.size)).tolist()))
        column = found[0].result.column
        N, *moments = points_of(Forces.of(column, [column.load_named(self.load)]))[0].tolist()
        series.append(Series(self.load, [moments["xy".index(self.axis)] / moment.size], [N / force.size], "main", "@"))
        return Chart(notice("{0}", title), f"M{self.axis} ({moment.label})", f"N ({force.label})", tuple(series))


def comparison(project: Project, tables: Sequence[MemberTable], wanted: Comparison) -> Study[object]:
    """Of the best designs or, if curves are wanted, of the present one. Each gets only its own tasks' results."""
    return cast("Study[object]", (_curves if wanted.curves else CompareStudy)(project, tables, wanted))


def _curves(project: Project, tables: Sequence[MemberTable], wanted: Comparison) -> InteractionStudy | SweepStudy:
    flat = [FlatTable.of(table) for table in tables]
    if len(flat) != 1 or not flat[0].column().section:
        raise InputError("curves are drawn for one column, which must have a section")
    present = check_column(flat[0].column(), project.rates)
    codes = wanted.code or (ALL,)
    if wanted.curves == "interaction":
        return InteractionStudy(project, flat[0], present, codes)

    pinned = flat[0].varied(dict.fromkeys(("Lx_m", "Ly_m", "Lz_m", "kx", "ky", "kz")))
    per_metre = check_column(pinned.column(), project.rates).values.get("slenderness", 0) / present.column.length_m
    if not per_metre:
        raise InputError("this type of column has no buckling curve: sweep its length instead")
    lengths = np.linspace(0.1, min(100, LONGEST / per_metre), CURVE_STEPS).round(2).tolist()
    sweep = Sweep(values=tuple(lengths), code=codes, measure="mu" if wanted.curves == "mu" else "chi")
    return SweepStudy(project, cast("Inputs[Result]", ColumnInputs(pinned)), sweep)
