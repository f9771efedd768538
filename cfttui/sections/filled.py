"""Concrete-filled tubes."""

from dataclasses import dataclass

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis
from cfttui.maths.working import note, note_each
from cfttui.model.column import Detailing
from cfttui.model.shapes import TUBE_SHAPES, Section
from cfttui.model.units import M
from cfttui.sections.bands import Band, Outline
from cfttui.sections.cages import Cages, Layouts, cages, grid_layouts, ring_layouts
from cfttui.sections.composite import Composite, Interface, PlasticMoments, Stresses
from cfttui.sections.drawing import Drawing
from cfttui.sections.family import Family, Quantities
from cfttui.sections.tubes import Tubes, stocked_tubes, tubes_of

ROOM_FOR_BARS = 60.0
"""What a cage adds to the inside width that concreting needs."""


@dataclass(frozen=True)
class FilledTubes(Composite):
    tube: Tubes

    def plastic_moments(self, axis: str, stress: Stresses, clause: str) -> PlasticMoments:
        """In the closed form of NBR 8800 P.5.4 and of guides to Eurocode 4.

        The band within ±hn of the centroid (see `bands`) is taken as a rectangle of the tube's width. That is exact
        for rectangular tubes, and up to 1.4 % high for circular ones.
        """
        tube, bars, Ac = self.tube, self.bars, self.Ac
        fy, fc, fs = stress.steel, stress.concrete, stress.bars
        width, Za, Z_core = tube.width.about(axis), tube.modulus.about(axis), tube.core.modulus.about(axis)
        k = 2 * width * fc + 4 * tube.t * (2 * fy - fc)
        k = note(k, f"k,{axis}", "force gained per mm that the neutral axis moves", "N/mm", clause)
        unreinforced = fy * Za + fc * Z_core / 2
        greatest = plastic = unreinforced
        offset = Ac * fc / k
        if bars.present.any():
            Zs_pl, Asn, Zsn = _weakest_turn(bars, axis, np.asarray(Ac * fc), np.asarray(k), np.asarray(2 * fs - fc))
            Zs = note(bars.least_modulus(axis), f"Zs,{axis}", "Σ As·e of the bars, at their weakest for Mmax", "mm³")
            Zs_pl = note(Zs_pl, f"Zs,pl,{axis}", "Σ As·e of the bars, at their weakest for Mpl", "mm³")
            Asn = note(Asn, f"Asn,{axis}", "area of the bars within ±hn", "mm²")
            Zsn = note(Zsn, f"Zsn,{axis}", "Σ As·e of the bars within ±hn", "mm³")
            greatest = unreinforced + (fs - fc / 2) * Zs
            offset = (Ac * fc - Asn * (2 * fs - fc)) / k
            plastic = unreinforced + (fs - fc / 2) * (Zs_pl - Zsn)
        hn = note(offset, f"hn,{axis}", "neutral axis from the centroid", "mm", clause)
        return PlasticMoments.noted(axis, plastic - k * hn**2 / 4, greatest, fy * (Za - 2 * tube.t * hn**2), clause)

    def outline(self, axis: str) -> Outline:
        """For `bands.exact_moments`, where a standard does not prescribe the closed form."""
        tube = self.tube

        def steel(reach: Array) -> Band:
            whole, core = tube.bands(axis, reach)
            return whole.plus(core, sign=-1)

        whole_modulus, modulus = tube.outline.modulus.about(axis), tube.modulus.about(axis)
        return Outline(tube.depth.about(axis), lambda reach: tube.bands(axis, reach)[0], steel, whole_modulus, modulus)

    @property
    def core_width(self) -> Value:
        """The least width inside the tube."""
        return np.minimum(self.tube.h, self.tube.b) - 2 * self.tube.t

    def narrowness(self, least_core: float) -> Value:
        return core_needed(least_core, self.bars.present) / self.core_width

    @property
    def gyration(self) -> Axes[Value]:
        """The tube's."""
        return each_axis(self.tube.gyration)

    @property
    def interface(self) -> Interface:
        tube = self.tube
        flats = 2 * (tube.h + tube.b - 4 * tube.t) - 8 * tube.r_in
        perimeter = np.where(tube.circular, np.pi * (tube.h - 2 * tube.t), flats + 2 * tube.r_in * np.pi)
        return Interface(perimeter, tube.h - tube.t, np.minimum(tube.h, tube.b), tube.circular)

    @property
    def buildable(self) -> Mask:
        tube, bars = self.tube, self.bars
        inset = tube.h / 2 - tube.t - bars.reach.x
        clears_corner = tube.r_in - np.sqrt(2) * (tube.r_in - inset) >= bars.diameter / 2
        return np.asarray(bars.buildable & (tube.circular | ~bars.present | clears_corner))

    @property
    def quantities(self) -> Quantities:
        tube = self.tube
        return Quantities(
            hollow_kg=tube.kg_per_m,
            rebar_kg=self.bars.kg_per_m,
            concrete_m3=self.Ac / M**2,
            coated_m2=tube.girth / M,
            bar_mm=self.bars.diameter,
            listed_price=tube.listed_price,
        )

    def drawing(self) -> Drawing:
        return Drawing((*self.tube.patches("concrete"), *self.bars.patches()), self.tube.dimensions)


def _weakest_turn(bars: Cages, axis: str, Nc: Array, k: Array, net_stress: Array) -> list[Array]:
    """The bars' Zs, and their area and Zs within ±hn. The last two dimensions run over turns of the cage and bars."""
    one_bar = bars.one_bar[:, None]
    reach = np.maximum(np.asarray(bars.reach.about(axis)), 1e-6)[:, None]
    arms = bars.table.arms.about(axis)[bars.pattern] * reach[..., None]
    modulus = bars.table.arm_sums.about(axis)[bars.pattern] * reach * one_bar
    Nc, k, net_stress = Nc[..., None], k[..., None], net_stress[..., None]

    # With j bars in the band, equilibrium gives one hn, which cannot lie beyond the next bar. The greatest
    # of these is the answer, also when the neutral axis stops at a bar and only part of that bar counts.
    lost_force = (net_stress * one_bar)[..., None] * np.arange(arms.shape[-1])
    hn = np.minimum((Nc[..., None] - lost_force) / k[..., None], arms).max(axis=-1)
    area = np.maximum(Nc - k * hn, 0) / net_stress
    in_band = area * hn - one_bar * np.maximum(hn[..., None] - arms, 0).sum(axis=-1)

    weakest = (net_stress * (modulus - in_band) / 2 - k * hn**2 / 4).argmin(axis=-1)[..., None]
    by_turn = np.broadcast_arrays(modulus, area, in_band)
    return [np.take_along_axis(values, weakest, axis=-1)[..., 0] for values in by_turn]


def core_needed(least_core: float, has_bars: Mask | bool) -> Value:
    """The least inside width that can be concreted. A `least_core` of 0 asks for none."""
    return np.where(has_bars, least_core + ROOM_FOR_BARS, least_core) if least_core else 0.0


def is_too_narrow(tube: Section, least_core: float, has_bars: bool) -> bool:
    return bool(min(tube.h, tube.b) - 2 * tube.t < core_needed(least_core, has_bars) - 1e-6)


@dataclass(frozen=True)
class EmptyTubes:
    tube: Tubes

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> FilledTubes:
        tube = self.tube
        bars = cages(layouts, tube.circular, Axes(tube.h - 2 * tube.t, tube.b - 2 * tube.t), detailing.cover_mm)
        Ic = each_axis(lambda _, core, of_bars: core - of_bars, tube.core.inertia, bars.inertia)
        Ic = note_each(Ic, "Ic,{}", "inertia of the concrete", "mm⁴")
        fck = note(fck, "fck", "strength of the concrete", "MPa")
        Ac = note(tube.core.area - bars.area, "Ac", "area of the concrete", "mm²")
        return FilledTubes(fck=fck, Aa=tube.area, Ac=Ac, Ia=tube.inertia, Ic=Ic, bars=bars, tube=tube)


FAMILY = Family(
    title="filled tube",
    shapes=TUBE_SHAPES,
    outlines=lambda designs, catalog: EmptyTubes(tubes_of(designs, catalog)),
    stocked=stocked_tubes,
    layouts=lambda diameters: ring_layouts(diameters) + grid_layouts(diameters),
    is_filled=True,
)
