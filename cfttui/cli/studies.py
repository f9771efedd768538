"""What the study commands share: options made from keys, and one way to show a page."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from cfttui.cli import common
from cfttui.members.column.inputs import Source
from cfttui.members.frame.result import AnyStructure
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import Table, keys_of
from cfttui.model.kinds import Many
from cfttui.pages.grid import Page
from cfttui.reports import as_json, export
from cfttui.storage.paths import fixed
from cfttui.storage.project_file import ProjectFile

Command = TypeVar("Command", bound=Callable[..., Any])

_FLAGS = {"start": "--from", "stop": "--to"}


def _fixed(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    """Before the study starts, since it may be long."""
    if path:
        export.extension_of(path, export.SPREADSHEETS)
    return path and fixed(path)


output_option = click.option(
    "-o", "--output", type=common.PATH, metavar="FILE", callback=_fixed, help="Also write the table: .csv or .xlsx."
)
column_option = click.option("--column", "name", metavar="NAME", help="Needed if the project has more than one.")


def flag_of(key: str) -> str:
    return _FLAGS.get(key, "--" + key.replace("_", "-"))


def options_of(table: type) -> Callable[[Command], Command]:
    """An option for each key. A list is given with commas, or by repeating its option."""

    def decorate(command: Command) -> Command:
        for key in reversed(keys_of(table).values()):
            is_list = isinstance(key.kind, Many)
            option = click.option(
                flag_of(key.name),
                key.name,
                multiple=is_list,
                metavar="LIST" if is_list else "VALUE",
                help=f"{key.help}.",
            )
            command = option(command)
        return command

    return decorate


def read_options(table: type, given: Mapping[str, Any]) -> Any:
    raw = {}
    try:
        for name, key in keys_of(table).items():
            try:
                if given[name] not in (None, ()):
                    raw[name] = key.kind.parse(";".join(given[name]) if isinstance(key.kind, Many) else given[name])
            except InputError as error:
                raise InputError(error.faults[0].under(name)) from None
        return Table(table, may_be_empty=True).read(raw)
    except InputError as error:
        raise InputError(*(Fault(fault.cause, (flag_of(str(fault.path[0])),)) for fault in error.faults)) from None


def one_column(path: Path, name: str | None) -> tuple[ProjectFile, Column]:
    file, columns = common.open_columns(path, [] if name is None else [name])
    if len(columns) != 1:
        raise InputError(f"name a column with --column; there are {len(columns)}").in_file(path)
    return file, columns[0]


def one_subject(path: Path, name: str | None) -> tuple[ProjectFile, Source | AnyStructure]:
    """A column, a beam or a frame."""
    file, chosen = common.open_project(path, [] if name is None else [name])
    if (count := len(chosen.columns) + len(chosen.structures)) != 1:
        raise InputError(f"name a column with --column; there are {count}").in_file(path)
    return file, chosen.structures[0] if chosen.structures else file.sources(chosen.columns)[0]


def run(tasks: Sequence[Any], jobs: int | None) -> list[Any]:
    from cfttui.jobs.pool import run_in_order

    with common.progress("Working on") as progress:
        return run_in_order(tasks, jobs, progress)


def finish(file: ProjectFile, page: Page, output: Path | None, json_: bool) -> int:
    if output:
        file.write_beside(output, export.page_table(page, output, file.project.units))
    if json_:
        common.show_json({"currency": file.project.rates.prices.currency, **as_json.page_entry(page)})
    else:
        from cfttui.reports.terminal.page import page_view

        common.show(page_view(page, file.project.units, common.width()))
    return int(not page.ok)
