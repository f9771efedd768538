"""The dissertation's columns and prices in our keys."""

import tomllib

import pytest

from cfttui.members.registry import KINDS, optimize_alone
from cfttui.members.registry import check as check_member
from cfttui.model.keys import Table
from cfttui.model.prices import Prices, Rates
from cfttui.search.problem import unwatched
from tests.support import DATA, read

SOURCE = tomllib.loads((DATA / "concrete.toml").read_text(encoding="utf-8"))
CONCRETE = {"name": "P", "type": "concrete", "code": "NBR6118:2014", "length_m": 3}

_SINAPI = SOURCE["prices"]["sinapi_pe_2021_10"]
PRICES = {"concrete_per_m3": _SINAPI["concrete_BRL_m3"], "rebar_by_diameter": _SINAPI["steel_BRL_kg"]}
RATES = Rates(Table(Prices).read(PRICES))


def each(kind):
    return pytest.mark.parametrize("case", SOURCE[kind], ids=lambda case: case["id"])


def design(H_cm, B_cm, fck, bars=(4, 10)):
    layout = {"along_b": 2, "along_h": bars[0] // 2, "diameter_mm": bars[1]}
    return {"section": f"RECT {10 * H_cm}x{10 * B_cm}", "fck_MPa": fck, "bars": layout}


def loaded(given, **keys):
    load = {"N_kN": 1.4 * given["Nk_kN"], "Mx_kNm": 1.4 * given["Mk_kNm"]}
    return read({**CONCRETE, "loads": [load], "section_model": "two-layers", **keys})


def structure(kind, **keys):
    """The result of a beam or a frame; None removes a key."""
    table = {key: value for key, value in {"name": "S", **keys}.items() if value is not None}
    return check_member(KINDS[kind].read(table), RATES)


def group(count, diameter):
    return {"count": count, "diameter_mm": diameter}


def cheapest(result):
    return optimize_alone(result.member, RATES, unwatched).result
