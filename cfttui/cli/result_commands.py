"""The commands that show members as they stand."""

from dataclasses import replace
from pathlib import Path

import click

from cfttui.building.check import check_building, over_the_limit
from cfttui.cli import common
from cfttui.members.page import MemberPage
from cfttui.members.registry import KINDS, check_project, page_of
from cfttui.members.result import Result
from cfttui.pages.blocks import Block, Gap, Pictures
from cfttui.pages.chart import Chart
from cfttui.pages.locale import LANGUAGES
from cfttui.reports import as_json
from cfttui.search.problem import unwatched
from cfttui.storage.paths import called, fixed

SKETCH_ROWS = 14


@common.project_command
@common.columns_option
@common.details_option
@click.option("--calculation", "steps", is_flag=True, help="Show the calculation, step by step.")
def check_command(path: Path, names: tuple[str, ...], details: bool, steps: bool, json_: bool) -> int:
    """Check the columns, beams and frames as they stand. It writes nothing."""
    file, project = common.open_project(path, names, reads_tables=True)
    results = check_project(project)
    building = check_building(file.project, results)
    pages = [page_of(result, project) for result in results]
    if json_:
        content = as_json.project_entry(project, results, (page.as_json() for page in pages))
        common.show_json(as_json.with_building(content, building))
    else:
        details = details or steps or len(results) <= common.DETAILED_UP_TO
        if details:
            for page in pages:
                common.show(common.writer(project, SKETCH_ROWS).view(page.printout(steps)))
        common.show_summary(project, results, details)
        common.show_building(project, building)
    return common.exit_status(results, building)


def _chart_options(command: common.Command) -> common.Command:
    for names, option, help in dict.fromkeys(kind.page.charts for kind in reversed(KINDS.values())):
        choice = click.Choice(names, case_sensitive=False)
        command = click.option(f"--{option}", type=choice, metavar=f"[{'|'.join(names)}]", help=help)(command)
    return command


@common.project_command
@common.columns_option
@_chart_options
@click.option("--load", metavar="NAME", help="The load that the curve is for; by default the governing one.")
@click.option("--section", is_flag=True, help="Draw the cross-section instead.")
@click.option("--height", type=click.IntRange(10, 200), default=24, metavar="ROWS", show_default=True)
def plot_command(
    path: Path, names: tuple[str, ...], load: str | None, section: bool, height: int, json_: bool, **views: str | None
) -> int:
    """Plot each column's interaction curve with its loads, and the diagrams of beams and frames."""
    _, project = common.open_project(path, names)
    results = check_project(project)

    def chart_of(page: MemberPage[Result]) -> Chart:
        return page.chart(views[page.charts.option] or page.usual_view(load), load)

    pages = [page_of(result, project) for result in results]
    charts = [chart_of(page) if page.is_worked_out else None for page in pages]
    if json_:
        entries = (
            {"name": result.name, "status": result.status, "chart": chart.as_json() if chart else None}
            for result, chart in zip(results, charts, strict=True)
        )
        common.show_json(as_json.by_kind(results, entries))
        return common.exit_status(results)
    writer = replace(common.writer(project, height - 1), width=min(common.width(), 4 * height + 4))
    for page, chart in zip(pages, charts, strict=True):
        drawn: list[Block] = []
        if chart:
            drawn = page.section() if section else [Pictures(charts=[chart])]
        common.show(writer.view([page.verdict(), *drawn, Gap()] if drawn else [page.verdict()]))
    return common.exit_status(results)


@common.project_command
@click.option(
    "-o", "--output", type=common.PATH, metavar="FILE", required=True, help=".html, .pdf, .md, .csv or .xlsx."
)
@click.option("--lang", type=click.Choice(LANGUAGES, case_sensitive=False), default="en", show_default=True)
@common.columns_option
def report_command(path: Path, output: Path, lang: str, names: tuple[str, ...], json_: bool) -> int:
    """Write the calculation report, or the column schedule, of the columns as they stand."""
    from cfttui.reports import export  # the other commands need not wait for it

    extension = export.extension_of(output)
    file, chosen = common.open_project(path, names, reads_tables=True)
    file.refuse_as_output(output)
    place = fixed(output)
    results = check_project(chosen)
    written = export.report(chosen, extension, lang, unwatched, results)
    with called(output, place):
        file.write_beside(place, written)
    for warning in written.warnings:
        common.warn(f"{output}: {warning}")
    if too_many := over_the_limit(file.project):
        common.warn(*too_many)
    if json_:
        common.show_json({"path": str(output)})
    else:
        unsafe = sum(result.status != "pass" for result in results)
        common.say(f"Wrote {output}." + (f" {unsafe} of its entries do not pass." if unsafe else ""))
    return int(bool(too_many)) or common.exit_status(results)
