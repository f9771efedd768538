"""I sections in concrete: all round them, or only between their flanges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, first
from cfttui.maths.working import note
from cfttui.model.catalog import Catalog
from cfttui.model.column import Column, Detailing
from cfttui.model.design import Design
from cfttui.model.errors import Fault
from cfttui.model.shapes import Section
from cfttui.model.units import INCH, M
from cfttui.sections.bands import Outline, exact_moments, layered
from cfttui.sections.cages import Cages, Layouts, cages, grid_layouts
from cfttui.sections.composite import Composite, Interface, PlasticMoments, Stresses
from cfttui.sections.drawing import Drawing, Patch
from cfttui.sections.family import Family, Quantities
from cfttui.sections.i_shapes import IShapes, i_shapes

LEAST_CASING = 40.0
_PRICES = ("steel_per_kg", "concrete_per_m3", "rebar_per_kg", "formwork_per_m2")
CASING_STEPS = 6
"""A search tries this many sizes for each side, from the least that covers the steel."""


@dataclass(frozen=True)
class Casings:
    shape: IShapes
    h: Value
    b: Value
    partial: bool

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> "Encased":
        shape, h, b = self.shape, self.h, self.b
        room = Axes(shape.web_height if self.partial else h, b)
        bars = cages(layouts, np.zeros(len(fck), dtype=bool), room, detailing.cover_mm)
        Ac = note(h * b - shape.area - bars.area, "Ac", "area of the concrete", "mm²")
        least_casing = note(np.minimum(h - shape.d, b - shape.bf) / 2, "cmin", "least concrete over the steel", "mm")
        cast = Cast(Ac, np.minimum(h, b), least_casing, detailing.cover_mm)
        return _encased(self, note(fck, "fck", "strength of the concrete", "MPa"), bars, cast, Ac)


@dataclass(frozen=True)
class Cast:
    """The section as it is built, even where less of its concrete counts."""

    Ac: Value
    least_side: Value
    least_casing: Value
    cover: float
    """Over the bars."""


@dataclass(frozen=True)
class Encased(Composite, Casings):
    cast: Cast

    def plastic_moments(self, axis: str, stress: Stresses, clause: str) -> PlasticMoments:
        depth, width = (self.h, self.b) if axis == "x" else (self.b, self.h)
        outline = Outline(
            depth,
            lambda reach: layered(reach, (np.asarray(width), 0, np.asarray(depth) / 2)),
            partial(self.shape.band, axis),
            note(width * depth**2 / 4, f"Zo,{axis}", "plastic modulus of the outline", "mm³"),
            self.shape.modulus.about(axis),
        )
        return exact_moments(self, outline, axis, stress, clause)

    @property
    def interface(self) -> Interface:
        """Between its flanges only, concrete grips their inner faces and not the web."""
        shape = self.shape
        perimeter = 2 * (shape.bf - shape.tw) if self.partial else 2 * shape.d + 4 * shape.bf - 2 * shape.tw
        return Interface(perimeter, shape.d - shape.tf, np.minimum(self.h, self.b))

    @property
    def casing(self) -> Axes[Value]:
        """The concrete over the flanges, and beside their tips."""
        return Axes(
            note((self.h - self.shape.d) / 2, "cy", "concrete over the flanges", "mm"),
            note((self.b - self.shape.bf) / 2, "cx", "concrete beside the flanges", "mm"),
        )

    @property
    def gyration(self) -> Axes[Value]:
        """The steel's, or that of the solid outline if it is more."""
        return each_axis(lambda _, own, depth: np.maximum(own, 0.3 * depth), self.shape.gyration, Axes(self.h, self.b))

    @property
    def bar_clearance(self) -> Value:
        """From the nearest bar to the steel."""
        clearance = self.shape.distance(*self.bars.centres()).min(axis=-1) - np.asarray(self.bars.diameter) / 2
        return np.where(self.bars.present, clearance, np.inf)

    def within(self, most_h: Value, most_b: Value) -> "Encased":
        """Without the concrete beyond these sizes. Bars that lay there are drawn in to its edge."""
        if self.partial or not np.any((self.h > most_h) | (self.b > most_b)):
            return self
        h = note(np.minimum(self.h, most_h), "hc,ef", "depth of the concrete that counts", "mm")
        b = note(np.minimum(self.b, most_b), "bc,ef", "width of the concrete that counts", "mm")
        Ac = note(h * b - self.Aa - self.bars.area, "Ac,ef", "area of the concrete that counts", "mm²")
        return _encased(Casings(self.shape, h, b, False), self.fck, self.bars.within(Axes(h, b)), self.cast, Ac)

    @property
    def buildable(self) -> Mask:
        covers = (np.asarray(self.h) >= np.asarray(self.shape.d)) & (np.asarray(self.b) >= np.asarray(self.shape.bf))
        return np.asarray(covers & self.bars.buildable & (self.bar_clearance >= 0))

    @property
    def quantities(self) -> Quantities:
        shape = self.shape
        formwork = 2 * shape.web_height if self.partial else 2 * (self.h + self.b)
        return Quantities(
            rolled_kg=shape.kg_per_m,
            rebar_kg=self.bars.kg_per_m,
            bar_mm=self.bars.diameter,
            concrete_m3=self.Ac / M**2,
            formwork_m2=formwork / M,
            listed_price=shape.listed_price,
        )

    def drawing(self) -> Drawing:
        concrete = Patch("concrete", first(self.b), first(self.h))
        return Drawing((concrete, *self.shape.patches(), *self.bars.patches()), self.shape.dimensions)


def _casings(designs: Sequence[Design], catalog: Catalog, *, partial: bool) -> Casings:
    shape = i_shapes([design.section for design in designs], [design.properties for design in designs], catalog)
    if partial:
        return Casings(shape, shape.d, shape.bf, True)
    h, b = np.array([design.sizes[:2] for design in designs]).T
    h, b = note(h, "hc", "depth of the concrete", "mm"), note(b, "bc", "width of the concrete", "mm")
    return Casings(shape, h, b, False)


def _encased(casing: Casings, fck: Value, bars: Cages, cast: Cast, Ac: Value) -> Encased:
    shape, h, b = casing.shape, casing.h, casing.b

    def concrete_inertia(axis: str, depth: Value, width: Value, steel: Value, of_bars: Value) -> Value:
        return note(width * depth**3 / 12 - steel - of_bars, f"Ic,{axis}", "inertia of the concrete", "mm⁴")

    return Encased(
        fck=fck,
        Aa=shape.area,
        Ac=Ac,
        Ia=shape.inertia,
        Ic=each_axis(concrete_inertia, Axes(h, b), Axes(b, h), shape.inertia, bars.inertia),
        bars=bars,
        cast=cast,
        **vars(casing),
    )


def in_casings(shape: Section, catalog: Catalog) -> Iterator[Design]:
    """In steps of 50 mm or 2 in. One side is never more than two steps further out than the other."""
    step = 2 * INCH if catalog.in_inches else 50.0
    for more_h, more_b in product(range(CASING_STEPS), repeat=2):
        if abs(more_h - more_b) <= 2:
            h = np.ceil((shape.h + 2 * LEAST_CASING) / step) + more_h
            b = np.ceil((shape.b + 2 * LEAST_CASING) / step) + more_b
            yield Design(shape, outline_mm=(round(float(h * step), 1), round(float(b * step), 1)))


def _casing_faults(column: Column) -> Iterator[Fault]:
    assert column.section
    if column.outline_mm is None:
        yield Fault("is missing: an encased section needs the concrete's [h, b]", ("outline_mm",))
    elif column.outline_mm[0] < column.section.h or column.outline_mm[1] < column.section.b:
        yield Fault(f"is smaller than {column.section}: give the concrete's [h, b] in mm", ("outline_mm",))


ENCASED = Family(
    title="encased I section",
    shapes=("I",),
    outlines=partial(_casings, partial=False),
    stocked=lambda catalog: [design for shape in catalog.i_shapes for design in in_casings(shape, catalog)],
    layouts=grid_layouts,
    faults=_casing_faults,
    prices=_PRICES,
    needs_bars=True,
)
PARTIALLY_ENCASED = Family(
    title="partially encased I section",
    shapes=("I",),
    outlines=partial(_casings, partial=True),
    stocked=lambda catalog: [Design(shape) for shape in catalog.i_shapes],
    layouts=grid_layouts,
    prices=_PRICES,
    needs_bars=True,
)
