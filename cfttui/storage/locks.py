"""Advisory locks, which the system lets go when their process dies. Where there are none, nothing is locked."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path


def _lock(descriptor: int, wait: bool) -> bool:
    """False if another holds it."""
    from filelock import lock_descriptor  # most runs lock nothing, and should not wait for this

    try:
        return lock_descriptor(descriptor, blocking=wait, poll_interval=0.005)
    except OSError:  # a network drive without locks
        return True


def try_lock(path: Path) -> int:
    """A descriptor that holds the lock until it is closed. BlockingIOError if another holds it."""
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o600)
    if not _lock(descriptor, wait=False):
        os.close(descriptor)
        raise BlockingIOError(errno.EAGAIN, "it is locked")
    return descriptor


@contextmanager
def folder_locked(folder: Path) -> Iterator[None]:
    """The lock is on the folder itself, so it leaves no file there, and holds between users."""
    with ExitStack() as held:
        with suppress(OSError):
            if sys.platform == "win32":  # a folder cannot be locked there, so all of one user's saves take turns
                from tempfile import gettempdir

                descriptor = os.open(Path(gettempdir(), "cfttui-saving.lock"), os.O_RDWR | os.O_CREAT)
            else:
                descriptor = os.open(folder, os.O_RDONLY)
            held.callback(os.close, descriptor)
            _lock(descriptor, wait=True)
        yield
