"""Keys that arrive in a burst, as they do over a slow link, must act as if typed one by one.

Textual hands each key at once to whatever has the focus. In `e`, `4`, `Enter` sent together, the `4` would
then miss the form that `e` opens. Here a key waits until the one before it has had its effect.
"""

import asyncio
from contextlib import suppress

from textual import events
from textual.app import App

from cfttui.model.errors import FAILURES

PATIENCE = 1.0
"""Seconds to wait for a widget, which may have closed meanwhile."""


class TypeaheadApp(App[None]):
    def on_load(self) -> None:
        self._typed: asyncio.Queue[events.Event] = asyncio.Queue()
        self.run_worker(self._deliver(), group="typeahead")

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self._typed.put_nowait(event)
        else:
            await super().on_event(event)

    async def keys_delivered(self) -> None:
        await self._typed.join()

    async def _deliver(self) -> None:
        while True:
            event = await self._typed.get()
            try:
                await super().on_event(event)
                # One round for the key, one for the messages that it gave rise to, and more while screens change.
                before, calm = self.focused, 0
                while calm < 2:
                    await self._drain()
                    calm = calm + 1 if self.focused is before else 0
                    before = self.focused
            except FAILURES as error:  # the keys after it must still be delivered
                self._handle_exception(error)
            finally:  # a key that quits cancels this before it is through
                self._typed.task_done()

    async def _drain(self) -> None:
        """Follows the path that a key takes, from the focused widget up to the app."""
        for node in (self.focused or self.screen).ancestors_with_self:
            reached = asyncio.Event()
            if node.call_later(reached.set):
                with suppress(TimeoutError):
                    await asyncio.wait_for(reached.wait(), PATIENCE)
