"""A frame's diagrams, and the sections of its beams."""

from collections.abc import Iterator, Sequence

import numpy as np

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.maths.arrays import Array, first
from cfttui.members.frame.analysis import Analysis
from cfttui.model.notice import Notice, notice
from cfttui.model.units import UnitSystem, plain, shown, unit
from cfttui.pages.chart import Chart, Role, Series
from cfttui.sections.beam import Face, Group
from cfttui.sections.drawing import Callout, Drawing, Patch

DIAGRAMS = {"M": "kN·m", "V": "kN", "N": "kN", "deflection": "mm"}
DIAGRAM_HEIGHT = 0.3
"""Of a usual member's length, for the greatest value."""


def along_members(analysis: Analysis, view: str, load: str, units: UnitSystem) -> tuple[Array, Notice]:
    """What a diagram shows, by member and station; and its title, which starts with its symbol."""
    response = analysis.named(load)
    symbol, values = ("δy", response.dy) if view == "deflection" else (view, getattr(response, view))
    least, most = (shown(round(value, 3), DIAGRAMS[view], units) for value in (values.min(), values.max()))
    return values, notice("{0} under {1}: {2} to {3}", symbol, load, least, most)


def diagram(analysis: Analysis, view: str, load: str, units: UnitSystem) -> Chart:
    """Drawn on the members, with moments on the stretched side."""
    model, length = analysis.model, unit("m", units)
    values, title = along_members(analysis, view, load, units)
    on_members = model.nodes[model.ends[:, :1]] + analysis.x[..., None] * model.axes[:, None, 0]
    if view == "deflection":
        offsets = np.dstack([analysis.named(load).dx, values])
    else:
        offsets = (-values if view == "M" else values)[..., None] * model.axes[:, None, 1]
    drawn = on_members + offsets * DIAGRAM_HEIGHT * np.median(model.lengths) / max(np.abs(offsets).max(), 1e-3)
    if view != "deflection":
        drawn = np.hstack([on_members[:, :1], drawn, on_members[:, -1:]])

    def lines(members: Array, role: Role) -> list[Series]:
        return [Series.through("", points, role) for points in (members / length.size).tolist()]

    every = (*lines(on_members[:, [0, -1]], "guide"), *lines(drawn, "main"))
    notes = (notice("Moments are drawn on the stretched side."),) if view == "M" else ()
    return Chart(title, f"x ({length.label})", f"y ({length.label})", every, notes, from_zero="")


def _placed(face: Face, groups: Sequence[Group], b: float, h: float, side: int) -> list[list[Patch]]:
    """The bars of each group, in the rules' layers. The first group takes the corners of the stirrup."""
    owners = [number for number, group in enumerate(groups) for _ in range(int(first(group.number)))]
    per_layer, inset = int(first(face.per_layer)), first(face.outermost)
    placed: list[list[Patch]] = [[] for _ in groups]
    for layer, start in enumerate(range(0, len(owners), per_layer)):
        in_layer = owners[start : start + per_layer]
        y = side * (h / 2 - inset - layer * first(face.pitch))
        places = np.linspace(inset - b / 2, b / 2 - inset, len(in_layer)).round(6).tolist()
        for owner, x in zip(in_layer, sorted(places, key=abs, reverse=True), strict=True):
            size = first(groups[owner].diameter)
            if abs(x) + size / 2 <= b / 2 and abs(y) + size / 2 <= h / 2:  # a section that fails may not hold them all
                placed[owner].append(Patch("bar", size, size, size / 2, x, y))
    return placed


def _bar_callouts(groups: Sequence[Group], placed: Sequence[Sequence[Patch]]) -> Iterator[Callout]:
    for group, bars in zip(groups, placed, strict=True):
        if count := int(first(group.number)):
            yield Callout(notice("{0} ø{1}", count, plain(first(group.diameter))), tuple(bars))


def beam_drawing(rules: BeamRules) -> Drawing:
    """The span bars and those over a support, in one section."""
    s, cover = rules.s, rules.given.cover_mm
    h, b, size = first(s.h), first(s.b), first(s.stirrup)
    upper = list(_bar_callouts((s.top, s.support), _placed(rules.over_support, (s.top, s.support), b, h, 1)))
    lower = list(_bar_callouts((s.span,), _placed(rules.bottom, (s.span,), b, h, -1)))
    patches, hoop = [Patch("concrete", b, h)], []
    if min(b, h) > 2 * cover + 4 * size:
        hoop = [Patch("stirrup", b - 2 * cover, h - 2 * cover, 2 * size)]
        patches += (*hoop, Patch("concrete", b - 2 * (cover + size), h - 2 * (cover + size), size))
    patches += (bar for callout in (*upper, *lower) for bar in callout.patches)
    stirrups = Callout(notice("ø{0} at {1}", plain(size), plain(first(s.spacing))), tuple(hoop))
    return Drawing(tuple(patches), callouts=(*upper, stirrups, *lower))
