from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cfttui.codes.registry import STANDARDS
from cfttui.members.column.check import check_designs
from cfttui.members.column.kind import COLUMN
from cfttui.model.prices import Prices, Rates
from cfttui.search import catalogued
from cfttui.search.problem import Problem
from tests.search.enumeration import best_by_product, passing, tube_designs
from tests.strategies import lengths, loads
from tests.support import EN, FILLED_CODES, NBR, column, optimum

RATES = Rates()


def assert_same_ranking(found, expected, objective="cost"):
    results = [found.result, *found.alternatives] if found.design else []
    assert [r.measure(objective) for r in results] == pytest.approx([r.measure(objective) for r in expected[:5]])
    assert [r.cost for r in results] == pytest.approx([r.cost for r in expected[:5]])
    assert len({result.column.design.product for result in results}) == len(results)


@settings(max_examples=15)
@given(st.sampled_from(FILLED_CODES), st.sampled_from(["br", "eu"]), lengths(), loads(most=6))
def test_equals_enumeration_over_a_whole_catalogue(code, catalog, length, forces):
    subject = column(code=code, catalog=catalog, loads=forces, search={"fck_MPa": [35, 45]}, **length)
    expected = best_by_product(passing(subject, tube_designs(subject, (35, 40, 45)), RATES))
    assert_same_ranking(optimum(subject), expected)


@settings(max_examples=30)
@given(
    st.sampled_from(FILLED_CODES),
    lengths(),
    loads(most=5),
    st.sampled_from(["optional", "required"]),
    st.sampled_from(["cost", "carbon", "steel"]),
    st.sampled_from([1, 0.8]),
)
def test_equals_enumeration_with_bars_and_other_objectives(code, length, forces, bars, objective, most):
    search = {
        "fck_MPa": [30, 40],
        "bars": bars,
        "bar_diameters_mm": [10, 20],
        "objective": objective,
        "max_utilization": most,
    }
    subject = column(code=code, catalog="few-tubes.csv", loads=forces, search=search, **length)
    designs = tube_designs(subject, (30, 35, 40), (10, 20), bare=bars == "optional")
    assert_same_ranking(optimum(subject), best_by_product(passing(subject, designs, RATES), objective), objective)


def test_a_tiny_moment_on_a_lesser_load_is_not_pruned():
    forces = [{"N_kN": 2000}, {"N_kN": 1999, "Mx_kNm": 0.001}]
    subject = column(length_m=7, loads=forces, search={"fck_MPa": [40, 40]})
    assert_same_ranking(optimum(subject), best_by_product(passing(subject, tube_designs(subject, [40]), RATES)))
    assert (
        optimum(subject).result.cost
        > optimum(column(length_m=7, loads=forces[:1], search={"fck_MPa": [40, 40]})).result.cost
    )


def test_a_group_gets_the_cheapest_design_that_passes_for_all():
    group = [
        column(name="long", length_m=9, loads=[{"N_kN": 700}]),
        column(name="bent", code=EN, fy_MPa=275, cover_mm=40, loads=[{"N_kN": 300, "My_kNm": 120}]),
    ]
    designs = tube_designs(group[0], range(20, 55, 5))
    for_both = [result.column.design for result in passing(group[0], designs, RATES)]
    expected = best_by_product(passing(group[1], for_both, RATES))
    solution = COLUMN.job(group, RATES).run()
    assert_same_ranking(COLUMN.verify(group[1], solution, RATES), expected)
    assert COLUMN.verify(group[0], solution, RATES).design == solution.designs[0]


def test_when_nothing_passes_the_nearest_miss_is_the_least_failing_one():
    subject = column(catalog="few-tubes.csv", loads=[{"N_kN": 9000}, {"N_kN": 100, "Mx_kNm": 900}])
    found = optimum(subject)
    every = check_designs(subject, tube_designs(subject, range(20, 55, 5)), RATES)
    assert (found.result.status, found.design) == ("infeasible", None)
    assert found.result.governing.ratio == pytest.approx(min(result.governing.ratio for result in every))
    assert found.result.governing.id in found.result.warnings[0]


def test_a_limit_that_bars_every_candidate_is_named():
    found = optimum(column(section="CHS 500x4", search={"keep": ["h", "t"]}))
    assert found.result.status == "infeasible" and "wall" in found.result.warnings[0]


@pytest.mark.parametrize("method", ["exact", "ga", "sqp", "ip"])
def test_bounds_that_hold_nothing_say_so(method):
    found = optimum(column(search={"h_mm": [5000, 6000]}), method)
    assert found.result.status == "infeasible" and "bounds" in found.result.warnings[0]


def test_only_the_classes_on_offer_are_used():
    rates = Rates(Prices(concrete_per_m3=((25.0, 300.0), (45.0, 9000.0))))
    assert optimum(column(code=NBR), rates=rates).design.fck_MPa in (25, 45)


def test_results_do_not_depend_on_what_was_kept_in_memory(monkeypatch):
    subject = column(search={"bars": "required", "bar_diameters_mm": [16]})
    expected = optimum(subject).solution
    catalogued.resistance_table.cache_clear()
    monkeypatch.setattr(catalogued, "MOST_KEPT", 1000)
    assert optimum(subject).solution == expected


OTHER_TYPES = [
    s for s in STANDARDS if s.type != "concrete" and (s.type != "filled" or s.edition.name not in FILLED_CODES)
]


@pytest.mark.parametrize("standard", OTHER_TYPES, ids=lambda s: f"{s.type} {s.edition.name}")
def test_every_type_and_code_equals_enumeration_and_every_method_passes(standard):
    search = {"fck_MPa": [30, 35], "bar_diameters_mm": [16], "h_mm": [200, 330], "t_mm": [6, 12.5]}
    forces = [{"N_kN": 900, "Mx_kNm": [50, -20], "My_kNm": 6, "Vy_kN": 20}, {"N_kN": -150, "Mx_kNm": 15}]
    subject = column(type=standard.type, code=standard.edition.name, section=None, loads=forces, search=search)
    space = Problem([subject], RATES).space
    every = [
        replace(outline, fck_MPa=fck or None, bars=bars)
        for outline, fck, bars in product(space.outlines, space.classes.tolist(), space.layouts)
    ]
    best = optimum(subject)
    assert_same_ranking(best, best_by_product(passing(subject.as_designed(), every, RATES)))
    assert best.result.cost <= optimum(subject, "ga").result.cost <= 1.03 * best.result.cost
    assert optimum(subject, "sqp").result.status == "pass"
