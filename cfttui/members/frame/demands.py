"""What an analysis asks of each member: a beam's envelope, or a column's loads."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cfttui.analysis.frames import Response
from cfttui.codes.nbr6118.beams import Demand
from cfttui.codes.nbr6118.column_forces import ConcreteOptions
from cfttui.codes.nbr6118.columns import BARS
from cfttui.maths.arrays import Array
from cfttui.members.frame.analysis import Analysis
from cfttui.members.frame.layout import Run
from cfttui.model.column import Column
from cfttui.model.frame import FrameMember
from cfttui.model.loads import Load
from cfttui.model.search import Search
from cfttui.model.units import KN, KNM, M

NOISE = 100.0
"""In N or N·mm: less than this is rounding, and no force."""


def _most(values: Array) -> float:
    return float(values.max()) if values.max() > NOISE else 0.0


class Demands:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.layout, actions = analysis, analysis.layout, analysis.actions
        self.names = list(map(str, actions.ultimate()))
        self.ultimate = analysis.under(actions.ultimate(), amplified=True)
        self.frequent, self.lasting = analysis.under(actions.frequent()), analysis.under(actions.lasting())

    def on_beams(self, members: Sequence[FrameMember]) -> Demand:
        """A row for each member."""
        rows = [vars(self._on_beam(member)) for member in members]
        return Demand(**{name: np.array([[row[name]] for row in rows]) for name in rows[0]})

    def _sagging(self, response: Response, member: FrameMember) -> Array:
        """Its moments, positive where they stretch the underside, whichever way it runs."""
        return np.asarray(np.sign(self.layout.run(member)[0]) * response.M[:, self.layout.members.index(member)])

    def _on_beam(self, member: FrameMember) -> Demand:
        number, run = self.layout.members.index(member), self.layout.runs.of[member.name]
        x, is_cantilever = self.analysis.x[number], run.is_cantilever
        Md, frequent = self._sagging(self.ultimate, member), self._sagging(self.frequent, member)
        # The whole run deflects with the stiffness of its most cracked section.
        lasting = np.array([self._sagging(self.lasting, each) for each in run.members])
        hogs, step = x[Md.min(axis=0) < -NOISE], np.diff(x).max()
        return Demand(
            length=x[-1],
            span=run.length_m * M * (2 if is_cantilever else 1),
            is_cantilever=np.array(is_cantilever),
            sagging=_most(Md),
            hogging=_most(-Md),
            shear=_most(np.abs(self.ultimate.V[:, number])),
            tension=_most(-self.ultimate.N[:, number]),
            compression=_most(self.ultimate.N[:, number]),
            frequent_sagging=_most(frequent),
            frequent_hogging=_most(-frequent),
            lasting_moment=_most(np.abs(lasting) if len(run.held_at) < 2 else lasting),
            lasting_sag=self._sag(self.lasting, number, run) * self.analysis.model.EI[number],
            hogs_left=np.max(hogs[hogs <= x[-1] / 2] + step, initial=0),
            hogs_right=np.max(x[-1] - hogs[hogs > x[-1] / 2] + step, initial=0),
        )

    def _sag(self, response: Response, number: int, run: Run) -> float:
        """Below the straight line between the points that hold the beam, or below a cantilever's root."""
        model, names = self.analysis.model, list(self.layout.nodes)
        held = sorted((names.index(name) for name in run.held_at), key=lambda node: model.nodes[node, 0])
        places = model.nodes[model.ends[number, 0], 0] + self.analysis.x[number] * model.axes[number, 0, 0]
        line = [
            np.interp(places, model.nodes[held, 0], moved[held, 1]) if held else 0 * places
            for moved in response.displacements
        ]
        return float(np.abs(np.array(line) - response.dy[:, number]).max())

    def on_columns(self, part: str, members: Sequence[FrameMember]) -> list[Column]:
        """One column for the members of each length, with the loads of them all."""
        frame, alike = self.layout.frame, dict[tuple[float, float], list[FrameMember]]()
        for member in members:
            length, run = self.layout.length_m(member), self.layout.runs.of[member.name]
            factor = run.length_m / length * (2 if len(run.held_at) < 2 else 1)
            alike.setdefault((round(length, 6), round(factor, 6)), []).append(member)
        search = frame.search
        sizes = tuple(size for size in search.bar_diameters_mm if size >= BARS.least_diameter) or (BARS.least_diameter,)
        common = Column(
            name=part,
            type="concrete",
            code=frame.code,
            length_m=0,
            cover_mm=frame.cover_mm,
            fs_MPa=frame.fs_MPa,
            options=ConcreteOptions(exposure=frame.exposure),
            stirrup_hooks_mm=frame.stirrup_hooks_mm,
            search=Search(
                fck_MPa=search.fck_MPa,
                h_mm=search.column_h_mm,
                b_mm=search.column_b_mm,
                step_mm=search.step_mm,
                keep=search.keep,
                bar_diameters_mm=sizes,
            ),
        )
        return [
            replace(common, length_m=length, kx=factor, ky=factor, count=len(group), loads=self._loads(group))
            for (length, factor), group in alike.items()
        ]

    def _loads(self, members: Sequence[FrameMember]) -> tuple[Load, ...]:
        """With the most and the least N along each member, as either can be the worse. Mirror images count once."""
        loads: dict[tuple[float, ...], Load] = {}
        ultimate = self.ultimate
        for member in members:
            number = self.layout.members.index(member)
            forces = ultimate.N[:, number] / KN, ultimate.V[:, number] / KN, ultimate.M[:, number] / KNM
            for name, N, V, moment in zip(self.names, *(np.round(each, 6) for each in forces), strict=True):
                # Between the ends of a member that is loaded across, the moment is not a straight line.
                ends = [np.abs(moment).max()] * 2 if np.ptp(V) > 1e-5 else moment[[0, -1]]
                bottom, top, shear = float(ends[0]), float(ends[1]), float(np.abs(V).max())
                for label, force in (("", float(N.max())), (", least N", float(N.min()))):
                    load = Load(name=f"{member.name}: {name}{label}", N_kN=force, Mx_kNm=(bottom, top), Vy_kN=shear)
                    loads.setdefault((force, abs(bottom), abs(top), bottom * top, shear), load)
        return tuple(loads.values())
