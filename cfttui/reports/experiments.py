"""Pages for studies of cost: a design of experiments, and a sweep of a beam or a frame."""

from collections.abc import Sequence
from string import ascii_uppercase

from cfttui.members.frame.result import StructureResult
from cfttui.members.result import Result
from cfttui.model.notice import notice
from cfttui.model.units import plain
from cfttui.pages import words
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid, Heading, Page
from cfttui.reports import tables
from cfttui.studies.experiment import Findings

LONGEST_BAR = 24


def experiment_page(found: Findings) -> Page:
    """The effects, greatest first, make a Pareto chart."""
    effects = sorted(found.effects.items(), key=lambda effect: -round(abs(effect[1]), 6))
    names = dict(zip(ascii_uppercase, (factor.name for factor in found.factors), strict=False))
    greatest, total = abs(effects[0][1]) or 1, sum(abs(value) for _, value in effects) or 1
    pareto = Grid(
        (
            Heading("term", "Term"),
            Heading("factor", "Factor"),
            Heading("effect", "Effect", "{:+.2f}".format),
            tables.SHARE,
            Heading("bar", ""),
        ),
        [
            [
                term,
                names.get(term),
                round(value, 9) + 0.0,
                abs(value) / total,
                "█" * round(LONGEST_BAR * abs(value) / greatest),
            ]
            for term, value in effects
        ],
    )
    varied = [Heading(name, f"{letter}" if len(names) > 3 else name, plain) for letter, name in names.items()]
    rows = [
        [
            *(f.high if level > 0 else f.low for f, level in zip(found.factors, row, strict=True)),
            *tables.verdict_cells(r),
            r.cost,
        ]
        for row, r in zip(found.levels, found.results, strict=True)
    ]
    failing = sum(result.status != "pass" for result in found.results)
    warning = notice(
        "{0} of the {1} runs FAIL: their costs, and the effects, are not those of valid designs.", failing, len(rows)
    )
    title = f"{found.centre.name}: effects on a cost of {words.amount(found.centre.cost)}"
    runs = Grid((*varied, tables.STATUS, tables.RATIO, tables.GOVERNS, tables.COST), rows)
    return Page(title, runs, notes=[warning] * bool(failing), ranking=pareto)


def shares_chart(title: str, name: str, values: Sequence[float], results: Sequence[Result]) -> Chart | None:
    costed = [(value, result.costs) for value, result in zip(values, results, strict=True) if result.status == "pass"]
    series = tuple(
        Series(heading.title.lower(), [value for value, _ in costed], shares)
        for number, heading in enumerate(tables.COST_BY_MATERIAL)
        if any(shares := [100 * costs[number] / costs.total for _, costs in costed if costs.total])
    )
    return Chart(notice("{0}", title), name, "% of the cost", series, from_zero="y") if series else None


def structure_sweep_page(name: str, measure: str, values: Sequence[float], results: Sequence[StructureResult]) -> Page:
    measure = "cost" if measure == "capacity" else measure
    title = f"{results[0].name}: {measure} against {name}"
    headings = (Heading(name, name, plain), tables.SECTION, tables.FCK, tables.STATUS, tables.RATIO, tables.GOVERNS)
    rows = [
        [
            value,
            *words.sizing(result)[:2],
            *tables.verdict_cells(result),
            result.cost,
            *(cost or None for cost in result.costs),
        ]
        for value, result in zip(values, results, strict=True)
    ]
    points = [
        (value, y)
        for value, r in zip(values, results, strict=True)
        if (y := r.cost if measure == "cost" else r.utilization)
    ]
    line = Series("", [x for x, _ in points], [y for _, y in points], "main")
    chart = Chart(notice("{0}", title), name, measure, (line,), from_zero="y") if points else None
    grid = Grid((*headings, tables.COST, *tables.COST_BY_MATERIAL), rows)
    return Page(title, grid, shares_chart(title, name, values, results) if measure == "shares" else chart)
