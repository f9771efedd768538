"""Load combinations (11.8), the stability of a frame as a whole (15.5), and the columns that sway with it."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.codes.checks import Check, Figure
from cfttui.codes.combinations import NBR_6118
from cfttui.codes.nbr6118 import beams, columns, materials
from cfttui.maths.arrays import Array, ratio

GAMMA = NBR_6118.gamma["permanent"]
GAMMA_SETTLEMENT = 1.2
"""Or 0, where it helps (Table 11.1)."""
LOCAL_LEAN = 1 / 200
"""θ1 at its greatest, for a column by itself (11.3.3.4.2)."""
NON_SWAY, MOST_SWAY = 1.1, 1.3
NON_SWAY_BUCKLING_FACTOR = NON_SWAY / (NON_SWAY - 1)
"""At this λ, the gain of 1/(1 − 1/λ) is that tenth."""
STOREYS_FOR_GAMMA_Z = 4
TIE_SHARE = 0.25
"""Of the tension that cracks a member, from which it counts as a tie. Bending and shrinkage do the rest."""

STABILITY = Check("stability", "limit", "Stability")
SWAY = Check("sway", "limit", "Sway γz")
NO_BARS = Check("no_bars", "limit", "No bars do")
MECHANISM = Check("mechanism", "limit", "Mechanism")

BUCKLING_FACTOR = Figure("buckling_factor", "λcr", "least factor on the loads that buckles the frame")
GAMMA_Z = Figure("gamma_z", "γz", "coefficient of sway")
ALPHA = Figure("alpha", "α", "parameter of instability")

ASSUMPTIONS = (
    *beams.ASSUMPTIONS,
    "Each member takes the worse of two elastic analyses: to first order, with gross sections and γz; and to second "
    "order, with 0.44 of the stiffness of beams and 0.88 of that of columns.",
    "If γz is at most 1.1 and λcr at least 11, only what second order adds is taken from that analysis.",
    "Each live load, each settlement and the lack of plumb act only where they do harm. Wind acts both ways.",
    "Floors hold the frame at every joint against moving out of its plane.",
    *columns.ConcreteColumn.assumptions,
)
NOT_CHECKED = (*beams.NOT_CHECKED, "sway and bending out of the plane", "sideways drift in service", "foundations")


class Psi(NamedTuple):
    combination: float
    frequent: float
    lasting: float


LIVE = {"homes": Psi(0.5, 0.4, 0.3), "offices": Psi(0.7, 0.6, 0.4), "stores": Psi(0.8, 0.7, 0.6)}
"""Table 11.2."""
WIND = Psi(0.6, 0.3, 0.0)


class Combination(NamedTuple):
    permanent: float
    live: float = 0.0
    wind: float = 0.0
    sense: int = 0
    """Which way the wind blows and the frame leans; 0 for a frame that stands plumb."""
    pattern: str | None = None
    """Of the live loads that act; None for all."""

    def __str__(self) -> str:
        name = f"{self.permanent:.3g} G"
        if self.live:
            name += f" + {self.live:.3g} Q({self.pattern})" if self.pattern else f" + {self.live:.3g} Q"
        if self.wind:
            return f"{name} {'-' if self.sense < 0 else '+'} {self.wind:.3g} W"
        return name + {0: "", 1: " →", -1: " ←"}[self.sense]


class Actions(NamedTuple):
    """Which of them a frame has. A live load may be absent from any combination, so few need to be listed."""

    occupancy: str
    live: bool
    wind: bool
    leans: bool

    def _each(self, permanent: Sequence[float], pairs: Sequence[tuple[float, float]]) -> list[Combination]:
        combinations: list[Combination] = []
        for (live, wind), dead in product(pairs, permanent):
            if self.wind or not wind:
                senses = (1, -1) if wind else (0,)
                combinations += (Combination(dead, live if self.live else 0, wind, sense) for sense in senses)
        return list(dict.fromkeys(combinations))

    @property
    def _live_and_wind(self) -> list[tuple[float, float]]:
        """Each leading, with the other beside it."""
        return [(GAMMA, GAMMA * WIND.combination), (GAMMA * LIVE[self.occupancy].combination, GAMMA)]

    def ultimate(self) -> list[Combination]:
        """No wind at all lies between the two ways that it blows."""
        pairs = self._live_and_wind if self.live else self._live_and_wind[1:]
        return self._each((GAMMA, NBR_6118.favourable), pairs if self.wind else [(GAMMA, 0.0)])

    def frequent(self) -> list[Combination]:
        psi = LIVE[self.occupancy]
        return self._each([1], [(psi.frequent, 0), (psi.lasting, WIND.frequent)])

    def lasting(self) -> list[Combination]:
        return self._each([1], [(LIVE[self.occupancy].lasting, 0)])

    def one_by_one(self, patterns: Sequence[str]) -> list[Combination]:
        """Ultimate combinations to look at: with all of the live load, with one pattern of it, and with none."""
        pairs = [(GAMMA, 0.0), *self._live_and_wind, (0.0, GAMMA), (0.0, 0.0)]
        combinations = []
        for each in self._each((GAMMA, NBR_6118.favourable), pairs):
            senses = (1, -1) if self.leans and not each.sense else (each.sense,)
            for pattern, sense in product([None, *patterns] if each.live else [None], senses):
                combinations.append(each._replace(pattern=pattern, sense=sense))
        return combinations


def axial_stiffness(EA: Array, h: Array, b: Array, fck: Array, fyk: float, tension: Array, moment: Array) -> Array:
    """Once it has cracked: that of the least bars that could take these design forces. With no sizes, its own."""
    As = (np.maximum(tension, 0) + ratio(moment, h)) / materials.strengths(fck, fyk).fyd
    return np.where(h > 0, np.minimum(materials.BAR_MODULUS * np.maximum(As, beams.LEAST_BARS * h * b), EA), EA)


def out_of_plumb(height_m: float, lines: int) -> float:
    """θa (11.3.3.4.1)."""
    return min(max(1 / (100 * math.sqrt(height_m)), 1 / 300), 1 / 200) * math.sqrt((1 + 1 / lines) / 2)


class Stability(NamedTuple):
    storeys: int = 0
    lean: float = 0.0
    gamma_z: float = 1.0
    alpha: float | None = None
    """None where the supports are not on one level."""

    @property
    def amplifier(self) -> float:
        """On the horizontal loads (15.7.2). Below four storeys the standard gives none, so γz is taken whole."""
        gamma_z = min(self.gamma_z, MOST_SWAY)
        if self.storeys >= STOREYS_FOR_GAMMA_Z:
            return 1.0 if gamma_z <= NON_SWAY else 0.95 * gamma_z
        return 1.0 if self.alpha is not None and self.alpha <= 0.2 + 0.1 * self.storeys else gamma_z


def gamma_z(added_moment: float, overturning: float) -> float:
    """15.5.3."""
    return 1 / (1 - added_moment / overturning) if added_moment < overturning else math.inf


def swaying_length(EI: Array, N: Array, stiffness: Array, run: Array, growth: Array) -> Array:
    """The effective length of a column whose ends drift apart, `growth` times more to second order than to first.

    It is that at which the column would buckle when its storey does. For a lightly loaded one that is far too long,
    so it is never more than the length given by the `stiffness` with which the column itself resists the drift.
    """
    with_storey = np.pi * np.sqrt(ratio(EI * np.maximum(1 - 1 / growth, 0), N))
    return np.asarray(np.minimum(with_storey, np.sqrt(ratio(12 * EI, stiffness * run))))
