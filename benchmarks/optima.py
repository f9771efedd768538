"""Our optimum beams and frames beside the dissertation's: python benchmarks/optima.py [beams|frames]"""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np

sys.path.append(str(Path(__file__).resolve().parent.parent))  # for `tests`, which is not installed

from laboratory_tables import table

from cfttui.members.frame.results import FrameResult
from cfttui.members.registry import KINDS, check, optimize_alone
from cfttui.model.keys import Table
from cfttui.model.prices import Prices, Rates
from cfttui.model.structure import Part
from cfttui.search.problem import unwatched
from tests.codes.concrete_source import RATES, SOURCE, group
from tests.support import ratios

Case = Keys = dict[str, Any]
Row = tuple[str, ...]

LIKE_THE_SOURCE = {"name": "S", "self_weight": False, "camber": True}
"""The defaults have its cover, its bars and its bounds on beams."""
BOTH = ("Printed", "R$", "Ours", "R$", "Difference")
BEAM_CHECKS = ("hogging", "shear", "bar_gap")
BEAM_HEADINGS = (
    *("Span (m), load (kN/m)", *BOTH, "Gap: concrete, formwork, bars, stirrups"),
    *(f"Printed design: {', '.join(f'`{name}`' for name in BEAM_CHECKS)}", "Printed section, our bars"),
)
FRAME_CHECKS = ("sagging", "interaction")
FRAME_HEADINGS = (
    *("Span × height (m)", *BOTH, "Gap: columns, beams' concrete and formwork, beams' steel"),
    *(f"Printed design: {', '.join(f'`{name}`' for name in FRAME_CHECKS)}", "Printed sections, our bars"),
)


def checked(kind: str, keys: Keys, rates: Rates = RATES) -> FrameResult:
    return check(KINDS[kind].read(LIKE_THE_SOURCE | keys), rates)


def optimum(kind: str, keys: Keys, rates: Rates = RATES) -> FrameResult:
    return optimize_alone(KINDS[kind].read(LIKE_THE_SOURCE | keys), rates, unwatched).result


def signed(value: float, digits: int = 0) -> str:
    return f"{value:+.{digits}f}".replace("-", "−") if round(value, digits) else f"{0:.{digits}f}"


def difference(ours: float, printed: float) -> str:
    return f"{signed(100 * (ours / printed - 1), 1)} %"


def named(part: Part) -> str:
    return f"{part.section.b / 10:g} × {part.section.h / 10:g} C{part.fck_MPa:g}"


def listed(result: FrameResult, names: tuple[str, ...]) -> str:
    return ", ".join(f"{ratios(result)[name]:.2f}" for name in names)


def beam_rates(case: Case) -> Rates:
    given = SOURCE["prices"][case["inputs"]["prices"]]
    if "steel_flat_BRL_kg" not in given:
        return RATES
    prices = {
        "concrete_per_m3": given["concrete_BRL_m3"],
        "rebar_per_kg": given["steel_flat_BRL_kg"],
        "beam_formwork_per_m2": given["beam_form_BRL_m2"],
    }
    return Rates(Table(Prices).read(prices))


def beam_keys(case: Case) -> Keys:
    given = case["inputs"]
    classes = [given["fck_MPa"]] * 2 if "fck_MPa" in given else [given["fck_min_MPa"], 50]
    return {
        "span_m": given["span_m"],
        "supports": given["supports"],
        "g_kN_m": given["w_kN_m"],
        "stirrup_hooks_mm": 10 * given["stirrup_hooks_cm"],
        "search": {"fck_MPa": classes},
    }


def printed_section(case: Case) -> Keys:
    printed = case["inputs"] | case["printed"]
    return {"section": f"RECT {10 * printed['H_cm']}x{10 * printed['B_cm']}", "fck_MPa": printed["fck_MPa"]}


def printed_beam(case: Case) -> FrameResult:
    """With as many stirrups as its printed cost pays for."""
    spacing = 1000 * case["inputs"]["span_m"] / case["recomputed"]["stirrups_implied_by_cost"]
    bars = {key: group(*case["printed"][key]) for key in ("span_bars", "support_bars")}
    stirrups = {"stirrups": {"diameter_mm": 5, "spacing_mm": spacing}}
    return checked("beam", beam_keys(case) | printed_section(case) | bars | stirrups)


def beam_row(case: Case) -> Row:
    given, printed = case["inputs"], case["recomputed"] | case["printed"]
    keys, rates, total = beam_keys(case), beam_rates(case), printed["total_BRL"]
    ours = optimum("beam", keys, rates)
    kept = optimum("beam", keys | printed_section(case) | {"search": {"keep": ["section", "fck"]}}, rates)
    costs = ours.costs.concrete, ours.costs.formwork, ours.costs.bars, ours.costs.stirrups
    theirs = (printed[f"{name}_BRL"] for name in ("concrete", "form", "bars", "stirrups"))
    notes = ["simple"] * (given["supports"] == "simple") + [f"C{given.get('fck_MPa')}"] * ("fck_MPa" in given)
    return (
        ", ".join([f"{given['span_m']:g}", f"{given['w_kN_m']:g}", *notes]),
        f"{printed['B_cm']} × {printed['H_cm']} C{printed_section(case)['fck_MPa']}",
        f"{total:.0f}",
        named(ours.parts[0].part),
        f"{ours.cost:.0f}",
        difference(ours.cost, total),
        ", ".join(signed(one - other) for one, other in zip(costs, theirs, strict=True)),
        listed(printed_beam(case), BEAM_CHECKS) if "span_bars" in printed else "no bars printed",
        difference(kept.cost, total) if kept.status == "pass" else "fails",
    )


def frame_keys(case: Case) -> Keys:
    given = case["inputs"]
    return {
        "bays_m": [given["span_m"]],
        "storeys_m": [given["storey_height_m"]] * given["storeys"],
        "g_kN_m": given["w_kN_m"],
        "exposure": "I",
        "stirrup_hooks_mm": 10 * given["column_stirrup_hooks_cm"],
        "search": {"column_h_mm": [140, 1600], "column_b_mm": [140, 1600]},
    }


def printed_parts(case: Case, with_bars: bool) -> Iterator[Keys]:
    """Its stirrups are not printed. Their spacing has no part in `FRAME_CHECKS`."""
    own, storeys = case["printed"] | case["recomputed"], case["inputs"]["storeys"]
    for storey in range(storeys):
        for role in ("column", "beam"):
            h, b = (10 * np.resize(own[f"{role}_{side}_cm"], storeys)[storey] for side in "HB")
            part = {"name": f"{role}s {storey + 1}", "section": f"RECT {h}x{b}", "fck_MPa": own[f"{role}_fck_MPa"]}
            if role == "column":
                bars = {"bars": {"along_b": 2, "along_h": 2, "diameter_mm": own["column_bars"][1]}}
            else:
                groups = {key: np.resize(own[key], (storeys, 2))[storey] for key in ("span_bars", "support_bars")}
                bars = {key: group(int(count), float(size)) for key, (count, size) in groups.items()}
            yield part | bars | {"stirrups": {"diameter_mm": 5, "spacing_mm": 100}} if with_bars else part


def frame_costs(result: FrameResult, case: Case) -> tuple[float, float, float]:
    """Of its columns, its beams' concrete and formwork, and their steel. Only the source's beams have hooks."""
    parts = tuple(each.part for each in result.parts)
    hooked = replace(result.member, parts=parts, stirrup_hooks_mm=10 * case["inputs"]["beam_stirrup_hooks_cm"])
    beams = [each.costs for each in check(hooked, RATES).parts if each.role == "beam"]
    columns = sum(each.costs.total for each in result.parts if each.role == "column")
    shell = sum(each.concrete + each.formwork for each in beams)
    return columns, shell, sum(each.total for each in beams) - shell


def by_storey(result: FrameResult) -> list[str]:
    names = [named(each.part) for each in result.parts]
    return [f"{column}; {beam}" for column, beam in zip(names[::2], names[1::2], strict=True)]


def frame_rows(case: Case) -> list[Row]:
    """One for each storey, from the ground up. The first has the figures of the whole frame."""
    given, printed, keys = case["inputs"], case["printed"], frame_keys(case)
    total = printed.get("total_BRL") or sum(printed["storey_total_BRL"])
    typed, kept = (checked("frame", keys | {"parts": list(printed_parts(case, bars))}) for bars in (True, False))
    ours = optimum("frame", keys)
    costs = frame_costs(ours, case)
    # Some of its beams' costs by material are misprinted, but no total is.
    columns, shell = float(np.sum(printed["column_costs_BRL"])), frame_costs(typed, case)[1]
    theirs = columns, shell, total - columns - shell
    storeys = f", {given['storeys']} storeys" * (given["storeys"] > 1)
    cells = (
        [f"{given['span_m']:g} × {given['storey_height_m']:g}{storeys}"],
        by_storey(typed),
        [f"{total:.0f}"],
        by_storey(ours),
        [f"{sum(costs):.0f}"],
        [difference(sum(costs), total)],
        [", ".join(signed(one - other) for one, other in zip(costs, theirs, strict=True))],
        [listed(typed, FRAME_CHECKS)],
        [difference(sum(frame_costs(kept, case)), total) if kept.status == "pass" else "fails"],
    )
    return list(zip_longest(*cells, fillvalue=""))


TABLES = {
    "beams": lambda: table(BEAM_HEADINGS, map(beam_row, SOURCE["beam_optimum"])),
    "frames": lambda: table(FRAME_HEADINGS, (row for case in SOURCE["frame_optimum"] for row in frame_rows(case))),
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the tables of beam and frame optima in docs/validation.md.")
    parser.add_argument("only", nargs="?", choices=list(TABLES), help="one table; without it, both")
    only = parser.parse_args().only
    for name in [only] if only else TABLES:
        print(TABLES[name](), end="\n\n", flush=True)


if __name__ == "__main__":
    main()
