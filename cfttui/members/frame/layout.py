"""A frame's table as nodes, members and loads; and what really holds each member."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise, product
from string import ascii_uppercase
from typing import NamedTuple

from cfttui.model.frame import RESTRAINTS, Frame, FrameLoad, FrameMember, Node
from cfttui.model.structure import Part

IN_LINE = 0.2
"""The sine of the greatest angle between two members that count as one line."""
ON_LINE_M = 0.01


def _regular(frame: Frame) -> Frame:
    """Lines are lettered and floors numbered: column A1 stands under floor 1, and beam AB1 is on it."""
    xs, ys = (list(accumulate(sizes, initial=0.0)) for sizes in (frame.bays_m, frame.storeys_m))
    lines, floors = ascii_uppercase[: len(xs)], range(1, len(ys))
    faces = lines[0], lines[-1]
    nodes = [
        Node(name=f"{line}{floor}", x_m=x, y_m=y, support=None if floor else frame.base)
        for (floor, y), (line, x) in product(enumerate(ys), zip(lines, xs, strict=True))
    ]
    members, loads = [], list(frame.loads)
    for floor in floors:
        for line in lines:
            name = f"{line}{floor}"
            part = f"columns {floor}" if line in faces else f"inner columns {floor}"
            members.append(FrameMember(name=name, start=f"{line}{floor - 1}", end=name, part=part))
        for left, right in pairwise(lines):
            name = f"{left}{right}{floor}"
            members.append(FrameMember(name=name, start=f"{left}{floor}", end=f"{right}{floor}", part=f"beams {floor}"))
            for kind, load in (("permanent", frame.g_kN_m), ("live", frame.q_kN_m)):
                if load:
                    loads.append(FrameLoad(kind=kind, member=name, wy_kN_m=-load))
        if frame.wind_kN:
            # Half at each face, so that the reversed wind is its mirror image.
            half = frame.wind_kN[(floor - 1) % len(frame.wind_kN)] / 2
            loads += (FrameLoad(kind="wind", node=f"{line}{floor}", Fx_kN=half) for line in faces)
    return replace(frame, nodes=tuple(nodes), members=tuple(members), loads=tuple(loads))


def restraints(node: Node) -> tuple[bool, bool, bool]:
    """Whether it is held along x, along y and in rotation."""
    return RESTRAINTS[node.support] if node.support else (False, False, False)


class Layout:
    def __init__(self, frame: Frame) -> None:
        self.frame = _regular(frame) if frame.bays_m and frame.storeys_m else frame
        self.members, self.loads = self.frame.members, self.frame.loads
        self.nodes = {node.name: node for node in self.frame.nodes}
        self._loaded = {load.member for load in self.loads}

    def run(self, member: FrameMember) -> tuple[float, float]:
        start, end = self.nodes[member.start], self.nodes[member.end]
        return end.x_m - start.x_m, end.y_m - start.y_m

    def length_m(self, member: FrameMember) -> float:
        return math.hypot(*self.run(member))

    def is_steep(self, member: FrameMember) -> bool:
        return abs(self.run(member)[1]) > abs(self.run(member)[0])

    def role(self, member: FrameMember) -> str:
        is_truss_bar = member.hinges == "both" and member.name not in self._loaded
        return "column" if self.is_steep(member) or is_truss_bar else "beam"

    @cached_property
    def parts(self) -> dict[str, list[FrameMember]]:
        """The members that are designed, by part."""
        parts: dict[str, list[FrameMember]] = {}
        for member in self.members:
            if member.E_MPa is None:
                parts.setdefault(member.part or member.name, []).append(member)
        return parts

    def role_of(self, part: str) -> str:
        return self.role(self.parts[part][0])

    def given_parts(self) -> dict[str, Part]:
        """Each part as the file sizes it, with the frame's own section and class where it gives none."""
        frame, rows = self.frame, {part.name: part for part in self.frame.parts}
        sections = {"column": frame.column_section, "beam": frame.beam_section}
        parts = {}
        for name in self.parts:
            row = rows.get(name, Part(name=name))
            section = row.section or sections[self.role_of(name)]
            parts[name] = replace(row, section=section, fck_MPa=row.fck_MPa or frame.fck_MPa)
        return parts

    def top_m(self, member: FrameMember) -> float:
        return max(self.nodes[member.start].y_m, self.nodes[member.end].y_m)

    @cached_property
    def floors_m(self) -> list[float]:
        return sorted({self.top_m(member) for member in self.members if self.is_steep(member)})

    def storey(self, member: FrameMember) -> int:
        return max(1, sum(floor <= self.top_m(member) for floor in self.floors_m))

    @cached_property
    def runs(self) -> "Runs":
        return Runs(self)


class Run(NamedTuple):
    """Members end to end, between the points that hold them."""

    members: tuple[FrameMember, ...]
    length_m: float
    held_at: tuple[str, ...]
    is_cantilever: bool
    """Whether nothing at all leads from one of its ends to the ground."""


class Runs:
    """A node that only cuts a member in two shortens neither its span nor its buckling length."""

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
