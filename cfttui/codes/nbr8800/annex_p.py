"""Composite columns to NBR 8800:2008 Annex P: first what holds for all of them, then for each type."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from cfttui.codes import beam_column, checks, composite
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import casing, simplified
from cfttui.codes.composite.simplified import Basis, Clauses, Factors, SimplifiedMethod, creep_doubts
from cfttui.codes.materials import modulus_to_use, steel_strengths
from cfttui.codes.member import Forces, Span, spans
from cfttui.codes.nbr6118 import detailing
from cfttui.codes.nbr6118.materials import secant_modulus
from cfttui.codes.nbr8800 import EDITION_2008, general
from cfttui.codes.options import CreepOptions, InteractionOptions, SwayOptions
from cfttui.codes.standard import IDLE_BESIDE, Doubt, Idle, OptionsClass
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import AGGREGATES, Column, Materials
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, OrNone
from cfttui.model.notice import notice
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes

GAMMA = Factors(general.GAMMA_A1, 1.40, 1.15)
CREEP_COEFFICIENT = 2.5
BARS_IN_CASINGS = detailing.BARS._replace(
    least_share=0.003, force_share=0, least_area_clause="P.1.3", most_area_clause="P.1.3", required=True
)


@dataclass(frozen=True, kw_only=True)
class CommonOptions(SwayOptions):
    aggregate: str | None = key(OrNone(Choice(*AGGREGATES)), "Aggregate", "Selects NBR 6118's secant modulus", None)


@dataclass(frozen=True, kw_only=True)
class FilledOptions(CommonOptions, InteractionOptions):
    pass


@dataclass(frozen=True, kw_only=True)
class EncasedOptions(CommonOptions, InteractionOptions, CreepOptions):
    pass


def concrete_modulus(fck: Value, materials: Materials) -> Value:
    """Ec (O.1.2.1). NBR 6118's takes over where the aggregate is known, and above C50."""
    aggregate = CommonOptions.of(materials).aggregate
    Ec = secant_modulus(fck, aggregate or "granite")
    if not aggregate:
        Ec = np.where(fck <= 50, note(4760 * np.sqrt(fck), "Ec", "modulus of the concrete", "MPa", "O.1.2.1"), Ec)
    if materials.Ec_MPa is None:
        return Ec
    return note(modulus_to_use(Ec, materials), "Ec", "modulus of the concrete, as given", "MPa")


class AnnexP(SimplifiedMethod):
    edition = EDITION_2008
    clauses = Clauses(squash="P.4", stiffness="P.3", bending="P.5.4", delta="P.1.3", bond="P.2")
    most_fy = general.MOST_FY
    interaction_models: tuple[str, ...] = ("both", "I", "II")
    may_be_major: str = "xy"
    """The axes that can be the standard's x, in model II."""

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        return general.sway_doubts(column)

    @classmethod
    def idle_keys(cls, column: Column) -> Idle:
        if column.Ec_holds_fck:
            yield "aggregate", notice(IDLE_BESIDE, "Ec_MPa")

    def alpha(self) -> Value:
        """P.4."""
        return 0.85

    def material_basis(self) -> Basis:
        nominal_fy, fy, fs = steel_strengths(self.materials, self.most_fy)
        alpha = note(self.alpha(), "α", "share of fck that the concrete reaches", clause="P.4")
        gamma = GAMMA.unless(self.materials.partial_factors)
        Ea = note(general.STEEL_MODULUS, "Ea", "modulus of the steel", "MPa")
        Ec = concrete_modulus(self.section.fck, self.materials)
        Es = note(210_000.0, "Es", "modulus of the bars", "MPa")
        return Basis(nominal_fy, fy, self.section.fck, fs, alpha, gamma, Ea, Ec, Es)

    def member_checks(self, column: Column, forces: Forces) -> Assessment:
        """Compression (P.3), compression with bending (P.5), tension and shear."""
        span = spans(column)
        slenderness = self.relative_slenderness(span, "P.3")
        chi = self.reduction_factor(slenderness)
        NRd = note(chi * self.Npl, "NRd", "resistance to compression", "kN", "P.3")
        ratios = [checks.AXIAL.of(forces.compression / NRd, "P.3", forces.compressed)]
        if forces.bent.any():
            Ne1 = beam_column.sway_free_loads(self.EI, span, "D.2.2")
            moment = general.amplified_moments(column, forces, Ne1, span, "D.2.2")
            ratios += self.interaction(column, forces, moment, chi, Ne1, span)
        ratios += self.tension(forces, 0.9, "P.4")
        ratios.append(self.slenderness_limit(slenderness, forces, "P.1.3"))
        if forces.sheared.any():
            used = general.composite_shear(self.section, self.basis, column, forces)
            ratios.append(checks.SHEAR.of(used, "5.4.3", forces.sheared))
        return Assessment(ratios, self.figures(NRd, chi, slenderness))

    def reduction_factor(self, slenderness: Value) -> Value:
        return beam_column.column_curve(slenderness, "5.3.3")

    def interaction(
        self, column: Column, forces: Forces, moment: Axes[Value], chi: Value, Ne1: Axes[Value], span: Axes[Span]
    ) -> list[Ratio]:
        """The standard allows either model. Unless the project picks one, both must pass."""
        model, N = self.interaction_model(column), forces.compression
        ratios = []
        if model != "II":
            ratios.append(checks.MODEL_I.of(self.model_i(N, moment, chi), "P.5.2", forces.bent))
        if model != "I":
            ratios.append(checks.MODEL_II.of(self.model_ii(N, moment, Ne1, span), "P.5.3", forces.bent))
        return ratios

    def model_i(self, N: Value, moment: Axes[Value], chi: Value) -> Value:
        """Model I (P.5.2): the rule for steel members, with composite resistances."""
        n = note(N / (chi * self.Npl), "n", "share of the resistance to compression", clause="P.5.2")
        return beam_column.bilinear_interaction(n, beam_column.moment_share(moment, self.Mpl))

    def model_ii(self, N: Value, moment: Axes[Value], Ne1: Axes[Value], span: Axes[Span]) -> Value:
        """Model II (P.5.3): a reduced polygon, with a bow about one axis at a time."""

        def shares(axis: str, M: Value, Ne: Value, lengths: Span, EI_other: Value) -> tuple[Value, Value]:
            Mc = note(0.9 * self.Mpl.about(axis), f"Mc,{axis}", "reduced plastic moment", "kN·m", "P.5.3")
            Md = np.maximum(0.8 * self.Mmax.about(axis), Mc)
            Md = note(Md, f"Md,{axis}", "reduced greatest moment", "kN·m", "P.5.3")
            MRd = simplified.moment_on_polygon(N, self.Npl, self.Nc, Mc, Md)
            MRd = note(MRd, f"MRd,{axis}", "bending resistance under N", "kN·m", "P.5.3")
            # The standard's x is the major axis, whichever way round the section stands.
            is_stiffer = np.asarray(self.EI.about(axis)) > np.asarray(EI_other) * (1 + 1e-9)
            is_major = (axis in self.may_be_major) & is_stiffer
            bow = ratio(N * lengths.second_order, np.where(is_major, 200.0, 150.0) * (1 - N / Ne))
            bow = note(bow, f"Mi,{axis}", "moment from the bow", "kN·m", "P.5.3")
            return ratio(M, MRd), ratio(bow, MRd)

        (ux, bow_x), (uy, bow_y) = each_axis(shares, moment, Ne1, span, Axes(self.EI.y, self.EI.x))
        return ux + uy + np.maximum(bow_x, bow_y)


class FilledColumn(AnnexP):
    section: FilledTubes
    type = "filled"
    keys = composite.TUBE_KEYS
    options: OptionsClass = FilledOptions
    assumptions: tuple[str, ...] = (
        "Creep and confinement of the concrete are not counted.",
        "The steel tube alone resists shear.",
    )

    def limits(self) -> list[Ratio]:
        """Local buckling (P.1.4), proportions (P.1.3) and the bars."""
        tube, E, fy = self.section.tube, self.basis.Ea, self.basis.nominal_fy
        of_rectangle = np.maximum(tube.h, tube.b) / tube.t / (2.26 * np.sqrt(E / fy))
        wall = np.where(tube.circular, tube.h / tube.t / (0.15 * E / fy), of_rectangle)
        most_spacing = np.where(tube.circular, 400.0, detailing.most_spacing(self.section.core_width))
        return [
            checks.WALL.of(wall, "P.1.4"),
            *self.proportion_limits("P.1.3"),
            checks.ASPECT.of(simplified.aspect_ratio(tube.h, tube.b), "P.1.3", ~tube.circular),
            *detailing.BARS.limits(self.section.bars, self.section.Ac, np.where(tube.circular, 6.0, 4.0), most_spacing),
            *detailing.good_practice(self.section.bars, np.minimum(tube.h, tube.b)),
        ]

    def alpha(self) -> Value:
        """A circular tube holds its concrete in (P.4)."""
        return np.where(self.section.tube.circular, 0.95, 0.85)

    def assess(self, column: Column, forces: Forces) -> Assessment:
        assessment = self.member_checks(column, forces)
        assessment.ratios += detailing.BARS.least_area(self.section.bars, self.section.Ac, self.stress.bars, forces)
        return assessment


class EncasedColumn(AnnexP):
    section: Encased
    type = "encased"
    keys = composite.CASING_KEYS
    options = EncasedOptions
    ignores = AnnexP.ignores | casing.IGNORED
    may_be_major = "x"
    assumptions: tuple[str, ...] = ("The steel section alone resists shear.", casing.TIED)
    not_checked = casing.NOT_CHECKED

    def __init__(self, section: Encased, materials: Materials) -> None:
        super().__init__(casing.counted(section), materials)

    @classmethod
    def doubts(cls, column: Column) -> Iterator[Doubt]:
        yield from creep_doubts(column)
        yield from super().doubts(column)

    def limits(self) -> list[Ratio]:
        """Local buckling (P.1.4), proportions (P.1.3) and the bars."""
        section = self.section
        most_spacing = detailing.most_spacing(np.minimum(section.h, section.b))
        return [
            casing.local_buckling(section, 1.49 * np.sqrt(self.basis.Ea / self.basis.nominal_fy), "P.1.4", "P.1.3"),
            *self.proportion_limits("P.1.3"),
            checks.ASPECT.of(simplified.aspect_ratio(section.h, section.b), "P.1.3"),
            *BARS_IN_CASINGS.limits(section.bars, section.Ac, 4.0, most_spacing),
            *casing.common_limits(section, self.basis.nominal_fy, detailing.COVER_CLAUSE),
            *detailing.good_practice(section.bars, section.cast.least_side),
        ]

    def long_term(self, column: Column, forces: Forces) -> Self:
        """Concrete that is open to the air creeps (P.3.4)."""
        return self.with_creep(CREEP_COEFFICIENT, forces.permanent_share, "Ec,red", "P.3.4")

    def assess(self, column: Column, forces: Forces) -> Assessment:
        section = self.section
        assessment = self.long_term(column, forces).member_checks(column, forces)
        assessment.ratios += BARS_IN_CASINGS.least_area(section.bars, section.cast.Ac, self.stress.bars, forces)
        assessment.figures[checks.PERMANENT_SHARE] = forces.permanent_share
        return assessment


class PartiallyEncasedColumn(EncasedColumn):
    type = "partially-encased"
    keys = composite.PARTIAL_CASING_KEYS
