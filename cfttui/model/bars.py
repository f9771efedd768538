"""Longitudinal bars."""

import re
from dataclasses import dataclass

from cfttui.model.errors import InputError
from cfttui.model.keys import Table, key
from cfttui.model.kinds import Number, Raw, Whole, parse_number, quoted
from cfttui.model.units import UnitSystem, plain

BAR_DIAMETER = Number(4, 60)
US_SIZES = {
    "3": 9.525,
    "4": 12.7,
    "5": 15.875,
    "6": 19.05,
    "7": 22.225,
    "8": 25.4,
    "9": 28.65,
    "10": 32.26,
    "11": 35.81,
}
"""Diameters in mm, by bar number."""

_TYPED = re.compile(r"(\d+)\s*(?:(?:x|×|by)\s*(\d+)\s*)?([ø⌀φd@#]|of)\s*([\d.,]+)\s*(?:mm)?", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class Bars:
    """Evenly spaced bars: `count` in a circle, or so many along each face, sharing the corners."""

    count: int = key(Whole(3, 100), "Bars", "How many, in a circular section", 0)
    along_b: int = key(Whole(2, 30), "Along b", "Bars on each face of width b, corners included", 0)
    along_h: int = key(Whole(2, 30), "Along h", "Bars on each face of depth h, corners included", 0)
    diameter_mm: float = key(BAR_DIAMETER, "Diameter", "The bars' diameter")

    def __post_init__(self) -> None:
        given = (bool(self.count), bool(self.along_b), bool(self.along_h))
        if given not in ((True, False, False), (False, True, True)):
            raise InputError("give either count (in a circle) or both along_b and along_h")

    @property
    def total(self) -> int:
        return self.count or 2 * (self.along_b + self.along_h) - 4

    def size(self, system: UnitSystem = "SI") -> str:
        if system == "US":
            for number, diameter in US_SIZES.items():
                if abs(diameter - self.diameter_mm) < 0.01:
                    return f"#{number}"
        return f"ø{plain(self.diameter_mm)}"

    def label(self, system: UnitSystem = "SI") -> str:
        layout = self.count or f"{self.along_b}x{self.along_h}"
        return f"{layout} {self.size(system)}"

    def __str__(self) -> str:
        return self.label()


@dataclass(frozen=True, kw_only=True)
class BarGroup:
    """Bars of one size at a face of a beam, in as many layers as they need."""

    count: int = key(Whole(1, 60), "Bars", "How many")
    diameter_mm: float = key(BAR_DIAMETER, "Diameter", "The bars' diameter")

    def __str__(self) -> str:
        return f"{self.count} ø{plain(self.diameter_mm)}"


@dataclass(frozen=True, kw_only=True)
class Stirrups:
    diameter_mm: float = key(BAR_DIAMETER, "Diameter", "The stirrups' diameter")
    spacing_mm: float = key(Number(20, 1000), "Spacing", "Along the whole member")

    def __str__(self) -> str:
        return f"ø{plain(self.diameter_mm)} at {plain(self.spacing_mm)}"


class BarLayout(Table[Bars | BarGroup | Stirrups]):
    """Bars are a table in the file, and one short phrase in a form."""

    def parse(self, text: str) -> Raw:
        match = _TYPED.fullmatch(text.strip().casefold())
        if not match and self.of is BarGroup:
            raise InputError(f'write "3 d16": how many, and their diameter in mm, not {quoted(text)}')
        if not match:
            raise InputError(f'write "6 d12.5" in a circle or "3x4 d16" (along b x along h), not {quoted(text)}')
        first, second, mark, diameter = match.groups()
        if mark == "#":
            if diameter not in US_SIZES:
                raise InputError(f"#{diameter} is not a bar size")
            diameter = plain(US_SIZES[diameter])
        layout = {"along_b": first, "along_h": second} if second else {"count": first}
        return {name: parse_number(typed) for name, typed in {**layout, "diameter_mm": diameter}.items()}

    def show(self, raw: Raw) -> str:
        return str(self.read(raw)).replace("ø", "d")


class StirrupLayout(BarLayout):
    def parse(self, text: str) -> Raw:
        if not (match := re.fullmatch(r"[ø⌀φd]?\s*([\d.,]+)\s*(?:at|@|c/)\s*([\d.,]+)", text.strip().casefold())):
            raise InputError(f'write "d5 at 150", in mm, not {quoted(text)}')
        return {"diameter_mm": parse_number(match[1]), "spacing_mm": parse_number(match[2])}
