"""Starting and cancelling searches, and applying what they find."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from cfttui.jobs.pool import Outcome
from cfttui.members.column.check import check_designs
from cfttui.members.column.optimize import Job
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import AnyStructure
from cfttui.model.design import Design
from cfttui.model.search import METHODS
from cfttui.pages import words
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Question
from cfttui.tui.helpers.saving import save_results


def _start(ui: Context, ids: Sequence[int], methods: Sequence[str | None] = (None,)) -> None:
    results = ui.results
    for id in ids:
        if id in results.structures and ((proposal := results.proposal(id)) is None or proposal.stale):
            search = results.structure_job(id)
            ui.background.submit(search.fingerprint, search, partial(_arrived, ui, search))
        if id not in results.columns:
            continue
        for method in methods:
            outcome = results.outcome(id, method)
            if outcome is None or outcome.stale:
                job = results.job(id, method)
                ui.background.submit(job.fingerprint, job, partial(_arrived, ui, job))
    if not ui.background.tickets:
        ui.say("Nothing has changed since the last search: its results stand." if ids else "There is no column.")
    ui.redraw()


def _arrived(ui: Context, job: Job | StructureJob, event: Outcome[Any]) -> None:
    if event.kind != "done":
        name = job.group[0].name if isinstance(job, Job) else job.structure.name
        ui.say(f"{name}: {event.value.faults[0].cause}. Press o to try again.", "red")
    elif isinstance(job, Job):
        ui.results.record(job, event.value)
    else:
        ui.workspace.results.record_structure(job, job.judge(event.value))
    save_results(ui, only_new=True)


def optimize(ui: Context) -> None:
    _start(ui, ui.selection.targets)


def optimize_all(ui: Context) -> None:
    _start(ui, list(ui.results.names))


def try_methods(ui: Context) -> None:
    _start(ui, ui.selection.targets, METHODS)


def cancel(ui: Context) -> None:
    background = ui.background
    own = [ui.results.fingerprint(id, method) for id in ui.selection.targets for method in METHODS]
    count = background.cancel(own) or background.cancel(list(background.tickets))
    left = f" {len(background.tickets)} go on: x again cancels them." if background.tickets else ""
    ui.say(f"Cancelled {count}.{left}" if count else "No search is running.")
    save_results(ui)
    ui.redraw()


def apply(ui: Context) -> None:
    _apply_best(ui, ui.selection.targets)


async def apply_option(ui: Context, id: int, design: Design, is_stale: bool) -> None:
    """One of the designs that a search found for a column. It goes to the whole group."""
    group, rates = ui.results.job(id).group, ui.results.project.rates
    failing = [column.name for column in group if check_designs(column, [design], rates)[0].status != "pass"]
    doubts = []
    if is_stale:
        doubts.append("The inputs have changed since this design was found, so it may not be the best.")
    if failing:
        doubts.append(f"It FAILS for {', '.join(failing)}, in the same group.")
    if not doubts or await ui.ask(Question("Apply it?", " ".join(doubts), ("y", "Apply anyway"))) == "y":
        _put_in(ui, {column.name: design for column in group})


def apply_all(ui: Context) -> None:
    _apply_best(ui, ui.results.names)


def _apply_best(ui: Context, ids: Iterable[int]) -> None:
    results = ui.results
    designs: dict[str, Design | AnyStructure] = {}
    skipped: Counter[str] = Counter()
    for id in ids:
        optimum, is_stale = results.best(id) or (None, False)
        if results.fingerprint(id) in ui.background.tickets:
            skipped["still being searched"] += 1
        elif optimum is None or is_stale:
            skipped["stale: press o to search again" if optimum else "not searched yet: press o"] += 1
        elif optimum.design is None:
            skipped["with no passing design"] += 1
        else:
            group = [column.name for column in results.job(id).group] if id in results.columns else [optimum.name]
            designs |= dict.fromkeys(group, optimum.design)
    applied = _put_in(ui, designs)
    if skipped:
        reasons = "; ".join(f"{count} {reason}" for reason, count in skipped.items())
        ui.say(f"Applied {applied or 'nothing'}. {reasons}.", "yellow")


def _put_in(ui: Context, designs: Mapping[str, Design | AnyStructure]) -> int:
    results = ui.results
    present = {**{id: column.design for id, column in results.columns.items()}, **results.structures}
    new = {name: design for name, design in designs.items() if present[results.ids[name]] != design}
    if not new:
        ui.say("That design is already in place." if designs else "There is no column.")
        return 0
    name, design = next(iter(new.items()))
    described = words.design(design, results.project.units) if isinstance(design, Design) else "its design"
    label = f"{described} to {name}" if len(new) == 1 else f"{len(new)} designs"
    ui.commit(ui.workspace.file.with_designs(new), f"applied {label}")
    return len(new)
