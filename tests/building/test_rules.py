import math

import pytest

import cfttui
from cfttui.building.naming import among, bottom_first
from tests.building.buildings import load, placed, storeys
from tests.support import ratios, write_project


def line(*sections, name="A", fck=30, **keys):
    return [
        placed(name, floor, 300, section=each, fck_MPa=fck, **keys) for floor, each in enumerate(sections, 1) if each
    ]


def failures(project):
    return {(result.name, check.id) for result in cfttui.check(project) for check in result.checks if check.fails}


@pytest.mark.parametrize(
    ("lower", "upper", "step", "ratio"),
    [
        ("CHS 273x8", "CHS 219.1x10", None, 219.1 / 273),
        ("CHS 219.1x10", "CHS 273x8", None, 273 / 219.1),
        ("CHS 273x8", "SHS 200x8", None, 2),
        ("RHS 300x200x8", "RHS 200x300x8", None, 1.5),
        ("SHS 200x8", "RHS 200x200x10", None, 1),
        ("CHS 323.8x8", "CHS 273x8", 50, 50.8 / 50),
        ("CHS 323.8x8", "CHS 273x8", 50.8, 1),
        ("CHS 323.8x8", "CHS 273x8", 0, math.inf),
    ],
)
def test_a_splice_is_checked_on_its_upper_column(tmp_path, lower, upper, step, ratio):
    rules = {"storeys": storeys(2)} | ({} if step is None else {"max_step_mm": step})
    below, above = cfttui.check(load(tmp_path, *line(lower, upper), building=rules))
    assert ratios(above)["splice"] == pytest.approx(ratio) and "splice" not in ratios(below)
    assert (
        (above.status == "fail")
        == (ratio > 1)
        == any("that it stands on" in w or "stands on another" in w for w in above.warnings)
    )


def test_a_column_stands_on_the_one_beneath_across_an_empty_storey(tmp_path):
    project = load(tmp_path, *line("CHS 219.1x8", None, "CHS 273x8"), building={"storeys": storeys(3)})
    assert failures(project) == {("L3/A", "splice")}


@pytest.mark.parametrize(("sections", "odd"), [("aab", "L3"), ("baa", "L1"), ("aba", "L2"), ("ab", "L2")])
def test_the_odd_column_of_a_lift_fails(tmp_path, sections, odd):
    tubes = {"a": "CHS 273x8", "b": "CHS 273x10"}
    project = load(tmp_path, *line(*map(tubes.get, sections)), building={"storeys": storeys(3), "splices": []})
    assert failures(project) == {(f"{odd}/A", "lift")}


@pytest.mark.parametrize(
    ("concrete", "classes", "failing"),
    [
        ("storey", [(40, 30), (40, 30), (40, 30)], []),
        ("storey", [(40, 30), (40, 25), (40, 30)], ["L2/B"]),
        ("storey", [(30, 40), (30, 40), (30, 40)], ["L2/A", "L2/B", "L2/C"]),
        ("building", [(40, 40), (40, 40), (40, 30)], ["L2/C"]),
        ("column", [(20, 40), (30, 25), (35, 50)], []),
    ],
)
def test_a_storey_has_one_class_and_none_higher_than_beneath(tmp_path, concrete, classes, failing):
    columns = [
        placed(name, floor, 300, section="CHS 273x8", fck_MPa=fck)
        for name, own in zip("ABC", classes, strict=True)
        for floor, fck in enumerate(own, 1)
    ]
    project = load(tmp_path, *columns, building={"storeys": storeys(2), "concrete": concrete})
    assert failures(project) == {(name, "storey_concrete") for name in failing}


def test_the_limit_on_sections_needs_no_storeys_and_counts_a_turned_tube_once(tmp_path):
    columns = line("RHS 300x200x8", "RHS 200x300x8", "CHS 273x8", length_m=3)
    for most, status in ((2, "pass"), (1, "fail")):
        project = load(tmp_path, *columns, building={"max_sections": most})
        building = cfttui.check_building(project)
        assert (building.status, building.sections) == (status, ["CHS 273x8", "RHS 300x200x8"])
        assert not failures(project) and ratios(building) == {"max_sections": 2 / most}


def test_without_a_building_lines_and_storeys_are_labels(tmp_path):
    columns = line("CHS 219.1x8", "SHS 300x10", length_m=3, code="NBR8800:2008", fy_MPa=350)
    project = cfttui.load(write_project(tmp_path, *columns))
    assert not failures(project) and cfttui.check_building(project) is None


def test_a_length_comes_from_the_column_then_its_storey_then_the_defaults(tmp_path):
    rules = {"storeys": [*storeys(2, 4.5), {"name": "L3"}]}
    project = load(tmp_path, placed("A", 1, length_ft=10), placed("A", 2), placed("A", 3), building=rules, length_m=2)
    assert [column.length_m for column in project.columns] == [pytest.approx(3.048), 4.5, 2]


def test_labour_goes_by_the_lift_and_coating_by_the_outside(tmp_path):
    post = {"name": "post", "length_m": 2, "section": "SHS 200x10", "fck_MPa": 30, "loads": [{"N_kN": 100}]}
    columns, rules = [*line(*["CHS 273x8"] * 3), post], {"storeys": storeys(3), "splices": ["L3"]}
    plain = cfttui.check(load(tmp_path, *columns, building=rules, corner_radii_mm=[20, 10]))
    prices = {"labour_per_piece": 500, "coating_per_m2": 40}
    priced = cfttui.check(load(tmp_path, *columns, building=rules, prices=prices, corner_radii_mm=[20, 10]))
    round_coat, square_coat = 40 * 3 * math.pi * 0.273, 40 * 2 * (4 * 0.16 + 2 * math.pi * 0.02)
    added = [after.cost - before.cost for before, after in zip(plain, priced, strict=True)]
    assert added == pytest.approx([500 + round_coat, round_coat, 500 + round_coat, 500 + square_coat])


def test_the_bars_of_a_tube_are_priced_by_their_diameter(tmp_path):
    columns = line("CHS 323.8x8", bars={"count": 6, "diameter_mm": 16})
    (result,) = cfttui.check(
        load(tmp_path, *columns, building={"storeys": storeys(1)}, prices={"rebar_by_diameter": {"d16": 20}})
    )
    assert result.costs.bars == pytest.approx(20 * 6 * math.pi * 0.008**2 * 3 * 7850)


def test_lines_that_are_alike_share_a_mark(tmp_path):
    same, other = ("CHS 273x8", "CHS 219.1x8"), ("CHS 273x8", "CHS 273x8")
    columns = [*line(*same, name="C10"), *line(*other, name="C2"), *line(*same, name="C1"), *line(same[0], name="C3")]
    marks = cfttui.check_building(load(tmp_path, *columns, building={"storeys": storeys(2)})).marks
    assert [(mark.name, mark.lines) for mark in marks] == [("M1", ["C1", "C10"]), ("M2", ["C2"]), ("M3", ["C3"])]


@pytest.mark.parametrize(
    ("columns", "rules", "told"),
    [
        ([placed("A", 3, length_m=3)], {}, 'column "L3/A", storey: "L3" is not among the building\'s storeys'),
        ([placed("A", 3)], {}, 'column "L3/A", storey: "L3" is not among the building\'s storeys'),
        ([placed("A", 1), placed("A", 1) | {"name": "twin"}], {}, 'line: "L1/A" is already on this line'),
        ([placed("A", 1, storey="none", length_m=3)], {}, "storey: is missing"),
        ([], {"splices": ["L22"]}, 'building.splices[1]: "L22" is not among the building\'s storeys; did you mean L2?'),
        ([], {"storeys": storeys(1) * 2}, "building.storeys[2].name: another storey is already named"),
        ([], {"max_section": 3}, "building.max_section: unknown key; did you mean max_sections?"),
    ],
)
def test_a_slip_names_its_place(tmp_path, columns, rules, told):
    with pytest.raises(cfttui.InputError) as error:
        load(tmp_path, *columns, building={"storeys": storeys(2), **rules})
    assert told in str(error.value) and ", line " in str(error.value)


def test_an_edit_leaves_distant_columns_the_same_objects(tmp_path):
    """Their results are kept on that account."""
    columns = [*line("CHS 273x8", "CHS 273x8"), *line("CHS 273x8", "CHS 273x8", name="B")]
    project = load(tmp_path, *columns, building={"storeys": storeys(2)})
    before = project.columns
    cfttui.edit(project, "L1/A", section="CHS 219.1x8")
    assert [old is new for old, new in zip(before, project.columns, strict=True)] == [False, False, True, True]


@pytest.mark.parametrize(
    "heaviest",
    [
        {"Story1": 100, "Story2": 900, "Story10": 50},
        {"B2": 900, "B1": 800, "Ground": 700, "L1": 600, "L2": 500, "Roof": 100},
        {"B2": 900, "B1": 800},
        {"1st": 900, "Mezz": 850, "2nd": 800, "3rd": 700, "21st": 100},
        {"Térreo": 900, "1º Pav": 600, "2º Pav": 300, "Cobertura": 100},
    ],
)
def test_storeys_are_put_in_order(heaviest):
    assert bottom_first(dict(reversed(heaviest.items()))) == list(heaviest)


def test_a_new_storey_goes_among_the_known_ones():
    assert among(["L1", "L3"], ["B1", "L1", "L2", "L3", "Roof"]) == ["B1", "L1", "L2", "L3", "Roof"]


@pytest.mark.parametrize(("lengths", "warns"), [((3, 3), True), ((6, 3), False), ((3, 6), False), ((5.5, 1), True)])
def test_a_column_that_does_not_reach_what_it_carries_warns(tmp_path, lengths, warns):
    columns = [each | {"length_m": n} for each, n in zip(line("CHS 273x8", None, "CHS 273x8"), lengths, strict=True)]
    results = cfttui.check(load(tmp_path, *columns, building={"storeys": storeys(3)}))
    assert any("short of" in warning for result in results for warning in result.warnings) == warns


def test_two_spellings_of_a_line_are_refused(tmp_path):
    with pytest.raises(cfttui.InputError, match='differs only in case or form from line "C1"'):
        load(tmp_path, placed("C1", 1), placed("c1", 2), building={"storeys": storeys(2)})
