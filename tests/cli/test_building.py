import csv
import math
import shutil
import tomllib
from pathlib import Path

import openpyxl
import pytest

import cfttui
from tests.support import ROOT, table, write_project

NEW = ("--code", "NBR8800:2008", "--fy-MPa", 350)
HEIGHTS = ("--height", "Story1=4.2", "--height", "*=3.2")


@pytest.fixture
def tower(cli):
    cli("new", "tower.toml", "--example", "tower")
    return Path("tower.toml")


@pytest.fixture
def forces(cli):
    return Path(shutil.copy(ROOT / "projects/tower-forces.csv", "forces.csv"))


def saved(path="job.toml"):
    return tomllib.loads(Path(path).read_text(encoding="utf-8"))


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_optimize_gives_a_bound_and_a_design_that_check_passes(cli, tower):
    found = cli("optimize", tower, "--apply", "--json").json
    building = found["building"]
    assert building["unconstrained_cost"] < building["lower_bound"] == pytest.approx(found["total_cost"])
    checked = cli("check", tower, "--json")
    assert checked.status == 0 and checked.json["total_cost"] == pytest.approx(found["total_cost"])
    assert checked.json["building"] == {key: building[key] for key in checked.json["building"]}
    assert {check["id"] for check in building["checks"]} == {"splice", "lift", "storey_concrete", "max_sections"}
    assert len(building["sections"]) == 4 and [len(mark["lifts"]) for mark in building["marks"]] == [2] * len(
        building["marks"]
    )
    marks = {line: mark["name"] for mark in building["marks"] for line in mark["lines"]}
    assert all(c["mark"] == marks[c["line"]] and c["name"] == f"{c['storey']}/{c['line']}" for c in found["columns"])


def test_a_solution_is_kept_and_an_altered_one_is_searched_again(cli, tower, monkeypatch):
    first, results = cli("optimize", tower, "--json").json, Path("tower.results.toml")
    kept = results.read_bytes()
    with monkeypatch.context() as patch:
        patch.delattr("cfttui.building.search.BuildingJob.run")
        assert cli("optimize", tower, "--json").json == first
    edit(results, "CHS 168.3x6.4", "CHS 168.3x8")
    again = cli("optimize", tower, "--json")
    assert "has been altered" in again.err and again.json == first and results.read_bytes() == kept


def test_too_many_sections_fail_the_building_though_every_column_passes(cli, tower):
    cli("optimize", tower, "--apply")
    edit(tower, "max_sections = 4", "max_sections = 3")
    for command in (["check"], ["check", "--column", "Story1/C1"], ["schedule"], ["report", "-o", "r.md"], ["bill"]):
        assert cli(command[0], tower, *command[1:]).status == 1
    assert "has 4 different sections, and the most is 3" in cli("check", tower).out
    assert "The building FAILS" in Path("r.md").read_text(encoding="utf-8")


def test_the_flag_for_sections_becomes_the_buildings_rule(cli, tower):
    found = cli("optimize", tower, "--max-sections", 2, "--apply", "--json").json
    assert saved(tower)["building"]["max_sections"] == len(found["building"]["sections"]) == 2
    assert found["sections_curve"][1]["sections"] == "; ".join(found["building"]["sections"])


def test_nothing_is_applied_when_nothing_passes(cli, tower):
    edit(tower, "N_kN = 896.8", "N_kN = 89680")
    text, ran = tower.read_text(encoding="utf-8"), cli("optimize", tower, "--apply")
    assert ran.status == 1 and "Story1/C1: No design passes" in ran.out and tower.read_text(encoding="utf-8") == text
    found = cli("optimize", tower, "--json").json
    assert found["building"]["status"] == "infeasible" and {column["section"] for column in found["columns"]} == {None}


def test_the_schedule_is_written_in_every_format_and_joins_the_report(cli, tower):
    edit(tower, 'line = "C4"', 'line = "=C4<b>"')
    cli("optimize", tower, "--apply")
    for name in ("s.csv", "s.xlsx", "s.html", "s.md", "s.pdf"):
        assert cli("schedule", tower, "-o", name, "--lang", "pt" if name == "s.md" else "en").status == 0
    heading, top, *_, ground = csv.reader(Path("s.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (heading[0], top[0], ground[:2]) == ("Storey", "Story6", ["Story1", "4.2"]) and "M1 ×4" in heading
    assert "=C4&lt;b&gt;" in Path("s.html").read_text(encoding="utf-8") and "emenda" in Path("s.md").read_text(
        encoding="utf-8"
    )
    cli("report", tower, "-o", "r.xlsx")
    cli("report", tower, "-o", "r.md")
    book = openpyxl.load_workbook("r.xlsx")
    assert book.sheetnames == ["Schedule", "Quantities", "Building", "Marks", "Pieces"]
    pieces = list(book["Pieces"].values)[1:]
    assert sum(row[5] * row[6] for row in pieces) == pytest.approx(16 * (4.2 + 5 * 3.2))
    assert "## Column schedule" in Path("r.md").read_text(encoding="utf-8")


def test_cost_falls_with_more_sections_and_labour_makes_fewer_splices_pay(cli, tower):
    def costs(*flags):
        return [row["total_cost"] for row in cli("tradeoff", tower, *flags, "--json").json["rows"]]

    by_sections = costs("--most", 4)
    assert by_sections == sorted(by_sections, reverse=True) and len(by_sections) == 5
    assert by_sections[3] == pytest.approx(cli("optimize", tower, "--json").json["total_cost"])
    free = costs("--vary", "splices", "--most", 3)
    edit(tower, "[defaults]", "[prices]\nlabour_per_piece = 1000\n\n[defaults]")
    priced = costs("--vary", "splices", "--most", 3)
    assert free[0] < free[2] and [b - a for a, b in zip(free, priced, strict=True)] == pytest.approx([96e3, 48e3, 32e3])


def test_export_gives_stiffnesses_by_the_code(cli, tmp_path):
    columns = [table(name=code, code=code, Ec_MPa=30000) for code in ("NBR8800:2008", "EN1994-1-1:2004")]
    concrete = {"type": "concrete", "code": "NBR6118:2014", "section": "RECT 600x300", "fy_MPa": None, "fck_MPa": 25}
    columns.append(table(name="RC", **concrete, bars={"along_b": 3, "along_h": 4, "diameter_mm": 20}))
    ran = cli("export", write_project(tmp_path, *columns), "-o", "model.csv", "--json")
    nbr, en, rc = ran.json["rows"]
    Ac, Ic = math.pi * 0.2988**2 / 4, math.pi * 0.2988**4 / 64
    Aa, Ia = math.pi * 0.3238**2 / 4 - Ac, math.pi * 0.3238**4 / 64 - Ic
    assert (nbr["EA_kN"], nbr["EIx_kNm2"]) == pytest.approx((200e6 * Aa + 30e6 * Ac, 200e6 * Ia + 0.6 * 30e6 * Ic))
    assert nbr["weight_kN_m"] == pytest.approx(9.807e-3 * (7850 * Aa + 2400 * Ac), rel=2e-3)
    assert 0.9 * 210e6 * Ia < en["EIy_second_order_kNm2"] <= 0.9 * (210e6 * Ia + 0.5 * 30e6 * Ic) * (1 + 1e-9)
    assert (rc["EIx_kNm2"], rc["EIy_second_order_kNm2"]) == pytest.approx((24.15e6 * 0.0054, 0.88 * 24.15e6 * 0.00135))
    assert "Stiffer columns draw other forces" in ran.json["notes"][-1]
    assert len(Path("model.csv").read_text(encoding="utf-8-sig").splitlines()) == 4


def test_an_import_makes_a_building(cli, forces):
    assert "--height STOREY=METRES" in cli("import", forces, "--into", "job.toml", "--building", *NEW).err
    assert "matches none of the storeys" in cli("import", forces, "--into", "job.toml", "--height", "L1=4", *NEW).err
    assert "less than the last station" in cli("import", forces, "--into", "job.toml", "--height", "*=2", *NEW).err
    assert cli("import", forces, "--into", "job.toml", "--building", *HEIGHTS, *NEW).status == 0
    assert [tuple(row.values()) for row in saved()["building"]["storeys"]] == [
        (f"Story{n}", 3.2 if n > 1 else 4.2) for n in range(1, 7)
    ]
    assert saved()["column"][5].keys() == {"name", "line", "storey", "loads"}


def test_without_a_building_heights_are_the_columns_lengths(cli, forces):
    cli("import", forces, "--into", "job.toml", *HEIGHTS, *NEW)
    assert "building" not in saved() and [column["length_m"] for column in saved()["column"]] == [4.2] * 4 + [3.2] * 20


def test_an_existing_project_becomes_a_building_in_one_step_and_keeps_its_lengths(cli, forces):
    cli("import", forces, "--into", "job.toml", *HEIGHTS, *NEW)
    edit(Path("job.toml"), 'name = "Story2/C1"\nlength_m = 3.2', 'name = "Story2/C1"\nlength_m = 6.4')
    before = [row["length_m"] for row in cli("export", "job.toml", "--json").json["rows"]]
    assert cli("building", "job.toml", "--splices", "every 2", "--max-sections", 3).status == 0
    assert saved()["building"]["splices"] == ["Story3", "Story5"]
    assert [row["length_m"] for row in cli("export", "job.toml", "--json").json["rows"]] == before
    assert [column["name"] for column in saved()["column"] if "length_m" in column] == ["Story2/C1"]
    assert cli("import", "--again", "--into", "job.toml", "--json").json["refreshed"] == []
    assert '--splices: "Story9" is not among' in cli("building", "job.toml", "--splices", "Story9").err


def test_a_changed_table_warns_and_importing_again_says_what_now_fails(cli, tower):
    cli("optimize", tower, "--apply")
    forces = Path("tower-forces.csv")
    forces.write_bytes(forces.read_bytes().replace(b"\n", b"\r\n"))
    assert not any(column["warnings"] for column in cli("check", tower, "--json").json["columns"])
    edit(forces, "-1120.0", "-4120")
    edit(forces, "Story6,C4", "Story7,C4")

    def warnings(name):
        return " ".join(cli("check", tower, "--column", name, "--json").json["columns"][0]["warnings"])

    assert "has changed since" in warnings("Story1/C1") and "no longer has this column" in warnings("Story6/C4")
    assert "--height" in cli("import", "--again", "--into", tower).err
    again = cli("import", "--again", "--into", tower, "--height", "Story7=3", "--json").json
    told = [again[key] for key in ("added", "refreshed", "failing", "gone")]
    assert told == [["Story7/C4"], ["Story5/C4"], ["Story5/C4"], ["Story6/C4"]]
    assert not warnings("Story1/C1") and "no longer has this column" in warnings("Story6/C4")
    assert saved(tower)["building"]["storeys"][-1] == {"name": "Story7", "height_m": 3}
    forces.unlink()
    assert "cannot be read" in warnings("Story1/C1")


def test_each_import_is_remembered_with_its_own_options(cli, forces):
    Path("sub").mkdir()
    into = ("--into", "sub/job.toml")
    cli("import", forces, *into, "--members", "Story1/*", "--length-m", 4.2, "--cases", "1.4G+1.5Q", *NEW)
    cli("import", forces, *into, "--members", "Story2/*", "--length-m", 3.2)
    text, (first, second) = Path("sub/job.toml").read_text(encoding="utf-8"), saved("sub/job.toml")["import"]
    assert first["table"] == "../forces.csv" and "cases" in first["options"] and "cases" not in second["options"]
    assert len(cli("import", "--again", *into, "--json").json["unchanged"]) == 8
    assert Path("sub/job.toml").read_text(encoding="utf-8") == text
    shutil.copy(forces, "revised.csv")
    cli("import", "revised.csv", *into, "--length-m", 3.2)
    assert [each["table"] for each in saved("sub/job.toml")["import"]] == ["../revised.csv"]
    assert "is a force table of this project" in cli("export", "sub/job.toml", "-o", "revised.csv").err
    assert cli("import", forces, "--again", *into).status == cli("import", *into).status == 2


def own_table(path, *rows, heading="name,N_kN"):
    Path(path).write_text("\n".join([heading, *rows]), encoding="utf-8")
    return path


def lengths(cli):
    return {row["name"]: row["length_m"] for row in cli("export", "job.toml", "--json").json["rows"]}


def test_importing_again_keeps_a_height_that_was_edited(cli):
    cli("import", own_table("t.csv", "L1/C1,900", "L2/C1,400"), "--into", "job.toml", "--height", "*=3", *NEW)
    cli("building", "job.toml")
    edit(Path("job.toml"), 'name = "L1", height_m = 3', 'name = "L1", height_m = 6')
    own_table("t.csv", "L1/C1,900", "L2/C1,400", "L3/C1,100")
    assert "matches none" in cli("import", "--again", "--into", "job.toml", "--height", "L9=4").err
    cli("import", "--again", "--into", "job.toml", "--height", "*=4")
    assert lengths(cli) == {"L1/C1": 6, "L2/C1": 3, "L3/C1": 4}


def test_importing_again_never_brings_back_older_loads(cli):
    cli("import", own_table("old.csv", "P1,500", "P2,500"), "--into", "job.toml", "--length-m", 3, *NEW)
    cli("import", own_table("new.csv", "P1,3000", "P3,100"), "--into", "job.toml", "--length-m", 3)
    edit(Path("job.toml"), 'table = "old.csv"', 'table = "old.csv"  # from the first model')
    own_table("new.csv", "P3,100")
    own_table("old.csv", "P1,500", "P2,600")
    assert cli("import", "--again", "--into", "job.toml", "--json").json["gone"] == ["P1"]
    assert [column["loads"][0]["N_kN"] for column in saved()["column"]] == [3000, 600, 100]
    assert 'table = "old.csv"  # from the first model' in Path("job.toml").read_text(encoding="utf-8")


def test_an_import_tells_each_length_that_it_changes_or_infers(cli, tmp_path):
    defaults = {"code": "NBR8800:2008", "fy_MPa": 350, "length_m": 6}
    write_project(tmp_path, {"name": "Atrium", "storey": "L1", "loads": [{"N_kN": 100}]}, defaults=defaults)
    forces = own_table("t.csv", "L1/C1,900,3", "l1/c2,900,", "L2/C2,100,3", heading="name,N_kN,length_m")
    assert "most columns of the storey: l1/c2 3 m" in cli("import", forces, "--into", "job.toml", "--building").out
    assert lengths(cli) == {"Atrium": 6, "L1/C1": 3, "l1/c2": 3, "L2/C2": 3}
    assert {column.get("line") for column in saved()["column"]} == {None, "C1", "c2"}
    told = cli("import", own_table("u.csv", "L1/C1,900"), "--into", "job.toml", "--height", "L1=7").out
    assert "l1/c2 from 3 to 7 m" in told and "--height was not used" in told


def test_stale_loads_are_told_wherever_a_verdict_is(cli, tower):
    cli("optimize", tower, "--apply")
    edit(Path("tower-forces.csv"), "-1120.0", "-4120")
    for command in (["schedule"], ["schedule", "-o", "s.md"], ["export"], ["export", "-o", "e.csv"]):
        assert "has changed since" in " ".join(cli(command[0], tower, *command[1:]).out.split())
    assert "has changed since" in Path("s.md").read_text(encoding="utf-8")
    Path("sub").mkdir()
    cfttui.save(cfttui.load(tower), "sub/job.toml")
    assert "has changed since" in cfttui.check(cfttui.load("sub/job.toml"))[0].warnings[0]


def test_a_building_that_is_not_sized_or_has_no_lines_is_no_crash(cli, tower, tmp_path):
    assert cli("schedule", tower, "-o", "s.pdf").status == 1
    path = write_project(tmp_path, table(), building={"storeys": [{"name": "L1"}]})
    assert cli("schedule", path, "-o", "s.xlsx").status == 2 and cli("report", path, "-o", "r.xlsx").status == 0


def test_a_later_import_keeps_its_share_of_a_column_that_an_earlier_one_has_too(cli):
    heading = "name,load,N_kN,length_m"
    first = own_table("first.csv", "P1,U,500,3", "P1,G,100,", "P2,U,500,3", "P2,G,100,", heading=heading)
    cli("import", first, "--into", "job.toml", "--cases", "U", "--actions", "G=permanent", *NEW)
    cli("import", own_table("later.csv", "P1,U,900,6", "P2,U,900,6", heading=heading), "--into", "job.toml")
    own_table("later.csv", "P1,U,900,6", heading=heading)
    for _ in range(2):
        assert cli("import", "--again", "--into", "job.toml", "--json").json["gone"] == ["P2"]
        assert [(each["length_m"], each["loads"][0]["N_kN"]) for each in saved()["column"]] == [(6, 900)] * 2
