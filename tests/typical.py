"""A sound, ordinary column for any standard, drawn from a seed."""

import random

import numpy as np
import pytest

from cfttui.codes.registry import STANDARDS
from cfttui.members.column.check import check_column, check_designs
from cfttui.model.prices import Rates
from tests.support import read

every_standard = pytest.mark.parametrize("standard", STANDARDS, ids=lambda s: f"{s.type} {s.edition.name}")


def grid(along_b, along_h, diameter):
    return {"along_b": along_b, "along_h": along_h, "diameter_mm": diameter}


DESIGNS = {
    "filled": [
        {"section": "RHS 300x200x10", "bars": grid(2, 3, 16)},
        {"section": "CHS 273x10", "bars": {"count": 6, "diameter_mm": 16}},
        {"section": "SHS 250x10"},
    ],
    "encased": [
        {"section": "W310x117.0", "outline_mm": [500, 500], "bars": grid(3, 3, 16), "cover_mm": 38.1},
        {"section": "W310x117.0", "outline_mm": [420, 520], "bars": grid(2, 2, 20), "cover_mm": 38.1},
    ],
    "partially-encased": [{"section": "W310x97.0", "bars": grid(2, 2, 16)}],
    "tube-with-core": [{"section": "CHS 355.6x10", "core": "W150x37.1", "bars": {"count": 6, "diameter_mm": 16}}],
    "steel": [{"section": "W310x52.0"}, {"section": "RHS 300x150x8"}, {"section": "CHS 219.1x8"}],
    "concrete": [{"section": "RECT 450x300", "bars": grid(2, 3, 20)}],
}


def base(standard, design):
    materials = {key: value for key, value in {"fy_MPa": 345, "fck_MPa": 30}.items() if standard.reads(key)}
    return {"type": standard.type, "code": standard.edition.name, "length_m": 5, **materials, **design}


def forces(chance, size=1.0):
    def ends(most):
        return [round(size * chance.uniform(-most, most), 1) for _ in range(2)]

    return {"N_kN": round(size * chance.uniform(100, 1200)), "Mx_kNm": ends(90), "My_kNm": ends(20)}


def drawn(standard, count):
    """Tables with one load each, and the generator that goes on from them."""
    chance = random.Random(f"{standard.type} {standard.edition.name}")
    for _ in range(count):
        table = base(standard, chance.choice(DESIGNS[standard.type]))
        yield table | {"length_m": round(chance.uniform(1, 6), 1), "loads": [forces(chance)]}, chance


def changed(table, keys):
    return {key: value for key, value in {**table, **keys}.items() if value is not None}


def checked(table, **keys):
    """None removes a key."""
    return check_column(read(changed(table, keys)), Rates())


def bare_ratios(table, **keys):
    """Quickly, with no advice."""
    column = read(changed(table, keys))
    (result,) = check_designs(column, [column.design], Rates(), advised=False)
    return {check.id: check.ratio for check in result.checks if check.kind != "advice"}


def scaled(rows, factor):
    return [
        {key: (np.array(value) * factor).tolist() if key[0] in "NMV" else value for key, value in row.items()}
        for row in rows
    ]


def at_its_limit(table):
    """With its loads or actions scaled until it only just passes; None if a limit fails it whatever they are."""
    key = "actions" if "actions" in table else "loads"
    low, high = 0.01, 30.0
    if max(bare_ratios(table, **{key: scaled(table[key], low)}).values()) > 1:
        return None
    for _ in range(10):
        middle = (low * high) ** 0.5
        passes = max(bare_ratios(table, **{key: scaled(table[key], middle)}).values()) <= 1
        low, high = (middle, high) if passes else (low, middle)
    return table | {key: scaled(table[key], low)}
