"""A verdict in one line, and checks with their bars."""

from rich.console import RenderableType
from rich.text import Text

from cfttui.codes.verdicts import CheckResult, governing_check
from cfttui.pages import words
from cfttui.pages.blocks import Checks, Verdict
from cfttui.reports.terminal import parts


def headline(verdict: Verdict) -> Text:
    name, status = parts.heading(verdict.name), parts.verdict(verdict)
    return Text.assemble(name, "  ", status, f"  {verdict.design}  ", (verdict.code, "dim"))


def checks_table(block: Checks, width: int) -> RenderableType:
    """Failures first, since a small screen shows only the top."""
    checks, governing = block.checks, governing_check(block.checks)
    wordy = max(len(check.clause) for check in checks) + max(len(check.load or "") for check in checks)
    marker = " ◂ governs" if width - wordy > 52 else " ◂"
    bar_width = max(4, min(20, width - wordy - len(marker) - 32))
    in_order = sorted(checks, key=lambda check: (check.ok, check.kind != "strength"))
    rows = [_row(check, marker if check == governing else "", bar_width) for check in in_order]
    headings = ["Check", "Ratio", "", " ", "Clause"]
    return parts.table([*headings, block.where] if block.where else headings, rows, right=("Ratio",))


def _row(check: CheckResult, marker: str, bar_width: int) -> list[parts.Cell]:
    colour = "green" if check.kind == "strength" else "cyan"
    emphasis = "bold" if marker else ""
    return [
        Text(check.title, emphasis),
        Text(words.ratio(check.ratio), emphasis),
        parts.bar(check.ratio, bar_width, "red" if check.fails else colour),
        Text.assemble((words.check_verdict(check), "bold red" if check.fails else ""), (marker, "bold")),
        check.clause,
        check.load or "",
    ]
