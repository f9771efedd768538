"""Filled tubes to NBR 8800:2008 Annex P."""

from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.composite import bond, resistance
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.member import Forces
from cfttui.codes.nbr6118 import detailing
from cfttui.codes.nbr8800 import EDITION_2008, annex_p, general
from cfttui.codes.standard import Standard
from cfttui.model.column import Column, Materials
from cfttui.sections.filled import FilledTubes


def resist(
    section: FilledTubes, materials: Materials, concrete_share: float = resistance.CONCRETE_SHARE
) -> Resistance[FilledTubes]:
    """Resistances (P.4, P.5.4) and stiffness (P.3.4). A circular tube holds its concrete in, hence 0.95."""
    alpha = np.where(section.tube.circular, 0.95, 0.85)
    return resistance.resistance(section, annex_p.basis(section, materials, alpha), concrete_share, annex_p.CLAUSES)


def limits(r: Resistance[FilledTubes]) -> list[Ratio]:
    """Local buckling (P.1.4), proportions (P.1.3) and the bars."""
    tube, E, fy = r.section.tube, r.basis.Ea, r.basis.nominal_fy
    wall = np.where(
        tube.circular,
        tube.h / tube.t / (0.15 * E / fy),
        np.maximum(tube.h, tube.b) / tube.t / (2.26 * np.sqrt(E / fy)),
    )
    return [
        checks.WALL.of(wall, "P.1.4"),
        *resistance.proportion_limits(r, "P.1.3"),
        checks.ASPECT.of(resistance.aspect_ratio(tube.h, tube.b), "P.1.3", ~tube.circular),
        *detailing.bar_limits(r.section.bars, r.section.Ac, tube.circular, r.section.core_width),
        *detailing.good_practice(r.section.bars, np.minimum(tube.h, tube.b)),
    ]


def assess(
    r: Resistance[FilledTubes],
    column: Column,
    forces: Forces,
    curve: annex_p.Curve = annex_p.reduction_factor,
    interaction: annex_p.Interaction = annex_p.models,
) -> Assessment:
    section = r.section
    assessment = annex_p.assess(r, column, forces, curve, interaction)
    if forces.sheared.any():
        # Within the wall limit of a filled tube, webs yield before they buckle.
        used = general.tube_shear(section.tube, column, forces, r.basis.fy, r.basis.Ea, r.basis.gamma.steel)
        assessment.ratios.append(checks.SHEAR.of(used, "5.4.3", forces.sheared))
    assessment.ratios += detailing.BARS.least_area(section.bars, section.Ac, r.stress.bars, forces)
    return assessment


STANDARD: Standard = Standard(
    edition=EDITION_2008,
    type="filled",
    strengths=resist,
    limits=limits,
    assess=assess,
    advise=partial(bond.load_introduction, strength=bond.in_tubes, clause="P.2"),
    polygon=resistance.polygon,
    properties=resistance.properties,
    scope=partial(resistance.scope_warnings, most_fy=general.MOST_FY),
    doubts=general.sway_doubts,
    options=resistance.TUBE_OPTIONS | annex_p.OPTIONS,
    ignores=bond.IGNORED,
    interaction_models=annex_p.MODELS,
    assumptions=(
        "Creep and confinement of the concrete are not counted.",
        "The steel tube alone resists shear.",
    ),
)
