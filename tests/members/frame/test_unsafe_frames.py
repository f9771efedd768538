"""Frames and beams that must not pass. Where a file has two, they are one thing typed in two ways."""

import pytest

import cfttui
from cfttui.members.registry import check
from tests.support import DATA, ratios


def checked(name):
    project = cfttui.load(DATA / "frames" / f"{name}.toml").project
    return [check(member, project.rates) for member in project.members]


@pytest.mark.parametrize(
    ("name", "failing", "ratio"),
    [
        ("favourable-settlement", "hogging", 2.31),
        ("live-load-on-nodes-overhang", "sagging", 1.62),
        ("one-named-pattern", "sagging", 1.17),
        ("adjacent-spans", "hogging", 1.11),
        ("pinned-post-transfer-beam", "deflection", 2.04),
        ("overhang-deflection", "deflection", 36 / 20),
        ("anchorage-vanishes", "anchorage", 2.08),
        ("tie-cracking", "crack_width", 0.28 / 0.2),
        ("sway-tank-on-posts", "stability", 1 / 0.93),
    ],
)
def test_it_fails_by_the_ratio_that_was_worked_out_apart(name, failing, ratio):
    """To two figures. The tank's is PyNite's, whose geometric stiffness is a little too stiff."""
    for result in checked(name):
        assert result.status == "fail" and ratios(result)[failing] == pytest.approx(ratio, rel=0.015)


def test_a_soft_storey_buckles_though_gamma_z_is_allowed():
    (tank,) = checked("sway-tank-on-posts")
    assert ratios(tank)["sway"] < 1 and tank.values["buckling_factor"] < 1
    assert any(warning.startswith("It buckles under 1.4 G + 1.4 Q") for warning in tank.warnings)


def test_thrust_deepens_the_neutral_axis():
    (beam,) = checked("thrust-ductility")
    fyd, d = 500 / 1.15, 500 - 30 - 6.3 - 10 - 40 / 4
    pushed, held = 4 * 314.16 * fyd + 1.4 * 125e3, 2 * 78.54 * fyd
    assert ratios(beam)["ductility"] == pytest.approx(pushed / (0.68 * 25 / 1.4 * 200 * 0.45 * d + held), rel=1e-4)
    assert beam.status == "fail"


def test_nodes_along_a_post_are_not_storeys():
    whole, cut = checked("cut-columns-storeys")
    assert whole.analysis.stability.storeys == cut.analysis.stability.storeys == 1
    assert (cut.status, cut.cost) == (whole.status, pytest.approx(whole.cost))
    assert [part.part for part in cut.parts] == [part.part for part in whole.parts]
    assert ratios(cut)["interaction"] == pytest.approx(ratios(whole)["interaction"], rel=2e-3)
