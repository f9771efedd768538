"""The sections and classes that a search can give a part, and the cheapest beam among them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.codes.checks import Ratio
from cfttui.codes.nbr6118.beam_takeoff import Takeoff, of_bars
from cfttui.codes.nbr6118.beams import BeamRules, Demand
from cfttui.maths.arrays import Array, Value, take
from cfttui.members.frame.layout import Layout
from cfttui.model.bars import BarGroup, Stirrups
from cfttui.model.frame import Frame
from cfttui.model.prices import Rates
from cfttui.model.search import Range
from cfttui.model.shapes import rect
from cfttui.model.structure import Part, Sizing
from cfttui.search import cost
from cfttui.search.constraints import passes, worst
from cfttui.sections.beam import HANGERS, BeamSections, Group
from cfttui.sections.family import Quantities

MOST_BARS = 20
STIRRUP_SIZES = (5.0, 6.3, 8.0, 10.0)
COMPRESSION_BARS = tuple(BarGroup(count=n, diameter_mm=size) for n, size in ((2, 10), (2, 16), (3, 20)))
SPACING_STEP = 10.0
_AT_ONCE = 400


class Choices(NamedTuple):
    """For one part."""

    h: Sequence[float]
    b: Sequence[float]
    fck: Sequence[float]


def choices_for(layout: Layout, part: Part, rates: Rates) -> Choices:
    search, is_column = layout.frame.search, layout.role_of(part.name) == "column"

    def sides(name: str, bounds: Range) -> list[float]:
        if {name, "section"} & set(search.keep):
            return [getattr(part.section, name)]
        first, last = math.ceil(bounds[0] / search.step_mm - 1e-9), math.floor(bounds[1] / search.step_mm + 1e-9)
        return [bounds[0]] if bounds[0] == bounds[1] else [round(n * search.step_mm, 3) for n in range(first, last + 1)]

    least, most = search.fck_MPa
    classes = [fck for fck in rates.prices.classes if least <= fck <= most]
    if part.fck_MPa and "fck" in search.keep:
        classes = [part.fck_MPa]
    elif not classes and least == most:
        classes = [least]
    return Choices(
        sides("h", search.column_h_mm if is_column else search.h_mm),
        sides("b", search.column_b_mm if is_column else search.b_mm),
        classes,
    )


def bare_part(name: str, h: float, b: float, fck: float) -> Part:
    return Part(name=name, section=rect(h, b), fck_MPa=fck)


def cheapest_beam(layout: Layout, name: str, choices: Choices, demand: Demand, rates: Rates) -> Part | None:
    found = BeamSearch(layout.frame, rates).cheapest(np.array(list(product(*choices))), demand)
    return Part(name=name, **vars(found)) if found else None


def beam_rates(rates: Rates) -> Rates:
    return replace(rates, prices=replace(rates.prices, formwork_per_m2=rates.prices.beam_formwork_per_m2))


class BeamSearch:
    """In each section, the cheapest span bars are chosen, and then the support bars.

    Arrays go by member, section and group of bars. The demand's go by member and section.
    """

    def __init__(self, given: Frame, rates: Rates) -> None:
        self.given, self.rates = given, beam_rates(rates)
        diameters = given.search.bar_diameters_mm
        pairs = list(product(range(2, MOST_BARS + 1), diameters))
        self.span = Group(*np.array(pairs, dtype=float).T)
        self.support = Group(*np.array([(0, 0), *((1, size) for size in diameters), *pairs], dtype=float).T)

    def cheapest(self, sections: Array, demand: Demand) -> Sizing | None:
        """`sections` has rows of h, b and fck."""
        demand = Demand(*(np.broadcast_to(v, (len(v), len(sections))).T[..., None] for v in vars(demand).values()))
        bare = self._rules(sections, demand, HANGERS, STIRRUP_SIZES[0])
        floors = self._cost(bare, [Takeoff(bare).shell()], bare.section_limits())[:, 0]
        least = np.inf
        best = None
        order = np.argsort(floors, kind="stable")
        for start in range(0, len(order), _AT_ONCE):
            rows = order[start : start + _AT_ONCE]
            # Heavier top bars and stirrups are tried only in the sections that need them.
            for top in (HANGERS, *COMPRESSION_BARS):
                tried = rows
                for stirrup in STIRRUP_SIZES:
                    tried = tried[floors[tried] < least]
                    if not tried.size:
                        break
                    rules, totals = self._reinforced(self._rules(sections[tried], take(demand, tried), top, stirrup))
                    if totals.min() < least:
                        least, best = totals.min(), _sizing(rules.s, int(totals.argmin()), top)
                    rows = np.setdiff1d(rows, tried[np.isfinite(totals)])
                    is_crowded = np.ravel(rules.s.spacing) < self.given.vibrator_mm + 2 * SPACING_STEP
                    tried = tried[np.isinf(totals) & is_crowded]
        return best

    def _rules(self, sections: Array, demand: Demand, top: BarGroup, stirrup: float) -> BeamRules:
        h, b, fck = sections.T[..., None]
        by_member = Demand(*(values.swapaxes(0, 1) for values in vars(demand).values()))
        candidates = BeamSections(h, b, fck, self.span, self.support, Group.of(top), stirrup, 0)
        return BeamRules(self.given, candidates, by_member)

    def _cost(self, rules: BeamRules, used: Iterable[Quantities], ratios: Iterable[Ratio]) -> Array:
        """By section and group of bars; infinite where a check fails."""
        total: Value = sum(cost.money(each, rules.s.fck, self.rates).total for each in used)
        demands = [0 * total, *(ratio.value for ratio in ratios if ratio.check.kind != "advice")]
        return np.asarray(np.where(passes(worst(demands)), total, np.inf).sum(axis=0), dtype=float)

    def _reinforced(self, rules: BeamRules) -> tuple[BeamRules, Array]:
        def chosen(groups: Group, costs: Array) -> Group:
            return Group(*(np.take(values, costs.argmin(axis=1))[:, None] for values in groups))

        anchored = replace(rules, s=replace(rules.s, support=Group.of(None))).anchored()
        span_bars = of_bars(self.span, Takeoff(rules).span_bar_length)
        costs = self._cost(rules, [span_bars], [*rules.in_span.ratios, anchored])
        rules = replace(rules, s=replace(rules.s, span=chosen(self.span, costs)))
        spacing = np.maximum(np.floor(np.min(rules.widest_spacing, axis=0) / SPACING_STEP), 2) * SPACING_STEP
        rules = replace(rules, s=replace(rules.s, spacing=spacing))
        costs = self._cost(rules, Takeoff(rules).quantities(), rules.ratios())
        spacing = np.take_along_axis(spacing, costs.argmin(axis=1)[:, None], axis=1)
        sections = replace(rules.s, support=chosen(self.support, costs), spacing=spacing)
        return replace(rules, s=sections), costs.min(axis=1)


def _sizing(s: BeamSections, row: int, top: BarGroup) -> Sizing:
    def at(values: Value) -> float:
        return float(np.take(values, row))

    def group(bars: Group) -> BarGroup | None:
        return BarGroup(count=int(at(bars.number)), diameter_mm=at(bars.diameter)) if at(bars.number) else None

    return Sizing(
        section=rect(at(s.h), at(s.b)),
        fck_MPa=at(s.fck),
        span_bars=group(s.span),
        support_bars=group(s.support),
        top_bars=None if top == HANGERS else top,
        stirrups=Stirrups(diameter_mm=float(s.stirrup), spacing_mm=at(s.spacing)),
    )
