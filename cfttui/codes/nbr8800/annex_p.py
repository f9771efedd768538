"""NBR 8800:2008 Annex P: what holds for every composite column."""

from collections.abc import Callable

import numpy as np

from cfttui.codes import beam_column, checks
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import member, resistance
from cfttui.codes.composite.resistance import Basis, Clauses, Factors, Resistance
from cfttui.codes.member import Forces, Span, spans
from cfttui.codes.nbr6118.materials import secant_modulus
from cfttui.codes.nbr8800 import general
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column, Materials
from cfttui.sections.composite import Composite

OPTIONS = frozenset({"aggregate", "interaction_model", "sway_class"})
GAMMA = Factors(general.GAMMA_A1, 1.40, 1.15)
CLAUSES = Clauses(squash="P.4", stiffness="P.3", bending="P.5.4", delta="P.1.3")
MODELS = ("both", "I", "II")

Curve = Callable[[Value], Value]
Interaction = Callable[[Resistance[Composite], Column, Forces, Axes[Span], Value], list[Ratio]]
"""The checks of compression with bending, given χ."""


def reduction_factor(slenderness: Value) -> Value:
    return beam_column.column_curve(slenderness, "5.3.3")


def concrete_modulus(fck: Value, materials: Materials) -> Value:
    """Ec (O.1.2.1). NBR 6118's takes over where the aggregate is known, and above C50."""
    Ec = secant_modulus(fck, materials.aggregate or "granite")
    if not materials.aggregate:
        Ec = np.where(fck <= 50, note(4760 * np.sqrt(fck), "Ec", "modulus of the concrete", "MPa", "O.1.2.1"), Ec)
    if materials.Ec_MPa is None:
        return Ec
    return note(resistance.modulus_to_use(Ec, materials), "Ec", "modulus of the concrete, as given", "MPa")


def basis(section: Composite, materials: Materials, alpha: Value) -> Basis:
    nominal_fy, fy, fs = resistance.steel_strengths(materials, general.MOST_FY)
    return Basis(
        nominal_fy=nominal_fy,
        fy=fy,
        fck=section.fck,
        fs=fs,
        alpha=note(alpha, "α", "share of fck that the concrete reaches", clause="P.4"),
        gamma=GAMMA.unless(materials.partial_factors),
        Ea=note(general.STEEL_MODULUS, "Ea", "modulus of the steel", "MPa"),
        Ec=concrete_modulus(section.fck, materials),
        Es=note(210_000.0, "Es", "modulus of the bars", "MPa"),
    )


def assess(
    r: Resistance[Composite], column: Column, forces: Forces, curve: Curve, interaction: Interaction
) -> Assessment:
    """Compression (P.3), compression with bending, and tension."""
    span = spans(column)
    slenderness = member.relative_slenderness(r, Axes(span.x.buckling, span.y.buckling), "P.3")
    chi = curve(slenderness)
    NRd = note(chi * r.Npl, "NRd", "resistance to compression", "kN", "P.3")
    ratios = [
        checks.AXIAL.of(forces.compression / NRd, "P.3", forces.compressed),
        *(interaction(r, column, forces, span, chi) if forces.bent.any() else ()),
        *member.tension(r, forces, 0.9, "P.4"),
        member.slenderness_limit(r.section, slenderness, forces, "P.1.3"),
    ]
    return Assessment(ratios, resistance.figures(r, NRd, chi, slenderness))


def models(
    r: Resistance[Composite], column: Column, forces: Forces, span: Axes[Span], chi: Value, may_be_major: str = "xy"
) -> list[Ratio]:
    """The standard allows either model. Unless the project picks one, both must pass."""
    Ne1 = beam_column.sway_free_loads(r.EI, span, "D.2.2")
    moment = general.amplified_moments(column, forces, Ne1, span, "D.2.2")
    ratios = []
    if column.interaction_model != "II":
        ratios.append(checks.MODEL_I.of(model_i(r, forces.compression, moment, chi), "P.5.2", forces.bent))
    if column.interaction_model != "I":
        ratios.append(
            checks.MODEL_II.of(model_ii(r, forces.compression, moment, Ne1, span, may_be_major), "P.5.3", forces.bent)
        )
    return ratios


def model_i(r: Resistance[Composite], N: Value, moment: Axes[Value], chi: Value) -> Value:
    """Model I (P.5.2): the rule for steel members, with composite resistances."""
    n = note(N / (chi * r.Npl), "n", "share of the resistance to compression", clause="P.5.2")
    return beam_column.bilinear_interaction(n, beam_column.moment_share(moment, r.Mpl))


def model_ii(
    r: Resistance[Composite], N: Value, moment: Axes[Value], Ne1: Axes[Value], span: Axes[Span], may_be_major: str
) -> Value:
    """Model II (P.5.3): a reduced polygon, with a bow about one axis at a time."""

    def shares(axis: str, M: Value, Ne: Value, lengths: Span, EI_other: Value) -> tuple[Value, Value]:
        Mc = note(0.9 * r.Mpl.about(axis), f"Mc,{axis}", "reduced plastic moment", "kN·m", "P.5.3")
        Md = np.maximum(0.8 * r.Mmax.about(axis), Mc)
        Md = note(Md, f"Md,{axis}", "reduced greatest moment", "kN·m", "P.5.3")
        MRd = resistance.moment_on_polygon(N, r.Npl, r.Nc, Mc, Md)
        MRd = note(MRd, f"MRd,{axis}", "bending resistance under N", "kN·m", "P.5.3")
        # The standard's x is the major axis, whichever way round the section stands.
        is_major = (axis in may_be_major) & (np.asarray(r.EI.about(axis)) > np.asarray(EI_other) * (1 + 1e-9))
        bow = ratio(N * lengths.second_order, np.where(is_major, 200.0, 150.0) * (1 - N / Ne))
        bow = note(bow, f"Mi,{axis}", "moment from the bow", "kN·m", "P.5.3")
        return ratio(M, MRd), ratio(bow, MRd)

    (ux, bow_x), (uy, bow_y) = each_axis(shares, moment, Ne1, span, Axes(r.EI.y, r.EI.x))
    return ux + uy + np.maximum(bow_x, bow_y)
