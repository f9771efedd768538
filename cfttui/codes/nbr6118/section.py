"""The strength of a rectangle under axial force and bending, by strain compatibility (17.2.2).

At a given N, the moments that a section resists lie within a convex curve. It is traced by turning the neutral
axis, and replaced by the polygon through those points, which lies inside it.
"""

from typing import NamedTuple

import numpy as np

from cfttui.codes.nbr6118.materials import BAR_MODULUS, PEAK_STRAIN, ULTIMATE_STRAIN
from cfttui.maths.arrays import Array, Axes, Value, ratio
from cfttui.sections.concrete import Reinforced

BAR_STRAIN = 0.010
BLOCK_DEPTH = 0.8
HALVINGS = 11
_AT_ONCE = 128
# The closed form below divides by both slopes, so the axis is never turned quite square.
_TURNS = np.linspace(1e-4, np.pi / 2 - 1e-4, 17)
_CORNERS = Axes(np.array([1.0, 1.0, -1.0, -1.0]), np.array([1.0, -1.0, 1.0, -1.0]))


class _Batch(NamedTuple):
    """A row for each pair of a load and a section. Positions are shares of the half sides."""

    N: Array
    concrete: Array
    """Its squash load."""
    bars: Array
    """Their area."""
    x: Array
    y: Array
    share: Array
    """Of the bars' area at each position."""


def _strains(stage: Array, d: Array) -> tuple[Array, Array]:
    """At the most and least compressed fibres, through the domains: 0 is pure tension and 3 pure compression.

    `d` is the depth of the deepest bar, as a share of the section's.
    """
    top = np.interp(stage, (0, 1, 2, 3), (-BAR_STRAIN, ULTIMATE_STRAIN, ULTIMATE_STRAIN, PEAK_STRAIN))
    at_bar = -BAR_STRAIN + np.clip(stage - 1, 0, 1) * (BAR_STRAIN + ULTIMATE_STRAIN * (1 - d))
    return top, np.where(stage < 2, top + (at_bar - top) / d, (stage - 2) * PEAK_STRAIN)


def _parabola(top: Array, bottom: Array, p: Array, q: Array) -> Array:
    """The mean stress and its first moments over the square from −1 to 1, for the parabola-rectangle law.

    The shortfall from full stress is a sum of truncated powers of a strain that is linear in x and y, so its
    integrals come from antiderivatives at the corners.
    """
    half = np.maximum(top - bottom, 1e-12) / (2 * PEAK_STRAIN)
    p, q = p * half, q * half
    strain = ((top + bottom) / (2 * PEAK_STRAIN))[..., None] + p[..., None] * _CORNERS.x + q[..., None] * _CORNERS.y
    u, v = np.maximum(1 - strain, 0), np.maximum(-strain, 0)
    u4, v3 = (u * u) ** 2, v * v * v
    second, third = (u4 - v3 * (v + 4)) / 12, (v3 * v * (v + 5) - u4 * u) / 60
    signs, scale = _CORNERS.x * _CORNERS.y, 4 * p * q
    third = third @ signs
    about = (second @ _CORNERS.y - third / p) / scale, (second @ _CORNERS.x - third / q) / scale
    return np.where(top > 0, [1 - second @ signs / scale, -about[0], -about[1]], 0.0)


def _block(top: Array, bottom: Array, p: Array, q: Array) -> Array:
    """The same for the rectangular block, with the axis square to a side."""
    depth = np.clip(BLOCK_DEPTH * ratio(top, top - bottom), 0, 1)
    return np.array([depth, p * depth * (1 - depth), q * depth * (1 - depth)])


def _traced(batch: _Batch, fyd: float, two_layers: bool) -> Array:
    """The moments about y and x over the half sides, by row and turn."""
    turns = np.array([0, np.pi / 2]) if two_layers else _TURNS
    p, q = np.array([np.sin(turns), np.cos(turns)]) / (np.sin(turns) + np.cos(turns))
    height = p[:, None] * batch.x[:, None] + q[:, None] * batch.y[:, None]
    d, rise = (1 - height.min(axis=-1)) / 2, (1 + height) / 2
    areas = batch.bars[:, None] * batch.share
    weights = np.stack([areas, areas * batch.x, areas * batch.y], axis=-1)

    def forces(stage: Array) -> Array:
        top, bottom = _strains(stage, d)
        stress = np.clip(BAR_MODULUS * (bottom[..., None] + (top - bottom)[..., None] * rise), -fyd, fyd)
        concrete = (_block if two_layers else _parabola)(top, bottom, p, q) * batch.concrete[:, None]
        return np.asarray(concrete + np.moveaxis(stress @ weights, -1, 0))

    N = batch.N[:, None]
    stage = np.zeros_like(d)
    step = 3.0
    for _ in range(HALVINGS):
        step /= 2
        stage += step * (forces(stage + step)[0] <= N)
    below, above = forces(stage), forces(stage + step)
    between = np.clip(ratio(N - below[0], above[0] - below[0]), 0, 1)
    return np.asarray(np.maximum(below + between * (above - below), 0)[1:])


class Boundary(NamedTuple):
    """The polygon at some N. Each of its sides is `ax·Mx/MRd.x + ay·My/MRd.y = 1`."""

    MRd: Axes[Array]
    ax: Array
    ay: Array

    def side_for(self, Mx: Value, My: Value, ellipse: bool = False) -> Axes[Array]:
        """ax and ay of the side nearest to a pair of moments, or to the ellipse with these half axes."""
        x, y = ratio(np.asarray(Mx), self.MRd.x)[..., None], ratio(np.asarray(My), self.MRd.y)[..., None]
        nearest = (np.hypot if ellipse else np.add)(self.ax * x, self.ay * y).argmax(axis=-1)[..., None]
        return Axes(*(np.take_along_axis(a, nearest, axis=-1)[..., 0] for a in (self.ax, self.ay)))

    def Mx_beside(self, My: Value) -> Array:
        """The most that goes with this moment about y; negative where even that alone is too much."""
        spare = 1 - self.ay * ratio(My, self.MRd.y)[..., None]
        return np.asarray(self.MRd.x * np.maximum(ratio(spare, self.ax).min(axis=-1), -1))


def _bar_positions(section: Reinforced, two_layers: bool) -> tuple[Array, Array, Array]:
    bars = section.bars
    h, b, count = np.broadcast_arrays(*map(np.asarray, (section.h, section.b, np.maximum(bars.count, 1))))
    if two_layers:
        x, y = (np.asarray(reach)[..., None] * corner for reach, corner in zip(bars.reach[::-1], _CORNERS, strict=True))
        share = np.full((len(h), 4), 0.25)
    else:
        slots = np.arange(int(count.max()))
        x, y = (centres[:, : len(slots)] for centres in bars.centres())
        share = (slots < count[:, None]) / count[:, None]
    return 2 * x / b[:, None], 2 * y / h[:, None], share


def boundary(section: Reinforced, N: Value, squash: Value, As: Value, fyd: float, two_layers: bool) -> Boundary:
    """By load and section. `squash` is the concrete's, and `As` is spread over the section's bars."""
    grids = np.broadcast_arrays(*map(np.asarray, (N, squash, As)), np.arange(np.size(section.h)))
    *rows, which = (grid.ravel() for grid in grids)
    positions = _bar_positions(section, two_layers)
    parts = [
        _traced(_Batch(*(row[at] for row in rows), *(each[which[at]] for each in positions)), fyd, two_layers)
        for at in (slice(start, start + _AT_ONCE) for start in range(0, len(which), _AT_ONCE))
    ]
    y, x = np.concatenate(parts, axis=1).reshape(2, *grids[0].shape, -1)
    MRd = Axes(x[..., 0] * np.asarray(section.h) / 2, y[..., -1] * np.asarray(section.b) / 2)
    square = np.broadcast_to([1.0, 0.0], (*x.shape[:-1], 2))
    if two_layers:
        return Boundary(MRd, square, square[..., ::-1])
    x, y = ratio(x, x[..., :1]), ratio(y, y[..., -1:])
    twice_area = x[..., :-1] * y[..., 1:] - x[..., 1:] * y[..., :-1]
    # A side too short to have a direction is left to its neighbours.
    ax, ay = (np.where(twice_area > 1e-5, ratio(np.abs(np.diff(v)), twice_area), 0.0) for v in (y, x))
    return Boundary(MRd, np.concatenate([square, ax], axis=-1), np.concatenate([square[..., ::-1], ay], axis=-1))
