"""Reaching a file: by a path that keeps its meaning when the current folder changes, and with a cause if it fails."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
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
    with os_faults(path, "reach"), suppress(FileNotFoundError):
        path.stat()
        return True
    return False


def read_bytes(path: Path) -> bytes:
    try:
        with os_faults(path, "read"), path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except ValueError:
        raise _impossible_name(path) from None
    if len(data) > MOST_BYTES:
        raise InputError(Fault(f"is larger than the limit of {MOST_BYTES // 10**6} MB", file=str(path)))
    return data


@contextmanager
def os_faults(path: Path, doing: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot {doing} it: {error.strerror or error}").in_file(path) from None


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


def stamp_of(path: Path) -> tuple[int, ...]:
    """It changes when the file is touched, and is empty if there is none."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def path_from(folder: Path, path: Path) -> str:
    """As a project file names it."""
    with suppress(ValueError):  # on another drive
        return Path(os.path.relpath(fixed(path), folder)).as_posix()
    return fixed(path).as_posix()
