"""Composite columns under one compressive load, for the tests to compare the vectorised rules with.

It shares no code with cfttui, on purpose, trusts its input and checks no limit of scope. Units are N, mm and MPa.
In every code a is the steel shape, c the concrete and s the bars. Pairs are ordered (about x, about y).
"""

from math import hypot, inf, sqrt
from types import SimpleNamespace

from .composite_sections import elastic_moment, plastic_moment, section
from .filled_tube import _bending, _euler, _member_axis, _nbr_modulus, _polygon, _ratio, _section

KSI = 6.894757
AISC_CAPS = {  # the most fck, fy and fs counted
    "AISC360-22": (69, 525, 550),
    "AISC360-16": (69, 525, 550),
    "AISC360-05": (70, 525, 525),
    "AISC-LRFD:1999": (55, 415, 415),
}


def check(column: dict) -> dict:
    """The design resistances of a [[column]] table, and the strength ratios of its only load."""
    (load,) = column["loads"]
    s, N, code = section(column), 1e3 * load.get("N_kN", 0), column["code"]
    for a, name in zip(s.axes, "xy", strict=True):
        vars(a).update(vars(_member_axis(column, load, name)))
        a.first_order = column.get("moments", "first-order") == "first-order"
    rules = {"AISC-LRFD:1999": _aisc_1999, "NBR14323:1999": _nbr_14323, "NBR8800:2008": _nbr_8800}
    NRd, (Mx, My), interactions = (rules | {"EN1994-1-1:2004": _en}).get(code, _aisc_360)(column, s, N)
    ratios = {"axial": N / NRd} | (interactions if any(a.M for a in s.axes) else {})
    return {"N_Rd_kN": NRd / 1e3, "Mx_kNm": Mx / 1e6, "My_kNm": My / 1e6, "ratios": ratios}


def _column_curve(squash, critical):
    squared = squash / critical
    return 0.658**squared if squared <= 2.25 else 0.877 / squared


def _amplified(a, N, EI, least_Cm=0.0):
    """The end moment times B1."""
    if not a.first_order:
        return a.M
    return max(a.M, _ratio(max(least_Cm, 0.6 + 0.4 * a.r) * a.M, 1 - N / _euler(EI, a.L2)))


def _h1(p, bending):
    return p + 8 / 9 * bending if p >= 0.2 else p / 2 + bending


# AISC


def _aisc_materials(column):
    strengths = column["fck_MPa"], column["fy_MPa"], column.get("fs_MPa", 413.685)  # Grade 60
    fc, fy, fs = map(min, strengths, AISC_CAPS[column["code"]])
    Ec = column.get("Ec_MPa", KSI * 145**1.5 * sqrt(fc / KSI))
    return SimpleNamespace(fc=fc, fy=fy, fs=fs, E=column.get("Ea_MPa", 200e3), Ec=Ec)


def _aisc_1999(column, s, N):
    m = _aisc_materials(column)
    c1, c2, c3 = (1.0, 0.85, 0.4) if s.tube else (0.7, 0.6, 0.2)
    squash = s.Aa * m.fy + c1 * m.fs * s.As + c2 * m.fc * s.Ac  # As Fmy
    Em = m.E + c3 * m.Ec * s.Ac / s.Aa
    EI = [Em * max(a.Ia, 0 if s.tube else s.Aa * (0.3 * a.depth) ** 2) for a in s.axes]  # Em As rm²
    Pc = 0.85 * squash * _column_curve(squash, min(map(_euler, EI, (a.KL for a in s.axes))))
    p, bending, resistances = N / Pc, 0.0, []
    for a, stiffness, web in zip(s.axes, EI, (0 if s.tube else s.hw * s.tw * m.fy, 0), strict=True):
        cage = 2 * max((e for arms in a.layouts for e in arms), default=0)
        Mn = a.Za * m.fy + cage * s.As * m.fs / 3 + (a.depth / 2 - web / (1.7 * m.fc * a.width)) * web
        unloaded = min(Mn, plastic_moment(s, a, m.fy, 0.85 * m.fc, m.fs))
        bending += _amplified(a, N, stiffness) / (0.85 * (unloaded + (Mn - unloaded) * min(1, p / 0.3)))
        resistances.append(0.85 * Mn)
    return Pc, resistances, {"interaction": _h1(p, bending)}


def _aisc_360(column, s, N):
    m, old = _aisc_materials(column), column["code"] == "AISC360-05"
    m.C2 = 0.95 if s.circular else 0.85
    Pno, compact = s.Aa * m.fy + s.As * m.fs + m.C2 * m.fc * s.Ac, True
    Mn = [plastic_moment(s, a, m.fy, m.C2 * m.fc, m.fs) for a in s.axes]
    if old:
        share = 2 * s.Aa / (s.Ac + s.Aa)
        C = min(0.9, 0.6 + share) if s.tube else min(0.3, 0.1 + share)
    else:
        share = 3 * (s.Aa + s.As) / s.Ag
        C = min(0.9, 0.45 + share) if s.tube else min(0.7, 0.25 + share)
        if s.tube:
            Pno, compact = _filled_squash(s, m)
            Mn, classes = zip(*(_filled_moment(s, m, a, Mp) for a, Mp in zip(s.axes, Mn, strict=True)), strict=True)
            compact = compact and all(classes)

    EI = [m.E * (a.Ia + (0.5 if old and not s.tube else 1) * a.Is) + C * m.Ec * a.Ic for a in s.axes]
    reduction = 0.75 * _column_curve(Pno, min(map(_euler, EI, (a.KL for a in s.axes))))
    PA = reduction * Pno
    Pc = PA if old else max(PA, _bare_steel(s, m))
    Mc = [(0.85 if old else 0.9) * moment for moment in Mn]
    softening = 1 if old or column.get("stability_method") == "effective-length" else 0.64
    bending = sum(_amplified(a, N, softening * EIa) / Ma for a, EIa, Ma in zip(s.axes, EI, Mc, strict=True))

    if column.get("interaction_model", "H1") == "H1":
        ratio = _h1(N / Pc, bending)
    elif compact:
        PC = reduction * m.C2 * m.fc * s.Ac
        ratio = max(0, (N - PC) / (PA - PC)) + bending
    else:
        ratio = _i5(s, m, N / PA, bending)
    return Pc, Mc, {"interaction": ratio}


def _wall(s, side):
    """The slenderness of a tube's wall."""
    return (side if s.circular else side - 2 * s.t - min(2 * s.r_in, s.t)) / s.t


def _filled_squash(s, m):
    """Pno, and whether the tube is compact in compression."""
    wall, unit = _wall(s, max(s.h, s.b)), m.E / m.fy
    compact, slender = (0.15 * unit, 0.19 * unit) if s.circular else (2.26 * sqrt(unit), 3 * sqrt(unit))
    concrete = m.fc * (s.Ac + s.As * m.E / m.Ec)
    if wall > slender:
        fn = 0.72 * m.fy / (wall / unit) ** 0.2 if s.circular else 9 * m.E / wall**2
        return fn * s.Aa + 0.7 * concrete, False
    loss = (m.C2 - 0.7) * (max(0, wall - compact) / (slender - compact)) ** 2
    return m.fy * s.Aa + (m.C2 - loss) * concrete, wall <= compact


def _filled_moment(s, m, a, Mp):
    """Mn, and whether the tube is compact in flexure about this axis."""
    flange, web, unit = _wall(s, a.width), _wall(s, a.depth), m.E / m.fy
    if s.circular:
        excess = (flange / unit - 0.09) / (0.31 - 0.09)
    else:
        excess = max((flange / sqrt(unit) - 2.26) / (3 - 2.26), (web / sqrt(unit) - 3) / (5.7 - 3))
    if excess <= 0:
        return Mp, True
    if not s.circular and flange > 3 * sqrt(unit):
        return elastic_moment(s, a, m.fy, m.fc, fn=9 * m.E / flange**2), False
    return Mp - (Mp - elastic_moment(s, a, m.fy, m.fc)) * min(1, excess), False


def _bare_steel(s, m):
    """The design strength of the steel alone in flexural buckling, or zero if it has a slender element."""
    root = sqrt(m.E / m.fy)
    if s.tube:
        slender = _wall(s, max(s.h, s.b)) > (0.11 * root**2 if s.circular else 1.40 * root)
    else:
        slender = s.bf / (2 * s.tf) > 0.56 * root or s.hw / s.tw > 1.49 * root
    critical = min(_euler(m.E * a.Ia, a.KL) for a in s.axes)
    return 0.0 if slender else 0.9 * s.Aa * m.fy * _column_curve(s.Aa * m.fy, critical)


def _i5(s, m, p, bending):
    csr = (s.Aa * m.fy + s.As * m.fs) / (s.Ac * m.fc)
    if s.circular:
        cp, cm = 0.27 * csr**-0.4, max(1.10 * csr**-0.08, 1) if csr >= 0.5 else min(0.95 * csr**-0.32, 1.67)
    else:
        cp, cm = 0.17 * csr**-0.4, max(1.06 * csr**-0.11, 1) if csr >= 0.5 else min(0.90 * csr**-0.36, 1.67)
    return inf if bending == inf else max(p + bending * (1 - cp) / cm, p * (1 - cm) / cp + bending)


# NBR and EN


def _materials(column, s, fy, fck, gammas, Ea, Es, most_bars):
    """Design strengths and squash loads. Bars beyond the share `most_bars` of Ac displace concrete but do no work."""
    gamma = dict(zip(("steel", "concrete", "bars"), gammas, strict=True)) | column.get("partial_factors", {})
    counted = min(1, most_bars * s.Ac / s.As) if s.As else 1
    fc, fs = (1 if s.tube else 0.85) * fck, counted * column.get("fs_MPa", 500)
    m = SimpleNamespace(fyd=fy / gamma["steel"], fc=fc / gamma["concrete"], fsd=fs / gamma["bars"])
    m.Ea, m.Es = column.get("Ea_MPa", Ea), counted * column.get("Ea_MPa", Es)
    m.Nc = m.fc * s.Ac
    m.Npl, m.Npl_R = s.Aa * m.fyd + m.Nc + s.As * m.fsd, s.Aa * fy + s.Ac * fc + s.As * fs
    return m


def _stiffness(m, a, Ec):
    return m.Ea * a.Ia + m.Es * a.Is + Ec * a.Ic


def _moments(s, m, N=0.0):
    return [plastic_moment(s, a, m.fyd, m.fc, m.fsd, N) for a in s.axes]


def _nbr_8800(column, s, N):
    fck = column["fck_MPa"]
    m = _materials(column, s, min(column["fy_MPa"], 450), fck, (1.1, 1.4, 1.15), 200e3, 210e3, 0.04)
    Ec = column.get("Ec_MPa", _nbr_modulus(fck, column.get("aggregate")))
    EI = [_stiffness(m, a, 0.6 * Ec / (1 + 2.5 * column.get("permanent_fraction", 0.6))) for a in s.axes]
    NRd = m.Npl * _column_curve(m.Npl_R, min(map(_euler, EI, (a.KL for a in s.axes))))
    Mpl, first, second, bows = _moments(s, m), 0.0, 0.0, []
    spans = (200 if EI[0] > EI[1] else 150), 150  # L/200 belongs to the stiffer axis
    for a, EIa, Ma, Mmax, bow in zip(s.axes, EI, Mpl, _moments(s, m, m.Nc / 2), spans, strict=True):
        MRd = _polygon(N, m.Npl, m.Nc, 0.9 * Ma, max(0.8 * Mmax, 0.9 * Ma))
        first += _amplified(a, N, EIa) / Ma
        second += _ratio(_amplified(a, N, EIa), MRd)
        bows.append(_ratio(_ratio(N * a.L2 / bow, 1 - N / _euler(EIa, a.L2)), MRd))
    ratios, model = {"I": _h1(N / NRd, first), "II": second + max(bows)}, column.get("interaction_model", "both")
    return NRd, Mpl, {f"model_{name}": ratio for name, ratio in ratios.items() if model in (name, "both")}


def _en(column, s, N):
    fy, fck = min(column["fy_MPa"], 460), column["fck_MPa"] * min(1, 1 - (column["fck_MPa"] - 50) / 200)
    m = _materials(column, s, fy, fck, (1.0, 1.5, 1.15), 210e3, 210e3, 0.06)
    creep = column.get("creep_coefficient", 1.5) * column.get("permanent_fraction", 0.6)
    Ec = column.get("Ec_MPa", 22e3 * ((fck + 8) / 10) ** 0.3) / (1 + creep)
    curves = (0.34, 200), (0.34, 200) if s.tube else (0.49, 150)
    Mpl, chi, terms = _moments(s, m), 1.0, []
    for a, Ma, Mmax, (alpha, bow) in zip(s.axes, Mpl, _moments(s, m, m.Nc / 2), curves, strict=True):
        lam = sqrt(m.Npl_R / _euler(_stiffness(m, a, 0.6 * Ec), a.KL))
        phi = 0.5 * (1 + alpha * (lam - 0.2) + lam**2)
        chi = min(chi, 1 / (phi + sqrt(phi**2 - lam**2)))
        Ncr = _euler(0.9 * _stiffness(m, a, 0.5 * Ec), a.L2)
        ki = 1.0 if Ncr >= 10 * N else _ratio(1, 1 - N / Ncr)
        k = max(1, max(0.44, 0.66 + 0.44 * a.r) * ki) if a.first_order and Ncr < 10 * N else 1.0
        MRd = min(_polygon(N, m.Npl, m.Nc, Ma, Mmax), inf if column.get("eccentric_load") else Ma)
        terms.append((inf, inf) if ki == inf else (_ratio(k * a.M, MRd), _ratio(ki * N * a.L2 / bow, MRd)))
    (ux, vx), (uy, vy) = terms
    alpha_M = 0.9 if fy <= 355 else 0.8
    return chi * m.Npl, Mpl, {"interaction": max((ux + vx) / alpha_M, (uy + vy) / alpha_M, ux + uy + max(vx, vy))}


def _nbr_14323(column, s, N):
    fck = column["fck_MPa"]
    m = _materials(column, s, column["fy_MPa"], fck, (1 / 0.9, 1 / 0.7, 1 / 0.85), 205e3, 205e3, 0.04)
    Ec = 0.8 / 1.35 * column.get("Ec_MPa", 42 * 24**1.5 * sqrt(fck))
    rho, EI = 1.0, []
    for a, alpha in zip(s.axes, (0.158, 0.158) if s.tube else (0.281, 0.384), strict=True):
        limit = (0.5 if a.sways else 0.8) / (1 - s.Aa * m.fyd / m.Npl if s.tube else 1)
        creeps = sqrt(m.Npl_R / _euler(_stiffness(m, a, Ec), a.KL)) > limit
        EI.append(_stiffness(m, a, Ec * (1 - 0.5 * column.get("permanent_fraction", 0.6) if creeps else 1)))
        squared = m.Npl_R / _euler(EI[-1], a.KL)
        if squared > 0.04:
            beta = (1 + alpha * sqrt(squared - 0.04) + squared) / (2 * squared)
            rho = min(rho, beta - sqrt(beta**2 - 1 / squared))
    Npl = max(m.Npl, _confined(column, s, m, N, EI))
    NRd = rho * Npl
    if s.tube:
        tube = _section({"corner_radii_mm": (2 * s.t, s.t)} | column)  # the radii set any catalogue row aside
        Mpl = [_bending(tube, m, axis, m.fyd).Mpl for axis in tube.axes]
    else:
        Mpl = _moments(s, m)

    Nn = min(N, NRd * (1 - max((a.r for a in s.axes if a.M), default=1)) / 4)
    mu_k, mu_d = (min(1, (Npl - force) / (Npl - m.Nc)) for force in (NRd, N))
    bending = sum(_amplified(a, N, EIa, 0.4) / (0.9 * Ma) for a, EIa, Ma in zip(s.axes, EI, Mpl, strict=True))
    return NRd, Mpl, {"interaction": _ratio(mu_k * (N - Nn) / (NRd - Nn) + bending, mu_d)}


def _confined(column, s, m, N, EI):
    """The squash load of a round tube with confinement, or zero where that does not apply."""
    if not (s.circular and N > 0):
        return 0.0
    lam = sqrt(m.Npl_R / min(map(_euler, EI, (a.KL or 1e3 * column["length_m"] for a in s.axes))))
    e = 10 * hypot(*(a.M for a in s.axes)) / N / s.h
    if lam > 0.5 or e > 1:
        return 0.0
    eta_1, eta_20 = max(0, 4.9 - 18.5 * lam + 17 * lam**2) * (1 - e), 0.25 * (3 + 2 * lam)
    gain = eta_1 * s.t / s.h * column["fy_MPa"] / column["fck_MPa"]
    return (eta_20 + (1 - eta_20) * e) * s.Aa * m.fyd + (1 + gain) * m.Nc + s.As * m.fsd
