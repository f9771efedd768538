"""Shear by model I (17.4.2.2), with vertical stirrups of two legs."""

from typing import NamedTuple

import numpy as np

from cfttui.codes.nbr6118.materials import Strengths
from cfttui.maths.arrays import Value
from cfttui.maths.working import note
from cfttui.sections.cages import bar_area

CLAUSE, LEAST_CLAUSE, SPACING_CLAUSE = "17.4.2.2", "17.4.1.1.1", "18.3.3.2"


class Web(NamedTuple):
    crushing: Value
    concrete: Value
    per_steel: Value
    """The shear that the stirrups take for each mm² of them per mm."""
    name: str
    d: Value

    def most_spacing(self, V: Value) -> Value:
        """Of the stirrups, along the member."""
        most = np.where(0.67 * self.crushing >= V, np.minimum(0.6 * self.d, 300), np.minimum(0.3 * self.d, 200))
        return note(most, f"st,max{self.name}", "greatest spacing of the stirrups", "mm", SPACING_CLAUSE)

    def most_between_legs(self, V: Value) -> Value:
        """18.3.3.2."""
        return np.where(0.2 * self.crushing >= V, np.minimum(self.d, 800), np.minimum(0.6 * self.d, 350))

    def resistance(self, steel_per_mm: Value) -> Value:
        VRd = np.minimum(self.crushing, self.concrete + self.per_steel * steel_per_mm)
        return note(VRd, f"VRd{self.name}", "resistance to shear", "kN", CLAUSE)


def web(f: Strengths, width: Value, d: Value, uncracked: Value, name: str = "") -> Web:
    """`uncracked` is the share of Vc that axial tension leaves. Compression is given no credit."""
    crushing = 0.27 * (1 - f.fck / 250) * f.fcd * width * d
    crushing = note(crushing, f"VRd2{name}", "shear that crushes the struts", "kN", CLAUSE)
    concrete = note(0.6 * f.fctd * width * d * uncracked, f"Vc{name}", "shear taken by the concrete", "kN", CLAUSE)
    return Web(crushing, concrete, 0.9 * d * f.fywd, name, d)


def steel_per_mm(diameter: Value, spacing: Value) -> Value:
    return note(2 * bar_area(diameter) / spacing, "Asw/s", "area of stirrups per mm", "mm")


def least_steel_per_mm(f: Strengths, width: Value, fywk: float) -> Value:
    """17.4.1.1.1."""
    return 0.2 * width * f.fctm / min(fywk, 500)


def left_by_tension(f: Strengths, area: Value, tension: Value) -> Value:
    """The standard drops Vc once all of the section is stretched. It is run down to 0 as tension alone cracks it."""
    return np.maximum(0, 1 - tension / (area * f.fctd)) if np.any(np.asarray(tension)) else 1
