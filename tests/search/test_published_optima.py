import pytest

from tests.support import cases, optimum, read

OPTIMA = cases("filled-tubes", "optimum")
for case in OPTIMA:  # the source sets no limit on narrow tubes or odd rings
    case["column"]["search"] |= {"least_core_mm": 0, "even_bars": False}
CONTINUOUS = [case for case in OPTIMA if case["column"]["search"].get("method") == "sqp"]
FROM_CATALOG = [case for case in OPTIMA if case not in CONTINUOUS]


def by_id(case):
    return case["id"]


@pytest.mark.parametrize(("method", "tolerance"), [("exact", 0.002), ("ga", 0.01)])
@pytest.mark.parametrize("case", FROM_CATALOG, ids=by_id)
def test_catalogue_optimum(case, method, tolerance):
    result = optimum(read(case["column"]), method).result
    assert result.status == "pass"
    assert result.cost == pytest.approx(case["best_cost"], rel=tolerance)


@pytest.mark.parametrize(("method", "tolerance"), [("sqp", 0.002), ("ip", 0.005)])
@pytest.mark.parametrize("case", CONTINUOUS, ids=by_id)
def test_continuous_optimum(case, method, tolerance):
    found = optimum(read(case["column"]), method)
    assert found.result.status == "pass"
    assert found.result.cost == pytest.approx(case["best_cost"], rel=tolerance)
    section = found.design.section
    assert [round(size, 3) for size in (section.h, section.b, section.t)] == [section.h, section.b, section.t]
    assert found.alternatives[0].column.design == optimum(read(case["column"]), "exact").design
