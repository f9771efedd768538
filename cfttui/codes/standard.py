"""What the rest of the program needs from a standard, for one type of column."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import LoadFactors
from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array, Value
from cfttui.model.column import Column, Materials
from cfttui.model.design import Design
from cfttui.model.notice import Notice
from cfttui.sections.family import Sections

NOT_CHECKED = (
    "fire",
    "connections and base plates",
    "sway of the frame, which must already be in the moments",
    "loads across the column between its ends",
    "torsion",
    "construction stages",
    "snow, seismic and accidental combinations of actions",
    "serviceability, fatigue and seismic detailing",
)
BEYOND_A_GUESS = 0.95
"""Of the loads. An optimum sits at its limit, where any less kind guess fails it, so a warning waits for more."""


class Edition(NamedTuple):
    name: str
    """As the project file spells it."""
    title: str
    load_factors: LoadFactors
    superseded_by: str = ""
    historic: bool = False
    """Whether it is only for assessing existing buildings, so that each result must say so."""


class Point(NamedTuple):
    """A corner of a section's interaction polygon."""

    name: str
    N: Value
    M: Value


class Doubt(NamedTuple):
    """An assumption that can be unsafe. A column that passes, but would not `otherwise`, gets the warning."""

    key: str
    """The one that settles it."""
    warning: Notice
    otherwise: Callable[[Column], Column] = lambda column: column
    load_share: float = 1.0
    """It must fail under this share of its loads."""
    redesign: Callable[[Design], Design] | None = None
    """Where the doubt is about the section itself."""

    @staticmethod
    def of(key: str, less_kind: object, warning: Notice, load_share: float = 1.0) -> "Doubt":
        """About the value of one key."""
        change: dict[str, Any] = {key: less_kind}
        return Doubt(key, warning, lambda column: replace(column, **change), load_share)


StirrupRule = Callable[[Array, Array, Array, Array, Sequence[tuple[Column, Forces]]], tuple[Array, Array]]
"""By h, b, fck and the bars' diameter: the diameter and spacing that some columns need; 0 if the usual ones do."""


def _nothing(*_: Any) -> list[Any]:
    return []


def _no_advice(*_: Any) -> Assessment:
    return Assessment()


@dataclass(frozen=True)
class Resistance(ABC):
    """A batch of sections, with what a standard makes of them. `take` cuts it by rows."""

    @abstractmethod
    def limits(self) -> list[Ratio]:
        """The checks of the section alone."""

    @abstractmethod
    def assess(self, column: Column, forces: Forces) -> Assessment:
        """The checks of the member, for every load and section."""

    @abstractmethod
    def advise(self, column: Column, forces: Forces) -> Assessment:
        """What never fails a column, for one section."""

    @abstractmethod
    def polygon(self, axis: str) -> list[Point]: ...

    @abstractmethod
    def properties(self) -> list[Value]: ...


@dataclass(frozen=True)
class _Applied(Resistance):
    rules: tuple["Standard"]
    values: object

    def limits(self) -> list[Ratio]:
        return self.rules[0].limits(self.values)

    def assess(self, column: Column, forces: Forces) -> Assessment:
        return self.rules[0].assess(self.values, column, forces)

    def advise(self, column: Column, forces: Forces) -> Assessment:
        return self.rules[0].advise(self.values, column, forces)

    def polygon(self, axis: str) -> list[Point]:
        return self.rules[0].polygon(self.values, axis)

    def properties(self) -> list[Value]:
        return self.rules[0].properties(self.values)


@dataclass(frozen=True, kw_only=True, eq=False)
class Standard:
    """Rules in two stages. `resist` and `limits` see no loads or lengths, so a search does them once."""

    edition: Edition
    type: str
    strengths: Callable[[Any, Materials], Any]
    """The resistances of a batch of sections."""
    limits: Callable[[Any], list[Ratio]]
    """The checks of the section alone."""
    assess: Callable[[Any, Column, Forces], Assessment]
    """The checks of the member, for every load and section."""
    advise: Callable[[Any, Column, Forces], Assessment] = _no_advice
    """What never fails a column, for one section."""
    advises: Callable[[Column], bool] = lambda column: column.connection is not None
    least_bars: Callable[[Array, Array, Array, Column, Forces], Array] | None = None
    """For sections cast to size, by h, b and fck: an area of bars that no passing cage can have less than."""
    stirrups: StirrupRule | None = None
    polygon: Callable[[Any, str], list[Point]] = _nothing
    properties: Callable[[Any], list[Value]] = _nothing
    scope: Callable[[Column], Iterable[Notice]] = _nothing
    """Warnings about a column that lies beyond what the standard covers."""
    doubts: Callable[[Column], Iterable[Doubt]] = _nothing
    options: frozenset[str] = frozenset()
    """Which of the keys that only some standards use it reads."""
    ignores: frozenset[str] = frozenset()
    """Keys inside those, such as `partial_factors.bars`, that it does not read."""
    usual_fs: float | None = None
    """For a column that gives none, where the bars of the standard's country are not of 500 MPa."""
    cover_to_design: float | None = None
    """What new designs take where a column gives no cover, if the default is too little for this standard."""
    interaction_models: tuple[str, ...] = ()
    """The choices for `interaction_model`; the first is the default."""
    bar_diameters: tuple[float, ...] = (10, 12.5, 16, 20, 25, 32)
    economical_use: float = 0
    """Below this utilisation, a lighter section is looked for and named."""
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = NOT_CHECKED

    def resist(self, sections: Sections, materials: Materials) -> Resistance:
        return _Applied((self,), self.strengths(sections, materials))
