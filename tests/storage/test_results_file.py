import tomllib

import pytest
import tomli_w

import cfttui
from cfttui.cli.root import run
from cfttui.members.kind import Job
from cfttui.storage import results_file
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.optimize import optimize_members
from tests.support import DATA, table, write_project


@pytest.fixture
def path(tmp_path):
    return write_project(tmp_path, table(), table(name="P2", length_m=6), table(name="P3", loads=[{"N_kN": 90_000}]))


@pytest.fixture
def searched(monkeypatch):
    names, search = [], Job.run
    monkeypatch.setattr(Job, "run", lambda job, progress: names.append(job.group[0].name) or search(job, progress))
    return names


def optimize(path):
    project, results = cfttui.load(path).project, ResultsFile(path)
    optima = optimize_members(project, project.columns, results)
    results.save([column.name for column in project.columns])
    return optima


def change(path, column, **keys):
    project = cfttui.load(path)
    cfttui.edit(project, column, **keys)
    cfttui.save(project)


def test_the_same_input_gives_the_same_bytes_anywhere(path, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    copy = tmp_path / "elsewhere" / "other.toml"
    copy.write_bytes(path.read_bytes())
    assert optimize(path) == optimize(copy) == optimize(path)
    assert ResultsFile(path).path.read_bytes() == ResultsFile(copy).path.read_bytes()


def test_only_what_changed_is_searched_again(path, searched):
    optimize(path)
    change(path, "P2", kx=2)
    change(path, "P1", name="renamed", count=5, section="SHS 300x10")
    optimize(path)
    assert searched == ["P1", "P2", "P3", "P2"]


@pytest.mark.parametrize(
    "keys",
    [
        {"loads": [{"N_kN": 2000, "Mx_kNm": [100, 99]}]},
        {"fy_MPa": 300},
        {"catalog": "eu"},
        {"moments": "second-order"},
        {"bars": {"count": 6, "diameter_mm": 16}},
        {"search": {"keep": ["t"]}},
        {"search": {"max_utilization": 0.9}},
        {"search": {"objective": "carbon"}},
    ],
    ids=str,
)
def test_any_input_makes_a_result_stale(path, searched, keys):
    optimize(path)
    change(path, "P1", **keys)
    optimize(path)
    assert searched[3:] == ["P1"]


def test_prices_make_every_result_stale(path, searched):
    optimize(path)
    path.write_text(path.read_text() + "\n[prices]\nsteel_per_kg = 9\n")
    optimize(path)
    assert len(searched) == 6


def test_a_tampered_design_is_never_believed(path):
    best = optimize(path)[0].design
    file = ResultsFile(path).path
    file.write_text(file.read_text().replace(str(best.section), "CHS 60.3x3.6"))
    assert optimize(path)[0].design == best


@pytest.mark.parametrize(
    "content", [b"\x00\xff", b"format = 1\nresult = 3", b"format = 'x'", b"<<<<<<< HEAD\n", b"format = 1\n[[result]]"]
)
def test_a_damaged_file_is_set_aside(path, content):
    ResultsFile(path).path.write_bytes(content)
    assert ResultsFile(path).problem and optimize(path)[0].design
    assert ResultsFile(path).problem is None


BEAM = {"span_m": 4, "g_kN_m": 15, "search": {"h_mm": [400, 450], "b_mm": [200, 200]}}
FRAME = {
    "name": "F1",
    "bays_m": [4],
    "storeys_m": [3],
    "g_kN_m": 10,
    "search": {"column_h_mm": [300, 300], "column_b_mm": [200, 200], "h_mm": [400, 400], "b_mm": [200, 200]}
    | {"fck_MPa": [30, 30], "population": 4, "generations": 1},
}


def swap(one, other, *keys):
    for key in keys:
        one[key], other[key] = other[key], one[key]


def made_infeasible(entry, designs):
    entry["status"] = "infeasible"
    del entry[designs]


def unsealed(entry):
    del entry["checksum"], entry["designs"][0]


ALTERATIONS = {
    "best deleted": (lambda e: e["P1"]["designs"].pop(0), ["P1"]),
    "reordered": (lambda e: e["P1"]["designs"].reverse(), ["P1"]),
    "a dearer design": (lambda e: e["P1"]["designs"][0].update(section="CHS 355.6x12.5"), ["P1"]),
    "a cost": (lambda e: e["P2"]["designs"][0].update(cost=1), ["P2"]),
    "unreadable": (lambda e: e["P1"]["designs"][0].update(section=3), ["P1"]),
    "infeasible": (lambda e: made_infeasible(e["P1"], "designs"), ["P1"]),
    "checksum deleted too": (lambda e: unsealed(e["P1"]), ["P1"]),
    "moved": (lambda e: swap(e["P1"], e["P2"], "name", "fingerprint"), ["P1", "P2"]),
    "moved with its checksum": (lambda e: swap(e["P1"], e["P2"], "name", "fingerprint", "checksum"), ["P1", "P2"]),
    "a dearer beam": (lambda e: e["V1"]["parts"][0].update(fck_MPa=40), ["V1"]),
    "an infeasible beam": (lambda e: made_infeasible(e["V1"], "parts"), ["V1"]),
    "beams moved": (lambda e: swap(e["V1"], e["V2"], "name", "fingerprint"), ["V1", "V2"]),
    "a dearer frame": (lambda e: e["F1"]["parts"][0].update(fck_MPa=40), ["F1"]),
    "only laid out anew": (lambda e: None, []),
}


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    beams = [{"name": "V1", **BEAM}, {"name": "V2", **BEAM, "span_m": 3}, {"name": "V3", **BEAM, "span_m": 19}]
    columns = table(), table(name="P2", length_m=6)
    path = write_project(tmp_path_factory.mktemp("sound"), *columns, beam=beams, frame=[FRAME])
    assert run(["optimize", str(path), "--jobs", "1"]) == 1
    return path, ResultsFile(path).path.read_text()


@pytest.mark.parametrize(("alter", "names"), ALTERATIONS.values(), ids=ALTERATIONS)
def test_an_altered_entry_is_searched_again_and_no_other(sound, searched, monkeypatch, alter, names):
    path, text = sound
    content, file = tomllib.loads(text), ResultsFile(path).path
    alter({entry["name"]: entry for entry in content["result"] + content["structure"]})
    file.write_text(tomli_w.dumps(content))
    run(["optimize", str(path), "--jobs", "1"])
    assert searched == names and file.read_text() == text


def test_saving_each_result_does_not_write_the_whole_file_each_time(tmp_path, monkeypatch):
    columns = (table(name=f"P{n}", length_m=2 + n / 10, catalog=str(DATA / "few-tubes.csv")) for n in range(20))
    path, whole = write_project(tmp_path, *columns), []
    for name in ("write_atomically", "parse"):
        work = getattr(results_file, name)
        monkeypatch.setattr(results_file, name, lambda *given, work=work: whole.append(work) or work(*given))
    run(["optimize", str(path), "--jobs", "1"])
    assert len(whole) <= 2 and len(ResultsFile(path).entries) == 20


def test_two_runs_add_to_one_file(path):
    project, runs = cfttui.load(path).project, [ResultsFile(path), ResultsFile(path)]
    names = [column.name for column in project.columns]
    for column, results in zip(project.columns, [*runs, runs[0]], strict=True):
        optimize_members(project, [column], results)
        results.save_new(names)
    assert [key.name for key in ResultsFile(path).entries] == names
    runs[1].save(names)
    assert [key.name for key in ResultsFile(path).entries] == names
