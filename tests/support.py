"""Short ways to make columns and projects."""

import tomllib
from functools import partial
from pathlib import Path

import pytest
import tomli_w

from cfttui.members.column.check import check_column
from cfttui.members.column.kind import COLUMN
from cfttui.members.column.reading import ColumnReader
from cfttui.model.prices import Rates
from cfttui.storage.catalogs import find_catalog

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
NBR, TUBULAR, EN = FILLED_CODES = ("NBR8800:2008", "NBR16239:2013", "EN1994-1-1:2004")

BASE = {
    "name": "P1",
    "code": NBR,
    "length_m": 4,
    "fy_MPa": 350,
    "section": "CHS 323.8x12.5",
    "fck_MPa": 30,
    "loads": [{"N_kN": 2000, "Mx_kNm": 100}],
}


_NARROW = {"h_mm": [300, 500], "b_mm": [200, 200], "fck_MPa": [25, 30], "step_mm": 50}
SAMPLE_MEMBERS = {
    "column": BASE,
    "beam": {
        "name": "V1",
        "span_m": 4,
        "g_kN_m": 15,
        "section": "RECT 600x250",
        "fck_MPa": 30,
        "search": _NARROW,
        "span_bars": {"count": 3, "diameter_mm": 16},
        "stirrups": {"diameter_mm": 6.3, "spacing_mm": 150},
    },
    "frame": {
        "name": "F1",
        "bays_m": [5],
        "storeys_m": [3],
        "g_kN_m": 15,
        "wind_kN": [5],
        "fck_MPa": 30,
        "column_section": "RECT 500x300",
        "beam_section": "RECT 600x250",
        "search": {**_NARROW, "column_h_mm": [250, 400], "column_b_mm": [200, 200], "population": 4, "generations": 2},
    },
}
"""One of each kind: it passes, is dearer than it need be, and is quick to search."""
OVERLOADED = {"column": {"loads": [{"N_kN": 9000}]}, "beam": {"g_kN_m": 90}, "frame": {"g_kN_m": 90}}
"""Keys with which the optimum of each sample fails."""


def table(**keys):
    """A plain column's table with these keys changed; None removes one."""
    return {key: value for key, value in {**BASE, **keys}.items() if value is not None}


def read(raw):
    return ColumnReader({}, partial(find_catalog, folder=DATA)).read({"name": "P1", **raw})


def column(**keys):
    return read(table(**keys))


def check(**keys):
    return check_column(column(**keys), Rates())


def ratios(result):
    return {check.id: check.ratio for check in result.checks}


def optimum(column, method=None, rates=None):
    rates = rates or Rates()
    return COLUMN.verify(column, COLUMN.job([column], rates, method).run(), rates)


def cases(name, kind):
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))[kind]


def write_project(folder, *columns, name="job.toml", **settings):
    path = folder / name
    path.write_text(
        tomli_w.dumps({"format": 1, **settings, "column": [*columns, *settings.get("column", ())]}), encoding="utf-8"
    )
    return path


def about(expected, **tolerance):
    """A table to compare with: its numbers within the tolerance, its words exactly."""
    return {key: v if isinstance(v, str) else pytest.approx(v, **tolerance) for key, v in expected.items()}
