"""What a frame's form draws, and where a beam's bars are drawn."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.console import Console

from cfttui.members.form import Cursor
from cfttui.members.frame.drawings import beam_drawing
from cfttui.members.frame.kind import FRAME
from cfttui.reports.terminal.ascii import to_ascii
from cfttui.reports.terminal.wireframe import wireframe_view
from tests.codes.concrete_source import group, structure

BEAM = {
    "span_m": 5,
    "supports": "fixed",
    "g_kN_m": 20,
    "section": "RECT 500x300",
    "fck_MPa": 30,
    "span_bars": group(7, 20),
    "support_bars": group(3, 16),
    "stirrups": {"diameter_mm": 5, "spacing_mm": 150},
}


def drawn(picture, width, height):
    console = Console(width=width, color_system=None)
    with console.capture() as captured:
        console.print(wireframe_view(picture, width, height))
    return captured.get().splitlines()


def section(**keys):
    return beam_drawing(structure("beam", **{**BEAM, **keys}).parts[0].beams)


def test_each_bar_has_its_own_diameter_and_place():
    """There are 230 mm inside the stirrup: five ø20 with gaps of 23 take 192, and six would take 235."""
    picture = section()
    bars = sorted((bar.width, bar.y, bar.x) for bar in picture.patches if bar.material == "bar")
    hangers = [(6.3, 207, -107), (6.3, 207, 107)]
    over_support = [(16, 207, x) for x in (-53.5, 0, 53.5)]
    in_span = [(20, -205, x) for x in (-105, -52.5, 0, 52.5, 105)] + [(20, -165, -105), (20, -165, 105)]
    assert bars == [pytest.approx(bar) for bar in hangers + over_support + in_span]
    _, outside, inside, *_ = picture.patches
    assert (outside.material, outside.width, outside.depth) == ("stirrup", 240, 440)
    assert (inside.material, inside.width, inside.depth) == ("concrete", 230, 430)
    assert [str(callout.text) for callout in picture.callouts] == ["2 ø6.3", "3 ø16", "ø5 at 150", "7 ø20"]


def test_bars_that_do_not_fit_leave_the_sections_size_alone():
    picture = section(section="RECT 250x120", span_bars=group(40, 25))
    assert (picture.depth, picture.width) == (250, 120) and str(picture.callouts[-1].text) == "40 ø25"


def test_what_is_sound_in_a_half_typed_frame_is_drawn():
    table = {
        "nodes": [
            {"name": "A", "x_m": 0, "y_m": 0, "support": "s"},
            {"name": "B", "x_ft": 10, "y_m": 0, "support": "roller"},
            {"name": "C", "x_m": 1, "y_m": "-"},
        ],
        "members": [{"name": "AB", "start": "A", "end": "B", "hinges": "start"}, {"start": "B", "end": "C"}],
        "loads": [{"member": "AB", "Fy_kN": -3, "at_m": 1}, {"node": "Z", "Fx_kN": 1}],
    }
    picture = FRAME.form.picture(table, Cursor("members", 1), "SI")
    assert picture.joints == (("A", (0, 0), "", False), ("B", (3.048, 0), "roller", True))
    assert picture.lines == (("AB", (0, 0), (3.048, 0), (True, False), False),)
    assert [(arrow.at, arrow.y) for arrow in picture.arrows if arrow.y] == [(pytest.approx((1, 0)), -3)]


def test_a_portal_in_characters():
    table = {"bays_m": [8], "storeys_m": [2], "base": "pinned", "g_kN_m": 5, "wind_kN": [4]}
    assert list(map(to_ascii, drawn(FRAME.form.picture(table, None, "SI"), 25, 5))) == [
        "- 8 x 2 m  ^ pinned -----",
        "      v  v  v  v  v",
        " A1>*------AB1------*>B1",
        "    |               |",
        " A0 ^            B0 ^",
    ]


def test_a_tall_frame_is_shown_around_the_cursor():
    table = {"bays_m": [6], "storeys_m": [3] * 30, "loads": [{"node": "A17"}]}
    assert "A0" in drawn(FRAME.form.picture(table, None, "SI"), 78, 9)[-1]
    around = "\n".join(drawn(FRAME.form.picture(table, Cursor("loads", 0), "SI"), 78, 9))
    assert "A17" in around and "in part" in around and "A0" not in around


NAMES = st.sampled_from(["A", "B", "C", "柱", "a\x1b" * 20])
NUMBERS = st.sampled_from([0, 1e-9, 0.01, 3, -4.5, 1000, -1000, 1e9, "x"])


def some(**cells):
    return st.lists(st.fixed_dictionaries(cells), max_size=6)


@settings(deadline=None)
@given(
    nodes=some(name=NAMES, x_m=NUMBERS, y_m=NUMBERS),
    members=some(name=NAMES, start=NAMES, end=NAMES, hinges=st.sampled_from(["both", "b"])),
    loads=some(member=NAMES, at_m=NUMBERS, Fy_kN=NUMBERS, wx_kN_m=NUMBERS) | some(node=NAMES, M_kNm=NUMBERS),
    bays_m=st.lists(NUMBERS, max_size=3),
    cursor=st.builds(Cursor, st.sampled_from(["nodes", "members", "loads", "parts"]), st.integers(-1, 3)),
    size=st.sampled_from([(3, 2), (78, 9), (66, 40)]),
)
def test_anything_typed_can_be_drawn_in_the_room_given(cursor, size, **table):
    picture = FRAME.form.picture(table, cursor, "SI")
    lines = drawn(picture, *size)
    assert not picture.joints or len(lines) == size[1]
    assert all(line.isprintable() for line in lines)


def test_a_crowded_name_is_left_out_rather_than_set_by_another_node():
    lines = drawn(FRAME.form.picture({"bays_m": [5] * 10, "storeys_m": [3] * 12}, None, "SI"), 78, 27)
    grounds = [found.start() for found in re.finditer("█", lines[-1])]
    names = [(found, row) for row, line in enumerate(reversed(lines)) for found in re.finditer(r"\b[A-K]\d+", line)]
    assert len(grounds) == 11 and len(names) > 50
    for found, row in names:
        nearest = min(grounds, key=lambda x: min(abs(x - found.start()), abs(x - found.end() + 1)))
        assert found[0] == f"{'ABCDEFGHIJK'[grounds.index(nearest)]}{row // 2}"
