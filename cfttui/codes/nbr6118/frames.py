"""Load combinations (11.8) and the stability of a frame as a whole (15.5)."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from cfttui.codes.checks import Check
from cfttui.codes.combinations import NBR_6118
from cfttui.codes.nbr6118 import beams, columns

GAMMA = NBR_6118.gamma["permanent"]
CRACKED = {"beam": 0.4 * 1.1, "column": 0.8 * 1.1}
"""The share of Ecs·Ic for γz (15.7.3 and 15.5.1)."""
NON_SWAY, MOST_SWAY = 1.1, 1.3
STOREYS_FOR_GAMMA_Z = 4

SWAY = Check("sway", "limit", "Sway γz")
NO_BARS = Check("no_bars", "limit", "No bars do")
MECHANISM = Check("mechanism", "limit", "Mechanism")


ASSUMPTIONS = (
    *beams.ASSUMPTIONS,
    "The analysis is linear, with gross sections and Ecs. Out-of-plumb forces act with the wind, both ways.",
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
    """Which of them a frame has."""

    occupancy: str
    patterns: Sequence[str | None]
    """Empty without live loads; else None for all of them together, and each that is tried alone."""
    wind: bool
    leans: bool

    def _each(self, permanent: Sequence[float], pairs: Sequence[tuple[float, float]], leans: bool) -> list[Combination]:
        combinations = []
        for (live, wind), dead in product(pairs, permanent):
            if self.wind or not wind:
                senses = (1, -1) if wind or leans else (0,)
                for pattern, sense in product(self.patterns if live else [None], senses):
                    combinations.append(Combination(dead, live, wind, sense, pattern))
        return combinations

    def ultimate(self) -> list[Combination]:
        live, wind = GAMMA * LIVE[self.occupancy].combination, GAMMA * WIND.combination
        pairs = [(GAMMA, 0.0), (GAMMA, wind), (live, GAMMA), (0.0, GAMMA), (0.0, 0.0)]
        return self._each((GAMMA, NBR_6118.favourable), pairs, self.leans)

    def frequent(self) -> list[Combination]:
        psi = LIVE[self.occupancy]
        return self._each([1], [(psi.frequent, 0), (psi.lasting, WIND.frequent), (0, WIND.frequent), (0, 0)], False)

    def lasting(self) -> list[Combination]:
        return self._each([1], [(LIVE[self.occupancy].lasting, 0), (0, 0)], False)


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
