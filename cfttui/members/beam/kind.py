"""The beam, as a kind of member."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from cfttui.codes.nbr6118.beams import Demand
from cfttui.members.beam.check import check_beam, layout_of
from cfttui.members.beam.page import BeamPage
from cfttui.members.frame.analysis import analysed
from cfttui.members.frame.choices import Choices, bare_part, cheapest_beam
from cfttui.members.frame.demands import Demands
from cfttui.members.frame.inputs import FrameInputs
from cfttui.members.frame.kind import FrameForm, StructureKind
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.result import FrameResult
from cfttui.members.inputs import MemberTable
from cfttui.model.beam import Beam
from cfttui.model.keys import RawTable, Table
from cfttui.model.prices import Rates
from cfttui.model.structure import SIZING_KEYS, Parts
from cfttui.search.problem import Progress


class BeamInputs(FrameInputs):
    def swept_key(self, asked: str | None) -> str:
        return asked or "span_m"

    def factor_name(self, role: str, size: str) -> str:
        return size


class BeamKind(StructureKind[Beam]):
    name = Beam.kind
    keys = Beam
    form = FrameForm(initial="V")
    page = BeamPage
    method = "exact"

    def read(self, table: RawTable) -> Beam:
        return Table(Beam, may_be_empty=True).read(table)

    def layout(self, member: Beam) -> Layout:
        return layout_of(member)

    def check(self, member: Beam, rates: Rates) -> FrameResult:
        return check_beam(member, rates)

    def inputs(self, member: Beam, table: MemberTable) -> BeamInputs:
        return BeamInputs(member, table.rates)

    def sized(self, member: Beam, parts: Parts) -> Beam:
        return replace(member, **{name: getattr(parts[0], name) for name in SIZING_KEYS})

    def cheapest(self, member: Beam, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> Parts:
        """Of every section. A lone beam's forces depend on its section through its weight alone."""
        layout, name, own = layout_of(member), member.name, choices[member.name]
        by_area: dict[float, Demand] = {}
        for done, (h, b) in enumerate(product(own.h, own.b)):
            progress(0.5 * done / len(own.h) / len(own.b))
            if h * b not in by_area:
                analysis = analysed(layout, {name: bare_part(name, h, b, own.fck[0])})
                by_area[h * b] = Demands(analysis).on_beams(layout.members)
        demands = [vars(by_area[h * b]).values() for h, b, _ in product(*own)]
        found = cheapest_beam(layout, name, own, Demand(*map(np.hstack, zip(*demands, strict=True))), rates)
        return (found,) if found else ()


BEAM = BeamKind()
