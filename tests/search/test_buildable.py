"""With default keys, what a search returns can be built, and draws no warning on its detailing."""

import random

import pytest

import cfttui
from tests.support import DATA, EN, check, column, optimum, read, table, write_project
from tests.typical import base, every_standard

DETAILING = ("narrow", "odd number", "cover", "aggregate", "an eighth", "stirrups", "apart")
METHODS = ["exact", "ga", "sqp", "ip"]


def inside(design):
    return min(design.section.h, design.section.b) - 2 * design.section.t


def test_light_and_slender_columns():
    project = cfttui.load(DATA / "typed" / "unbuildable-winners.toml")
    light, with_bars, tie, slender = cfttui.optimize(project)
    assert min(inside(each.design) for each in (light, tie, slender)) >= 100 and inside(with_bars.design) >= 160
    assert not light.result.warnings and not with_bars.result.warnings
    assert all(any("KL/r" in warning for warning in each.result.warnings) for each in (tie, slender))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("least", "bars"), [(100, None), (180, None), (100, {"count": 6, "diameter_mm": 10})])
def test_every_method_keeps_the_least_core(method, least, bars):
    search = {"least_core_mm": least, "shapes": ["CHS"], "generations": 15}
    found = optimum(column(loads=[{"N_kN": 60}], length_m=2, bars=bars, search=search), method)
    assert all(
        inside(each.column.design) >= least + 60 * bool(bars) - 1e-6 for each in (found.result, *found.alternatives)
    )
    assert found.result.status == "pass"


def test_the_limits_can_be_lifted():
    keys = {"loads": [{"N_kN": 40}], "length_m": 3}
    assert inside(optimum(column(**keys, search={"least_core_mm": 0})).design) < 60
    # 0.4 % of this core is 1,049 mm²: nine bars of 12.5 mm, or ten where they must be even.
    held = {"section": "CHS 610x16", "search": {"keep": ["section"], "bars": "required", "bar_diameters_mm": [12.5]}}
    counts = [
        optimum(column(**keys, **held | {"search": held["search"] | {"even_bars": even}})).design.bars.count
        for even in (False, True)
    ]
    assert counts == [9, 10]


def test_a_narrow_tube_that_is_given_warns_and_can_be_held():
    narrow = {"section": "SHS 100x5", "loads": [{"N_kN": 100}], "length_m": 2}
    assert check(**narrow).status == "pass" and "too narrow" in check(**narrow).warnings[0]
    assert not check(**narrow, search={"least_core_mm": 90}).warnings
    assert str(optimum(column(**narrow, search={"keep": ["section"]})).design.section) == "SHS 100x5"


def test_bounds_that_leave_only_narrow_tubes_name_the_key():
    found = optimum(column(search={"h_mm": [40, 90], "shapes": ["CHS"]}))
    assert found.result.status == "infeasible" and "least_core_mm" in found.result.warnings[0]


def test_a_group_takes_the_stricter_limits(tmp_path):
    light = {"loads": [{"N_kN": 40}], "group": "G", "code": EN}
    columns = [table(**light, name=str(least), search={"least_core_mm": least}) for least in (0, 150)]
    assert all(inside(each.design) >= 150 for each in cfttui.optimize(cfttui.load(write_project(tmp_path, *columns))))


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_casing_designed_to_aisc_gets_its_cover_and_one_that_is_given_keeps_its_own(units, tmp_path):
    keys = {"type": "encased", "code": "AISC360-22", "catalog": "us", "section": "W10x45", "outline_mm": [610, 610]}
    keys |= {"bars": {"along_b": 3, "along_h": 3, "diameter_mm": 25.4}, "search": {"bar_diameters_mm": [19.05]}}
    project = cfttui.load(write_project(tmp_path, table(**keys), units=units))
    (before,) = cfttui.check(project)
    assert before.column.cover_mm == 30 and "cover" in before.warnings[0]

    (found,) = optima = cfttui.optimize(project)
    cfttui.apply(project, optima)
    (after,) = cfttui.check(project)
    assert after.column.cover_mm == pytest.approx(1.5 * 25.4) and not (found.result.warnings or after.warnings)
    assert after.utilization == pytest.approx(found.result.utilization)


@pytest.mark.parametrize("code", [EN, "AISC360-22", "NBR14323:1999"])
def test_a_deep_casing_gets_bars_on_all_its_faces(code):
    keys = {"type": "encased", "code": code, "section": "W610x125.0", "outline_mm": [900, 410], "cover_mm": 38.1}
    keys |= {"bars": {"along_b": 2, "along_h": 2, "diameter_mm": 25}, "loads": [{"N_kN": 900, "Mx_kNm": 300}]}
    assert any("400 mm apart" in warning for warning in check(**keys).warnings)
    assert optimum(column(**keys, search={"keep": ["section"]})).result.values["bar_spacing_mm"] <= 400


@every_standard
def test_odd_columns_draw_no_warning_on_their_detailing(standard):
    chance = random.Random(standard.edition.name + standard.type)
    search = {"fck_MPa": [30, 30], "h_mm": [0, 500], "bar_diameters_mm": [10, 32]}
    search |= {"bars": "required"} if standard.type in ("filled", "tube-with-core") else {}
    for force in (30, 1500, -300):
        moment = abs(force) * chance.choice([0, 0.05])
        loads = [{"N_kN": force, "Mx_kNm": [moment, -moment / 2]}]
        subject = base(standard, {}) | {"length_m": chance.choice([1, 4]), "loads": loads, "search": search}
        found = optimum(read(subject))
        for result in (found.result, *found.alternatives) if found.design else ():
            assert not [warning for warning in result.warnings if any(word in warning for word in DETAILING)]
            assert not (result.column.bars and result.column.bars.count % 2)
