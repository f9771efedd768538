"""Every command of the main screen. The keys, the help, the palette and the manual all come from this table."""

from functools import partial
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.text import Text
from textual import events

from cfttui.model.search import METHODS
from cfttui.reports.terminal import parts
from cfttui.tui.actions import editing, exchange, importing, projects, searching, studies
from cfttui.tui.dialogs import Item, Picker, Question
from cfttui.tui.helpers import saving
from cfttui.tui.helpers.forms import fill_in
from cfttui.tui.main_screen import Action, MainScreen
from cfttui.tui.widgets.details import TABS
from cfttui.workspace.recovery import Draft


class Command(NamedTuple):
    key: str
    title: str
    run: Action


async def _show_help(screen: MainScreen) -> None:
    await screen.ask(Question("Keys", partial(_help_page, screen), full=True))


async def _show_palette(screen: MainScreen) -> None:
    items = [Item(Text.assemble(f"{command.title:<62}", (command.key, "bold cyan")), command) for command in ALL]
    if command := await screen.ask(Picker("Commands", items)):
        screen.perform(command.run)


async def _optimize(screen: MainScreen) -> None:
    if await searching.optimize(screen, screen.selection.whole_lift) and screen.details.tab == "Checks":
        screen.show_tab("Options")


def _try_methods(screen: MainScreen) -> None:
    screen.show_tab("Options")
    searching.optimize_each(screen, screen.selection.targets, METHODS)


async def _apply(screen: MainScreen) -> None:
    option, id = screen.details.chosen, screen.selection.current
    if option and id:
        await searching.apply_option(screen, id, option.result.member.design, option.stale)
    else:
        await searching.apply_best(screen, screen.selection.targets)


async def _enter(screen: MainScreen) -> None:
    if screen.details.chosen:
        await _apply(screen)
    else:
        await editing.edit(screen)


def _toggle_all(screen: MainScreen) -> None:
    screen.list.toggle_all()
    screen.rebuild()


async def _toggle_schedule(screen: MainScreen) -> None:
    """A project that is no building yet is first made one."""
    if not (screen.results.building and screen.results.building.rules.storeys):
        await fill_in(screen, Draft("building"))
    if screen.results.building and screen.results.building.rules.storeys:
        screen.show_schedule(screen.selection is screen.list)


GROUPS = {
    "Columns": (
        Command("n", "New column", editing.new_column),
        Command("N", "New concrete beam or frame", editing.new_structure),
        Command("e", "Edit the column, or all the selected ones", editing.edit),
        Command("p", "Pick a section from the catalogue", editing.pick_section),
        Command("r", "Rename", editing.rename),
        Command("c", "Copy", editing.copy),
        Command("d", "Delete", editing.delete),
        Command("J", "Move down", partial(editing.move, steps=1)),
        Command("K", "Move up", partial(editing.move, steps=-1)),
        Command("u", "Undo", editing.undo),
        Command("U", "Redo", editing.redo),
    ),
    "Searches": (
        Command("o", "Optimize the column, or the selection", _optimize),
        Command(
            "O",
            "Optimize all; a building as a whole",
            lambda screen: searching.optimize(screen, list(screen.results.members)),
        ),
        Command("m", "Try all four methods side by side", _try_methods),
        Command("x", "Cancel this search, or else all", searching.cancel),
        Command("a", "Apply the best design", _apply),
        Command("A", "Apply all", lambda screen: searching.apply_best(screen, screen.results.members)),
    ),
    "List": (
        Command("Space", "Select or unselect", lambda screen: screen.selection.toggle_current()),
        Command("*", "Select all that are listed", _toggle_all),
        Command("/", "Filter", MainScreen.start_filter),
        Command("S", "Sort: failing first, by saving, by name", MainScreen.next_sort),
        Command("Z", "Zoom the list to the whole screen", MainScreen.toggle_list_only),
        Command("Esc", "Back: leave the tabs, selection or filter", MainScreen.back),
    ),
    "Building": (
        Command("b", "The schedule, or the list; ← → between marks", _toggle_schedule),
        Command("T", "Storeys, splices and the limit on sections", partial(fill_in, draft=Draft("building"))),
        Command("Y", "Cost against sections, or against splices", studies.tradeoff),
        Command("V", "Write sections and stiffnesses for the model", exchange.export_model_data),
    ),
    "Tabs": (
        *(
            Command(str(n), f"Show {tab.lower()}", partial(MainScreen.show_tab, tab=tab))
            for n, tab in enumerate(TABS, 1)
        ),
        Command("Tab", "Go between the list and the tabs", MainScreen.other_panel),
        Command("z", "Zoom the tabs to the whole screen", MainScreen.toggle_zoom),
        Command("v", "Next plot: x, y, Mx–My; or M, V, N", MainScreen.next_view),
        Command("l", "Next load, in the plot or the calculation", partial(MainScreen.next_load, step=1)),
        Command("L", "Previous load", partial(MainScreen.next_load, step=-1)),
    ),
    "Studies": (
        Command("C", "Compare types, codes, shapes, catalogues", studies.compare),
        Command("W", "Sweep an input: length, load, fck", studies.sweep),
        Command("X", "Design of experiments about the optimum", studies.experiment),
        Command("F", "Cost–carbon front", studies.front),
        Command("M", "Build from at most K different sections", studies.limit_sections),
        Command("B", "Bill of quantities", studies.bill),
    ),
    "Project": (
        Command("i", "Import a force table", importing.import_forces),
        Command("I", "Import the same tables again", importing.import_again),
        Command("R", "Write the report or the schedule", exchange.report),
        Command("s", "Save", saving.save),
        Command("w", "Save as", saving.save_as),
        Command("f", "Open a project or an example, or start one", projects.switch),
        Command("D", "Defaults for all columns", partial(fill_in, draft=Draft("defaults"))),
        Command("P", "Prices, carbon factors, name and units", partial(fill_in, draft=Draft("settings"))),
        Command("E", "Edit the file in $EDITOR", editing.open_in_editor),
        Command("?", "Help", _show_help),
        Command(":", "All commands", _show_palette),
        Command("q", "Quit", projects.leave),
    ),
}
ALL = tuple(command for group in GROUPS.values() for command in group)

_ENTER = Command("Enter", "Edit; in the options, apply the chosen one", _enter)
_ACTIONS = {command.key: command.run for command in (*ALL, _ENTER)}
_KEY_NAMES = {"space": "Space", "escape": "Esc", "tab": "Tab", "enter": "Enter"}
_KEY_NAMES |= {"shift+tab": "Tab", "ctrl+s": "s", "f1": "?"}  # second keys for the same commands
_MOVES = (("j k ↓ ↑", "Down and up"), ("g G", "First and last"), ("PgDn PgUp", "A page at a time"))


def action_for(event: events.Key) -> Action | None:
    return _ACTIONS.get(_KEY_NAMES.get(event.key) or event.character or "")


def _help_page(screen: MainScreen, width: int, height: int) -> RenderableType:
    if screen.details.has_focus:
        place, first = f"{screen.details.tab.lower()} tab", ["Tabs", "Searches"]
    else:
        place, first = "list", ["Columns", "Searches", "List"]
    sections = {f"In the {place}": [*_MOVES, (_ENTER.key, _ENTER.title)]}
    for name in first + [name for name in GROUPS if name not in first]:
        sections[name] = [(command.key, command.title) for command in GROUPS[name]]
    blocks = []
    for name, keys in sections.items():
        lines = [Text.assemble((f"{key:>10}  ", "bold cyan"), title) for key, title in keys]
        blocks.append(Group(parts.heading(name), *lines, ""))
    if width < 112:
        return Group(*blocks)
    half = (len(blocks) + 1) // 2
    return parts.side_by_side(Group(*blocks[:half]), Group(*blocks[half:]))
