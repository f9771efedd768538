"""The results of a beam or a frame, and of its parts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.members.column.check import ColumnResult
from cfttui.members.frame.analysis import Analysis
from cfttui.members.result import NOTHING, Result, Totals
from cfttui.model.structure import Part, Structure
from cfttui.search.cost import ByMaterial
from cfttui.sections.family import Quantities


def summed(rows: Iterable[ByMaterial[float]]) -> ByMaterial[float]:
    return ByMaterial(*(float(sum(values)) for values in zip(NOTHING, *rows, strict=True)))


@dataclass(frozen=True, kw_only=True)
class TakeoffLine(Totals):
    """One thing that the beams of a part take, over all of them."""

    item: Quantities


class Cracking(NamedTuple):
    """The frequent forces on the column of a part whose cracks are widest."""

    member: str
    N: float
    M: float


@dataclass(frozen=True, kw_only=True)
class PartResult(Totals):
    """Its totals are for all of its members."""

    part: Part
    role: str
    members: tuple[str, ...]
    storey: int
    beams: BeamRules | None = field(default=None, compare=False, repr=False)
    takeoff: tuple[TakeoffLine, ...] = field(default=(), compare=False, repr=False)
    columns: tuple[ColumnResult, ...] = ()
    cracking: Cracking | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class FrameResult(Result):
    """Its totals are for one whole frame, or one beam. A check's `load` names the member."""

    member: Structure
    parts: tuple[PartResult, ...] = ()
    analysis: Analysis | None = field(default=None, compare=False, repr=False)

    @property
    def is_sized(self) -> bool:
        return bool(self.parts)


T = TypeVar("T", PartResult, FrameResult)


def with_totals(whole: T, pieces: Sequence[Totals]) -> T:
    return replace(
        whole,
        amounts=summed(piece.amounts for piece in pieces),
        costs=summed(piece.costs for piece in pieces),
        emissions=summed(piece.emissions for piece in pieces),
    )
