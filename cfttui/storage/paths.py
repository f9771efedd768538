"""Paths that keep their meaning when the current folder changes, or goes."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from cfttui.model.errors import Fault, InputError
from cfttui.storage.text import os_fault


def fixed(path: Path) -> Path:
    """Absolute, and not by way of a `..` from a folder that may go. A link keeps its own name."""
    try:
        path.stat()
    except ValueError:
        raise InputError(Fault("is not a possible file name", file=repr(str(path)))) from None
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


@contextmanager
def called(name: Path, path: Path) -> Iterator[None]:
    """Faults in the file at this path get the name that the user gave it."""
    try:
        yield
    except InputError as error:
        faults = (replace(fault, file=str(name)) if fault.file == str(path) else fault for fault in error.faults)
        raise type(error)(*faults) from None
