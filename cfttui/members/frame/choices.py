"""The sections and classes that a search can give a part."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cfttui.members.frame.layout import Layout
from cfttui.model.prices import Rates
from cfttui.model.search import Range
from cfttui.model.shapes import rect
from cfttui.model.structure import Part


class Choices(NamedTuple):
    """For one part."""

    h: Sequence[float]
    b: Sequence[float]
    fck: Sequence[float]


def choices_for(layout: Layout, part: Part, rates: Rates) -> Choices:
    search, is_column = layout.frame.search, layout.role_of(part.name) == "column"

    def sides(name: str, bounds: Range) -> list[float]:
        if {name, "section"} & set(search.keep):
            return [getattr(part.section, name)]
        first, last = math.ceil(bounds[0] / search.step_mm - 1e-9), math.floor(bounds[1] / search.step_mm + 1e-9)
        return [bounds[0]] if bounds[0] == bounds[1] else [round(n * search.step_mm, 3) for n in range(first, last + 1)]

    least, most = search.fck_MPa
    classes = [fck for fck in rates.prices.classes if least <= fck <= most]
    if part.fck_MPa and "fck" in search.keep:
        classes = [part.fck_MPa]
    elif not classes and least == most:
        classes = [least]
    return Choices(
        sides("h", search.column_h_mm if is_column else search.h_mm),
        sides("b", search.column_b_mm if is_column else search.b_mm),
        classes,
    )


def bare_part(name: str, h: float, b: float, fck: float) -> Part:
    return Part(name=name, section=rect(h, b), fck_MPa=fck)
