import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cfttui.members.frame.calculation import part_calculation
from tests.codes.concrete_source import cheapest, each, group, structure
from tests.maths.calculator import calculate
from tests.support import ratios

BEAM = {
    "span_m": 5,
    "g_kN_m": 12,
    "q_kN_m": 6,
    "section": "RECT 500x200",
    "fck_MPa": 30,
    "span_bars": group(3, 16),
    "stirrups": {"diameter_mm": 5, "spacing_mm": 150},
}
FYD, FCD, FCTM, BAR = 500 / 1.15, 30 / 1.4, 0.3 * 30 ** (2 / 3), 64 * math.pi


def beam(**keys):
    return structure("beam", **{**BEAM, **keys})


def cracked(n, As, d):
    x = (-n * As + math.sqrt((n * As) ** 2 + 2 * 200 * n * As * d)) / 200
    return x, 200 * x**3 / 3 + n * As * (d - x) ** 2


def test_a_simple_beam_by_hand():
    As, d, w = 3 * BAR, 457, 1.4 * 20.5
    MRd = As * FYD * (d - 0.4 * As * FYD / (0.68 * FCD * 200))
    VRd = 0.6 * 0.5 * FCTM * 200 * d + 2 * 19.635 / 150 * 0.9 * d * FYD
    Ec, Ic, lasting = 0.875 * 5600 * 30**0.5, 200 * 500**3 / 12, 14.5 + 0.4 * 6
    whole = (1.5 * FCTM * Ic / 250 / (lasting * 5000**2 / 8)) ** 3
    EI = Ec * (whole * Ic + (1 - whole) * cracked(210e3 / Ec, As, d)[1])
    sag = 5 * lasting * 5000**4 / (384 * EI) * (1 + (2 - 0.68 * 0.996) / (1 + 50 * 62.34 / (200 * d)))
    x, inertia = cracked(15, As, d)
    stress = 15 * (14.5 + 0.6 * 6) * 5000**2 / 8 * (d - x) / inertia
    crack = 16 / 28.125 * stress / 210e3 * min(3 * stress / FCTM, 4 * 200 * (43 + 120) / As + 45)
    expected = {
        "sagging": w * 5000**2 / 8 / MRd,
        "shear": w * 2500 / VRd,
        "deflection": sag / 20,
        "crack_width": crack / 0.3,
    }
    assert {key: ratios(beam())[key] for key in expected} == pytest.approx(expected, rel=3e-4)
    assert ratios(beam(camber=True))["deflection"] == pytest.approx(sag / (20 + 5000 / 350), rel=3e-4)


def test_compression_bars_in_real_layers_by_hand():
    """Three 20 mm bars fit a layer, so six take two."""
    result, d, As = beam(span_bars=group(6, 20), top_bars=group(3, 16)), 500 - 45 - 20, 600 * math.pi
    concrete = 0.68 * FCD * 200 * 0.45 * d
    MRd = concrete * 0.82 * d + (As * FYD - concrete) * (d - 43)
    assert ratios(result)["sagging"] == pytest.approx(1.4 * 20.5 * 5000**2 / 8 / MRd)
    assert ratios(result)["ductility"] == pytest.approx(As * FYD / (concrete + 3 * BAR * FYD))
    assert beam(span_bars=group(6, 20)).governing.id == "ductility"


@pytest.mark.parametrize(
    ("keys", "sagging", "hogging"),
    [
        ({"supports": "fixed"}, 1 / 24, 1 / 12),
        ({"supports": "propped"}, 9 / 128, 1 / 8),
        ({"supports": "cantilever"}, 0, 1 / 2),
        ({"hogging_kNm": 41}, 1 / 8 - 0.08, 0.08),
    ],
)
def test_supports(keys, sagging, hogging):
    demand = beam(**keys).parts[0].beams.demand
    expected = [1.4 * 20.5 * 5000**2 * share for share in (sagging, hogging)]
    assert [demand.sagging.item(), demand.hogging.item()] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("keys", "failing"),
    [
        ({"supports": "fixed"}, "hogging"),
        ({"section": "RECT 500x120"}, "bar_gap"),
        ({"section": "RECT 300x1200"}, "stirrup_legs"),
        ({"support_width_mm": 120}, "anchorage"),
        ({"span_m": 1.4}, "depth_max"),
        ({"N_kN": 160}, "thrust_max"),
        ({"N_kN": -150}, "sagging"),
        ({"stirrups": {"diameter_mm": 8, "spacing_mm": 290}}, "stirrup_spacing"),
        ({"stirrups": {"diameter_mm": 5, "spacing_mm": 200}}, "stirrup_area_min"),
        ({"span_bars": group(2, 8), "span_m": 2}, "bar_area_min"),
        ({"span_bars": group(30, 6.3)}, "bar_layers"),
        ({"section": "RECT 350x200", "span_bars": group(4, 16)}, "deflection"),
    ],
)
def test_what_fails_a_beam(keys, failing):
    result = beam(**keys)
    assert ratios(result)[failing] > 1 and result.status == "fail"


def test_a_beam_without_bars_is_unsized_and_gets_them_in_its_own_section():
    bare = beam(span_bars=None, search={"keep": ["section", "fck"]})
    found = cheapest(bare)
    assert (bare.status, found.status, found.member.section) == ("unsized", "pass", bare.member.section)
    assert found.cost <= beam().cost


def test_the_optimum_is_no_dearer_than_any_listed_beam_that_passes():
    search = {"h_mm": [400, 450], "b_mm": [150, 200], "step_mm": 50, "fck_MPa": [30, 30]}
    listed = (
        beam(section=f"RECT {h}x{b}", span_bars=group(n, size), stirrups={"diameter_mm": 5, "spacing_mm": s})
        for h in (400, 450)
        for b in (150, 200)
        for n in range(2, 8)
        for size in (12.5, 16, 20)
        for s in (160, 220)
    )
    assert cheapest(beam(search=search)).cost <= min(result.cost for result in listed if result.status == "pass")


@each("beam_optimum")
def test_published_costs(case):
    """Their bars' lengths and loads' shares are not given, so only the rest can be held to the source."""
    given, printed = case["inputs"], case["printed"]
    keys = {"section": f"RECT {10 * printed['H_cm']}x{10 * printed['B_cm']}", "span_m": given["span_m"]}
    result = beam(**keys, fck_MPa=printed.get("fck_MPa", 40))
    if given["supports"] == "simple":
        assert result.amounts.formwork * 150.79 == pytest.approx(case["recomputed"]["form_BRL"], abs=0.01)
    else:
        ours = result.costs.concrete, result.costs.formwork
        assert ours == pytest.approx((printed["concrete_BRL"], printed["form_BRL"]), abs=0.02)


@settings(max_examples=30)
@given(st.sampled_from(["simple", "fixed", "cantilever"]), st.integers(2, 7), st.integers(-60, 60), st.integers(1, 50))
def test_the_steps_can_be_followed_and_more_load_never_helps(supports, count, N, load):
    keys = {"supports": supports, "span_bars": group(count, 16), "support_bars": group(8 - count, 12.5), "N_kN": N}
    result = beam(**keys, g_kN_m=load)
    steps = [step for chapter in part_calculation(result.parts[0], result.member, "SI") for step in chapter.steps]
    for step in (step for step in steps if step.numbers and math.isfinite(step.value)):
        assert calculate(step.numbers) == pytest.approx(step.value, rel=5e-3, abs=2e-3), step
    for check in result.parts[0].checks:
        assert max(step.value for step in steps if step.label.symbol == check.id) == pytest.approx(check.ratio)
    assert beam(**keys, g_kN_m=load + 5).utilization > result.utilization
