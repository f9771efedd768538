"""Unsaved edits, written out as each is made, so that no way of dying needs a handler to keep them."""

import json
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from secrets import token_hex
from types import MappingProxyType
from typing import NamedTuple

from cfttui.storage.atomic import try_lock, write_atomically
from cfttui.storage.paths import real
from cfttui.workspace.state import state_folder

FORMAT = 1
_SUFFIX = ".recovery"
_encoded = lru_cache(maxsize=2)(json.dumps)
"""The file is written on every key in a form, and these texts can be megabytes."""


class Draft(NamedTuple):
    """An open form, which need not be valid yet."""

    form: str
    columns: Sequence[str] = ()
    typed: Mapping[str, object] = MappingProxyType({})
    """The text of each changed field, by its dotted key."""


@dataclass(frozen=True)
class Orphan:
    """Edits left by a run that has ended."""

    file: Path
    project: Path
    saved_text: str
    """The project as it stood on disk when they were made."""
    text: str
    draft: Draft | None
    written: datetime

    def discard(self) -> None:
        _remove(self.file)
        _remove(self.file.with_suffix(".lock"))


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


class Recovery:
    """This run's file. A lock beside it tells other runs that its owner is alive."""

    def __init__(self) -> None:
        self.file = state_folder() / f"{token_hex(8)}{_SUFFIX}"
        self._lock: int | None = None

    def keep(self, project: Path, saved_text: str, text: str, draft: Draft | None) -> None:
        if not os.path.lexists(self.file):  # it is the first edit, or the folder has been cleared out
            self.release()
            with suppress(OSError):
                self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._lock = try_lock(self.file.with_suffix(".lock"))
        form = draft._asdict() if draft else None
        head = json.dumps({"format": FORMAT, "project": str(real(project)), "draft": form})
        content = f'{head[:-1]}, "saved_text": {_encoded(saved_text)}, "text": {_encoded(text)}}}'
        write_atomically(self.file, content.encode(), private=True, durable=False)

    def clear(self) -> None:
        _remove(self.file)
        self.release()  # Windows removes no file that is open
        _remove(self.file.with_suffix(".lock"))

    def release(self) -> None:
        if self._lock is not None:
            os.close(self._lock)
            self._lock = None


def orphans(project: Path | None = None) -> list[Orphan]:
    """Those of one project or of all, newest first. Damaged files are passed over."""
    try:
        files = list(state_folder().glob(f"*{_SUFFIX}"))
    except OSError:
        return []
    found = [orphan for orphan in map(_orphan, files) if orphan]
    wanted = [orphan for orphan in found if project is None or orphan.project == real(project)]
    return sorted(wanted, key=lambda orphan: orphan.written, reverse=True)


def _orphan(file: Path) -> Orphan | None:
    with suppress(KeyError, OSError, RecursionError, TypeError, ValueError):
        os.close(try_lock(file.with_suffix(".lock")))
        content = json.loads(file.read_bytes())
        saved_text, text = content["saved_text"], content["text"]
        if content["format"] == FORMAT and _are_texts([saved_text, text]) and "\0" not in content["project"]:
            written = datetime.fromtimestamp(file.stat().st_mtime)
            return Orphan(file, Path(content["project"]), saved_text, text, _draft(content.get("draft")), written)
    return None


def _draft(raw: object) -> Draft | None:
    """A damaged form is dropped, and the edits beside it are kept."""
    match raw:
        case {"form": str(form), "columns": columns, "typed": dict(typed)} if _are_texts(columns):
            grids = [value for value in typed.values() if not isinstance(value, str)]
            if all(isinstance(rows, list) and all(map(_are_texts, rows)) for rows in grids):
                return Draft(form, columns, typed)
    return None


def _are_texts(raw: object) -> bool:
    return isinstance(raw, list) and all(isinstance(text, str) for text in raw)
