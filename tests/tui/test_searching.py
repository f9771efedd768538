import multiprocessing

from tests.support import table, write_project


async def test_the_whole_flow_by_keys(start, project):
    before = project.read_text(encoding="utf-8")
    async with start() as user:
        await user.press("e")
        await user.go_to("length_m")
        await user.press(*"4,5", "enter", "o")
        await user.sees("exact best")
        assert "CHS 323.8x6.4" in user.screen.splitlines()[3]
        await user.press("2")
        assert "member's limit" in user.screen and "@" in user.screen
        await user.press("a", "s")
        await user.sees("Saved")
    changed = set(project.read_text(encoding="utf-8").splitlines()) - set(before.splitlines())
    assert changed == {"length_m = 4.5", 'section = "CHS 323.8x6.4"', "fck_MPa = 50"}


async def test_optimise_all_apply_all_and_find_the_results_on_reopening(start):
    async with start() as user:
        await user.press("O")
        await user.searches_end()
    async with start() as user:
        assert "CHS 323.8x6.4" in user.screen
        await user.press("A")
        await user.until(lambda: "checking" not in user.screen)
        assert "FAIL" not in user.screen and "unsized" not in user.screen
        assert user.columns["P5"].design == user.columns["P6"].design
        await user.press("u")
        await user.sees("1 FAIL")


async def test_a_stale_result_is_shown_so_and_not_applied_silently(start):
    async with start() as user:
        present = user.columns["P1"].design
        await user.press("o", "e")
        await user.go_to("kx")
        await user.press(*"1.1", "enter")
        await user.sees("stale")
        await user.press("a")
        assert "Applied nothing" in user.screen
        await user.press("tab", "enter")
        assert "inputs have changed" in user.screen and user.columns["P1"].design == present
        await user.press("escape", "u")
        assert "stale" not in user.screen


async def test_any_option_can_be_applied_and_methods_stand_side_by_side(start, tmp_path):
    async with start(write_project(tmp_path, table(search={"shapes": ["SHS"]})), size=(140, 40)) as user:
        await user.press("m")
        await user.searches_end()
        await user.sees("Genetic search")
        assert all(f"{method} best" in user.screen for method in ("exact", "ga", "sqp", "ip"))
        second = user.app.main_screen.details.options()[1].result.member.design
        await user.press("tab", "j", "enter")
        assert user.columns["P1"].design == second


async def test_cancelling_stops_the_process(start, tmp_path):
    async with start(write_project(tmp_path, table(search={"method": "ip"}))) as user:
        await user.press("o")
        await user.sees("running")
        await user.press("x")
        assert "Cancelled 1" in user.screen and "running" not in user.screen
        assert multiprocessing.active_children() == []


async def test_a_worker_that_dies_is_reported_and_the_app_carries_on(start, tmp_path):
    async with start(write_project(tmp_path, table(search={"method": "ip"}), table(name="P2"))) as user:
        await user.press("o")
        await user.until(multiprocessing.active_children)
        multiprocessing.active_children()[0].kill()
        await user.sees("process died")
        await user.press("j", "o")
        await user.sees("exact best")


async def test_when_nothing_passes_the_obstacle_is_named(start, tmp_path):
    async with start(write_project(tmp_path, table(loads=[{"N_kN": 90_000}]))) as user:
        await user.press("o")
        await user.sees("none passes")
        assert "nearest" in user.screen and "axial (P.3) stands in the way" in user.screen


async def test_a_result_follows_a_renamed_column(start):
    async with start() as user:
        await user.press("O")
        await user.searches_end()
        await user.press("r", *"new", "enter")
        assert "CHS 323.8x6.4" in user.screen.splitlines()[3]
