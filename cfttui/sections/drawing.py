"""A cross-section as plain shapes, for the terminal and for reports. Sizes in mm, from the centroid."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from cfttui.maths.arrays import Array, Mask
from cfttui.model.notice import Notice

Material = Literal["steel", "concrete", "bar", "stirrup", "void"]


@dataclass(frozen=True)
class Patch:
    """A rectangle with rounded corners, of which a circle is the limit."""

    material: Material
    width: float
    depth: float
    radius: float = 0.0
    x: float = 0.0
    y: float = 0.0

    def covers(self, x: Array, y: Array) -> Mask:
        beyond_x = np.maximum(np.abs(x - self.x) - (self.width / 2 - self.radius), 0)
        beyond_y = np.maximum(np.abs(y - self.y) - (self.depth / 2 - self.radius), 0)
        return np.asarray(np.hypot(beyond_x, beyond_y) <= self.radius)


class Callout(NamedTuple):
    """A label, and the bars or the stirrup that it names. Its sizes are in mm, whatever the project's units."""

    text: Notice
    patches: tuple[Patch, ...]


@dataclass(frozen=True)
class Drawing:
    patches: tuple[Patch, ...]
    """Each is painted over those before it."""
    dimensions: tuple[tuple[str, float], ...] = ()
    """Sizes to write beside it, other than the overall width and depth."""
    callouts: tuple[Callout, ...] = ()
    """From the top down."""

    @property
    def width(self) -> float:
        return max(2 * abs(patch.x) + patch.width for patch in self.patches)

    @property
    def depth(self) -> float:
        return max(2 * abs(patch.y) + patch.depth for patch in self.patches)
