from pathlib import Path

import click

from cfttui.cli import common
from cfttui.members.registry import check_project
from cfttui.pages.locale import LANGUAGES
from cfttui.reports import export
from cfttui.search.problem import unwatched
from cfttui.storage.paths import called, fixed


@click.command()
@common.project_argument
@click.option(
    "-o", "--output", type=common.PATH, metavar="FILE", required=True, help=".html, .pdf, .md, .csv or .xlsx."
)
@click.option("--lang", type=click.Choice(LANGUAGES, case_sensitive=False), default="en", show_default=True)
@common.columns_option
@common.json_option
def report_command(path: Path, output: Path, lang: str, names: tuple[str, ...], json_: bool) -> int:
    """Write the calculation report, or the column schedule, of the columns as they stand."""
    extension = export.extension_of(output)
    file, chosen = common.open_project(path, names)
    file.refuse_as_output(output)
    place = fixed(output)
    results = check_project(chosen)
    written = export.Report(chosen, extension, lang).of(results, unwatched)
    with called(output, place):
        file.write_beside(place, written)
    for warning in written.warnings:
        common.warn(f"{output}: {warning}")
    if json_:
        common.show_json({"path": str(output)})
    else:
        unsafe = sum(result.status != "pass" for result in results)
        common.say(f"Wrote {output}." + (f" {unsafe} of its entries do not pass." if unsafe else ""))
    return common.exit_status(results)
