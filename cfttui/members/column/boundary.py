"""Where a member stops passing, traced from the check itself, so that a plot cannot disagree with a verdict."""

import numpy as np

from cfttui.codes.checks import binding_values
from cfttui.codes.member import Forces
from cfttui.codes.registry import resistance_of
from cfttui.codes.standard import Point
from cfttui.maths.arrays import Array, Axes, Mask, first
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.units import KN, M
from cfttui.search.constraints import passes, worst

LEVELS = 48
SOME_MOMENT = 1.0
"""In N·mm. The least moment brings in the bow, so "almost none" and "none" are different loads."""

_COARSE = np.geomspace(1e2, 1e13, 15)
_FINE = np.arange(1, 12) / 12
_ROUNDS = 4


def points_of(forces: Forces) -> Array:
    """A row of N, Mx and My for each load."""
    return np.hstack([forces.compression - forces.tension, *forces.moment])


def polygon(column: Column, axis: str) -> list[Point]:
    """The section's own, with no length."""
    return [Point(corner.name, first(corner.N), first(corner.M)) for corner in resistance_of(column).polygon(axis)]


class Tracer:
    """A boundary belongs to one load: it keeps that load's ratios of end moments, the shears that it gives, its
    permanent share and, for an N–M curve, its moment about the other axis.
    """

    def __init__(self, column: Column, load: Load) -> None:
        self.column, self.load = column, load
        self._resistance = resistance_of(column)
        self._forces = Forces.of(column, [load])
        self.point = points_of(self._forces).ravel()
        limits = binding_values(self._resistance.limits())
        self._within_limits = all(np.all(passes(np.asarray(value))) for value in limits)

    def _verdicts(self, forces: Forces) -> Mask:
        ratios = self._resistance.assess(self.column, forces).ratios
        return np.asarray(passes(worst([ratio.value for ratio in ratios]))[:, 0] & self._within_limits)

    def own_verdicts(self) -> Mask:
        """Of each of the column's loads, as it is."""
        return self._verdicts(Forces.of(self.column))

    def passing(self, points: Array) -> Mask:
        """For rows of N, Mx and My, under this load's other conditions."""
        N, Mx, My = points.T[..., None]
        own = self._forces
        shear = Axes(abs(self.load.Vy_kN) * KN, abs(self.load.Vx_kN) * KN)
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
