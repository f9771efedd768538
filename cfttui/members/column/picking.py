"""Every section of a column's catalogue, checked, for the user to choose from."""

import math
from dataclasses import replace

from cfttui.members.column.check import ColumnResult, check_designs
from cfttui.model.bars import Bars
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.prices import Rates
from cfttui.model.surroundings import usual_class
from cfttui.search.stirrups import with_stirrups
from cfttui.sections.cages import bar_area
from cfttui.sections.families import FAMILIES, sections_of

USUAL_FCK = 30.0
USUAL_BAR_SHARE, USUAL_PITCH = 0.008, 300.0


def stocked(column: Column) -> list[str]:
    return list(dict.fromkeys(str(design.section) for design in FAMILIES[column.type].stocked(column.products)))


def _usual_bars(design: Design) -> Bars:
    """A cage in proportion to the section. Between flanges there is room only at the corners."""
    h, b, _ = design.sizes
    is_open = design.outline_mm or design.section.shape == "RECT"
    along_h, along_b = (1 + math.ceil(side / USUAL_PITCH) if is_open else 2 for side in (h, b))
    for size in (12.5, 16.0, 20.0, 25.0, 32.0):
        bars = Bars(along_b=along_b, along_h=along_h, diameter_mm=size)
        if bars.total * bar_area(size) >= USUAL_BAR_SHARE * h * b:
            break
    return bars


def in_each_outline(column: Column, rates: Rates) -> list[Design]:
    """Those of its catalogue, with its own concrete, and its own bars where they fit."""
    family, around = FAMILIES[column.type], column.surroundings
    usual = min(rates.prices.classes, key=lambda fck: abs(fck - USUAL_FCK))
    poured = usual_class(around.poured_with) if around else None
    fck = (column.fck_MPa or poured or usual) if family.has_concrete else None
    designs = [
        replace(design, fck_MPa=fck, bars=column.bars or (_usual_bars(design) if family.needs_bars else None))
        for design in family.stocked(column.products)
    ]
    if not designs:
        return []
    fit = sections_of(column, designs).buildable
    designs = [design if fits else replace(design, bars=None) for design, fits in zip(designs, fit, strict=True)]
    return list(with_stirrups(designs, [column]))


def every_section(column: Column, rates: Rates) -> list[ColumnResult]:
    """Those that pass come first, cheapest first. The rest of its lift can follow, so that is no reason to fail."""
    column = column.as_designed()
    if around := column.surroundings:
        below = around.below if around.starts_piece else None
        column = column.surrounded_by(replace(around, below=below, lift_below=(), lift_above=()))
    designs = in_each_outline(column, rates)
    return sorted(check_designs(column, designs, rates, advised=False), key=_rank) if designs else []


def _rank(result: ColumnResult) -> tuple[int, float]:
    assert result.governing
    return (0, result.costs.total) if result.status == "pass" else (1, result.governing.ratio)
