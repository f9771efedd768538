"""What the first release offered and stored. The files beside this one are frozen: add to them, never change them."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

import cfttui
from cfttui.cli.root import run
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.recovery import orphans
from cfttui.workspace.state import state_folder
from tests.compatibility.names import json_paths, offered

FROZEN = Path(__file__).parent / "format-1"


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FROZEN, tmp_path / "job"))
    return cfttui.load("project.toml")


def test_no_public_name_has_gone():
    assert not set((FROZEN / "names.txt").read_text(encoding="utf-8").splitlines()) - set(offered())


@pytest.mark.parametrize(("command", "fields"), json.loads((FROZEN / "json-fields.json").read_bytes()).items())
def test_no_json_field_has_gone(project, capsys, command, fields):
    assert run([*command.split(), "--json"]) in (0, 1)
    assert not set(fields) - json_paths(json.loads(capsys.readouterr().out))


def test_the_project_opens_whole_and_saves_unchanged(project):
    results = {result.name: result for result in cfttui.check(project)}
    assert [name for name, result in results.items() if result.status == "unsized"] == ["unsized", "drawn"]
    assert (len(results), results["beam"].kind, results["filled"].count) == (10, "beam", 3)
    encased = results["encased"].column
    assert (encased.length_m, encased.loads[0].N_kN) == pytest.approx((14 * 0.3048, 900 * 4.44822), rel=1e-5)
    cfttui.save(project, "copy.toml")
    assert Path("copy.toml").read_bytes() == (FROZEN / "project.toml").read_bytes()


def test_the_results_open_whole(project):
    stored, results = tomllib.loads(Path("project.results.toml").read_text(encoding="utf-8")), ResultsFile(project.path)
    assert results.problem is None
    columns, structures = (
        [each.solution for each in results.entries.values() if each.heading == heading]
        for heading in ("result", "structure")
    )
    assert [len(each.designs) for each in columns] == [len(t["designs"]) for t in stored["result"]]
    assert [len(each.designs[0]) for each in structures] == [len(t["parts"]) for t in stored["structure"]]


def test_unsaved_edits_are_recovered():
    state_folder().mkdir(parents=True, exist_ok=True)
    shutil.copy(FROZEN / "edits.recovery", state_folder())
    (orphan,) = orphans()
    assert (orphan.text, dict(orphan.draft.typed)) == ('format = 1\nname = "Edited"\n', {"name": "Half typed"})
