"""The commands of a building as a whole."""

from pathlib import Path

import click

from cfttui.building import page as building_page
from cfttui.building.as_json import building_entry
from cfttui.building.check import check_building
from cfttui.cli import common
from cfttui.members.page import gathered_warnings
from cfttui.members.registry import check
from cfttui.model.building import Building
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import Table, keys_of
from cfttui.pages.locale import LANGUAGES, Locale
from cfttui.pages.words import listed, natural_order, plural
from cfttui.reports import as_json, export
from cfttui.reports.documents.layout import Output
from cfttui.reports.terminal import parts
from cfttui.storage.paths import called, fixed
from cfttui.storage.project_file import ProjectFile
from cfttui.studies.model_data import model_page
from cfttui.workspace import placing

_RULES = ("splices", "concrete", "max_sections", "max_step_mm")
_NO_LINES = "has no columns on the lines of a [building]: cfttui building infers them from names like Story2/C1"


def _rule_options(command: common.Command) -> common.Command:
    for name in reversed(_RULES):
        more = '. Or "every 3", or "none"' if name == "splices" else ""
        help = f"{keys_of(Building)[name].help}{more}."
        command = click.option(common.flag_of(name), name, metavar="VALUE", help=help)(command)
    return command


@common.project_command
@_rule_options
@click.option("--dry-run", is_flag=True, help="Say what would be done, and change nothing.")
def building_command(path: Path, dry_run: bool, json_: bool, **given: str | None) -> int:
    """Give columns named like Story2/C1 their lines and storeys, and set the building's rules."""
    file = ProjectFile.open(path)
    rules = dict(placing.inferred_rules(file))
    for name, text in given.items():
        if text is not None:
            kind = keys_of(Building)[name].kind
            try:
                rules[name] = kind.parse(text)
                kind.read(rules[name])
            except InputError as error:
                raise InputError(Fault(error.faults[0].cause, (common.flag_of(name),))) from None
    if not rules:
        raise InputError("has no columns named like Story2/C1, or with a line and a storey").in_file(path)
    rules = dict(placing.spelled_out_splices(rules))
    try:
        Table(Building).read(rules)
    except InputError as error:
        raise InputError(Fault(error.faults[0].cause, ("--splices",))) from None
    file.change(placing.with_rules(file, rules))
    if not dry_run:
        file.save()
    lines = {column.line for column in file.columns if column.line and column.storey}
    loose = [column.name for column in file.columns if not column.line]
    if json_:
        common.show_json({"building": rules, "lines": sorted(lines, key=natural_order), "on_no_line": loose})
    else:
        storeys = [row["name"] for row in rules.get("storeys", ())]
        common.say(f"{plural(len(lines), 'line')}. Check the order of the storeys, bottom first: {', '.join(storeys)}.")
        if loose:
            common.say(f"On no line: {listed(loose)}.")
        common.say("Nothing was written." if dry_run else f"Saved {path}.")
    return 0


@common.project_command
@click.option("-o", "--output", type=common.PATH, metavar="FILE", help="Write it: .html, .pdf, .md, .csv or .xlsx.")
@click.option("--lang", type=click.Choice(LANGUAGES, case_sensitive=False), default="en", help="Of the file.")
def schedule_command(path: Path, output: Path | None, lang: str, json_: bool) -> int:
    """The building's column schedule as it stands: marks across, and storeys down."""
    extension = export.extension_of(output) if output else ""
    file, project = common.open_project(path, (), reads_tables=True)
    building = check_building(project)
    if not (building and building.marks):
        raise InputError(_NO_LINES).in_file(path)
    if output:
        written = export.column_schedule(building, project.name, extension, Locale(lang, project.units))
        _write(file, output, written)
    if json_:
        common.show_json({"building": building_entry(building)})
    elif output:
        common.show_building(project, building)
        common.show(*parts.warnings(gathered_warnings(building.results.values(), Locale())))
        common.say(f"Wrote {output}.")
    else:
        page = building_page.schedule_page(building, project.name, Locale(system=project.units), common.width())
        common.show(common.writer(project).page(page))
    return int(building.status != "pass")


def _write(file: ProjectFile, output: Path, written: Output) -> None:
    place = fixed(output)
    with called(output, place):
        file.write_beside(place, written)
    for warning in written.warnings:
        common.warn(f"{output}: {warning}")


@common.project_command
@click.option("-o", "--output", type=common.PATH, metavar="FILE", help="Write the table: .csv or .xlsx.")
def export_command(path: Path, output: Path | None, json_: bool) -> int:
    """Each column's section, weight, EA and EI by its code, to put back into the analysis model."""
    if output:
        export.extension_of(output, export.SPREADSHEETS)
    file, project = common.open_project(path, (), reads_tables=True)
    page = model_page([check(column, project.rates) for column in project.columns], project)
    if output:
        _write(file, output, export.model_data(page, output, project))
    if json_:
        common.show_json(as_json.page_entry(page))
    elif output:
        common.show(common.writer(project).view(block for block in page.blocks if block is not page.table))
        common.say(f"Wrote {output}.")
    else:
        common.show(common.writer(project).page(page))
    return int(not page.ok)
