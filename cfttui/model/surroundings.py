"""What the rest of a building asks of one column."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cfttui.model.design import Design
from cfttui.model.search import Range

ANOTHER_SHAPE = 2.0
"""The ratio of a splice that joins two."""


class Outside(NamedTuple):
    """All that matters to a splice."""

    shape: str
    sides: tuple[float, float, float, float]
    """The overall h and b, and then those of the section within any casing."""

    @staticmethod
    def of(design: Design) -> "Outside":
        section = design.section
        shape = "SHS" if section.shape == "RHS" and section.h == section.b else section.shape
        return Outside(shape, (*design.sizes[:2], section.h, section.b))

    def growth_over(self, lower: "Outside") -> float:
        return max(own / other for own, other in zip(self.sides, lower.sides, strict=True))

    def step_from(self, lower: "Outside") -> float:
        return round(max(other - own for own, other in zip(self.sides, lower.sides, strict=True)), 6)


def splice_ratio(upper: Outside, lower: Outside, most_step: float | None) -> float:
    """It passes at 1 or less: one shape, no side bigger than beneath, and none smaller by more than the step."""
    if upper.shape != lower.shape:
        return ANOTHER_SHAPE
    step = upper.step_from(lower)
    if most_step is None or step <= 0:
        return upper.growth_over(lower)
    return max(upper.growth_over(lower), step / most_step if most_step else math.inf)


def piece_of(design: Design) -> object:
    """What runs through a lift: one product, one way round."""
    return design.product, design.section.h, design.corner_radii_mm


def has_splice(upper: Design, lower: Design, starts_piece: bool, is_cased: bool) -> bool:
    """Both flags are of the upper one. Within a lift only a casing can change: another section is the lift's fault."""
    return starts_piece or (is_cased and piece_of(upper) == piece_of(lower))


def usual_in_lift(designs: Sequence[Design]) -> Design:
    """Given from the bottom up. Of sections that are as common as each other, the lowest."""
    counts = Counter(map(piece_of, designs))
    return max(designs, key=lambda design: counts[piece_of(design)])


def usual_class(counts: Iterable[tuple[float, int]]) -> float | None:
    """Of classes that are as common as each other, the highest."""
    return max(counts, key=lambda pair: pair[::-1], default=(None, 0))[0]


def class_to_follow(usual_now: float | None, others: Iterable[tuple[float, int]]) -> float | None:
    """For a column that joins these. Any other class would make odd ones of those that have the usual one."""
    counts = dict(others)
    return usual_now if usual_now in counts else usual_class(counts.items())


class AsItStands(NamedTuple):
    """With the designs that a search would replace. A rule that holds with these must hold with the new ones."""

    outline: Design | None = None
    usual_in_lift: Design | None = None
    usual_class: float | None = None


@dataclass(frozen=True)
class Surroundings:
    """Its designs have no class or bars. A column that is not sized asks for nothing."""

    starts_piece: bool = True
    """Whether it is the lowest of its lift, and so carries the labour."""
    ends_piece: bool = True
    is_cased: bool = False
    below: Design | None = None
    above: Design | None = None
    lift_below: tuple[Design, ...] = ()
    """Of the rest of its lift, from the bottom up."""
    lift_above: tuple[Design, ...] = ()
    shortfall_m: float = 0.0
    """Where it is far too short to reach what it carries."""
    most_step: float | None = None
    poured_with: tuple[tuple[float, int], ...] = ()
    """The classes of the other columns that must have its own, each with how many have it."""
    class_beneath: float | None = None
    class_above: float | None = None
    stock: frozenset[Design] | None = None
    """The steel sections of the other columns, where the limit on sections leaves room for no more."""
    now: AsItStands = field(default_factory=AsItStands)
    without_group: "Surroundings | None" = None
    """For a search, which changes the rest of its group too."""

    @property
    def is_open(self) -> bool:
        """Whether it leaves a search free."""
        neighbours = self.below or self.above or self.lift_design
        return not neighbours and self.stock is None and self.class_range == (0, math.inf)

    @property
    def lift_design(self) -> Design | None:
        """The section that a new design must have. Any other would make odd ones of those that have the usual one."""
        others, usual = (*self.lift_below, *self.lift_above), self.now.usual_in_lift
        if usual and piece_of(usual) in map(piece_of, others):
            return next(other for other in others if piece_of(other) == piece_of(usual))
        return usual_in_lift(others) if others else None

    @property
    def poured_class(self) -> float | None:
        """The class that a new design must have."""
        return class_to_follow(self.now.usual_class, self.poured_with)

    @property
    def shapes(self) -> set[str]:
        """A new design needs each of them, so two leave it none."""
        return {Outside.of(design).shape for design in self._spliced_to() if design}

    def _spliced_to(self) -> tuple[Design | None, Design | None]:
        """Below and above, where they confine a new design."""
        held, below, above = self.lift_design, self.below, self.above
        if not held:
            return below, above
        below = below if below and has_splice(held, below, self.starts_piece, self.is_cased) else None
        if self.is_cased:
            return below, above if self._is_spliced_above(held) else None
        # Its lift leaves it no choice, so a splice counts only if that leaves it no design.
        held = replace(held, outline_mm=None)
        fails_below = below and splice_ratio(Outside.of(held), Outside.of(below), self.most_step) > 1
        breaks_above = self._fails_above(held) and not self._fails_above(self.now.outline)
        return below if fails_below else None, above if breaks_above else None

    def _is_spliced_above(self, own: Design) -> bool:
        return bool(self.above and has_splice(self.above, own, self.ends_piece, bool(self.above.outline_mm)))

    def _fails_above(self, own: Design | None) -> bool:
        if not (own and self.above and self._is_spliced_above(own)):
            return False
        return splice_ratio(Outside.of(self.above), Outside.of(own), self.most_step) > 1

    def side_range(self, side: int) -> Range:
        """For a new design, by a position in `Outside.sides`."""
        step = math.inf if self.most_step is None else self.most_step
        below, above = (Outside.of(design).sides[side] if design else None for design in self._spliced_to())
        least = max(above or 0.0, below - step if below else 0.0)
        most = min(below or math.inf, above + step if above else math.inf)
        return round(least, 6), round(most, 6)

    @property
    def class_range(self) -> Range:
        """For a new design. It is empty where the class that it must have would break a rule."""
        least, most, poured = self.class_above or 0.0, self.class_beneath or math.inf, self.poured_class
        if not poured:
            return least, most
        is_broken_above = least > (self.now.usual_class or poured)
        return poured if is_broken_above else max(poured, least), min(poured, most)

    @property
    def confines(self) -> tuple[object, ...]:
        """All that a search depends on."""
        sides = [self.side_range(side) for side in range(4)]
        return frozenset(self.shapes), sides, self.lift_design, self.class_range, self.stock


def fits_among(around: Surroundings, design: Design) -> bool:
    """Whether a new design keeps the rules with the rest of the building as it is."""
    outside, held = Outside.of(design), around.lift_design
    sizes = [(around.side_range(side), size) for side, size in enumerate(outside.sides)]
    if design.fck_MPa:
        sizes.append((around.class_range, design.fck_MPa))
    return (
        around.shapes <= {outside.shape}
        and all(least <= size <= most for (least, most), size in sizes)
        and (held is None or piece_of(design) == piece_of(held))
        and (around.stock is None or not design.has_steel_section or design.as_bought in around.stock)
    )
