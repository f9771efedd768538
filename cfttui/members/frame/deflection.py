"""Deflection under the quasi-permanent load, by analysing the frame again with each member cracked and crept."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from cfttui.analysis.frames import Forces, Solver
from cfttui.codes.nbr6118 import service
from cfttui.codes.nbr6118.beams import BeamRules, Demand
from cfttui.codes.nbr6118.detailing import STIRRUPS
from cfttui.maths.arrays import Array, Index, take
from cfttui.members.frame.analysis import NOISE, Analysis
from cfttui.members.frame.beam_demands import greatest, sagging_and_hogging
from cfttui.members.frame.effects import Effects, envelope, envelope_along
from cfttui.members.frame.lines import Spans
from cfttui.model.structure import Part
from cfttui.search.constraints import passes
from cfttui.sections.beam import BeamSections, Face
from cfttui.sections.cages import bar_area

ROUNDS = 2
"""Where a beam cracks, its moment moves on to the rest of it, which then cracks further."""


def column_face(part: Part, cover_mm: float) -> tuple[float, float, float]:
    """Of the bars that Mx stretches: how many, their diameter, and how far in their centres are."""
    assert part.bars
    size = part.bars.diameter_mm
    stirrup = part.stirrups.diameter_mm if part.stirrups else float(STIRRUPS.size(np.array(size)))
    return part.bars.along_b, size, cover_mm + stirrup + size / 2


class Deflections:
    """Its arrays go by member of the frame, but for `demand`, which goes by those that are `beams`."""

    def __init__(
        self, analysis: Analysis, spans: Spans, parts: Mapping[str, Part], beams: Index, demand: Demand
    ) -> None:
        self.analysis, self.spans, self.given = analysis, spans, analysis.scheme.frame
        self._parts = [parts.get(member.part or member.name) for member in analysis.layout.members]
        self._beams, self._demand = beams, demand
        self._factors = analysis.in_service(analysis.actions.lasting())
        self.moments = np.zeros((2, len(analysis.EI)))
        """The greatest that sag and that hog, which set the two stiffnesses."""
        forces = analysis.elastic
        for _ in range(ROUNDS):
            solver = self._cracked_by(forces)
            forces = solver.forces(analysis.prepared)
        self._measure(solver, forces)

    def _cracked_by(self, forces: Forces) -> Solver:
        analysis, model = self.analysis, self.analysis.model
        lasting = Effects.of(self._factors, forces)
        sagging, hogging = sagging_and_hogging(analysis, lasting, np.arange(len(analysis.EI))).max(axis=2)
        least_N = envelope_along(lasting.axial, model.shears_at_corners)[0].min(axis=(1, 2))
        # Tension stretches a face as a moment would. Only a column is credited with its compression.
        by_axial = -least_N * analysis.h / 6
        by_axial[self._beams] = np.maximum(by_axial[self._beams], 0)
        moments = [self.spans.greatest(greatest(each + by_axial[:, None])) for each in (sagging, hogging)]
        self.moments = np.maximum(self.moments, moments)

        self.stiffness = np.array([analysis.EI, analysis.EI])
        """Where it sags, and where it hogs."""
        As = np.zeros(len(analysis.EI))
        self._crack_beams(As)
        self._crack_columns(As)
        EA, has_bars = analysis.EA.copy(), As > 0
        Ac = analysis.h * analysis.b
        EA[has_bars] = service.lasting_axial_stiffness(
            self.given, *(v[has_bars] for v in (Ac, As, analysis.fck, -least_N))
        )
        sags, hogs = ((each[:, 1:] + each[:, :-1] > 2 * NOISE) for each in (sagging, hogging))
        where_sagging, where_hogging = self.stiffness[..., None]
        EI = np.where(hogs, np.where(sags, np.minimum(where_sagging, where_hogging), where_hogging), where_sagging)
        return Solver(analysis.scheme.equations, EA, EI)

    def _crack_beams(self, As: Array) -> None:
        parts = [
            (row, part) for row, member in enumerate(self._beams) if (part := self._parts[member]) and part.span_bars
        ]
        if parts:
            rows = np.array([row for row, _ in parts])
            members = self._beams[rows]
            sagging, hogging = self.moments[:, members]
            demand = replace(take(self._demand, rows), lasting_sagging=sagging, lasting_hogging=hogging)
            rules = BeamRules(self.given, BeamSections.of_each([part for _, part in parts]), demand)
            self.stiffness[:, members] = rules.sagging_stiffness, rules.hogging_stiffness
            As[members] = rules.bottom.area + rules.top.area

    def _crack_columns(self, As: Array) -> None:
        analysis = self.analysis
        found = [(n, part, part.bars) for n, part in enumerate(self._parts) if part and part.bars]
        if found:
            members = [n for n, _, _ in found]
            face = Face.of_column(*np.array([column_face(part, self.given.cover_mm) for _, part, _ in found]).T)
            h, b, fck = analysis.h[members], analysis.b[members], analysis.fck[members]
            Ma = self.moments[:, members]
            self.stiffness[:, members] = service.lasting_stiffness(self.given, h, b, fck, face, face.area, Ma)
            As[members] = [bars.total * bar_area(bars.diameter_mm) for _, _, bars in found]

    def _measure(self, solver: Solver, forces: Forces) -> None:
        """For each member, its deflection from the chord that gives it the greatest ratio."""
        model = self.analysis.model
        along = np.tensordot(self._factors[0], solver.deflections(forces, axis=1), 1)
        at_nodes = self._factors[0] @ forces.displacements[..., 1]
        x = model.nodes[model.ends[:, :1], 0] + model.x * model.axes[:, 0, :1]
        self.deflection, self.span = np.zeros(len(x)), self.spans.length.copy()
        self.worst_chord = np.full(len(x), -1)
        for number, (members, left, right, span, _) in enumerate(self.spans.chords):
            share = (x[members] - model.nodes[left, 0]) / span
            rise = (at_nodes[:, right] - at_nodes[:, left])[:, None, None]
            off_chord = along[:, members] - at_nodes[:, left, None, None] - rise * share
            for member, deflection in zip(members, np.abs(envelope(off_chord)).max(axis=(0, 2)), strict=True):
                if deflection / span > self.deflection[member] / self.span[member]:
                    self.deflection[member], self.span[member], self.worst_chord[member] = deflection, span, number

    @cached_property
    def ratios(self) -> Array:
        return np.asarray(service.deflection_ratio(self.given, self.deflection, self.span).value)

    @property
    def too_great(self) -> Index:
        """The members, among those that are designed."""
        return np.flatnonzero(~passes(self.ratios) & (self.analysis.h > 0))

    @property
    def most_stiffness(self) -> Array:
        """About what a member would have if it did not crack."""
        return np.asarray(0.95 * self.analysis.EI / (1 + service.creep_factor(self.given.age_months, 0.0)))

    def added_to(self, demand: Demand) -> Demand:
        """That of the beams."""
        sagging, hogging = self.moments[:, self._beams]
        found = {"deflection": self.deflection[self._beams], "deflected_span": self.span[self._beams]}
        return replace(demand, lasting_sagging=sagging, lasting_hogging=hogging, **found)
