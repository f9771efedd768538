"""What a metre of column costs in money, in carbon and in steel."""

from typing import Generic, NamedTuple, cast

import numpy as np

from cfttui.maths.arrays import V, Value
from cfttui.model.prices import ByClass, Prices, Rates
from cfttui.sections.family import Quantities


class ByMaterial(NamedTuple, Generic[V]):
    """Arrays for a batch, and plain numbers in a result."""

    steel: V
    bars: V
    concrete: V
    formwork: V
    stirrups: V
    ties: V
    coating: V
    labour: V
    """It goes by the piece, so a metre has none."""

    @property
    def total(self) -> V:
        return cast(V, sum(self))


def class_rate(rates: ByClass, fck: Value) -> Value:
    """Linear between classes, and that of the nearest class beyond them."""
    classes, values = np.array(rates).T
    return np.interp(fck, classes, values)


def bar_rate(prices: Prices, diameter: Value) -> Value:
    if not prices.rebar_by_diameter:
        return prices.rebar_per_kg
    sizes, rates = np.array(prices.rebar_by_diameter).T
    is_its_size = np.abs(np.subtract.outer(diameter, sizes)) < 0.01
    return np.where(is_its_size.any(axis=-1), rates[is_its_size.argmax(axis=-1)], prices.rebar_per_kg)


def amounts(used: Quantities) -> ByMaterial[Value]:
    """Of materials. Coating and labour count only where they are priced."""
    steel_kg = used.hollow_kg + used.rolled_kg
    bars_kg, stirrups_kg, ties_kg = used.rebar_kg, used.stirrups_kg, used.ties_kg
    return ByMaterial(steel_kg, bars_kg, used.concrete_m3, used.formwork_m2, stirrups_kg, ties_kg, 0.0, 0.0)


def money(used: Quantities, fck: Value, rates: Rates) -> ByMaterial[Value]:
    prices, stirrup_rate = rates.prices, bar_rate(rates.prices, used.stirrup_mm)
    return ByMaterial(
        np.where(np.isnan(used.listed_price), amounts(used).steel * prices.steel_per_kg, used.listed_price),
        used.rebar_kg * bar_rate(prices, used.bar_mm),
        used.concrete_m3 * class_rate(prices.concrete_per_m3, fck),
        used.formwork_m2 * prices.formwork_per_m2,
        used.stirrups_kg * stirrup_rate,
        used.ties_kg * stirrup_rate,
        used.coated_m2 * prices.coating_per_m2 if prices.coating_per_m2 else 0.0,
        0.0,
    )


def carbon(used: Quantities, fck: Value, rates: Rates) -> ByMaterial[Value]:
    factors = rates.carbon
    return ByMaterial(
        used.hollow_kg * factors.hollow_per_kg + used.rolled_kg * factors.rolled_per_kg,
        used.rebar_kg * factors.rebar_per_kg,
        used.concrete_m3 * class_rate(factors.concrete_per_m3, fck),
        0.0,
        used.stirrups_kg * factors.rebar_per_kg,
        used.ties_kg * factors.rebar_per_kg,
        0.0,
        0.0,
    )


def steel(used: Quantities, fck: Value, rates: Rates) -> ByMaterial[Value]:
    return amounts(used)._replace(concrete=np.zeros_like(fck), formwork=0.0)


OBJECTIVES = {"cost": money, "carbon": carbon, "steel": steel}
