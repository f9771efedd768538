"""A filled circular tube with an I section inside it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cfttui.maths.arrays import Array, Mask, each_axis
from cfttui.maths.working import note, note_each
from cfttui.model.catalog import Catalog
from cfttui.model.column import Column, Detailing
from cfttui.model.design import Design
from cfttui.model.errors import Fault
from cfttui.model.shapes import IShape, Section
from cfttui.sections.bands import Band, exact_moments
from cfttui.sections.cages import Layouts, ring_layouts
from cfttui.sections.composite import PlasticMoments, Stresses
from cfttui.sections.drawing import Drawing
from cfttui.sections.family import Family, Quantities
from cfttui.sections.filled import EmptyTubes, FilledTubes
from cfttui.sections.i_shapes import IShapes, i_shapes
from cfttui.sections.tubes import Tubes, tubes_of

LEAST_GAP = 20.0
"""That a search leaves between the flanges' corners and the tube, for the concrete to pass."""


@dataclass(frozen=True)
class _Parts:
    tube: Tubes
    core: IShapes

    def build(self, fck: Array, layouts: Layouts, detailing: Detailing) -> "CoredTubes":
        filled, core = EmptyTubes(self.tube).build(fck, layouts, detailing), self.core
        Aa = note(filled.Aa + core.area, "At", "that of all the steel", "mm²")
        Ac = note(filled.Ac - core.area, "Acn", "that of the concrete, less the I", "mm²")
        Ia = each_axis(lambda _, of_tube, of_core: of_tube + of_core, filled.Ia, core.inertia)
        Ia = note_each(Ia, "It,{}", "that of all the steel", "mm⁴")
        Ic = each_axis(lambda _, of_fill, of_core: of_fill - of_core, filled.Ic, core.inertia)
        Ic = note_each(Ic, "Icn,{}", "that of the concrete, less the I", "mm⁴")
        return CoredTubes(fck=filled.fck, Aa=Aa, Ac=Ac, Ia=Ia, Ic=Ic, bars=filled.bars, tube=self.tube, core=core)


@dataclass(frozen=True)
class CoredTubes(FilledTubes):
    core: IShapes

    def plastic_moments(self, axis: str, stress: Stresses, clause: str) -> PlasticMoments:
        of_tube = self.outline(axis)

        def steel(reach: Array) -> Band:
            return of_tube.steel(reach).plus(self.core.band(axis, reach))

        modulus = of_tube.steel_modulus + self.core.modulus.about(axis)
        modulus = note(modulus, f"Zt,{axis}", "that of all the steel", "mm³")
        return exact_moments(self, of_tube._replace(steel=steel, steel_modulus=modulus), axis, stress, clause)

    @property
    def buildable(self) -> Mask:
        tube, core, bars = self.tube, self.core, self.bars
        room = np.where(bars.present, bars.reach.x - bars.diameter / 2, tube.r_in)
        clear = np.asarray(np.hypot(core.d, core.bf) / 2 <= room)
        return np.asarray(tube.circular & bars.buildable & clear)

    @property
    def quantities(self) -> Quantities:
        return replace(super().quantities, rolled_kg=self.core.kg_per_m, listed_price=np.nan)

    def drawing(self) -> Drawing:
        filled = super().drawing()
        return Drawing((*filled.patches, *self.core.patches()), (*filled.dimensions, *self.core.dimensions))


def _parts(designs: Sequence[Design], catalog: Catalog) -> _Parts:
    cores = [design.core for design in designs if design.core]
    return _Parts(tubes_of(designs, catalog), i_shapes(cores, [None] * len(cores), catalog, mark="k"))


def _gap(tube: Section, core: Section) -> float:
    return tube.h / 2 - tube.t - math.hypot(core.h, core.b) / 2


def _stocked(catalog: Catalog) -> list[Design]:
    circles = [tube for tube in catalog.tubes if tube.circular]
    return [Design(tube, core=core) for tube in circles for core in catalog.i_shapes if _gap(tube, core) >= LEAST_GAP]


def _faults(column: Column) -> Iterator[Fault]:
    assert column.section
    if not isinstance(column.core, IShape):
        yield Fault('must be the I section inside the tube, like "HEB200"', ("core",))
    elif _gap(column.section, column.core) < 0:
        yield Fault(f"{column.core} does not fit in {column.section}", ("core",))


FAMILY = Family(
    title="filled tube with an inner I section",
    shapes=("CHS",),
    outlines=_parts,
    stocked=_stocked,
    layouts=ring_layouts,
    faults=_faults,
    is_filled=True,
)
