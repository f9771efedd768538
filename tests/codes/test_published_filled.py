import pytest

from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from tests.support import cases, ratios, read


@pytest.mark.parametrize("case", cases("filled-tubes", "check"), ids=lambda case: case["id"])
def test_lourencao_2019(case):
    result = check_column(read(case["column"]), Rates())
    for key, printed in case["printed"].items():
        if key in ratios(result):
            assert abs(ratios(result)[key] - printed) <= case["tolerance"] * printed + 0.006, key
        else:
            ours = result.cost if key == "cost" else result.values[key]
            assert ours == pytest.approx(printed, rel=case["tolerance"]), key
