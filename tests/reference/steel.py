"""The bare steel checks of NBR 8800:2008 and 2024, for the tests to compare the vectorised rules with.

It shares no code with cfttui, on purpose, and trusts its input. Units are N, mm and MPa.
Pairs are ordered (about x, about y). A plate too slender for the rules gives a resistance of zero.
"""

import csv
from functools import cache
from math import hypot, pi, sqrt
from types import SimpleNamespace

from tests.reference.filled_tube import CATALOGS, _euler, _forces, _member_axis, _ratio, _solid

E, G, GAMMA = 200e3, 77e3, 1.10


def check(column: dict) -> dict:
    """Check a [[column]] table that has one load: the design resistances, and the ratios that apply."""
    (load,) = column["loads"]
    s = _section(column["section"])
    m = SimpleNamespace(fy=column["fy_MPa"], root=sqrt(E / column["fy_MPa"]), old=column["code"] == "NBR8800:2008")
    N, Vx, Vy = _forces(column, load)
    axes = [_member_axis(column, load, name) for name in "xy"]

    NRd = _compression(s, m, _critical_load(column, s, axes)) / GAMMA
    MRd = [_bending(s, m, i, *_unbraced(column, axes[i].whole_r)) / GAMMA for i in (0, 1)]
    moments = [a.M for a in axes]
    if N > 0 and column.get("moments", "first-order") == "first-order":
        moments = [_amplified(N, a, inertia) for a, inertia in zip(axes, s.I, strict=True)]
    bending = sum(map(_ratio, moments, MRd))

    if N < 0:
        n = -N / (s.A * m.fy / GAMMA)
        ratios = {"tension": max(n, _bilinear(n, bending))}
    else:
        ratios = {"axial": _ratio(N, NRd)}
        if bending:
            ratios["interaction"] = _bilinear(ratios["axial"], bending)
    if Vx or Vy:
        ratios["shear"] = _shear(column, s, m, abs(Vx), abs(Vy))
    return {"N_Rd_kN": NRd / 1e3, "Mx_Rd_kNm": MRd[0] / 1e6, "My_Rd_kNm": MRd[1] / 1e6, "ratios": ratios}


def _amplified(N, axis, inertia):
    return max(axis.M, _ratio((0.6 + 0.4 * axis.r) * axis.M, 1 - N / _euler(E * inertia, axis.L2)))


def _bilinear(n, bending):
    return n + 8 / 9 * bending if n >= 0.2 else n / 2 + bending


# Geometry


def _section(name):
    if name in _catalog():
        return _rolled(_catalog()[name])
    shape, size = name.split()
    sizes = [float(number) for number in size.split("x")]
    return _welded(*sizes) if shape == "I" else _tube(shape == "CHS", sizes[0], sizes[-2], sizes[-1])


@cache
def _catalog():
    with (CATALOGS / "shapes-br.csv").open(encoding="utf-8", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


def _rolled(row):
    d, bf, tw, tf, r = (float(row[f"{key}_mm"]) for key in ("d", "bf", "tw", "tf", "r"))
    s = SimpleNamespace(shape="I", welded=False, d=d, bf=bf, tw=tw, tf=tf, web=d - 2 * tf - 2 * r)
    s.A, s.J, s.Cw = 1e2 * float(row["A_cm2"]), 1e4 * float(row["J_cm4"]), 1e6 * float(row["Cw_cm6"])
    s.I, s.W, s.Z = (
        [10**power * float(row[f"{key}{axis}_cm{power}"]) for axis in "xy"]
        for key, power in (("I", 4), ("W", 3), ("Z", 3))
    )
    return s


def _welded(d, bf, tw, tf):
    h = d - 2 * tf
    s = SimpleNamespace(shape="I", welded=True, d=d, bf=bf, tw=tw, tf=tf, web=h, A=2 * bf * tf + h * tw)
    s.I = (bf * d**3 - (bf - tw) * h**3) / 12, (2 * tf * bf**3 + h * tw**3) / 12
    s.W = 2 * s.I[0] / d, 2 * s.I[1] / bf
    s.Z = bf * tf * (d - tf) + tw * h**2 / 4, tf * bf**2 / 2 + h * tw**2 / 4
    s.J, s.Cw = (2 * bf * tf**3 + (d - tf) * tw**3) / 3, s.I[1] * (d - tf) ** 2 / 4
    s.kc = min(0.76, max(0.35, 4 / sqrt(h / tw)))
    return s


def _tube(circular, h, b, t):
    s = SimpleNamespace(shape="round" if circular else "box", sides=(h, b), flats=(h - 3 * t, b - 3 * t), t=t)
    radius = h / 2 if circular else 2 * t
    s.I, s.W, s.Z = [], [], []
    for depth, width in ((h, b), (b, h)):
        outline, hole = _solid(depth, width, radius), _solid(depth - 2 * t, width - 2 * t, radius - t)
        s.A, Z, inertia = (whole - part for whole, part in zip(outline, hole, strict=True))
        s.I.append(inertia)
        s.W.append(2 * inertia / depth)
        s.Z.append(Z)
    enclosed = _solid(h - t, b - t, radius - t / 2)[0]
    perimeter = 2 * (h + b - 2 * t) - (8 - 2 * pi) * (radius - t / 2)
    s.J = 4 * enclosed**2 * t / perimeter
    return s


# Compression


def _critical_load(column, s, axes):
    loads = [_euler(E * inertia, a.KL) for inertia, a in zip(s.I, axes, strict=True)]
    if s.shape == "I":
        KLz = 1e3 * column.get("kz", 1) * column.get("Lz_m", column["length_m"])
        loads.append((_euler(E * s.Cw, KLz) + G * s.J) / (sum(s.I) / s.A))
    return min(loads)


def _chi(squash, Ne):
    square = squash / Ne  # of the reduced slenderness
    return 0.658**square if square <= 1.5**2 else 0.877 / square


def _compression(s, m, Ne):
    squash = s.A * m.fy
    chi = _chi(squash, Ne)
    Q = _local_factor(s, m, chi)
    return (_chi(Q * squash, Ne) if m.old else chi) * Q * squash


def _local_factor(s, m, chi):
    """Q of the 2008 edition, or Aef/Ag of the 2024 one."""
    if s.shape == "round":
        wall = s.sides[0] / s.t / m.root**2
        return 1.0 if wall <= 0.11 else min(1.0, 0.038 / wall + 2 / 3) if wall <= 0.45 else 0.0
    if s.shape == "box":
        return 1 - sum(2 * _lost_wall(m, flat, s.t, chi) * s.t for flat in s.flats) / s.A
    if m.old:
        return _qs(s, m) * (1 - _lost_2008(m, s.web, s.tw, chi, 1.49, 0.34) * s.tw / s.A)
    web = _lost_2024(m, s.web, s.tw, chi, 1.49, 0.18, 1.31)
    half_flange = _lost_2024(m, s.bf / 2, s.tf, chi, 0.64 * sqrt(s.kc) if s.welded else 0.56, 0.22, 1.49)
    return 1 - (web * s.tw + 4 * half_flange * s.tf) / s.A


def _qs(s, m):
    x = s.bf / (2 * s.tf) / m.root
    if s.welded:
        x /= sqrt(s.kc)
        return 1.0 if x <= 0.64 else 1.415 - 0.65 * x if x <= 1.17 else 0.90 / x**2
    return 1.0 if x <= 0.56 else 1.415 - 0.74 * x if x <= 1.03 else 0.69 / x**2


def _lost_wall(m, b, t, chi):
    """The width that the flat of a rectangular tube loses, b - bef, at the stress χ fy."""
    return _lost_2008(m, b, t, chi, 1.40, 0.38) if m.old else _lost_2024(m, b, t, chi, 1.40, 0.20, 1.38)


def _lost_2008(m, b, t, chi, limit, ca):
    root = m.root / sqrt(chi)
    if b / t <= limit * root:
        return 0.0
    return max(0.0, b - 1.92 * t * root * (1 - ca * root * t / b))


def _lost_2024(m, b, t, chi, limit, c1, c2):
    if b / t <= limit * m.root / sqrt(chi):
        return 0.0
    elastic = (c2 * limit * m.root * t / b) ** 2 * m.fy
    k = sqrt(elastic / (chi * m.fy))
    return max(0.0, b - b * (1 - c1 * k) * k)


# Bending


def _unbraced(column, r):
    """Lb and Cb, for end moments in the ratio r."""
    length = column["length_m"]
    free = {axis: max(1, column.get(f"k{axis}", 1)) * column.get(f"L{axis}_m", length) for axis in "xyz"}
    Lb = column.get("Lb_m", max(free["y"], free["z"]))
    Cb = 1.0
    if Lb == length and max(free.values()) <= length and all(column.get(f"k{axis}", 1) <= 1 for axis in "xyz"):
        MA, MB, MC = (abs(1 + (r - 1) * x) for x in (0.25, 0.5, 0.75))
        Cb = min(3.0, 12.5 / (2.5 + 3 * MA + 4 * MB + 3 * MC))
    return 1e3 * Lb, column.get("Cb", Cb)


def _bending(s, m, i, Lb, Cb):
    """The nominal moment about axis i: the least of its limit states."""
    Mpl, My = s.Z[i] * m.fy, s.W[i] * m.fy
    if s.shape == "round":
        states = [_round_wall(s, m, Mpl)]
    elif s.shape == "box":
        states = [_box_flange(s, m, i, Mpl, My), _web(s.flats[i] / s.t / m.root, 2.42, Mpl, My)]
        if Lb and s.sides[i] > s.sides[1 - i]:
            states.append(_box_lateral(s, m, Lb, Cb, Mpl, 0.7 * My))
    else:
        states = [_i_flange(s, m, s.W[i], Mpl, 0.7 * My)]
        if i == 0:
            states.append(_web(s.web / s.tw / m.root, 3.76, Mpl, My))
        if i == 0 and Lb:
            states.append(_i_lateral(s, m, Lb, Cb, Mpl, 0.7 * My))
    return min(Mpl, 1.5 * My, *states)


def _branches(lam, lam_p, lam_r, Mpl, Mr, Mcr, Cb=1.0):
    if lam <= lam_p:
        return Mpl
    return Cb * (Mpl - (Mpl - Mr) * (lam - lam_p) / (lam_r - lam_p)) if lam <= lam_r else Mcr


def _web(x, compact, Mpl, My):
    return _branches(x, compact, 5.70, Mpl, My, 0.0)


def _i_flange(s, m, W, Mpl, Mr):
    lam = s.bf / (2 * s.tf)
    c_r, c_cr = (0.95 * sqrt(s.kc), 0.90 * s.kc) if s.welded else (0.83, 0.69)
    return _branches(lam, 0.38 * m.root, c_r * m.root / sqrt(0.7), Mpl, Mr, c_cr * E * W / lam**2)


def _i_lateral(s, m, Lb, Cb, Mpl, Mr):
    Iy = s.I[1]
    ry, beta = sqrt(Iy / s.A), Mr / (E * s.J)
    on_line, on_limit = (Cb, 1.0) if m.old else (1.0, Cb)  # where each edition puts Cb
    warping = sqrt(1 + sqrt(1 + 27 * s.Cw * beta**2 / (on_limit**2 * Iy)))
    lam_r = 1.38 * on_limit * sqrt(Iy * s.J) / (ry * s.J * beta) * warping
    Mcr = Cb * _euler(E * Iy, Lb) * sqrt((s.Cw + 0.039 * s.J * Lb**2) / Iy)
    return _branches(Lb / ry, 1.76 * m.root, lam_r, Mpl, Mr, Mcr, on_line)


def _box_lateral(s, m, Lb, Cb, Mpl, Mr):
    lam, stiffness = Lb / sqrt(min(s.I) / s.A), E * sqrt(s.J * s.A)
    Mcr = 2 * Cb * stiffness / lam
    return _branches(lam, 0.13 * stiffness / Mpl, 2 * stiffness / Mr, Mpl, Mr, Mcr, Cb if m.old else 1.0)


def _box_flange(s, m, i, Mpl, My):
    depth, flat = s.sides[i], s.flats[1 - i]
    hole, arm = _lost_wall(m, flat, s.t, 1.0) * s.t, (depth - s.t) / 2
    shift = hole * arm / (s.A - hole)  # of the neutral axis, away from the compressed wall
    inertia = s.I[i] - hole * (arm**2 + s.t**2 / 12) - (s.A - hole) * shift**2
    Mef = m.fy * inertia / (depth / 2 + shift)
    x = flat / s.t / m.root
    if m.old:
        return _branches(x, 1.12, 1.40, Mpl, Mef, Mef**2 / My)
    return Mpl if x <= 1.12 else Mpl - (Mpl - My) * (3.57 * x - 4.0) if x <= 1.40 else Mef


def _round_wall(s, m, Mpl):
    lam, W = s.sides[0] / s.t, s.W[0]
    if lam <= 0.07 * m.root**2:
        return Mpl
    if lam <= 0.31 * m.root**2:
        return (0.021 * E / lam + m.fy) * W
    return 0.33 * E * W / lam if lam <= 0.45 * m.root**2 else 0.0


# Shear


def _shear(column, s, m, Vx, Vy):
    if s.shape == "round":
        wall, span = s.sides[0] / s.t, 1e3 * column["length_m"] / s.sides[0]
        tau = min(0.6 * m.fy, max(1.6 * E / (sqrt(span) * wall**1.25), 0.78 * E / wall**1.5))
        return hypot(Vx, Vy) / (0.5 * s.A * tau / GAMMA)
    if s.shape == "box":
        along_y, along_x = (
            _plate_shear(m, 2 * s.t * (side - 4 * s.t), flat / s.t, 5.0)
            for side, flat in zip(s.sides, s.flats, strict=True)
        )
    else:
        along_y = _plate_shear(m, s.d * s.tw, s.web / s.tw, 5.0 if m.old else 5.34)
        along_x = _plate_shear(m, 2 * s.bf * s.tf, s.bf / (2 * s.tf), 1.2)
    return max(_ratio(Vx, along_x), _ratio(Vy, along_y))


def _plate_shear(m, area, lam, kv):
    lam_p, lam_r = 1.10 * sqrt(kv) * m.root, 1.37 * sqrt(kv) * m.root
    share = 1.0 if lam <= lam_p else lam_p / lam if lam <= lam_r else 1.24 * (lam_p / lam) ** 2
    return share * 0.6 * area * m.fy / GAMMA
