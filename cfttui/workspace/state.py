"""What the app remembers between runs, in the user's own folder and never in a repository."""

import json
import os
import traceback
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from cfttui.model.errors import InputError
from cfttui.storage.atomic import write_atomically
from cfttui.storage.paths import real

MOST_RECENT = 12


def state_folder() -> Path:
    folder = user_state_path("cfttui", appauthor=False)
    with suppress(OSError):  # whoever writes there will say so
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def log_crash(error: BaseException) -> Path:
    """Where the details are."""
    log = state_folder() / "crash.log"
    with suppress(OSError):
        log.write_text("".join(traceback.format_exception(error)), encoding="utf-8", errors="replace")
    return log


def recent_projects() -> list[Path]:
    try:
        paths = map(Path, json.loads((state_folder() / "recent.json").read_bytes()))
        return [path for path in paths if os.path.isfile(path)]  # noqa: PTH113 - pathlib raises for a locked folder
    except (OSError, RecursionError, TypeError, ValueError):
        return []


def remember_project(path: Path) -> None:
    paths = dict.fromkeys([real(path), *recent_projects()])
    with suppress(InputError):
        data = json.dumps([str(path) for path in paths][:MOST_RECENT]).encode()
        write_atomically(state_folder() / "recent.json", data, private=True, durable=False)
