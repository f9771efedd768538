"""Saving, and meeting changes that others have made to the file."""

import asyncio
import difflib
import os
import shlex
import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from rich.console import Group
from rich.text import Text
from textual.app import SuspendNotSupported

from cfttui.jobs.spawning import KEYBOARD_SIGNALS
from cfttui.model.errors import Fault, InputError
from cfttui.reports.terminal import parts
from cfttui.storage.document import Document
from cfttui.storage.project_file import ChangedOnDisk, ProjectFile
from cfttui.tui.context import Context
from cfttui.tui.dialogs import Prompt, Question, confirmation, problem
from cfttui.tui.widgets.paths import PathSuggester
from cfttui.workspace.editing import DiskVersion
from cfttui.workspace.merge import merge

MOST_DIFF_LINES = 200
_TAKE_A_LINE = {"vi", "vim", "nvim", "nano", "emacs", "micro", "kak", "joe", "mcedit"}


def diff(before: str, after: str) -> Text:
    lines = list(difflib.unified_diff(before.splitlines(), after.splitlines(), n=1, lineterm=""))[2:]
    styles = {"+": "green", "-": "red", "@": "dim"}
    return Text("\n").join(parts.text(line, styles.get(line[0], "")) for line in lines[:MOST_DIFF_LINES])


async def save(ui: Context) -> bool:
    """Whether the project is now safe on disk."""
    workspace = ui.workspace
    try:
        workspace.save()
    except ChangedOnDisk:
        return await meet_disk(ui) and await save(ui)
    except InputError as error:
        question = problem("Not saved; your edits are kept", error, ui.folder, ("w", "Save as"))
        return await ui.ask(question) == "w" and await save_as(ui)
    ui.say(f"Saved {ui.folder.shown(workspace.file.path)}.")
    return True


async def save_as(ui: Context) -> bool:
    workspace, folder = ui.workspace, ui.folder

    def write(name: str) -> None:
        workspace.save_as(folder.typed(name, ".toml"))

    hint = "A new file; nothing is overwritten."
    if not await ui.ask(Prompt("Save as", folder.shown(workspace.file.path), write, hint, PathSuggester(folder))):
        return False
    ui.rebuild()
    ui.say(f"Saved {folder.shown(workspace.file.path)}.")
    return True


def save_results(ui: Context, only_new: bool = False) -> None:
    try:
        ui.workspace.save_results(only_new)
    except InputError as error:
        ui.say(f"The results are not saved. {error}", "red")


async def watch(ui: Context) -> None:
    """A change waits while a dialog is open, and is met when it closes."""
    if ui.memory.is_watching or not ui.is_at_rest:
        return
    if ui.workspace.refresh_catalogs():
        ui.rebuild()
        ui.say("A catalogue has changed on disk, and was read again.")
    if ui.workspace.refresh_tables():
        ui.rebuild()
        ui.say("A force table has changed on disk. I imports it again.", "yellow")
    if ui.workspace.touched_on_disk():
        ui.memory.is_watching = True
        try:
            await meet_disk(ui, unasked=True)
        finally:
            ui.memory.is_watching = False


async def meet_disk(ui: Context, unasked: bool = False) -> bool:
    """Whether saving can go ahead."""
    workspace, file = ui.workspace, ui.workspace.file
    seen, path = file.seen, file.path
    version = await asyncio.to_thread(workspace.disk_version)
    changes = None
    if version and (file.modified or (version.error and not unasked)):
        changes = await asyncio.to_thread(diff, file.saved.text, version.text)
    # Reading takes time, in which the user may have saved, or made the first edit.
    if (file.seen, file.path) != (seen, path) or (version and file.modified and changes is None):
        workspace.look_again()
        return True
    if version:
        workspace.disk_problem = "differs on disk"
    else:
        workspace.disk_problem = "" if seen is None or os.path.lexists(path) else "gone from disk"
    ui.redraw()
    if version is None:
        return True
    if not ui.is_at_rest:
        workspace.look_again()
        return False
    if changes is not None:
        return await _resolve(ui, version, changes)
    if version.file:
        workspace.accept(version, version.file.document, "reloading")
        ui.rebuild()
        ui.say("Reloaded: the file had changed on disk.")
        return True
    assert version.error
    heading = "The file has changed on disk, and cannot be read; the last good version stays"
    if await ui.ask(problem(heading, version.error, ui.folder, ("E", "Open it in $EDITOR"))):
        await run_editor(ui, version.error.faults[0].line)
    return False


def _merged(file: ProjectFile, version: DiskVersion) -> tuple[Document | None, Sequence[Fault]]:
    """The merged project, if there is one, and the clashes or obstacles."""
    if version.file is None:
        return None, version.error.faults if version.error else ()
    try:
        merged, clashes = merge(file.saved, file.document, version.file.document)
        version.file.reader.read(merged)
    except InputError as error:
        return None, error.faults
    return merged, clashes


async def _resolve(ui: Context, version: DiskVersion, changes: Text) -> bool:
    """A key meant for the list may land here. So no single key writes the file, or lets a save or a quit go on."""
    workspace = ui.workspace
    merged, obstacles = _merged(workspace.file, version)
    answers = []
    if merged:
        answers.append(("m", "Merge, mine wins" if obstacles else "Merge"))
    if version.file:
        answers.append(("t", "Take theirs"))
    answers += [("o", "Overwrite"), ("w", "Save as")]
    placed = (replace(fault, file=ui.folder.shown(fault.file)) for fault in obstacles)
    body = Group(*parts.warnings(placed), Text("This was written there since you opened or saved it:"), changes)
    while (answer := await ui.ask(Question("The file has changed on disk", body, *answers))) == "o":
        prompt = confirmation("Overwrite the file?", "overwrite", "Your version replaces the one on disk.")
        if await ui.ask(prompt):
            workspace.remember(version)
            workspace.accept(version, None, "")
            return await save(ui)
    if answer == "m" and merged:
        if obstacles:
            workspace.remember(version)
        workspace.accept(version, merged, "merging")
        outcome = "Merged: their changes and yours. s saves."
    elif answer == "t" and version.file:
        workspace.accept(version, version.file.document, "reloading")
        outcome = "Reloaded. u brings your edits back."
    else:
        return answer == "w" and await save_as(ui)
    ui.rebuild()
    ui.say(outcome)
    return False


@contextmanager
def _keyboard_left_to_the_editor() -> Iterator[None]:
    """Ctrl-C reaches the app too. A handler that does nothing is not inherited, as ignoring it would be."""
    before = {number: signal.signal(number, lambda *_: None) for number in KEYBOARD_SIGNALS}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


async def run_editor(ui: Context, line: int | None) -> None:
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR") or "vi"
    failure: Exception | None = None
    try:
        with _keyboard_left_to_the_editor(), ui.suspended():
            try:  # the terminal must be taken back whatever happens
                command = shlex.split(editor)
                if line and Path(command[0]).name in _TAKE_A_LINE:
                    command.append(f"+{line}")
                folder = ui.folder.path if os.access(ui.folder.path, os.X_OK) else None
                subprocess.run([*command, str(ui.workspace.file.path)], cwd=folder, check=False)
            except (IndexError, OSError, ValueError) as error:
                failure = error
    except SuspendNotSupported as error:
        failure = error
    if failure:
        raise InputError(f"cannot run the editor {editor!r} (set $EDITOR): {getattr(failure, 'strerror', failure)}")
    await watch(ui)
