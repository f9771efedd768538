"""The cheapest bars for a frame's columns. A search asks again and again, so each section's cages are kept."""

import math
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from cfttui.codes.checks import binding_values
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import column_stirrups, service, shear
from cfttui.codes.nbr6118.column_forces import Basis, demand_on
from cfttui.codes.nbr6118.columns import BARS, ConcreteColumn
from cfttui.maths.arrays import Index, Mask, first, take
from cfttui.members.frame.cage_strengths import Cages, CageStrengths, Sizes
from cfttui.members.frame.column_demands import DEEPEST_BARS, ColumnDemands, plain_column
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

SHEAR_STEP = 1.08
"""Shears are rounded up to a power of it."""
FIRST_CAGES = 2

StirrupsByBar = tuple[tuple[float, float, float], ...]
"""Each size of bar that can be used, with the diameter and spacing of its stirrups; zeros where the least will do."""


class Offer(NamedTuple):
    """The cages of a section that have steel enough to be worth trying. There is at least one."""

    cages: Cages
    rows: Index

    @property
    def least_cost(self) -> float:
        return float(self.cages.costs[self.rows[0]])


class ColumnDesigner:
    def __init__(self, frame: Frame, rates: Rates) -> None:
        self.given, self.rates, self.plain = frame, rates, plain_column(frame)
        self._diameters = np.array(sorted(set(self.plain.search.bar_diameters_mm or ())))
        self._bars = list(FAMILY.layouts(self._diameters.tolist()))
        self._layouts = Layouts.of(self._bars)
        self._least_shear = cache(self._least_shear_for)
        self._stirrups = cache(self._stirrups_for)
        self._cages = cache(self._cages_for)
        self._strengths = CageStrengths(self.plain)

    def offer(self, part: Part, demands: ColumnDemands) -> Offer | None:
        assert part.section and part.fck_MPa
        sizes, groups = (part.section.h, part.section.b, part.fck_MPa), demands.groups[part.name]
        rows = demands.rows[part.name]
        stirrups = tuple((bar, 0.0, 0.0) for bar in self._diameters.tolist())
        if demands.acts_as_a_beam[rows].any():
            is_stretched = bool(demands.N[rows].min() < 0)
            V = SHEAR_STEP ** math.ceil(math.log(demands.shear[rows].max(), SHEAR_STEP))
            stirrups = self._stirrups(sizes, max(V, self._least_shear(sizes, is_stretched)), is_stretched)
        cages = self._cages(sizes, stirrups, tuple((group.length_m, len(group.rows)) for group in groups))
        if not cages:
            return None
        enough = np.flatnonzero(cages.sections.bars.area >= demands.least_area[rows].max())
        return Offer(cages, enough) if enough.size else None

    def _least_shear_for(self, sizes: Sizes, is_stretched: bool) -> float:
        """What a beam's least stirrups take: any less gets the same ones."""
        h, b, fck = sizes
        basis = Basis.of(h, b, h * b, fck, self.plain.materials)
        web = shear.web(basis.f, b, h - self.given.cover_mm - DEEPEST_BARS, 0 if is_stretched else 1)
        return first(web.resistance(shear.least_steel_per_mm(basis.f, b, self.given.fs_MPa)) / basis.gamma_n)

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
        will_do = passes(worst(binding_values(ratios)))[0]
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
        return Cages(
            sizes, basis, first(basis.f.fyd), bars, take(layouts, order), take(sections, order), costs[order], {}
        )

    def cheapest(self, part: Part, demands: ColumnDemands, offer: Offer, most: float) -> tuple[Part, float] | None:
        """Of those that cost no more than the `most`."""
        cages, groups, lengths = offer.cages, demands.groups[part.name], demands.rows[part.name]
        rows = offer.rows[cages.costs[offer.rows] <= most]
        if rows.size and demands.may_crack[lengths].any():
            rows = rows[self._cracks_finely(cages, demands, lengths)[rows]]
        start, size = 0, FIRST_CAGES
        while start < len(rows):
            tried = rows[start : start + size]
            start, size = start + size, 2 * size
            for row in tried:
                if all(self._strengths.holds(cages, row, tried, demands, group) for group in groups):
                    return self._part(part, cages, row), float(cages.costs[row])
        return None

    def _part(self, part: Part, cages: Cages, row: int) -> Part:
        stirrups, own = None, cages.sections.stirrups
        if own.given[row]:
            stirrups = Stirrups(
                diameter_mm=float(np.take(own.diameter, row)), spacing_mm=float(np.take(own.spacing, row))
            )
        return replace(part, bars=cages.bars[row], stirrups=stirrups)

    def _cracks_finely(self, cages: Cages, demands: ColumnDemands, lengths: Index) -> Mask:
        bars, N, M = cages.sections.bars, demands.frequent_N[lengths, None], demands.frequent_M[lengths, None]
        face = Face.of_column(cages.layouts.along_b, cages.layouts.diameter, cages.sizes[0] / 2 - bars.reach.x)
        cracking = service.column_cracking(self.given, *cages.sizes, face, bars.area, N, M)
        return np.asarray(passes(np.asarray(cracking.value)).all(axis=0))
