"""The published examples that the tests hold, against our figures."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

sys.path.append(str(Path(__file__).resolve().parent.parent))  # for `tests`, which is not installed

from cfttui.codes.beam_column import column_curve
from cfttui.members.column.check import check_column, check_designs
from cfttui.model.prices import Rates
from tests.codes.published import our_figures
from tests.support import cases, ratios, read

HEADINGS = ("Example", "Source", "Code", "Figure", "Reference", "Ours", "Figures", "Largest difference")
HEADLINES = (
    *("ratio_ACB", "ratio_H1", "ratio", "interaction_lhs", "V_transfer_kip", "phiPn_kip", "phiTn_kip", "Npl_Rd_kN"),
    *("N_Rd_kN", "Mx_pl_Rd_kNm", "NcRd_kN", "MxRd_kNm"),
)
"""The first of these that an example gives stands for it."""

Row = tuple[str, ...]


def filled_tubes() -> Iterator[Row]:
    for case in cases("filled-tubes", "check"):
        result = check_column(read(case["column"]), Rates())
        yield _row(case, case["printed"], {**result.values, **ratios(result), "cost": result.cost})


def composite() -> Iterator[Row]:
    for case in cases("composite", "case"):
        yield _row(case, case["expected"], our_figures(case["column"], case["expected"]))


def steel() -> Iterator[Row]:
    for case in cases("steel", "point"):
        yield _row(case, case["expected"], our_figures(case["column"], case["expected"]))


def steel_tables() -> str:
    """Tables of capacities and of χ, which are too long for a line each."""
    curves, (chi,) = cases("steel", "curve"), cases("steel", "chi")
    gaps = [
        abs(_capacity(curve, 2.8 + 0.2 * step) / expected - 1)
        for curve in curves
        for step, expected in enumerate(curve["N_Rd_kN"])
    ]
    chi_gaps = np.abs(column_curve(np.arange(len(chi["values"])) / 100, "") - chi["values"])
    return (
        f"Melo, Castro and Aragão also tabulate {len(gaps)} capacities, which we match within {100 * max(gaps):.3f} %, "
        f"and {len(chi_gaps)} values of χ,\nwhich we match within {chi_gaps.max():.4f}."
    )


def _capacity(curve: dict[str, Any], length: float) -> float:
    keys = {"type": "steel", "code": "NBR8800:2008", "section": curve["section"], "fy_MPa": 345}
    column = read({**keys, "length_m": length, "Ly_m": length * curve["Ly_over_L"], "Lz_m": 0, "loads": [{"N_kN": 1}]})
    return check_designs(column, [column.design], Rates(), advised=False)[0].values["N_Rd_kN"]


def _row(case: dict[str, Any], reference: dict[str, Any], ours: dict[str, Any]) -> Row:
    headline = next((key for key in HEADLINES if key in reference), next(iter(reference)))
    gaps = {key: _difference(ours[key], value) for key, value in reference.items()}
    worst = max(gaps, key=lambda key: abs(gaps[key]))
    largest = f"{100 * gaps[worst]:+.2f} % in `{worst}`" if abs(gaps[worst]) >= 5e-5 else "under 0.01 %"
    figures = f"{reference[headline]:.5g}", f"{ours[headline]:.5g}", str(len(reference))
    return case["id"], case["source"], case["column"]["code"], f"`{headline}`", *figures, largest


def _difference(ours: Any, reference: Any) -> float:
    """Relative. Words and zeros either agree or differ wholly."""
    if isinstance(reference, str) or not reference:
        return float(ours != reference)
    return float(ours / reference - 1)
