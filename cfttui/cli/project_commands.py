"""The commands that open a project, or start one."""

import os
import sys
from pathlib import Path

import click

from cfttui.cli import common
from cfttui.model.errors import InputError
from cfttui.storage import bundled
from cfttui.storage.atomic import create
from cfttui.storage.paths import exists
from cfttui.storage.project_file import ProjectFile


@click.command()
@click.argument("path", metavar="[PROJECT]", required=False, type=common.PATH)
def open_command(path: Path | None) -> int:
    """Open the app; the word `open` can be left out."""
    if path and not exists(path):
        raise InputError(f"there is no such file; to start one: cfttui new {path}").in_file(path)
    file = ProjectFile.open(path) if path else None
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("the app needs a terminal (over SSH, use ssh -t); for scripts, see cfttui --help")

    from cfttui.tui.app import launch

    return launch(file)


@click.command()
@click.argument("path", type=common.PATH)
@click.option("--example", metavar="NAME", help="Copy this example; `cfttui examples` lists them.")
@common.json_option
def new_command(path: Path, example: str | None, json_: bool) -> None:
    """Write a commented starter project. It never overwrites."""
    path = path if path.suffix or not path.name else path.with_suffix(".toml")
    create(path, bundled.starter() if example is None else bundled.example(example))
    companions = bundled.companions(example) if example else {}
    for name, data in companions.items():
        if not os.path.lexists(path.with_name(name)):
            create(path.with_name(name), data)
    if json_:
        common.show_json({"path": str(path)})
    else:
        common.say(f"Wrote {path}. Open it with: cfttui {path}")


@click.command()
@common.json_option
def examples_command(json_: bool) -> None:
    """List the examples, for `cfttui new PATH --example NAME`."""
    if json_:
        listed = [{"name": name, "description": about} for name, about in bundled.EXAMPLES.items()]
        common.show_json({"examples": listed})
    else:
        click.echo("\n".join(bundled.EXAMPLES))
