"""The cheapest beam of every section. Its forces depend on its section through its weight alone."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from cfttui.codes.nbr6118.beams import Demand
from cfttui.codes.nbr6118.materials import UNIT_WEIGHT
from cfttui.maths.arrays import Array, ratio
from cfttui.members.frame.beam_bars import Beams
from cfttui.members.frame.choices import Choices, bare_part
from cfttui.members.frame.design import Designers, FrameDesign
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.scheme import Scheme
from cfttui.model.frame import FrameLoad
from cfttui.model.structure import Parts
from cfttui.search.problem import Progress

WEIGHTS = 5
"""Forces are found for so many, and interpolated between them."""
DOUBT = 1.002
"""What that could do to a cost."""
_AT_ONCE = 400


def cheapest_beam(designers: Designers, name: str, choices: Choices, progress: Progress) -> Parts:
    """A section is designed in full only if an estimate of its cost, which errs low, is less than the best so far."""
    beams = _estimated(designers, name, np.array(list(product(*choices))))
    floors = designers.beams.shell_costs(beams)
    order = np.argsort(floors, kind="stable")
    best: Parts = ()
    least = math.inf
    for start in range(0, len(order), _AT_ONCE):
        progress(start / len(order))
        rows = order[start : start + _AT_ONCE]
        rows = rows[floors[rows] < least]
        if not rows.size:
            break
        _, estimates = designers.beams.cheapest(beams.only(rows))
        for estimate, row in sorted(zip(estimates.tolist(), rows.tolist(), strict=True)):
            if estimate >= least * DOUBT:
                break
            design = FrameDesign(designers, {name: bare_part(name, *beams.sizes[row].tolist())})
            if design.passes_within(least) and design.cost < least:
                best, least = tuple(design.parts.values()), design.cost
    return best


def _estimated(designers: Designers, name: str, sizes: Array) -> Beams:
    """Under the forces that the stiffest section would have, with each one's own weight."""
    frame, areas = designers.scheme.frame, sizes[:, 0] * sizes[:, 1]
    stiffest = {name: bare_part(name, *sizes.max(axis=0).tolist())}
    tried = np.linspace(areas.min(), areas.max(), WEIGHTS)
    rows = []
    for area in tried.tolist():
        weight = FrameLoad(kind="permanent", member=name, wy_kN_m=-UNIT_WEIGHT * area * frame.self_weight)
        loaded = Layout(replace(frame, self_weight=False, loads=(*frame.loads, weight)))
        design = FrameDesign(Designers(Scheme(loaded), designers.rates), stiffest)
        uncracked = design.deflections()
        # Where it bends only one way, its deflection is in inverse proportion to one stiffness. Less so, if both.
        moments = uncracked.moments[:, 0]
        share = np.maximum(1 - ratio(moments[::-1], moments) ** 2 / 2, 0) * (moments > moments[::-1])
        needed = uncracked.ratios * design.analysis.EI * share
        rows.append(np.hstack([*vars(uncracked.added_to(design.on_beams)).values(), needed]))
    *values, where_sagging, where_hogging = (np.interp(areas, tried, column)[None] for column in np.transpose(rows))
    demand = replace(Demand(*values), deflection=0 * where_sagging)
    return Beams(sizes, demand, np.ones((1, len(sizes)), dtype=bool), np.array([where_sagging, where_hogging]) / DOUBT)
