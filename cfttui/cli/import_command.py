from dataclasses import replace
from pathlib import Path

import click

from cfttui.cli import common
from cfttui.importing.again import preview_again
from cfttui.importing.options import ImportOptions
from cfttui.importing.preview import preview_import
from cfttui.model.changes import with_key
from cfttui.model.kinds import Raw
from cfttui.model.project import FORMAT
from cfttui.storage.project_file import ProjectFile


@click.command()
@click.argument("table", type=common.PATH, required=False)
@click.option(
    "--into", "path", type=common.PATH, metavar="PROJECT", required=True, help="It is made if it does not exist."
)
@common.options_of(ImportOptions)
@click.option("--building", is_flag=True, help="Also give the columns their lines and storeys, and write [building].")
@click.option("--again", is_flag=True, help="In place of TABLE: repeat every import that the project remembers.")
@click.option("--code", metavar="NAME", help="Set the default code, which a new project needs.")
@click.option("--fy-MPa", "--fy-mpa", "fy_MPa", type=float, metavar="VALUE", help="Set the default fy, likewise.")
@click.option("--dry-run", is_flag=True, help="Say what would be done, and change nothing.")
@common.json_option
def import_command(
    table: Path | None,
    path: Path,
    building: bool,
    again: bool,
    code: str | None,
    fy_MPa: float | None,
    dry_run: bool,
    json_: bool,
    **given: Raw,
) -> None:
    """Add or refresh loads from a force table: ETABS, SAP2000, STAAD, Robot or your own."""
    wanted = common.read_options(ImportOptions, given)
    if again and (table or building or replace(wanted, height=()) != ImportOptions()):
        raise click.UsageError("--again repeats the tables and options that are remembered: only --height goes with it")
    if not (again or table):
        raise click.UsageError("give the TABLE to import, or --again")
    file = (
        ProjectFile.open(path)
        if path.exists() or again
        else ProjectFile(path, f"format = {FORMAT}\n".encode(), exists=False)
    )
    defaults = file.defaults
    for name, raw in (("code", code), ("fy_MPa", fy_MPa)):
        if raw is not None:
            defaults = with_key(defaults, name, raw)
    file.change(file.document.with_settings(with_key(file.document.settings, "defaults", defaults or None)))

    preview = preview_import(file, table, wanted, building) if table else preview_again(file, wanted.height)
    if not dry_run:
        file.change(preview.document)
        file.save()
    if json_:
        common.show_json(preview.as_json())
    else:
        for line in preview.summary():
            common.say(line)
        common.say("Nothing was written." if dry_run else f"Saved {path}.")
