"""File names as they are typed in a prompt, and shown."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from textual.suggester import Suggester

from cfttui.model.errors import InputError
from cfttui.storage.paths import fixed


@dataclass(frozen=True)
class Folder:
    """Where the app was started. Names count from there, whatever becomes of the process's current folder."""

    path: Path

    @staticmethod
    def current(fallback: Path) -> "Folder":
        try:
            return Folder(Path.cwd())
        except OSError:
            return Folder(fallback)

    def typed(self, text: str, suffix: str = "") -> Path:
        """With `~` expanded, and this suffix if it has none."""
        path = Path(os.path.expanduser(text))  # noqa: PTH111 - pathlib raises for an unknown user
        if not path.name or "\0" in text:
            raise InputError("type a file name")
        return fixed(self.path / (path if path.suffix else path.with_name(path.name + suffix)))

    def shown(self, path: Path | str) -> str:
        return str(path).removeprefix(f"{self.path}{os.sep}")


class PathSuggester(Suggester):
    def __init__(self, folder: Folder, suffixes: tuple[str, ...] = (".toml",)) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self.folder, self.suffixes = folder, suffixes

    async def get_suggestion(self, value: str) -> str | None:
        folder, slash, start = value.rpartition("/")
        with suppress(OSError, RuntimeError, ValueError):
            for entry in sorted((self.folder.path / Path(folder + slash).expanduser()).iterdir()):
                if not entry.name.startswith(start or " "):
                    continue
                if entry.is_dir():
                    return value + entry.name.removeprefix(start) + "/"
                if entry.suffix.casefold() in self.suffixes:
                    return value + entry.name.removeprefix(start)
        return None
