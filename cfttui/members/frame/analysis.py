"""The forces in a frame of given sections, under each combination."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cfttui.analysis.frames import Loading, Model, PointLoad, Response, analyse, stations
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.frames import Actions, Combination, Stability
from cfttui.codes.nbr6118.materials import UNIT_WEIGHT, secant_modulus
from cfttui.maths.arrays import Array
from cfttui.members.frame.layout import Layout, restraints
from cfttui.model.errors import InputError
from cfttui.model.frame import FrameMember
from cfttui.model.structure import Sizing
from cfttui.model.units import KN, KNM, M

CHARACTERISTIC = "G + Q"
_Case = tuple[str, str | None]
"""A kind of action, and a live load's pattern."""


@dataclass(frozen=True)
class Analysis:
    layout: Layout
    model: Model
    x: Array
    stability: Stability
    actions: Actions
    cases: Sequence[_Case]
    response: Response
    """To each case; to the horizontal forces of each alone; and to those that each gives in a leaning frame."""

    def under(self, combinations: Sequence[Combination], amplified: bool = False) -> Response:
        gain = self.stability.amplifier if amplified else 1.0
        lean_gain = gain if amplified else 0.0

        def factor(each: Combination, kind: str, pattern: str | None) -> float:
            if kind == "permanent":
                return each.permanent
            if kind == "wind":
                return each.wind * each.sense
            return each.live if each.pattern in (None, pattern) else 0.0

        rows = []
        for each in combinations:
            upright = [factor(each, *case) for case in self.cases]
            rows.append([value * share for share in (1, gain - 1, each.sense * lean_gain) for value in upright])
        return self.response.combined(np.array(rows))

    @property
    def loads(self) -> dict[str, Combination]:
        """By name: unfactored first, and then each ultimate combination."""
        plain = {CHARACTERISTIC: Combination(1, 1)}
        if self.actions.wind:
            plain["W"] = Combination(0, 0, 1, 1)
        return plain | {str(each): each for each in self.actions.ultimate()}

    def named(self, load: str) -> Response:
        if load not in self.loads:
            raise InputError(f'there is no load "{load}"; there are {"; ".join(self.loads)}')
        response = self.under([self.loads[load]], amplified=load not in (CHARACTERISTIC, "W"))
        return Response(*(values[0] for values in response))


def _properties(member: FrameMember, sizings: Mapping[str, Sizing], aggregate: str) -> tuple[float, float, float]:
    """EA, EI and the weight of a millimetre."""
    if member.E_MPa:
        assert member.A_cm2
        return member.E_MPa * member.A_cm2 * 1e2, member.E_MPa * (member.I_cm4 or member.A_cm2**2) * 1e4, 0.0
    sizing = sizings[member.part or member.name]
    assert sizing.section and sizing.fck_MPa
    E, area = float(secant_modulus(sizing.fck_MPa, aggregate)), sizing.section.h * sizing.section.b
    return E * area, E * area * sizing.section.h**2 / 12, UNIT_WEIGHT * area


def _model(layout: Layout, EA: Array, EI: Array) -> Model:
    nodes, number = layout.nodes.values(), {name: position for position, name in enumerate(layout.nodes)}
    return Model(
        np.array([(node.x_m * M, node.y_m * M) for node in nodes]),
        np.array([restraints(node) for node in nodes]),
        np.array([(number[member.start], number[member.end]) for member in layout.members]),
        np.array([[member.hinges in (end, "both") for end in ("start", "end")] for member in layout.members]),
        EA,
        EI,
    )


def _loadings(layout: Layout, model: Model, weights: Array) -> dict[_Case, Loading]:
    nodes, members = list(layout.nodes), [member.name for member in layout.members]
    permanent = Loading.none(model)
    permanent.settled[:] = [(node.dx_mm, node.dy_mm, node.turn_rad) for node in layout.nodes.values()]
    if layout.frame.self_weight:
        permanent.spread[:, 1] = -weights
    cases: dict[_Case, Loading] = {("permanent", None): permanent}
    is_patterned = any(load.pattern for load in layout.loads)
    for load in layout.loads:
        pattern = load.pattern or None
        if load.kind == "live" and not is_patterned:
            pattern = layout.runs.checkerboard.get(load.member or "")
        case = cases.setdefault((load.kind, pattern), Loading.none(model))
        force = load.Fx_kN * KN, load.Fy_kN * KN
        if load.node:
            case.nodal[nodes.index(load.node)] += (*force, load.M_kNm * KNM)
        else:
            member = members.index(str(load.member))
            case.spread[member] += (load.wx_kN_m, load.wy_kN_m)
            if any(force):
                case.points.append(PointLoad(member, (load.at_m or 0) * M, force))
    return cases


def _sideways(model: Model, forces: Array) -> Loading:
    loading = Loading.none(model)
    loading.nodal[:, 0] = forces
    return loading


def _horizontal(loading: Loading) -> Loading:
    points = [point._replace(force=(point.force[0], 0.0)) for point in loading.points]
    return Loading(loading.nodal * (1, 0, 0), 0 * loading.settled, loading.spread * (1, 0), points)


def _gamma_z(model: Model, weights: Array, shapes: Sequence[Array]) -> float:
    """For the worst of these shapes of horizontal load.

    The standard takes moments about the ground. Where there is no one level of ground, the same ratio is taken in
    work: that of the axial forces as the members tilt, over that of the horizontal loads.
    """
    gravity = Loading.none(model)
    gravity.nodal[:, 1] = -frames.GAMMA * weights
    response = analyse(model, [*(_sideways(model, shape) for shape in shapes), gravity])
    moves = response.displacements[:-1, :, :2]
    if not model.has_level_ground:
        tilts = np.einsum("smj,mj->sm", moves[:, model.ends[:, 1]] - moves[:, model.ends[:, 0]], model.axes[:, 1])
        added, first = tilts**2 @ (response.N[-1, :, 0] / model.lengths), (moves[..., 0] * shapes).sum(axis=1)
    else:
        added, first = moves[..., 0] @ (frames.GAMMA * weights), np.array(shapes) @ model.heights
    return max([1.0, *(frames.gamma_z(float(a), float(b)) for a, b in zip(added, first, strict=True) if b > 0)])


def _stability(layout: Layout, model: Model, cases: Mapping[_Case, Loading]) -> Stability:
    """Under all the permanent and live load."""
    heights = model.heights
    lumped = {case: loading.lumped(model) for case, loading in cases.items()}
    weights = np.maximum(-sum(forces[:, 1] for (kind, _), forces in lumped.items() if kind != "wind"), 0)
    if not layout.floors_m or weights @ heights <= 0:
        return Stability()
    softer = np.array([1 if member.E_MPa else frames.CRACKED[layout.role(member)] for member in layout.members])
    shapes = [weights, *(np.abs(forces[:, 0]) for forces in lumped.values())]
    gamma_z = _gamma_z(replace(model, EI=model.EI * softer), weights, shapes)
    # The cantilever that would move as far at its top (15.5.2).
    tall = heights.max()
    top = analyse(model, [_sideways(model, weights)]).displacements[0, heights == tall, 0].max()
    flexibility = max(top, 0) / (weights @ (heights**2 * (3 * tall - heights) / 6))
    lines = {layout.nodes[member.start].x_m for member in layout.members if layout.is_steep(member)}
    lean = frames.out_of_plumb(tall / M, len(lines))
    alpha = float(tall * math.sqrt(weights.sum() * flexibility)) if model.has_level_ground else None
    return Stability(len(layout.floors_m), lean, gamma_z, alpha)


def analysed(layout: Layout, sizings: Mapping[str, Sizing]) -> Analysis:
    """Raises Mechanism."""
    EA, EI, weights = np.array([_properties(member, sizings, layout.frame.aggregate) for member in layout.members]).T
    model = _model(layout, EA, EI)
    cases = _loadings(layout, model, weights)
    stability = _stability(layout, model, cases)
    loadings = [*cases.values(), *map(_horizontal, cases.values())]
    loadings += [_sideways(model, -stability.lean * loading.lumped(model)[:, 1]) for loading in cases.values()]
    live = [pattern for kind, pattern in cases if kind == "live"]
    patterns: list[str | None] = [None] if live else []  # None is all the live load at once
    if len(live) > 1:
        patterns += [pattern for pattern in live if pattern is not None]
    actions = Actions(layout.frame.occupancy, patterns, wind=("wind", None) in cases, leans=bool(stability.lean))
    return Analysis(layout, model, stations(model, loadings), stability, actions, list(cases), analyse(model, loadings))
