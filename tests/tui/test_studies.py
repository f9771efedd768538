import shutil

from tests.support import ROOT, write_project


async def test_import_is_previewed_and_can_be_given_options(start, tmp_path):
    shutil.copy(ROOT / "projects/tower-forces.csv", tmp_path / "forces.csv")
    async with start(write_project(tmp_path, defaults={"code": "NBR8800:2008", "fy_MPa": 350})) as user:
        await user.press("i", *"forces.csv", "enter")
        await user.sees("Storeys, bottom first")
        await user.press("escape")
        await user.sees("Nothing was imported")
        await user.press("o", *"4,2", "enter")
        await user.sees("Read 24 columns (ETABS)")
        assert not user.columns
        await user.press("enter")
        assert len(user.columns) == 24
        await user.press("u")
        assert not user.columns


async def test_a_limit_on_sections_is_shown_and_applied(start):
    async with start() as user:
        await user.press("M", "3", "enter")
        await user.sees("number of different sections")
        await user.press("a")
        assert len({column.section.product for column in user.columns.values()}) == 3 and "FAIL" not in user.screen


async def test_compare_sweep_front_and_bill(start, tmp_path):
    async with start() as user:
        await user.press("C", "enter")
        await user.sees("EN1994-1-1:2004")
        await user.press("escape", "W", "enter")
        await user.sees("capacity against length_m")
        await user.press("w", "enter", "F")
        await user.sees("cost against carbon")
        await user.press("escape", "B")
        assert "CHS 323.8x12.5, fy 350 MPa" in user.screen
    assert len((tmp_path / "study.csv").read_text(encoding="utf-8").splitlines()) == 12


async def test_a_report_is_written_and_replaced_only_after_asking(start, tmp_path):
    async with start() as user:
        await user.press("R", "down", "p", "enter")
        await user.sees("Wrote job.html")
        assert "Memorial de cálculo" in (tmp_path / "job.html").read_text(encoding="utf-8")
        await user.press("R", "enter")
        assert "Replace it?" in user.screen
