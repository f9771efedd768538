"""The list of members, with their verdicts and what the searches have found."""

from collections.abc import Callable

from rich.cells import cell_len
from rich.text import Text

from cfttui.members.registry import kind_of, page_of
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.tui.background import Background
from cfttui.tui.widgets.basic import Rows
from cfttui.tui.widgets.filtering import STATUSES, filtered
from cfttui.workspace.results import Results

WHOLE_NAME = 16
LONGEST_NAME = 32
LONGEST_GROUP = 10
_BAR = ""
"""The heading over the bar."""

SORTS: dict[str, Callable[[Results, int], tuple[float | str, ...]]] = {
    "file order": lambda results, id: (),
    "failing first": lambda results, id: (
        STATUSES.index(results.result(id).status),
        -(results.result(id).utilization or 0),
    ),
    "greatest saving": lambda results, id: (results.saving(id) is None, -(results.saving(id) or 0)),
    "name": lambda results, id: tuple(words.natural_order(results.members[id].name)),
}


class MemberList(Rows, can_focus=True):
    """It is the `Selection` of the actions."""

    def __init__(self, results: Results, background: Background) -> None:
        super().__init__()
        self.results, self.background = results, background
        self.ids: list[int] = []
        self.selected: set[int] = set()
        self.filter = ""
        self.sort = next(iter(SORTS))
        self._widths: dict[str, int] = {}
        """Of the cells that show, by heading."""
        self._gap = " "
        self._searched: dict[int, tuple[Text, str]] = {}

    @property
    def current(self) -> int | None:
        return self.ids[self.cursor] if self.ids else None

    @property
    def targets(self) -> list[int]:
        return [id for id in self.results.members if id in self.selected] or self.ids[self.cursor : self.cursor + 1]

    def rebuild(self, follow: int | None = None) -> None:
        results, follow = self.results, follow or self.current
        self.ids = sorted(filtered(results, self.filter), key=lambda id: SORTS[self.sort](results, id))
        self.selected &= results.members.keys()
        self.empty_text = (
            " No column matches. Esc clears the filter."
            if results.members
            else " No columns yet. Press n to add one, or i to import a force table."
        )
        self.fit_cells()
        self.reset(len(self.ids), self.ids.index(follow) if follow in self.ids else self.cursor)
        self.describe()

    def select(self, ids: set[int]) -> None:
        self.selected = ids
        self.describe()
        self.refresh()

    @property
    def whole_lift(self) -> list[int]:
        """In the list, a column is searched by itself."""
        return self.targets

    def toggle_current(self) -> None:
        if id := self.current:
            self.action_move(1)
            self.select(self.selected ^ {id})

    def toggle_all(self) -> None:
        listed = set(self.ids)
        self.select(set() if listed <= self.selected else listed)

    def next_sort(self) -> None:
        sorts = list(SORTS)
        self.sort = sorts[(sorts.index(self.sort) + 1) % len(sorts)]

    def describe(self) -> None:
        shown = (
            f"{len(self.ids)} match “{self.filter}”" if self.filter else "",
            self.sort if self.sort != next(iter(SORTS)) else "",
            f"{len(self.selected)} selected" if self.selected else "",
            f"{len(hidden)} of them hidden" if (hidden := self.selected.difference(self.ids)) else "",
        )
        self.border_title = Text.assemble(("Columns", "bold"), *(parts.text(f" · {part}") for part in shown if part))

    def on_resize(self) -> None:
        self.fit_cells()
        self.refresh()

    def fit_cells(self) -> None:
        """Name, section, verdict and best design always show; the rest as far as there is room."""
        members, units = self.results.project.members, self.results.project.units
        name = max(map(cell_len, self.results.ids), default=0)
        designs = {(kind_of(member), member.design) for member in members}
        section = max((kind.section_width(design, units) for kind, design in designs if design is not None), default=0)
        found = self.results.workspace.results.best_designs()
        best = max((kind.section_width(design, units) for kind, design in found), default=0)
        widths = {
            "Name": max(4, min(name, WHOLE_NAME)),
            "Group": min(
                max((max(5, cell_len(each.group)) for each in members if each.group), default=0), LONGEST_GROUP
            ),
            "Mark": 4 if self.results.building and self.results.building.marks and section else 0,
            "Section": max(7, section),
            "fck": 4 if units == "US" else 3,
            "Bars": max((kind_of(member).bars_width(member) for member in members), default=0),
            "Use": 10,
            _BAR: 8,
            "Governs": 11,
            "Cost": 6,
            "Best": max(12, best),
            "Saves": 5,
        }
        shown = {"Name", "Section", "Use", "Best", "Saves"}
        room = self.scrollable_content_region.width - sum(widths[heading] + 1 for heading in shown)
        for heading in ("fck", "Group", "Cost", "Governs", "Mark", "Bars", _BAR):
            if 0 < widths[heading] < room:
                shown.add(heading)
                room -= widths[heading] + 1
        more_for_name = max(0, min(room, min(name, LONGEST_NAME) - widths["Name"]))
        widths["Name"] += more_for_name
        self._gap = "  " if room - more_for_name >= len(shown) else " "
        self._widths = {heading: width for heading, width in widths.items() if heading in shown}

    def _line(self, mark: str, texts: dict[str, Text]) -> Text:
        for heading, width in self._widths.items():
            texts[heading].truncate(width, overflow="ellipsis")
            texts[heading].align("right" if heading in ("fck", "Cost", "Saves") else "left", width)
        return Text.assemble((mark, "bold"), Text(self._gap).join(texts[heading] for heading in self._widths))

    def heading(self) -> Text:
        return self._line(" ", {heading: Text(heading, "dim") for heading in self._widths})

    def row(self, position: int) -> Text:
        id = self.ids[position]
        result, units = self.results.result(id), self.results.project.units
        governing, style = result.governing, parts.STYLES[result.status]
        section, fck, bars = self.results.page(id).listed()
        best, saves = self._searched[id] = self._best(id)
        verdict = parts.verdict(result)
        verdict.pad_right(5 - verdict.cell_len)
        texts = {
            "Name": parts.text(result.name, "bold" if id in self.selected else ""),
            "Group": parts.text(result.member.group or ""),
            "Mark": Text(self.results.building.mark_of.get(result.name, "") if self.results.building else ""),
            "Section": parts.text(section),
            "fck": Text(words.strength(fck, units, figures=3)),
            "Bars": Text(bars),
            "Use": verdict + f"{words.ratio(governing.ratio):>5}" if governing else verdict,
            _BAR: parts.bar(governing.ratio, 8, style) if governing else Text(),
            "Governs": Text(governing.title if governing else ""),
            "Cost": Text(words.compact_amount(result.cost)),
            "Best": best.copy(),
            "Saves": Text(saves),
        }
        return self._line("*" if id in self.selected else " ", texts)

    def refresh_changed(self) -> None:
        """Draws only the rows whose search has moved on, to spare a slow link."""
        top = self.scroll_offset.y
        room = self._widths["Best"]
        for position, id in enumerate(self.ids[top : top + self.size.height], top):
            best = self._best(id)
            if best[0].cell_len > room:
                self.on_resize()
            elif self._searched.get(id) != best:
                self.refresh_row(position)

    def _best(self, id: int) -> tuple[Text, str]:
        tickets = self.background.tickets
        if tickets and (ticket := tickets.get(self.results.job(id).fingerprint)):
            return Text("queued" if ticket.progress is None else f"running {ticket.progress:.0%}", "cyan"), ""
        optimum = self.results.best(id)
        if optimum is None:
            return Text(), ""
        if optimum.stale:
            return Text("stale", parts.WARNING), ""
        if optimum.design is None:
            return Text(
                "none passes" if optimum.result.status == "infeasible" else "none found", parts.STYLES["infeasible"]
            ), ""
        present, found = self.results.result(id), optimum.result
        if optimum.design == present.member.design:
            return Text("this one", "dim"), ""
        saving = words.saving(present.measure(present.member.objective), found.measure(present.member.objective))
        return parts.text(page_of(found, self.results.project).listed()[0]), saving
