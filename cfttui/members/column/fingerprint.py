"""What the search of a column depends on."""

from collections.abc import Sequence
from dataclasses import fields
from functools import cache

import numpy as np

from cfttui.members.fingerprint import digest_of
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
def _shared(bounds: SearchBounds, rates: Rates) -> str:
    """A set has no order that holds from run to run."""
    parts = [sorted(map(str, part)) if isinstance(part, frozenset) else part for part in vars(bounds).values()]
    return digest_of((parts, rates))


def fingerprint(group: Sequence[Column], rates: Rates, method: str) -> str:
    lead = group[0]
    rolled = lead.section if isinstance(lead.section, IShape) else lead.core
    kept = (lead.bars, lead.corner_radii_mm == (0, 0), rolled) if method in CONTINUOUS else None
    search = method, lead.search.seed, lead.search.population, lead.search.generations, kept
    inputs = [(c.search.max_utilization, len(c.loads), *(getattr(c, name) for name in _INPUTS)) for c in group]
    loads = [load for column in group for load in column.loads]
    forces = [(each.N_kN, *each.Mx_kNm, *each.My_kNm, each.Vx_kN, each.Vy_kN, each.permanent_share) for each in loads]
    return digest_of((_shared(bounds_of(group), rates), search, inputs), np.array(forces, dtype="<f8").tobytes())
