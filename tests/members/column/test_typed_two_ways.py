"""One column, typed two ways, gets one verdict: under every standard, for every type."""

from itertools import product

import numpy as np
import pytest

from tests.support import read
from tests.typical import bare_ratios, drawn, every_standard, forces, scaled

DRAWS = 6
KIP, FOOT, INCH, KSI = 4.4482216153, 0.3048, 25.4, 6.8947572932
IN_US = {"_kNm": ("_kipft", KIP * FOOT), "_kN": ("_kip", KIP), "_mm": ("_in", INCH), "_m": ("_ft", FOOT)}
IN_US |= {"_MPa": ("_ksi", KSI)}


def same(ratios):
    return pytest.approx(ratios, rel=1e-6, abs=1e-9)


def worst(each):
    return {name: max(ratios.get(name, 0) for ratios in each) for name in set().union(*each)}


@every_standard
def test_a_factor_against_a_length(standard):
    for table, chance in drawn(standard, DRAWS):
        for axis in "xyz" if standard.type == "steel" else "xy":
            K = round(chance.uniform(1.05, 2.2), 2)
            held = {"Lb_m": table["length_m"]} if standard.type == "steel" and chance.random() < 0.5 else {}
            by_length = bare_ratios(table | held, **{f"L{axis}_m": K * table["length_m"]})
            assert by_length == same(bare_ratios(table | held, **{f"k{axis}": K}))


@every_standard
def test_end_moments_against_the_shear_that_they_imply(standard):
    for table, _ in drawn(standard, DRAWS):
        (load,) = table["loads"]
        Vy, Vx = (np.diff(load[key]).item() / table["length_m"] for key in ("Mx_kNm", "My_kNm"))
        typed = bare_ratios(table, loads=[load | {"Vx_kN": Vx, "Vy_kN": Vy}])
        assert typed["shear"] > 0
        assert bare_ratios(table) == same(typed)
        assert bare_ratios(table, loads=[load | {"Vx_kN": Vx / 3, "Vy_kN": Vy / 3}]) == same(typed)


def by_hand(standard, G, Q, W):
    """Each combination of a permanent, a live and a wind action, with the permanent share of its N."""
    factors = standard.edition.load_factors
    (g, q, w), psi = (factors.gamma[kind] for kind in ("permanent", "live", "wind")), factors.psi0
    variable = [(0, 0), (q, 0)]
    for sign in (1, -1):
        variable += [(q, sign * w * psi["wind"]), (0, sign * w), (q * psi["live"], sign * w)]
    every = [(dead, *rest) for dead, rest in product((g, factors.favourable), variable)]
    for combination in [*every, *([(factors.alone, 0, 0)] if factors.alone else [])]:
        load = {key: np.dot(combination, [G[key], Q[key], W[key]]).tolist() for key in G}
        yield load, float(np.clip(combination[0] * G["N_kN"] / load["N_kN"], 0, 1))


@every_standard
def test_actions_against_their_combinations(standard):
    for table, chance in drawn(standard, 2):
        G, Q, W = forces(chance, 0.6), forces(chance, 0.3), forces(chance, 0.2)
        actions = [{"kind": kind, **each} for kind, each in (("permanent", G), ("live", Q), ("wind", W))]
        each = [
            bare_ratios(table, loads=[load], permanent_fraction=share) for load, share in by_hand(standard, G, Q, W)
        ]
        assert bare_ratios(table, loads=None, actions=actions) == same(worst(each))

        own_word = [bare_ratios(table, loads=[load for load, _ in by_hand(standard, G, Q, W)], permanent_fraction=0.2)]
        assert bare_ratios(table, loads=None, actions=actions, permanent_fraction=0.2) == same(worst(own_word))


@every_standard
@pytest.mark.parametrize("kind", ["permanent", "live", "wind"])
def test_a_reversible_action_against_its_two_senses(standard, kind):
    for table, chance in drawn(standard, 2):
        G, other = {"kind": "permanent", **forces(chance)}, forces(chance, 0.3)
        one_way = [{"kind": kind, "reversible": False, **each} for each in (other, *scaled([other], -1))]
        each = [bare_ratios(table, loads=None, actions=[G, action]) for action in one_way]
        both = bare_ratios(table, loads=None, actions=[G, {"kind": kind, "reversible": True, **other}])
        assert both == same(worst(each))


def in_us(table):
    converted = {}
    for key, value in table.items():
        ending = next((ending for ending in IN_US if key.endswith(ending)), None)
        if ending:
            converted[key.removesuffix(ending) + IN_US[ending][0]] = (np.array(value) / IN_US[ending][1]).tolist()
        else:
            converted[key] = [*map(in_us, value)] if key == "loads" else in_us(value) if key == "bars" else value
    return converted


@every_standard
def test_si_against_us(standard):
    for table, chance in drawn(standard, DRAWS):
        table |= {"Lx_m": chance.choice([1, 0.5, 1.5]) * table["length_m"], "Ly_m": table["length_m"]}
        us = in_us(table)
        assert "length_ft" in us and bare_ratios(us) == same(bare_ratios(table))
        mixed = {key: value for key, value in us.items() if key != "length_ft"} | {"length_m": table["length_m"]}
        assert bare_ratios(mixed) == same(bare_ratios(table))


def turned(keys):
    swap = {"Mx_kNm": "My_kNm", "Lx_m": "Ly_m", "kx": "ky", "along_b": "along_h"}
    swap |= {after: before for before, after in swap.items()}
    return {swap.get(key, key): turned(value) if key == "bars" else value for key, value in keys.items()}


@every_standard
def test_a_section_turned_with_its_loads(standard):
    """An I section cannot be typed turned, so its loads are turned upside down and end for end instead."""
    for table, chance in drawn(standard, DRAWS):
        table |= {"kx": chance.choice([0.8, 1, 1.4]), "Ly_m": chance.choice([0.5, 1, 1.3]) * table["length_m"]}
        (load,), column = table["loads"], read(table)
        upside_down = load | {key: [-M for M in reversed(load[key])] for key in ("Mx_kNm", "My_kNm")}
        assert bare_ratios(table, loads=[upside_down]) == same(bare_ratios(table))
        if column.section.shape != "I" and not column.core:
            other = bare_ratios(turned(table), section=str(column.section.turned()), loads=[turned(load)])
            assert other == pytest.approx(bare_ratios(table), rel=1e-4)
