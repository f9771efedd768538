"""A frame's static scheme: all that does not depend on its sections, so that a search works it out once."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cfttui.analysis.equations import Equations
from cfttui.codes.nbr6118.materials import CRACKED
from cfttui.maths.arrays import Array, Index, Mask
from cfttui.members.frame.cases import Cases, model_of
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.lines import Spans, holds_of, lines_of
from cfttui.members.frame.local_lean import LocalLean
from cfttui.members.frame.pieces import Pieces
from cfttui.members.frame.runs import Length, Runs
from cfttui.model.frame import FrameMember


class Columns(NamedTuple):
    """The lengths that are checked as columns. The arrays go by length, and then by end."""

    lengths: list[Length]
    names: list[str]
    parts: list[str]
    at_ends: Index
    """The member there."""
    which_end: Index
    """Of that member: 0 for its start, and -1 for its end."""
    own_m: Array
    run_m: Array
    is_free: Mask
    """Whether its run has a free end."""
    is_loaded_along: Mask
    """If so, its moment is not a straight line."""
    drifting: Array
    """By freedom and length, a pair of unit forces across the ends of its run."""
    has_member: Mask
    """By length, and member of the frame."""


def _softening(layout: Layout, member: FrameMember) -> float:
    """On its inertia, for second-order effects. A bar that is given none is taken not to buckle."""
    if member.E_MPa:
        return 1 if member.I_cm4 else 1e6
    return CRACKED[layout.role(member)]


class Scheme:
    def __init__(self, typed: Layout) -> None:
        self.pieces = Pieces(typed)
        self.layout = layout = self.pieces.layout
        self.frame = typed.frame
        self.model = model_of(layout)
        self.equations = Equations(self.model)
        self.runs = Runs(layout)
        self.cases = Cases(self.pieces, self.model)
        self.lines = lines_of(layout)
        self.local_lean = LocalLean(self.runs, self.lines, self.model)
        self.softening = np.array([_softening(layout, member) for member in layout.members])
        upright = (member for member in layout.members if layout.is_steep(member))
        self.column_lines = len({layout.nodes[member.start].x_m for member in upright})
        self.members_of = {
            part: [layout.member_numbers[member.name] for member in members] for part, members in layout.parts.items()
        }
        self.beam_parts = [part for part in layout.parts if layout.role_of(part) == "beam"]
        self.column_parts = [part for part in layout.parts if part not in self.beam_parts]
        self.columns = self._columns()
        self.column_rows = {part: np.flatnonzero(np.array(self.columns.parts) == part) for part in self.column_parts}
        self._spans: dict[tuple[tuple[int, ...], ...], Spans] = {}

    def _columns(self) -> Columns:
        layout = self.layout
        found = [(part, length) for part in self.column_parts for length in self.runs.lengths(part)]
        lengths = [length for _, length in found]
        at_ends, which_end = np.zeros((2, len(lengths), 2), dtype=int)
        drifting = np.zeros((len(lengths), len(layout.nodes), 3))
        has_member = np.zeros((len(lengths), len(layout.members)), dtype=bool)
        for row, (members, nodes, run) in enumerate(lengths):
            has_member[row, [layout.member_numbers[member.name] for member in members]] = True
            for end in (0, -1):
                at_ends[row, end] = layout.member_numbers[members[end].name]
                which_end[row, end] = 0 if members[end].start == nodes[end] else -1
            first, last = layout.node_numbers[run.nodes[0]], layout.node_numbers[run.nodes[-1]]
            x, y = self.model.nodes[last] - self.model.nodes[first]
            across = np.array([-y, x]) / max(np.hypot(x, y), 1)
            drifting[row, last, :2] += across
            drifting[row, first, :2] -= across
        return Columns(
            lengths=lengths,
            names=[self.pieces.typed_name(each.members[0]) for each in lengths],
            parts=[part for part, _ in found],
            at_ends=at_ends,
            which_end=which_end,
            own_m=np.array([sum(map(layout.length_m, each.members)) for each in lengths]),
            run_m=np.array([sum(map(layout.length_m, each.run.members)) for each in lengths]),
            is_free=np.array([each.run.has_free_end for each in lengths], dtype=bool),
            is_loaded_along=np.array([self._is_loaded_along(each) for each in lengths], dtype=bool),
            drifting=drifting.reshape(len(lengths), 3 * len(layout.nodes)).T,
            has_member=has_member,
        )

    def _is_loaded_along(self, length: Length) -> bool:
        """By a load, a support, another member or a kink between its ends; or by its own weight, if it slopes."""
        layout, between = self.layout, length.nodes[1:-1]
        names = {member.name for member in length.members}
        axes = self.model.axes[[layout.member_numbers[member.name] for member in length.members], 0]
        return (
            any(load.member in names or load.node in between for load in layout.loads)
            or any(layout.nodes[name].support or len(layout.meeting[name]) > 2 for name in between)
            or any(abs(one[0] * other[1] - one[1] * other[0]) > 1e-6 for one, other in pairwise(axes))
            or (self.frame.self_weight and bool(np.abs(axes[:, 0]).max() > 1e-6))
        )

    def spans(self, upwards: Array) -> Spans:
        """Given the upward force that each member gets at its start and at its end."""
        holds = []
        for line in self.lines:
            from_nodes = np.bincount(self.model.ends[line.members].ravel(), upwards[line.members].ravel())
            holds.append(holds_of(line, from_nodes[line.nodes].astype(float)))
        if tuple(holds) not in self._spans:
            self._spans[tuple(holds)] = Spans(self.lines, tuple(holds), self.model)
        return self._spans[tuple(holds)]
