"""The headings that several tables share."""

from functools import partial

from cfttui.model.units import rounded
from cfttui.pages import words
from cfttui.pages.grid import Heading
from cfttui.search.cost import ByMaterial

three_figures = partial(rounded, figures=3)

NAME = Heading("name", "Name")
COUNT = Heading("count", "Count", str)
GROUP = Heading("group", "Group")
LINE = Heading("line", "Line")
STOREY = Heading("storey", "Storey")
MARK = Heading("mark", "Mark")
CODE = Heading("code", "Code")
LENGTH = Heading("length_m", "Length", rounded, "m")
FY = Heading("fy_MPa", "fy", rounded, "MPa")
SECTION = Heading("section", "Section")
FCK = Heading("fck_MPa", "fck", rounded, "MPa")
BARS = Heading("bars", "Bars")
STIRRUPS = Heading("stirrups", "Stirrups and ties")
STATUS = Heading("status", "Status", words=True)
RATIO = Heading("ratio", "Ratio", words.ratio)
GOVERNS = Heading("governing_check", "Governs", words=True)
COST = Heading("cost", "Cost", words.amount)
CARBON = Heading("carbon_kgCO2e", "kgCO2e", words.amount)
WARNINGS = Heading("warnings", "Warnings")
SHORT_DESIGN = (SECTION, FCK, BARS, STATUS, RATIO, GOVERNS, COST)
DESIGN = (*SHORT_DESIGN, CARBON, WARNINGS)

MASS = Heading("mass_kg", "Mass", words.amount, "kg")
VOLUME = Heading("volume_m3", "Volume", three_figures, "m³")
AREA = Heading("area_m2", "Area", three_figures, "m²")
SHARE = Heading("share", "Share", lambda share: f"{100 * share:.0f} %")
ABOVE_BEST = Heading("above_best", "Above best", lambda share: f"{share:.0%}".replace("%", " %"))
USING = Heading("sections", "Using")
COST_BY_MATERIAL = tuple(Heading(f"{name}_cost", name.capitalize(), words.amount) for name in ByMaterial._fields)
BAR_CHART = Heading("bar", "")
"""Drawn in characters, so only for a screen."""
