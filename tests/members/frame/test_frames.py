from dataclasses import replace

import numpy as np
import pytest

from cfttui.members.frame.analysis import CHARACTERISTIC
from cfttui.members.registry import check as check_member
from cfttui.model.errors import InputError
from tests.codes.concrete_source import RATES, cheapest, each, group, structure
from tests.support import ratios

SIZES = {"column_section": "RECT 400x200", "beam_section": "RECT 500x200", "fck_MPa": 30}
REGULAR = {"bays_m": [5], "storeys_m": [3], "g_kN_m": 20, **SIZES}
ECS = (0.8 + 0.2 * 30 / 80) * 5600 * 30**0.5


def frame(**keys):
    return structure("frame", **{**REGULAR, **keys})


def drawn(places, members, loads, **keys):
    nodes = [
        {"name": n, "x_m": x, "y_m": y} | dict(zip(["support"], s, strict=False)) for n, (x, y, *s) in places.items()
    ]
    rows = [{"name": name, "start": name[0], "end": name[1]} for name in members]
    return structure("frame", **{"nodes": nodes, "members": rows, "loads": loads, **SIZES, **keys})


@each("frame_optimum")
def test_the_printed_frames_fail_under_their_own_forces(case):
    given, printed, recomputed = case["inputs"], case["printed"], case["recomputed"]

    def part(role, storey):
        own = printed | ({"beam_B_cm": recomputed["beam_B_cm"]} if "beam_B_cm" in recomputed else {})
        h, b = (np.resize(own[f"{role}_{side}_cm"], 4)[storey] * 10 for side in "HB")
        row = {"name": f"{role}s {storey + 1}", "section": f"RECT {h}x{b}", "fck_MPa": own[f"{role}_fck_MPa"]}
        if role == "column":
            size = own["column_bars"][1]
            least = {"diameter_mm": 5, "spacing_mm": int(min(200, h, b, 12 * size))}  # the source's, whatever the shear
            return row | {"bars": {"along_b": 2, "along_h": 2, "diameter_mm": size}, "stirrups": least}
        bars = {key: group(*np.resize(own[key], (4, 2))[storey].tolist()) for key in ("span_bars", "support_bars")}
        return row | bars | {"stirrups": {"diameter_mm": 5, "spacing_mm": 100}}

    storeys = given["storeys"]
    result = frame(
        bays_m=[given["span_m"]],
        storeys_m=[given["storey_height_m"]] * storeys,
        g_kN_m=given["w_kN_m"],
        self_weight=False,
        stirrup_hooks_mm=0,
        exposure="I",
        parts=[part(role, storey) for storey in range(storeys) for role in ("column", "beam")],
    )
    ends = -result.analysis.named(CHARACTERISTIC).M[2::3, 0] / 1e6
    assert ends == pytest.approx(recomputed.get("Mk_joint_kNm") or recomputed["Mk_beam_end_kNm"], rel=0.01)
    assert result.status == "fail"
    if storeys == 1:
        columns, beam = (each.costs for each in result.parts)
        ours = [columns.concrete, columns.formwork, columns.bars, columns.stirrups]
        assert ours == pytest.approx(printed["column_costs_BRL"], abs=case["tolerance"]["column_costs_BRL"])
        assert (beam.concrete, beam.formwork) == pytest.approx(
            (printed["beam_costs_BRL"][0], recomputed["beam_form_BRL"]), abs=0.02
        )


def test_the_optimum_passes_under_its_own_forces_and_repeats():
    present = frame(wind_kN=[15], search={"population": 6, "generations": 3, "step_mm": 50, "b_mm": [150, 250]})
    found = cheapest(present)
    again = check_member(found.member, RATES)
    assert (again.status, again.cost, again.notices) == ("pass", found.cost, found.notices[:-1])
    assert "not proven" in found.warnings[-1]
    assert found.cost < present.cost and cheapest(present).member == found.member


def test_gamma_z_and_the_amplified_wind_of_a_mast_by_hand():
    loads = [{"kind": "permanent", "node": "B", "Fy_kN": -300}, {"kind": "wind", "node": "B", "Fx_kN": 5}]
    result = drawn({"A": (0, 0, "fixed"), "B": (0, 4)}, ["AB"], loads, self_weight=False, column_section="RECT 400x400")
    EI = ECS * 400**4 / 12
    gamma_z = 1 / (1 - 1.4 * 300e3 * 4000**2 / (3 * 0.88 * EI))
    assert result.analysis.stability[2:] == pytest.approx((gamma_z, 4000 * (300e3 / EI) ** 0.5))
    loads[0]["Fy_kN"] = -900
    result = drawn({"A": (0, 0, "fixed"), "B": (0, 4)}, ["AB"], loads, self_weight=False, column_section="RECT 400x400")
    (column,) = (each.column for each in result.parts[0].columns)
    greatest = max(abs(load.Mx_kNm[0]) for load in column.loads)
    first_order, u = 1.4 * (5 + 900 / 200) * 4, 4000 * (1.4 * 900e3 / (0.88 * EI)) ** 0.5
    amplified = -result.analysis.named("1.4 G + 1.4 W").M[0, 0] / 1e6
    assert amplified == pytest.approx(first_order * result.analysis.stability.gamma_z) and column.kx == 2
    assert greatest == pytest.approx(first_order * np.tan(u) / u) and greatest > amplified


def test_a_frame_that_sways_too_much_fails():
    result = frame(storeys_m=[3] * 8, column_section="RECT 250x400", beam_section="RECT 300x250", g_kN_m=30)
    assert ratios(result)["sway"] > 1 and result.status == "fail"


def test_a_node_that_only_cuts_a_member_changes_nothing_for_the_better():
    corners = {"A": (0, 0, "fixed"), "B": (0, 5), "C": (6, 5), "D": (6, 0, "fixed")}

    def loads(*names):
        return [{"kind": "permanent", "member": name, "wy_kN_m": -20} for name in names]

    bars = {"span_bars": group(4, 16), "support_bars": group(3, 16), "stirrups": {"diameter_mm": 5, "spacing_mm": 120}}
    whole = drawn(corners, ["AB", "BC", "DC"], loads("BC"), parts=[{"name": "BC", **bars}])
    parts = [{"name": name, **bars} for name in ("BM", "CM")]
    cut = drawn(corners | {"M": (3, 5), "N": (0, 2)}, ["AN", "NB", "BM", "CM", "DC"], loads("BM", "CM"), parts=parts)
    for check in ("deflection", "sagging", "hogging"):
        assert ratios(cut)[check] == pytest.approx(ratios(whole)[check], rel=0.02)
    assert [ratios(part)["slenderness"] for part in cut.parts[:2]] == pytest.approx([ratios(whole)["slenderness"]] * 2)


def weights(*members, kind="permanent", w=20):
    return [{"kind": kind, "member": name, "wy_kN_m": -w} for name in members]


def deflection(places, members, loaded):
    bars = {"span_bars": group(3, 16), "support_bars": group(3, 16), "stirrups": {"diameter_mm": 5, "spacing_mm": 120}}
    parts = [{"name": name, **bars} for name in loaded]
    return ratios(drawn(places, members, weights(*loaded), parts=parts, self_weight=False))["deflection"]


def test_what_leads_nowhere_holds_nothing():
    span, root = {"A": (0, 0, "pinned"), "B": (6.5, 0, "roller")}, {"A": (0, 0, "fixed"), "B": (3, 0)}
    hung_with_a_post = deflection(span | {"M": (3, 0), "P": (3, -1)}, ["AM", "MB", "MP"], ["AM", "MB"])
    assert hung_with_a_post == pytest.approx(deflection(span, ["AB"], ["AB"]), rel=1e-3)
    for places, members, loaded in (
        ({"P": (3, -1)}, ["AB", "BP"], ["AB"]),
        ({"M": (1.5, 0)}, ["AM", "BM"], ["AM", "BM"]),
        ({"B": (3, 0, "side-roller")}, ["AB"], ["AB"]),
    ):
        assert deflection(root | places, members, loaded) == pytest.approx(deflection(root, ["AB"], ["AB"]))
    mast = drawn(
        {"A": (0, 0, "fixed"), "B": (0, 5), "C": (0.4, 5.5)}, ["AB", "BC"], [{"kind": "live", "node": "B", "Fy_kN": -9}]
    )
    assert mast.status == "fail"


def test_a_horizontal_load_is_amplified_whatever_its_kind():
    def greatest(kind):
        loads = [{"kind": kind, "node": "A1", "Fx_kN": 40}]
        analysis = frame(storeys_m=[5], column_section="RECT 200x200", g_kN_m=40, loads=loads).analysis
        assert analysis.stability.amplifier > 1.1
        return max(abs(analysis.named(load).M[1, 0]) for load in analysis.loads)

    assert greatest("permanent") == pytest.approx(greatest("wind"))


def test_a_lower_support_does_not_dilute_gamma_z():
    def gamma_z(foot):
        nodes = [(0, 0, "fixed"), (0, 4, None), (5, 4, None), (5, foot, "pinned")]
        nodes = [
            {"name": n, "x_m": x, "y_m": y} | ({"support": s} if s else {})
            for n, (x, y, s) in zip("ABCD", nodes, strict=True)
        ]
        members = [{"name": a + b, "start": a, "end": b, "hinges": "both"} for a, b in ("BC", "DC")]
        loads = [{"kind": "permanent", "node": "B", "Fy_kN": -600}]
        keys = {"nodes": nodes, "members": [{"name": "AB", "start": "A", "end": "B"}, *members], "loads": loads}
        return structure("frame", **keys, **SIZES, self_weight=False).analysis.stability.gamma_z

    assert gamma_z(-3.5) == pytest.approx(gamma_z(0)) and gamma_z(0) > 1.1


def test_a_span_is_also_loaded_without_its_overhang():
    places = {"A": (0, 0, "pinned"), "B": (5, 0, "roller"), "C": (7, 0)}
    result = drawn(places, ["AB", "BC"], weights("AB", "BC", kind="live"), self_weight=False)
    assert result.parts[0].beams.demand.sagging.item() == pytest.approx(1.4 * 20 * 5000**2 / 8)


def test_live_load_is_patterned_over_the_bays():
    patterned = frame(bays_m=[5, 5], g_kN_m=5, q_kN_m=30).analysis
    sagging = {name: patterned.named(name).M[3].max() for name in patterned.loads}
    assert "Q(" in max(sagging, key=sagging.get)


def test_a_mechanism_and_unchecked_members_never_pass():
    load = [{"kind": "permanent", "member": "AB", "wy_kN_m": -1}]
    loose = drawn({"A": (0, 0, "roller"), "B": (4, 0, "roller")}, ["AB"], load)
    assert loose.status == "fail" and "mechanism" in loose.warnings[0] and cheapest(loose).status == "infeasible"
    held = drawn({"A": (0, 0, "pinned"), "B": (4, 0, "roller")}, ["AB"], load).member
    steel = replace(held, members=(replace(held.members[0], E_MPa=2e5, A_cm2=20, I_cm4=900),))
    assert (check_member(steel, RATES).status, check_member(held, RATES).status) == ("unsized", "pass")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"storeys_m": None}, "storeys_m: is missing"),
        ({"wind_kN": [1, 2]}, "one for each"),
        ({"g_kN_m": None}, "no load"),
        ({"fck_MPa": None}, "concrete strength"),
        ({"beam_section": "CHS 200x8"}, "RECT"),
        ({"parts": [{"name": "beam 1"}]}, "did you mean beams 1"),
        ({"parts": [{"name": "beams 1", "span_bars": group(2, 10)}]}, "span_bars and stirrups"),
        ({"loads": [{"kind": "live", "member": "AB1", "Fy_kN": -5}]}, "with their at_m"),
        ({"loads": [{"kind": "live", "member": "AB1", "Fy_kN": -5, "at_m": 6}]}, "beyond"),
        ({"loads": [{"kind": "live", "node": "Z9", "Fy_kN": -5}]}, 'no node "Z9"'),
        ({"nodes": [{"name": "A", "x_m": 0, "y_m": 0}]}, "is for a regular frame"),
    ],
)
def test_impossible_frames_are_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        frame(**keys)


def test_no_column_of_an_optimum_stands_on_a_smaller_one():
    search = {"population": 4, "generations": 2, "step_mm": 50, "b_mm": [150, 200]}
    present = frame(storeys_m=[3, 3], parts=[{"name": "columns 2", "section": "RECT 450x200"}], search=search)
    lower, upper = (result.part.section for result in cheapest(present).parts[::2])
    assert "beneath it" in present.warnings[-1] and upper.h <= lower.h and upper.b <= lower.b
