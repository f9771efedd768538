"""Whether a frame snaps through under any ultimate combination, with its ties cracked and its concrete crept."""

import numpy as np

from cfttui.analysis import snapping
from cfttui.analysis.frames import Solver, Unstable, mean_compression
from cfttui.codes.nbr6118.frames import Combination
from cfttui.maths.arrays import Array, Mask
from cfttui.members.frame.analysis import NOISE, Analysis
from cfttui.members.frame.effects import envelope, worst_pattern

CREEP = 3.0
"""1 + φ. Creep lets a flat arch sink until it snaps under a load that it bore at first."""
_HALVINGS = 10


class SnapThrough:
    """Under one combination, which must not buckle the frame. A pattern says which rows of its factors act."""

    def __init__(self, analysis: Analysis, combination: Combination) -> None:
        self.analysis, self.N = analysis, analysis.compression[combination]
        self.factors = analysis.factors[combination]
        self._thrusts = self.factors @ mean_compression(analysis.model, analysis.elastic.axial)

    def happens(self, share: float = 1.0) -> bool:
        """At this share of the load.

        It is quick to take as cracked all that any pattern pulls. Only if that snaps is each pattern given its own.
        """
        analysis = self.analysis
        all_cracked = analysis.ties.with_cracked(envelope(self._thrusts)[0] < -NOISE)
        if not self._snaps(all_cracked, share * self.N, share):
            return False
        # A load that eases a tie can be worse for the one solver, and better for the other.
        patterns = np.hstack([_worst_patterns(*self._by_row(solver)) for solver in (all_cracked, analysis.gross)])
        thrusts = patterns.T @ self._thrusts
        ties, kinds = np.unique(thrusts < -NOISE, axis=0, return_inverse=True)
        for kind, cracked in enumerate(ties):
            solver, own = analysis.ties.with_cracked(cracked), patterns[:, kinds.ravel() == kind]
            if self._snaps(solver, share * (own.T @ self._by_row(solver)[1]).max(axis=0), share, own):
                return True
        return False

    def _snaps(self, solver: Solver, N: Array, share: float, patterns: Mask | None = None) -> bool:
        try:
            second = solver.under(N)
        except Unstable:
            return True
        tilts, thrusts = (share * each for each in self._by_row(second))
        if snapping.is_far_from_snapping(solver, N, np.abs(envelope(tilts)).max(axis=0), CREEP):
            return False
        patterns = _worst_patterns(tilts, thrusts) if patterns is None else patterns
        return not snapping.comes_to_rest(second, N, tilts.T @ patterns, thrusts.T @ patterns, CREEP)

    def _by_row(self, solver: Solver) -> tuple[Array, Array]:
        """The tilt and the compression of each member, by row of the factors."""
        forces = solver.forces(self.analysis.prepared)
        tilts = forces.displacements.reshape(len(forces.axial), -1) @ solver.equations.tilting
        return self.factors @ tilts, self.factors @ mean_compression(solver.model, forces.axial)

    def share_borne(self) -> float:
        """Of a load under which it happens."""
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if self.happens(middle) else (middle, high)
        return (low + high) / 2


def _worst_patterns(tilts: Array, thrusts: Array) -> Mask:
    """By row and pattern: those that tilt each member most, either way, and that squeeze or pull it most."""
    return np.unique(worst_pattern(np.hstack([tilts, -tilts, thrusts, -thrusts])), axis=1)


def snaps_through(analysis: Analysis) -> bool:
    return any(SnapThrough(analysis, each).happens() for each in analysis.second_order)


def shares_borne(analysis: Analysis) -> dict[Combination, float]:
    """For each combination under which it snaps through, the share of the load at which it does."""
    trials = {each: SnapThrough(analysis, each) for each in analysis.second_order}
    return {each: trial.share_borne() for each, trial in trials.items() if trial.happens()}
