import math
from dataclasses import replace
from itertools import product

import pytest

import cfttui
from cfttui.members.frame.tables import bars_in_words
from cfttui.members.registry import check, optimize_alone
from cfttui.model.shapes import rect
from cfttui.model.structure import Part
from cfttui.search.problem import unwatched
from tests.codes.concrete_source import RATES, cheapest, structure
from tests.support import DATA

COARSE = {"population": 4, "generations": 2, "step_mm": 50, "b_mm": [150, 250], "column_b_mm": [150, 300]}
TWO_STOREYS = {"bays_m": [5], "storeys_m": [3.5, 3], "g_kN_m": 22, "q_kN_m": 9, "wind_kN": [12], "search": COARSE}


@pytest.fixture(scope="module")
def optimum():
    return cheapest(structure("frame", **TWO_STOREYS))


def cost_with(frame, sizes):
    """By `check`, which designs the bars."""
    parts = tuple(Part(name=name, section=rect(h, b), fck_MPa=fck) for name, (h, b, fck) in sizes.items())
    result = check(replace(frame, parts=parts), RATES)
    is_stacked = not any("beneath it" in warning for warning in result.warnings)
    return result.cost if result.status == "pass" and is_stacked else math.inf


def test_no_step_of_a_part_a_stack_or_a_storey_is_cheaper(optimum):
    sizes = {p.name: (p.section.h, p.section.b, p.fck_MPa) for p in optimum.member.parts}
    assert cost_with(optimum.member, sizes) == pytest.approx(optimum.cost)
    bounds = {"columns": [(150, 1000), (150, 300), (20, 50)], "beams": [(250, 600), (150, 250), (20, 50)]}
    costs = []
    for word, (side, step), sign in product([*sizes, "columns", "beams", "1", "2"], enumerate((50, 50, 5)), (-1, 1)):
        moved = {name: list(own) for name, own in sizes.items()}
        for name in (name for name in sizes if word in name):
            least, most = bounds[name.split()[0]][side]
            moved[name][side] = min(max(moved[name][side] + sign * step, least), most)
        costs.append(cost_with(optimum.member, moved))
    assert min(costs) >= optimum.cost - 1e-6 and sum(optimum.cost < cost < math.inf for cost in costs) > 10


def test_it_beats_uniform_guesses(optimum):
    costs = [
        cost_with(
            optimum.member,
            {name: (*(column if "col" in name else beam), fck) for name in optimum.analysis.layout.parts},
        )
        for column, beam, fck in product(
            [(250, 200), (300, 200), (400, 200)], [(500, 200), (600, 150), (600, 200)], (25, 40)
        )
    ]
    assert optimum.cost <= min(costs) < math.inf


def test_its_bars_are_few_and_large(optimum):
    for part in (part for part in optimum.member.parts if part.span_bars):
        groups = filter(None, (part.span_bars, part.support_bars))
        assert all(bars.count <= 0.64 * bars.diameter_mm for bars in groups), bars_in_words(part)
        assert part.stirrups.spacing_mm >= 80


def test_it_beats_the_design_by_hand():
    """That cost 6,222, before its columns' shear asked for stirrups."""
    project = cfttui.load(DATA / "frames" / "search-small-frame.toml").project
    assert optimize_alone(project.members[0], project.rates, unwatched).result.cost <= 6222


def test_it_finds_a_design_where_no_uniform_one_passes():
    """The short span is a deep beam at any depth that will do for the long one."""
    places = {"A": (0, "pinned"), "B": (8, "roller"), "C": (9.2, "roller")}
    nodes = [{"name": name, "x_m": x, "y_m": 0, "support": support} for name, (x, support) in places.items()]
    members = [{"name": "AB", "start": "A", "end": "B", "hinges": "end"}, {"name": "BC", "start": "B", "end": "C"}]
    loads = [{"kind": "permanent", "member": name, "wy_kN_m": -22} for name in ("AB", "BC")]
    found = cheapest(structure("frame", nodes=nodes, members=members, loads=loads, search=COARSE))
    long, short = (part.section.h for part in found.member.parts)
    assert found.status == "pass" and short <= 400 < long
