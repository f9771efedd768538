"""The tables and diagrams of a beam or a frame."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from cfttui.codes.nbr6118.beam_takeoff import Takeoff
from cfttui.maths.arrays import Array, first
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.analysis import CHARACTERISTIC, Analysis
from cfttui.members.frame.result import PartResult, StructureResult, summed
from cfttui.model.notice import notice
from cfttui.model.units import KN, KNM, M, UnitSystem, rounded, shown, unit
from cfttui.pages import words
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid, Heading, Named
from cfttui.reports import tables
from cfttui.sections.beam import HANGERS, Face
from cfttui.sections.drawing import Drawing, Patch

DIAGRAMS = {"M": "kN·m", "V": "kN", "N": "kN", "deflection": "mm"}
DIAGRAM_HEIGHT = 0.3
"""Of a usual member's length, for the greatest value."""

_SHORT = partial(rounded, figures=3)
_PART, _MEMBER, _NODE = Heading("part", "Part"), Heading("member", "Member"), Heading("node", "Node")


def parts(result: StructureResult) -> Grid:
    def row(each: PartResult) -> list[object]:
        part, check = each.part, each.governing
        assert check
        verdict = "pass" if check.ok else "fail"
        status = [Named(words.VERDICTS[verdict], verdict), check.ratio, Named(check.title, check.id), each.cost or None]
        return [part.name, len(each.members), str(part.section), part.fck_MPa, words.part_bars(part), *status]

    design = (tables.SECTION, tables.FCK, tables.BARS, tables.STATUS, tables.RATIO, tables.GOVERNS, tables.COST)
    return Grid((_PART, tables.COUNT, *design), list(map(row, result.parts)))


def _column_bars(result: ColumnResult) -> list[list[object]]:
    values = result.values
    size, ties = f"ø{values['stirrup_mm']:g}", values["ties_per_stirrup"]
    rows: list[list[object]] = [
        ["bars", str(result.column.bars), None, values["As_cm2"], result.column.length_m],
        ["stirrups", f"{size} at {values['stirrup_spacing_mm']:g}", None, None, None],
        ["ties", f"{ties:g} {size}", None, None, None],
    ]
    return rows[: 2 + bool(ties)]


def _bars_of(result: PartResult) -> list[list[object]]:
    part, rules = result.part, result.beams
    if rules is None:
        longest = max(result.columns, key=lambda each: each.column.length_m, default=None)
        return _column_bars(longest) if longest else []

    def row(name: str, bars: object, needed: Array | None, face: Face | None, length: Array) -> list[object]:
        areas = (None if area is None else float(np.max(area)) / 100 or None for area in (needed, face and face.area))
        return [name, str(bars), *areas, float(np.max(length)) / M]

    taken = Takeoff(rules)
    support = row(
        "support bars", part.support_bars, rules.at_support.needed, rules.over_support, taken.support_bar_length
    )
    return [
        row("span bars", part.span_bars, rules.in_span.needed, rules.bottom, taken.span_bar_length),
        *[support] * bool(part.support_bars),
        row("top bars", part.top_bars or HANGERS, None, rules.top, rules.demand.length),
        row("stirrups", f"{taken.stirrup_count.max():g} {part.stirrups}", None, None, taken.stirrup_length),
    ]


def bars(result: StructureResult) -> Grid:
    """For the longest member of each part. Support bars' areas count the top bars; their length, both ends."""
    headings = (
        _PART,
        Heading("item", "Item", words=True),
        tables.BARS,
        Heading("As_required_cm2", "Needed", _SHORT, "cm²"),
        Heading("As_cm2", "Provided", _SHORT, "cm²"),
        tables.LENGTH._replace(figure=_SHORT),
    )
    return Grid(headings, [[part.part.name, *row] for part in result.parts for row in _bars_of(part)])


def costs(result: StructureResult) -> Grid:
    """By storey and kind of member, then each material's share."""
    total, groups = result.costs.total, dict[tuple[int, str], list[PartResult]]()
    for part in sorted(result.parts, key=lambda part: (part.storey, part.role)):
        groups.setdefault((part.storey, f"{part.role}s"), []).append(part)
    for role in sorted({part.role for part in result.parts}) if len(groups) > 2 else ():
        groups[0, f"{role}s"] = [part for part in result.parts if part.role == role]
    groups |= {(0, "total"): list(result.parts)} if len(groups) > 1 else {}
    rows: list[list[object]] = [
        [storey or None, name, *(value or None for value in cost), cost.total, cost.total / total]
        for (storey, name), members in (groups.items() if total else ())
        for cost in [summed(part.costs for part in members)]
    ]
    headings = (Heading("storey", "Storey", str), Heading("members", "Members", words=True), *tables.COST_BY_MATERIAL)
    return Grid((*headings, tables.COST, tables.SHARE), rows)


def _tidy(values: Array) -> list[float]:
    return (np.round(values, 6) + 0.0).tolist()  # type: ignore[no-any-return]


def _forces(*keys: str) -> list[Heading]:
    return [
        Heading(
            key,
            key.rpartition("_")[0].replace("_start", "1").replace("_end", "2").replace("_", ","),
            rounded,
            "kN·m" if "kNm" in key else "kN",
        )
        for key in keys
    ]


def forces(analysis: Analysis, load: str = CHARACTERISTIC) -> dict[str, Grid]:
    """On screen, 1 is a member's start and 2 its end."""
    response, nodes = analysis.named(load), analysis.layout.nodes.values()
    moves = (
        Heading("dx_mm", "dx", _SHORT, "mm"),
        Heading("dy_mm", "dy", _SHORT, "mm"),
        Heading("turn_rad", "Turn", _SHORT),
    )
    ends = np.hstack([response.N[:, [0, -1]] / KN, response.V[:, [0, -1]] / KN, response.M[:, [0, -1]] / KNM])
    ends = np.column_stack([ends, response.M.max(axis=1) / KNM])
    return {
        "reactions": Grid(
            (_NODE, *_forces("Rx_kN", "Ry_kN", "M_kNm")),
            [[n.name, *_tidy(r / (KN, KN, KNM))] for n, r in zip(nodes, response.reactions, strict=True) if n.support],
        ),
        "displacements": Grid(
            (_NODE, *moves), [[n.name, *_tidy(d)] for n, d in zip(nodes, response.displacements, strict=True)]
        ),
        "forces": Grid(
            (
                _MEMBER,
                *_forces("N_start_kN", "N_end_kN", "V_start_kN", "V_end_kN", "M_start_kNm", "M_end_kNm", "M_max_kNm"),
            ),
            [[member.name, *_tidy(row)] for member, row in zip(analysis.layout.members, ends, strict=True)],
        ),
    }


def stability(result: StructureResult) -> list[tuple[str, float]]:
    found = result.analysis and result.analysis.stability
    if not (found and found.storeys):
        return []
    figures = (("γz", found.gamma_z), ("α", found.alpha), ("θa", found.lean), ("×H", found.amplifier))
    return [(symbol, value) for symbol, value in figures if value is not None]


def diagram(result: StructureResult, view: str, load: str, system: UnitSystem) -> Chart:
    """A beam's is a graph; a frame's is drawn on its members, with moments on the stretched side."""
    assert result.analysis
    model, x, response = result.analysis.model, result.analysis.x, result.analysis.named(load)
    values = response.dy if view == "deflection" else getattr(response, view)
    length, size = unit("m", system), unit(DIAGRAMS[view], system)
    least, most = (shown(round(value, 3), DIAGRAMS[view], system) for value in (values.min(), values.max()))
    title = notice("{0} under {1}: {2} to {3}", "δy" if view == "deflection" else view, load, least, most)
    if result.structure.kind == "beam":
        along = (x[0] / length.size).tolist()
        series = Series("", along, [0] * len(along), "guide"), Series("", along, _tidy(values[0] / size.size), "main")
        return Chart(title, f"x ({length.label})", f"{title.values[0]} ({size.label})", series)

    on_members = model.nodes[model.ends[:, :1]] + x[..., None] * model.axes[:, None, 0]
    across = (-values if view == "M" else values)[..., None] * model.axes[:, None, 1]
    offsets = np.dstack([response.dx, response.dy]) if view == "deflection" else across
    drawn = on_members + offsets * DIAGRAM_HEIGHT * np.median(model.lengths) / max(np.abs(offsets).max(), 1e-3)
    if view != "deflection":
        drawn = np.hstack([on_members[:, :1], drawn, on_members[:, -1:]])

    def lines(points: Array, role: str) -> Sequence[Series]:
        return [Series("", *(each / length.size).T.tolist(), role=role) for each in points]  # type: ignore[arg-type,misc]

    every = (*lines(on_members[:, [0, -1]], "guide"), *lines(drawn, "main"))
    return Chart(title, f"x ({length.label})", f"y ({length.label})", every, from_zero="")


def beam_drawing(result: PartResult) -> Drawing:
    """The span bars and those over a support, in one section."""
    assert result.beams
    h, b = first(result.beams.s.h), first(result.beams.s.b)
    patches = [Patch("concrete", b, h)]
    for face, side in ((result.beams.bottom, -1), (result.beams.over_support, 1)):
        count, per_layer, size, inset = (
            int(face.count),
            int(first(face.per_layer)),
            first(face.diameter),
            first(face.outermost),
        )
        for layer, start in enumerate(range(0, count, per_layer)):
            y = side * (h / 2 - inset - layer * first(face.pitch))
            places = np.linspace(inset - b / 2, b / 2 - inset, min(per_layer, count - start)).tolist()
            patches += (Patch("bar", size, size, size / 2, x, y) for x in places)
    return Drawing(tuple(patches))
