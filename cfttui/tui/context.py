"""All that an action may use of the app. The main screen provides it."""

from collections.abc import Awaitable, Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from cfttui.model.keys import RawTable
from cfttui.storage.document import Document
from cfttui.tui.background import Background
from cfttui.tui.dialogs import Dialog
from cfttui.tui.widgets.paths import Folder
from cfttui.workspace.editing import Workspace
from cfttui.workspace.results import Results

T = TypeVar("T")
Leave = Callable[[Workspace | None], Awaitable[None]]
"""For another project, or else out of the app. Asks nothing."""


class Selection(Protocol):
    """Members are known by the id of their block."""

    selected: set[int]

    @property
    def ids(self) -> list[int]:
        """Those listed, in the order shown."""

    @property
    def current(self) -> int | None:
        """The one under the cursor."""

    @property
    def targets(self) -> list[int]:
        """What an action acts on: those selected, or else the current one."""


@dataclass
class Memory:
    """What actions keep from one run to the next, while the project is open."""

    last_field: tuple[str, ...] = ()
    """Where the column form was left; it opens there again."""
    requests: dict[object, RawTable] = field(default_factory=dict)
    """What each study was last asked for."""
    last_table: str = ""
    is_watching: bool = False
    """Whether a change on disk is being read or asked about."""


class Context(Protocol):
    workspace: Workspace
    results: Results
    folder: Folder
    background: Background
    memory: Memory
    leave: Leave

    @property
    def selection(self) -> Selection: ...

    @property
    def is_at_rest(self) -> bool:
        """Whether a dialog can open by itself without cutting into a form or a filter."""

    async def at_rest(self) -> None:
        """Waits until it is. Cancels the action if another project is opened meanwhile."""

    async def ask(self, dialog: Dialog[T]) -> T | None:
        """Shows a dialog or a form until it is answered. Esc gives None."""

    def say(self, message: str, style: str = "") -> None:
        """In place of the keys, until the next one is pressed."""

    def commit(self, document: Document, label: str, follow: int | None = None) -> None:
        """Makes an edit that can be undone, and puts the cursor on `follow`."""

    def rebuild(self, follow: int | None = None) -> None:
        """After any other change to the project."""

    def redraw(self) -> None:
        """After a change to the background queue, or to how the file stands on disk."""

    def set_filter(self, text: str) -> None: ...

    def show_schedule(self, shown: bool) -> None:
        """Or else the list."""

    def suspended(self) -> AbstractContextManager[None]:
        """Lends the terminal to another program."""
