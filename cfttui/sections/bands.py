"""Plastic moments of any doubly symmetric composite section, from its true shape.

Under pure bending the neutral axis lies hn from the centroid. The band within ±hn carries the concrete's
whole force, so Mpl is Mmax less the moment of that band. A shape need only say what lies within a band.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Array, Value
from cfttui.maths.working import note
from cfttui.sections.composite import Composite, PlasticMoments, Stresses

HALVINGS = 24


class Band(NamedTuple):
    """What lies within some reach of an axis, on both sides."""

    area: Value
    modulus: Value

    def plus(self, other: "Band", sign: int = 1) -> "Band":
        return Band(self.area + sign * other.area, self.modulus + sign * other.modulus)


def layered(reach: Array, *layers: tuple[Value, Value, Value]) -> Band:
    """Of rectangles, each a width and its nearest and furthest distance from the axis."""
    band = Band(0.0, 0.0)
    for width, near, far in layers:
        edge = np.minimum(np.maximum(reach, near), far)
        band = band.plus(Band(2 * width * (edge - near), width * (edge**2 - near**2)))
    return band


def rounded_band(reach: Array, depth: Array, width: Array, radius: Array) -> Band:
    """Of a rectangle with rounded corners, or a circle."""
    straight = depth / 2 - radius
    into = np.clip(reach - straight, 0, radius)
    chord = np.sqrt(np.maximum(radius**2 - into**2, 0))
    area = 2 * (into * chord + radius**2 * np.arctan2(into, chord))
    corners = Band(area, straight * area + 4 * (radius**3 - chord**3) / 3)
    return layered(reach, (width, 0, straight), (width - 2 * radius, straight, depth / 2)).plus(corners)


class Outline(NamedTuple):
    """A section about one axis."""

    depth: Value
    whole: Callable[[Array], Band]
    steel: Callable[[Array], Band]
    whole_modulus: Value
    steel_modulus: Value


def exact_moments(section: Composite, outline: Outline, axis: str, stress: Stresses, clause: str) -> PlasticMoments:
    fy, fc, fs = stress.steel, stress.concrete, stress.bars
    bars, Za = section.bars, outline.steel_modulus
    turns = range(bars.table.turns) if bars.present.any() else [0]
    tried = np.array([np.broadcast_arrays(*_in_band(section, outline, axis, stress, turn)) for turn in turns])
    _, hn, Zan, Zcn, Zsn, Zs_pl = np.take_along_axis(tried, tried[:, :1].argmin(axis=0)[None], axis=0)[0]

    hn = note(hn, f"hn,{axis}", "neutral axis from the centroid", "mm", clause)
    # The two below follow from hn by geometry, and this keeps hn in the working.
    Zan = note(np.where(hn >= 0, Zan, 0.0), f"Zan,{axis}", "plastic modulus of the steel within ±hn", "mm³")
    Zcn = note(Zcn, f"Zcn,{axis}", "plastic modulus of the concrete within ±hn", "mm³")
    greatest = plastic = fy * Za + fc * (outline.whole_modulus - Za) / 2
    in_band = fy * Zan + fc * Zcn / 2
    if bars.present.any():
        Zs = note(bars.least_modulus(axis), f"Zs,{axis}", "Σ As·e of the bars, at their weakest for Mmax", "mm³")
        Zs_pl = note(Zs_pl, f"Zs,pl,{axis}", "Σ As·e of the bars, at their weakest for Mpl", "mm³")
        greatest, plastic = greatest + (fs - fc / 2) * Zs, plastic + (fs - fc / 2) * Zs_pl
        in_band = in_band + fs * note(Zsn, f"Zsn,{axis}", "Σ As·e of the bars within ±hn", "mm³")
    return PlasticMoments.noted(axis, plastic - in_band, greatest, fy * (Za - Zan), clause)


def _in_band(section: Composite, outline: Outline, axis: str, stress: Stresses, turn: int) -> tuple[Value, ...]:
    """Mpl less a constant, hn, the three materials' moduli within the band, and the bars' whole modulus."""
    fy, fc, fs, Ac, depth = map(np.asarray, (stress.steel, stress.concrete, stress.bars, section.Ac, outline.depth))
    one_bar, arms, Zs = section.bars.in_bending(axis, turn)

    def short_of_equilibrium(reach: Array) -> Value:
        """Before counting the bars."""
        return np.asarray(fc * (Ac - outline.whole(reach).area) - (2 * fy - fc) * outline.steel(reach).area)

    hn = step = depth / 4 + 0 * fy
    for _ in range(HALVINGS):
        step = step / 2
        bars_force = (2 * fs - fc) * one_bar * (arms < hn[..., None]).sum(axis=-1)
        hn = hn + np.where(short_of_equilibrium(hn) > bars_force, step, -step)

    # The bars supply what is missing, which also serves when the neutral axis stops at a bar.
    Zsn = short_of_equilibrium(hn) / (2 * fs - fc) * hn - one_bar * np.maximum(hn[..., None] - arms, 0).sum(axis=-1)
    Zsn = np.where(one_bar > 0, np.maximum(Zsn, 0), 0)
    steel = outline.steel(hn).modulus
    Zan = steel * np.asarray(outline.steel_modulus) / outline.steel(depth).modulus
    Zcn = outline.whole(hn).modulus - Zan - Zsn
    return (fs - fc / 2) * Zs - fy * Zan - fc * Zcn / 2 - fs * Zsn, hn, Zan, Zcn, Zsn, Zs
