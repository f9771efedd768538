"""Deflection (17.3.2.1) and crack width (17.3.3.2) of a rectangular member."""

import numpy as np

from cfttui.codes.checks import Check, Ratio
from cfttui.codes.nbr6118 import materials
from cfttui.codes.nbr6118.materials import BAR_MODULUS
from cfttui.maths.arrays import Array, Value, ratio
from cfttui.maths.working import note
from cfttui.model.structure import Structure
from cfttui.sections.beam import Face

DEFLECTION = Check("deflection", "strength", "Deflection")
CRACK_WIDTH = Check("crack_width", "strength", "Crack width")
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


def creep_factor(age_months: float, compression_share: Value, name: str = "") -> Value:
    t0 = note(age_months, "t0", "age at loading, in months")
    factor: Value = (2 - np.minimum(2, 0.68 * 0.996**t0 * t0**0.32)) / (1 + 50 * compression_share)
    return note(factor, f"αf,{name}", "creep factor", clause="17.3.2.1.2")


def lasting_stiffness(
    given: Structure, h: Value, b: Value, fck: Value, bars: Face, opposite: Value, Ma: Value
) -> Value:
    """Cracked and crept, where these bars are stretched. `opposite` is the area of those at the other face."""
    fctm = materials.strengths(fck, given.fs_MPa).fctm
    EI = stiffness(h, b, bars, materials.secant_modulus(fck, given.aggregate), fctm, Ma)
    creep = creep_factor(given.age_months, ratio(opposite, b * (h - bars.centroid)), bars.name)
    return note(EI / (1 + creep), f"EI∞,{bars.name}", "stiffness with creep, for the analysis", "kN·m²", "17.3.2.1")


def lasting_axial_stiffness(given: Structure, Ac: Array, As: Array, fck: Array, tension: Array) -> Array:
    """A tie that has cracked is its bars alone."""
    whole = materials.secant_modulus(fck, given.aggregate) * Ac / (1 + creep_factor(given.age_months, As / Ac / 2))
    has_cracked = tension > 0.7 * materials.strengths(fck, given.fs_MPa).fctm * Ac
    return np.where(has_cracked, np.minimum(BAR_MODULUS * As, whole), whole)


def deflection_ratio(given: Structure, deflection: Value, span: Value) -> Ratio:
    most = span / SAG_LIMIT + (span / CAMBER_LIMIT if given.camber else 0)
    return DEFLECTION.of(deflection / most, "Table 13.3")


def cracking(given: Structure, h: Value, b: Value, fctm: Value, bars: Face, M: Value, tension: Value) -> Ratio:
    """Under the frequent load. The bars of each face take half of the tension."""
    name, d = bars.name, np.maximum(h - bars.centroid, 1)
    x, inertia = _cracked(b, d, bars, 15, f"w,{name}")
    stress = note(15 * M * (d - x) / inertia + tension / (2 * bars.area), f"σs,{name}", "stress in the bars", "MPa")
    stretched = np.where(tension * h > 2 * M, h / 2, h)  # in a tie, the other half goes with the other bars
    around = np.asarray(b * np.minimum(bars.innermost + 7.5 * bars.diameter, stretched))
    around = note(around, f"Acr,{name}", "concrete around the bars", "mm²")
    spacing = np.minimum(3 * stress / fctm, 4 * ratio(around, bars.area) + 45)
    width = bars.diameter / (12.5 * materials.bond_factor(given.fs_MPa)) * stress / BAR_MODULUS * spacing
    width = note(width, f"wk,{name}", "crack width", "mm", "17.3.3.2")
    most = materials.EXPOSURES[given.exposure].crack_width
    return CRACK_WIDTH.of(width / most, "Table 13.4", np.asarray((M + tension) * h) > 0)


def moment_left(h: Value, N: Value, M: Value) -> Value:
    """Compression relieves the stretched bars as if it acted h/4 off the centre."""
    return note(np.maximum(M - np.maximum(N, 0) * h / 4, 0), "Mw", "moment left by the compression", "kN·m")


def column_cracking(
    given: Structure, h: Value, b: Value, fck: Value, bars: Face, As: Value, N: Value, M: Value
) -> Ratio:
    """`bars` are those of one face, of `As` in all."""
    M = moment_left(h, N, M)
    tension = note(np.maximum(-N, 0) * 2 * bars.area / As, "Ntw", "tension on the bars of the two faces", "kN")
    return cracking(given, h, b, materials.strengths(fck, given.fs_MPa).fctm, bars, M, tension)
