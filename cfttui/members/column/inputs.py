"""A column in a sweep or an experiment."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cached_property
from itertools import product

import numpy as np

from cfttui.codes.checks import PERMANENT_SHARE
from cfttui.codes.member import USUAL_PERMANENT_SHARE
from cfttui.codes.registry import codes_named
from cfttui.members.column.boundary import SOME_MOMENT, Tracer
from cfttui.members.column.check import ColumnResult, check_column, check_designs
from cfttui.members.column.flat_table import LOAD_FACTOR, SIZES, FlatTable, si_name, with_value
from cfttui.members.column.optimize import search, verify
from cfttui.members.column.picking import stocked
from cfttui.members.inputs import Case, Curve, Inputs, Level
from cfttui.model.changes import with_design
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import Fault, InputError
from cfttui.model.loads import Load
from cfttui.model.units import KNM
from cfttui.search.bounds import ONE_SIDED
from cfttui.search.stirrups import with_stirrups


class ColumnInputs(Inputs[ColumnResult]):
    member: Column
    length_key = "length_m"

    def __init__(self, table: FlatTable) -> None:
        self.table, self.member = table, table.column()

    @cached_property
    def _leading_load(self) -> str:
        return check_column(self.member, self.table.rates).leading_load or self.member.loads[0].name

    def measure(self, asked: str, with_options: bool) -> str:
        return asked

    def curves(self, sections: Sequence[str], codes: Sequence[str], braced: str | None, optimized: bool) -> list[Curve]:
        column = self.member
        if not (optimized or column.section or sections):
            raise InputError(f'column "{column.name}" has no section: name one, or measure the cost')
        named: Sequence[str | None] = _sections_named(sections, column) or [None]
        bracings = (None, braced) if braced else (None,)
        return [Curve(*each) for each in product(named, codes_named(codes, [column.type]), bracings)]

    def at(self, key: str, value: float, curve: Curve, load: str | None, optimized: bool) -> Case:
        table = self.table
        if curve.section:
            table = table.varied({"section": curve.section, "corner_radii_mm": None, "properties": None})
        loaded = self.member.load_named(load or self._leading_load)
        table = with_value(table.under(curve.code), key, value, loaded.name)
        column = table.column(si_name(key))
        if curve.braced:
            column = table.varied({f"L{curve.braced}_m": column.length_m / 2}).column(si_name(key))
        if optimized:
            keep = list(column.search.keep)
            if si_name(key) in (*SIZES, "fck_MPa"):
                keep.append(key.partition("_")[0])
            if curve.section:
                keep.append("section")
            column = replace(column, search=replace(column.search, keep=tuple(dict.fromkeys(keep))))
        return Case(column, table.rates, str(column.section) if curve.section else "")

    @staticmethod
    def usable_moment(result: ColumnResult, share: float) -> float | None:
        """About x. The moment is uniform, and holds its own second-order effect."""
        lasting = result.column.load_named(result.leading_load).permanent_share
        load = Load(name="μ", N_kN=share * result.values["N_Rd_kN"], Mx_kNm=(1.0, 1.0), permanent_share=lasting)
        tracer = Tracer(replace(result.column, moments="second-order"), load)
        M = tracer.reach(tracer.point * (1, 0, 0) + (0, SOME_MOMENT, 0), np.array([0, 1, 0]))[0, 1] / KNM
        return None if np.isnan(M) else float(M / (result.values.get("Mx_pl_Rd_kNm") or result.values["Mx_Rd_kNm"]))

    def factors(self, centre: ColumnResult, names: Sequence[str]) -> list[tuple[str, float]]:
        design = centre.column.design
        assert design
        known: dict[str, object] = {
            LOAD_FACTOR: 1.0,
            PERMANENT_SHARE.key: centre.values.get(PERMANENT_SHARE.key, USUAL_PERMANENT_SHARE),
            **dict(zip(SIZES, design.sizes, strict=True)),
            **{f"prices.{name}": value for name, value in vars(self.table.rates.prices).items()},
        }
        factors = []
        for name in map(si_name, names or _usual_factors(design)):
            value = known.get(name, centre.column.value_of(name))
            if not (isinstance(value, float) and value):
                raise InputError(Fault(f"{name} has no value here to go up and down from", ("factor",)))
            factors.append((name, value))
        return factors

    def strongest_class(self, centre: ColumnResult) -> float:
        return max(centre.column.search.fck_MPa[1], centre.column.fck_MPa or 0)

    def trial(self, centre: ColumnResult, names: Sequence[str], level: Level) -> ColumnResult:
        design = centre.column.design
        assert design
        bare = replace(design, bars=None, stirrups=None)
        table = replace(self.table, table=with_design(self.table.table, {}, self.member, bare, "SI"))
        for name, value in self.factors(centre, names):
            table = with_value(table, name, level(name, value), centre.leading_load)
        column, rates = table.column(), table.rates
        assert column.design
        if design.bars:
            bounds = replace(column.search, keep=("section", "fck"), bars="required", h_mm=None, b_mm=None, t_mm=None)
            held = replace(column.as_designed(), search=bounds)
            optimum = verify(held, search([held], rates, "exact"), rates)
            if optimum.design:
                return optimum.result
        designs = with_stirrups([replace(column.design, bars=design.bars)], [column])
        return check_designs(column, designs, rates, advised=False)[0]


def _sections_named(patterns: Sequence[str], column: Column) -> list[str]:
    names = []
    for pattern in patterns:
        squeezed = pattern.casefold().replace(" ", "")
        found = [name for name in stocked(column) if fnmatchcase(name.casefold().replace(" ", ""), squeezed)]
        if "*" in pattern and not found:
            raise InputError(Fault(f"no section of the catalogue matches {pattern}", ("section",)))
        names += found or [pattern]
    return list(dict.fromkeys(names))


def _usual_factors(design: Design) -> list[str]:
    """The sizes that can change on their own, and fck."""
    names = [name for name, size in zip(SIZES, design.sizes, strict=True) if size]
    if design.section.shape in ONE_SIDED:
        names.remove("b_mm")
    elif design.outline_mm:
        names.remove("t_mm")
    return [*names, "fck_MPa"] if design.fck_MPa else names
