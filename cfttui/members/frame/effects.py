"""The forces of load cases in combination, and their envelopes."""

from typing import NamedTuple

import numpy as np

from cfttui.analysis.frames import Forces
from cfttui.maths.arrays import Array, Index, Mask


class Effects(NamedTuple):
    """By member, combination and row, the coefficients of the shapes of its forces.

    The first row always acts, and each other one only where it does harm.
    """

    axial: Array
    bending: Array

    @staticmethod
    def of(factors: Array, forces: Forces) -> "Effects":
        """The factors go by combination, row and load case."""
        return Effects(*(_combined(factors, by_case) for by_case in (forces.axial, forces.bending)))

    def only(self, members: Index) -> "Effects":
        return Effects(self.axial[members], self.bending[members])

    def with_thrusts(self, thrusts: Array) -> "Effects":
        """With more rows, of nothing but these compressions. They go by combination, member and row."""
        rows = thrusts.shape[-1]
        axial, bending = (np.pad(each, [(0, 0), (0, 0), (0, rows), (0, 0)]) for each in self)
        axial[:, :, -rows:, 0] = thrusts.swapaxes(0, 1)
        return Effects(axial, bending)


def _combined(factors: Array, by_case: Array) -> Array:
    cases, members, shapes = by_case.shape
    rows = (factors.reshape(-1, cases) @ by_case.reshape(cases, -1)).reshape(-1, members, shapes)
    return np.ascontiguousarray(rows.swapaxes(0, 1)).reshape(members, *factors.shape[:-1], shapes)


def at_one_station(coefficients: Array, shapes: Array) -> Array:
    """By member, combination and row, from each member's shapes there."""
    rows = coefficients.reshape(len(shapes), -1, shapes.shape[1]) @ shapes[..., None]
    return rows.reshape(coefficients.shape[:-1])


def envelope(effects: Array) -> tuple[Array, Array]:
    """The least and the most of the effects of the rows of `Cases.by_sign`."""
    others = effects[1:].sum(axis=0)
    spread = np.abs(effects[1:]).sum(axis=0)
    return effects[0] + (others - spread) / 2, effects[0] + (others + spread) / 2


def worst_pattern(effects: Array) -> Mask:
    """The rows of the factors that act, where these effects are greatest."""
    acting = effects > 0
    acting[0] = True
    return acting


def envelope_along(coefficients: Array, shapes: Array) -> tuple[Array, Array]:
    """The same by member, combination and station, from coefficients by member, combination and row."""
    members, combinations, rows, _ = coefficients.shape
    halves = np.full(rows, 0.5)
    halves[0] = 0
    effects = coefficients.reshape(members, combinations * rows, shapes.shape[1]) @ shapes
    spread = halves @ np.abs(effects, out=effects).reshape(members, combinations, rows, shapes.shape[2])
    middle = (coefficients[:, :, 0] + halves @ coefficients) @ shapes
    return middle - spread, middle + spread
