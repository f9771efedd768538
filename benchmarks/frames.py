"""The cost and the speed of the frames' search: python benchmarks/frames.py [speed | quality]"""

import math
import sys
import tomllib
from dataclasses import replace
from itertools import product

from building import building
from common import heading, show, timed

from cfttui.members.frame.choices import bare_part
from cfttui.members.frame.design import Designers, FrameDesign
from cfttui.members.frame.kind import FRAME
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.scheme import Scheme
from cfttui.members.registry import optimize_alone
from cfttui.model.keys import Table
from cfttui.model.prices import Prices, Rates
from cfttui.search.problem import unwatched

PRICES = {
    "concrete_per_m3": {
        "C20": 379.33,
        "C25": 390.9,
        "C30": 403.25,
        "C35": 433.1,
        "C40": 458.57,
        "C45": 473.23,
        "C50": 493.3,
    },
    "rebar_per_kg": 14.77,
    "rebar_by_diameter": {
        "d5": 14.23,
        "d6.3": 18.01,
        "d8": 17.46,
        "d10": 15.9,
        "d12.5": 13.55,
        "d16": 13.13,
        "d20": 14.99,
    },
    "formwork_per_m2": 43.54,
    "beam_formwork_per_m2": 132.92,
}
RATES = Rates(Table(Prices).read(PRICES))


def regular(bays, storeys, g, q, wind=(0,), **keys):
    return {"bays_m": bays, "storeys_m": storeys, "g_kN_m": g, "q_kN_m": q, "wind_kN": list(wind), **keys}


def drawn(places, parts, loaded, g, q, wind):
    """A member is named by its two nodes, and the wind acts on B."""
    nodes = [{"name": n, "x_m": x, "y_m": y} | ({"support": s[0]} if s else {}) for n, (x, y, *s) in places.items()]
    members = [
        {"name": m, "start": m[0], "end": m[1], "part": part} for part, own in parts.items() for m in own.split()
    ]
    loads = [
        {"kind": k, "member": m, "wy_kN_m": -w} for m in loaded.split() for k, w in (("permanent", g), ("live", q))
    ]
    return {"nodes": nodes, "members": members, "loads": [*loads, {"kind": "wind", "node": "B", "Fx_kN": wind}]}


TALL = regular([5, 6, 5], [4.5, *[3] * 7], 28, 10, [16])
DOZEN = {
    "two storeys": regular([6], [3, 3], 25, 10, [10, 5]),
    "light portal": regular([4], [3], 8, 3),
    "pinned hall": regular([8], [5], 12, 4, [12], base="pinned"),
    "two bays": regular([4, 7], [3.5], 22, 12, [8]),
    "store": regular([5, 5], [4, 4], 20, 25, [10], occupancy="stores"),
    "soft storey": regular([6], [5.5, 3, 3], 24, 8, [12]),
    "windy tower": regular([4], [3] * 5, 15, 5, [25]),
    "by the sea": regular([5, 3], [3, 3], 18, 6, [9], exposure="III", cover_mm=40),
    "three by three": regular([5, 6, 5], [3.5, 3, 3], 26, 9, [14]),
    "pitched": drawn(
        {"A": (0, 0, "pinned"), "B": (0, 4), "C": (5, 5.5), "D": (10, 4), "E": (10, 0, "pinned")},
        {"posts": "AB ED", "rafters": "BC CD"},
        *("BC CD", 8, 3, 10),
    ),
    "overhang": drawn(
        {"A": (0, 0, "fixed"), "B": (0, 3.5), "C": (6, 3.5), "D": (6, 0, "fixed"), "E": (8.2, 3.5)},
        {"left": "AB", "right": "DC", "span": "BC", "arm": "CE"},
        *("BC CE", 20, 10, 6),
    ),
    "stepped ground": drawn(
        {
            "A": (0, 0, "fixed"),
            "B": (0, 5),
            "C": (5, 5),
            "D": (5, 1.2, "fixed"),
            "E": (11, 5),
            "F": (11, 2.4, "pinned"),
        },
        {"long": "AB", "middle": "DC", "short": "FE", "beams": "BC CE"},
        *("BC CE", 24, 10, 15),
    ),
}


def found(frame, seed=0):
    seeded = replace(frame, search=replace(frame.search, seed=seed))
    return optimize_alone(seeded, RATES, unwatched).result.cost


def best_uniform(frame):
    """By enumeration: one section for all columns, one for all beams, and one class."""
    layout, least = Layout(frame), math.inf
    designers = Designers(Scheme(layout), RATES)
    columns = product((200, 250, 300, 350, 400, 500, 600), (150, 190, 250))
    beams = product((600, 500, 400, 300), (120, 150, 200, 250))
    for column, beam, fck in product(columns, beams, (25, 35, 50)):
        sizes = {"column": column, "beam": beam}
        design = FrameDesign(designers, {n: bare_part(n, *sizes[layout.role_of(n)], fck) for n in layout.parts})
        if design.passes_within(least):
            least = design.cost
    return least


def quality():
    gains, spreads = {}, {}
    for name, keys in DOZEN.items():
        frame = FRAME.read({"name": name, **keys})
        costs = [found(frame, seed) for seed in range(3)]
        gains[name], spreads[name] = max(costs) / best_uniform(frame), max(costs) / min(costs)
        print(f"{name}: {[round(cost) for cost in costs]}, {gains[name]:.3f} of uniform", file=sys.stderr)
    show(
        "Cost over the best uniform design, at worst", max(gains.values()), f"at best {min(gains.values()):.3g}", most=1
    )
    show("Dearest of three seeds over the cheapest, at worst", max(spreads.values()), "twelve frames", most=1.02)


def speed():
    text, frame = building(1000, 30), FRAME.read({"name": "tall", **TALL})
    parsing = min(timed(lambda: tomllib.loads(text))[0] for _ in range(3))
    searching = max(timed(lambda seed=seed: found(frame, seed))[0] for seed in range(3))
    detail = f"{searching:.0f} s against {parsing:.2f} s; the slowest of three seeds"
    show("Three bays of eight storeys, over parsing the building", searching / parsing, detail, most=60)


if __name__ == "__main__":
    heading()
    for name in sys.argv[1:] or ("speed", "quality"):
        {"speed": speed, "quality": quality}[name]()
