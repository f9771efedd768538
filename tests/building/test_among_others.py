"""Searches for a few columns among the others of a building, which may already break its rules."""

import random

import pytest

import cfttui
from tests.building.buildings import load, placed, storeys, write_catalogue

SECTIONS = ["CHS 168.3x8", "CHS 219.1x6.4", "CHS 219.1x10", "CHS 273x8", "SHS 220x8"]


def carelessly_sized(folder, seed):
    chance = random.Random(seed)
    floors, sections = chance.randint(2, 5), chance.sample(SECTIONS, 3)
    columns = []
    for line in "ABCD"[: chance.randint(1, 4)]:
        for floor in range(1, floors + 1):
            keys = {"section": chance.choice(sections), "fck_MPa": chance.choice([25, 30, 40])}
            keys = keys if chance.random() < 0.9 else {}
            keys |= {"group": chance.choice("gh")} if seed % 2 and chance.random() < 0.35 else {}
            columns.append(placed(line, floor, N=chance.uniform(100, 900), **keys))
    building = {
        "storeys": storeys(floors),
        "splices": [f"L{floor}" for floor in range(2, floors + 1) if chance.random() < 0.35],
        "concrete": chance.choice(["storey", "storey", "building", "column"]),
    }
    building |= {"max_sections": chance.randint(2, 3)} if chance.random() < 0.3 else {}
    building |= {"max_step_mm": 55} if chance.random() < 0.3 else {}
    write_catalogue(folder)
    return load(folder, *columns, building=building, catalog="tubes.csv")


def broken_rules(project):
    return {(each.name, check.id) for each in cfttui.check(project) for check in each.checks if check.fails}


@pytest.mark.parametrize("seed", range(40))
def test_every_best_can_be_applied_and_breaks_nothing_more(tmp_path, seed):
    project = carelessly_sized(tmp_path, seed)
    document, before = project.document, broken_rules(project)
    names = [column.name for column in project.columns]
    for wanted in [*names, *(random.Random(seed + n).sample(names, 2) for n in range(3))]:
        optima = cfttui.optimize(project, wanted)
        assert not any(optimum.stale for optimum in optima)
        cfttui.apply(project, optima)
        designed = {optimum.name for optimum in optima if optimum.design}
        assert broken_rules(project) <= {(name, rule) for name, rule in before if name not in designed}
        if designed:
            assert [each.design for each in cfttui.optimize(project, wanted)] == [each.design for each in optima]
        project.change(document)


def line(*sections, name="A", **keys):
    return [placed(name, floor, section=each, **{"fck_MPa": 30, **keys}) for floor, each in enumerate(sections, 1)]


def test_a_column_follows_the_section_that_its_lift_passes_with(tmp_path):
    columns = line("CHS 219.1x8", "CHS 168.3x8", "CHS 168.3x8")
    project = load(tmp_path, *columns, building={"storeys": storeys(3), "splices": []})
    for column in project.columns:
        assert str(cfttui.optimize(project, column.name)[0].design.section) == "CHS 168.3x8"


def test_a_column_follows_the_class_that_its_storey_passes_with(tmp_path):
    classes = {"A": 25, "B": 25, "C": 40}
    columns = [line("CHS 219.1x8", name=name, fck_MPa=fck)[0] for name, fck in classes.items()]
    project = load(tmp_path, *columns, building={"storeys": storeys(1)})
    assert {cfttui.optimize(project, column.name)[0].design.fck_MPa for column in project.columns} == {25}


def test_a_column_that_cannot_follow_its_lift_and_bear_the_next_has_no_design(tmp_path):
    columns = line("CHS 168.3x8", "CHS 168.3x8", "CHS 273x8", "CHS 219.1x8")
    project = load(tmp_path, *columns, building={"storeys": storeys(4), "splices": ["L4"]})
    (found,) = cfttui.optimize(project, "L3/A")
    assert found.design is None and "Optimize the whole building" in found.result.warnings[0]


@pytest.mark.parametrize("others", [[], line("CHS 273x8", name="C")])
def test_a_group_that_keeps_two_sections_has_no_design(tmp_path, others):
    held = {"group": "g", "search": {"keep": ["section"]}}
    columns = [*line("CHS 273x8", **held), *line("CHS 219.1x8", name="B", **held), *others]
    project = load(tmp_path, *columns, building={"storeys": storeys(1)})
    alone, together = cfttui.optimize(project, "L1/B"), cfttui.optimize(project)
    assert not any(optimum.design for optimum in (*alone, *together)) and "group g" in together[0].result.warnings[0]


BARS = {"along_b": 2, "along_h": 2, "diameter_mm": 16}
WELDED, ROLLED = "I 300x250x8x12.5", "W200x46.1"
HEAVY = {"N": 10_000, "fck_MPa": 50, "bars": {"along_b": 4, "along_h": 4, "diameter_mm": 25}}
KEEP = {"search": {"keep": ["section"]}}


def steel(section=None):
    return {"type": "steel"} | ({"section": section} if section else {})


def concrete(section, **keys):
    return {"type": "concrete", "code": "NBR6118:2014", "section": section, "fck_MPa": 30, "bars": BARS, **keys}


def encased(section, side=None):
    keys = {"section": section, "fck_MPa": 30, "bars": BARS}
    return keys | ({"type": "encased", "outline_mm": [side, side]} if side else {"type": "partially-encased"})


def cored(section):
    return {"type": "tube-with-core", "code": "EN1994-1-1:2004", "section": section, "core": "W150x22.5", "fck_MPa": 30}


def one_line(folder, *columns, **rules):
    placed_columns = [placed("A", floor, **keys) for floor, keys in enumerate(columns, 1)]
    return load(folder, *placed_columns, building={"storeys": storeys(len(columns)), "splices": [], **rules})


@pytest.mark.parametrize("method", ["exact", "sqp"])
@pytest.mark.parametrize(
    ("keys", "rules"),
    [
        (encased(WELDED), {}),
        (encased(ROLLED, 360), {}),
        (encased(WELDED, 420), {}),
        (cored("CHS 300x8"), {}),
        (concrete("RECT 255x255"), {}),
        ({"section": "CHS 219.1x8", "fck_MPa": 30}, {"splices": ["L2", "L3"], "max_sections": 1}),
    ],
)
def test_a_column_of_a_building_that_passes_gets_a_design_though_no_catalogue_has_it(tmp_path, keys, rules, method):
    project = one_line(tmp_path, keys, keys, keys, **rules)
    assert cfttui.check_building(project).status == "pass"
    (present,), (found,) = cfttui.check(project, "L2/A"), cfttui.optimize(project, "L2/A", method=method)
    assert found.design and not found.stale and found.result.cost <= present.cost * (1 + 1e-9)
    cfttui.apply(project, [found])
    assert cfttui.check_building(project).status == "pass"


@pytest.mark.parametrize(
    ("below", "column", "above"),
    [
        (steel(ROLLED), steel(), encased(ROLLED, 350)),
        (encased(ROLLED), encased(ROLLED, 350), encased(ROLLED, 350)),
        (concrete("RECT 300x300"), concrete("RECT 250x250", **KEEP), concrete("RECT 300x300")),
        (concrete("RECT 300x300"), concrete("RECT 350x250", search={"keep": ["b"]}), concrete("RECT 300x300")),
        (steel("CHS 219.1x8"), concrete("RECT 300x300"), steel("CHS 219.1x8")),
        (concrete("RECT 300x300"), steel("CHS 219.1x8"), concrete("RECT 300x300")),
    ],
)
def test_a_column_that_cannot_join_its_lift_has_no_design(tmp_path, below, column, above):
    (found,) = cfttui.optimize(one_line(tmp_path, below, column, above), "L2/A")
    assert found.design is None and not found.stale and "Optimize the whole building" in found.result.warnings[0]


@pytest.mark.parametrize(
    ("columns", "name", "rules"),
    [
        ((encased(WELDED, 420), steel(WELDED)), "L1/A", {}),
        ((encased(WELDED, 550), encased(WELDED, 420)), "L2/A", {}),
        ((encased(WELDED, 700) | HEAVY, encased(WELDED, 420)), "L1/A", {}),
        ((cored("CHS 300x8"), {"section": "CHS 300x8", "fck_MPa": 30}), "L2/A", {"splices": ["L2"], "max_step_mm": 0}),
        ((concrete("RECT 1700x400", bars={"along_b": 2, "along_h": 10, "diameter_mm": 20}),) * 2, "L2/A", {}),
    ],
)
def test_a_column_beside_an_unusual_one_gets_a_design_no_dearer_than_its_own(tmp_path, columns, name, rules):
    project = one_line(tmp_path, *columns, **rules)
    (present,), (found,) = cfttui.check(project, name), cfttui.optimize(project, name)
    assert present.status == "pass" and found.design and found.result.cost <= present.cost * (1 + 1e-9)


CORRODED = {"properties": {"A_cm2": 53, "Iy_cm4": 1400}}


@pytest.mark.parametrize("names", [(), ("L2/A",)])
@pytest.mark.parametrize("keep", [["section"], ["h", "b", "t"]])
@pytest.mark.parametrize("keys", [steel(ROLLED), encased(ROLLED), encased(ROLLED, 350)])
def test_a_held_section_keeps_its_typed_properties_and_lends_them_to_no_other(tmp_path, keys, keep, names):
    project = one_line(tmp_path, keys, keys | CORRODED | {"search": {"keep": keep}})
    found = {each.result.name: each.design for each in cfttui.optimize(project, *names)}
    assert found["L2/A"].properties == cfttui.check(project, "L2/A")[0].column.properties is not None
    below = found.get("L1/A") or cfttui.optimize(project, "L1/A")[0].design
    assert below.properties is None


@pytest.mark.parametrize("method", ["exact", "ga", "sqp"])
def test_a_corroded_column_does_not_pass_on_the_properties_of_the_one_beneath(tmp_path, method):
    corroded = steel(ROLLED) | CORRODED | {"N": 1380, "search": {"keep": ["h", "b", "t"]}}
    project = one_line(tmp_path, steel(ROLLED), corroded)
    assert cfttui.check(project, "L2/A")[0].status == "fail"
    assert cfttui.optimize(project, "L2/A", method=method)[0].design is None


@pytest.mark.parametrize("names", [(), ("L2/A",)])
def test_a_search_that_drops_typed_properties_from_the_same_section_says_so(tmp_path, names):
    project = one_line(tmp_path, steel(ROLLED) | KEEP, steel(ROLLED) | CORRODED)
    found = cfttui.optimize(project, *names)[-1]
    assert found.design.properties is None and any("without its typed" in each for each in found.result.warnings)


@pytest.mark.parametrize("method", ["exact", "ga", "sqp", "ip"])
@pytest.mark.parametrize(
    ("one", "other", "has_design"),
    [
        (steel("CHS 273x8"), steel("CHS 219.1x8"), False),
        (steel(ROLLED), steel(ROLLED) | CORRODED, False),
        (steel("SHS 200x8"), steel("SHS 200x8") | {"corner_radii_mm": [0, 0]}, False),
        (steel("SHS 200x8"), steel("RHS 200x200x8"), True),
    ],
)
def test_a_group_has_a_design_only_if_its_columns_keep_the_same_steel(tmp_path, one, other, has_design, method):
    columns = [placed(name, 1, **keys, **KEEP, group="g") for name, keys in (("A", one), ("B", other))]
    project = load(tmp_path, *columns, placed("C", 1), building={"storeys": storeys(1)})
    assert all(bool(each.design) == has_design for each in cfttui.optimize(project, "L1/B", method=method))


def test_a_column_that_takes_the_typed_properties_of_its_group_says_so(tmp_path):
    holder = steel(ROLLED) | KEEP | {"properties": {"r_mm": 10}}
    columns = [placed(name, 1, **keys, group="g") for name, keys in (("A", holder), ("B", steel(ROLLED) | CORRODED))]
    kept, changed = cfttui.optimize(load(tmp_path, *columns, building={"storeys": storeys(1)}))
    assert [any("without its typed" in text for text in each.result.warnings) for each in (kept, changed)] == [0, 1]
