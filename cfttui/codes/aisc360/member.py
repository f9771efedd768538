"""The member: buckling, second-order effects, interaction, and load transfer."""

from collections.abc import Callable
from typing import Any

import numpy as np

from cfttui.codes import checks
from cfttui.codes.aisc360 import filled, lrfd1999
from cfttui.codes.aisc360.basis import PHI_TENSION, Rules, Strength, steel_force
from cfttui.codes.beam_column import (
    amplified_moments,
    bilinear_interaction,
    column_curve,
    moment_share,
    sway_free_loads,
)
from cfttui.codes.checks import PASSES_UP_TO, Assessment, Ratio
from cfttui.codes.composite.member import critical_loads
from cfttui.codes.member import Forces, Span, euler_load, spans
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.model.units import KN, rounded
from cfttui.sections.composite import Composite
from cfttui.sections.filled import FilledTubes
from cfttui.sections.tubes import first

Shear = Callable[[Strength[Any], Column, Forces, Rules], Value]


def bare_steel(r: Strength[Composite], span: Axes[Span]) -> Value:
    """φPn of the steel alone (E3), which the column's need not fall below; 0 where its plates are slender."""
    section, b = r.section, r.basis
    Pe = np.minimum(*(euler_load(b.E * Ia, lengths.buckling) for Ia, lengths in zip(section.Ia, span, strict=True)))
    slenderness = note(np.sqrt(b.fy * section.Aa / Pe), "λa", "slenderness of the steel alone", clause="E3")
    Pn = np.where(r.stocky_steel, 0.9 * column_curve(slenderness, "E3", "χa") * b.fy * section.Aa, 0.0)
    return note(Pn, "φPn,a", "resistance of the steel alone", "kN", "E3")


def bilinear_polygon(r: Strength[Composite], N: Value, PA: Value, m: Value) -> Value:
    """A-C-B, for encased and compact sections (C-I5-1)."""
    PC = note(PA / r.Pno * r.of_concrete, "φPC", "point C, reduced for length", "kN", "C-I5")
    return ratio(np.maximum(N - PC, 0), PA - PC) + m


def thin_walled(r: Strength[FilledTubes], p: Value, m: Value) -> Value:
    """I5-1a and b. The greater of the two gives the same verdict as choosing by p, and is never negative."""
    is_round = r.section.tube.circular
    csr = note(
        steel_force(r.section, r.basis) / (r.section.Ac * r.basis.fc), "csr", "steel over concrete", clause="I5-2"
    )
    cp = note(
        np.minimum(np.where(is_round, 0.27, 0.17) / csr**0.4, 0.99), "cp", "p at the balance point", clause="Table I5.1"
    )
    much_steel = np.maximum(np.where(is_round, 1.10 / csr**0.08, 1.06 / csr**0.11), 1)
    little_steel = np.minimum(np.where(is_round, 0.95 / csr**0.32, 0.90 / csr**0.36), 1.67)
    cm = note(np.where(csr >= 0.5, much_steel, little_steel), "cm", "m at the balance point", clause="Table I5.1")
    return np.maximum(p + m * (1 - cp) / cm, p * (1 - cm) / cp + m)


def interaction(
    r: Strength[Any], column: Column, forces: Forces, span: Axes[Span], composite: Value, Pc: Value, rules: Rules
) -> Ratio:
    is_direct = rules.year >= 2016 and column.stability_method == "direct"
    EI = each_axis(lambda _, stiffness: 0.64 * stiffness, r.EI) if is_direct else r.EI
    clause = "App. 8" if rules.year >= 2016 else "C2.1" if rules.year == 2005 else "C1"
    moment = amplified_moments(column, forces, sway_free_loads(EI, span, clause), span, clause)
    p = note(forces.compression / Pc, "n", "share of the resistance to compression")
    Mn = lrfd1999.bending_under(r, p) if rules.year == 1999 else r.Mn
    m = moment_share(moment, each_axis(lambda _, strength: rules.phi_b * strength, Mn))
    if column.interaction_model != "ACB" or rules.year == 1999:
        return checks.INTERACTION.of(bilinear_interaction(p, m), "H1-1", forces.bent)
    used = bilinear_polygon(r, forces.compression, composite, m)
    if not np.all(r.compact):
        used = np.where(r.compact, used, thin_walled(r, forces.compression / composite, m))
    return checks.INTERACTION.of(used, "C-I5-1" if np.all(r.compact) else "I5", forces.bent)


def assess(r: Strength[Any], column: Column, forces: Forces, rules: Rules, shear: Shear) -> Assessment:
    span, clause = spans(column), "I2.2" if rules.year == 1999 else "I2.1b"
    Pe = np.minimum(*critical_loads(r.EI, Axes(span.x.buckling, span.y.buckling), clause))
    slenderness = note(np.sqrt(r.Pno / Pe), "λ", "relative slenderness", clause=clause)
    chi = column_curve(slenderness, clause)
    Pc = composite = note(rules.phi_c * chi * r.Pno, "φPn", "resistance to compression", "kN", clause)
    if rules.year >= 2016:
        Pc = note(np.maximum(composite, bare_steel(r, span)), "Pc", "resistance to compression", "kN", clause)
    Mc = each_axis(lambda axis, Mn: note(rules.phi_b * Mn, f"φMn,{axis}", "resistance to bending", "kN·m", "I3"), r.Mn)

    ratios = [checks.AXIAL.of(forces.compression / Pc, clause, forces.compressed)]
    if forces.bent.any():
        ratios.append(interaction(r, column, forces, span, composite, Pc, rules))
    if forces.stretched.any():
        Tc = note(PHI_TENSION * steel_force(r.section, r.basis), "φTn", "resistance to tension", "kN", "I2.1c, I2.2c")
        Mt = each_axis(lambda _, Mn, Mp: rules.phi_b * np.minimum(Mn, Mp), r.Mn, r.Mp) if rules.year == 1999 else Mc
        ratios.append(
            checks.TENSION.of(forces.tension / Tc + moment_share(forces.moment, Mt), "I2.1c, I2.2c", forces.stretched)
        )
    if forces.sheared.any():
        ratios.append(checks.SHEAR.of(shear(r, column, forces, rules), "I4", forces.sheared))
    figures = {checks.N_RD: Pc, checks.MX_RD: Mc.x, checks.MY_RD: Mc.y, checks.DELTA: r.of_steel / r.Pno}
    return Assessment(ratios, figures | {checks.LAMBDA: slenderness, checks.CHI: chi, checks.P_NO: r.Pno})


def advise(r: Strength[Any], column: Column, forces: Forces, rules: Rules) -> Assessment:
    advice = load_transfer(r, column, forces)
    if needs_anchors(r, forces, rules):
        advice.notices.append(
            notice("It bends like a composite beam: that needs steel anchors, which are not designed.")
        )
    return advice


def needs_anchors(r: Strength[Any], forces: Forces, rules: Rules) -> bool:
    """I3.3, and I4 of 1999: under little compression, a moment that the steel section cannot take alone."""
    is_tube = isinstance(r.section, FilledTubes)
    if is_tube and rules.year > 1999:
        return False
    Z = r.section.tube.modulus if is_tube else r.section.shape.modulus
    on_steel = sum(M / (rules.phi_b * r.basis.fy * modulus) for M, modulus in zip(forces.moment, Z, strict=True))
    is_light = forces.compression < lrfd1999.FULL_BENDING_FROM * rules.phi_c * r.Pno
    return bool(np.any(np.asarray(is_light) & np.asarray(on_steel > 1)))


def load_transfer(r: Strength[Composite], column: Column, forces: Forces) -> Assessment:
    """I6. Only a tube can count on bond; a plate that bears on the concrete can take the place of either."""
    beam, section = column.connection, r.section
    if beam is None:
        return Assessment()
    P = note(abs(beam.V_kN) * KN, "Vb", "the beam's reaction", "kN")
    V = P * (1 - r.of_steel / r.Pno) if beam.on == "steel" else P * r.of_steel / r.Pno
    advice = Assessment(figures={checks.V_TRANSFER: (V := note(V, "Vl", "force to be passed on", "kN", "I6.2"))})
    if isinstance(section, FilledTubes):
        u = note(section.interface.perimeter, "u", "perimeter of the contact", "mm")
        Lv = note(2 * section.interface.least_side, "Lv", "length of load introduction", "mm", "I6.4")
        advice.ratios.append(checks.BOND.of(V / (0.5 * u * Lv * filled.bond_strength(section)), "I6.3c"))
    if beam.bearing_area_mm2:
        area = note(beam.bearing_area_mm2, "A1", "bearing area", "mm²")
        advice.figures[checks.BEARING_RD] = Rn = note(
            0.65 * 1.7 * r.basis.fc * area, "φRn", "resistance in bearing", "kN", "I6.3a"
        )
        advice.ratios.append(checks.BEARING.of(V / Rn, "I6.3a"))
    if not any(first(way.value) <= PASSES_UP_TO for way in advice.ratios):
        advice.notices.append(
            notice("Provide anchors or bearing plates for {0} kN at the beam.", rounded(first(V) / KN))
        )
    if beam.M_kNm:
        advice.notices.append(notice("The transfer of the beam's moment is not checked."))
    return advice
