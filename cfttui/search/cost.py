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

    @property
    def total(self) -> V:
        return cast(V, sum(self))


def class_rate(rates: ByClass, fck: Value) -> Value:
    """Linear between classes, and that of the nearest class beyond them."""
    classes, values = np.array(rates).T
    return np.interp(fck, classes, values)


def bar_rate(prices: Prices, diameter: Value) -> Value:
    rate: Value = prices.rebar_per_kg
    for size, own in prices.rebar_by_diameter or ():
        rate = np.where(np.abs(np.asarray(diameter) - size) < 0.01, own, rate)
    return rate


def amounts(used: Quantities) -> ByMaterial[Value]:
    steel_kg = used.hollow_kg + used.rolled_kg
    return ByMaterial(steel_kg, used.rebar_kg, used.concrete_m3, used.formwork_m2, used.stirrups_kg, used.ties_kg)


def money(used: Quantities, fck: Value, rates: Rates) -> ByMaterial[Value]:
    prices = rates.prices
    return ByMaterial(
        np.where(np.isnan(used.listed_price), amounts(used).steel * prices.steel_per_kg, used.listed_price),
        used.rebar_kg * bar_rate(prices, used.bar_mm),
        used.concrete_m3 * class_rate(prices.concrete_per_m3, fck),
        used.formwork_m2 * prices.formwork_per_m2,
        used.stirrups_kg * bar_rate(prices, used.stirrup_mm),
        used.ties_kg * bar_rate(prices, used.stirrup_mm),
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
    )


def steel(used: Quantities, fck: Value, rates: Rates) -> ByMaterial[Value]:
    return amounts(used)._replace(concrete=np.zeros_like(fck), formwork=0.0)


OBJECTIVES = {"cost": money, "carbon": carbon, "steel": steel}
