"""Units as force tables spell them, each with its size in kN, m or kN·m."""

from typing import Literal

from cfttui.model.kinds import squeezed
from cfttui.model.units import FOOT, INCH, KIP, KN, M

Dimension = Literal["force", "length", "moment"]
DIMENSIONS: tuple[Dimension, ...] = ("force", "length", "moment")

_KGF = 9.80665 / KN
_METRIC_FORCES = {"N": 1e-3, "daN": 1e-2, "kN": 1.0, "MN": 1e3, "kgf": _KGF, "tf": 1e3 * _KGF}
FORCE_UNITS = {**_METRIC_FORCES, "lb": KIP / KN / 1e3, "kip": KIP / KN}
LENGTH_UNITS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": INCH / M, "ft": FOOT / M}

_SYNONYMS = {"kg": "kgf", "tonf": "tf", "tonnef": "tf", "mton": "tf", "lbf": "lb", "lbs": "lb", "kips": "kip"}
_FORCES = {name.casefold(): size for name, size in FORCE_UNITS.items()}
_FORCES |= {synonym: FORCE_UNITS[name] for synonym, name in _SYNONYMS.items()}
_LENGTH_WORDS = {
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "m": ("metre", "metres", "meter", "meters", "metro", "metros"),
    "in": ("inch", "inches"),
    "ft": ("foot", "feet"),
}
_SIZES: dict[Dimension, dict[str, float]] = {
    "force": _FORCES,
    "length": LENGTH_UNITS | {word: LENGTH_UNITS[name] for name, words in _LENGTH_WORDS.items() for word in words},
    "moment": {
        **{force + arm: size * LENGTH_UNITS[arm] for force, size in _FORCES.items() for arm in LENGTH_UNITS},
        **{arm + force: _FORCES[force] * LENGTH_UNITS[arm] for force in ("lb", "kip", "kips") for arm in ("in", "ft")},
    },
}
_TONS = {ton + arm for ton in ("t", "ton", "tons") for arm in ("", *LENGTH_UNITS)}


def size_of(unit: str, dimension: Dimension) -> float | None:
    return _SIZES[dimension].get(squeezed(unit))


def is_some_ton(unit: str) -> bool:
    """A plain "ton" may be metric, short or long, so it does not settle the unit."""
    return squeezed(unit) in _TONS


def as_metric_tons(unit: str) -> str:
    """Of a unit that `is_some_ton`: t·m gives tf·m."""
    arm = squeezed(unit).removeprefix("tons").removeprefix("ton").removeprefix("t")
    return f"tf·{arm}" if arm else "tf"


def is_unit(text: str, dimension: Dimension) -> bool:
    return size_of(text, dimension) is not None or (dimension != "length" and is_some_ton(text))
