"""The result of checking a beam or a frame."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import attrgetter

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.members.frame.analysis import Analysis
from cfttui.members.result import CheckResult, ColumnResult, Status, Totals
from cfttui.model.beam import Beam
from cfttui.model.frame import Frame
from cfttui.model.notice import Notice
from cfttui.model.structure import Part
from cfttui.search.cost import ByMaterial
from cfttui.sections.family import Quantities

AnyStructure = Beam | Frame


def worst_of_each(checks: Iterable[CheckResult]) -> tuple[CheckResult, ...]:
    by_id: dict[str, list[CheckResult]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return tuple(max(alike, key=attrgetter("ratio")) for alike in by_id.values())


def summed(rows: Iterable[ByMaterial]) -> ByMaterial:
    return ByMaterial(*(float(sum(values)) for values in zip(ByMaterial(0, 0, 0), *rows, strict=True)))


@dataclass(frozen=True, kw_only=True)
class PartResult(Totals):
    """Its totals are for all of its members."""

    part: Part
    role: str
    members: tuple[str, ...]
    storey: int
    beams: BeamRules | None = field(default=None, compare=False, repr=False)
    takeoff: tuple[tuple[Quantities, ByMaterial, ByMaterial, ByMaterial], ...] = field(
        default=(), compare=False, repr=False
    )
    """Of beams: each thing that they take, with its amount, cost and carbon."""
    columns: tuple[ColumnResult, ...] = ()


@dataclass(frozen=True, kw_only=True)
class StructureResult(Totals):
    """Its totals are for one beam, or one whole frame. A check's `load` names the member."""

    structure: AnyStructure
    status: Status
    notices: tuple[Notice, ...] = ()
    parts: tuple[PartResult, ...] = ()
    analysis: Analysis | None = field(default=None, compare=False, repr=False)

    @property
    def name(self) -> str:
        return self.structure.name

    @property
    def kind(self) -> str:
        return self.structure.kind

    @property
    def count(self) -> int:
        return self.structure.count

    @property
    def warnings(self) -> list[str]:
        return [str(notice) for notice in self.notices]

    @property
    def advice(self) -> list[str]:
        return []


@dataclass(frozen=True)
class StructureOptimum:
    result: StructureResult
    stale: bool = False
    alternatives: tuple[()] = ()

    @property
    def name(self) -> str:
        return self.result.name

    @property
    def design(self) -> AnyStructure | None:
        """What to apply."""
        return self.result.structure if self.result.parts else None
