"""Long work in other processes, with progress and cancelling. Each worker has a pipe of its own.

No library serves. In `concurrent.futures` and loky, a dying worker fails every task, and a running task cannot be
cancelled. Pebble has no progress or priority, and starts workers from its own thread, out of reach of `spawning`.
In all three, workers outlive a parent that is killed.
"""

import gc
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import Generic, Literal, NamedTuple, TypeAlias, TypeVar, cast

from cfttui.jobs import spawning
from cfttui.model.errors import FAILURES, InputError, explained
from cfttui.search.problem import Progress, unwatched

T = TypeVar("T")

LARGEST_BATCH = 25
REPORT_EVERY = 0.15
WORTH_A_POOL = 4.0
"""Seconds of work left; starting workers takes about half of one."""

Counting = Callable[[int, int], None]
"""Told how many tasks are done, and how many there are."""


def uncounted(done: int, total: int) -> None:
    return


Task = Callable[[Progress], T]
"""It is sent to a worker, so it is a module's function, a method, or a `partial` of either."""


def in_turn(tasks: Sequence[Task[T]], progress: Progress) -> list[T]:
    """Several tasks as one."""

    def watching(done: int) -> Progress:
        return lambda share: progress((done + share) / len(tasks))

    return [task(watching(done)) for done, task in enumerate(tasks)]


class Progressed(NamedTuple):
    key: Hashable
    value: float
    kind: Literal["progress"] = "progress"


class Done(NamedTuple, Generic[T]):
    key: Hashable
    value: T
    kind: Literal["done"] = "done"


class Failed(NamedTuple):
    key: Hashable
    value: InputError
    kind: Literal["failed"] = "failed"


Outcome: TypeAlias = Done[T] | Failed
Event: TypeAlias = Progressed | Outcome[T]


def processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve(pipe: Connection, niceness: int) -> None:
    for number in spawning.KEYBOARD_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    for descriptor in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    with suppress(AttributeError, OSError):
        os.nice(niceness)
    gc.set_threshold(100_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            for key, task in pipe.recv():
                pipe.send(_outcome(key, task, pipe))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(key: Hashable, task: Task[T], pipe: Connection) -> Outcome[T]:
    reported = time.monotonic()

    def progress(share: float) -> None:
        nonlocal reported
        if time.monotonic() - reported > REPORT_EVERY:
            reported = time.monotonic()
            pipe.send(Progressed(key, share))

    try:
        return Done(key, task(progress))
    except FAILURES as error:
        return Failed(key, explained(error))
    except Exception as error:
        return Failed(key, InputError(f"the search failed ({type(error).__name__}: {error})"))


class _Worker(Generic[T]):
    def __init__(self, niceness: int) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, niceness), daemon=True)
        with theirs:
            spawning.start(self.process)
        self.tasks: dict[Hashable, Task[T]] = {}
        """In the order in which it runs them."""

    def give(self, tasks: dict[Hashable, Task[T]]) -> None:
        self.tasks = tasks
        # A full pipe blocks until the worker has started, and the caller may be drawing a screen.
        batch = list(tasks.items())
        try:
            threading.Thread(target=self._send, args=(batch,), daemon=True).start()
        except RuntimeError:  # the system has no thread to spare
            self._send(batch)

    def _send(self, batch: list[tuple[Hashable, Task[T]]]) -> None:
        try:
            self.pipe.send(batch)
        except Exception:  # it has been stopped, or a task cannot be sent; either way `Pool.events` sees it end
            self.process.kill()


class Pool(Generic[T]):
    """A queue over worker processes, which start when there is work. Nothing here blocks but `events`."""

    def __init__(self, size: int, niceness: int = 0, from_both_ends: bool = False) -> None:
        """Neighbouring tasks share work. From both ends, two workers do not each repeat it."""
        self.size, self.niceness, self.from_both_ends = size, niceness, from_both_ends
        self._waiting: dict[Hashable, Task[T]] = {}
        self._workers: list[_Worker[T]] = []

    @property
    def busy(self) -> bool:
        return bool(self._waiting) or any(worker.tasks for worker in self._workers)

    @property
    def running(self) -> list[Hashable]:
        return [next(iter(worker.tasks)) for worker in self._workers if worker.tasks]

    def submit(self, key: Hashable, task: Task[T], first: bool = False) -> None:
        if first:
            self._waiting = {key: task, **self._waiting}
        self._waiting[key] = task

    def cancel(self, keys: Sequence[Hashable]) -> None:
        for worker in list(self._workers):
            if any(key in worker.tasks for key in keys):
                self._retire(worker)
        for key in keys:
            self._waiting.pop(key, None)

    def close(self) -> None:
        for worker in list(self._workers):
            self._retire(worker)
        self._waiting.clear()

    def _retire(self, worker: _Worker[T]) -> None:
        """What it had not finished goes back to the head of the queue."""
        worker.process.kill()
        worker.process.join()
        self._workers.remove(worker)
        self._waiting = {**worker.tasks, **self._waiting}

    def _idle_worker(self) -> _Worker[T] | None:
        """A new one, if all are busy and there is room."""
        for worker in list(self._workers):
            if not worker.tasks:
                if worker.process.is_alive():
                    return worker
                self._retire(worker)
        if len(self._workers) >= self.size:
            return None
        try:
            self._workers.append(_Worker(self.niceness))
        except OSError:
            if not self._workers:
                raise
            return None  # those that have started will do it all
        return self._workers[-1]

    def _dispatch(self) -> None:
        while self._waiting and (worker := self._idle_worker()):
            share = min(LARGEST_BATCH, 1 + len(self._waiting) // (4 * self.size))
            from_the_end = self.from_both_ends and self._workers.index(worker) % 2
            keys = list(islice(reversed(self._waiting) if from_the_end else self._waiting, share))
            worker.give({key: self._waiting.pop(key) for key in keys})

    def events(self, timeout: float | None = 0) -> Iterator[Event[T]]:
        """The next event of each worker that has one within the timeout."""
        try:
            self._dispatch()
        except OSError as error:
            failure = InputError(f"no process could be started for the search: {error.strerror or error}")
            keys, self._waiting = list(self._waiting), {}
            yield from (Failed(key, failure) for key in keys)
        working = {worker.pipe: worker for worker in self._workers if worker.tasks}
        ready = wait(list(working), timeout) if working else []
        for worker in [worker for pipe, worker in working.items() if pipe in ready]:
            try:
                event: Event[T] = worker.pipe.recv()
            except (EOFError, OSError):
                event = Failed(next(iter(worker.tasks)), InputError("the search's process died"))
                del worker.tasks[event.key]
                self._retire(worker)
            if event.kind != "progress":
                worker.tasks.pop(event.key, None)
            yield event


def run_all(tasks: Sequence[Task[T]], processes: int | None = 1) -> Iterator[tuple[int, T]]:
    """Each task's position and result, as they finish. With None, other processes join in if that will pay."""
    size = min(processes or processors(), len(tasks))
    done = 0
    started = time.monotonic()
    while done < len(tasks) and (size == 1 or processes is None):
        yield done, tasks[done](unwatched)
        done += 1
        elapsed, left = time.monotonic() - started, len(tasks) - done
        if size > 1 and left > 1 and elapsed > 1 and elapsed / done * left > WORTH_A_POOL:
            break
    pool = Pool[T](size, from_both_ends=True)
    for position in range(done, len(tasks)):
        pool.submit(position, tasks[position])
    try:
        while pool.busy:
            for event in pool.events(timeout=None):
                if event.kind == "failed":
                    raise event.value
                if event.kind == "done":
                    yield cast(int, event.key), event.value
    finally:
        pool.close()


def run_in_order(tasks: Sequence[Task[T]], processes: int | None = 1, progress: Counting = uncounted) -> list[T]:
    results: dict[int, T] = {}
    for position, result in run_all(tasks, processes):
        results[position] = result
        progress(len(results), len(tasks))
    return [results[position] for position in range(len(tasks))]
