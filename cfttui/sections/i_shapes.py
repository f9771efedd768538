"""Doubly symmetric I sections: rolled, with their listed properties, or welded from plates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, first
from cfttui.maths.working import note
from cfttui.model.catalog import Catalog, Row
from cfttui.model.errors import Fault
from cfttui.model.shapes import PROPERTY_NAMES, IShape, Properties, Section
from cfttui.model.units import STEEL_DENSITY, M, plain, rounded, unit, unit_of_key
from cfttui.sections.bands import Band, layered
from cfttui.sections.drawing import Patch
from cfttui.sections.tubes import SPANDREL_AREA, SPANDREL_CENTROID

_SCALES = np.array([unit(unit_of_key(name)).size for name in PROPERTY_NAMES])
_listed_values = attrgetter(*PROPERTY_NAMES)


@dataclass(frozen=True)
class IShapes:
    rolled: Mask
    d: Value
    bf: Value
    tw: Value
    tf: Value
    r: Value
    area: Value
    inertia: Axes[Value]
    elastic: Axes[Value]
    modulus: Axes[Value]
    """The plastic one."""
    gyration: Axes[Value]
    J: Value
    Cw: Value
    kg_per_m: Array
    listed_price: Array

    @property
    def web_height(self) -> Value:
        """Between the flanges."""
        return self.d - 2 * self.tf

    def band(self, axis: str, reach: Array) -> Band:
        """Of the steel within ±reach of an axis. What the plates leave of the listed area lies in the fillets."""
        d, bf, tw, tf, area = map(np.asarray, (self.d, self.bf, self.tw, self.tf, self.area))
        inside = d / 2 - tf
        fillets = area - 2 * (bf * tf + inside * tw)
        spread = 2 * SPANDREL_CENTROID * np.sqrt(np.abs(fillets) / (4 * SPANDREL_AREA)) + 1e-6
        width = fillets / (2 * spread)
        if axis == "x":
            return layered(reach, (tw, 0, inside), (bf, inside, d / 2), (width, inside - spread, inside))
        return layered(reach, (2 * inside, 0, tw / 2), (2 * tf, 0, bf / 2), (width, tw / 2, tw / 2 + spread))

    def distance(self, x: Array, y: Array) -> Array:
        """From points, along the last dimension, to the nearest plate."""
        d, bf, tw, tf = (np.asarray(size)[:, None] for size in (self.d, self.bf, self.tw, self.tf))
        x, y = np.abs(x), np.abs(y)
        to_web = np.hypot(np.maximum(x - tw / 2, 0), np.maximum(y - d / 2, 0))
        to_flange = np.hypot(np.maximum(x - bf / 2, 0), np.maximum(np.abs(y - (d - tf) / 2) - tf / 2, 0))
        return np.asarray(np.minimum(to_web, to_flange))

    def patches(self) -> tuple[Patch, ...]:
        d, bf, tw, tf = map(first, (self.d, self.bf, self.tw, self.tf))
        return Patch("steel", tw, d), *(Patch("steel", bf, tf, y=side * (d - tf) / 2) for side in (-1, 1))

    @property
    def dimensions(self) -> tuple[tuple[str, float], ...]:
        return ("tw", first(self.tw)), ("tf", first(self.tf))


def i_shapes(
    sections: Sequence[Section], typed: Sequence[Properties | None], catalog: Catalog, mark: str = "a"
) -> IShapes:
    """`mark` ends the symbols, to tell this steel from any other in the section."""
    table = np.array([_row(*pair, catalog) for pair in zip(sections, typed, strict=True)], dtype=float)
    d, bf, tw, tf, price = np.ascontiguousarray(table[:, :5].T)
    listed = dict(zip(PROPERTY_NAMES, np.ascontiguousarray((table[:, 5:] * _SCALES).T), strict=True))

    def unless_listed(name: str, value: Value) -> Array:
        return np.where(np.isnan(listed[name]), value, listed[name])

    d, bf = note(d, "d", "depth of the I", "mm"), note(bf, "bf", "width of its flanges", "mm")
    tw, tf = note(tw, "tw", "thickness of its web", "mm"), note(tf, "tf", "thickness of its flanges", "mm")
    r = note(np.nan_to_num(listed["r_mm"]), "r", "radius of its fillets", "mm")
    web = d - 2 * tf
    fillets = 4 * SPANDREL_AREA * r**2 if np.any(r) else 0
    arms = Axes(web / 2 - SPANDREL_CENTROID * r, tw / 2 + SPANDREL_CENTROID * r)
    plates_inertia = Axes((bf * d**3 - (bf - tw) * web**3) / 12, (2 * tf * bf**3 + web * tw**3) / 12)
    plates_modulus = Axes(bf * tf * (d - tf) + tw * web**2 / 4, tf * bf**2 / 2 + web * tw**2 / 4)
    area = note(unless_listed("A_cm2", 2 * bf * tf + web * tw + fillets), f"A{mark}", "area of the steel", "mm²")

    def about(axis: str, depth: Value, arm: Value, inertia: Value, modulus: Value) -> tuple[Value, ...]:
        if np.any(r):
            inertia, modulus = inertia + fillets * arm**2, modulus + fillets * arm
        # Tapered flanges have less than their plates suggest, which a listed inertia gives away.
        tapering = np.fmin(1, listed[f"I{axis}_cm4"] / np.asarray(inertia))
        inertia = note(unless_listed(f"I{axis}_cm4", inertia), f"I{mark},{axis}", "inertia of the steel", "mm⁴")
        elastic = unless_listed(f"W{axis}_cm3", 2 * inertia / depth)
        plastic = unless_listed(f"Z{axis}_cm3", tapering * modulus)
        return (
            inertia,
            note(elastic, f"W{mark},{axis}", "elastic modulus of the steel", "mm³"),
            note(plastic, f"Z{mark},{axis}", "plastic modulus of the steel", "mm³"),
            note(unless_listed(f"r{axis}_cm", np.sqrt(inertia / area)), f"r{mark},{axis}", "radius of gyration", "mm"),
        )

    about_x, about_y = each_axis(about, Axes(d, bf), arms, plates_inertia, plates_modulus)
    inertia, elastic, modulus, gyration = map(Axes, about_x, about_y)
    J = note(unless_listed("J_cm4", (2 * bf * tf**3 + (d - tf) * tw**3) / 3), "J", "torsion constant", "mm⁴")
    Cw = note(unless_listed("Cw_cm6", inertia.y * (d - tf) ** 2 / 4), "Cw", "warping constant", "mm⁶")
    kg_per_m = unless_listed("mass_kg_m", np.asarray(area) * STEEL_DENSITY * M)
    rolled = ~np.isnan(listed["r_mm"])
    return IShapes(rolled, d, bf, tw, tf, r, area, inertia, elastic, modulus, gyration, J, Cw, kg_per_m, price)


def _row(section: Section, typed: Properties | None, catalog: Catalog) -> tuple[float | None, ...]:
    assert isinstance(section, IShape)
    price = (catalog.row(section) or Row(section)).price_per_m
    return *section.sizes, price, *_listed_values(typed.over(section.listed) if typed else section.listed)


def implausible(section: IShape, listed: Properties) -> Iterator[Fault]:
    """Listed properties that are far from what the sizes give: a slip, or other units."""
    if listed.r_mm and (2 * (listed.r_mm + section.t) >= section.h or section.tw + 2 * listed.r_mm > section.b):
        yield Fault(f"fillets of {plain(listed.r_mm)} mm do not fit in {section}", ("r_mm",))
        return
    i = i_shapes([section.resized(section.h, section.b, section.t)], [Properties(r_mm=listed.r_mm)], Catalog())
    values = i.area, *i.inertia, *i.elastic, *i.modulus, *i.gyration, i.J, i.Cw, i.kg_per_m
    for name, scale, value in zip(PROPERTY_NAMES[1:], _SCALES[1:], values, strict=True):
        expected = first(value) / scale
        most = 2.5 if name == "J_cm4" else 1.2
        given = getattr(listed, name)
        if given and not 0.6 <= given / expected <= most:
            yield Fault(f"the sizes of {section} give about {rounded(expected, 3)}, not {plain(given)}", (name,))
