"""Whole screens at 80x24, as text. After a deliberate change, run with UPDATE_SNAPSHOTS=1 and read the diff."""

import os
from pathlib import Path

import pytest

from tests.support import ROOT, table, write_project

SNAPSHOTS = Path(__file__).parent / "snapshots"


@pytest.mark.parametrize(("name", "keys"), [("checks", "jj"), ("plot", "j2"), ("section", "jjj4"), ("form", "e")])
async def test_screen(start, name, keys):
    async with start() as user:
        await user.type(keys)
        file = SNAPSHOTS / f"{name}.txt"
        if os.environ.get("UPDATE_SNAPSHOTS"):
            file.write_text(user.screen + "\n", encoding="utf-8")
        assert user.screen + "\n" == file.read_text(encoding="utf-8")


async def test_a_name_of_16_characters_and_the_best_section_show_whole(start, tmp_path):
    path = write_project(tmp_path, table(name="Story12/C104 [é]", section="RHS 400x200x14.2"))
    async with start(path) as user:
        await user.press("o")
        await user.sees("exact best")
        best = str(user.app.main_screen.details.options()[0].result.member.section)
        assert all(text in user.screen.splitlines()[3] for text in ("Story12/C104 [é]", "RHS 400x200x14.2", best))


@pytest.mark.parametrize("size", [(20, 6), (80, 24), (250, 70)])
async def test_every_tab_draws_at_any_size(start, size):
    async with start(size=size) as user:
        for keys in ("1", "2", "v", "v", "l", "3", "4", "5", "z", "G"):
            await user.type(keys)
            assert len(user.screen.splitlines()) == size[1]


def test_the_readme_shows_a_true_screen():
    lines = (SNAPSHOTS / "plot.txt").read_text(encoding="utf-8").splitlines()
    assert "\n".join(map(str.rstrip, lines)) in (ROOT / "README.md").read_text(encoding="utf-8")
