"""Our figure for each quantity that a published example prints, under the source's name for it."""

import re

from cfttui.members.column.boundary import polygon
from cfttui.members.column.calculation import calculation
from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from tests.support import ratios, read

KIP, INCH = 4448.2216, 25.4
UNITS = {"kip_in2": KIP * INCH**2, "kipft": KIP * 12 * INCH, "kip": KIP, "ksi": KIP / INCH**2, "MPa": 1}
UNITS |= {"kNm2": 1e9, "kNm": 1e6, "kN": 1e3, "in4": INCH**4, "in2": INCH**2, "in": INCH, "cm2": 100, "mm2": 1, "mm": 1}

# The symbols of our calculation; the first that it has counts.
SYMBOLS = {
    **{
        name: name
        for name in ("Ac", "Aa", "Ec", "Pno", "C1", "C3", "Fn", "Fmy", "Em", "Nn", "Nc", "Qs", "Qa", "Q", "Ne")
    },
    "As": "Aa",
    "Isy": "Ia,y",
    "Icx": "Ic,x",
    "Icy": "Ic,y",
    "Isr": "Is,y",
    "wall_slenderness": "λw",
    "hn": "hn,x",
    "EIeff": "EIeff,y",
    "EIx": "EIeff,x EIe,x",
    "EIy": "EIeff,y EIe,y",
    "Pe": "Ne,y",
    "Pe1": "Ne1,x",
    "Po": "Pno",
    "Pex": "Ne,x",
    "Pey": "Ne,y",
    "Nex": "Ne,x",
    "Ney": "Ne,y",
    "Nez": "Ne,z",
    "length_factor": "χ",
    "chi": "χ",
    "phiPn": "φPn",
    "bare_steel_phiPn": "φPn,a",
    "phiTn": "φTn",
    "phiPC": "φPC",
    "phiMn": "φMn,x",
    "MC": "φMn,x",
    "MB": "Mpl,x",
    "Mn": "Mn,x Mpl,x",
    "phiVn": "VRd,x",
    "V_transfer": "Vl",
    "bearing_phiRn": "φRn",
    "rm": "rm,x",
    "lambda_c": "λ",
    "lambda_x": "λx",
    "lambda_y": "λy",
    "chi_x": "χx",
    "chi_y": "χy",
    "rho": "ρy",
    "lambda0": "λ0",
    "Npl_Rd": "Npl,Rd",
    "Npl_R": "Npl,R",
    "NRd": "NRd",
    "NcRd": "NRd",
    "NcSd": "N",
    "MxRd": "Mx,Rd",
    "Mu": "Mx,Sd",
    "Mplx_Rd": "Mpl,x",
    "Mply_Rd": "Mpl,y",
    "Mmaxx_Rd": "Mmax,x",
    "Mmaxy_Rd": "Mmax,y",
    "Cm": "Cm,x",
    "Cmx": "Cm,x",
    "B1": "B1,x",
    "mu_k": "μk",
    "mu_d": "μd",
    "interaction_lhs": "μ",
    "moment_term": "m",
    "axial_ratio": "axial",
    **dict.fromkeys(("ratio", "ratio_H1", "ratio_ACB", "interaction"), "interaction"),
    "utilisation": "axial",
    "flange_bt": "λf",
    "web_bt": "λw",
    "flange_lim": "λlim,f",
    "web_lim": "λlim,w",
    "web_ef": "bef,w",
    "lambda_r_FLT": "λr,FLT",
}
DERIVED = {
    "Pn": lambda s: s["χ"] * s["Pno"],
    "Tn": lambda s: s["φTn"] / 0.9,
    "Vn": lambda s: s["VRd,x"] / 0.9,
    "PC": lambda s: s["C"].N / 0.75,
    "PD": lambda s: s["D"].N / 0.75,
    "MD": lambda s: s["D"].M / 0.9,
    "wall_class": lambda s: "compact" if s["ξ"] == 0 else "noncompact" if s["ξ"] <= 1 else "slender",
    "mode": lambda s: {"flexural, about x": "x", "flexural, about y": "y", "torsional": "z"}[s["buckling_mode"]],
    "KLr_x": lambda s: s["KLx"] / s["ra,x"],
    "KLr_y": lambda s: s["KLy"] / s["ra,y"],
    "flange_lim_chi": lambda s: s["λlim,f"] / s["χ"] ** 0.5,
    "web_lim_chi": lambda s: s["λlim,w"] / s["χ"] ** 0.5,
    "web_sigma_el": lambda s: (1.31 * s["λlim,w"] / s["λw"]) ** 2 * s["fy"],
    "bf_ef": lambda s: 2 * s["bef,f"],
    "Aef": lambda s: s["Aef/Ag"] * s["Aa"],
}


def our_figures(table, keys):
    result = check_column(read(table), Rates())
    column, ours = result.column, {}
    for chapter in calculation(column, {result.leading_load: ()}):
        ours |= {symbol: step.value for step in chapter.steps for symbol in (step.label.symbol, step.twin)}
    ours |= {point.name: point for point in polygon(column, "x") if point.name != "B"}
    ours["fy"] = column.fy_MPa
    ours |= ratios(result) | {figure.key: label for figure, label in result.labels}

    def figure(key):
        name, unit = re.fullmatch(rf"(.*?)(?:_({'|'.join(UNITS)}))?", key).groups()
        value = DERIVED[name](ours) if name in DERIVED else next(ours[s] for s in SYMBOLS[name].split() if s in ours)
        return value / UNITS[unit] if unit else value

    return {key: figure(key) for key in keys}
