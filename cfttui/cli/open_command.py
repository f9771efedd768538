import sys
from pathlib import Path

import click

from cfttui.model.errors import InputError


@click.command("open")
@click.argument("path", metavar="[PROJECT]", required=False, type=click.Path(path_type=Path, readable=False))
def command(path: Path | None) -> int:
    """Open the app; the word `open` can be left out."""
    from cfttui.storage.paths import exists
    from cfttui.storage.project_file import ProjectFile

    if path and not exists(path):
        raise InputError(f"there is no such file; to start one: cfttui new {path}").in_file(path)
    file = ProjectFile.open(path) if path else None
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("the app needs a terminal (over SSH, use ssh -t); for scripts, see cfttui --help")

    from cfttui.tui.launch import launch

    return launch(file)
