"""A scrolling view of a Rich renderable that is made to fit."""

from collections.abc import Callable

from rich.console import RenderableType
from textual.binding import Binding
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from cfttui.tui.guard import Guarded

View = Callable[[int, int], RenderableType]
"""Given the width and height on offer."""


class Pane(Guarded, ScrollView, can_focus=True):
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
