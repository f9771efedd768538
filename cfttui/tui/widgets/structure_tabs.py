"""What the tabs show of a beam or a frame."""

from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.members.frame.analysis import CHARACTERISTIC
from cfttui.members.frame.result import StructureResult
from cfttui.members.frame.tables import DIAGRAMS, diagram
from cfttui.reports.terminal import parts, structures

if TYPE_CHECKING:
    from cfttui.tui.widgets.details import Details


def structure_tab(details: "Details", result: StructureResult, width: int, height: int) -> RenderableType:
    project, load = details.board.project, details.load or CHARACTERISTIC
    headline = structures.headline(result, project)
    if details.tab == "Options":
        proposal = details.board.proposal(details.board.ids[result.name])
        if proposal is None:
            return Group(headline, Text("No result yet. o optimizes it."))
        stale = parts.warnings(["Stale: the inputs have changed since this search. Press o to search again."])
        return Group(*stale) if proposal.stale else structures.proposal_view(proposal.result, result, project, width)
    if result.analysis is None:
        hint = [Text("It has no design yet. Press o to find the cheapest.")] * (result.status == "unsized")
        return Group(structures.checks_view(result, project, width), *hint)
    if details.tab == "Plot":
        from cfttui.reports.terminal.plot import plot_view

        view = details.view if details.view in DIAGRAMS else "M"
        return plot_view(diagram(result, str(view), load, project.units), width, min(height, width // 2 + 4))
    if details.tab == "Section" and result.parts:
        return Group(headline, structures.bars_view(result, project, width, height - 1))
    if details.tab == "Calculation":
        steps = structures.steps_view(result, project, getattr(details.app, "ascii_only", False))
        return Group(headline, structures.analysis_view(result, project, width, load), steps)
    return structures.checks_view(result, project, width)
