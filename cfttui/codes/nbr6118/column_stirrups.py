"""A column's stirrups: they hold its bars (18.4.3) and, once it cracks, must be those of a beam (17.4.1.1)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import PASSES_UP_TO, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import shear
from cfttui.codes.nbr6118.column_forces import Basis, Demand, demand_on
from cfttui.codes.nbr6118.detailing import GAP_FOR_AGGREGATE, STIRRUP_SIZES, STIRRUPS
from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, least, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.sections.cages import bar_area
from cfttui.sections.concrete import Reinforced

EASY_SPACING, EASY_SIZE = 100.0, 10.0
"""A design takes a thicker stirrup, up to this size, before it goes closer than this."""
CLOSEST = 50.0
SPACING_STEP = 10.0
MOST_STEEL_PER_MM = shear.steel_per_mm(STIRRUP_SIZES[-1], CLOSEST)
"""No design has more."""

LoadedColumns = Sequence[tuple[Column, Forces]]
_NO_LIMIT = 1e6


def limits(section: Reinforced) -> list[Ratio]:
    """Of stirrups that are given. The others are made to these rules."""
    stirrups, bar = section.stirrups, section.bars.diameter
    if not stirrups.given.any():
        return []
    least_side = np.minimum(section.h, section.b)
    widest = STIRRUPS.spacing(bar, least_side)
    too_thin = np.maximum(5, bar / 4) / stirrups.diameter
    too_thick = 10 * stirrups.diameter / least_side
    too_close = (stirrups.diameter + GAP_FOR_AGGREGATE) / stirrups.spacing
    return [
        checks.STIRRUP_DIAMETER.of(np.maximum(too_thin, np.maximum(too_thick, too_close)), "18.4.3", stirrups.given),
        checks.STIRRUP_HOLD.of(ratio(stirrups.spacing, widest), "18.4.3", stirrups.given),
    ]


class Shear(NamedTuple):
    """The shear that goes with the moment about each axis, and the web that takes it."""

    basis: Basis
    V: Axes[Value]
    webs: Axes[shear.Web]

    @staticmethod
    def on(basis: Basis, forces: Forces, to_bars: Axes[Value]) -> "Shear":
        """`to_bars` is from the centre to the outermost bars."""
        # Vc is lost where all of the section is stretched, as it is wherever the moment of a tie is small.
        uncracked = np.where(forces.stretched, 0.0, 1.0) if forces.stretched.any() else 1

        def web(axis: str, depth: Value, width: Value, reach: Value) -> shear.Web:
            d = note(depth / 2 + reach, f"d{axis}", "effective depth", "mm")
            return shear.web(basis.f, width, d, uncracked, f",{axis}")

        V = Axes(basis.gamma_n * forces.shear.x, basis.gamma_n * forces.shear.y)
        return Shear(basis, V, each_axis(web, Axes(basis.h, basis.b), Axes(basis.b, basis.h), to_bars))

    def share(self, steel_per_mm: Value) -> Array:
        """The two directions, on an ellipse."""
        return np.hypot(*each_axis(lambda _, V, web: ratio(V, web.resistance(steel_per_mm)), self.V, self.webs))

    def acts_as_a_beam(self, demand: Demand) -> Mask:
        """17.4.1.1.2 c spares a column in compression that does not crack, while its concrete takes the shear."""
        basis, (Vx, Vy) = self.basis, self.V
        bending = 6 * (demand.moment.x / basis.h + demand.moment.y / basis.b)
        cracks = (bending - demand.compression) / basis.Ac > 0.7 * basis.f.fctm
        beyond_concrete = np.hypot(ratio(Vx, self.webs.x.concrete), ratio(Vy, self.webs.y.concrete)) > 1
        return np.asarray((cracks | beyond_concrete | (demand.tension > 0)) & (Vx + Vy > 0))

    def least_steel_per_mm(self) -> Value:
        basis = self.basis
        width = np.maximum(np.where(self.V.x > 0, basis.b, 0.0), np.where(self.V.y > 0, basis.h, 0.0))
        return shear.least_steel_per_mm(basis.f, width, basis.materials.fs_MPa)

    def most_spacing(self) -> Value:
        sheared = [(V, web) for V, web in zip(self.V, self.webs, strict=True) if np.any(V > 0)]
        return least(*(np.where(V > 0, web.most_spacing(V), _NO_LIMIT) for V, web in sheared))

    def steel_for_strength(self, steel_per_mm: Value, most_share: float) -> Value:
        """No less than `steel_per_mm`, and enough to raise both resistances by the share that is missing."""
        short = np.maximum(self.share(steel_per_mm) / most_share, 1)

        def needed(axis: str, V: Value, web: shear.Web) -> Value:
            return np.where(V > 0, (short * web.resistance(steel_per_mm) - web.concrete) / web.per_steel, 0.0)

        return np.maximum(steel_per_mm, np.maximum(*each_axis(needed, self.V, self.webs)))


def in_shear(basis: Basis, section: Reinforced, demand: Demand, forces: Forces) -> list[Ratio]:
    stirrups = section.stirrups
    acting = Shear.on(basis, forces, section.bars.reach)
    if section.area_only:
        return [checks.SHEAR.of(acting.share(0.0), shear.CLAUSE, forces.sheared)]
    steel = shear.steel_per_mm(stirrups.diameter, stirrups.spacing)
    as_a_beam = acting.acts_as_a_beam(demand)
    return [
        checks.SHEAR.of(acting.share(steel), shear.CLAUSE, forces.sheared),
        checks.STIRRUP_AREA.of(acting.least_steel_per_mm() / steel, shear.LEAST_CLAUSE, as_a_beam),
        checks.STIRRUP_PITCH.of(stirrups.spacing / acting.most_spacing(), shear.SPACING_CLAUSE, as_a_beam),
        _legs_apart(section, acting, forces),
    ]


def _legs_apart(section: Reinforced, acting: Shear, forces: Forces) -> Ratio:
    """A beam's limit, once the stirrups take a part of the shear. Ties count as legs, and more are easily added."""
    basis, stirrups = acting.basis, section.stirrups
    inset = 2 * basis.materials.cover_mm + stirrups.diameter

    def apart(axis: str, V: Value, web: shear.Web, width: Value, ties: Value) -> Value:
        return np.minimum(ratio(V, web.concrete), (width - inset) / (ties + 1) / web.most_between_legs(V))

    worst = np.maximum(*each_axis(apart, acting.V, acting.webs, Axes(basis.b, basis.h), stirrups.ties_for_shear))
    warning = notice("The legs of its stirrups are too far apart for its shear: add ties between them.")
    return checks.STIRRUP_LEGS.as_practice(worst, shear.SPACING_CLAUSE, forces.sheared, warning)


def designed(h: Array, b: Array, fck: Array, bar: Array, group: LoadedColumns) -> tuple[Array, Array]:
    """The diameter and spacing that all of these columns need; 0 where the least that the bars need will do."""
    least_side = np.minimum(h, b)
    thinnest = STIRRUPS.size(bar)
    sizes, spacings = np.zeros((2, len(h)))
    usual = np.minimum(*_spacings(h, b, fck, bar, thinnest, group))
    is_open = usual * PASSES_UP_TO < STIRRUPS.spacing(bar, least_side)
    for size in STIRRUP_SIZES:
        rows = np.flatnonzero(is_open & (thinnest <= size) & (10 * size <= least_side))
        if rows.size:
            for_steel, widest = map(_in_steps, _spacings(h[rows], b[rows], fck[rows], bar[rows], size, group))
            sizes[rows], spacings[rows] = size, np.maximum(np.minimum(for_steel, widest), CLOSEST)
            is_open[rows] = for_steel < (CLOSEST if size >= EASY_SIZE else np.clip(widest, CLOSEST, EASY_SPACING))
    return sizes, spacings


def _spacings(h: Array, b: Array, fck: Array, bar: Array, size: Value, group: LoadedColumns) -> tuple[Value, Value]:
    """The widest for stirrups of this size: by the steel that is needed, and by the rules on spacing."""
    widest = STIRRUPS.spacing(bar, np.minimum(h, b))
    steel = usual = shear.steel_per_mm(size, widest)
    for column, forces in group:
        basis = Basis.of(h, b, h * b, fck, column.materials)
        inset = column.cover_mm + size + bar / 2
        acting = Shear.on(basis, forces, Axes(h / 2 - inset, b / 2 - inset))
        as_a_beam = acting.acts_as_a_beam(demand_on(basis, column, forces))
        for_strength = acting.steel_for_strength(usual, column.search.max_utilization)
        needed = np.maximum(for_strength, np.where(as_a_beam, acting.least_steel_per_mm(), 0))
        steel = np.maximum(steel, needed.max(axis=0))
        widest = np.minimum(widest, np.where(as_a_beam, acting.most_spacing(), _NO_LIMIT).min(axis=0))
    return 2 * bar_area(size) / steel, widest


def _in_steps(spacing: Value) -> Value:
    return np.floor(spacing / SPACING_STEP + 1e-9) * SPACING_STEP
