"""The genetic searches keep to their seeds, whatever else draws random numbers meanwhile."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from cfttui.members.column.kind import COLUMN
from cfttui.members.registry import KINDS, job_for
from cfttui.model.prices import Rates
from tests.support import column


def column_search(seed, progress):
    search = {"seed": seed, "bars": "required", "population": 20, "generations": 15}
    solution = COLUMN.job([column(search=search)], Rates(), "ga").run(progress)
    return solution, solution.history


def frame_search(seed, progress):
    search = {"column_h_mm": [250, 400], "column_b_mm": [200, 200], "b_mm": [200, 200], "step_mm": 50}
    search |= {"seed": seed, "population": 4, "generations": 2}
    frame = {"name": "F1", "bays_m": [5], "storeys_m": [3], "g_kN_m": 15, "search": search}
    return job_for([KINDS["frame"].read(frame)], Rates()).run(progress)


@pytest.mark.parametrize("search", [column_search, frame_search])
def test_a_search_and_its_caller_do_not_share_random_numbers(search):
    drawn = []
    alone = search(7, lambda _: None)
    random.seed(1)
    assert search(7, lambda _: drawn.append(random.random())) == alone
    undisturbed = random.Random(1)
    assert drawn and drawn == [undisturbed.random() for _ in drawn]


@pytest.mark.parametrize("search", [column_search, frame_search])
def test_searches_in_threads_keep_their_seeds(search):
    def found(seed):
        return search(seed, lambda _: None)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(found, (7, 8))) == [found(7), found(8)]
