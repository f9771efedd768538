"""A list with a cursor that draws only the rows on screen, so its length costs nothing."""

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from cfttui.tui.guard import Guarded

FAR = 10**9


class Rows(Guarded, ScrollView):
    """Subclasses give `heading` and `row`."""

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
            # Reversed colours are blotchy, and the words say the same.
            line = Text(self.row(position).plain, "reverse")
            line.truncate(width, pad=True)
        else:
            line = self.row(position) if position < self.count else Text()
        line = Text.assemble(line)
        return Strip(line.render(self.app.console)).adjust_cell_length(self.size.width).apply_style(self.rich_style)
