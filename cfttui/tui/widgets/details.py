"""The tabs that follow the cursor."""

from collections.abc import Sequence
from functools import partial

from rich.console import RenderableType
from rich.text import Text

from cfttui.members.page import MemberPage, Option
from cfttui.members.registry import kind_of
from cfttui.members.result import Result
from cfttui.pages.blocks import Block, Paragraph, Pictures
from cfttui.reports.terminal.writer import TerminalWriter
from cfttui.tui.widgets.basic import Pane
from cfttui.workspace.results import Results

TABS = ("Checks", "Plot", "Options", "Section", "Calculation")
CONVERGENCE_ROWS = 12


def _after(options: Sequence[str], present: str, step: int = 1) -> str:
    return options[(options.index(present) + step) % len(options)]


class Details(Pane):
    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results = results
        self.id_shown: int | None = None
        self.tab = TABS[0]
        self.view: str | None = None
        """The plot's axes; None leaves them to the load."""
        self.load: str | None = None
        self.choice = 0
        """The row of the options that Enter applies."""
        self._shown: tuple[object, ...] = ()

    def follow(self, id: int | None) -> None:
        if id != self.id_shown:
            self.id_shown, self.load, self.choice = id, None, 0
            self.scroll_home(animate=False, immediate=True)
        self.update()

    def switch(self, tab: str) -> None:
        self.tab = tab
        self.scroll_home(animate=False, immediate=True)
        self.update()

    def update(self) -> None:
        """Draws again, unless nothing that it shows has changed."""
        id = self.id_shown
        result = self.results.result(id) if id else None
        if self.load and self.load not in self._loads():
            self.load = None
        searched = (self.results.optima(id), self.choice, self.has_focus) if id and self.tab == "Options" else ()
        state = (self.tab, result, self.view, self.load, self.results.project.units, searched)
        if state != self._shown:
            if self._shown[:1] != state[:1]:
                labels = ((f" {n} {tab} ", "reverse bold" if tab == self.tab else "") for n, tab in enumerate(TABS, 1))
                self.border_title = Text.assemble(*labels)
            self._shown = state
            self.show(partial(self._content, id))

    def _loads(self) -> Sequence[str]:
        return self.results.page(self.id_shown).loads if self.id_shown else ()

    def _view_shown(self, page: MemberPage[Result]) -> str:
        return self.view if self.view and self.view in page.charts.names else page.usual_view(self.load)

    def next_view(self) -> None:
        if self.tab == "Plot" and self.id_shown and (page := self.results.page(self.id_shown)).is_worked_out:
            self.view = _after(page.charts.names, self._view_shown(page))

    def next_load(self, step: int) -> bool:
        """Whether there is any."""
        loads = self._loads()
        if self.id_shown and loads:
            self.load = _after(loads, self.load or self.results.page(self.id_shown).usual_load, step)
        return bool(loads)

    def on_focus(self) -> None:
        self.call_later(self.update)

    def on_blur(self) -> None:
        self.call_later(self.update)

    def action_scroll_down(self) -> None:
        if not self._choose(1):
            self.scroll_relative(y=1, animate=False)

    def action_scroll_up(self) -> None:
        if self.scroll_offset.y > self.choice + 2 or not self._choose(-1):
            self.scroll_relative(y=-1, animate=False)

    def _choose(self, step: int) -> bool:
        if self.tab != "Options" or not 0 <= self.choice + step < len(self.options()):
            return False
        self.choice += step
        self.update()
        self.scroll_to(y=max(0, self.choice + 4 - self.size.height), animate=False)
        return True

    def options(self) -> list[Option[Result]]:
        id = self.id_shown
        return self.results.page(id).choices(self.results.optima(id)) if id and self.tab == "Options" else []

    @property
    def _cursor(self) -> int | None:
        """Among the options, while they have the focus."""
        count = len(self.options()) if self.has_focus else 0
        return min(self.choice, count - 1) if count else None

    @property
    def chosen(self) -> Option[Result] | None:
        return None if self._cursor is None else self.options()[self._cursor]

    def _content(self, id: int | None, width: int, height: int) -> RenderableType:
        if id is None or id not in self.results.members:
            return ""
        rows = {"Plot": min(height, width // 2 + 4), "Options": CONVERGENCE_ROWS}.get(self.tab, height - 1)
        writer = TerminalWriter(self.results.project.units, width, rows, getattr(self.app, "ascii_only", False))
        return writer.view(self._blocks(id))

    def _blocks(self, id: int) -> list[Block]:
        page = self.results.page(id)
        if self.tab == "Options":
            return page.options(self.results.optima(id), self._cursor)
        if not page.is_worked_out:
            if page.result.status == "unsized":
                return [*page.checks(), Paragraph(kind_of(page.result.member).form.how_to_size)]
        elif self.tab == "Plot":
            return [Pictures(charts=[page.chart(self._view_shown(page), self.load)])]
        elif self.tab == "Section" and (section := page.section()):
            return [page.verdict(), *section]
        elif self.tab == "Calculation":
            return [page.verdict(), *page.calculation(self.load)]
        return page.checks()
