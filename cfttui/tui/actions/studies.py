"""Studies: a form for the request, work in the background, and a page for the answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from cfttui.jobs.pool import InTurn
from cfttui.members.column.inputs import Source
from cfttui.members.frame.result import AnyStructure
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Whole
from cfttui.pages import words
from cfttui.pages.grid import Page
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question
from cfttui.tui.helpers.requests import ask_options, in_background, may_write
from cfttui.tui.widgets.paths import PathSuggester

if TYPE_CHECKING:
    from cfttui.reports.plans import Plan

T = TypeVar("T")


async def _show_page(ui: Context, page: Page, *answers: tuple[str, str]) -> str | None:
    from cfttui.reports import export
    from cfttui.reports.terminal.page import page_view

    file, folder = ui.workspace.file, ui.folder

    def check(name: str) -> None:
        export.extension_of(folder.typed(name), export.SPREADSHEETS)
        file.refuse_as_output(folder.typed(name))

    view = partial(page_view, replace(page, title=""), file.project.units)
    while True:
        answer = await ui.ask(Question(page.title, view, *answers, ("w", "Write CSV or .xlsx"), full=True))
        if answer != "w":
            return answer
        usual, suggester = folder.shown(file.path.with_name("study.csv")), PathSuggester(folder, export.SPREADSHEETS)
        name = await ui.ask(Prompt("Write the table", usual, check, suggester=suggester))
        if name and await may_write(ui, path := folder.typed(name)):
            file.write_beside(path, export.page_table(page, path, file.project.units))
            ui.say(f"Wrote {name}.")
            return None


def _targets(ui: Context) -> Sequence[Column]:
    columns = [ui.results.columns[id] for id in ui.selection.targets if id in ui.results.columns]
    if not columns:
        reason = ": this is not for beams and frames" if ui.selection.targets else ""
        raise InputError(f"there is no column to study{reason}")
    return columns


def _member(ui: Context) -> tuple[str, Source | AnyStructure]:
    if structure := ui.results.structures.get(next(iter(ui.selection.targets), 0)):
        return structure.name, structure
    column = _targets(ui)[0]
    return column.name, ui.workspace.file.sources([column])[0]


async def _study(ui: Context, heading: str, table: type[T], start: RawTable, plan_for: Callable[[T], "Plan"]) -> None:
    if wanted := await ask_options(ui, heading, table, start, plan_for):
        plan = plan_for(wanted)
        if found := await in_background(ui, heading, InTurn(plan.tasks)):
            await _show_page(ui, plan.page(found))


async def compare(ui: Context) -> None:
    from cfttui.reports.plans import plan_comparison
    from cfttui.studies.compare import Comparison

    columns = _targets(ui)
    plan_for = partial(plan_comparison, ui.results.project, ui.workspace.file.sources(columns))
    named = columns[0].name if len(columns) == 1 else words.plural(len(columns), "column")
    await _study(ui, f"Compare {named}: the codes, unless you vary something else", Comparison, {}, plan_for)


async def sweep(ui: Context) -> None:
    from cfttui.reports.plans import plan_sweep
    from cfttui.studies.sweep import Sweep

    (name, member), project = _member(ui), ui.results.project
    start: RawTable = {"vary": "length_m", "start": 2, "stop": 12}
    if not isinstance(member, Source):
        start = {"vary": "g_kN_m", "start": 10, "stop": 50, "steps": 5, "measure": "cost"}
    elif project.units == "US":
        start = {"vary": "length_ft", "start": 10, "stop": 40}
    await _study(ui, f"Sweep {name}", Sweep, start, partial(plan_sweep, project, member))


async def experiment(ui: Context) -> None:
    from cfttui.reports.plans import plan_experiment
    from cfttui.studies.experiment import Experiment

    name, member = _member(ui)
    await _study(ui, f"Experiment on {name}", Experiment, {}, partial(plan_experiment, ui.results.project, member))


async def front(ui: Context) -> None:
    from cfttui.reports.studies import front_page
    from cfttui.studies.front import Front

    column = _targets(ui)[0]
    found = await in_background(ui, "Searching", Front(column, ui.results.project.rates))
    if found is not None:
        await _show_page(ui, front_page(column, found))


async def bill(ui: Context) -> None:
    from cfttui.reports.studies import bill_page

    checked = [ui.results.any_result(id) for id in ui.results.names]
    await _show_page(ui, bill_page(checked, ui.results.project.units))


async def limit_sections(ui: Context) -> None:
    from cfttui.reports.studies import sections_page
    from cfttui.studies.standardize import Standardization

    kind, project = Whole(1, 1000), ui.results.project
    hint = "The cheapest way to build all the columns from so many different sections."
    typed = await ui.ask(Prompt("At most how many sections?", "5", lambda n: kind.read(kind.parse(n)), hint))
    if not typed:
        return
    task = Standardization(project, project.columns, kind.read(kind.parse(typed)))
    if found := await in_background(ui, "Choosing sections", task):
        designs = {optimum.name: optimum.design for optimum in found.optima if optimum.design}
        answers = [("a", f"Apply to {len(designs)}")] if designs else []
        if await _show_page(ui, sections_page(found), *answers) == "a":
            ui.commit(ui.workspace.file.with_designs(designs), f"applied at most {typed} sections")
