"""A plane frame's geometry and its load cases. Units are N and mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cfttui.maths.arrays import Array, Index, Mask

INTERVALS = 40
"""Forces are found at so many steps along each member, and on both sides of each point load."""
_BESIDE = 1e-6


@dataclass(frozen=True)
class Model:
    """Along a member, each force is a sum of a few shapes, so a load case needs only their coefficients."""

    nodes: Array
    """x and y."""
    restrained: Mask
    """By node: along x, along y and in rotation."""
    ends: Index
    hinged: Mask
    """By member and end."""
    points: Array
    """By member, the distances from its start of its point loads; filled out with zeros."""

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.hypot(*(self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]).T))

    @cached_property
    def hinge_counts(self) -> Index:
        return np.asarray(self.hinged.sum(axis=1))

    @cached_property
    def heights(self) -> Array:
        """Of each node, above the lowest."""
        return np.asarray(self.nodes[:, 1] - self.nodes[:, 1].min())

    @cached_property
    def has_level_ground(self) -> bool:
        """Whether every support is at the lowest level."""
        return not self.heights[self.restrained.any(axis=1)].any()

    @cached_property
    def axes(self) -> Array:
        """For each member, the matrix that turns global x and y into along and across it."""
        cos, sin = (self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]).T / self.lengths
        return np.array([[cos, sin], [-sin, cos]]).transpose(2, 0, 1)

    @cached_property
    def freedoms(self) -> Index:
        """The six of each member."""
        return (3 * self.ends[..., None] + np.arange(3)).reshape(-1, 6)

    @cached_property
    def straining(self) -> Array:
        """From a member's six movements to its stretch, the two turns that sag it, and the tilt of its chord."""
        along, across = self.axes[:, 0], self.axes[:, 1] / self.lengths[:, None]
        none = np.zeros((len(self.ends), 1))
        tilt = np.hstack([-across, none, across, none])
        turns = np.eye(6)[[2, 5]]
        return np.stack([np.hstack([-along, none, along, none]), tilt - turns[0], turns[1] - tilt, tilt], axis=1)

    @cached_property
    def corners(self) -> Array:
        """By member, its ends and both sides of its point loads: N and V are straight between them."""
        L = self.lengths[:, None]
        return np.sort(np.clip(np.hstack([0 * L, L, self.points - _BESIDE, self.points + _BESIDE]), 0, L))

    @cached_property
    def x(self) -> Array:
        """By member, the stations at which its forces are found."""
        steps = np.outer(self.lengths, np.linspace(0, 1, INTERVALS + 1))
        return np.sort(np.hstack([steps, self.corners[:, 1:-1]]))

    def shear_shapes(self, x: Array) -> Array:
        """Of N and of V: that at the start, that of a uniform load, and that of each point load."""
        x = x[:, None]
        return np.hstack([np.ones_like(x), x, x > self.points[..., None]])

    def moment_shapes(self, x: Array) -> Array:
        """The moment at the start, and then the integrals of the shapes of V."""
        x = x[:, None]
        return np.hstack([np.ones_like(x), x, x**2 / 2, np.maximum(x - self.points[..., None], 0)])

    @cached_property
    def moments_at_stations(self) -> Array:
        return self.moment_shapes(self.x)

    @cached_property
    def shears_at_corners(self) -> Array:
        return self.shear_shapes(self.corners)

    @cached_property
    def moment_areas(self) -> Array:
        """By end, member, shape and interval: the area of a shape's moments, shared to the ends by the lever rule."""
        x = self.x
        area = np.zeros((2, *self.moments_at_stations[..., 1:].shape))
        for weight, at in ((1, x[:, :-1]), (4, (x[:, :-1] + x[:, 1:]) / 2), (1, x[:, 1:])):  # Simpson's rule
            share = at / self.lengths[:, None]
            area += weight / 6 * (np.stack([1 - share, share]) * np.diff(x))[:, :, None] * self.moment_shapes(at)
        return area

    @cached_property
    def whole_moment_areas(self) -> Array:
        """The same, with each member as one interval."""
        return np.asarray(self.moment_areas.sum(axis=-1, keepdims=True))

    @cached_property
    def whole_loads(self) -> Array:
        """By member, what turns its uniform load and each of its point loads into a force."""
        return np.column_stack([self.lengths, np.ones_like(self.points)])

    @cached_property
    def start_shares(self) -> Array:
        """Likewise, into the part of that force which a simple support at the start would take."""
        return np.column_stack([self.lengths / 2, 1 - self.points / self.lengths[:, None]])


@dataclass(frozen=True)
class Loads:
    """Load cases, in global axes. Each array goes by case first."""

    nodal: Array
    """By node and freedom."""
    settled: Array
    on_members: Array
    """By member: the load on each unit of its length, and then the force at each of its points; along x and y."""

    @staticmethod
    def none(model: Model, cases: int) -> "Loads":
        at_nodes = cases, len(model.nodes), 3
        return Loads(np.zeros(at_nodes), np.zeros(at_nodes), np.zeros((cases, *model.start_shares.shape, 2)))

    def mixed(self, factors: Array) -> "Loads":
        """A row of factors, one for each case, makes a new case."""
        return Loads(*(np.tensordot(factors, values, 1) for values in vars(self).values()))

    def followed_by(self, nodal: Array) -> "Loads":
        """With more cases, of forces on the nodes alone."""
        more = nodal, 0 * nodal, np.zeros((len(nodal), *self.on_members.shape[1:]))
        return Loads(*map(np.concatenate, zip(vars(self).values(), more, strict=True)))

    def with_horizontal_times(self, factor: float) -> "Loads":
        return Loads(self.nodal * (factor, 1, 1), self.settled, self.on_members * (factor, 1))

    def lumped(self, model: Model) -> Array:
        """By case, node and freedom: all of the loads, shared out to the nodes by statics."""
        forces = self.nodal.copy()
        for end, shares in enumerate((model.start_shares, model.whole_loads - model.start_shares)):
            shared = (self.on_members * shares[..., None]).sum(axis=2)
            np.add.at(forces[..., :2].swapaxes(0, 1), model.ends[:, end], shared.swapaxes(0, 1))
        return forces
