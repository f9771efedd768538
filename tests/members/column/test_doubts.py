"""What a default can make unsafe is warned of on the result: where it matters, and only there."""

import pytest

from cfttui.codes.registry import STANDARDS
from tests.support import NBR, TUBULAR, check
from tests.typical import at_its_limit, checked, drawn, every_standard, forces, grid, scaled

A_GUESS = 0.95


def cases(standard, table, chance):
    """A column that leans on a default; the keys that would be less kind; the warning; and the share of the load."""
    slender = table | {"length_m": table["length_m"] + 3}
    strut = table | {"length_m": 11, "loads": [{"N_kN": 900}]}
    if standard.reads("permanent_fraction"):
        yield strut, {"permanent_fraction": 1}, "of N is permanent", A_GUESS
    if standard.reads("creep_coefficient") and "encased" in standard.type:
        yield strut, {"creep_coefficient": 2.5}, "default creep_coefficient", A_GUESS
    if standard.reads("sway_class"):
        yield slender | {"loads": [{"N_kN": 900, "Mx_kNm": 20}]}, {"sway_class": "medium"}, "small sway", A_GUESS
    if standard.reads("Cb"):
        yield table | {"loads": [{"N_kN": 50, "Mx_kNm": [90, 0]}]}, {"Cb": 1}, "give Cb = 1", 1
        yield table | {"kx": 2.1, "Ly_m": 0.5}, {"kz": 2}, "kz = 2", 1
    if standard.reads("Ec_MPa"):
        yield slender | {"Ec_MPa": 38_000}, {"Ec_MPa": None}, "only with the Ec given", 1
    if standard.edition.name.startswith("AISC") and standard.type == "filled":
        thinner = {"section": "SHS 250x9.3", "bars": None}
        yield table | thinner | {"section": "SHS 250x10"}, thinner, "design wall", 1


@every_standard
def test_a_pass_that_rests_on_a_default_warns_and_no_other_does(standard):
    for table, chance in drawn(standard, 3):
        for subject, otherwise, words, share in cases(standard, table, chance):
            if subject := at_its_limit(subject):
                fails = checked(subject, **otherwise, loads=scaled(subject["loads"], share)).utilization > 1
                assert any(words in warning for warning in checked(subject).warnings) == fails, words
                assert (
                    not any(words in warning for warning in checked(subject, **otherwise).warnings) or "wall" in words
                )


@every_standard
def test_a_live_load_typed_in_two_parts_passes_no_more_than_the_whole_or_warns(standard):
    for table, chance in drawn(standard, 2):
        G, Q = {"kind": "permanent", **forces(chance)}, {"kind": "live", "N_kN": 400}
        del table["loads"]
        if parts := at_its_limit(table | {"actions": [G, Q, Q]}):
            G, Q, _ = parts["actions"]
            whole = checked(parts, actions=[G, Q | {"N_kN": 2 * Q["N_kN"]}])
            assert whole.status == "pass" or any("Give psi0" in warning for warning in checked(parts).warnings)


CASING = {"type": "encased", "code": "EN1994-1-1:2004", "catalog": "eu", "section": "HEB200", "fy_MPa": 355}
CASING |= {"outline_mm": [320, 360], "fck_MPa": 40, "bars": grid(2, 2, 12), "length_m": 6}


def test_two_guesses_do_not_hide_each_other():
    loads = [{"N_kN": 2400}]
    for alone in ({"permanent_fraction": 1}, {"creep_coefficient": 2.5}):
        assert check(**CASING, **alone, loads=scaled(loads, A_GUESS)).status == "pass"
    assert check(**CASING, permanent_fraction=1, creep_coefficient=2.5, loads=scaled(loads, A_GUESS)).status == "fail"
    result = check(**CASING, loads=loads)
    assert result.status == "pass" and "check permanent_fraction, creep_coefficient" in result.warnings[0]
    assert not check(**CASING, loads=[{"N_kN": 1800}]).warnings


def test_under_asce_7_no_psi0_parts_two_floors_in_silence():
    def with_psi0(**psi0):
        live = {"kind": "live", "N_kN": 620, **psi0}
        keys = {"code": "AISC360-22", "catalog": "us", "section": "HSS10.750x0.375", "fck_MPa": 30, "length_m": 4}
        return check(**keys, loads=[{"N_kN": 600}], actions=[{"kind": "permanent", "N_kN": 600}, live, live])

    assert with_psi0().status == "fail" and with_psi0(psi0=0.625).utilization == with_psi0().utilization
    assert with_psi0(psi0=0.3125).status == "pass" and "roof's load" in with_psi0(psi0=0.3125).warnings[0]


G = {"kind": "permanent", "N_kN": 700}
POST = {"type": "steel", "code": NBR, "section": "W250x73", "fy_MPa": 345, "length_m": 5, "kx": 2, "ky": 2, "kz": 2}
ROUND = {"code": NBR, "section": "CHS 273x8", "fy_MPa": 350, "fck_MPa": 30, "length_m": 4}


@pytest.mark.parametrize(
    ("table", "otherwise", "words"),
    [
        (POST | {"Cb": 1.67, "loads": [{"N_kN": 50, "Mx_kNm": [280, 0]}]}, {"Cb": 1}, "that of a cantilever"),
        (
            ROUND | {"actions": [G, {"kind": "wind", "N_kN": 400}, {"kind": "wind", "Mx_kNm": 70}]},
            {"actions": [G, {"kind": "wind", "N_kN": 400, "Mx_kNm": 70}]},
            "never act together",
        ),
        (
            ROUND
            | {"code": "EN1994-1-1:2004", "fy_MPa": 355, "catalog": "eu", "length_m": 2, "eccentric_load": True}
            | {"actions": [G | {"N_kN": 400}, {"kind": "wind", "Mx_kNm": 132}]},
            {"eccentric_load": False},
            "comes with no N",
        ),
    ],
)
def test_a_key_that_the_rest_of_the_column_belies_warns(table, otherwise, words):
    result = checked(table)
    assert result.status == "pass" and any(words in warning for warning in result.warnings)
    assert checked(table, **otherwise).status == "fail"


def test_the_doubts_do_come_up():
    """So that the tests above cannot pass for want of a case."""

    told = set()
    for standard in STANDARDS:
        if standard.edition.name in (NBR, "EN1994-1-1:2004", "AISC360-22"):
            for table, chance in drawn(standard, 3):
                for subject, _, words, _ in cases(standard, table, chance):
                    if words not in told and (subject := at_its_limit(subject)):
                        told |= {words for warning in checked(subject).warnings if words in warning}
    assert len(told) == 7, told


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"code": TUBULAR}, "overrated round tubes"),
        ({"code": TUBULAR, "catalog": "us", "section": "HSS10x10x3/8"}, "hot-finished"),
        ({"section": "CHS 114.3x4", "length_m": 9, "loads": [{"N_kN": 20}], "code": "AISC360-22"}, "KL/r = 231"),
        ({"section": "CHS 219.1x8", "bars": {"count": 12, "diameter_mm": 12.5}}, "aggregate of 19 mm"),
        ({"section": "RHS 400x150x8", "bars": {"along_b": 2, "along_h": 3, "diameter_mm": 20}}, "an eighth"),
        ({"bars": {"count": 6, "diameter_mm": 16}, "fs_MPa": 700}, "above that of any bars"),
        ({"moments": "second-order", "actions": [{"kind": "live", "Mx_kNm": 9}]}, "do not add up"),
    ],
)
def test_warnings_of_what_is_not_checked(keys, words):
    assert any(words in warning for warning in check(**keys).warnings)


@pytest.mark.parametrize("keys", [{"section": "SHS 300x12.5"}, {"loads": [{"N_kN": 2000}]}])
def test_nbr_16239_warns_only_of_round_tubes_that_bend(keys):
    assert not check(code=TUBULAR, **keys).warnings


def test_an_aisc_casing_that_works_as_a_beam_is_told_of_anchors():
    keys = {"type": "encased", "code": "AISC360-22", "section": "W310x117.0", "outline_mm": [500, 500], "cover_mm": 40}
    keys["bars"] = {"along_b": 3, "along_h": 3, "diameter_mm": 16}
    steel_alone = 0.9 * 350 * 1952.6e3 / 1e6
    below, above = (check(**keys, loads=[{"N_kN": 300, "Mx_kNm": k * steel_alone}]) for k in (0.95, 1.05))
    assert [any("anchors" in warning for warning in each.warnings) for each in (below, above)] == [False, True]
