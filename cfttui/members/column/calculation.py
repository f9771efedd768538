"""A column's calculation step by step, recorded from the same rules that give the verdict."""

from collections.abc import Collection, Mapping

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.maths.formulas import Step, steps, without_twins
from cfttui.maths.working import Term, recording
from cfttui.members.column.check import ColumnResult
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.units import UnitSystem, shown
from cfttui.pages.blocks import Chapter, CrossSection
from cfttui.pages.grid import TextTable
from cfttui.sections.drawing import Drawing
from cfttui.sections.families import sections_of

SECTION = "Section"
RESISTANCE = "Resistance of the section"
LIMITS = "Limits of the section"
MEMBER = "Member"
ADVICE = "Load introduction"
TOPICS = (SECTION, RESISTANCE, LIMITS, MEMBER, ADVICE)


def drawing(column: Column) -> Drawing:
    return sections_of(column).drawing()


def cross_section(column: Column, system: UnitSystem) -> CrossSection:
    """Beside its areas, inertias and stiffnesses."""
    with recording() as sheet:
        sections = sections_of(column)
        wanted = sections.properties() + standard_for(column).resist(sections, column.materials).properties()
    found = {(step.label.symbol, step.value): step for step in steps(sheet, wanted)}
    listed = [found[term.label.symbol, float(term)] for term in map(_named, wanted) if term.label]
    rows = [[step.label.symbol, shown(step.value, step.label.unit, system)] for step in listed]
    return CrossSection(drawing(column), TextTable(("", ""), rows, (False, False)))


def _named(term: object) -> Term:
    """The named term behind any branches."""
    assert isinstance(term, Term)
    return term if term.label else _named(term.operands[0])


def _steps(column: Column, load: Load, only: Collection[str], system: UnitSystem) -> list[Step]:
    with recording() as sheet:
        sheet.topic = SECTION
        sections = sections_of(column)
        sheet.topic = RESISTANCE
        resistance = standard_for(column).resist(sections, column.materials)
        sheet.topic = LIMITS
        ratios = resistance.limits()
        sheet.topic = MEMBER
        forces = Forces.of(column, [load])
        assessment = resistance.assess(column, forces)
        sheet.topic = ADVICE
        ratios += assessment.ratios + resistance.advise(column, forces).ratios
    if only:
        return steps(sheet, [ratio.value for ratio in ratios if ratio.check.id in only], system)
    results = [ratio.value for ratio in ratios if ratio.where is None or np.any(ratio.where)]
    return steps(sheet, [*results, *assessment.figures.values()], system)


def calculation(column: Column, loads: Mapping[str, Collection[str]], system: UnitSystem = "SI") -> list[Chapter]:
    """The section's steps once, then the member's under each named load: for the checks listed, or else all."""
    chapters: dict[tuple[str, str | None], list[Step]] = {}
    for name, only in loads.items():
        for step in _steps(column, column.load_named(name), only, system):
            topic = step.label.topic
            chapter = chapters.setdefault((topic, name if topic == MEMBER else None), [])
            if step not in chapter:
                chapter.append(step)
    found = [Chapter(topic, load, without_twins(its_steps)) for (topic, load), its_steps in chapters.items()]
    return sorted(found, key=lambda chapter: TOPICS.index(chapter.topic))


def deciding_loads(result: ColumnResult) -> dict[str, list[str]]:
    """The leading load for all checks, then each other load for the checks that it is the worst for."""
    loads: dict[str, list[str]] = {result.leading_load: []}
    for check in result.checks:
        if check.load and check.load != result.leading_load:
            loads.setdefault(check.load, []).append(check.id)
    return loads
