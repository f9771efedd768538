"""The filled-tube checks, one load at a time, for the tests to compare the vectorised rules with.

It shares no code with cfttui, on purpose, and trusts its input. Units are N, mm and MPa.
Pairs are ordered (about x, about y); bending about x works the depth h.
"""

import csv
from functools import cache
from itertools import pairwise
from math import hypot, inf, pi, sin, sqrt
from pathlib import Path
from types import SimpleNamespace

CATALOGS = Path(__file__).resolve().parents[2] / "catalogs"
DENSITY = 7850e-6  # kg per metre of length and mm² of area
STEEL_PRICE = 6.0
CONCRETE_PRICES = (312, 324, 335, 346, 359, 403, 464, 525, 586, 648, 709, 770, 832, 893, 954)  # C20 to C90
AGGREGATES = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}


def check(column: dict) -> dict:
    """Check a [[column]] table: each ratio at its worst load, the values per load, cost and verdict."""
    s = _section(column)
    m = _materials(column, s)
    ratios = _limits(s, m)
    values = []
    for load in column["loads"]:
        load_ratios, load_values = _check_load(column, s, m, load)
        values.append(load_values)
        for name, ratio in load_ratios.items():
            ratios[name] = max(ratio, ratios.get(name, 0.0))
    passes = all(
        ratio <= 1 + 1e-9 for name, ratio in ratios.items() if name not in ("aggregate_gap", "bar_diameter_max")
    )
    if "connection" in column:  # advice only
        ratios["bond"] = _bond(column, s, m)
    concrete = _interpolate(column["fck_MPa"], zip(range(20, 95, 5), CONCRETE_PRICES, strict=True))
    cost = column["length_m"] * (STEEL_PRICE * (s.mass + DENSITY * s.As) + concrete * s.Ac / 1e6)
    return {"ratios": ratios, "values": values, "cost": cost, "passes": passes}


def _ratio(demand, capacity):
    if demand == 0:
        return 0.0
    return demand / capacity if capacity > 0 else inf


def _interpolate(x, points):
    """Straight lines through the points, and zero outside them."""
    for (x0, y0), (x1, y1) in pairwise(points):
        if x0 <= x <= x1 and x0 < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return 0.0


# Geometry


@cache
def _catalog(name):
    with (CATALOGS / f"tubes-{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {(row["shape"], *(float(row[key]) for key in ("h_mm", "b_mm", "t_mm"))): row for row in rows}


def _solid(depth, width, r):
    """Area, plastic modulus and second moment of a solid rounded rectangle: a cross and four quadrants."""
    c = depth / 2 - r  # the height of the corners' centres
    middle = width - 2 * r
    area = middle * depth + 4 * r * c + pi * r**2
    modulus = middle * depth**2 / 4 + 2 * r * c**2 + pi * r**2 * c + 4 * r**3 / 3
    quadrants = pi * r**4 / 4 + 8 * r**3 * c / 3 + pi * r**2 * c**2
    return area, modulus, middle * depth**3 / 12 + 4 * r * c**3 / 3 + quadrants


def _section(column):
    shape, size = column["section"].split()
    *sides, t = map(float, size.split("x"))
    h, b = sides[0], sides[-1]
    s = SimpleNamespace(h=h, b=b, t=t, circular=shape == "CHS")
    row = _catalog(column.get("catalog", "br")).get((shape, max(h, b), min(h, b), t), {})
    if "corner_radii_mm" in column:
        row = {}
    if s.circular:
        s.r_out, s.r_in = h / 2, h / 2 - t
    else:
        listed = float(row.get("r_out_mm") or 2 * t), float(row.get("r_in_mm") or t)
        s.r_out, s.r_in = column.get("corner_radii_mm", listed)

    layouts = _place_bars(column, s)
    s.As = s.count * s.bar_area
    s.axes = []
    for depth, width, arms in zip((h, b), (b, h), layouts, strict=True):
        outline, core = _solid(depth, width, s.r_out), _solid(depth - 2 * t, width - 2 * t, s.r_in)
        area, Za, Ia = (whole - hole for whole, hole in zip(outline, core, strict=True))
        Is = min(s.bar_area * sum(e**2 for e in layout) for layout in arms)
        s.axes.append(SimpleNamespace(width=width, Za=Za, Zcore=core[1], Ia=Ia, Ic=core[2] - Is, Is=Is, layouts=arms))
    s.Ac = core[0] - s.As
    s.mass = float(row.get("mass_kg_m") or DENSITY * area)
    s.Aa = min(area, s.mass / DENSITY)
    return s


def _place_bars(column, s):
    """Record the bars on s; return, per axis, their lever arms in each orientation to be tried."""
    bars = column.get("bars")
    if not bars:
        s.count, s.bar_area = 0, 0.0
        return [[]], [[]]
    s.diameter = bars["diameter_mm"]
    s.bar_area = pi * s.diameter**2 / 4
    inset = s.t + column.get("cover_mm", 30) + s.diameter / 2
    y, x = s.h / 2 - inset, s.b / 2 - inset
    if s.circular:
        s.count = n = bars["count"]
        s.closest, s.farthest = 2 * y * sin(pi / n), 2 * pi * y / n
        turns = [[abs(y * sin(2 * pi * (i + turn) / n)) for i in range(n)] for turn in (0, 0.25, 0.5)]
        return turns, turns
    nb, nh = bars["along_b"], bars["along_h"]
    dx, dy = 2 * x / (nb - 1), 2 * y / (nh - 1)
    grid = [(i, j) for i in range(nb) for j in range(nh) if i in (0, nb - 1) or j in (0, nh - 1)]
    s.count, s.closest, s.farthest = len(grid), min(dx, dy), max(dx, dy)
    return [[abs(j * dy - y) for _, j in grid]], [[abs(i * dx - x) for i, _ in grid]]


# Materials and section resistances


def _materials(column, s):
    code, fck, fs = column["code"], column["fck_MPa"], column.get("fs_MPa", 500)
    m = SimpleNamespace(en=code.startswith("EN"), nbr16239=code.startswith("NBR16239"), Es=210e3)
    m.fy_nominal = column["fy_MPa"]
    if m.en:
        fck *= min(1, 1 - (fck - 50) / 200)
        m.fy, m.Ea, alpha, gamma = min(m.fy_nominal, 460), 210e3, 1.0, {"steel": 1.0, "concrete": 1.5}
        creep = column.get("creep_coefficient", 1.5) * column.get("permanent_fraction", 0.6)
        m.Ec = column.get("Ec_MPa", 22e3 * ((fck + 8) / 10) ** 0.3) / (1 + creep)
    else:
        m.fy, m.Ea, gamma = min(m.fy_nominal, 450), 200e3, {"steel": 1.1, "concrete": 1.4}
        alpha = 0.95 if s.circular else 0.85
        m.Ec = column.get("Ec_MPa", _nbr_modulus(fck, column.get("aggregate")))
    gamma |= {"bars": 1.15} | column.get("partial_factors", {})
    m.fck, m.gamma_a = fck, gamma["steel"]
    m.fyd, m.fc, m.fsd = m.fy / gamma["steel"], alpha * fck / gamma["concrete"], fs / gamma["bars"]
    m.Nc = m.fc * s.Ac
    m.delta = s.Aa * m.fyd / (s.Aa * m.fyd + m.Nc + s.As * m.fsd)
    m.Npl_R = s.Aa * m.fy + s.Ac * alpha * fck + s.As * fs
    m.EI = _stiffness(s, m, 0.7 if m.nbr16239 else 0.6)
    m.alpha_M = 0.8 if m.en and m.fy > 355 else 0.9
    m.curve_b = s.As > 0.03 * s.Ac
    return m


def _nbr_modulus(fck, aggregate):
    if aggregate is None and fck <= 50:
        return 4760 * sqrt(fck)
    initial = 5600 * sqrt(fck) if fck <= 50 else 21500 * (fck / 10 + 1.25) ** (1 / 3)
    return AGGREGATES[aggregate or "granite"] * min(1, 0.8 + 0.2 * fck / 80) * initial


def _stiffness(s, m, concrete_share):
    return [m.Ea * a.Ia + m.Es * a.Is + concrete_share * m.Ec * a.Ic for a in s.axes]


def _bending(s, m, axis, fyd):
    """Mpl, Mmax and hn about one axis; each moment is that of its own weakest bar orientation."""
    k = 2 * axis.width * m.fc + 4 * s.t * (2 * fyd - m.fc)
    bar = (2 * m.fsd - m.fc) * s.bar_area
    found = []
    for arms in axis.layouts:
        Zs = s.bar_area * sum(arms)
        Mmax = fyd * axis.Za + m.fc * (axis.Zcore - Zs) / 2 + m.fsd * Zs
        # The maximum lies on a bar, or where the slope vanishes with some number of bars inside hn.
        trials = arms + [max(0.0, (m.Nc - inside * bar) / k) for inside in range(len(arms) + 1)]
        loss, hn = max((m.Nc * y - k * y**2 / 2 - bar * sum(max(0, y - e) for e in arms), y) for y in trials)
        found.append((Mmax - loss / 2, Mmax, hn))
    Mpl, _, hn = min(found)
    return SimpleNamespace(Mpl=Mpl, Mmax=min(Mmax for _, Mmax, _ in found), hn=hn)


def _polygon(N, Npl, Nc, Mc, Md):
    return 0.0 if Npl <= N else _interpolate(N, [(0, Mc), (Nc / 2, Md), (Nc, Mc), (Npl, 0)])


def _limits(s, m):
    fy, side = m.fy_nominal, max(s.h, s.b)
    if s.circular:
        wall = 90 * 235 / fy if m.en else 0.15 * m.Ea / fy
    else:
        wall = 52 * sqrt(235 / fy) if m.en else 2.26 * sqrt(m.Ea / fy)
    ratios = {"wall": side / s.t / wall, "delta_min": 0.2 / m.delta, "delta_max": m.delta / 0.9}
    if not s.circular:
        ratios["aspect"] = side / min(s.h, s.b) / 5
    if s.count:
        widest = 400 if m.en or s.circular else min(400, 2 * (min(s.h, s.b) - 2 * s.t))
        ratios["bar_count"] = (6 if s.circular and not m.en else 4) / s.count
        ratios["bar_diameter"] = 10 / s.diameter
        ratios["bar_area_max"] = s.As / ((0.06 if m.en else 0.04) * s.Ac)
        ratios["bar_gap"] = _ratio(max(20, s.diameter), s.closest - s.diameter)
        ratios["bar_spacing"] = s.farthest / widest
        practice = {"aggregate_gap": _ratio(25 if m.en else 1.2 * 19, s.closest - s.diameter)}
        practice |= {} if m.en else {"bar_diameter_max": 8 * s.diameter / min(s.h, s.b)}
        ratios |= {name: ratio for name, ratio in practice.items() if ratio > 1 + 1e-9}
    return ratios


def _shear(column, s, m, Vx, Vy):
    if s.circular and m.en:
        return hypot(Vx, Vy) / (2 * s.Aa / pi * m.fyd / sqrt(3))
    if s.circular:
        wall, span = s.h / s.t, 1e3 * column["length_m"] / s.h
        tau = min(0.6 * m.fy, max(1.6 * m.Ea / (sqrt(span) * wall**1.25), 0.78 * m.Ea / wall**1.5))
        return hypot(Vx, Vy) / (0.5 * s.Aa * tau / m.gamma_a)
    directions = (abs(Vy), s.h), (abs(Vx), s.b)
    if m.en:
        return max(V / (s.Aa * side / (s.h + s.b) * m.fyd / sqrt(3)) for V, side in directions)
    return max(_ratio(V, 0.6 * 2 * s.t * (side - 2 * max(s.r_out, s.t)) * m.fyd) for V, side in directions)


def _bond(column, s, m):
    connection, axis = column["connection"], s.axes[0]
    bending = _bending(s, m, axis, m.fyd)
    shares = m.delta, m.fyd * (axis.Za - 2 * s.t * bending.hn**2) / bending.Mpl  # the tube's, of V and of M
    if connection.get("on", "steel") == "steel":
        shares = 1 - shares[0], 1 - shares[1]
    V = 1e3 * abs(connection.get("V_kN", 0)) * shares[0]
    M = 1e6 * abs(connection.get("M_kNm", 0)) * shares[1]
    perimeter = 2 * (s.h + s.b - 4 * s.t) - (8 - 2 * pi) * s.r_in
    length = min(2 * min(s.h, s.b), 1e3 * column["length_m"] / 3)
    return (V + M / (s.h - s.t)) / (perimeter * length) / (0.55 if s.circular else 0.40)


# The member under one load


def _member_axis(column, load, name):
    """The greater end moment, the ratio r of the two, and the lengths for buckling and for bows."""
    L, K = 1e3 * column.get(f"L{name}_m", column["length_m"]), column.get(f"k{name}", 1)
    ends = load.get(f"M{name}_kNm", 0)
    small, large = sorted(ends, key=abs) if isinstance(ends, list | tuple) else (ends, ends)
    sways = K > 1 or 1e3 * column["length_m"] < L
    r = whole_r = small / large if large and not sways else 1.0
    if 0 < L < 1e3 * column["length_m"] and large and K <= 1:  # the segment at the greater moment
        r = (large + (small - large) * L / (1e3 * column["length_m"])) / large
    return SimpleNamespace(M=1e6 * abs(large), r=r, whole_r=whole_r, sways=sways, KL=K * L, L2=max(1, K) * L)


def _euler(EI, length):
    return pi**2 * EI / length**2 if length else inf


def _slenderness(m, lengths):
    return sqrt(m.Npl_R / min(map(_euler, m.EI, lengths)))


def _chi(m, lam):
    if m.en:
        phi = 0.5 * (1 + (0.34 if m.curve_b else 0.21) * (lam - 0.2) + lam**2)
        return min(1, 1 / (phi + sqrt(phi**2 - lam**2)))
    if m.nbr16239:
        return (1 + lam**4.48) ** (-1 / 2.24)
    return 0.658 ** (lam**2) if lam <= 1.5 else 0.877 / lam**2


def _confined(column, s, m, fyd, N, axes):
    """The squash load with confinement, or zero where that does not apply."""
    if not (m.en and s.circular and N > 0):
        return 0.0
    lam = _slenderness(m, [a.KL or 1e3 * column["length_m"] for a in axes])
    e = 10 * hypot(axes[0].M, axes[1].M) / N / s.h
    if lam > 0.5 or e >= 1:
        return 0.0
    eta_a0 = min(1, 0.25 * (3 + 2 * lam))
    eta_a, eta_c = eta_a0 + (1 - eta_a0) * e, max(0, 4.9 - 18.5 * lam + 17 * lam**2) * (1 - e)
    return eta_a * s.Aa * fyd + m.Nc * (1 + eta_c * s.t / s.h * m.fy / m.fck) + s.As * m.fsd


def _forces(column, load):
    """N, Vx and Vy. By statics, a shear is at least the difference of the end moments over the length."""
    shears = []
    for V, M in (("Vx_kN", "My_kNm"), ("Vy_kN", "Mx_kNm")):
        bottom, top = ends if isinstance(ends := load.get(M, 0), list | tuple) else (ends, ends)
        shears.append(1e3 * max(abs(load.get(V, 0)), abs(top - bottom) / column["length_m"]))
    return 1e3 * load.get("N_kN", 0), *shears


def _check_load(column, s, m, load):
    N, Vx, Vy = _forces(column, load)
    ratios, fyd = {}, m.fyd
    if Vx or Vy:
        ratios["shear"] = shear = _shear(column, s, m, Vx, Vy)
        if m.en and shear > 0.5:
            fyd *= 1 - (2 * min(1, shear) - 1) ** 2
    if s.count:
        of_area, of_load = (0.003, 0.10) if m.en else (0.004, 0.15)
        ratios["bar_area_min"] = max(of_area * s.Ac, of_load * N / m.fsd) / s.As

    axes = [_member_axis(column, load, name) for name in "xy"]
    for a, geometry in zip(axes, s.axes, strict=True):
        bending = _bending(s, m, geometry, fyd)
        a.Mpl, a.Mmax = bending.Mpl, bending.Mmax
    Nt = s.Aa * fyd + s.As * m.fsd
    Npl = max(Nt + m.Nc, _confined(column, s, m, fyd, N, axes) if fyd == m.fyd else 0)
    lam = _slenderness(m, [a.KL for a in axes])
    chi = _chi(m, lam)

    if N < 0:
        ratios["tension"] = _ratio(-N, Nt) + sum(_ratio(a.M, a.Mpl) for a in axes) / m.alpha_M
    else:
        ratios |= {"axial": N / (chi * Npl), "slenderness": lam / 2}
        if any(a.M for a in axes):
            first_order = column.get("moments", "first-order") == "first-order"
            if m.en:
                ratios["interaction"] = _en_interaction(column, s, m, N, Npl, axes, first_order)
            else:
                ratios |= _nbr_interaction(column, m, N, Npl, chi, axes, first_order)
    values = {"N_Rd_kN": chi * Npl / 1e3, "delta": m.delta, "slenderness": lam}
    return ratios, values | {"Mx_pl_Rd_kNm": axes[0].Mpl / 1e6, "My_pl_Rd_kNm": axes[1].Mpl / 1e6}


def _nbr_interaction(column, m, N, Npl, chi, axes, first_order):
    moments, bows = [], []
    for a, EI in zip(axes, m.EI, strict=True):
        reserve = 1 - N / _euler(EI, a.L2)
        moments.append(max(a.M, _ratio((0.6 + 0.4 * a.r) * a.M, reserve)) if first_order else a.M)
        major = min(m.EI) * (1 + 1e-9) < EI
        bows.append(_ratio(N * a.L2 / (200 if major else 150), reserve))
    NRd = chi * Npl
    bending = sum(_ratio(M, a.Mpl) for M, a in zip(moments, axes, strict=True))
    if m.nbr16239:
        return {"interaction": max(0, (N - chi * m.Nc) / (NRd - chi * m.Nc)) + bending / 0.9}

    ratios, model = {}, column.get("interaction_model", "both")
    if model != "II":
        ratios["model_I"] = N / NRd + 8 / 9 * bending if N / NRd >= 0.2 else N / (2 * NRd) + bending
    if model != "I":
        Mx, My = moments
        Rx, Ry = (_polygon(N, Npl, m.Nc, 0.9 * a.Mpl, max(0.8 * a.Mmax, 0.9 * a.Mpl)) for a in axes)
        ratios["model_II"] = max(_ratio(Mx + bows[0], Rx) + _ratio(My, Ry), _ratio(Mx, Rx) + _ratio(My + bows[1], Ry))
    return ratios


def _en_interaction(column, s, m, N, Npl, axes, first_order):
    terms = []
    for a, EI in zip(axes, _stiffness(s, m, 0.5), strict=True):
        Ncr = _euler(0.9 * EI, a.L2)
        if Ncr <= N:
            return inf
        k = ki = 1.0
        if Ncr < 10 * N:
            ki = 1 / (1 - N / Ncr)
            k = max(1, max(0.44, 0.66 + 0.44 * a.r) * ki) if first_order else 1.0
        MRd = _polygon(N, Npl, m.Nc, a.Mpl, a.Mmax)
        if not column.get("eccentric_load", False):
            MRd = min(MRd, a.Mpl)
        terms.append((_ratio(k * a.M, MRd), _ratio(ki * N * a.L2 / (200 if m.curve_b else 300), MRd)))
    (ux, vx), (uy, vy) = terms
    return max((ux + vx) / m.alpha_M, (uy + vy) / m.alpha_M, ux + vx + uy, ux + uy + vy)
