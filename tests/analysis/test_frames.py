import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cfttui.analysis.frames import Loading, Mechanism, Model, PointLoad, analyse
from cfttui.members.frame.analysis import CHARACTERISTIC
from tests.codes.concrete_source import each, structure

EA, EI, L, P, W = 2e9, 3e13, 6000.0, 5e4, 12.0
FIXED, PINNED, ROLLER, FREE = (1, 1, 1), (1, 1, 0), (0, 1, 0), (0, 0, 0)


def model(nodes, supports, ends, hinged=None):
    hinges = np.array(hinged or [(0, 0)] * len(ends), dtype=bool)
    stiffnesses = np.full(len(ends), EA), np.full(len(ends), EI)
    return Model(np.array(nodes, dtype=float), np.array(supports, dtype=bool), np.array(ends), hinges, *stiffnesses)


def one_span(left, right, hinged=None, w=0, point=None, settled=0):
    span = model([(0, 0), (L, 0)], [left, right], [(0, 1)], hinged)
    loading = Loading.none(span)
    loading.spread[0, 1], loading.settled[1, 1] = -w, -settled
    loading.points += [PointLoad(0, point, (0, -P))] if point else []
    response = analyse(span, [loading])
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
    loading = Loading.none(truss)
    loading.nodal[2, 1] = -6e4
    response = analyse(truss, [loading])
    assert response.N[0, :, 0] == pytest.approx([-4e4, 5e4, 5e4]) and np.abs(response.M).max() < 1e-3
    assert -response.displacements[0, 2, 1] == pytest.approx((4e4**2 * 8000 + 2 * 5e4**2 * 5000) / 6e4 / EA)


@given(st.integers(0, 2**32 - 1))
def test_any_frame_is_in_equilibrium_as_a_whole_and_at_its_hinges(seed):
    random = np.random.default_rng(seed)
    nodes = np.array([(0, 0), (0, 4000), (3000, 5000), (6000, 4000), (6000, 0)]) + random.uniform(-900, 900, (5, 2))
    ends, hinged = [(0, 1), (2, 1), (2, 3), (4, 3), (1, 3)], [(0, 0), (1, 0), (0, 0), (0, 0), (1, 1)]
    frame = model(nodes, [FIXED, FREE, FREE, FREE, PINNED], ends, hinged)
    loading = Loading(
        random.normal(0, 1e4, (5, 3)), random.normal(size=(5, 3)) * frame.restrained * 1e-3, random.normal(0, 9, (5, 2))
    )
    loading.points.append(PointLoad(1, 700, tuple(random.normal(0, 1e4, 2))))
    response = analyse(frame, [loading])
    forces = loading.lumped(frame) + response.reactions[0, :, :2]
    turning = (
        nodes[:, 0] @ forces[:, 1] - nodes[:, 1] @ forces[:, 0] + (loading.nodal + response.reactions[0])[:, 2].sum()
    )
    assert [*forces.sum(axis=0), turning / L] == pytest.approx([0, 0, 0], abs=1e-3)
    assert response.M[0][:, [0, -1]][frame.hinged] == pytest.approx(0, abs=1e-2)


@pytest.mark.parametrize(("supports", "hinged"), [((ROLLER, ROLLER), (0, 0)), ((PINNED, PINNED), (1, 1))])
def test_a_mechanism_is_found_whether_or_not_it_is_loaded(supports, hinged):
    nodes, ends = [(0, 0), (0, 3000), (L, 3000), (L, 0)], [(0, 1), (1, 2), (3, 2)]
    portal = model(nodes, [supports[0], FREE, FREE, supports[1]], ends, [(0, 0), hinged, (0, 0)])
    with pytest.raises(Mechanism) as raised:
        analyse(portal, [Loading.none(portal)])
    assert raised.value.freedom == 0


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
    ours |= {"beam_V_kN": V[2::3], "beam_M_end_kNm": M[2::3, 0], "beam_M_mid_kNm": M[2::3, 40]}
    for key, value in printed.items():
        assert np.ravel(ours[key]) == pytest.approx(np.ravel(value), abs=case["tolerance"]["force_kN"]), key
