"""Bars for the parts of a frame that have none, under the forces of the frame's own sections."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from cfttui.codes.nbr6118.beams import Demand
from cfttui.codes.nbr6118.frames import MOST_SWAY
from cfttui.maths.arrays import Array, take
from cfttui.members.frame.analysis import Analysis
from cfttui.members.frame.beam_bars import BeamDesigner, Beams
from cfttui.members.frame.beam_demands import beam_demands, spans_of
from cfttui.members.frame.column_bars import ColumnDesigner
from cfttui.members.frame.column_demands import ColumnDemands
from cfttui.members.frame.deflection import Deflections
from cfttui.members.frame.lines import Spans
from cfttui.members.frame.scheme import Scheme
from cfttui.model.prices import Rates
from cfttui.model.structure import Part

STIFFENINGS = 6
"""Rounds of adding bars for deflection."""
GENTLE_STIFFENINGS = 2
"""In these, a span gets more bars only at its bottom, and is asked for no more than it would have uncracked."""
SAGS, HOGS = 0, 1


def has_bars(part: Part) -> bool:
    return bool(part.bars or (part.span_bars and part.stirrups))


class Designers:
    """What all the designs of one frame share."""

    def __init__(self, scheme: Scheme, rates: Rates) -> None:
        self.scheme, self.rates = scheme, rates
        self.beams = BeamDesigner(scheme.frame, scheme.frame.search, rates)
        self.columns = ColumnDesigner(scheme.frame, rates)
        members = [member for part in scheme.beam_parts for member in scheme.members_of[part]]
        self.beam_members = np.array(members, dtype=int)
        self.beam_rows = {part: [members.index(n) for n in scheme.members_of[part]] for part in scheme.beam_parts}
        """The positions of each part's members among them."""


class FrameDesign:
    """Raises Mechanism. Its stages come cheapest first, so that a search can stop once it has seen enough."""

    def __init__(self, designers: Designers, parts: Mapping[str, Part]) -> None:
        self.designers, self.scheme = designers, designers.scheme
        self.parts = dict(parts)
        self.costs: dict[str, float] = {}
        """Of the parts that have been given bars here."""
        self.analysis = Analysis(self.scheme, parts)
        self._open_beams = [name for name in self.scheme.beam_parts if not has_bars(parts[name])]

    @property
    def cost(self) -> float:
        return math.fsum(self.costs.values())

    @property
    def lacking(self) -> list[str]:
        return [name for name, part in self.parts.items() if not has_bars(part)]

    @property
    def stands(self) -> bool:
        """As a whole."""
        return self.analysis.stability.gamma_z <= MOST_SWAY and self.analysis.is_stable

    @cached_property
    def spans(self) -> Spans:
        return spans_of(self.analysis)

    @cached_property
    def on_beams(self) -> Demand:
        return beam_demands(self.analysis, self.spans, self.designers.beam_members)

    @cached_property
    def on_columns(self) -> ColumnDemands:
        return ColumnDemands(self.analysis, self.designers.columns.plain)

    def passes_within(self, most: float) -> bool:
        """Gives it bars, unless it is found on the way to fail, or to cost more than the `most`.

        Snap-through, which is rare and slow to rule out, is left to the caller.
        """
        if not self.stands:
            return False
        self.reinforce_beams()
        if any(not has_bars(self.parts[name]) for name in self.scheme.beam_parts):
            return False
        self.reinforce_columns(most)
        return not self.lacking and not self.stiffened(most).too_great.size and self.cost <= most

    def reinforce_beams(self) -> None:
        self._design_beams(self._open_beams, self.on_beams, np.zeros((2, len(self.designers.beam_members))))

    def _design_beams(self, names: list[str], demand: Demand, least_stiffness: Array) -> bool:
        """Whether any of them has changed. One that no bars will do for stays as it is."""
        if not names:
            return False
        own = [self.designers.beam_rows[name] for name in names]
        most = max(map(len, own))
        rows = np.array([np.resize(each, most) for each in own]).T
        is_member = np.arange(most)[:, None] < [len(each) for each in own]
        members = self.designers.beam_members[rows[0]]
        sizes = np.column_stack([self.analysis.h[members], self.analysis.b[members], self.analysis.fck[members]])
        beams = Beams(sizes, take(demand, rows), is_member, least_stiffness[:, rows])
        before = dict(self.parts)
        for name, sizing, cost in zip(names, *self.designers.beams.cheapest(beams), strict=True):
            if sizing:
                self.parts[name], self.costs[name] = Part(name=name, **vars(sizing)), float(cost)
        return self.parts != before

    def reinforce_columns(self, most: float | None = None) -> None:
        """Given the `most` that the frame may cost, it stops at the first part that cannot be had within that."""
        designer = self.designers.columns
        names = [name for name in self.scheme.column_parts if not has_bars(self.parts[name])]
        offers = {name: offer for name in names if (offer := designer.offer(self.parts[name], self.on_columns))}
        if most is not None and len(offers) < len(names):
            return
        self.costs |= {name: offer.least_cost for name, offer in offers.items()}
        # New sections are the slowest, so they come last, when there is least to spare.
        for name, offer in sorted(offers.items(), key=lambda item: not item[1].cages.strengths):
            spare = math.inf if most is None else most - self.cost + self.costs[name]
            if found := designer.cheapest(self.parts[name], self.on_columns, offer, spare):
                self.parts[name], self.costs[name] = found
            elif most is not None:
                break

    def deflections(self) -> Deflections:
        """With the bars that it has now. A part that has none is taken as uncracked."""
        return Deflections(self.analysis, self.spans, self.parts, self.designers.beam_members, self.on_beams)

    def stiffened(self, most: float = math.inf) -> Deflections:
        """Adds bars to beams that deflect too much, for as long as that helps and costs no more than the `most`."""
        members, members_of = self.designers.beam_members, self.scheme.members_of
        needed = np.zeros((2, len(self.analysis.EI)))
        for tries in range(STIFFENINGS + 1):
            found = self.deflections()
            if not found.too_great.size or tries == STIFFENINGS or self.cost > most:
                break
            needed = np.maximum(needed, self._stiffness_wanted(found, tries))
            names = [name for name in self._open_beams if needed[:, members_of[name]].any()]
            demand = replace(found.added_to(self.on_beams), deflection=np.zeros(len(members)))
            if not self._design_beams(names, demand, needed[:, members]) and tries >= GENTLE_STIFFENINGS:
                break
        return found

    def _stiffness_wanted(self, found: Deflections, tries: int) -> Array:
        """Where each member sags and hogs. A deflection may be partly another's doing, so each try asks more."""
        wanted = np.zeros_like(found.stiffness)
        is_gentle = tries < GENTLE_STIFFENINGS
        for member in found.too_great:
            chord = self.spans.chords[found.worst_chord[member]]
            helping = [(HOGS, chord.line.members)] if chord.left == chord.right else [(SAGS, chord.members)]
            for face, others in helping if is_gentle else [*helping, (HOGS, chord.members)]:
                more = found.stiffness[face, others] * found.ratios[member] ** (1 + tries / 2)
                more = np.minimum(more, found.most_stiffness[others]) if is_gentle else more
                is_bent = found.moments[face, others] > 0
                wanted[face, others] = np.maximum(wanted[face, others], more * is_bent)
        return wanted
