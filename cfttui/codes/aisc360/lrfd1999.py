"""The specification of 1999 takes a composite column as a steel one with a modified strength and modulus (I2.2)."""

from dataclasses import replace

import numpy as np

from cfttui.codes.aisc360 import encased, filled
from cfttui.codes.aisc360.basis import Basis, Rules, Strength
from cfttui.codes.composite import casing
from cfttui.codes.composite.resistance import S, with_bars
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.maths.working import note
from cfttui.model.column import Materials
from cfttui.sections.composite import Composite
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes

FULL_BENDING_FROM = 0.3
"""Of φPn. Below it, the bending strength goes in a line to the plastic moment (I4)."""
IGNORED = (casing.IGNORED - {"properties.rx_cm"}) | {"properties.Iy_cm4"}
"""It buckles on rm, which about y is always that of the concrete."""


def _modified(
    r: Strength[S], factors: tuple[float, float, float], gyration: Axes[Value], Mn: Axes[Value]
) -> Strength[S]:
    section, b, (c1, c2, c3) = r.section, r.basis, factors
    Fmy = with_bars(section, b.fy + c2 * b.fc * section.Ac / section.Aa, c1 * b.fs * section.bars.area / section.Aa)
    Fmy = note(Fmy, "Fmy", "modified yield strength", "MPa", "I2.2")
    Em = note(b.E + c3 * b.Ec * section.Ac / section.Aa, "Em", "modified modulus", "MPa", "I2.2")

    def stiffness(axis: str, radius: Value) -> Value:
        rm = note(radius, f"rm,{axis}", "modified radius of gyration", "mm", "I2.2")
        return note(Em * section.Aa * rm**2, f"EIm,{axis}", "effective bending stiffness", "kN·m²", "I2.2")

    Pno = note(section.Aa * Fmy, "Pno", "squash load", "kN", "I2.2")
    return replace(r, Pno=Pno, EI=each_axis(stiffness, gyration), Mn=Mn, compact=False, stocky_steel=False)


def _bending(section: Composite, b: Basis, axis: str, Z: Value, sizes: tuple[Value, Value], web: Value) -> Value:
    """C-I4-1, for the section's depth and width and the area of an encased web."""
    depth, width = sizes
    Mn = Z * b.fy + (depth / 2 - web * b.fy / (1.7 * b.fc * width)) * web * b.fy if np.any(web) else Z * b.fy
    Mn = with_bars(section, np.maximum(Mn, Z * b.fy), 2 * section.bars.reach.about(axis) * section.bars.area * b.fs / 3)
    return note(Mn, f"Mn,{axis}", "nominal bending strength", "kN·m", "C-I4-1")


def resist_filled(section: FilledTubes, materials: Materials, rules: Rules) -> Strength[FilledTubes]:
    r, tube = filled.resist_2005(section, materials, rules), section.tube
    Mp = each_axis(lambda _, moments: moments.at_no_force, filled.plastic_moments(section, r.basis, 0.85))
    Mn = each_axis(lambda axis, Z: _bending(section, r.basis, axis, Z, (tube.h, tube.b), 0), tube.modulus)
    return _modified(replace(r, Mp=Mp), (1.0, 0.85, 0.4), section.gyration, Mn)


def resist_encased(section: Encased, materials: Materials, rules: Rules) -> Strength[Encased]:
    r, shape = encased.resist(section, materials, rules), section.shape
    Mn = Axes(
        _bending(section, r.basis, "x", shape.modulus.x, (section.h, section.b), shape.web_height * shape.tw),
        _bending(section, r.basis, "y", shape.modulus.y, (section.b, section.h), 0),
    )
    return _modified(r, (0.7, 0.6, 0.2), section.gyration, Mn)


def bending_under(r: Strength[Composite], share: Value) -> Axes[Value]:
    """Mn at a share of φPn."""
    to_go = np.maximum(0, 1 - share / FULL_BENDING_FROM)
    return each_axis(lambda _, Mn, Mp: Mn - np.maximum(Mn - Mp, 0) * to_go, r.Mn, r.Mp)
