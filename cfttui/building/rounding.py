"""A design that keeps every rule, from a set of products and a first guess at the classes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from cfttui.building.chains import cheapest_profile
from cfttui.building.choices import UNCOUNTED, Choices, Pick
from cfttui.maths.arrays import Index

MOST_ROUNDS = 6


def highest_profile(choices: Choices) -> Index:
    return cheapest_profile(np.where(choices.classes, -np.arange(choices.classes.shape[1], dtype=float), np.inf))[1]


def design_from(choices: Choices, products: Collection[int], profile: Index, fine: float) -> Pick | None:
    """The best outlines for the classes, and the best classes for the outlines, by turns.

    A column that fails is fined, so that a poor start can still find its way. None if any is left failing.
    """
    offered = np.isin(choices.product, [UNCOUNTED, *products])
    if not offered.any():
        return None
    choices = choices.only(offered)
    choices = replace(choices, own_costs=np.minimum(choices.own_costs, fine))
    cells, units = np.arange(len(choices.cell_unit)), np.arange(len(choices.own_costs))
    best = None
    for _ in range(MOST_ROUNDS):
        costs = choices.by_unit(np.minimum(choices.costs[profile[choices.cell_level], cells], fine))
        if (sizes := choices.stacking.buildable(choices.by_size(costs))) is None:
            break
        outlines, before = choices.cheapest_of(sizes, costs), profile
        by_class = np.minimum(choices.costs[:, cells, outlines[choices.cell_unit]], fine)
        of_cells, profile = cheapest_profile(choices.by_level(by_class))
        cost = of_cells + float(choices.own_costs[units, outlines].sum())
        if best and cost >= best.cost:
            break
        best = Pick(cost, choices.numbers[outlines], profile)
        if np.array_equal(before, profile):
            break
    return best if best and best.cost < fine else None
