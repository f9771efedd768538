"""Load introduction: whether bond alone can pass a beam's reaction between the steel and the concrete."""

from collections.abc import Callable
from typing import Any

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import PASSES_UP_TO, Assessment
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.member import Forces, member_length
from cfttui.maths.arrays import Value
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.model.units import KN, KNM, rounded
from cfttui.sections.composite import Composite
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes
from cfttui.sections.tubes import first

IGNORED = frozenset({"connection.bearing_area_mm2"})
SELF_BONDED_SHARE = 0.3
"""Above this N/Npl, no connectors are needed between the regions of load introduction."""


def in_tubes(section: FilledTubes) -> Value:
    """τRd in MPa (NBR 8800 table P.1, EN 1994 table 6.6)."""
    return np.where(section.tube.circular, 0.55, 0.40)


def in_casings(section: Encased) -> Value:
    return 0.20 if section.partial else 0.30


def load_introduction(
    r: Resistance[Composite], column: Column, forces: Forces, strength: Callable[[Any], Value], clause: str
) -> Assessment:
    beam, contact = column.connection, r.section.interface
    if beam is None:
        return Assessment()
    V = note(abs(beam.V_kN) * KN, "Vb", "the beam's reaction", "kN")
    M = note(abs(beam.M_kNm) * KNM, "Mb", "the beam's end moment", "kN·m")
    in_bending = np.clip(r.Mpl_of_steel / r.Mpl.x, 0, 1)
    on_steel = beam.on == "steel"
    Vl = note(V * (1 - r.delta if on_steel else r.delta), "Vl", "force to be passed on", "kN", clause)
    Ml = note(M * (1 - in_bending if on_steel else in_bending), "Ml", "moment to be passed on", "kN·m", clause)

    u = note(contact.perimeter, "u", "perimeter of the contact", "mm")
    Lv = note(
        np.minimum(2 * contact.least_side, member_length(column) / 3), "Lv", "length of load introduction", "mm", clause
    )
    stress = note((Vl + Ml / contact.lever_arm) / (u * Lv), "τ", "bond stress", "MPa", clause)
    used = stress / note(strength(r.section), "τRd", "bond strength", "MPa", clause)

    advice = Assessment([checks.BOND.of(used, clause)], {checks.V_TRANSFER: Vl})
    if first(used) > PASSES_UP_TO:
        template = "Bond is not enough at the beam: provide connectors for {0} kN and {1} kN·m."
        advice.notices.append(notice(template, rounded(first(Vl) / KN), rounded(first(Ml) / KNM)))
    if np.any(np.asarray(forces.compression / r.Npl) <= SELF_BONDED_SHARE):
        template = "A load has N/Npl ≤ {0}: the need for connectors away from the beam is not checked."
        advice.notices.append(notice(template, SELF_BONDED_SHARE))
    return advice
