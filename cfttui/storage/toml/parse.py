"""Parsing, with errors that say where and why."""

import re
import tomllib

from cfttui.model.errors import Fault, InputError
from cfttui.model.kinds import Raw
from cfttui.storage.toml.spans import SHORT_STRING

MOST_NESTING = 20

_CONFLICT = re.compile(r"^(<{7}|>{7})( |\r?$)", re.MULTILINE)
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
# The parser takes time and memory as the square of a dotted key's length.
_DEEP_KEY = re.compile(rf"[\n\[{{,][ \t]*+(?:(?:[\w-]++|{SHORT_STRING})[ \t]*+\.[ \t]*+){{{MOST_NESTING}}}")
# Python refuses to read a very long decimal, but in these bases only to print it.
_LONG_NUMBER = re.compile(r"0[xob][\da-fA-F_]{1000}")
_TOO_MANY_DIGITS = "holds a number with too many digits"
_HINTS = (
    (re.compile(r"\r"), "save the file with LF or CRLF line ends"),
    (re.compile(r"[\u00a0\u2009\u202f\u200b]"), "it holds a no-break or invisible space: type an ordinary one"),
    (re.compile(r"^```"), "delete the ``` lines"),
    (re.compile(r"=\s*[+-]?\d+,\d"), "numbers take a decimal point here, not a comma"),
    (re.compile(r"[“”‘’]"), 'use straight quotes (")'),
    (re.compile(r"=\s*[+-]?[\d.]+\s*[A-Za-z]"), "the unit is in the key: give the number alone"),
    (re.compile(r"=\s*(?!true|false)[A-Za-z]"), "text goes in quotes"),
)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def parse(text: str) -> dict[str, Raw]:
    if deep := _DEEP_KEY.search("\n" + text):
        raise InputError(Fault("is nested too deeply", line=line_at(text, deep.start())))
    if long := _LONG_NUMBER.search(text):
        raise InputError(Fault(_TOO_MANY_DIGITS, line=line_at(text, long.start())))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explained(text, str(error))) from None
    except RecursionError:
        raise InputError("is nested too deeply") from None
    except ValueError:
        raise InputError(_TOO_MANY_DIGITS) from None
    except MemoryError:
        raise InputError("is too large to read in the memory available") from None


def _explained(text: str, message: str) -> Fault:
    if conflict := _CONFLICT.search(text):
        cause = "has merge-conflict markers (<<<<<<<, =======, >>>>>>>): resolve the conflict first"
        return Fault(cause, line=line_at(text, conflict.start()))
    place = _PLACE.search(message)
    lines = text.split("\n")
    line = int(place[1]) if place and place[1] else len(lines)
    shown = lines[line - 1].strip()
    cause = _PLACE.sub("", message).replace("Cannot overwrite a value", "A key is given twice")
    hint = next((f"; {hint}" for pattern, hint in _HINTS if pattern.search(shown)), "")
    quote = f" in `{shown[:60]}`" if shown else ""
    return Fault(f"is not valid TOML: {cause[0].lower()}{cause[1:]}{quote}{hint}", line=line)
