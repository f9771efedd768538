"""A two-level design of experiments: how much each size, or other input, moves the cost of a design."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from string import ascii_uppercase
from typing import NamedTuple

from cfttui.maths import factorial
from cfttui.maths.arrays import Array
from cfttui.members.inputs import Inputs
from cfttui.members.page import verdict_cells
from cfttui.members.registry import check, optimize_alone
from cfttui.members.result import Result
from cfttui.model.errors import InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Number, Text
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.search import FCK
from cfttui.model.units import plain
from cfttui.pages import words
from cfttui.pages.blocks import Gap, Page, Warnings
from cfttui.pages.grid import Cell, Grid, Heading
from cfttui.pages.headings import BAR_CHART, COST, GOVERNS, RATIO, SHARE, STATUS
from cfttui.search.problem import Progress
from cfttui.studies.study import unsafe_options

CLASS_STEP = 5.0
LONGEST_BAR = 24
_EFFECT = Heading("term", "Term"), Heading("factor", "Factor"), Heading("effect", "Effect", "{:+.2f}".format)


@dataclass(frozen=True, kw_only=True)
class Experiment:
    factor: tuple[str, ...] = key(
        Names(Text(), most=factorial.MOST_FACTORS),
        "Factors",
        "Up to six, such as h_mm, t_mm, fck_MPa, length_m or load_factor",
        (),
        default_text="its sizes and fck",
    )
    percent: float = key(Number(0.1, 50), "Change", "Per cent down and up; fck goes one class each way", 10.0)
    about: str = key(Choice("optimum", "present"), "About", "The design to vary", "optimum")


class Factor(NamedTuple):
    name: str
    low: float
    high: float


class Runs(NamedTuple):
    centre: Result
    factors: list[Factor]
    levels: Array
    """By run and factor: 1 for high, and -1 for low."""
    results: list[Result]


class ExperimentStudy:
    def __init__(self, inputs: Inputs[Result], rates: Rates, wanted: Experiment) -> None:
        self.inputs, self.rates, self.wanted = inputs, rates, wanted
        self.tasks = [self.run]

    def run(self, progress: Progress) -> Runs:
        inputs = self.inputs
        centre = self._centre(lambda share: progress(share / 2))
        strongest = inputs.strongest_class(centre)

        def level(is_high: dict[str, bool], name: str, value: float) -> float:
            low, high = self._low_and_high(name, value, strongest)
            return high if is_high[name] else low

        found = inputs.factors(centre, self.wanted.factor)
        factors = [Factor(name, *self._low_and_high(name, value, strongest)) for name, value in found]
        names = [factor.name for factor in factors]
        levels = factorial.runs(len(factors))
        results = []
        for done, row in enumerate(levels):
            progress(0.5 + 0.5 * done / len(levels))
            results.append(inputs.trial(centre, names, partial(level, dict(zip(names, row > 0, strict=True)))))
        return Runs(centre, factors, levels, results)

    def _centre(self, progress: Progress) -> Result:
        member = self.inputs.member
        if self.wanted.about == "optimum":
            centre, lacking = optimize_alone(member, self.rates, progress).result, "design that passes"
        else:
            centre, lacking = check(member, self.rates), "section"
        if centre.status == "infeasible" or not centre.is_sized:
            raise InputError(f'"{member.name}" has no {lacking} to vary')
        return centre

    def _low_and_high(self, name: str, value: float, strongest: float) -> tuple[float, float]:
        if name.endswith("fck_MPa"):
            low = max(FCK.least, min(value - CLASS_STEP, strongest - 2 * CLASS_STEP))
            return low, low + 2 * CLASS_STEP
        change = self.wanted.percent / 100
        return round(value * (1 - change), 3), round(value * (1 + change), 3)

    def page(self, found: Sequence[Runs]) -> Page:
        (runs,) = found
        names = dict(zip(ascii_uppercase, (factor.name for factor in runs.factors), strict=False))
        varied = [Heading(name, letter if len(names) > 3 else name, plain) for letter, name in names.items()]
        rows: list[list[Cell]] = []
        for levels, result in zip(runs.levels, runs.results, strict=True):
            values = [factor.high if n > 0 else factor.low for factor, n in zip(runs.factors, levels, strict=True)]
            verdict = verdict_cells(result, result.status)
            rows.append([*values, verdict[STATUS], verdict.get(RATIO), verdict.get(GOVERNS), result.cost])
        table = Grid((*varied, STATUS, RATIO, GOVERNS, COST), rows)
        failing = sum(result.status != "pass" for result in runs.results)
        warning = "{0} of the {1} runs FAIL: their costs, and the effects, are not those of valid designs."
        notes = [notice(warning, failing, len(rows))] if failing else []
        notes += unsafe_options([runs.centre])
        title = f"{runs.centre.name}: effects on a cost of {words.amount(runs.centre.cost)}"
        return Page(title, [_pareto(runs, names), Gap(), table, Warnings(notes)], table)


def _pareto(runs: Runs, names: dict[str, str]) -> Grid:
    """The effects, greatest first."""
    effects = factorial.effects(runs.levels, [result.costs.total for result in runs.results])
    ranked = sorted(effects.items(), key=lambda effect: -round(abs(effect[1]), 6))
    greatest = abs(ranked[0][1]) or 1
    total = sum(abs(value) for _, value in ranked) or 1
    rows: list[list[Cell]] = []
    for term, value in ranked:
        bar = "█" * round(LONGEST_BAR * abs(value) / greatest)
        rows.append([term, names.get(term), round(value, 9) + 0.0, abs(value) / total, bar])
    return Grid((*_EFFECT, SHARE, BAR_CHART), rows, "Effects")
