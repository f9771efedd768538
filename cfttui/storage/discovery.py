"""Telling a project from other files, and finding those in a folder."""

import codecs
import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from cfttui.members.registry import KINDS
from cfttui.model.errors import InputError
from cfttui.storage.paths import MOST_BYTES, exists, os_faults

MOST_FILES = 500
RESULTS_HEADING = "# Written by cfttui, and safe to delete: it is made again by optimising.\n"

_GLANCE = 8192


def _line_with(*names: str) -> re.Pattern[bytes]:
    """A line that heads a table of one of these names, or gives such a key a list or a whole number."""
    name = rf"""["']?({"|".join(names)})["']?[ \t]*+"""
    end = r"[ \t]*+(#|\r?$)"
    header = rf"\[\[[ \t]*+{name}\]\]{end}"
    key = rf"{name}=[ \t]*+(\[|\d++{end})"
    return re.compile(rf"^[ \t]*+({header}|{key})".encode(), re.MULTILINE)


_MEMBER, _FORMAT = _line_with(*KINDS), _line_with("format")
_RESULT = _line_with(*(kind.results_table for kind in KINDS.values()))


def is_project(data: bytes) -> bool:
    """By its look, so that one with faults in it counts too, and in any encoding."""
    text = data.replace(b"\0", b"").lstrip(codecs.BOM_UTF8 + codecs.BOM_UTF16)
    is_results = text.startswith(RESULTS_HEADING.strip().encode()) or _RESULT.search(text)
    return bool(_MEMBER.search(text) or (_FORMAT.search(text) and not is_results))


def holds_project(path: Path, most_bytes: int = MOST_BYTES) -> bool:
    """InputError if there is a file that cannot be looked into."""
    if not (exists(path) and path.is_file()):
        return False
    with os_faults(path, "read"), path.open("rb") as file:
        return is_project(file.read(most_bytes))


def projects_in(folder: Path) -> list[Path]:
    """In a folder and the folders directly under it. What cannot be read is passed over."""
    found = []
    visible = [path for path in _entries(folder) if not path.name.startswith(".")]
    for place in (folder, *visible):
        files = [path for path in _entries(place) if path.suffix == ".toml"]
        for path in files[:MOST_FILES]:
            with suppress(InputError):
                if holds_project(path, _GLANCE):
                    found.append(path)
        if len(found) >= MOST_FILES:
            break
    return found


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def unused_path(folder: Path, stem: str) -> Path:
    paths = (folder / (f"{stem}.toml" if n == 1 else f"{stem}-{n}.toml") for n in count(1))
    return next(path for path in paths if not os.path.lexists(path))
