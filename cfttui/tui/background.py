"""The app's queue of work in other processes."""

import time
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import TypeVar, cast

from cfttui.jobs.pool import Outcome, Pool, Task, processors

NICENESS = 15
"""Typing comes before searching."""
MOST_WORKERS = 8

T = TypeVar("T")
Finish = Callable[[Outcome[object]], None]


@dataclass
class Ticket:
    finish: Finish
    progress: float | None = None
    """None while it waits its turn."""


class Background:
    def __init__(self) -> None:
        self._pool = Pool[object](min(processors(), MOST_WORKERS), NICENESS)
        self.tickets: dict[Hashable, Ticket] = {}
        self.submitted = 0
        """Since the queue was last empty."""

    def submit(self, key: Hashable, task: Task[T], finish: Callable[[Outcome[T]], None], first: bool = False) -> None:
        if key not in self.tickets:
            self.submitted = self.submitted + 1 if self.tickets else 1
            self.tickets[key] = Ticket(cast(Finish, finish))  # it only ever gets its own task's outcome
            self._pool.submit(key, task, first)

    def progress_of(self, key: Hashable) -> float:
        ticket = self.tickets.get(key)
        return ticket.progress if ticket and ticket.progress else 0.0

    def cancel(self, keys: Iterable[Hashable]) -> int:
        cancelled = [key for key in keys if self.tickets.pop(key, None)]
        self._pool.cancel(cancelled)
        self.submitted -= len(cancelled)
        return len(cancelled)

    def poll(self, seconds: float) -> None:
        """Takes in what has arrived, for no longer than this."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and (events := list(self._pool.events())):
            for event in events:
                if event.kind == "progress":
                    self.tickets[event.key].progress = event.value
                else:
                    self.tickets.pop(event.key).finish(event)
        for key in self._pool.running:
            self.tickets[key].progress = self.tickets[key].progress or 0.0

    def close(self) -> None:
        self._pool.close()
