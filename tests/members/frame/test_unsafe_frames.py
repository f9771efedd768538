"""Frames and beams that must not pass. Where a file has two, they are one thing typed in two ways."""

import numpy as np
import pytest

import cfttui
from cfttui.codes.nbr6118.beam_takeoff import Takeoff
from cfttui.members.frame.tables import forces
from cfttui.members.registry import check
from tests.codes.concrete_source import group, structure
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


# PyNite 3.2.0's P-Δ, with eight elements a member: the buckling factor, and some end moments in kN·m.
PYNITE = {
    "soft-storey": (
        3.3185,
        {"A0A1": (0.00, 41.24), "B0B1": (0.00, 87.12), "C0C1": (0.00, 110.27), "A1B1": (-75.47, -219.37)},
    ),
    "leaning-post": (
        6.4532,
        {"A0A1": (26.55, -76.71), "B0B1": (-67.58, 108.58), "C0C1": (0.00, 0.00), "A1B1": (-76.71, -108.58)},
    ),
    "pitched-portal": (
        8.8429,
        {"AB": (0.00, -266.02), "BC": (-266.02, 160.39), "CD": (160.39, -308.93), "ED": (0.00, 308.93)},
    ),
    "stepped-ground": (
        2.663,
        {"A0A1": (0.00, 15.29), "B0B1": (0.00, 54.41), "C0C1": (0.00, 106.33), "A1B1": (-29.78, -157.17)},
    ),
    "load-on-column": (3.9901, {"AB": (0.00, 32.16), "DC": (0.00, 90.53)}),
}


def test_second_order_agrees_with_pynite():
    for result in checked("second-order"):
        factor, moments = PYNITE[result.name]
        rows = forces(result.analysis, "1.4 G + 1.4 Q + 0.84 W, 2nd order")["forces"].as_json()
        ours = {row["member"]: (row["M_start_kNm"], row["M_end_kNm"]) for row in rows}
        assert result.values["buckling_factor"] == pytest.approx(factor, rel=0.015)
        assert np.array([ours[name] for name in moments]) == pytest.approx(np.array([*moments.values()]), abs=0.4)


@pytest.mark.parametrize(
    ("one", "other"), [("load-on-column", "load-on-column-cut"), ("upward-live", "upward-live-absent")]
)
def test_another_way_of_typing_a_frame_does_not_steady_it(one, other):
    (one,), (other,) = checked(one), checked(other)
    assert one.status == other.status == "fail" and one.values == pytest.approx(other.values, rel=2e-3)


def test_a_column_that_is_cut_at_its_load_is_reported_as_it_was_typed():
    (result,) = checked("load-on-column")
    typed, tables = result.member, forces(result.analysis, "G + Q")
    assert [row[0] for row in tables["forces"].rows] == [member.name for member in typed.members]
    assert [row[0] for row in tables["displacements"].rows] == [node.name for node in typed.nodes]
    assert sorted(name for part in result.parts for name in part.members) == sorted(m.name for m in typed.members)
    assert not any("@" in str(check.load) for check in result.checks)


def test_thrust_adds_to_hogging_between_a_beams_ends():
    """Under 1.0 G + 1.4 Q, the closed form for a beam-column raises 76.4 kN·m to 88.6."""
    (result,) = checked("uplift-thrust")
    assert result.status == "fail" and result.parts[0].beams.demand.hogging.item() >= 88.6e6


def test_a_flat_truss_fails_past_its_snap_through_load():
    """That is 0.385·EA·α³ = 59.5 kN, against 79.4 kN, though it would take 3.9 times as much by linear buckling."""
    (result,) = checked("snap-through")
    assert result.values["buckling_factor"] > 3 and ratios(result)["stability"] > 1


@pytest.mark.parametrize("name", ["flat-tied-truss", "snap-through-with-uplift"])
def test_a_cracked_tie_or_an_uplift_does_not_hide_it(name):
    """With exact geometry they collapse at 139 kN, against 149.5; and at 59.5 kN, against 65.5."""
    (result,) = checked(name)
    assert ratios(result)["stability"] > 1


def test_what_braces_a_hinge_between_two_posts_takes_their_kink():
    """Drawn 15 mm out of line, which is 1/200 of each, they give it 64.3 kN·m."""
    (result,) = checked("braced-posts")
    loads = [load for part in result.parts if part.part.name == "w" for load in part.columns[0].column.loads]
    assert result.status == "fail" and max(max(map(abs, load.Mx_kNm)) for load in loads) == pytest.approx(
        64.3, rel=0.03
    )


def test_a_steep_rafter_says_that_its_deflection_is_not_checked():
    (result,) = checked("steep-cantilever")
    assert any("not for deflection" in warning for warning in result.warnings)


def test_support_bars_that_take_tension_run_from_end_to_end():
    bars = {"span_bars": group(4, 16), "support_bars": group(2, 25), "stirrups": {"diameter_mm": 5, "spacing_mm": 130}}
    keys = {"span_m": 6, "g_kN_m": 1, "section": "RECT 400x250", "fck_MPa": 30, **bars}
    for N, runs_through in ((-400, True), (-10, False)):
        result = structure("beam", **keys, N_kN=N)
        assert (Takeoff(result.parts[0].beams).support_bar_length.item() > 6000) == runs_through
        assert any("from end to end" in warning for warning in result.warnings) == runs_through


def tie(foot, head, load, **keys):
    nodes = [{"name": "A", "x_m": 0, "y_m": 0, "support": foot}, {"name": "B", **head}]
    keys |= {"nodes": nodes, "loads": [{"kind": "live", "node": "B", **load}], "fck_MPa": 30, "exposure": "I"}
    return structure("frame", **keys)


@pytest.mark.parametrize("pull", range(330, 400, 6))
def test_the_bars_designed_for_a_tie_pass(pull):
    member = {"name": "AB", "start": "A", "end": "B", "hinges": "both"}
    head = {"x_m": 2, "y_m": 0, "support": "roller"}
    assert tie("pinned", head, {"Fx_kN": pull}, members=[member], column_section="RECT 250x250").status == "pass"


def test_a_hanger_has_no_limit_of_slenderness():
    member = {"name": "AB", "start": "A", "end": "B"}
    result = tie("fixed", {"x_m": 0, "y_m": -3}, {"Fy_kN": -30}, members=[member], column_section="RECT 200x200")
    assert result.status == "pass" and "slenderness" not in ratios(result)


@pytest.mark.parametrize(
    ("name", "limit_kN", "load_kN"),
    [("tie-cracked-by-bending", 34, 60.5), ("upright-toggle", 17.6, 35), ("arch-on-flexible-columns", 29.3, 32.2)],
)
def test_whatever_can_snap_through_fails(name, limit_kN, load_kN):
    """The limits are from closed forms, without creep."""
    (result,) = checked(name)
    assert ratios(result)["stability"] > load_kN / limit_kN
    assert any(warning.startswith(("It can snap through", "It buckles")) for warning in result.warnings)


@pytest.mark.parametrize(
    ("name", "ratio"),
    [("posts-offset", 2.5), ("post-on-a-roller", 1.9), ("posts-under-wind", 1.3), ("hinge-off-the-joint", 1.3)],
)
def test_what_braces_a_post_fails_as_it_does_with_the_post_drawn_out_of_plumb(name, ratio):
    (result,) = checked(name)
    (brace,) = (part for part in result.parts if part.part.name == "w")
    assert ratio - 0.05 < max(check.ratio for check in brace.checks) < 1.15 * ratio


def test_the_lean_of_a_regular_frame_covers_that_of_its_columns():
    keys = {"bays_m": [5, 6, 5], "storeys_m": [3] * 3, "g_kN_m": 26, "q_kN_m": 9, "fck_MPa": 30}
    analysis = structure("frame", **keys, column_section="RECT 400x200", beam_section="RECT 500x150").analysis
    assert analysis.cases.count == analysis.scheme.cases.count


@pytest.mark.parametrize(
    ("name", "moment"), [("post-that-is-pulled-too", 20.8), ("posts-whose-sway-undoes-the-lean", 82.6)]
)
def test_a_brace_takes_the_moment_of_an_exact_analysis_of_the_crooked_frame(name, moment):
    """By a separate corotational solver, in kN·m."""
    (result,) = checked(name)
    loads = [load for part in result.parts for each in part.columns for load in each.column.loads]
    braces = [load for load in loads if load.name.startswith("W0W1")]
    assert max(max(map(abs, load.Mx_kNm)) for load in braces) > 0.98 * moment


def test_no_verdict_rests_on_a_ties_concrete():
    """Cracked, it snaps at half its load, without creep."""
    (result,) = checked("tie-on-the-verge-of-cracking")
    assert ratios(result)["stability"] > 2


@pytest.mark.parametrize("pieces", range(2, 10))
def test_a_beam_in_pieces_does_not_snap(pieces):
    nodes = [{"name": f"N{n}", "x_m": 5 * n / pieces, "y_m": 0} for n in range(pieces + 1)]
    nodes[0]["support"], nodes[-1]["support"] = "pinned", "roller"
    members = [{"name": f"B{n}", "start": f"N{n}", "end": f"N{n + 1}", "part": "b"} for n in range(pieces)]
    loads = [{"kind": "permanent", "member": member["name"], "wy_kN_m": -20} for member in members]
    result = structure("frame", nodes=nodes, members=members, loads=loads, fck_MPa=30, beam_section="RECT 400x200")
    assert ratios(result).get("stability", 0) < 0.01


def test_a_strut_is_not_cracked_under_its_load_by_a_pull_without_it():
    """With exact geometry it stands under twenty times as much."""
    (result,) = checked("rafters-that-wind-can-pull")
    assert result.status == "pass"


def test_a_cracked_ties_spread_bends_the_columns():
    """With the tie's own bars, a separate solver gives 73 kN·m. With its concrete it would be 52."""
    (result,) = checked("tied-portal")
    loads = [load for part in result.parts for each in part.columns for load in each.column.loads]
    assert max(max(map(abs, load.Mx_kNm)) for load in loads) > 0.97 * 73


@pytest.mark.parametrize(
    ("name", "failing"), [("tie-eased-by-another-load", "stability"), ("tie-that-is-a-prop-too", "interaction")]
)
def test_a_load_that_may_be_absent_does_not_keep_a_tie_from_cracking(name, failing):
    """Without that load, a separate solver has the one snap, and gives the other's columns a ratio of 1.4."""
    (result,) = checked(name)
    assert ratios(result)[failing] > 1.35


@pytest.mark.parametrize(
    ("name", "thrust", "whole_shear"),
    [
        ("cross-of-braces", 531, 560 * 5 / 4),
        ("cross-of-braces-under-live-loads", 531, 560 * 5 / 4),
        ("cross-held-by-a-pulled-column", 604, 560 * 4.61 / 3),
        ("cross-with-wind-at-one-side", 590, 560 * 5 / 3),
    ],
)
def test_a_squeezed_brace_takes_the_load_that_its_cracked_twin_sheds(name, thrust, whole_shear):
    """The thrust is by a separate solver, with tension stiffening. Statics bounds it, in kN."""
    (result,) = checked(name)
    loads = [load for part in result.parts for each in part.columns for load in each.column.loads]
    assert thrust < max(load.N_kN for load in loads if load.name.startswith(("AC", "DB"))) < whole_shear
    assert result.status == "fail"


@pytest.mark.parametrize(("name", "warns"), [("braces-that-crack-unevenly", True), ("tied-portal", False)])
def test_the_moment_from_ties_that_crack_unevenly_is_warned_of(name, warns):
    """A separate solver gives the braced frame's columns 54 kN·m, and 18 with both braces cracked or neither."""
    (result,) = checked(name)
    assert any("cracks before the others" in warning for warning in result.warnings) == warns


def test_a_load_that_eases_a_strut_may_crack_a_tie_that_sheds_more_on_to_it():
    """Two separate solvers give 988 kN, with tension stiffening."""
    (result,) = checked("strut-that-a-live-load-eases")
    (strut,) = (part for part in result.parts if part.part.name == "s")
    assert max(load.N_kN for each in strut.columns for load in each.column.loads) > 988
    assert result.status == "fail"


def test_what_the_wind_presses_down_leans_too():
    """A separate solver, with all the vertical load out of plumb, gives 79.2 kN·m. Without the wind's it is 72."""
    (result,) = checked("posts-pressed-by-wind")
    loads = [load for each in result.parts[0].columns for load in each.column.loads]
    assert max(max(map(abs, load.Mx_kNm)) for load in loads) == pytest.approx(79.2, rel=0.02)
    assert result.status == "fail"
