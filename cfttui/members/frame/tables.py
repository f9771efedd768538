"""The tables of a frame: its parts, its bars, its cost and its forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from cfttui.codes.nbr6118.beam_takeoff import Takeoff
from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.codes.nbr6118.frames import BUCKLING_FACTOR
from cfttui.maths.arrays import Array, Value
from cfttui.members.column import tables as column_tables
from cfttui.members.column.check import ColumnResult
from cfttui.members.frame.analysis import Analysis
from cfttui.members.frame.results import FrameResult, PartResult, summed
from cfttui.members.page import BillLine, verdict_cells
from cfttui.model.structure import Part
from cfttui.model.units import KN, KNM, STEEL_DENSITY, M, UnitSystem, plain, rounded
from cfttui.pages import headings, words
from cfttui.pages.grid import Cell, Grid, Heading, Row, finite
from cfttui.pages.headings import three_figures
from cfttui.pages.locale import Locale
from cfttui.sections.beam import HANGERS, Face
from cfttui.sections.cages import bar_area

_PART, _NODE = Heading("part", "Part"), Heading("node", "Node")
_BARS = (
    _PART,
    Heading("item", "Item", words=True),
    headings.BARS,
    Heading("As_required_cm2", "Needed", three_figures, "cm²"),
    Heading("As_cm2", "Provided", three_figures, "cm²"),
    headings.LENGTH._replace(figure=three_figures),
)
_REACTIONS = (
    _NODE,
    Heading("Rx_kN", "Rx", rounded, "kN"),
    Heading("Ry_kN", "Ry", rounded, "kN"),
    Heading("M_kNm", "M", rounded, "kN·m"),
)
_DISPLACEMENTS = (
    _NODE,
    Heading("dx_mm", "dx", three_figures, "mm"),
    Heading("dy_mm", "dy", three_figures, "mm"),
    Heading("turn_rad", "Turn", three_figures),
)
_FORCES = (
    Heading("member", "Member"),
    Heading("N_start_kN", "N1", rounded, "kN"),
    Heading("N_end_kN", "N2", rounded, "kN"),
    Heading("V_start_kN", "V1", rounded, "kN"),
    Heading("V_end_kN", "V2", rounded, "kN"),
    Heading("M_start_kNm", "M1", rounded, "kN·m"),
    Heading("M_end_kNm", "M2", rounded, "kN·m"),
    Heading("M_max_kNm", "M,max", rounded, "kN·m"),
)


def bars_in_words(part: Part) -> str:
    """A beam's are those of its span, of its supports, and any top bars other than hangers."""
    main = " / ".join(str(bars) for bars in (part.bars, part.span_bars, part.support_bars) if bars)
    return f"{main} + {part.top_bars}" if part.top_bars else main


def parts(result: FrameResult) -> Grid:
    def row(each: PartResult) -> Row:
        assert each.governing
        return {
            _PART: each.part.name,
            headings.COUNT: len(each.members),
            headings.SECTION: str(each.part.section),
            headings.FCK: each.part.fck_MPa,
            headings.BARS: bars_in_words(each.part),
            **verdict_cells(each, "pass" if each.governing.ok else "fail"),
            headings.COST: each.cost or None,
        }

    return Grid.of((_PART, headings.COUNT, *headings.SHORT_DESIGN), map(row, result.parts))


def bars(result: FrameResult) -> Grid:
    """For the longest member of each part. Support bars' areas count the top bars; their length, both ends."""
    rows = []
    for each in result.parts:
        if each.beams:
            rows += [[each.part.name, *row] for row in _beam_bars(each.part, each.beams)]
        elif each.columns:
            longest = max(each.columns, key=lambda column: column.column.length_m)
            rows += [[each.part.name, *row] for row in _column_bars(longest)]
    return Grid(_BARS, rows)


def _column_bars(result: ColumnResult) -> Iterator[list[Cell]]:
    values = result.values
    size, ties = f"ø{values['stirrup_mm']:g}", values["ties_per_stirrup"]
    yield ["bars", str(result.column.bars), None, values["As_cm2"], result.column.length_m]
    yield ["stirrups", f"{size} at {values['stirrup_spacing_mm']:g}", None, None, None]
    if ties:
        yield ["ties", f"{ties:g} {size}", None, None, None]


def _beam_bars(part: Part, rules: BeamRules) -> Iterator[list[Cell]]:
    def row(name: str, bars: object, needed: Value, face: Face | None, length: Value) -> list[Cell]:
        areas = (float(np.max(area)) / 100 or None for area in (needed, face.area if face else 0))
        return [name, str(bars), *areas, float(np.max(length)) / M]

    taken = Takeoff(rules)
    yield row("span bars", part.span_bars, rules.in_span.needed, rules.bottom, taken.span_bar_length)
    if part.support_bars:
        needed = rules.at_support.needed
        yield row("support bars", part.support_bars, needed, rules.over_support, taken.support_bar_length)
    yield row("top bars", part.top_bars or HANGERS, 0, rules.top, rules.demand.length)
    yield row("stirrups", f"{np.max(taken.stirrup_count):g} {part.stirrups}", 0, None, taken.stirrup_length)


def costs(result: FrameResult) -> Grid:
    """By storey and kind of member, then each material's share."""
    groups: dict[tuple[int | None, str], Sequence[PartResult]] = {}
    for storey, role in sorted({(part.storey, part.role) for part in result.parts}):
        groups[storey, f"{role}s"] = [part for part in result.parts if (part.storey, part.role) == (storey, role)]
    if len(groups) > 2:
        for role in sorted({part.role for part in result.parts}):
            groups[None, f"{role}s"] = [part for part in result.parts if part.role == role]
    if len(groups) > 1:
        groups[None, "total"] = result.parts
    rows: list[list[Cell]] = []
    for label, members in groups.items():
        cost = summed(part.costs for part in members)
        if result.costs.total:
            rows.append([*label, *(value or None for value in cost), cost.total, cost.total / result.costs.total])
    first = Heading("storey", "Storey", str), Heading("members", "Members", words=True)
    return Grid((*first, *headings.COST_BY_MATERIAL, headings.COST, headings.SHARE), rows)


def tidy(values: Array) -> list[float]:
    """Without the noise of rounding, or a negative zero."""
    return [float(value) for value in np.round(values, 6) + 0.0]


def forces(analysis: Analysis, load: str) -> dict[str, Grid]:
    """On screen, 1 is a member's start and 2 its end."""
    response = analysis.named(load)
    pieces, number = analysis.scheme.pieces, analysis.layout.member_numbers
    nodes = pieces.typed.nodes.values()
    reactions = zip(nodes, response.reactions / (KN, KN, KNM), strict=False)
    moves = zip(nodes, response.displacements, strict=False)

    def along(member: str) -> list[Cell]:
        own = [number[piece.name] for piece in pieces.of[member]]
        N, V, moment = response.N[own].ravel() / KN, response.V[own].ravel() / KN, response.M[own].ravel() / KNM
        return [member, *tidy(np.hstack([N[[0, -1]], V[[0, -1]], moment[[0, -1]], moment.max()]))]

    return {
        "reactions": Grid(_REACTIONS, [[node.name, *tidy(row)] for node, row in reactions if node.support]),
        "displacements": Grid(_DISPLACEMENTS, [[node.name, *tidy(row)] for node, row in moves]),
        "forces": Grid(_FORCES, list(map(along, pieces.of))),
    }


def buckling_factors(analysis: Analysis, locale: Locale) -> Grid:
    rows = [[locale.figures(str(each)), finite(factor)] for each, factor in analysis.buckling_factors.items()]
    return Grid(
        (Heading("combination", "Combination"), Heading(BUCKLING_FACTOR.key, BUCKLING_FACTOR.symbol, three_figures)),
        rows,
    )


def bill(result: PartResult, units: UnitSystem) -> Iterator[BillLine]:
    for column in result.columns:
        for _ in range(column.count):
            yield from column_tables.bill(column, units)
    for line in result.takeoff:
        used, measures = line.item, (line.amounts, line.costs, line.emissions)
        items = {
            "bars": f"ø{plain(float(used.bar_mm))}",
            "stirrups": f"ø{plain(float(used.stirrup_mm))}",
            "concrete": words.concrete(result.part.fck_MPa, units),
            "formwork": "",
        }
        for material, item in items.items():
            amount, cost, carbon = (getattr(each, material) for each in measures)
            if amount:
                length = float(amount / (bar_area(used.bar_mm) * STEEL_DENSITY * M)) if material == "bars" else 0.0
                yield BillLine(material, item, len(result.members), length, amount, cost, carbon)
