"""Deflection (17.3.2.1) and crack width (17.3.3.2) of a rectangular beam."""

import numpy as np

from cfttui.codes.nbr6118.materials import BAR_MODULUS
from cfttui.maths.arrays import Value, ratio
from cfttui.maths.working import note
from cfttui.sections.beam import Face

SAG_LIMIT, CAMBER_LIMIT = 250.0, 350.0
"""The span over these (Table 13.3)."""


def _cracked(b: Value, d: Value, bars: Face, n: Value, name: str) -> tuple[Value, Value]:
    """The depth of the neutral axis and the inertia, with the tension bars alone."""
    steel = n * bars.area
    x = note(steel / b * (np.sqrt(1 + 2 * b * d / steel) - 1), f"x{name}", "neutral axis when cracked", "mm")
    return x, note(b * x**3 / 3 + steel * (d - x) ** 2, f"I{name}", "inertia when cracked", "mm⁴")


def stiffness(h: Value, b: Value, bars: Face, Ec: Value, fctm: Value, Ma: Value) -> Value:
    gross = note(b * h**3 / 12, "Ic", "inertia of the concrete", "mm⁴")
    cracking = note(1.5 * fctm * gross / (h / 2), "Mr", "cracking moment", "kN·m", "17.3.1")
    whole = note((cracking / np.maximum(Ma, cracking)) ** 3, f"ζ{bars.name}", "share of the inertia left uncracked")
    cracked = _cracked(b, np.maximum(h - bars.centroid, 1), bars, BAR_MODULUS / Ec, f"II,{bars.name}")[1]
    EI = Ec * np.minimum(gross, whole * gross + (1 - whole) * cracked)
    return note(EI, f"EIeq,{bars.name}", "equivalent stiffness", "kN·m²", "17.3.2.1.1")


def creep_factor(age_months: float, compression_share: Value) -> Value:
    t0 = note(age_months, "t0", "age at loading, in months")
    factor: Value = (2 - np.minimum(2, 0.68 * 0.996**t0 * t0**0.32)) / (1 + 50 * compression_share)
    return note(factor, "αf", "creep factor", clause="17.3.2.1.2")


def crack_width(h: Value, b: Value, bars: Face, fctm: Value, M: Value, tension: Value, bond: float) -> Value:
    name, d = bars.name, np.maximum(h - bars.centroid, 1)
    x, inertia = _cracked(b, d, bars, 15, f"w,{name}")
    stress = note(15 * M * (d - x) / inertia + tension / (2 * bars.area), f"σs,{name}", "stress in the bars", "MPa")
    around = np.asarray(b * np.minimum(bars.innermost + 7.5 * bars.diameter, h))
    around = note(around, f"Acr,{name}", "concrete around the bars", "mm²")
    spacing = np.minimum(3 * stress / fctm, 4 * ratio(around, bars.area) + 45)
    width = bars.diameter / (12.5 * bond) * stress / BAR_MODULUS * spacing
    return note(width, f"wk,{name}", "crack width", "mm", "17.3.3.2")
