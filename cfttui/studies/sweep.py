"""Capacity, utilisation or the optimum's cost, against one input."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.members.inputs import Case, Curve, Inputs
from cfttui.members.registry import kind_of, optimize_alone, page_of
from cfttui.members.result import Result
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Number, Numbers, Text, Whole
from cfttui.model.notice import notice
from cfttui.model.project import Project
from cfttui.model.units import plain, rounded
from cfttui.pages import words
from cfttui.pages.blocks import Page
from cfttui.pages.chart import Chart, Series
from cfttui.pages.grid import Grid, Heading, Row
from cfttui.pages.headings import COST, COST_BY_MATERIAL, three_figures
from cfttui.pages.locale import Locale
from cfttui.search.problem import Progress
from cfttui.studies.study import distinct_notices, study_page

MOST_POINTS = 20_000
Mu = Callable[[Result], float | None]
_ANY = Number(-1e9, 1e9)
_CURVE, _SLENDERNESS = Heading("curve", "Curve"), Heading("slenderness", "λ", three_figures)
_MEASURES = {
    "capacity": Heading("N_Rd_kN", "NRd", partial(rounded, figures=5), "kN"),
    "utilization": Heading("utilization", "Utilisation", words.ratio),
    "chi": Heading("chi", "χ", three_figures),
    "mu": Heading("mu", "μ", three_figures),
}


@dataclass(frozen=True, kw_only=True)
class Sweep:
    vary: str = key(Text(), "Vary", "A numeric key, such as length_m, fck_MPa, N_kN, t_mm or load_factor", "length_m")
    start: float | None = key(_ANY, "From", "The first value, in the key's unit", None)
    stop: float | None = key(_ANY, "To", "The last value", None)
    steps: int = key(Whole(2, 1000), "Steps", "How many values, evenly spaced", 11)
    values: tuple[float, ...] = key(Numbers(_ANY, most=1000), "Values", "A list, in place of a range", ())
    measure: str = key(
        Choice("capacity", "utilization", "cost", "shares", "chi", "mu"),
        "Measure",
        "capacity, utilization, the optimum's cost or its shares; or, against λ, chi or the usable moment, mu",
        "capacity",
    )
    share: tuple[float, ...] = key(Numbers(Number(0, 1)), "N/NRd", "For mu: a curve for each share of NRd", (0.6,))
    load: str | None = key(Text(), "Load", "The load whose force is varied", None, default_text="the governing one")
    section: tuple[str, ...] = key(Names(Text()), "Sections", "A curve for each; * stands for any text", ())
    code: tuple[str, ...] = key(Names(Text()), "Codes", "A curve for each, or all", ())
    braced: str | None = key(Choice("x", "y"), "Braced", "Add curves with a brace at mid-height about this axis", None)

    def numbers(self) -> list[float]:
        if self.values and (self.start is not None or self.stop is not None):
            raise InputError(Fault("give a list of values or a range, not both", ("values",)))
        if self.values:
            return list(self.values)
        if self.start is None or self.stop is None:
            raise InputError(Fault("give both ends of a range, or a list of values", ("start",)))
        return [float(plain(value)) for value in np.linspace(self.start, self.stop, self.steps)]


class Point(NamedTuple):
    curve: str
    value: float
    result: Result
    mu: float | None


def _point(curve: str, value: float, case: Case, optimized: bool, mu: Mu | None, progress: Progress) -> Point:
    member, rates, _ = case
    if optimized:
        result = optimize_alone(member, rates, progress).result
    else:
        result = kind_of(member).check_design(member, member.design, rates)
    return Point(curve, value, result, mu(result) if mu else None)


class SweepStudy:
    def __init__(self, project: Project, inputs: Inputs[Result], wanted: Sweep) -> None:
        self.project, self.wanted, self.of_design = project, wanted, inputs.design_headings
        self.measure = inputs.measure(wanted.measure, any((wanted.section, wanted.code, wanted.braced, wanted.load)))
        optimized = self.measure in ("cost", "shares")
        name = inputs.length_key if wanted.vary == Sweep.vary else wanted.vary
        self.varied = Heading(name, name, plain)
        curves = inputs.curves(wanted.section, wanted.code, wanted.braced, optimized)
        shares: Sequence[float | None] = wanted.share if self.measure == "mu" else [None]
        if len(curves) * len(shares) * len(wanted.numbers()) > MOST_POINTS:
            raise InputError(f"that is more than {MOST_POINTS:,} points: take fewer steps or fewer sections")
        self.tasks = []
        for curve, share, value in product(curves, shares, wanted.numbers()):
            case = inputs.at(name, value, curve, wanted.load, optimized)
            mu = None if share is None else partial(inputs.usable_moment, share=share)
            self.tasks.append(partial(_point, self._label(case, curve, share), value, case, optimized, mu))

    def _label(self, case: Case, curve: Curve, share: float | None) -> str:
        parts = [case.label, curve.code]
        if self.wanted.braced:
            parts.append(f"braced about {curve.braced}" if curve.braced else "unbraced")
        if share is not None:
            parts.append(f"N/NRd = {plain(share)}")
        return ", ".join(filter(None, parts))

    def _row(self, point: Point) -> Row:
        result = point.result
        # A member that a limit rules out has no capacity, whatever its load.
        is_barred = result.status == "infeasible" or any(c.kind == "limit" and not c.ok for c in result.checks)
        return page_of(result, self.project).cells() | {
            _CURVE: point.curve,
            self.varied: point.value,
            _SLENDERNESS: result.values.get("slenderness"),
            _MEASURES["capacity"]: None if is_barred else result.values.get("N_Rd_kN"),
            _MEASURES["utilization"]: result.utilization,
            _MEASURES["chi"]: result.values.get("chi"),
            _MEASURES["mu"]: point.mu,
        }

    def page(self, found: Sequence[Point]) -> Page:
        rows = list(map(self._row, found))
        across = _SLENDERNESS if self.measure in ("chi", "mu") else self.varied
        title = f"{found[0].result.name}: {self.measure} against {across.title}"
        chart = self._shares(title, found) if self.measure == "shares" else self._curves(title, rows, across)
        headings = [_CURVE, self.varied, _SLENDERNESS, *_MEASURES.values(), *self.of_design]
        off_screen = ["ratio", *(heading.key for heading in COST_BY_MATERIAL)]
        if self.measure == "shares":
            headings += [heading for heading in COST_BY_MATERIAL if heading not in headings]
            off_screen = ["ratio", "N_Rd_kN", "utilization"]
        grid = Grid.of(headings, rows)
        notes = distinct_notices(point.result for point in found)
        return study_page(title, replace(grid, off_screen=(*off_screen, *unchanging(grid))), chart, notes)

    def _curves(self, title: str, rows: Sequence[Row], across: Heading) -> Chart | None:
        up, units = _MEASURES.get(self.measure, COST), self.project.units
        curves: dict[str, list[tuple[float, float]]] = {}
        for row in rows:
            x, y = row[across], row[up]
            if isinstance(x, float) and isinstance(y, float):
                curves.setdefault(str(row[_CURVE]), []).append((x, up.converted(y, units)))
        finite = {label: [(x, y) for x, y in points if math.isfinite(y)] for label, points in curves.items()}
        series = tuple(Series.through(label, sorted(points)) for label, points in finite.items() if points)
        y_label = Locale(system=units).title(up)
        return Chart(notice("{0}", title), across.title, y_label, series, from_zero="y") if series else None

    def _shares(self, title: str, found: Sequence[Point]) -> Chart | None:
        """Along the first curve."""
        passing = [point for point in found if point.curve == found[0].curve and point.result.status == "pass"]
        costed = [(point.value, point.result.costs) for point in passing if point.result.cost]
        lines = []
        for number, heading in enumerate(COST_BY_MATERIAL):
            shares = [(value, 100 * costs[number] / costs.total) for value, costs in costed]
            lines.append(Series.through(heading.title.lower(), shares))
        series = tuple(line for line in lines if any(line.y))
        return Chart(notice("{0}", title), self.varied.key, "% of the cost", series, from_zero="y") if series else None


def unchanging(grid: Grid) -> list[str]:
    """The keys of what need not be shown on every line."""
    keys = ["carbon_kgCO2e"]
    for n, heading in enumerate(grid.headings):
        is_optional = heading.key in ("section", "fck_MPa", "bars", "cost") and len(grid.rows) > 1
        if is_optional and len({Locale().cell(heading, row[n]) for row in grid.rows}) == 1:
            keys.append(heading.key)
    return keys
