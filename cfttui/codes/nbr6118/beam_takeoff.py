"""What a beam takes: the lengths of its bars, and its quantities."""

import numpy as np

from cfttui.codes.nbr6118.beams import BeamRules
from cfttui.maths.arrays import Value
from cfttui.model.units import STEEL_DENSITY, M
from cfttui.sections.beam import Group
from cfttui.sections.cages import bar_area
from cfttui.sections.concrete import stirrup_length
from cfttui.sections.family import Quantities

SKIN_FROM = 600.0
POOR_BOND = 0.7


class Takeoff:
    def __init__(self, rules: BeamRules) -> None:
        self.rules, self.s, self.demand = rules, rules.s, rules.demand

    @property
    def span_bar_length(self) -> Value:
        return self.demand.length + 20 * self.s.span.diameter

    @property
    def support_bar_length(self) -> Value:
        """Of both ends together: past the point of no moment by the shift, and anchored at each of its ends."""
        lb = self.rules.bond_length(self.s.support.diameter, POOR_BOND, "sup")
        ends = self.demand.hogs_left, self.demand.hogs_right
        within = sum(np.where(reach > 0, reach + self.rules.shift + lb, 0) for reach in ends)
        curtailed = np.minimum(within, self.demand.length) + sum(np.where(reach > 0, lb, 0) for reach in ends)
        return np.where(self.rules.support_bars_run_through, self.demand.length + 2 * lb, curtailed)

    @property
    def stirrup_count(self) -> Value:
        return np.ceil(self.demand.length / self.s.spacing - 1e-9)

    @property
    def stirrup_length(self) -> Value:
        return stirrup_length(self.s.h, self.s.b, self.rules.given.cover_mm, self.rules.given.stirrup_hooks_mm)

    def shell(self) -> Quantities:
        """The concrete and formwork of a whole member, and any skin bars: 0.1 % on each face (17.3.5.2.3)."""
        s, L = self.s, self.demand.length
        return Quantities(
            concrete_m3=s.b * s.h * L / M**3,
            formwork_m2=(s.b + 2 * s.h) * L / M**2,
            rebar_kg=np.where(s.h > SKIN_FROM, 2 * np.minimum(0.001 * s.b, 0.5) * s.h * L * STEEL_DENSITY, 0),
            bar_mm=8.0,
        )

    def quantities(self) -> list[Quantities]:
        s = self.s
        stirrups = self.stirrup_count * self.stirrup_length * bar_area(s.stirrup) * STEEL_DENSITY
        return [
            self.shell(),
            of_bars(s.span, self.span_bar_length),
            of_bars(s.support, self.support_bar_length),
            of_bars(s.top, self.demand.length),
            Quantities(stirrups_kg=stirrups, stirrup_mm=s.stirrup),
        ]


def of_bars(group: Group, length: Value) -> Quantities:
    return Quantities(rebar_kg=group.area * length * STEEL_DENSITY, bar_mm=group.diameter)
