"""Hollow sections: an outline with rounded corners, less a core."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, first
from cfttui.maths.working import note
from cfttui.model.catalog import Catalog, Ceilings, Row
from cfttui.model.design import Design
from cfttui.model.shapes import Section
from cfttui.model.units import STEEL_DENSITY, M
from cfttui.sections.bands import Band, rounded_band
from cfttui.sections.drawing import Material, Patch

# A spandrel is what rounding takes off a square corner. These are for a radius of 1.
SPANDREL_AREA = 1 - np.pi / 4
SPANDREL_CENTROID = (10 - 3 * np.pi) / (12 - 3 * np.pi)
_SPANDREL_INERTIA = 1 / 3 - np.pi / 16 - 1 / (3 * (12 - 3 * np.pi))


@dataclass(frozen=True)
class Solid:
    """A circle, or a rectangle with rounded corners."""

    area: Value
    inertia: Axes[Value]
    modulus: Axes[Value]
    """The plastic one."""


class _Names(NamedTuple):
    mark: str
    area: str
    inertia: str
    modulus: str


_OUTLINE = _Names("o", "area of the outline", "inertia of the outline", "plastic modulus of the outline")
_CORE = _Names("i", "area of the core", "inertia of the core", "plastic modulus of the core")


def _solid(circular: Mask, h: Value, b: Value, r: Value, names: _Names) -> Solid:
    mark = names.mark
    a = note(SPANDREL_AREA * r**2, f"a{mark}", "area lost at a rounded corner", "mm²")
    area = np.where(circular, np.pi * h**2 / 4, b * h - 4 * a)

    def bending(axis: str, depth: Value, width: Value) -> tuple[Value, Value]:
        e = note(depth / 2 - SPANDREL_CENTROID * r, f"e{mark},{axis}", "lever arm of that area", "mm")
        rounded = width * depth**3 / 12 - 4 * (a * e**2 + _SPANDREL_INERTIA * r**4)
        inertia = np.where(circular, np.pi * h**4 / 64, rounded)
        modulus = np.where(circular, h**3 / 6, width * depth**2 / 4 - 4 * a * e)
        inertia = note(inertia, f"I{mark},{axis}", names.inertia, "mm⁴")
        modulus = note(modulus, f"Z{mark},{axis}", names.modulus, "mm³")
        return inertia, modulus

    area = note(area, f"A{mark}", names.area, "mm²")
    x, y = each_axis(bending, Axes(h, b), Axes(b, h))
    return Solid(area, Axes(x[0], y[0]), Axes(x[1], y[1]))


@dataclass(frozen=True)
class Tubes:
    circular: Mask
    h: Value
    b: Value
    t: Value
    r_out: Value
    r_in: Value
    area: Value
    """Of the steel, for resistance: never more than is listed, or than a listed mass allows."""
    inertia: Axes[Value]
    modulus: Axes[Value]
    outline: Solid
    core: Solid
    kg_per_m: Array
    listed_price: Array
    share: Axes[Value]
    """Of the drawn steel, what bending may count on: less than 1 where the catalogue lists less."""

    @property
    def girth(self) -> Value:
        """Around the outside."""
        return np.where(self.circular, np.pi * self.h, 2 * (self.h + self.b) - (8 - 2 * np.pi) * self.r_out)

    @property
    def depth(self) -> Axes[Value]:
        """The size across each axis of bending."""
        return Axes(self.h, self.b)

    @property
    def width(self) -> Axes[Value]:
        return Axes(self.b, self.h)

    def flat(self, size: Value) -> Value:
        """The width of a wall for local buckling: its outside size less 3t, or its clear width if that is more."""
        return size - 2 * self.t - np.minimum(2 * self.r_in, self.t)

    def gyration(self, axis: str) -> Value:
        return note(np.sqrt(self.inertia.about(axis) / self.area), f"ra,{axis}", "radius of gyration", "mm")

    @property
    def torsion_constant(self) -> Value:
        """Of a thin closed wall, on its mid-line."""
        h, b, r = self.h - self.t, self.b - self.t, (self.r_out + self.r_in) / 2
        enclosed = h * b - 4 * SPANDREL_AREA * r**2
        length = 2 * (h + b) - 8 * SPANDREL_AREA * r
        return note(4 * enclosed**2 * self.t / length, "J", "torsion constant", "mm⁴")

    def bands(self, axis: str, reach: Array) -> tuple[Band, Band]:
        """Of the outline and of the core. The wall between them is thinned to its `share`."""
        sizes = self.depth.about(axis), self.width.about(axis), self.t, self.r_out, self.r_in
        depth, width, t, r_out, r_in = map(np.asarray, sizes)
        whole, core = rounded_band(reach, depth, width, r_out), rounded_band(reach, depth - 2 * t, width - 2 * t, r_in)
        share = self.share.about(axis)
        if np.any(share < 1):
            whole = Band._make(outer - (1 - share) * (outer - inner) for outer, inner in zip(whole, core, strict=True))
        return whole, core

    @property
    def dimensions(self) -> tuple[tuple[str, float], ...]:
        radii = () if self.circular[0] else (("ro", first(self.r_out)), ("ri", first(self.r_in)))
        return ("t", first(self.t)), *radii

    def patches(self, core: Material) -> tuple[Patch, Patch]:
        h, b, t, r_out, r_in = (first(size) for size in (self.h, self.b, self.t, self.r_out, self.r_in))
        return Patch("steel", b, h, r_out), Patch(core, b - 2 * t, h - 2 * t, r_in)


def tubes_of(designs: Sequence[Design], catalog: Catalog) -> Tubes:
    table = np.array([_sizes(design, catalog) for design in designs], dtype=float).reshape(-1, 8)
    is_circle, h, b, t, r_out, r_in, mass, price = np.ascontiguousarray(table.T)
    circular = is_circle > 0
    # Where nothing gives the corner radii, they are 2t and t, if there is room.
    usual = np.minimum(2 * t, np.minimum(h, b) / 2)
    r_out = np.where(np.isnan(r_out), usual, r_out)
    r_in = np.where(np.isnan(r_in), usual - t, r_in)

    if circular.all():
        h = b = note(h, "D", "outside diameter", "mm")
    else:
        h, b = note(h, "h", "depth, bent by Mx", "mm"), note(b, "b", "width, bent by My", "mm")
    t = note(t, "t", "wall thickness", "mm")
    r_out = note(np.where(circular, h / 2, r_out), "ro", "outer corner radius", "mm")
    r_in = note(np.where(circular, h / 2 - t, r_in), "ri", "inner corner radius", "mm")
    outline = _solid(circular, h, b, r_out, _OUTLINE)
    core = _solid(circular, h - 2 * t, b - 2 * t, r_in, _CORE)

    drawn = outline.area - core.area
    listed = np.isfinite(mass)
    by_mass = note(mass / (STEEL_DENSITY * M), "Am", "catalogue mass over 7850 kg/m³", "mm²")
    most = _ceilings(designs, catalog)
    area = _at_most(np.where(listed, np.minimum(drawn, by_mass), drawn), most.A, "Acat", "mm²")
    area = note(area, "Aa", "area of the steel", "mm²")

    def bending(axis: str, depth: Value, most_I: Value, most_W: Value, most_Z: Value) -> tuple[Value, Value, Array]:
        drawn_I = outline.inertia.about(axis) - core.inertia.about(axis)
        drawn_Z = outline.modulus.about(axis) - core.modulus.about(axis)
        inertia = _at_most(drawn_I, most_I, f"Icat,{axis}", "mm⁴")
        # The rules take W as 2I/h, so a listed W bounds I.
        if np.isfinite(most_W).any():
            inertia = np.minimum(inertia, note(most_W, f"Wcat,{axis}", "as the catalogue lists it", "mm³") * depth / 2)
        modulus = _at_most(drawn_Z, most_Z, f"Zcat,{axis}", "mm³")
        share = np.asarray(np.minimum(inertia / drawn_I, modulus / drawn_Z))
        inertia = note(inertia, f"Ia,{axis}", "inertia of the steel", "mm⁴")
        modulus = note(modulus, f"Za,{axis}", "plastic modulus of the steel", "mm³")
        return inertia, modulus, share

    about_each = each_axis(bending, Axes(h, b), Axes(most.Ix, most.Iy), Axes(most.Wx, most.Wy), Axes(most.Zx, most.Zy))
    inertia, modulus, share = map(Axes, *about_each)
    kg_per_m = np.where(listed, mass, np.asarray(drawn) * STEEL_DENSITY * M)
    return Tubes(circular, h, b, t, r_out, r_in, area, inertia, modulus, outline, core, kg_per_m, price, share)


def _at_most(computed: Value, listed: Value, symbol: str, unit: str) -> Value:
    if not np.isfinite(listed).any():
        return computed
    return np.minimum(computed, note(listed, symbol, "as the catalogue lists it", unit))


def _ceilings(designs: Sequence[Design], catalog: Catalog) -> Ceilings:
    """Each as an array. They hold even where the column gives corner radii of its own."""

    def listed_for(section: Section) -> Ceilings:
        row = catalog.row(section)
        if row is None or row.ceilings is None:
            return Ceilings()
        return row.ceilings if (section.h < section.b) == (row.section.h < row.section.b) else row.ceilings.turned()

    if not catalog.has_ceilings:
        return Ceilings()
    table = np.array([listed_for(design.section) for design in designs]).reshape(-1, len(Ceilings._fields))
    return Ceilings(*np.ascontiguousarray(table.T))


def _sizes(design: Design, catalog: Catalog) -> tuple[float | None, ...]:
    section = design.section
    if design.corner_radii_mm and not section.circular:
        row = Row(section, design.corner_radii_mm)
    else:
        row = catalog.row(section) or Row(section)
    radii = row.radii or (None, None)
    return section.circular, section.h, section.b, section.t, *radii, row.mass_kg_m, row.price_per_m


def stocked_tubes(catalog: Catalog) -> list[Design]:
    """Every tube of a catalogue, an RHS both ways round."""
    sections = (way for tube in catalog.tubes for way in (tube, tube.turned()))
    return [Design(section) for section in dict.fromkeys(sections)]
