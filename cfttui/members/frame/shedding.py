"""The load that cracked ties shed to the members that stay whole, as in a cross of braces."""

from collections.abc import Sequence

import numpy as np

from cfttui.analysis.frames import Solver
from cfttui.maths.arrays import Array, Mask
from cfttui.members.frame.effects import envelope, worst_pattern

NEGLIGIBLE = 0.002
"""Of a member's axial force, or of the tension that would crack it."""


class Shedding:
    """Thrusts are those of one combination, by row of the factors and member."""

    def __init__(self, uncracked: Solver, ties: Mask, cracked_EA: Array, cracking: Array) -> None:
        """`cracking` is the tension that cracks each member; 0 for one that has no sizes, and is not checked."""
        self.ties, self._cracking = ties & (cracked_EA < uncracked.EA), cracking
        forces = uncracked.stretched(np.flatnonzero(self.ties))
        self._squeeze, self._bend = -forces[0], np.abs(forces[1:]).max(axis=0)
        give = (uncracked.model.lengths * (1 / cracked_EA - 1 / uncracked.EA))[self.ties]
        self._resistance = self._squeeze[self.ties] + np.diag(1 / give)
        """The tension that the uncracked ties would have, for each unit by which their cracks open."""

    def gain(self, thrusts: Array, sense: int) -> Array:
        """The most that cracking can add to each member's compression or, if `sense` is −1, to its tension.

        A tie's stiffness lies between its concrete's and its least bars'. Its cracks load a strut beside it, and
        unload one that it holds, so for each member only those ties crack that load it.
        """
        forces, tension, loaded = sense * thrusts, -thrusts[:, self.ties], sense * self._squeeze
        uncracked, gains = envelope(forces)[1], np.zeros(len(self.ties))
        alone = loaded * np.maximum(envelope(tension)[1], 0) / self._resistance.diagonal()
        least = NEGLIGIBLE * np.maximum(np.abs(uncracked), self._cracking)
        loading = (alone > least[:, None]) & (self._cracking > 0)[:, None]
        for member in np.flatnonzero(loading.any(axis=1)):
            most = self._most(forces[:, member], tension, loaded[member], loading[member])
            gains[member] = max(most - uncracked[member], 0)
        return gains

    def _most(self, force: Array, tension: Array, loaded: Array, loading: Mask) -> float:
        """Of one member's force, by row. A load that eases it may still pull a tie that sheds more on to it."""

        def with_cracked(ties: Mask) -> Array:
            shares = np.linalg.solve(self._resistance[np.ix_(ties, ties)], loaded[ties])
            return np.asarray(force + tension[:, ties] @ shares)

        together = with_cracked(loading)
        one_by_one = force[:, None] + (tension * loaded / self._resistance.diagonal())[:, loading]
        found = [envelope(together)[1], envelope(one_by_one)[1].max()]
        for pattern in map(worst_pattern, (force, together)):
            pulled = loading & (pattern @ tension > 0)
            if not np.array_equal(pulled, loading):  # the cracks of the others are closed
                found.append(envelope(with_cracked(pulled))[1])
        return float(max(found))

    def moment_from_one(self, tension: Array) -> Array:
        """The most in each member, from any one tie that cracks by itself under its greatest `tension`."""
        return np.asarray((self._bend * tension[self.ties] / self._resistance.diagonal()).max(axis=1, initial=0))

    def lacking(self, uncracked: Array, analysed: Sequence[Array]) -> Array:
        """By analysis, member and sense: the thrust to add, of either sign. One that cracks ties has some already."""
        rows = []
        for sense in (1, -1):
            gains = self.gain(uncracked, sense)
            most = envelope(sense * uncracked)[1] + gains
            rows.append([sense * np.clip(most - envelope(sense * each)[1], 0, gains) for each in analysed])
        return np.stack(rows, axis=-1)

    def cracked_together(self, thrusts: Array, share: float) -> list[Mask]:
        """Sets of ties that are pulled while another is squeezed, each by this share of its cracking force."""
        worst, clear = worst_pattern(thrusts).T @ thrusts, share * self._cracking
        squeezed, pulled = self.ties & (worst > clear), self.ties & (worst < -clear)
        shared: list[Mask] = []
        for state in np.stack([pulled, squeezed], axis=1)[squeezed.diagonal()]:
            # Patterns share one analysis, unless one pulls a tie that another squeezes.
            if (agreeing := next((each for each in shared if not (each & state[::-1]).any()), None)) is None:
                shared.append(state.copy())
            else:
                agreeing |= state
        return [pulled for pulled, _ in shared]
