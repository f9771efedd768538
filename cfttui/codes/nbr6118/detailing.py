"""A column's bars, stirrups and ties to NBR 6118:2014."""

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import BarRules, room_for_aggregate
from cfttui.codes.checks import Ratio
from cfttui.maths.arrays import Array, Value, ratio
from cfttui.model.notice import notice
from cfttui.sections.cages import Cages

AGGREGATE = 19
GAP_FOR_AGGREGATE = 1.2 * AGGREGATE
"""It is more than the 20 mm that 18.3.2.2 and 18.4.2.2 also ask for."""

STIRRUP_SIZES = np.array([5.0, 6.3, 8.0, 10.0, 12.5, 16.0])
COVER_CLAUSE = "NBR 6118 7.4.7.5"
BARS = BarRules(
    least_share=0.004,
    most_share=0.04,
    force_share=0.15,
    least_area_clause="NBR 6118 17.3.5.3.1",
    most_area_clause="NBR 6118 17.3.5.3.2",
    size_clause="NBR 6118 18.4.2.1",
    spacing_clause="NBR 6118 18.4.2.2",
)


class LeastStirrups:
    """Those that hold the bars, whatever the shear."""

    clause = "18.4.3"

    def size(self, bar: Array) -> Array:
        """At least 5 mm, and a quarter of the bar."""
        return STIRRUP_SIZES[np.searchsorted(STIRRUP_SIZES, bar / 4)]

    def spacing(self, bar: Value, least_side: Value) -> Array:
        return np.minimum(np.minimum(200.0, least_side), 12 * bar)

    def ties(self, bars: Array, pitch: Array, size: Array) -> Array:
        """A corner holds up to two more bars, if they lie within 20 stirrup diameters of it (18.2.4)."""
        held: Array = np.minimum(2, np.floor(ratio(20 * size, pitch)))
        return np.maximum(0, bars - 2 - 2 * held)


STIRRUPS = LeastStirrups()


def most_spacing(least_side: Value) -> Value:
    """Between the centres of bars in a rectangle (18.4.2.2)."""
    return np.minimum(400, 2 * least_side)


def bar_size_ratio(bars: Cages, least_side: Value) -> Value:
    """A bar is at most an eighth of the column's lesser side (18.4.2.1)."""
    return 8 * bars.diameter / least_side


def good_practice(bars: Cages, least_side: Value) -> list[Ratio]:
    """The rules for reinforced concrete that composite columns are not known to be bound by."""
    if not bars.present.any():
        return []
    warning = notice("The bars are thicker than an eighth of the column's lesser side.")
    return [
        checks.BAR_DIAMETER_MAX.as_practice(bar_size_ratio(bars, least_side), BARS.size_clause, bars.present, warning),
        *room_for_aggregate(bars, GAP_FOR_AGGREGATE, AGGREGATE, BARS.spacing_clause),
    ]
