"""Keeping a screen or a widget alive when the system refuses it something."""

from textual.message import Message
from textual.message_pump import MessagePump

from cfttui.model.errors import FAILURES


class Guarded(MessagePump):
    """Textual shuts down whatever lets an error out of a handler. The app makes a message of these instead."""

    async def _dispatch_message(self, message: Message) -> None:
        try:
            await super()._dispatch_message(message)
        except FAILURES as error:
            self.app._handle_exception(error)
