import pytest

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.model.keys import keys_of
from cfttui.tui import commands
from tests.support import table, write_project


async def test_the_verdict_follows_the_typing_and_errors_stand_beside_the_field(start):
    async with start() as user:
        await user.press("e")
        await user.go_to("length_m")
        await user.type("14")
        assert "FAIL" in user.screen.splitlines()[1]
        await user.press("0", "0", "enter")
        assert any("Length (m)" in line and "must be a number" in line for line in user.screen.splitlines())
        await user.press("escape", "d")
        assert user.columns["P1"].length_m == 4.2 and not user.app.main_screen.workspace.file.modified


async def test_a_form_offers_every_key_but_only_where_it_applies(start):
    async with start() as user:
        await user.press("e")
        editors = user.app.screen.editors

        def shown():
            return {field.path[0] for field, editor in editors.items() if editor.display}

        assert {field.path[0] for field in editors} == keys_of(COLUMN_KEYS).keys()
        assert "aggregate" in shown() and not {"creep_coefficient", "corner_radii_mm", "cover_mm"} & shown()
        assert "from defaults" in user.screen
        await user.go_to("code")
        await user.type("en")
        assert "creep_coefficient" in shown() and "aggregate" not in shown()
        await user.press("enter")
        assert user.columns["P1"].code == "EN1994-1-1:2004"


async def test_a_new_column_with_pasted_loads_and_a_picked_section(start):
    async with start() as user:
        await user.press("n")
        await user.go_to("kx")
        await user.press("ctrl+o", *"cantilever", "enter", "pageup", "pageup")
        await user.paste("Load\tN (kN)\tMx bottom\tMx top\r\nULS 1\t1200,5\t30\t-10\r\nULS 2\t900\t5\t5\r\n")
        await user.press("pageup", "down", "down", "down", "ctrl+o")
        await user.sees("cheapest passing first")
        await user.press("enter", "enter", "s")
        added = user.saved["P4"]
        assert list(user.saved)[:2] == ["P1", "P4"] and added["kx"] == "fixed-free" and user.columns["P4"].kx == 2.1
        assert added["loads"][0] == {"name": "ULS 1", "N_kN": 1200.5, "Mx_kNm": [30, -10]}
        assert "P4  pass" in user.screen


@pytest.mark.parametrize(
    ("pasted", "cause"),
    [
        ("name\tN (tf)\nA\t120\n", "in which unit"),
        ("A\t1.500\t2\nB\t1.750\t1", "could mean"),
        ("1\t5000\t2\n2\t4000\t3", "the loads' numbers"),
        ("ULS 1 900 20", "not a number"),
    ],
)
async def test_a_paste_that_could_be_misread_is_refused(start, pasted, cause):
    async with start() as user:
        await user.press("e")
        await user.go_to("loads")
        await user.paste(pasted)
        assert "Nothing was pasted" in user.screen and cause in user.screen


async def test_a_pasted_load_replaces_a_whole_load(start):
    async with start() as user:
        await user.press("j", "e")
        await user.go_to("loads")
        await user.paste("A\t1.500\t2,5")
        assert "Pasted as Name, N, Mx: 1 rows changed, 0 added, 1 kept" in user.screen
        await user.press("ctrl+s", "s")
        assert user.saved["P2"]["loads"][0] == {"name": "A", "N_kN": 1500, "Mx_kNm": 2.5}


async def test_loads_are_typed_over_added_and_deleted(start):
    async with start() as user:
        await user.press("e")
        await user.go_to("loads")
        await user.press(*"3300", "enter", "ctrl+d", *"Snow", "tab", *"50", "enter", "enter", "s")
        assert user.saved["P1"]["loads"] == [
            {"name": "Gravity", "N_kN": 3300, "Mx_kNm": [18, -25]},
            {"name": "Snow", "N_kN": 50},
        ]


async def test_one_field_is_set_on_all_the_selected(start):
    async with start() as user:
        await user.press(" ", " ", "e")
        await user.go_to("fck_MPa")
        await user.press(*"45", "enter")
        assert [column.fck_MPa for column in user.columns.values()][:3] == [45, 45, 30]
        assert user.columns["P1"].section != user.columns["P2"].section


async def test_copy_rename_move_and_delete_are_all_undone_and_redone(start, project):
    before = project.read_bytes()
    async with start() as user:
        await user.press("c", "r", *"P2", "enter")
        assert "already has this name" in user.screen
        await user.press(*" [b]é", "enter", "K", "G", "d")
        assert list(user.columns) == ["P2 [b]é", "P1", "P2", "P3", "P4 hall", "P5"] and "P2 [b]é" in user.screen
        after = user.columns
        await user.press(*"uuuu", "s")
        assert project.read_bytes() == before
        await user.press(*"UUUU")
        assert user.columns == after


async def test_filter_and_sort(start):
    async with start() as user:
        listed = user.app.main_screen.list

        def names():
            return [listed.results.members[id].name for id in listed.ids]

        await user.press("S")
        assert names()[:3] == ["P3", "P6", "P2"]
        await user.press("/", *"chs pass", "enter")
        assert names() == ["P1", "P4 hall"]
        await user.press("escape")
        assert len(names()) == 6


async def test_defaults_and_prices_have_forms(start):
    async with start() as user:
        await user.press("D")
        await user.go_to("fy_MPa")
        await user.press(*"300", "enter", "P")
        await user.go_to("prices", "steel_per_kg")
        await user.press(*"9,75", "enter", "s")
        assert user.columns["P2"].fy_MPa == 300
        assert "steel_per_kg = 9.75\n" in user.path.read_text(encoding="utf-8")


async def test_a_form_works_in_us_units_and_leaves_untouched_keys_alone(start, tmp_path):
    async with start(write_project(tmp_path, table(), units="US")) as user:
        await user.press("e")
        await user.go_to("length_m")
        assert "Length (ft)        13.1234" in user.screen
        await user.press(*"12", "enter", "s")
        assert user.saved["P1"] == table(length_m=None, length_ft=12)


async def test_every_command_is_in_the_palette_and_the_help(start):
    async with start(size=(140, 60)) as user:
        await user.press("?")
        assert all(command.title in user.screen for command in commands.ALL)
        await user.press("escape", ":")
        assert len(user.app.screen.items) == len(commands.ALL) == len({command.key for command in commands.ALL})
        await user.press(*"copy", "enter")
        assert len(user.columns) == 7


async def test_no_key_upsets_an_empty_project(start, tmp_path):
    async with start(write_project(tmp_path)) as user:
        assert "Press n" in user.screen
        for command in commands.ALL:
            if len(command.key) == 1 and command.key not in "qE":
                await user.press(command.key, "escape")
        assert user.app.screen is user.app.main_screen and not user.columns
