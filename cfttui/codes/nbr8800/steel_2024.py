"""Bare steel members to NBR 8800:2024: what differs from the edition of 2008."""

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import column_curve
from cfttui.codes.checks import Assessment, Ratio
from cfttui.codes.member import Forces, geometric_slenderness, spans
from cfttui.codes.nbr8800 import EDITION_2024
from cfttui.codes.nbr8800.steel_2008 import Buckling, Steel2008
from cfttui.codes.nbr8800.steel_annexes import Clauses, Plate
from cfttui.maths.arrays import Value
from cfttui.maths.working import note
from cfttui.model.column import Column

C1_C2 = {1: (0.20, 1.38), 2: (0.18, 1.31), 4: (0.22, 1.49)}
"""By the group of the plate (5.3.4.2)."""


class Steel2024(Steel2008):
    edition = EDITION_2024
    clauses = Clauses("5.3.7.1", "C.2.2", "5.3.5.1", "Table 4", "5.3.4.2", "5.3.4.3", "Annex D")
    kv_of_web = 5.34

    def buckling(self, Ne: Value) -> Buckling:
        """χ is that of the gross section (5.3.3), and acts on the effective area (5.3.4)."""
        slenderness = note(np.sqrt(self.section.area * self.fy / Ne), "λ0", "relative slenderness", clause="5.3.3.2")
        chi = column_curve(slenderness, "5.3.3")
        share = note(self.effective_share(chi), "Aef/Ag", "reduction for local buckling", clause="5.3.4")
        return Buckling(chi, slenderness, share)

    def share_of_i(self, chi: Value) -> Value:
        """Flanges have an effective width too."""
        return self.share_of_plates(chi, self.web, self.flange)

    def reduced_width(self, plate: Plate, chi: Value) -> Value:
        """5.3.4.2."""
        c1, c2 = C1_C2[plate.group]
        k = c2 * plate.limit / (plate.slenderness * np.sqrt(chi))
        return plate.width * (1 - c1 * k) * k

    def slenderness_limits(self, slenderness: Value, forces: Forces) -> list[Ratio]:
        """5.3.7.1 only recommends KL/r ≤ 200, so it is among the advice."""
        return []

    def advise(self, column: Column, forces: Forces) -> Assessment:
        advice = super().advise(column, forces)
        slenderness = geometric_slenderness(self.section.gyration, spans(column))
        limit = self.slenderness_ratio(checks.SLENDERNESS._replace(kind="advice"), slenderness, forces)
        if limit.where is None or limit.where.any():
            advice.ratios.append(limit._replace(value=np.max(limit.value), where=None))
        return advice

    def gradient_effects(self, Cb: Value) -> tuple[Value, Value]:
        """Annex D moves the end of the inelastic branch by Cb, and does not raise it."""
        return Cb, 1

    def moment_of_box_flange(self, axis: str, flange: Plate, Mpl: Value, W: Value, Wef: Value) -> Value:
        between = Mpl - (Mpl - self.fy * W) * np.maximum(3.57 * flange.slenderness / self.s - 4.0, 0)
        Mn = np.where(flange.slenderness <= 1.40 * self.s, between, self.fy * Wef)
        return note(Mn, f"Mn,FLM,{axis}", "nominal bending strength", "kN·m", "D.2.7")
