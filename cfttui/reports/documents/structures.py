"""What the calculation report says of a beam or a frame."""

from collections.abc import Iterator

from cfttui.members.column.calculation import drawing
from cfttui.members.frame import tables as structures
from cfttui.members.frame.analysis import CHARACTERISTIC, Analysis
from cfttui.members.frame.calculation import part_calculation
from cfttui.members.frame.result import PartResult, StructureResult
from cfttui.model.frame import Frame
from cfttui.model.units import rounded
from cfttui.pages.locale import Locale
from cfttui.reports import tables
from cfttui.reports.documents.blocks import Block, Paragraph, Pictures, Title
from cfttui.reports.documents.inputs import rows_table, structure_inputs
from cfttui.reports.documents.workings import chapters, verdict

_TABLES = {"reactions": "Reactions under {0}", "displacements": "Displacements under {0}", "forces": "Forces under {0}"}


def structure_chapter(result: StructureResult, locale: Locale) -> Iterator[Block]:
    structure = result.structure
    yield Title(2, locale.say("Beam {0}" if structure.kind == "beam" else "Frame {0}", result.name), new_page=True)
    yield from verdict(result, locale)
    yield Title(3, locale.say("Inputs"))
    yield structure_inputs(structure, locale)
    if isinstance(structure, Frame):
        yield from (rows_table(rows, locale) for rows in (structure.nodes, structure.members, structure.loads) if rows)
    if result.parts:
        yield Title(3, locale.say("Checks"))
        yield locale.grid(structures.parts(result))
        yield locale.grid(tables.checks(result, where="Member"))
        yield Title(3, locale.say("Bars"))
        yield locale.grid(structures.bars(result))
        yield Title(3, locale.say("Cost"))
        yield locale.grid(structures.costs(result))
    if result.analysis:
        yield from _analysis(result, result.analysis, locale)
    for part in result.parts:
        yield from _part(part, locale)


def _analysis(result: StructureResult, analysis: Analysis, locale: Locale) -> Iterator[Block]:
    yield Title(3, locale.say("Analysis"))
    if figures := structures.stability(result):
        yield Paragraph("; ".join(f"{symbol} = {locale.figures(rounded(value))}" for symbol, value in figures))
    combinations = locale.figures("; ".join(map(str, analysis.actions.ultimate())))
    yield Paragraph(locale.say("Ultimate combinations: {0}.", combinations), "small")
    for load in (CHARACTERISTIC, *["W"] * analysis.actions.wind):
        yield Pictures(
            None, [locale.chart(structures.diagram(result, view, load, locale.system)) for view in structures.DIAGRAMS]
        )
        for name, grid in structures.forces(analysis, load).items():
            yield Title(3, locale.say(_TABLES[name], load))
            yield locale.grid(grid)


def _part(result: PartResult, locale: Locale) -> Iterator[Block]:
    if result.beams or result.columns:
        yield Title(3, locale.say("Part {0}", result.part.name))
        yield Pictures(structures.beam_drawing(result) if result.beams else drawing(result.columns[0].column), [])
        yield from chapters(part_calculation(result, locale.system), locale)
