"""The result of checking a beam or a frame."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.analysis import Analysis
from cfttui.members.result import Result, Totals
from cfttui.model.beam import Beam
from cfttui.model.frame import Frame
from cfttui.model.structure import Part
from cfttui.search.cost import ByMaterial
from cfttui.sections.family import Quantities

AnyStructure = Beam | Frame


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


@dataclass(frozen=True)
class StructureResult(Result):
    """Its totals are for one whole frame, or one beam. A check's `load` names the member."""

    member: AnyStructure
    parts: tuple[PartResult, ...] = ()
    analysis: Analysis | None = field(default=None, compare=False, repr=False)

    @property
    def structure(self) -> AnyStructure:
        return self.member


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
