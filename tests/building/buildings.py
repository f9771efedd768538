"""Small buildings for the tests, and their optimum by trying everything. It shares no rule with the program."""

import math
import random
from itertools import product

import cfttui
from cfttui.members.column.check import check_designs
from cfttui.model.bars import Bars
from cfttui.model.design import Design
from cfttui.model.shapes import parse_section
from tests.support import FILLED_CODES, NBR, write_project

TUBES = ["CHS 168.3x8", "CHS 219.1x6.4", "CHS 219.1x10", "CHS 273x8", "SHS 180x8", "SHS 220x8", "RHS 260x180x8"]
CLASSES = (25.0, 40.0)
CAGES = [Bars(count=n, diameter_mm=20.0) for n in range(4, 17, 2)]
CAGES += [Bars(along_b=b, along_h=h, diameter_mm=20.0) for b, h in product(range(2, 6), repeat=2)]


def storeys(count, height=3.0):
    return [{"name": f"L{floor}", "height_m": height} for floor in range(1, count + 1)]


def placed(line, floor, N=600, **keys):
    return {"name": f"L{floor}/{line}", "line": line, "storey": f"L{floor}", "loads": [{"N_kN": N}], **keys}


def load(folder, *columns, building, prices=(), **defaults):
    settings = {"building": building, "defaults": {"code": NBR, "fy_MPa": 350, **defaults}}
    return cfttui.load(write_project(folder, *columns, **settings, **({"prices": prices} if prices else {})))


def write_catalogue(folder):
    sections = map(parse_section, TUBES)
    rows = [f"{each.shape},{each.h},{each.b},{each.t}" for each in sections]
    (folder / "tubes.csv").write_text("\n".join(["shape,h_mm,b_mm,t_mm", *rows]))


def irregular(folder, seed):
    """With gaps in its lines, groups, held designs, several codes and steels, and perhaps a column on no line."""
    chance = random.Random(seed)
    floors, has_bars = chance.randint(2, 4), seed % 4 == 0
    places = [(line, floor) for line in "ABC" for floor in range(1, floors + 1)]
    columns = []
    for line, floor in sorted(chance.sample(places, min(len(places), chance.randint(4, 7)))):
        N = chance.uniform(200, 2000 - 300 * floor + 400)
        loads = [{"N_kN": N, chance.choice(["Mx_kNm", "My_kNm"]): chance.uniform(0, 40)}]
        keys = {"code": chance.choice(FILLED_CODES), "fy_MPa": chance.choice([300, 350]), "count": chance.randint(1, 3)}
        if not has_bars and chance.random() < 0.45:
            keys["group"] = chance.choice("gh")
        if chance.random() < 0.12:
            held = chance.choice([["section"], ["fck"]])
            keys |= {"section": chance.choice(TUBES[2:]), "fck_MPa": chance.choice(CLASSES)}
            keys["search"] = {"keep": held}
        columns.append(placed(line, floor, **keys) | {"loads": loads})
    if chance.random() < 0.3:
        columns.append({"name": "post", "length_m": 2.5, "loads": [{"N_kN": 500}]})
    building = {
        "storeys": storeys(floors),
        "splices": [f"L{floor}" for floor in range(2, floors + 1) if chance.random() < 0.7],
        "concrete": chance.choice(["storey", "storey", "building", "column"]),
    }
    building |= {"max_sections": chance.randint(1, 3)} if chance.random() < 0.7 else {}
    building |= {"max_step_mm": chance.choice([0, 40, 55])} if chance.random() < 0.4 else {}
    prices = {
        "concrete_per_m3": {"C25": 300, "C40": chance.choice([330, 900])},
        "labour_per_piece": 50,
        "coating_per_m2": 9,
    }
    search = {"bars": "optional", "bar_diameters_mm": [20]} if has_bars else {}
    write_catalogue(folder)
    return load(folder, *columns, building=building, prices=prices, catalog="tubes.csv", search=search)


def _floor(column):
    return int(column.storey[1:])


def _lift(rules, column):
    return sum(int(name[1:]) <= _floor(column) for name in rules.splices)


def _go_together(rules, columns, one, mine, other, theirs):
    if one.group and one.group == other.group and mine != theirs:
        return False
    if not (one.storey and other.storey):
        return rules.concrete != "building" or mine.fck_MPa == theirs.fck_MPa
    if _floor(one) < _floor(other):
        one, mine, other, theirs = other, theirs, one, mine
    is_one_pour = rules.concrete == "building" or (rules.concrete == "storey" and one.storey == other.storey)
    if (is_one_pour and mine.fck_MPa != theirs.fck_MPa) or (
        rules.concrete == "storey" and mine.fck_MPa > theirs.fck_MPa
    ):
        return False
    if one.line != other.line or any(c.line == one.line and _floor(other) < _floor(c) < _floor(one) for c in columns):
        return True
    upper, lower = mine.section, theirs.section
    if _lift(rules, one) == _lift(rules, other):
        return upper == lower
    steps = lower.h - upper.h, lower.b - upper.b
    most = math.inf if rules.max_step_mm is None else rules.max_step_mm
    return upper.shape == lower.shape and min(steps) >= 0 and max(steps) <= most


def _options(project, column, sections):
    """The passing designs, each with its cost but for labour: of each section and class, the cheapest."""
    keep = column.search.keep
    sections, classes = (
        [column.section] if "section" in keep else sections,
        [column.fck_MPa] if "fck" in keep else CLASSES,
    )
    designs = []
    for section, fck in product(sections, classes):
        cages = [bars for bars in CAGES if bool(bars.count) == section.circular] if column.search.bars else []
        core = min(section.h, section.b) - 2 * section.t
        designs += [Design(section, fck, bars) for bars in (None, *(cages if core >= 160 else ()))]
    best = {}
    for result in check_designs(column.surrounded_by(None), designs, project.rates, advised=False):
        design, cost = result.column.design, (result.costs.total - result.costs.labour) * column.count
        if result.status == "pass" and all(check.ok for check in result.checks):
            best[design.section, design.fck_MPa] = min(
                best.get((design.section, design.fck_MPa), (math.inf,)), (cost, design), key=lambda pair: pair[0]
            )
    return sorted(best.values(), key=lambda pair: pair[0])


def brute_force(project):
    """The least cost of the columns, or infinity."""
    rules, columns = project.building, project.columns
    listed = [parse_section(name) for name in TUBES]
    sections = {*listed, *(each.turned() for each in listed)}
    options = [_options(project, column, sections) for column in columns]
    if not all(options):
        return math.inf
    best = math.inf

    def extend(chosen, cost):
        nonlocal best
        if len(chosen) == len(columns):
            best = cost
            return
        floor = sum(own[0][0] for own in options[len(chosen) + 1 :])
        column = columns[len(chosen)]
        for price, design in options[len(chosen)]:
            products = {
                frozenset([("t", s.t), s.shape, s.h, s.b]) for s in (each.section for each in (*chosen, design))
            }
            if cost + price + floor >= best or len(products) > (rules.max_sections or math.inf):
                continue
            if all(_go_together(rules, columns, column, design, *pair) for pair in zip(columns, chosen, strict=False)):
                extend([*chosen, design], cost + price)

    extend([], 0.0)
    pieces = {}
    for column in sorted(columns, key=lambda column: column.storey or "", reverse=True):
        pieces[(column.line, _lift(rules, column)) if column.line else column.name] = column.count
    return best + project.rates.prices.labour_per_piece * sum(pieces.values())
