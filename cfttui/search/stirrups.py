"""The stirrups that go with a section and its bars, under the shear of the columns that share them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cfttui.codes.member import Forces
from cfttui.codes.registry import standard_for
from cfttui.codes.standard import StirrupRule
from cfttui.maths.arrays import Array
from cfttui.model.bars import Stirrups
from cfttui.model.column import Column
from cfttui.model.design import Design


@dataclass(frozen=True)
class StirrupDesign:
    rule: StirrupRule
    sheared: Sequence[tuple[Column, Forces]]

    @staticmethod
    def of(group: Sequence[Column]) -> "StirrupDesign | None":
        """None where there are no stirrups to design, or no shear."""
        rule = standard_for(group[0]).stirrups
        if rule is None or group[0].options.area_only:
            return None
        loaded = ((column, Forces.of(column)) for column in group)
        sheared = [(column, forces) for column, forces in loaded if forces.sheared.any()]
        return StirrupDesign(rule, sheared) if sheared else None

    def sizes(self, h: Array, b: Array, fck: Array, bar: Array) -> tuple[Array, Array]:
        """Diameters and spacings. Cages differ mostly in their number of bars, which stirrups do not depend on."""
        if not len(h):
            return np.zeros(0), np.zeros(0)
        rows = np.array([h, b, fck, bar])
        order = np.lexsort(rows)
        is_new = np.diff(rows[:, order], prepend=-1).any(axis=0)
        twin = np.empty_like(order)
        twin[order] = np.cumsum(is_new) - 1
        h, b, fck, bar = rows[:, order[is_new]]
        size, spacing = self.rule(h, b, fck, bar, self.sheared)
        return size[twin], spacing[twin]

    def added_to(self, designs: Sequence[Design]) -> list[Design]:
        rows = [(*each.sizes[:2], each.fck_MPa, each.bars.diameter_mm if each.bars else 1) for each in designs]
        sizes, spacings = self.sizes(*np.array(rows, dtype=float).T)
        return [
            replace(design, stirrups=Stirrups(diameter_mm=size, spacing_mm=spacing) if size and design.bars else None)
            for design, size, spacing in zip(designs, sizes.tolist(), spacings.tolist(), strict=True)
        ]


def with_stirrups(designs: Sequence[Design], group: Sequence[Column]) -> Sequence[Design]:
    """As they are, for a type of column that has none."""
    stirrups = StirrupDesign.of(group)
    return stirrups.added_to(designs) if stirrups else designs
