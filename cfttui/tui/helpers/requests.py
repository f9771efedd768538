"""A study or a report: asking for its options, waiting on it, and writing it."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from cfttui.jobs.pool import Outcome, Task
from cfttui.model.keys import RawTable
from cfttui.storage.paths import exists
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Question, Waiting

T = TypeVar("T")


async def ask_options(
    ui: Context, heading: str, table: type[T], start: RawTable, check: Callable[[T], object] | None = None
) -> T | None:
    """The form opens with what was last asked."""
    from cfttui.tui.forms.form import Request
    from cfttui.tui.forms.screen import FormScreen

    form = table, start.get("vary")  # a beam has other keys to vary than a column
    request = Request(heading, table, ui.results.project, ui.memory.requests.get(form, start), check)
    answer = await ui.ask(FormScreen(request))
    if answer is not None:
        ui.memory.requests[form] = request.raw
    return answer


async def in_background(ui: Context, heading: str, task: Task[T]) -> T | None:
    """None if it was cancelled."""
    ticket = f"study {id(task)}"
    waiting: Waiting[Outcome[T]] = Waiting(heading, lambda: ui.background.progress_of(ticket))
    ui.background.submit(ticket, task, waiting.finish, first=True)
    ui.redraw()
    outcome = await ui.ask(waiting)
    if outcome is None:
        ui.background.cancel([ticket])
        return None
    if outcome.kind == "failed":
        raise outcome.value
    return outcome.value


async def may_write(ui: Context, path: Path) -> bool:
    question = Question("Replace it?", f"{ui.folder.shown(path)} exists.", ("y", "Replace"))
    return not exists(path) or await ui.ask(question) == "y"
