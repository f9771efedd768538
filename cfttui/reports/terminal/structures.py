"""A beam or a frame on the screen."""

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.codes.nbr6118.frames import not_checked
from cfttui.members.frame import tables as structures
from cfttui.members.frame.calculation import part_calculation
from cfttui.members.frame.result import StructureResult
from cfttui.model.project import Project
from cfttui.model.units import rounded
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.calculation import calculation_view
from cfttui.reports.terminal.checks import checks_table, cost_parts
from cfttui.reports.terminal.page import grid_view
from cfttui.reports.terminal.section import sketch


def headline(result: StructureResult, project: Project) -> Text:
    structure = result.structure
    section, fck, _ = words.sizing(result)
    described = ", ".join(filter(None, (structure.kind, section, words.concrete(fck, project.units))))
    return Text.assemble(
        parts.heading(result.name), "  ", parts.verdict(result), f"  {described}  ", (structure.code, "dim")
    )


def checks_view(result: StructureResult, project: Project, width: int) -> RenderableType:
    views: list[RenderableType] = [headline(result, project), *parts.warnings(result.notices)]
    if not result.parts:
        return Group(*views)
    if result.structure.kind == "frame":
        figures = (f"{symbol} {rounded(value, 3)}" for symbol, value in structures.stability(result))
        views += [grid_view(structures.parts(result), project.units, width), parts.flow(figures, width), ""]
    return Group(
        *views,
        checks_table(result, width, with_loads=result.structure.kind == "frame"),
        "",
        parts.flow(cost_parts(result, project), width, gap=" "),
        *([grid_view(structures.costs(result), project.units, width)] if len(result.parts) > 1 else []),
        parts.text(f"Not checked: {'; '.join(not_checked(result.structure.kind))}.", "dim"),
    )


def bars_view(result: StructureResult, project: Project, width: int, height: int) -> RenderableType:
    grid = structures.bars(result)
    if result.structure.kind == "frame" or not result.parts[0].beams:
        return grid_view(grid, project.units, width)
    picture = sketch(structures.beam_drawing(result.parts[0]), 22, min(height, 20), project.units)
    return parts.side_by_side(picture, grid_view(grid.without("part"), project.units, width - 25))


def analysis_view(result: StructureResult, project: Project, width: int, load: str) -> RenderableType:
    views: list[RenderableType] = []
    for name, grid in structures.forces(result.analysis, load).items() if result.analysis else ():
        views += [
            parts.text(f"{name.capitalize()} under {load}", "bold underline"),
            grid_view(grid, project.units, width),
            "",
        ]
    return Group(*views)


def steps_view(result: StructureResult, project: Project, ascii_only: bool) -> RenderableType:
    views: list[RenderableType] = []
    for part in result.parts:
        steps = calculation_view(part_calculation(part, project.units), project.units, ascii_only)
        views += [parts.text(f" {part.part.name} ", "bold reverse"), steps, ""]
    return Group(*views)


def proposal_view(found: StructureResult, present: StructureResult, project: Project, width: int) -> RenderableType:
    if not found.parts:
        return Group(headline(found, project), *parts.warnings(found.notices))
    before = present.cost if present.status == "pass" else None
    cost = words.money(found.costs.total, project.rates.prices.currency)
    saving = f", which saves {words.saving(before, found.cost)}" if before else ""
    return Group(
        parts.text(f"The best design found costs {cost}{saving}."),
        grid_view(structures.parts(found), project.units, width),
        "",
        grid_view(structures.bars(found), project.units, width),
        *parts.warnings(found.notices),
    )
