"""The `search` table: what the optimiser may vary, and what it aims at."""

from dataclasses import dataclass

from cfttui.model.bars import BAR_DIAMETER
from cfttui.model.keys import key
from cfttui.model.kinds import Bounds, Choice, Flag, Many, Number, Whole
from cfttui.model.shapes import SHAPES

CONTINUOUS = ("sqp", "ip")
METHODS = ("exact", "ga", *CONTINUOUS)
OBJECTIVES = ("cost", "carbon", "steel")
FCK = Number(20, 90)

Range = tuple[float, float]
_SHAPES = Many(Choice(*SHAPES))
_BARS = Choice("none", "optional", "required")
_KEEP = Many(Choice("h", "b", "t", "fck", "section"), least=0)
_SIZES = Bounds(Number(0, 10_000))
_EXTENT = "the catalogue's extent"


@dataclass(frozen=True, kw_only=True)
class Search:
    method: str = key(
        Choice(*METHODS),
        "Method",
        "exact and ga pick from the catalogue; sqp and ip vary sizes and fck freely, keeping the bars",
        "exact",
    )
    objective: str = key(Choice(*OBJECTIVES), "Objective", "What to make least", "cost")
    shapes: tuple[str, ...] = key(
        _SHAPES, "Shapes", "Any of CHS, SHS, RHS, I, RECT; an RHS is tried both ways round", SHAPES, default_text="all"
    )
    fck_MPa: Range = key(Bounds(FCK), "fck", "Least and most concrete strength", (20.0, 50.0))
    h_mm: Range | None = key(
        _SIZES, "Depth h", "Least and most depth; it also bounds a CHS or SHS", None, default_text=_EXTENT
    )
    b_mm: Range | None = key(
        _SIZES, "Width b", "Least and most width of an RHS or of concrete", None, default_text=_EXTENT
    )
    t_mm: Range | None = key(_SIZES, "Wall t", "Least and most wall or flange thickness", None, default_text=_EXTENT)
    step_mm: float = key(
        Number(5, 200), "Step", "The sides of reinforced concrete are multiples of it", 10.0, needs="RECT"
    )
    keep: tuple[str, ...] = key(_KEEP, "Keep", "Any of h, b, t, fck, section: held as they are now", ())
    bars: str | None = key(
        _BARS, "Bars", "Whether designs have bars", None, default_text="required if it has bars, else none"
    )
    bar_diameters_mm: tuple[float, ...] | None = key(
        Many(BAR_DIAMETER, most=12),
        "Bar diameters",
        "Tried as 4 to 16 bars in a circle, else 2 to 5 a face; in reinforced concrete, up to 14",
        None,
        default_text="10 to 32, by code",
        needs="bars",
    )
    even_bars: bool = key(Flag(), "Even rings", "Whether a ring has an even number of bars", True, needs="bars")
    least_core_mm: float = key(
        Number(0, 2000),
        "Least core",
        "The least width inside a filled tube, for concreting; 60 mm more with bars. 0 lifts all limits on concreting",
        100.0,
        needs="fill",
    )
    max_utilization: float = key(Number(0.1, 1), "Max. use", "The greatest strength ratio accepted", 1.0)
    seed: int = key(Whole(0, 2**32 - 1), "Seed", "The same seed repeats the same search", 0)
    population: int | None = key(Whole(4, 5000), "Population", "Of the genetic search", None, default_text="150")
    generations: int | None = key(Whole(1, 5000), "Generations", "Of the genetic search", None, default_text="80")
