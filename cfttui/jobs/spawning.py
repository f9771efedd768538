"""Starting a worker process that takes nothing from the current folder."""

import os
import signal
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, suppress
from multiprocessing import resource_tracker
from multiprocessing.process import BaseProcess

KEYBOARD_SIGNALS = (signal.SIGINT,) if sys.platform == "win32" else (signal.SIGINT, signal.SIGQUIT)
"""A terminal sends these to every process that was started from it."""


def start(process: BaseProcess) -> None:
    # Textual's stand-in for stderr has no descriptor, which spawning needs.
    with redirect_stderr(sys.__stderr__), _in_standard_library(), _keyboard_held_back():
        process.start()


@contextmanager
def _in_standard_library() -> Iterator[None]:
    """A new Python imports from its current folder first, and needs that folder to exist. This one is safe."""
    with ExitStack() as back:
        if sys.platform == "win32":
            back.callback(os.chdir, os.getcwd())  # noqa: PTH109
        else:
            # A descriptor leads back even to a deleted folder. One that may not be entered was of no use anyway.
            with suppress(PermissionError):
                here = os.open(".", getattr(os, "O_PATH", os.O_RDONLY))
                back.callback(os.close, here)
                back.callback(os.fchdir, here)
        os.chdir(sysconfig.get_path("stdlib"))
        yield


@contextmanager
def _keyboard_held_back() -> Iterator[None]:
    """The worker inherits this, so that Ctrl-C does not end it with a traceback while it starts."""
    with ExitStack() as back:
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # starting it lifts the block
            before = signal.pthread_sigmask(signal.SIG_BLOCK, KEYBOARD_SIGNALS)
            back.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield
