import numpy as np
import pytest
from hypothesis import given, settings

from cfttui.codes.beam_column import column_curve
from cfttui.members.column.check import check_column, check_designs
from cfttui.model.prices import Rates
from tests.codes.published import our_figures
from tests.reference import steel
from tests.strategies import steel_tables, valid
from tests.support import about, cases, check, column, optimum, ratios

STEEL = {"type": "steel", "section": "W200x52.0", "fy_MPa": 345, "fck_MPa": None, "loads": [{"N_kN": 500}]}


@pytest.mark.parametrize("case", cases("steel", "point"), ids=lambda case: case["id"])
def test_published_example(case):
    expected = case["expected"]
    assert our_figures(case["column"], expected) == about(expected, rel=case["tolerance"])
    if "listed_as" in case:
        listed = {key: value for key, value in case["column"].items() if key != "properties"} | {
            "section": case["listed_as"]
        }
        assert our_figures(listed, expected) == about(expected, rel=0.005)


@pytest.mark.parametrize("case", cases("steel", "curve"), ids=lambda case: case["id"])
def test_published_table_of_capacities(case):
    def capacity(length):
        subject = column(
            **{**STEEL, "section": case["section"]}, length_m=length, Ly_m=length * case["Ly_over_L"], Lz_m=0
        )
        return check_designs(subject, [subject.design], Rates(), advised=False)[0].values["N_Rd_kN"]

    assert [capacity(tenths / 10) for tenths in range(28, 62, 2)] == pytest.approx(case["N_Rd_kN"], rel=1e-4)


def test_published_table_of_chi():
    (case,) = cases("steel", "chi")
    assert column_curve(np.arange(301) / 100, "") == pytest.approx(case["values"], abs=0.00051)


@settings(max_examples=600)
@given(steel_tables(for_reference=True))
def test_agrees_with_the_scalar_reference(table):
    subject, expected = valid(table), steel.check(table)
    (result,) = check_designs(subject, [subject.design], Rates())
    if ratios(result).get("wall", 0) <= 1:
        assert {key: ratios(result)[key] for key in expected["ratios"]} == pytest.approx(
            expected.pop("ratios"), rel=2e-3
        )
        assert {key: result.values[key] for key in expected} == about(expected, rel=2e-3)


def test_the_slenderness_limit_fails_in_2008_and_warns_in_2024():
    slender = {**STEEL, "length_m": 11, "loads": [{"N_kN": 50}]}
    assert check(**slender).governing.id == "slenderness"
    result = check(**slender, code="NBR8800:2024")
    assert result.status == "pass" and "recommended 200" in result.warnings[0]


def test_a_little_used_column_is_told_the_lightest_section_that_passes():
    lightest = optimum(column(**STEEL, search={"shapes": ["I"], "objective": "steel"})).result
    assert f"{lightest.column.section} is lighter" in check(**STEEL).advice[0]
    assert not check(**STEEL).warnings and not check_column(lightest.column, Rates()).advice


def test_a_pass_that_rests_on_a_derived_cb_is_flagged():
    keys = {**STEEL, "section": "W310x38.7", "length_m": 6, "loads": [{"N_kN": 50, "Mx_kNm": [100, 0]}]}
    assert "cantilever" in check(**keys).warnings[0] and check(**keys, Cb=1).status == "fail"


def test_a_grade_gives_fy_and_fu_and_end_conditions_give_k():
    subject = column(**{**STEEL, "fy_MPa": None}, grade="a572 gr. 50", kx="Fixed Free")
    assert (subject.fy_MPa, subject.fu_MPa, subject.kx) == (345, 450, 2.1)
    brittle = check(**{**STEEL, "loads": [{"N_kN": -1000}]}, fu_MPa=360)
    assert ratios(brittle)["tension"] == pytest.approx(1000e3 / (6690 * 360 / 1.35))
