"""A column's page."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from cfttui.codes.checks import STIRRUP, STIRRUP_SPACING, TIES
from cfttui.codes.registry import COLUMN_KEYS, standard_for
from cfttui.members.column import charts, tables
from cfttui.members.column.calculation import calculation, cross_section, deciding_loads, drawing
from cfttui.members.column.check import ColumnResult
from cfttui.members.column.idle_keys import applies
from cfttui.members.page import STALE, Basis, BillLine, Charts, MemberPage, Option, checks_as_json, totals_as_json
from cfttui.members.result import Optimum
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.keys import keys_of, to_raw
from cfttui.model.notice import Notice, notice
from cfttui.model.units import plain, shown, unit_of_key
from cfttui.pages import headings, words
from cfttui.pages.blocks import Block, Bullets, Calculation, Checks, Facts, Gap, Paragraph, Pictures, Title, Warnings
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Cell, Heading, Json, Named, TextTable, finite
from cfttui.pages.inputs import input_table
from cfttui.sections.families import FAMILIES

MOST_LOADS_SHOWN = 60
SIMPLIFIED = "columns with rules left out, only for comparisons"
_LISTED_ELSEWHERE = ("name", "loads", "actions", "search")
_ALWAYS_IN_JSON = ("section", "fck_MPa", "bars")
Optima = Mapping[str, Optimum[ColumnResult]]


class ColumnPage(MemberPage[ColumnResult]):
    charts = Charts(("x", "y", "xy"), "axis", "N–M about x or y, or Mx–My for xy.")

    def listed(self) -> tuple[str, float | None, str]:
        column = self.result.column
        section = words.printable(column.design.label(self.units)) if column.design else ""
        return section, column.fck_MPa, column.bars.label(self.units) if column.bars else ""

    def design_in_words(self) -> str:
        design = self.result.column.design
        return words.design(design, self.units) if design else "not sized"

    def cells(self) -> dict[Heading, Cell]:
        """A nearest miss is not shown as a design."""
        column = self.result.column
        cells = super().cells() | {headings.LENGTH: column.length_m, headings.FY: column.fy_MPa}
        cells |= {headings.LINE: column.line, headings.STOREY: column.storey}
        if self.result.status in ("infeasible", "unsized"):
            return cells | dict.fromkeys((headings.COST, headings.CARBON))
        design = {headings.SECTION: column.design, headings.FCK: column.fck_MPa, headings.BARS: column.bars}
        return cells | design | {headings.STIRRUPS: self._stirrups()}

    def _stirrups(self) -> tuple[Notice, ...]:
        """Of a concrete column, whose verdict in shear rests on them."""
        figures = dict(self.result.figures)
        if STIRRUP not in figures:
            return ()
        size, spacing, ties = (plain(figures[each]) for each in (STIRRUP, STIRRUP_SPACING, TIES))
        if figures[TIES]:
            return (notice("ø{0} at {1} mm; ties: {2}", size, spacing, ties),)
        return (notice("ø{0} at {1} mm", size, spacing),)

    def bill(self) -> Iterator[BillLine]:
        return tables.bill(self.result, self.units)

    def checks(self) -> list[Block]:
        result = self.result
        if not result.checks:
            return [*self.opening(), *self._several_loads()]
        facts = [f"{figure.symbol} {shown(v, unit_of_key(figure.key), self.units)}" for figure, v in result.figures]
        facts += (f"{figure.symbol}: {label}" for figure, label in result.labels)
        blocks = [*self.opening(), Checks(result.checks), Gap(), Facts(facts), self.cost()]
        return [*blocks, *self._several_loads(), self.not_checked()]

    def _several_loads(self) -> list[Block]:
        """Where there are several, or they were combined, it helps to see each."""
        column = self.result.column
        if len(column.loads) == 1 and not column.actions:
            return []
        grid = tables.loads(column)
        blocks: list[Block] = [Gap(), replace(grid, rows=grid.rows[:MOST_LOADS_SHOWN])]
        if len(grid.rows) > MOST_LOADS_SHOWN:
            blocks.append(Paragraph(f"and {len(grid.rows) - MOST_LOADS_SHOWN} more; the report has them all", "small"))
        return [*blocks, Gap()]

    @property
    def loads(self) -> list[str]:
        return [load.name for load in self.result.column.loads]

    def usual_view(self, load: str | None) -> str:
        return charts.usual_view(self.result, load)

    def chart(self, view: str, load: str | None) -> Chart:
        return charts.interaction_chart(self.result, view, load, self.units)

    def section(self) -> list[Block]:
        return [cross_section(self.result.column, self.units)]

    def calculation(self, load: str | None) -> list[Block]:
        return [Calculation(calculation(self.result.column, {load or self.usual_load: ()}, self.units))]

    def _deciding_steps(self) -> Calculation:
        return Calculation(calculation(self.result.column, deciding_loads(self.result), self.units))

    def choices(self, optima: Optima) -> list[Option[ColumnResult]]:
        """The first method's designs, then the best of each other method."""
        options: list[Option[ColumnResult]] = []
        for number, (method, optimum) in enumerate(optima.items()):
            found = _applicable(optimum, f"{method} best")
            options += (Option(label, result, optimum.stale) for label, result in (found[:1] if number else found))
        return options

    def options(self, optima: Optima, chosen: int | None) -> list[Block]:
        if not optima:
            return [self.verdict(), Paragraph("No result yet. o optimizes it; m tries all four methods.")]
        first, choices = next(iter(optima.values())), self.choices(optima)
        rows = self._to_compare(first, "old best" if first.stale and first.solution.designs else "nearest")
        for number, choice in enumerate(choices):
            label = f"{choice.label} (stale)" if choice.stale else choice.label
            rows.append((Named(f"▸{label}", "chosen") if number == chosen else label, choice.result))
        table = tables.designs(rows, self.result, self.units)._replace(wide_only=("Governs",))
        in_view = first.result if chosen is None else choices[chosen].result
        blocks: list[Block] = [table, Warnings([STALE] if first.stale else in_view.notices)]
        if "ga" in optima and (history := optima["ga"].solution.history):
            blocks += [Gap(), Pictures(charts=[charts.convergence_chart(history, self.result.column)])]
        return blocks

    def _to_compare(self, optimum: Optimum[ColumnResult], miss_label: str) -> list[tuple[str, ColumnResult]]:
        """The present design and, where none passes, the nearest miss."""
        rows = [("present", self.result)] if self.result.checks else []
        if optimum.design is None and optimum.result.checks:
            rows.append((miss_label, optimum.result))
        return rows

    def printout(self, with_steps: bool) -> list[Block]:
        steps: list[Block] = [self._deciding_steps(), Gap()] if with_steps and self.result.checks else []
        return [*self.checks(), Gap(), *steps]

    def proposal(self, optimum: Optimum[ColumnResult], in_detail: bool) -> list[Block]:
        """A continuous optimum cannot be bought, so it is never given without the best that can."""
        if in_detail:
            blocks = [*self.of(optimum.result).checks(), Gap()]
        elif optimum.solution.from_catalog:
            blocks = [Paragraph(self.result.name)]
        else:
            return []
        rows = [*self._to_compare(optimum, "nearest"), *_applicable(optimum, "best")]
        notices = [*optimum.result.notices, *(each for _, result in rows for each in result.notices)]
        return [*blocks, tables.designs(rows, self.result, self.units), Warnings(list(dict.fromkeys(notices))), Gap()]

    def basis(self) -> Basis:
        column, standard = self.result.column, standard_for(self.result.column)
        not_checked = standard.not_checked_for(column)
        covers = FAMILIES[standard.type].title if not_checked == standard.not_checked else SIMPLIFIED
        return Basis(standard.edition, covers, standard.assumptions_for(column), not_checked)

    def chapter(self) -> Iterator[Block]:
        result, column, say = self.result, self.result.column, self.locale.say
        yield Title(2, say("Column {0}", column.name), new_page=True)
        yield from self.opening()
        yield Title(3, say("Inputs"))
        yield self._inputs()
        if column.actions:
            yield Title(3, say("Characteristic actions, combined to {0}", self.basis().edition.load_factors.source))
            yield tables.actions(column)
        yield Title(3, say("Design loads"))
        yield tables.loads(column)
        if result.checks:
            yield Title(3, say("Checks"))
            yield Checks(result.checks)
            if result.labels:
                yield Bullets([f"{say(figure.meaning)}: {say(label)}" for figure, label in result.labels])
            yield Pictures(drawing(column), [self.chart(charts.usual_view(result), None)])
            yield self._deciding_steps()

    def _inputs(self) -> TextTable:
        column, standard = self.result.column, standard_for(self.result.column)
        keys = [key for key in keys_of(COLUMN_KEYS).values() if key.name not in _LISTED_ELSEWHERE]
        used = [key for key in keys if applies(key, standard) and (key.needs != "bars" or column.bars)]
        return input_table([(key, column.value_of(key.name)) for key in used], self.locale)

    def as_json(self) -> Json:
        result, column = self.result, self.result.column
        place = {"line": column.line, "storey": column.storey}
        entry = {
            "name": column.name,
            "type": column.type,
            "code": column.code,
            "status": result.status,
            "count": column.count,
            "group": column.group,
            **(place if column.surroundings or any(place.values()) else {}),
            **_design_as_json(result),
            "costs": result.costs._asdict() if result.status in ("pass", "fail") else None,
            "values": {key: finite(value) for key, value in result.values.items()},
            **{figure.key: label for figure, label in result.labels},
            "checks": checks_as_json(result),
            "advice": result.advice,
            "not_checked": standard_for(column).not_checked_for(column),
            "alternatives": [],
        }
        if column.actions:
            entry["combinations"] = [to_raw(load) for load in column.loads]
        return entry

    def optimum_as_json(self, optimum: Optimum[ColumnResult]) -> Json:
        """Where nothing passes, no design is given as the column's own: a script must not build the nearest miss."""
        entry = self.as_json()
        entry |= {"method": optimum.solution.method, "alternatives": list(map(_design_as_json, optimum.alternatives))}
        if self.result.status == "infeasible":
            entry |= dict.fromkeys(entry.keys() & {*DESIGN_KEYS, "cover_mm", "cost", "carbon_kgCO2e"})
            entry["nearest_miss"] = _design_as_json(self.result) if self.result.checks else None
        return entry


def _applicable(optimum: Optimum[ColumnResult], best_label: str) -> list[tuple[str, ColumnResult]]:
    """The designs that can be applied, best first."""
    label = "catalogue" if optimum.solution.from_catalog else "next"
    best = [(best_label, optimum.result)] if optimum.design else []
    return best + [(label, result) for result in optimum.alternatives]


def _design_as_json(result: ColumnResult) -> Json:
    entry: Json = {}
    for name in DESIGN_KEYS:
        value = getattr(result.column, name)
        if value or name in _ALWAYS_IN_JSON:
            entry[name] = None if value is None else to_raw(value)
    if result.column.bars:
        entry["cover_mm"] = result.column.cover_mm
    return entry | totals_as_json(result) | {"warnings": result.warnings}
