"""Dying in the middle of a save, two writers at once, and the damaged files that may be left."""

import json
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

import cfttui
from cfttui.cli.root import run
from cfttui.model.errors import InputError
from cfttui.storage.atomic import create
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import Draft, orphans
from tests.support import DATA, table, write_project

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and locks")

SIGNALLED_WHILE_SAVING = """
import signal, sys
from pathlib import Path
from cfttui.cli import main

ending, moment, rename = int(sys.argv.pop(1)), sys.argv.pop(1), Path.replace
signal.signal(signal.SIGINT, signal.default_int_handler)

def replace(draft, target):
    if target.name != "job.toml" or moment == "after":
        rename(draft, target)
    if target.name == "job.toml":
        signal.raise_signal(ending)

Path.replace = replace
main()
"""


@pytest.fixture
def path(tmp_path):
    return write_project(tmp_path, table(catalog=str(DATA / "few-tubes.csv")))


@posix
@pytest.mark.parametrize("command", ["optimize", "import"])
@pytest.mark.parametrize(("ending", "moment"), [("SIGKILL", "before"), ("SIGKILL", "after"), ("SIGINT", "before")])
def test_a_command_that_dies_while_saving_leaves_the_old_project_or_the_new(path, command, ending, moment):
    forces = path.with_name("forces.csv")
    forces.write_text("name,N_kN\nP1,900\n")
    arguments = [command, *map(str, [path, "--apply"] if command == "optimize" else [forces, "--into", path])]
    old = path.read_bytes()
    program = [sys.executable, "-c", SIGNALLED_WHILE_SAVING, str(signal.Signals[ending].value), moment]
    died = subprocess.run([*program, *arguments], capture_output=True, check=False)
    left = path.read_bytes()

    assert (died.returncode, died.stderr.strip()) == (130 if ending == "SIGINT" else -signal.SIGKILL, b"")
    assert ending == "SIGKILL" or not list(path.parent.glob(".*.tmp"))
    assert run(arguments) == 0 and path.read_bytes() != old
    assert left == (old if moment == "before" else path.read_bytes())


def succeeding(write, count=8):
    """The numbers of the writers, all at work at once, that were not refused."""

    def attempt(number):
        with suppress(InputError):
            write(number)
            return number

    with ThreadPoolExecutor(count) as pool:
        return [number for number in pool.map(attempt, range(count)) if number is not None]


@posix
def test_of_several_saves_at_once_one_is_made_and_the_rest_are_told(path):
    projects = [cfttui.load(path) for _ in range(8)]
    for number, project in enumerate(projects):
        cfttui.edit(project, "P1", fck_MPa=40 + number)
    (winner,) = succeeding(lambda number: projects[number].save())
    assert cfttui.load(path).columns[0].fck_MPa == 40 + winner


@posix
def test_a_new_file_is_made_by_only_one_of_several(tmp_path):
    (winner,) = succeeding(lambda number: create(tmp_path / "new.toml", bytes([number])))
    assert (tmp_path / "new.toml").read_bytes() == bytes([winner])


def test_a_result_that_has_lost_its_designs_is_searched_again(path):
    run(["optimize", str(path)])
    file = ResultsFile(path).path
    file.write_text(file.read_text().replace("designs =", "desings ="))
    assert ResultsFile(path).problem and run(["optimize", str(path)]) == 0


def test_a_name_too_long_for_a_results_file_still_opens(tmp_path):
    assert Workspace(cfttui.load(write_project(tmp_path, table(), name="a" * 248 + ".toml"))).file.columns


def orphan_with(path, **damage):
    workspace = Workspace(cfttui.load(path))
    workspace.protect(Draft("columns", ["P1"], {"fck_MPa": "4", "loads": [["ULS", "900"]]}))
    workspace.recovery.release()
    file = workspace.recovery.file
    file.write_text(json.dumps(json.loads(file.read_bytes()) | damage))
    (orphan,) = orphans(path)
    return orphan


@pytest.mark.parametrize("damage", [{"columns": 3}, {"typed": []}, {"typed": {"loads": [1]}}, {"form": None}])
def test_a_damaged_form_is_dropped_and_the_edits_are_kept(path, damage):
    assert orphan_with(path, draft={"form": "columns", "columns": ["P1"], "typed": {}} | damage).draft is None


@pytest.mark.parametrize("damage", [{"saved_text": "format = 1", "text": "["}, {"saved_text": "[[column]]"}])
def test_edits_that_cannot_be_recovered_change_nothing(path, damage):
    orphan, workspace = orphan_with(path, **damage), Workspace(cfttui.load(path))
    with pytest.raises(InputError):
        workspace.recover(orphan)
    assert not workspace.file.modified and workspace.file.seen == path.read_bytes()
