"""Lines of beams, and their spans. Statics tells what holds a line: a joint that pushes against its load."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from cfttui.analysis.model import Model
from cfttui.maths.arrays import Array, Index, Mask
from cfttui.members.frame.layout import Layout, restraints

MOST_SPANS_IN_A_CHORD = 3


class Line(NamedTuple):
    """Members that are not steep, end to end from left to right."""

    members: list[int]
    nodes: list[int]
    is_joint: Mask
    """By node: whether anything else meets the line there."""
    is_supported: Mask


class Chord(NamedTuple):
    """Deflection is measured from the line between two nodes or, beyond a cantilever's root, from its level."""

    members: list[int]
    left: int
    right: int
    """The same as `left`, for a root."""
    span: float
    line: Line


def lines_of(layout: Layout) -> list[Line]:
    """Where several beams meet, those that are most nearly in line follow each other."""
    flat = {n: member for n, member in enumerate(layout.members) if not layout.is_steep(member)}
    ends = {n: sorted((m.start, m.end), key=lambda name: layout.nodes[name].x_m) for n, m in flat.items()}
    slope = {n: layout.run(member)[1] / layout.run(member)[0] for n, member in flat.items()}
    following: dict[int, int] = {}
    for name, meeting in layout.meeting.items():
        here = [n for member in meeting if (n := layout.member_numbers[member.name]) in flat]
        pairs = product((n for n in here if ends[n][1] == name), (n for n in here if ends[n][0] == name))
        taken = set()
        for left, right in sorted(pairs, key=lambda pair: abs(slope[pair[0]] - slope[pair[1]])):
            if left not in following and right not in taken:
                following[left] = right
                taken.add(right)

    lines = []
    for first in sorted(flat.keys() - following.values()):
        members = [first]
        while members[-1] in following:
            members.append(following[members[-1]])
        names = [ends[first][0], *(ends[n][1] for n in members)]
        own = [1, *[2] * (len(members) - 1), 1]
        is_supported = np.array([restraints(layout.nodes[name])[1] for name in names])
        is_joint = is_supported | (np.array([len(layout.meeting[name]) for name in names]) > own)
        lines.append(Line(members, [layout.node_numbers[name] for name in names], is_joint, is_supported))
    return lines


def holds_of(line: Line, upwards: Array) -> tuple[int, ...]:
    """The positions among its nodes of those that hold it, given the force that the line gets from each."""
    is_end = np.arange(len(line.nodes)) % len(line.members) == 0
    load = np.sign(upwards[line.is_joint].sum()) or 1
    carries = load * upwards > 1e-6 * np.abs(upwards).max()
    holding = np.flatnonzero(line.is_supported | (line.is_joint & (carries | is_end)))
    return tuple((holding if len(holding) else np.flatnonzero(line.is_joint)).tolist()) or (0,)


class Spans:
    """Those of all the lines. Its arrays go by member of the frame; a steep one is a span of its own."""

    def __init__(self, lines: list[Line], holds: tuple[tuple[int, ...], ...], model: Model) -> None:
        self._x, lengths = model.nodes[:, 0], model.lengths
        self.number: Index = np.arange(len(lengths))
        """The same for the members of one span."""
        self.length = lengths.copy()
        """Along the members; twice that of a cantilever."""
        self.chords: list[Chord] = []
        self.ends_on_a_hold = np.zeros_like(model.hinged)
        """By member and end: whether a line stops there, on something that holds it."""
        for line, held in zip(lines, holds, strict=True):
            cuts = sorted({0, *held, len(line.members)})
            for left, right in pairwise(cuts):
                members = line.members[left:right]
                self.number[members] = members[0]
                self.length[members] = lengths[members].sum() * (1 if left in held and right in held else 2)
            self.chords += self._chords(line, held)
            for end, member in ((0, line.members[0]), (len(line.members), line.members[-1])):
                self.ends_on_a_hold[member] |= (model.ends[member] == line.nodes[end]) & (end in held)

    def _chords(self, line: Line, held: tuple[int, ...]) -> Iterator[Chord]:
        """Over several spans too, since what holds a line may itself sink. For the same reason any end may droop."""
        for (i, left), (j, right) in combinations(enumerate(held), 2):
            if j - i <= MOST_SPANS_IN_A_CHORD or j - i == len(held) - 1:
                span = self._x[line.nodes[right]] - self._x[line.nodes[left]]
                yield Chord(line.members[left:right], line.nodes[left], line.nodes[right], span, line)
        for end in (0, len(line.members)):
            if others := [position for position in held if position != end]:
                root = min(others) if end == 0 else max(others)
                reach = abs(self._x[line.nodes[end]] - self._x[line.nodes[root]])
                members = line.members[min(end, root) : max(end, root)]
                yield Chord(members, line.nodes[root], line.nodes[root], 2 * reach, line)

    def greatest(self, values: Array) -> Array:
        """For each member, the greatest among those of its span."""
        greatest = np.zeros_like(values)
        np.maximum.at(greatest, self.number, values)
        return greatest[self.number]
