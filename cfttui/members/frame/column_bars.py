"""The cheapest bars for a frame's columns. A search asks again and again, so each cage's strength is kept."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import column_stirrups, service
from cfttui.codes.nbr6118.column_forces import MOST_SLENDERNESS, Basis, demand_on
from cfttui.codes.nbr6118.columns import BARS, ConcreteColumn, share_of_boundary
from cfttui.codes.nbr6118.section import boundary
from cfttui.maths.arrays import Array, Axes, Index, Mask, first, ratio, take
from cfttui.members.frame.column_demands import ColumnDemands, Group, plain_column
from cfttui.model.bars import Bars, Stirrups
from cfttui.model.frame import Frame
from cfttui.model.loads import Load
from cfttui.model.prices import Rates
from cfttui.model.structure import Part
from cfttui.model.units import KN
from cfttui.search import cost
from cfttui.search.constraints import passes, worst
from cfttui.sections.beam import Face
from cfttui.sections.cages import Layouts, bar_area
from cfttui.sections.concrete import FAMILY, Rectangles, Reinforced

LEVEL = 0.04
"""Of the concrete's squash load: the step of N at which strengths are found. Between two, a straight line is safe."""
SHEAR_STEP = 1.08
"""Shears are rounded up to a power of it."""
FIRST_CAGES = 3

Sizes = tuple[float, float, float]
"""h, b and fck."""
StirrupsByBar = tuple[tuple[float, float, float], ...]
"""Each size of bar that can be used, with the diameter and spacing of its stirrups; zeros where the least will do."""


@dataclass(frozen=True)
class Cages:
    """Those within the limits of a section, cheapest first."""

    basis: Basis
    bars: list[Bars]
    layouts: Layouts
    sections: Reinforced
    costs: Array
    strengths: dict[tuple[int, int, float, float], Array]
    """By cage, level and buckling lengths: the most Mx, and the N whose minimum moments it would just take."""


class ColumnDesigner:
    def __init__(self, frame: Frame, rates: Rates) -> None:
        self.given, self.rates, self.plain = frame, rates, plain_column(frame)
        self._diameters = np.array(sorted(set(self.plain.search.bar_diameters_mm or ())))
        self._bars = list(FAMILY.layouts(self._diameters.tolist()))
        self._layouts = Layouts.of(self._bars)
        self._stirrups, self._cages = cache(self._stirrups_for), cache(self._cages_for)

    def candidates(self, part: Part, demands: ColumnDemands) -> Cages | None:
        assert part.section and part.fck_MPa
        sizes, groups = (part.section.h, part.section.b, part.fck_MPa), demands.groups[part.name]
        rows = [row for group in groups for row in group.rows]
        stirrups = tuple((bar, 0.0, 0.0) for bar in self._diameters.tolist())
        if demands.acts_as_a_beam[rows].any():
            step = math.ceil(math.log(demands.shear[rows].max(), SHEAR_STEP))
            stirrups = self._stirrups(sizes, SHEAR_STEP**step, bool(demands.N[rows].min() < 0))
        return self._cages(sizes, stirrups, tuple((group.length_m, len(group.rows)) for group in groups))

    def _stirrups_for(self, sizes: Sizes, V: float, is_stretched: bool) -> StirrupsByBar:
        """For a column that has cracked under this shear."""
        load = Load(N_kN=-1.0 if is_stretched else 0.0, Mx_kNm=(1e6, 1e6), Vy_kN=V / KN)
        column, bar = replace(self.plain, loads=(load,)), self._diameters
        forces = Forces.of(column)
        h, b, fck = (np.full(len(bar), size) for size in sizes)
        diameter, spacing = column_stirrups.designed(h, b, fck, bar, [(column, forces)])
        corners = Layouts.of([Bars(along_b=2, along_h=2, diameter_mm=size) for size in bar.tolist()])
        sections = self._sections(sizes, replace(corners, stirrup=diameter, stirrup_spacing=spacing), 1)
        basis = Basis.of(h, b, h * b, fck, column.materials)
        ratios = column_stirrups.in_shear(basis, sections, demand_on(basis, column, forces), forces)
        will_do = passes(worst([each.value for each in ratios if each.check.kind != "advice"]))[0]
        return tuple(map(tuple, np.column_stack([bar, diameter, spacing])[will_do].tolist()))

    def _sections(self, sizes: Sizes, layouts: Layouts, length_m: float) -> Reinforced:
        h, b, fck = (np.full(len(layouts.count), size) for size in sizes)
        return Rectangles(h, b).build(fck, layouts, self.plain.detailing._replace(length_m=length_m))

    def _cages_for(self, sizes: Sizes, stirrups: StirrupsByBar, lengths: tuple[tuple[float, int], ...]) -> Cages | None:
        layouts, Ac = self._layouts, sizes[0] * sizes[1]
        usable, diameter, spacing = np.reshape(stirrups, (-1, 3)).T
        area = layouts.count * bar_area(layouts.diameter)
        within = (area >= BARS.least_share * Ac) & (area <= BARS.most_share * Ac)
        rows = np.flatnonzero(within & np.isin(layouts.diameter, usable))
        if not rows.size:
            return None
        layouts = take(layouts, rows)
        of_bar = np.searchsorted(usable, layouts.diameter)
        layouts = replace(layouts, stirrup=diameter[of_bar], stirrup_spacing=spacing[of_bar])
        costs = np.zeros(len(rows))
        for length_m, count in lengths:
            sections = self._sections(sizes, layouts, length_m)
            costs += cost.money(sections.quantities, sizes[2], self.rates).total * length_m * count
        limits = ConcreteColumn(sections, self.plain.materials).limits()
        fits = np.flatnonzero(sections.buildable & passes(worst([limit.value for limit in limits])))
        if not fits.size:
            return None
        order = fits[np.argsort(costs[fits], kind="stable")]
        basis = Basis.of(sizes[0], sizes[1], Ac, sizes[2], self.plain.materials)
        bars = [self._bars[row] for row in rows[order]]
        return Cages(basis, bars, take(layouts, order), take(sections, order), costs[order], {})

    def cheapest(self, part: Part, demands: ColumnDemands, cages: Cages, most: float) -> tuple[Part, float] | None:
        """Of those that cost no more than the `most`."""
        groups = demands.groups[part.name]
        rows = np.flatnonzero(cages.costs <= most)
        for group in groups:
            if rows.size:
                rows = rows[self._stand_a_chance(cages, demands, group)[rows]]
        start, size = 0, FIRST_CAGES
        while start < len(rows):
            tried = rows[start : start + size]
            start, size = start + size, 2 * size
            for row in tried:
                if all(self._holds(cages, row, tried, demands, group) for group in groups):
                    return self._part(part, cages, row), float(cages.costs[row])
        return None

    def _part(self, part: Part, cages: Cages, row: int) -> Part:
        stirrups, own = None, cages.sections.stirrups
        if own.given[row]:
            stirrups = Stirrups(
                diameter_mm=float(np.take(own.diameter, row)), spacing_mm=float(np.take(own.spacing, row))
            )
        return replace(part, bars=cages.bars[row], stirrups=stirrups)

    def _stand_a_chance(self, cages: Cages, demands: ColumnDemands, group: Group) -> Mask:
        """By the checks that are quick, and by a strength that none can pass: all bars yielding at the two faces."""
        basis, section, design = cages.basis, cages.sections, demands.design
        h, squash, fyd = first(basis.h), first(basis.squash), first(basis.f.fyd)
        N, moment = demands.net[group.rows], np.asarray(design.moment.x)[group.rows]
        slenderness = max(np.asarray(each)[group.rows[0], 0] for each in design.slenderness)
        if N.max() >= 0 and slenderness > MOST_SLENDERNESS:
            return np.zeros(len(cages.bars), dtype=bool)
        share = np.clip(N / squash, 0, 1)
        force = np.abs(N - share * squash) + (moment - squash * h * share * (1 - share) / 2) / (h / 2)
        needed = max(force.max() / fyd, float(BARS.needed(first(basis.Ac), fyd, max(N.max(), 0))))
        enough = np.asarray(section.bars.area >= needed * (1 - 1e-9))
        least_N, most_M = demands.frequent_N[group.rows], demands.frequent_M[group.rows]
        if (most_M > least_N * h / 4).any():
            face = Face.of_column(cages.layouts.along_b, cages.layouts.diameter, h / 2 - section.bars.reach.x)
            sizes = h, first(basis.b), first(basis.fck)
            cracking = service.column_cracking(
                self.given, *sizes, face, section.bars.area, least_N[:, None], most_M[:, None]
            )
            enough &= passes(np.asarray(cracking.value)).all(axis=0)
        return enough

    def _holds(self, cages: Cages, row: int, others: Index, demands: ColumnDemands, group: Group) -> bool:
        """The `others` are likely to be asked about next, and cost little more to work out now."""
        step, N = LEVEL * first(cages.basis.squash), demands.net[group.rows]
        levels = range(math.floor(N.min() / step), math.floor(N.max() / step) + 2)
        known, lengths = cages.strengths, (group.kx * group.length_m, group.ky * group.length_m)
        if missing := [level for level in levels if (row, level, *lengths) not in known]:
            rows = others[others >= row]
            found = self._strengths(cages, rows, np.array(missing)[:, None] * step, group)
            for (i, level), (j, cage) in product(enumerate(missing), enumerate(rows.tolist())):
                known[cage, level, *lengths] = found[i, j]
        most_Mx, most_N = np.array([known[row, level, *lengths] for level in levels]).T
        Mx = np.asarray(demands.design.moment.x)[group.rows]
        return bool(
            (np.interp(N / step, levels, most_Mx) >= Mx).all() and (np.interp(N / step, levels, most_N) >= N).all()
        )

    def _strengths(self, cages: Cages, rows: Index, N: Array, group: Group) -> Array:
        """By level and cage. Even with no moment at its ends, a slender column bends out of the plane."""
        basis, sections = cages.basis, take(cages.sections, rows)
        column = replace(self.plain, length_m=group.length_m, kx=group.kx, ky=group.ky)
        compression = np.maximum(N, 1)
        none = 0 * N, 0 * N
        centric = Forces.at_ends(compression / basis.gamma_n, Axes(none, none), Axes(0.0, 0.0), 1.0, 0.0)
        demand = demand_on(basis, column, centric)
        edge = boundary(sections, N, basis.squash, sections.bars.area, first(basis.f.fyd), two_layers=False)
        rules = ConcreteColumn(sections, column.materials)
        stands = (rules.squash_load(sections.bars.area) > N) & (sections.bars.area * basis.f.fyd > -N)
        most_N = ratio(compression, share_of_boundary(edge, edge.MRd, demand.minimum, ellipse=True))
        return np.stack([np.where(stands, edge.Mx_beside(demand.moment.y), -1.0), np.where(stands, most_N, 0.0)], -1)
