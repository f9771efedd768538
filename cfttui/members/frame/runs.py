"""What really holds each member. A node that only cuts it in two shortens neither its span nor its buckling length."""

from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from cfttui.members.frame.layout import Layout, restraints
from cfttui.model.frame import FrameMember, Node

IN_LINE = 0.2
"""The sine of the greatest angle between two members that count as one line."""
ON_LINE_M = 0.01


class Run(NamedTuple):
    """Members end to end, between the points that hold them."""

    members: tuple[FrameMember, ...]
    length_m: float
    held_at: tuple[str, ...]
    is_cantilever: bool
    """Whether nothing at all leads from one of its ends to the ground."""


class Runs:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._meeting: dict[str, list[FrameMember]] = {name: [] for name in layout.nodes}
        for member in layout.members:
            self._meeting[member.start].append(member)
            self._meeting[member.end].append(member)

    @cached_property
    def of(self) -> dict[str, Run]:
        return {member.name: self._run(member) for member in self.layout.members}

    def _far_end(self, member: FrameMember, node: Node) -> Node:
        return self.layout.nodes[member.end if member.start == node.name else member.start]

    def _offset(self, member: FrameMember, node: Node, other: Node) -> float:
        """Of another node, from the line that the member has at this one."""
        x, y = self.layout.run(member)
        return abs(x * (other.y_m - node.y_m) - y * (other.x_m - node.x_m)) / self.layout.length_m(member)

    def _is_across(self, member: FrameMember, node: Node, other: FrameMember) -> bool:
        return self._offset(member, node, self._far_end(other, node)) > IN_LINE * self.layout.length_m(other)

    def _is_grounded(self, member: FrameMember, node: Node, other: FrameMember) -> bool:
        """Whether `other` leads from this node to a support, without coming back to the member's own line."""
        waiting, seen = [self._far_end(other, node)], {node.name}
        while waiting:
            reached = waiting.pop()
            if reached.support and reached is not node:
                return True
            if reached.name not in seen and self._offset(member, node, reached) > ON_LINE_M:
                seen.add(reached.name)
                onward = (self._far_end(each, reached) for each in self._meeting[reached.name])
                waiting += sorted(onward, key=lambda each: -each.y_m)  # the lowest is tried first
        return False

    def _is_held(self, member: FrameMember, node: Node, props: list[FrameMember]) -> bool:
        """A column is held by anything across it. A beam needs a column beneath it, a bar of a truss, or a hanger."""
        layout = self.layout
        if restraints(node)[0 if layout.is_steep(member) else 1]:
            return True
        for prop in props:
            far = self._far_end(prop, node)
            carries = prop.hinges == "both" or far.y_m < node.y_m or far.support is not None
            if layout.role(member) == "column" or (layout.role(prop) == "column" and carries):
                return True
        return False

    def _run(self, member: FrameMember) -> Run:
        layout, members, held, is_cantilever = self.layout, [member], [], False
        for name in (member.start, member.end):
            last, node = member, layout.nodes[name]
            while True:
                others = [other for other in self._meeting[node.name] if other not in members]
                across = [other for other in others if self._is_across(last, node, other)]
                props = [other for other in across if self._is_grounded(last, node, other)]
                if self._is_held(last, node, props):
                    held.append(node.name)
                    break
                onward = [other for other in others if layout.role(other) == layout.role(member)]
                if not onward:
                    is_cantilever |= not props
                    break
                last = min(onward, key=lambda other: other in across)
                members.append(last)
                node = self._far_end(last, node)
        return Run(tuple(members), sum(map(layout.length_m, members)), tuple(held), is_cantilever)

    @cached_property
    def stacked(self) -> list[tuple[str, str]]:
        """Pairs of parts of which the first stands on the second, from the top down."""
        layout, pairs = self.layout, list[tuple[str, str]]()
        for node in sorted(layout.nodes.values(), key=lambda node: -node.y_m):
            steep = [m for m in self._meeting[node.name] if layout.is_steep(m)]
            columns = [m for m in steep if m.E_MPa is None and m.hinges != "both"]
            upper = [m.part or m.name for m in columns if layout.top_m(m) > node.y_m]
            lower = [m.part or m.name for m in columns if layout.top_m(m) <= node.y_m]
            pairs += product(upper, lower)
        return list(dict.fromkeys(pairs))

    @cached_property
    def checkerboard(self) -> dict[str, str]:
        """For the beams, "a" and "b" by turns along each storey; nothing if no storey has two spans."""
        layout, places = self.layout, {}
        lefts: dict[int, set[float]] = {}
        for member in layout.members:
            if layout.role(member) == "beam":
                run = self.of[member.name].members
                storey = min(map(layout.storey, run))
                left = min(layout.nodes[end].x_m for each in run for end in (each.start, each.end))
                places[member.name] = storey, left
                lefts.setdefault(storey, set()).add(left)
        if all(len(spans) < 2 for spans in lefts.values()):
            return {}
        return {name: "ab"[(storey + sorted(lefts[storey]).index(left)) % 2] for name, (storey, left) in places.items()}


@lru_cache(maxsize=4)
def runs_of(layout: Layout) -> Runs:
    return Runs(layout)
