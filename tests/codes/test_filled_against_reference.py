import math

import pytest
from hypothesis import given, settings

from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from tests.reference import filled_tube
from tests.strategies import filled_tables, valid
from tests.support import EN, FILLED_CODES, NBR, TUBULAR, check, ratios, table


def assert_agrees(raw):
    result, expected = check_column(valid(raw), Rates()), filled_tube.check(raw)
    assert ratios(result) == pytest.approx(expected["ratios"], rel=1e-6, abs=1e-9)
    assert (result.status == "pass") == expected["passes"]
    assert result.cost == pytest.approx(expected["cost"])
    values = expected["values"][int(result.leading_load) - 1]
    assert {key: result.values[key] for key in values} == pytest.approx(values, rel=1e-6, abs=1e-9)


@settings(max_examples=600)
@given(filled_tables())
def test_every_ratio_agrees_with_the_scalar_reference(raw):
    assert_agrees(raw)


@pytest.mark.parametrize("code", FILLED_CODES)
@pytest.mark.parametrize(
    "keys",
    [
        {"length_m": 0.8, "loads": [{"N_kN": 5000, "Mx_kNm": 40, "My_kNm": 30}]},
        {"length_m": 0.8, "loads": [{"N_kN": 3000, "Vy_kN": 1300, "Mx_kNm": 5}]},
        {"length_m": 2, "Lx_m": 0, "Ly_m": 0, "loads": [{"N_kN": 3000}]},
        {"length_m": 14, "loads": [{"N_kN": 500, "Mx_kNm": [40, -40]}]},
        {"bars": {"count": 12, "diameter_mm": 20}},
        {"section": "RHS 400x200x8", "bars": {"along_b": 2, "along_h": 2, "diameter_mm": 16}},
        {"section": "CHS 600x4", "fy_MPa": 355, "bars": {"count": 4, "diameter_mm": 25}},
        {"section": "RHS 700x120x14", "interaction_model": None},
    ],
    ids=["stub", "high shear", "braced", "slender", "many bars", "few bars", "thin wall", "flat"],
)
def test_corners_of_the_rules(code, keys):
    assert_agrees(table(code=code, **keys))


def test_either_nbr_model_can_be_chosen():
    both = ratios(check())
    assert ratios(check(interaction_model="I")) == {key: r for key, r in both.items() if key != "model_II"}
    assert ratios(check(interaction_model="ii")) == {key: r for key, r in both.items() if key != "model_I"}


def test_confinement_of_a_stub_by_hand():
    # λ → 0: ηa = 0.75 and ηc = 4.9, for CHS 323.8x12.5 of S355 with C30.
    steel, concrete = math.pi * 311.3 * 12.5 * 355, math.pi * 298.8**2 / 4 * 20
    expected = 0.75 * steel + concrete * (1 + 4.9 * 12.5 / 323.8 * 355 / 30)
    result = check(code=EN, fy_MPa=355, length_m=0.1, kx=0.5, ky=0.5, loads=[{"N_kN": 1000}])
    assert result.values["N_Rd_kN"] == pytest.approx(expected / 1e3, rel=0.01)


@pytest.mark.parametrize(("code", "most"), [(NBR, 450), (TUBULAR, 450), (EN, 460)])
def test_steel_beyond_the_scope_is_capped_and_said_so(code, most):
    capped, beyond = (check(code=code, section="SHS 300x12.5", fy_MPa=fy) for fy in (most, 690))
    assert beyond.values == capped.values
    assert ratios(beyond)["wall"] > ratios(capped)["wall"]
    assert not capped.warnings and "690" in beyond.warnings[0]


def test_warnings():
    assert "beyond the standard's scope" in check(fck_MPa=55).warnings[0]
    assert "not in the catalogue" in check(section="CHS 300x10").warnings[0]
    assert "no effect" in check(creep_coefficient=2).warnings[0]
    assert "no moment" in check(loads=[{"N_kN": 100, "Vx_kN": 5}]).warnings[0]
    assert "odd number" in check(bars={"count": 7, "diameter_mm": 16}).warnings[0]


def test_bond_advises_and_never_fails():
    result = check(connection={"V_kN": 2000, "on": "concrete"})
    assert ratios(result)["bond"] > 1
    assert result.status == "pass" and result.governing.kind == "strength"
    assert "provide connectors" in result.warnings[0]


def test_a_failing_limit_governs_but_is_not_the_utilisation():
    result = check(section="CHS 500x4", loads=[{"N_kN": 100}])
    assert (result.status, result.governing.id, result.governing.load) == ("fail", "wall", None)
    assert result.utilization == ratios(result)["axial"]


def test_a_braced_member_is_no_safer_than_its_worst_segment():
    keys = {"section": "CHS 219.1x8", "code": "NBR8800:2008"}
    whole = check(**keys, length_m=12, Lx_m=6, Ly_m=6, loads=[{"N_kN": 700, "Mx_kNm": [55, 0]}])
    segment = check(**keys, length_m=6, loads=[{"N_kN": 700, "Mx_kNm": [55, 27.5]}])
    assert whole.utilization == pytest.approx(segment.utilization)
