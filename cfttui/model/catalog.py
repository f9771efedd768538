"""A catalogue: the sections that can be bought."""

import math
import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from cfttui.model.notice import Notice
from cfttui.model.shapes import Designation, IShape, Section, Tube, designation_key

BUNDLED = ("br", "eu", "us")


class Ceilings(NamedTuple):
    """What a row lists of a tube, in mm. A property is computed from the sizes, but is never taken above this."""

    A: float = math.inf
    Ix: float = math.inf
    Iy: float = math.inf
    Wx: float = math.inf
    Wy: float = math.inf
    Zx: float = math.inf
    Zy: float = math.inf

    def turned(self) -> "Ceilings":
        return Ceilings(self.A, self.Iy, self.Ix, self.Wy, self.Wx, self.Zy, self.Zx)


@dataclass(frozen=True)
class Row:
    section: Section
    radii: tuple[float, float] | None = None
    mass_kg_m: float | None = None
    price_per_m: float | None = None
    ceilings: Ceilings | None = None
    """Of the section the way round that it is listed."""
    warnings: tuple[Notice, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Catalog:
    """Two catalogues are equal when their `digest`, a hash of their rows, is."""

    digest: str = ""
    rows: tuple[Row, ...] = field(default=(), compare=False, repr=False)
    in_inches: bool = field(default=False, compare=False)
    warnings: tuple[Notice, ...] = field(default=(), compare=False, repr=False)
    """Those about the whole file."""

    def __reduce__(self) -> tuple[object, ...]:
        """It goes to a worker with every batch of searches, and is unpacked there only once."""
        return _unpacked, (self._packed,)

    @cached_property
    def _packed(self) -> bytes:
        return pickle.dumps((self.digest, self.rows, self.in_inches, self.warnings))

    @cached_property
    def tubes(self) -> list[Tube]:
        return [row.section for row in self.rows if isinstance(row.section, Tube)]

    @cached_property
    def i_shapes(self) -> list[IShape]:
        return [row.section for row in self.rows if isinstance(row.section, IShape)]

    @cached_property
    def has_ceilings(self) -> bool:
        return any(row.ceilings for row in self.rows)

    @cached_property
    def _by_product(self) -> dict[object, Row]:
        return {row.section.product: row for row in self.rows}

    @cached_property
    def named(self) -> dict[str, Section]:
        """By `designation_key`; tubes are there both ways round."""
        sections = (*(tube.turned() for tube in self.tubes if tube.name), *(row.section for row in self.rows))
        return {designation_key(section.name): section for section in sections if section.name}

    def row(self, section: Section) -> Row | None:
        return self._by_product.get(section.product)

    def resolved(self, section: Section) -> Section:
        """The section that a designation names, or the designation still."""
        return self.named.get(designation_key(section.name), section) if isinstance(section, Designation) else section


Catalogs = Callable[[str], Catalog]
"""Finds a catalogue by the name that a project gives it, or raises InputError."""


@lru_cache(maxsize=16)
def _unpacked(packed: bytes) -> Catalog:
    return Catalog(*pickle.loads(packed))
