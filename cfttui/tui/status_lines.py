"""The main screen's top and bottom lines."""

from rich.text import Text

from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.tui.background import Background
from cfttui.tui.widgets.details import Details
from cfttui.workspace.results import Results


def summary(results: Results, background: Background, width: int) -> Text:
    """The project's name, and how it stands."""
    workspace, file = results.workspace, results.workspace.file
    title = f" {file.project.name}"
    if file.modified:
        title += " *"
    if file.seen is None:
        title += " (not saved yet)"
    facts = []
    if background.tickets:
        done = background.submitted - len(background.tickets)
        facts.append(Text(f"searching {done}/{background.submitted}", "cyan"))
    if workspace.disk_problem:
        facts.append(Text(workspace.disk_problem.upper(), "bold red"))
    facts.append(Text(words.counted(member.kind for member in file.project.members)))
    if (building := results.building) and building.sections:
        most, used = building.rules.max_sections, len(building.sections)
        facts += [Text(words.plural(len(building.marks), "mark"))] if building.marks and not background.tickets else []
        facts.append(
            Text(f"{used} sections > {most}", "bold red")
            if most and used > most
            else Text(words.plural(used, "section"))
        )
    if results.complete:
        statuses, cost = results.totals
        for status in ("fail", "unsized"):
            if statuses[status]:
                facts.append(Text(f"{statuses[status]} {words.VERDICTS[status]}", parts.STYLES[status]))
        facts.append(Text(words.money(cost, file.project.rates.prices.currency)))
        facts += [Text(premium)] if (premium := _premium(results)) else []
    else:
        facts.append(Text("checking…", "dim"))
    left, right = parts.heading(title), Text("  ").join(facts)
    left.truncate(max(10, width - right.cell_len - 2), overflow="ellipsis", pad=True)
    return Text.assemble(left, " ", right)


def _premium(results: Results) -> str:
    """What a building's columns cost now, over each at its own optimum."""
    optimum = next((each for each in results.building.optima if each.job.is_whole), None) if results.building else None
    if not (optimum and optimum.solution.unconstrained):
        return ""
    present = [results.result(results.ids[name]) for name in optimum.job.names]
    if any(result.status != "pass" for result in present):
        return ""
    total = sum(result.measure(optimum.job.objective) * result.count for result in present)
    return f"{100 * (total / optimum.solution.unconstrained - 1):+.0f} %"


def hints(details: Details, background: Background, in_schedule: bool) -> list[tuple[str, str]]:
    """The few keys that matter now."""
    keys = [("?", "Help")]
    if background.tickets:
        keys.append(("x", "Cancel"))
    if details.chosen:
        keys += [("j k", "Choose"), ("Enter", "Apply"), ("m", "Methods"), ("Esc", "List")]
    elif details.tab == "Plot":
        keys += [("v", "Axes"), ("l", "Load"), ("z", "Zoom"), ("o", "Optimize"), ("a", "Apply")]
    elif details.has_focus:
        keys += [("j k", "Scroll"), ("l", "Load"), ("z", "Zoom"), ("Esc", "List")]
    elif details.tab == "Options":
        keys += [("Tab", "Choose"), ("o", "Optimize"), ("m", "Methods"), ("a", "Apply")]
    elif building := details.results.building:
        view = [("b", "List" if in_schedule else "Schedule")] if building.marks else []
        keys += [*view, ("e", "Edit"), ("O", "Optimize"), ("A", "Apply"), ("T", "Rules")]
    else:
        keys += [("n", "New"), ("e", "Edit"), ("o", "Optimize"), ("a", "Apply"), (":", "More")]
    return [*keys, ("s", "Save"), ("q", "Quit")]
