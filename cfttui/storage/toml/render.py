"""New values, in the style of the manual: small tables inline, and a line for each load."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

import tomli_w

from cfttui.model.keys import RawTable
from cfttui.model.kinds import Raw

INDENT = "  "
WIDTH = 100
"""A longer list of names is wrapped."""


def is_rows(raw: Raw) -> bool:
    return isinstance(raw, list) and bool(raw) and all(isinstance(row, Mapping) for row in raw)


@lru_cache(maxsize=256)
def key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else inline(name)


def inline(raw: Raw) -> str:
    if isinstance(raw, Mapping):
        return braces([f"{key(name)} = {inline(entry)}" for name, entry in raw.items()])
    if isinstance(raw, list):
        return f"[{', '.join(map(inline, raw))}]"
    if type(raw) in (int, float):
        return repr(raw)
    return tomli_w.dumps({"v": raw}).removeprefix("v = ").removesuffix("\n")


def braces(pairs: list[str]) -> str:
    return f"{{ {', '.join(pairs)} }}" if pairs else "{}"


def value(raw: Raw) -> str:
    if is_rows(raw):
        return "[\n" + "".join(f"{INDENT}{inline(row)},\n" for row in raw) + "]"
    text = inline(raw)
    if len(text) <= WIDTH or not (isinstance(raw, list) and all(isinstance(entry, str) for entry in raw)):
        return text
    lines = [""]
    for entry in map(inline, raw):
        if lines[-1] and len(lines[-1]) + len(entry) > WIDTH:
            lines.append("")
        lines[-1] += f"{entry}, "
    return "[\n" + "".join(f"{INDENT}{line.rstrip()}\n" for line in lines) + "]"


def table(header: str, raw: RawTable) -> str:
    return f"{header}\n" + "".join(f"{key(name)} = {value(entry)}\n" for name, entry in raw.items())


def left_behind(owner: str, comments: Sequence[str], indent: str) -> str:
    """Comments whose key or row has gone. The label and the blank line keep them from passing for the next one's."""
    if not comments:
        return ""
    return "".join(f"{indent}{line}\n" for line in (f"# Of {owner}, which was removed:", *comments)) + "\n"
