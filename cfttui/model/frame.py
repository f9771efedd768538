"""A plane frame: one `[[frame]]` table. x is to the right, y is up, and moments turn anticlockwise."""

from dataclasses import dataclass
from typing import ClassVar

from cfttui.model.keys import Table, key
from cfttui.model.kinds import Choice, Many, Number, Text, Whole
from cfttui.model.loads import ACTION_KINDS, FORCE
from cfttui.model.search import Range
from cfttui.model.shapes import Section
from cfttui.model.structure import FCK, LENGTH, SIDES, Part, Parts, RectName, Structure, StructureSearch

MOST_MEMBERS = 1000
REGULAR_KEYS = ("bays_m", "storeys_m", "base", "g_kN_m", "q_kN_m", "wind_kN")
"""Those that describe a regular frame, and have no place beside nodes and members."""
RESTRAINTS = {
    "fixed": (True, True, True),
    "pinned": (True, True, False),
    "roller": (False, True, False),
    "sliding": (False, True, True),
    "side-roller": (True, False, False),
}
"""Along x, along y and in rotation."""

_PLACE = Number(-1000, 1000)


@dataclass(frozen=True, kw_only=True)
class Node:
    name: str = key(Text(), "Name", "Unique in the frame")
    x_m: float = key(_PLACE, "x", "To the right")
    y_m: float = key(_PLACE, "y", "Upwards")
    support: str | None = key(
        Choice(*RESTRAINTS), "Support", "A roller holds y; sliding, y and rotation; a side-roller, x", None
    )
    dx_mm: float = key(_PLACE, "dx", "A support's settlement along x", 0.0)
    dy_mm: float = key(_PLACE, "dy", "A support's settlement along y: negative is down", 0.0)
    turn_rad: float = key(Number(-0.1, 0.1), "Turn", "A support's rotation", 0.0)


@dataclass(frozen=True, kw_only=True)
class FrameMember:
    name: str = key(Text(), "Name", "Unique in the frame")
    start: str = key(Text(), "Start", "A node")
    end: str = key(Text(), "End", "A node")
    part: str | None = key(Text(), "Part", "Members of one part get one design", None, default_text="its own name")
    hinges: str | None = key(Choice("start", "end", "both"), "Hinges", "Both, for a bar of a truss", None)
    E_MPa: float | None = key(Number(100, 1e6), "E", "With A and I, for a member that is only analysed", None)
    A_cm2: float | None = key(Number(0.01, 1e6), "A", "Its area", None)
    I_cm4: float | None = key(Number(0.01, 1e11), "I", "Its inertia; not needed with both hinges", None)


@dataclass(frozen=True, kw_only=True)
class FrameLoad:
    kind: str = key(Choice(*ACTION_KINDS), "Kind", "Wind acts both ways")
    pattern: str | None = key(
        Text(), "Pattern", "Live loads of one pattern act together or not at all", None, default_text="on its own"
    )
    node: str | None = key(Text(), "Node", "Where it acts", None)
    member: str | None = key(Text(), "Member", "Or the member that it acts on", None)
    at_m: float | None = key(Number(0, 1000), "At", "From the member's start, for a force on it", None)
    Fx_kN: float = key(FORCE, "Fx", "To the right", 0.0)
    Fy_kN: float = key(FORCE, "Fy", "Upwards: a weight is negative", 0.0)
    M_kNm: float = key(FORCE, "M", "Anticlockwise, on a node", 0.0)
    wx_kN_m: float = key(FORCE, "wx", "To the right, along the whole member, per metre of it", 0.0)
    wy_kN_m: float = key(FORCE, "wy", "Upwards, along the whole member: a weight is negative", 0.0)


@dataclass(frozen=True, kw_only=True)
class FrameSearch(StructureSearch):
    column_h_mm: Range = key(SIDES, "Column depth", "Least and most depth of a column, in the plane", (140.0, 1000.0))
    column_b_mm: Range = key(SIDES, "Column width", "Least and most width of a column", (140.0, 600.0))
    population: int = key(Whole(4, 5000), "Population", "Of the genetic search", 16)
    generations: int = key(Whole(1, 5000), "Generations", "Of the genetic search", 12)
    seed: int = key(Whole(0, 2**32 - 1), "Seed", "The same seed repeats the same search", 0)


def _rows(row: type, most: int = MOST_MEMBERS) -> Many:
    return Many(Table(row), least=0, most=most)


@dataclass(frozen=True, kw_only=True)
class Frame(Structure):
    """Regular, by its bays and storeys; or else by its nodes and members."""

    kind: ClassVar[str] = "frame"
    type = kind

    bays_m: tuple[float, ...] = key(Many(LENGTH, most=10), "Bays", "Their spans, from the left", ())
    storeys_m: tuple[float, ...] = key(Many(LENGTH, most=40), "Storeys", "Their heights, from the ground up", ())
    base: str = key(Choice("fixed", "pinned"), "Base", "How the columns stand", "fixed")
    wind_kN: tuple[float, ...] = key(
        Many(FORCE, most=40), "Wind", "Characteristic, at each floor from the lowest; or one force for all", ()
    )
    column_section: Section | None = key(RectName(), "Column section", "Of columns that `parts` gives none", None)
    beam_section: Section | None = key(RectName(), "Beam section", "Of beams that `parts` gives none", None)
    fck_MPa: float | None = key(FCK, "fck", "Of members that `parts` gives none", None)
    nodes: tuple[Node, ...] = key(_rows(Node), "Nodes", "In place of bays and storeys", ())
    members: tuple[FrameMember, ...] = key(_rows(FrameMember), "Members", "Between those nodes", ())
    loads: tuple[FrameLoad, ...] = key(_rows(FrameLoad, 5000), "Loads", "Characteristic, on nodes and members", ())
    parts: tuple[Part, ...] = key(_rows(Part), "Parts", "The design of each part; bars left out are designed", ())
    search: FrameSearch = key(Table(FrameSearch, True), "Search", "What the optimiser may vary", FrameSearch())

    @property
    def design(self) -> Parts:
        return self.parts
