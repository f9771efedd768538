"""The solver gives a member one axial force, so a column that gains load along its length is cut into pieces."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from cfttui.members.frame.layout import Layout
from cfttui.members.frame.review import SHORTEST_M
from cfttui.model.frame import FrameLoad, FrameMember, Node

UNDER_A_SPREAD_LOAD = 4
"""So many pieces."""


class Pieces:
    """A frame as it is analysed. The nodes and members that were typed keep their names and come first."""

    def __init__(self, typed: Layout) -> None:
        self.typed = typed
        self._taken = {*typed.nodes, *typed.member_numbers}
        self._nodes = list(typed.nodes.values())
        self._starts = {member.name: self._cuts(member) for member in typed.members}
        self.of = {member.name: self._cut(member) for member in typed.members}
        """Each member's pieces, from its start."""
        loads = [(row, each) for row, load in enumerate(typed.loads) for each in self._shared(load)]
        self.load_rows = [row for row, _ in loads]
        """For each load, the position of the one that was typed."""
        members = [*(own[0] for own in self.of.values()), *(piece for own in self.of.values() for piece in own[1:])]
        drawn = replace(typed.frame, bays_m=(), storeys_m=(), nodes=tuple(self._nodes), members=tuple(members))
        self.layout = Layout(replace(drawn, loads=tuple(load for _, load in loads)))

    def typed_name(self, piece: FrameMember) -> str:
        return next(name for name, own in self.of.items() if piece in own)

    def _cuts(self, member: FrameMember) -> list[float]:
        """Where each piece starts."""
        length, (x, y), places = self.typed.length_m(member), self.typed.run(member), set[float]()
        for load in self.typed.loads if self.typed.is_steep(member) else ():
            if load.member == member.name and load.at_m and load.Fx_kN * x + load.Fy_kN * y:
                places.add(load.at_m)
            if load.member == member.name and load.wx_kN_m * x + load.wy_kN_m * y:
                places.update(length * n / UNDER_A_SPREAD_LOAD for n in range(1, UNDER_A_SPREAD_LOAD))
        starts = [0.0]
        for place in sorted(places):
            if starts[-1] + SHORTEST_M <= place <= length - SHORTEST_M:
                starts.append(place)
        return starts

    def _cut(self, member: FrameMember) -> list[FrameMember]:
        first, (x, y) = self.typed.nodes[member.start], self.typed.run(member)
        pieces = [member]
        for place in self._starts[member.name][1:]:
            name, share = self._new_name(f"{member.name}@{place:g}"), place / self.typed.length_m(member)
            self._nodes.append(Node(name=name, x_m=first.x_m + share * x, y_m=first.y_m + share * y))
            whole = replace(pieces.pop(), part=None if member.E_MPa else member.part or member.name)
            pieces.append(replace(whole, end=name, hinges="start" if whole.hinges in ("start", "both") else None))
            pieces.append(
                replace(whole, name=name, start=name, hinges="end" if whole.hinges in ("end", "both") else None)
            )
        return pieces

    def _new_name(self, name: str) -> str:
        while name in self._taken:
            name += "'"
        self._taken.add(name)
        return name

    def _shared(self, load: FrameLoad) -> Iterator[FrameLoad]:
        if load.member is None or len(self.of[load.member]) == 1:
            yield load
            return
        pieces, starts = self.of[load.member], self._starts[load.member]
        if load.wx_kN_m or load.wy_kN_m:
            yield from (replace(load, member=piece.name, at_m=None, Fx_kN=0, Fy_kN=0) for piece in pieces)
        if load.at_m is not None:
            on = bisect_right(starts, load.at_m) - 1
            yield replace(load, member=pieces[on].name, at_m=load.at_m - starts[on], wx_kN_m=0, wy_kN_m=0)
