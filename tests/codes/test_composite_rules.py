"""Limits, shear, bond, scope and load factors of composite columns, each against a calculation by hand."""

from math import pi, sqrt

import pytest

from cfttui.codes.nbr8800.annex_p import FilledColumn
from cfttui.sections.filled import FAMILY
from tests.support import EN, NBR, about, check, column, ratios

OLD, A22, A16, A05, A99 = "NBR14323:1999", "AISC360-22", "AISC360-16", "AISC360-05", "AISC-LRFD:1999"
ROUND = {"section": "CHS 300x8"}
BOX = {"section": "RHS 300x200x8", "corner_radii_mm": [16, 8]}
CAGE = {"bars": {"along_b": 2, "along_h": 2, "diameter_mm": 16}, "cover_mm": 30}
ENCASED = {"type": "encased", "section": "I 220x200x8x12", "outline_mm": [340, 300], **CAGE}
PARTIAL = {"type": "partially-encased", "section": "I 300x260x8x12", **CAGE}
ROUND_STEEL, ROUND_CORE = pi * 292 * 8, pi * 142**2
BOX_CORE = 284 * 184 - (4 - pi) * 8**2
BOX_STEEL = 300 * 200 - (4 - pi) * 16**2 - BOX_CORE
I_STEEL, BARS, GROSS = 2 * 200 * 12 + 196 * 8, 4 * pi * 8**2, 340 * 300
CASING = GROSS - I_STEEL - BARS
S = sqrt(200e3 / 350)


def found(expected, **keys):
    every = ratios(check(**keys))
    return {key: every[key] for key in expected}


@pytest.mark.parametrize(
    ("code", "keys", "expected"),
    [
        (OLD, ROUND, {"wall": 300 / 8 / (0.11 * 205e3 / 350)}),
        (OLD, BOX | {"corner_radii_mm": [12, 4]}, {"wall": (300 - 2 * 12) / 8 / (1.76 * sqrt(205e3 / 350))}),
        (OLD, BOX | CAGE, {"bar_count": 1, "bar_area_max": BARS / (0.04 * (BOX_CORE - BARS))}),
        (OLD, PARTIAL, {"wall": 260 / 12 / (1.47 * sqrt(205e3 / 350))}),
        (OLD, ENCASED, {"cover": 40 / 50, "cover_max": 60 / (0.3 * 220), "bar_count": 1}),
        (OLD, ENCASED | {"outline_mm": [310, 350]}, {"cover": 40 / 45, "cover_max": 75 / (0.4 * 200)}),
        (OLD, ENCASED, {"bar_area_min": 0.003 * CASING / BARS, "bar_area_max": BARS / (0.04 * CASING)}),
        (NBR, PARTIAL, {"wall": 260 / 12 / (1.49 * S)}),
        (NBR, ENCASED, {"cover": 40 / 50, "bar_count": 1, "bar_spacing": (340 - 2 * 38) / 400}),
        (NBR, ENCASED, {"bar_area_min": 0.003 * CASING / BARS, "bar_area_max": BARS / (0.04 * CASING)}),
        (NBR, ENCASED | {"section": "I 300x300x8x12", "outline_mm": [420, 440]}, {"cover": 300 / 6 / 60}),
        (EN, PARTIAL, {"wall": 260 / 12 / (44 * sqrt(235 / 350))}),
        (EN, ENCASED, {"bar_count": 1, "bar_area_min": 0.003 * CASING / BARS, "bar_area_max": BARS / (0.06 * CASING)}),
        (A22, ROUND, {"wall": 300 / 8 / (0.31 * S**2), "steel_min": 0.01 * pi * 150**2 / ROUND_STEEL}),
        (A05, ROUND, {"wall": 300 / 8 / (0.15 * S**2), "fck_min": 3 * 6.89476 / 30}),
        (A99, ROUND, {"wall": 300 / 8 / (sqrt(8) * S), "steel_min": 0.04 * pi * 150**2 / ROUND_STEEL}),
        (A22, BOX, {"wall": (300 - 3 * 8) / 8 / (5.00 * S)}),
        (A05, BOX, {"wall": (300 - 3 * 8) / 8 / (2.26 * S)}),
        (NBR, PARTIAL | {"section": "I 400x180x8x12"}, {"bar_spacing": (400 - 2 * (12 + 38)) / (2 * 180)}),
        (A99, BOX, {"wall": 300 / 8 / (sqrt(3) * S)}),
        (A22, BOX | CAGE, {"bar_gap": 38 / (184 - 2 * 38 - 16)}),
        (A22, BOX | CAGE | {"bars": CAGE["bars"] | {"diameter_mm": 32}}, {"bar_gap": 1.5 * 32 / (184 - 2 * 46 - 32)}),
        (A22, ENCASED, {"cover": 38 / 50, "bar_count": 1, "bar_gap": 38 / (300 - 2 * 38 - 16)}),
        (A22, ENCASED, {"bar_area_min": 0.004 * GROSS / BARS, "bar_area_max": BARS / (0.08 * GROSS)}),
        (A99, ENCASED, {"bar_area_min": 0.178 * (340 - 2 * 38) * 4 / BARS}),
    ],
)
def test_limits(code, keys, expected):
    assert found(expected, code=code, **keys) == about(expected, rel=1e-5)


@pytest.mark.parametrize("diameter", [16, 32])
def test_aisc_keeps_bars_clear_of_the_steel_and_of_each_other(diameter):
    keys = ENCASED | {"outline_mm": [500, 400], "bars": {"along_b": 3, "along_h": 2, "diameter_mm": diameter}}
    least = max(38, 1.5 * diameter)
    expected = {"bar_clearance": least / (140 - 30 - diameter), "bar_gap": least / ((340 - diameter) / 2 - diameter)}
    assert found(expected, code=A16, **keys) == about(expected)


def round_wall(slenderness, length_over_D):
    return max(1.60 * 200e3 / (sqrt(length_over_D) * slenderness**1.25), 0.78 * 200e3 / slenderness**1.5)


def box_webs(depth, t):
    return 0.6 * 2 * (depth - 3 * t) * t * 350


THIN = {"section": "CHS 600x3"}


@pytest.mark.parametrize(
    ("code", "keys", "along_y", "along_x"),
    [
        (NBR, ENCASED, 0.6 * 220 * 8 * 350 / 1.1, 0.6 * 2 * 200 * 12 * 350 / 1.1),
        (OLD, ENCASED, 0.6 * 220 * 8 * 350 * 0.9, 0.6 * 2 * 200 * 12 * 350 * 0.9),
        (EN, ENCASED, 196 * 8 * 350 / sqrt(3), 2 * 200 * 12 * 350 / sqrt(3)),
        (A22, ENCASED, 0.9 * 0.6 * 220 * 8 * 350, 0.9 * 0.6 * 2 * 200 * 12 * 350),
        (A22, ENCASED | {"section": "I 220x200x3x12"}, 0.9 * 0.6 * 660 * 350 * 1.1 * sqrt(5) * S / (196 / 3), None),
        (A22, BOX, *(0.9 * (box_webs(side, 8) + 0.158 * BOX_CORE * sqrt(30)) for side in (300, 200))),
        (A16, BOX, 0.9 * box_webs(300, 8), 0.9 * box_webs(200, 8)),
        (A16, {"section": "RHS 400x200x6"}, 0.9 * box_webs(400, 6) * 1.1 * sqrt(5) * S / (382 / 6), None),
        (A16, {"section": "RHS 400x200x4"}, 0.9 * box_webs(400, 4) * 1.51 * 5 * S**2 / (388 / 4) ** 2, None),
        (A22, ROUND, 0.9 * (0.6 * 2 * ROUND_STEEL / pi * 350 + 0.158 * ROUND_CORE * sqrt(30)), None),
        (A16, ROUND, 0.9 * 0.5 * ROUND_STEEL * 0.6 * 350, None),
        (NBR, THIN, 0.5 * pi * 597 * 3 * round_wall(200, 4000 / 600) / 1.1, None),
        (NBR, THIN | {"length_m": 48}, 0.5 * pi * 597 * 3 * round_wall(200, 80) / 1.1, None),
    ],
)
def test_shear(code, keys, along_y, along_x):
    for key, VRd in (("Vy_kN", along_y), ("Vx_kN", along_x)):
        if VRd:
            used = ratios(check(code=code, loads=[{"N_kN": 100, key: 50}], **keys))["shear"]
            assert used == pytest.approx(50e3 / VRd)


I_PERIMETER, BOX_PERIMETER = 2 * 220 + 4 * 200 - 2 * 8, 2 * (284 + 184) - (8 - 2 * pi) * 8
PARTIAL_STEEL = 2 * 260 * 12 + 276 * 8
PARTIAL_CORE = 300 * 260 - PARTIAL_STEEL - BARS


@pytest.mark.parametrize(
    ("code", "keys", "forces", "strength"),
    [
        (NBR, ROUND, (ROUND_STEEL / 1.1, 0.95 * ROUND_CORE / 1.4, 0), 0.55 * pi * 284 * 600),
        (NBR, ROUND | {"length_m": 1.5}, (ROUND_STEEL / 1.1, 0.95 * ROUND_CORE / 1.4, 0), 0.55 * pi * 284 * 500),
        (EN, BOX, (BOX_STEEL, BOX_CORE / 1.5, 0), 0.4 * BOX_PERIMETER * 400),
        (EN, ENCASED, (I_STEEL, 0.85 * CASING / 1.5, BARS / 1.15), 0.3 * I_PERIMETER * 600),
        (EN, PARTIAL, (PARTIAL_STEEL, 0.85 * PARTIAL_CORE / 1.5, BARS / 1.15), 0.2 * 2 * 252 * 520),
        (OLD, ROUND, (0.9 * ROUND_STEEL, 0.7 * ROUND_CORE, 0), 0.4 * pi * 284 * 600),
        (OLD, ENCASED, (0.9 * I_STEEL, 0.85 * 0.7 * CASING, 0.85 * BARS), 0.6 * I_PERIMETER * 600),
        (OLD, PARTIAL, (0.9 * PARTIAL_STEEL, 0.85 * 0.7 * PARTIAL_CORE, 0.85 * BARS), 0.2 * 2 * 252 * 520),
        (A22, ROUND, (ROUND_STEEL, 0.95 * ROUND_CORE, 0), 0.5 * 5300 * 8 / 300**2 * pi * 284 * 600),
        (A22, BOX, (BOX_STEEL, 0.85 * BOX_CORE, 0), 0.5 * 2100 * 8 / 300**2 * BOX_PERIMETER * 400),
        (A22, {"section": "CHS 150x8"}, (pi * 142 * 8, 0.95 * pi * 67**2, 0), 0.5 * 1.4 * pi * 134 * 300),
        (
            A22,
            {"section": "SHS 120x8", "corner_radii_mm": [16, 8]},
            (120**2 - 104**2 - (4 - pi) * 192, 0.85 * (104**2 - (4 - pi) * 64), 0),
            0.5 * 0.7 * (4 * 104 - (8 - 2 * pi) * 8) * 240,
        ),
    ],
)
def test_bond(code, keys, forces, strength):
    """`forces` are the factored areas of the steel, the concrete and the bars; `strength` is τ·u·Lv."""
    delta = 350 * forces[0] / (350 * forces[0] + 30 * forces[1] + 500 * forces[2])
    for on, share in (("steel", 1 - delta), ("concrete", delta)):
        used = ratios(check(code=code, connection={"V_kN": 100, "on": on}, **keys))["bond"]
        assert used == pytest.approx(100e3 * share / strength)


@pytest.mark.parametrize(("share", "warned"), [(0.29, True), (0.31, False)])
def test_a_lightly_loaded_column_may_need_connectors_all_along(share, warned):
    Npl = ROUND_STEEL * 350 / 1.1 + 0.95 * ROUND_CORE * 30 / 1.4
    result = check(**ROUND, connection={"V_kN": 10}, loads=[{"N_kN": share * Npl / 1e3}])
    assert any("away from the beam" in warning for warning in result.warnings) == warned


@pytest.mark.parametrize(
    ("code", "fck", "fy", "fs"), [(A22, 69, 525, 550), (A16, 69, 525, 550), (A05, 70, 525, 525), (A99, 55, 415, 415)]
)
def test_aisc_counts_no_more_than_its_strongest_materials(code, fck, fy, fs):
    of_bars, of_concrete = (0.7, 0.6) if code == A99 else (1, 0.85)
    result = check(code=code, **ENCASED, fck_MPa=90, fy_MPa=650, fs_MPa=600)
    expected = I_STEEL * fy + of_bars * BARS * fs + of_concrete * CASING * fck
    assert result.values["Pno_kN"] == pytest.approx(expected / 1e3)


@pytest.mark.parametrize(
    ("code", "NtRd"),
    [
        (A22, 0.9 * (I_STEEL * 350 + BARS * 413.6854)),
        (OLD, 0.9 * I_STEEL * 350 + 0.85 * BARS * 500),
        (NBR, I_STEEL * 350 / 1.1 + BARS * 500 / 1.15),
    ],
)
def test_tension(code, NtRd):
    assert ratios(check(code=code, **ENCASED, loads=[{"N_kN": -500}]))["tension"] == pytest.approx(500e3 / NtRd)


@pytest.mark.parametrize(
    ("keys", "dead", "live", "wind", "live_psi", "wind_psi"),
    [
        ({"code": NBR}, 1.4, 1.5, 1.4, 0.7, 0.6),
        ({"code": EN}, 1.35, 1.5, 1.5, 0.7, 0.6),
        ({"code": A22}, 1.2, 1.6, 1.0, 1 / 1.6, 0.5),
        ({"code": A05}, 1.2, 1.6, 1.6, 1 / 1.6, 0.5),
        ({"code": "NBR6118:2014", "type": "concrete", "section": "RECT 300x300", "fy_MPa": None}, *[1.4] * 3, 0.7, 0.6),
    ],
)
def test_load_factors(keys, dead, live, wind, live_psi, wind_psi):
    actions = [
        {"name": "G", "kind": "permanent", "N_kN": 1},
        {"name": "Q", "kind": "live", "Vx_kN": 1},
        {"name": "W", "kind": "wind", "Vy_kN": 1},
    ]
    loads = [(load.N_kN, load.Vx_kN, load.Vy_kN) for load in column(loads=None, actions=actions, **keys).loads]
    assert pytest.approx((dead, live, wind * wind_psi)) in loads
    assert pytest.approx((dead, live * live_psi, wind)) in loads


def test_the_2005_stiffness_counts_no_more_than_three_tenths_of_a_casing():
    keys = ENCASED | {"section": "I 220x200x12x24", "Ec_MPa": 25_000, "fs_MPa": 500}
    area, Ia, Is = 2 * 200 * 24 + 172 * 12, (2 * 24 * 200**3 + 172 * 12**3) / 12, BARS * (150 - 38) ** 2
    EI = 200e3 * (Ia + 0.5 * Is) + 0.3 * 25e3 * (340 * 300**3 / 12 - Ia - Is)
    Po = area * 350 + BARS * 500 + 0.85 * 30 * (GROSS - area - BARS)
    expected = 0.75 * Po * 0.658 ** (Po / (pi**2 * EI / 4000**2))
    assert check(code=A05, **keys).values["N_Rd_kN"] == pytest.approx(expected / 1e3)


@pytest.mark.parametrize("slenderness", [0.21, 0.9])
def test_curve_a_of_nbr_14323(slenderness):
    """A square tube, so nothing is confined."""
    steel, core, squared = 300**2 - 280**2, 280**2, slenderness**2
    EI = (205e3 * (300**4 - 280**4) + 0.8 / 1.35 * 25e3 * 280**4) / 12
    length = slenderness * pi * sqrt(EI / (350 * steel + 30 * core))
    beta = (1 + 0.158 * sqrt(squared - 0.04) + squared) / (2 * squared)
    expected = (beta - sqrt(beta**2 - 1 / squared)) * (0.9 * 350 * steel + 0.7 * 30 * core)
    result = check(code=OLD, section="SHS 300x10", corner_radii_mm=[0, 0], length_m=length / 1e3, Ec_MPa=25_000)
    assert result.values["N_Rd_kN"] == pytest.approx(expected / 1e3)


@pytest.mark.parametrize(("offset", "shear"), [(0.095, 0), (0.105, 0), (0, 0.48), (0, 0.52)])
def test_where_eccentricity_and_shear_end_confinement(offset, shear):
    """A stub, so χ = 1. `offset` is e/D and `shear` is V/Vpl."""
    core = pi * 284**4 / 64
    EI = 210e3 * (pi * 300**4 / 64 - core) + 0.6 * 25e3 * core
    slenderness = sqrt((350 * ROUND_STEEL + 30 * ROUND_CORE) / (pi**2 * EI / 1000**2))
    steel, concrete = 350 * ROUND_STEEL * (1 - max(0, 2 * shear - 1) ** 2), 30 / 1.5 * ROUND_CORE
    if offset < 0.1 and shear < 0.5:
        eta_a, eta_c = 0.25 * (3 + 2 * slenderness), 4.9 - 18.5 * slenderness + 17 * slenderness**2
        steel *= eta_a + (1 - eta_a) * 10 * offset
        concrete *= 1 + eta_c * (1 - 10 * offset) * 8 / 300 * 350 / 30
    load = {"N_kN": 1000, "Mx_kNm": 300 * offset, "Vy_kN": shear * 2 * ROUND_STEEL / pi * 0.350 / sqrt(3)}
    result = check(code=EN, **ROUND, length_m=1, Ec_MPa=25_000, creep_coefficient=0, loads=[load])
    assert ratios(result)["axial"] == pytest.approx(1e6 / (steel + concrete))


def test_the_weaker_axis_sets_the_slenderness_of_a_casing():
    Ia, Is = (2 * 12 * 200**3 + 196 * 8**3) / 12, BARS * (150 - 38) ** 2
    EI = 210e3 * (Ia + Is) + 0.6 * 25e3 * (340 * 300**3 / 12 - Ia - Is)
    slenderness = sqrt((350 * I_STEEL + 0.85 * 30 * CASING + 500 * BARS) / (pi**2 * EI / 4000**2))
    result = check(code=EN, **ENCASED, Ec_MPa=25_000, creep_coefficient=0)
    assert ratios(result)["slenderness"] == pytest.approx(slenderness / 2)


def test_a_stretched_tube_of_1999_bends_on_its_steel_alone():
    result = check(code=A99, **ROUND, loads=[{"N_kN": -500, "Mx_kNm": 50}])
    expected = 500e3 / (0.9 * 350 * ROUND_STEEL) + 50e6 / (0.85 * 350 * (300**3 - 284**3) / 6)
    assert ratios(result)["tension"] == pytest.approx(expected)


@pytest.mark.parametrize("fck", [21, 30, 60])
def test_the_balance_point_of_a_thin_round_tube(fck):
    """The load is given as shares of the resistances, p = 0.6 and m = 0.3."""
    keys = {"code": A22, "section": "CHS 400x6", "fck_MPa": fck, "moments": "second-order", "interaction_model": "ACB"}
    resisted, csr = check(**keys).values, 394 * 6 * 350 / (194**2 * fck)
    cp, cm = 0.27 * csr**-0.4, max(1.10 * csr**-0.08, 1) if csr >= 0.5 else min(0.95 * csr**-0.32, 1.67)
    result = check(**keys, loads=[{"N_kN": 0.6 * resisted["N_Rd_kN"], "Mx_kNm": 0.3 * resisted["Mx_Rd_kNm"]}])
    assert ratios(result)["interaction"] == pytest.approx(0.6 + 0.3 * (1 - cp) / cm)


def test_the_polygon_peaks_at_half_the_concretes_load():
    tube, fc = column(**ROUND), 0.95 * 30 / 1.4
    section = FAMILY.sections([tube.design], tube.products, tube.detailing)
    name, N, M = FilledColumn.resist(section, tube.materials).polygon("x")[2]
    Mmax = 350 / 1.1 * (300**3 - 284**3) / 6 + 0.5 * fc * 284**3 / 6
    assert (name, N.item(), M.item()) == ("D", pytest.approx(fc * ROUND_CORE / 2), pytest.approx(Mmax))
