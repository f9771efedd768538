"""A beam's section and its moments, as each writer draws them."""

import re

import pytest
from reportlab.graphics import shapes
from rich.console import Console

from cfttui.members.frame.drawings import beam_drawing
from cfttui.members.registry import kind_of
from cfttui.pages.locale import Locale
from cfttui.reports.documents.figures import chart_figure, section_figure
from cfttui.reports.terminal.ascii import to_ascii
from cfttui.reports.terminal.plot import plot_view
from cfttui.reports.terminal.section import sketch
from tests.codes.concrete_source import group, structure
from tests.reports.test_documents import text_of
from tests.support import SAMPLE_MEMBERS, write_project

STIRRUPS = {"diameter_mm": 5, "spacing_mm": 150}
BARS = {"span_bars": group(3, 12.5), "support_bars": group(3, 16), "stirrups": STIRRUPS}
BEAM = {"span_m": 4, "g_kN_m": 10, "self_weight": False, "section": "RECT 500x300", "fck_MPa": 30, **BARS}


def lines_of(view):
    console = Console(width=100, color_system=None)
    with console.capture() as captured:
        console.print(view)
    return captured.get().splitlines()


def section(**keys):
    return beam_drawing(structure("beam", **{**BEAM, **keys}).parts[0].beams)


def test_the_terminal_tells_the_sizes_apart_even_in_ascii():
    lines = [to_ascii(line) for line in lines_of(sketch(section(), 36, 13, Locale()))]
    top, bottom = (next(line for line in lines if label in line) for label in (". 2 d6.3", "o 3 d12.5"))
    assert re.search(r"\|\..*\*.*\*.*\*.*\.\|", top) and re.search(r"\|o\.+o\.+o\|", bottom)
    assert any("* 3 d16" in line for line in lines) and any("d5 at 150" in line for line in lines)


@pytest.mark.parametrize("size", ["RECT 500x120", "RECT 1500x200", "RECT 300x1200"])
@pytest.mark.parametrize("height", [3, 12, 40])
@pytest.mark.parametrize("count", [2, 5, 8])
def test_no_bar_hides_another(size, height, count):
    lines = lines_of(sketch(section(section=size, span_bars=group(count, 12.5)), 36, height, Locale()))
    cage = "".join(re.findall(r"│[░●•∙]+│", "\n".join(lines)))
    assert (cage.count("●"), cage.count("•"), cage.count("∙")) == (3, count, 2)


def test_a_figure_has_each_bar_to_scale():
    figure = section_figure(section(), Locale())
    concrete = next(shape for shape in figure.contents if isinstance(shape, shapes.Rect))
    circles = [shape for shape in figure.contents if isinstance(shape, shapes.Circle)]
    diameters = sorted(2 * circle.r * 500 / concrete.height for circle in circles)
    assert diameters == pytest.approx([6.3] * 2 + [12.5] * 3 + [16] * 3)


@pytest.mark.parametrize("extension", [".html", ".pdf", ".md"])
@pytest.mark.parametrize("kind", ["beam", "frame"])
def test_reports_label_the_bars_of_beams_and_of_a_frames_beams(tmp_path, kind, extension):
    frame = {**SAMPLE_MEMBERS["frame"], "parts": [{"name": "beams 1", **BARS}]}
    path = write_project(tmp_path, **{kind: [frame if kind == "frame" else {"name": "V1", **BEAM}]})
    text = text_of(path, extension, "pt")
    assert all(label in text for label in ("2 ø6,3", "3 ø12,5", "ø5 c/ 150"))


def test_labels_keep_their_unit_beside_inches():
    assert "ø5 at 150 mm" in "".join(lines_of(sketch(section(), 36, 13, Locale(system="US"))))


def moments(kind):
    """Of a simple span of 4 m under 10 kN/m, which sags by 20 kN·m."""
    as_frame = {
        "nodes": [
            {"name": "A", "x_m": 0, "y_m": 0, "support": "pinned"},
            {"name": "B", "x_m": 4, "y_m": 0, "support": "roller"},
        ],
        "members": [{"name": "AB", "start": "A", "end": "B"}],
        "loads": [{"kind": "permanent", "member": "AB", "wy_kN_m": -10}],
        "beam_section": "RECT 500x300",
        "fck_MPa": 30,
    }
    result = structure(kind, **(BEAM if kind == "beam" else as_frame))
    return kind_of(result.member).page(result, Locale(), "BRL").chart("M", None)


@pytest.mark.parametrize("kind", ["beam", "frame"])
def test_sagging_is_drawn_downwards(kind):
    chart = moments(kind)
    curve = [shape for shape in chart_figure(chart, Locale(), 250).contents if isinstance(shape, shapes.PolyLine)][-1]
    heights = curve.points[1::2]
    assert heights[len(heights) // 2] < heights[0] - 100
    lines = lines_of(plot_view(chart, 70, 20))
    lowest = [line for line in lines if re.search("[⠁-⣿]", line)][-1]
    assert 20 < re.search("[⠁-⣿]", lowest).start() < 40 and "stretched side" in lines[-1]


def test_a_beams_axis_points_down_and_its_json_keeps_sagging_positive():
    chart = moments("beam")
    lines = lines_of(plot_view(chart, 70, 20))
    ticks = [int(found[1]) for line in lines if (found := re.match(r" *(-?\d+)┤", line))]
    assert "↓ M (kN·m)" in lines[0] and ticks == sorted(ticks) and (ticks[0], ticks[-1]) == (0, 20)
    entry = chart.as_json()
    assert list(entry) == ["title", "x_label", "y_label", "series", "notes"] and entry["y_label"] == "M (kN·m)"
    assert max(entry["series"][-1]["y"]) == pytest.approx(20) and min(entry["series"][-1]["y"]) == 0
