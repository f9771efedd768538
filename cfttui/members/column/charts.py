"""A column's charts: N–M about an axis, Mx–My at a load's N, and the progress of a genetic search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.registry import resistance_of
from cfttui.codes.standard import Point, Resistance
from cfttui.maths.arrays import Array, Axes, Mask, first
from cfttui.members.column.check import ColumnResult
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.notice import Notice, notice
from cfttui.model.units import KN, M, UnitSystem, shown, unit
from cfttui.pages.chart import Chart, Series
from cfttui.search.constraints import passes, worst

MOST_NAMED = 4
LEVELS = 48
SOME_MOMENT = 1.0
"""In N·mm. The least moment brings in the bow, so "almost none" and "none" are different loads."""

_COARSE = np.geomspace(1e2, 1e13, 15)
_FINE = np.arange(1, 12) / 12
_ROUNDS = 4


def points_of(forces: Forces) -> Array:
    """A row of N, Mx and My for each load."""
    return np.hstack([forces.compression - forces.tension, *forces.moment])


@dataclass(frozen=True)
class Tracer:
    """Where a member stops passing, traced from the check itself, so a plot cannot disagree with a verdict.

    A boundary belongs to one load: it keeps that load's ratios of end moments, the shears that it gives, its
    permanent share and, for an N–M curve, its moment about the other axis.
    """

    column: Column
    load: Load

    @cached_property
    def _resistance(self) -> Resistance:
        return resistance_of(self.column)

    @cached_property
    def _forces(self) -> Forces:
        return Forces.of(self.column, [self.load])

    @cached_property
    def _within_limits(self) -> bool:
        limits = self._resistance.limits()
        return all(np.all(passes(np.asarray(ratio.value))) for ratio in limits if ratio.check.kind != "advice")

    @property
    def point(self) -> Array:
        return points_of(self._forces).ravel()

    def polygon(self, axis: str) -> list[Point]:
        """The section's own, with no length."""
        corners = self._resistance.polygon(axis)
        return [Point(corner.name, first(corner.N), first(corner.M)) for corner in corners]

    def _verdicts(self, forces: Forces) -> Mask:
        ratios = self._resistance.assess(self.column, forces).ratios
        return np.asarray(passes(worst([ratio.value for ratio in ratios]))[:, 0] & self._within_limits)

    def own_verdicts(self) -> Mask:
        """Of each of the column's loads, as it is."""
        return self._verdicts(Forces.of(self.column))

    def passing(self, points: Array) -> Mask:
        """For rows of N, Mx and My, under this load's other conditions."""
        N, Mx, My = points.T[..., None]
        own, shear = self._forces, Axes(abs(self.load.Vy_kN) * KN, abs(self.load.Vx_kN) * KN)
        length = self.column.length_m * M
        return self._verdicts(Forces.given(N, Axes(Mx, My), own.end_ratio, shear, length, own.permanent_share))

    def reach(self, starts: Array, directions: Array) -> Array:
        """For each ray, the last point that passes before one fails; NaN if its start fails."""
        starts, directions = np.broadcast_arrays(np.atleast_2d(starts), np.atleast_2d(directions))
        rays = np.arange(len(starts))
        low, high = np.zeros(len(starts)), np.full(len(starts), _COARSE[-1])
        tried = np.tile(_COARSE, (len(starts), 1))
        for _ in range(1 + _ROUNDS):
            ok = self.passing((starts[:, None] + tried[..., None] * directions[:, None]).reshape(-1, 3))
            passed = np.cumprod(ok.reshape(tried.shape), axis=1).sum(axis=1)
            bracket = np.column_stack([low, tried, high])
            low, high = bracket[rays, passed], bracket[rays, passed + 1]
            tried = low[:, None] + (high - low)[:, None] * _FINE
        return np.where(self.passing(starts)[:, None], starts + low[:, None] * directions, np.nan)

    def axial_and_moment(self, axis: str) -> list[Array]:
        """The N–M boundary, as runs of (M, N) going up; with its tension side only if some load is there."""
        bending = 1 + "xy".index(axis)
        up, sideways = np.eye(3)[0], np.eye(3)[bending]
        held = self.point * (1 - up - sideways)
        least, most = self.reach(np.zeros(3), np.array([-up, up]))[:, 0]
        if np.isnan(most):
            # Compression can be barred outright, by slenderness, and tension still pass.
            least, most = self.reach(-up, -up)[0, 0], -1.0
        if np.isnan(least):
            return []
        if all(load.N_kN >= 0 for load in self.column.loads):
            least = 0.0
            if most < 0:
                return []
        levels = np.union1d(np.linspace(least, most, LEVELS), np.clip([-1, 0, self.point[0]], least, most))
        on_axis = held + SOME_MOMENT * sideways + levels[:, None] * up
        edge = self.reach(on_axis, sideways)
        inside = np.flatnonzero(~np.isnan(edge[:, 0]))
        if not inside.size:
            return []
        runs = []
        for run in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1):
            bottom, top = self.reach(on_axis[run[[0, -1]]], np.array([-up, up]))
            points = np.vstack([bottom, edge[run], top])[:, [bending, 0]]
            runs.append(points[points[:, 1] >= min(least, 0)])
        if not held.any() and most > runs[-1][-1, 1]:
            runs[-1] = np.vstack([runs[-1], [0, most]])
        return runs

    def both_moments(self) -> list[Array]:
        """The Mx–My boundary at this load's N, as one run of (Mx, My); none if N alone is too much."""
        angles = np.linspace(0, np.pi / 2, LEVELS)
        directions = np.column_stack([np.zeros(LEVELS), np.cos(angles), np.sin(angles)]).round(12)
        edge = self.reach(self.point * (1, 0, 0) + SOME_MOMENT * directions, directions)[:, 1:]
        edge = edge[~np.isnan(edge[:, 0])]
        return [edge] if len(edge) else []

    def greatest_force(self) -> float | None:
        """The greatest N at this load's eccentricity; None if it has no N, or if nothing passes."""
        if not self.point[0]:
            return None
        direction = self.point / abs(self.point[0])
        N = self.reach(direction, direction)[0, 0]
        return None if np.isnan(N) else float(N)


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
    if corners := tracer.polygon(axis):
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
