"""What an analysis asks of each column: forces that act together, and the length over which it buckles."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.codes.member import Forces, Span
from cfttui.codes.nbr6118 import frames, service
from cfttui.codes.nbr6118.column_forces import (
    DEPTH_OVER_GYRATION,
    MOST_SLENDERNESS,
    Basis,
    ConcreteOptions,
    Demand,
    demand_on,
)
from cfttui.codes.nbr6118.column_stirrups import Shear
from cfttui.codes.nbr6118.columns import BARS, SHALLOWEST_BARS, plastic_area
from cfttui.maths.arrays import Array, Axes, Index, ratio
from cfttui.members.frame.analysis import NOISE, Analysis
from cfttui.members.frame.effects import Effects, at_one_station, envelope_along
from cfttui.model.column import Column
from cfttui.model.frame import Frame
from cfttui.model.loads import Load
from cfttui.model.search import Search
from cfttui.model.surroundings import Surroundings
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
        surroundings=Surroundings(starts_piece=False),  # it is cast with the frame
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

    def __init__(self, analysis: Analysis, plain: Column) -> None:
        self.analysis, self.columns, self.plain = analysis, analysis.scheme.columns, plain
        first = self.columns.at_ends[:, 0]
        self._h, b, fck = analysis.h[first, None], analysis.b[first, None], analysis.fck[first, None]
        self.bottom, self.top, self.V, self.N = self._concurrent()
        # No force counts as compression, but not in a hanger that is merely unloaded.
        hangs = (self.N.max(axis=1) < NOISE) & (self.N.min(axis=1) < -NOISE)
        self.N[hangs] = np.minimum(self.N[hangs], -NOISE)
        self.groups, self.rows = self._groups(), analysis.scheme.column_rows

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
        too_slender = (np.maximum(*self.design.slenderness) > MOST_SLENDERNESS) & (self.N >= 0)
        area = plastic_area(basis, self.design, plain.cover_mm + SHALLOWEST_BARS)
        self.least_area = np.where(too_slender, np.inf, area).max(axis=1) * (1 - 1e-6)
        """For each length, the least that its bars could have."""
        self.net = np.asarray(self.design.compression - self.design.tension)
        inset = plain.cover_mm + DEEPEST_BARS
        self.shear = np.asarray(forces.shear.x)
        self.acts_as_a_beam = Shear.on(basis, forces, Axes(self._h / 2 - inset, b / 2 - inset)).acts_as_a_beam(
            self.design
        )
        self.frequent_N, self.frequent_M = self._frequent()
        bending = service.moment_left(self._h[:, 0], self.frequent_N, self.frequent_M)
        self.may_crack = (self.frequent_N < 0) | (bending > 0)

    def _at_end(self, end: int) -> tuple[Array, Array]:
        """M and N, by length, combination and row."""
        model, effects = self.analysis.model, self.analysis.ultimate
        members, which = self.columns.at_ends[:, end], self.columns.which_end[:, end]
        # A member that runs against its length has the other sign.
        shapes = model.moments_at_stations[members, :, which] * np.where(which == -end, 1, -1)[:, None]
        steps = model.shears_at_corners[members, :, which]
        return at_one_station(effects.bending[members], shapes), at_one_station(effects.axial[members], steps)

    def _concurrent(self) -> Array:
        """The two end moments, V and N."""
        (bottom, N_bottom), (top, N_top) = self._at_end(0), self._at_end(1)
        V = (top - bottom) / (self.columns.own_m[:, None, None] * M)
        aimed_at = np.stack([bottom, top, V, (N_bottom + N_top) / 2 * self._h[..., None]], axis=-1)
        acting = (aimed_at.reshape(-1, 4) @ _WEIGHTS.T > 0).reshape(*V.shape, len(AIMS))
        acting[:, :, 0] = True
        summed = np.stack([bottom, top, V, N_bottom, N_top], axis=2) @ acting.astype(float)
        bottom, top, V, *ends = summed.transpose(2, 0, 1, 3)
        found = np.array([bottom, top, np.abs(V), np.where(_TAKES_MOST_N, np.maximum(*ends), np.minimum(*ends))])
        if self.columns.is_loaded_along.any():
            rows = np.flatnonzero(self.columns.is_loaded_along)
            least_N, most_N, moment, shear = self._extremes(self.analysis.ultimate, rows)[..., None]
            found[:3, rows] = moment, moment, shear
            found[3, rows] = np.where(_TAKES_MOST_N, most_N, least_N)
        return found.reshape(4, len(V), -1)

    def _extremes(self, effects: Effects, rows: Index) -> Array:
        """The least and the most N, the most M and the most V, by length and combination; not together."""
        model, (of_row, members) = self.analysis.model, np.nonzero(self.columns.has_member[rows])
        axial, bending = effects.only(members)
        least_N, most_N = envelope_along(axial, model.shears_at_corners[members])
        V = np.abs(envelope_along(bending[..., 1:], model.shears_at_corners[members])).max(axis=0)
        moment = np.abs(envelope_along(bending, model.moments_at_stations[members])).max(axis=0)
        by_member = np.array([each.max(axis=-1) for each in (-least_N, most_N, moment, V)])
        greatest = np.maximum.reduceat(by_member, np.searchsorted(of_row, np.arange(len(rows))), axis=1)
        greatest[0] *= -1
        return greatest

    def _frequent(self) -> tuple[Array, Array]:
        """For each length, the least N and the greatest M."""
        least_N, _, moment, _ = self._extremes(self.analysis.frequent, np.arange(len(self.columns.lengths)))
        N, moment = least_N.min(axis=1), moment.max(axis=1)
        return np.where(np.abs(N) > NOISE, N, 0.0), np.where(moment > NOISE, moment, 0.0)

    def _swaying_lengths(self) -> Array:
        """For each length, that over which it buckles in the plane; 0 where it does not sway.

        The ends of its run are pushed apart, to first and to second order. It sways if they drift a tenth more.
        """
        analysis, columns = self.analysis, self.columns
        may_sway = analysis.sways or analysis.stability.amplifier > 1 or columns.is_free.any()
        if not (may_sway and analysis.second_order):
            return np.zeros(len(columns.lengths))
        moved = analysis.softened.moved_by(columns.drifting)
        drift = (moved * columns.drifting).sum(axis=0)
        heavy = [solver for each, (solver, _) in analysis.second_order.items() if each.permanent == frames.GAMMA]
        drifts = [(solver.moved_by(columns.drifting) * columns.drifting).sum(axis=0) for solver in heavy]
        growth = np.maximum(ratio(np.max([drift, *drifts], axis=0), drift), 1)

        members, rows = columns.at_ends[:, 0], np.arange(len(drift))
        shear = np.abs(analysis.softened.shears(moved)[members, rows])
        N = np.max(list(analysis.compression.values()), axis=0)[columns.at_ends].max(axis=1)
        EI = analysis.softened.EI[members]
        length = frames.swaying_length(EI, N, ratio(shear, drift), columns.run_m * M, growth)
        # Where only the frame as a whole sways, the standard takes the column as held: no reason to refuse it.
        longest = MOST_SLENDERNESS * self._h[:, 0] / DEPTH_OVER_GYRATION
        within_method = np.minimum(length, longest - 0.1 * columns.own_m * M)  # K is rounded up to a tenth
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
        combination, aim = self.analysis.ultimate_names[load // len(AIMS)], AIMS[load % len(AIMS)].name
        if self.columns.is_loaded_along[row]:
            aim = "most M, most N" if AIMS[load % len(AIMS)].takes_most_N else "most M, least N"
        N, V = (round(float(force[row, load]) / KN, 6) for force in (self.N, self.V))
        bottom, top = (round(float(moment[row, load]) / KNM, 6) for moment in (self.bottom, self.top))
        name = f"{self.columns.names[row]}: {combination}, {aim}"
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
