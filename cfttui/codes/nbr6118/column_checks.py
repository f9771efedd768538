"""The checks of a rectangular column."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import cover_of_a_diameter, least_gap
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import column_stirrups, detailing, materials, slenderness
from cfttui.codes.nbr6118.column_basis import Basis, Demand, Resistance, demand_on
from cfttui.codes.nbr6118.section import Boundary, boundary
from cfttui.maths.arrays import Array, Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.concrete import Reinforced

BAR_DIAMETERS = (10, 12.5, 16, 20, 25)
BARS = detailing.BARS._replace(required=True)


def resist(section: Reinforced, given: Materials) -> Resistance:
    return Resistance(Basis.of(section.h, section.b, section.Ac, section.fck, given), section)


def limits(r: Resistance) -> list[Ratio]:
    section, bars = r.section, r.section.bars
    least_side = np.minimum(section.h, section.b)
    of_bars = BARS.limits(bars, section.Ac, 4.0, detailing.most_spacing(least_side))
    return [
        *r.basis.limits(),
        *(each for each in of_bars if each.check != checks.BAR_GAP),
        *least_gap(bars, detailing.GAP_FOR_AGGREGATE, BARS.spacing_clause),
        checks.BAR_DIAMETER_MAX.of(detailing.bar_size_ratio(bars, least_side), BARS.size_clause),
        cover_of_a_diameter(bars.diameter, r.basis.materials.cover_mm, "7.4.7.5"),
        *column_stirrups.limits(section),
    ]


def squash_load(basis: Basis, As: Value) -> Value:
    stress = np.minimum(basis.f.fyd, materials.BAR_MODULUS * materials.PEAK_STRAIN)
    return note(basis.squash + As * stress, "Npl,Rd", "squash load", "kN", "17.2.2")


def _share(edge: Boundary, MRd: Axes[Value], M: Axes[Value], ellipse: bool = False) -> Value:
    """How far a pair of moments, or the ellipse through them, reaches towards the boundary."""

    def term(axis: str, a: Array, moment: Value, resisted: Value) -> Value:
        name = f"a{axis}" + ",min" * ellipse
        return note(a, name, "nearest side of the Mx–My boundary") * ratio(moment, resisted)

    x, y = each_axis(term, edge.side_for(M.x, M.y, ellipse), M, MRd)
    return np.hypot(x, y) if ellipse else x + y


class Use(NamedTuple):
    axial: Value
    tension: Value
    bending: Value
    minimum: Value
    MRd: Axes[Value]


def use_of(r: Resistance, demand: Demand, As: Value) -> Use:
    basis, fyd = r.basis, r.basis.f.fyd
    axial, tension = demand.compression / squash_load(basis, As), ratio(demand.tension, As * fyd)
    N, two_layers = demand.compression - demand.tension, basis.materials.section_model == "two-layers"
    edge = boundary(r.section, N, basis.squash, As, float(np.ravel(fyd)[0]), two_layers)
    stands = (np.asarray(axial) < 1) & (np.asarray(tension) < 1)
    MRd = each_axis(
        lambda axis, M: note(
            M * stands, f"M{axis},Rd", "resistance under N, by strain compatibility", "kN·m", "17.2.2"
        ),
        edge.MRd,
    )
    return Use(axial, tension, _share(edge, MRd, demand.moment), _share(edge, MRd, demand.minimum, True), MRd)


def assess(r: Resistance, column: Column, forces: Forces) -> Assessment:
    basis, bars, stirrups = r.basis, r.section.bars, r.section.stirrups
    demand = demand_on(basis, column, forces)
    use = use_of(r, demand, bars.area)
    magnified = replace(forces, compression=demand.compression)
    ratios = [
        checks.AXIAL.of(use.axial, "17.2.2", forces.compressed),
        checks.MINIMUM_MOMENT.of(use.minimum, "11.3.3.4.3", forces.compressed),
        checks.INTERACTION.of(use.bending, "17.2.2", forces.compressed),
        checks.SLENDERNESS.of(np.maximum(*demand.slenderness) / slenderness.MOST, "15.8.3.3", forces.compressed),
        *BARS.least_area(bars, basis.Ac, basis.f.fyd, magnified),
    ]
    if forces.stretched.any():
        ratios.append(checks.TENSION.of(np.maximum(use.tension, use.bending), "17.2.2", forces.stretched))
    if forces.sheared.any():
        ratios += column_stirrups.in_shear(r, demand, forces)
    figures = {
        checks.N_PL: squash_load(basis, bars.area),
        checks.MX_RD: use.MRd.x,
        checks.MY_RD: use.MRd.y,
        **dict(zip(checks.DESIGN_MOMENTS, map(np.maximum, demand.moment, demand.minimum), strict=True)),
        **dict(zip(checks.SLENDERNESSES, demand.slenderness, strict=True)),
        checks.AS_PROVIDED: bars.area,
        checks.STIRRUP: stirrups.diameter,
        checks.STIRRUP_SPACING: stirrups.spacing,
        checks.TIES: stirrups.ties,
    }
    return Assessment(ratios, figures)
