"""Rectangles of reinforced concrete, with the stirrups and ties that a standard asks for around their bars."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, first, ratio, take
from cfttui.maths.working import note
from cfttui.model.bars import Bars
from cfttui.model.catalog import Catalog
from cfttui.model.column import Detailing, StirrupRules
from cfttui.model.design import Design
from cfttui.model.shapes import rect
from cfttui.model.units import STEEL_DENSITY, M
from cfttui.sections.cages import Cages, Layouts, bar_area, cages
from cfttui.sections.drawing import Drawing, Patch
from cfttui.sections.family import Family, Quantities, Sections

SIDES_MM = (140.0, 1600.0)
MOST_BARS = 40
CORNER_BARS = Bars(along_b=2, along_h=2, diameter_mm=10)
NO_SIZE = 0.0
"""The diameter that a mere area of bars is priced by. No price list has it, so it takes the general price."""


@dataclass(frozen=True)
class Rectangles:
    h: Array
    b: Array

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> "Reinforced":
        if detailing.area_only:
            return self._with_area(fck, layouts, detailing.cover_mm)
        h, b, rules = self.h, self.b, detailing.stirrup_rules
        assert rules
        size = np.where(layouts.stirrup > 0, layouts.stirrup, rules.size(layouts.diameter))
        size = note(size, "φt", "diameter of the stirrups", "mm", rules.clause)
        cover = note(detailing.cover_mm, "cnom", "cover to the stirrups", "mm") + size
        strength, Ac = self._concrete(fck)
        bars = cages(layouts, np.zeros(len(fck), dtype=bool), Axes(h, b), cover)
        return Reinforced(h, b, strength, Ac, bars, _stirrups(self, layouts, size, detailing, rules))

    def _concrete(self, fck: Array) -> tuple[Value, Value]:
        strength = note(fck, "fck", "strength of the concrete", "MPa")
        return strength, note(self.h * self.b, "Ac", "area of the concrete", "mm²")

    def _with_area(self, fck: Array, layouts: Layouts, inset: float) -> "Reinforced":
        """Any cage becomes four bars of the same area, with their centres at `inset` from the faces."""
        none = np.zeros(len(fck), dtype=bool)
        diameter = layouts.diameter * np.sqrt(layouts.count / 4)
        corners = take(Layouts.of([CORNER_BARS]), none.astype(int))
        corners = replace(corners, count=np.minimum(layouts.count, 4), diameter=diameter)
        strength, Ac = self._concrete(fck)
        to_centres = note(inset, "d′", "depth to the centre of the bars", "mm")
        cover = to_centres - note(diameter, "φ", "diameter of the bars", "mm") / 2
        bars = cages(corners, none, Axes(self.h, self.b), cover)
        bars = replace(bars, buildable=~bars.present | (np.asarray(np.minimum(self.h, self.b)) > 2 * inset))
        stirrups = Stirrups(0.0, 0.0, 0.0, Axes(0.0, 0.0), 0.0, 0.0, none)
        return Reinforced(self.h, self.b, strength, Ac, bars, stirrups, area_only=True)


@dataclass(frozen=True)
class Stirrups:
    diameter: Value
    spacing: Value
    ties: Value
    """With each stirrup."""
    ties_for_shear: Axes[Value]
    """Those of them that run the way of the shear that goes with each moment."""
    kg_per_m: Value
    ties_kg_per_m: Value
    given: Mask
    """As against following from the bars."""


def stirrup_length(h: Value, b: Value, cover: Value, hooks: Value) -> Value:
    return 2 * (h + b) - 8 * cover + hooks


def _stirrups(sides: Rectangles, layouts: Layouts, size: Value, detailing: Detailing, rules: StirrupRules) -> Stirrups:
    h, b, cover, bar = np.asarray(sides.h), np.asarray(sides.b), detailing.cover_mm, layouts.diameter
    given = np.broadcast_to(layouts.stirrup > 0, bar.shape)
    spacing: Value = np.where(given, layouts.stirrup_spacing, rules.spacing(np.maximum(bar, 1), np.minimum(h, b)))

    def ties_along(side: Array, bars: Array) -> Value:
        return rules.ties(bars, ratio(side - 2 * cover - bar, bars - 1), np.asarray(size))

    across_b, across_h = ties_along(h, layouts.along_h), ties_along(b, layouts.along_b)
    ties_mm = across_b * (b - 2 * cover + 3 * bar) + across_h * (h - 2 * cover + 3 * bar)
    sets_per_m = np.where(bar > 0, np.ceil(detailing.length_m * M / spacing - 1e-9) / detailing.length_m, 0)
    kg_per_mm = sets_per_m * bar_area(np.asarray(size)) * STEEL_DENSITY
    stirrups_kg = kg_per_mm * stirrup_length(h, b, cover, detailing.hooks_mm)
    ties_kg = kg_per_mm * ties_mm
    spacing = note(spacing, "st", "spacing of the stirrups", "mm", rules.clause)
    return Stirrups(size, spacing, across_b + across_h, Axes(across_h, across_b), stirrups_kg, ties_kg, given)


@dataclass(frozen=True)
class Reinforced(Sections):
    h: Value
    b: Value
    fck: Value
    Ac: Value
    """Gross: the concrete that the bars displace is not deducted."""
    bars: Cages
    stirrups: Stirrups
    area_only: bool = False

    @property
    def buildable(self) -> Mask:
        return self.bars.buildable

    @property
    def gyration(self) -> Axes[Value]:
        return Axes(self.h / np.sqrt(12), self.b / np.sqrt(12))

    @property
    def quantities(self) -> Quantities:
        return Quantities(
            rebar_kg=self.bars.kg_per_m,
            bar_mm=NO_SIZE if self.area_only else self.bars.diameter,
            concrete_m3=self.Ac / M**2,
            formwork_m2=2 * (self.h + self.b) / M,
            stirrups_kg=self.stirrups.kg_per_m,
            ties_kg=self.stirrups.ties_kg_per_m,
            stirrup_mm=self.stirrups.diameter,
        )

    def bar_distances(self) -> list[Value]:
        return [self.bars.gap, self.bars.spacing]

    def properties(self) -> list[Value]:
        if not self.bars.present.any():
            return [self.Ac]
        if self.area_only:
            return [self.Ac, self.bars.area]
        return [self.Ac, self.bars.area, self.stirrups.diameter, self.stirrups.spacing]

    def drawing(self) -> Drawing:
        return Drawing((Patch("concrete", first(self.b), first(self.h)), *self.bars.patches()))


def _rectangles(designs: Sequence[Design], catalog: Catalog) -> Rectangles:
    h, b = np.array([design.sizes[:2] for design in designs]).T
    return Rectangles(note(h, "h", "depth of the concrete", "mm"), note(b, "b", "width of the concrete", "mm"))


def _usual_sizes(catalog: Catalog) -> list[Design]:
    """For picking by hand."""
    sides = (140.0, *map(float, range(150, 1000, 50)), *map(float, range(1000, 1601, 200)))
    return [Design(rect(h, b)) for h, b in product(sides, repeat=2) if max(h, b) <= 5 * min(h, b)]


def _layouts(diameters: Sequence[float]) -> list[Bars]:
    faces = [(b, h) for b, h in product(range(2, 15), repeat=2) if min(b, h) <= 6 and 2 * (b + h) - 4 <= MOST_BARS]
    return [Bars(along_b=b, along_h=h, diameter_mm=size) for size in diameters for b, h in faces]


FAMILY = Family(
    title="reinforced concrete",
    shapes=("RECT",),
    outlines=_rectangles,
    stocked=_usual_sizes,
    layouts=_layouts,
    prices=("concrete_per_m3", "rebar_per_kg", "formwork_per_m2"),
    needs_bars=True,
    cast_to_size=True,
)
