"""Studies: a form for the request, work in the background, and a page for the answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from rich.console import RenderableType

from cfttui.jobs.pool import in_turn
from cfttui.members.registry import kind_of
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Whole
from cfttui.model.member import Member
from cfttui.pages import words
from cfttui.pages.blocks import Page
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.writer import TerminalWriter
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Item, Picker, Prompt, Question
from cfttui.tui.helpers.requests import ask_options, in_background, may_write
from cfttui.tui.widgets.paths import PathSuggester

if TYPE_CHECKING:  # studies are imported on first use, to keep the start quick
    from cfttui.studies.study import Study
    from cfttui.studies.tradeoff import Tradeoff

T = TypeVar("T")
Found = TypeVar("Found")


async def _show_page(ui: Context, page: Page, *answers: tuple[str, str]) -> str | None:
    from cfttui.reports import export

    file, folder = ui.workspace.file, ui.folder

    def check(name: str) -> None:
        export.extension_of(folder.typed(name), export.SPREADSHEETS)
        file.refuse_as_output(folder.typed(name))

    def view(width: int, height: int) -> RenderableType:
        return TerminalWriter(file.project.units, width, height).page(replace(page, title=""))

    while True:
        answer = await ui.ask(Question(page.title, view, *answers, ("w", "Write CSV or .xlsx"), full=True))
        if answer != "w":
            return answer
        usual = folder.shown(file.path.with_name("study.csv"))
        suggester = PathSuggester(folder, export.SPREADSHEETS)
        name = await ui.ask(Prompt("Write the table", usual, check, suggester=suggester))
        if name and await may_write(ui, path := folder.typed(name)):
            file.write_beside(path, export.study_table(page, path, file.project))
            ui.say(f"Wrote {name}.")
            return None


def _members(ui: Context) -> list[Member]:
    if not ui.selection.targets:
        raise InputError("there is no column to study")
    return [ui.results.members[id] for id in ui.selection.targets]


def _columns(ui: Context) -> Sequence[Column]:
    if not (columns := ui.results.project.only([member.name for member in _members(ui)]).columns):
        raise InputError("there is no column to study: this is not for beams and frames")
    return columns


async def _run(ui: Context, heading: str, study: "Study[Found]", keeps_rules: bool = False) -> None:
    from cfttui.studies.study import apart_from_building

    if found := await in_background(ui, heading, partial(in_turn, study.tasks)):
        page = study.page(found)
        await _show_page(ui, page if keeps_rules else apart_from_building(page, ui.results.project))


async def _ask_and_run(
    ui: Context, heading: str, table: type[T], start: RawTable, study_for: Callable[[T], "Study[Found]"]
) -> None:
    if wanted := await ask_options(ui, heading, table, start, study_for):
        await _run(ui, heading, study_for(wanted))


async def compare(ui: Context) -> None:
    from cfttui.studies.compare import Comparison
    from cfttui.studies.curves import comparison

    columns = _columns(ui)
    study_for = partial(comparison, ui.results.project, ui.workspace.file.tables(columns))
    named = columns[0].name if len(columns) == 1 else words.plural(len(columns), "column")
    await _ask_and_run(ui, f"Compare {named}: the codes, unless you vary something else", Comparison, {}, study_for)


async def sweep(ui: Context) -> None:
    from cfttui.studies.sweep import Sweep, SweepStudy

    member, project = _members(ui)[0], ui.results.project
    study_for = partial(SweepStudy, project, ui.workspace.file.inputs(member))
    await _ask_and_run(ui, f"Sweep {member.name}", Sweep, kind_of(member).form.first_sweep(project.units), study_for)


async def experiment(ui: Context) -> None:
    from cfttui.studies.experiment import Experiment, ExperimentStudy

    member = _members(ui)[0]
    study_for = partial(ExperimentStudy, ui.workspace.file.inputs(member), ui.results.project.rates)
    await _ask_and_run(ui, f"Experiment on {member.name}", Experiment, {}, study_for)


async def front(ui: Context) -> None:
    from cfttui.studies.front import FrontStudy

    await _run(ui, "Searching", FrontStudy(ui.results.project, _columns(ui)[0]), keeps_rules=True)


async def bill(ui: Context) -> None:
    from cfttui.studies.bill import bill_page

    await _show_page(ui, bill_page([ui.results.result(id) for id in ui.results.members], ui.results.project))


async def limit_sections(ui: Context) -> None:
    from cfttui.studies.standardize import Standardization
    from cfttui.studies.tradeoff import Tradeoff

    kind, project = Whole(1, 1000), ui.results.project
    hint = "The cheapest way to build all the columns from so many different sections."
    typed = await ui.ask(Prompt("At most how many sections?", "5", lambda n: kind.read(kind.parse(n)), hint))
    if not typed:
        return
    most = kind.read(kind.parse(typed))
    if project.building:
        await _show_tradeoff(ui, Tradeoff(most=most))
        return
    task = Standardization(project, project.columns, most)
    if found := await in_background(ui, "Choosing sections", task.run):
        designs = {optimum.name: optimum.design for optimum in found.optima if optimum.design}
        answers = [("a", f"Apply to {len(designs)}")] if designs else []
        if await _show_page(ui, found.page(), *answers) == "a":
            file = ui.workspace.file  # the limit becomes a rule, so that later searches keep to it
            ui.commit(
                file.with_rule("max_sections", most, file.with_designs(designs)), f"applied at most {typed} sections"
            )


async def tradeoff(ui: Context) -> None:
    from cfttui.studies.tradeoff import Tradeoff, TradeoffStudy

    if not ui.results.building:
        raise InputError("this is for a building: T makes the project one")
    if wanted := await ask_options(
        ui, "Cost of buildability", Tradeoff, {}, partial(TradeoffStudy, ui.results.project)
    ):
        await _show_tradeoff(ui, wanted)


async def _show_tradeoff(ui: Context, wanted: "Tradeoff") -> None:
    from cfttui.studies.tradeoff import TradeoffStudy

    project, file = ui.results.project, ui.workspace.file
    study = TradeoffStudy(project, wanted)
    if (variants := await in_background(ui, "Searching the building", study.run)) is None:
        return
    items = [Item(parts.text(study.label(each)), each) for each in variants if each.solution.designs]
    while await _show_page(ui, study.page([variants]), *([("a", "Apply one")] if items else [])) == "a":
        if (
            chosen := await ui.ask(Picker("Apply its design, and make its rule the building's", items))
        ) and file.project is project:
            key, raw = study.rule(chosen)
            ui.commit(
                file.with_rule(key, raw, file.with_designs(chosen.solution.designs)), f"applied {study.called(chosen)}"
            )
            return
