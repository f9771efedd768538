"""Cages of longitudinal bars, taken as points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from cfttui.maths.arrays import Array, Axes, Index, Mask, Value, each_axis, first, ratio
from cfttui.maths.working import note, note_each
from cfttui.model.bars import Bars, Stirrups
from cfttui.model.units import STEEL_DENSITY, M
from cfttui.sections.drawing import Patch

TURNS = (0.0, 0.25, 0.5, 0.75)
"""Nobody knows how a circular cage will stand, so it is tried turned by these shares of its pitch."""

_NO_BAR = 1e12
_Pattern = tuple[int, int, int]


def bar_area(diameter: Value) -> Value:
    return np.pi * diameter**2 / 4


def _positions(pattern: _Pattern, turn: float) -> Axes[Array]:
    """The x and y of each bar's centre, in a cage that reaches from −1 to 1."""
    count, along_b, along_h = pattern
    if not along_b:
        angles = 2 * np.pi * (np.arange(count) + turn) / max(count, 1)
        return Axes(np.cos(angles), np.sin(angles))
    x, y = np.meshgrid(np.linspace(-1, 1, along_b), np.linspace(-1, 1, along_h))
    on_a_face = (np.abs(x) == 1) | (np.abs(y) == 1)
    return Axes(x[on_a_face], y[on_a_face])


class Patterns:
    """Lever arms in cages of unit size. A batch shares one such table, since few patterns recur in it."""

    def __init__(self, patterns: tuple[_Pattern, ...]) -> None:
        self.patterns = patterns
        placed = [[_positions(pattern, turn) for turn in TURNS] for pattern in patterns]
        levers = np.zeros((2, len(patterns), len(TURNS), max(count for count, _, _ in patterns) + 1))
        arms = np.full_like(levers, _NO_BAR)
        for row, turns in enumerate(placed):
            for turn, (x, y) in enumerate(turns):
                levers[:, row, turn, : len(x)] = y, x
                arms[:, row, turn, : len(x)] = _mirrored(y), _mirrored(x)
        self.arms = Axes(*arms)
        """For Mpl, by pattern, turn and bar, rising; filled out with arms that no neutral axis reaches."""
        self.arm_sums = Axes(*np.where(arms < _NO_BAR, arms, 0).sum(axis=-1))
        self.least_sums = Axes(*np.abs(levers).sum(axis=-1).min(axis=-1))
        self.squares = Axes(*(levers**2).sum(axis=-1)[..., 0])
        self.turns = len(TURNS) if any(count and not along_b for count, along_b, _ in patterns) else 1
        self.centres = Axes(*(np.array([np.resize(turns[0][n], arms.shape[-1]) for turns in placed]) for n in (0, 1)))
        """x and y by pattern and bar, filled out by repeating."""


def _mirrored(levers: Array) -> Array:
    """The arms of a symmetric cage that is no stronger than this one.

    The closed form for Mpl presumes symmetry, and overrates a ring of five bars by up to 4.5 %. What counts is
    the bars beyond the neutral axis, so that side is taken twice. A symmetric cage comes out as it is.
    """
    return np.sort(np.repeat(np.maximum(levers, 0), 2))[len(levers) :]


_patterns = lru_cache(maxsize=256)(Patterns)


@dataclass(frozen=True)
class Layouts:
    """Bar layouts before they are put into a section. A count of 0 is a section without bars."""

    count: Array
    along_b: Array
    along_h: Array
    diameter: Array
    pattern: Index
    table: Patterns
    stirrup: Value = 0.0
    stirrup_spacing: Value = 0.0
    """Both are 0 where the stirrups are the least that the bars need."""

    @staticmethod
    def of(layouts: Sequence[Bars | None], stirrups: Sequence[Stirrups | None] = ()) -> "Layouts":
        each = [(bars.total, bars.along_b, bars.along_h) if bars else (0, 0, 0) for bars in layouts]
        rows = {pattern: row for row, pattern in enumerate(sorted(set(each)))}
        count, along_b, along_h = np.array(each, dtype=float).T
        diameter = np.array([bars.diameter_mm if bars else 0.0 for bars in layouts])
        pattern = np.array([rows[pattern] for pattern in each])
        bars = Layouts(count, along_b, along_h, diameter, pattern, _patterns(tuple(rows)))
        if not any(stirrups):
            return bars
        size, spacing = np.array([(each.diameter_mm, each.spacing_mm) if each else (0, 0) for each in stirrups]).T
        return replace(bars, stirrup=size, stirrup_spacing=spacing)


@dataclass(frozen=True)
class Cages:
    present: Mask
    count: Value
    diameter: Value
    area: Value
    inertia: Axes[Value]
    reach: Axes[Value]
    """The lever arm of the outermost bars, about each axis."""
    gap: Value
    """The least clear distance between neighbours."""
    spacing: Value
    """The greatest distance between neighbours' centres."""
    buildable: Mask
    pattern: Index
    table: Patterns

    @property
    def kg_per_m(self) -> Array:
        return np.asarray(self.area * STEEL_DENSITY * M)

    @property
    def one_bar(self) -> Array:
        return np.asarray(bar_area(self.diameter))

    def least_modulus(self, axis: str) -> Value:
        """Σ As·|e|, with a circular cage turned to its weakest."""
        return np.asarray(self.table.least_sums.about(axis)[self.pattern] * self.reach.about(axis) * self.one_bar)

    def in_bending(self, axis: str, turn: int) -> tuple[Value, Array, Value]:
        """The area of one bar, the lever arms for Mpl, and their Σ As·e."""
        reach = np.maximum(np.asarray(self.reach.about(axis)), 1e-6)
        arms = self.table.arms.about(axis)[self.pattern, turn] * reach[..., None]
        return self.one_bar, arms, self.table.arm_sums.about(axis)[self.pattern, turn] * reach * self.one_bar

    def centres(self) -> Axes[Array]:
        """x and y, by section and bar."""
        x, y = self.table.centres
        half_depth, half_width = (np.asarray(reach)[..., None] for reach in self.reach)
        return Axes(x[self.pattern] * half_width, y[self.pattern] * half_depth)

    def within(self, depth: Axes[Value]) -> "Cages":
        """Drawn in, where they must be, to lie inside a rectangle."""
        if not self.present.any():
            return self
        reach = each_axis(lambda _, own, size: np.minimum(own, (size - self.diameter) / 2), self.reach, depth)
        reach = note_each(reach, "es,ef,{}", "lever arm of the outer bars", "mm")
        inertia = each_axis(lambda _, own, new, old: own * ratio(new, old) ** 2, self.inertia, reach, self.reach)
        inertia = note_each(inertia, "Is,ef,{}", "inertia of the bars", "mm⁴")
        return replace(self, reach=reach, inertia=inertia)

    def patches(self) -> tuple[Patch, ...]:
        size, half_depth, half_width = map(first, (self.diameter, *self.reach))
        x, y = _positions(self.table.patterns[self.pattern[0]], TURNS[0])
        centres = zip((x * half_width).tolist(), (y * half_depth).tolist(), strict=True)
        return tuple(Patch("bar", size, size, size / 2, *centre) for centre in centres)


def cages(layouts: Layouts, circular: Mask, room: Axes[Value], cover: Value) -> Cages:
    """Layouts placed at a clear `cover` inside a space of the given depth about each axis."""
    present = layouts.count > 0
    if not present.any():
        none = Axes(0.0, 0.0)
        return Cages(present, 0.0, 0.0, 0.0, none, none, 0.0, 0.0, ~present, layouts.pattern, layouts.table)
    count = note(layouts.count, "n", "number of bars")
    diameter = note(layouts.diameter, "φ", "diameter of the bars", "mm")
    cover = note(cover, "c", "clear cover to the bars", "mm")
    bar = note(bar_area(diameter), "Aφ", "area of one bar", "mm²")
    reach = each_axis(lambda _, size: size / 2 - cover - diameter / 2, room)
    reach = note_each(reach, "es,{}", "lever arm of the outer bars", "mm")

    def inertia(axis: str, arm: Value, squares: Array) -> Value:
        spread = note(squares[layouts.pattern], f"ks,{axis}", "sum over the bars of (lever arm/es)²")
        return note(spread * bar * arm**2, f"Is,{axis}", "inertia of the bars", "mm⁴")

    in_ring = note(np.maximum(layouts.count, 2), "n", "number of bars")
    along_h = 2 * reach.x / (note(np.maximum(layouts.along_h, 2), "nh", "bars along each face h") - 1)
    along_b = 2 * reach.y / (note(np.maximum(layouts.along_b, 2), "nb", "bars along each face b") - 1)
    nearest = np.where(circular, 2 * reach.x * np.sin(np.pi / in_ring), np.minimum(along_h, along_b))
    furthest = np.where(circular, 2 * reach.x * np.pi / in_ring, np.maximum(along_h, along_b))
    gap = note(nearest - diameter, "sc", "least clear gap between bars", "mm")
    suits_shape = (layouts.along_b == 0) == circular
    return Cages(
        present=present,
        count=count,
        diameter=diameter,
        area=note(count * bar, "As", "area of the bars", "mm²"),
        inertia=each_axis(inertia, reach, layouts.table.squares),
        reach=reach,
        gap=gap,
        spacing=note(furthest, "s", "greatest spacing of the bars", "mm"),
        buildable=~present | (suits_shape & (np.asarray(gap) >= 0)),
        pattern=layouts.pattern,
        table=layouts.table,
    )


def ring_layouts(diameters: Sequence[float]) -> list[Bars]:
    return [Bars(count=count, diameter_mm=size) for size in diameters for count in range(4, 17)]


def grid_layouts(diameters: Sequence[float]) -> list[Bars]:
    a_face = range(2, 6)
    return [Bars(along_b=b, along_h=h, diameter_mm=size) for size in diameters for b in a_face for h in a_face]
