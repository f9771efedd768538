"""The frame, as a kind of member; and what it shares with the beam, which is a frame of one member."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Self, TypeVar

from cfttui.members.frame.check import check_frame
from cfttui.members.frame.choices import Choices, choices_for
from cfttui.members.frame.form import FrameForm
from cfttui.members.frame.inputs import FrameInputs
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.page import FramePage
from cfttui.members.frame.results import FrameResult
from cfttui.members.frame.review import frame_faults
from cfttui.members.frame.search import search_frame
from cfttui.members.inputs import MemberTable
from cfttui.members.kind import MemberKind, digest_of
from cfttui.members.result import Optimum
from cfttui.model.catalog import Catalogs
from cfttui.model.changes import with_key
from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.frame import Frame
from cfttui.model.keys import RawTable, Table, keys_of, to_raw
from cfttui.model.names import Remarks
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Parts, Structure
from cfttui.model.units import UnitSystem
from cfttui.search.problem import Progress, Solution
from cfttui.sections.families import FAMILIES

MOST_SECTIONS = 200_000
S = TypeVar("S", bound=Structure)


class StructureKind(MemberKind[S, Parts, FrameResult]):
    results_table = "structure"
    faults: Sequence[Fault] = ()

    @abstractmethod
    def read(self, table: RawTable) -> S: ...

    @abstractmethod
    def layout(self, member: S, /) -> Layout: ...

    @abstractmethod
    def check_parts(self, member: S, rates: Rates, /) -> FrameResult: ...

    @abstractmethod
    def sized(self, member: S, parts: Parts) -> S:
        """With these parts as its design."""

    @abstractmethod
    def cheapest(self, member: S, choices: Mapping[str, Choices], rates: Rates, progress: Progress, /) -> Parts:
        """Empty if nothing passes."""

    def reader(self, defaults: RawTable, catalogs: Catalogs) -> Self:
        """It takes nothing from `[defaults]`, so it is its own reader."""
        return self

    def prices(self, members: Sequence[S]) -> list[str]:
        return [*FAMILIES["concrete"].prices, "beam_formwork_per_m2"] if members else []

    def with_remarks(self, members: Sequence[S], defaults: RawTable, on_names: Remarks) -> list[S]:
        return [replace(each, remarks=tuple(on_names[each.name])) if on_names[each.name] else each for each in members]

    def check(self, member: S, rates: Rates) -> FrameResult:
        result = self.check_parts(member, rates)
        return replace(result, notices=(*result.notices, *member.remarks))

    def check_design(self, member: S, design: Parts, rates: Rates) -> FrameResult:
        return self.check(self.sized(member, design), rates)

    def _choices(self, member: S, rates: Rates) -> dict[str, Choices]:
        layout = self.layout(member)
        return {name: choices_for(layout, part, rates) for name, part in layout.given_parts().items()}

    def fingerprint(self, group: Sequence[S], rates: Rates, method: str) -> str:
        """The design counts only where the search holds it."""
        frame = self.layout(group[0]).frame
        unsized = replace(frame, count=1, parts=(), column_section=None, beam_section=None, fck_MPa=None)
        return digest_of((unsized, self._choices(group[0], rates), rates))

    def search(self, group: Sequence[S], rates: Rates, method: str, progress: Progress) -> Solution[Parts]:
        choices = self._choices(group[0], rates)
        sizes = [math.prod(map(len, each)) for each in choices.values()]
        if not sizes or not all(sizes):
            return Solution(method)
        if max(sizes) > MOST_SECTIONS:
            raise InputError(f"it has {max(sizes):,} sections, past the limit of {MOST_SECTIONS:,}: narrow it")
        parts = self.cheapest(group[0], choices, rates, progress)
        return Solution(method, (parts,) if parts else ())

    def verify(self, member: S, solution: Solution[Parts], rates: Rates) -> Optimum[FrameResult]:
        names = list(self.layout(member).parts)
        for parts in solution.designs:
            if [part.name for part in parts] == names and all(part.section and part.fck_MPa for part in parts):
                result = self.check_design(member, parts, rates)
                if result.parts and result.status != "fail":
                    return Optimum(result, solution)
        present = self.check(member, rates)
        is_mechanism = bool(present.checks and not present.parts)
        if is_mechanism or not names:
            reasons = present.notices
        else:
            reasons = (notice("No design passes within the bounds of the search: widen them."), *member.remarks)
        result = FrameResult(member, "infeasible", notices=reasons)
        return Optimum(result, Solution(solution.method), stale=bool(solution.designs))

    def apply(self, member: S, design: Parts, table: MemberTable, units: UnitSystem) -> RawTable:
        sized, changed = self.sized(member, design), table.table
        for name in keys_of(self.keys):
            value = getattr(sized, name)
            if value != getattr(member, name):
                changed = with_key(changed, name, None if value is None else to_raw(value))
        return changed

    def stored(self, optimum: Optimum[FrameResult]) -> RawTable:
        parts = [each.part for each in optimum.result.parts]
        return {"cost": round(optimum.result.costs.total, 2), "parts": to_raw(parts)} if parts else {}

    def restored(self, entry: RawTable) -> Solution[Parts]:
        parts = tuple(map(Table(Part).read, entry.get("parts", ())))
        return Solution(entry["method"], (parts,) if parts else ())


class FrameKind(StructureKind[Frame]):
    name = Frame.kind
    keys = Frame
    form = FrameForm("a plane frame", "F")
    page = FramePage
    method = "ga"

    layout = staticmethod(Layout)
    check_parts = staticmethod(check_frame)
    cheapest = staticmethod(search_frame)

    def read(self, table: RawTable) -> Frame:
        frame = Table(Frame, may_be_empty=True).read(table)
        raise_any(frame_faults(frame))
        return frame

    def inputs(self, member: Frame, table: MemberTable) -> FrameInputs:
        return FrameInputs(member, table.rates)

    def verify(self, member: Frame, solution: Solution[Parts], rates: Rates) -> Optimum[FrameResult]:
        optimum = super().verify(member, solution, rates)
        if not optimum.design:
            return optimum
        told = notice("This design is not proven to be the cheapest: another seed or more generations may beat it.")
        return replace(optimum, result=replace(optimum.result, notices=(*optimum.result.notices, told)))

    def sized(self, member: Frame, parts: Parts) -> Frame:
        return replace(member, parts=parts)


FRAME = FrameKind()
