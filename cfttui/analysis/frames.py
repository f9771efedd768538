"""The direct stiffness method, first order, with axial but no shear deformation. Units are N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cfttui.maths.arrays import Array, Index, Mask

INTERVALS = 80
"""Forces are found at so many steps along each member, and on both sides of each point load."""
LEAST_PIVOT = 1e-11


class Mechanism(Exception):
    def __init__(self, node: int, freedom: int) -> None:
        super().__init__(node, freedom)
        self.node, self.freedom = node, freedom


@dataclass(frozen=True)
class Model:
    nodes: Array
    """x and y."""
    restrained: Mask
    """By node: along x, along y and in rotation."""
    ends: Index
    hinged: Mask
    """By member and end."""
    EA: Array
    EI: Array

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.hypot(*(self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]).T))

    @property
    def heights(self) -> Array:
        """Of each node, above the lowest."""
        return np.asarray(self.nodes[:, 1] - self.nodes[:, 1].min())

    @property
    def has_level_ground(self) -> bool:
        """Whether every support is at the lowest level."""
        return not self.heights[self.restrained.any(axis=1)].any()

    @cached_property
    def axes(self) -> Array:
        """For each member, the matrix that turns global x and y into along and across it."""
        cos, sin = (self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]).T / self.lengths
        return np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)


class PointLoad(NamedTuple):
    member: int
    at: float
    force: tuple[float, float]


@dataclass
class Loading:
    """One load case, in global axes."""

    nodal: Array
    settled: Array
    spread: Array
    """By member, per unit of its length."""
    points: list[PointLoad] = field(default_factory=list)

    @staticmethod
    def none(model: Model) -> "Loading":
        nodes, members = len(model.nodes), len(model.ends)
        return Loading(np.zeros((nodes, 3)), np.zeros((nodes, 3)), np.zeros((members, 2)))

    def lumped(self, model: Model) -> Array:
        """All of its forces, shared out to the nodes by statics."""
        forces = self.nodal[:, :2].copy()
        np.add.at(forces, model.ends, (self.spread * model.lengths[:, None] / 2)[:, None])
        for member, at, force in self.points:
            share = at / model.lengths[member]
            forces[model.ends[member]] += np.outer((1 - share, share), force)
        return forces


class Response(NamedTuple):
    """By load case first; then by node and freedom, or by member and station."""

    displacements: Array
    reactions: Array
    N: Array
    """Compression is positive."""
    V: Array
    M: Array
    """Positive where it stretches the right-hand side, going from start to end: a beam's underside."""
    dx: Array
    dy: Array

    def combined(self, factors: Array) -> "Response":
        """A row of factors, one for each case, makes a combination."""
        return Response(*(np.tensordot(factors, values, 1) for values in self))


def stations(model: Model, cases: Sequence[Loading]) -> Array:
    """The distances from each member's start at which its forces are found."""
    extra: list[set[float]] = [set() for _ in model.ends]
    for case in cases:
        for member, at, _ in case.points:
            extra[member] |= {max(at - 1e-6, 0), min(at + 1e-6, model.lengths[member])}
    most = max(map(len, extra))
    padded = np.array([[*places, *[0.0] * (most - len(places))] for places in extra])
    return np.sort(np.hstack([np.outer(model.lengths, np.linspace(0, 1, INTERVALS + 1)), padded]))


def _local_stiffness(model: Model) -> Array:
    L = model.lengths
    k = np.zeros((len(model.ends), 6, 6))
    k[:, ::3, ::3] = (model.EA / L)[:, None, None] * np.array([[1, -1], [-1, 1]])
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    lever = np.column_stack([1 / L, np.ones_like(L)] * 2)
    bending = np.array([1, 2, 4, 5])
    k[:, bending[:, None], bending] = (model.EI / L)[:, None, None] * pattern * lever[:, None] * lever[..., None]
    return k


def _fixed_end_forces(model: Model, case: Loading) -> Array:
    L = model.lengths
    along, across = np.einsum("mij,mj->im", model.axes, case.spread) * L
    forces = -np.column_stack([along / 2, across / 2, across * L / 12, along / 2, across / 2, -across * L / 12])
    for member, at, force in case.points:
        p, q = model.axes[member] @ force
        a, b = at / L[member], 1 - at / L[member]
        forces[member] -= (p * b, q * b**2 * (1 + 2 * a), q * at * b**2, p * a, q * a**2 * (1 + 2 * b), -q * at * a * b)
    return forces


def _release(model: Model, k: Array, fixed: Array) -> None:
    """Condenses out the rotation at each hinge."""
    for end, turn in enumerate((2, 5)):
        rows = model.hinged[:, end]
        carried = k[rows, :, turn] / k[rows, turn, turn][:, None]
        fixed[:, rows] -= carried * fixed[:, rows, turn][..., None]
        k[rows] -= carried[..., None] * k[rows, turn][:, None]
    # Rounding must not leave a bar of a truss some stiffness across itself.
    is_axial = np.arange(6) % 3 == 0
    k[model.hinged.all(axis=1)] *= np.outer(is_axial, is_axial)


def _solve(model: Model, k: Array, freedoms: Index, loads: Array, settled: Array) -> tuple[Array, Array]:
    """Displacements and reactions, by freedom and case."""
    from scipy import sparse  # slow to import, and most projects have no frame
    from scipy.sparse.linalg import splu

    places = np.repeat(freedoms, 6), np.tile(freedoms, 6).ravel()
    K = sparse.csc_array((k.ravel(), places), shape=(len(loads),) * 2)
    # Where only hinges meet, a node's rotation means nothing, unless a moment acts on it.
    is_idle = (K.diagonal() == 0) & (np.arange(len(loads)) % 3 == 2) & ~loads.any(axis=1)
    free = np.flatnonzero(~model.restrained.ravel() & ~is_idle)
    moved = settled.copy()
    if free.size:
        scale = 1 / np.sqrt(np.maximum(K.diagonal()[free], 1e-30))
        scaled = sparse.diags_array(scale) @ K[free][:, free] @ sparse.diags_array(scale)
        factors = splu(sparse.csc_array(scaled + sparse.eye_array(free.size) * LEAST_PIVOT / 1e4))
        loosest = np.abs(factors.solve(np.cos(np.arange(free.size))))
        if loosest.max() > 1 / LEAST_PIVOT:
            raise Mechanism(*divmod(int(free[(loosest * scale).argmax()]), 3))
        moved[free] = scale[:, None] * factors.solve(scale[:, None] * (loads - K @ settled)[free])
    return moved, (K @ moved - loads) * model.restrained.reshape(-1, 1)


def _integral(values: Array, slopes: Array, x: Array) -> Array:
    """From the start to each station. The slopes make the trapezium rule exact for cubics."""
    steps = (values[..., 1:] + values[..., :-1]) / 2 * np.diff(x) - np.diff(slopes) * np.diff(x) ** 2 / 12
    return np.concatenate([np.zeros_like(values[..., :1]), steps.cumsum(axis=-1)], axis=-1)


def analyse(model: Model, cases: Sequence[Loading]) -> Response:
    k = _local_stiffness(model)
    fixed = np.array([_fixed_end_forces(model, case) for case in cases])
    _release(model, k, fixed)
    turn = np.tile(np.eye(6), (len(model.ends), 1, 1))
    turn[:, :2, :2] = turn[:, 3:5, 3:5] = model.axes
    freedoms = (3 * model.ends[..., None] + np.arange(3)).reshape(-1, 6)
    loads = np.array([case.nodal.ravel() for case in cases]).T
    np.add.at(loads, freedoms, -np.einsum("mji,cmj->mic", turn, fixed))
    settled = np.array([case.settled.ravel() for case in cases]).T
    moved, reactions = _solve(model, turn.transpose(0, 2, 1) @ k @ turn, freedoms, loads, settled)

    at_start = (np.einsum("mij,mjc->cmi", k @ turn, moved[freedoms]) + fixed).transpose(2, 0, 1)[..., None]
    x = stations(model, cases)
    along, across = np.einsum("mij,cmj->icm", model.axes, np.array([case.spread for case in cases]))[..., None]
    N = at_start[0] + along * x
    V = at_start[1] + across * x
    M = at_start[1] * x - at_start[2] + across * x**2 / 2
    for number, case in enumerate(cases):
        for member, at, force in case.points:
            p, q = model.axes[member] @ force
            beyond = x[member] > at
            N[number, member] += p * beyond
            V[number, member] += q * beyond
            M[number, member] += q * beyond * (x[member] - at)

    displacements = moved.T.reshape(len(cases), -1, 3)
    share = x / model.lengths[:, None]
    bent = _integral(_integral(M, V, x), M, x) / model.EI[:, None]
    bent -= share * bent[..., -1:]
    dx, dy = (
        displacements[:, model.ends[:, :1], axis] * (1 - share)
        + displacements[:, model.ends[:, 1:], axis] * share
        + bent * model.axes[:, 1, axis, None]
        for axis in (0, 1)
    )
    return Response(displacements, reactions.T.reshape(len(cases), -1, 3), N, V, M, dx, dy)
