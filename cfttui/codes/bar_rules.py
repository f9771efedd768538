"""Detailing of a column's longitudinal bars. Standards differ in the figures, not in the form."""

from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.member import Forces
from cfttui.maths.arrays import Value, ratio
from cfttui.model.notice import notice
from cfttui.sections.cages import Cages


class BarRules(NamedTuple):
    least_share: float
    """Of the concrete's area."""
    most_share: float
    force_share: float
    """The bars alone must be able to carry this share of N."""
    least_area_clause: str
    most_area_clause: str
    size_clause: str
    spacing_clause: str
    least_diameter: float = 10.0
    required: bool = False
    """Whether a section without bars fails."""

    def limits(self, bars: Cages, Ac: Value, least_count: Value, most_spacing: Value | None = None) -> list[Ratio]:
        if not bars.present.any():
            return []
        ratios = [
            checks.BAR_COUNT.of(ratio(least_count, bars.count), self.spacing_clause, bars.present),
            checks.BAR_DIAMETER.of(ratio(self.least_diameter, bars.diameter), self.size_clause, bars.present),
            checks.BAR_AREA_MAX.of(bars.area / (self.most_share * Ac), self.most_area_clause, bars.present),
            *least_gap(bars, 20.0, self.spacing_clause),
        ]
        if most_spacing is not None:
            ratios.append(checks.BAR_SPACING.of(bars.spacing / most_spacing, self.spacing_clause, bars.present))
        return ratios

    def needed(self, Ac: Value, fsd: Value, N: Value) -> Value:
        least = self.least_share * Ac
        return np.maximum(least, self.force_share * N / fsd) if self.force_share else least

    def least_area(self, bars: Cages, Ac: Value, fsd: Value, forces: Forces) -> list[Ratio]:
        if not (self.required or bars.present.any()):
            return []
        needed = self.needed(Ac, fsd, forces.compression)
        where = None if self.required else bars.present
        return [checks.BAR_AREA_MIN.of(ratio(needed, bars.area), self.least_area_clause, where)]


def least_gap(bars: Cages, least: float, clause: str, diameters: float = 1) -> list[Ratio]:
    if not bars.present.any():
        return []
    return [checks.BAR_GAP.of(ratio(np.maximum(least, diameters * bars.diameter), bars.gap), clause, bars.present)]


def room_for_aggregate(bars: Cages, gap: float, aggregate: int, clause: str) -> list[Ratio]:
    """The project does not give the aggregate's size, so the `gap` that a usual one needs cannot fail a column."""
    if not bars.present.any():
        return []
    warning = notice("The bars are too close together for aggregate of {0} mm.", aggregate)
    return [checks.AGGREGATE_GAP.as_practice(ratio(gap, bars.gap), clause, bars.present, warning)]


def cover_of_a_diameter(diameter: Value, cover: Value, clause: str) -> Ratio:
    """With less, the concrete splits before it can develop the bar's bond."""
    return checks.BAR_COVER.of(diameter / cover, clause, np.asarray(diameter) > 0)
