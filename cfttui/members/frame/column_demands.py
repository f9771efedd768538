"""What an analysis asks of each column: forces that act together, and the length over which it buckles."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.analysis.frames import along_members
from cfttui.codes.member import Forces, Span
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.column_forces import MOST_SLENDERNESS, Basis, ConcreteOptions, Demand, demand_on
from cfttui.codes.nbr6118.column_stirrups import Shear
from cfttui.codes.nbr6118.columns import BARS
from cfttui.maths.arrays import Array, Axes, ratio
from cfttui.members.frame.analysis import NOISE, Analysis, Effects
from cfttui.members.frame.cases import envelope
from cfttui.model.column import Column
from cfttui.model.frame import Frame
from cfttui.model.loads import Load
from cfttui.model.search import Search
from cfttui.model.units import KN, KNM, M

ARM = 0.35
"""Of the depth: about the most moment that a unit of N adds to a section's resistance, or takes from it."""
LEANING = 0.01
"""A column that takes less than this share of a storey's shear is held by the others."""
DEEPEST_BARS = 25.0
"""From the cover to the centre of the bars, in mm."""


class Aim(NamedTuple):
    """A pattern has just those optional loads that raise this sum of forces."""

    name: str
    bottom: float = 0
    top: float = 0
    N: float = 0
    V: float = 0
    takes_most_N: bool = True
    """Of the column's two ends."""


def _aims() -> list[Aim]:
    """Besides each force's extremes, a moment with N: the greatest moment may come with little of the load above."""
    aims = [Aim("most N", N=1), Aim("least N", N=-1, takes_most_N=False), Aim("most V", V=1), Aim("least V", V=-1)]
    for word, sign in (("most", 1), ("least", -1)):
        aims.append(Aim(f"{word} M1 + M2, high N", sign / 2, sign / 2, ARM))
        for name, bottom, top in ((f"{word} M1", sign, 0), (f"{word} M2", 0, sign)):
            aims += [Aim(name, bottom, top), Aim(f"{name}, high N", bottom, top, ARM)]
            aims += [
                Aim(f"{name}, at the top", bottom, top, 0, 0, False),
                Aim(f"{name}, low N", bottom, top, -ARM, 0, False),
            ]
    return aims


AIMS = _aims()
_WEIGHTS = np.array([(aim.bottom, aim.top, aim.V, aim.N) for aim in AIMS])
_TAKES_MOST_N = np.array([aim.takes_most_N for aim in AIMS])


def plain_column(frame: Frame) -> Column:
    """What all of a frame's columns share."""
    sizes = tuple(size for size in frame.search.bar_diameters_mm if size >= BARS.least_diameter)
    return Column(
        name="",
        type="concrete",
        code=frame.code,
        length_m=1,
        cover_mm=frame.cover_mm,
        fs_MPa=frame.fs_MPa,
        options=ConcreteOptions(exposure=frame.exposure),
        stirrup_hooks_mm=frame.stirrup_hooks_mm,
        search=Search(keep=("section", "fck"), bar_diameters_mm=sizes or (BARS.least_diameter,)),
    )


class Group(NamedTuple):
    """The lengths of a part that are as long as each other. They are checked as one column, with all their loads."""

    rows: list[int]
    length_m: float
    kx: float
    ky: float


class ColumnDemands:
    """Its arrays go by the lengths of `Scheme.columns`, and then by load: each aim under each combination."""

    def __init__(self, analysis: Analysis, ultimate: Sequence[Effects], plain: Column) -> None:
        self.analysis, self.columns, self.plain = analysis, analysis.scheme.columns, plain
        self._names = [each.name for each in ultimate]
        first = self.columns.at_ends[:, 0]
        self._h, b, fck = analysis.h[first, None], analysis.b[first, None], analysis.fck[first, None]
        self.bottom, self.top, self.V, self.N = np.concatenate([self._concurrent(each) for each in ultimate], axis=-1)
        self.groups = self._groups()

        kx, ky = np.ones((2, len(first), 1))
        for group in (group for groups in self.groups.values() for group in groups):
            kx[group.rows], ky[group.rows] = group.kx, group.ky
        length = self.columns.own_m[:, None] * M
        forces = Forces.at_ends(
            self.N, Axes((self.bottom, self.top), (0 * self.N, 0 * self.N)), Axes(self.V, 0.0), length, 0.0
        )
        # A column that is not held at both of its ends takes its greater moment as uniform.
        forces = replace(forces, end_ratio=Axes(np.where(kx > 1, 1.0, forces.end_ratio.x), 1.0))
        basis = Basis.of(self._h, b, self._h * b, fck, plain.materials)
        lengths = Axes(*(Span(k * length, k * length, sways=False, share=1) for k in (kx, ky)))
        self.design: Demand = demand_on(basis, plain, forces, lengths)
        self.net = np.asarray(self.design.compression - self.design.tension)
        inset = plain.cover_mm + DEEPEST_BARS
        self.shear = np.asarray(forces.shear.x)
        self.acts_as_a_beam = Shear.on(basis, forces, Axes(self._h / 2 - inset, b / 2 - inset)).acts_as_a_beam(
            self.design
        )
        self.frequent_N, self.frequent_M = self._frequent()

    def _concurrent(self, effects: Effects) -> Array:
        """The two end moments, V and N; by length and aim."""
        model, (_, _, members, which, *_) = self.analysis.model, self.columns
        corners = model.shears_at_corners[members, :, which]
        bottom, top = (effects.bending[:, members] * model.moments_at_stations[members, :, which]).sum(axis=-1).T
        # A member that runs against its length has the other sign.
        bottom, top = bottom * np.where(which[:, :1] == 0, 1, -1), top * np.where(which[:, 1:] == 0, -1, 1)
        N = (effects.axial[:, members] * corners).sum(axis=-1).T
        V = (top - bottom) / (self.columns.own_m[:, None] * M)
        by_row = np.stack([bottom, top, V, N.mean(axis=0) * self._h, *N], axis=-1)
        acting = _WEIGHTS @ by_row[..., :4].transpose(0, 2, 1) > 0
        acting[..., 0] = True
        bottom, top, V, _, *ends = (acting @ by_row).transpose(2, 0, 1)
        found = np.array([bottom, top, np.abs(V), np.where(_TAKES_MOST_N, np.maximum(*ends), np.minimum(*ends))])
        for row in np.flatnonzero(self.columns.is_loaded_along).tolist():
            least_N, most_N, moment, shear = self._extremes(effects, row)
            found[:3, row] = [[moment], [moment], [shear]]
            found[3, row] = np.where(_TAKES_MOST_N, most_N, least_N)
        return found

    def _extremes(self, effects: Effects, row: int) -> tuple[float, float, float, float]:
        """Anywhere along a length, and not together: the least and the most N, the most M and the most V."""
        model, layout = self.analysis.model, self.analysis.layout
        members = [layout.member_numbers[member.name] for member in self.columns.lengths[row].members]
        steps = model.shears_at_corners[members]
        N = envelope(along_members(effects.axial[:, members], steps))
        V = envelope(along_members(effects.bending[:, members, 1:], steps))
        moments = envelope(along_members(effects.bending[:, members], model.moments_at_stations[members]))
        return np.min(N), np.max(N), np.abs(moments).max(), np.abs(V).max()

    def _frequent(self) -> tuple[Array, Array]:
        """For each length, the least N and the greatest M."""
        analysis, model = self.analysis, self.analysis.model
        rows = [Effects.of("", analysis.in_service(each), analysis.elastic) for each in analysis.actions.frequent()]
        N = np.min([envelope(along_members(each.axial, model.shears_at_corners))[0] for each in rows], axis=(0, 2))
        moments = [envelope(along_members(each.bending, model.moments_at_stations)) for each in rows]
        moment = np.abs(moments).max(axis=(0, 1, 3))
        own = self.columns.has_member
        least, most = np.where(own, N, np.inf).min(axis=1), np.where(own, moment, 0).max(axis=1)
        return np.where(np.abs(least) > NOISE, least, 0.0), np.where(most > NOISE, most, 0.0)

    def _swaying_lengths(self) -> Array:
        """For each length, that over which it buckles in the plane; 0 where it does not sway.

        The ends of its run are pushed apart, to first and to second order. It sways if they drift a tenth more.
        """
        analysis, columns = self.analysis, self.columns
        if not analysis.second_order:
            return np.zeros(len(columns.lengths))
        moved = analysis.softened.moved_by(columns.drifting)
        drift = (moved * columns.drifting).sum(axis=0)
        heavy = [solver for each, solver in analysis.second_order.items() if each.permanent == frames.GAMMA]
        drifts = [(solver.moved_by(columns.drifting) * columns.drifting).sum(axis=0) for solver in heavy]
        growth = np.maximum(ratio(np.max([drift, *drifts], axis=0), drift), 1)

        members, rows = columns.at_ends[:, 0], np.arange(len(drift))
        shear = np.abs(analysis.softened.shears(moved)[members, rows])
        N = np.max(list(analysis.compression.values()), axis=0)[columns.at_ends].max(axis=1)
        EI = analysis.softened.EI[members]
        length = frames.swaying_length(EI, N, ratio(shear, drift), columns.run_m * M, growth)
        # Where only the frame as a whole sways, the standard takes the column as held: no reason to refuse it.
        within_method = np.minimum(length, MOST_SLENDERNESS * self._h[:, 0] / 3.46 - 0.1 * columns.own_m * M)
        slight = within_method if analysis.stability.amplifier > 1 else 0.0
        sways = (growth > frames.NON_SWAY) | columns.is_free
        return np.where((shear > LEANING) & (N > 0), np.where(sways, length, slight), 0.0)

    def _groups(self) -> dict[str, list[Group]]:
        """Floors hold a joint out of the plane, but nothing holds a free end."""
        columns = self.columns
        ky = (columns.run_m * np.where(columns.is_free, 2, 1) / columns.own_m).round(6)
        swaying = np.ceil(self._swaying_lengths() / (columns.own_m * M) * 10 - 1e-3) / 10
        alike: dict[tuple[str, float, float], list[int]] = {}
        for row, key in enumerate(zip(columns.parts, columns.own_m.round(6).tolist(), ky.tolist(), strict=True)):
            alike.setdefault(key, []).append(row)
        groups: dict[str, list[Group]] = {}
        for (part, length_m, held), rows in alike.items():
            groups.setdefault(part, []).append(Group(rows, length_m, max(held, float(swaying[rows].max())), held))
        return groups

    def column(self, part: str, group: Group) -> Column:
        """With those of its loads that can govern."""
        N = self.net[group.rows].ravel()
        moment = np.ravel(np.asarray(self.design.moment.x)[group.rows])
        shear, as_a_beam = self.shear[group.rows].ravel(), self.acts_as_a_beam[group.rows].ravel()
        most_shear = (int(np.argmax(shear * among)) for among in (shear > 0, as_a_beam, N < 0) if among.any())
        loads = tuple(self._load(group, position) for position in sorted({*_upper_hull(N, moment), *most_shear}))
        rows, length_m, kx, ky = group
        return replace(self.plain, name=part, count=len(rows), loads=loads, length_m=length_m, kx=kx, ky=ky)

    def _load(self, group: Group, position: int) -> Load:
        row, load = group.rows[position // self.N.shape[1]], position % self.N.shape[1]
        combination, aim = self._names[load // len(AIMS)], AIMS[load % len(AIMS)].name
        if self.columns.is_loaded_along[row]:
            aim = "most M, most N" if AIMS[load % len(AIMS)].takes_most_N else "most M, least N"
        N, V = (round(float(force[row, load]) / KN, 6) for force in (self.N, self.V))
        bottom, top = (round(float(moment[row, load]) / KNM, 6) for moment in (self.bottom, self.top))
        name = f"{self.columns.lengths[row].members[0].name}: {combination}, {aim}"
        return Load(name=name, N_kN=N, Mx_kNm=(bottom, top), Vy_kN=V)


def _upper_hull(N: Array, moment: Array) -> list[int]:
    """Loads under no line between two others. A section's boundary is convex, so one of these is the worst."""
    hull: list[int] = []
    x, y = (N / NOISE).round().tolist(), moment.tolist()
    for point in np.lexsort([-moment, x]).tolist():
        if hull and x[point] == x[hull[-1]]:
            continue
        while len(hull) > 1:
            a, b = hull[-2:]
            if (y[b] - y[a]) * (x[point] - x[a]) > (y[point] - y[a]) * (x[b] - x[a]):
                break
            hull.pop()
        hull.append(point)
    return hull
