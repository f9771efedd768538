"""Opening a project or starting one, recovering its unsaved edits, and leaving."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path

from rich.console import Group
from rich.text import Text

from cfttui.model.errors import FAILURES, InputError, explained
from cfttui.reports.terminal import parts
from cfttui.storage import bundled
from cfttui.storage.discovery import projects_in, unused_path
from cfttui.storage.paths import exists, real
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Ask, Item, Picker, Prompt, Question, confirmation, problem
from cfttui.tui.helpers.forms import fill_in
from cfttui.tui.helpers.saving import diff, save, save_results
from cfttui.tui.widgets.paths import Folder, PathSuggester
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import Orphan, orphans
from cfttui.workspace.state import recent_projects

Opener = Callable[[], ProjectFile]
NEW, OTHER = "new", "other"


def _item(kind: str, name: object, value: Opener | str, about: str = "") -> Item[Opener | str]:
    return Item(Text.assemble((f"{kind:<9}", "cyan"), parts.text(name), (f"  {about}", "dim")), value)


def _unsaved(path: Path, data: bytes) -> ProjectFile:
    return ProjectFile(path, data, exists=False)


def _reopened(orphan: Orphan) -> ProjectFile:
    path = orphan.project
    return ProjectFile.open(path) if exists(path) else _unsaved(path, orphan.saved_text.encode())


def _choices(folder: Folder) -> list[Item[Opener | str]]:
    here = projects_in(folder.path)
    resolved = {real(path) for path in here}
    recent = [path for path in recent_projects() if path not in resolved]
    left = {orphan.project: orphan for orphan in orphans()}
    items = [_item("Recover", path, partial(_reopened, orphan), "has unsaved edits") for path, orphan in left.items()]
    items += [_item("Here", folder.shown(path), partial(ProjectFile.open, path)) for path in here]
    items += [_item("Recent", path, partial(ProjectFile.open, path)) for path in recent]
    for name, about in bundled.EXAMPLES.items():
        opener = partial(_unsaved, unused_path(folder.path, name), bundled.example(name))
        items.append(_item("Example", name, opener, about))
    return [*items, _item("New", "Start a project", NEW), _item("Open", "Type a path", OTHER)]


def _must_be_new(folder: Folder, name: str) -> None:
    if exists(folder.typed(name, ".toml")):
        raise InputError("that file exists: choose another name")


async def _opener(ask: Ask, folder: Folder, choice: Opener | str) -> Opener | None:
    if callable(choice):
        return choice
    if choice == NEW:
        unused = folder.shown(unused_path(folder.path, "project"))
        prompt = Prompt("New project", unused, partial(_must_be_new, folder), "It is written when you save.")
        name = await ask(prompt)
        return partial(_unsaved, folder.typed(name, ".toml"), bundled.starter()) if name else None
    name = await ask(Prompt("Open", "", folder.typed, "→ completes the name.", PathSuggester(folder)))
    return partial(ProjectFile.open, folder.typed(name)) if name else None


async def choose(ask: Ask, folder: Folder, leave: str) -> Workspace | None:
    """It takes no `Context`, since the app may start with no project. `leave` is what Esc is called."""
    while choice := await ask(Picker("cfttui: open a project", _choices(folder), leave=leave)):
        if opener := await _opener(ask, folder, choice):
            try:
                return await asyncio.to_thread(lambda: Workspace(opener()))
            except FAILURES as error:
                await ask(problem("This project cannot be opened", explained(error), folder))
    return None


async def greet(ui: Context) -> None:
    workspace = ui.workspace
    if workspace.results.problem:
        ui.say(f"{workspace.results.problem} (so it is not used)", "yellow")
    for orphan in orphans(workspace.file.path):
        answer = await _ask_to_recover(ui, orphan)
        if answer == "d":
            orphan.discard()
        elif answer:
            workspace.recover(orphan)
            ui.rebuild()
            ui.say("Recovered. s saves, u undoes.")
            if orphan.draft and set(orphan.draft.columns) <= ui.results.ids.keys():
                await fill_in(ui, orphan.draft)
            return


async def _ask_to_recover(ui: Context, orphan: Orphan) -> str | None:
    changes = await asyncio.to_thread(diff, orphan.saved_text, orphan.text)
    body = [Text(f"Edits made on {orphan.written:%Y-%m-%d at %H:%M} were never saved:")]
    if orphan.draft:
        body.append(parts.text(f"An open form, with changes to: {', '.join(orphan.draft.typed)}"))
    if changes:
        body.append(changes)
    answers = ("r", "Recover"), ("Enter", "Recover"), ("d", "Discard them")
    await ui.at_rest()
    while (answer := await ui.ask(Question("Recover unsaved edits?", Group(*body), *answers))) == "d":
        if await ui.ask(confirmation("Discard the edits?", "discard", "They are lost for good.")):
            break
    return answer


async def _may_close(ui: Context) -> bool:
    if not ui.workspace.file.modified:
        return True
    name = ui.folder.shown(ui.workspace.file.path)
    question = Question("Unsaved changes", f"Save {name}?", ("s", "Save"), ("d", "Discard them"))
    answer = await ui.ask(question)
    return answer == "d" or (answer == "s" and await save(ui))


async def _close(ui: Context, other: Workspace | None) -> None:
    save_results(ui)
    ui.workspace.recovery.clear()
    await ui.leave(other)


async def switch(ui: Context) -> None:
    if not await _may_close(ui):
        return
    document = ui.workspace.file.document
    if workspace := await choose(ui.ask, ui.folder, "Back"):
        # A large project takes time to open, and the keys of this one work meanwhile.
        await ui.at_rest()
        if ui.workspace.file.document is not document and ui.workspace.file.modified:
            ui.say("The other project was not opened, since this one has new edits.", "yellow")
            return
        await _close(ui, workspace)


async def leave(ui: Context) -> None:
    if await _may_close(ui):
        await _close(ui, None)
