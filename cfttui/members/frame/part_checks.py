"""Checking one part of a frame: its beams, or its columns."""

import math
from collections.abc import Iterator
from dataclasses import astuple, replace

import numpy as np

from cfttui.codes.checks import Ratio
from cfttui.codes.nbr6118 import frames, service
from cfttui.codes.nbr6118.beam_takeoff import SKIN_FROM, Takeoff
from cfttui.codes.nbr6118.beams import ANCHORAGE, BeamRules, Demand
from cfttui.codes.verdicts import CheckResult, at_worst, worst_of_each
from cfttui.maths.arrays import Value, take
from cfttui.members.column.check import check_designs
from cfttui.members.column.warnings import better_stirrups
from cfttui.members.frame.beam_bars import beam_rates
from cfttui.members.frame.deflection import Deflections, column_face
from cfttui.members.frame.design import FrameDesign, has_bars
from cfttui.members.frame.results import Cracking, PartResult, TakeoffLine, with_totals
from cfttui.model.design import Design
from cfttui.model.notice import Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Structure
from cfttui.model.units import plain
from cfttui.search import cost
from cfttui.search.cost import ByMaterial
from cfttui.search.stirrups import with_stirrups
from cfttui.sections.beam import BeamSections, Face
from cfttui.sections.cages import bar_area
from cfttui.sections.family import Quantities


def part_result(name: str, design: FrameDesign, deflections: Deflections) -> PartResult:
    scheme, part = design.scheme, design.parts[name]
    members = scheme.pieces.typed.parts[name]
    bare = PartResult(
        part=part,
        role=scheme.layout.role_of(name),
        members=tuple(member.name for member in members),
        storey=min(map(scheme.runs.storey, scheme.layout.parts[name])),
        checks=(CheckResult(*frames.NO_BARS, clause="", load=members[0].name, ratio=math.inf),),
    )
    if not has_bars(part):
        return bare
    if bare.role == "column":
        return _in_service(_columns(bare, design), design, deflections)
    rows = np.array(design.designers.beam_rows[name])[:, None]
    return _beams(bare, take(deflections.added_to(design.on_beams), rows), scheme.frame, design.designers.rates)


def _beams(bare: PartResult, demand: Demand, given: Structure, rates: Rates) -> PartResult:
    rules = BeamRules(given, BeamSections.of(bare.part), demand)
    fck, rates = rules.s.fck, beam_rates(rates)

    def total(by_member: ByMaterial[Value]) -> ByMaterial[float]:
        return ByMaterial(*(float(np.broadcast_to(values, np.shape(demand.length)).sum()) for values in by_member))

    def line(item: Quantities) -> TakeoffLine:
        money, carbon = cost.money(item, fck, rates), cost.carbon(item, fck, rates)
        return TakeoffLine(item=item, amounts=total(cost.amounts(item)), costs=total(money), emissions=total(carbon))

    takeoff = tuple(map(line, Takeoff(rules).quantities()))
    checks = worst_of_each(at_worst(rules.ratios(), bare.members, 1)[0])
    return with_totals(replace(bare, checks=checks, beams=rules, takeoff=takeoff), takeoff)


def _columns(bare: PartResult, design: FrameDesign) -> PartResult:
    part, demands = bare.part, design.on_columns
    assert part.section
    columns = [demands.column(part.name, group) for group in demands.groups[part.name]]
    sized = Design(part.section, part.fck_MPa, part.bars, stirrups=part.stirrups)
    if not part.stirrups:  # those that the file leaves out are designed, like its bars
        (sized,) = with_stirrups([sized], columns)
    results = [check_designs(column, [sized], design.designers.rates, advised=False)[0] for column in columns]
    checks = (check._replace(load=check.load or bare.members[0]) for result in results for check in result.checks)
    found = replace(bare, part=replace(part, stirrups=sized.stirrups), checks=worst_of_each(checks))
    every_one = [result for result in results for _ in range(result.count)]
    return with_totals(replace(found, columns=tuple(results)), every_one)


def column_cracking(given: Structure, part: Part, N: Value, M: Value) -> Ratio:
    assert part.section and part.fck_MPa and part.bars
    face, As = Face.of_column(*column_face(part, given.cover_mm)), part.bars.total * bar_area(part.bars.diameter_mm)
    return service.column_cracking(given, part.section.h, part.section.b, part.fck_MPa, face, As, N, M)


def _in_service(result: PartResult, design: FrameDesign, deflections: Deflections) -> PartResult:
    """The cracks of ties and of columns that bend, and the deflection of those that lie in a span."""
    scheme, demands = design.scheme, design.on_columns
    rows = demands.rows[result.part.name]
    names = [scheme.columns.names[row] for row in rows]
    N, M = demands.frequent_N[rows], demands.frequent_M[rows]
    cracks = at_worst([column_cracking(scheme.frame, result.part, N[:, None], M[:, None])], names, 1)[0]
    members = np.array([scheme.layout.member_numbers[name] for name in result.members])[:, None]
    sag = service.deflection_ratio(scheme.frame, deflections.deflection[members], deflections.span[members])
    sags = at_worst([sag._replace(where=deflections.deflection[members] > 0)], result.members, 1)[0]
    if cracks:
        widest = names.index(str(cracks[0].load))
        result = replace(result, cracking=Cracking(names[widest], float(N[widest]), float(M[widest])))
    return replace(result, checks=(*result.checks, *cracks, *sags))


def part_notices(result: PartResult) -> Iterator[Notice]:
    name, rules = result.part.name, result.beams
    yield from (told for column in result.columns for told in column.notices)
    if result.columns and (better := better_stirrups([each.column for each in result.columns], result.checks)):
        yield notice("{0}: its shear needs more stirrups: try ø{1} at {2} mm.", name, *map(plain, astuple(better)))
    if not has_bars(result.part):
        yield notice("{0}: no bars make this section pass. Enlarge it, or optimize.", name)
    if rules and rules.s.h > SKIN_FROM:
        yield notice("{0}: over 600 mm deep, it needs skin bars of 0.1 % on each face. Their cost is counted.", name)
    if rules and any(check.id == ANCHORAGE.id and not check.ok for check in result.checks):
        template = "{0}: the span bars need {1} mm in their support, even hooked. Add U-bars, or widen it."
        yield notice(template, name, math.ceil(np.max(rules.anchorage)))
    if rules and rules.support_bars_run_through.any():
        yield notice("{0}: its tension needs the support bars too, so they must run from end to end.", name)
    if rules and rules.given.camber:
        camber = np.max(rules.demand.deflection - rules.demand.deflected_span / service.SAG_LIMIT)
        if camber > 0:
            yield notice("{0}: it needs a camber of {1} mm.", name, math.ceil(camber))
