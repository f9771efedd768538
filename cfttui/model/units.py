"""Units. Inside the program they are N, mm and MPa; these convert at the edges."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

M = 1e3
KN = 1e3
KNM = 1e6
INCH = 25.4
FOOT = 12 * INCH
KIP = 4448.2216152605
KSI = KIP / INCH**2
POUND = 0.45359237

STEEL_DENSITY = 7850e-9
"""kg/mm³."""

UnitSystem = Literal["SI", "US"]
SYSTEMS: tuple[UnitSystem, ...] = ("SI", "US")


@dataclass(frozen=True)
class Unit:
    """A unit as shown (`label`) and as it ends a key (`suffix`), with its size in the program's units."""

    label: str
    size: float
    suffix: str = ""


_PAIRS = (
    (Unit("", 1), Unit("", 1)),
    (Unit("m", M, "_m"), Unit("ft", FOOT, "_ft")),
    (Unit("mm", 1, "_mm"), Unit("in", INCH, "_in")),
    (Unit("MPa", 1, "_MPa"), Unit("ksi", KSI, "_ksi")),
    (Unit("kN", KN, "_kN"), Unit("kip", KIP, "_kip")),
    (Unit("kN·m", KNM, "_kNm"), Unit("kip·ft", KIP * FOOT, "_kipft")),
    (Unit("kN·m²", KN * M**2), Unit("kip·in²", KIP * INCH**2)),
    (Unit("kN·m³", KN * M**3), Unit("kip·in³", KIP * INCH**3)),
    (Unit("N/mm", 1), Unit("kip/in", KIP / INCH)),
    (Unit("kN/m", 1, "_kN_m"), Unit("kip/ft", KIP / FOOT, "_kip_ft")),
    (Unit("mm²", 1, "_mm2"), Unit("in²", INCH**2, "_in2")),
    (Unit("mm³", 1), Unit("in³", INCH**3)),
    (Unit("mm⁴", 1), Unit("in⁴", INCH**4)),
    (Unit("mm⁶", 1), Unit("in⁶", INCH**6)),
    (Unit("cm", 10, "_cm"), Unit("in", INCH, "_in")),
    (Unit("cm²", 10**2, "_cm2"), Unit("in²", INCH**2, "_in2")),
    (Unit("cm³", 10**3, "_cm3"), Unit("in³", INCH**3, "_in3")),
    (Unit("cm⁴", 10**4, "_cm4"), Unit("in⁴", INCH**4, "_in4")),
    (Unit("cm⁶", 10**6, "_cm6"), Unit("in⁶", INCH**6, "_in6")),
    (Unit("m²", 1), Unit("ft²", 0.3048**2)),
    (Unit("kg", 1), Unit("lb", POUND)),
    (Unit("kg/m", 1, "_kg_m"), Unit("lb/ft", POUND / 0.3048, "_lb_ft")),
    (Unit("/m", 1, "_per_m"), Unit("/ft", 1 / 0.3048, "_per_ft")),
    (Unit("m³", 1), Unit("yd³", 0.9144**3)),
)
_BY_LABEL = {pair[0].label: pair for pair in _PAIRS}


def unit(label: str, system: UnitSystem = "SI") -> Unit:
    """The unit that stands for the SI `label` in a system."""
    si, us = _BY_LABEL[label]
    return us if system == "US" else si


@cache
def unit_of_key(key: str) -> str:
    """The SI label that a key's ending names: `N_kN` gives "kN"."""
    fitting = (si for si, _ in _PAIRS if key.endswith(si.suffix))
    return max(fitting, key=lambda si: len(si.suffix)).label


def key_in(system: UnitSystem, key: str) -> str:
    """An SI key as a system spells it: `length_m` is `length_ft` in US units."""
    label = unit_of_key(key)
    return key.removesuffix(unit(label).suffix) + unit(label, system).suffix


def plain(number: float) -> str:
    """A number as one would type it: 30, 12.5, 323.8."""
    return f"{number:.12g}"


def rounded(number: float, figures: int = 4) -> str:
    """At least this many significant figures, with no exponent until the number is very long."""
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    if abs(number) < 1e-15:
        return "0"
    if not 1e-4 <= abs(number) < 1e7:
        mantissa, exponent = f"{number:.{figures - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def shown(value: float, label: str, system: UnitSystem = "SI", figures: int = 4) -> str:
    """A value in the program's units, converted and followed by its unit."""
    target = unit(label, system)
    return f"{rounded(value / target.size, figures)} {target.label}".rstrip()
