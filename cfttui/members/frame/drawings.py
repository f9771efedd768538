"""A frame's diagrams, and the sections of its beams."""

import numpy as np

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.maths.arrays import Array, first
from cfttui.members.frame.analysis import Analysis
from cfttui.model.notice import Notice, notice
from cfttui.model.units import UnitSystem, shown, unit
from cfttui.pages.chart import Chart, Role, Series
from cfttui.sections.drawing import Drawing, Patch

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
    return Chart(title, f"x ({length.label})", f"y ({length.label})", every, from_zero="")


def beam_drawing(rules: BeamRules) -> Drawing:
    """The span bars and those over a support, in one section."""
    h, b = first(rules.s.h), first(rules.s.b)
    patches = [Patch("concrete", b, h)]
    for face, side in ((rules.bottom, -1), (rules.over_support, 1)):
        count, per_layer = int(face.number), int(first(face.per_layer))
        size, inset = first(face.diameter), first(face.outermost)
        for layer, start in enumerate(range(0, count, per_layer)):
            y = side * (h / 2 - inset - layer * first(face.pitch))
            places = np.linspace(inset - b / 2, b / 2 - inset, min(per_layer, count - start)).tolist()
            patches += (Patch("bar", size, size, size / 2, x, y) for x in places)
    return Drawing(tuple(patches))
