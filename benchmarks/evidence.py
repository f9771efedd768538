"""Calculations that test the laboratory records, and our predictions of them. Units are N, mm and MPa."""

import math
import sys
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
from laboratory import CUBE_FACTOR, Outcome, Specimen, outcome

sys.path.append(str(Path(__file__).resolve().parent.parent))  # for `tests`, which is not installed

from cfttui.maths.arrays import Array
from cfttui.members.column.check import check_column
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from tests.reference import composite, filled_tube

STEEL_MODULUS = 200e3
STRIPS = 4000
TRIED_FACTORS = (0.71, CUBE_FACTOR, 1.0)
OTHER_WALL_MM, OTHER_FY_MPA = 4.17, 358.7
"""What another compilation is said to hold for Matsui and Tsuda's round tubes."""
STRENGTH_CHECKS = ("axial", "model_I", "model_II", "interaction")
"""Those that the separate calculation of filled tubes gives, among its limits, for a load without shear."""


def at_cube_factors(found: Outcome) -> list[float] | None:
    """A cube test's ratio without partial factors at each of TRIED_FACTORS, unless cfttui refuses one strength."""
    specimen = found.specimen
    cube = specimen.keys["fck_MPa"] / CUBE_FACTOR
    try:
        return [
            (found if f == CUBE_FACTOR else outcome(specimen.with_keys(fck_MPa=f * cube), found.code)).nominal
            for f in TRIED_FACTORS
        ]
    except InputError:
        return None


def matching_factor(means: Sequence[float], wanted: float) -> str:
    """The factor at which the mean is `wanted`, on straight lines between the means at TRIED_FACTORS."""
    for (low, at_low), (high, at_high) in pairwise(zip(TRIED_FACTORS, means, strict=True)):
        if at_low >= wanted > at_high:
            return f"{low + (high - low) * (at_low - wanted) / (at_low - at_high):.2f}"
    return f"below {TRIED_FACTORS[0]:.2f}" if wanted > means[0] else f"above {TRIED_FACTORS[-1]:.2f}"


def as_compiled_elsewhere(specimen: Specimen) -> Specimen:
    return specimen.with_keys(section=f"CHS {specimen.size_mm[0]}x{OTHER_WALL_MM}", fy_MPa=OTHER_FY_MPA)


def empty_tube_kN(specimen: Specimen) -> tuple[float, float]:
    """The loads at which the straight steel tube alone first yields, and at which its section is fully plastic.

    Both take the greater eccentricity at both ends. The first has the secant formula's second-order moment.
    The second has N·e alone, so it is more than the empty tube could carry without hardening.
    """
    fy, e, depth = specimen.keys["fy_MPa"], abs(specimen.ends_mm[0]), specimen.size_mm[0]
    y, steel, _ = _strips(specimen)
    area, inertia = steel.sum(), steel @ y**2
    euler = _euler(STEEL_MODULUS * inertia, specimen)

    def elastic(N: float) -> bool:
        return bool(N / area + N * e / math.cos(math.pi / 2 * math.sqrt(N / euler)) * depth / 2 / inertia <= fy)

    # With the neutral axis above each strip in turn, N falls and M rises until the axis reaches the centre.
    forces, moments = fy * (area - 2 * np.cumsum(steel)), -2 * fy * np.cumsum(steel * y)
    plastic = _greatest(lambda N: bool(N * e <= np.interp(N, forces[::-1], moments[::-1])), fy * area)
    return _greatest(elastic, euler) / 1e3, plastic / 1e3


def over_euler(specimen: Specimen) -> float:
    """The test's load over its elastic buckling load: pinned ends, uncracked concrete with Ec = 4760 √fc."""
    y, steel, concrete = _strips(specimen)
    stiffness = (STEEL_MODULUS * steel + 4760 * math.sqrt(specimen.keys["fck_MPa"]) * concrete) @ y**2
    return 1e3 * specimen.N_kN / _euler(stiffness, specimen)


def slenderness(found: Outcome) -> float:
    """λ, as the result of a check gives it."""
    return float(check_column(found.specimen.column(found.code), Rates()).values["slenderness"])


def separate_ratio(found: Outcome) -> float:
    """The greatest strength ratio of the calculations in tests/reference at the load that cfttui predicts."""
    column = found.specimen.table(found.code, found.specimen.N_kN / found.design)
    if found.code.startswith(("NBR8800", "NBR16239", "EN")):
        ratios = filled_tube.check(column)["ratios"]
        return float(max(ratios.get(name, 0) for name in STRENGTH_CHECKS))
    return float(max(composite.check(column)["ratios"].values()))


def _strips(specimen: Specimen) -> tuple[Array, Array, Array]:
    """Thin strips from the bottom up: their heights above the centre, and their areas of steel and of concrete."""
    depth, width, wall = specimen.size_mm
    y = (np.arange(STRIPS) + 0.5) * depth / STRIPS - depth / 2

    def solid(inset: float, radius: float) -> Array:
        into_corner = np.clip(abs(y) - (depth / 2 - inset - radius), 0, radius)
        across = width - 2 * inset - 2 * (radius - np.sqrt(radius**2 - into_corner**2))
        return across * np.clip(depth / 2 - inset - abs(y) + depth / STRIPS / 2, 0, depth / STRIPS)

    circle, corners = (depth / 2, depth / 2 - wall), specimen.keys.get("corner_radii_mm", (2 * wall, wall))
    outer, inner = circle if specimen.shape == "circular" else corners
    return y, solid(0, outer) - solid(wall, inner), solid(wall, inner)


def _euler(stiffness: float, specimen: Specimen) -> float:
    return float(math.pi**2 * stiffness / specimen.length_mm**2)


def _greatest(holds: Callable[[float], bool], high: float) -> float:
    low = 0.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return float(low)
