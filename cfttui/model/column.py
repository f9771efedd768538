"""A column: one `[[column]]` table, with what it inherits from `[defaults]`."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from operator import attrgetter
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, Self

from cfttui.model.bars import BarLayout, Bars, StirrupLayout, Stirrups
from cfttui.model.catalog import Catalog
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.errors import InputError, nearest
from cfttui.model.grades import GRADES, LengthFactor
from cfttui.model.keys import Overlay, Table, key, keys_of
from cfttui.model.kinds import Choice, Number, OrNone, Pair, Text, Whole
from cfttui.model.loads import FORCE, MOST_LOADS, Action, Load, NamedRows
from cfttui.model.member import Member
from cfttui.model.notice import Notice
from cfttui.model.search import FCK, Search
from cfttui.model.shapes import SIDE_MM, Properties, Section, SectionName
from cfttui.model.surroundings import Surroundings

if TYPE_CHECKING:  # NumPy is slow to import, and the model does not need it
    from numpy import float64
    from numpy.typing import NDArray

    Array = NDArray[float64]

TYPES = ("filled", "encased", "partially-encased", "tube-with-core", "steel", "concrete")
EXPOSURES = ("I", "II", "III", "IV")
AGGREGATES = ("basalt", "granite", "limestone", "sandstone")

_FACTOR = Number(1, 2)
_RESTRAINED = Number(0.1, 100, or_zero=True)
_K = LengthFactor(0.5, 10)
_BETWEEN = "Length between restraints for buckling about {}; 0 if it is prevented"


@dataclass(frozen=True, kw_only=True)
class PartialFactors:
    steel: float | None = key(_FACTOR, "γ steel", "Partial factor of the section", None, default_text="by code")
    concrete: float | None = key(_FACTOR, "γ concrete", "Partial factor of concrete", None, default_text="by code")
    bars: float | None = key(_FACTOR, "γ bars", "Partial factor of the bars", None, default_text="by code")


@dataclass(frozen=True, kw_only=True)
class Connection:
    """A beam's reaction, to be shared between the steel and the concrete."""

    V_kN: float = key(FORCE, "Beam's V", "The beam's vertical reaction", 0.0)
    M_kNm: float = key(FORCE, "Beam's M", "The beam's end moment, about x", 0.0)
    on: str = key(Choice("steel", "concrete"), "Bears on", "The part that the beam loads", "steel")
    bearing_area_mm2: float | None = key(
        Number(1, 1e7), "Bearing area", "Of plates that bear on the concrete; checked under AISC", None
    )


class StirrupRules(Hashable, Protocol):
    """The stirrups and ties that a standard puts around bars. Sizes are in mm."""

    clause: str

    def size(self, bar: "Array") -> "Array":
        """The least diameter, for bars of this one."""

    def spacing(self, bar: "Array", least_side: "Array") -> "Array":
        """The greatest."""

    def ties(self, bars: "Array", pitch: "Array", size: "Array") -> "Array":
        """How many of the bars along a face need a tie."""


class Detailing(NamedTuple):
    """What places the bars of a section, and counts its stirrups."""

    cover_mm: float
    hooks_mm: float
    length_m: float
    """0 where there are no stirrups to count, so that columns of any length can share their sections."""
    stirrup_rules: StirrupRules | None = None
    area_only: bool = False
    """Whether the bars count only as an area at the corners, `cover_mm` from the faces, with no stirrups."""


@dataclass(frozen=True, kw_only=True)
class Options:
    """A standard declares the keys that it brings as the fields of a subclass."""

    stirrup_rules: ClassVar[StirrupRules | None] = None

    @property
    def area_only(self) -> bool:
        """As in `Detailing`."""
        return False

    @classmethod
    def of(cls, holder: "Column | Materials") -> Self:
        """The options of a column, for a rule that reads those of this class."""
        assert isinstance(holder.options, cls)
        return holder.options


@lru_cache(maxsize=256)
def _of_section(options: Options) -> Options:
    """With those that only the member's checks read at their defaults."""
    return replace(options, **{key.name: key.default for key in keys_of(type(options)).values() if key.member_only})


class Materials(NamedTuple):
    """The keys that a section's resistance depends on, besides its design.

    Rules get these alone at that stage, so columns that agree in them can share the work.
    """

    code: str
    fy_MPa: float
    """None where the type has no steel section."""
    fu_MPa: float | None
    fs_MPa: float
    Ea_MPa: float | None
    Ec_MPa: float | None
    Ec_is_borrowed: bool
    partial_factors: PartialFactors
    cover_mm: float
    options: Options


@dataclass(frozen=True, kw_only=True)
class Column(Member):
    kind: ClassVar[str] = "column"
    name: str = key(Text(), "Name", "Unique in the project; any text")
    type: str = key(Choice(*TYPES), "Type", "The kind of section", "filled")
    code: str = key(Text(), "Code", "The standard that it is checked to")
    count: int = key(Whole(1, 100_000), "Count", "How many are built", 1)
    group: str | None = key(OrNone(Text()), "Group", "Columns of one group get one design", None)
    line: str | None = key(OrNone(Text()), "Line", "Columns of one line stand on each other", None)
    storey: str | None = key(OrNone(Text()), "Storey", "Its storey in the building", None)

    catalog: str = key(Text(), "Catalogue", "br, eu, us, or the path of your own CSV, from the project", "br")
    section: Section | None = key(
        OrNone(SectionName()),
        "Section",
        "CHS Dxt, SHS bxt, RHS hxbxt, RECT hxb or I dxbfxtwxtf, in mm; or a name like W200x46.1",
        None,
        default_text="not sized",
    )
    corner_radii_mm: tuple[float, float] | None = key(
        OrNone(Pair(Number(0, 500), names="outer, inner")),
        "Corner radii",
        "Outer and inner; they set aside the catalogue's radii, mass and price",
        None,
        default_text="as listed, else 2t and t",
        needs="corners",
        by_code=True,
    )
    outline_mm: tuple[float, float] | None = key(
        OrNone(Pair(Number(*SIDE_MM), names="h, b")), "Outline", "The concrete's depth and width", None, by_code=True
    )
    core: Section | None = key(OrNone(SectionName()), "Core", "The I section inside the tube", None, by_code=True)
    properties: Properties | None = key(
        OrNone(Table(Properties)), "Properties", "In place of an I section's own", None, needs="I", by_code=True
    )
    grade: str | None = key(
        OrNone(Choice(*GRADES)), "Grade", "A steel by name, which gives fy and fu", None, by_code=True
    )
    fy_MPa: float | None = key(Number(150, 1000), "fy", "Yield strength of the steel section", None, by_code=True)
    fu_MPa: float | None = key(
        Number(250, 1200), "fu", "Its tensile strength, for rupture in tension", None, by_code=True
    )
    fck_MPa: float | None = key(FCK, "fck", "Characteristic cylinder strength of the concrete", None, by_code=True)
    bars: Bars | None = key(
        OrNone(BarLayout(Bars)), "Bars", "6 d12.5 in a circle; 3x4 d16 along b and h", None, by_code=True
    )
    stirrups: Stirrups | None = key(
        OrNone(StirrupLayout(Stirrups)),
        "Stirrups",
        "Of two legs: d8 at 100. A search designs them for the shear",
        None,
        default_text="as the bars need",
        by_code=True,
    )
    cover_mm: float = key(
        Number(10, 200),
        "Cover",
        "Clear distance to the bars from the tube's wall or the face; in concrete, to the stirrups",
        30.0,
        default_text="30 mm; a search of AISC's casings takes 1.5 in",
        needs="bars",
        by_code=True,
    )
    fs_MPa: float = key(
        Number(200, 700),
        "fs",
        "Yield strength of the bars",
        500.0,
        default_text="500 MPa; 60 ksi under AISC",
        needs="bars",
        by_code=True,
    )

    length_m: float = key(Number(0.1, 100), "Length", "The member's length")
    Lx_m: float | None = key(_RESTRAINED, "Lx", _BETWEEN.format("x"), None, default_text="the length")
    Ly_m: float | None = key(_RESTRAINED, "Ly", _BETWEEN.format("y"), None, default_text="the length")
    Lz_m: float | None = key(_RESTRAINED, "Lz", _BETWEEN.format("z"), None, default_text="the length", by_code=True)
    kx: float = key(_K, "Kx", "Effective length factor about x, or end conditions by name", 1.0)
    ky: float = key(_K, "Ky", "Effective length factor about y, or end conditions by name", 1.0)
    kz: float = key(_K, "Kz", "Effective length factor in torsion", 1.0, by_code=True)
    Lb_m: float | None = key(
        _RESTRAINED,
        "Lb",
        "Length between lateral restraints in bending",
        None,
        default_text="the longer of Ly and Lz, times a K above 1",
        by_code=True,
    )
    Cb: float | None = key(
        Number(1, 3),
        "Cb",
        "Moment gradient factor; 1 for a cantilever",
        None,
        default_text="from the end moments",
        by_code=True,
    )

    loads: tuple[Load, ...] = key(NamedRows(Load, MOST_LOADS), "Loads", "Design (factored) loads", ())
    """Those given, followed by the combinations of `actions`."""
    actions: tuple[Action, ...] = key(
        NamedRows(Action, 20), "Actions", "Characteristic actions, to be combined by the code's rules", ()
    )
    moments: str = key(
        Choice("first-order", "second-order"),
        "Moments",
        "Whether they hold the member's own second-order effect. Sway must always be in them",
        "first-order",
    )
    connection: Connection | None = key(
        OrNone(Table(Connection)), "Connection", "A beam's reaction, for the bond check", None, by_code=True
    )

    Ec_MPa: float | None = key(
        OrNone(Number(5000, 100_000)),
        "Ec",
        "The short-term modulus of the fck beside it. A search then holds that fck",
        None,
        default_text="by code",
        by_code=True,
    )
    Ea_MPa: float | None = key(
        Number(180_000, 215_000), "E", "The steel's modulus", None, default_text="by code", by_code=True
    )
    options: Options = Options()
    """The keys that its standard brings. The file gives them beside the others."""
    stirrup_hooks_mm: float = key(
        Number(0, 1000), "Hooks", "Added to the length of each stirrup, for its cost", 160.0, by_code=True
    )
    partial_factors: PartialFactors = key(
        Table(PartialFactors), "Partial factors", "For a national annex", PartialFactors(), by_code=True
    )

    search: Search = key(Overlay(Search), "Search", "What the optimiser may vary", Search())

    products: Catalog = field(default=Catalog(), repr=False)
    """The rows of `catalog`."""
    remarks: tuple[Notice, ...] = field(default=(), repr=False)
    """Warnings about how the file gives it."""
    given: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The keys that it gives or inherits, as against those left at their defaults."""
    cover_to_design_mm: float | None = field(default=None, repr=False)
    """The cover that goes with a new design, where that is not the present one."""
    Ec_is_borrowed: bool = field(default=False, repr=False)
    """Whether `Ec_MPa` came with another class than this column's, or with none."""
    surroundings: Surroundings | None = field(default=None, repr=False)
    """None outside a building."""

    @property
    def design(self) -> Design | None:
        return Design(*_design_of(self)) if self.section else None

    @property
    def objective(self) -> str:
        return self.search.objective

    @property
    def starts_piece(self) -> bool:
        return self.surroundings is None or self.surroundings.starts_piece

    @property
    def Ec_holds_fck(self) -> bool:
        return self.Ec_MPa is not None and not self.Ec_is_borrowed

    @property
    def materials(self) -> Materials:
        return Materials._make((*_materials_of(self), _of_section(self.options)))

    @property
    def detailing(self) -> Detailing:
        rules = self.options.stirrup_rules
        length_m = self.length_m if rules else 0.0
        return Detailing(self.cover_mm, self.stirrup_hooks_mm, length_m, rules, self.options.area_only)

    def as_designed(self) -> "Column":
        """With the cover that applying a new design will give it, and free of its group, which gets that design too."""
        column = self
        if self.cover_to_design_mm is not None:
            column = replace(column, cover_mm=self.cover_to_design_mm, cover_to_design_mm=None)
        if self.surroundings and self.surroundings.without_group:
            column = column.surrounded_by(self.surroundings.without_group)
        return column

    def surrounded_by(self, surroundings: Surroundings | None) -> "Column":
        return self._with(surroundings=surroundings)

    def with_design(self, design: Design) -> "Column":
        return self._with(**design.__dict__)

    def _with(self, **changes: object) -> "Column":
        changed = object.__new__(Column)  # `replace` is ten times slower, and searches call this a lot
        changed.__dict__.update(self.__dict__, **changes)
        return changed

    def value_of(self, key: str) -> object:
        """None for a key that only other standards have."""
        return getattr(self if key in keys_of(Column) else self.options, key, None)

    def with_value(self, key: str, value: object) -> "Column":
        change: dict[str, Any] = {key: value}
        if key in keys_of(Column):
            return replace(self, **change)
        return replace(self, options=replace(self.options, **change))

    def load_named(self, name: str) -> Load:
        by_name = {load.name: load for load in self.loads}
        if name not in by_name:
            raise InputError(f'column "{self.name}" has no load "{name}"{nearest(name, by_name)}')
        return by_name[name]

    def restrained_length_m(self, axis: str) -> float:
        given: float | None = getattr(self, f"L{axis}_m")
        return self.length_m if given is None else given

    def length_factor(self, axis: str) -> float:
        return float(getattr(self, f"k{axis}"))

    def free_length_m(self, axis: str) -> float:
        """L2: K·L, but never less than the length between restraints."""
        return max(1, self.length_factor(axis)) * self.restrained_length_m(axis)


_design_of = attrgetter(*DESIGN_KEYS)
_materials_of = attrgetter(*Materials._fields[:-1])
