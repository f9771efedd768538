"""The best designs under other codes, shapes, catalogues, methods and bars, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import NamedTuple

from cfttui.codes.registry import codes_named, standards_of
from cfttui.members.column.check import ColumnResult, check_column
from cfttui.members.column.flat_table import FlatTable
from cfttui.members.column.kind import COLUMN, ColumnJob
from cfttui.members.column.reading import prices_used
from cfttui.members.inputs import MemberTable
from cfttui.members.registry import page_of
from cfttui.members.result import total_cost
from cfttui.model.catalog import BUNDLED
from cfttui.model.column import TYPES, Column
from cfttui.model.errors import InputError, raise_any
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Names, Text, spelled_out
from cfttui.model.notice import Notice, notice
from cfttui.model.project import Project, groups_of
from cfttui.model.search import CONTINUOUS, METHODS
from cfttui.model.shapes import SHAPES
from cfttui.pages import words
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Cell, Grid, Heading
from cfttui.pages.headings import ABOVE_BEST, CARBON, COST, DESIGN, three_figures
from cfttui.search.problem import Progress
from cfttui.sections.families import FAMILIES
from cfttui.studies.study import distinct_notices, study_page

ALL = "all"
MOST_SEARCHES = 200_000
_FLOOR = Heading("floor_area_m2", "Floor", three_figures, "m²")
_PRESENT = Heading("present_ratio", "Present ratio", words.ratio)
_INFEASIBLE, _SECTIONS = Heading("infeasible", "No design", str), Heading("sections", "Sections", str)


def _any_of(kind: Choice | Text, label: str, help: str) -> tuple[str, ...]:
    names: tuple[str, ...] = key(Names(kind), label, help, (), default_text="the column's own")
    return names


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """What to vary. With nothing given, the codes are."""

    type: tuple[str, ...] = _any_of(Choice(*TYPES, ALL), "Types", "Types of column for the same loads, or all")
    code: tuple[str, ...] = _any_of(Text(), "Codes", "Standards to design to, or all")
    shape: tuple[str, ...] = _any_of(Choice(*SHAPES, ALL), "Shapes", "Any of CHS, SHS, RHS, I, each alone; or all")
    catalog: tuple[str, ...] = _any_of(Text(), "Catalogues", "br, eu, us, or paths of CSV files")
    method: tuple[str, ...] = _any_of(Choice(*METHODS, ALL), "Methods", "Any of exact, ga, sqp, ip; or all")
    bars: tuple[str, ...] = _any_of(
        Choice("none", "required", "optional", ALL), "Bars", "Any of none, required, optional; all is with and without"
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
        covering = standards_of(column_type)
        if self.shape and self.shape not in FAMILIES[column_type].shapes:
            return None
        current = [code for code, standard in covering.items() if not standard.edition.historic]
        wanted = [self.code] if self.code else [column.code, *(code for code in current if code[:2] == column.code[:2])]
        return next((code for code in wanted if code in covering), None)

    def of(self, table: FlatTable, column: Column) -> Column:
        changes = {
            "type": self.type,
            "catalog": self.catalog,
            "search.shapes": [self.shape] if self.shape else None,
            "search.method": self.method,
            "search.bars": self.bars,
        }
        varied = table if self.type in (None, column.type) else table.unsized()
        return varied.under(self.code_for(column)).varied({name: raw for name, raw in changes.items() if raw}).column()


def variants(wanted: Comparison, columns: Sequence[Column]) -> Iterator[Variant]:
    """Every combination that some code covers."""
    catalogs, types = spelled_out(wanted.catalog, BUNDLED), spelled_out(wanted.type, TYPES)
    for column_type, code, shape, bars, method, catalog in product(
        types,
        codes_named((ALL,) if wanted == Comparison() else wanted.code, [name or columns[0].type for name in types]),
        spelled_out(wanted.shape, SHAPES),
        spelled_out(wanted.bars, ("none", "required")),
        spelled_out(wanted.method, METHODS),
        catalogs,
    ):
        # A catalogue only bounds a continuous search, so one run of it is enough.
        variant = Variant(column_type, code, shape, catalog, method, bars)
        if (method not in CONTINUOUS or catalog == catalogs[0]) and all(map(variant.code_for, columns)):
            yield variant


_VARIED = (*(Heading(name, name.capitalize()) for name in Variant._fields[:-1]), Heading("search_bars", "With bars"))


def _best(job: ColumnJob, progress: Progress) -> list[ColumnResult]:
    """For each column of the group."""
    if job.method in CONTINUOUS:
        job = _with_bars_as_asked(job, progress)
    return [optimum.result for optimum in job.optima(job.run(progress))]


def _with_bars_as_asked(job: ColumnJob, progress: Progress) -> ColumnJob:
    """Continuous methods keep a column's bars, so one that must have some gets the catalogue optimum's."""
    lead = job.group[0]
    if FAMILIES[lead.type].needs_bars or lead.search.bars is None or (lead.search.bars == "required" and lead.bars):
        return job
    best = replace(job, method="exact").run(progress).designs
    if not best and lead.search.bars == "required":
        return replace(job, method="exact")
    return replace(job, group=tuple(replace(column, bars=best[0].bars if best else None) for column in job.group))


class CompareStudy:
    def __init__(self, project: Project, tables: Sequence[MemberTable], wanted: Comparison) -> None:
        if not tables:
            raise InputError("there is no column to compare")
        self.project = project
        flat = list(map(FlatTable.of, tables))
        present = [table.column() for table in flat]
        self.variants = list(variants(wanted, present))
        compared = {variant.type for variant in self.variants}
        self.left_out = [name for name in spelled_out(wanted.type, TYPES) if name and name not in compared]
        if not self.variants:
            raise InputError("no code covers any of these combinations of type, code and shape")
        if len(self.variants) * len(tables) > MOST_SEARCHES:
            raise InputError(f"that is more than {MOST_SEARCHES:,} searches: vary less, or name some columns")
        self._columns = [tuple(map(variant.of, flat, present)) for variant in self.variants]
        raise_any(project.rates.prices.unpriced(prices_used([column for each in self._columns for column in each])))
        self._groups = [groups_of(columns, among=columns) for columns in self._columns]
        self.tasks = [partial(_best, COLUMN.job(group, project.rates)) for groups in self._groups for group in groups]

    def page(self, found: Sequence[list[ColumnResult]]) -> Page:
        trials = iter(found)
        by_variant = [[result for _ in groups for result in next(trials)] for groups in self._groups]
        costs = [total_cost(each) if all(r.status == "pass" for r in each) else None for each in by_variant]
        least = min(filter(None, costs), default=None)
        is_one = len(by_variant[0]) == 1
        rows = []
        for variant, columns, results, cost in zip(self.variants, self._columns, by_variant, costs, strict=True):
            row = self._design(variant, columns[0], results[0]) if is_one else _totals(results)
            row[ABOVE_BEST] = cost / least - 1 if cost and least else None
            rows.append(row | _what_varies(variant, columns[0]))
        own = (*DESIGN, _FLOOR, _PRESENT) if is_one else (_INFEASIBLE, _SECTIONS, COST, CARBON, _FLOOR)
        title = f"Best designs for {by_variant[0][0].name if is_one else words.plural(len(by_variant[0]), 'column')}"
        notes = [*self._cautions(), *distinct_notices(result for results in by_variant for result in results)]
        return study_page(title, Grid.of((*_VARIED, *own, ABOVE_BEST), rows), notes=notes, ok=None not in costs)

    def _design(self, variant: Variant, present: Column, best: ColumnResult) -> dict[Heading, Cell]:
        """With how the present design does under the variant's code."""
        cells = page_of(best, self.project).cells()
        if best.column.design and best.status == "pass":
            cells[_FLOOR] = best.column.design.floor_area_m2
        if variant.code and (governing := check_column(present, self.project.rates).governing):
            cells[_PRESENT] = governing.ratio
        return cells

    def _cautions(self) -> Iterator[Notice]:
        used = set(prices_used([columns[0] for columns in self._columns]))
        compares_types = len({variant.type for variant in self.variants}) > 1
        if compares_types and "formwork_per_m2" in used and used - self.project.rates.prices.given:
            yield notice("Built-in prices mix years (materials 2017, formwork 2021): give your own to compare.")
        if self.left_out:
            yield notice("Left out, as no such code covers them: {0}.", ", ".join(self.left_out))


def _what_varies(variant: Variant, column: Column) -> dict[Heading, Cell]:
    code = column.code if variant.type else variant.code
    catalog = None if variant.method in CONTINUOUS else variant.catalog
    return dict(zip(_VARIED, variant._replace(code=code, catalog=catalog), strict=True))


def _totals(results: Sequence[ColumnResult]) -> dict[Heading, Cell]:
    """A total that leaves a column out would look like a saving, so there is none."""
    if infeasible := sum(result.status != "pass" for result in results):
        return {_INFEASIBLE: infeasible}
    designs = [(result.column.design, result.count) for result in results if result.column.design]
    return {
        _INFEASIBLE: 0,
        _SECTIONS: len({design.product for design, _ in designs}),
        COST: total_cost(results),
        CARBON: sum(result.emissions.total * result.count for result in results),
        _FLOOR: sum(design.floor_area_m2 * count for design, count in designs),
    }
