"""The widgets that every screen is built from. They know nothing of a project."""

from collections.abc import Callable

from rich.console import RenderableType
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.message_pump import MessagePump
from textual.reactive import reactive
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widgets import Input

from cfttui.model.errors import FAILURES

FAR = 10**9

View = Callable[[int, int], RenderableType]
"""Given the width and height that there is room for."""


class Guarded(MessagePump):
    """Textual shuts down whatever lets an error out of a handler. The app makes a message of these instead."""

    async def _dispatch_message(self, message: Message) -> None:
        try:
            await super()._dispatch_message(message)
        except FAILURES as error:
            self.app._handle_exception(error)


class LineInput(Input):
    """An input whose cursor does not blink: blinking writes some 2 kB a second to the link."""

    cursor_blink = reactive(False, init=False)


def key_hints(*pairs: tuple[str, str]) -> Text:
    """Keys that do the same are listed together."""
    keys_for: dict[str, list[str]] = {}
    for key, what in pairs:
        keys_for.setdefault(what, []).append(key)
    return Text("  ").join(Text.assemble(("/".join(keys), "bold cyan"), f" {what}") for what, keys in keys_for.items())


class Pane(Guarded, ScrollView, can_focus=True):
    """A scrolling view of a Rich renderable that is made to fit."""

    BINDINGS = (
        Binding("j", "scroll_down"),
        Binding("k", "scroll_up"),
        Binding("g", "scroll_home"),
        Binding("G", "scroll_end"),
    )  # type: ignore[assignment]

    def __init__(self, view: View = lambda *_: "", classes: str | None = None) -> None:
        super().__init__(classes=classes)
        self._view = view
        self._lines: list[Strip] = []
        self._drawn_for: Size | None = None

    def show(self, view: View) -> None:
        self._view, self._drawn_for = view, None
        self.on_resize()

    def on_resize(self) -> None:
        size = self.scrollable_content_region.size
        if size.width > 0 and size != self._drawn_for:
            # Emptied first: if the view fails, another member's verdict must not stay on show.
            self._drawn_for, self._lines = size, []
            self.refresh()
            console = self.app.console
            options = console.options.update(width=size.width, height=None, highlight=False, markup=False)
            self._lines = [Strip(line) for line in console.render_lines(self._view(*size), options, pad=False)]
            self.virtual_size = Size(size.width, len(self._lines))

    def render_line(self, y: int) -> Strip:
        row = y + self.scroll_offset.y
        line = self._lines[row] if row < len(self._lines) else Strip.blank(0)
        return line.adjust_cell_length(self.size.width).apply_style(self.rich_style)


class Rows(Guarded, ScrollView):
    """A list with a cursor, which draws only the rows on screen. Subclasses give `heading` and `row`."""

    BINDINGS = (
        Binding("down,j", "move(1)"),
        Binding("up,k", "move(-1)"),
        Binding("home,g", f"move(-{FAR})"),
        Binding("end,G", f"move({FAR})"),
        Binding("pagedown", "page(1)"),
        Binding("pageup", "page(-1)"),
    )  # type: ignore[assignment]

    class Moved(Message):
        pass

    count = 0
    cursor = 0
    empty_text = ""

    def heading(self) -> Text | None:
        return None

    def row(self, position: int) -> Text:
        raise NotImplementedError

    def cursor_row(self, width: int) -> Text:
        # Reversed colours are blotchy, and the words say the same.
        line = Text(self.row(self.cursor).plain, "reverse")
        line.truncate(width, pad=True)
        return line

    @property
    def _top(self) -> int:
        return int(self.heading() is not None)

    def reset(self, count: int, cursor: int = 0) -> None:
        self.count = count
        self.virtual_size = Size(0, count + self._top)
        self.move_to(cursor)
        self.refresh()

    def move_to(self, position: int) -> None:
        before, self.cursor = self.cursor, max(0, min(position, self.count - 1))
        self.reveal_cursor()
        self.refresh_row(before)
        self.refresh_row(self.cursor)
        if before != self.cursor:
            self.post_message(self.Moved())

    def refresh_row(self, position: int) -> None:
        self.refresh(Region(0, position + self._top - self.scroll_offset.y, self.size.width, 1))

    def reveal_cursor(self) -> None:
        if (shown := self.size.height - self._top) > 0:
            top = min(max(self.scroll_offset.y, self.cursor - shown + 1), self.cursor)
            self.scroll_to(y=top, animate=False, immediate=True, force=True)

    def on_resize(self) -> None:
        self.call_after_refresh(self.reveal_cursor)

    def action_move(self, steps: int) -> None:
        self.move_to(self.cursor + steps)

    def action_page(self, pages: int) -> None:
        self.move_to(self.cursor + pages * max(1, self.size.height - 2))

    def on_click(self, event: events.Click) -> None:
        if offset := event.get_content_offset(self):
            self.move_to(offset.y + self.scroll_offset.y - self._top)

    def render_line(self, y: int) -> Strip:
        position, width = y + self.scroll_offset.y - self._top, self.scrollable_content_region.width
        if not self.count:
            line = Text(self.empty_text if y == 0 else "")
        elif y < self._top:
            line = self.heading() or Text()
        elif position == self.cursor:
            line = self.cursor_row(width)
        else:
            line = self.row(position) if position < self.count else Text()
        line = Text.assemble(line)
        return Strip(line.render(self.app.console)).adjust_cell_length(self.size.width).apply_style(self.rich_style)
