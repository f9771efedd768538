"""Snap-through: members that are nearly in line are squeezed as they tilt, and so tilt further.

Second order, with its axial forces fixed, leaves out that a tilted chord spans less and that its thrust grows.
Both are added here, as in von Kármán's theory, until the frame comes to rest or is seen not to.
"""

import numpy as np

from cfttui.analysis.frames import Solver, Unstable
from cfttui.maths.arrays import Array

SAFE_TILT = 0.15
"""A share of the angle between two bars and the line of their ends. With a magnifier of 1 they snap past 0.23."""
_ROUNDS = 200
_STEP = 0.7
"""Of each correction. A whole one can overshoot for ever in members that hang."""
_AT_REST = 1e-4
_NO_TILT, _NO_THRUST = 1e-12, 1.0
"""Less is rounding."""


def is_far_from_snapping(solver: Solver, N: Array, tilts: Array, magnifier: float) -> bool:
    """A quick bound, from the greatest tilt of each member in any pattern of load.

    However the frame moves, those tilts must turn only a little of that movement into squeezing.
    """
    try:
        solver.under(N + solver.EA * (magnifier * tilts / SAFE_TILT) ** 2)
    except Unstable:
        return False
    return True


def comes_to_rest(second: Solver, N: Array, tilts: Array, thrusts: Array, magnifier: float) -> bool:
    """Whether it does under every load. `second` is the solver under `N`, which gave the `tilts` and `thrusts`.

    Those go by member and load. What the change of shape adds to second order is multiplied by the `magnifier`.
    """
    equations, L = second.equations, second.model.lengths[:, None]
    tilt, thrust = tilts, thrusts
    held = np.zeros((len(L), 4, tilts.shape[1]))
    for _ in range(_ROUNDS):
        held[:, 0] = magnifier * second.EA[:, None] * tilt**2 / 2
        held[:, 3] = -magnifier * np.maximum(thrust - N[:, None], 0) * L * tilt
        moved = second.moved_by(-(equations.resisting @ held.reshape(4 * len(L), -1)))
        change = tilts + equations.tilting.T @ moved - tilt
        gain = thrusts - held[:, 0] - second.end_forces(moved)[0] - thrust
        tilt, thrust = tilt + _STEP * change, thrust + _STEP * gain
        if np.abs(tilt).max() > 1:
            return False
        steps = (change, tilt, _NO_TILT), (gain, thrust, _NO_THRUST)
        if all(np.abs(step).max() <= _AT_REST * np.abs(of).max() + noise for step, of, noise in steps):
            return True
    return False
