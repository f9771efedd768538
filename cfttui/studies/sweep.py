"""Capacity, utilisation or the optimum's cost, against one input."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.members.column.check import check_column, check_designs
from cfttui.members.column.curves import SOME_MOMENT, Tracer
from cfttui.members.column.inputs import Source
from cfttui.members.column.optimize import Job, judge
from cfttui.members.column.quantity import SIZES, Case, Quantity
from cfttui.members.column.result import ColumnResult
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Number, Numbers, Text, Whole
from cfttui.model.loads import Load
from cfttui.model.prices import Rates
from cfttui.model.units import KNM, plain
from cfttui.search.problem import Progress
from cfttui.sections.families import FAMILIES
from cfttui.studies.compare import codes_named

MOST_POINTS = 20_000
_ANY = Number(-1e9, 1e9)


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


@dataclass(frozen=True)
class Sample:
    curve: str
    value: float
    column: Column
    rates: Rates
    optimized: bool
    share: float | None

    def run(self, progress: Progress) -> "Point":
        column, rates = self.column, self.rates
        if self.optimized or column.design is None:
            return Point(self.curve, self.value, judge(column, Job.of([column], rates).run(progress), rates).result)
        (result,) = check_designs(column, [column.design], rates)
        return Point(self.curve, self.value, result, None if self.share is None else usable_moment(result, self.share))


def usable_moment(result: ColumnResult, share: float) -> float | None:
    """μ: the share of its design bending resistance about x that a member can take under a share of NRd.

    The moment is uniform, and holds its own second-order effect.
    """
    lasting = result.column.load_named(result.leading_load).permanent_share
    load = Load(name="μ", N_kN=share * result.values["N_Rd_kN"], Mx_kNm=(1.0, 1.0), permanent_share=lasting)
    tracer = Tracer(replace(result.column, moments="second-order"), load)
    M = tracer.reach(tracer.point * (1, 0, 0) + (0, SOME_MOMENT, 0), np.array([0, 1, 0]))[0, 1] / KNM
    return None if np.isnan(M) else float(M / (result.values.get("Mx_pl_Rd_kNm") or result.values["Mx_Rd_kNm"]))


class Point(NamedTuple):
    curve: str
    value: float
    result: ColumnResult
    mu: float | None = None

    @property
    def capacity(self) -> float | None:
        """In kN; None for a column that a limit rules out, whatever its load."""
        barred = any(check.kind == "limit" and not check.ok for check in self.result.checks)
        return None if barred or self.result.status == "infeasible" else self.result.values.get("N_Rd_kN")


def sections_named(patterns: Sequence[str], column: Column) -> list[str]:
    stocked = [str(design.section) for design in FAMILIES[column.type].stocked(column.products)]
    names = []
    for pattern in patterns:
        squeezed = pattern.casefold().replace(" ", "")
        found = [name for name in stocked if fnmatchcase(name.casefold().replace(" ", ""), squeezed)]
        if "*" in pattern and not found:
            raise InputError(Fault(f"no section of the catalogue matches {pattern}", ("section",)))
        names += found or [pattern]
    return list(dict.fromkeys(names))


class SweepStudy:
    def __init__(self, source: Source, rates: Rates, wanted: Sweep) -> None:
        self.wanted, self.quantity = wanted, Quantity.named(wanted.vary)
        column, optimized = source.column(), wanted.measure in ("cost", "shares")
        if not (optimized or column.section or wanted.section):
            raise InputError(f'column "{column.name}" has no section: name one, or measure the cost')
        self.load = wanted.load or check_column(column, rates).leading_load or column.loads[0].name
        column.load_named(self.load)
        curves = list(
            product(
                [*sections_named(wanted.section, column)] or [""],
                codes_named(wanted.code, [column.type]),
                dict.fromkeys((None, wanted.braced)),
                wanted.share if wanted.measure == "mu" else [None],
            )
        )
        if len(curves) * len(wanted.numbers()) > MOST_POINTS:
            raise InputError(f"that is more than {MOST_POINTS:,} points: take fewer steps or fewer sections")
        self.tasks = [
            self._sample(Case(source, rates), value, *curve) for curve in curves for value in wanted.numbers()
        ]

    def _sample(
        self, case: Case, value: float, section: str | None, code: str | None, braced: str | None, share: float | None
    ) -> Sample:
        source, optimized = case.source, self.wanted.measure in ("cost", "shares")
        if section:
            source = source.varied({"section": section, "corner_radii_mm": None, "properties": None})
        source, rates = self.quantity.set(Case(source.under(code), case.rates), value, self.load)
        column = source.column()
        if braced:
            column = source.varied({f"L{braced}_m": column.length_m / 2}).column()
        if optimized:
            # What is being varied, or was named, is not the search's to change.
            held = [name.partition("_")[0] for name in (*SIZES, "fck_MPa") if name == self.quantity.name]
            keep = dict.fromkeys([*column.search.keep, *held, *["section"] * bool(section)])
            column = replace(column, search=replace(column.search, keep=tuple(keep)))
        bracing = f"braced about {braced}" if braced else self.wanted.braced and "unbraced"
        parts = (section and str(column.section), code, bracing, None if share is None else f"N/NRd = {plain(share)}")
        return Sample(", ".join(filter(None, parts)), value, column, rates, optimized, share)
