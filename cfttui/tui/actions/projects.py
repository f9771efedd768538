"""Opening a project, starting one, and leaving."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from rich.text import Text

from cfttui.model.errors import InputError
from cfttui.model.failures import FAILURES, explained
from cfttui.reports.terminal import parts
from cfttui.storage import bundled
from cfttui.storage.discovery import projects_in, unused_path
from cfttui.storage.paths import exists, real
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.actions import disk, searching
from cfttui.tui.dialogs import Item, Picker, Prompt, Question, problem
from cfttui.tui.widgets.paths import Folder, PathSuggester
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import Orphan, orphans
from cfttui.workspace.state import recent_projects

if TYPE_CHECKING:
    from cfttui.tui.app import CfttuiApp
    from cfttui.tui.workbench import Workbench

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
    return [
        *(_item("Recover", path, partial(_reopened, orphan), "has unsaved edits") for path, orphan in left.items()),
        *(_item("Here", folder.shown(path), partial(ProjectFile.open, path)) for path in here),
        *(_item("Recent", path, partial(ProjectFile.open, path)) for path in recent),
        *(
            _item("Example", name, partial(_unsaved, unused_path(folder.path, name), bundled.example(name)), about)
            for name, about in bundled.EXAMPLES.items()
        ),
        _item("New", "Start a project", NEW),
        _item("Open", "Type a path", OTHER),
    ]


def _must_be_new(folder: Folder, name: str) -> None:
    if exists(folder.typed(name, ".toml")):
        raise InputError("that file exists: choose another name")


async def _opener(app: "CfttuiApp", choice: Opener | str) -> Opener | None:
    if callable(choice):
        return choice
    folder = app.folder
    if choice == NEW:
        unused = folder.shown(unused_path(folder.path, "project"))
        prompt = Prompt("New project", unused, partial(_must_be_new, folder), "It is written when you save.")
        name = await app.push_screen_wait(prompt)
        return partial(_unsaved, folder.typed(name, ".toml"), bundled.starter()) if name else None
    name = await app.push_screen_wait(Prompt("Open", "", folder.typed, "→ completes the name.", PathSuggester(folder)))
    return partial(ProjectFile.open, folder.typed(name)) if name else None


async def _choose(app: "CfttuiApp", leave: str) -> Workspace | None:
    while choice := await app.push_screen_wait(Picker("cfttui: open a project", _choices(app.folder), leave=leave)):
        if opener := await _opener(app, choice):
            try:
                return await asyncio.to_thread(lambda: Workspace(opener()))
            except FAILURES as error:
                await app.push_screen_wait(problem("This project cannot be opened", explained(error), app.folder))
    return None


async def welcome(app: "CfttuiApp") -> None:
    if workspace := await _choose(app, "Quit"):
        await app.show(workspace)
    else:
        app.exit()


async def _may_close(bench: "Workbench") -> bool:
    if not bench.workspace.file.modified:
        return True
    name = bench.folder.shown(bench.workspace.file.path)
    question = Question("Unsaved changes", f"Save {name}?", ("s", "Save"), ("d", "Discard them"))
    answer = await bench.app.push_screen_wait(question)
    return answer == "d" or (answer == "s" and await disk.save(bench))


def _close(bench: "Workbench") -> None:
    searching.finished(bench)
    bench.workspace.recovery.clear()


async def switch(bench: "Workbench") -> None:
    app = cast("CfttuiApp", bench.app)
    if not await _may_close(bench):
        return
    document = bench.workspace.file.document
    if workspace := await _choose(app, "Back"):
        # A large project takes time to open, and the keys of this one work meanwhile.
        await bench.at_rest()
        if bench.workspace.file.document is not document and bench.workspace.file.modified:
            bench.say("The other project was not opened, since this one has new edits.", "yellow")
            return
        _close(bench)
        await app.show(workspace)


async def leave(bench: "Workbench") -> None:
    if await _may_close(bench):
        _close(bench)
        bench.app.exit()
