import csv
import math
import shutil
from itertools import combinations

import pytest

from cfttui.model.prices import Prices, Rates
from tests.search.enumeration import best_by_product, passing, tube_designs
from tests.support import DATA, FILLED_CODES, ROOT, cases, check, column, read, table, write_project

CLASSES = range(20, 55, 5)


@pytest.fixture
def few(tmp_path):
    shutil.copy(DATA / "few-tubes.csv", tmp_path)
    return {"catalog": "few-tubes.csv"}


def test_the_dissertations_eighteen_runs_are_one_command(cli):
    arguments = ["--catalog", "br,eu", "--method", "sqp,exact", "--bars", "all", "--jobs", "1", "--json"]
    project = ROOT / "projects/dissertation.toml"
    rows = cli("compare", project, "--column", "Square", "--code", ",".join(FILLED_CODES), *arguments).json["rows"]
    assert len(rows) == 18 and all(row["status"] == "pass" for row in rows)
    assert all(bool(row["bars"]) == (row["search_bars"] == "required") for row in rows)
    costs = {(row["code"], row["catalog"], row["search_bars"]): row["cost"] for row in rows}
    best = {case["id"]: case["best_cost"] for case in cases("filled-tubes", "optimum")}
    assert costs["NBR8800:2008", "eu", "none"] == pytest.approx(best["ex3-8800-eu"], rel=0.002)
    assert costs["NBR16239:2013", "br", "none"] == pytest.approx(best["ex3-16239-br"], rel=0.002)


def test_a_whole_project_is_compared_by_its_totals(cli, tmp_path):
    path = write_project(tmp_path, table(count=3), table(name="P2", length_m=6))
    rows = cli("compare", path, "--shape", "all", "--json").json["rows"]
    assert [row["shape"] for row in rows] == ["CHS", "SHS", "RHS"]
    only = write_project(
        tmp_path, table(count=3), table(name="P2", length_m=6), defaults={"search": {"shapes": ["SHS"]}}
    )
    assert rows[1]["cost"] == pytest.approx(cli("optimize", only, "--json").json["total_cost"])
    assert "Above best" in cli("compare", path, "--shape", "all").out


@pytest.mark.parametrize(
    ("key", "values", "changes"),
    [
        ("length_m", "3;7,5", [{"length_m": 3}, {"length_m": 7.5}]),
        ("length_ft", "10", [{"length_m": 3.048}]),
        ("t_mm", "8, 10", [{"section": "CHS 323.8x8"}, {"section": "CHS 323.8x10"}]),
        ("N_kN", "500", [{"loads": [{"N_kN": 500, "Mx_kNm": 100}]}]),
        ("load_factor", "2", [{"loads": [{"N_kN": 4000, "Mx_kNm": 200}]}]),
        ("partial_factors.steel", "1.5", [{"partial_factors": {"steel": 1.5}}]),
    ],
)
def test_each_point_of_a_sweep_is_the_check_of_that_column(cli, tmp_path, key, values, changes):
    rows = cli("sweep", write_project(tmp_path, table()), "--vary", key, "--values", values, "--json").json["rows"]
    expected = [check(**change) for change in changes]
    assert [row["N_Rd_kN"] for row in rows] == pytest.approx([result.values["N_Rd_kN"] for result in expected])
    assert [row["utilization"] or math.inf for row in rows] == pytest.approx(
        [result.utilization for result in expected]
    )


def test_a_sweep_of_the_optimum_holds_what_it_varies_and_writes_csv(cli, tmp_path):
    path = write_project(tmp_path, table())
    ran = cli(
        "sweep", path, "--vary", "fck_MPa", "--from", 20, "--to", 40, "--steps", 3, "--measure", "cost", "-o", "s.csv"
    )
    rows = list(csv.DictReader((tmp_path / "s.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["fck (MPa)"] for row in rows] == ["20", "30", "40"] and "cost against fck_MPa" in ran.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--vary", "lenght_m", "--values", "1"], "did you mean length_m"),
        (["--values", "3000"], "length_m: must be a number"),
        (["--from", "two", "--to", "3"], "--from"),
        ([], "both ends"),
    ],
)
def test_a_bad_sweep_is_refused(cli, tmp_path, arguments, message):
    ran = cli("sweep", write_project(tmp_path, table()), *arguments)
    assert ran.status == 2 and message in ran.err


def test_the_front_is_what_no_design_beats_in_both(cli, tmp_path):
    path = write_project(tmp_path, table(), prices={"steel_per_kg": 0.1})
    rates = Rates(Prices(steel_per_kg=0.1))
    every = [(r.cost, r.carbon) for r in passing(column(), tube_designs(column(), CLASSES), rates)]
    expected = sorted({p for p in every if not any(q[0] <= p[0] and q[1] <= p[1] and q != p for q in every)})
    rows = cli("front", path, "--json").json["rows"]
    assert len(expected) > 2 and [row["cost"] for row in rows] == pytest.approx([cost for cost, _ in expected])


def test_the_front_of_a_concrete_column_in_shear_starts_at_its_optimum(cli, tmp_path):
    keys = {"name": "P1", "type": "concrete", "code": "NBR6118:2014", "length_m": 3}
    path = write_project(tmp_path, keys | {"loads": [{"N_kN": 1000, "Mx_kNm": [50, -30]}]})
    (cheapest,) = cli("optimize", path, "--json").json["columns"]
    assert cli("front", path, "--json").json["rows"][0]["cost"] == pytest.approx(cheapest["cost"])


def test_a_limit_on_sections_equals_trying_every_subset(cli, tmp_path, few):
    forces = (300, 700, 1100, 1900, 2500, 4200)
    tables = [
        table(name=f"P{n}", count=n, loads=[{"N_kN": N, "Mx_kNm": N / 40}], **few) for n, N in enumerate(forces, 1)
    ]
    costs_by_column = []
    for member in map(read, tables):
        best = best_by_product(passing(member, tube_designs(member, CLASSES), Rates()))
        costs_by_column.append({result.column.section.product: result.cost * member.count for result in best})

    def least(most):
        subsets = combinations({product for costs in costs_by_column for product in costs}, most)
        return min(
            sum(min(costs.get(product, math.inf) for product in subset) for costs in costs_by_column)
            for subset in subsets
        )

    path = write_project(tmp_path, *tables)
    found = cli("optimize", path, "--max-sections", 3, "--apply", "--json").json
    assert [step["total_cost"] for step in found["sections_curve"][:3]] == pytest.approx([least(k) for k in (1, 2, 3)])
    checked = cli("check", path, "--json")
    assert checked.status == 0 and checked.json["total_cost"] == pytest.approx(least(3))
    assert len({entry["section"] for entry in checked.json["columns"]}) == 3


def test_too_few_sections_say_how_many_are_needed(cli, tmp_path):
    path = write_project(tmp_path, table(search={"shapes": ["CHS"]}), table(name="P2", search={"shapes": ["SHS"]}))
    ran = cli("optimize", path, "--max-sections", 1)
    assert ran.status == 1 and "at least 2 are needed" in ran.out


def test_the_bill_adds_up_by_hand(cli, tmp_path):
    bars = {"count": 6, "diameter_mm": 20}
    path = write_project(
        tmp_path, table(count=3, bars=bars), table(name="P2", length_m=2), table(name="P3", section=None)
    )
    ran = cli("bill", path, "--json")
    steel, rebar, concrete, total = ran.json["rows"]
    assert (steel["length_m"], steel["mass_kg"]) == pytest.approx((14, 14 * math.pi * 311.3 * 12.5 * 7850e-6))
    assert (rebar["length_m"], rebar["mass_kg"]) == pytest.approx((72, 72 * math.pi * 100 * 7850e-6))
    assert concrete["volume_m3"] == pytest.approx((14 * 298.8**2 / 4 - 72 * 100) * math.pi / 1e6)
    assert total["cost"] == pytest.approx(cli("check", path, "--json").json["total_cost"])
    assert ran.status == 1 and "P3" in ran.json["notes"][0]


def test_from_a_force_table_to_a_checked_project(cli, tmp_path):
    cli("new", "tower.toml", "--example", "tower")
    assert len(cli("import", "tower-forces.csv", "--into", "tower.toml", "--json").json["unchanged"]) == 24
    refused = cli("import", "tower-forces.csv", "--into", "new.toml", "--code", "nbr 8800:2008", "--fy-MPa", 350)
    assert refused.status == 2 and "--length-m" in refused.err and not (tmp_path / "new.toml").exists()
    cli(
        "import",
        "tower-forces.csv",
        "--into",
        "new.toml",
        "--code",
        "nbr 8800:2008",
        "--fy-MPa",
        350,
        "--length-m",
        "4,2",
    )
    assert [cli(*arguments, "new.toml").status for arguments in (["check"], ["optimize", "--apply"], ["check"])] == [
        1,
        0,
        0,
    ]


def test_types_are_compared_in_cost_carbon_and_floor_area(cli, tmp_path):
    rows = cli("compare", write_project(tmp_path, table()), "--type", "filled,encased,steel", "--json").json["rows"]
    assert [(row["type"], row["code"], row["status"]) for row in rows] == [
        (name, "NBR8800:2008", "pass") for name in ("filled", "encased", "steel")
    ]
    assert all(row["cost"] and row["carbon_kgCO2e"] and 0.03 < row["floor_area_m2"] < 0.3 for row in rows)


@pytest.mark.parametrize("curves", ["interaction", "buckling", "mu"])
def test_codes_share_one_plot(cli, curves):
    codes = ["NBR14323:1999", "EN1994-1-1:2004", "AISC360-05"]
    arguments = ["--column", "NBR 14323", "--curves", curves, "--code", ",".join(codes), "--json"]
    series = cli("compare", ROOT / "projects/campos.toml", *arguments).json["chart"]["series"]
    assert [each["label"].partition(",")[0] for each in series][:3] == codes
    assert all(len(each["x"]) > 10 for each in series[:3])


def test_capacity_against_length_for_a_family_braced_and_unbraced(cli, tmp_path):
    path = write_project(tmp_path, table(type="steel", section=None, fck_MPa=None, fy_MPa=345, Lz_m=0))
    rows = cli("sweep", path, "--section", "W150x2*", "--braced", "y", "--values", "2.8;6", "--json").json["rows"]
    published = {(case["section"], case["Ly_over_L"]): case["N_Rd_kN"][::16] for case in cases("steel", "curve")}
    for bracing, share in (("unbraced", 1), ("braced about y", 0.5)):
        ours = [row["N_Rd_kN"] for row in rows if row["curve"] == f"W150x22.5, {bracing}"]
        assert ours == pytest.approx(published["W150x22.5", share], rel=1e-4)
    assert len(rows) == 3 * 2 * 2
