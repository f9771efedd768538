"""What must hold for every column, whatever its type and code."""

import math

import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import cfttui
from cfttui.codes.registry import STANDARDS
from cfttui.members.column.boundary import Tracer
from cfttui.members.column.calculation import calculation, deciding_loads
from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from tests.maths.calculator import calculate
from tests.strategies import any_tables, filled_tables, valid
from tests.support import ratios, write_project
from tests.support import table as base_table


def checked(table, **keys):
    return check_column(valid({**table, **keys}), Rates())


def times(factor, load, keys="NMV"):
    return {key: (np.array(value) * factor).tolist() if key[0] in keys else value for key, value in load.items()}


@given(any_tables())
def test_no_ratio_is_nan_or_negative_and_the_verdict_follows_them(table):
    result = checked(table)
    assert all(check.ratio >= 0 for check in result.checks)
    assert (result.status == "pass") == all(c.ratio <= 1 + 1e-9 for c in result.checks if c.kind != "advice")
    assert len({check.id for check in result.checks}) == len(result.checks)


@given(any_tables(), st.sampled_from([1.001, 1.3, 4, 50]))
def test_scaling_a_failing_load_up_never_makes_it_pass(table, factor):
    for load in table["loads"]:
        if checked(table, loads=[load]).status == "fail":
            assert checked(table, loads=[times(factor, load)]).status == "fail"


@given(any_tables())
def test_a_load_beyond_the_resistance_to_compression_fails(table):
    beyond = 1.001 * checked(table, loads=[{"N_kN": 1}]).values["N_Rd_kN"]
    assert checked(table, loads=[{**table["loads"][0], "N_kN": beyond}]).status == "fail"


@given(any_tables())
def test_the_sign_of_moments_and_shears_changes_nothing(table):
    assert ratios(checked(table, loads=[times(-1, load, "MV") for load in table["loads"]])) == ratios(checked(table))


@given(filled_tables())
def test_turning_the_section_with_its_loads_changes_nothing(table):
    def turned(keys):
        swap = {"Mx_kNm": "My_kNm", "Vx_kN": "Vy_kN", "Lx_m": "Ly_m", "kx": "ky", "along_b": "along_h"}
        swap |= {after: before for before, after in swap.items()}
        return {swap.get(key, key): turned(value) if key == "bars" else value for key, value in keys.items()}

    table.pop("connection", None)
    section = str(valid(table).section.turned())
    other = checked(turned(table), section=section, loads=[turned(load) for load in table["loads"]])
    assert ratios(other) == pytest.approx(ratios(checked(table)), rel=1e-9, abs=1e-12)


REFUSED_IN_BENDING = {"type": "steel", "code": "NBR8800:2008", "section": "SHS 200x1.5", "fy_MPa": 415}


@given(any_tables(), st.sampled_from(["SI", "US"]))
@example(REFUSED_IN_BENDING | {"length_m": 0.5, "loads": [{"N_kN": -7.7}]}, "SI")
def test_the_printed_steps_can_be_followed_with_a_calculator(table, system):
    result = checked(table)
    assume(all(check.ratio < 50 for check in result.checks))
    steps = [step for chapter in calculation(result.column, deciding_loads(result), system) for step in chapter.steps]
    for step in steps:
        if step.numbers and step.in_si and math.isfinite(step.value):
            # Five figures are printed, and a difference of near numbers loses some.
            assert calculate(step.numbers) == pytest.approx(step.value, rel=5e-3, abs=2e-3), step
    for check in (check for check in result.checks if check.kind != "advice"):
        shown = max(step.value for step in steps if step.label.symbol == check.id)
        assert shown == pytest.approx(check.ratio), check


@settings(max_examples=60)
@given(any_tables(), st.sampled_from("xy"))
def test_the_plotted_boundary_parts_what_passes_from_what_fails(table, axis):
    column, load, key = valid(table), table["loads"][0], f"M{axis}_kNm"
    ends = np.array(getattr(column.loads[0], key))
    shape = ends / np.abs(ends).max() if ends.any() else np.ones(2)
    for run in Tracer(column, column.loads[0]).axial_and_moment(axis):
        for M, N in run[run[:, 0] > 1e4][::12]:
            inside, outside = (
                {**load, "N_kN": N.item() / 1e3, key: (shape * M * k / 1e6).tolist()} for k in (0.999, 1.002)
            )
            assert checked(table, loads=[inside]).status == "pass"
            assert checked(table, loads=[outside]).status == "fail"


@pytest.mark.parametrize("standard", STANDARDS, ids=lambda s: f"{s.type} {s.edition.name}")
@pytest.mark.parametrize("units", ["SI", "US"])
def test_what_a_search_finds_passes_after_saving_and_reloading(standard, units, tmp_path):
    random = np.random.default_rng(STANDARDS.index(standard))
    given = {"type": standard.type, "code": standard.edition.name, "section": None, "fck_MPa": None}
    given["search"] = {"fck_MPa": [30, 35], "bar_diameters_mm": [16], "h_mm": [200, 450], "bars": "optional"}
    columns = [
        base_table(**given, name=str(n), loads=[{"N_kN": N, "Mx_kNm": [Mx, -9], "My_kNm": My}])
        for n, (N, Mx, My) in enumerate(random.uniform(0, (1500, 60, 15), (3, 3)).round(1).tolist())
    ]
    project = cfttui.load(write_project(tmp_path, *columns, units=units))
    optima = cfttui.optimize(project)
    cfttui.apply(project, optima)
    cfttui.save(project)
    found = [(result.status, result.cost) for result in cfttui.check(cfttui.load(project.path))]
    assert found == [("pass", pytest.approx(optimum.result.cost, rel=1e-5)) for optimum in optima]
