"""Which members of a frame crack in tension, and how stiff they then are."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from cfttui.analysis.frames import Forces, Solver, mean_compression
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.frames import Combination
from cfttui.codes.nbr6118.materials import strengths
from cfttui.maths.arrays import Array, Mask, ratio
from cfttui.members.frame.effects import Effects, envelope, envelope_along
from cfttui.members.frame.shedding import Shedding


class Ties:
    """They are judged by the `elastic` forces, under the `factors` of every ultimate combination."""

    def __init__(
        self, uncracked: Solver, sizes: Array, fyk: float, elastic: Forces, factors: Mapping[Combination, Array]
    ) -> None:
        """The `sizes` are h, b and fck, by member."""
        self.uncracked, self._fyk, self._elastic = uncracked, fyk, elastic
        self._h, self._b, self._fck = sizes
        self._combinations, self._factors = list(factors), np.array(list(factors.values()))
        self._thrusts = self._factors @ mean_compression(uncracked.model, elastic.axial)
        least, most = envelope(self._thrusts.swapaxes(0, 1))
        self._tension, self._compression = -least.min(axis=0), most.max(axis=0)
        self._cracking = np.asarray(strengths(self._fck, fyk).fctm * self._h * self._b)

    def _most_moment(self, effects: Effects) -> Array:
        moments = envelope_along(effects.bending, self.uncracked.model.moments_at_stations)
        return np.asarray(np.abs(moments).max(axis=(0, 2, 3)))

    @cached_property
    def _moment(self) -> Array:
        return self._most_moment(Effects.of(self._factors, self._elastic))

    @cached_property
    def _cracked_EA(self) -> Array:
        sizes = self._h, self._b, self._fck
        return frames.axial_stiffness(self.uncracked.EA, *sizes, self._fyk, self._tension, self._moment)

    @cached_property
    def _is_tie(self) -> Mask:
        """The slight tension that most beams have does not make ties of them."""
        tension = self._tension
        ties = tension > frames.TIE_SHARE * self._cracking
        if ties.any():  # one that is mainly squeezed must be seen to crack
            ties &= (tension > self._compression) | (tension + ratio(6 * self._moment, self._h) > self._cracking)
        return np.asarray(ties)

    def with_cracked(self, members: Mask) -> Solver:
        whole = self.uncracked
        EA = np.where(members, self._cracked_EA, whole.EA) if members.any() else whole.EA
        return whole if np.array_equal(EA, whole.EA) else Solver(whole.equations, EA, whole.EI)

    @cached_property
    def all_cracked(self) -> Solver:
        return self.with_cracked(self._is_tie)

    @cached_property
    def shedding(self) -> Shedding | None:
        """None if nothing cracks."""
        if self.all_cracked is self.uncracked:
            return None
        return Shedding(self.uncracked, self._is_tie, self._cracked_EA, self._cracking)

    def some_cracked(self) -> list[tuple[Solver, list[Combination]]]:
        """With those cracked that are pulled while others are squeezed, and the combinations that do that."""
        if not self.shedding:
            return []
        sharing: dict[tuple[bool, ...], list[Combination]] = {}
        for combination, thrusts in zip(self._combinations, self._thrusts, strict=True):
            for cracked in self.shedding.cracked_together(thrusts, frames.TIE_SHARE):
                sharing.setdefault(tuple(cracked), []).append(combination)
        return [(self.with_cracked(np.array(cracked)), combinations) for cracked, combinations in sharing.items()]

    def bent_by_uneven_cracks(self, ultimate: Effects) -> Mask:
        """The members that one tie, cracking before the others, could bend more than they are designed for."""
        if not self.shedding or self.shedding.ties.sum() < 2:
            return np.zeros(len(self._h), dtype=bool)
        noticeable = frames.TIE_SHARE * self._cracking * self._h / 6
        most = self._moment + self.shedding.moment_from_one(self._tension)
        is_more = most > self._most_moment(ultimate) + noticeable
        return np.asarray(is_more & (self._h > 0))
