"""What materials cost, in money and in carbon."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from cfttui.model.bars import BAR_DIAMETER
from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import key, scaled
from cfttui.model.kinds import Kind, Number, Raw, Text, parse_number
from cfttui.model.search import FCK
from cfttui.model.units import KSI, plain

ByClass = tuple[tuple[float, float], ...]
"""Pairs of fck and a rate, rising in fck."""

SAMPLE_CURRENCY = "BRL"
RATE = Number(0, 1e9)

_CLASSES = range(20, 95, 5)
# SINAPI, July 2017, as fitted to the tables of Lourenção (2019). Formwork is from SINAPI too, but of October 2021.
_SAMPLE_PRICES = (312, 324, 335, 346, 359, 403, 464, 525, 586, 648, 709, 770, 832, 893, 954)
# IStructE and ICE v3, stages A1-A3; extrapolated above C40.
_SAMPLE_CARBON = (269, 286, 317, 358, *range(382, 657, 25))

_CLASS_NAME = re.compile(r"c\s*(\d+(?:\.\d+)?)(?:/\d+)?|(\d+(?:\.\d+)?)\s*([kp]si)", re.IGNORECASE | re.ASCII)


def _by_class(rates: tuple[int, ...]) -> ByClass:
    return tuple((float(fck), float(rate)) for fck, rate in zip(_CLASSES, rates, strict=True))


class ClassRates(Kind):
    prefix = "C"
    example: ClassVar[Mapping[str, float]] = {"C25": 324, "C30": 335}

    def number(self, name: str) -> float:
        """The strength of a class named like C30, C30/37, 4ksi or 4000psi."""
        if not (match := _CLASS_NAME.fullmatch(name.strip())):
            raise InputError("is not a concrete class: name it like C30, or 4ksi")
        in_MPa, number, unit = match.groups()
        if in_MPa:
            return FCK.read(float(in_MPa))
        in_ksi = float(number) / 1000 if unit.lower() == "psi" else float(number)
        return FCK.read(scaled(in_ksi, KSI))

    def read(self, raw: Raw) -> ByClass:
        if not isinstance(raw, Mapping) or not raw:
            raise self.refuse(raw)
        rates: dict[float, float] = {}
        faults: list[Fault] = []
        for name, rate in raw.items():
            try:
                if (fck := self.number(name)) in rates:
                    raise InputError("is given twice")
                rates[fck] = RATE.read(rate)
            except InputError as error:
                faults += (fault.under(name) for fault in error.faults)
        raise_any(faults)
        return tuple(sorted(rates.items()))

    def describe(self) -> str:
        return f"a table like {{ {', '.join(f'{name} = {rate}' for name, rate in self.example.items())} }}"

    def parse(self, text: str) -> Raw:
        entries = [re.split(r"\s*[=:]\s*|\s+", part.strip()) for part in re.split(r";|,\s", text) if part.strip()]
        if any(len(entry) != 2 for entry in entries):
            raise InputError(f"write it like {self.show(self.example)}")
        return {
            self.prefix + name[1:] if name[:1].lower() == self.prefix.lower() else name: parse_number(rate)
            for name, rate in entries
        }

    def show(self, raw: Raw) -> str:
        if isinstance(raw, Mapping):
            return "; ".join(f"{name} {plain(rate)}" for name, rate in raw.items())
        return "; ".join(f"{self.prefix}{plain(round(fck, 2))} {plain(rate)}" for fck, rate in raw)


class SizeRates(ClassRates):
    prefix = "d"
    example: ClassVar[Mapping[str, float]] = {"d10": 15.9, "d16": 13.13}

    def number(self, name: str) -> float:
        if not (match := re.fullmatch(r"[dø]?(\d+(?:[._]\d+)?)", name.strip(), re.IGNORECASE)):
            raise InputError('is not a diameter: name it like d10, or "d12.5" in quotes')
        return BAR_DIAMETER.read(float(match[1].replace("_", ".")))


@dataclass(frozen=True, kw_only=True)
class Carbon:
    """Embodied carbon, in kgCO2e."""

    hollow_per_kg: float = key(RATE, "Tubes, per kg", "kgCO2e per kg of hollow section", 2.5)
    rolled_per_kg: float = key(RATE, "I sections, per kg", "kgCO2e per kg of I section", 1.55)
    rebar_per_kg: float = key(RATE, "Bars, per kg", "kgCO2e per kg of bars", 1.99)
    concrete_per_m3: ByClass = key(
        ClassRates(), "Concrete, per m³", "kgCO2e per m³, by class; linear between classes", _by_class(_SAMPLE_CARBON)
    )


@dataclass(frozen=True, kw_only=True)
class Prices:
    currency: str = key(Text(), "Currency", "Any but BRL must give every price that it uses", SAMPLE_CURRENCY)
    steel_per_kg: float = key(RATE, "Steel, per kg", "Price per kg of steel section", 6.0)
    rebar_per_kg: float = key(RATE, "Bars, per kg", "Price per kg of bars", 6.0)
    rebar_by_diameter: ByClass | None = key(
        SizeRates(), "Bars, by diameter", "Price per kg of bars of these diameters", None, default_text="as other bars"
    )
    concrete_per_m3: ByClass = key(
        ClassRates(), "Concrete, per m³", "Price per m³ of each class on offer", _by_class(_SAMPLE_PRICES)
    )
    formwork_per_m2: float = key(RATE, "Formwork, per m²", "Price per m² of a column's formwork", 43.54)
    beam_formwork_per_m2: float = key(RATE, "Beams' formwork", "Price per m² of a beam's formwork", 132.92)
    coating_per_m2: float = key(RATE, "Coating, per m²", "Price per m² of a tube's outside", 0.0)
    labour_per_piece: float = key(
        RATE, "Labour, per piece", "Price of each lift of a line, or of each column that is on no line", 0.0
    )
    given: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The keys that the project gives; the others are samples."""

    def unpriced(self, needed: Iterable[str]) -> list[Fault]:
        """The sample prices are in reais, and must never pass for another currency."""
        if self.currency.strip().upper() == SAMPLE_CURRENCY:
            return []
        cause = f"is missing: the built-in price is in {SAMPLE_CURRENCY}, not {self.currency}"
        return [Fault(cause, ("prices", name)) for name in dict.fromkeys(needed) if name not in self.given]

    @property
    def classes(self) -> tuple[float, ...]:
        return tuple(fck for fck, _ in self.concrete_per_m3)


@dataclass(frozen=True)
class Rates:
    """All that turns quantities into money and carbon."""

    prices: Prices = Prices()
    carbon: Carbon = Carbon()
