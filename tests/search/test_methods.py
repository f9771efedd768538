import random

import pytest

from cfttui.members.column.kind import COLUMN
from cfttui.model.prices import Rates
from cfttui.search import catalogued, exact
from tests.support import EN, column, optimum

METHODS = ["exact", "ga", "sqp", "ip"]
RHS = {"section": "RHS 300x200x10", "loads": [{"N_kN": 1200, "Mx_kNm": 60}, {"N_kN": -200, "My_kNm": 20}]}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "keep", [["h"], ["b"], ["t"], ["fck"], ["h", "b"], ["t", "fck"], ["h", "b", "t"], ["h", "b", "t", "fck"]]
)
def test_held_variables_stay(method, keep):
    subject = column(**RHS, fck_MPa=33, search={"keep": keep, "shapes": ["RHS"]})
    found = optimum(subject, method)
    present = {"h": 300, "b": 200, "t": 10, "fck": 33}
    chosen = {**vars(found.design.section), "fck": found.design.fck_MPa}
    assert found.result.status == "pass"
    assert all(chosen[name] == present[name] for name in keep)


@pytest.mark.parametrize("method", METHODS)
def test_the_whole_search_table_is_obeyed(method):
    search = {"shapes": ["rhs", "SHS"], "h_mm": [200, 260], "b_mm": [150, 180], "t_mm": [7, 12], "fck_MPa": [25, 40]}
    found = optimum(column(**RHS, code=EN, search={**search, "max_utilization": 0.8}), method)
    for result in (found.result, *found.alternatives):
        section = result.column.section
        assert section.shape != "CHS" and 200 <= section.h <= 260 and 7 <= section.t <= 12
        assert section.shape == "SHS" or 150 <= section.b <= 180
        assert 25 <= result.column.fck_MPa <= 40 and result.utilization <= 0.8 + 1e-9


@pytest.mark.parametrize("method", ["sqp", "ip"])
def test_continuous_methods_keep_the_bars_and_beat_the_catalogue(method):
    subject = column(bars={"count": 8, "diameter_mm": 16}, search={"bar_diameters_mm": [16]})
    found = optimum(subject, method)
    assert found.design.bars == subject.bars and found.design.section.shape == "CHS"
    bare = optimum(column(search={"shapes": ["CHS"]}), method)
    assert bare.result.cost < bare.alternatives[0].cost


@pytest.mark.parametrize("method", METHODS)
def test_an_impossible_load_gives_the_nearest_miss(method):
    found = optimum(column(loads=[{"N_kN": 90_000}], search={"shapes": ["CHS"]}), method)
    assert (found.result.status, found.result.governing.id) == ("infeasible", "axial")


def test_a_search_drops_the_radii_of_the_old_section():
    assert optimum(column(section="SHS 300x12", corner_radii_mm=[30, 18])).design.corner_radii_mm is None
    held = column(section="SHS 300x12", corner_radii_mm=[30, 18], search={"keep": ["h", "t"]})
    assert optimum(held).design.corner_radii_mm == (30, 18)


def test_the_genetic_search_repeats_and_stands_alone(monkeypatch):
    monkeypatch.setattr(exact, "best_by_product", None)
    monkeypatch.setattr(catalogued.ResistanceTable, "blocks", None)
    state = random.getstate()
    first, again, other = (
        optimum(column(search={"seed": seed, "bars": "required"}), "ga").solution for seed in (7, 7, 8)
    )
    assert (first, first.history) == (again, again.history) and first.history != other.history
    assert list(first.history) == sorted(first.history, reverse=True) and first.history[0] > first.history[-1]
    assert random.getstate() == state


@pytest.mark.parametrize("method", METHODS)
def test_progress_can_cancel(method):
    def cancel(share):
        assert 0 <= share <= 1
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        COLUMN.job([column()], Rates(), method).run(cancel)
