"""Sections, and their names. h is the overall depth, b the width and t the wall or flange, in mm. Mx bends h."""

import re
from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

from cfttui.model.errors import InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Kind, Number, Raw, quoted
from cfttui.model.units import plain

TUBE_SHAPES = ("CHS", "SHS", "RHS")
SHAPES = (*TUBE_SHAPES, "I", "RECT")
SIDE_MM = (15.0, 4000.0)
WALL_MM = (0.5, 200.0)

_SIZE = r"\d+(?:[.,]\d+)?"
_SIZES = rf"[ø⌀φ]?\s*({_SIZE}(?:\s*[x×*]\s*{_SIZE})+)\s*(?:mm)?"
_SHAPE = "(chs|shs|rhs|rect|i)"
_SHAPE_FIRST = re.compile(rf"{_SHAPE}(?:-|\s*){_SIZES}", re.ASCII)
_SHAPE_LAST = re.compile(rf"{_SIZES}\s*{_SHAPE}", re.ASCII)
_EXAMPLES = (
    '"CHS 323.8x12.5", "SHS 150x8", "RHS 300x200x10", "I 300x300x9.5x16" or "RECT 400x200", in mm, or "W200x46.1"'
)


@dataclass(frozen=True)
class Section:
    shape: str
    h: float
    b: float
    t: float
    name: str = ""
    """Its name in a catalogue, if it does not go by its sizes."""

    @property
    def circular(self) -> bool:
        return self.shape == "CHS"

    @property
    def sizes(self) -> tuple[float, ...]:
        """Those that its name is made of."""
        return self.h, self.b

    @property
    def product(self) -> object:
        """What one buys: the same whichever way round it stands."""
        return self.upright()

    def upright(self) -> Self:
        """As a catalogue lists it."""
        return self.turned() if self.h < self.b else self

    def turned(self) -> Self:
        return replace(self, h=self.b, b=self.h, name=re.sub(r"^(\D+)([^x]+)x([^x]+)x", r"\1\3x\2x", self.name))

    def resized(self, h: float, b: float, t: float) -> Self:
        return replace(self, h=h, b=b, t=t, name="")

    def __str__(self) -> str:
        return self.name or f"{self.shape} {'x'.join(map(plain, self.sizes))}"


class Rect(Section):
    """Solid concrete."""


class Designation(Section):
    """A name that has yet to be found in a catalogue."""


class Tube(Section):
    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.h, self.b, self.t) if self.shape == "RHS" else (self.h, self.t)

    @property
    def product(self) -> object:
        return self.upright().name if self.name else (self.circular, max(self.h, self.b), min(self.h, self.b), self.t)


def _listed(label: str, meaning: str) -> Any:
    return key(Number(1e-3, 1e10), label, meaning, None, default_text="from the sizes")


@dataclass(frozen=True, kw_only=True)
class Properties:
    """Those tabulated for an I section. One that is left out is worked out from the sizes."""

    r_mm: float | None = key(
        Number(0, 100), "Fillet r", "Root radius; giving it, even as 0, makes the section rolled", None
    )
    A_cm2: float | None = _listed("A", "Area")
    Ix_cm4: float | None = _listed("Ix", "Inertia about x")
    Iy_cm4: float | None = _listed("Iy", "Inertia about y")
    Wx_cm3: float | None = _listed("Wx", "Elastic modulus about x")
    Wy_cm3: float | None = _listed("Wy", "Elastic modulus about y")
    Zx_cm3: float | None = _listed("Zx", "Plastic modulus about x")
    Zy_cm3: float | None = _listed("Zy", "Plastic modulus about y")
    rx_cm: float | None = _listed("rx", "Radius of gyration about x")
    ry_cm: float | None = _listed("ry", "Radius of gyration about y")
    J_cm4: float | None = _listed("J", "Torsion constant")
    Cw_cm6: float | None = _listed("Cw", "Warping constant")
    mass_kg_m: float | None = _listed("Mass", "Nominal mass, which prices it")

    def over(self, others: "Properties") -> "Properties":
        """These where they are given, and else the others."""
        given = {name: getattr(self, name) for name in PROPERTY_NAMES if getattr(self, name) is not None}
        return replace(others, **given)


PROPERTY_NAMES = tuple(field.name for field in fields(Properties))


@dataclass(frozen=True)
class IShape(Section):
    """Doubly symmetric. Given by its plates alone, it is welded."""

    tw: float = 0.0
    listed: Properties = field(default_factory=Properties, repr=False)

    @property
    def sizes(self) -> tuple[float, ...]:
        return self.h, self.b, self.tw, self.t

    def upright(self) -> Self:
        return self

    def resized(self, h: float, b: float, t: float) -> Self:
        return replace(super().resized(h, b, t), listed=Properties())


def _check_sizes(sides: tuple[float, ...], walls: tuple[float, ...]) -> None:
    for what, sizes, (least, most) in (("side", sides, SIDE_MM), ("wall", walls, WALL_MM)):
        for size in sizes:
            if not least <= size <= most:
                raise InputError(f"a {what} must be from {plain(least)} to {plain(most)} mm, not {plain(size)}")


def tube(shape: str, h: float, b: float, t: float, name: str = "") -> Tube:
    """A tube that could be made; otherwise InputError."""
    if shape != "RHS" and h != b:
        raise InputError(f"the sides of a {shape} are equal, not {plain(h)} and {plain(b)}: is it an RHS?")
    _check_sizes((h, b), (t,))
    if 2 * t >= min(h, b):
        raise InputError(f"a wall of {plain(t)} mm leaves no core in a tube {plain(min(h, b))} mm across")
    return Tube(shape, h, b, t, name)


def i_shape(d: float, bf: float, tw: float, tf: float) -> IShape:
    _check_sizes((d, bf), (tw, tf))
    if 3 * tf > d or 2 * tw > bf:
        raise InputError("these plates make no I: give depth x flange width x web x flange thickness")
    if bf > 1.5 * d:
        raise InputError("x must be the major axis of an I: give its depth first")
    return IShape("I", d, bf, tf, tw=tw)


def rect(h: float, b: float) -> Rect:
    if min(h, b) < 100:
        raise InputError(f"the sides of a RECT are in mm, and at least 100: not {plain(min(h, b))}")
    _check_sizes((h, b), ())
    return Rect("RECT", h, b, 0.0)


def check_radii(section: Section, outer: float, inner: float) -> None:
    side = min(section.h, section.b)
    if 2 * outer > side or 2 * inner > side - 2 * section.t:
        raise InputError(f"radii of {plain(outer)} and {plain(inner)} mm do not fit in {section}")
    # Across the corner's diagonal, the wall is √2·t − (√2 − 1)(outer − inner) thick.
    if 2**0.5 * section.t - (2**0.5 - 1) * (outer - inner) < section.t / 2:
        raise InputError(f"radii of {plain(outer)} and {plain(inner)} mm cut away the corners of {section}")


def parse_section(text: str) -> Section:
    """As people type it."""
    typed = " ".join(text.casefold().split())
    shape, sizes = "", ""
    if match := _SHAPE_FIRST.fullmatch(typed):
        shape, sizes = match.groups()
    elif match := _SHAPE_LAST.fullmatch(typed):
        sizes, shape = match.groups()
    match shape.upper(), [float(size.replace(",", ".")) for size in re.findall(_SIZE, sizes)]:
        case "CHS" | "SHS" as shape, [side, t]:
            return tube(shape, side, side, t)
        case "SHS" | "RHS" as shape, [h, b, t]:
            return tube(shape, h, b, t)
        case "I", [d, bf, tw, tf]:
            return i_shape(d, bf, tw, tf)
        case "RECT", [h, b]:
            return rect(h, b)
    if re.match(r"(?!chs|shs|rhs|rect|i\b|[øφ])[^\W\d_]", typed) and len(typed) < 60:
        return Designation("", 0, 0, 0, text.strip())
    raise InputError(f"cannot read {quoted(text)} as a section: write it like {_EXAMPLES}")


def designation_key(name: str) -> str:
    """The same for W150x13.0 and w 150 × 13, for HE 200 B and HEB200, and for HSS5 1/2x3x1/4 with a hyphen."""
    text = re.sub(r"(?<=\d) +(?=\d+/)", "-", name.casefold().replace("×", "x").replace(",", "."))
    text = re.sub(r"^he(\d+)([abm])$", r"he\2\1", text.replace(" ", "").removesuffix("(h)"))
    return re.sub(r"\d*\.\d+", lambda number: plain(float(number[0])), text)


class SectionName(Kind):
    def read(self, raw: Raw) -> Section:
        if not isinstance(raw, str):
            raise self.refuse(raw)
        return parse_section(raw)

    def describe(self) -> str:
        return f"a name like {_EXAMPLES}"

    def parse(self, text: str) -> Raw:
        return str(parse_section(text))
