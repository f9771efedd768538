from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cfttui.codes.nbr6118.section import boundary
from cfttui.members.column import kind
from cfttui.members.column.check import check_column, check_designs
from cfttui.model.design import Design
from cfttui.model.prices import Prices, Rates
from cfttui.model.shapes import rect
from cfttui.search.cost import money
from cfttui.search.stirrups import with_stirrups
from cfttui.sections.concrete import FAMILY
from tests.codes.concrete_source import CONCRETE, RATES, SOURCE, design, each, loaded
from tests.reference import concrete
from tests.strategies import concrete_tables, loads, valid
from tests.support import ratios, read

COLUMN = {**CONCRETE, **design(40, 25, 30, (6, 16)), "loads": [{"N_kN": 900, "Mx_kNm": 40}]}


def checked(**keys):
    return check_column(read({**COLUMN, **keys}), RATES)


def best(column, method="exact"):
    return kind.COLUMN.verify(column, kind.COLUMN.job([column], RATES, method).run(), RATES)


def with_inset(d_prime_cm):
    """The source gives the depth to the bars' centres, which here follows from a 5 mm stirrup and 10 mm bars."""
    return {"cover_mm": 10 * d_prime_cm - 10, "section_model": "two-layers"}


@each("column_design")
def test_published_areas_of_bars(case):
    given = case["inputs"]
    load = {"N_kN": 1.4 * given["Nk_kN"], "Mx_kNm": [1.4 * given["MA_kNm"], 1.4 * given["MB_kNm"]]}
    keys = design(given["H_cm"], given["B_cm"], given["fck_MPa"]) | with_inset(given["d_prime_cm"])
    for method, name in (("stiffness", "kappa"), ("curvature", "curvature")):
        if printed := case["printed"].get(f"As_{name}_cm2"):
            values = checked(**keys, length_m=given["length_m"], loads=[load], second_order_method=method).values
            assert values["As_required_cm2"] == pytest.approx(printed, rel=case["tolerance"]["As_rel"])
            moment = pytest.approx(case["recomputed"][f"Md_governing_{name}_kNm"], rel=1e-3)
            assert moment in (values["Mx_Sd_kNm"], values["My_Sd_kNm"])


@each("column_section_optimum")
def test_published_sections_without_minimum_moments(case):
    """The source leaves out the minimum moment here, so the section's strength is held to its area of bars."""
    given, printed = case["inputs"], case["printed"]
    B = 39 if case["id"] == "column-section-modeII-P2" else printed["B_cm"]  # misprinted as 37
    keys = design(printed["H_cm"], B, printed.get("fck_MPa") or given["fck_MPa"]) | with_inset(given["d_prime_cm"])
    column = read({**COLUMN, **keys})
    section = FAMILY.sections([column.design], column.products, column.detailing)
    As = 100 * printed["As_cm2"] * (1 + case["tolerance"]["As_rel"] * np.array([[-1], [1]]))
    squash = 0.85 * section.fck / 1.4 * section.Ac
    less, more = np.minimum(*boundary(section, 1e3 * given["Nd_kN"], squash, As, 500 / 1.15, True).MRd)[:, 0] / 1e6
    assert more >= given["Md_kNm"]
    if "cost_BRL_m" in printed:
        used = replace(section.quantities, rebar_kg=0.785 * printed["As_cm2"], stirrups_kg=0, ties_kg=0)
        rates = Rates(Prices(rebar_per_kg=2.73, concrete_per_m3=((20, 228.39),), formwork_per_m2=31.58))
        assert money(used, section.fck, rates).total == pytest.approx(
            printed["cost_BRL_m"], rel=case["tolerance"]["cost_rel"]
        )
    assert less <= given["Md_kNm"] or As[0, 0] <= max(0.004 * section.Ac[0], 150 * given["Nd_kN"] * 1.15 / 500)


@each("column_optimum")
def test_published_costs_and_an_optimum_no_dearer(case):
    printed, recomputed = case["printed"], case["recomputed"]
    keys = design(printed["H_cm"], printed["B_cm"], printed["fck_MPa"], printed["bars"])
    result = check_column(loaded(case["inputs"], **keys), RATES)
    expected = [printed[f"{part}_BRL"] for part in ("bars", "concrete", "form", "stirrups", "ties")]
    assert list(result.costs[1:6]) == pytest.approx(expected, abs=case["tolerance"]["cost_BRL"])
    assert result.values["As_required_cm2"] == pytest.approx(recomputed["As_required_cm2"], rel=0.01)
    assert best(loaded(case["inputs"])).result.cost <= recomputed["best_total_BRL"] + 0.01


@each("column_optimum")
def test_the_biaxial_check_finds_the_printed_designs_as_unsafe_as_they_are(case):
    printed = case["printed"]
    keys = design(printed["H_cm"], printed["B_cm"], printed["fck_MPa"], printed["bars"])
    result = check_column(loaded(case["inputs"], **keys, section_model="biaxial"), RATES)
    assert ratios(result)["minimum_moment"] == pytest.approx(case["recomputed"]["envelope_ratio"], abs=0.01)


@each("column_sweep")
def test_published_sweeps_of_fck(case):
    given, expected = case["inputs"], case["recomputed"]
    for fck, bars, cost in zip(given["fck_MPa"], case["printed"]["bars"], expected["total_BRL"], strict=True):
        keys = design(given["H_cm"], given["B_cm"], fck, bars)
        result = check_column(loaded(given, **keys), RATES)
        assert (result.status == "pass") == (bars[0] < 24)  # more than that do not fit along two faces
        # With over two bars near a corner, the source leaves out ties that 18.2.4 asks for.
        crowded = bars[0] > 24
        assert result.cost > cost if crowded else result.cost == pytest.approx(cost, rel=case["tolerance"]["total_rel"])


@settings(max_examples=60)
@given(concrete_tables(), st.floats(-0.03, 0.85), st.floats(0.02, 1.55))
def test_strength_agrees_with_fibres_and_errs_on_the_safe_side(table, share, angle):
    column = valid(table)
    (h, b, _), fck, bars = column.design.sizes, column.fck_MPa, column.bars
    cage = concrete.cage(h, b, bars.along_b, bars.along_h, bars.diameter_mm)
    N, direction = share * 0.6 * fck * h * b, (h * np.cos(angle), b * np.sin(angle))
    assume(min(h, b) >= 190 and 300 * np.sum(cage, axis=0)[2] > -N)
    Mx, My = concrete.resistance(h, b, fck, cage, N, direction) * np.array(direction) / np.hypot(*direction) / 1e6
    load = {"N_kN": N / 1e3, "Mx_kNm": float(Mx), "My_kNm": float(My)}
    used = ratios(check_column(valid({**table, "moments": "second-order", "loads": [load]}), RATES))
    assert 0.9995 < used["interaction" if N >= 0 else "tension"] < 1.006


@settings(max_examples=12)
@given(loads(force=1500, moment=50, most=3), st.sampled_from(["cost", "carbon", "steel"]), st.sampled_from([2.5, 5]))
def test_exact_equals_enumeration(forces, objective, length):
    search = {"h_mm": [200, 400], "b_mm": [150, 350], "step_mm": 100, "fck_MPa": [35, 40], "objective": objective}
    column = read(
        {**CONCRETE, "length_m": length, "loads": forces, "search": search | {"bar_diameters_mm": [12.5, 20]}}
    )
    cages = [bars for bars in FAMILY.layouts([12.5, 20]) if bars.total < 26]
    every = [Design(rect(h, b), *rest) for h, b, *rest in product((200, 300, 400), (200, 300), (35, 40), cages)]
    every = with_stirrups(every, [column])
    results = check_designs(column, every, RATES, advised=False)
    passing = [r.measure(objective) for r in results if all(check.ok for check in r.checks)]  # good practice too
    found = best(column)
    assert (found.design and found.result.measure(objective)) == (pytest.approx(min(passing)) if passing else None)


@pytest.mark.parametrize("method", ["ga", "sqp"])
def test_other_methods_find_a_passing_design_near_the_optimum(method):
    column = loaded(SOURCE["column_optimum"][9]["inputs"], section_model="biaxial")
    column = replace(column, search=replace(column.search, population=60, generations=30))
    assert 0.95 < best(column, method).result.cost / best(column).result.cost < 1.15


def test_bars_are_designed_for_a_section_that_is_held():
    found = best(read({**COLUMN, "search": {"keep": ["section", "fck"]}})).result
    assert (str(found.column.section), found.column.fck_MPa) == ("RECT 400x250", 30) and found.cost < checked().cost


def test_the_centric_resistance_is_where_the_verdict_turns():
    most = checked(length_m=5).values["N_Rd_kN"]
    assert [checked(length_m=5, loads=[{"N_kN": k * most}]).status for k in (1, 1.001)] == ["pass", "fail"]


def test_shear_by_hand():
    d, fctd = 400 - 30 - 5 - 8, 0.7 * 0.3 * 30 ** (2 / 3) / 1.4
    VRd = 0.6 * fctd * 250 * d + 2 * 19.635 / 192 * 0.9 * d * 500 / 1.15
    assert ratios(checked(loads=[{"N_kN": 900, "Vy_kN": 80}]))["shear"] == pytest.approx(80e3 / VRd, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "failing"),
    [
        ({"length_m": 6.6, "loads": [{"N_kN": 10}]}, "slenderness"),
        ({"fck_MPa": 55}, "fck_max"),
        ({"exposure": "III"}, "cover"),
        ({"fck_MPa": 20}, "fck_min"),
        ({**design(30, 13, 30), "loads": [{"N_kN": 10}]}, "side_min"),
        ({**design(18, 18, 30), "loads": [{"N_kN": 10}]}, "area_min"),
        (design(110, 20, 30, (10, 16)), "aspect"),
        (design(60, 25, 30, (4, 16)), "bar_spacing"),
        (design(40, 25, 30, (24, 10)), "bar_gap"),
        (design(40, 25, 30, (10, 25)), "bar_area_max"),
        ({**design(40, 25, 30, (4, 32)), "cover_mm": 32}, "bar_diameter_max"),
        (design(40, 30, 30, (4, 32)), "bar_cover"),
        (design(40, 25, 30, (4, 10)), "bar_area_min"),
    ],
)
def test_limits(keys, failing):
    assert [check.id for check in checked(**keys).checks if not check.ok] == [failing]
