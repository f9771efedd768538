"""A two-level design of experiments: how much each size, or other input, moves the cost of a design."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from cfttui.codes.checks import PERMANENT_SHARE
from cfttui.codes.member import USUAL_PERMANENT_SHARE
from cfttui.maths import factorial
from cfttui.maths.arrays import Array
from cfttui.members.column.check import check_column, check_designs
from cfttui.members.column.inputs import Source
from cfttui.members.column.optimize import Job, judge
from cfttui.members.column.quantity import LOAD_FACTOR, SIZES, Case, Quantity
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.check import check_structure, checked
from cfttui.members.frame.layout import layout_of
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import AnyStructure, StructureResult
from cfttui.members.result import Result
from cfttui.model.changes import with_design
from cfttui.model.errors import Fault, InputError, nearest
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Number, Text
from cfttui.model.prices import Rates
from cfttui.model.search import FCK
from cfttui.model.shapes import rect
from cfttui.model.structure import Part
from cfttui.search.bounds import ONE_SIDED
from cfttui.search.problem import Progress
from cfttui.search.stirrups import with_stirrups

CLASS_STEP = 5.0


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


class Findings(NamedTuple):
    centre: Result
    factors: list[Factor]
    levels: Array
    results: list[Result]

    @property
    def effects(self) -> dict[str, float]:
        return factorial.effects(self.levels, [result.costs.total for result in self.results])


def _about(value: float, name: str, wanted: Experiment, strongest: float) -> tuple[float, float]:
    if name.endswith("fck_MPa"):
        low = max(FCK.least, min(value - CLASS_STEP, strongest - 2 * CLASS_STEP))
        return low, low + 2 * CLASS_STEP
    return round(value * (1 - wanted.percent / 100), 3), round(value * (1 + wanted.percent / 100), 3)


def _run(centre: Result, factors: list[Factor], trial: Callable[[list[bool]], Result], progress: Progress) -> Findings:
    levels, results = factorial.runs(len(factors)), []
    for done, row in enumerate(levels):
        progress(0.5 + 0.5 * done / len(levels))
        results.append(trial((row > 0).tolist()))
    return Findings(centre, factors, levels, results)


def _nothing_to_vary(name: str, wanted: Experiment) -> InputError:
    return InputError(f'"{name}" has no {"design that passes" if wanted.about == "optimum" else "section"} to vary')


@dataclass(frozen=True)
class ColumnExperiment:
    source: Source
    rates: Rates
    wanted: Experiment

    def run(self, progress: Progress) -> Findings:
        column, wanted = self.source.column(), self.wanted
        if wanted.about == "optimum":
            centre = judge(
                column, Job.of([column], self.rates).run(lambda share: progress(share / 2)), self.rates
            ).result
        else:
            centre = check_column(column, self.rates)
        design = centre.column.design
        if design is None or centre.status == "infeasible":
            raise _nothing_to_vary(column.name, wanted)
        sizes = dict(zip(SIZES, design.sizes, strict=True))
        fixed = "b_mm" if design.section.shape in ONE_SIDED else "t_mm" if design.outline_mm else ""
        usual = [name for name, size in sizes.items() if size and name != fixed] + ["fck_MPa"] * bool(design.fck_MPa)
        known = {LOAD_FACTOR: 1.0, **vars(centre.column), **sizes}
        known[PERMANENT_SHARE.key] = centre.values.get(PERMANENT_SHARE.key, USUAL_PERMANENT_SHARE)
        known |= {f"prices.{name}": value for name, value in vars(self.rates.prices).items()}
        factors = []
        for name in (Quantity.named(spelling).name for spelling in wanted.factor or usual):
            if not (isinstance(value := known.get(name), float) and value):
                raise InputError(Fault(f"{name} has no value here to go up and down from", ("factor",)))
            factors.append(
                Factor(name, *_about(value, name, wanted, max(column.search.fck_MPa[1], design.fck_MPa or 0)))
            )
        source = replace(
            self.source,
            table=with_design(self.source.table, {}, column, replace(design, bars=None, stirrups=None), "SI"),
        )
        return _run(centre, factors, partial(self._trial, centre, source, factors), progress)

    def _trial(self, centre: ColumnResult, source: Source, factors: Sequence[Factor], high: list[bool]) -> Result:
        """Bars are designed again. Where none pass, it is costed with those that it had."""
        case, bars = Case(source, self.rates), centre.column.bars
        for factor, is_high in zip(factors, high, strict=True):
            case = Quantity.named(factor.name).set(case, factor.high if is_high else factor.low, centre.leading_load)
        column = case.source.column()
        assert column.design
        if bars:
            search = replace(column.search, keep=("section", "fck"), bars="required", h_mm=None, b_mm=None, t_mm=None)
            held = replace(column, search=search)
            if (optimum := judge(held, Job.of([held], case.rates, "exact").run(), case.rates)).design:
                return optimum.result
        designs = with_stirrups([replace(column.design, bars=bars)], [column])
        return check_designs(column, designs, case.rates, advised=False)[0]


@dataclass(frozen=True)
class StructureExperiment:
    """A factor changes all of a frame's columns, or all of its beams, each from its own value."""

    structure: AnyStructure
    rates: Rates
    wanted: Experiment

    def run(self, progress: Progress) -> Findings:
        job, wanted = StructureJob(self.structure, self.rates), self.wanted
        if wanted.about == "optimum":
            centre = job.judge(job.run(lambda share: progress(share / 2)))
        else:
            centre = check_structure(self.structure, self.rates)
        if not centre.parts:
            raise _nothing_to_vary(self.structure.name, wanted)
        first = {result.role: result.part for result in reversed(centre.parts)}
        known = {
            self._name(role, name): value
            for role in ("column", "beam")
            for name, value in (_sizes(first[role]).items() if role in first else ())
        }
        for name in wanted.factor:
            if name not in known:
                raise InputError(
                    Fault(f"cannot vary {name}{nearest(name, known)}; there are {', '.join(known)}", ("factor",))
                )
        factors = [Factor(name, *self._levels(name, known[name])) for name in wanted.factor or known]
        return _run(centre, factors, partial(self._trial, centre, factors), progress)

    def _name(self, role: str, size: str) -> str:
        return size if self.structure.kind == "beam" else f"{role}_{size}"

    def _levels(self, name: str, value: float) -> tuple[float, float]:
        return _about(value, name, self.wanted, 50)

    def _trial(self, centre: StructureResult, factors: Sequence[Factor], high: list[bool]) -> Result:
        chosen = {factor.name: is_high for factor, is_high in zip(factors, high, strict=True)}
        with_old_bars, bare = {}, {}
        for result in centre.parts:
            b, h, fck = (
                self._levels(size, value)[chosen[name]] if (name := self._name(result.role, size)) in chosen else value
                for size, value in _sizes(result.part).items()
            )
            name = result.part.name
            bare[name] = Part(name=name, section=rect(h, b), fck_MPa=fck)
            with_old_bars[name] = replace(result.part, section=rect(h, b), fck_MPa=fck)
        layout = layout_of(self.structure)
        found = checked(self.structure, layout, bare, self.rates)
        mended = {r.part.name: r.part if r.costs.total else with_old_bars[r.part.name] for r in found.parts}
        return found if found.status == "pass" else checked(self.structure, layout, mended, self.rates)


def _sizes(part: Part) -> dict[str, float]:
    assert part.section and part.fck_MPa
    return {"b_mm": part.section.b, "h_mm": part.section.h, "fck_MPa": part.fck_MPa}
