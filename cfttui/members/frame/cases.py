"""A frame's loads as cases for the solver, and the factors that combine them."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cache

import numpy as np

from cfttui.analysis.model import Loads, Model
from cfttui.codes.nbr6118.frames import GAMMA, Combination
from cfttui.maths.arrays import Array
from cfttui.members.frame.layout import Layout, restraints
from cfttui.members.frame.pieces import Pieces
from cfttui.model.frame import FrameLoad
from cfttui.model.units import KN, KNM, M

PERMANENT, WIND, LEAN_OF_PERMANENT, LEAN_OF_LIVE, LEAN_OF_WIND = range(5)
FIXED = 5
"""So many cases come first in every frame. Then come the live loads, the settlements and any local lean."""


def model_of(layout: Layout) -> Model:
    places: dict[str | None, set[float]] = {member.name: set() for member in layout.members}
    for load in layout.loads:
        if load.at_m is not None:
            places[load.member].add(load.at_m * M)
    most = max(map(len, places.values()))
    number = layout.node_numbers
    return Model(
        nodes=np.array([(node.x_m * M, node.y_m * M) for node in layout.nodes.values()]),
        restrained=np.array([restraints(node) for node in layout.nodes.values()]),
        ends=np.array([(number[member.start], number[member.end]) for member in layout.members]),
        hinged=np.array([[member.hinges in (end, "both") for end in ("start", "end")] for member in layout.members]),
        points=np.array([[*sorted(own), *[0.0] * (most - len(own))] for own in places.values()]),
    )


class Cases:
    """Each live load is a case of its own, unless a pattern ties it to others. So is each support's settlement."""

    def __init__(self, pieces: Pieces, model: Model) -> None:
        self.layout = layout = pieces.layout
        self.model = model
        live: dict[str | int, list[FrameLoad]] = {}
        for position, load in zip(pieces.load_rows, layout.loads, strict=True):
            if load.kind == "live":
                live.setdefault(load.pattern or position, []).append(load)
        settling = [node for node in layout.nodes.values() if node.dx_mm or node.dy_mm or node.turn_rad]
        self.live_count = len(live)
        self.live = slice(FIXED, FIXED + len(live))
        self.settlements = slice(self.live.stop, self.live.stop + len(settling))
        self.count = self.settlements.stop
        self.has_wind = any(load.kind == "wind" for load in layout.loads)

        self.by_sign = cache(self._by_sign)

        self._given = Loads.none(model, self.count)
        for load in layout.loads:
            if load.kind != "live":
                self._add(WIND if load.kind == "wind" else PERMANENT, load)
        for case, loads in enumerate(live.values(), FIXED):
            for load in loads:
                self._add(case, load)
        for case, node in enumerate(settling, self.settlements.start):
            self._given.settled[case, layout.node_numbers[node.name]] = node.dx_mm, node.dy_mm, node.turn_rad
        self.patterns = {name: [case] for case, name in enumerate(live, FIXED) if isinstance(name, str)}
        """Some of the live cases by name, to look at."""
        if not self.patterns:
            self.patterns = self._chequerboards([loads[0] for loads in live.values()])

    def _add(self, case: int, load: FrameLoad) -> None:
        force = load.Fx_kN * KN, load.Fy_kN * KN
        if load.node:
            self._given.nodal[case, self.layout.node_numbers[load.node]] += (*force, load.M_kNm * KNM)
            return
        member = self.layout.member_numbers[str(load.member)]
        self._given.on_members[case, member, 0] += (load.wx_kN_m, load.wy_kN_m)
        if load.at_m is not None:
            point = self.model.points[member].tolist().index(load.at_m * M)
            self._given.on_members[case, member, 1 + point] += force

    def _chequerboards(self, loads: Sequence[FrameLoad]) -> dict[str, list[int]]:
        """Loaded members by turns along each level, and from level to level."""
        layout = self.layout
        places = {}
        for case, load in enumerate(loads, FIXED):
            if load.member:
                member = layout.members[layout.member_numbers[load.member]]
                places[case] = layout.top_m(member), min(layout.nodes[end].x_m for end in (member.start, member.end))
        levels = sorted({level for level, _ in places.values()})
        lefts = {level: sorted({x for y, x in places.values() if y == level}) for level in levels}
        boards: dict[str, list[int]] = {}
        if any(len(along) > 1 for along in lefts.values()):
            for case, (level, left) in places.items():
                boards.setdefault("ba"[(levels.index(level) + lefts[level].index(left)) % 2], []).append(case)
        return boards

    def upright(self, weights: Array) -> Loads:
        """With each member's weight on a unit of its length, and in a frame that stands plumb."""
        on_members = self._given.on_members.copy()
        if self.layout.frame.self_weight:
            on_members[PERMANENT, :, 0, 1] -= weights
        return replace(self._given, on_members=on_members)

    def leaning(self, upright: Loads, lumped: Array, lean: float) -> Loads:
        """With the horizontal forces that the vertical ones give where it leans by this angle."""
        nodal = upright.nodal.copy()
        nodal[[LEAN_OF_PERMANENT, LEAN_OF_WIND], :, 0] = -lean * lumped[[PERMANENT, WIND], :, 1]
        nodal[LEAN_OF_LIVE, :, 0] = lean * np.maximum(-lumped[self.live, :, 1], 0).sum(axis=0)
        return replace(upright, nodal=nodal)

    def with_local_lean(self, struts: int) -> "Cases":
        """With a case more for each strut that leans by itself."""
        more = copy(self)
        more.count += struts
        more.by_sign = cache(more._by_sign)
        return more

    def _by_sign(self, combination: Combination, on_settlements: float, crooked: bool) -> Array:
        """Rows of factors on the cases. The first row always acts, and each of the others only where it does harm."""
        always, lean = np.zeros((2, self.count))
        always[[PERMANENT, WIND]] = combination.permanent, combination.wind * combination.sense
        lean[[LEAN_OF_PERMANENT, LEAN_OF_LIVE, LEAN_OF_WIND]] = combination.permanent, combination.live, always[WIND]
        each = np.eye(self.count)
        optional = [combination.live * each[self.live], on_settlements * each[self.settlements]]
        leaning = np.vstack([lean, GAMMA * each[self.settlements.stop :]])
        return np.vstack([always, *optional, *([leaning, -leaning] if crooked else [])])

    def whole(self, combination: Combination, on_settlements: float, leans: bool) -> Array:
        """One row of factors, with all that the combination names acting."""
        factors = np.zeros(self.count)
        factors[[PERMANENT, WIND]] = combination.permanent, combination.wind * combination.sense
        factors[self.patterns[combination.pattern] if combination.pattern else self.live] = combination.live
        factors[self.settlements] = on_settlements
        if leans:
            factors[LEAN_OF_PERMANENT] = combination.sense * combination.permanent
            factors[LEAN_OF_LIVE] = combination.sense * combination.live
            factors[LEAN_OF_WIND] = combination.sense * factors[WIND]
        return factors[None]
