"""The real program on a real pseudo-terminal."""

import os
import re
import signal
import sys
import time
from pathlib import Path

import pytest

from tests.support import table, write_project

pexpect = pytest.importorskip("pexpect")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@pytest.fixture
def launch(tmp_path):
    path = write_project(tmp_path, table(search={"method": "ip"}), table(name="Pé [2]"))
    children = []

    def launched(*arguments, **environment):
        environment = {**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **environment}
        environment = {name: value for name, value in environment.items() if value is not None}
        command = ["-m", "cfttui", str(path), *arguments]
        children.append(pexpect.spawn(sys.executable, command, env=environment, dimensions=(24, 80), timeout=60))
        children[-1].expect("Optimize")
        return children[-1]

    launched.path = path
    yield launched
    for child in children:
        child.close(force=True)


def session(leader):
    """The live processes that were started from one."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, session_id = stat.read_text().rpartition(")")[2].split()[:4]
        except (OSError, ValueError):
            continue
        found += [stat.parent.name] * (int(session_id) == leader and state != "Z")
    return found


def output_until_quiet(child):
    output = b""
    while child.expect([pexpect.TIMEOUT, b"(?s).+"], timeout=1.5):
        output += child.after
    return output


@pytest.mark.parametrize("ending", ["hang-up", signal.SIGKILL, signal.SIGTERM])
def test_after_a_dropped_link_or_a_kill_nothing_is_left_or_lost(launch, ending):
    before = launch.path.read_bytes()
    child = launch()
    child.send("o")
    child.expect("running")
    child.send("rlatest\r")
    child.expect("Renamed")
    assert len(session(child.pid)) > 1
    if ending == "hang-up":
        child.ptyproc.fileobj.close()
    else:
        os.kill(child.pid, ending)
    deadline = time.monotonic() + 30
    while session(child.pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert session(child.pid) == [] and launch.path.read_bytes() == before

    child = launch()
    child.expect("Recover")
    child.send("rs")
    child.expect("Saved")
    assert b"latest" in launch.path.read_bytes()


def test_a_stray_byte_does_no_harm_and_an_idle_app_writes_nothing(launch):
    child = launch()
    child.send(b"\xb2e")
    child.expect("Cancel")
    output_until_quiet(child)
    assert output_until_quiet(child) == b"" and child.isalive()


def test_ctrl_c_in_the_editor_is_the_editors_alone(launch, tmp_path):
    editor = tmp_path / "editor.py"
    editor.write_text(
        "import pathlib, signal, sys\n"
        "signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])\n"
        "print('editing', flush=True)\n"
        "signal.sigwait([signal.SIGINT])\n"
        "path = pathlib.Path(sys.argv[1])\n"
        "path.write_bytes(path.read_bytes().replace(b'P1', b'Q1'))\n"
    )
    child = launch(VISUAL=f"{sys.executable} {editor}")
    child.send("E")
    child.expect("editing")
    child.sendintr()
    child.expect("Reloaded")
    child.send("e")
    child.expect("Cancel")
    assert child.isalive()


@pytest.mark.parametrize(
    ("arguments", "environment"),
    [(["--ascii"], {}), ([], {"PYTHONIOENCODING": "latin-1"}), ([], {"LC_ALL": None, "LC_CTYPE": None, "LANG": "C"})],
)
def test_ascii_is_all_that_is_written(launch, arguments, environment):
    child = launch(*arguments, **environment)
    output = child.before
    for key, shown in (("2", "limit"), ("4", "EIe"), ("5", "diameter"), ("e", "Cancel")):
        child.send(key)
        child.expect(shown)
        output += child.before
    assert output.isascii() and b"\\u" not in output


def test_no_color_leaves_the_terminals_own_colours(launch):
    child = launch(NO_COLOR="1")
    assert not re.search(rb"\x1b\[(\d+;)*([349][0-8]|10[0-7])[;m]", child.before + output_until_quiet(child))
