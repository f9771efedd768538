"""Laboratory tests of filled tubes, and the load that each standard predicts for them."""

import csv
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from cfttui.codes.aisc360.chapter_i import ChapterI
from cfttui.codes.checks import PASSES_UP_TO, CheckKind, Ratio
from cfttui.codes.member import Forces
from cfttui.codes.registry import COLUMN_KEYS, standard_for, standards_of
from cfttui.codes.standard import Resistance, Standard
from cfttui.maths.arrays import Array, Axes, Mask
from cfttui.members.column.reading import ColumnReader, applies
from cfttui.model.column import Column, PartialFactors
from cfttui.model.errors import InputError
from cfttui.model.keys import keys_of
from cfttui.model.units import KN
from cfttui.sections.families import sections_of
from cfttui.storage.catalogs import find_catalog

CODES = tuple(standards_of("filled"))
SHAPES = ("circular", "rectangular")
UNSOUND = (
    "greased",
    "lightweight_concrete",
    "weld_failure",
    "premature_failure",
    "load_extrapolated",
    "probably_eccentric",
    "outlier_vs_squash",
)
"""Tags of the tests that say nothing about a sound column of normal concrete."""
TABLE_CUBE_FACTOR = 0.71
"""What the table's rows tagged `fc_from_cube` hold, as a share of the cube strength."""
CUBE_FACTOR = 0.85
"""The share that is used here."""
KNOWLES, MATSUI = "Knowles & Park (1969)", "Matsui & Tsuda (1996)"
SHORT_TERM = {"creep_coefficient": 0, "permanent_fraction": 0}
READER = ColumnReader({}, partial(find_catalog, folder=Path()))


class Specimen(NamedTuple):
    series: str
    shape: str
    keys: dict[str, Any]
    """Its section, length and strengths, as a [[column]] table gives them."""
    ends_mm: tuple[float, float]
    """The eccentricities, the greater first. Opposite signs are double curvature."""
    N_kN: float
    tags: frozenset[str]

    @property
    def loading(self) -> str:
        return "eccentric" if any(self.ends_mm) else "axial"

    @property
    def kind(self) -> str:
        return f"{self.shape}, {self.loading}"

    @property
    def from_cube(self) -> bool:
        return "fc_from_cube" in self.tags

    @property
    def doubtful(self) -> bool:
        """Whether its record is in doubt, for the reasons that docs/validation.md gives."""
        return (self.series, self.loading) == (KNOWLES, "eccentric") or (self.series, self.shape) == (
            MATSUI,
            "circular",
        )

    @property
    def size_mm(self) -> tuple[float, float, float]:
        """Depth in the plane of bending, width and wall."""
        *sides, wall = map(float, self.keys["section"].split()[1].split("x"))
        return sides[0], sides[-1], wall

    @property
    def length_mm(self) -> float:
        return float(self.keys["length_m"]) * 1e3

    def with_keys(self, **keys: Any) -> "Specimen":
        return self._replace(keys=self.keys | keys)

    def column(self, code: str, N_kN: float = 1.0) -> Column:
        return READER.read(self.table(code, N_kN))

    def table(self, code: str, N_kN: float) -> dict[str, Any]:
        """Its [[column]] table, under a short-term load at its eccentricities."""
        standard, known = standards_of("filled")[code], keys_of(COLUMN_KEYS)
        short_term = {name: value for name, value in SHORT_TERM.items() if applies(known[name], standard)}
        tied = {"eccentric_load": True} if applies(known["eccentric_load"], standard) else {}
        load = {"N_kN": N_kN, "Mx_kNm": [N_kN * e / 1e3 for e in self.ends_mm]}
        return {"name": "test", "code": code, "loads": [load], **self.keys, **short_term, **tied}


class Outcome(NamedTuple):
    """A test under one standard. `design` and `nominal` are test over predicted, with partial factors and without."""

    specimen: Specimen
    code: str
    in_scope: bool
    design: float
    nominal: float


@dataclass
class Study:
    rows: int = 0
    left_out: Counter[str] = field(default_factory=Counter)
    """Rows by the first reason that each has."""
    outcomes: list[Outcome] = field(default_factory=list)


def study(path: Path) -> Study:
    found = Study()
    for specimen in read_specimens(path):
        found.rows += 1
        if tag := next((tag for tag in UNSOUND if tag in specimen.tags), None):
            found.left_out[f"tagged `{tag}`"] += 1
            continue
        try:
            found.outcomes += [outcome(specimen, code) for code in CODES]
        except InputError as error:
            fault = error.faults[0]
            found.left_out[f"cfttui refuses its `{fault.path[0]}`"] += 1
    return found


def read_specimens(path: Path) -> Iterator[Specimen]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        table = csv.DictReader(file, restval="")
        for row in table:
            try:
                yield _specimen(row)
            except KeyError as error:
                raise ValueError(f"{path} has no column {error}") from None
            except ValueError as error:
                raise ValueError(f"{path}, line {table.line_num}: {error}") from None


def _specimen(row: dict[str, str]) -> Specimen:
    shape, tags, N_kN = row["shape"], frozenset(row["tags"].split(";")), float(row["N_test_kN"])
    greater, lesser = sorted((float(row["e_top_mm"]), float(row["e_bottom_mm"])), key=abs, reverse=True)
    if shape not in SHAPES:
        raise ValueError(f"the shape must be {' or '.join(SHAPES)}")
    if not 0 < N_kN < math.inf:
        raise ValueError("N_test_kN must be above 0")
    depth, wall = row["D_or_h_mm"], row["t_mm"]
    keys: dict[str, Any] = {
        "section": f"CHS {depth}x{wall}" if shape == "circular" else f"RHS {depth}x{row['b_mm']}x{wall}",
        "fy_MPa": float(row["fy_MPa"]),
        "fck_MPa": float(row["fc_cylinder_MPa"]),
        "length_m": float(row["length_mm"]) / 1e3,
    }
    if "fc_from_cube" in tags:
        keys["fck_MPa"] = round(keys["fck_MPa"] / TABLE_CUBE_FACTOR * CUBE_FACTOR, 3)
    if "welded_box" in tags:
        keys["corner_radii_mm"] = [0, 0]
    return Specimen(f"{row['author']} ({row['year']})", shape, keys, (greater, lesser), N_kN, tags)


def outcome(specimen: Specimen, code: str) -> Outcome:
    column = specimen.column(code)
    standard = standard_for(column)
    resistance = standard.resist(sections_of(column), column.materials)
    design, within_limits = capacity(column, resistance, specimen.ends_mm)
    nominal, _ = capacity(*without_factors(standard, column), specimen.ends_mm)
    in_scope = within_limits and not any(
        "beyond the standard's scope" in told.template for told in standard.scope(column)
    )
    return Outcome(specimen, code, in_scope, specimen.N_kN / design, specimen.N_kN / nominal)


def without_factors(standard: Standard, column: Column) -> tuple[Column, Resistance]:
    """With every γ at 1. AISC's φ is no input of a project, so it is set to 1 in the rules."""
    resistance = standard.resist(sections_of(column), column.materials)
    if isinstance(resistance, ChapterI):
        resistance.phi_c = resistance.phi_b = 1
        return column, resistance
    column = replace(column, partial_factors=PartialFactors(steel=1, concrete=1, bars=1))
    return column, standard.resist(sections_of(column), column.materials)


def capacity(column: Column, resistance: Resistance, ends_mm: tuple[float, float]) -> tuple[float, bool]:
    """The least N, in kN, at which a strength ratio reaches 1 with M = N·e, and whether the limits are met.

    A ratio can jump as N grows, so each pass scans its whole range for the first failure. Three leave 0.002 %.
    """
    assert column.section and column.fy_MPa
    low, high = 1.0, 2 * column.section.h * column.section.b * column.fy_MPa
    for _ in range(3):
        N = np.geomspace(low, high, 128)
        ratios = resistance.assess(column, _forces(N[:, None], *ends_mm)).ratios
        first_failure = int(np.argmin(_passing(ratios, "strength", len(N))))
        assert first_failure, f"{column.section} has no capacity between {low} and {high} N"
        low, high = N[first_failure - 1], N[first_failure]
    return float(low) / KN, bool(_passing([*ratios, *resistance.limits()], "limit", len(N)).all())


def _forces(N: Array, greater: float, lesser: float) -> Forces:
    none, uniform = np.zeros_like(N), np.ones_like(N)
    end_ratio = uniform * (lesser / greater if greater else 1)
    moment = Axes(N * abs(greater), none)
    return Forces.given(N, moment, Axes(end_ratio, uniform), Axes(none, none), length=np.inf, permanent_share=0.0)


def _passing(ratios: list[Ratio], kind: CheckKind, loads: int) -> Mask:
    values = [np.broadcast_to(ratio.value, (loads, 1)) for ratio in ratios if ratio.check.kind == kind]
    return (np.hstack(values) <= PASSES_UP_TO).all(axis=1)
