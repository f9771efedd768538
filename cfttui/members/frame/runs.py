"""Columns end to end, between the joints that hold them."""

from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import NamedTuple

from cfttui.members.frame.layout import Layout, restraints
from cfttui.model.frame import FrameMember, Node

IN_LINE = 0.2
"""The sine of the greatest angle between two members that count as one line."""
ON_LINE_M = 0.01


class Run(NamedTuple):
    members: tuple[FrameMember, ...]
    """In order, from the first of its nodes to the last."""
    nodes: tuple[str, ...]
    has_free_end: bool


class Length(NamedTuple):
    """Members of one part that follow each other in a run. They are checked as one column."""

    members: tuple[FrameMember, ...]
    nodes: tuple[str, ...]
    run: Run


class Runs:
    """A node that only cuts a column in two neither shortens it nor makes a storey."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.of = {member.name: self._run(member) for member in layout.members if layout.role(member) == "column"}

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
        waiting = [self._far_end(other, node)]
        seen = {node.name}
        while waiting:
            reached = waiting.pop()
            if reached.support and reached is not node:
                return True
            if reached.name not in seen and self._offset(member, node, reached) > ON_LINE_M:
                seen.add(reached.name)
                onward = (self._far_end(each, reached) for each in self.layout.meeting[reached.name])
                waiting += sorted(onward, key=lambda each: -each.y_m)  # the lowest is tried first
        return False

    def _beyond(self, run: list[FrameMember], node: Node) -> tuple[list[FrameMember], list[str], bool]:
        """What follows the last member of a run past one of its nodes; the nodes met; and whether it ends free."""
        layout, members, nodes = self.layout, list[FrameMember](), [node.name]
        while True:
            last = (members or run)[-1]
            others = [other for other in layout.meeting[node.name] if other not in (*run, *members)]
            across = [other for other in others if self._is_across(last, node, other)]
            is_supported = restraints(node)[0 if layout.is_steep(last) else 1]
            if is_supported or any(self._is_grounded(last, node, other) for other in across):
                return members, nodes, False
            onward = [other for other in others if layout.role(other) == "column"]
            if not onward:
                return members, nodes, True
            members.append(min(onward, key=lambda other: other in across))
            node = self._far_end(members[-1], node)
            nodes.append(node.name)

    def _run(self, member: FrameMember) -> Run:
        before, first_nodes, starts_free = self._beyond([member], self.layout.nodes[member.start])
        so_far = [*reversed(before), member]
        after, last_nodes, ends_free = self._beyond(so_far, self.layout.nodes[member.end])
        return Run((*so_far, *after), (*reversed(first_nodes), *last_nodes), starts_free or ends_free)

    def lengths(self, part: str) -> Iterator[Length]:
        """Each of the part's members is in one of them."""
        left = {member.name for member in self.layout.parts[part]}
        for member in self.layout.parts[part]:
            if member.name in left:
                run = self.of[member.name]
                first = last = run.members.index(member)
                while first > 0 and run.members[first - 1].name in left:
                    first -= 1
                while last + 1 < len(run.members) and run.members[last + 1].name in left:
                    last += 1
                length = Length(run.members[first : last + 1], run.nodes[first : last + 2], run)
                left -= {each.name for each in length.members}
                yield length

    @cached_property
    def floors_m(self) -> list[float]:
        layout = self.layout
        upright = (self.of[member.name] for member in layout.members if layout.is_steep(member))
        return sorted({max(map(layout.top_m, run.members)) for run in upright})

    def storey(self, member: FrameMember) -> int:
        run = self.of[member.name].members if self.layout.is_steep(member) else [member]
        top = max(map(self.layout.top_m, run))
        return max(1, sum(floor <= top for floor in self.floors_m))

    @cached_property
    def stacked(self) -> list[tuple[str, str]]:
        """Pairs of parts of which the first stands on the second, from the top down."""
        layout = self.layout
        pairs: list[tuple[str, str]] = []
        for node in sorted(layout.nodes.values(), key=lambda node: -node.y_m):
            steep = [m for m in layout.meeting[node.name] if layout.is_steep(m)]
            columns = [m for m in steep if m.E_MPa is None and m.hinges != "both"]
            upper = [m.part or m.name for m in columns if layout.top_m(m) > node.y_m]
            lower = [m.part or m.name for m in columns if layout.top_m(m) <= node.y_m]
            pairs += product(upper, lower)
        return list(dict.fromkeys(pairs))
