import errno
import os
import shutil
from pathlib import Path

import pytest

import cfttui
from cfttui.model.errors import InputError
from cfttui.storage.project_file import ChangedOnDisk
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import orphans
from tests.support import table, write_project


@pytest.fixture
def path(tmp_path):
    return write_project(tmp_path, table())


def with_edit(path, **keys):
    project = cfttui.load(path)
    cfttui.edit(project, "P1", **(keys or {"fck_MPa": 45}))
    return project


def test_saving_keeps_permissions_and_links(path, tmp_path):
    path.chmod(0o640)
    link = tmp_path / "link.toml"
    link.symlink_to(path)
    cfttui.save(with_edit(link))
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640
    assert cfttui.load(path).columns[0].fck_MPa == 45


def test_a_full_disk_leaves_the_file_whole_and_the_edit_in_hand(path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before, project = path.read_bytes(), with_edit(path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        cfttui.save(project)
    assert path.read_bytes() == before and list(path.parent.iterdir()) == [path] and project.modified


def test_a_read_only_file_is_not_replaced(path):
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        cfttui.save(with_edit(path))


def test_a_second_writer_never_overwrites_the_first(path):
    first, second = with_edit(path), with_edit(path, length_m=5)
    cfttui.save(first)
    with pytest.raises(ChangedOnDisk):
        cfttui.save(second)
    assert cfttui.load(path).columns == first.columns


def test_saving_as_never_overwrites(path, tmp_path):
    other = write_project(tmp_path, table(name="other"), name="other.toml")
    with pytest.raises(InputError, match="already exists"):
        cfttui.save(with_edit(path), other)


def test_a_bad_edit_is_refused_and_changes_nothing(path):
    project = cfttui.load(path)
    with pytest.raises(InputError, match="length_m"):
        cfttui.edit(project, "P1", length_m=3000)
    assert not project.modified


def test_edits_are_offered_for_recovery_only_once_their_owner_has_gone(path):
    workspace = Workspace(cfttui.load(path))
    workspace.change(with_edit(path).document, "edit")
    assert orphans(path) == []
    workspace.recovery.release()
    (orphan,) = orphans(path)
    assert not orphan.file.is_relative_to(path.parent)

    later = Workspace(cfttui.load(path))
    later.recover(orphan)
    later.save()
    assert cfttui.load(path).columns[0].fck_MPa == 45 and orphans() == []


def test_recovered_edits_do_not_overwrite_a_file_that_has_moved_on(path):
    workspace = Workspace(cfttui.load(path))
    workspace.change(with_edit(path).document, "edit")
    workspace.recovery.release()
    cfttui.save(with_edit(path, length_m=5))
    later = Workspace(cfttui.load(path))
    later.recover(orphans(path)[0])
    with pytest.raises(ChangedOnDisk):
        later.save()


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b'{"format": 1}', b"\xff\xfe"])
def test_a_damaged_recovery_file_is_passed_over(path, content):
    Workspace(cfttui.load(path)).recovery.file.write_bytes(content)
    assert orphans() == []


def test_paths_are_fixed_when_a_project_opens(tmp_path, monkeypatch):
    (tmp_path / "plots").mkdir()
    for name in ("mine.csv", "other.csv"):
        (tmp_path / name).write_text("section\nCHS 323.8x12.5\n")
    path = write_project(tmp_path, table(catalog="mine.csv"))
    monkeypatch.chdir(tmp_path)
    project = cfttui.load("job.toml")
    monkeypatch.chdir("plots")
    cfttui.edit(project, "P1", catalog="other.csv")
    cfttui.save(project)
    assert project.path == path and "other.csv" in path.read_text() and not list(Path().iterdir())


@pytest.mark.parametrize("name", ["../job.toml", "link.toml", "{}"])
def test_a_project_is_saved_under_any_name_of_its_own_file(path, tmp_path, monkeypatch, name):
    (tmp_path / "plots").mkdir()
    (tmp_path / "plots" / "link.toml").symlink_to(path)
    monkeypatch.chdir(tmp_path)
    project = with_edit("job.toml")
    monkeypatch.chdir("plots")
    cfttui.save(project, name.format(path))
    assert cfttui.load(path).columns[0].fck_MPa == 45 and project.path == path


def test_a_project_outlives_the_folder_that_it_was_opened_from(path, tmp_path, monkeypatch):
    (tmp_path / "plots").mkdir()
    monkeypatch.chdir(tmp_path / "plots")
    project = with_edit("../job.toml")
    (tmp_path / "plots").rmdir()
    cfttui.save(project)
    assert cfttui.load(path).columns[0].fck_MPa == 45


def test_a_catalogue_changed_just_after_it_was_read_is_read_again(tmp_path):
    catalog = tmp_path / "mine.csv"
    catalog.write_text("section\nCHS 323.8x12.5\n")
    project = cfttui.load(write_project(tmp_path, table(catalog="mine.csv")))
    catalog.write_text("section\nCHS 323.8x12.5\nCHS 273x8\n")
    workspace = Workspace(project)
    assert [workspace.refresh_catalogs() for _ in range(2)] == [True, False]
    assert len(project.columns[0].products.rows) == 2


def test_edits_are_still_kept_after_the_state_folder_is_cleared_out(path):
    workspace = Workspace(cfttui.load(path))
    workspace.change(with_edit(path).document, "edit")
    shutil.rmtree(workspace.recovery.file.parent)
    workspace.undo()
    workspace.redo()
    workspace.recovery.release()
    assert len(orphans(path)) == 1
