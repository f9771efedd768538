"""The main screen: the list of columns, the tabs beside or below it, and a line of keys."""

import asyncio
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import Screen
from textual.widgets import Input, Static

from cfttui.reports.terminal import parts
from cfttui.storage.document import Document
from cfttui.tui import status_lines
from cfttui.tui.actions import projects
from cfttui.tui.background import Background
from cfttui.tui.context import Leave, Memory
from cfttui.tui.dialogs import Dialog
from cfttui.tui.helpers import saving
from cfttui.tui.widgets.basic import Guarded, LineInput, key_hints
from cfttui.tui.widgets.details import Details
from cfttui.tui.widgets.member_list import MemberList
from cfttui.tui.widgets.paths import Folder
from cfttui.tui.widgets.schedule import Schedule
from cfttui.workspace.editing import Workspace
from cfttui.workspace.results import Results

WIDE = 140
"""From this many characters, the tabs stand beside the list."""
TICK, SLICE = 0.03, 0.006
"""Work that is not for the screen is done in short slices, so that keys never wait long."""
REDRAW_EVERY = 8

T = TypeVar("T")
Action = Callable[["MainScreen"], object]
"""What it returns is awaited, if it can be."""


class MainScreen(Guarded, Screen[None]):
    """It is the `Context` of the actions, which says what those methods do."""

    AUTO_FOCUS = "MemberList"

    def __init__(
        self, workspace: Workspace, folder: Folder, action_for: Callable[[events.Key], Action | None], leave: Leave
    ) -> None:
        super().__init__()
        self.workspace, self.folder = workspace, folder
        self._action_for, self.leave = action_for, leave
        self.results = Results(workspace)
        self.background = Background()
        self.list = MemberList(self.results, self.background)
        self.schedule = Schedule(self.list)
        self.selection: MemberList | Schedule = self.list
        """The one of those two that is shown."""
        self.details = Details(self.results)
        self.memory = Memory()
        self._panels = Vertical(self.list, self.schedule, self.details, id="panels")
        self._top, self._status = Static(classes="line"), Static(id="status")
        self._message: Text | None = None
        self._ticks = 0

    def compose(self) -> ComposeResult:
        yield self._top
        yield self._panels
        yield LineInput(
            placeholder="filter: name, line, storey, section, code, group, a glob, fail or pass", id="filter"
        )
        yield self._status

    def on_mount(self) -> None:
        self._ticker = self.set_interval(TICK, self._tick, pause=True)
        self.set_interval(1, lambda: self.perform(saving.watch))
        self.rebuild()
        self.call_after_refresh(self.perform, projects.greet)

    def on_unmount(self) -> None:
        self.background.close()
        self.workspace.recovery.release()

    def on_key(self, event: events.Key) -> None:
        if self.filtering:
            if event.key == "escape":
                self.set_filter("")
                self.list.focus()
            return
        if action := self._action_for(event):
            event.stop()
            event.prevent_default()
            self.say("")
            self.perform(action)

    def perform(self, action: Action) -> None:
        """Runs an action. The app makes a message of bad input, and of what the system refuses."""

        async def run() -> None:
            if inspect.isawaitable(waiting := action(self)):
                await waiting

        self.app.run_worker(run(), group="actions")

    @property
    def is_at_rest(self) -> bool:
        return self.app.screen is self and not self.filtering

    async def at_rest(self) -> None:
        while not self.is_at_rest:
            if self not in self.app.screen_stack:  # another project has been opened
                raise asyncio.CancelledError
            await asyncio.sleep(0.1)

    async def ask(self, dialog: Dialog[T]) -> T | None:
        return await self.app.push_screen_wait(dialog)

    @contextmanager
    def suspended(self) -> Iterator[None]:
        with self.app.suspend():
            yield
        self.app.refresh(layout=True)

    def commit(self, document: Document, label: str, follow: int | None = None) -> None:
        self.workspace.change(document, label)
        self.rebuild(follow)
        if self.workspace.recovery_problem:
            self.say(f"Save soon: this edit could not be kept for recovery. {self.workspace.recovery_problem}", "red")
        else:
            self.say(f"{label[0].upper()}{label[1:]}. u undoes, s saves.")

    def say(self, message: str, style: str = "") -> None:
        self._message = parts.text(f" {message}", f"bold {style}".strip()) if message else None
        self._draw_lines()

    def rebuild(self, follow: int | None = None) -> None:
        self.results.refresh()
        self.results.catch_up(5 * SLICE)
        self.list.rebuild(follow)
        if self.selection is self.schedule and not self.results.building:
            self.show_schedule(False)
        elif self.selection is self.schedule:
            self.schedule.rebuild(follow or self.details.id_shown)
        self._arrange()
        self.details.follow(self.selection.current)
        self._draw_lines()
        self._wake()

    def redraw(self) -> None:
        self.list.refresh_changed()
        self._draw_lines()
        self._wake()

    def _wake(self) -> None:
        if self.background.tickets or not self.results.complete:
            self._ticker.resume()

    def _tick(self) -> None:
        searching_before = bool(self.background.tickets)
        self.background.poll(SLICE)
        self.results.catch_up(SLICE)
        finished = searching_before and not self.background.tickets
        idle = self.results.complete and not self.background.tickets
        if finished:
            saving.save_results(self)
            self.list.rebuild()
        if finished or idle or self._ticks % REDRAW_EVERY == 0:
            self.list.refresh_changed()
            self.details.update()
            self._draw_lines()
        self._ticks = 0 if idle else self._ticks + 1
        if idle:
            self._ticker.pause()

    def on_resize(self) -> None:
        self._arrange()
        self._draw_lines()

    def _arrange(self) -> None:
        width, height = self.app.size
        wide = width >= WIDE
        self._panels.set_class(wide, "wide")
        is_whole = self._panels.has_class("list-only")
        for view, share in ((self.list, 3), (self.schedule, 2)):
            view.styles.width = min(104, width * 56 // 100) if wide and not is_whole else "100%"
            view.styles.height = "100%" if wide or is_whole else 2 + max(1, min(view.count, height // share - 1))

    def _zoom(self, zoomed: bool, list_only: bool = False) -> None:
        self._panels.set_class(zoomed, "zoomed").set_class(list_only, "list-only")
        self._arrange()
        (self.details if zoomed else self.selection).focus()

    def toggle_zoom(self) -> None:
        self._zoom(not self._panels.has_class("zoomed"))

    def toggle_list_only(self) -> None:
        self._zoom(False, not self._panels.has_class("list-only"))

    def show_schedule(self, shown: bool) -> None:
        """Or else the list. The cursor stays on its column."""
        self.selection = self.schedule if shown else self.list
        self._panels.set_class(shown, "scheduled")
        self.rebuild(self.details.id_shown)
        self._zoom(False, self._panels.has_class("list-only"))

    def other_panel(self) -> None:
        if self.details.has_focus:
            self._zoom(False)
        else:
            self._zoom(False)
            self.details.focus()

    def back(self) -> None:
        if self.details.has_focus:
            self._zoom(False)
        elif self.list.selected:
            self.list.select(set())
            self.rebuild()
        elif self._panels.has_class("list-only"):
            self._zoom(False)
        else:
            self.set_filter("")

    def next_sort(self) -> None:
        self.list.next_sort()
        self.show_schedule(False)
        self.list.move_to(0)

    def show_tab(self, tab: str) -> None:
        if self._panels.has_class("list-only"):
            self._zoom(False)
        self.details.switch(tab)
        self._draw_lines()

    def next_view(self) -> None:
        self.details.next_view()
        self.show_tab("Plot")

    def next_load(self, step: int) -> None:
        if not self.details.next_load(step):
            return
        if self.details.tab == "Calculation":
            self.details.update()
            self.say(f"Now under load {self.details.load}.")
        else:
            self.show_tab("Plot")

    def on_rows_moved(self) -> None:
        self.details.follow(self.selection.current)
        self.say("")

    def on_descendant_focus(self) -> None:
        self.set_class(self.filtering, "filtering")
        self._draw_lines()

    @property
    def filtering(self) -> bool:
        return isinstance(self.focused, Input)

    def start_filter(self) -> None:
        self.show_schedule(False)
        self.add_class("filtering")
        self.query_one(Input).focus()

    def set_filter(self, text: str) -> None:
        self.query_one(Input).value = text
        if text != self.list.filter:
            self.list.filter = text
            self.rebuild()

    def on_input_changed(self, event: Input.Changed) -> None:
        self.set_filter(event.input.value)

    def on_input_submitted(self) -> None:
        self.list.focus()

    def _draw_lines(self) -> None:
        """The top and bottom lines. Nothing is written unless it differs."""
        if self.filtering:
            hints = [("Enter", "Keep"), ("Esc", "Clear")]
        else:
            hints = status_lines.hints(self.details, self.background, self.selection is self.schedule)
        for line, text in (
            (self._top, status_lines.summary(self.results, self.background, self.app.size.width)),
            (self._status, self._message or Text(" ") + key_hints(*hints)),
        ):
            if line.content != text:
                line.update(text, layout=text.cell_len > self.size.width or line.size.height != 1)
