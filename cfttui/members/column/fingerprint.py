"""A short hash of all that a search's result depends on, so that a stale result shows as stale."""

import hashlib
from collections.abc import Sequence
from dataclasses import fields
from functools import cache
from pathlib import Path

import numpy as np

import cfttui.codes
from cfttui.model.column import Column
from cfttui.model.design import DESIGN_KEYS
from cfttui.model.prices import Rates
from cfttui.model.shapes import IShape
from cfttui.search.bounds import SearchBounds, bounds_of

CONTINUOUS = ("sqp", "ip")

# Applying a design must not make its own result stale: the design counts only where the brief holds it.
_IGNORED = {
    *DESIGN_KEYS,
    "name",
    "count",
    "group",
    "catalog",
    "loads",
    "actions",
    "search",
    "products",
    "remarks",
    "given",
}
_INPUTS = tuple(field.name for field in fields(Column) if field.name not in _IGNORED)


@cache
def rules_digest() -> bytes:
    """The source of the rules and the searches: no one has to remember to raise a version number."""
    package = Path(cfttui.codes.__file__).parent.parent
    digest = hashlib.sha256()
    for room in ("maths", "sections", "codes", "search", "analysis", "members/frame"):
        for source in sorted((package / room).rglob("*.py"), key=Path.as_posix):
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return digest.digest()


@cache
def _shared(bounds: SearchBounds, rates: Rates) -> bytes:
    parts = [sorted(map(str, part)) if isinstance(part, frozenset) else part for part in vars(bounds).values()]
    return hashlib.sha256(rules_digest() + repr((parts, rates)).encode()).digest()


def fingerprint(group: Sequence[Column], rates: Rates, method: str) -> str:
    digest = hashlib.sha256(_shared(bounds_of(group), rates))
    lead = group[0]
    rolled = lead.section if isinstance(lead.section, IShape) else lead.core
    kept = (lead.bars, lead.corner_radii_mm == (0, 0), rolled) if method in CONTINUOUS else None
    digest.update(repr((method, lead.search.seed, lead.search.population, lead.search.generations, kept)).encode())
    for column in group:
        digest.update(repr([column.search.max_utilization, *(getattr(column, name) for name in _INPUTS)]).encode())
        forces = [
            (load.N_kN, *load.Mx_kNm, *load.My_kNm, load.Vx_kN, load.Vy_kN, load.permanent_share)
            for load in column.loads
        ]
        digest.update(np.array(forces, dtype="<f8").tobytes())
    return digest.hexdigest()[:16]
