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
    if results.complete:
        statuses, cost = results.totals
        for status in ("fail", "unsized"):
            if statuses[status]:
                facts.append(Text(f"{statuses[status]} {words.VERDICTS[status]}", parts.STYLES[status]))
        facts.append(Text(words.money(cost, file.project.rates.prices.currency)))
    else:
        facts.append(Text("checking…", "dim"))
    left, right = parts.heading(title), Text("  ").join(facts)
    left.truncate(max(10, width - right.cell_len - 2), overflow="ellipsis", pad=True)
    return Text.assemble(left, " ", right)


def hints(details: Details, background: Background) -> list[tuple[str, str]]:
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
    else:
        keys += [("n", "New"), ("e", "Edit"), ("o", "Optimize"), ("a", "Apply"), (":", "More")]
    return [*keys, ("s", "Save"), ("q", "Quit")]
