"""The best designs under other codes, shapes, catalogues, methods and bars, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from cfttui.codes.registry import code_name, standard_for, standards_of
from cfttui.members.column.check import check_column
from cfttui.members.column.fingerprint import CONTINUOUS
from cfttui.members.column.inputs import Source
from cfttui.members.column.optimize import Job, Optimum, judge
from cfttui.members.column.reading import prices_used
from cfttui.members.column.result import ColumnResult
from cfttui.model.catalog import BUNDLED
from cfttui.model.column import TYPES, Column
from cfttui.model.errors import InputError, raise_any
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Text, squeezed
from cfttui.model.project import Project
from cfttui.model.search import METHODS
from cfttui.model.shapes import SHAPES
from cfttui.search.problem import Progress
from cfttui.sections.families import FAMILIES

ALL = "all"
MOST_SEARCHES = 200_000
_OWN = "the column's own"


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """What to vary. With nothing given, the codes are."""

    type: tuple[str, ...] = key(
        Names(Choice(*TYPES, ALL)), "Types", "Types of column for the same loads, or all", (), default_text=_OWN
    )
    code: tuple[str, ...] = key(Names(Text()), "Codes", "Standards to design to, or all", (), default_text=_OWN)
    shape: tuple[str, ...] = key(
        Names(Choice(*SHAPES, ALL)), "Shapes", "Any of CHS, SHS, RHS, I, each alone; or all", (), default_text=_OWN
    )
    catalog: tuple[str, ...] = key(
        Names(Text()), "Catalogues", "br, eu, us, or paths of CSV files", (), default_text=_OWN
    )
    method: tuple[str, ...] = key(
        Names(Choice(*METHODS, ALL)), "Methods", "Any of exact, ga, sqp, ip; or all", (), default_text=_OWN
    )
    bars: tuple[str, ...] = key(
        Names(Choice("none", "required", "optional", ALL)),
        "Bars",
        "Any of none, required, optional; all is with and without",
        (),
        default_text=_OWN,
    )
    curves: str | None = key(
        Choice("interaction", "buckling", "mu"),
        "Curves",
        "In place of optimising, plot the present design under each code: N–M, χ or usable moment against λ",
        None,
    )


class Variant(NamedTuple):
    """None leaves a column's own setting."""

    type: str | None
    code: str | None
    shape: str | None
    catalog: str | None
    method: str | None
    bars: str | None

    def code_for(self, column: Column) -> str | None:
        """In another type, a column keeps its code or else takes one of the same country. None if there is none."""
        column_type = self.type or column.type
        covering, own = standards_of(column_type), standard_for(column).edition
        if self.shape and self.shape not in FAMILIES[column_type].shapes:
            return None
        kindred = (
            code for code, s in covering.items() if s.edition.name[:2] == own.name[:2] and not s.edition.historic
        )
        return next(
            (code for code in ([self.code] if self.code else [column.code, *kindred]) if code in covering), None
        )

    def of(self, source: Source, column: Column) -> Column:
        changes = {
            "type": self.type,
            "catalog": self.catalog,
            "search.shapes": self.shape and [self.shape],
            "search.method": self.method,
            "search.bars": self.bars,
        }
        varied = source if self.type in (None, column.type) else source.unsized()
        return varied.under(self.code_for(column)).varied({name: raw for name, raw in changes.items() if raw}).column()


def _spelled_out(given: Sequence[str], every: Sequence[str]) -> list[str | None]:
    names = [name for each in given for name in (every if squeezed(each) == ALL else [each])]
    return [*dict.fromkeys(names)] or [None]


def codes_named(names: Sequence[str], types: Sequence[str]) -> list[str | None]:
    """`all` stands for the codes that cover any of these types."""
    covering = [code for column_type in types for code in standards_of(column_type)]
    return [name and code_name(name) for name in _spelled_out(names, covering)]


def variants(wanted: Comparison, columns: Sequence[Column]) -> Iterator[Variant]:
    """Every combination that some code covers."""
    catalogs, types = _spelled_out(wanted.catalog, BUNDLED), _spelled_out(wanted.type, TYPES)
    for column_type, code, shape, bars, method, catalog in product(
        types,
        codes_named((ALL,) if wanted == Comparison() else wanted.code, [name or columns[0].type for name in types]),
        _spelled_out(wanted.shape, SHAPES),
        _spelled_out(wanted.bars, ("none", "required")),
        _spelled_out(wanted.method, METHODS),
        catalogs,
    ):
        # A catalogue only bounds a continuous search, so one run of it is enough.
        variant = Variant(column_type, code, shape, catalog, method, bars)
        if (method not in CONTINUOUS or catalog == catalogs[0]) and all(map(variant.code_for, columns)):
            yield variant


@dataclass(frozen=True)
class Trial:
    """One search of a study, with its result for each column of the team."""

    job: Job

    def run(self, progress: Progress) -> list[Optimum]:
        job = self._with_bars_as_asked(progress) if self.job.method in CONTINUOUS else self.job
        solution = job.run(progress)
        return [judge(column, solution, job.rates) for column in job.group]

    def _with_bars_as_asked(self, progress: Progress) -> Job:
        """Continuous methods keep a column's bars, so one that must have some gets the catalogue optimum's."""
        job, lead = self.job, self.job.group[0]
        if FAMILIES[lead.type].needs_bars or lead.search.bars is None or (lead.search.bars == "required" and lead.bars):
            return job
        best = replace(job, method="exact").run(progress).designs
        if not best and lead.search.bars == "required":
            return replace(job, method="exact")
        return replace(job, group=tuple(replace(column, bars=best[0].bars if best else None) for column in job.group))


class Outcome(NamedTuple):
    variant: Variant
    optima: list[Optimum]
    present: list[ColumnResult]
    """The present designs, under the variant's code."""


class CompareStudy:
    def __init__(self, project: Project, sources: Sequence[Source], wanted: Comparison) -> None:
        if not sources:
            raise InputError("there is no column to compare")
        self.rates = project.rates
        present = [source.column() for source in sources]
        self.variants = list(variants(wanted, present))
        compared = {variant.type for variant in self.variants}
        self.left_out = [name for name in _spelled_out(wanted.type, TYPES) if name and name not in compared]
        if not self.variants:
            raise InputError("no code covers any of these combinations of type, code and shape")
        if len(self.variants) * len(sources) > MOST_SEARCHES:
            raise InputError(f"that is more than {MOST_SEARCHES:,} searches: vary less, or name some columns")
        self._columns = [tuple(map(variant.of, sources, present)) for variant in self.variants]
        raise_any(self.rates.prices.unpriced(prices_used([column for each in self._columns for column in each])))
        self._groups = [replace(project, columns=columns).groups(columns) for columns in self._columns]
        self.tasks = [Trial(Job.of(group, self.rates)) for groups in self._groups for group in groups]

    def conclude(self, found: Sequence[list[Optimum]]) -> list[Outcome]:
        results = iter(found)
        return [
            Outcome(
                variant,
                [optimum for _ in groups for optimum in next(results)],
                [check_column(column, self.rates) for column in columns],
            )
            for variant, columns, groups in zip(self.variants, self._columns, self._groups, strict=True)
        ]
