"""Starting and cancelling searches, and applying what they find."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from cfttui.jobs.pool import Outcome
from cfttui.members.column.check import check_designs
from cfttui.members.column.optimize import Job
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import AnyStructure
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.search import METHODS
from cfttui.pages import words
from cfttui.tui.actions import editing
from cfttui.tui.dialogs import Question

if TYPE_CHECKING:
    from cfttui.tui.workbench import Workbench


def _start(bench: "Workbench", ids: Sequence[int], methods: Sequence[str | None] = (None,)) -> None:
    board = bench.board
    for id in ids:
        if id in board.structures and ((proposal := board.proposal(id)) is None or proposal.stale):
            search = board.structure_job(id)
            bench.background.submit(search.fingerprint, search, partial(_arrived, bench, search))
        for method in methods if id in board.columns else ():
            outcome = board.outcome(id, method)
            if outcome is None or outcome.stale:
                job = board.job(id, method)
                bench.background.submit(job.fingerprint, job, partial(_arrived, bench, job))
    if not bench.background.tickets:
        bench.say("Nothing has changed since the last search: its results stand." if ids else "There is no column.")
    bench.list.refresh_changed()
    bench.redraw()
    bench.wake()


def _arrived(bench: "Workbench", job: Job | StructureJob, event: Outcome[Any]) -> None:
    if event.kind != "done":
        name = job.group[0].name if isinstance(job, Job) else job.structure.name
        bench.say(f"{name}: {event.value.faults[0].cause}. Press o to try again.", "red")
    elif isinstance(job, Job):
        bench.board.record(job, event.value)
    else:
        bench.workspace.results.record_structure(job, job.judge(event.value))
    _save(bench, bench.workspace.save_new_results)


def optimize(bench: "Workbench") -> None:
    _start(bench, bench.list.targets)
    if bench.details.tab == "Checks" and bench.list.ids:
        bench.details.switch("Options")
        bench.redraw()


def optimize_all(bench: "Workbench") -> None:
    _start(bench, list(bench.board.names))


def try_methods(bench: "Workbench") -> None:
    bench.details.switch("Options")
    _start(bench, bench.list.targets, METHODS)


def finished(bench: "Workbench") -> None:
    _save(bench, bench.workspace.save_results)


def _save(bench: "Workbench", how: Callable[[], None]) -> None:
    try:
        how()
    except InputError as error:
        bench.say(f"The results are not saved. {error}", "red")


def cancel(bench: "Workbench") -> None:
    background = bench.background
    own = [bench.board.fingerprint(id, method) for id in bench.list.targets for method in METHODS]
    count = background.cancel(own) or background.cancel(list(background.tickets))
    left = f" {len(background.tickets)} go on: x again cancels them." if background.tickets else ""
    bench.say(f"Cancelled {count}.{left}" if count else "No search is running.")
    finished(bench)
    bench.list.refresh_changed()


async def enter(bench: "Workbench") -> None:
    await (apply(bench) if bench.details.chosen else editing.edit_columns(bench))


async def apply(bench: "Workbench") -> None:
    offer, id = bench.details.chosen, bench.list.current
    if not (offer and offer.design and id):
        _apply_best(bench, bench.list.targets)
        return
    group, rates = bench.board.job(id).group, bench.board.project.rates
    doubts = ["The inputs have changed since this design was found, so it may not be the best."] * offer.stale
    failing = [column.name for column in group if check_designs(column, [offer.design], rates)[0].status != "pass"]
    doubts += [f"It FAILS for {', '.join(failing)}, in the same group."] * bool(failing)
    question = Question("Apply it?", " ".join(doubts), ("y", "Apply anyway"))
    if not doubts or await bench.app.push_screen_wait(question) == "y":
        _put_in(bench, {column.name: offer.design for column in group})


def apply_all(bench: "Workbench") -> None:
    _apply_best(bench, bench.board.names)


def _apply_best(bench: "Workbench", ids: Iterable[int]) -> None:
    board = bench.board
    designs: dict[str, Design | AnyStructure] = {}
    skipped: Counter[str] = Counter()
    for id in ids:
        optimum, is_stale = board.best(id) or (None, False)
        if board.fingerprint(id) in bench.background.tickets:
            skipped["still being searched"] += 1
        elif optimum is None or is_stale:
            skipped["stale: press o to search again" if optimum else "not searched yet: press o"] += 1
        elif optimum.design is None:
            skipped["with no passing design"] += 1
        else:
            group = [column.name for column in board.job(id).group] if id in board.columns else [optimum.name]
            designs |= dict.fromkeys(group, optimum.design)
    applied = _put_in(bench, designs)
    if skipped:
        reasons = "; ".join(f"{count} {reason}" for reason, count in skipped.items())
        bench.say(f"Applied {applied or 'nothing'}. {reasons}.", "yellow")


def _put_in(bench: "Workbench", designs: Mapping[str, Design | AnyStructure]) -> int:
    board = bench.board
    present = {**{id: column.design for id, column in board.columns.items()}, **board.structures}
    new = {name: design for name, design in designs.items() if present[board.ids[name]] != design}
    if not new:
        bench.say("That design is already in place." if designs else "There is no column.")
        return 0
    name, design = next(iter(new.items()))
    described = words.design(design, board.project.units) if isinstance(design, Design) else "its design"
    label = f"{described} to {name}" if len(new) == 1 else f"{len(new)} designs"
    bench.commit(bench.workspace.file.with_designs(new), f"applied {label}")
    return len(new)
