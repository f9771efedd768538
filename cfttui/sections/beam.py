"""Beams of reinforced concrete, with their bars in real layers. The fields broadcast against each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Value
from cfttui.maths.working import note
from cfttui.model.bars import BarGroup
from cfttui.model.structure import Sizing
from cfttui.sections.cages import bar_area

HANGERS = BarGroup(count=2, diameter_mm=6.3)


class Group(NamedTuple):
    number: Value
    diameter: Value

    @staticmethod
    def of(bars: BarGroup | None) -> "Group":
        return Group(float(bars.count), bars.diameter_mm) if bars else Group(0.0, 0.0)

    @property
    def area(self) -> Value:
        return self.number * bar_area(self.diameter)


@dataclass(frozen=True)
class BeamSections:
    h: Value
    b: Value
    fck: Value
    span: Group
    support: Group
    top: Group
    stirrup: Value
    spacing: Value

    @staticmethod
    def of(sizing: Sizing) -> "BeamSections":
        assert sizing.section and sizing.stirrups
        return BeamSections(
            note(np.array([sizing.section.h]), "h", "depth of the concrete", "mm"),
            note(np.array([sizing.section.b]), "b", "width of the concrete", "mm"),
            note(np.array([sizing.fck_MPa]), "fck", "strength of the concrete", "MPa"),
            span=Group.of(sizing.span_bars),
            support=Group.of(sizing.support_bars),
            top=Group.of(sizing.top_bars or HANGERS),
            stirrup=note(sizing.stirrups.diameter_mm, "φt", "diameter of the stirrups", "mm"),
            spacing=note(sizing.stirrups.spacing_mm, "st", "spacing of the stirrups", "mm"),
        )

    @staticmethod
    def of_each(sizings: Sequence[Sizing]) -> "BeamSections":
        def row(each: Sizing) -> tuple[Value | None, ...]:
            assert each.section and each.stirrups
            bars = (*Group.of(each.span_bars), *Group.of(each.support_bars), *Group.of(each.top_bars or HANGERS))
            stirrups = each.stirrups.diameter_mm, each.stirrups.spacing_mm
            return each.section.h, each.section.b, each.fck_MPa, *bars, *stirrups

        h, b, fck, *bars, stirrup, spacing = np.array(list(map(row, sizings)), dtype=float).T
        return BeamSections(h, b, fck, Group(*bars[:2]), Group(*bars[2:4]), Group(*bars[4:]), stirrup, spacing)


class Face(NamedTuple):
    """The bars at the top or the bottom. Distances are from that face."""

    name: str
    area: Value
    diameter: Value
    """The greatest; all of them are placed as if they had it."""
    number: Value
    per_layer: Value
    outermost: Value
    pitch: Value
    centroid: Value
    crowding: Value
    """The width that two of them need, over what there is."""

    @staticmethod
    def of_column(number: Value, diameter: Value, inset: Value) -> "Face":
        """One row of bars."""
        area = note(number * bar_area(diameter), "As,face", "area of the bars", "mm²")
        return Face("face", area, diameter, number, number, inset, 0.0, inset, 0.0)

    @property
    def innermost(self) -> Value:
        return np.asarray(self.outermost + (np.ceil(self.number / self.per_layer) - 1) * self.pitch)
