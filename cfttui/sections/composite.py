"""What every composite section has: a steel section, concrete, and perhaps bars."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from cfttui.maths.arrays import Axes, Mask, Value
from cfttui.maths.working import note
from cfttui.sections.cages import Cages
from cfttui.sections.family import Sections


@dataclass(frozen=True)
class Stresses:
    """The stresses of the rigid-plastic section. Concrete takes no tension."""

    steel: Value
    concrete: Value
    bars: Value


class PlasticMoments(NamedTuple):
    at_no_force: Value
    """Mpl."""
    greatest: Value
    """Mmax, with the neutral axis through the centroid."""
    of_steel: Value
    """The steel section's part of Mpl."""

    @staticmethod
    def noted(axis: str, at_no_force: Value, greatest: Value, of_steel: Value, clause: str) -> "PlasticMoments":
        return PlasticMoments(
            note(at_no_force, f"Mpl,{axis}", "plastic moment", "kN·m", clause),
            note(greatest, f"Mmax,{axis}", "greatest plastic moment", "kN·m", clause),
            note(of_steel, f"Mpl,a,{axis}", "the steel's part of the plastic moment", "kN·m", clause),
        )


def plastic_and_greatest(moments: Axes[PlasticMoments]) -> tuple[Axes[Value], Axes[Value]]:
    """Mpl and Mmax."""
    return Axes(moments.x.at_no_force, moments.y.at_no_force), Axes(moments.x.greatest, moments.y.greatest)


class Interface(NamedTuple):
    """Where steel and concrete meet, for passing a load between them."""

    perimeter: Value
    lever_arm: Value
    least_side: Value
    circular: Mask | bool = False


@dataclass(frozen=True)
class Composite(Sections):
    """Areas and inertias of the steel (a) and of the concrete (c), which is net of the steel and the bars."""

    fck: Value
    Aa: Value
    Ac: Value
    Ia: Axes[Value]
    Ic: Axes[Value]
    bars: Cages

    @abstractmethod
    def plastic_moments(self, axis: str, stress: Stresses, clause: str) -> PlasticMoments: ...

    @property
    @abstractmethod
    def interface(self) -> Interface: ...

    def with_bars(self, rest: Value, of_bars: Value) -> Value:
        """A sum whose last term is left out of the working when there are no bars."""
        return rest + of_bars if self.bars.present.any() else rest

    def bar_distances(self) -> list[Value]:
        return [self.bars.gap, self.bars.spacing]

    def properties(self) -> list[Value]:
        bars = [self.bars.area, *self.bars.inertia] if self.bars.present.any() else []
        return [self.Aa, self.Ac, *self.Ia, *self.Ic, *bars]
