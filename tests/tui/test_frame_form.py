"""A frame's grids and its picture, as a user meets them."""

import json
import threading
import tomllib

import pytest

from cfttui.members.frame.kind import FrameKind
from cfttui.workspace.recovery import orphans

SIZES = """column_section = "RECT 400x250"
beam_section = "RECT 600x250"
fck_MPa = 30
"""
PORTAL = f"""format = 1

[[frame]]
name = "Portal"
{SIZES}nodes = [
  # the left foot
  {{ support = 'Fixed', name = "A", x_m = 0.00, y_m = 0 }},
  {{name="B", x_m=0, y_m=3.1234567}},  # surveyed
  {{ name = "C", x_m = 6e0, y_m = 3.1234567 }},  # the eaves
  {{ name = "D", x_m = 6, y_m = 0, support = "pinned" }},
]
members = [
  {{ name = "AB", start = "A", end = "B", part = "posts" }},
  {{ name = "BC", start = "B", end = "C" }},
  {{ name = "DC", start = "D", end = "C", part = "posts" }},
]
loads = [
  {{ kind = "permanent", member = "BC", wy_kN_m = -12 }},  # the roof
  {{ kind = "wind", node = "B", Fx_kN = 8.0 }},  # from the tables
]
"""
REGULAR = f'format = 1\n\n[[frame]]\nname = "Line"\nbays_m = [5]\nstoreys_m = [3, 3]\ng_kN_m = 15\n{SIZES}'
IN_FEET = PORTAL.replace("format = 1", 'format = 1\nunits = "US"')


@pytest.fixture
def written(project):
    def write(text):
        project.write_text(text, encoding="utf-8")
        return project

    return write


def saved(user):
    return tomllib.loads(user.path.read_text(encoding="utf-8"))["frame"][-1]


def verdict(user):
    return user.screen.splitlines()[1]


def picture(user):
    """At 80 columns: what lies between its key and the lines of help."""
    lines = user.screen.splitlines()
    start = next(number for number, line in enumerate(lines) if line.startswith("│─"))
    return "\n".join(line[1:-1] for line in lines[start + 1 : -3])


async def rows(user, *texts):
    for text in texts:
        await user.press(*("tab" if key == "|" else key for key in text), "enter")


async def test_a_drawn_frame_from_nothing(start):
    async with start() as user:
        await user.press("N", "f", "pagedown")
        await rows(user, "A|0|0|f", "B|0|3,5", "C|6.125|3.5", "D|6.125|0|p")
        assert "fixed" in user.screen and "▲" in picture(user) and "│" not in picture(user)
        await user.press("enter")
        await rows(user, "AB|A|B", "BC|B|C||e", "DC|D|C")
        assert "○" in picture(user)
        await user.press("pagedown", *"rect 400x250", "down", *"rect 600x250", "down", *"30", "pagedown")
        await user.press("p", "tab", "tab", "tab", *"BC", "end", *"-12", "pagedown")
        await rows(user, "BC|||4 d16|3 d12.5||d6.3 at 150")
        await user.until(lambda: "R$" in verdict(user))
        await user.press("enter", "s")
        assert saved(user) == {
            "name": "F1",
            **tomllib.loads(SIZES),
            "nodes": [
                {"name": "A", "x_m": 0, "y_m": 0, "support": "fixed"},
                {"name": "B", "x_m": 0, "y_m": 3.5},
                {"name": "C", "x_m": 6.125, "y_m": 3.5},
                {"name": "D", "x_m": 6.125, "y_m": 0, "support": "pinned"},
            ],
            "members": [
                {"name": "AB", "start": "A", "end": "B"},
                {"name": "BC", "start": "B", "end": "C", "hinges": "end"},
                {"name": "DC", "start": "D", "end": "C"},
            ],
            "loads": [{"kind": "permanent", "member": "BC", "wy_kN_m": -12}],
            "parts": [
                {
                    "name": "BC",
                    "span_bars": {"count": 4, "diameter_mm": 16},
                    "support_bars": {"count": 3, "diameter_mm": 12.5},
                    "stirrups": {"diameter_mm": 6.3, "spacing_mm": 150},
                }
            ],
        }


async def test_a_regular_frame_needs_no_grid_and_is_drawn_while_half_typed(start):
    async with start() as user:
        await user.press("N", "f", "down", *"5; 4", "down", *"3; x")
        assert "not a number" in user.screen and picture(user).count("█") == 3 and "BC1" in picture(user)
        await user.press("backspace", "3", "down", "down", *"20")
        assert "BC2" in picture(user)
        assert not any(editor.display for field, editor in user.app.screen.editors.items() if field.path == ("nodes",))
        await user.press("enter", "s")
        assert saved(user) == {"name": "F1", "bays_m": [5, 4], "storeys_m": [3, 3], "g_kN_m": 20}


async def test_a_regular_frame_takes_loads_and_parts_by_their_listed_names(start, written):
    async with start(written(REGULAR)) as user:
        await user.press("e", "pagedown", "pagedown", "l", "tab", "tab", "ctrl+o", *"b2", "enter")
        await user.press("tab", "tab", "tab", "tab", *"-30", "pagedown", "ctrl+o", *"beams 2", "enter")
        assert "━AB2━" in picture(user) and "─AB1─" in picture(user)
        await user.press("tab", *"rect 500x200", "ctrl+s", "s")
        assert saved(user)["loads"] == [{"kind": "live", "node": "B2", "Fy_kN": -30}]
        assert saved(user)["parts"] == [{"name": "beams 2", "section": "RECT 500x200"}]


async def test_only_the_cells_typed_over_change_in_the_file(start, written):
    async with start(written(PORTAL)) as user:
        await user.press("e", "pagedown", "down", "down", "tab", "7", "pagedown", "pagedown", "pagedown")
        await user.press("end", *"-14", "ctrl+s", "s")
        assert user.path.read_text(encoding="utf-8") == PORTAL.replace("6e0", "7").replace("-12", "-14")


async def test_us_units(start, written):
    async with start(written(IN_FEET)) as user:
        await user.press("e", "pagedown", "down", "down", "tab")
        assert "x ft" in user.screen and "19.69 × 10.25 ft" in user.screen
        await user.press(*"25")
        assert "25 × 10.25 ft" in user.screen
        await user.press("pagedown", "pagedown", "pagedown", "end", *"-1", "ctrl+s", "s")
        assert saved(user)["nodes"][2] == {"name": "C", "x_ft": 25, "y_m": 3.1234567}
        assert saved(user)["loads"][0] == {"kind": "permanent", "member": "BC", "wy_kip_ft": -1}


async def test_recovered_rows_are_still_those_of_the_file(start, written):
    """In feet, where a row that was typed afresh would be rounded."""
    async with start(written(IN_FEET)) as user:
        await user.press("e", "pagedown", "down", "down", "tab", *"25", "down", "down", "home", "E", "tab", "x")
    async with start() as user:
        await user.sees("Recover")
        await user.press("r")
        await user.sees('row 5, x: "x" is not a number')
        await user.press("enter", "ctrl+d", "ctrl+s", "s")
        assert user.path.read_text(encoding="utf-8") == IN_FEET.replace("x_m = 6e0", "x_ft = 25")


async def test_a_recovery_file_from_before_the_grids_opens(start, written):
    async with start(written(PORTAL)) as user:
        await user.press("e", *"x")
    file = orphans(user.path)[0].file
    draft = {"form": "frame", "columns": ["Portal"], "typed": {"fck_MPa": "35"}}
    file.write_text(json.dumps({**json.loads(file.read_bytes()), "draft": draft}))
    async with start() as user:
        await user.sees("Recover")
        await user.press("r")
        await user.sees("─ Portal ─")
        await user.press("enter", "s")
        assert user.path.read_text(encoding="utf-8") == PORTAL.replace("fck_MPa = 30", "fck_MPa = 35")


async def test_a_fault_is_told_at_its_row_and_cell_and_accepting_goes_there(start, written):
    async with start(written(PORTAL)) as user:
        await user.press("e", "pagedown", "pagedown", "delete", "tab", "delete", "tab", "delete", "tab", "delete")
        await user.press("down", "down", "left", "Z")
        assert 'Members: row 3, End: there is no node "Z"' in verdict(user) and "│! DC" in user.screen
        assert "─BC─" in picture(user)
        await user.press("up", "home", "pagedown", "ctrl+s", "C")
        assert "no member meets this node" in verdict(user) and "│! DC" not in user.screen


async def test_a_bad_cell_does_not_make_faults_of_the_rows_that_refer_to_its_grid(start):
    async with start(size=(160, 45)) as user:
        await user.press("N", "f", "pagedown")
        await rows(user, "A|0|0|f", "B|0|3", "C|x")
        await user.press("pagedown")
        await rows(user, "AB|A|B")
        assert [fault.path[:2] for fault in user.app.screen.faults if fault.path[1:2] != (2,)] == []
        assert any("│ AB" in line[90:] for line in user.screen.splitlines())


async def test_a_wide_grid_keeps_the_cursor_and_the_name_in_view(start, written):
    parts = 'parts = [{ name = "columns 1", section = "RECT 400x250" }]\n'
    async with start(written(REGULAR + parts)) as user:
        await user.press("e", "pagedown", "pagedown", "pagedown")
        await user.sees(" ▸")  # the form scrolls to the grid after its next layout
        assert "Section" in user.screen and " ▸" in user.screen
        await user.press("end", *"2x3 d12.5")
        await user.sees("2x3 d12.5")
        assert any("columns 1" in line and "2x3 d12.5" in line for line in user.screen.splitlines())
        assert "◂" in user.screen and "Section" not in user.screen


@pytest.mark.parametrize("keys", [(), ("ctrl+t",)])
async def test_the_cursors_row_stays_in_view(start, keys):
    async with start() as user:
        await user.press("N", "f", "pagedown")
        await user.paste("".join(f"n{n}\t{n}\t777\n" for n in range(30)))
        await user.press(*keys)
        for row in range(1, 30):
            await user.press("down")
            assert any(f"n{row} " in line and "777" in line for line in user.screen.splitlines())


@pytest.mark.parametrize("header", ["", "Member\tStart\tEnd\tPart\tHinges\n"])
async def test_members_are_pasted_with_a_header_or_without(start, written, header):
    async with start(written(PORTAL)) as user:
        await user.press("e", "pagedown", "pagedown")
        await user.paste(f"{header}left\tA\tB\t\tstart\nBC\tB\tC\n")
        await user.press("ctrl+s", "s")
        assert saved(user)["members"][0] == {"name": "left", "start": "A", "end": "B", "hinges": "start"}
        assert len(saved(user)["members"]) == 3


async def test_pasted_coordinates_leave_the_names_and_top_bars_are_not_a_columns(start, written):
    async with start(written(PORTAL)) as user:
        await user.press("e", "pagedown", "down", "tab")
        await user.paste("0\t3.125\n6\t3.125\n")
        await user.press("pagedown", "pagedown", "pagedown", "pagedown")
        await user.paste("Part\tTop bars\tSpan bars\tStirrups\nBC\t2 d10\t3 d16\td5 at 150\n")
        await user.press("ctrl+s", "s")
        assert saved(user)["nodes"][1] == {"name": "B", "x_m": 0, "y_m": 3.125}
        assert saved(user)["parts"][0]["top_bars"] == {"count": 2, "diameter_mm": 10}


async def test_typing_waits_for_no_check_and_an_old_verdict_never_shows(start, written, monkeypatch):
    check, began, turns = FrameKind.check, [], threading.Semaphore(0)

    def held(self, frame, rates):
        began.append(frame.g_kN_m)
        assert turns.acquire(timeout=30)
        return check(self, frame, rates)

    async with start(written(REGULAR)) as user:
        monkeypatch.setattr(FrameKind, "check", held)
        await user.press("e")
        await user.until(lambda: began == [15])
        await user.go_to("g_kN_m")
        await user.type("900")
        assert "900" in user.screen and "checking" in verdict(user)
        turns.release()
        await user.until(lambda: len(began) == 2)
        assert began == [15, 900] and "checking" in verdict(user)
        turns.release()
        await user.until(lambda: "FAIL" in verdict(user))
        await user.press("backspace")
        assert "checking" in verdict(user)
        turns.release()


@pytest.mark.parametrize("size", [(20, 6), (130, 24), (250, 70)])
async def test_the_form_draws_at_any_size(start, written, size):
    async with start(written(PORTAL), size=size) as user:
        for key in ("e", "pagedown", "end", "ctrl+t", "pagedown"):
            await user.press(key)
            assert len(user.screen.splitlines()) == size[1]
