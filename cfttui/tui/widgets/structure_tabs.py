"""What the tabs show of a beam or a frame."""

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.members.frame.analysis import CHARACTERISTIC
from cfttui.members.frame.result import StructureResult
from cfttui.members.frame.tables import DIAGRAMS, diagram
from cfttui.reports.terminal import parts, structures
from cfttui.workspace.results import Board


def structure_tab(
    results: Board,
    result: StructureResult,
    tab: str,
    view: str | None,
    load: str | None,
    ascii_only: bool,
    width: int,
    height: int,
) -> RenderableType:
    project, load = results.project, load or CHARACTERISTIC
    headline = structures.headline(result, project)
    if tab == "Options":
        proposal = results.proposal(results.ids[result.name])
        if proposal is None:
            return Group(headline, Text("No result yet. o optimizes it."))
        stale = parts.warnings(["Stale: the inputs have changed since this search. Press o to search again."])
        return Group(*stale) if proposal.stale else structures.proposal_view(proposal.result, result, project, width)
    if result.analysis is None:
        hint = [Text("It has no design yet. Press o to find the cheapest.")] * (result.status == "unsized")
        return Group(structures.checks_view(result, project, width), *hint)
    if tab == "Plot":
        from cfttui.reports.terminal.plot import plot_view

        view = view if view in DIAGRAMS else "M"
        return plot_view(diagram(result, str(view), load, project.units), width, min(height, width // 2 + 4))
    if tab == "Section" and result.parts:
        return Group(headline, structures.bars_view(result, project, width, height - 1))
    if tab == "Calculation":
        steps = structures.steps_view(result, project, ascii_only)
        return Group(headline, structures.analysis_view(result, project, width, load), steps)
    return structures.checks_view(result, project, width)
