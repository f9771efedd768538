"""The beam-column rules that AISC 360 has, and NBR 8800 takes from it. Each caller gives its own clause."""

import numpy as np

from cfttui.codes.member import Forces, Span, euler_load, member_length
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note, note_each
from cfttui.model.column import Column
from cfttui.sections.tubes import Tubes


def column_curve(slenderness: Value, clause: str, symbol: str = "χ") -> Value:
    chi = np.where(slenderness <= 1.5, 0.658 ** (slenderness**2), ratio(0.877, slenderness**2))
    return note(chi, symbol, "reduction factor for buckling", clause=clause)


def sway_free_loads(EI: Axes[Value], span: Axes[Span], clause: str) -> Axes[Value]:
    """The buckling load in each plane of bending."""
    Ne1 = each_axis(lambda _, stiffness, lengths: euler_load(stiffness, lengths.second_order), EI, span)
    return note_each(Ne1, "Ne1,{}", "buckling load for second-order effects", "kN", clause)


def amplified_moments(
    column: Column, forces: Forces, Ne1: Axes[Value], span: Axes[Span], clause: str, least_Cm: float = 0
) -> Axes[Value]:
    """B1·M, unless the moments already hold the member's second-order effect."""
    if column.moments == "second-order":
        return forces.moment

    def amplified(axis: str, M: Value, r: Value, Ne: Value, lengths: Span) -> Value:
        Cm = 0.6 + 0.4 * lengths.end_ratio(r, axis)
        Cm = note(np.maximum(least_Cm, Cm) if least_Cm else Cm, f"Cm,{axis}", "equivalent moment factor", clause=clause)
        B1 = np.maximum(1, ratio(Cm, 1 - forces.compression / Ne))
        B1 = note(B1, f"B1,{axis}", "moment amplifier", clause=clause)
        return note(B1 * M, f"M{axis},Sd", "moment with second-order effects", "kN·m", clause)

    return each_axis(amplified, forces.moment, forces.end_ratio, Ne1, span)


def moment_share(moment: Axes[Value], resistance: Axes[Value]) -> Value:
    return note(ratio(moment.x, resistance.x) + ratio(moment.y, resistance.y), "m", "share of the bending resistance")


def bilinear_interaction(n: Value, m: Value) -> Value:
    """Axial force with bending, from their shares of the resistances."""
    return np.where(n >= 0.2, n + 8 * m / 9, n / 2 + m)


def round_tube_shear(tube: Tubes, column: Column, fy: Value, E: Value, clause: str) -> Value:
    """The nominal shear strength of a circular tube."""
    wall = tube.h / tube.t
    buckling = np.maximum(1.60 * E / (np.sqrt(member_length(column) / tube.h) * wall**1.25), 0.78 * E / wall**1.5)
    return 0.5 * tube.area * note(np.minimum(0.6 * fy, buckling), "τcr", "shear strength of the wall", "MPa", clause)


def shear_share(forces: Forces, resistance: Axes[Value], clause: str) -> Value:
    """The worse of the two directions."""
    VRd = note_each(resistance, "VRd,{}", "resistance to shear", "kN", clause)
    return np.maximum(ratio(forces.shear.x, VRd.x), ratio(forces.shear.y, VRd.y))


def resultant_shear_share(forces: Forces, resistance: Value, clause: str) -> Value:
    """For a circle."""
    return ratio(np.hypot(*forces.shear), note(resistance, "VRd", "resistance to shear", "kN", clause))
