"""Slenderness, creep, and tension with bending."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import moment_share
from cfttui.codes.checks import Ratio
from cfttui.codes.composite.resistance import Resistance, with_bars
from cfttui.codes.member import USUAL_PERMANENT_SHARE, Forces, Span, euler_load
from cfttui.codes.standard import BEYOND_A_GUESS, Doubt
from cfttui.maths.arrays import Axes, Value, each_axis, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.notice import notice
from cfttui.sections.composite import Composite
from cfttui.sections.encased import Encased

MOST_SLENDERNESS = 2.0


def critical_loads(EI: Axes[Value], lengths: Axes[Value], clause: str) -> Axes[Value]:
    return each_axis(
        lambda axis, stiffness, KL: note(
            euler_load(stiffness, KL), f"Ne,{axis}", "elastic buckling load", "kN", clause
        ),
        EI,
        lengths,
    )


def relative_slenderness(r: Resistance[Composite], lengths: Axes[Value], clause: str) -> Value:
    """λ about the weaker axis."""
    Ne = critical_loads(r.EI, lengths, clause)
    return note(np.sqrt(r.Npl_R / np.minimum(Ne.x, Ne.y)), "λ", "relative slenderness", clause=clause)


def slenderness_by_axis(Npl_R: Value, EI: Axes[Value], span: Axes[Span], clause: str, mark: str = "") -> Axes[Value]:
    """λ about each axis, for sections whose buckling curves differ."""

    def about(axis: str, stiffness: Value, lengths: Span) -> Value:
        Ne = note(euler_load(stiffness, lengths.buckling), f"Ne{mark},{axis}", "elastic buckling load", "kN", clause)
        return note(np.sqrt(Npl_R / Ne), f"λ{mark}{axis}", "relative slenderness", clause=clause)

    return each_axis(about, EI, span)


def slenderness_limit(section: Composite, slenderness: Value, forces: Forces, clause: str) -> Ratio:
    """A tie is free of it, unless it is a bent I section: that can still buckle sideways."""
    where = forces.compressed | forces.has_moment if isinstance(section, Encased) else forces.compressed
    return checks.SLENDERNESS.of(slenderness / MOST_SLENDERNESS, clause, where)


def tension(r: Resistance[Composite], forces: Forces, moment_factor: Value, clause: str) -> list[Ratio]:
    """The steel and the bars alone take the force, on a straight line to the reduced plastic moment."""
    if not forces.stretched.any():
        return []
    section = r.section
    Nt = with_bars(section, section.Aa * r.stress.steel, section.bars.area * r.stress.bars)
    Nt = note(Nt, "Nt,Rd", "resistance to tension", "kN", clause)
    used = ratio(forces.tension, Nt) + moment_share(forces.moment, r.Mpl) / moment_factor
    return [checks.TENSION.of(used, clause, forces.stretched)]


def creep_doubts(column: Column) -> Iterator[Doubt]:
    """Design loads do not say how much of them is permanent."""
    if column.permanent_fraction is None and any(load.permanent_share is None for load in column.loads):
        template = "It passes only with the guess that {0} % of N is permanent. Give permanent_fraction, or actions."
        warning = notice(template, round(100 * USUAL_PERMANENT_SHARE))
        yield Doubt("permanent_fraction", warning, _all_permanent, BEYOND_A_GUESS)


def _all_permanent(column: Column) -> Column:
    loads = (replace(load, permanent_share=1.0) if load.permanent_share is None else load for load in column.loads)
    return replace(column, loads=tuple(loads))
