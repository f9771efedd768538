import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import cfttui
from cfttui.building.chains import Forest
from cfttui.building.choices import Choices
from cfttui.building.search import BuildingJob
from cfttui.building.solver import Solver
from cfttui.search.problem import unwatched
from tests.building.buildings import brute_force, irregular, load, placed, storeys


def sized(project):
    """Optimised, saved and read again."""
    cfttui.apply(project, cfttui.optimize(project))
    cfttui.save(project)
    return cfttui.load(project.path)


@pytest.mark.parametrize("seed", range(60))
def test_irregular_buildings_match_brute_force_and_pass_once_saved(tmp_path, seed):
    project = irregular(tmp_path, seed)
    least, solution = brute_force(project.project), BuildingJob.of(project.project).run()
    if math.isinf(least):
        assert solution.is_infeasible and solution.obstacle and not solution.designs
        return
    assert solution.total == pytest.approx(least) and solution.lower_bound == pytest.approx(least)
    assert solution.unconstrained <= least * (1 + 1e-9)
    saved = sized(project)
    assert cfttui.check_building(saved).status == "pass"
    assert sum(result.cost * result.count for result in cfttui.check(saved)) == pytest.approx(least)


def random_choices(seed):
    """Nothing about its costs is monotonic, and its splices may make loops."""
    chance = np.random.default_rng(seed)
    units, levels, outlines, classes = 5, 3, 6, 3
    cells = sorted({(chance.integers(levels), unit) for unit in range(units) for _ in range(2)})
    cell_level, cell_unit = np.array(cells).T
    cell_level = np.unique(cell_level, return_inverse=True)[1]
    costs = chance.uniform(1, 3, (classes, len(cells), outlines))
    costs[chance.random(costs.shape) < 0.2] = np.inf
    splices = {tuple(chance.choice(units, 2, replace=False)) for _ in range(chance.integers(7))}
    return Choices(
        costs=costs,
        own_costs=chance.uniform(0, 1, (units, outlines)),
        cell_unit=cell_unit,
        cell_level=cell_level,
        classes=np.ones((cell_level.max() + 1, classes), dtype=bool),
        numbers=np.arange(outlines),
        size=np.array([0, 0, 1, 2, 3, 3]),
        product=chance.integers(seed % 2, 6, outlines),
        stands_on=(chance.random((4, 4)) < 0.5) | np.eye(4, dtype=bool),
        forest=Forest(units, np.array(sorted(splices), dtype=int).reshape(-1, 2)),
    )


def enumerated(choices, most):
    picks = np.array(list(product(range(len(choices.size)), repeat=len(choices.own_costs))))
    for upper, lower in choices.forest.splices:
        picks = picks[choices.stands_on[choices.size[picks[:, upper]], choices.size[picks[:, lower]]]]
    picks = picks[[len(set(choices.product[pick]) - {0}) <= (most or 9) for pick in picks]]
    own = choices.own_costs[np.arange(picks.shape[1]), picks].sum(axis=1)
    profiles = (each for each in product(range(3), repeat=len(choices.classes)) if list(each) == sorted(each)[::-1])
    cells = np.arange(len(choices.cell_unit))
    totals = (
        choices.costs[np.array(each)[choices.cell_level], cells, picks[:, choices.cell_unit]] for each in profiles
    )
    return min((own + each.sum(axis=1)).min(initial=np.inf) for each in totals)


@pytest.mark.parametrize("seed", range(60))
def test_the_solver_matches_enumeration_on_any_costs(seed):
    choices, most = random_choices(seed), (None, 1, 2, 3)[seed // 2 % 4]
    least, left = enumerated(choices, most), choices.narrowed()
    pick, bound = Solver(left, most, 1, unwatched).run() if left else (None, math.inf)
    assert (pick.cost if pick else math.inf) == pytest.approx(least) and bound == pytest.approx(least)


def tower(folder, lines="AB", floors=4, **rules):
    columns = [placed(line, f, (5 - f) * 500 * (1 + n)) for n, line in enumerate(lines) for f in range(1, floors + 1)]
    return load(folder, *columns, building={"storeys": storeys(floors), "splices": ["L3"], **rules})


def designs(project):
    return {column.name: column.design for column in project.columns}


def test_what_a_column_holds_is_offered_to_its_lift_and_its_storey_though_it_is_on_no_list(tmp_path):
    project = tower(tmp_path)
    cfttui.edit(project, "L3/A", section="CHS 251x9", fck_MPa=32, search={"keep": ["section", "fck"]})
    found = designs(sized(project))
    assert (str(found["L4/A"].section), found["L3/B"].fck_MPa) == ("CHS 251x9", 32)
    assert cfttui.check_building(project).status == "pass"


def test_a_kept_section_off_the_catalogue_can_serve_the_whole_building(tmp_path):
    project = tower(tmp_path, lines="A", max_sections=1)
    cfttui.edit(project, "L4/A", section="CHS 301x11", fck_MPa=30, search={"keep": ["section"]})
    assert cfttui.check_building(sized(project)).sections == ["CHS 301x11"]
    cfttui.edit(project, "L1/A", line="none", section="none")
    assert str(cfttui.optimize(project, "L1/A")[0].design.section) == "CHS 301x11"


def test_bare_steel_can_stand_on_an_encased_column(tmp_path):
    columns = [placed("A", 1, 900, type="encased"), placed("A", 2, 2500, type="steel")]
    assert cfttui.check_building(sized(load(tmp_path, *columns, building={"storeys": storeys(2)}))).status == "pass"


def test_a_search_that_runs_out_is_not_called_infeasible(tmp_path, monkeypatch):
    monkeypatch.setattr(Solver, "_design", lambda *_, **__: False)
    monkeypatch.setattr("cfttui.building.solver.USUAL_WORK", 1)
    project = tower(tmp_path, max_sections=2, effort=0.01)
    solution = BuildingJob.of(project.project).run()
    assert not (solution.designs or solution.is_infeasible) and "may exist" in solution.obstacle
    assert {optimum.result.status for optimum in cfttui.optimize(project)} == {"unsized"}


@pytest.mark.parametrize("method", ["exact", "ga", "sqp"])
@pytest.mark.parametrize("name", ["L1/A", "L3/A", "L4/B"])
def test_one_column_is_optimised_with_the_rest_as_it_is(tmp_path, name, method):
    project = sized(tower(tmp_path, splices=["L2", "L3", "L4"], max_sections=4, max_step_mm=60))
    best = designs(project)
    cfttui.edit(project, name, loads=[{"N_kN": 50}])
    cfttui.apply(project, cfttui.optimize(project, name, method=method))
    assert {each for each, design in designs(project).items() if design != best[each]} <= {name}
    assert cfttui.check_building(project).status == "pass"


def test_one_column_gets_the_cheapest_design_that_keeps_the_rules(tmp_path):
    project = sized(tower(tmp_path, splices=["L2", "L3", "L4"], max_step_mm=60))
    cfttui.edit(project, "L4/B", loads=[{"N_kN": 50}])
    (found,) = cfttui.optimize(project, "L4/B")
    lower, costs = designs(project)["L3/B"].section, []
    for row in project.columns[0].products.rows:
        if row.section.shape == lower.shape and lower.h - 60 <= row.section.h <= lower.h:
            cfttui.edit(project, "L4/B", section=str(row.section))
            costs += [result.cost for result in cfttui.check(project, "L4/B") if result.status == "pass"]
    assert found.result.cost == pytest.approx(min(costs))


def test_some_columns_are_optimised_together_from_the_sections_that_are_left(tmp_path):
    project = sized(tower(tmp_path, max_sections=3))
    before, wanted = designs(project), ["L3/B", "L4/B"]
    for name in wanted:
        cfttui.edit(project, name, loads=[{"N_kN": 50}])
    cfttui.apply(project, cfttui.optimize(project, wanted))
    assert {name for name, design in designs(project).items() if design != before[name]} == set(wanted)
    assert cfttui.check_building(project).status == "pass"


def test_a_part_of_a_design_is_not_applied_if_it_breaks_a_rule(tmp_path):
    project = tower(tmp_path)
    for column in project.columns:
        cfttui.edit(project, column.name, section="SHS 300x12.5", fck_MPa=30)
    text = project.document.text
    with pytest.raises(cfttui.InputError, match="lift would fail in L"):
        cfttui.apply(project, cfttui.optimize(project)[:1])
    assert project.document.text == text


@pytest.mark.parametrize(
    ("kind", "code"),
    [
        ("steel", "NBR8800:2008"),
        ("encased", "NBR8800:2008"),
        ("partially-encased", "EN1994-1-1:2004"),
        ("tube-with-core", "EN1994-1-1:2004"),
        ("concrete", "NBR6118:2014"),
    ],
)
def test_other_types_get_a_design_that_keeps_the_rules(tmp_path, kind, code):
    columns = [placed(line, floor, N * (4 - floor)) for line, N in (("A", 300), ("B", 700)) for floor in (1, 2, 3)]
    building = {"storeys": storeys(3), "splices": ["L3"], "max_sections": 2}
    project = load(
        tmp_path, *columns, building=building, type=kind, code=code, search={"fck_MPa": [25, 30], "step_mm": 50}
    )
    solution = BuildingJob.of(project.project).run()
    assert solution.unconstrained <= solution.lower_bound <= solution.total * (1 + 1e-9)
    assert cfttui.check_building(sized(project)).status == "pass"


def only(**search):
    return {"search": search}


@pytest.mark.parametrize(
    ("changes", "rules", "words"),
    [
        ({"L2/A": {"loads": [{"N_kN": 90000}]}}, {}, "L2/A: No design passes: "),
        ({"L1/A": only(shapes=["CHS"]), "L2/A": only(shapes=["SHS"])}, {}, "No one section passes in L1/A, L2/A"),
        ({"L2/A": only(fck_MPa=[20, 25]), "L2/B": only(fck_MPa=[40, 50])}, {}, "suits all of L2: see L2/A, L2/B"),
        ({"L1/A": only(fck_MPa=[20, 25]), "L3/B": only(fck_MPa=[40, 50])}, {}, "L3 needs a higher class"),
        (
            {"L1/B": only(shapes=["CHS"]), "L4/B": only(shapes=["SHS"])},
            {},
            "Line B cannot pass the splice under L3/B: no",
        ),
        ({"L1/A": only(h_mm=[300, 400]), "L4/A": only(h_mm=[0, 200])}, {"max_step_mm": 50}, "L3/A within max_step_mm"),
        ({"L1/A": only(shapes=["CHS"]), "L1/B": only(shapes=["SHS"])}, {"max_sections": 1}, "With 2 there is a design"),
    ],
)
def test_what_is_in_the_way_is_named(tmp_path, changes, rules, words):
    project = tower(tmp_path, **rules)
    for name, keys in changes.items():
        cfttui.edit(project, name, **keys)
    solution = BuildingJob.of(project.project).run()
    assert solution.is_infeasible and words in solution.obstacle
    assert {optimum.result.status for optimum in cfttui.optimize(project)} == {"infeasible"}


def test_applying_a_solution_leaves_it_fresh_and_an_edit_does_not(tmp_path):
    project = tower(tmp_path, max_sections=3)
    before = BuildingJob.of(project.project)
    after = BuildingJob.of(sized(project).project)
    assert before.fingerprint == after.fingerprint
    assert replace(after, building=replace(after.building, max_sections=4)).fingerprint != before.fingerprint
    cfttui.edit(project, "L1/A", count=2)
    assert BuildingJob.of(project.project).fingerprint != before.fingerprint
