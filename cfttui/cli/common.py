"""The options and the output that commands share."""

import codecs
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from cfttui.building import page as building_page
from cfttui.members.result import Result
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, faults_in
from cfttui.model.keys import Table, keys_of
from cfttui.model.kinds import Many, Raw
from cfttui.model.project import Project
from cfttui.model.search import METHODS
from cfttui.pages.grid import Json
from cfttui.pages.locale import Locale
from cfttui.pages.words import printable
from cfttui.reports import as_json
from cfttui.storage.project_file import ProjectFile

if TYPE_CHECKING:
    from rich.console import RenderableType

    from cfttui.building.check import BuildingResult
    from cfttui.reports.terminal.writer import TerminalWriter

DETAILED_UP_TO = 3
"""With so few members, their details are shown unasked."""
PIPED_WIDTH = 160
_FLAGS = {"start": "--from", "stop": "--to"}

Command = TypeVar("Command", bound=Callable[..., object])
T = TypeVar("T")

PATH = click.Path(path_type=Path, readable=False)
json_option = click.option("--json", "json_", is_flag=True, help="Print JSON.")
columns_option = click.option(
    "--column", "names", metavar="NAME", multiple=True, help="Only this column, beam or frame; repeatable."
)
details_option = click.option("--details", is_flag=True, help="Show every check of every column.")
method_option = click.option(
    "--method", type=click.Choice(METHODS, case_sensitive=False), help="In place of each column's own."
)
jobs_option = click.option("--jobs", type=click.IntRange(1, 256), metavar="N", help="Processes; by default, as needed.")


def project_command(function: Callable[..., int]) -> click.Command:
    """With the project before its own options, and --json after them."""
    return json_option(click.command(params=[click.Argument(["path"], metavar="PROJECT", type=PATH)])(function))


def flag_of(key: str) -> str:
    return _FLAGS.get(key, "--" + key.replace("_", "-"))


def options_of(table: type) -> Callable[[Command], Command]:
    """An option for each key. A list is given with commas, or by repeating its option."""

    def decorate(command: Command) -> Command:
        for key in reversed(keys_of(table).values()):
            is_list = isinstance(key.kind, Many)
            metavar = "LIST" if is_list else "VALUE"
            option = click.option(flag_of(key.name), key.name, multiple=is_list, metavar=metavar, help=f"{key.help}.")
            command = option(command)
        return command

    return decorate


def read_options(table: type[T], given: Mapping[str, Raw]) -> T:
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


def open_project(path: Path, names: Sequence[str], reads_tables: bool = False) -> tuple[ProjectFile, Project]:
    """The file, and what is named of its project. If it `reads_tables`, it warns of columns that those have lost."""
    file = ProjectFile.open(path)
    if reads_tables and file.imports:
        from cfttui.importing.again import with_columns_gone  # the other commands need not wait for it

        file.project = with_columns_gone(file)
    with faults_in(path):
        return file, file.project.only(names)


def open_columns(path: Path, names: Sequence[str]) -> tuple[ProjectFile, tuple[Column, ...]]:
    file = ProjectFile.open(path)
    with faults_in(path):
        return file, file.project.columns_named(names)


def exit_status(results: Iterable[Result], building: "BuildingResult | None" = None) -> int:
    """The limit on sections is the one rule that fails no column."""
    is_over_limit = building is not None and any(check.fails and not check.load for check in building.checks)
    return int(is_over_limit or any(result.status != "pass" for result in results))


def width() -> int:
    return shutil.get_terminal_size((PIPED_WIDTH, 24)).columns


def writer(project: Project, height: int = 22) -> "TerminalWriter":
    from cfttui.reports.terminal.writer import TerminalWriter  # JSON need not wait for Rich

    ascii_only = codecs.lookup(sys.stdout.encoding).name != "utf-8"
    return TerminalWriter(project.units, width(), height, ascii_only)


def show(*views: "RenderableType") -> None:
    from rich.console import Console, Group
    from rich.segment import Segment, Segments

    console = Console(width=width(), highlight=False, markup=False, emoji=False)
    segments = []
    for line in console.render_lines(Group(*views), pad=False):
        segments += [*(Segment(printable(text), style) for text, style, _ in line), Segment.line()]
    with console.capture() as captured:
        console.print(Segments(segments), crop=False)
    lines = captured.get().splitlines()
    sys.stdout.write("".join(f"{line.rstrip()}\n" for line in lines))


def show_summary(project: Project, results: Sequence[Result], details: bool, before: Sequence[Result] = ()) -> None:
    """With the warnings, unless the details have given them."""
    from cfttui.reports.terminal.summary import all_warnings, summary

    show(summary(project, results, before), *([] if details else all_warnings(results)))


def show_building(project: Project, building: "BuildingResult | None") -> None:
    if building:
        show(writer(project).view(building_page.summary(building, Locale(system=project.units))))


def say(message: object) -> None:
    click.echo(printable(message))


def show_json(content: Json) -> None:
    sys.stdout.write(as_json.dumps(content) + "\n")


def warn(message: object) -> None:
    click.echo(printable(message), err=True)


@contextmanager
def progress(doing: str) -> Iterator[Callable[[int, int], None]]:
    """One line on standard error, on a terminal only."""
    watched, shown = sys.stderr.isatty(), 0

    def report(done: int, total: int) -> None:
        nonlocal shown
        if watched and shown != (percent := done * 100 // total):
            shown = percent
            click.echo(f"\r{doing} {done} of {total}", err=True, nl=False)

    try:
        yield report
    finally:
        if watched:
            click.echo("\r\x1b[K", err=True, nl=False)
