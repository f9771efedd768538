"""Bare steel: I sections and empty tubes, together in one batch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis
from cfttui.model.catalog import Catalog
from cfttui.model.column import Detailing
from cfttui.model.design import Design
from cfttui.model.shapes import TUBE_SHAPES, IShape, i_shape, tube
from cfttui.model.units import M
from cfttui.sections.cages import Layouts
from cfttui.sections.drawing import Drawing
from cfttui.sections.family import Family, Quantities, Sections
from cfttui.sections.i_shapes import IShapes, i_shapes
from cfttui.sections.tubes import Tubes, stocked_tubes, tubes_of

# A batch holds both kinds for every row; these stand in the rows of the other kind.
_NO_I = Design(i_shape(200, 200, 8, 12))
_NO_TUBE = Design(tube("CHS", 200, 200, 8))


@dataclass(frozen=True)
class BareSteel(Sections):
    is_i: Mask
    i: IShapes
    tube: Tubes

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> "BareSteel":
        """It is its own outline."""
        return self

    def by_kind(self, of_i: Callable[[], Value], of_box: Callable[[], Value], of_circle: Callable[[], Value]) -> Value:
        """Each rule where it applies; one that applies nowhere is not worked out."""
        value = np.zeros(len(self.is_i))
        is_box, is_circle = ~self.tube.circular, ~self.is_i & self.tube.circular
        for rule, rows in ((of_i, self.is_i), (of_box, is_box), (of_circle, is_circle)):
            if rows.any():
                value = np.where(rows, rule(), value)
        return value

    @property
    def area(self) -> Value:
        return np.where(self.is_i, self.i.area, self.tube.area)

    @property
    def inertia(self) -> Axes[Value]:
        return each_axis(lambda axis: np.where(self.is_i, self.i.inertia.about(axis), self.tube.inertia.about(axis)))

    @property
    def gyration(self) -> Axes[Value]:
        return each_axis(lambda axis, of_i: np.where(self.is_i, of_i, self.tube.gyration(axis)), self.i.gyration)

    @property
    def buildable(self) -> Mask:
        return np.ones_like(self.is_i)

    @property
    def quantities(self) -> Quantities:
        return Quantities(
            hollow_kg=np.where(self.is_i, 0, self.tube.kg_per_m),
            rolled_kg=np.where(self.is_i, self.i.kg_per_m, 0),
            coated_m2=np.where(self.is_i, 0, self.tube.girth / M),
            listed_price=np.where(self.is_i, self.i.listed_price, self.tube.listed_price),
        )

    def properties(self) -> list[Value]:
        i, tube = self.i, self.tube
        if self.is_i[0]:
            return [i.area, *i.inertia, *i.elastic, *i.modulus, *i.gyration, i.J, i.Cw]
        return [tube.area, *tube.inertia, *tube.modulus, *self.gyration]

    def drawing(self) -> Drawing:
        if self.is_i[0]:
            return Drawing(self.i.patches(), self.i.dimensions)
        return Drawing(self.tube.patches("void"), self.tube.dimensions)


def bare_steel(designs: Sequence[Design], catalog: Catalog) -> BareSteel:
    is_i = [isinstance(design.section, IShape) for design in designs]
    of_i = [design if flag else _NO_I for design, flag in zip(designs, is_i, strict=True)]
    of_tubes = [_NO_TUBE if flag else design for design, flag in zip(designs, is_i, strict=True)]
    shapes = i_shapes([design.section for design in of_i], [design.properties for design in of_i], catalog)
    return BareSteel(np.array(is_i), shapes, tubes_of(of_tubes, catalog))


FAMILY = Family(
    title="steel section",
    shapes=(*TUBE_SHAPES, "I"),
    outlines=bare_steel,
    stocked=lambda catalog: [*map(Design, catalog.i_shapes), *stocked_tubes(catalog)],
    prices=("steel_per_kg",),
)
