"""Bad input, with its place and its cause; and what the system refuses, told in the same way."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches

KeyPath = tuple[str | int, ...]

MOST_FAULTS = 200
"""Shown for one file; the rest are counted."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong. Each layer that it passes through adds what it knows of the place."""

    cause: str
    path: KeyPath = ()
    table: str = ""
    line: int | None = None
    file: str = ""

    def under(self, *outer: str | int) -> "Fault":
        return replace(self, path=(*outer, *self.path))

    @property
    def key(self) -> str:
        """The path as people count: `loads[2].N_kN` is in the second load."""
        parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.path)
        return "".join(parts).removeprefix(".")

    def __str__(self) -> str:
        line = f"line {self.line}" if self.line else ""
        place = ", ".join(part for part in (self.file, line, self.table, self.key) if part)
        return f"{place}: {self.cause}" if place else self.cause


class InputError(Exception):
    """Everything that is wrong with an input, in `faults`."""

    def __init__(self, *faults: Fault | str) -> None:
        self.faults = tuple(Fault(fault) if isinstance(fault, str) else fault for fault in faults)
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def in_file(self, file: object) -> "InputError":
        """The same faults, placed in `file` unless they already name one."""
        return InputError(*(fault if fault.file else replace(fault, file=str(file)) for fault in self.faults))


FAILURES = (InputError, OSError, MemoryError, UnicodeError)
"""Each of these ends as a message. Anything else is a fault of the program's own."""


def explained(error: BaseException) -> InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return InputError("there is not enough memory for this: narrow the search, or take fewer columns at a time")
    if isinstance(error, OSError):
        cause = f"the system refused: {error.strerror or error}"
        return InputError(Fault(cause, file=str(error.filename or "")))
    return InputError(f"the system cannot encode this text: {error}")


@contextmanager
def faults_in(file: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.in_file(file) from None


def raise_any(faults: Iterable[Fault]) -> None:
    if found := tuple(faults):
        raise InputError(*found)


def nearest(word: str, known: Iterable[str]) -> str:
    """ "; did you mean X?" for the known word closest to a mistyped one, or nothing."""
    spellings = {name.casefold(): name for name in known}
    folded = word.casefold()
    matches = [name for name in spellings if name.startswith(folded + "_")]
    matches += get_close_matches(folded, spellings, n=1)
    return f"; did you mean {spellings[matches[0]]}?" if matches else ""
