"""A design: the keys of a column that a search chooses."""

import math
from dataclasses import dataclass, fields, replace

from cfttui.model.bars import Bars, Stirrups
from cfttui.model.catalog import Catalog
from cfttui.model.shapes import Designation, Properties, Section
from cfttui.model.units import M, UnitSystem, plain, unit

SIZES = ("h", "b", "t")


@dataclass(frozen=True)
class Design:
    section: Section
    fck_MPa: float | None = None
    bars: Bars | None = None
    corner_radii_mm: tuple[float, float] | None = None
    outline_mm: tuple[float, float] | None = None
    core: Section | None = None
    properties: Properties | None = None
    stirrups: Stirrups | None = None

    @property
    def sizes(self) -> tuple[float, float, float]:
        """h, b and t as a search bounds them: the overall sizes, and the steel's wall or flange."""
        return *(self.outline_mm or (self.section.h, self.section.b)), self.section.t

    def resized(self, h: float, b: float, t: float) -> "Design":
        if self.outline_mm:
            return replace(self, outline_mm=(h, b))
        return replace(self, section=self.section.resized(h, b, t), properties=None)

    @property
    def product(self) -> object:
        """The steel that is bought for it or, where there is none, its formwork."""
        return self.section.product, self.core

    @property
    def has_steel_section(self) -> bool:
        return self.section.shape != "RECT"

    @property
    def as_bought(self) -> "Design":
        """Its product, as a design."""
        section = self.section.upright()
        if section.shape == "RHS" and section.h == section.b and not section.name:
            section = replace(section, shape="SHS")
        return Design(section, core=self.core)

    @property
    def bare(self) -> "Design":
        """Its outline alone."""
        return Design(self.section, None, None, self.corner_radii_mm, self.outline_mm, self.core, self.properties)

    @property
    def floor_area_m2(self) -> float:
        h, b, _ = self.sizes
        return h * b * (math.pi / 4 if self.section.circular else 1) / M**2

    def label(self, system: UnitSystem = "SI") -> str:
        """All but its concrete class and bars."""
        label = str(self.section)
        if self.outline_mm:
            h, b = (plain(round(side / unit("mm", system).size, 3)) for side in self.outline_mm)
            label += f" in {h}x{b}"
        return f"{label} + {self.core}" if self.core else label

    def resolved(self, catalog: Catalog) -> "Design | None":
        """With its designations found in a catalogue; None if one is not there."""
        if not (isinstance(self.section, Designation) or isinstance(self.core, Designation)):
            return self
        section = catalog.resolved(self.section)
        core = catalog.resolved(self.core) if self.core else None
        is_known = not (isinstance(section, Designation) or isinstance(core, Designation))
        return replace(self, section=section, core=core) if is_known else None


DESIGN_KEYS = tuple(field.name for field in fields(Design))
