import math

import pytest

from cfttui.model.bars import Bars
from cfttui.model.catalog import Catalog
from cfttui.model.column import Detailing
from cfttui.model.design import Design
from cfttui.model.shapes import parse_section
from cfttui.sections.composite import Stresses
from cfttui.sections.filled import FAMILY
from tests.reference.strips import plastic_moment

COVER = 30
STRESSES = [Stresses(227, 13, 435), Stresses(355, 33, 435), Stresses(318, 58, 435)]


def moments(name, bars, stress, axis="x"):
    sections = FAMILY.sections([Design(parse_section(name), 30, bars)], Catalog(), Detailing(COVER, 0, 0))
    found = sections.plastic_moments(axis, stress, "")
    return found.at_no_force[0], found.greatest[0], sections.Ac[0] * stress.concrete


@pytest.mark.parametrize("stress", STRESSES)
@pytest.mark.parametrize("layout", [None, (2, 2, 16), (2, 3, 25), (4, 5, 12.5), (3, 4, 20)])
@pytest.mark.parametrize(("h", "b", "t"), [(300, 200, 6.4), (200, 400, 10), (250, 250, 5)])
def test_rectangles_match_strip_integration(h, b, t, layout, stress):
    bars, points = None, []
    if layout:
        along_b, along_h, size = layout
        bars, reach = Bars(along_b=along_b, along_h=along_h, diameter_mm=size), h / 2 - t - COVER - size / 2
        for row in range(along_h):
            count = along_b if row in (0, along_h - 1) else 2
            points.append((reach * (2 * row / (along_h - 1) - 1), count * math.pi * size**2 / 4))
    Mpl, Mmax, Nc = moments(f"RHS {h}x{b}x{t}", bars, stress)
    section = (h, b, t, 2 * t, t, stress.steel, stress.concrete, stress.bars, points)
    assert Mpl == pytest.approx(plastic_moment(*section), rel=1e-3)
    assert Mmax == pytest.approx(plastic_moment(*section, N=Nc / 2), rel=1e-3)


@pytest.mark.parametrize("stress", STRESSES)
@pytest.mark.parametrize("layout", [None, (4, 16), (5, 32), (6, 20), (7, 25), (9, 20), (16, 12.5)])
@pytest.mark.parametrize(("D", "t"), [(323.9, 5), (273, 12.5)])
def test_circles_match_the_weakest_position_of_the_cage(D, t, layout, stress):
    count, size = layout or (0, 0)
    reach = D / 2 - t - COVER - size / 2

    def strips(turn):
        points = [(reach * math.sin(2 * math.pi * (n + turn) / count), math.pi * size**2 / 4) for n in range(count)]
        return plastic_moment(D, D, t, D / 2, D / 2 - t, stress.steel, stress.concrete, stress.bars, points)

    Mpl, _, _ = moments(f"CHS {D}x{t}", Bars(count=count, diameter_mm=size) if count else None, stress)
    # The standard's closed form takes the band about the centroid as a rectangle.
    assert Mpl == pytest.approx(min(strips(turn / 8) for turn in range(8)), rel=0.015)


def test_bending_about_y_is_bending_the_turned_section_about_x():
    about_y = moments("RHS 300x200x8", Bars(along_b=2, along_h=4, diameter_mm=16), STRESSES[0], "y")
    assert about_y == pytest.approx(moments("RHS 200x300x8", Bars(along_b=4, along_h=2, diameter_mm=16), STRESSES[0]))
