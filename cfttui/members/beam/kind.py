"""The beam, as a kind of member: a frame of one member, with a search of every section."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from cfttui.members.beam.page import BeamPage
from cfttui.members.beam.search import cheapest_beam
from cfttui.members.frame.check import checked
from cfttui.members.frame.choices import Choices
from cfttui.members.frame.design import Designers, has_bars
from cfttui.members.frame.form import StructureForm
from cfttui.members.frame.inputs import FrameInputs
from cfttui.members.frame.kind import StructureKind
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.results import FrameResult
from cfttui.members.frame.scheme import Scheme
from cfttui.members.inputs import MemberTable
from cfttui.model.beam import Beam
from cfttui.model.frame import Frame, FrameLoad, FrameMember, FrameSearch, Node
from cfttui.model.keys import RawTable, Table, keys_of
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.structure import SIZING_KEYS, Parts, Structure
from cfttui.search.problem import Progress

_SUPPORTS = {
    "simple": ("pinned", "roller"),
    "fixed": ("fixed", "sliding"),
    "propped": ("fixed", "roller"),
    "cantilever": ("fixed", None),
}


class BeamInputs(FrameInputs):
    length_key = "span_m"

    def factor_name(self, role: str, size: str) -> str:
        return size


class BeamKind(StructureKind[Beam]):
    name = Beam.kind
    keys = Beam
    form = StructureForm("a beam on its own", "V")
    page = BeamPage

    def read(self, table: RawTable) -> Beam:
        return Table(Beam, may_be_empty=True).read(table)

    def layout(self, beam: Beam) -> Layout:
        left, right = _SUPPORTS[beam.supports]
        total = beam.g_kN_m + beam.q_kN_m
        loads = []
        for kind, load in (("permanent", beam.g_kN_m), ("live", beam.q_kN_m)):
            if load:
                # End moments and N come from the same loads, so are permanent and live in the same shares.
                start, end, N = (value * load / total for value in (*beam.hogging_kNm, beam.N_kN))
                together = partial(FrameLoad, kind=kind, pattern="q" if kind == "live" else None)
                loads.append(together(member=beam.name, wy_kN_m=-load))
                loads += together(node="left", M_kNm=start), together(node="right", M_kNm=-end, Fx_kN=-N)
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

    def check_parts(self, beam: Beam, rates: Rates) -> FrameResult:
        (part,) = beam.design
        if not part.section:
            return FrameResult(beam, "unsized")
        if not has_bars(part):
            told = notice(
                "It needs span_bars and stirrups. To have them designed, optimize it, keeping section and fck."
            )
            return FrameResult(beam, "unsized", notices=(told,))
        return checked(beam, self.layout(beam), {part.name: part}, rates)

    def inputs(self, member: Beam, table: MemberTable) -> BeamInputs:
        return BeamInputs(member, table.rates)

    def sized(self, member: Beam, parts: Parts) -> Beam:
        return replace(member, **{name: getattr(parts[0], name) for name in SIZING_KEYS})

    def cheapest(self, member: Beam, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> Parts:
        return cheapest_beam(Designers(Scheme(self.layout(member)), rates), member.name, choices[member.name], progress)


BEAM = BeamKind()
