"""The main screen: the list of columns, the tabs beside or below it, and a line of keys."""

import asyncio
import inspect
from collections.abc import Callable
from typing import Any

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import Screen
from textual.widgets import Input, Static

from cfttui.model.keys import RawTable
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.storage.document import Document
from cfttui.tui import commands
from cfttui.tui.actions import disk, searching
from cfttui.tui.background import Background
from cfttui.tui.guard import Guarded
from cfttui.tui.widgets.column_list import ColumnList
from cfttui.tui.widgets.details import Details
from cfttui.tui.widgets.line_input import LineInput, key_hints
from cfttui.tui.widgets.paths import Folder
from cfttui.workspace.editing import Workspace
from cfttui.workspace.results import Board

WIDE = 140
"""From this many characters, the tabs stand beside the list."""
TICK, SLICE = 0.03, 0.006
"""Work that is not for the screen is done in short slices, so that keys never wait long."""
REDRAW_EVERY = 8


class Workbench(Guarded, Screen[None]):
    AUTO_FOCUS = "ColumnList"

    def __init__(self, workspace: Workspace, folder: Folder) -> None:
        super().__init__()
        self.workspace, self.folder = workspace, folder
        self.board = Board(workspace)
        self.background = Background()
        self.list = ColumnList(self.board, self.background)
        self.details = Details(self.board)
        self.last_field: tuple[str, ...] = ()
        """Where the column form was left; it opens there again."""
        self.requests: dict[object, RawTable] = {}
        """What each study was last asked for."""
        self.last_table = ""
        self.is_watching = False
        """Whether a change on disk is being read or asked about."""
        self._panels = Vertical(self.list, self.details, id="panels")
        self._top, self._status = Static(classes="line"), Static(id="status")
        self._message: Text | None = None
        self._texts: dict[Static, Text] = {}
        self._ticks = 0

    def compose(self) -> ComposeResult:
        yield self._top
        yield self._panels
        yield LineInput(placeholder="filter: name, section, code, group, fail, pass or unsized", id="filter")
        yield self._status

    def on_mount(self) -> None:
        self._ticker = self.set_interval(TICK, self._tick, pause=True)
        self.set_interval(1, lambda: self.perform(disk.watch))
        self.rebuild()
        self.call_after_refresh(self.perform, disk.greet)

    def on_unmount(self) -> None:
        self.background.close()
        self.workspace.recovery.release()

    def on_key(self, event: events.Key) -> None:
        if self.filtering:
            if event.key == "escape":
                self.set_filter("")
                self.list.focus()
            return
        if command := commands.for_key(event):
            event.stop()
            event.prevent_default()
            self.say("")
            self.perform(command.run)

    def perform(self, action: Callable[["Workbench"], Any]) -> None:
        """Runs an action. The app makes a message of bad input, and of what the system refuses."""

        async def run() -> None:
            if inspect.isawaitable(waiting := action(self)):
                await waiting

        self.app.run_worker(run(), group="actions")

    @property
    def is_at_rest(self) -> bool:
        """Whether a dialog can open by itself without cutting into a form or a filter."""
        return self.app.screen is self and not self.filtering

    async def at_rest(self) -> None:
        while not self.is_at_rest:
            if self not in self.app.screen_stack:  # another project has been opened
                raise asyncio.CancelledError
            await asyncio.sleep(0.1)

    def commit(self, document: Document, label: str, follow: int | None = None) -> None:
        self.workspace.change(document, label)
        self.rebuild(follow)
        if self.workspace.recovery_problem:
            self.say(f"Save soon: this edit could not be kept for recovery. {self.workspace.recovery_problem}", "red")
        else:
            self.say(f"{label[0].upper()}{label[1:]}. u undoes, s saves.")

    def say(self, message: str, style: str = "") -> None:
        """In place of the keys, until the next one is pressed."""
        self._message = parts.text(f" {message}", f"bold {style}".strip()) if message else None
        self.redraw()

    def rebuild(self, follow: int | None = None) -> None:
        """After any change to the project, the filter or the order."""
        self.board.refresh()
        self.board.catch_up(5 * SLICE)
        self.list.rebuild(follow)
        self._arrange()
        self.details.follow(self.list.current)
        self.redraw()
        self.wake()

    def wake(self) -> None:
        if self.background.tickets or not self.board.complete:
            self._ticker.resume()

    def _tick(self) -> None:
        searching_before = bool(self.background.tickets)
        self.background.poll(SLICE)
        self.board.catch_up(SLICE)
        finished = searching_before and not self.background.tickets
        idle = self.board.complete and not self.background.tickets
        if finished:
            searching.finished(self)
            self.list.rebuild()
        if finished or idle or self._ticks % REDRAW_EVERY == 0:
            self.list.refresh_changed()
            self.details.update()
            self.redraw()
        self._ticks = 0 if idle else self._ticks + 1
        if idle:
            self._ticker.pause()

    def on_resize(self) -> None:
        self._arrange()
        self.redraw()

    def _arrange(self) -> None:
        width, height = self.app.size
        wide = width >= WIDE
        self._panels.set_class(wide, "wide")
        self.list.styles.width = min(104, width * 56 // 100) if wide else "100%"
        self.list.styles.height = "100%" if wide else 2 + max(1, min(len(self.list.ids), height // 3 - 1))

    def zoom(self, zoomed: bool) -> None:
        self._panels.set_class(zoomed, "zoomed")
        (self.details if zoomed else self.list).focus()

    @property
    def zoomed(self) -> bool:
        return self._panels.has_class("zoomed")

    def on_rows_moved(self) -> None:
        self.details.follow(self.list.current)
        self.say("")

    def on_descendant_focus(self) -> None:
        self.set_class(self.filtering, "filtering")
        self.redraw()

    @property
    def filtering(self) -> bool:
        return isinstance(self.focused, Input)

    def start_filter(self) -> None:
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

    def redraw(self) -> None:
        """The top and bottom lines. Nothing is written unless it differs."""
        hints = [("Enter", "Keep"), ("Esc", "Clear")] if self.filtering else commands.hints(self)
        for line, text in (
            (self._top, self._summary()),
            (self._status, self._message or Text(" ") + key_hints(*hints)),
        ):
            if self._texts.get(line) != text:
                self._texts[line] = text
                line.update(text, layout=text.cell_len > self.size.width or line.size.height != 1)

    def _summary(self) -> Text:
        file, board, background = self.workspace.file, self.board, self.background
        name = parts.heading(f" {file.project.name}{' *' * file.modified}{' (not saved yet)' * (file.seen is None)}")
        facts = [
            Text(words.counted(["column"] * len(board.columns) + [each.kind for each in board.structures.values()]))
        ]
        if self.workspace.disk_problem:
            facts.insert(0, Text(self.workspace.disk_problem.upper(), "bold red"))
        if background.tickets:
            done = background.submitted - len(background.tickets)
            facts.insert(0, Text(f"searching {done}/{background.submitted}", "cyan"))
        if board.complete:
            statuses, cost = board.totals
            facts += [
                Text(f"{statuses[s]} {words.VERDICTS[s]}", parts.STYLES[s]) for s in ("fail", "unsized") if statuses[s]
            ]
            facts.append(Text(words.money(cost, file.project.rates.prices.currency)))
        else:
            facts.append(Text("checking…", "dim"))
        right = Text("  ").join(facts)
        name.truncate(max(10, self.app.size.width - right.cell_len - 2), overflow="ellipsis", pad=True)
        return Text.assemble(name, " ", right)
