"""A line to type in, and the keys shown beneath it."""

from rich.text import Text
from textual.suggester import Suggester
from textual.widgets import Input


class LineInput(Input):
    """An input whose cursor does not blink: blinking writes some 2 kB a second to the link."""

    def __init__(
        self,
        value: str = "",
        placeholder: str = "",
        suggester: Suggester | None = None,
        select_on_focus: bool = True,
        id: str | None = None,
    ) -> None:
        super().__init__(value, placeholder, suggester=suggester, select_on_focus=select_on_focus, id=id)
        self.cursor_blink = False


def key_hints(*pairs: tuple[str, str]) -> Text:
    """Keys that do the same are listed together."""
    keys_for: dict[str, list[str]] = {}
    for key, what in pairs:
        keys_for.setdefault(what, []).append(key)
    return Text("  ").join(Text.assemble(("/".join(keys), "bold cyan"), f" {what}") for what, keys in keys_for.items())
