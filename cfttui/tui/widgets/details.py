"""The tabs that follow the cursor."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.model.design import Design
from cfttui.model.search import METHODS
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.checks import checks_view, headline
from cfttui.reports.terminal.options import designs_table, labelled
from cfttui.tui.widgets.pane import Pane
from cfttui.workspace.results import Board, Outcome

TABS = ("Checks", "Plot", "Options", "Section", "Calculation")
CONVERGENCE_ROWS = 12


class Offer(NamedTuple):
    label: str
    result: ColumnResult
    stale: bool

    @property
    def design(self) -> Design | None:
        return self.result.column.design


def _after(options: Sequence[str], present: str, step: int = 1) -> str:
    return options[(options.index(present) + step) % len(options)]


class Details(Pane):
    """Plots and calculations are imported when first shown, to keep the start quick."""

    def __init__(self, board: Board) -> None:
        super().__init__()
        self.board = board
        self.id_shown: int | None = None
        self.tab = TABS[0]
        self.view: str | None = None
        """The plot's axes; None leaves them to the load."""
        self.load: str | None = None
        self.choice = 0
        """The row of the options that Enter applies."""
        self._shown: tuple[object, ...] = ()

    def follow(self, id: int | None) -> None:
        if id != self.id_shown:
            self.id_shown, self.load, self.choice = id, None, 0
            self.scroll_home(animate=False, immediate=True)
        self.update()

    def switch(self, tab: str) -> None:
        self.tab = tab
        self.scroll_home(animate=False, immediate=True)
        self.update()

    def update(self) -> None:
        """Draws again, unless nothing that it shows has changed."""
        id = self.id_shown
        result = self.board.any_result(id) if id else None
        if self.load and self.load not in self.loads():
            self.load = None
        searched = (
            (self._outcomes(), id and self.board.best(id), self.choice, self.has_focus) if self.tab == "Options" else ()
        )
        state = (self.tab, result, self.view, self.load, self.board.project.units, searched)
        if state != self._shown:
            if self._shown[:1] != state[:1]:
                labels = (
                    Text(f" {n} {tab} ", "reverse bold" if tab == self.tab else "") for n, tab in enumerate(TABS, 1)
                )
                self.border_title = Text().join(labels)
            self._shown = state
            self.show(partial(self._content, result))

    def loads(self) -> list[str]:
        result = self.board.any_result(self.id_shown) if self.id_shown else None
        if isinstance(result, ColumnResult):
            return [load.name for load in result.column.loads]
        return list(result.analysis.loads) if result and result.analysis else []

    def next_view(self) -> None:
        from cfttui.members.column.charts import VIEWS, usual_view
        from cfttui.members.frame.tables import DIAGRAMS

        id = self.id_shown
        if self.tab == "Plot" and id in self.board.structures:
            self.view = _after(list(DIAGRAMS), self.view if self.view in DIAGRAMS else "M")
        elif self.tab == "Plot" and id and (result := self.board.result(id)).checks:
            self.view = _after(VIEWS, self.view if self.view in VIEWS else usual_view(result, self.load))

    def next_load(self, step: int) -> bool:
        """Whether there is any."""
        id, loads = self.id_shown, self.loads()
        if id and loads:
            usual = self.board.result(id).leading_load if id in self.board.columns else ""
            self.load = _after(loads, self.load or usual or loads[0], step)
        return bool(loads)

    def on_focus(self) -> None:
        self.call_later(self.update)

    def on_blur(self) -> None:
        self.call_later(self.update)

    def action_scroll_down(self) -> None:
        if not self._choose(1):
            self.scroll_relative(y=1, animate=False)

    def action_scroll_up(self) -> None:
        if self.scroll_offset.y > self.choice + 2 or not self._choose(-1):
            self.scroll_relative(y=-1, animate=False)

    def _choose(self, step: int) -> bool:
        if self.tab != "Options" or not 0 <= self.choice + step < len(self.offers()):
            return False
        self.choice += step
        self.update()
        self.scroll_to(y=max(0, self.choice + 4 - self.size.height), animate=False)
        return True

    def _outcomes(self) -> dict[str, Outcome]:
        """By method, the column's own first."""
        id = self.id_shown
        if id is None or id not in self.board.columns:
            return {}
        methods = dict.fromkeys((self.board.job(id).method, *METHODS))
        return {method: outcome for method in methods if (outcome := self.board.outcome(id, method))}

    def offers(self) -> list[Offer]:
        """The first method's designs, then the best of each other method."""
        offers = []
        for number, (method, (optimum, stale)) in enumerate(self._outcomes().items()):
            for label, result in labelled(optimum)[: 1 if number else None]:
                offers.append(Offer(f"{method} best" if label == "best" else label, result, stale))
        return offers

    @property
    def chosen(self) -> Offer | None:
        """The option under the cursor, while the options have the focus."""
        offers = self.offers() if self.has_focus and self.tab == "Options" else []
        return offers[min(self.choice, len(offers) - 1)] if offers else None

    def _content(self, result: ColumnResult | StructureResult | None, width: int, height: int) -> RenderableType:
        if result is None:
            return ""
        if isinstance(result, StructureResult):
            from cfttui.tui.widgets.structure_tabs import structure_tab

            ascii_only = getattr(self.app, "ascii_only", False)
            return structure_tab(self.board, result, self.tab, self.view, self.load, ascii_only, width, height)
        project = self.board.project
        if self.tab == "Options":
            return self._options(result, width, height)
        if not result.checks:
            hint = Text("It has no section yet. Press o to find the cheapest, or p to pick one.")
            return Group(checks_view(result, project), hint)
        if self.tab == "Plot":
            from cfttui.members.column.charts import VIEWS, interaction_chart, usual_view
            from cfttui.reports.terminal.plot import plot_view

            view = self.view if self.view in VIEWS else usual_view(result, self.load)
            return plot_view(
                interaction_chart(result, view, self.load, project.units), width, min(height, width // 2 + 4)
            )
        if self.tab == "Section":
            from cfttui.reports.terminal.section import section_view

            return Group(headline(result, project), section_view(result.column, width, height - 1, project.units))
        if self.tab == "Calculation":
            from cfttui.members.column.calculation import calculation
            from cfttui.reports.terminal.calculation import calculation_view

            chapters = calculation(result.column, {self.load or result.leading_load: ()}, project.units)
            return Group(
                headline(result, project),
                calculation_view(chapters, project.units, getattr(self.app, "ascii_only", False)),
            )
        return checks_view(result, project, width)

    def _options(self, present: ColumnResult, width: int, height: int) -> RenderableType:
        project, outcomes = self.board.project, self._outcomes()
        if not outcomes:
            return Group(headline(present, project), Text("No result yet. o optimizes it; m tries all four methods."))
        first, stale = next(iter(outcomes.values()))
        rows: list[tuple[parts.Cell, ColumnResult]] = [("present", present)] if present.checks else []
        if first.design is None and first.result.checks:
            rows.append(("old best" if stale and first.solution.designs else "nearest", first.result))
        chosen, offers = self.chosen, self.offers()
        for number, offer in enumerate(offers):
            is_chosen = chosen is not None and number == min(self.choice, len(offers) - 1)
            rows.append(
                (Text("▸" * is_chosen + offer.label + " (stale)" * offer.stale, "reverse" * is_chosen), offer.result)
            )
        notices = ["Stale: the inputs have changed since this search. Press o to search again."] if stale else []
        shown = (chosen.result if chosen else first.result).warnings
        views = [designs_table(rows, present, project, width), *parts.warnings(notices + ([] if stale else shown))]
        if "ga" in outcomes and (history := outcomes["ga"].optimum.solution.history):
            from cfttui.reports.studies import convergence_chart
            from cfttui.reports.terminal.plot import plot_view

            views += ["", plot_view(convergence_chart(history, present.column), width, CONVERGENCE_ROWS)]
        return Group(*views)
