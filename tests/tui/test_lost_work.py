"""Keys that land in the wrong place, folders that go, and a system that says no."""

import errno
import os
import shutil
import threading

import pytest

import cfttui
from cfttui.importing import preview
from cfttui.jobs import spawning
from cfttui.storage.results_file import ResultsFile
from cfttui.tui.commands import ALL
from cfttui.tui.forms.form import Request
from cfttui.tui.helpers import saving
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import orphans
from cfttui.workspace.results import Results
from tests.support import table, write_project

LIST_KEYS = [command.key for command in ALL if len(command.key) == 1]
HOSTILE = "a\x1b]0;title\x07\x9b2J\u202eb"


def replace_in(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def refusing(number):
    def refuse(*_, **__):
        raise OSError(number, os.strerror(number))

    return refuse


async def clash(user):
    """P1 is deleted here, and changed there. Gives what is on disk."""
    await user.press("d")
    replace_in(user.path, "N_kN = 3100", "N_kN = 3200")
    await user.sees("changed on both sides")
    return user.path.read_bytes()


@pytest.mark.parametrize("keys", ["o", "oo", "oy", "os", "oas", "o\n", "o\n\n", "oy\n", "O", "m", "t", "w\n"])
async def test_keys_meant_for_the_list_never_overwrite_their_version(start, project, keys):
    async with start() as user:
        theirs = await clash(user)
        await user.press(*("enter" if key == "\n" else key for key in keys))
        assert project.read_bytes() == theirs


async def test_overwriting_takes_a_word_and_can_be_undone(start, project):
    async with start() as user:
        theirs = await clash(user)
        await user.press("o", "escape", "o", *"overwrite", "enter")
        await user.sees("Saved")
        assert "P1" not in user.saved
        await user.press("u", "s")
        await user.sees("Saved")
        assert project.read_bytes() == theirs


@pytest.mark.parametrize(("answer", "undos"), [("t", 1), ("m", 2)])
async def test_an_answer_does_not_let_a_save_and_a_quit_go_on(start, project, answer, undos):
    async with start() as user:
        theirs = await clash(user)
        await user.press("escape", "q", "s")
        await user.sees("changed on both sides")
        await user.press(answer)
        assert user.app.screen is user.app.main_screen and project.read_bytes() == theirs
        await user.press(*"u" * undos)
        assert ("P1" in user.columns) == (answer == "m")


async def test_no_single_key_discards_recovered_edits(start, project):
    async with start() as user:
        await user.press("d")
    async with start() as user:
        await user.sees("Recover")
        await user.press(*(key for key in LIST_KEYS if key not in "drq?"), "d", *LIST_KEYS, "enter")
        assert len(orphans(project)) == 1
        await user.press("escape", "d", *"discard", "enter")
        assert orphans() == [] and "P1" in user.columns


async def test_an_import_waits_for_an_open_form(start, tmp_path, monkeypatch):
    (tmp_path / "forces.csv").write_text("name,N_kN\nP1,900\n")
    may_go_on, has_read, preview_of = threading.Event(), threading.Event(), preview.preview_of

    def slowly(*arguments):
        may_go_on.wait(60)
        preview = preview_of(*arguments)
        has_read.set()
        return preview

    monkeypatch.setattr(preview, "preview_of", slowly)
    async with start() as user:
        await user.press("i", *"forces.csv", "enter", "r", *"mine")
        may_go_on.set()
        await user.until(has_read.is_set)
        await user.press("enter")
        assert "mine" in user.columns
        await user.sees("what importing will do")


async def test_a_folder_that_goes_and_comes_back(start, tmp_path, monkeypatch):
    """As when git checks out a branch without it."""
    folder = tmp_path / "job"
    folder.mkdir()
    text = write_project(folder, table()).read_bytes()
    monkeypatch.chdir(folder)
    async with start(folder / "job.toml") as user:
        shutil.rmtree(folder)
        await user.sees("GONE FROM DISK")
        await user.press("r", *"kept", "enter", "s")
        await user.sees("your edits are kept")
        assert b"kept" in user.app.main_screen.workspace.recovery.file.read_bytes()

        folder.mkdir()
        user.path.write_bytes(text)
        await user.press("escape")
        await user.until(lambda: "GONE" not in user.screen)
        await user.press("s", "o")
        await user.sees("exact best")
        await user.press("R", "enter")
        await user.sees("Wrote job.html")
        await user.press("w", *"copy", "enter", "f")
        await user.sees("Here     copy.toml")
    assert list(user.saved) == ["kept"]
    assert {"job.html", "job.results.toml", "copy.toml"} <= {path.name for path in folder.iterdir()}


@pytest.mark.parametrize("last", ["second", "P1"])
async def test_a_change_made_while_another_is_being_read_is_not_missed(start, project, monkeypatch, last):
    read, has_read, may_go_on, looks = Workspace.disk_version, threading.Event(), threading.Event(), []

    def slowly(workspace):
        if version := read(workspace):
            has_read.set()
            may_go_on.wait(60)
        return version

    monkeypatch.setattr(Workspace, "disk_version", slowly)
    async with start() as user:
        replace_in(project, '"P1"', '"first"')
        await user.until(has_read.is_set)
        replace_in(project, '"first"', f'"{last}"')
        user.app.main_screen.set_interval(1, lambda: looks.append(1))
        await user.until(lambda: len(looks) > 1)
        may_go_on.set()
        await user.sees("Reloaded")
        await user.until(lambda: last in user.columns)


@pytest.mark.parametrize("keys", [("R",), ("w",), ("f", *"start a", "enter"), ("B", "w")], ids=str)
@pytest.mark.parametrize(("name", "cause"), [("loop/x.csv", "symbolic links"), ("x" * 300 + ".csv", "too long")])
async def test_a_path_that_cannot_be_reached_is_a_message(start, tmp_path, keys, name, cause):
    (tmp_path / "loop").symlink_to("loop")
    async with start(size=(160, 45)) as user:
        await user.press(*keys)
        await user.paste(name)
        await user.press("enter")
        await user.sees(cause if keys != ("w",) else "cannot write it")


async def test_a_report_never_replaces_a_project(start, tmp_path):
    other = write_project(tmp_path, table(), name="job.html")
    before = other.read_bytes()
    async with start() as user:
        await user.press("R", "enter")
        assert "is a project" in user.screen and other.read_bytes() == before


@pytest.mark.parametrize(
    ("owner", "name", "keys"),
    [
        (Workspace, "undo", ["u"]),
        (Workspace, "change", ["r", "x", "enter"]),
        (Workspace, "protect", ["e", "x"]),
        (Request, "result", ["R", "ctrl+s"]),
        (Workspace, "touched_on_disk", []),
        (saving, "save_results", ["o"]),
        (Results, "record", ["o"]),
    ],
    ids=["action", "prompt", "handler", "binding", "watch", "timer", "background"],
)
async def test_an_error_of_the_system_is_a_message_and_the_app_goes_on(start, monkeypatch, owner, name, keys):
    async with start() as user:
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, refusing(errno.EIO))
            await user.press(*keys)
            await user.sees("Input/output error")
        while user.app.screen is not user.app.main_screen:
            await user.press("d" if "Leave the form?" in user.screen else "escape")
        await user.press("d", "s")
        await user.sees("Saved")
        assert "P1" not in user.saved


async def test_a_process_that_cannot_start_is_a_message(start, monkeypatch):
    async with start() as user:
        with monkeypatch.context() as patch:
            patch.setattr(spawning, "start", refusing(errno.EAGAIN))
            await user.press("o")
            await user.sees("no process could be started")
        await user.press("o")
        await user.sees("exact best")


async def test_a_result_is_saved_while_other_searches_go_on(start, tmp_path):
    endless = {"method": "ga", "population": 5000, "generations": 5000}
    path = write_project(tmp_path, table(), table(name="P2", search=endless))
    async with start(path) as user:
        await user.press("O")
        await user.sees("searching 1/2")
        assert list(ResultsFile(path).entries) == [("result", "P1", "exact")]


async def test_an_altered_result_is_stale_and_is_searched_again(start, tmp_path):
    path = write_project(tmp_path, table())
    async with start(path) as user:
        await user.press("o")
        await user.searches_end()
    file = ResultsFile(path).path
    sound = file.read_text()
    file.write_text(sound.replace(next(line for line in sound.splitlines() if "section" in line), ""))
    async with start(path) as user:
        await user.sees("has been altered")
        assert "stale" in user.screen
        await user.press("o")
        await user.searches_end()
    assert file.read_text() == sound


async def test_no_control_character_reaches_the_screen(start, tmp_path):
    column = table(name=HOSTILE, group=HOSTILE, loads=[{"name": HOSTILE, "N_kN": 900}])
    path = write_project(tmp_path, column, name="job\x1b[2J.toml")
    async with start(path, size=(160, 45)) as user:
        for key in "rewRB/":
            await user.press(key)
            await user.paste("" if key == "e" else HOSTILE)
            assert user.screen.replace("\n", "").isprintable(), key
            await user.press("escape")
        await user.press("r", "enter")
        assert not user.app.main_screen.workspace.file.modified
    assert cfttui.load(path).columns[0].name == HOSTILE


async def test_characters_that_the_pdf_lacks_are_announced(start, tmp_path):
    async with start(write_project(tmp_path, table(name="柱1"))) as user:
        await user.press("R", *"job.pdf", "enter")
        await user.sees("font lacks")
