"""Concrete-filled tubes."""

from dataclasses import dataclass

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis
from cfttui.maths.working import note
from cfttui.model.column import Detailing
from cfttui.model.shapes import TUBE_SHAPES, Section
from cfttui.model.units import M
from cfttui.sections.bands import Band, Outline
from cfttui.sections.cages import Layouts, cages, grid_layouts, ring_layouts
from cfttui.sections.composite import Composite, Interface, PlasticMoments, Stresses
from cfttui.sections.drawing import Drawing
from cfttui.sections.family import Family, Quantities
from cfttui.sections.plastic import filled_tube_moments
from cfttui.sections.tubes import Tubes, stocked_tubes, tubes_of

ROOM_FOR_BARS = 60.0
"""What a cage adds to the inside width that concreting needs."""


@dataclass(frozen=True)
class FilledTubes(Composite):
    tube: Tubes

    def plastic_moments(self, axis: str, stress: Stresses, clause: str) -> PlasticMoments:
        return filled_tube_moments(self.tube, self.bars, self.Ac, axis, stress, clause)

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
        return Quantities(tube.kg_per_m, 0.0, self.bars.kg_per_m, self.Ac / M**2, listed_price=tube.listed_price)

    def drawing(self) -> Drawing:
        return Drawing((*self.tube.patches("concrete"), *self.bars.patches()), self.tube.dimensions)


def core_needed(least_core: float, has_bars: Value) -> Value:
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
        concrete_inertia = each_axis(
            lambda axis, core, of_bars: note(core - of_bars, f"Ic,{axis}", "inertia of the concrete", "mm⁴"),
            tube.core.inertia,
            bars.inertia,
        )
        return FilledTubes(
            fck=note(fck, "fck", "strength of the concrete", "MPa"),
            Aa=tube.area,
            Ac=note(tube.core.area - bars.area, "Ac", "area of the concrete", "mm²"),
            Ia=tube.inertia,
            Ic=concrete_inertia,
            bars=bars,
            tube=tube,
        )


FAMILY = Family(
    title="filled tube",
    shapes=TUBE_SHAPES,
    outlines=lambda designs, catalog: EmptyTubes(tubes_of(designs, catalog)),
    stocked=stocked_tubes,
    layouts=lambda diameters: ring_layouts(diameters) + grid_layouts(diameters),
    is_filled=True,
)
