"""A beam as a frame, and its check."""

from cfttui.members.frame.check import checked, has_bars
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.result import FrameResult
from cfttui.model.beam import Beam
from cfttui.model.frame import Frame, FrameLoad, FrameMember, FrameSearch, Node
from cfttui.model.keys import keys_of
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.structure import Structure

_SUPPORTS = {
    "simple": ("pinned", "roller"),
    "fixed": ("fixed", "sliding"),
    "propped": ("fixed", "roller"),
    "cantilever": ("fixed", None),
}


def layout_of(beam: Beam) -> Layout:
    left, right = _SUPPORTS[beam.supports]
    total = beam.g_kN_m + beam.q_kN_m
    loads = []
    for kind, load in (("permanent", beam.g_kN_m), ("live", beam.q_kN_m)):
        if load:
            # End moments and N come from the same loads, so are permanent and live in the same shares.
            start, end, N = (value * load / total for value in (*beam.hogging_kNm, beam.N_kN))
            loads.append(FrameLoad(kind=kind, member=beam.name, wy_kN_m=-load))
            loads.append(FrameLoad(kind=kind, node="left", M_kNm=start))
            loads.append(FrameLoad(kind=kind, node="right", M_kNm=-end, Fx_kN=-N))
    nodes = Node(name="left", x_m=0, y_m=0, support=left), Node(name="right", x_m=beam.span_m, y_m=0, support=right)
    frame = Frame(
        **{name: getattr(beam, name) for name in keys_of(Structure)},
        nodes=nodes,
        members=(FrameMember(name=beam.name, start="left", end="right"),),
        loads=tuple(loads),
        parts=beam.design,
        search=FrameSearch(**vars(beam.search)),
    )
    return Layout(frame)


def check_beam(beam: Beam, rates: Rates) -> FrameResult:
    (part,) = beam.design
    if not part.section:
        return FrameResult(beam, "unsized")
    if not has_bars(part):
        told = notice("It needs span_bars and stirrups. To have them designed, optimize it, keeping section and fck.")
        return FrameResult(beam, "unsized", notices=(told,))
    return checked(beam, layout_of(beam), {part.name: part}, rates)
