"""What the rest of the program needs from a standard, for one type of column."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import LoadFactors
from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array, Axes, Value
from cfttui.model.column import Column, Materials, Options
from cfttui.model.design import Design
from cfttui.model.keys import keys_of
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


class Stiffness(NamedTuple):
    """For a model of the frame."""

    EA: Value
    EI: Axes[Value]
    """The effective one, in the short term."""
    second_order_EI: Axes[Value]
    """With the creep and the reductions that the standard asks for in a second-order analysis."""
    clauses: str


class Doubt(NamedTuple):
    """An assumption that can be unsafe. A column that passes, but would not `otherwise`, gets the warning."""

    key: str
    """The one that settles it."""
    warning: Notice
    otherwise: Callable[[Column], Column] = lambda column: column
    load_share: float = 1.0
    """It must fail under this share of its loads."""
    redesign: Callable[[Design], Design] = lambda design: design
    """Where the doubt is about the section itself."""

    @staticmethod
    def of(key: str, less_kind: object, warning: Notice, load_share: float = 1.0) -> "Doubt":
        """About the value of one key."""
        return Doubt(key, warning, lambda column: column.with_value(key, less_kind), load_share)


Idle = Iterator[tuple[str, Notice]]
"""Keys, dotted within tables, each with why it has no effect. A reason lacks its first value, which is the key."""
IDLE_ON_SECTION = "{0} has no effect on {1}."
IDLE_BESIDE = "{0} has no effect beside {1}."
OptionsClass = type[Options]
LeastBars = Callable[[Array, Array, Array, Column, Forces], Array]
"""For sections cast to size, by h, b and fck: an area of bars that no passing cage can have less than."""
StirrupRule = Callable[[Array, Array, Array, Array, Sequence[tuple[Column, Forces]]], tuple[Array, Array]]
"""By h, b, fck and the bars' diameter: the diameter and spacing that some columns need; 0 if the usual ones do."""


@dataclass(eq=False)
class Resistance(ABC):
    """A batch of sections, with what a standard makes of them before it sees any load or length.

    A search therefore works it out once. `take` cuts it by rows, so a subclass keeps its arrays as attributes, in
    `Axes` or in dataclasses, and never in other tuples.
    """

    section: Sections
    materials: Materials

    @abstractmethod
    def limits(self) -> list[Ratio]:
        """The checks of the section alone."""

    @abstractmethod
    def assess(self, column: Column, forces: Forces) -> Assessment:
        """The checks of the member, for every load and section."""

    @abstractmethod
    def for_analysis(self, column: Column) -> Stiffness:
        """Of one section."""

    def advise(self, column: Column, forces: Forces) -> Assessment:
        """What never fails a column, for one section."""
        return Assessment()

    def polygon(self, axis: str) -> list[Point]:
        """The section's interaction polygon, where the standard has one."""
        return []

    def properties(self) -> list[Value]:
        """The moduli and stiffnesses to show beside the section's areas."""
        return []


class Rules(Resistance):
    """A standard, for one type of column, is a subclass of this. Its `__init__` works out the resistances.

    Its class attributes describe the standard. It declares `section` again, as the class of sections that the
    family of its `type` builds.
    """

    edition: Edition
    type: str
    keys: frozenset[str] = frozenset()
    """Those that it reads, of the keys that `Column` marks `by_code`."""
    options: OptionsClass = Options
    """The keys that it brings."""
    ignores: frozenset[str] = frozenset()
    """Keys within tables, such as `partial_factors.bars`, that it does not read."""
    interaction_models: tuple[str, ...] = ()
    """The choices for `interaction_model`; the first is the default."""
    usual_fs: float | None = None
    """For a column that gives none, where the bars of the standard's country are not of 500 MPa."""
    cover_to_design: float | None = None
    """What new designs take where a column gives no cover, if the default is too little for this standard."""
    bar_diameters: tuple[float, ...] = (10, 12.5, 16, 20, 25, 32)
    economical_use: float = 0
    """Below this utilisation, a lighter section is looked for and named."""
    least_bars: LeastBars | None = None
    stirrups: StirrupRule | None = None
    assumptions: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = NOT_CHECKED

    @classmethod
    def resist(cls, sections: Sections, materials: Materials) -> Resistance:
        return cls(sections, materials)

    @classmethod
    def reads(cls, key: str) -> bool:
        """Of a key that only some standards read."""
        return key in cls.keys or key in keys_of(cls.options)

    @classmethod
    def interaction_model(cls, column: Column) -> str:
        """One of its own. What `[defaults]` gives may be meant for the project's other code."""
        given = str(column.value_of("interaction_model"))
        return given if given in cls.interaction_models else cls.interaction_models[0]

    @classmethod
    def advises(cls, column: Column) -> bool:
        """Whether `advise` can have anything to say."""
        return column.connection is not None

    @classmethod
    def assumptions_for(cls, column: Column) -> tuple[str, ...]:
        """As the column's options leave them."""
        return cls.assumptions

    @classmethod
    def not_checked_for(cls, column: Column) -> tuple[str, ...]:
        """With any rules that the column's options leave out."""
        return cls.not_checked

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        """Warnings about a column that lies beyond what the standard covers."""
        yield from ()

    @classmethod
    def idle_keys(cls, column: Column) -> Idle:
        """Those that it reads, but that cannot move this column's result."""
        yield from ()

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from ()


Standard = type[Rules]
