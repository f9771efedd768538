"""The application: its look, its start, and its ways of ending."""

import asyncio
import codecs
import os
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from rich.cells import cell_len
from rich.segment import Segment
from rich.text import Text
from textual.binding import Binding
from textual.color import Color
from textual.filter import LineFilter
from textual.worker import WorkerFailed

from cfttui.model.errors import FAILURES, InputError, explained
from cfttui.pages.words import printable
from cfttui.reports.terminal.ascii import locale_is_utf8, to_ascii
from cfttui.storage.project_file import ProjectFile
from cfttui.tui import commands
from cfttui.tui.actions import projects
from cfttui.tui.dialogs import problem
from cfttui.tui.main_screen import MainScreen
from cfttui.tui.typeahead import TypeaheadApp
from cfttui.tui.widgets.basic import Guarded
from cfttui.tui.widgets.paths import Folder
from cfttui.workspace.editing import Workspace
from cfttui.workspace.state import log_crash

CRASHED, HUNG_UP, TERMINATED = 70, 129, 143


class _TextFilter(LineFilter):
    def __init__(self, convert: Callable[[str], str]) -> None:
        super().__init__()
        self.convert = convert

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(self.convert(text), style, control) for text, style, control in segments]


def _harmless(text: str) -> str:
    """The last guard: whatever a widget holds, no control character reaches the terminal. As wide as it was."""
    if text.isprintable():
        return text
    return "".join(character if printable(character) == character else "?" * cell_len(character) for character in text)


_ASCII, _CONTROL = _TextFilter(to_ascii), _TextFilter(_harmless)


class CfttuiApp(Guarded, TypeaheadApp):
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    BINDINGS = (Binding("ctrl+c,ctrl+q", "leave", priority=True),)  # type: ignore[assignment]

    def __init__(self, file: ProjectFile | None, *, ascii_only: bool = False) -> None:
        self.ascii_only = ascii_only
        super().__init__(ansi_color=True)
        self.theme = "ansi-dark"  # the terminal's own colours, so light backgrounds work too
        self.animation_level = "none"
        self._first_file = file
        self.folder = Folder.current(file.path.parent if file else Path(os.sep))
        self.main_screen: MainScreen | None = None
        self._failure = ""
        """The one on show, which a timer may meet again and again."""

    def get_line_filters(self) -> Sequence[LineFilter]:
        own = [_CONTROL, _ASCII] if self.ascii_only else [_CONTROL]
        return [*super().get_line_filters(), *own]

    async def on_mount(self) -> None:
        if sys.platform != "win32" and not self.is_headless:
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, lambda: self.exit(return_code=TERMINATED))
            self.set_interval(1, self._end_if_hung_up)
        if self._first_file:
            await self.show(Workspace(self._first_file))
        else:
            self.run_worker(self._welcome())

    async def _welcome(self) -> None:
        await self.show(await projects.choose(self.push_screen_wait, self.folder, "Quit"))

    async def show(self, workspace: Workspace | None) -> None:
        """With no project to show, the app ends."""
        if workspace is None:
            self.exit()
            return
        earlier, self.main_screen = self.main_screen, MainScreen(workspace, self.folder, commands.action_for, self.show)
        if earlier:
            await self.switch_screen(self.main_screen)
        else:
            await self.push_screen(self.main_screen)

    def action_leave(self) -> None:
        """Ctrl-C backs out of a dialog, and asks to quit from the list."""
        if len(self.screen_stack) == 1:  # no project is open, and no dialog
            self.exit()
        self.simulate_key("q" if self.main_screen and self.main_screen.is_at_rest else "escape")

    def _end_if_hung_up(self) -> None:
        """Not every lost terminal sends a signal."""
        if not os.isatty(0):
            os._exit(HUNG_UP)

    def _handle_exception(self, error: Exception) -> None:
        """Every error of an action, a handler, a callback or a timer ends here."""
        cause = error.error if isinstance(error, WorkerFailed) else error
        if isinstance(cause, FAILURES) and self.is_running and self.screen_stack:
            self._tell(explained(cause))
        elif self.is_headless:
            super()._handle_exception(error)
        else:
            log = log_crash(cause)
            self._return_code = CRASHED
            self.panic(Text(f"cfttui has crashed. Start it again to recover unsaved edits. Details are in {log}"))

    def _tell(self, error: InputError) -> None:
        def closed(_: object) -> None:
            self._failure = ""

        if str(error) != self._failure:
            self._failure = str(error)
            with self._context():
                self.push_screen(problem("That was not done", error, self.folder), closed)


def _forgiving_decoder(encoding: str) -> Callable[[], codecs.IncrementalDecoder]:
    return lambda: codecs.getincrementaldecoder(encoding)(errors="replace")


def launch(file: ProjectFile | None) -> int:
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        # One byte that is not UTF-8, such as a Latin-1 ², would otherwise end the app.
        linux_driver.getincrementaldecoder = _forgiving_decoder  # type: ignore[attr-defined,assignment]
        # Every edit is already in the recovery file, so a hang-up may end the process on the spot.
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
    speaks_utf8 = codecs.lookup(sys.stdout.encoding).name == "utf-8" and locale_is_utf8()
    app = CfttuiApp(file, ascii_only=not speaks_utf8)
    app.run()
    return app.return_code or 0
