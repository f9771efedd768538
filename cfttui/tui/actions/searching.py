"""Starting and cancelling searches, and applying what they find."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import product
from typing import TypeVar

from rich.console import RenderableType

from cfttui.building.check import newly_broken
from cfttui.building.optimum import BuildingOptimum
from cfttui.building.page import schedule_page
from cfttui.building.proof import changes, proof
from cfttui.building.search import BuildingJob
from cfttui.jobs.pool import Outcome
from cfttui.members.column.buildability import CLAUSE
from cfttui.members.registry import AnyJob, kind_of
from cfttui.members.result import Result
from cfttui.model.member import AnyDesign
from cfttui.model.search import METHODS
from cfttui.pages.locale import Locale
from cfttui.reports.terminal.writer import TerminalWriter
from cfttui.search.problem import Solution
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Question
from cfttui.tui.helpers.requests import in_background
from cfttui.tui.helpers.saving import save_results
from cfttui.workspace.optimize import joint_job, known_optimum

Checked = TypeVar("Checked")


def optimize_each(ui: Context, ids: Sequence[int], methods: Sequence[str | None] = (None,)) -> None:
    ui.results.searched_alone.update(ui.results.members[id].name for id in ids)
    for id, method in product(ids, methods):
        optimum = ui.results.optimum(id, method)
        if optimum is None or optimum.stale:
            job = ui.results.job(id, method)
            ui.background.submit(job.fingerprint, job.run, partial(_arrived, ui, job))
    if not ui.background.tickets:
        ui.say("Nothing has changed since the last search: its results stand." if ids else "There is no column.")
    ui.redraw()


async def _checked(ui: Context, check: Callable[[], Checked]) -> Checked:
    """Thousands of columns take some seconds."""
    ui.say("Checking the design…")
    found = await asyncio.to_thread(check)
    ui.say("")
    return found


async def _optimize_together(ui: Context, job: BuildingJob) -> None:
    """Shows what a building's search finds, before it is applied."""
    project, heading = ui.results.project, "the building" if job.is_whole else f"{len(job.names)} columns together"
    optimum = await _checked(ui, partial(known_optimum, job, ui.workspace.results))
    if optimum is None:
        if (solution := await in_background(ui, f"Optimizing {heading}", job.run)) is None:
            return
        optimum = BuildingOptimum(job, solution)
    ui.results.record_building(job, optimum.solution)
    save_results(ui)
    result = await _checked(ui, lambda: optimum.result) if optimum.designs else None
    ui.rebuild()

    def view(width: int, height: int) -> RenderableType:
        blocks = proof(optimum, project.rates.prices.currency)
        if result and not job.is_whole:
            blocks += changes(optimum, project.units)
        if result:
            blocks += schedule_page(result, project.name, Locale(system=project.units), width).blocks
        return TerminalWriter(project.units, width, height).view(blocks)

    answers = [("a", "Apply"), ("A", "Apply")] if result and optimum.is_confirmed else []
    await ui.at_rest()
    question = Question("The design found" if result else "No design", view, *answers, full=bool(result))
    if await ui.ask(question) and ui.results.project is project:
        _put_in(ui, optimum.designs)
        ui.show_schedule(bool(job.layout.lines))


def _arrived(ui: Context, job: AnyJob, outcome: Outcome[Solution[AnyDesign]]) -> None:
    if outcome.kind == "done":
        ui.results.record(job, outcome.value)
    else:
        ui.say(f"{job.group[0].name}: {outcome.value.faults[0].cause}. Press o to try again.", "red")
    save_results(ui, only_new=True)


async def optimize(ui: Context, ids: Sequence[int]) -> bool:
    """Whether any were searched by themselves."""
    members = ui.results.members
    job = joint_job(ui.results.project, [members[id] for id in ids])
    alone = [id for id in ids if not (job and members[id].name in job.names)]
    if alone or not job:
        optimize_each(ui, alone)
    if job:
        await _optimize_together(ui, job)
        if alone:
            ui.say("Beams and frames have searches of their own: A applies what those find.")
    return bool(alone)


def cancel(ui: Context) -> None:
    background = ui.background
    own = [ui.results.job(id, method).fingerprint for id in ui.selection.targets for method in METHODS]
    count = background.cancel(own) or background.cancel(list(background.tickets))
    left = f" {len(background.tickets)} go on: x again cancels them." if background.tickets else ""
    ui.say(f"Cancelled {count}.{left}" if count else "No search is running.")
    save_results(ui)
    ui.redraw()


async def apply_option(ui: Context, id: int, design: AnyDesign, is_stale: bool) -> None:
    """One of the designs that a search found for a member. It goes to the whole group."""
    job = ui.results.job(id)
    failing = [member.name for member in job.group if _fails_itself(job.kind.check_design(member, design, job.rates))]
    doubts = []
    if is_stale:
        doubts.append("The inputs have changed since this design was found, so it may not be the best.")
    if failing:
        doubts.append(f"It FAILS for {', '.join(failing)}, in the same group.")
    if not doubts or await ui.ask(Question("Apply it?", " ".join(doubts), ("y", "Apply anyway"))) == "y":
        _put_in(ui, await _within_the_rules(ui, {member.name: design for member in job.group}))


def _fails_itself(result: Result) -> bool:
    """The rules of a building are tried later, with all that is to be applied."""
    return result.status != "pass" and not (result.checks and all(c.clause == CLAUSE for c in result.checks if c.fails))


async def apply_best(ui: Context, ids: Iterable[int]) -> None:
    results = ui.results
    designs: dict[str, AnyDesign] = {}
    skipped: Counter[str] = Counter()
    for id in ids:
        job, optimum = results.job(id), results.best(id)
        if job.fingerprint in ui.background.tickets:
            skipped["still being searched"] += 1
        elif optimum is None or optimum.stale:
            skipped["stale: press o to search again" if optimum else "not searched yet: press o"] += 1
        elif optimum.design is None:
            skipped["with no passing design"] += 1
        else:
            designs |= {member.name: optimum.design for member in job.group}
    applied = _put_in(ui, await _within_the_rules(ui, designs))
    if skipped:
        reasons = "; ".join(f"{count} {reason}" for reason, count in skipped.items())
        ui.say(f"Applied {applied or 'nothing'}. {reasons}.", "yellow")


async def _within_the_rules(ui: Context, designs: Mapping[str, AnyDesign]) -> Mapping[str, AnyDesign] | None:
    """A part of a building's design may need the rest of it. None if that is not wanted."""
    optima = ui.results.building.optima if ui.results.building else []
    joint = next((each for each in optima if designs.items() < each.designs.items()), None)
    if not (joint and (broken := newly_broken(joint.job.building, joint.job.columns, designs))):
        return designs
    question = f"This is part of a design for {len(joint.designs)} columns. With only this part, {broken}."
    return joint.designs if await ui.ask(Question("Apply all of it?", question, ("y", "Apply all"))) else None


def _put_in(ui: Context, designs: Mapping[str, AnyDesign] | None) -> int:
    if designs is None:
        return 0
    present = {member.name: member for member in ui.results.project.members}
    new = {name: design for name, design in designs.items() if present[name].design != design}
    if not new:
        ui.say("That design is already in place." if designs else "There is no column.")
        return 0
    name, design = next(iter(new.items()))
    described = kind_of(present[name]).describe(design, ui.results.project.units)
    label = f"{described} to {name}" if len(new) == 1 else f"{len(new)} designs"
    ui.commit(ui.workspace.file.with_optima(new), f"applied {label}")
    return len(new)
