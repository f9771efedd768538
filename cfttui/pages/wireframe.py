"""A structure as points, lines and arrows, for a form to draw. x is to the right and y is up, in any one unit."""

from typing import NamedTuple

Point = tuple[float, float]


class Joint(NamedTuple):
    name: str
    at: Point
    support: str = ""
    is_current: bool = False
    """Whether the cursor is on it."""


class Line(NamedTuple):
    name: str
    start: Point
    end: Point
    hinges: tuple[bool, bool] = (False, False)
    is_current: bool = False


class Arrow(NamedTuple):
    """A load on a point, or spread from there to another."""

    at: Point
    x: float = 0.0
    y: float = 0.0
    turn: float = 0.0
    """Anticlockwise."""
    until: Point | None = None
    is_current: bool = False


class Wireframe(NamedTuple):
    joints: tuple[Joint, ...] = ()
    lines: tuple[Line, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    caption: str = ""
    """Its size; or, with nothing to draw, how to begin."""
