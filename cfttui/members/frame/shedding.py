"""The load that cracked ties shed to the members that stay whole, as in a cross of braces."""

from collections.abc import Sequence

import numpy as np

from cfttui.analysis.frames import Solver
from cfttui.maths.arrays import Array, Mask
from cfttui.members.frame.effects import envelope

NEGLIGIBLE = 0.002
"""Of a member's axial force, or of the tension that would crack it."""


def _at_its_worst(thrusts: Array, sense: int) -> Array:
    """By member, every member's thrust in the pattern that squeezes that one most or, if `sense` is −1, pulls it."""
    patterns = sense * thrusts > 0
    patterns[0] = True
    return np.asarray(patterns.T @ thrusts)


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
        worst, gains, loaded = _at_its_worst(thrusts, sense), np.zeros(len(self.ties)), sense * self._squeeze
        tension, least = -worst[:, self.ties], NEGLIGIBLE * np.maximum(np.abs(worst.diagonal()), self._cracking)
        alone = loaded * np.maximum(tension, 0) / self._resistance.diagonal()
        loading = (alone > least[:, None]) & (self._cracking > 0)[:, None]
        for member in np.flatnonzero(loading.any(axis=1)):
            own = loading[member]
            opening = np.linalg.solve(self._resistance[np.ix_(own, own)], tension[member, own])
            gains[member] = max(loaded[member, own] @ opening, alone[member].max())
        return gains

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
        worst, clear = _at_its_worst(thrusts, 1), share * self._cracking
        squeezed, pulled = self.ties & (worst > clear), self.ties & (worst < -clear)
        shared: list[Mask] = []
        for state in np.stack([pulled, squeezed], axis=1)[squeezed.diagonal()]:
            # Patterns share one analysis, unless one pulls a tie that another squeezes.
            if (agreeing := next((each for each in shared if not (each & state[::-1]).any()), None)) is None:
                shared.append(state.copy())
            else:
                agreeing |= state
        return [pulled for pulled, _ in shared]
