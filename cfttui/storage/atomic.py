"""Writing a file so that, whatever happens, it is the old one or the new one, whole; and one writer at a time.

Locks are advisory, and the system lets them go when their process dies. Where there are none, nothing is locked.
"""

import errno
import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from secrets import token_hex

from cfttui.model.errors import InputError
from cfttui.storage.paths import os_faults, real

LONGEST_WAIT = 10.0
"""Seconds, for a lock. Its holder may be suspended, and some drives say that every lock is held."""


def write_atomically(path: Path, data: bytes, *, private: bool = False, durable: bool = True) -> None:
    """Keeps the file's permissions and owner, and writes through a symbolic link."""
    with os_faults(path, "write"):
        target = real(path)
        _replace(target, data, _writable(target), 0o600 if private else 0o666, durable)


def _writable(target: Path) -> os.stat_result | None:
    """None if there is no such file yet."""
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "it is not an ordinary file")
    # Renaming would replace a read-only file without complaint.
    if not (status.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise OSError(errno.EACCES, "the file is read-only")
    return status


def _replace(target: Path, data: bytes, before: os.stat_result | None, mode: int, durable: bool) -> None:
    draft = target.with_name(f".{target.name[:100]}.{token_hex(4)}.tmp")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if before:
                with suppress(OSError, AttributeError):
                    os.fchown(file.fileno(), before.st_uid if os.geteuid() == 0 else -1, before.st_gid)
                draft.chmod(stat.S_IMODE(before.st_mode))
            file.write(data)
            file.flush()
            if durable:
                os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def append(path: Path, start: bytes, data: bytes) -> bool:
    """Adds all of the data, or none of it, to a file that has this start. Whether it did."""
    with suppress(OSError):
        if _writable(path):
            with path.open("r+b", buffering=0) as file:
                if file.read(len(start)) == start:
                    end = file.seek(0, os.SEEK_END)
                    if file.write(data) == len(data):
                        return True
                    file.truncate(end)  # the disk is full
    return False


def create(path: Path, data: bytes) -> None:
    """Writes a new file, and never overwrites."""
    with os_faults(path, "write"):
        path.parent.mkdir(parents=True, exist_ok=True)
    with folder_locked(path.parent):
        if os.path.lexists(path):
            raise InputError("already exists: choose another name").in_file(path)
        write_atomically(path, data)


def _lock(descriptor: int) -> bool:
    """False if another holds it."""
    from filelock import lock_descriptor  # most runs lock nothing, and should not wait for this

    try:
        return lock_descriptor(descriptor, blocking=False)
    except OSError:  # a network drive without locks
        return True


def try_lock(path: Path) -> int:
    """A descriptor that holds the lock until it is closed. BlockingIOError if another holds it."""
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o600)
    if not _lock(descriptor):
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
            deadline = time.monotonic() + LONGEST_WAIT
            while not _lock(descriptor) and time.monotonic() < deadline:
                time.sleep(0.005)
        yield
