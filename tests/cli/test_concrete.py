import tomllib

import pytest

import cfttui


@pytest.fixture
def project(cli, tmp_path):
    cli("new", "p.toml", "--example", "concrete")
    return tmp_path / "p.toml"


def test_beams_and_frames_are_in_the_same_json_and_bill(cli, project):
    found = cli("check", project, "--json").json
    entries = [entry for kind in ("columns", "beams", "frames") for entry in found[kind]]
    assert [entry["status"] for entry in entries] == ["pass"] * 6
    total = sum(entry["cost"] for entry in entries)
    assert (found["total_cost"], cli("bill", project, "--json").json["rows"][-1]["cost"]) == pytest.approx(
        (total, total)
    )
    weight = 4 * 5 * (35 + 25 * 0.55 * 0.2) + 8 * 3 * 25 * 0.4 * 0.2
    assert sum(row["Ry_kN"] for row in found["frames"][0]["analysis"]["reactions"]) == pytest.approx(weight)


def test_applied_designs_pass_after_reloading_and_are_not_searched_again(cli, project, monkeypatch):
    names = ["--column", "V2", "--column", "Porch", "--column", "P2"]
    found = cli("optimize", project, *names, "--apply", "--jobs", 1, "--json").json
    assert (
        "# Any other, by its nodes" in project.read_text() and "parts" in tomllib.loads(project.read_text())["frame"][1]
    )
    checked = cli("check", project, *names, "--json")
    assert (checked.status, checked.json["total_cost"]) == (0, pytest.approx(found["total_cost"]))
    monkeypatch.setattr("cfttui.members.kind.Job.run", None)
    assert cli("optimize", project, *names, "--jobs", 1, "--json").json["frames"] == found["frames"]


@pytest.mark.parametrize("name", ["r.html", "r.pdf", "r.md", "r.xlsx"])
def test_reports(cli, project, name):
    assert cli("report", project, "--column", "V1", "--column", "Porch", "-o", name, "--lang", "pt").status == 0
    assert name[-2:] != "md" or "Pórtico Porch" in project.with_name(name).read_text()


def test_an_experiment_flags_the_runs_that_fail(cli, project):
    found = cli("experiment", project, "--column", "P1", "--json").json
    assert {row["status"] for row in found["rows"]} == {"pass", "fail"} and "FAIL" in found["notes"][0]
    deep, shallow = (
        sum(row["cost"] for row in found["rows"] if row["h_mm"] == pick(row["h_mm"] for row in found["rows"])) / 4
        for pick in (max, min)
    )
    assert next(row["effect"] for row in found["effects"] if row["factor"] == "h_mm") == pytest.approx(deep - shallow)
    assert len(cli("experiment", project, "--column", "Porch", "--about", "present", "--json").json["rows"]) == 16


@pytest.mark.parametrize(("example", "runs"), [("dissertation", 8), ("steel", 8), ("campos", 8)])
def test_an_experiment_serves_other_types(cli, tmp_path, example, runs):
    cli("new", "p.toml", "--example", example)
    name = cfttui.load(tmp_path / "p.toml").columns[0].name
    assert len(cli("experiment", "p.toml", "--column", name, "--about", "present", "--json").json["rows"]) == runs


def test_sweeps_of_cost(cli, project):
    for name, *arguments in (
        ("V2", "--vary", "span_m", "--values", "3;5"),
        ("P1", "--vary", "N_kN", "--values", "500;3000"),
    ):
        found = cli("sweep", project, "--column", name, *arguments, "--measure", "shares", "--jobs", 1, "--json").json
        assert found["rows"][0]["cost"] < found["rows"][1]["cost"]
        assert sum(series["y"][0] for series in found["chart"]["series"]) == pytest.approx(100)


def test_a_beam_s_sweep_has_the_warnings_that_a_column_s_has(cli, project):
    found = cli("sweep", project, "--column", "V2", "--vary", "span_m", "--values", "3;30", "--jobs", 1, "--json").json
    assert [row["status"] for row in found["rows"]] == ["pass", "infeasible"]
    assert "No design passes" in found["rows"][1]["warnings"][0]
    assert found["rows"][0]["concrete_cost"] > 0


def test_concrete_joins_the_comparison_of_types(cli):
    cli("new", "p.toml", "--example", "dissertation")
    found = cli("compare", "p.toml", "--column", "Square", "--type", "filled,concrete", "--jobs", 1, "--json").json
    assert [(row["type"], row["status"]) for row in found["rows"]] == [("filled", "pass"), ("concrete", "pass")]
    assert "mix years" in found["notes"][0]


def test_a_fault_in_a_frame_names_its_line(cli, project):
    project.write_text(project.read_text().replace('end = "E"', 'end = "F"'))
    line = 1 + next(n for n, text in enumerate(project.read_text().splitlines()) if 'end = "F"' in text)
    ran = cli("check", project)
    assert ran.status == 2 and f"line {line}," in ran.err and 'frame "Porch"' in ran.err and 'no node "F"' in ran.err


def test_a_comparison_never_takes_a_price_in_reais_for_euros(cli, tmp_path):
    cli("new", "p.toml", "--example", "eurocode")
    (tmp_path / "p.toml").write_bytes((tmp_path / "p.toml").read_bytes().replace(b"formwork_per_m2", b"# formwork"))
    ran = cli("compare", "p.toml", "--type", "encased")
    assert ran.status == 2 and "formwork_per_m2: is missing" in ran.err
