"""What differs between the editions, and what each makes of the materials."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.checks import Ratio
from cfttui.codes.combinations import ASCE_7, ASCE_7_05
from cfttui.codes.composite.resistance import S_co, modulus_to_use, with_bars
from cfttui.codes.standard import Edition, Point
from cfttui.maths.arrays import Axes, Mask, Value
from cfttui.maths.working import note
from cfttui.model.bars import US_SIZES
from cfttui.model.column import Column, Materials
from cfttui.model.notice import Notice, notice
from cfttui.model.units import KSI, plain
from cfttui.sections.composite import Composite, PlasticMoments

LEAST_FCK = 3 * KSI * (1 - 1e-6)
UNIT_WEIGHT_PCF = 145.0
PHI_TENSION = PHI_SHEAR = 0.90
BAR_DIAMETERS = tuple(US_SIZES[str(number)] for number in range(4, 11))


class Rules(NamedTuple):
    edition: Edition
    year: int
    phi_c: float
    phi_b: float
    most_fck: float
    most_fy: float
    most_fs: float
    least_steel: float = 0.01
    """Of the gross area."""


Y2022 = Rules(Edition("AISC360-22", "ANSI/AISC 360-22 (LRFD)", ASCE_7), 2022, 0.75, 0.90, 69, 525, 550)
Y2016 = Y2022._replace(edition=Edition("AISC360-16", "ANSI/AISC 360-16 (LRFD)", ASCE_7, "AISC 360-22"), year=2016)
Y2005 = Rules(
    Edition("AISC360-05", "ANSI/AISC 360-05 (LRFD)", ASCE_7_05, "AISC 360-10", historic=True),
    2005,
    0.75,
    0.85,
    70,
    525,
    525,
)
Y1999 = Rules(
    Edition("AISC-LRFD:1999", "AISC LRFD Specification of 1999", ASCE_7_05, "AISC 360-05", historic=True),
    1999, 0.85, 0.85, 55, 415, 415, least_steel=0.04,
)  # fmt: skip


@dataclass(frozen=True)
class Basis:
    """Strengths are capped at the edition's limits."""

    nominal_fy: Value
    fy: Value
    fc: Value
    fs: Value
    E: Value
    Ec: Value


def _capped(value: Value, most: float, symbol: str) -> Value:
    if not np.any(value > most):
        return value
    return note(np.minimum(value, most), f"{symbol},lim", "strength, capped at the standard's scope", "MPa", "I1.3")


def basis(section: Composite, materials: Materials, rules: Rules) -> Basis:
    fy = note(materials.fy_MPa, "fy", "yield strength of the steel", "MPa")
    fs = note(materials.fs_MPa, "fs", "yield strength of the bars", "MPa")
    fc = _capped(section.fck, rules.most_fck, "fck")
    # wc^1.5·√f'c in lb/ft³ and ksi. The specification's SI version is 5 % higher.
    Ec = modulus_to_use(UNIT_WEIGHT_PCF**1.5 * KSI**0.5 * np.sqrt(fc), materials)
    Ec = note(Ec, "Ec", "modulus of the concrete", "MPa", "I2.1b")
    E = note(materials.Ea_MPa or 200_000.0, "Ea", "modulus of the steel", "MPa")
    return Basis(fy, _capped(fy, rules.most_fy, "fy"), fc, _capped(fs, rules.most_fs, "fs"), E, Ec)


@dataclass(frozen=True)
class Strength(Generic[S_co]):
    """Nominal strengths of a section."""

    section: S_co
    basis: Basis
    Pno: Value
    of_steel: Value
    """The steel section's part of Pno."""
    of_concrete: Value
    EI: Axes[Value]
    Mn: Axes[Value]
    Mp: Axes[Value]
    Mmax: Axes[Value]
    compact: Mask | bool
    stocky_steel: Mask | bool = False
    """Whether the steel could stand alone without local buckling."""


def gross_area(section: Composite) -> Value:
    return note(with_bars(section, section.Aa + section.Ac, section.bars.area), "Ag", "gross area", "mm²")


def steel_force(section: Composite, basis: Basis) -> Value:
    """Of the steel section and the bars, at yield."""
    return with_bars(section, basis.fy * section.Aa, basis.fs * section.bars.area)


def plastic(moments: Axes[PlasticMoments]) -> tuple[Axes[Value], Axes[Value]]:
    """Mp and Mmax."""
    return Axes(moments.x.at_no_force, moments.y.at_no_force), Axes(moments.x.greatest, moments.y.greatest)


def common_limits(r: Strength[Composite], rules: Rules) -> list[Ratio]:
    section = r.section
    return [
        checks.STEEL_MIN.of(rules.least_steel * gross_area(section) / section.Aa, "I2.1a"),
        checks.FCK_MIN.of(LEAST_FCK / section.fck, "I1.3"),
    ]


def properties(r: Strength[Composite]) -> list[Value]:
    section, b = r.section, r.basis
    EA = with_bars(section, b.E * section.Aa + b.Ec * section.Ac, b.E * section.bars.area)
    return [b.Ec, note(EA, "EA", "axial stiffness", "kN"), *r.EI]


def polygon(r: Strength[Composite], axis: str, rules: Rules) -> list[Point]:
    """The plastic one, times φc and φb. A section that is not compact never reaches it."""
    if not np.all(r.compact):
        return []
    PC, Mp = rules.phi_c * r.of_concrete, rules.phi_b * r.Mp.about(axis)
    corners = (rules.phi_c * r.Pno, 0.0), (PC, Mp), (PC / 2, rules.phi_b * r.Mmax.about(axis)), (0.0, Mp)
    return [Point(name, *corner) for name, corner in zip("ACDB", corners, strict=True)]


def scope(column: Column, rules: Rules) -> Iterator[Notice]:
    strengths = (("fck", column.fck_MPa, rules.most_fck), ("fy", column.fy_MPa, rules.most_fy))
    for name, given, most in (*strengths, ("fs", column.bars and column.fs_MPa, rules.most_fs)):
        if given and given > most:
            yield notice(
                "{0} = {1} MPa is beyond the standard's scope: resistances use {2} MPa.",
                name,
                plain(round(given, 1)),
                most,
            )
