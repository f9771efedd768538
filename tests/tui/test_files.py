import os
import sys
from contextlib import nullcontext

from cfttui.workspace.recovery import orphans
from tests.support import table, write_project


def replace_in(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


async def test_with_no_argument_it_offers_projects_examples_and_a_new_one(start, tmp_path):
    async with start(None) as user:
        assert all(text in user.screen for text in ("Here     job.toml", "Example  eurocode", "Start a project"))
        await user.press(*"eurocode", "enter")
        await user.sees("Riverside car park (not saved yet)")
        await user.press("s", "f", *"start a", "enter", *"mine", "enter")
        await user.sees("mine (not saved yet)")
        await user.press("w", *"copy", "enter")
    assert {path.name for path in tmp_path.iterdir()} == {"job.toml", "eurocode.toml", "copy.toml"}


async def test_quitting_with_unsaved_work_asks(start):
    async with start() as user:
        await user.press("d", "q", "escape", "ctrl+c")
        assert "Unsaved changes" in user.screen
        await user.press("s")
    assert "P1" not in user.saved and orphans() == []


async def test_even_a_form_that_is_not_valid_yet_is_recovered(start):
    async with start() as user:
        await user.press("d", "n", *"typed")
        await user.go_to("loads")
        await user.press("right", *"12;")
    async with start() as user:
        await user.sees("Recover")
        await user.press("enter")
        await user.go_to("loads")
        await user.press(*"500", "ctrl+s")
        assert list(user.columns)[:2] == ["P2", "typed"]
        assert (user.columns["typed"].loads[0].N_kN, user.columns["typed"].loads[0].Mx_kNm) == (500, (12, 12))


async def test_a_changed_catalogue_makes_results_stale(start, tmp_path):
    catalog = tmp_path / "mine.csv"
    catalog.write_text("section\nCHS 323.8x12.5\nCHS 355.6x8\n")
    async with start(write_project(tmp_path, table(catalog="mine.csv"))) as user:
        await user.press("o")
        await user.sees("exact best")
        catalog.write_text("section\nCHS 323.8x12.5\n")
        await user.sees("stale")


async def test_a_change_on_disk_is_reloaded_when_there_are_no_edits(start, project):
    async with start() as user:
        replace_in(project, '"P1"', '"pulled"')
        await user.sees("Reloaded")
        assert "pulled" in user.columns and not user.app.main_screen.workspace.file.modified


async def test_a_change_on_disk_is_shown_and_merged_when_there_are_edits(start, project):
    async with start() as user:
        await user.press("d")
        replace_in(project, "N_kN = 1750", "N_kN = 1800")
        await user.press("s")
        await user.sees("changed on disk")
        assert '+  { name = "Gravity", N_kN = 1800' in user.screen and "P1" in user.saved
        await user.press("m", "s")
        await user.sees("Saved")
        assert "P1" not in user.saved and user.saved["P2"]["loads"][0]["N_kN"] == 1800


async def test_taking_their_version_can_be_undone(start, project):
    async with start() as user:
        await user.press("d")
        replace_in(project, "N_kN = 3100", "N_kN = 3200")
        await user.sees("changed on both sides")
        await user.press("t")
        assert user.columns["P1"].loads[0].N_kN == 3200
        await user.press("u")
        assert "P1" not in user.columns


async def test_conflict_markers_are_named_and_the_last_good_version_stays(start, project):
    async with start() as user:
        replace_in(project, "count = 8", "<<<<<<< HEAD\ncount = 8\n=======\ncount = 9\n>>>>>>> main")
        await user.sees("merge-conflict")
        await user.press("escape")
        assert len(user.columns) == 6 and "DIFFERS ON DISK" in user.screen
        project.unlink()
        await user.sees("GONE FROM DISK")


async def test_a_read_only_file_gives_a_message_and_keeps_the_edits(start, project):
    project.chmod(0o444)
    async with start() as user:
        await user.press("d", "s")
        assert "read-only" in user.screen
        await user.press("w", *"other", "enter")
        assert "P1" in user.saved and '"P1"' not in project.with_name("other.toml").read_text(encoding="utf-8")


async def test_the_editor_gets_the_file_and_its_changes_come_back(start, project, monkeypatch, tmp_path):
    script = tmp_path / "my editor.py"
    script.write_text(
        "import sys, pathlib; p = pathlib.Path(sys.argv[1]); p.write_bytes(p.read_bytes().replace(b'\"P1', b'\"Q1'))"
    )
    monkeypatch.setitem(os.environ, "VISUAL", f"{sys.executable} '{script}'")
    async with start() as user:
        monkeypatch.setattr(user.app, "suspend", nullcontext)
        await user.press("E")
        await user.sees("Q1")
