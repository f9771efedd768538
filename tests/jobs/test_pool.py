"""What the pool promises, on tasks that do no engineering."""

import multiprocessing
import os
import time
from dataclasses import dataclass

import pytest

from cfttui.jobs.pool import Pool, in_turn, run_in_order
from cfttui.model.errors import InputError


@dataclass
class Giving:
    value: object

    def __call__(self, progress):
        progress(0.5)
        if isinstance(self.value, Exception):
            raise self.value
        return self.value


class Endless:
    def __call__(self, progress):
        while True:
            time.sleep(0.01)
            progress(0.5)


class Dying:
    def __call__(self, progress):
        os._exit(1)


@pytest.fixture
def pool():
    pool = Pool(1)
    yield pool
    pool.close()


def outcomes(pool):
    """By key, in the order in which they end."""
    found = {}
    while pool.busy:
        found |= {event.key: event for event in pool.events(timeout=None) if event.kind != "progress"}
    return found


def test_a_running_task_tells_its_progress_and_can_be_cancelled(pool):
    pool.submit("endless", Endless())
    pool.submit("next", Giving(1))
    (event,) = pool.events(timeout=None)
    assert (event.kind, event.key, event.value) == ("progress", "endless", 0.5)
    pool.cancel(["endless"])
    assert multiprocessing.active_children() == []
    assert list(outcomes(pool)) == ["next"]


def test_a_death_or_an_error_fails_only_its_own_task(pool):
    tasks = [Dying(), Giving(KeyError("lost")), *map(Giving, range(10))]
    for key, task in enumerate(tasks):
        pool.submit(key, task)
    died, raised, *others = outcomes(pool).values()
    assert died.kind == "failed" and "process died" in str(died.value)
    assert raised.kind == "failed" and "KeyError" in str(raised.value)
    assert [event.value for event in others] == list(range(10))


def test_an_urgent_task_goes_first(pool):
    pool.submit("ordinary", Giving(1))
    pool.submit("urgent", Giving(2), first=True)
    assert list(outcomes(pool)) == ["urgent", "ordinary"]


def test_results_come_in_order_from_any_number_of_processes():
    tasks = list(map(Giving, range(30)))
    assert run_in_order(tasks, 1) == run_in_order(tasks, 2) == list(range(30))
    with pytest.raises(InputError, match="refused"):
        run_in_order([*tasks, Giving(InputError("refused"))], 2)
    assert multiprocessing.active_children() == []


def test_tasks_in_turn_share_the_progress():
    shares = []
    assert in_turn([Giving(1), Giving(2)], shares.append) == [1, 2]
    assert shares == [0.25, 0.75]
