"""A verdict that takes too long for a keystroke is worked out in a thread, once the typing pauses."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread

from rich.text import Text
from textual.widget import Widget

from cfttui.model.errors import FAILURES, explained
from cfttui.reports.terminal import parts

PAUSE = 0.3
"""In seconds."""

Check = Callable[[], Text]


class SlowCheck:
    """One runs at a time, and only the last that was asked for is ever shown."""

    def __init__(self, owner: Widget, show: Callable[[Text], None]) -> None:
        self.owner, self.show = owner, show
        self._wanted: Check | None = None
        self._turn = asyncio.Lock()

    def request(self, check: Check | None) -> None:
        """None only withdraws the last."""
        self._wanted = check
        if check:
            self.owner.set_timer(PAUSE, lambda: self._start(check))

    def _start(self, check: Check) -> None:
        if check is self._wanted:
            self.owner.run_worker(self._run(check))

    async def _run(self, check: Check) -> None:
        async with self._turn:
            if check is self._wanted:
                verdict = await asyncio.wrap_future(_in_a_thread(check))
                if check is self._wanted:
                    self.show(verdict)


def _in_a_thread(check: Check) -> Future[Text]:
    """A daemon, unlike a pool's, so that quitting does not wait for it."""
    outcome = Future[Text]()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(check())
        except FAILURES as error:
            outcome.set_result(parts.text(explained(error), "bold red"))
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome
