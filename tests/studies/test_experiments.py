import numpy as np
import pytest

from cfttui.maths import factorial
from tests.codes.concrete_source import each


@each("doe")
def test_published_effects(case):
    given, expected = case["inputs"], case["recomputed"]["effects"]
    levels = np.array([[1 if sign == "+" else -1 for sign in run] for run in given["runs"]])
    found = factorial.effects(levels, next(value for key, value in given.items() if key.startswith("response")))
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=case["tolerance"]["effect"])
    if levels.shape[1] != 4:
        assert sorted(levels.tolist()) == sorted(factorial.runs(levels.shape[1]).tolist())
