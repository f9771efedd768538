"""Rectangular columns of reinforced concrete to NBR 6118:2014."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import cover_of_a_diameter, least_gap
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.combinations import NBR_6118
from cfttui.codes.member import Forces, spans
from cfttui.codes.nbr6118 import column_forces, column_stirrups, detailing, materials
from cfttui.codes.nbr6118.column_forces import MOST_SLENDERNESS, Basis, ConcreteOptions, Demand, demand_on
from cfttui.codes.nbr6118.column_stirrups import MOST_STEEL_PER_MM, Shear
from cfttui.codes.nbr6118.section import Boundary, boundary
from cfttui.codes.standard import IDLE_BESIDE, NOT_CHECKED, Edition, Idle, Rules, Stiffness
from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, first, ratio, take
from cfttui.maths.working import is_recording, note, note_each
from cfttui.model.column import Column, Materials
from cfttui.model.notice import Notice, notice
from cfttui.model.units import M
from cfttui.sections.concrete import Reinforced

EDITION = Edition("NBR6118:2014", "ABNT NBR 6118:2014", NBR_6118, superseded_by="NBR 6118:2023")
BARS = detailing.BARS._replace(required=True)
SHALLOWEST_BARS = 5 + BARS.least_diameter / 2
"""From the cover to their centres, in mm."""
LOADS_FOR_AREA = 4
"""The area of bars that is needed is found under this many of the worst loads."""
WITH_STIRRUPS = "Stirrups have two legs, and are of the bars' grade. Ties hold the bars, and take no shear."
AS_AN_AREA = "The bars are an area at the four corners, centred at the cover. The concrete alone takes the shear."
MINIMUM_MOMENT = "the minimum moment"
DETAILING = "cover, stirrups, and the size and spacing of bars"


class Use(NamedTuple):
    axial: Value
    tension: Value
    bending: Value
    minimum: Value
    MRd: Axes[Value]

    @property
    def worst(self) -> Array:
        ratios = np.broadcast_arrays(self.axial, self.tension, self.bending, self.minimum)
        return np.asarray(np.max(ratios, axis=0), dtype=float)


def plastic_area(basis: Basis, demand: Demand, room: float) -> Array:
    """Under each load, an area of bars that no cage can do with less than. They lie at least `room` from a face.

    It comes from the upper-bound theorem: no section is stronger than one that is fully plastic, with all of its
    bars in two outer layers.
    """
    h, b, fyd = basis.h, basis.b, basis.f.fyd
    stress = basis.squash / basis.Ac
    N = demand.compression - demand.tension
    yielding = [N - basis.squash, -N, BARS.needed(basis.Ac, fyd, demand.compression) * fyd]
    for depth, width, Md in zip((h, b), (b, h), map(np.maximum, demand.moment, demand.minimum), strict=True):
        lever = np.maximum(depth / 2 - room, 1)
        neutral = np.clip(depth / 2 - N / (stress * width), -lever, lever)
        yielding.append((Md - N * neutral - stress * width * (depth / 2 - neutral) ** 2 / 2) / lever)
    return np.asarray(reduce(np.maximum, yielding) / fyd)


def least_bars(h: Array, b: Array, fck: Array, column: Column, forces: Forces) -> Array:
    """An area of bars that no passing cage can have less than; infinite where none can pass."""
    basis = Basis.of(h, b, h * b, fck, column.materials)
    demand = demand_on(basis, column, forces)
    if column.options.area_only:
        room, most_stirrups = column.cover_mm, 0.0
    else:
        room, most_stirrups = column.cover_mm + SHALLOWEST_BARS, float(MOST_STEEL_PER_MM)
    area = plastic_area(basis, demand, room).max(axis=0)
    hopeless = [
        *(limit.value for limit in basis.limits()),
        area / (BARS.most_share * basis.Ac),
        np.maximum(*demand.slenderness) / MOST_SLENDERNESS if forces.compressed.any() else 0.0,
        Shear.on(basis, forces, Axes(h / 2 - room, b / 2 - room)).share(most_stirrups).max(axis=0),
    ]
    return np.where(np.max(np.broadcast_arrays(*hopeless), axis=0) > 1 + 1e-6, np.inf, area * (1 - 1e-6))


class ConcreteColumn(Rules):
    section: Reinforced
    edition = EDITION
    type = "concrete"
    keys = frozenset({"fck_MPa", "bars", "stirrups", "cover_mm", "fs_MPa", "partial_factors", "stirrup_hooks_mm"})
    options = ConcreteOptions
    ignores = frozenset({"partial_factors.steel"})
    bar_diameters = (10, 12.5, 16, 20, 25)
    least_bars = staticmethod(least_bars)
    stirrups = staticmethod(column_stirrups.designed)
    assumptions: tuple[str, ...] = (
        "The concrete that the bars displace is not deducted. The aggregate is at most 19 mm.",
        "The effective length is never less than the length between restraints. γn is applied to the loads given.",
        WITH_STIRRUPS,
    )
    not_checked = (*NOT_CHECKED, "lateral-torsional buckling", "laps and anchorage")

    def __init__(self, section: Reinforced, materials: Materials) -> None:
        super().__init__(section, materials)
        self.basis = Basis.of(section.h, section.b, section.Ac, section.fck, materials)

    def for_analysis(self, column: Column) -> Stiffness:
        """Of the gross section, with granite."""
        section = self.section
        EA = materials.secant_modulus(section.fck, "granite") * section.h * section.b
        EI = Axes(EA * section.h**2 / 12, EA * section.b**2 / 12)
        return Stiffness(EA, EI, each_axis(lambda _, gross: materials.CRACKED["column"] * gross, EI), "8.2.8, 15.7.3")

    @classmethod
    def assumptions_for(cls, column: Column) -> tuple[str, ...]:
        if column.options.area_only:
            return tuple(AS_AN_AREA if each == WITH_STIRRUPS else each for each in cls.assumptions)
        return cls.assumptions

    @classmethod
    def not_checked_for(cls, column: Column) -> tuple[str, ...]:
        options = ConcreteOptions.of(column)
        left_out = []
        if not options.minimum_moment:
            left_out.append(MINIMUM_MOMENT)
        if options.area_only:
            left_out.append(DETAILING)
        return (*left_out, *cls.not_checked)

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        options = ConcreteOptions.of(column)
        if not options.minimum_moment:
            yield notice("Unsafe, and only for comparisons: the minimum moment (11.3.3.4.3) is left out.")
        if options.area_only:
            yield notice("Unsafe, and only for comparisons: the bars are only an area, with no stirrups or detailing.")
        if options.section_model == "two-layers":
            yield notice("Unsafe, and only for comparisons: two layers, one axis at a time, overrate a column.")
        if column.fck_MPa and column.fck_MPa > materials.STRONGEST:
            yield notice("Concrete above C50 has other rules, which are not implemented: the column is refused.")
        if column.section:
            depth = Axes(column.section.h, column.section.b)
            if max(each_axis(column_forces.slenderness_ratio, depth, spans(column))) > MOST_SLENDERNESS:
                yield notice("Slenderness above 90 needs creep and a general method: in compression it is refused.")

    @classmethod
    def idle_keys(cls, column: Column) -> Idle:
        reason = notice("{0} below 1 has no effect under {1}.", column.code)
        yield from ((f"k{axis}", reason) for axis in "xy" if column.length_factor(axis) < 1)
        if column.options.area_only:
            for name in ("stirrups", "stirrup_hooks_mm", "search.bar_diameters_mm"):
                yield name, notice(IDLE_BESIDE, "bar_model")

    def limits(self) -> list[Ratio]:
        """Sizes (13.2.3), durability (7.4) and detailing (18.4)."""
        section, bars = self.section, self.section.bars
        least_side = np.minimum(section.h, section.b)
        of_bars = BARS.limits(bars, section.Ac, 4.0, detailing.most_spacing(least_side))
        if section.area_only:
            return [*self.basis.limits(), *(each for each in of_bars if each.check == checks.BAR_AREA_MAX)]
        return [
            *self.basis.limits(),
            *(each for each in of_bars if each.check != checks.BAR_GAP),
            *least_gap(bars, detailing.GAP_FOR_AGGREGATE, BARS.spacing_clause),
            checks.BAR_DIAMETER_MAX.of(detailing.bar_size_ratio(bars, least_side), BARS.size_clause),
            cover_of_a_diameter(bars.diameter, self.materials.cover_mm, "7.4.7.5"),
            *column_stirrups.limits(section),
        ]

    def assess(self, column: Column, forces: Forces) -> Assessment:
        basis, bars, stirrups = self.basis, self.section.bars, self.section.stirrups
        demand = demand_on(basis, column, forces)
        use = self.use(demand, bars.area)
        magnified = replace(forces, compression=demand.compression)
        slenderness = np.maximum(*demand.slenderness)
        ratios = [
            checks.AXIAL.of(use.axial, "17.2.2", forces.compressed),
            checks.MINIMUM_MOMENT.of(use.minimum, "11.3.3.4.3", forces.compressed),
            checks.INTERACTION.of(use.bending, "17.2.2", forces.compressed),
            checks.SLENDERNESS.of(slenderness / MOST_SLENDERNESS, "15.8.3.3", forces.compressed),
            *BARS.least_area(bars, basis.Ac, basis.f.fyd, magnified),
        ]
        if not ConcreteOptions.of(column).minimum_moment:
            ratios = [each for each in ratios if each.check != checks.MINIMUM_MOMENT]
        if forces.stretched.any():
            ratios.append(checks.TENSION.of(np.maximum(use.tension, use.bending), "17.2.2", forces.stretched))
        if forces.sheared.any():
            ratios += column_stirrups.in_shear(basis, self.section, demand, forces)
        figures = {
            checks.N_PL: self.squash_load(bars.area),
            checks.MX_RD: use.MRd.x,
            checks.MY_RD: use.MRd.y,
            **dict(zip(checks.DESIGN_MOMENTS, map(np.maximum, demand.moment, demand.minimum), strict=True)),
            **dict(zip(checks.SLENDERNESSES, demand.slenderness, strict=True)),
            checks.AS_PROVIDED: bars.area,
        }
        if not self.section.area_only:
            figures[checks.STIRRUP] = stirrups.diameter
            figures[checks.STIRRUP_SPACING] = stirrups.spacing
            figures[checks.TIES] = stirrups.ties
        return Assessment(ratios, figures)

    def squash_load(self, As: Value) -> Value:
        stress = np.minimum(self.basis.f.fyd, materials.BAR_MODULUS * materials.PEAK_STRAIN)
        return note(self.basis.squash + As * stress, "Npl,Rd", "squash load", "kN", "17.2.2")

    def use(self, demand: Demand, As: Value) -> Use:
        """By strain compatibility (17.2.2), with an area `As` spread over the section's bars."""
        fyd = self.basis.f.fyd
        axial, tension = demand.compression / self.squash_load(As), ratio(demand.tension, As * fyd)
        two_layers = ConcreteOptions.of(self.materials).section_model == "two-layers"
        N = demand.compression - demand.tension
        edge = boundary(self.section, N, self.basis.squash, As, first(fyd), two_layers)
        stands = (np.asarray(axial) < 1) & (np.asarray(tension) < 1)
        MRd = each_axis(lambda _, M: np.where(stands, M, 0.0), edge.MRd)
        MRd = note_each(MRd, "M{},Rd", "resistance under N, by strain compatibility", "kN·m", "17.2.2")
        return Use(
            axial,
            tension,
            share_of_boundary(edge, MRd, demand.moment),
            share_of_boundary(edge, MRd, demand.minimum, True),
            MRd,
        )

    # The checks turned round: the most load that it takes, and the least steel that it needs

    @classmethod
    def advises(cls, column: Column) -> bool:
        return True

    def advise(self, column: Column, forces: Forces) -> Assessment:
        """Two figures that take a search of their own, so have no steps to show."""
        if is_recording():
            return Assessment()
        NRd, As = self.centric_resistance(column), self.area_needed(column, forces)
        return Assessment(figures={checks.N_RD: NRd, checks.AS_REQUIRED: As})

    def centric_resistance(self, column: Column) -> float:
        """The greatest N without end moments, for one section: minimum moments and second order count."""

        def passes(N: Array) -> Mask:
            none, one = Axes(*np.zeros((2, len(N), 1))), Axes(*np.ones((2, len(N), 1)))
            forces = Forces.given(N[:, None], none, one, none, column.length_m * M, 0.0)
            return self.use(demand_on(self.basis, column, forces), self.section.bars.area).worst[:, 0] <= 1

        return _turning_point(passes, 0, first(self.squash_load(self.section.bars.area)))[0]

    def area_needed(self, column: Column, forces: Forces) -> float:
        """Of bars placed as these are, for one section; infinite past a fifth of its area."""
        basis, most = self.basis, 0.2 * first(self.basis.Ac)
        demand = demand_on(basis, column, forces)
        use = self.use(demand, self.section.bars.area).worst
        least = float(np.max(BARS.needed(basis.Ac, basis.f.fyd, demand.compression)))
        demand = demand_on(basis, column, take(forces, np.argsort(-use[:, 0])[:LOADS_FOR_AREA]))

        def fails(areas: Array) -> Mask:
            return np.asarray((self.use(demand, areas[:, None, None]).worst > 1).any(axis=(1, 2)), dtype=bool)

        needed = _turning_point(fails, 0, most)[1]
        return max(needed, least) if needed < most else np.inf


def share_of_boundary(edge: Boundary, MRd: Axes[Value], M: Axes[Value], ellipse: bool = False) -> Value:
    """How far a pair of moments, or the ellipse through them, reaches towards the boundary."""

    def term(axis: str, a: Array, moment: Value, resisted: Value) -> Value:
        name = f"a{axis},min" if ellipse else f"a{axis}"
        return note(a, name, "nearest side of the Mx–My boundary") * ratio(moment, resisted)

    x, y = each_axis(term, edge.side_for(M.x, M.y, ellipse), M, MRd)
    return np.hypot(x, y) if ellipse else x + y


def _turning_point(holds: Callable[[Array], Mask], low: float, high: float) -> tuple[float, float]:
    """A narrow bracket on where a condition that holds at `low` stops holding."""
    for _ in range(4):
        tried = np.linspace(low, high, 14)
        last = int(np.cumprod(holds(tried[1:-1])).sum())
        low, high = tried[last], tried[last + 1]
    return low, high
