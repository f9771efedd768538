"""The rules of NBR 8800 that steel and composite members share."""

from collections.abc import Iterator

import numpy as np

from cfttui.codes import beam_column
from cfttui.codes.beam_column import resultant_shear_share, round_tube_shear, shear_share
from cfttui.codes.composite.simplified import Basis
from cfttui.codes.member import Forces, Span
from cfttui.codes.options import SwayOptions
from cfttui.codes.standard import BEYOND_A_GUESS, Doubt
from cfttui.maths.arrays import Axes, Value, each_axis
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.sections.composite import Composite
from cfttui.sections.encased import Encased
from cfttui.sections.filled import FilledTubes
from cfttui.sections.i_shapes import IShapes
from cfttui.sections.tubes import Tubes

STEEL_MODULUS = 200_000.0
GAMMA_A1 = 1.10
MOST_FY = 450
MEDIUM_SWAY_STIFFNESS = 0.8

YIELDING = Axes(1.0, 1.0)
"""The share of their yield strength in shear that plates reach when they do not buckle."""


def amplified_moments(column: Column, forces: Forces, Ne1: Axes[Value], span: Axes[Span], clause: str) -> Axes[Value]:
    """B1·M. In a frame of medium sway, B1 takes 80 % of the stiffness (4.9.7.1.2 of 2008)."""
    share = MEDIUM_SWAY_STIFFNESS if SwayOptions.of(column).sway_class == "medium" else 1
    return beam_column.amplified_moments(column, forces, Axes(share * Ne1.x, share * Ne1.y), span, clause)


def sway_doubts(column: Column) -> Iterator[Doubt]:
    if "sway_class" not in column.given:
        warning = notice("It passes only in a frame of small sway. Give its sway_class.")
        yield Doubt.of("sway_class", "medium", warning, BEYOND_A_GUESS)


def tube_shear(
    tube: Tubes, column: Column, forces: Forces, fy: Value, E: Value, gamma: Value, reach: Axes[Value] = YIELDING
) -> Value:
    """V/VRd (5.4.3.2, 5.4.3.6)."""

    def of_webs(axis: str, depth: Value, share: Value) -> Value:
        flat: Value = depth - 2 * np.maximum(tube.r_out, tube.t)
        return share * 0.6 * (2 * tube.t * flat) * fy / gamma

    on_circle = resultant_shear_share(forces, round_tube_shear(tube, column, fy, E, "5.4.3.6") / gamma, "5.4.3.6")
    return np.where(tube.circular, on_circle, shear_share(forces, each_axis(of_webs, tube.depth, reach), "5.4.3.2"))


def i_shear(shape: IShapes, forces: Forces, fy: Value, gamma: Value, reach: Axes[Value] = YIELDING) -> Value:
    """V/VRd on the web (5.4.3.1) and on the flanges (5.4.3.5)."""
    areas = Axes(shape.d * shape.tw, 2 * shape.bf * shape.tf)
    return shear_share(forces, each_axis(lambda _, area, share: share * 0.6 * area * fy / gamma, areas, reach), "5.4.3")


def composite_shear(section: Composite, basis: Basis, column: Column, forces: Forces) -> Value:
    """V/VRd, on the steel alone. Within the limits of a composite section, plates yield before they buckle."""
    if isinstance(section, Encased):
        return i_shear(section.shape, forces, basis.fy, basis.gamma.steel)
    assert isinstance(section, FilledTubes)
    return tube_shear(section.tube, column, forces, basis.fy, basis.Ea, basis.gamma.steel)
