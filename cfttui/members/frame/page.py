"""A frame's page."""

import math
from collections.abc import Iterator, Mapping

from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.columns import EDITION
from cfttui.members.column.calculation import drawing
from cfttui.members.frame import tables
from cfttui.members.frame.analysis import CHARACTERISTIC, Analysis
from cfttui.members.frame.calculation import part_calculation
from cfttui.members.frame.drawings import DIAGRAMS, beam_drawing, diagram
from cfttui.members.frame.results import FrameResult, PartResult
from cfttui.members.page import STALE, Basis, BillLine, Charts, MemberPage, checks_as_json, totals_as_json
from cfttui.members.result import Optimum
from cfttui.model.frame import REGULAR_KEYS
from cfttui.model.keys import keys_of, to_raw
from cfttui.model.units import rounded
from cfttui.pages import headings, words
from cfttui.pages.blocks import Block, Calculation, Checks, Facts, Gap, Paragraph, Pictures, Title, Warnings
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Cell, Heading, Json, finite
from cfttui.pages.inputs import input_table, rows_table

TABLES = {"reactions": "Reactions under {0}", "displacements": "Displacements under {0}", "forces": "Forces under {0}"}
_LISTS = ("nodes", "members", "loads")


class FramePage(MemberPage[FrameResult]):
    charts = Charts(tuple(DIAGRAMS), "diagram", "Of a beam or a frame. By default M.")

    def listed(self) -> tuple[str, float | None, str]:
        parts = [each.part for each in self.result.parts]
        if len(parts) == 1:
            return str(parts[0].section), parts[0].fck_MPa, tables.bars_in_words(parts[0])
        return words.plural(len(parts), "part") if parts else "", None, ""

    def design_in_words(self) -> str:
        section, fck, _ = self.listed()
        return ", ".join(filter(None, (self.result.kind, section, words.concrete(fck, self.units))))

    def cells(self) -> dict[Heading, Cell]:
        section, fck, bars = self.listed()
        return super().cells() | {headings.SECTION: section, headings.FCK: fck, headings.BARS: bars}

    def bill(self) -> Iterator[BillLine]:
        for part in self.result.parts:
            yield from tables.bill(part, self.units)

    def checks(self) -> list[Block]:
        if not self.result.parts:
            return self.opening()
        by_storey = [tables.costs(self.result)] if len(self.result.parts) > 1 else []
        return [*self.opening(), *self._checks_of_parts(), Gap(), self.cost(), *by_storey, self.not_checked()]

    def _checks_of_parts(self) -> list[Block]:
        stability = Facts([f"{symbol} {rounded(value, 3)}" for symbol, value in self._stability()])
        return [tables.parts(self.result), stability, Gap(), Checks(self.result.checks)]

    def _stability(self) -> list[tuple[str, float]]:
        if not (self.result.analysis and self._analysis.stability.storeys):
            return []
        found = self._analysis.stability
        figures = [(figure.symbol, value) for figure, value in self.result.figures]
        return [*figures, ("θa", found.lean), ("×H", found.amplifier)]

    @property
    def _analysis(self) -> Analysis:
        assert self.result.analysis
        return self.result.analysis

    @property
    def is_worked_out(self) -> bool:
        return self.result.analysis is not None

    @property
    def loads(self) -> list[str]:
        return list(self._analysis.loads) if self.is_worked_out else []

    def chart(self, view: str, load: str | None) -> Chart:
        return diagram(self._analysis, view, load or CHARACTERISTIC, self.units)

    def section(self) -> list[Block]:
        return [tables.bars(self.result)] if self.result.parts else []

    def calculation(self, load: str | None) -> list[Block]:
        blocks = list(self._forces(load or CHARACTERISTIC)) if self.is_worked_out else []
        for part in self.result.parts:
            blocks += [Title(4, part.part.name), self._steps(part), Gap()]
        return blocks

    def _forces(self, load: str) -> Iterator[Block]:
        for name, grid in tables.forces(self._analysis, load).items():
            yield from (Title(3, self.locale.say(TABLES[name], load)), grid, Gap())

    def options(self, optima: Mapping[str, Optimum[FrameResult]], chosen: int | None) -> list[Block]:
        if not optima:
            return [self.verdict(), Paragraph("No result yet. o optimizes it.")]
        (optimum,) = optima.values()
        return [Warnings([STALE])] if optimum.stale else self._best(optimum.result)

    def _best(self, found: FrameResult) -> list[Block]:
        if not found.parts:
            return self.of(found).opening()
        sentence = f"The best design found costs {words.money(found.costs.total, self.currency)}"
        if self.result.status == "pass" and self.result.cost:
            sentence += f", which saves {words.saving(self.result.cost, found.cost)}"
        return [Paragraph(f"{sentence}."), tables.parts(found), Gap(), tables.bars(found), Warnings(found.notices)]

    def printout(self, with_steps: bool) -> list[Block]:
        """Where no member is designed, the analysis is all that there is to show."""
        blocks = [*self.checks(), Gap()]
        if self.result.parts:
            blocks += [*self.section(), Gap()]
        if with_steps or not self.result.parts:
            blocks += self.calculation(None)
        return blocks

    def proposal(self, optimum: Optimum[FrameResult], in_detail: bool) -> list[Block]:
        return [Title(2, self.result.name), *self._best(optimum.result), Gap()] if in_detail else []

    def basis(self) -> Basis:
        return Basis(EDITION, "frames", frames.ASSUMPTIONS, frames.NOT_CHECKED)

    def chapter(self) -> Iterator[Block]:
        result, say = self.result, self.locale.say
        yield Title(2, say(f"{result.kind.capitalize()} {{0}}", result.name), new_page=True)
        yield from self.opening()
        yield Title(3, say("Inputs"))
        yield from self._inputs()
        if result.parts:
            yield from (Title(3, say("Checks")), tables.parts(result), Checks(result.checks, where="Member"))
            yield from (Title(3, say("Bars")), tables.bars(result))
            yield from (Title(3, say("Cost")), tables.costs(result))
        if self.is_worked_out:
            yield from self._analysis_in_full()
        for part in result.parts:
            if part.beams or part.columns:
                yield Title(3, say("Part {0}", part.part.name))
                yield Pictures(beam_drawing(part.beams) if part.beams else drawing(part.columns[0].column))
                yield self._steps(part)

    def _steps(self, part: PartResult) -> Calculation:
        return Calculation(part_calculation(part, self.result.member, self.units))

    def _inputs(self) -> Iterator[Block]:
        keys = keys_of(type(self.result.member))
        values = {name: getattr(self.result.member, name) for name in keys}
        left_out = ["name", "search", "parts", *_LISTS]
        if values.get("nodes"):
            left_out += REGULAR_KEYS
        listed = [name for name, value in values.items() if name not in left_out and value != ()]
        yield input_table([(keys[name], values[name]) for name in listed], self.locale)
        yield from (rows_table(values[name], self.locale) for name in _LISTS if values.get(name))

    def _analysis_in_full(self) -> Iterator[Block]:
        locale, actions = self.locale, self._analysis.actions
        yield Title(3, locale.say("Analysis"))
        if figures := self._stability():
            yield Paragraph("; ".join(f"{symbol} = {locale.figures(rounded(value))}" for symbol, value in figures))
        if math.isfinite(self._analysis.buckling_factor):
            yield tables.buckling_factors(self._analysis, locale)
        else:
            combinations = locale.figures("; ".join(map(str, actions.ultimate())))
            yield Paragraph(locale.say("Ultimate combinations: {0}.", combinations), "small")
        for load in (CHARACTERISTIC, "W") if actions.wind else (CHARACTERISTIC,):
            yield Pictures(charts=[self.chart(view, load) for view in DIAGRAMS])
            yield from self._forces(load)

    def as_json(self) -> Json:
        result, values, analysis = self.result, {}, None
        if self._stability():
            values = {"gamma_z": finite(self._analysis.stability.gamma_z), "alpha": self._analysis.stability.alpha}
        if self.is_worked_out and (values or result.figures):
            values["buckling_factor"] = finite(self._analysis.buckling_factor)
        if self.is_worked_out:
            analysis = {name: grid.as_json() for name, grid in tables.forces(self._analysis, CHARACTERISTIC).items()}
        return {
            "name": result.name,
            "code": result.member.code,
            "status": result.status,
            "count": result.count,
            **self._design_as_json(),
            **totals_as_json(result),
            "costs": result.costs._asdict() if result.parts else None,
            "values": values,
            "checks": checks_as_json(result),
            "warnings": result.warnings,
            "not_checked": self.basis().not_checked,
            "bar_schedule": tables.bars(result).as_json(),
            "analysis": analysis,
        }

    def _design_as_json(self) -> Json:
        return {"parts": list(map(_part_as_json, self.result.parts))}


def _part_as_json(result: PartResult) -> Json:
    return {
        **to_raw(result.part),
        "role": result.role,
        "members": result.members,
        "storey": result.storey,
        **totals_as_json(result),
        "costs": result.costs._asdict(),
        "checks": checks_as_json(result),
    }
