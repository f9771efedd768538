"""What an analysis asks of each member as a beam: its envelopes, over every combination and pattern."""

from collections.abc import Sequence

import numpy as np

from cfttui.analysis.frames import along_members
from cfttui.codes.member import euler_load
from cfttui.codes.nbr6118.beams import Demand
from cfttui.maths.arrays import Array, Index, ratio
from cfttui.members.frame.analysis import NOISE, Analysis, Effects
from cfttui.members.frame.cases import envelope
from cfttui.members.frame.lines import Spans

LEVER_ARM = 0.85
"""Of the depth. It only picks the combination that pulls most on the bars at an end."""


def greatest(values: Array) -> Array:
    """For each member."""
    most = values.max(axis=-1)
    return np.where(most > NOISE, most, 0.0)


def sagging_and_hogging(analysis: Analysis, bending: Array, members: Index) -> tuple[Array, Array]:
    """Their envelopes, by member and station. To sag is to stretch the underside, whichever way a member runs."""
    model = analysis.model
    least, most = envelope(along_members(bending[:, members], model.moments_at_stations[members]))
    runs_left = model.axes[members, 0, :1] < 0
    return np.where(runs_left, -least, most), np.where(runs_left, most, -least)


def spans_of(analysis: Analysis) -> Spans:
    """Under the unfactored loads."""
    model, cases = analysis.model, analysis.scheme.cases
    factors = cases.whole(analysis.actions.lasting()[0]._replace(live=1), 0, leans=False)
    whole = Effects.of("", factors, analysis.elastic)
    along_and_across = np.stack([whole.axial[0], whole.bending[0, :, 1:]], axis=1)
    upwards = (model.axes[..., 1, None] * along_and_across).sum(axis=1)
    at_start, of_loads = upwards[:, 0], (upwards[:, 1:] * model.whole_loads).sum(axis=1)
    return analysis.scheme.spans(np.column_stack([at_start, -at_start - of_loads]))


def beam_demands(analysis: Analysis, ultimate: Sequence[Effects], spans: Spans, members: Index) -> Demand:
    """An entry for each of these members. What depends on the bars, such as deflection, is left at 0."""
    model, x = analysis.model, analysis.x[members]
    steps = model.shears_at_corners[members]
    moments = np.array([sagging_and_hogging(analysis, each.bending, members) for each in ultimate])
    shears = np.abs([envelope(along_members(each.bending[:, members, 1:], steps)) for each in ultimate]).max(axis=1)
    axial = np.array([envelope(along_members(each.axial[:, members], steps)) for each in ultimate])
    sagging, hogging = moments.max(axis=0)
    compression = greatest(axial.max(axis=(0, 1)))

    frequent = [Effects.of("", analysis.in_service(each), analysis.elastic) for each in analysis.actions.frequent()]
    in_service = np.max([sagging_and_hogging(analysis, each.bending, members) for each in frequent], axis=0)

    # The analysis is of the ends alone. Between them, a thrust adds to the sag.
    buckling = euler_load(analysis.softened.EI[members], model.lengths[members])
    length, step = x[:, -1:], np.diff(x).max(axis=1, keepdims=True)
    hogs = hogging > NOISE
    end_shear, end_hogging = _at_worst_end(analysis, spans, members, shears[..., [0, -1]], -moments[:, 0][..., [0, -1]])
    none = np.zeros(len(members))
    return Demand(
        length=length[:, 0],
        span=spans.length[members],
        sagging=ratio(greatest(sagging), 1 - compression / buckling),
        hogging=greatest(hogging),
        shear=greatest(shears.max(axis=0)),
        tension=greatest(-axial.min(axis=(0, 1))),
        compression=compression,
        frequent_sagging=greatest(in_service[0]),
        frequent_hogging=greatest(in_service[1]),
        hogs_left=np.where(hogs & (x <= length / 2), x + step, 0).max(axis=1),
        hogs_right=np.where(hogs & (x > length / 2), length - x + step, 0).max(axis=1),
        end_shear=end_shear,
        end_hogging=end_hogging,
        lasting_sagging=none,
        lasting_hogging=none,
        deflection=none,
        deflected_span=spans.length[members],
    )


def _at_worst_end(analysis: Analysis, spans: Spans, members: Index, V: Array, hogging: Array) -> tuple[Array, Array]:
    """Of the ends where a member's bars stop. The shear and the least hogging go by combination, member and end."""
    stops = (analysis.model.hinged | spans.ends_on_a_hold)[members]
    pull = np.where(stops, V - hogging / (LEVER_ARM * analysis.h[members, None]), -np.inf)
    worst = np.hstack(list(pull)).argmax(axis=1)
    V, hogging = (np.hstack(list(values))[np.arange(len(members)), worst] for values in (V * stops, hogging * stops))
    return np.where(V > NOISE, V, 0.0), np.where(np.abs(hogging) > NOISE, hogging, 0.0)
