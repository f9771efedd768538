"""Defaults that can be unsafe. A column is checked again without each, and warns only if that would fail it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from cfttui.codes.combinations import LoadFactors, combine
from cfttui.codes.member import Forces
from cfttui.codes.registry import resistance_of, standard_for
from cfttui.codes.standard import Doubt, Resistance
from cfttui.maths.arrays import Index
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.loads import Action
from cfttui.model.notice import Notice, notice
from cfttui.search.constraints import passes, worst


def doubts_about(
    column: Column, designs: Sequence[Design], resistance: Resistance, forces: Forces
) -> list[list[Notice]]:
    """For each design, the warnings that it gets if it passes. `resistance` is that of the designs."""
    doubts = [*standard_for(column).doubts(column), *_of_modulus(column), *_of_live_actions(column), *_of_winds(column)]
    found: list[list[Notice]] = [[] for _ in designs]
    for doubt in doubts:
        for row in _failing(column, designs, resistance, forces, [doubt]):
            found[row].append(doubt.warning)
    if len(doubts) > 1 and not all(found):
        keys = ", ".join(doubt.key for doubt in doubts)
        for row in _failing(column, designs, resistance, forces, doubts):
            if not found[row]:
                found[row].append(notice("It passes only on several assumptions at once: check {0}.", keys))
    return found


def _failing(
    column: Column, designs: Sequence[Design], resistance: Resistance, forces: Forces, doubts: Sequence[Doubt]
) -> Index:
    """The designs that fail if all of these doubts come true."""
    variant, changed, limits = column, list(designs), []
    for doubt in doubts:
        variant = doubt.otherwise(variant)
        changed = [doubt.redesign(design) for design in changed]
    is_redesigned = changed != list(designs)
    if variant is column and not is_redesigned:
        return np.zeros(0, dtype=int)
    if is_redesigned or variant.materials != column.materials:
        resistance = resistance_of(variant, changed)
        limits = [each.value for each in resistance.limits() if each.check.kind == "limit"]
    loading = forces if variant.loads is column.loads else Forces.of(variant)
    ratios = resistance.assess(variant, loading.times(min(doubt.load_share for doubt in doubts))).ratios
    strengths = [each.value for each in ratios if each.check.kind == "strength"]
    return np.flatnonzero(~passes(worst([np.zeros((1, len(designs))), *limits, *strengths]).max(axis=0)))


def _of_modulus(column: Column) -> Iterator[Doubt]:
    """An Ec is easily left behind when fck is changed by hand."""
    if column.Ec_holds_fck:
        warning = notice("It passes only with the Ec given, which is above the code's for this fck.")
        yield Doubt("Ec_MPa", warning, lambda column: replace(column, Ec_is_borrowed=True))


def _of_live_actions(column: Column) -> Iterator[Doubt]:
    factors = standard_for(column).edition.load_factors
    variable = [action for action in column.actions if action.kind != "permanent"]
    live = [action for action in variable if action.kind == "live"]
    unstated = [action.name for action in live if action.psi0 is None]
    if factors.live_together:
        apart = [action.name for action in live if factors.stands_apart(action)]
        if apart and len(live) > 1:
            template = "It passes only if a low psi0 marks a roof's load, which never leads with the floors: check {0}."
            as_one = [replace(action, psi0=None) if action in live else action for action in column.actions]
            yield Doubt("psi0", notice(template, ", ".join(apart)), _also_under(as_one, factors))
    elif len(variable) > 1 and unstated:
        highest = replace(factors, psi0={**factors.psi0, "live": factors.stores_psi0}, live_together=True)
        template = "It passes only with ψ0 = {0} for {1}. Give psi0: stores take {2}, and parts of one live load, 1."
        warning = notice(template, factors.psi0["live"], ", ".join(unstated), factors.stores_psi0)
        yield Doubt("psi0", warning, _also_under(column.actions, highest))


def _of_winds(column: Column) -> Iterator[Doubt]:
    """One with only N and one with only moments may be halves of the same wind."""
    winds = [action for action in column.actions if action.kind == "wind"]
    pushing = next((wind for wind in winds if wind.N_kN and not wind.has_moment), None)
    bending = next((wind for wind in winds if wind.has_moment and not wind.N_kN), None)
    if pushing and bending:
        template = "It passes only if winds {0} and {1} never act together. If they are one, give them as one action."
        as_one = [replace(each, N_kN=pushing.N_kN) if each is bending else each for each in column.actions]
        also = _also_under(as_one, standard_for(column).edition.load_factors)
        yield Doubt("actions", notice(template, pushing.name, bending.name), also)


def _also_under(actions: Sequence[Action], factors: LoadFactors) -> Callable[[Column], Column]:
    """Adds the combinations of these actions to a column's loads."""
    return lambda column: replace(column, loads=(*column.loads, *combine(actions, factors)))
