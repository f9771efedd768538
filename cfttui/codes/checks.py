"""What a rule returns: ratios that pass at 1 or less, and named values."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from cfttui.maths.arrays import Mask, Value
from cfttui.maths.working import note
from cfttui.model.notice import Notice

PASSES_UP_TO = 1 + 1e-9

CheckKind = Literal["strength", "limit", "advice"]
"""Strength ratios make up the utilisation; limits also fail a column; advice never does."""


class Check(NamedTuple):
    id: str
    kind: CheckKind
    title: str

    def of(self, value: Value, clause: str, where: Mask | None = None) -> "Ratio":
        """This check's ratio, for the loads or sections `where` it applies."""
        value = note(value, self.id, self.title, clause=clause)
        if where is None or where.all():
            return Ratio(self, clause, value)
        return Ratio(self, clause, np.where(where, value, 0.0), where)

    def as_practice(self, value: Value, clause: str, where: Mask, warning: Notice) -> "Ratio":
        """A rule of good detailing. A search keeps to it; a given column that breaks it only warns."""
        is_broken = where & (np.asarray(value) > PASSES_UP_TO)
        return self._replace(kind="advice").of(value, clause, is_broken)._replace(warning=warning)


class Ratio(NamedTuple):
    check: Check
    clause: str
    value: Value
    """By section, or by load and section. It is 0 where the check does not apply."""
    where: Mask | None = None
    warning: Notice | None = None
    """For the sections whose ratio is above 1."""


def binding_values(ratios: Iterable[Ratio]) -> list[Value]:
    """Of those that can fail a member: advice cannot."""
    return [ratio.value for ratio in ratios if ratio.check.kind != "advice"]


class Figure(NamedTuple):
    """A value that results show. Its key names it in JSON, and ends in its unit."""

    key: str
    symbol: str
    meaning: str


@dataclass
class Assessment:
    ratios: list[Ratio] = field(default_factory=list)
    figures: dict[Figure, Value] = field(default_factory=dict)
    labels: dict[Figure, str] = field(default_factory=dict)
    """Results in words, for one section."""
    notices: list[Notice] = field(default_factory=list)


AXIAL = Check("axial", "strength", "Axial")
TENSION = Check("tension", "strength", "Tension")
INTERACTION = Check("interaction", "strength", "N + M")
MODEL_I = Check("model_I", "strength", "Model I")
MODEL_II = Check("model_II", "strength", "Model II")
MINIMUM_MOMENT = Check("minimum_moment", "strength", "Min. moment")
SHEAR = Check("shear", "strength", "Shear")

WALL = Check("wall", "limit", "Wall")
WEB_DEPTH = Check("web", "limit", "Web")
DELTA_MIN = Check("delta_min", "limit", "Least δ")
DELTA_MAX = Check("delta_max", "limit", "Greatest δ")
SLENDERNESS = Check("slenderness", "limit", "Slenderness")
ASPECT = Check("aspect", "limit", "Aspect")
BAR_COUNT = Check("bar_count", "limit", "Bar count")
BAR_DIAMETER = Check("bar_diameter", "limit", "Bar size")
BAR_AREA_MIN = Check("bar_area_min", "limit", "Least As")
BAR_AREA_MAX = Check("bar_area_max", "limit", "Greatest As")
BAR_GAP = Check("bar_gap", "limit", "Bar gap")
BAR_SPACING = Check("bar_spacing", "limit", "Bar spacing")
BAR_CLEARANCE = Check("bar_clearance", "limit", "Bar to steel")
BAR_COVER = Check("bar_cover", "limit", "Bar cover")
COVER = Check("cover", "limit", "Cover")
COVER_MAX = Check("cover_max", "limit", "Most cover")
STEEL_MIN = Check("steel_min", "limit", "Least steel")
FCK_MIN = Check("fck_min", "limit", "Least fck")
FCK_MAX = Check("fck_max", "limit", "Most fck")
SIDE_MIN = Check("side_min", "limit", "Least side")
AREA_MIN = Check("area_min", "limit", "Least area")
BAR_DIAMETER_MAX = Check("bar_diameter_max", "limit", "Bar too big")
STIRRUP_AREA = Check("stirrup_area_min", "limit", "Least Asw")
STIRRUP_PITCH = Check("stirrup_spacing", "limit", "Stirrup pitch")
STIRRUP_HOLD = Check("stirrup_spacing_for_bars", "limit", "Bars held")
STIRRUP_LEGS = Check("stirrup_legs", "limit", "Stirrup legs")
STIRRUP_DIAMETER = Check("stirrup_diameter", "limit", "Stirrup size")
FIT = Check("fit", "limit", "Fit")

SPLICE = Check("splice", "limit", "Splice")
LIFT = Check("lift", "limit", "Lift")
STOREY_CONCRETE = Check("storey_concrete", "limit", "Storey's fck")
MAX_SECTIONS = Check("max_sections", "limit", "Most sections")

BOND = Check("bond", "advice", "Bond")
BEARING = Check("bearing", "advice", "Bearing")
AGGREGATE_GAP = Check("aggregate_gap", "advice", "Aggregate")
ECONOMY = Check("economy", "advice", "Economy")

N_RD = Figure("N_Rd_kN", "NRd", "resistance to compression")
N_PL = Figure("N_pl_Rd_kN", "Npl,Rd", "squash load")
MX_PL = Figure("Mx_pl_Rd_kNm", "Mpl,x", "plastic moment")
MY_PL = Figure("My_pl_Rd_kNm", "Mpl,y", "plastic moment")
DELTA = Figure("delta", "δ", "steel contribution ratio")
LAMBDA = Figure("slenderness", "λ", "relative slenderness")
CHI = Figure("chi", "χ", "reduction factor for buckling")
PERMANENT_SHARE = Figure("permanent_fraction", "NG/N", "permanent share of the load")
BAR_CLEAR = Figure("bar_gap_mm", "bar gap", "least clear gap between bars")
BAR_PITCH = Figure("bar_spacing_mm", "bar spacing", "greatest spacing of the bars")
MX_RD = Figure("Mx_Rd_kNm", "Mx,Rd", "resistance to bending")
MY_RD = Figure("My_Rd_kNm", "My,Rd", "resistance to bending")
P_NO = Figure("Pno_kN", "Pno", "squash load")
V_TRANSFER = Figure("V_transfer_kN", "Vl", "force to be passed on")
BEARING_RD = Figure("bearing_Rd_kN", "φRn", "resistance in bearing")
LOCAL = Figure("effective_share", "Aef/Ag", "reduction for local buckling")
KL_R = Figure("KL_over_r", "KL/r", "slenderness ratio")
ELASTIC_LOADS = tuple(Figure(f"Ne{axis}_kN", f"Ne,{axis}", "elastic buckling load") for axis in "xyz")
MODE = Figure("buckling_mode", "buckling", "governing mode of buckling")
FLANGE = Figure("flange", "flange", "flange in compression")
WEB = Figure("web", "web", "web in compression")
DESIGN_MOMENTS = tuple(Figure(f"M{axis}_Sd_kNm", f"M{axis},Sd", "design moment") for axis in "xy")
SLENDERNESSES = tuple(Figure(f"slenderness_{axis}", f"λ{axis}", "slenderness ratio") for axis in "xy")
AS_REQUIRED = Figure("As_required_cm2", "As,req", "area of bars needed")
AS_PROVIDED = Figure("As_cm2", "As", "area of the bars")
STIRRUP = Figure("stirrup_mm", "stirrups ø", "diameter of the stirrups")
STIRRUP_SPACING = Figure("stirrup_spacing_mm", "at", "spacing of the stirrups")
TIES = Figure("ties_per_stirrup", "ties", "ties with each stirrup")
