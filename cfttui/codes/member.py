"""A column's loads and lengths as rules take them: in N and mm, with a row a load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from cfttui.codes.options import CreepOptions
from cfttui.maths.arrays import Array, Axes, Mask, Value, each_axis, ratio
from cfttui.maths.working import note, note_each
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.units import KN, KNM, M

USUAL_PERMANENT_SHARE = 0.6
"""Of N, where nothing gives it (NBR 8800 P.3.4)."""
MOST_KL_R = 200
LONGER = 1 + 1e-6
"""One length over another, beyond what converting units can do."""


@dataclass(frozen=True)
class Forces:
    compression: Value
    """0 for a load in tension."""
    tension: Value
    """Its size; 0 for a load in compression."""
    moment: Axes[Value]
    """The size of the greater end moment."""
    end_ratio: Axes[Value]
    """r, the lesser end moment over the greater: positive in single curvature."""
    shear: Axes[Value]
    """The size of the shear that goes with the moment about each axis."""
    permanent_share: Value
    """Of the compression. It is one number where all the loads have the same."""
    compressed: Mask
    """N = 0 counts as compression."""
    stretched: Mask
    bent: Mask
    """In compression, with a moment."""
    sheared: Mask

    @staticmethod
    def of(column: Column, loads: Sequence[Load] = ()) -> "Forces":
        """Of the column's loads, or of these."""
        loads = loads or column.loads
        rows = np.array([(load.N_kN, *load.Mx_kNm, *load.My_kNm, load.Vy_kN, load.Vx_kN) for load in loads])
        N, Mx_bottom, Mx_top, My_bottom, My_top, Vy, Vx = (rows * (KN, KNM, KNM, KNM, KNM, KN, KN)).T[..., None]
        ends, shear = Axes((Mx_bottom, Mx_top), (My_bottom, My_top)), Axes(np.abs(Vy), np.abs(Vx))
        return Forces.at_ends(N, ends, shear, column.length_m * M, _permanent_shares(column, loads))

    @staticmethod
    def at_ends(
        N: Array, moments: Axes[tuple[Array, Array]], shear: Axes[Value], length: Value, permanent_share: Value
    ) -> "Forces":
        Mx, rx = _greater_and_ratio(*moments.x)
        My, ry = _greater_and_ratio(*moments.y)
        return Forces.given(N, Axes(Mx, My), Axes(rx, ry), shear, length, permanent_share)

    @staticmethod
    def given(
        N: Array, moment: Axes[Array], end_ratio: Axes[Value], shear: Axes[Value], length: Value, permanent_share: Value
    ) -> "Forces":
        """A shear is never less than the one that holds the end moments in equilibrium over the `length`."""
        M1 = note_each(moment, "M{}", "greater end moment", "kN·m")
        r = note_each(end_ratio, "r{}", "ratio of end moments, positive in single curvature")
        L = note(length, "L", "length of the member", "m")

        def at_least(symbol: str, typed: Value, M: Value, r: Value) -> Value:
            typed = note(typed, f"{symbol},0", "shear as given", "kN")
            return note(np.maximum(typed, M * (1 - r) / L), symbol, "shear, at least that of the end moments", "kN")

        V = Axes(at_least("Vy", shear.x, M1.x, r.x), at_least("Vx", shear.y, M1.y, r.y))
        return Forces(
            compression=note(np.maximum(N, 0), "N", "design compression", "kN"),
            tension=note(np.maximum(-N, 0), "Nt", "design tension", "kN"),
            moment=M1,
            end_ratio=r,
            shear=V,
            permanent_share=note(permanent_share, "NG/N", "permanent share of the load"),
            compressed=N >= 0,
            stretched=N < 0,
            bent=(N >= 0) & (moment.x + moment.y > 0),
            sheared=np.asarray(V.x) + np.asarray(V.y) > 0,
        )

    def most_lasting(self) -> "Forces":
        """With the greatest permanent share of any load, for them all."""
        return replace(self, permanent_share=float(np.max(self.permanent_share)))

    def times(self, factor: float) -> "Forces":
        return replace(
            self,
            compression=factor * self.compression,
            tension=factor * self.tension,
            moment=Axes(factor * self.moment.x, factor * self.moment.y),
            shear=Axes(factor * self.shear.x, factor * self.shear.y),
        )

    @property
    def has_moment(self) -> Mask:
        """In compression or in tension."""
        return np.asarray(np.asarray(self.moment.x) + np.asarray(self.moment.y) > 0, dtype=bool)


def _permanent_shares(column: Column, loads: Sequence[Load]) -> Value:
    """The user's word comes first, then what a combination is made of, and a guess last."""
    options = column.options
    if isinstance(options, CreepOptions) and options.permanent_fraction is not None:
        return options.permanent_fraction
    shares = [USUAL_PERMANENT_SHARE if load.permanent_share is None else load.permanent_share for load in loads]
    return shares[0] if len(set(shares)) == 1 else np.array(shares)[:, None]


def _greater_and_ratio(bottom: Array, top: Array) -> tuple[Array, Array]:
    bottom_greater = np.abs(bottom) >= np.abs(top)
    greater, lesser = np.where(bottom_greater, bottom, top), np.where(bottom_greater, top, bottom)
    return np.abs(greater), np.divide(lesser, greater, out=np.ones_like(greater), where=greater != 0)


class Span(NamedTuple):
    """The lengths for one axis. They are 0 where buckling is prevented."""

    buckling: Value
    second_order: Value
    """Never less than the length between restraints, whatever K is."""
    sways: bool
    """K > 1, or L is longer than the member: its end moments then say nothing of the moment over that length."""
    share: float
    """Of the member, that lies between restraints."""

    def end_ratio(self, r: Value, axis: str) -> Value:
        if self.sways:
            return note(1.0, f"r{axis}", "ratio of end moments, taken as 1 since the member can sway")
        if 0 < self.share < 1:
            return note(1 - self.share * (1 - r), f"rs,{axis}", "ratio of moments on the worst braced segment")
        return r


def spans(column: Column) -> Axes[Span]:
    def span(axis: str, factor: float) -> Span:
        L = note(column.restrained_length_m(axis) * M, f"L{axis}", "length between restraints", "m")
        K = note(factor, f"K{axis}", "effective length factor")
        return Span(
            note(K * L, f"KL{axis}", "buckling length", "m"),
            note(K * L if factor > 1 else L, f"L2,{axis}", "length for second-order effects", "m"),
            sways=sways(column, axis),
            share=column.restrained_length_m(axis) / column.length_m,
        )

    return each_axis(span, Axes(column.kx, column.ky))


def sways(column: Column, axis: str) -> bool:
    """About x, y or z. A long buckling length means the same whether K or L gives it."""
    return column.length_factor(axis) > 1 or column.restrained_length_m(axis) > LONGER * column.length_m


def geometric_slenderness(gyration: Axes[Value], span: Axes[Span]) -> Value:
    return note(np.maximum(span.x.buckling / gyration.x, span.y.buckling / gyration.y), "KL/r", "slenderness ratio")


def member_length(column: Column) -> Value:
    return note(column.length_m * M, "L", "length of the member", "m")


def euler_load(stiffness: Value, length: Value) -> Value:
    """π²·EI/L², unbounded for a length of 0."""
    return ratio(np.pi**2 * stiffness, length**2)


def critical_loads(EI: Axes[Value], span: Axes[Span], clause: str) -> Axes[Value]:
    Ne = each_axis(lambda _, stiffness, lengths: euler_load(stiffness, lengths.buckling), EI, span)
    return note_each(Ne, "Ne,{}", "elastic buckling load", "kN", clause)
