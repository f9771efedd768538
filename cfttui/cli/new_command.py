import os
from pathlib import Path

import click

from cfttui.cli import common
from cfttui.storage import bundled
from cfttui.storage.atomic import create


@click.command("new")
@click.argument("path", type=common.PATH)
@click.option("--example", metavar="NAME", help="Copy this example; `cfttui examples` lists them.")
@common.json_option
def command(path: Path, example: str | None, json_: bool) -> None:
    """Write a commented starter project. It never overwrites."""
    path = path if path.suffix or not path.name else path.with_suffix(".toml")
    create(path, bundled.starter() if example is None else bundled.example(example))
    for name, data in bundled.companions(example).items() if example else ():
        if not os.path.lexists(path.with_name(name)):
            create(path.with_name(name), data)
    if json_:
        common.show_json({"path": str(path)})
    else:
        common.say(f"Wrote {path}. Open it with: cfttui {path}")
