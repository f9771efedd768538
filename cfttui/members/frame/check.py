"""Checking a beam or a frame, always under the forces of its own sections."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, field, replace
from typing import TypeVar

import numpy as np

from cfttui.analysis.frames import Mechanism
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.beam_takeoff import SKIN_FROM, Takeoff
from cfttui.codes.nbr6118.beams import ANCHORAGE, BeamRules, Demand
from cfttui.codes.nbr6118.frames import NON_SWAY
from cfttui.codes.nbr6118.service import SAG_LIMIT
from cfttui.codes.verdicts import CheckResult, Status, at_worst, worst_of_each
from cfttui.maths.arrays import Value
from cfttui.members.column.check import ColumnResult, check_designs
from cfttui.members.column.warnings import better_stirrups
from cfttui.members.frame.analysis import Analysis, analysed
from cfttui.members.frame.choices import Choices, beam_rates, cheapest_beam
from cfttui.members.frame.demands import Demands
from cfttui.members.frame.layout import Layout
from cfttui.members.result import NOTHING, Result, Totals
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.frame import Frame
from cfttui.model.notice import Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Structure
from cfttui.model.units import plain, rounded
from cfttui.search import cost, exact
from cfttui.search.cost import ByMaterial
from cfttui.search.problem import Problem, unwatched
from cfttui.search.stirrups import with_stirrups
from cfttui.sections.beam import BeamSections
from cfttui.sections.family import Quantities

SPANS_FOR_A_PAIR = 3
"""With fewer, two neighbouring spans are the whole floor."""


def summed(rows: Iterable[ByMaterial[float]]) -> ByMaterial[float]:
    return ByMaterial(*(float(sum(values)) for values in zip(NOTHING, *rows, strict=True)))


@dataclass(frozen=True, kw_only=True)
class TakeoffLine(Totals):
    """One thing that the beams of a part take, over all of them."""

    item: Quantities


@dataclass(frozen=True, kw_only=True)
class PartResult(Totals):
    """Its totals are for all of its members."""

    part: Part
    role: str
    members: tuple[str, ...]
    storey: int
    beams: BeamRules | None = field(default=None, compare=False, repr=False)
    takeoff: tuple[TakeoffLine, ...] = field(default=(), compare=False, repr=False)
    columns: tuple[ColumnResult, ...] = ()


@dataclass(frozen=True)
class FrameResult(Result):
    """Its totals are for one whole frame, or one beam. A check's `load` names the member."""

    member: Structure
    parts: tuple[PartResult, ...] = ()
    analysis: Analysis | None = field(default=None, compare=False, repr=False)

    @property
    def is_sized(self) -> bool:
        return bool(self.parts)


T = TypeVar("T", PartResult, FrameResult)


def with_totals(whole: T, pieces: Sequence[Totals]) -> T:
    return replace(
        whole,
        amounts=summed(piece.amounts for piece in pieces),
        costs=summed(piece.costs for piece in pieces),
        emissions=summed(piece.emissions for piece in pieces),
    )


def has_bars(part: Part) -> bool:
    return bool(part.bars or (part.span_bars and part.stirrups))


def cheapest_part(part: Part, demands: Demands, rates: Rates, choices: Choices, keep: tuple[str, ...]) -> Part | None:
    """With its bars; None if nothing passes. A beam is one of the `choices`, and a column holds the sizes in `keep`."""
    name, layout = part.name, demands.layout
    if layout.role_of(name) == "beam":
        return cheapest_beam(layout, name, choices, demands.on_beams(layout.parts[name]), rates)
    assert part.section
    present = Design(part.section, part.fck_MPa)
    group = demands.on_columns(name, layout.parts[name])
    problem = Problem([replace(c.with_design(present), search=replace(c.search, keep=keep)) for c in group], rates)
    design, _ = next(exact.best_by_product(problem, unwatched), (None, 0))
    if design is None:
        return None
    return Part(name=name, section=design.section, fck_MPa=design.fck_MPa, bars=design.bars, stirrups=design.stirrups)


def _no_bars(part: Part, layout: Layout) -> PartResult:
    members = layout.parts[part.name]
    return PartResult(
        part=part,
        role=layout.role_of(part.name),
        members=tuple(member.name for member in members),
        storey=min(map(layout.storey, members)),
        checks=(CheckResult(*frames.NO_BARS, clause="", load=members[0].name, ratio=math.inf),),
    )


def _beams(bare: PartResult, demand: Demand, layout: Layout, rates: Rates) -> PartResult:
    rules = BeamRules(layout.frame, BeamSections.of(bare.part), demand)
    fck, rates = rules.s.fck, beam_rates(rates)

    def total(by_member: ByMaterial[Value]) -> ByMaterial[float]:
        return ByMaterial(*(float(np.broadcast_to(values, np.shape(demand.length)).sum()) for values in by_member))

    def line(item: Quantities) -> TakeoffLine:
        money, carbon = cost.money(item, fck, rates), cost.carbon(item, fck, rates)
        return TakeoffLine(item=item, amounts=total(cost.amounts(item)), costs=total(money), emissions=total(carbon))

    takeoff = tuple(map(line, Takeoff(rules).quantities()))
    checks = worst_of_each(at_worst(rules.ratios(), bare.members, 1)[0])
    return with_totals(replace(bare, checks=checks, beams=rules, takeoff=takeoff), takeoff)


def _columns(bare: PartResult, group: Sequence[Column], rates: Rates) -> PartResult:
    assert bare.part.section
    designs = [Design(bare.part.section, bare.part.fck_MPa, bare.part.bars, stirrups=bare.part.stirrups)]
    results = [check_designs(column, designs, rates, advised=False)[0] for column in group]
    checks = (check._replace(load=check.load or bare.members[0]) for result in results for check in result.checks)
    every_member = [result for result in results for _ in range(result.count)]
    return with_totals(replace(bare, checks=worst_of_each(checks), columns=tuple(results)), every_member)


def _part_result(part: Part, demands: Demands, rates: Rates) -> PartResult:
    layout = demands.layout
    assert part.section and part.fck_MPa
    held = Choices([part.section.h], [part.section.b], [part.fck_MPa])
    designed = part if has_bars(part) else cheapest_part(part, demands, rates, held, ("section", "fck"))
    if designed is None:
        return _no_bars(part, layout)
    if layout.role_of(part.name) == "beam":
        return _beams(_no_bars(designed, layout), demands.on_beams(layout.parts[part.name]), layout, rates)
    group = demands.on_columns(part.name, layout.parts[part.name])
    if part.bars and not part.stirrups:  # those that the file leaves out are designed, like its bars
        (design,) = with_stirrups([Design(part.section, part.fck_MPa, part.bars)], group)
        designed = replace(part, stirrups=design.stirrups)
    return _columns(_no_bars(designed, layout), group, rates)


def _part_notices(result: PartResult) -> Iterator[Notice]:
    name, rules = result.part.name, result.beams
    yield from (told for column in result.columns for told in column.notices)
    if result.columns and (better := better_stirrups([each.column for each in result.columns], result.checks)):
        yield notice("{0}: its shear needs more stirrups: try ø{1} at {2} mm.", name, *map(plain, astuple(better)))
    if not has_bars(result.part):
        yield notice("{0}: no bars make this section pass. Enlarge it, or optimize.", name)
    if rules and rules.s.h > SKIN_FROM:
        yield notice("{0}: over 600 mm deep, it needs skin bars of 0.1 % on each face. Their cost is counted.", name)
    if rules and any(check.id == ANCHORAGE.id and not check.ok for check in result.checks):
        template = "{0}: the span bars need {1} mm in a simple support, even hooked. Add U-bars, or widen it."
        yield notice(template, name, math.ceil(np.max(rules.anchorage)))
    if rules and rules.given.camber and (camber := np.max(rules.deflection - rules.demand.span / SAG_LIMIT)) > 0:
        yield notice("{0}: it needs a camber of {1} mm.", name, math.ceil(camber))


def checked(structure: Structure, layout: Layout, parts: Mapping[str, Part], rates: Rates) -> FrameResult:
    """With these parts in place of its own. Bars that they leave out are designed."""
    try:
        analysis = analysed(layout, parts)
    except Mechanism as loose:
        template = "It is a mechanism: nothing holds node {0} in {1}. Add a support or a member, or remove a hinge."
        told = notice(template, list(layout.nodes)[loose.node], "xyθ"[loose.freedom])
        check = CheckResult(*frames.MECHANISM, clause="", load=None, ratio=math.inf)
        return FrameResult(member=structure, status="fail", checks=(check,), notices=(told,))
    demands = Demands(analysis)
    results = [_part_result(part, demands, rates) for part in parts.values()]
    checks = [check for result in results for check in result.checks]
    notices = [told for result in results for told in _part_notices(result)]
    if analysis.stability.storeys and results:
        checks.append(CheckResult(*frames.SWAY, "15.7.2", None, analysis.stability.gamma_z / frames.MOST_SWAY))
    for upper, lower in layout.runs.stacked:
        above, below = parts[upper].section, parts[lower].section
        if above and below and (above.h > below.h or above.b > below.b):
            notices.append(notice("{0} is larger than {1}, beneath it: the joint is not checked.", upper, lower))
    if undesigned := sum(member.E_MPa is not None for member in layout.members):
        notices.append(notice("Members given by E, A and I are analysed, but not checked: there are {0}.", undesigned))
    status: Status = "unsized" if undesigned else "pass"
    if any(check.fails for check in checks):
        status = "fail"
    result = FrameResult(structure, status, notices=tuple(dict.fromkeys(notices)), checks=worst_of_each(checks))
    return with_totals(replace(result, parts=tuple(results), analysis=analysis), results)


def _stirrups_added(given: Mapping[str, Part], result: FrameResult) -> Iterator[Notice]:
    for part in (each.part for each in result.parts):
        if given[part.name].bars and part.stirrups and not given[part.name].stirrups:
            template = "{0}: the file gives no stirrups, and the least would fail in shear. It needs ø{1} at {2} mm."
            yield notice(template, part.name, *map(plain, astuple(part.stirrups)))


def check_frame(frame: Frame, rates: Rates) -> FrameResult:
    layout = Layout(frame)
    parts = layout.given_parts()
    if not all(part.section for part in parts.values()):
        return FrameResult(frame, "unsized")
    result = checked(frame, layout, parts, rates)
    if not (result.analysis and result.parts):
        return result
    notices = [*result.notices, *_stirrups_added(parts, result), *about_analysis(result.analysis)]
    if barless := [name for name, part in parts.items() if not has_bars(part)]:
        notices.insert(0, notice("The file gives no bars for {0}: those shown were designed.", ", ".join(barless)))
    return replace(result, notices=tuple(notices))


def about_analysis(analysis: Analysis) -> Iterator[Notice]:
    """Where the analysis is simpler than the frame."""
    layout = analysis.layout
    live = [load for load in layout.loads if load.kind == "live"]
    loaded = {load.member for load in live}
    spans = Counter(layout.nodes[member.start].y_m for member in layout.members if member.name in loaded)
    if len(live) > 1 and any(load.pattern or load.node for load in live):
        yield notice("Live loads on nodes, or beside a named pattern, are not patterned span by span.")
    elif max(spans.values(), default=0) >= SPANS_FOR_A_PAIR:
        yield notice("Live load on two neighbouring spans alone is not tried: it can raise the hogging between them.")
    if any(node.dx_mm or node.dy_mm or node.turn_rad for node in layout.nodes.values()):
        yield notice("A settlement is counted even where it helps: check the frame without it too.")
    if analysis.stability.gamma_z > NON_SWAY:
        template = "It sways, with γz = {0} for the whole frame: the buckling of a soft storey is not checked."
        yield notice(template, rounded(analysis.stability.gamma_z, 3))
