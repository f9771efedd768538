"""Columns that once passed by the way they were typed. The right values were worked out apart from the program."""

import pytest

import cfttui
from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from cfttui.search.problem import unwatched
from cfttui.studies.sweep import Sweep, SweepStudy
from tests.support import DATA, EN, NBR, check, column, optimum, ratios, table, write_project
from tests.typical import DESIGNS, base, checked, every_standard, grid


def results(name):
    return cfttui.check(cfttui.load(DATA / "typed" / f"{name}.toml"))


def warns(result, words):
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("creep-share", [1.083] * 2),
        ("long-Lx", [1.283, 1.283, 1.262, 1.262, 1.237, 1.237]),
        ("aisc-bar-grade", [1.066] * 2),
        ("chs-direction", [0.495]),
    ],
)
def test_utilizations(name, right):
    assert [result.utilization for result in results(name)] == pytest.approx(right, abs=0.0006)


def test_a_reversible_permanent_action():
    """1.481 with a permanent share of 0.6. Its actions are all permanent, which is a little worse."""
    project = cfttui.load(DATA / "typed" / "reversible-permanent.toml")
    entered, other_sense = cfttui.check(project)
    assert entered.status == "fail" and entered.utilization == pytest.approx(other_sense.utilization)
    guessed = check_column(entered.column.with_value("permanent_fraction", 0.6), Rates())
    assert entered.utilization > guessed.utilization == pytest.approx(1.481, abs=0.0006)


def test_many_reversible_permanent_actions_still_open():
    actions = [{"kind": "permanent", "N_kN": 10, "reversible": True}] * 10
    forces = [load.N_kN for load in column(loads=None, actions=actions).loads]
    assert (min(forces), max(forces)) == pytest.approx((-140, 140))


def test_live_loads_in_parts_weigh_as_much_as_the_whole_under_asce_7():
    whole = [{"kind": "permanent", "N_kN": 500}, {"kind": "live", "N_kN": 800}]
    parts = [whole[0], {"kind": "live", "N_kN": 300}, {"kind": "live", "N_kN": 500}]
    greatest = [
        max(load.N_kN for load in column(code="AISC360-22", loads=None, actions=a).loads) for a in (whole, parts)
    ]
    assert greatest == pytest.approx([1.2 * 500 + 1.6 * 800] * 2)


def test_the_shear_of_the_end_moments():
    en, en_with_shear, aisc, aisc_with_shear = results("implied-shear")
    assert ratios(en) == pytest.approx(ratios(en_with_shear)) and en.status == "fail"
    assert [ratios(each)["shear"] for each in (aisc, aisc_with_shear)] == pytest.approx([1.955] * 2, abs=0.0006)


def test_a_trifle_of_tension_does_not_free_a_bent_i_section():
    stretched, unloaded = results("tension-lifts-slenderness")
    assert ratios(stretched)["slenderness"] == ratios(unloaded)["slenderness"] > 1
    assert stretched.status == "fail"


@every_standard
def test_every_bent_i_section_keeps_its_slenderness_and_is_told_of_twisting(standard):
    subject = base(standard, DESIGNS[standard.type][0]) | {"length_m": 40}
    stretched, unloaded = (checked(subject, loads=[{"N_kN": N, "Mx_kNm": 5}]) for N in (-1, 0))
    if stretched.column.section.shape == "I":
        assert stretched.status == unloaded.status
        assert standard.type == "steel" or "lateral-torsional buckling" in standard.not_checked
    assert stretched.status == "fail" or warns(stretched, "KL/r")


def test_cover_and_least_bars():
    nbr, en, square = map(ratios, results("bar-cover"))
    assert (nbr["bar_cover"], en["bar_cover"]) == pytest.approx((25 / 10, 32 / 10))
    bars = 4 * 804.25
    assert square["bar_area_min"] == pytest.approx(0.003 * (2500**2 - 44_420 - bars) / bars, rel=1e-3)


@every_standard
def test_a_cover_of_a_diameter_outside_tubes(standard):
    design = DESIGNS[standard.type][0]
    if "bars" in design:
        thin = checked(base(standard, design), cover_mm=12, loads=[{"N_kN": 500}])
        is_tube = standard.type in ("filled", "tube-with-core")
        assert ratios(thin).get("bar_cover") == (None if is_tube else design["bars"]["diameter_mm"] / 12)
    else:
        assert not standard.reads("cover_mm")


@every_standard
def test_a_web_in_concrete_has_a_limit(standard):
    designs = {
        "encased": {"section": "I 660x300x2x10", "outline_mm": [800, 450], "bars": grid(3, 4, 20)},
        "partially-encased": {"section": "I 660x300x2x10", "bars": grid(2, 3, 20)},
        "tube-with-core": {"section": "CHS 800x16", "core": "I 660x300x2x10"},
    }
    result = checked(base(standard, designs.get(standard.type, DESIGNS[standard.type][0])), loads=[{"N_kN": 500}])
    expected = pytest.approx(320 / (124 * (235 / 345) ** 0.5)) if standard.type in designs else None
    assert ratios(result).get("web") == expected


def test_signs_and_thousands_warn():
    negative, thousands = results("typed-signs")
    assert (negative.status, thousands.status) == ("pass", "pass")
    assert warns(negative, "mainly in tension") and warns(thousands, "next to no load")


@every_standard
def test_signs_and_thousands_warn_under_every_standard(standard):
    subject = base(standard, DESIGNS[standard.type][0])
    assert warns(checked(subject, loads=[{"N_kN": -900}, {"N_kN": 35}]), "mainly in tension")
    assert warns(checked(subject, actions=[{"kind": "permanent", "N_kN": -900}]), "mainly in tension")
    assert warns(checked(subject, loads=[{"N_kN": 1.2, "Mx_kNm": 40}]), "next to no load")
    uplift = [{"kind": "permanent", "N_kN": 100}, {"kind": "wind", "N_kN": -300, "reversible": False}]
    assert not any(warns(checked(subject, actions=uplift), words) for words in ("mainly", "next to no"))


def test_a_shear_beside_the_wrong_moment_warns():
    assert warns(check(loads=[{"N_kN": 900, "Mx_kNm": [80, -80], "Vx_kN": 40}]), "Vy goes with Mx")
    assert not check(loads=[{"N_kN": 900, "Mx_kNm": [80, -80], "Vy_kN": 50}]).warnings


# Ec belongs to the class that it was given for

SLENDER = {"section": "SHS 220x6.4", "length_m": 8, "loads": [{"N_kN": 1100}]}
C40 = {"fck_MPa": 40, "Ec_MPa": 30_100}


@pytest.mark.parametrize("method", ["exact", "ga", "sqp", "ip"])
def test_a_search_holds_the_class_whose_modulus_is_given(method):
    found = optimum(column(**SLENDER, **C40, search={"shapes": ["SHS"], "generations": 10}), method)
    assert {each.column.fck_MPa for each in (found.result, *found.alternatives)} == {40}
    assert warns(found.result, "fck is held")


def test_a_group_with_several_moduli_takes_the_highest_of_their_classes(tmp_path):
    group = [
        table(**SLENDER, **C40, name="a", group="g"),
        table(**SLENDER, fck_MPa=30, Ec_MPa=26e3, name="b", group="g"),
    ]
    found = cfttui.optimize(cfttui.load(write_project(tmp_path, *group)))
    assert all(each.design.fck_MPa == 40 and warns(each.result, "fck is held at 40") for each in found)


def test_a_modulus_given_for_no_class_never_raises_that_of_the_winner():
    unsized = SLENDER | {"section": None, "fck_MPa": None}
    found = optimum(column(**unsized, Ec_MPa=45_000))
    assert found.design == optimum(column(**unsized)).design and warns(found.result, "Ec is given, but not")


@pytest.mark.parametrize("code", [NBR, EN, "AISC360-22", "NBR14323:1999"])
def test_a_column_of_another_class_does_not_inherit_the_modulus(code, tmp_path):
    own = table(**SLENDER, code=code, fck_MPa=21)
    project = cfttui.load(write_project(tmp_path, own, defaults={"fck_MPa": 50, "Ec_MPa": 38_000}))
    (result,) = cfttui.check(project)
    assert result.utilization == check(**own).utilization and warns(result, "Ec is given, but not")


def test_a_modulus_left_behind_by_an_edit_warns():
    result = check(**SLENDER, **C40 | {"fck_MPa": 20})
    own = check(**SLENDER, fck_MPa=20)
    assert (result.utilization, own.utilization) == pytest.approx((0.956, 1.008), abs=0.0006)
    assert warns(result, "only with the Ec given")


def swept(tmp_path, keys, **wanted):
    project = cfttui.load(write_project(tmp_path, table(**keys)))
    study = SweepStudy(project.project, project.inputs(*project.columns), Sweep(measure="utilization", **wanted))
    return [task(unwatched).result.utilization for task in study.tasks]


def test_a_sweep_of_fck_leaves_the_modulus_with_its_class(tmp_path):
    expected = [check(**SLENDER, **keys).utilization for keys in ({"fck_MPa": 20}, C40)]
    assert swept(tmp_path, SLENDER | C40, vary="fck_MPa", values=(20, 40)) == pytest.approx(expected)


def test_a_sweep_of_the_load_keeps_the_permanent_share(tmp_path):
    keys = SLENDER | {"code": EN, "loads": None, "actions": [{"kind": "permanent", "N_kN": 700}]}
    assert swept(tmp_path, keys, vary="load_factor", values=(1,)) == pytest.approx([check(**keys).utilization])


def test_properties_left_behind_by_an_edit_warn():
    steel = {"type": "steel", "fck_MPa": None, "properties": {"A_cm2": 66.9}}
    assert warns(check(**steel, section="W200x46.1"), "more than the catalogue")
    assert not warns(check(**steel, section="W200x52.0"), "more than the catalogue")
