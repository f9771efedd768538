import pytest
from hypothesis import given, settings

from cfttui.members.column.check import check_column
from cfttui.members.column.inputs import ColumnInputs
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from tests.codes.published import our_figures
from tests.reference import composite
from tests.strategies import composite_tables, valid
from tests.support import EN, NBR, about, cases, check, column, ratios

ENCASED = {
    "type": "encased",
    "section": "W200x46.1",
    "outline_mm": [300, 300],
    "bars": {"along_b": 2, "along_h": 2, "diameter_mm": 12.5},
    "loads": [{"N_kN": 900, "Mx_kNm": 30}],
}


@pytest.mark.parametrize("case", cases("composite", "case"), ids=lambda case: case["id"])
def test_published_example(case):
    assert our_figures(case["column"], case["expected"]) == about(case["expected"], rel=case["tolerance"], abs=1e-9)


@settings(max_examples=500)
@given(composite_tables(for_reference=True))
def test_agrees_with_the_reference_by_fibres(table):
    result, expected = check_column(valid(table), Rates()), composite.check(table)
    ours = [
        next(value for key, value in result.values.items() if key.startswith(name)) for name in ("N_Rd", "Mx", "My")
    ]
    # NBR 14323 prescribes the closed form for tubes; bars beyond the limit fail here, and are cut down there.
    if ratios(result).get("bar_area_max", 0) <= 1 and ratios(result).get("wall", 0) <= 1:
        assert ours == pytest.approx([expected[key] for key in ("N_Rd_kN", "Mx_kNm", "My_kNm")], rel=0.004)
        for name, ratio in expected["ratios"].items():
            assert ratios(result)[name] == pytest.approx(ratio, rel=0.006) or min(ratio, ratios(result)[name]) > 3


@pytest.mark.parametrize("share", [0.1, 0.3, 0.6, 0.9])
def test_the_usable_moment_is_that_of_campos_section_7(share):
    h1 = 9 / 8 * (1 - share) if share >= 0.2 else 1 - share / 2
    assert ColumnInputs.usable_moment(check(**ENCASED, code="AISC360-05"), share) == pytest.approx(h1, rel=1e-3)
    acb = check(**ENCASED, code="AISC360-05", interaction_model="ACB")
    concrete = 0.85 * 30 * acb.amounts.concrete / 4 * 1e3 / acb.values["Pno_kN"]
    assert ColumnInputs.usable_moment(acb, share) == pytest.approx(min(1, (1 - share) / (1 - concrete)), rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "failing"),
    [
        ({"code": EN, "outline_mm": [270, 300], "cover_mm": 12.5}, "cover"),
        ({"code": NBR, "bars": None}, "bar_area_min"),
        ({"code": "NBR14323:1999", "outline_mm": [340, 300]}, "cover_max"),
        ({"code": "AISC360-22"}, "bar_clearance"),
        ({"code": "AISC360-05", "fck_MPa": 20}, "fck_min"),
        (
            {"code": "AISC360-05", "outline_mm": [800, 800], "bars": {"along_b": 4, "along_h": 4, "diameter_mm": 20}},
            "steel_min",
        ),
        ({"code": EN, "type": "partially-encased", "section": "I 300x400x8x8"}, "wall"),
    ],
)
def test_limits_of_encased_sections(keys, failing):
    assert check(**{**ENCASED, **keys}).governing.id == failing


@pytest.mark.parametrize("code", [EN, NBR])
def test_concrete_beyond_the_most_cover_is_paid_for_but_not_counted(code):
    sized = {**ENCASED, "code": code, "section": "I 200x200x8x12", "cover_mm": 60}
    most, more = (
        check(**{**sized, "outline_mm": [320, 360], "cover_mm": 20}),
        check(**{**sized, "outline_mm": [400, 440]}),
    )
    assert more.values["N_Rd_kN"] == pytest.approx(most.values["N_Rd_kN"]) and more.cost > most.cost


def test_superseded_codes_say_so_and_aisc_caps_its_strengths():
    assert "superseded" in check(code="NBR14323:1999").warnings[0]
    assert check(code="AISC360-22", fck_MPa=90).values == check(code="AISC360-22", fck_MPa=69).values


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("w 150 × 37,1", "W150x37.1"),
        ("W150X13", "W150x13.0"),
        ("HE 200 B", "HEB200"),
        ("hss 5 1/2x5 1/2x3/8", "HSS5-1/2x5-1/2x3/8"),
    ],
)
def test_designations_as_people_type_them(typed, name):
    assert str(column(type="steel", section=typed).section) == name


def test_an_hss_has_its_design_wall_either_way_round():
    section = column(catalog="us", section="HSS6x10x3/8").section
    assert (section.h, section.b, section.t) == pytest.approx((152.4, 254, 0.349 * 25.4))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"section": "W200x46.1"}, 'set type to "encased"'),
        ({**ENCASED, "section": "W200x46"}, "did you mean W200x46.1"),
        ({**ENCASED, "outline_mm": None}, "outline_mm: is missing"),
        ({**ENCASED, "outline_mm": [30, 30]}, "is smaller"),
        ({**ENCASED, "code": "NBR16239:2013"}, "does not cover"),
        ({**ENCASED, "properties": {"A_cm2": 5860}}, "give about 58"),
        (
            {**ENCASED, "type": "partially-encased", "bars": {"along_b": 3, "along_h": 2, "diameter_mm": 16}},
            "do not fit",
        ),
        ({"type": "tube-with-core", "code": EN, "core": "HEB300"}, "does not fit"),
        ({"interaction_model": "H1"}, "it is both or I or II"),
        ({"grade": "A36"}, "keep one of the two"),
    ],
)
def test_impossible_columns_are_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        column(**keys)


def test_asce_7_combinations_by_hand():
    actions = [
        {"name": name, "kind": kind, "N_kN": 100} for name, kind in (("D", "permanent"), ("L", "live"), ("W", "wind"))
    ]
    names = {load.name for load in column(code="AISC360-22", loads=None, actions=actions).loads}
    assert {"1.4 D", "1.2 D + 1.6 L", "1.2 D + 1 W + 1 L", "0.9 D - 1 W"} <= names


def test_cover_is_that_cast_and_not_that_counted():
    small = check(**{**ENCASED, "code": EN, "section": "HEB120", "outline_mm": [260, 260]})
    assert ratios(small)["cover"] == pytest.approx(40 / 70)
