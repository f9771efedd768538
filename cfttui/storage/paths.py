"""Reaching a file: by a path that keeps its meaning when the current folder changes, and with a cause if it fails."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from cfttui.model.errors import Fault, InputError

MOST_BYTES = 50_000_000


def fixed(path: Path) -> Path:
    """Absolute, and not by way of a `..` from a folder that may go. A link keeps its own name."""
    try:
        path.stat()
    except ValueError:
        raise _impossible_name(path) from None
    except OSError:  # whoever uses it will say why
        pass
    try:
        path = path.absolute()
    except OSError:
        raise InputError(Fault("cannot be found: the current folder no longer exists", file=str(path))) from None
    return real(path.parent) / path.name if ".." in path.parent.parts else path


def real(path: Path) -> Path:
    """With its links followed. Unlike `Path.resolve`, it leaves a loop of them to whoever opens the file."""
    return Path(os.path.realpath(path))


def exists(path: Path) -> bool:
    """InputError where that cannot be told, as in a folder that may not be entered."""
    try:
        path.stat()
    except FileNotFoundError:
        return False
    except OSError as error:
        raise os_fault(path, "reach", error) from None
    return True


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise os_fault(path, "read", error) from None
    except ValueError:
        raise _impossible_name(path) from None
    if len(data) > MOST_BYTES:
        raise InputError(Fault(f"is larger than the limit of {MOST_BYTES // 10**6} MB", file=str(path)))
    return data


def os_fault(path: Path, doing: str, error: OSError) -> InputError:
    return InputError(Fault(f"cannot {doing} it: {error.strerror or error}", file=str(path)))


def _impossible_name(path: Path) -> InputError:
    return InputError(Fault("is not a possible file name", file=repr(str(path))))


@contextmanager
def called(name: Path, path: Path) -> Iterator[None]:
    """Faults in the file at this path get the name that the user gave it."""
    try:
        yield
    except InputError as error:
        faults = (replace(fault, file=str(name)) if fault.file == str(path) else fault for fault in error.faults)
        raise type(error)(*faults) from None
