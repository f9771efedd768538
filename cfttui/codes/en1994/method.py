"""EN 1994-1-1:2004 6.7.3: what the simplified method asks of every composite column."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import BarRules, room_for_aggregate
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import member, resistance
from cfttui.codes.composite.resistance import Basis, Clauses, Factors, Resistance, S, modulus_to_use
from cfttui.codes.member import Forces, Span, euler_load
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.cages import Cages
from cfttui.sections.composite import Composite

MOST_FY = 460
GAMMA = Factors(1.0, 1.5, 1.15)
CLAUSES = Clauses(squash="6.7.3.2(1)", stiffness="6.7.3.3", bending="6.7.3.2(5)", delta="6.7.3.3(1)")
SLENDERNESS, SHEAR_AREA = "6.7.3.3(2)", "EN 1993 6.2.6"
OPTIONS = frozenset({"creep_coefficient", "permanent_fraction", "eccentric_load"})
BAR_DIAMETERS = (10.0, 12.0, 16.0, 20.0, 25.0, 32.0)
BARS = BarRules(
    least_share=0.003,
    most_share=0.06,
    force_share=0.10,
    least_area_clause="6.7.5.2",
    most_area_clause="6.7.3.1(3)",
    size_clause="EN 1992 9.5.2",
    spacing_clause="EN 1992 8.2, 9.5.2",
)
CURVE_A, CURVE_B, CURVE_C = 0.21, 0.34, 0.49
USUAL_AGGREGATE = 20


def good_practice(bars: Cages) -> list[Ratio]:
    """A clear gap 5 mm wider than the aggregate (EN 1992-1-1 8.2(2))."""
    return room_for_aggregate(bars, USUAL_AGGREGATE + 5, USUAL_AGGREGATE, "EN 1992 8.2")


def effective_strength(fck: Value) -> Value:
    """Above C50 only η·fck counts (EN 1992-1-1 3.1.7(3))."""
    effective = np.where(fck <= 50, fck, (1 - (fck - 50) / 200) * fck)
    return note(effective, "fck,ef", "effective strength of the concrete", "MPa", "EN 1992 3.1.7(3)")


def concrete_modulus(fck: Value, materials: Materials) -> Value:
    """Ecm, the short-term secant modulus."""
    Ecm = modulus_to_use(22_000 * ((fck + 8) / 10) ** 0.3, materials)
    return note(Ecm, "Ecm", "modulus of the concrete", "MPa", "" if materials.Ec_MPa else "EN 1992 3.1.3")


def with_creep(r: Resistance[S], column: Column, forces: Forces) -> Resistance[S]:
    """6.7.3.3(4)."""
    creep = note(column.creep_coefficient, "φt", "creep coefficient")
    return resistance.with_creep(r, creep, forces.permanent_share, "Ec,eff", "6.7.3.3(4)")


def resist(section: S, materials: Materials, alpha: float) -> Resistance[S]:
    nominal_fy, fy, fs = resistance.steel_strengths(materials, MOST_FY)
    fck = effective_strength(section.fck)
    E = note(210_000.0, "Ea", "modulus of the steel", "MPa")
    gamma = GAMMA.unless(materials.partial_factors)
    basis = Basis(nominal_fy, fy, fck, fs, alpha, gamma, Ea=E, Ec=concrete_modulus(fck, materials), Es=E)
    return resistance.resistance(section, basis, resistance.CONCRETE_SHARE, CLAUSES)


def reduction_factor(slenderness: Value, imperfection: Value, mark: str = "") -> Value:
    """χ (EN 1993-1-1 6.3.1.2), on the curve of table 6.5."""
    clause = "EN 1993 6.3.1.2"
    alpha = note(imperfection, f"α{mark}", "imperfection factor", clause="Table 6.5")
    phi = note(0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2), f"Φ{mark}", "buckling term", clause=clause)
    chi = np.minimum(1, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))
    return note(chi, f"χ{mark}", "reduction factor for buckling", clause=clause)


def moment_factor(r: Resistance[Composite]) -> Value:
    """αM (6.7.3.6(1))."""
    return note(np.where(r.basis.nominal_fy <= 355, 0.9, 0.8), "αM", "factor on the moment", clause="6.7.3.6(1)")


def under_shear(
    r: Resistance[S], forces: Forces, shear_ratio: Callable[[Resistance[S], Forces], Value]
) -> tuple[Resistance[S], Ratio]:
    """Above half of Vpl the steel is weakened (6.7.3.2(3)); here all of it, not only its shear area."""
    shear = checks.SHEAR.of(shear_ratio(r, forces) if forces.sheared.any() else 0.0, "6.7.3.2(4)", forces.sheared)
    if not np.any(shear.value > 0.5):
        return r, shear
    clause, section = "6.7.3.2(3)", r.section
    loss = (2 * np.clip(shear.value, 0.5, 1) - 1) ** 2
    stress = replace(r.stress, steel=note((1 - loss) * r.stress.steel, "fyd,V", "fyd under shear", "MPa", clause))
    x, y = each_axis(lambda axis: section.plastic_moments(axis, stress, clause))
    return replace(
        r,
        stress=stress,
        Npl=note(resistance.squash_load(section, stress), "Npl,V", "squash load under shear", "kN", clause),
        Mpl=Axes(x.at_no_force, y.at_no_force),
        Mmax=Axes(x.greatest, y.greatest),
    ), shear


def interaction(r: Resistance[Composite], column: Column, forces: Forces, span: Axes[Span], bow: Axes[Value]) -> Ratio:
    """Compression with bending (6.7.3.6, 6.7.3.7). The bow is L/`bow`, in one plane at a time."""
    N = forces.compression

    def shares(axis: str, M: Value, end_ratio: Value, lengths: Span, divisor: Value) -> tuple[Value, Value]:
        EI = 0.9 * resistance.stiffness(r.section, r.basis, axis, 0.5)
        EI = note(EI, f"EIII,{axis}", "stiffness for second-order effects", "kN·m²", "6.7.3.4(2)")
        Ncr = euler_load(EI, lengths.second_order)
        Ncr = note(Ncr, f"Ncr,{axis}", "buckling load for second-order effects", "kN", "6.7.3.4(5)")
        ki = np.where(Ncr >= 10 * N, 1.0, ratio(1, 1 - N / Ncr))
        ki = note(ki, f"ki,{axis}", "amplifier of the bow", clause="6.7.3.4(5)")
        if column.moments == "first-order":
            beta = np.maximum(0.44, 0.66 + 0.44 * lengths.end_ratio(end_ratio, axis))
            beta = note(beta, f"β{axis}", "equivalent moment factor", clause="Table 6.4")
            k = np.where(Ncr >= 10 * N, 1.0, np.maximum(1, beta * ki))
            M = note(k, f"k{axis}", "moment amplifier", clause="6.7.3.4(5)") * M
        e0 = note(lengths.second_order / divisor, f"e0,{axis}", "bow", "mm", "Table 6.5")

        Mpl = r.Mpl.about(axis)
        MRd = resistance.moment_on_polygon(N, r.Npl, r.Nc, Mpl, r.Mmax.about(axis))
        MRd = MRd if column.eccentric_load else np.minimum(MRd, Mpl)
        MRd = note(MRd, f"MRd,{axis}", "bending resistance under N", "kN·m", "6.7.3.6")
        return (
            note(ratio(M, MRd), f"u{axis}", "share taken by the end moments", clause="6.7.3.6"),
            note(ratio(ki * N * e0, MRd), f"v{axis}", "share taken by the bow", clause="6.7.3.6"),
        )

    (ux, vx), (uy, vy) = each_axis(shares, forces.moment, forces.end_ratio, span, bow)
    in_one_plane = np.maximum(ux + vx, uy + vy) / moment_factor(r)
    in_both = ux + uy + np.maximum(vx, vy)
    return checks.INTERACTION.of(np.maximum(in_one_plane, in_both), "6.7.3.6-7", forces.bent)


def member_checks(
    r: Resistance[Composite],
    column: Column,
    forces: Forces,
    span: Axes[Span],
    chi: Value,
    slenderness: Value,
    bow: Axes[Value],
) -> Assessment:
    NRd = note(chi * r.Npl, "NRd", "resistance to compression", "kN", "6.7.3.5(2)")
    ratios = [
        checks.AXIAL.of(forces.compression / NRd, "6.7.3.5(2)", forces.compressed),
        *([interaction(r, column, forces, span, bow)] if forces.bent.any() else ()),
        *member.tension(r, forces, moment_factor(r), "6.7.3.2"),
        member.slenderness_limit(r.section, slenderness, forces, "6.7.3.1(1)"),
    ]
    figures = resistance.figures(r, NRd, chi, slenderness)
    return Assessment(ratios, figures | {checks.PERMANENT_SHARE: forces.permanent_share})
