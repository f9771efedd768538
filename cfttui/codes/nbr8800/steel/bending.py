"""Bending (5.4.2; Annex G of 2008, Annex D of 2024): the least of yielding, lateral-torsional and local buckling."""

import math
from functools import reduce

import numpy as np

from cfttui.codes.member import LONGER, Forces, sways
from cfttui.codes.nbr8800.steel.basis import Steel
from cfttui.codes.nbr8800.steel.compression import effective_width
from cfttui.maths.arrays import Value, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.units import M

AFTER_RESIDUAL = 0.7
"""The share of fy that residual stresses leave."""
SLENDER_WEB = 5.70


def _clause(steel: Steel) -> str:
    return steel.clause("Annex G", "Annex D")


def _state(
    steel: Steel,
    name: str,
    slenderness: Value,
    limits: tuple[Value, Value],
    moments: tuple[Value, Value, Value],
    gain: Value = 1,
) -> Value:
    """Mn of one limit state, from λp and λr and from Mpl, Mr and Mcr. `gain` is on the inelastic branch."""
    clause = _clause(steel)
    plastic = note(limits[0], f"λp,{name}", "limit of plastic behaviour", clause=clause)
    elastic = note(limits[1], f"λr,{name}", "limit of inelastic behaviour", clause=clause)
    Mpl, Mr, Mcr = moments
    between = gain * (Mpl - (Mpl - Mr) * ratio(slenderness - plastic, elastic - plastic))
    Mn = np.where(slenderness <= plastic, Mpl, np.minimum(Mpl, np.where(slenderness <= elastic, between, Mcr)))
    return note(Mn, f"Mn,{name}", "nominal bending strength", "kN·m", clause)


def unbraced_length_m(column: Column, axis: str) -> float:
    """A lateral restraint must hold both sideways movement and twist. An end that can sway is no restraint."""
    sideways = column.free_length_m("y" if axis == "x" else "x")
    return max(sideways, column.free_length_m("z")) if column.Lb_m is None else column.Lb_m


def gradient_factor(column: Column, forces: Forces, axis: str) -> Value:
    """Cb (5.4.2.3). The end moments give it only when they are those of the unbraced length, and nothing sways."""
    end_to_end = math.isclose(unbraced_length_m(column, axis), column.length_m, rel_tol=LONGER - 1)
    if column.Cb or not end_to_end or any(sways(column, about) for about in "xyz"):
        return note(column.Cb or 1.0, "Cb", "moment gradient factor", clause="5.4.2.3")
    r = forces.end_ratio.about(axis)
    Cb = 12.5 / (2.5 + 3 * (3 + r) / 4 + 4 * (1 + r) / 2 + 3 * np.abs(1 + 3 * r) / 4)
    return note(np.minimum(3, Cb), "Cb", "moment gradient factor", clause="5.4.2.3")


def _lateral_torsional(steel: Steel, Lb: Value, Cb: Value, Mpl: Value) -> Value:
    shape, E = steel.section.i, steel.E
    Iy, ry, Mr = shape.inertia.y, shape.gyration.y, AFTER_RESIDUAL * steel.fy * shape.elastic.x
    beta = Mr / (E * shape.J)
    # 2008 raises the inelastic branch by Cb; 2024 moves its end instead.
    within, gain = (Cb, 1) if steel.is_2024 else (1, Cb)
    reach = np.sqrt(1 + np.sqrt(1 + 27 * shape.Cw * beta**2 / (within**2 * Iy)))
    elastic = 1.38 * within * np.sqrt(Iy * shape.J) / (ry * shape.J * beta) * reach
    Mcr = ratio(Cb * np.pi**2 * E * Iy, Lb**2) * np.sqrt(shape.Cw / Iy * (1 + 0.039 * shape.J * Lb**2 / shape.Cw))
    slenderness = note(Lb / ry, "λLT", "lateral slenderness")
    return _state(steel, "FLT", slenderness, (1.76 * steel.s, elastic), (Mpl, Mr, Mcr), gain)


def _of_i(steel: Steel, axis: str, Lb: Value, Cb: Value) -> Value:
    shape, fy, s = steel.section.i, steel.fy, steel.s
    W, flange = shape.elastic.about(axis), steel.flange.slenderness
    Mpl = note(shape.modulus.about(axis) * fy, f"Mpl,{axis}", "plastic moment", "kN·m", _clause(steel))
    elastic = np.where(shape.rolled, 0.83, 0.95 * np.sqrt(steel.kc)) * s / np.sqrt(AFTER_RESIDUAL)
    Mcr = np.where(shape.rolled, 0.69, 0.90 * steel.kc) * steel.E * W / flange**2
    states = [_state(steel, f"FLM,{axis}", flange, (0.38 * s, elastic), (Mpl, AFTER_RESIDUAL * fy * W, Mcr))]
    if axis == "x":
        # A slender web needs Annex H (2024: Annex E), which is not implemented: it gets no strength.
        states.append(_state(steel, "FLA", steel.web.slenderness, (3.76 * s, SLENDER_WEB * s), (Mpl, fy * W, 0.0)))
        states.append(_lateral_torsional(steel, Lb, Cb, Mpl))
    return reduce(np.minimum, [*states, 1.5 * W * fy])


def _of_box(steel: Steel, axis: str, Lb: Value, Cb: Value) -> Value:
    tube, fy, s, E = steel.section.tube, steel.fy, steel.s, steel.E
    depth, width, inertia = tube.depth.about(axis), tube.width.about(axis), tube.inertia.about(axis)
    flange, web = map(steel.wall, "bh" if axis == "x" else "hb")
    W = note(2 * inertia / depth, f"Wa,{axis}", "elastic modulus of the steel", "mm³")
    Mpl = note(tube.modulus.about(axis) * fy, f"Mpl,{axis}", "plastic moment", "kN·m", _clause(steel))

    lost = (flange.width - effective_width(steel, flange._replace(name=f"{flange.name},M"), 1)) * tube.t
    arm = (depth - tube.t) / 2
    shift = note(lost * arm / (tube.area - lost), f"ye,{axis}", "shift of the neutral axis", "mm")
    Wef = (inertia - lost * (arm**2 + tube.t**2 / 12) - (tube.area - lost) * shift**2) / (depth / 2 + shift)
    Wef = note(Wef, f"Wef,{axis}", "elastic modulus with the flange cut down", "mm³")
    if steel.is_2024:
        between = Mpl - (Mpl - fy * W) * np.maximum(3.57 * flange.slenderness / s - 4.0, 0)
        of_flange = note(
            np.where(flange.slenderness <= 1.40 * s, between, fy * Wef),
            f"Mn,FLM,{axis}",
            "nominal bending strength",
            "kN·m",
            "D.2.7",
        )
    else:
        of_flange = _state(
            steel, f"FLM,{axis}", flange.slenderness, (1.12 * s, 1.40 * s), (Mpl, fy * Wef, fy * Wef**2 / W)
        )
    of_web = _state(steel, f"FLA,{axis}", web.slenderness, (2.42 * s, SLENDER_WEB * s), (Mpl, fy * W, 0.0))

    torsion, Mr = E * np.sqrt(tube.torsion_constant * tube.area), AFTER_RESIDUAL * fy * W
    slenderness = note(Lb / tube.gyration("y" if axis == "x" else "x"), "λLT", "lateral slenderness")
    limits, moments = (0.13 * torsion / Mpl, 2 * torsion / Mr), (Mpl, Mr, ratio(2 * Cb * torsion, slenderness))
    lateral = _state(steel, "FLT", slenderness, limits, moments, 1 if steel.is_2024 else Cb)
    return reduce(np.minimum, [of_flange, of_web, np.where(depth > width, lateral, Mpl), 1.5 * W * fy])


def _of_circle(steel: Steel) -> Value:
    tube, fy, wall = steel.section.tube, steel.fy, steel.roundness
    W = note(2 * tube.inertia.x / tube.h, "Wa", "elastic modulus of the steel", "mm³")
    buckling = np.where(wall <= 0.31 * steel.s**2, (0.021 * steel.E / wall + fy) * W, 0.33 * steel.E * W / wall)
    Mpl = np.minimum(tube.modulus.x * fy, 1.5 * W * fy)
    return np.where(wall <= 0.07 * steel.s**2, Mpl, np.minimum(Mpl, buckling))


def bending_resistance(steel: Steel, column: Column, forces: Forces, axis: str) -> Value:
    Lb = note(unbraced_length_m(column, axis) * M, "Lb", "length between lateral restraints", "m")
    Cb = gradient_factor(column, forces, axis)
    Mn = steel.section.by_kind(
        lambda: _of_i(steel, axis, Lb, Cb), lambda: _of_box(steel, axis, Lb, Cb), lambda: _of_circle(steel)
    )
    return note(Mn / steel.gamma, f"M{axis},Rd", "resistance to bending", "kN·m", "5.4.2")
