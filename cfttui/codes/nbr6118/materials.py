"""Concrete and bars to NBR 6118:2014."""

from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.maths.arrays import Value
from cfttui.maths.working import note

BAR_MODULUS = 210_000.0
SUSTAINED = 0.85
"""The share of fcd that the design laws reach (8.2.10.1)."""
PEAK_STRAIN, ULTIMATE_STRAIN = 0.002, 0.0035
UNIT_WEIGHT = 25e-6
"""N/mm³ (8.2.2)."""
CRACKED = {"beam": 0.4 * 1.1, "column": 0.8 * 1.1}
"""The share of Ecs·Ic for second-order effects (15.7.3 and 15.5.1)."""
STRONGEST = 50.0
"""Stronger concrete has other strains and laws."""
AGGREGATE_FACTORS = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}


def secant_modulus(fck: Value, aggregate: str) -> Value:
    """Ecs (8.2.8), in MPa."""
    clause = "NBR 6118 8.2.8"
    factor = note(AGGREGATE_FACTORS[aggregate], "αE", "factor of the aggregate", clause=clause)
    tangent = factor * np.where(fck <= 50, 5600 * np.sqrt(fck), 21_500 * (fck / 10 + 1.25) ** (1 / 3))
    tangent = note(tangent, "Eci", "initial modulus of the concrete", "MPa", clause)
    return note(np.minimum(1, 0.8 + 0.2 * fck / 80) * tangent, "Ec", "modulus of the concrete", "MPa", clause)


def bond_factor(fyk: float) -> float:
    """η1 (9.3.2.1): CA-50 is ribbed, CA-60 indented and CA-25 plain."""
    if fyk < 400:
        return 1.0
    return 2.25 if fyk <= 500 else 1.4


class Exposure(NamedTuple):
    cover: float
    """Table 7.2."""
    least_fck: float
    """Table 7.1."""
    crack_width: float
    """Table 13.4."""


EXPOSURES = {
    "I": Exposure(25, 20, 0.4),
    "II": Exposure(30, 25, 0.3),
    "III": Exposure(40, 30, 0.3),
    "IV": Exposure(50, 40, 0.2),
}


class Strengths(NamedTuple):
    fck: Value
    fcd: Value
    fctm: Value
    fctd: Value
    fyd: Value
    fywd: Value
    """Of stirrups."""


def strengths(fck: Value, fyk: float, gamma_c: float | None = None, gamma_s: float | None = None) -> Strengths:
    concrete = note(gamma_c or 1.4, "γc", "partial factor of the concrete", clause="12.4.1")
    steel = note(gamma_s or 1.15, "γs", "partial factor of the bars", clause="12.4.1")
    fctm = note(0.3 * fck ** (2 / 3), "fctm", "mean tensile strength of the concrete", "MPa", "8.2.5")
    fyd = note(fyk, "fyk", "yield strength of the bars", "MPa") / steel
    fyd = note(fyd, "fyd", "design strength of the bars", "MPa")
    fcd = note(fck / concrete, "fcd", "design strength of the concrete", "MPa", "12.3.3")
    fctd = note(0.7 * fctm / concrete, "fctd", "design tensile strength of the concrete", "MPa", "8.2.5")
    fywd = note(np.minimum(fyd, 435), "fywd", "design strength of the stirrups", "MPa", "17.4.2.2")
    return Strengths(fck, fcd, fctm, fctd, fyd, fywd)


def durability(fck: Value, cover: float, exposure: str) -> list[Ratio]:
    """What the exposure class asks for, and the strongest concrete that these rules are written for."""
    needs = EXPOSURES[exposure]
    return [
        checks.FCK_MIN.of(needs.least_fck / fck, "Table 7.1"),
        checks.FCK_MAX.of(fck / STRONGEST, "8.2.10.1"),
        checks.COVER.of(needs.cover / note(cover, "cnom", "cover to the stirrups", "mm"), "Table 7.2"),
    ]
