import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cfttui.analysis.equations import Equations, Mechanism
from cfttui.analysis.frames import Solver, Unstable
from cfttui.analysis.model import INTERVALS, Loads, Model
from cfttui.analysis.snapping import comes_to_rest, is_far_from_snapping
from cfttui.members.frame.analysis import CHARACTERISTIC
from tests.codes.concrete_source import each, structure

EA, EI, L, P, W = 2e9, 3e13, 6000.0, 5e4, 12.0
FIXED, PINNED, ROLLER, FREE = (1, 1, 1), (1, 1, 0), (0, 1, 0), (0, 0, 0)


def model(nodes, supports, ends, hinged=None, point=0):
    """Each member has one place for a point load."""
    hinges = np.array(hinged or [(0, 0)] * len(ends), dtype=bool)
    points = np.full((len(ends), 1 if point else 0), point, dtype=float)
    return Model(np.array(nodes, dtype=float), np.array(supports, dtype=bool), np.array(ends), hinges, points)


def solver(frame, EA=EA):
    return Solver(Equations(frame), np.full(len(frame.ends), EA), np.full(len(frame.ends), EI))


def one_span(left, right, hinged=None, w=0, point=0, settled=0):
    span = model([(0, 0), (L, 0)], [left, right], [(0, 1)], hinged, point)
    loads = Loads.none(span, 1)
    loads.on_members[0, 0, 0, 1], loads.on_members[0, 0, 1:, 1], loads.settled[0, 1, 1] = -w, -P, -settled
    response = solver(span).response(loads)
    return response.M[0, 0], -response.dy[0, 0]


@pytest.mark.parametrize(
    ("given", "hogging", "sagging", "sag"),
    [
        ({"left": PINNED, "right": ROLLER, "w": W}, 0, W * L**2 / 8, 5 * W * L**4 / 384),
        ({"left": FIXED, "right": FIXED, "w": W}, W * L**2 / 12, W * L**2 / 24, W * L**4 / 384),
        (
            {"left": FIXED, "right": FIXED, "hinged": [(0, 1)], "w": W},
            W * L**2 / 8,
            9 * W * L**2 / 128,
            W * L**4 / 184.6,
        ),
        ({"left": FIXED, "right": FREE, "w": W}, W * L**2 / 2, 0, W * L**4 / 8),
        ({"left": FIXED, "right": FREE, "point": L}, P * L, 0, P * L**3 / 3),
        ({"left": FIXED, "right": FIXED, "point": L / 3}, 4 * P * L / 27, 8 * P * L / 81, 16 * P * L**3 / 3969),
        ({"left": FIXED, "right": FIXED, "settled": 10}, 60 * EI / L**2, 60 * EI / L**2, 10 * EI),
    ],
)
def test_one_span_against_closed_forms(given, hogging, sagging, sag):
    M, deflection = one_span(**given)
    assert (-M.min(), M.max()) == pytest.approx((hogging, sagging), rel=1e-6, abs=1)
    assert deflection.max() * EI == pytest.approx(sag, rel=1e-3)


def test_a_truss_by_the_method_of_joints():
    truss = model([(0, 0), (8000, 0), (4000, 3000)], [PINNED, ROLLER, FREE], [(0, 1), (0, 2), (2, 1)], [(1, 1)] * 3)
    loads = Loads.none(truss, 1)
    loads.nodal[0, 2, 1] = -6e4
    response = solver(truss).response(loads)
    assert response.N[0, :, 0] == pytest.approx([-4e4, 5e4, 5e4]) and np.abs(response.M).max() < 1e-3
    assert -response.displacements[0, 2, 1] == pytest.approx((4e4**2 * 8000 + 2 * 5e4**2 * 5000) / 6e4 / EA)


@given(st.integers(0, 2**32 - 1))
def test_any_frame_is_in_equilibrium_as_a_whole_and_at_its_hinges(seed):
    random = np.random.default_rng(seed)
    nodes = np.array([(0, 0), (0, 4000), (3000, 5000), (6000, 4000), (6000, 0)]) + random.uniform(-900, 900, (5, 2))
    ends, hinged = [(0, 1), (2, 1), (2, 3), (4, 3), (1, 3)], [(0, 0), (1, 0), (0, 0), (0, 0), (1, 1)]
    frame = model(nodes, [FIXED, FREE, FREE, FREE, PINNED], ends, hinged, point=700)
    on_members = random.normal(size=(1, 5, 2, 2)) * [[9], [1e4]]
    loads = Loads(random.normal(0, 1e4, (1, 5, 3)), random.normal(size=(1, 5, 3)) * frame.restrained * 1e-3, on_members)
    response = solver(frame).response(loads)
    outside = (loads.lumped(frame) + response.reactions)[0]
    forces = outside[:, :2]
    turning = nodes[:, 0] @ forces[:, 1] - nodes[:, 1] @ forces[:, 0] + outside[:, 2].sum()
    assert [*forces.sum(axis=0), turning / L] == pytest.approx([0, 0, 0], abs=1e-3)
    assert response.M[0][:, [0, -1]][frame.hinged] == pytest.approx(0, abs=1e-2)


@pytest.mark.parametrize(("supports", "hinged"), [((ROLLER, ROLLER), (0, 0)), ((PINNED, PINNED), (1, 1))])
def test_a_mechanism_is_found_whether_or_not_it_is_loaded(supports, hinged):
    nodes, ends = [(0, 0), (0, 3000), (L, 3000), (L, 0)], [(0, 1), (1, 2), (3, 2)]
    portal = model(nodes, [supports[0], FREE, FREE, supports[1]], ends, [(0, 0), hinged, (0, 0)])
    with pytest.raises(Mechanism) as raised:
        solver(portal)
    assert raised.value.freedom == 0


@pytest.mark.parametrize("pieces", [1, 3])
@pytest.mark.parametrize(
    ("foot", "head", "K"),
    [
        (PINNED, (1, 0, 0), 1),
        (FIXED, FREE, 2),
        (FIXED, (1, 0, 0), 0.699156),
        (FIXED, (1, 0, 1), 0.5),
        (FIXED, (0, 0, 1), 1),
    ],
)
def test_eulers_columns_buckle_at_his_loads_however_they_are_cut(foot, head, K, pieces):
    nodes = [(0, y) for y in np.linspace(0, L, pieces + 1)]
    column = model(nodes, [foot, *[FREE] * (pieces - 1), head], [(n, n + 1) for n in range(pieces)])
    assert P * solver(column).buckling_factor(np.full(pieces, P)) == pytest.approx(
        np.pi**2 * EI / (K * L) ** 2, rel=1e-5
    )


def test_a_portal_with_pinned_feet_buckles_sideways():
    """u·tan u = 6 for a beam like its columns, with u = L·√(N/EI) (Timoshenko and Gere, 2.4)."""
    portal = model([(0, 0), (0, L), (L, L), (L, 0)], [PINNED, FREE, FREE, PINNED], [(0, 1), (1, 2), (3, 2)])
    u = L * np.sqrt(P * solver(portal, EA=1e15).buckling_factor(np.array([P, 0, P])) / EI)
    assert u * np.tan(u) == pytest.approx(6, rel=1e-4)


@pytest.mark.parametrize("turn", [0, 0.7, np.pi / 2])
@pytest.mark.parametrize(("share", "rests"), [(0.1, True), (0.98, True), (1.02, False), (3, False), (-3, True)])
def test_two_bars_snap_through_at_the_load_of_von_mises(turn, share, rests):
    """That is 2·EA·α³/(3·√3), whichever way they lie. Pulled the other way, they hang."""
    angle, (cos, sin) = 0.03, (np.cos(turn), np.sin(turn))
    turned = np.array([[cos, sin], [-sin, cos]])
    nodes = np.array([(0, 0), (L, angle * L), (2 * L, 0)]) @ turned
    truss = model(nodes, [PINNED, FREE, PINNED], [(0, 1), (1, 2)], [(1, 1)] * 2)
    load = share * 2 * EA * angle**3 / 3**1.5
    first = Solver(Equations(truss), np.full(2, EA), np.full(2, 1e3 * EI))
    N = np.full(2, load / 2 / np.sin(np.arctan(angle)))
    second, forces = first.under(N), np.zeros((9, 1))
    forces[3:5, 0] = np.array([0, -load]) @ turned
    moved = second.moved_by(forces)
    tilts = first.equations.tilting.T @ moved
    assert comes_to_rest(second, N, tilts, -second.end_forces(moved)[0], magnifier=1) == rests
    assert is_far_from_snapping(first, N, tilts[:, 0], magnifier=1) == (share == 0.1)


def test_a_leaning_post_buckles_the_mast_that_holds_it():
    """The mast resists drift by 3·EI/L³, and the post takes N/L from that."""
    nodes, hinged = [(0, 0), (0, L), (L, L), (L, 0)], [(0, 0), (1, 1), (1, 1)]
    frame = model(nodes, [FIXED, FREE, FREE, PINNED], [(0, 1), (1, 2), (3, 2)], hinged)
    assert P * solver(frame, EA=1e15).buckling_factor(np.array([0, 0, P])) == pytest.approx(3 * EI / L**2, rel=1e-4)
    assert solver(frame).buckling_factor(np.array([-P, 0, 0])) == np.inf


@pytest.mark.parametrize("u", [0.01, 0.8, 1.5, 1j])
def test_a_mast_pushed_sideways_to_second_order(u):
    """M = H·L·tan(u)/u at its foot, and it drifts by H·L³/EI·(tan u − u)/u³. An imaginary u is tension."""
    mast = model([(0, 0), (0, L)], [FIXED, FREE], [(0, 1)])
    loads = Loads.none(mast, 1)
    loads.nodal[0, 1, 0] = P
    response = solver(mast).under(np.real([u**2 * EI / L**2])).response(loads)
    assert -response.M[0, 0, 0] == pytest.approx(np.real(P * L * np.tan(u) / u))
    assert response.displacements[0, 1, 0] == pytest.approx(np.real(P * L**3 / EI * (np.tan(u) - u) / u**3))
    with pytest.raises(Unstable):
        solver(mast).under(np.array([1.6**2 * EI / L**2]))


def test_a_cantilever_with_two_stiffnesses_by_virtual_work():
    arm = model([(0, 0), (L, 0)], [FIXED, FREE], [(0, 1)])
    stiffness = np.where(np.arange(INTERVALS) < INTERVALS // 2, EI / 4, EI)[None]
    loads = Loads.none(arm, 1)
    loads.nodal[0, 1, 1] = P
    response = Solver(Equations(arm), np.array([EA]), stiffness).response(loads)
    assert response.dy[0, 0, -1] == pytest.approx(P * L**3 / (3 * EI) * (4 * 7 / 8 + 1 / 8))


def analysed(given, **keys):
    storeys = [given["storey_height_m"]] * given["storeys"]
    regular = {"bays_m": [given["span_m"]], "storeys_m": storeys, "g_kN_m": given["w_kN_m"]}
    return structure("frame", **regular, **keys).analysis.named(CHARACTERISTIC)


@each("frame_analysis")
def test_published_analyses(case):
    given, printed, sizes = case["inputs"], case["printed"], {"fck_MPa": 25, "self_weight": False}
    sizes |= {"column_section": "RECT 300x200", "beam_section": "RECT 300x200"}
    if given["supports"] == "fixed":
        found = analysed(given, **sizes)
    else:
        places = {"A": (0, 0, "pinned"), "B": (4, 0, "roller"), "C": (0, 3, None), "D": (4, 3, None)}
        nodes = [{"name": n, "x_m": x, "y_m": y} | ({"support": s} if s else {}) for n, (x, y, s) in places.items()]
        members = [{"name": a + b, "start": a, "end": b} for a, b in ("AC", "BD", "CD")]
        loads = [{"kind": "permanent", "member": "CD", "wy_kN_m": -given["w_kN_m"]}]
        found = structure("frame", nodes=nodes, members=members, loads=loads, **sizes).analysis.named(CHARACTERISTIC)
    N, V, M, reaction = (
        -found.N[:, 0] / 1e3,
        np.abs(found.V[:, 0]) / 1e3,
        np.abs(found.M) / 1e6,
        found.reactions[0] / 1e3,
    )
    ours = {"Rx_kN": abs(reaction[0]), "Ry_kN": reaction[1], "column_N_kN": N[::3], "column_V_kN": V[::3]}
    ours |= {"column_M_bottom_kNm": M[::3, 0], "column_M_top_kNm": M[::3, -1], "beam_N_kN": N[2::3]}
    ours |= {"beam_V_kN": V[2::3], "beam_M_end_kNm": M[2::3, 0], "beam_M_mid_kNm": M[2::3, INTERVALS // 2]}
    for key, value in printed.items():
        assert np.ravel(ours[key]) == pytest.approx(np.ravel(value), abs=case["tolerance"]["force_kN"]), key


def test_a_large_frames_band_gives_what_a_small_ones_triangle_does(monkeypatch):
    def moments():
        keys = {"bays_m": [5, 4], "storeys_m": [3, 3, 3], "g_kN_m": 25, "q_kN_m": 8, "fck_MPa": 30}
        frame = structure("frame", **keys, column_section="RECT 400x200", beam_section="RECT 500x150")
        return frame.analysis.named(CHARACTERISTIC).M

    by_triangle = moments()
    monkeypatch.setattr("cfttui.analysis.equations.MOST_DENSE", 0)
    assert moments() == pytest.approx(by_triangle, abs=1e-3)
