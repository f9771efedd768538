"""Each column's section, weight and stiffnesses, to put back into the analysis model."""

from collections.abc import Sequence
from dataclasses import replace

from cfttui.building.check import over_the_limit
from cfttui.building.layout import Layout
from cfttui.building.marks import mark_names, marks_of
from cfttui.codes.registry import resistance_of
from cfttui.maths.arrays import first
from cfttui.members.page import gathered_warnings
from cfttui.members.registry import page_of
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.model.project import Project
from cfttui.model.units import rounded, unit
from cfttui.pages import headings, words
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Cell, Grid, Heading, Row
from cfttui.pages.locale import Locale
from cfttui.studies.study import study_page

GRAVITY = 9.80665e-3
"""kN/kg."""
PLAIN_CONCRETE = 2400.0
"""kg/m³."""
ANALYSE_AGAIN = (
    "Stiffer columns draw other forces. Put these into the model, analyse it again, import the forces again and check."
)
_WHAT_THEY_ARE = (
    "EA and EI are the code's effective values in the short term. The second-order EI has the creep and the reduction "
    "that the code always asks for; any for the frame's sway is yours to add. Mx bends the depth h."
)

_TYPE, _CLAUSES = Heading("type", "Type"), Heading("clauses", "Clause")
_SIZES = tuple(Heading(f"{name}_mm", name, rounded, "mm") for name in ("h", "b", "t"))
_WEIGHT = Heading("weight_kN_m", "Weight", headings.three_figures, "kN/m")
_STIFFNESSES = (
    Heading("EA_kN", "EA", words.amount, "kN"),
    *(Heading(f"EI{axis}_kNm2", f"EI{axis}", words.amount, "kN·m²") for axis in "xy"),
    *(Heading(f"EI{axis}_second_order_kNm2", f"EI{axis}, 2nd order", words.amount, "kN·m²") for axis in "xy"),
)
_PLACE = (headings.NAME, headings.LINE, headings.STOREY, headings.MARK, _TYPE, headings.CODE, headings.LENGTH)
_DESIGN = (headings.SECTION, *_SIZES, headings.FY, headings.FCK, headings.BARS)
_HEADINGS = (*_PLACE, *_DESIGN, _WEIGHT, *_STIFFNESSES, _CLAUSES, headings.STATUS)
_ON_SCREEN = (headings.NAME, headings.SECTION, headings.FCK, headings.BARS, _WEIGHT, *_STIFFNESSES[:3], headings.STATUS)
_OFF_SCREEN = tuple(heading.key for heading in _HEADINGS if heading not in _ON_SCREEN)


def _figures(column: Column, result: Result) -> Row:
    if not column.design:
        return {}
    EA, EI, second_order, clauses = resistance_of(column).for_analysis(column)
    stiffnesses = zip(_STIFFNESSES, (EA, *EI, *second_order), strict=True)
    mass = result.measure("steel") + PLAIN_CONCRETE * result.amounts.concrete
    cells: dict[Heading, Cell] = {_WEIGHT: GRAVITY * mass / column.length_m, _CLAUSES: clauses}
    cells |= {heading: size or None for heading, size in zip(_SIZES, column.design.sizes, strict=True)}
    return cells | {heading: first(value) / unit(heading.unit).size for heading, value in stiffnesses}


def model_page(results: Sequence[Result], project: Project) -> Page:
    """From the results of all of its columns."""
    marks = mark_names(marks_of(Layout(project.building, project.columns))) if project.building else {}
    rows = []
    for column, result in zip(project.columns, results, strict=True):
        place = {_TYPE: column.type, headings.MARK: marks.get(column.name)}
        rows.append({**page_of(result, project).cells(), **place, **_figures(column, result)})
    notes = []
    if unsized := [result.name for result in results if result.status == "unsized"]:
        notes.append(notice("Not sized, so they have no figures: {0}", words.listed(unsized)))
    if failing := [result.name for result in results if result.status == "fail"]:
        notes.append(notice("Listed, but they FAIL: {0}", words.listed(failing)))
    notes += over_the_limit(project)
    told: list[Notice | str] = [*notes, *gathered_warnings(results, Locale()), _WHAT_THEY_ARE, ANALYSE_AGAIN]
    table = replace(Grid.of(_HEADINGS, rows, "Columns"), off_screen=_OFF_SCREEN)
    return study_page("Columns for the analysis model", table, notes=told, ok=not notes)
