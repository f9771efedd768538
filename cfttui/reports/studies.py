"""Studies as pages: a table and, where it helps, a chart."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from cfttui.codes.member import Forces
from cfttui.maths.arrays import Array
from cfttui.members.column.curves import points_of
from cfttui.members.column.fingerprint import CONTINUOUS
from cfttui.members.column.reading import prices_used
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.members.result import total_cost
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice
from cfttui.model.prices import Prices
from cfttui.model.units import UnitSystem, plain, rounded, unit
from cfttui.pages import words
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid, Heading, Page
from cfttui.pages.locale import Locale
from cfttui.reports import tables
from cfttui.reports.experiments import shares_chart
from cfttui.studies.compare import Outcome, Variant
from cfttui.studies.standardize import Standardized
from cfttui.studies.sweep import Point, SweepStudy

_FLOOR = Heading("floor_area_m2", "Floor", partial(rounded, figures=3), "m²")
_MORE = Heading("above_best", "Above best", lambda share: f"{share:.0%}".replace("%", " %"))


def _distinct_notices(results: Sequence[ColumnResult]) -> list[Notice]:
    """One of each kind. The rows that have any are marked, and JSON and CSV give them all."""
    kinds: dict[str, list[Notice]] = {}
    for each in dict.fromkeys(told for result in results for told in result.notices):
        kinds.setdefault(each.template, []).append(each)
    return [notice("{0} And {1} more like it.", first, len(more)) if more else first for first, *more in kinds.values()]


def convergence_chart(history: Sequence[float], column: Column) -> Chart:
    best = Series("", range(1, len(history) + 1), [value * column.length_m for value in history], "main")
    return Chart(notice("Genetic search"), "generation", f"best {column.search.objective}", (best,), from_zero="")


def _variant_cells(outcome: Outcome) -> list[object]:
    variant, lead = outcome.variant, outcome.present[0].column
    code = variant.code or (variant.type and lead.code)
    return list(variant._replace(code=code, catalog=variant.catalog if variant.method not in CONTINUOUS else None))


def comparison_page(outcomes: Sequence[Outcome], prices: Prices, left_out: Sequence[str]) -> Page:
    varied = [Heading(name, name.capitalize()) for name in Variant._fields]
    varied[-1] = Heading("search_bars", "With bars")
    found = [[optimum.result for optimum in outcome.optima] for outcome in outcomes]
    costs = [total_cost(results) if all(r.status == "pass" for r in results) else None for results in found]
    least = min(filter(None, costs), default=None)
    more = [cost / least - 1 if cost and least else None for cost in costs]
    if len(found[0]) == 1:
        title = f"Best designs for {found[0][0].name}"
        own: tuple[Heading, ...] = (*tables.DESIGN, _FLOOR, Heading("present_ratio", "Present ratio", words.ratio))
        cells = [
            [
                *tables.design_cells(best),
                best.column.design.floor_area_m2 if best.column.design and best.status == "pass" else None,
                present.governing.ratio if outcome.variant.code and present.governing else None,
            ]
            for (best,), outcome in zip(found, outcomes, strict=True)
            for present in outcome.present
        ]
    else:
        title = f"Best designs for {words.plural(len(found[0]), 'column')}"
        own = (
            Heading("infeasible", "No design", str),
            Heading("sections", "Sections", str),
            tables.COST,
            tables.CARBON,
            _FLOOR,
        )
        cells = list(map(_totals, found))
    rows = [[*_variant_cells(o), *row, share] for o, row, share in zip(outcomes, cells, more, strict=True)]
    notes = _distinct_notices([result for results in found for result in results])
    if left_out:
        notes.insert(0, notice("Left out, as no such code covers them: {0}.", ", ".join(left_out)))
    used = set(prices_used([outcome.present[0].column for outcome in outcomes]))
    if len({outcome.variant.type for outcome in outcomes}) > 1 and "formwork_per_m2" in used and used - prices.given:
        notes.insert(0, notice("Built-in prices mix years (materials 2017, formwork 2021): give your own to compare."))
    return Page(title, Grid([*varied, *own, _MORE], rows), notes=notes, ok=None not in costs)


def _totals(results: Sequence[ColumnResult]) -> list[object]:
    """A total that leaves a column out would look like a saving, so there is none."""
    designed = [result for result in results if result.status == "pass"]
    if len(designed) < len(results):
        return [len(results) - len(designed), None, None, None, None]
    designs = [(result.column.design, result.column.count) for result in designed if result.column.design]
    carbon = sum(result.emissions.total * result.column.count for result in results)
    floor = sum(design.floor_area_m2 * count for design, count in designs)
    return [0, len({design.product for design, _ in designs}), total_cost(results), carbon, floor]


def sweep_page(study: SweepStudy, points: Sequence[Point], system: UnitSystem) -> Page:
    name, measure = study.quantity.spelling, study.wanted.measure
    varied, slenderness = Heading(name, name, plain), Heading("slenderness", "λ", partial(rounded, figures=3))
    measures = {
        "capacity": Heading("N_Rd_kN", "NRd", partial(rounded, figures=5), "kN"),
        "utilization": Heading("utilization", "Utilisation", words.ratio),
        "chi": Heading("chi", "χ", partial(rounded, figures=3)),
        "mu": Heading("mu", "μ", partial(rounded, figures=3)),
    }
    headings: tuple[Heading, ...] = (Heading("curve", "Curve"), varied, slenderness, *measures.values(), *tables.DESIGN)
    headings += tables.COST_BY_MATERIAL if measure == "shares" else ()

    def cells(point: Point) -> list[Any]:
        values = point.result.values
        figures = (point.capacity, point.result.utilization, values.get("chi"), point.mu)
        costs = [cost or None for cost in point.result.costs] if measure == "shares" else []
        return [
            point.curve,
            point.value,
            values.get("slenderness"),
            *figures,
            *tables.design_cells(point.result),
            *costs,
        ]

    grid = Grid(headings, list(map(cells, points)))
    across, up = slenderness if measure in ("chi", "mu") else varied, measures.get(measure, tables.COST)
    curves: dict[str, list[tuple[float, float]]] = {}
    for row in grid.rows:
        value = up.converted(row[headings.index(up)], system)
        if value is not None and math.isfinite(value):
            curves.setdefault(row[0], []).append((row[headings.index(across)], value))
    series = tuple(Series(label, *_unzipped(sorted(pairs))) for label, pairs in curves.items())
    title = f"{points[0].result.name}: {measure} against {across.title}"
    chart = Chart(notice("{0}", title), across.title, Locale(system=system).title(up), series, from_zero="y")
    notes = _distinct_notices([point.result for point in points])
    if measure == "shares":
        first = [point for point in points if point.curve == points[0].curve]
        shares = shares_chart(title, name, [point.value for point in first], [point.result for point in first])
        return Page(title, grid, shares, notes, hidden=("N_Rd_kN", "utilization", *_unchanging(grid)))
    return Page(title, grid, chart if series else None, notes, hidden=_unchanging(grid))


def curves_page(traced: Sequence[tuple[ColumnResult, list[Array]]], load: str, axis: str, system: UnitSystem) -> Page:
    """One column's N–M boundary under each code, with the load that they are all traced for."""
    force, moment = unit("kN", system), unit("kN·m", system)
    series = [
        Series(
            "" if number else result.column.code, (run[:, 0] / moment.size).tolist(), (run[:, 1] / force.size).tolist()
        )
        for result, runs in traced
        for number, run in enumerate(runs)
    ]
    results = [result for result, _ in traced]
    N, *moments = points_of(Forces.of(results[0].column, [results[0].column.load_named(load)]))[0].tolist()
    series.append(Series(load, [moments["xy".index(axis)] / moment.size], [N / force.size], "main", "@"))
    title = f"{results[0].name}: the members' limits in N–M{axis}"
    headings = (Heading("code", "Code"), Heading("N_Rd_kN", "NRd", rounded, "kN"), *tables.DESIGN)
    grid = Grid(headings, [[r.column.code, r.values["N_Rd_kN"], *tables.design_cells(r)] for r in results])
    chart = Chart(notice("{0}", title), f"M{axis} ({moment.label})", f"N ({force.label})", tuple(series))
    passed = all(result.status == "pass" for result in results)
    barred = ", ".join(result.column.code for result, runs in traced if not runs)
    notes = [notice("No curve, as the column fails a limit under any load: {0}.", barred)] * bool(barred)
    return Page(title, grid, chart, [*notes, *_distinct_notices(results)], passed, hidden=_unchanging(grid)[1:])


def _unzipped(pairs: Sequence[tuple[float, float]]) -> tuple[list[float], list[float]]:
    return [x for x, _ in pairs], [y for _, y in pairs]


def _unchanging(grid: Grid) -> tuple[str, ...]:
    """What need not be shown on every line."""
    optional = ("section", "fck_MPa", "bars", "cost")
    same = [
        h.key
        for n, h in enumerate(grid.headings)
        if h.key in optional and len({Locale().cell(h, row[n]) for row in grid.rows}) == 1
    ]
    return ("ratio", "carbon_kgCO2e", *same * (len(grid.rows) > 1))


def front_page(column: Column, results: Sequence[ColumnResult]) -> Page:
    title = f"{column.name}: cost against carbon"
    grid = Grid(tables.DESIGN, list(map(tables.design_cells, results)))
    if not results:
        return Page(title, grid, notes=["No design passes."], ok=False)
    x, y = [result.emissions.total for result in results], [result.costs.total for result in results]
    series = (Series("", x, y, "main"), Series("", x, y, "pass", "o"))
    chart = Chart(notice("{0}", title), "kgCO2e", "cost", series, from_zero="") if len(results) > 1 else None
    notes = ["One design is both the cheapest and the lowest in carbon."] * (len(results) == 1)
    return Page(title, grid, chart, [*notes, *_distinct_notices(results)])


def sections_page(found: Standardized) -> Page:
    least = found.curve[-1].total if found.curve else None
    total = Heading(f"total_{found.objective}", f"Total {found.objective}", words.amount)
    rows = [[k, value, value / least - 1 if value and least else None] for k, value in found.curve]
    points = [(k, value) for k, value in found.curve if value is not None]
    x, y = _unzipped(points)
    title = f"The columns' {found.objective} against the number of different sections"
    series = (Series("", x, y, "main"), Series("", x, y, "pass", "o"))
    chart = Chart(notice("{0}", title), "sections", found.objective, series, from_zero="") if len(x) > 1 else None
    notes = ["An empty total means that so few cannot serve every column."] * (len(points) < len(rows))
    grid = Grid((Heading("max_sections", "Sections", str), total, _MORE), rows)
    return Page(title, grid, chart, notes, all(optimum.design for optimum in found.optima))


def bill_page(results: Sequence[ColumnResult | StructureResult], system: UnitSystem) -> Page:
    notes = [
        notice(template, ", ".join(names))
        for status, template in (
            ("unsized", "Left out, as they have no section: {0}"),
            ("fail", "Counted, but they FAIL: {0}"),
        )
        if (names := [result.name for result in results if result.status == status])
    ]
    return Page("Bill of quantities", tables.bill_of_quantities(results, system), notes=notes, ok=not notes)
