"""A frame's table as nodes, members and loads."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise, product
from string import ascii_uppercase

from cfttui.model.frame import RESTRAINTS, Frame, FrameLoad, FrameMember, Node
from cfttui.model.structure import Part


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
        self.node_numbers = {name: number for number, name in enumerate(self.nodes)}
        self.member_numbers = {member.name: number for number, member in enumerate(self.members)}
        self._loaded = {load.member for load in self.loads}

    @cached_property
    def meeting(self) -> dict[str, list[FrameMember]]:
        """The members at each node."""
        meeting: dict[str, list[FrameMember]] = {name: [] for name in self.nodes}
        for member in self.members:
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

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
