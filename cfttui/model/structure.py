"""What beams and frames of reinforced concrete have in common."""

from dataclasses import dataclass, field, fields

from cfttui.model.bars import BAR_DIAMETER, BarGroup, BarLayout, Bars, StirrupLayout, Stirrups
from cfttui.model.column import AGGREGATES, EXPOSURES
from cfttui.model.keys import key
from cfttui.model.kinds import Bounds, Choice, Flag, Many, Number, Raw, Text, Whole
from cfttui.model.member import Member
from cfttui.model.notice import Notice
from cfttui.model.search import Range
from cfttui.model.shapes import Section, SectionName

CODE = "NBR6118:2014"
FCK = Number(20, 50)
SIDES = Bounds(Number(100, 3000))
LENGTH = Number(0.3, 50)
LINE_LOAD = Number(0, 1e4)
GROUP = BarLayout(BarGroup)


class RectName(SectionName):
    def read(self, raw: Raw) -> Section:
        if (section := super().read(raw)).shape != "RECT":
            raise self.refuse(raw)
        return section

    def describe(self) -> str:
        return "a name like RECT 500x200: depth x width, in mm"


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """The section and bars of a beam, or of some members of a frame: what a search chooses."""

    section: Section | None = key(RectName(), "Section", "RECT hxb, in mm", None, default_text="not sized")
    fck_MPa: float | None = key(FCK, "fck", "Characteristic cylinder strength of the concrete", None)
    span_bars: BarGroup | None = key(GROUP, "Span bars", "At the bottom, from end to end: 3 d16", None)
    support_bars: BarGroup | None = key(GROUP, "Support bars", "At the top, where it hogs; beside the top bars", None)
    top_bars: BarGroup | None = key(
        GROUP, "Top bars", "From end to end: hangers or compression steel", None, default_text="2 d6.3"
    )
    stirrups: Stirrups | None = key(StirrupLayout(Stirrups), "Stirrups", "Of two legs: d5 at 150", None)


SIZING_KEYS = tuple(field.name for field in fields(Sizing))


@dataclass(frozen=True, kw_only=True)
class _Named:
    name: str = key(Text(), "Name", "The part's name")


@dataclass(frozen=True, kw_only=True)
class Part(Sizing, _Named):
    """Members of a frame that share one design."""

    bars: Bars | None = key(BarLayout(Bars), "Bars", "Of a column, along b and h", None)


Parts = tuple[Part, ...]
"""The design of a frame, or of a beam, which has one."""


@dataclass(frozen=True, kw_only=True)
class StructureSearch:
    fck_MPa: Range = key(Bounds(FCK), "fck", "Least and most concrete strength", (20.0, 50.0))
    h_mm: Range = key(SIDES, "Beam depth", "Least and most depth of a beam", (250.0, 600.0))
    b_mm: Range = key(SIDES, "Beam width", "Least and most width of a beam", (120.0, 250.0))
    step_mm: float = key(Number(5, 200), "Step", "Sides are multiples of it", 10.0)
    keep: tuple[str, ...] = key(
        Many(Choice("h", "b", "fck", "section"), least=0), "Keep", "Any of h, b, fck, section: held as they are now", ()
    )
    bar_diameters_mm: tuple[float, ...] = key(
        Many(BAR_DIAMETER, most=12), "Bar diameters", "Those on offer", (6.3, 8.0, 10.0, 12.5, 16.0, 20.0, 25.0)
    )


@dataclass(frozen=True, kw_only=True)
class Structure(Member):
    """Its loads are characteristic, unlike a column's."""

    name: str = key(Text(), "Name", "Unique in the project; any text")
    code: str = key(Choice(CODE), "Code", "The standard that it is checked to", CODE)
    count: int = key(Whole(1, 100_000), "Count", "How many are built", 1)
    g_kN_m: float = key(LINE_LOAD, "Dead load", "Characteristic, on every span", 0.0)
    q_kN_m: float = key(LINE_LOAD, "Live load", "Characteristic, on every span", 0.0)
    self_weight: bool = key(Flag(), "Self-weight", "Whether to add it, at 25 kN/m³", True)
    occupancy: str = key(
        Choice("homes", "offices", "stores"), "Occupancy", "It sets the live load's ψ factors", "offices"
    )
    exposure: str = key(Choice(*EXPOSURES), "Exposure", "The class that sets cover, fck and crack width", "II")
    cover_mm: float = key(Number(10, 200), "Cover", "Clear distance from the face to the stirrups", 30.0)
    fs_MPa: float = key(Number(200, 700), "fs", "Yield strength of the bars", 500.0)
    aggregate: str = key(Choice(*AGGREGATES), "Aggregate", "It sets the concrete's modulus", "granite")
    age_months: float = key(Number(0.1, 70), "Age at loading", "In months, for creep", 1.0)
    camber: bool = key(Flag(), "Camber", "Whether beams may be cambered, by up to L/350", False)
    vibrator_mm: float = key(Number(0, 150), "Vibrator", "The room that it needs between top bars", 30.0)
    support_width_mm: float | None = key(
        Number(100, 3000), "Support width", "To anchor a beam's bars in", None, default_text="200, as advice"
    )
    stirrup_hooks_mm: float = key(Number(0, 1000), "Hooks", "Added to the length of each stirrup, for its cost", 160.0)

    remarks: tuple[Notice, ...] = field(default=(), repr=False)
    """Warnings about how the file gives it."""
