"""The options that leave rules out of a concrete column, and the published optima that need them."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import cfttui
from cfttui.members.column.check import check_column, check_designs
from cfttui.members.column.optimize import is_accepted, search, verify
from cfttui.model.bars import Bars
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.prices import Prices, Rates
from cfttui.model.shapes import rect
from tests.codes.concrete_source import CONCRETE, RATES, SOURCE, design
from tests.support import ratios, read, write_project

NO_MINIMUM, AREA_ONLY = {"minimum_moment": False}, {"bar_model": "area-only"}
SIMPLIFIED = {**CONCRETE, "length_m": 1, "exposure": "I", "section_model": "two-layers", **NO_MINIMUM, **AREA_ONLY}
SOURCE_RATES = Rates(Prices(rebar_per_kg=2.73, concrete_per_m3=((20, 228.39),), formwork_per_m2=31.58))
OPTIMA = [case for case in SOURCE["column_section_optimum"] if "best_cost_BRL_m" in case["recomputed"]]
COLUMN = {**CONCRETE, **design(40, 25, 30, (6, 16)), "loads": [{"N_kN": 900, "Mx_kNm": 40}]}
SMALL = {"h_mm": [200, 400], "b_mm": [200, 300], "step_mm": 100, "fck_MPa": [35, 40]}


def checked(**keys):
    return check_column(read({**COLUMN, **keys}), RATES)


def failing(**keys):
    return [check.id for check in checked(**keys).checks if not check.ok]


def best(column, rates=RATES, method="exact"):
    return verify(column, search([column], rates, method), rates)


def test_the_source_has_fourteen_optima():
    assert len(OPTIMA) == 14


@pytest.mark.parametrize("case", OPTIMA, ids=lambda case: case["id"])
def test_published_section_optima(case):
    given, expected = case["inputs"], case["recomputed"]
    load = {"N_kN": given["Nd_kN"], "Mx_kNm": given["Md_kNm"], "My_kNm": given["Md_kNm"]}
    bounds = {"b_mm": [140, 10 * given["B_max_cm"]], "h_mm": [140, 10 * given["H_max_cm"]]}
    column = read({**SIMPLIFIED, "cover_mm": 10 * given["d_prime_cm"], "loads": [load], "search": bounds})
    found = best(column, SOURCE_RATES)
    assert found.result.status == "pass"
    assert sorted(found.design.sizes[:2]) == [10 * expected["best_B_cm"], 10 * expected["best_H_cm"]]
    assert found.result.cost == pytest.approx(expected["best_cost_BRL_m"], abs=0.01)
    assert found.result.cost <= case["printed"]["cost_BRL_m"] + 0.01


def test_only_leaving_out_the_minimum_moment_passes_a_column_that_it_fails():
    loads = [{"N_kN": 2150}]
    assert failing(loads=loads) == failing(loads=loads, **AREA_ONLY) == ["minimum_moment"]
    assert failing(loads=loads, **NO_MINIMUM) == []
    assert ratios(checked(**NO_MINIMUM)) == {k: v for k, v in ratios(checked()).items() if k != "minimum_moment"}


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        (design(60, 25, 30, (4, 16)), "bar_spacing"),
        (design(40, 25, 30, (24, 10)), "bar_gap"),
        (design(40, 25, 30, (10, 8)), "bar_diameter"),
        ({"exposure": "III"}, "cover"),
    ],
)
def test_only_an_area_passes_a_column_that_fails_in_detailing(keys, check):
    assert failing(**keys) == failing(**keys, **NO_MINIMUM) == [check]
    assert failing(**keys, **AREA_ONLY) == []


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        (design(40, 25, 30, (4, 10)), "bar_area_min"),
        (design(40, 25, 30, (10, 25)), "bar_area_max"),
        ({"bars": "none"}, "bar_area_min"),
        ({"fck_MPa": 20}, "fck_min"),
        (design(110, 20, 30, (10, 16)), "aspect"),
        ({"length_m": 6.6, "loads": [{"N_kN": 10}]}, "slenderness"),
        ({"loads": [{"N_kN": 900, "Mx_kNm": 200}]}, "interaction"),
        ({"loads": [{"N_kN": 2400}]}, "axial"),
    ],
)
def test_the_other_rules_remain(keys, check):
    assert check in failing(**keys, **NO_MINIMUM, **AREA_ONLY)


def test_an_area_has_no_stirrups_to_cost_or_to_take_shear():
    stirrups = {"diameter_mm": 10, "spacing_mm": 100}
    result = checked(**AREA_ONLY, stirrups=stirrups, loads=[{"N_kN": 900, "Vy_kN": 80}])
    Vc = 0.6 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.4 * 250 * (400 - 30)
    assert ratios(result)["shear"] == pytest.approx(80e3 / Vc)
    assert result.costs.stirrups == result.costs.ties == 0 and "stirrup_mm" not in result.values
    assert "stirrups has no effect beside bar_model." in result.warnings


@pytest.mark.parametrize("objective", ["cost", "carbon", "steel"])
@pytest.mark.parametrize(
    "keys",
    [
        {"loads": [{"N_kN": 1500, "Mx_kNm": 60, "My_kNm": 20}, {"N_kN": -200, "Mx_kNm": 20}]},
        {"loads": [{"N_kN": 100, "Mx_kNm": 170}], "section_model": "two-layers", **NO_MINIMUM},
        {"loads": [{"N_kN": 600, "Mx_kNm": [90, -90], "Vy_kN": 95}], "section_model": "two-layers"},
    ],
)
def test_no_area_that_passes_is_better_than_the_optimum(keys, objective):
    column = read(
        {**CONCRETE, **AREA_ONLY, **keys, "search": SMALL | {"objective": objective, "max_utilization": 0.95}}
    )
    cages = [Bars(along_b=2, along_h=2, diameter_mm=size) for size in np.arange(6, 40, 0.5).tolist()]
    every = [Design(rect(h, b), *rest) for h, b, *rest in product((200, 300, 400), (200, 300), (35, 40), cages)]
    least = min(r.measure(objective) for r in check_designs(column, every, RATES, advised=False) if is_accepted(r))
    found = best(column)
    assert 0.9 * least < found.result.measure(objective) <= least
    thinner = replace(found.design.bars, diameter_mm=found.design.bars.diameter_mm - 0.001)
    assert not is_accepted(check_designs(column, [replace(found.design, bars=thinner)], RATES, advised=False)[0])


def test_cages_are_still_searched_exactly_without_the_minimum_moment():
    bounds = SMALL | {"bar_diameters_mm": [12.5]}
    column = read({**CONCRETE, **NO_MINIMUM, "loads": [{"N_kN": 1650}], "search": bounds})
    cages = [Bars(along_b=b, along_h=h, diameter_mm=12.5) for b, h in product(range(2, 7), range(2, 10))]
    every = [Design(rect(h, b), *rest) for h, b, *rest in product((200, 300, 400), (200, 300), (35, 40), cages)]
    least = min(r.cost for r in check_designs(column, every, RATES, advised=False) if is_accepted(r))
    assert best(column).result.cost == pytest.approx(least)
    assert best(column.with_value("minimum_moment", True)).result.cost > least


def test_an_area_too_great_for_four_bars_is_written_as_more():
    held = {"section": "RECT 1000x1000", "fck_MPa": 20, "search": {"keep": ["section", "fck"]}}
    found = best(read({**SIMPLIFIED, **held, "loads": [{"N_kN": 25_000}]}))
    assert found.design.bars.total == 16 and ratios(found.result)["axial"] == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(("load", "check"), [({"N_kN": 9000}, "axial"), ({"N_kN": 90, "Vy_kN": 200}, "shear")])
def test_where_no_area_will_do_the_obstacle_is_named(load, check):
    found = best(read({**SIMPLIFIED, "loads": [load], "search": SMALL}))
    assert found.design is None and found.result.governing.id == check


@pytest.mark.parametrize("method", ["ga", "sqp", "ip"])
def test_other_methods_find_a_passing_design(method):
    bounds = {"h_mm": [300, 500], "b_mm": [300, 500], "population": 20, "generations": 5}
    column = read({**SIMPLIFIED, "loads": [{"N_kN": 2000, "Mx_kNm": [20, 10]}], "search": bounds})
    found = best(column, SOURCE_RATES, method).result
    assert found.status == "pass" and 0.95 < found.cost / best(column, SOURCE_RATES).result.cost < 1.1


def test_a_group_shares_the_area_that_its_worst_member_needs():
    light, heavy = (read({**SIMPLIFIED, "loads": [{"N_kN": N}], "search": SMALL}) for N in (900, 2500))
    assert search([light, heavy], RATES, "exact").designs[0] == best(heavy).design != best(light).design


def test_a_group_cannot_mix_areas_and_cages(tmp_path):
    path = write_project(tmp_path, COLUMN | {"group": "G"}, COLUMN | AREA_ONLY | {"name": "Q", "group": "G"})
    with pytest.raises(InputError, match="has another bar_model"):
        cfttui.load(path)
