"""Saving, recovering, and meeting changes that others have made to the file."""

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
from typing import TYPE_CHECKING

from rich.console import Group
from rich.text import Text
from textual.app import SuspendNotSupported

from cfttui.jobs.spawning import KEYBOARD_SIGNALS
from cfttui.model.errors import Fault, InputError
from cfttui.reports.terminal import parts
from cfttui.storage.document import Document
from cfttui.storage.project_file import ChangedOnDisk
from cfttui.tui.actions import editing
from cfttui.tui.dialogs import Prompt, Question, confirmation, problem
from cfttui.tui.widgets.paths import PathSuggester
from cfttui.workspace.editing import DiskVersion
from cfttui.workspace.merge import merge
from cfttui.workspace.recovery import Orphan, orphans

if TYPE_CHECKING:
    from cfttui.tui.workbench import Workbench

MOST_DIFF_LINES = 200
_TAKE_A_LINE = {"vi", "vim", "nvim", "nano", "emacs", "micro", "kak", "joe", "mcedit"}


def _diff(before: str, after: str) -> Text:
    lines = list(difflib.unified_diff(before.splitlines(), after.splitlines(), n=1, lineterm=""))[2:]
    styles = {"+": "green", "-": "red", "@": "dim"}
    return Text("\n").join(parts.text(line, styles.get(line[0], "")) for line in lines[:MOST_DIFF_LINES])


async def greet(bench: "Workbench") -> None:
    workspace = bench.workspace
    if workspace.results.problem:
        bench.say(f"{workspace.results.problem} (so it is not used)", "yellow")
    for orphan in orphans(workspace.file.path):
        answer = await _ask_to_recover(bench, orphan)
        if answer == "d":
            orphan.discard()
        elif answer:
            workspace.recover(orphan)
            bench.rebuild()
            bench.say("Recovered. s saves, u undoes.")
            if orphan.draft and set(orphan.draft.columns) <= bench.board.ids.keys():
                await editing.fill_in(bench, orphan.draft)
            return


async def _ask_to_recover(bench: "Workbench", orphan: Orphan) -> str | None:
    intro = Text(f"Edits made on {orphan.written:%Y-%m-%d at %H:%M} were never saved:")
    changes = await asyncio.to_thread(_diff, orphan.saved_text, orphan.text)
    in_form = [parts.text(f"An open form, with changes to: {', '.join(orphan.draft.typed)}")] if orphan.draft else []
    body = Group(intro, *in_form, *filter(None, [changes]))
    answers = ("r", "Recover"), ("Enter", "Recover"), ("d", "Discard them")
    await bench.at_rest()
    while (answer := await bench.app.push_screen_wait(Question("Recover unsaved edits?", body, *answers))) == "d":
        if await bench.app.push_screen_wait(confirmation("Discard the edits?", "discard", "They are lost for good.")):
            break
    return answer


async def save(bench: "Workbench") -> bool:
    """Whether the project is now safe on disk."""
    workspace = bench.workspace
    try:
        workspace.save()
    except ChangedOnDisk:
        return await meet_disk(bench) and await save(bench)
    except InputError as error:
        question = problem("Not saved; your edits are kept", error, bench.folder, ("w", "Save as"))
        return bool(await bench.app.push_screen_wait(question)) and await save_as(bench)
    bench.say(f"Saved {bench.folder.shown(workspace.file.path)}.")
    return True


async def save_as(bench: "Workbench") -> bool:
    workspace = bench.workspace
    hint = "A new file; nothing is overwritten."
    prompt = Prompt(
        "Save as",
        bench.folder.shown(workspace.file.path),
        lambda name: workspace.save_as(bench.folder.typed(name, ".toml")),
        hint,
        PathSuggester(bench.folder),
    )
    if saved := bool(await bench.app.push_screen_wait(prompt)):
        bench.rebuild()
        bench.say(f"Saved {bench.folder.shown(workspace.file.path)}.")
    return saved


async def watch(bench: "Workbench") -> None:
    """A change waits while a dialog is open, and is met when it closes."""
    if bench.is_watching or not bench.is_at_rest:
        return
    if bench.workspace.refresh_catalogs():
        bench.rebuild()
        bench.say("A catalogue has changed on disk, and was read again.")
    if bench.workspace.touched_on_disk():
        bench.is_watching = True
        try:
            await meet_disk(bench, unasked=True)
        finally:
            bench.is_watching = False


async def meet_disk(bench: "Workbench", unasked: bool = False) -> bool:
    """Whether saving can go ahead."""
    workspace, file = bench.workspace, bench.workspace.file
    seen, path = file.seen, file.path
    version = await asyncio.to_thread(workspace.disk_version)
    needs_asking = version and (file.modified or (version.error and not unasked))
    changes = await asyncio.to_thread(_diff, file.saved.text, version.text) if version and needs_asking else None
    # Reading takes time, in which the user may have saved, or made the first edit.
    if (file.seen, file.path) != (seen, path) or (version and file.modified and changes is None):
        workspace.look_again()
        return True
    if version:
        workspace.disk_problem = "differs on disk"
    else:
        workspace.disk_problem = "" if seen is None or os.path.lexists(path) else "gone from disk"
    bench.redraw()
    if version is None:
        return True
    if not bench.is_at_rest:
        workspace.look_again()
        return False
    if changes is not None:
        return await _resolve(bench, version, changes)
    if version.file:
        workspace.accept(version, version.file.document, "reloading")
        bench.rebuild()
        bench.say("Reloaded: the file had changed on disk.")
        return True
    assert version.error
    heading = "The file has changed on disk, and cannot be read; the last good version stays"
    if await bench.app.push_screen_wait(problem(heading, version.error, bench.folder, ("E", "Open it in $EDITOR"))):
        await _edit(bench, version.error.faults[0].line)
    return False


def _merged(bench: "Workbench", version: DiskVersion) -> tuple[Document | None, Sequence[Fault]]:
    """The merged project, if there is one, and the clashes or obstacles."""
    file = bench.workspace.file
    if version.file is None:
        return None, version.error.faults if version.error else ()
    try:
        merged, clashes = merge(file.saved, file.document, version.file.document)
        version.file.reader.read(merged)
    except InputError as error:
        return None, error.faults
    return merged, clashes


async def _resolve(bench: "Workbench", version: DiskVersion, changes: Text) -> bool:
    """A key meant for the list may land here. So no single key writes the file, or lets a save or a quit go on."""
    workspace, (merged, obstacles) = bench.workspace, _merged(bench, version)
    answers = [("m", "Merge, mine wins" if obstacles else "Merge")] if merged else []
    answers += [("t", "Take theirs")] if version.file else []
    answers += [("o", "Overwrite"), ("w", "Save as")]
    placed = (replace(fault, file=bench.folder.shown(fault.file)) for fault in obstacles)
    body = Group(*parts.warnings(placed), Text("This was written there since you opened or saved it:"), changes)
    while (answer := await bench.app.push_screen_wait(Question("The file has changed on disk", body, *answers))) == "o":
        prompt = confirmation("Overwrite the file?", "overwrite", "Your version replaces the one on disk.")
        if await bench.app.push_screen_wait(prompt):
            workspace.remember(version)
            workspace.accept(version, None, "")
            return await save(bench)
    if answer == "m" and merged:
        if obstacles:
            workspace.remember(version)
        workspace.accept(version, merged, "merging")
        outcome = "Merged: their changes and yours. s saves."
    elif answer == "t" and version.file:
        workspace.accept(version, version.file.document, "reloading")
        outcome = "Reloaded. u brings your edits back."
    else:
        return answer == "w" and await save_as(bench)
    bench.rebuild()
    bench.say(outcome)
    return False


async def open_in_editor(bench: "Workbench") -> None:
    file, id = bench.workspace.file, bench.list.current
    if file.modified or file.seen is None:
        question = Question("Save first?", "The editor opens the file as it is on disk.", ("s", "Save and open"))
        if not (await bench.app.push_screen_wait(question) and await save(bench)):
            return
    await _edit(bench, file.document.line_of(("name",), file.document.block(id)) if id else None)


@contextmanager
def _keyboard_left_to_the_editor() -> Iterator[None]:
    """Ctrl-C reaches the app too. A handler that does nothing is not inherited, as ignoring it would be."""
    before = {number: signal.signal(number, lambda *_: None) for number in KEYBOARD_SIGNALS}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


async def _edit(bench: "Workbench", line: int | None) -> None:
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR") or "vi"
    failure: Exception | None = None
    try:
        with _keyboard_left_to_the_editor(), bench.app.suspend():
            try:  # the terminal must be taken back whatever happens
                command = shlex.split(editor)
                command += [f"+{line}"] if line and Path(command[0]).name in _TAKE_A_LINE else []
                folder = bench.folder.path if os.access(bench.folder.path, os.X_OK) else None
                subprocess.run([*command, str(bench.workspace.file.path)], cwd=folder, check=False)
            except (IndexError, OSError, ValueError) as error:
                failure = error
    except SuspendNotSupported as error:
        failure = error
    if failure:
        raise InputError(f"cannot run the editor {editor!r} (set $EDITOR): {getattr(failure, 'strerror', failure)}")
    bench.app.refresh(layout=True)
    await watch(bench)
