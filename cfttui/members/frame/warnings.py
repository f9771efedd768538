"""Where the analysis of a frame is simpler than the frame."""

from collections import Counter
from collections.abc import Iterator

from cfttui.codes.nbr6118.frames import NON_SWAY
from cfttui.members.frame.analysis import Analysis
from cfttui.model.notice import Notice, notice
from cfttui.model.units import rounded

SPANS_FOR_A_PAIR = 3
"""With fewer, two neighbouring spans are the whole floor."""


def about_analysis(analysis: Analysis) -> Iterator[Notice]:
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
