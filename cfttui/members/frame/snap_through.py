"""Whether a frame snaps through under any ultimate combination, with its ties cracked and its concrete crept."""

import numpy as np

from cfttui.analysis import snapping
from cfttui.analysis.frames import Solver, Unstable, mean_compression
from cfttui.codes.nbr6118.frames import Combination
from cfttui.maths.arrays import Array
from cfttui.members.frame.analysis import Analysis
from cfttui.members.frame.effects import envelope

CREEP = 3.0
"""1 + φ. Creep lets a flat arch sink until it snaps under a load that it bore at first."""
_HALVINGS = 10


class SnapThrough:
    """Under one combination, which must not buckle the frame."""

    def __init__(self, analysis: Analysis, combination: Combination) -> None:
        self.analysis, self.N = analysis, analysis.compression[combination]
        self.factors = analysis.factors[combination]
        self.solver = analysis.with_all_ties_cracked(combination)

    def happens(self, share: float = 1.0) -> bool:
        """At this share of the load."""
        try:
            second = self.solver.under(share * self.N)
        except Unstable:
            return True
        tilts, thrusts = (share * each for each in self._by_row(second))
        if snapping.is_far_from_snapping(self.solver, share * self.N, np.abs(envelope(tilts)).max(axis=0), CREEP):
            return False
        # The patterns that tilt each member most, either way, and that squeeze it most.
        acting = np.hstack([tilts, -tilts, thrusts]) > 0
        acting[0] = True
        patterns = np.unique(acting, axis=1)
        return not snapping.comes_to_rest(second, share * self.N, tilts.T @ patterns, thrusts.T @ patterns, CREEP)

    def _by_row(self, second: Solver) -> tuple[Array, Array]:
        """The tilt and the compression of each member, by row of the factors."""
        forces = second.forces(self.analysis.prepared)
        tilts = forces.displacements.reshape(len(forces.axial), -1) @ second.equations.tilting
        return self.factors @ tilts, self.factors @ mean_compression(second.model, forces.axial)

    def share_borne(self) -> float:
        """Of a load under which it happens."""
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if self.happens(middle) else (middle, high)
        return (low + high) / 2


def snaps_through(analysis: Analysis) -> bool:
    return any(SnapThrough(analysis, each).happens() for each in analysis.second_order)


def shares_borne(analysis: Analysis) -> dict[Combination, float]:
    """For each combination under which it snaps through, the share of the load at which it does."""
    trials = {each: SnapThrough(analysis, each) for each in analysis.second_order}
    return {each: trial.share_borne() for each, trial in trials.items() if trial.happens()}
