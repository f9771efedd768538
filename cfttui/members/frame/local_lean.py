"""Each column may be out of plumb by itself, and then pushes on whatever holds its ends (11.3.3.4.2)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from cfttui.analysis.frames import Solver
from cfttui.analysis.model import Model
from cfttui.codes.nbr6118.frames import LOCAL_LEAN
from cfttui.maths.arrays import Array
from cfttui.members.frame.lines import Line
from cfttui.members.frame.runs import Runs

LEVER_ARM = 0.8
"""Of the depth."""
NEGLIGIBLE_MPA = 0.01
"""A force in one face, over the section's area: about a fiftieth of what the least bars of a beam can take."""


class LocalLean:
    """Its arrays go by strut: a run of columns, or the part of one that lies between its hinges."""

    def __init__(self, runs: Runs, lines: list[Line], model: Model) -> None:
        layout = runs.layout
        struts = []
        self._whole = np.arange(len(layout.members))
        """For each member, a number that it shares with the rest of its run or its line."""
        for line in lines:
            self._whole[line.members] = line.members[0]
        for run in {frozenset(run.nodes): run for run in runs.of.values()}.values():
            members = [layout.member_numbers[member.name] for member in run.members]
            nodes = [layout.node_numbers[name] for name in run.nodes]
            self._whole[members] = members[0]
            hinges = set(model.ends[members][model.hinged[members]].tolist())
            cuts = [0, *(place for place in range(1, len(members)) if nodes[place] in hinges), len(members)]
            struts += [members[first:last] for first, last in pairwise(cuts)]
        self._has_member = np.zeros((len(struts), len(layout.members)))
        for row, members in enumerate(struts):
            self._has_member[row, members] = 1

    def loads(self, solvers: Sequence[Solver], N: Array, lean: Array, h: Array, b: Array) -> Array:
        """By case, node and freedom: the forces of each strut that leans, under this compression.

        The frame's own `lean`, given as forces on its nodes, can leave a member with nothing: what holds the joint
        between two columns is pushed by one and pulled by the other. So each member is also given the two struts that
        do it most harm by leaning opposite ways, in so far as they do more than the frame's lean by any solver.
        """
        equations = solvers[0].equations
        couples = (self._has_member * LOCAL_LEAN * np.maximum(N, 0) * equations.model.lengths).T
        if not (couples.any() and h.any()):
            return np.zeros((0, *lean.shape))
        forces = equations.tilting @ couples
        shares = np.max(
            [self._shares(solver, np.column_stack([lean.ravel(), forces]), h, b) for solver in solvers], axis=0
        )
        return np.asarray((forces * shares).T[shares > 0].reshape(-1, *lean.shape))

    def _shares(self, solver: Solver, forces: Array, h: Array, b: Array) -> Array:
        """Of each strut's lean, how much must be added. The first of the `forces` are those of the frame's lean."""
        sized = np.flatnonzero(h)
        tension, start, end = solver.end_forces(solver.moved_by(forces))[:, sized]
        by_moment = np.array([start, -start, end, -end]) / (LEVER_ARM * h[sized, None])
        in_faces = (tension / 2 + by_moment) / (h * b)[sized, None]

        covered = np.zeros(len(h))
        np.maximum.at(covered, self._whole[sized], np.abs(in_faces[..., 0]).max(axis=0))
        by_strut = in_faces[..., 1:]
        needed = by_strut.max(axis=-1, initial=0) - by_strut.min(axis=-1, initial=0)
        lacking = 1 - (covered[self._whole[sized]] + NEGLIGIBLE_MPA) / np.maximum(needed, NEGLIGIBLE_MPA)
        short, shares = lacking > 0, np.zeros(len(self._has_member))
        for harm in (by_strut[short], -by_strut[short]):
            np.maximum.at(shares, harm.argmax(axis=-1), lacking[short] * (harm.max(axis=-1) > 0))
        return shares
