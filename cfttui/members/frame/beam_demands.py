"""What an analysis asks of each member as a beam: its envelopes, over every combination and pattern."""

import numpy as np

from cfttui.codes.member import euler_load
from cfttui.codes.nbr6118.beams import Demand
from cfttui.codes.nbr6118.frames import Combination
from cfttui.maths.arrays import Array, Index, ratio
from cfttui.members.frame.analysis import NOISE, Analysis
from cfttui.members.frame.effects import Effects, envelope_along
from cfttui.members.frame.lines import Spans

LEVER_ARM = 0.85
"""Of the depth. It only picks the combination that pulls most on the bars at an end."""


def greatest(values: Array) -> Array:
    """For each member."""
    most = values.max(axis=-1)
    return np.where(most > NOISE, most, 0.0)


def sagging_and_hogging(analysis: Analysis, effects: Effects, members: Index) -> Array:
    """The envelope of each, by member, combination and station. To sag is to stretch the underside."""
    model = analysis.model
    least, most = envelope_along(effects.bending[members], model.moments_at_stations[members])
    both = np.array([most, -least])
    return np.where(model.axes[members, :1, :1] < 0, both[::-1], both)


def spans_of(analysis: Analysis) -> Spans:
    """Under the unfactored loads."""
    model, cases = analysis.model, analysis.cases
    factors = cases.whole(Combination(1, 1), 0, leans=False)
    whole = Effects.of(factors, analysis.elastic)
    along_and_across = np.hstack([whole.axial, whole.bending[..., 1:]])
    upwards = (model.axes[..., 1, None] * along_and_across).sum(axis=1)
    at_start, of_loads = upwards[:, 0], (upwards[:, 1:] * model.whole_loads).sum(axis=1)
    return analysis.scheme.spans(np.column_stack([at_start, -at_start - of_loads]))


def beam_demands(analysis: Analysis, spans: Spans, members: Index) -> Demand:
    """An entry for each of these members. What depends on the bars, such as deflection, is left at 0."""
    model, x = analysis.model, analysis.x[members]
    steps = model.shears_at_corners[members]
    moments = sagging_and_hogging(analysis, analysis.ultimate, members)
    shears = np.abs(envelope_along(analysis.ultimate.bending[members, ..., 1:], steps)).max(axis=0)
    least_N, most_N = envelope_along(analysis.ultimate.axial[members], steps)
    sagging, hogging = moments.max(axis=2)
    compression = greatest(most_N.max(axis=1))
    in_service = sagging_and_hogging(analysis, analysis.frequent, members).max(axis=2)

    # The analysis is of the ends alone. Between them, a thrust adds to the moment (Dischinger's factor).
    thrust = compression / euler_load(analysis.softened.EI[members], model.lengths[members])
    gain = ratio(1 + thrust / 4, 1 - thrust)
    length, step = x[:, -1:], np.diff(x).max(axis=1, keepdims=True)
    hogs = hogging > NOISE
    end_shear, end_hogging = _at_worst_end(analysis, spans, members, shears[..., [0, -1]], -moments[0][..., [0, -1]])
    none = np.zeros(len(members))
    return Demand(
        length=length[:, 0],
        span=spans.length[members],
        sagging=greatest(sagging) * gain,
        hogging=greatest(hogging * (1 + (gain[:, None] - 1) * np.sin(np.pi * x / length))),
        shear=greatest(shears.max(axis=1)),
        tension=greatest(-least_N.min(axis=1)),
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
    """Of the ends where a member's bars stop. The shear and the least hogging go by member, combination and end."""
    stops = (analysis.model.hinged | spans.ends_on_a_hold)[members, None]
    pull = np.where(stops, V - hogging / (LEVER_ARM * analysis.h[members, None, None]), -np.inf)
    shape = len(members), 2 * V.shape[1]
    worst = np.arange(len(members)), pull.reshape(shape).argmax(axis=1)
    V, hogging = (V * stops).reshape(shape)[worst], (hogging * stops).reshape(shape)[worst]
    return np.where(V > NOISE, V, 0.0), np.where(np.abs(hogging) > NOISE, hogging, 0.0)
