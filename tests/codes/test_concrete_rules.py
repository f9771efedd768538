"""The factors and limits of NBR 6118, each against a calculation by hand."""

from math import ceil, hypot, pi, sqrt

import numpy as np
import pytest

from cfttui.codes.nbr6118 import columns, frames, materials, service, shear
from cfttui.codes.nbr6118.beam_takeoff import Takeoff
from cfttui.codes.nbr6118.detailing import STIRRUPS
from cfttui.codes.nbr6118.materials import CRACKED
from cfttui.members.column.check import check_column, check_designs
from cfttui.sections.concrete import SIDES_MM
from tests.codes.concrete_source import CONCRETE, RATES, design, group, structure
from tests.support import about, optimum, ratios, read

FYD, FCD, FCTM = 500 / 1.15, 30 / 1.4, 0.3 * 30 ** (2 / 3)
FCTD = 0.7 * FCTM / 1.4
BEAM = {
    "span_m": 5,
    "g_kN_m": 20,
    "section": "RECT 500x200",
    "fck_MPa": 30,
    "span_bars": group(3, 16),
    "stirrups": {"diameter_mm": 5, "spacing_mm": 150},
}
AS, D, W = 3 * pi * 8**2, 500 - 30 - 5 - 8, 1.4 * (20 + 25 * 0.5 * 0.2)
MRD = AS * FYD * (D - 0.4 * AS * FYD / (0.68 * FCD * 200))
MRD_C50 = AS * FYD * (D - 0.4 * AS * FYD / (0.68 * 50 / 1.4 * 200))
LEAST_MOMENT = 0.8 * 200 * 500**2 / 6 * 1.3 * FCTM
VC, VRD2, ASW = 0.6 * FCTD * 200 * D, 0.27 * (1 - 30 / 250) * FCD * 200 * D, 2 * pi * 2.5**2 / 150
LB = 16 * FYD / (4 * 2.25 * FCTD)


def beam(**keys):
    return structure("beam", **{**BEAM, **keys})


def rules(**keys):
    return beam(**keys).parts[0].beams


def column(**keys):
    return check_column(read({**CONCRETE, **design(40, 25, 30, (6, 16)), "loads": [{"N_kN": 900}], **keys}), RATES)


def sheared(V, **keys):
    """The keys of a 5 m beam with this design shear at its ends."""
    return {"g_kN_m": V / 2500 / 1.4, "self_weight": False, **keys}


def stirrups(diameter, spacing):
    return {"stirrups": {"diameter_mm": diameter, "spacing_mm": spacing}}


def among(found, expected):
    return {key: found[key] for key in expected}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, {"side_min": 120 / 200, "depth_max": 3 * 500 / 5000, "fck_max": 30 / 50, "bar_count": 2 / 2}),
        ({}, {"stirrup_area_min": 0.2 * 200 * FCTM / 500 / ASW}),
        ({}, {"bar_area_max": (AS + 2 * pi * 3.15**2) / (0.04 * 500 * 200), "stirrup_diameter": 5 / 5}),
        ({"fs_MPa": 600}, {"stirrup_area_min": 0.2 * 200 * FCTM / 500 / ASW}),
        ({"fs_MPa": 600}, {"shear": W * 2500 / (VC + ASW * 0.9 * D * 435)}),
        ({"fck_MPa": 50}, {"bar_area_min": LEAST_MOMENT * (50 / 30) ** (2 / 3) / MRD_C50}),
        ({"fck_MPa": 20}, {"bar_area_min": 0.0015 * 500 * 200 / AS}),
        ({"N_kN": 50}, {"thrust_max": 1.4 * 50e3 / (0.1 * FCD * 500 * 200)}),
        ({"N_kN": -20}, {"sagging": (W * 5000**2 / 8 + 1.4 * 20e3 * (D - 35 - 3.15) / 2) / MRD}),
        ({"N_kN": -20}, {"shear": W * 2500 / (VC * (1 - 28e3 / (1e5 * FCTD)) + ASW * 0.9 * D * FYD)}),
        ({"span_bars": group(6, 16)}, {"bar_layers": (16 + 20) / 2 / (0.1 * 500)}),
        ({"span_bars": group(4, 25)}, {"bar_layers": (25 + 25) / 4 / (0.1 * 500)}),
        ({"span_bars": group(1, 25)}, {"bar_count": 2 / 1}),
        ({"span_bars": group(4, 16), "section": "RECT 500x203"}, {"bar_layers": 0}),
        ({"span_bars": group(4, 16), "section": "RECT 500x202"}, {"bar_layers": (16 + 20) / 4 / (0.1 * 500)}),
        ({"support_bars": group(2, 20), "vibrator_mm": 60}, {"bar_gap": (2 * 20 + 60) / (200 - 2 * 35)}),
        ({"span_bars": group(4, 16), "section": "RECT 500x130"}, {"bar_layers": (16 + 20) / 2 / (0.1 * 500)}),
        ({"vibrator_mm": 0}, {"bar_gap": (2 * 16 + 1.2 * 19) / (200 - 2 * 35)}),
        ({"vibrator_mm": 60}, {"bar_gap": (2 * 6.3 + 60) / (200 - 2 * 35)}),
        (stirrups(12.5, 50), {"stirrup_diameter": 12.5 / (200 / 10), "shear": W * 2500 / (VRD2 * (D - 7.5) / D)}),
        ({**stirrups(5, 50), "vibrator_mm": 35}, {"stirrup_spacing": (35 + 10) / 50}),
        (sheared(0.66 * VRD2), {"stirrup_spacing": 150 / (0.6 * D)}),
        (sheared(0.68 * VRD2), {"stirrup_spacing": 150 / (0.3 * D)}),
        ({"section": "RECT 900x200"}, {"stirrup_spacing": 150 / 300, "stirrup_legs": 135 / 800}),
        (sheared(1.5 * VRD2, section="RECT 900x200"), {"stirrup_spacing": 150 / 200, "stirrup_legs": 135 / 350}),
        (sheared(0.19 * VRD2), {"stirrup_legs": (200 - 2 * 30 - 5) / D}),
        (sheared(0.21 * VRD2), {"stirrup_legs": (200 - 2 * 30 - 5) / (0.6 * D)}),
        (sheared(20e3), {"anchorage": 0.3 * LB / (200 - 30)}),
        (sheared(20e3, fck_MPa=50), {"anchorage": 10 * 16 / (200 - 30)}),
        (sheared(9e3, fck_MPa=50, span_bars=group(4, 8)), {"anchorage": 100 / (200 - 30)}),
        (sheared(1.9 * VC), {"anchorage": 0.7 * LB * 1.9 * VC / (AS * FYD) / (200 - 30)}),
        (sheared(2.1 * VC), {"anchorage": 0.7 * LB * (2.1 / (2 * 1.1)) * 2.1 * VC / (AS * FYD) / (200 - 30)}),
        (sheared(150e3, fck_MPa=50), {"anchorage": 0.7 * 25 * 16 * 150e3 / (AS * FYD) / (200 - 30)}),
        (sheared(110e3, N_kN=-5), {"anchorage": 0.7 * LB * (110e3 + 7e3 / 2) / (AS * FYD) / (200 - 30)}),
    ],
)
def test_a_beam_by_hand(keys, expected):
    assert among(ratios(beam(**keys)), expected) == about(expected)


def test_compression_bars_that_do_not_yield():
    d = 250 - 43
    stress = 210e3 * 0.0035 * (1 - 43 / (0.45 * d))
    found = ratios(beam(section="RECT 250x200", top_bars=group(3, 16)))["ductility"]
    assert found == pytest.approx(AS * FYD / (0.68 * FCD * 200 * 0.45 * d + AS * stress))


@pytest.mark.parametrize("Md", [10e6, 100e6, 300e6])
def test_the_area_of_bars_that_a_moment_needs(Md):
    x = min(D / 0.8 * (1 - sqrt(1 - 2 * max(Md, LEAST_MOMENT) / (0.85 * FCD * 200 * D**2))), 0.45 * D)
    concrete = 0.68 * FCD * 200 * x
    area = (concrete + max(0, Md - concrete * (D - 0.4 * x)) / (D - 35 - 3.15)) / FYD
    assert rules(**sheared(4 * Md / 5000)).in_span.needed.item() == pytest.approx(max(area, 0.0015 * 500 * 200))


def test_the_lengths_of_a_beams_bars():
    fixed = rules(supports="fixed", support_bars=group(2, 16), stirrup_hooks_mm=100, **stirrups(5, 140))
    reach = fixed.demand.hogs_left.item()
    assert reach == pytest.approx(fixed.demand.hogs_right.item())
    assert 0 <= reach - 5000 * (3 - sqrt(3)) / 6 < 250
    assert Takeoff(fixed).support_bar_length.item() == pytest.approx(2 * (reach + fixed._d.item() + 2 * LB / 0.7))
    assert Takeoff(fixed).span_bar_length.item() == pytest.approx(5000 + 20 * 16)
    assert (Takeoff(fixed).stirrup_count.item(), Takeoff(fixed).stirrup_length.item()) == (
        ceil(5000 / 140),
        2 * 700 - 8 * 30 + 100,
    )


def test_a_cantilevers_top_bars_run_its_length_and_are_anchored_beyond():
    cantilever = rules(supports="cantilever", span_m=2, support_bars=group(2, 16))
    assert 2000 + LB / 0.7 <= Takeoff(cantilever).support_bar_length.item() + 1e-6 <= 2001 + 2 * LB / 0.7


@pytest.mark.parametrize(("h", "b", "area"), [(600, 200, 0), (610, 200, 0.001 * 200 * 610), (800, 600, 500 * 0.8)])
def test_skin_bars_on_each_face(h, b, area):
    shell = Takeoff(rules(section=f"RECT {h}x{b}")).shell()
    assert (shell.rebar_kg.item(), shell.bar_mm) == pytest.approx((2 * area * 5000 * 7850e-9, 8))


@pytest.mark.parametrize("tension", [0, 20])
@pytest.mark.parametrize(("load", "count", "layers"), [(5, 3, 1), (30, 3, 1), (60, 6, 2)])
def test_crack_width_by_both_formulas(load, count, layers, tension):
    area, d = count * pi * 8**2, D - (layers - 1) * 36 / 2
    x = (-15 * area + sqrt((15 * area) ** 2 + 2 * 200 * 15 * area * d)) / 200
    stress = load * 5000**2 / 8 / (area * (d - x / 3)) + 1.4e3 * tension / (2 * area)
    around = 200 * (43 + (layers - 1) * 36 + 7.5 * 16)
    width = 16 / (12.5 * 2.25) * stress / 210e3 * min(3 * stress / FCTM, 4 * around / area + 45)
    result = beam(g_kN_m=load, self_weight=False, span_bars=group(count, 16), N_kN=-tension)
    stress = 1.4e3 * tension / (2 * 2 * pi * 3.15**2)  # the two hangers take the other half of the tension
    at_top = 6.3 / (12.5 * 2.25) * stress / 210e3 * 3 * stress / FCTM
    assert result.parts[0].beams.in_span.ratios[-1].value == pytest.approx(width / 0.3)
    assert ratios(result)["crack_width"] == pytest.approx(max(width, at_top) / 0.3)


@pytest.mark.parametrize(("months", "xi"), [(1, 0.68 * 0.996), (12, 0.68 * 0.996**12 * 12**0.32), (70, 2)])
def test_creep(months, xi):
    assert service.creep_factor(months, 0.01) == pytest.approx((2 - xi) / (1 + 50 * 0.01))


def test_tables_of_materials():
    assert materials.EXPOSURES == {"I": (25, 20, 0.4), "II": (30, 25, 0.3), "III": (40, 30, 0.3), "IV": (50, 40, 0.2)}
    assert [materials.bond_factor(fyk) for fyk in (250, 399, 400, 500, 501, 600)] == [1, 1, 2.25, 2.25, 1.4, 1.4]


@pytest.mark.parametrize(("stone", "factor"), [("basalt", 1.2), ("granite", 1), ("limestone", 0.9), ("sandstone", 0.7)])
def test_secant_modulus(stone, factor):
    expected = [0.925 * 5600 * sqrt(50), 0.93 * 21_500 * (5.2 + 1.25) ** (1 / 3), 21_500 * (9 + 1.25) ** (1 / 3)]
    assert materials.secant_modulus(np.array([50, 52, 90]), stone) / factor == pytest.approx(expected)


def test_tension_that_cracks_the_section_leaves_the_concrete_no_shear():
    assert shear.left_by_tension(materials.strengths(30, 500), 1e5, 2e5 * FCTD) == 0


def test_the_limits_of_a_column():
    area = 6 * pi * 8**2
    expected = {
        "side_min": 140 / 250,
        "area_min": 36_000 / (400 * 250),
        "aspect": 400 / 250 / 5,
        "bar_count": 4 / 6,
        "bar_diameter": 10 / 16,
        "bar_diameter_max": 16 / (250 / 8),
        "bar_area_min": 0.004 * 400 * 250 / area,
        "bar_area_max": area / (0.04 * 400 * 250),
        "bar_gap": 1.2 * 19 / ((400 - 2 * 43) / 2 - 16),
        "bar_spacing": (250 - 2 * 43) / 400,
        "slenderness": 3.46 * 3000 / 250 / 90,
    }
    assert among(ratios(column()), expected) == about(expected)
    expected = {"bar_spacing": (400 - 2 * 43) / 2 / (2 * 150), "bar_area_min": 0.15 * 1.2 * 900e3 / FYD / area}
    assert among(ratios(column(section="RECT 400x150")), expected) == about(expected)


def test_a_thin_column_in_shear_both_ways():
    def VRd(width, depth):
        return (0.6 * FCTD * width + 2 * pi * 2.5**2 / 150 * 0.9 * FYD) * (depth - 43)

    found = ratios(column(section="RECT 400x150", loads=[{"N_kN": 300, "Vy_kN": 30, "Vx_kN": 10}]))["shear"]
    assert found == pytest.approx((1.95 - 0.05 * 15) * hypot(30e3 / VRd(150, 400), 10e3 / VRd(400, 150)))


@pytest.mark.parametrize(
    ("slenderness", "N", "MA", "MB", "alpha_b"),
    [
        (34, 900, 10, 10, None),
        (36, 900, 10, 10, 1),
        (36, 900, 10, -10, 1),
        (37, 300, 120, 120, None),
        (38, 300, 120, 120, 1),
        (52, 1500, 100, 100, 1),
        (55, 300, 120, -30, None),
        (53, 1500, 100, 25, 0.7),
        (69, 1500, 100, -100, 0.4),
        (88, 1500, 100, -100, 0.4),
    ],
)
def test_second_order_by_curvature(slenderness, N, MA, MB, alpha_b):
    """λ1 is 35 for the small moment, and 25 + 12.5 for the one whose eccentricity is the depth."""
    le, least = slenderness * 0.4 / 3.46, N * (0.015 + 0.03 * 0.4)
    added = N * le**2 / 10 * min(0.005 / (0.4 * (N / (100 * FCD) + 0.5)), 0.005 / 0.4)
    expected = max(MA, least + added * (slenderness > 35), alpha_b * MA + added if alpha_b else 0)
    result = column(length_m=le, second_order_method="curvature", loads=[{"N_kN": N, "Mx_kNm": [MA, MB]}])
    assert result.values["Mx_Sd_kNm"] == pytest.approx(expected)


def test_a_columns_stirrups():
    assert list(STIRRUPS.size(np.array([20, 21, 25, 32, 40, 50, 60]))) == [5, 6.3, 6.3, 8, 10, 12.5, 16]
    assert [STIRRUPS.spacing(*sizes) for sizes in ((20, 300), (20, 150), (10, 300))] == [200, 150, 12 * 10]


def test_ties_across_both_sides():
    """Each middle bar is more than 20 stirrup diameters from a corner."""
    result = column(section="RECT 400x300", bars={"along_b": 3, "along_h": 3, "diameter_mm": 16})
    kg = ceil(3000 / (12 * 16)) * (400 + 300 - 2 * (2 * 30 - 3 * 16)) * pi * 2.5**2 * 7850e-9
    assert result.costs.ties == pytest.approx(kg * 14.23)


def test_each_axis_of_a_column_reports_its_own_resistance():
    """Both layers yield, so the block alone carries N."""
    result = column(**design(60, 40, 30, (4, 16)), section_model="two-layers", loads=[{"N_kN": 1500}])
    for key, depth, width in (("Mx_Rd_kNm", 600, 400), ("My_Rd_kNm", 400, 600)):
        MRd = 1500e3 * (depth - 1500e3 / (0.85 * FCD * width)) / 2 + 2 * pi * 8**2 * FYD * (depth - 2 * 43)
        assert result.values[key] == pytest.approx(MRd / 1e6, rel=1e-3)


def test_the_heaviest_load_sets_the_least_area_of_bars():
    result = column(section="RECT 500x500", loads=[{"N_kN": 100}, {"N_kN": 3200}])
    assert result.values["As_required_cm2"] == pytest.approx(0.15 * 3200e3 / FYD / 100)


@pytest.mark.parametrize(
    ("use", "psi0", "psi1", "psi2"), [("homes", 0.5, 0.4, 0.3), ("offices", 0.7, 0.6, 0.4), ("stores", 0.8, 0.7, 0.6)]
)
def test_the_combinations_of_a_frame(use, psi0, psi1, psi2):
    actions = frames.Actions(use, live=True, wind=True, leans=False)

    def factors(combinations):
        return {tuple(round(factor, 9) for factor in each[:3]) for each in combinations}

    variable = [(1.4, 0), (1.4, 1.4 * 0.6), (1.4 * psi0, 1.4), (0, 1.4), (0, 0)]
    assert factors(actions.one_by_one([])) == factors((g, *rest) for g in (1.4, 1) for rest in variable)
    # In these, each live load acts only where it does harm.
    assert factors(actions.ultimate()) == factors((g, *rest) for g in (1.4, 1) for rest in variable[1:3])
    assert factors(actions.frequent()) == {(1, psi1, 0), (1, psi2, 0.3)}
    assert factors(actions.lasting()) == {(1, psi2, 0)}


@pytest.mark.parametrize(("height", "lines", "theta"), [(3, 1, 1 / 200), (6.25, 2, 1 / 250), (16, 4, 1 / 300)])
def test_out_of_plumb(height, lines, theta):
    assert frames.out_of_plumb(height, lines) == pytest.approx(theta * sqrt((1 + 1 / lines) / 2))


@pytest.mark.parametrize(
    ("storeys", "gamma_z", "alpha", "amplifier"),
    [
        (4, 1.09, 0.9, 1),
        (4, 1.11, 0.1, 0.95 * 1.11),
        (4, 1.5, 0.9, 0.95 * 1.3),
        (3, 1.2, 0.495, 1),
        (3, 1.2, 0.505, 1.2),
        (1, 1.2, 0.295, 1),
        (1, 1.2, 0.305, 1.2),
    ],
)
def test_the_factor_on_horizontal_loads(storeys, gamma_z, alpha, amplifier):
    assert frames.Stability(storeys, 0, gamma_z, alpha).amplifier == pytest.approx(amplifier)


def mast(levels, loads, **member):
    """Fixed at its foot, with a node at each level above it."""
    nodes = [{"name": "N0", "x_m": 0, "y_m": 0, "support": "fixed"}]
    nodes += [{"name": f"N{n}", "x_m": 0, "y_m": y} for n, y in enumerate(levels, 1)]
    members = [{"name": f"M{n}", "start": f"N{n}", "end": f"N{n + 1}", **member} for n in range(len(levels))]
    loads = [{"kind": "permanent", **load} for load in loads]
    return structure("frame", nodes=nodes, members=members, loads=loads, column_section="RECT 400x400", fck_MPa=30)


def test_gamma_z_takes_moments_about_the_ground():
    """Unit forces at a and 2a move those points by 7/6 and 21/6 of a³/EI."""
    loads = [{"node": node, "Fy_kN": -200} for node in ("N1", "N2")]
    stability = mast([3, 6], loads, E_MPa=30_000, A_cm2=900, I_cm4=2e5).analysis.stability
    added = 1.4 * 200e3 * (7 + 21) / 6 * 3000**3 / (30_000 * 2e9)
    assert stability.gamma_z == pytest.approx(1 / (1 - added / (3000 + 6000)))
    assert about({"beam": 0.4 * 1.1, "column": 0.8 * 1.1}) == CRACKED


def test_a_member_with_properties_of_its_own():
    result = mast([3], [{"node": "N1", "Fx_kN": 5, "Fy_kN": -100}], E_MPa=200_000, A_cm2=20, I_cm4=9000)
    moved = result.analysis.named("G + Q").displacements[1, :2]
    assert moved == pytest.approx([5e3 * 3000**3 / (3 * 200e3 * 9e7), -100e3 * 3000 / (200e3 * 2000)])


def test_a_column_loaded_across_takes_its_greatest_moment_with_its_most_and_least_force():
    loads = mast([3], [{"member": "M0", "wx_kN_m": 4}]).parts[0].columns[0].column.loads
    weight = 25 * 0.4 * 0.4 * 3
    assert (min(load.N_kN for load in loads), max(load.N_kN for load in loads)) == pytest.approx((0, 1.4 * weight))
    moment = 1.4 * (4 * 3**2 / 2 + weight / 200 * 3 / 2)
    EI = (0.8 + 0.2 * 30 / 80) * 5600 * sqrt(30) * 400**4 / 12
    second_order = 1.4 * weight * 1e3 / 2 * (moment * 1e6 * 3000**2 / (4 * 0.88 * EI)) / 1e6  # mean N × drift
    assert max(load.Mx_kNm for load in loads) == pytest.approx((moment + second_order,) * 2, rel=1e-6)


@pytest.mark.parametrize(("b", "sizes", "spacing", "gamma_n"), [(150, [16], 150, 1.2), (250, [10, 20], 120, 1)])
def test_a_search_keeps_a_column_that_only_just_takes_its_shear(b, sizes, spacing, gamma_n):
    VRd = (0.6 * FCTD * b + 2 * pi * 2.5**2 / spacing * 0.9 * FYD) * (400 - 35 - sizes[0] / 2)
    keys = {
        "loads": [{"N_kN": 100, "Vy_kN": 0.99 * VRd / gamma_n / 1e3}],
        "search": {"keep": ["section", "fck"], "bar_diameters_mm": sizes},
    }
    found = optimum(read({**CONCRETE, **design(40, b // 10, 30), **keys}), rates=RATES)
    assert found.design.bars.diameter_mm == sizes[0]


def test_cages_of_different_counts_are_checked_together_as_they_are_alone():
    keys = [{**CONCRETE, **design(40, 25, 30, (n, 16)), "loads": [{"N_kN": 900, "Mx_kNm": 60}]} for n in (4, 10)]
    alone = [read(each) for each in keys]
    together = check_designs(alone[0], [each.design for each in alone], RATES, advised=False)
    assert [each.utilization for each in together] == pytest.approx([column(**each).utilization for each in keys])


def test_the_sizes_that_a_search_of_columns_starts_from():
    assert (columns.ConcreteColumn.bar_diameters, SIDES_MM) == ((10, 12.5, 16, 20, 25), (140, 1600))


def test_a_fixed_beam_sheds_moment_from_its_cracked_ends_and_deflects_by_it():
    """By integrating curvature: the end moment is the one that leaves the ends level."""
    found = rules(supports="fixed", g_kN_m=40, self_weight=False)
    x, hogging = np.linspace(0, 5000, 20_001), 40 * 5000**2 / 12
    for _ in range(2):
        free = 40 * x * (5000 - x) / 2
        EI = np.where(free > hogging, found.sagging_stiffness.item(), found.hogging_stiffness.item())
        hogging = (free / EI).sum() / (1 / EI).sum()
    sag = ((free - hogging) / EI * np.minimum(x, 5000 - x) / 2).sum() * 5000 / 20_000
    assert found.demand.lasting_sagging.item() > 40 * 5000**2 / 24
    assert found.demand.deflection.item() == pytest.approx(sag, rel=0.02)
