"""The direct stiffness method, with axial but no shear deformation: to first order, or under given axial forces.

To second order a member's stiffness is the exact one of a beam-column, so cutting it into pieces changes nothing.
"""

from copy import copy
from typing import NamedTuple

import numpy as np

from cfttui.analysis.equations import Equations, Mechanism
from cfttui.analysis.model import Loads, Model
from cfttui.maths.arrays import Array, Index

HELD_BUCKLING = np.array([4 * np.pi**2, 20.1907285, np.pi**2])
"""N·L²/EI at which a member buckles though its nodes stay still, by its number of hinges."""
_HALVINGS = 26
_SMALLEST_FACTOR = 1e-9


class Unstable(Exception):
    """The axial forces are at or past those that buckle the frame."""


class Forces(NamedTuple):
    """By load case first."""

    displacements: Array
    """By node and freedom."""
    axial: Array
    """By member, the coefficients of `Model.shear_shapes`. Compression is positive."""
    bending: Array
    """Those of `Model.moment_shapes`. From the second on, they give V too."""


class Response(NamedTuple):
    """By load case first; then by node and freedom, or by member and station."""

    displacements: Array
    reactions: Array
    N: Array
    """Compression is positive."""
    V: Array
    M: Array
    """Positive where it stretches the right-hand side, going from start to end: a beam's underside."""
    dx: Array
    dy: Array


class Prepared:
    """Load cases, with what does not depend on any stiffness."""

    def __init__(self, equations: Equations, loads: Loads) -> None:
        model, cases = equations.model, len(loads.nodal)
        if (turned := loads.nodal.any(axis=0) & equations.idle).any():
            raise Mechanism(*divmod(int(turned.argmax()), 3))
        self.lumped = loads.lumped(model)
        self.settled = loads.settled.reshape(cases, -1).T
        along, across = np.einsum("mij,cmpj->icmp", model.axes, loads.on_members)
        N, V = (-(load * model.start_shares).sum(axis=-1, keepdims=True) for load in (along, across))
        self.axial = np.concatenate([N, along], axis=-1)
        self.bending = np.concatenate([0 * V, V, across], axis=-1)
        """As if each member were simply supported."""


def _stability_functions(load: Array) -> tuple[Array, Array]:
    """s + s·c and s − s·c, by N·L²/EI. They are 6 and 2 without an axial force."""
    is_small = np.abs(load) < 1e-3
    half = np.sqrt(np.where(is_small, 1, load) + 0j) / 2
    cotangent = (half / np.tan(half)).real
    return np.where(is_small, 6 - load / 10, load / 2 / (1 - cotangent)), np.where(
        is_small, 2 - load / 6, 2 * cotangent
    )


def _releasing(model: Model, bending: Array) -> Array:
    """For each member, the matrix that takes the moments off its hinges, and carries them over."""
    released = np.tile(np.eye(2), (len(bending), 1, 1))
    for end in (0, 1):
        rows = model.hinged[:, end]
        if rows.any():
            released[rows, :, end] -= bending[rows, :, end] / bending[rows, end, end, None]
    released[model.hinged.all(axis=1)] = 0
    return released


class Solver:
    """Raises Mechanism."""

    def __init__(self, equations: Equations, EA: Array, EI: Array) -> None:
        """`EI` is by member, or else by member and interval between stations."""
        self.equations, self.model, self.EA, self.EI = equations, equations.model, EA, EI
        L = self.model.lengths[:, None]
        # The turns of a member's ends, for each shape of moment along it.
        areas = self.model.moment_areas if EI.ndim > 1 else self.model.whole_moment_areas
        turns = (areas / EI.reshape(len(EI), 1, -1)).sum(axis=-1).transpose(1, 0, 2)
        self._bending = np.linalg.inv(np.stack([turns[..., 0] - turns[..., 1] / L, turns[..., 1] / L], axis=-1))
        self._fixed_ends = -self._bending @ turns
        band = self._assemble(self._bending, self._fixed_ends, 0 * EA)
        equations.refuse_a_mechanism(band)
        self._factors = equations.factored(band)

    def _assemble(self, bending: Array, fixed_ends: Array, N: Array) -> Array:
        if self.model.hinged.any():
            released = _releasing(self.model, bending)
            bending, fixed_ends = released @ bending, released @ fixed_ends
        self._end_moments = fixed_ends
        self._stiffness = np.zeros((len(N), 4, 4))
        self._stiffness[:, 0, 0] = self.EA / self.model.lengths
        self._stiffness[:, 1:3, 1:3] = bending
        self._stiffness[:, 3, 3] = -N * self.model.lengths
        return self.equations.band(self._stiffness)

    def under(self, N: Array) -> "Solver":
        """To second order, with each member's mean compression. Its members are prismatic. Raises Unstable."""
        L = self.model.lengths
        load = N * L**2 / self.EI
        if (load >= HELD_BUCKLING[self.model.hinge_counts]).any():
            raise Unstable
        double, single = _stability_functions(load)
        near, far = (double + single) / 2, (double - single) / 2
        bending = np.array([[near, -far], [-far, near]]).transpose(2, 0, 1) * (self.EI / L)[:, None, None]
        second = copy(self)
        # The factor on fixed-end moments is exact for a uniform load.
        band = second._assemble(bending, self._fixed_ends * (6 / double)[:, None, None], N)
        second._factors = self.equations.factored(band)
        if second._factors is None:
            raise Unstable
        return second

    def buckling_factor(self, N: Array) -> float:
        """The least factor on these axial forces that buckles the frame, or any member of it; infinite if none."""
        load = N * self.model.lengths**2 / self.EI / HELD_BUCKLING[self.model.hinge_counts]
        if load.max() <= 0:
            return np.inf
        low, high = _SMALLEST_FACTOR / load.max(), 1 / load.max()
        for _ in range(_HALVINGS):
            middle = np.sqrt(low * high)
            try:
                self.under(middle * N)
                low = middle
            except Unstable:
                high = middle
        return float(low)

    def moved_by(self, forces: Array) -> Array:
        """Displacements, by freedom and case, under forces on the nodes alone."""
        assert self._factors is not None
        return self.equations.solved(self._factors, forces)

    def _strained(self, moved: Array) -> Array:
        """By member, its tension, its end moments and the moment that its tilt takes; and by case."""
        return np.asarray(self._stiffness @ (self.equations.straining @ moved).reshape(len(self.EA), 4, -1))

    def end_forces(self, moved: Array) -> Array:
        """The tension and the two end moments, by member and case, under forces on the nodes alone."""
        return self._strained(moved).transpose(1, 0, 2)[:3]

    def stretched(self, members: Index) -> Array:
        """The `end_forces`, with a case for each of these members that is made longer by one unit."""
        held = np.zeros((len(self.EA), 4, len(members)))
        held[members, 0, np.arange(len(members))] = (self.EA / self.model.lengths)[members]
        moved = self.moved_by(self.equations.resisting @ held.reshape(4 * len(self.EA), -1))
        return np.asarray(self.end_forces(moved) - held.transpose(1, 0, 2)[:3])

    def shears(self, moved: Array) -> Array:
        """By member and case, under forces on the nodes alone."""
        _, start, end = self.end_forces(moved)
        return np.asarray((end - start) / self.model.lengths[:, None])

    def _solved(self, loads: Prepared) -> tuple[Array, Array]:
        cases = len(loads.lumped)
        held = np.zeros((len(self.EA), 4, cases))
        held[:, 1:3] = self._end_moments @ loads.bending.transpose(1, 2, 0)
        if loads.settled.any():
            held += self._strained(loads.settled)
        moved = self.moved_by(loads.lumped.reshape(cases, -1).T - self.equations.resisting @ held.reshape(-1, cases))
        return moved + loads.settled, held + self._strained(moved)

    def forces(self, loads: Prepared) -> Forces:
        return self._forces(loads, *self._solved(loads))

    def _forces(self, loads: Prepared, moved: Array, at_ends: Array) -> Forces:
        tension, start, end, _ = at_ends.transpose(1, 2, 0)
        axial, bending = loads.axial.copy(), loads.bending.copy()
        axial[..., 0] -= tension
        bending[..., 0] = start
        bending[..., 1] += (end - start) / self.model.lengths
        return Forces(moved.T.reshape(len(axial), -1, 3), axial, bending)

    def deflections(self, forces: Forces, axis: int) -> Array:
        """Along x or y, by case, member and station."""
        model, step = self.model, np.diff(self.model.x)[:, None]
        EI = self.EI.reshape(len(step), 1, -1)
        slope = _running(model.moment_areas.sum(axis=0) / EI)
        # With the change of curvature, the trapezium rule is exact for cubics.
        rise = (slope[..., 1:] + slope[..., :-1]) * step / 2 - np.diff(model.moments_at_stations) / EI * step**2 / 12
        share, bent = model.x / model.lengths[:, None], _running(rise)
        bent = (bent - share[:, None] * bent[..., -1:]) * model.axes[:, 1, axis, None, None]
        start, end = forces.displacements[:, model.ends[:, :1], axis], forces.displacements[:, model.ends[:, 1:], axis]
        return np.asarray(start + (end - start) * share + along_members(forces.bending, bent))

    def response(self, loads: Loads) -> Response:
        model, prepared = self.model, Prepared(self.equations, loads)
        moved, at_ends = self._solved(prepared)
        forces = self._forces(prepared, moved, at_ends)
        resisted = (self.equations.resisting @ at_ends.reshape(-1, len(loads.nodal))).T.reshape(loads.nodal.shape)
        steps = model.shear_shapes(model.x)
        return Response(
            displacements=forces.displacements,
            reactions=(resisted - prepared.lumped) * model.restrained,
            N=along_members(forces.axial, steps),
            V=along_members(forces.bending[..., 1:], steps),
            M=along_members(forces.bending, model.moments_at_stations),
            dx=self.deflections(forces, 0),
            dy=self.deflections(forces, 1),
        )


def along_members(coefficients: Array, shapes: Array) -> Array:
    """By case, member and station."""
    return np.asarray((coefficients.transpose(1, 0, 2) @ shapes).transpose(1, 0, 2))


def mean_compression(model: Model, axial: Array) -> Array:
    return np.asarray(axial[..., 0] + (axial[..., 1:] * model.start_shares).sum(axis=-1))


def _running(steps: Array) -> Array:
    return np.concatenate([np.zeros_like(steps[..., :1]), steps.cumsum(axis=-1)], axis=-1)
