"""A column's stirrups: they hold its bars (18.4.3) and, once it cracks, must be those of a beam (17.4.1.1)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import PASSES_UP_TO, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import shear
from cfttui.codes.nbr6118.column_basis import Basis, Demand, Resistance, demand_on
from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.sections.cages import bar_area
from cfttui.sections.concrete import STIRRUP_SIZES, Reinforced, stirrup_size, stirrup_spacing

HEAVIEST, CLOSEST = 10.0, 50.0
"""The diameter and the spacing at which a design stops adding stirrups."""
EASY_SPACING = 100.0
"""A design takes a thicker stirrup before it goes closer than this."""
SPACING_STEP = 10.0

_NO_LIMIT = 1e6


def limits(section: Reinforced) -> list[Ratio]:
    """Of stirrups that are given. The others are made to these rules."""
    stirrups, bar = section.stirrups, section.bars.diameter
    if not stirrups.given.any():
        return []
    widest = stirrup_spacing(bar, np.minimum(section.h, section.b))
    return [
        checks.STIRRUP_DIAMETER.of(np.maximum(5, bar / 4) / stirrups.diameter, "18.4.3", stirrups.given),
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
        uncracked = shear.left_by_tension(basis.f, basis.Ac, basis.gamma_n * forces.tension)

        def web(axis: str, depth: Value, width: Value, reach: Value) -> shear.Web:
            d = note(depth / 2 + reach, f"d{axis}", "effective depth", "mm")
            return shear.web(basis.f, width, d, uncracked, f",{axis}")

        V = Axes(basis.gamma_n * forces.shear.x, basis.gamma_n * forces.shear.y)
        return Shear(basis, V, each_axis(web, Axes(basis.h, basis.b), Axes(basis.b, basis.h), to_bars))

    def share(self, steel_per_mm: Value) -> Value:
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
        return np.minimum(
            *each_axis(lambda _, V, web: np.where(V > 0, web.most_spacing(V), _NO_LIMIT), self.V, self.webs)
        )

    def steel_for_strength(self, steel_per_mm: Value, most_share: float) -> Value:
        """No less than `steel_per_mm`, and enough to raise both resistances by the share that is missing."""
        short = np.maximum(self.share(steel_per_mm) / most_share, 1)

        def needed(axis: str, V: Value, web: shear.Web) -> Value:
            return np.where(V > 0, (short * web.resistance(steel_per_mm) - web.concrete) / web.per_steel, 0.0)

        return np.maximum(steel_per_mm, np.maximum(*each_axis(needed, self.V, self.webs)))


def in_shear(r: Resistance, demand: Demand, forces: Forces) -> list[Ratio]:
    stirrups, acting = r.section.stirrups, Shear.on(r.basis, forces, r.section.bars.reach)
    steel, as_a_beam = shear.steel_per_mm(stirrups.diameter, stirrups.spacing), acting.acts_as_a_beam(demand)
    return [
        checks.SHEAR.of(acting.share(steel), shear.CLAUSE, forces.sheared),
        checks.STIRRUP_AREA.of(acting.least_steel_per_mm() / steel, shear.LEAST_CLAUSE, as_a_beam),
        checks.STIRRUP_PITCH.of(stirrups.spacing / acting.most_spacing(), shear.SPACING_CLAUSE, as_a_beam),
    ]


def legs_apart(r: Resistance, demand: Demand, forces: Forces) -> list[Ratio]:
    """For one section. It is only advice, since the ties that hold the bars may serve as legs."""
    basis, acting = r.basis, Shear.on(r.basis, forces, r.section.bars.reach)
    inset = 2 * basis.materials.cover_mm + r.section.stirrups.diameter

    def apart(axis: str, V: Value, web: shear.Web, width: Value) -> Value:
        return np.where(acting.acts_as_a_beam(demand) & (V > 0), (width - inset) / web.most_between_legs(V), 0.0)

    worst = np.max(each_axis(apart, acting.V, acting.webs, Axes(basis.b, basis.h)))
    return [checks.STIRRUP_LEGS._replace(kind="advice").of(worst, shear.SPACING_CLAUSE)] if worst else []


def designed(h: Array, b: Array, fck: Array, bar: Array, team: Sequence[tuple[Column, Forces]]) -> tuple[Array, Array]:
    """The diameter and spacing that all of these columns need; 0 where the least that the bars need will do."""
    thinnest, widest = stirrup_size(bar), stirrup_spacing(bar, np.minimum(h, b))
    usual = shear.steel_per_mm(thinnest, widest)
    will_do, steel, spacing = np.ones(len(h), dtype=bool), usual, widest
    for column, forces in team:
        basis, most = Basis.of(h, b, h * b, fck, column.materials), column.search.max_utilization
        demand = demand_on(basis, column, forces)
        inside = Axes(h / 2 - column.cover_mm - bar / 2, b / 2 - column.cover_mm - bar / 2)

        as_it_is = Shear.on(basis, forces, Axes(inside.x - thinnest, inside.y - thinnest))
        of_a_beam = np.maximum(as_it_is.least_steel_per_mm() / usual, widest / as_it_is.most_spacing())
        used = np.maximum(as_it_is.share(usual) / most, np.where(as_it_is.acts_as_a_beam(demand), of_a_beam, 0))
        will_do &= used.max(axis=0) <= PASSES_UP_TO

        # A thicker stirrup moves the bars in, so the needs are those with the thickest.
        thickest = np.maximum(thinnest, HEAVIEST)
        acting = Shear.on(basis, forces, Axes(inside.x - thickest, inside.y - thickest))
        as_a_beam = acting.acts_as_a_beam(demand)
        needed = np.maximum(acting.steel_for_strength(usual, most), np.where(as_a_beam, acting.least_steel_per_mm(), 0))
        steel = np.maximum(steel, needed.max(axis=0))
        spacing = np.minimum(spacing, np.where(as_a_beam, acting.most_spacing(), _NO_LIMIT).min(axis=0))
    size, spacing = _thinnest_that_serve(thinnest, steel, spacing)
    return np.where(will_do, 0.0, size), np.where(will_do, 0.0, spacing)


def _thinnest_that_serve(thinnest: Array, steel_per_mm: Array, widest: Array) -> tuple[Array, Array]:
    def spacing_of(size: Value) -> Value:
        return _in_steps(np.minimum(2 * bar_area(size) / steel_per_mm, widest))

    chosen = np.maximum(thinnest, HEAVIEST)
    for size in STIRRUP_SIZES[STIRRUP_SIZES < HEAVIEST][::-1]:
        serves = (size >= thinnest) & (spacing_of(size) >= np.minimum(EASY_SPACING, _in_steps(widest)))
        chosen = np.where(serves, size, chosen)
    return chosen, np.maximum(spacing_of(chosen), CLOSEST)


def _in_steps(spacing: Value) -> Value:
    return np.floor(spacing / SPACING_STEP + 1e-9) * SPACING_STEP


def most_steel_per_mm(bars: Array, least_side: Array) -> Value:
    """No design with these diameters of bars, a row each, has more."""
    size = np.maximum(stirrup_size(bars), HEAVIEST)
    return shear.steel_per_mm(size, np.minimum(CLOSEST, stirrup_spacing(bars, least_side))).max(axis=0)
