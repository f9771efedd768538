from pathlib import Path

import click

from cfttui.cli import common
from cfttui.members.column.charts import VIEWS, interaction_chart, usual_view
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.analysis import CHARACTERISTIC
from cfttui.members.frame.result import StructureResult
from cfttui.members.frame.tables import DIAGRAMS, diagram
from cfttui.members.registry import check_project
from cfttui.pages.chart import Chart
from cfttui.reports import as_json
from cfttui.reports.terminal import structures
from cfttui.reports.terminal.checks import headline
from cfttui.reports.terminal.plot import plot_view
from cfttui.reports.terminal.section import section_view


@click.command("plot")
@common.project_argument
@common.columns_option
@click.option("--axis", type=click.Choice(VIEWS, case_sensitive=False), help="N–M about x or y, or Mx–My for xy.")
@click.option("--diagram", "quantity", type=click.Choice(list(DIAGRAMS)), default="M", help="Of a beam or a frame.")
@click.option("--load", metavar="NAME", help="The load that the curve is for; by default the governing one.")
@click.option("--section", is_flag=True, help="Draw the cross-section instead.")
@click.option("--height", type=click.IntRange(10, 200), default=24, metavar="ROWS", show_default=True)
@common.json_option
def command(
    path: Path,
    names: tuple[str, ...],
    axis: str | None,
    quantity: str,
    load: str | None,
    section: bool,
    height: int,
    json_: bool,
) -> int:
    """Plot each column's interaction curve with its loads, and the diagrams of beams and frames."""
    _, project = common.open_project(path, names)
    width, results = min(common.width(), 4 * height + 4), check_project(project)

    def chart_of(result: ColumnResult | StructureResult) -> Chart | None:
        if isinstance(result, StructureResult):
            return diagram(result, quantity, load or CHARACTERISTIC, project.units) if result.analysis else None
        return (
            interaction_chart(result, axis or usual_view(result, load), load, project.units) if result.checks else None
        )

    entries: as_json.Json = {"columns": []}
    for result, chart in zip(results, list(map(chart_of, results)), strict=True):
        if json_:
            entry = {"name": result.name, "status": result.status, "chart": chart and as_json.chart_entry(chart)}
            entries.setdefault(f"{result.kind}s", []).append(entry)
            continue
        common.show(
            headline(result, project) if isinstance(result, ColumnResult) else structures.headline(result, project)
        )
        if chart and not section:
            common.show(plot_view(chart, width, height - 1), "")
        elif chart and isinstance(result, ColumnResult):
            common.show(section_view(result.column, width, height - 1, project.units), "")
        elif isinstance(result, StructureResult) and result.parts:
            common.show(structures.bars_view(result, project, width, height - 1), "")
    if json_:
        common.show_json(entries)
    return common.exit_status(results)
