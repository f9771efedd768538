"""Commands that change what is shown, and nothing in the project."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeVar

from cfttui.tui.widgets.column_list import SORTS

if TYPE_CHECKING:
    from cfttui.tui.workbench import Workbench

T = TypeVar("T")


def _after(options: Sequence[T], present: T, step: int = 1) -> T:
    return options[(options.index(present) + step) % len(options)]


def _selection_changed(bench: "Workbench") -> None:
    bench.list.describe()
    bench.list.refresh()


def select(bench: "Workbench") -> None:
    if id := bench.list.current:
        bench.list.selected ^= {id}
        bench.list.action_move(1)
        _selection_changed(bench)


def select_all(bench: "Workbench") -> None:
    listed = set(bench.list.ids)
    bench.list.selected = set() if listed <= bench.list.selected else listed
    _selection_changed(bench)


def start_filter(bench: "Workbench") -> None:
    bench.zoom(False)
    bench.start_filter()


def sort(bench: "Workbench") -> None:
    bench.list.sort = _after(list(SORTS), bench.list.sort)
    bench.rebuild()
    bench.list.move_to(0)


def back(bench: "Workbench") -> None:
    if bench.details.has_focus:
        bench.zoom(False)
    elif bench.list.selected:
        bench.list.selected = set()
        _selection_changed(bench)
    else:
        bench.set_filter("")


def show_tab(bench: "Workbench", tab: str) -> None:
    bench.details.switch(tab)
    bench.redraw()


def other_panel(bench: "Workbench") -> None:
    if bench.details.has_focus:
        bench.zoom(False)
    else:
        bench.details.focus()


def zoom(bench: "Workbench") -> None:
    bench.zoom(not bench.zoomed)


def next_view(bench: "Workbench") -> None:
    from cfttui.members.column.charts import VIEWS, usual_view
    from cfttui.members.frame.tables import DIAGRAMS

    details, id = bench.details, bench.list.current
    if details.tab == "Plot" and id in bench.board.structures:
        details.view = _after(list(DIAGRAMS), details.view if details.view in DIAGRAMS else "M")
    elif details.tab == "Plot" and id and (result := bench.board.result(id)).checks:
        details.view = _after(VIEWS, details.view if details.view in VIEWS else usual_view(result, details.load))
    show_tab(bench, "Plot")


def next_load(bench: "Workbench", step: int) -> None:
    details, id = bench.details, bench.list.current
    if id and (loads := details.loads()):
        usual = bench.board.result(id).leading_load if id in bench.board.columns else ""
        details.load = _after(loads, details.load or usual or loads[0], step)
        if details.tab == "Calculation":
            details.update()
            bench.say(f"Now under load {details.load}.")
        else:
            show_tab(bench, "Plot")
