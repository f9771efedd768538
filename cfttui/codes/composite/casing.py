"""The concrete around an encased section."""

import numpy as np

from cfttui.codes import checks, standard
from cfttui.codes.bar_rules import cover_of_a_diameter
from cfttui.codes.checks import Ratio
from cfttui.maths.arrays import Value, ratio
from cfttui.maths.working import note
from cfttui.model.notice import notice
from cfttui.sections.cages import Cages
from cfttui.sections.encased import Encased
from cfttui.sections.i_shapes import IShapes

TIED = "Stirrups hold the bars and, in a partially encased section, studs or stirrups tie the concrete to the web."
NOT_CHECKED = (*standard.NOT_CHECKED, "lateral-torsional buckling", "stirrups, studs and anchors")
WIDEST_SPACING = 400
IGNORED = frozenset(f"properties.{name}" for name in ("Wx_cm3", "Wy_cm3", "rx_cm", "ry_cm", "J_cm4", "Cw_cm6"))


def counted(section: Encased) -> Encased:
    """No more than 0.3 d over the flanges and 0.4 bf beside them counts."""
    return section.within(1.6 * section.shape.d, 1.8 * section.shape.bf)


def least_cover(section: Encased) -> Value:
    """With so much concrete over it, a flange needs no check of local buckling."""
    return np.maximum(40, section.shape.bf / 6)


def local_buckling(section: Encased, most_flange: Value, wall_clause: str, cover_clause: str) -> Ratio:
    """A partially encased flange must be stocky; a fully encased one must be covered."""
    if section.partial:
        return checks.WALL.of(section.shape.bf / section.shape.tf / most_flange, wall_clause)
    return checks.COVER.of(ratio(least_cover(section), section.cast.least_casing), cover_clause)


def web_depth(shape: IShapes, fy: Value) -> Ratio:
    """Concrete keeps a web from buckling up to d/tw = 124 ε. The other standards give no limit, so take this one."""
    return checks.WEB_DEPTH.of((shape.web_height - 2 * shape.r) / shape.tw / (124 * np.sqrt(235 / fy)), "EN 1994 6.3.1")


def close_enough(bars: Cages) -> list[Ratio]:
    """For standards that set no greatest spacing. NBR 6118's keeps a search from putting bars on two faces only."""
    if not bars.present.any():
        return []
    warning = notice("The bars are more than {0} mm apart.", WIDEST_SPACING)
    return [checks.BAR_SPACING.as_practice(bars.spacing / WIDEST_SPACING, "NBR 6118 18.4.2.2", bars.present, warning)]


def common_limits(section: Encased, fy: Value, cover_clause: str) -> list[Ratio]:
    """Of the web, and of the cover to the bars."""
    if not section.bars.present.any():
        return [web_depth(section.shape, fy)]
    cover = note(section.cast.cover, "c", "clear cover to the bars", "mm")
    return [web_depth(section.shape, fy), cover_of_a_diameter(section.bars.diameter, cover, cover_clause)]
