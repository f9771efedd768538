"""Encased I sections."""

import numpy as np

from cfttui.codes import checks
from cfttui.codes.aisc360.basis import (
    PHI_SHEAR,
    Rules,
    Strength,
    basis,
    common_limits,
    gross_area,
    plastic,
    steel_force,
)
from cfttui.codes.bar_rules import least_gap
from cfttui.codes.beam_column import shear_share
from cfttui.codes.checks import Ratio
from cfttui.codes.composite import casing
from cfttui.codes.composite.resistance import with_bars
from cfttui.codes.member import Forces
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.composite import Stresses
from cfttui.sections.encased import Encased

CLEAR = 38.0
"""1.5 in."""


def resist(section: Encased, materials: Materials, rules: Rules) -> Strength[Encased]:
    """I2.1b and I3.3. The concrete keeps the steel from buckling locally."""
    b, shape = basis(section, materials, rules), section.shape
    concrete = 0.85 * b.fc * section.Ac
    if rules.year == 2005:
        share, bars_share = np.minimum(0.3, 0.1 + 2 * section.Aa / (section.Ac + section.Aa)), 0.5
    else:
        share, bars_share = (
            np.minimum(0.7, 0.25 + 3 * with_bars(section, section.Aa, section.bars.area) / gross_area(section)),
            1,
        )
    C1 = note(share, "C1", "share of the concrete's stiffness", clause="I2.1b")

    def stiffness(axis: str, Ia: Value, Ic: Value, Is: Value) -> Value:
        EI = with_bars(section, b.E * Ia + C1 * b.Ec * Ic, bars_share * b.E * Is)
        return note(EI, f"EIeff,{axis}", "effective bending stiffness", "kN·m²", "I2.1b")

    Mp, Mmax = plastic(each_axis(lambda axis: section.plastic_moments(axis, Stresses(b.fy, 0.85 * b.fc, b.fs), "I3.3")))
    root = np.sqrt(b.E / b.nominal_fy)
    flange_limit = np.where(shape.rolled, 0.56, 0.64 * 0.35**0.5) * root
    return Strength(
        section=section,
        basis=b,
        Pno=note(steel_force(section, b) + concrete, "Pno", "squash load", "kN", "I2.1b"),
        of_steel=b.fy * section.Aa,
        of_concrete=concrete,
        EI=each_axis(stiffness, section.Ia, section.Ic, section.bars.inertia),
        Mn=Mp,
        Mp=Mp,
        Mmax=Mmax,
        compact=True,
        stocky_steel=np.asarray(
            (shape.bf / (2 * shape.tf) <= flange_limit) & (shape.web_height / shape.tw <= 1.49 * root)
        ),
    )


def limits(r: Strength[Encased], rules: Rules) -> list[Ratio]:
    section, bars = r.section, r.section.bars
    Ag = gross_area(section)
    # 1999 asks for 0.007 in² of bar for each inch of spacing.
    needed = 0.178 * bars.spacing * bars.count if rules.year == 1999 else 0.004 * Ag
    ratios = [
        *common_limits(r, rules),
        checks.COVER.of(ratio(CLEAR, np.minimum(*section.casing)), "I2.1a"),
        checks.BAR_COUNT.of(ratio(4.0, bars.count), "I2.1a"),
        checks.BAR_AREA_MIN.of(ratio(needed, bars.area), "I2.1a"),
        checks.BAR_AREA_MAX.of(bars.area / (0.08 * Ag), "I2.1a", bars.present),
        *least_gap(bars, CLEAR, "ACI 318 25.2.3", 1.5),
        *casing.common_limits(section, r.basis.nominal_fy, "EN 1992 4.4.1.2"),
        *casing.close_enough(bars),
    ]
    if rules.year >= 2016 and bars.present.any():
        clearance = note(section.bar_clearance, "sa", "clear distance from the bars to the steel", "mm")
        ratios.append(
            checks.BAR_CLEARANCE.of(ratio(np.maximum(CLEAR, 1.5 * bars.diameter), clearance), "I2.1e", bars.present)
        )
    return ratios


def shear_ratio(r: Strength[Encased], column: Column, forces: Forces, rules: Rules) -> Value:
    """On the steel alone (I4.1, G2.1, G6). A stocky rolled web has φ = 1."""
    shape, b = r.section.shape, r.basis
    slenderness = (shape.web_height - 2 * shape.r) / shape.tw
    is_stocky = shape.rolled & (slenderness <= 2.24 * np.sqrt(b.E / b.fy)) & (rules.year > 1999)
    Cv = np.minimum(1, 1.10 * np.sqrt(5 * b.E / b.fy) / slenderness)
    web = np.where(is_stocky, 1.0, PHI_SHEAR * Cv) * 0.6 * shape.d * shape.tw * b.fy
    return shear_share(forces, Axes(web, PHI_SHEAR * 0.6 * (2 * shape.bf * shape.tf) * b.fy), "G2.1, G6")
