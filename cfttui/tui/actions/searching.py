"""Starting and cancelling searches, and applying what they find."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import product

from cfttui.jobs.pool import Outcome
from cfttui.members.registry import AnyJob, kind_of
from cfttui.model.member import AnyDesign
from cfttui.model.search import METHODS
from cfttui.search.problem import Solution
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Question
from cfttui.tui.helpers.saving import save_results


def optimize(ui: Context, ids: Sequence[int], methods: Sequence[str | None] = (None,)) -> None:
    for id, method in product(ids, methods):
        optimum = ui.results.optimum(id, method)
        if optimum is None or optimum.stale:
            job = ui.results.job(id, method)
            ui.background.submit(job.fingerprint, job.run, partial(_arrived, ui, job))
    if not ui.background.tickets:
        ui.say("Nothing has changed since the last search: its results stand." if ids else "There is no column.")
    ui.redraw()


def _arrived(ui: Context, job: AnyJob, outcome: Outcome[Solution[AnyDesign]]) -> None:
    if outcome.kind == "done":
        ui.results.record(job, outcome.value)
    else:
        ui.say(f"{job.group[0].name}: {outcome.value.faults[0].cause}. Press o to try again.", "red")
    save_results(ui, only_new=True)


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
    failing = [member.name for member in job.group if job.kind.check_design(member, design, job.rates).status != "pass"]
    doubts = []
    if is_stale:
        doubts.append("The inputs have changed since this design was found, so it may not be the best.")
    if failing:
        doubts.append(f"It FAILS for {', '.join(failing)}, in the same group.")
    if not doubts or await ui.ask(Question("Apply it?", " ".join(doubts), ("y", "Apply anyway"))) == "y":
        _put_in(ui, {member.name: design for member in job.group})


def apply_best(ui: Context, ids: Iterable[int]) -> None:
    results = ui.results
    designs: dict[str, AnyDesign] = {}
    skipped: Counter[str] = Counter()
    for id in ids:
        job, optimum = results.job(id), results.optimum(id)
        if job.fingerprint in ui.background.tickets:
            skipped["still being searched"] += 1
        elif optimum is None or optimum.stale:
            skipped["stale: press o to search again" if optimum else "not searched yet: press o"] += 1
        elif optimum.design is None:
            skipped["with no passing design"] += 1
        else:
            designs |= {member.name: optimum.design for member in job.group}
    applied = _put_in(ui, designs)
    if skipped:
        reasons = "; ".join(f"{count} {reason}" for reason, count in skipped.items())
        ui.say(f"Applied {applied or 'nothing'}. {reasons}.", "yellow")


def _put_in(ui: Context, designs: Mapping[str, AnyDesign]) -> int:
    present = {member.name: member for member in ui.results.project.members}
    new = {name: design for name, design in designs.items() if present[name].design != design}
    if not new:
        ui.say("That design is already in place." if designs else "There is no column.")
        return 0
    name, design = next(iter(new.items()))
    described = kind_of(present[name]).describe(design, ui.results.project.units)
    label = f"{described} to {name}" if len(new) == 1 else f"{len(new)} designs"
    ui.commit(ui.workspace.file.with_designs(new), f"applied {label}")
    return len(new)
