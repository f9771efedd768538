"""Defaults that can be unsafe. A column is checked again without each, and warns only if that would fail it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from cfttui.codes.combinations import combine
from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import Doubt
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.notice import Notice, notice
from cfttui.search.problem import passes, worst
from cfttui.sections.families import FAMILIES


def doubts_about(column: Column, designs: Sequence[Design], resistance: Any, forces: Forces) -> list[list[Notice]]:
    """For each design, the warnings that it gets if it passes. `resistance` is that of the designs."""
    standard = standard_for(column)
    found: list[list[Notice]] = [[] for _ in designs]
    for doubt in (*standard.doubts(column), *_of_modulus(column), *_of_live_actions(column)):
        variant = doubt.otherwise
        changed = list(map(doubt.redesign, designs)) if doubt.redesign else designs
        if doubt.redesign and changed == list(designs):
            continue
        limits, resisted = [], resistance
        if doubt.redesign or variant.materials != column.materials:
            sections = FAMILIES[column.type].sections(changed, column.products, column.detailing)
            resisted = standard.resist(sections, variant.materials)
            limits = [each.value for each in standard.limits(resisted) if each.check.kind == "limit"]
        loading = forces if variant.loads is column.loads else Forces.of(variant)
        ratios = standard.assess(resisted, variant, loading.times(doubt.load_share)).ratios
        strengths = [each.value for each in ratios if each.check.kind == "strength"]
        greatest = worst([np.zeros((1, len(designs))), *limits, *strengths])
        for row in np.flatnonzero(~passes(greatest.max(axis=0))):
            found[row].append(doubt.warning)
    return found


def _of_modulus(column: Column) -> Iterator[Doubt]:
    """An Ec is easily left behind when fck is changed by hand."""
    if column.Ec_holds_fck:
        warning = notice("It passes only with the Ec given, which is above the code's for this fck.")
        yield Doubt(replace(column, Ec_MPa=None), warning)


def _of_live_actions(column: Column) -> Iterator[Doubt]:
    factors = standard_for(column).edition.load_factors
    variable = [action for action in column.actions if action.kind != "permanent"]
    unstated = [action.name for action in variable if action.kind == "live" and action.psi0 is None]
    if unstated and len(variable) > 1 and not factors.live_together:
        highest = replace(factors, psi0={**factors.psi0, "live": factors.stores_psi0}, live_together=True)
        template = "It passes only with ψ0 = {0} for {1}. Give psi0: stores take {2}, and parts of one live load, 1."
        warning = notice(template, factors.psi0["live"], ", ".join(unstated), factors.stores_psi0)
        yield Doubt(replace(column, loads=combine(column.actions, highest)), warning)
