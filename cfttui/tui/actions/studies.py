"""Studies, reports and imports: a form for the request, work in the background, and a page for the answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from cfttui.jobs.pool import InTurn, Outcome, Task
from cfttui.members.column.inputs import Source
from cfttui.members.frame.result import AnyStructure
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Whole
from cfttui.pages import words
from cfttui.pages.grid import Page
from cfttui.storage.paths import exists
from cfttui.tui.dialogs import Prompt, Question, Waiting
from cfttui.tui.widgets.paths import PathSuggester

if TYPE_CHECKING:
    from cfttui.reports.plans import Plan
    from cfttui.tui.workbench import Workbench

T = TypeVar("T")


async def ask(bench: "Workbench", heading: str, table: type[T], start: RawTable, check: Any = None) -> T | None:
    """The form opens with what was last asked."""
    from cfttui.tui.forms.form import Form
    from cfttui.tui.forms.request import Request

    form = table, start.get("vary")  # a beam has other keys to vary than a column
    request = Request(heading, table, bench.board.project, bench.requests.get(form, start), check)
    answer = await bench.app.push_screen_wait(Form(request))
    if answer is not None:
        bench.requests[form] = request.raw
    return answer


async def in_background(bench: "Workbench", heading: str, task: Task[T]) -> T | None:
    """None if it was cancelled."""
    ticket = f"study {id(task)}"
    waiting: Waiting[Outcome[T]] = Waiting(heading, lambda: bench.background.progress_of(ticket))
    bench.background.submit(ticket, task, waiting.finish, first=True)
    bench.wake()
    event = await bench.app.push_screen_wait(waiting)
    if event is None:
        bench.background.cancel([ticket])
        return None
    if event.kind == "failed":
        raise event.value
    return event.value


async def may_write(bench: "Workbench", path: Path) -> bool:
    question = Question("Replace it?", f"{bench.folder.shown(path)} exists.", ("y", "Replace"))
    return not exists(path) or await bench.app.push_screen_wait(question) == "y"


async def show_page(bench: "Workbench", page: Page, *answers: tuple[str, str]) -> str | None:
    from cfttui.reports import export
    from cfttui.reports.terminal.page import page_view

    file, folder = bench.workspace.file, bench.folder

    def check(name: str) -> None:
        export.extension_of(folder.typed(name), export.SPREADSHEETS)
        file.refuse_as_output(folder.typed(name))

    view = partial(page_view, replace(page, title=""), file.project.units)
    while (
        answer := await bench.app.push_screen_wait(
            Question(page.title, view, *answers, ("w", "Write CSV or .xlsx"), full=True)
        )
    ) == "w":
        prompt = Prompt(
            "Write the table",
            folder.shown(file.path.with_name("study.csv")),
            check,
            suggester=PathSuggester(folder, export.SPREADSHEETS),
        )
        if (name := await bench.app.push_screen_wait(prompt)) and await may_write(bench, path := folder.typed(name)):
            file.write_beside(path, export.page_table(page, path, file.project.units))
            bench.say(f"Wrote {name}.")
            return None
    return answer


def _targets(bench: "Workbench") -> Sequence[Column]:
    columns = [bench.board.columns[id] for id in bench.list.targets if id in bench.board.columns]
    if not columns:
        raise InputError(
            "there is no column to study" + ": this is not for beams and frames" * bool(bench.list.targets)
        )
    return columns


def _subject(bench: "Workbench") -> tuple[str, Source | AnyStructure]:
    if structure := bench.board.structures.get(next(iter(bench.list.targets), 0)):
        return structure.name, structure
    column = _targets(bench)[0]
    return column.name, bench.workspace.file.sources([column])[0]


async def _study(
    bench: "Workbench", heading: str, table: type[T], start: RawTable, plan_for: Callable[[T], "Plan"]
) -> None:
    if wanted := await ask(bench, heading, table, start, plan_for):
        plan = plan_for(wanted)
        if found := await in_background(bench, heading, InTurn(plan.tasks)):
            await show_page(bench, plan.page(found))


async def compare(bench: "Workbench") -> None:
    from cfttui.reports.plans import plan_comparison
    from cfttui.studies.compare import Comparison

    columns = _targets(bench)
    plan_for = partial(plan_comparison, bench.board.project, bench.workspace.file.sources(columns))
    subject = columns[0].name if len(columns) == 1 else words.plural(len(columns), "column")
    await _study(bench, f"Compare {subject}: the codes, unless you vary something else", Comparison, {}, plan_for)


async def sweep(bench: "Workbench") -> None:
    from cfttui.reports.plans import plan_sweep
    from cfttui.studies.sweep import Sweep

    (name, subject), project = _subject(bench), bench.board.project
    start: RawTable = {"vary": "length_m", "start": 2, "stop": 12}
    if not isinstance(subject, Source):
        start = {"vary": "g_kN_m", "start": 10, "stop": 50, "steps": 5, "measure": "cost"}
    elif project.units == "US":
        start = {"vary": "length_ft", "start": 10, "stop": 40}
    await _study(bench, f"Sweep {name}", Sweep, start, partial(plan_sweep, project, subject))


async def experiment(bench: "Workbench") -> None:
    from cfttui.reports.plans import plan_experiment
    from cfttui.studies.experiment import Experiment

    name, subject = _subject(bench)
    await _study(bench, f"Experiment on {name}", Experiment, {}, partial(plan_experiment, bench.board.project, subject))


async def front(bench: "Workbench") -> None:
    from cfttui.reports.studies import front_page
    from cfttui.studies.front import Front

    column = _targets(bench)[0]
    found = await in_background(bench, "Searching", Front(column, bench.board.project.rates))
    if found is not None:
        await show_page(bench, front_page(column, found))


async def bill(bench: "Workbench") -> None:
    from cfttui.reports.studies import bill_page

    await show_page(bench, bill_page(list(map(bench.board.any_result, bench.board.names)), bench.board.project.units))


async def limit_sections(bench: "Workbench") -> None:
    from cfttui.reports.studies import sections_page
    from cfttui.studies.standardize import Standardization

    kind, project = Whole(1, 1000), bench.board.project
    hint = "The cheapest way to build all the columns from so many different sections."
    typed = await bench.app.push_screen_wait(
        Prompt("At most how many sections?", "5", lambda n: kind.read(kind.parse(n)), hint)
    )
    if not typed:
        return
    task = Standardization(project, project.columns, kind.read(kind.parse(typed)))
    if found := await in_background(bench, "Choosing sections", task):
        designs = {optimum.name: optimum.design for optimum in found.optima if optimum.design}
        if await show_page(bench, sections_page(found), *[("a", f"Apply to {len(designs)}")] * bool(designs)) == "a":
            bench.commit(bench.workspace.file.with_designs(designs), f"applied at most {typed} sections")
