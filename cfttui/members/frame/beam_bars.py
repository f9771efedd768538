"""The cheapest bars for beams of given sections, among those that a site would accept."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.codes.checks import binding_values
from cfttui.codes.nbr6118.beam_takeoff import Takeoff, of_bars
from cfttui.codes.nbr6118.beams import BeamRules, Demand
from cfttui.codes.nbr6118.column_stirrups import CLOSEST, EASY_SPACING, SPACING_STEP
from cfttui.maths.arrays import Array, Index, Mask, Value
from cfttui.model.bars import BarGroup, Stirrups
from cfttui.model.prices import Rates
from cfttui.model.shapes import rect
from cfttui.model.structure import Sizing, Structure, StructureSearch
from cfttui.search import cost
from cfttui.search.constraints import passes, worst
from cfttui.sections.beam import HANGERS, BeamSections, Group
from cfttui.sections.family import Quantities

MOST_BARS = 20
BARS_PER_MM = 0.64
"""Of their diameter, the most bars in a group: 4 of 6.3 mm, 8 of 12.5. More would be fewer of the next size."""
STIRRUP_SIZES = np.array([5.0, 6.3, 8.0, 10.0, 12.5])
STOUT_HANGERS = (12.5, 16.0)
"""Two of these from end to end take some of the hogging, and can be cheaper than support bars with their anchorage."""
COMPRESSION_BARS = tuple(BarGroup(count=n, diameter_mm=size) for n, size in ((2, 10), (2, 16), (3, 20)))


def beam_rates(rates: Rates) -> Rates:
    return replace(rates, prices=replace(rates.prices, formwork_per_m2=rates.prices.beam_formwork_per_m2))


class Beams(NamedTuple):
    """Sections that need bars. Each serves some members: their arrays go by member, and then by section."""

    sizes: Array
    """Rows of h, b and fck."""
    demand: Demand
    is_member: Mask
    """False for one that only fills out the array."""
    least_stiffness: Array
    """Where it sags, and where it hogs."""

    def only(self, rows: Index) -> "Beams":
        demand = Demand(*(values[:, rows] for values in vars(self.demand).values()))
        return Beams(self.sizes[rows], demand, self.is_member[:, rows], self.least_stiffness[..., rows])


class BeamDesigner:
    """In each section the stirrups' size is chosen, then the span bars, and then those at the top.

    Its arrays go by member, section and group of bars.
    """

    def __init__(self, given: Structure, search: StructureSearch, rates: Rates) -> None:
        self.given, self.rates = given, beam_rates(rates)
        sizes = search.bar_diameters_mm
        most = {size: MOST_BARS if size == max(sizes) else max(2, int(BARS_PER_MM * size)) for size in sizes}
        pairs = [(count, size) for count in range(2, MOST_BARS + 1) for size in sizes if count <= most[size]]
        self.span = Group(*np.array(pairs, dtype=float).T)
        self._support = [(0, 0), *((1, size) for size in sizes), *pairs]
        self._stout = [size for size in STOUT_HANGERS if size in sizes]
        self._over_support = {top: self._top_and_support(top) for top in (HANGERS, *COMPRESSION_BARS)}

    def _top_and_support(self, top: BarGroup) -> tuple[Group, Group]:
        """Every pair on offer, given the least top bars."""
        rows = [(top.count, top.diameter_mm, *support) for support in self._support]
        for size in self._stout if top is HANGERS else ():
            rows += [(2, size, count, own) for count, own in self._support if count == 0 or own in self._stout]
        columns = np.array(rows, dtype=float).T
        return Group(*columns[:2]), Group(*columns[2:])

    def shell_costs(self, beams: Beams) -> Array:
        """Of the concrete and formwork; infinite where no bars could make a section pass."""
        bare = self._rules(beams, HANGERS, STIRRUP_SIZES[0])
        return self._cost(beams, bare, [Takeoff(bare).shell()], binding_values(bare.section_limits()))[:, 0]

    def cheapest(self, beams: Beams) -> tuple[list[Sizing | None], Array]:
        """For each section, with its cost. Compression bars are tried only where hangers will not do."""
        found: list[Sizing | None] = [None] * len(beams.sizes)
        costs = np.full(len(found), np.inf)
        rows = np.arange(len(found))
        for top in (HANGERS, *COMPRESSION_BARS):
            sections, costs[rows] = self._reinforced(beams.only(rows), top)
            for position in np.flatnonzero(np.isfinite(costs[rows])):
                found[rows[position]] = _sizing(sections, int(position))
            rows = rows[np.isinf(costs[rows])]
            if top is HANGERS and rows.size:
                rows = rows[np.isfinite(self.shell_costs(beams.only(rows)))]
            if not rows.size:
                break
        return found, costs

    def _rules(self, beams: Beams, top: BarGroup, stirrup: Value) -> BeamRules:
        h, b, fck = beams.sizes.T[..., None]
        demand = Demand(*(values[..., None] for values in vars(beams.demand).values()))
        sections = BeamSections(h, b, fck, self.span, Group.of(None), Group.of(top), stirrup, 0)
        return BeamRules(self.given, sections, demand)

    def _cost(self, beams: Beams, rules: BeamRules, used: Iterable[Quantities], demands: Iterable[Value]) -> Array:
        """By section and group of bars; infinite where a check fails."""
        total = np.asarray(sum(cost.money(each, rules.s.fck, self.rates).total for each in used))
        passing = passes(worst([0 * total, *demands])).all(axis=0)
        return np.where(passing, (total * beams.is_member[..., None]).sum(axis=0), np.inf)

    def _stirrup_sizes(self, beams: Beams, top: BarGroup) -> Array:
        """The thinnest that need not stand close, with two layers of middling bars; or else the thickest allowed."""
        rules = self._rules(beams, top, STIRRUP_SIZES)
        rules = replace(rules, s=replace(rules.s, span=Group(3.0, 16.0)))
        allowed = rules.s.b >= 10 * STIRRUP_SIZES
        will_do = np.min(rules.spacing_for_shear, axis=0) >= EASY_SPACING
        return STIRRUP_SIZES[np.minimum((~will_do).sum(axis=1), np.maximum(allowed.sum(axis=1), 1) - 1), None]

    def _reinforced(self, beams: Beams, top: BarGroup) -> tuple[BeamSections, Array]:
        def chosen(groups: Group, costs: Array) -> Group:
            return Group(*(np.take(values, costs.argmin(axis=1))[:, None] for values in groups))

        where_sagging, where_hogging = beams.least_stiffness[..., None]
        rules = self._rules(beams, top, self._stirrup_sizes(beams, top))
        needs = [where_sagging / rules.sagging_stiffness] if where_sagging.any() else []
        span_bars = of_bars(self.span, Takeoff(rules).span_bar_length)
        costs = self._cost(beams, rules, [span_bars], binding_values([*rules.in_span.ratios, rules.anchored()]) + needs)
        has_span_bars = np.isfinite(costs.min(axis=1))

        tops, supports = self._over_support[top]
        rules = replace(rules, s=replace(rules.s, span=chosen(self.span, costs), top=tops, support=supports))
        spacing = np.floor(np.min(rules.widest_spacing, axis=0) / SPACING_STEP + 1e-9) * SPACING_STEP
        rules = replace(rules, s=replace(rules.s, spacing=np.maximum(spacing, CLOSEST)))
        needs = [where_hogging / rules.hogging_stiffness] if where_hogging.any() else []
        costs = self._cost(beams, rules, Takeoff(rules).quantities(), binding_values(rules.ratios()) + needs)
        spacing = np.take_along_axis(np.asarray(rules.s.spacing), costs.argmin(axis=1)[:, None], axis=1)
        sections = replace(rules.s, top=chosen(tops, costs), support=chosen(supports, costs), spacing=spacing)
        return sections, np.where(has_span_bars, costs.min(axis=1), np.inf)


def _sizing(s: BeamSections, row: int) -> Sizing:
    def at(values: Value) -> float:
        return float(np.asarray(values).item(row))

    def group(bars: Group) -> BarGroup | None:
        return BarGroup(count=int(at(bars.number)), diameter_mm=at(bars.diameter)) if at(bars.number) else None

    return Sizing(
        section=rect(at(s.h), at(s.b)),
        fck_MPa=at(s.fck),
        span_bars=group(s.span),
        support_bars=group(s.support),
        top_bars=None if group(s.top) == HANGERS else group(s.top),
        stirrups=Stirrups(diameter_mm=at(s.stirrup), spacing_mm=at(s.spacing)),
    )
