"""A column's stirrups under NBR 6118 17.4.1.1 and 18.4.3, by hand."""

import random
from math import pi

import pytest

import cfttui
from cfttui.members.column.check import check_column
from cfttui.model.project import Project
from cfttui.pages.locale import Locale
from cfttui.reports.project_pages import schedule
from tests.codes.concrete_source import CONCRETE, RATES, structure
from tests.support import DATA, optimum, ratios, read, write_project
from tests.typical import grid

LEG = {**CONCRETE, "length_m": 2.5, "section": "RECT 200x600", "fck_MPa": 40, "bars": grid(6, 2, 20)}
LEG["loads"] = [{"N_kN": 50, "Mx_kNm": [90, -90], "Vy_kN": 100}]


def checked(**keys):
    return check_column(read({**LEG, **keys}), RATES)


def stirrups(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def test_a_cracked_column_needs_the_least_stirrups_of_a_beam():
    (result,) = cfttui.check(cfttui.load(DATA / "typed" / "column-stirrups.toml"))
    assert result.status == "fail" and "try ø8 at 90 mm" in result.warnings[0]
    assert ratios(result)["stirrup_area_min"] == pytest.approx(0.842 / (2 * pi * 2.5**2 / 200), rel=1e-3)
    assert ratios(result)["stirrup_spacing"] == pytest.approx(200 / 93)


def test_its_own_stirrups_are_checked_costed_and_move_its_bars_in():
    result = checked(stirrups=stirrups(8, 90))
    assert result.status == "pass"
    assert ratios(result)["stirrup_spacing"] == pytest.approx(90 / (0.6 * 152))
    assert result.amounts.stirrups == pytest.approx(28 * (1600 - 240 + 160) * pi * 4**2 * 7850e-9)


@pytest.mark.parametrize(("Mx", "is_spared"), [(14.5, True), (15.2, False)])
def test_a_column_is_spared_until_it_cracks(Mx, is_spared):
    """150 kN on 200x600 of C40 cracks at (1.25 + 2.456 MPa) × 4e6 mm³ = 14.8 kN·m."""
    result = checked(length_m=1.5, loads=[{"N_kN": 150, "Mx_kNm": [Mx, 0]}])
    assert ("stirrup_area_min" not in ratios(result)) == is_spared


@pytest.mark.parametrize(("V", "is_spared"), [(97, True), (99, False)])
def test_a_column_is_spared_while_its_concrete_takes_the_shear(V, is_spared):
    """Vc = 0.6 × 1.754 MPa × 600 × 155 = 97.9 kN."""
    result = checked(length_m=0.5, loads=[{"N_kN": 1500, "Mx_kNm": 20, "Vy_kN": V}])
    assert ("stirrup_area_min" not in ratios(result)) == is_spared


@pytest.mark.parametrize(
    ("keys", "failing"),
    [
        ({"stirrups": stirrups(4.2, 150)}, "stirrup_diameter"),
        ({"stirrups": stirrups(5, 150), "bars": grid(3, 2, 25)}, "stirrup_diameter"),
        ({"stirrups": stirrups(25, 150)}, "stirrup_diameter"),
        ({"stirrups": stirrups(16, 35)}, "stirrup_diameter"),
        ({"stirrups": stirrups(8, 210)}, "stirrup_spacing_for_bars"),
        ({"stirrups": stirrups(8, 160), "bars": grid(4, 2, 12.5)}, "stirrup_spacing_for_bars"),
    ],
)
def test_given_stirrups_must_hold_the_bars(keys, failing):
    assert [check.id for check in checked(**keys, loads=[{"N_kN": 500}]).checks if not check.ok] == [failing]


@pytest.mark.parametrize("method", ["exact", "ga", "sqp"])
def test_a_search_designs_them_and_they_are_saved(method, tmp_path):
    search = {"keep": ["section", "fck"], "method": method, "generations": 10}
    project = cfttui.load(write_project(tmp_path, {**LEG, "search": search}))
    cfttui.apply(project, cfttui.optimize(project))
    cfttui.save(project)
    (result,) = cfttui.check(cfttui.load(project.path))
    found = result.column.stirrups
    assert result.status == "pass" and found.spacing_mm <= 93
    assert pi * found.diameter_mm**2 / 2 / found.spacing_mm >= 0.842


def test_stirrups_of_an_old_design_are_not_carried_over():
    light = {**LEG, "stirrups": stirrups(10, 60), "loads": [{"N_kN": 900}]}
    assert optimum(read(light), rates=RATES).design.stirrups is None


def test_stirrups_are_found_for_any_shear_that_does_not_crush():
    chance = random.Random(6118)
    for _ in range(25):
        h, b = chance.randrange(300, 700, 50), chance.randrange(200, 400, 50)
        V = chance.uniform(0.05, 1.6) * h * b / 1e3
        load = {"N_kN": chance.uniform(-50, 900), "Mx_kNm": [V / 4, -V / 4], "Vy_kN": V, "Vx_kN": chance.choice([0, 9])}
        table = {**LEG, "section": f"RECT {h}x{b}", "bars": None, "length_m": 0.5, "loads": [load]}
        table = {key: value for key, value in table.items() if value} | {"search": {"keep": ["section", "fck"]}}
        assert optimum(read(table), rates=RATES).result.status == "pass", table


def test_a_tie_has_no_help_from_its_concrete():
    """192 kN on ø8 at 140, with d = 552 mm."""
    keys = {"section": "RECT 600x600", "bars": grid(4, 4, 20), "length_m": 0.5, "stirrups": stirrups(8, 140)}
    result = checked(**keys, loads=[{"N_kN": -200, "Mx_kNm": [48, -48]}])
    assert ratios(result)["shear"] == pytest.approx(192e3 / (0.9 * 552 * 500 / 1.15 * 2 * pi * 4**2 / 140), rel=1e-3)


WIDE = {"section": "RECT 250x450", "fck_MPa": 30, "bars": grid(2, 2, 25), "stirrups": stirrups(10, 100)}
WIDE |= {"length_m": 0.6, "loads": [{"N_kN": 100, "Mx_kNm": [55, -55]}]}


def test_legs_too_far_apart_warn_once_the_stirrups_take_shear():
    """Vc = 0.6 × 1.448 MPa × 450 × 197.5 = 77.2 kN, and the legs are 380 mm apart where 0.6 d is 118.5."""
    result = checked(**WIDE)
    assert result.status == "pass" and "add ties" in result.warnings[0]
    assert ratios(result)["stirrup_legs"] == pytest.approx(min(380 / 118.5, 110 / 0.6 / 77.2), rel=1e-3)
    assert not checked(**WIDE | {"loads": [{"N_kN": 100, "Mx_kNm": [23, -23]}]}).warnings


def test_a_search_keeps_the_legs_close_unless_the_section_is_held():
    assert not optimum(read(LEG | WIDE), rates=RATES).result.warnings
    held = optimum(read(LEG | WIDE | {"search": {"keep": ["section", "fck"]}}), rates=RATES).result
    assert held.status == "pass" and "add ties" in held.warnings[0]


STUB = {"section": "RECT 600x500", "bars": grid(5, 3, 25), "length_m": 0.9}
STUB["loads"] = [{"N_kN": 1500, "Mx_kNm": [570, -570]}]


def test_stirrups_above_10_mm_are_designed_and_advised():
    assert checked(**STUB, stirrups=stirrups(12.5, 50)).status == "pass"
    assert optimum(read(LEG | STUB | {"search": {"keep": ["section", "fck"]}}), rates=RATES).result.status == "pass"
    assert any("try ø12.5 at 50" in warning for warning in checked(**STUB, stirrups=stirrups(12.5, 60)).warnings)


def test_no_stirrups_are_advised_for_a_shear_that_crushes():
    result = checked(**STUB | {"length_m": 0.5})
    assert result.status == "fail" and not any("try ø" in warning for warning in result.warnings)


@pytest.mark.parametrize(("language", "words"), [("en", "ø8 at 90 mm; ties: 2"), ("pt", "ø8 a cada 90 mm; grampos: 2")])
def test_the_schedule_gives_them(language, words):
    grid = schedule([checked(stirrups=stirrups(8, 90))], Project(format=1))
    assert Locale(language, "SI").cell(grid.headings[-1], grid.rows[0][-1]) == words


def test_a_frames_columns_give_their_stirrups_or_have_them_designed():
    frame = {"bays_m": [6], "storeys_m": [3], "g_kN_m": 20, "fck_MPa": 30, "beam_section": "RECT 500x200"}
    posts = {"name": "columns 1", "section": "RECT 250x400"}
    designed = structure("frame", **frame, parts=[posts]).parts[0].part
    assert designed.stirrups.spacing_mm <= 0.6 * 215

    posts["bars"] = grid(designed.bars.along_b, designed.bars.along_h, designed.bars.diameter_mm)
    without = structure("frame", **frame, parts=[posts])
    assert without.parts[0].part == designed and any("gives no stirrups" in warning for warning in without.warnings)
    too_few = structure("frame", **frame, parts=[posts | {"stirrups": stirrups(8, 150)}])
    assert too_few.status == "fail" and any("needs more stirrups" in warning for warning in too_few.warnings)
    given = stirrups(designed.stirrups.diameter_mm, designed.stirrups.spacing_mm)
    assert structure("frame", **frame, parts=[posts | {"stirrups": given}]).status == "pass"
