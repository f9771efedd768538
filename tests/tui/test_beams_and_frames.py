import tomllib

from cfttui.storage.bundled import example


async def test_a_beam_from_nothing_to_its_saved_optimum(start):
    async with start() as user:
        await user.press("N", "b", "down", "4", "down", "down", "2", "0", "enter", "o")
        await user.searches_end()
        await user.sees("The best design found costs")
        await user.press("a", "1", "s")
        (beam,) = tomllib.loads(user.path.read_text())["beam"]
        assert (beam["span_m"], beam["g_kN_m"]) == (4, 20) and "span_bars" in beam and "V1  pass" in user.screen


async def test_every_tab_and_list_command_takes_a_frame(start, tmp_path):
    (path := tmp_path / "concrete.toml").write_bytes(example("concrete"))
    async with start(path) as user:
        await user.press("G", "2", "v", "l")
        await user.sees("V under W")
        for key, text in (
            ("3", "No result yet"),
            ("4", "span bars"),
            ("5", "Reactions under W"),
            ("p", "Only a column"),
        ):
            await user.press(key)
            await user.sees(text)
        await user.press("c", "K", "K", "K", "g", "d", "s")
        saved = tomllib.loads(path.read_text())
        assert [frame["name"] for frame in saved["frame"]] == ["Porch 2", "Line 2", "Porch"] and len(
            saved["column"]
        ) == 1


async def test_an_experiment_on_a_column_runs_in_the_background(start):
    async with start() as user:
        await user.press("X", "enter")
        await user.sees("effects on a cost")
