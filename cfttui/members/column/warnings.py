"""Warnings that hold under every standard: about a column's materials and its loads."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from cfttui.codes.checks import PASSES_UP_TO, SHEAR, SLENDERNESS, STIRRUP_AREA, STIRRUP_PITCH
from cfttui.codes.member import MOST_KL_R, Forces, geometric_slenderness, spans
from cfttui.codes.registry import resistance_of, standard_for
from cfttui.codes.standard import Resistance
from cfttui.codes.verdicts import CheckResult
from cfttui.members.column.doubts import doubts_about
from cfttui.model.bars import Stirrups
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.loads import Load
from cfttui.model.notice import Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.units import KN, plain, rounded
from cfttui.search.stirrups import with_stirrups
from cfttui.sections.family import Sections
from cfttui.sections.review import section_notices

STIFFEST_CONCRETE = 7500
"""Times √fck: a tenth above the highest modulus of any of the standards."""
STRONGEST_BARS = 600
"""CA-60, and the limit of EN 1992-1-1 3.2.2(3)."""
LEAST_FORCE_KN, LEAST_SHARE = 10.0, 0.005
"""An axial force below the first, or below this share of NRd, may have lost its thousands."""
TRIFLING_ECCENTRICITY_M = 0.01
_OF_SHEAR = (SHEAR.id, STIRRUP_AREA.id, STIRRUP_PITCH.id)


def about_column(column: Column, rates: Rates) -> Iterator[Notice]:
    standard = standard_for(column)
    if standard.edition.historic:
        yield notice("{0} has been superseded: use it only to assess existing buildings.", column.code)
    yield from standard.scope(column)
    yield from section_notices(column)
    if column.bars and column.fs_MPa > STRONGEST_BARS:
        yield notice("fs = {0} MPa is above that of any bars that the standard covers.", rounded(column.fs_MPa, 3))
    priced = rates.prices.classes
    if column.section and column.fck_MPa and not priced[0] <= column.fck_MPa <= priced[-1]:
        yield notice("C{0} has no price: the cost takes that of the nearest class.", plain(column.fck_MPa))
    if column.Ec_MPa and column.Ec_is_borrowed:
        yield notice("Ec is given, but not for this column's fck: it counts only up to the code's modulus.")
    elif column.Ec_MPa and column.fck_MPa and column.Ec_MPa > STIFFEST_CONCRETE * math.sqrt(column.fck_MPa):
        yield notice("Ec = {0} MPa is higher than concrete of this strength reaches.", plain(round(column.Ec_MPa)))


def about_loads(column: Column) -> Iterator[Notice]:
    """What is valid, but more often a slip."""
    forces = [load.N_kN for load in column.loads if load.permanent_share is None]
    forces += [action.N_kN for action in column.actions if action.kind != "wind" and not action.acts_both_ways]
    if forces and -min(forces) > max(forces):
        yield notice("It is mainly in tension. Compression is positive here: check the sign of N.")
    if column.actions and column.moments == "second-order":
        yield notice("Second-order moments do not add up: give them as loads, not as actions.")
    sheared = [load for load in column.loads if load.Vx_kN or load.Vy_kN]
    if unbent := [load.name for load in sheared if not load.has_moment]:
        yield notice("Load {0} has shear but no moment, so no bending is checked for it.", unbent[0])
    elif lacking := [load.name for load in sheared if _lacks_moment(load, column.length_m)]:
        template = "Load {0} has far more shear than its moments explain. Vy goes with Mx, and Vx with My."
        yield notice(template, lacking[0])


def _lacks_moment(load: Load, length_m: float) -> bool:
    """A shear V needs a moment of V·L/2 at one end at least. Half of that allows for stiff joints and rounding."""
    return any(
        abs(V) * length_m / 4 > max(abs(bottom), abs(top), TRIFLING_ECCENTRICITY_M * abs(load.N_kN))
        for V, (bottom, top) in ((load.Vy_kN, load.Mx_kNm), (load.Vx_kN, load.My_kNm))
    )


def better_stirrups(group: Sequence[Column], checks: Sequence[CheckResult]) -> Stirrups | None:
    """For columns of one design that fail in shear: the stirrups that a search would give them, if those will do."""
    present = group[0].design
    if present is None or all(check.ok for check in checks if check.id in _OF_SHEAR):
        return None
    (better,) = with_stirrups([present], group)
    return better.stirrups if better.stirrups and all(_passes_in_shear(column, better) for column in group) else None


def _passes_in_shear(column: Column, design: Design) -> bool:
    ratios = resistance_of(column, [design]).assess(column, Forces.of(column)).ratios
    return all(np.all(ratio.value <= PASSES_UP_TO) for ratio in ratios if ratio.check.id in _OF_SHEAR)


class UnderLoads:
    """The warnings that depend on how a batch of designs fares under a column's loads."""

    def __init__(
        self, column: Column, designs: Sequence[Design], sections: Sections, resistance: Resistance, forces: Forces
    ) -> None:
        self.of_loads = list(about_loads(column))
        self.greatest_kN = max(abs(load.N_kN) for load in column.loads)
        self.slenderness = np.asarray(geometric_slenderness(sections.gyration, spans(column)))
        self.doubts = doubts_about(column, designs, resistance, forces)

    def about(self, row: int, sized: Column, checks: Sequence[CheckResult], NRd: float) -> Iterator[Notice]:
        failing = {check.id for check in checks if check.fails}
        yield from self.of_loads
        if self._is_next_to_nothing(checks, NRd):
            template = "It has next to no load: N is at most {0} kN. A point in a number marks decimals, not thousands."
            yield notice(template, rounded(self.greatest_kN))
        if self.slenderness[row] > MOST_KL_R and SLENDERNESS.id not in failing:
            yield notice("KL/r = {0} is above the recommended 200.", rounded(self.slenderness[row], 3))
        if better := better_stirrups([sized], checks):
            template = "Its shear needs more stirrups: try ø{0} at {1} mm, or optimize it."
            yield notice(template, plain(better.diameter_mm), plain(better.spacing_mm))
        if not failing:
            yield from self.doubts[row]

    def _is_next_to_nothing(self, checks: Sequence[CheckResult], NRd: float) -> bool:
        if self.greatest_kN == 0:  # no slip, if the column is there to bend
            return max(check.ratio for check in checks if check.kind == "strength") < LEAST_SHARE
        return self.greatest_kN < max(LEAST_FORCE_KN, LEAST_SHARE * NRd / KN)
