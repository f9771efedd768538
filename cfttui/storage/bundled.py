"""The catalogues and examples that come with the program."""

from pathlib import Path

from cfttui.model.errors import InputError, nearest
from cfttui.storage.paths import read_bytes

_PACKAGE = Path(__file__).resolve().parent.parent

EXAMPLES = {
    "dissertation": "The three columns of Lourenção (2019)",
    "edificio": "An office building to NBR 8800 and NBR 16239",
    "eurocode": "A car park to Eurocode 4, priced in euros",
    "aisc": "Filled and encased columns to AISC 360-22, in US units",
    "campos": "The encased column of Campos (2006), for comparing codes",
    "steel": "Bare steel columns of a workshop, to NBR 8800",
    "concrete": "Columns, beams and frames of reinforced concrete, to NBR 6118",
    "tower": "A building of six storeys, with the force table that it came from",
}
COMPANIONS = {"tower": ("tower-forces.csv",)}


def folder(name: str) -> Path:
    """Inside the package when it is installed, and beside it in a checkout."""
    installed = _PACKAGE / "_data" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def _known(name: str) -> str:
    known = name.casefold().removesuffix(".toml")
    if known not in EXAMPLES:
        hint = nearest(name, EXAMPLES) or f"; there are {', '.join(EXAMPLES)}"
        raise InputError(f'there is no example "{name}"{hint}')
    return known


def example(name: str) -> bytes:
    return read_bytes(folder("projects") / f"{_known(name)}.toml")


def companions(name: str) -> dict[str, bytes]:
    """The files that go beside an example."""
    return {file: read_bytes(folder("projects") / file) for file in COMPANIONS.get(_known(name), ())}


def starter() -> bytes:
    return read_bytes(Path(__file__).with_name("starter.toml"))
