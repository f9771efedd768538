"""Locks exclude, leave nothing behind, die with their process, and are never the reason for an error."""

import errno
import os
import subprocess
import sys
import tempfile
import threading

import filelock
import pytest

from cfttui.storage import atomic
from cfttui.storage.atomic import folder_locked, try_lock

HOLDING = """
import sys
from pathlib import Path
from cfttui.storage.atomic import try_lock

try_lock(Path(sys.argv[1]))
print("held", flush=True)
sys.stdin.read()
"""


def test_a_lock_is_held_until_its_process_dies(tmp_path):
    path = tmp_path / "run.lock"
    with subprocess.Popen(
        [sys.executable, "-c", HOLDING, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        assert other.stdout.readline().strip() == b"held"
        with pytest.raises(BlockingIOError):
            try_lock(path)
        other.kill()
    os.close(try_lock(path))


@pytest.mark.parametrize("platform", sorted({sys.platform, "win32"}))
def test_a_second_writer_waits_and_no_file_is_left_in_the_folder(tmp_path, tmp_path_factory, monkeypatch, platform):
    elsewhere = tmp_path_factory.mktemp("temporary")
    monkeypatch.setattr(atomic, "sys", type("System", (), {"platform": platform}))
    monkeypatch.setattr(tempfile, "tempdir", str(elsewhere))
    entered = threading.Event()

    def write():
        with folder_locked(tmp_path):
            entered.set()

    with folder_locked(tmp_path):
        threading.Thread(target=write, daemon=True).start()
        assert not entered.wait(0.2)
    assert entered.wait(30)
    assert not list(tmp_path.iterdir())


def test_a_drive_without_locks_or_a_missing_folder_is_no_error(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(filelock, "lock_descriptor", refuse)
    with folder_locked(tmp_path), folder_locked(tmp_path / "missing"):
        os.close(try_lock(tmp_path / "run.lock"))


def test_a_lock_that_is_never_let_go_does_not_stop_a_save(tmp_path, monkeypatch):
    monkeypatch.setattr(atomic, "LONGEST_WAIT", 0.05)
    with folder_locked(tmp_path), folder_locked(tmp_path):
        atomic.write_atomically(tmp_path / "job.toml", b"saved")
    assert (tmp_path / "job.toml").read_bytes() == b"saved"
