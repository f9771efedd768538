"""A column's charts: N–M about an axis, Mx–My at a load's N, and the progress of a genetic search."""

from collections.abc import Iterator, Sequence

import numpy as np

from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array
from cfttui.members.column.boundary import Tracer, points_of, polygon
from cfttui.members.column.check import ColumnResult
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.model.units import UnitSystem, shown, unit
from cfttui.pages.chart import Chart, Series

MOST_NAMED = 4


def usual_view(result: ColumnResult, load: str | None = None) -> str:
    """The axis with the greater moment."""
    _, Mx, My = points_of(Forces.of(result.column, [result.column.load_named(load or result.leading_load)]))[0]
    return "y" if My > Mx else "x"


def interaction_chart(result: ColumnResult, view: str, load: str | None = None, system: UnitSystem = "SI") -> Chart:
    tracer = Tracer(result.column, result.column.load_named(load or result.leading_load))
    force, moment = unit("kN", system), unit("kN·m", system)
    name = tracer.load.name
    if view == "xy":
        title = notice("Mx–My at N = {0}, load {1}", shown(tracer.point[0], "kN", system), name)
        labels = f"Mx ({moment.label})", f"My ({moment.label})"
        runs, across, scale, series = tracer.both_moments(), [1, 2], np.array([moment.size] * 2), []
    else:
        title = notice("N–M{0}, load {1}", view, name)
        labels = f"M{view} ({moment.label})", f"N ({force.label})"
        runs, across = tracer.axial_and_moment(view), [1 + "xy".index(view), 0]
        scale = np.array([moment.size, force.size])
        series = list(_polygon(tracer, view, scale))

    for number, run in enumerate(runs):
        series.append(Series.through("" if number else "member's limit", (run / scale).tolist(), "main"))
    loads, left_out = _loads(tracer, across, scale)
    notes = []
    if not runs and result.governing:
        notes.append(notice("Nothing passes in this view: {0} fails.", result.governing.id))
    if (greatest := tracer.greatest_force()) is not None:
        notes.append(notice("Greatest N at this load's eccentricity: {0}", shown(greatest, "kN", system)))
    return Chart(title, *labels, (*series, *loads), (*notes, *left_out))


def convergence_chart(history: Sequence[float], column: Column) -> Chart:
    best = Series("", range(1, len(history) + 1), [value * column.length_m for value in history], "main")
    return Chart(notice("Genetic search"), "generation", f"best {column.objective}", (best,), from_zero="")


def _polygon(tracer: Tracer, axis: str, scale: Array) -> Iterator[Series]:
    if corners := polygon(tracer.column, axis):
        points = (np.array([(corner.M, corner.N) for corner in corners]) / scale).tolist()
        yield Series.through("section", points, "guide")
        yield Series.through("", points, "guide", "".join(corner.name for corner in corners))


def _loads(tracer: Tracer, across: list[int], scale: Array) -> tuple[list[Series], list[Notice]]:
    """Other loads are drawn only where this load's boundary gives them their own verdict."""
    names = np.array([load.name for load in tracer.column.loads])
    points = points_of(Forces.of(tracer.column))
    as_drawn = np.tile(tracer.point, (len(points), 1))
    as_drawn[:, across] = points[:, across]
    ok = tracer.own_verdicts()
    agrees = tracer.passing(as_drawn) == ok
    own = names == tracer.load.name
    groups = (
        ("passes", agrees & ok & ~own, "o"),
        ("fails", agrees & ~ok & ~own, "x"),
        (tracer.load.name, own, "@"),
    )
    series = [
        Series.through(label, (points[rows][:, across] / scale).tolist(), "pass" if ok[rows][0] else "fail", mark)
        for label, rows, mark in groups
        if rows.any()
    ]
    left_out = [] if ok[own][0] else [notice("Load {0} FAILS.", tracer.load.name)]
    for template, rows in (
        ("Not drawn, as they FAIL on a curve of their own: {0}", ~agrees & ~ok),
        ("Not drawn, as they pass on a curve of their own: {0}", ~agrees & ok),
    ):
        if rows.any():
            more = ", …" if rows.sum() > MOST_NAMED else ""
            left_out.append(notice(template, ", ".join(names[rows][:MOST_NAMED]) + more))
    return series, left_out
