"""A member's inputs, as a sweep or an experiment changes them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from cfttui.members.result import Result
from cfttui.model.catalog import Catalogs
from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable
from cfttui.model.member import Member
from cfttui.model.prices import Rates
from cfttui.pages.grid import Heading
from cfttui.pages.headings import DESIGN

R = TypeVar("R", bound=Result)

Level = Callable[[str, float], float]
"""By a factor's name and its own value, the value that it takes in one run of an experiment."""


class MemberTable(NamedTuple):
    """A member as the file gives it, with all that it takes to read it again."""

    table: RawTable
    defaults: RawTable
    catalogs: Catalogs
    rates: Rates


class Curve(NamedTuple):
    """What one curve of a sweep sets, besides the key that varies. None leaves the member's own."""

    section: str | None = None
    code: str | None = None
    braced: str | None = None
    """The axis with a brace at mid-height."""


class Case(NamedTuple):
    """A member at one point of a sweep."""

    member: Member
    rates: Rates
    label: str = ""
    """Of its curve."""


class Inputs(ABC, Generic[R]):
    member: Member
    """Unchanged, but on its own: without the warnings that come from how its project is written."""
    length_key: ClassVar[str]
    """What a sweep varies unless it is told another key."""
    design_headings: ClassVar[Sequence[Heading]] = DESIGN

    def measure(self, asked: str, with_options: bool) -> str:
        """What a sweep shows. It is `with_options` if it names sections, codes, bracing or a load."""
        if with_options or asked in ("chi", "mu"):
            kind = self.member.kind
            raise InputError(f"a {kind} is swept for its cost, shares or utilization, and takes no other options")
        return "cost" if asked == "capacity" else asked

    def curves(self, sections: Sequence[str], codes: Sequence[str], braced: str | None, optimized: bool) -> list[Curve]:
        return [Curve()]

    @abstractmethod
    def at(self, key: str, value: float, curve: Curve, load: str | None, optimized: bool) -> Case:
        """With the key at this value. If it is to be `optimized`, the search must keep to that value."""

    @staticmethod
    def usable_moment(result: R, share: float) -> float | None:
        """μ: the share of its bending resistance that it can take under a share of NRd."""
        return None

    @abstractmethod
    def factors(self, centre: R, names: Sequence[str]) -> list[tuple[str, float]]:
        """The factors of an experiment, with their values in the design at its centre. Unnamed, its sizes and fck."""

    @abstractmethod
    def strongest_class(self, centre: R) -> float:
        """The fck that an experiment stays within."""

    @abstractmethod
    def trial(self, centre: R, names: Sequence[str], level: Level) -> Result:
        """One run. Bars are designed again; where none pass, it is costed with those that it had."""
