import asyncio
import time
import tomllib
from contextlib import asynccontextmanager
from pathlib import Path

import pytest
from textual import events

from cfttui.storage import bundled
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.app import CfttuiApp

NAMED_KEYS = {" ": "space"}


class User:
    """Presses keys and reads the screen."""

    def __init__(self, app, pilot, path):
        self.app, self.pilot, self.path = app, pilot, path

    @property
    def screen(self):
        lines = self.app.screen._compositor.render_strips()
        return "\n".join(line.text.rstrip() for line in lines)

    @property
    def columns(self):
        return {column.name: column for column in self.app.main_screen.workspace.file.columns}

    @property
    def saved(self):
        return {table["name"]: table for table in tomllib.loads(self.path.read_text(encoding="utf-8"))["column"]}

    async def press(self, *keys):
        """All in one burst, as a slow link would deliver them."""
        for key in keys:
            self.app.post_message(events.Key(NAMED_KEYS.get(key, key), key if len(key) == 1 else None))
        await self.settle()

    async def type(self, text):
        await self.press(*text)

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def settle(self):
        await self.pilot.pause(0)
        if self.app.is_running and not self.app._exit:
            await asyncio.wait_for(self.app.keys_delivered(), 60)
        if self.app.is_running and not self.app._exit:
            await self.pilot.pause(0.02)

    async def until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline, self.screen
            await asyncio.sleep(0.03)
        await self.settle()

    async def sees(self, text):
        await self.until(lambda: text in self.screen)

    async def searches_end(self):
        await self.until(lambda: not self.app.main_screen.background.tickets)

    async def go_to(self, *path):
        """Moves down a form to a field."""
        for _ in range(90):
            if self.app.screen.last_field == path:
                return
            await self.press("down")
        raise AssertionError(f"the form has no field {path}")


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "job.toml"
    path.write_bytes(bundled.example("edificio"))
    return path


@pytest.fixture
def start(project):
    @asynccontextmanager
    async def started(path=project, size=(80, 24), **options):
        app = CfttuiApp(path and ProjectFile.open(path.relative_to(Path.cwd())), **options)
        async with app.run_test(size=size) as pilot:
            user = User(app, pilot, path)
            await user.until(lambda: app.focused is not None)
            yield user

    return started
