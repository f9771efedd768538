"""A frame as a whole, by the standard's coefficients γz and α (15.5)."""

import math

import numpy as np

from cfttui.analysis.frames import Solver
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.frames import Stability
from cfttui.maths.arrays import Array
from cfttui.members.frame.cases import PERMANENT, WIND
from cfttui.members.frame.scheme import Scheme
from cfttui.model.units import M


def coefficients(scheme: Scheme, lumped: Array, gross: Solver, softened: Solver) -> Stability:
    """Under all the permanent and live load, which is `lumped` on the nodes by case."""
    heights, floors, live = scheme.model.heights, scheme.runs.floors_m, lumped[scheme.cases.live]
    live_weights = np.maximum(-live[..., 1], 0).sum(axis=0)  # an uplift may be absent
    weights = np.maximum(live_weights - lumped[PERMANENT, :, 1], 0)
    if not floors or weights @ heights <= 0:
        return Stability()
    sideways = np.abs([lumped[PERMANENT], live.sum(axis=0), lumped[WIND]])[..., 0]
    gamma_z = _gamma_z(softened, weights, np.vstack([weights, sideways]))
    alpha = _alpha(gross, weights) if scheme.model.has_level_ground else None
    return Stability(len(floors), frames.out_of_plumb(heights.max() / M, scheme.column_lines), gamma_z, alpha)


def _moves(solver: Solver, forces: Array, axis: int) -> Array:
    """By case, node and axis, under forces on the nodes along one axis."""
    nodal = np.zeros((*forces.shape, 3))
    nodal[..., axis] = forces
    return solver.moved_by(nodal.reshape(len(forces), -1).T).T.reshape(nodal.shape)[..., :2]


def _alpha(solver: Solver, weights: Array) -> float:
    """With the stiffness of the cantilever that would move as far at its top (15.5.2)."""
    heights = solver.model.heights
    tall = heights.max()
    top = _moves(solver, weights[None], axis=0)[0, heights == tall, 0].max()
    flexibility = max(top, 0) / (weights @ (heights**2 * (3 * tall - heights) / 6))
    return float(tall * math.sqrt(weights.sum() * flexibility))


def _gamma_z(solver: Solver, weights: Array, shapes: Array) -> float:
    """For the worst of these shapes of horizontal load.

    The standard takes moments about the ground. Where there is no one level of ground, the same ratio is taken in
    work: that of the axial forces as the members tilt, over that of the horizontal loads.
    """
    model, moves = solver.model, _moves(solver, shapes, axis=0)
    if model.has_level_ground:
        added = moves[..., 0] @ (frames.GAMMA * weights)
        first = shapes @ model.heights
    else:
        sunk = _moves(solver, -frames.GAMMA * weights[None], axis=1)[0]
        shortening = ((sunk[model.ends[:, 0]] - sunk[model.ends[:, 1]]) * model.axes[:, 0]).sum(axis=-1)
        drifts = ((moves[:, model.ends[:, 1]] - moves[:, model.ends[:, 0]]) * model.axes[:, 1]).sum(axis=-1)
        added = drifts**2 @ (solver.EA * shortening / model.lengths**2)
        first = (moves[..., 0] * shapes).sum(axis=1)
    return max([1.0, *(frames.gamma_z(float(a), float(b)) for a, b in zip(added, first, strict=True) if b > 0)])
