"""The one interface of a column, a beam and a frame. Nothing above `members` asks which of them it has."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Generic, Protocol, TypeVar

from cfttui.members.form import FormLayout
from cfttui.members.inputs import Inputs, MemberTable
from cfttui.members.page import MemberPage
from cfttui.members.result import Optimum, Result
from cfttui.model.catalog import Catalogs
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import RawTable
from cfttui.model.member import AnyDesign, Member
from cfttui.model.names import Remarks
from cfttui.model.prices import Rates
from cfttui.model.units import UnitSystem
from cfttui.search.problem import Progress, Solution, unwatched

_RULES_AND_SEARCHES = ("maths", "sections", "analysis", "codes", "search", "members", "building")
M = TypeVar("M", bound=Member)
D = TypeVar("D", bound=AnyDesign)
R = TypeVar("R", bound=Result)
M_co = TypeVar("M_co", bound=Member, covariant=True)


class Reader(Protocol[M_co]):
    """Reads tables against one `[defaults]`, whose own faults are in `faults`."""

    @property
    def faults(self) -> Sequence[Fault]: ...

    def read(self, table: RawTable) -> M_co: ...


class MemberKind(ABC, Generic[M, D, R]):
    """For members `M`, with designs `D` and results `R`."""

    name: str
    """Of its tables in the project."""
    keys: type
    """The dataclass that describes them."""
    results_table: str
    """The name of its tables in the results file."""
    form: FormLayout
    page: type[MemberPage[R]]
    method = "exact"
    is_listed_first = False

    # Reading

    @abstractmethod
    def reader(self, defaults: RawTable, catalogs: Catalogs, /) -> Reader[M]: ...

    def conflicts(self, members: Sequence[M], /) -> Iterable[tuple[M, Fault]]:
        """What is wrong with members that are each sound."""
        return ()

    @abstractmethod
    def with_remarks(self, members: Sequence[M], defaults: RawTable, on_names: Remarks, /) -> Sequence[M]:
        """With the warnings that no member shows alone."""

    @abstractmethod
    def prices(self, members: Sequence[M], /) -> list[str]:
        """The keys of `[prices]` that their costs use."""

    # Checking

    @abstractmethod
    def check(self, member: M, rates: Rates, /) -> R:
        """As it stands."""

    @abstractmethod
    def check_design(self, member: M, design: D, rates: Rates) -> R:
        """As it would be with this design."""

    @abstractmethod
    def inputs(self, member: M, table: MemberTable) -> Inputs[R]:
        """For a study to vary."""

    # Optimising

    def job(self, group: Sequence[M], rates: Rates, method: str | None = None) -> "Job[M, D, R]":
        """By this method if the kind has a choice of them; else, or with None, by its own."""
        return Job(self, tuple(group), rates, self.method)

    @abstractmethod
    def fingerprint(self, group: Sequence[M], rates: Rates, method: str) -> str:
        """A short hash of all that the solution depends on. Applying the solution must not change it."""

    @abstractmethod
    def search(self, group: Sequence[M], rates: Rates, method: str, progress: Progress) -> Solution[D]: ...

    def shared_work(self, member: M) -> str:
        """The same for members whose searches are quicker one after another."""
        return ""

    @abstractmethod
    def verify(self, member: M, solution: Solution[D], rates: Rates, /) -> Optimum[R]:
        """A solution can come from a file, so nothing in it is trusted: what fails the check is dropped."""

    @abstractmethod
    def apply(self, member: M, design: D, table: MemberTable, units: UnitSystem) -> RawTable:
        """Its table with the design put in. Keys that already say the right thing are left alone."""

    @abstractmethod
    def stored(self, optimum: Optimum[R]) -> RawTable:
        """The keys of its entry in the results file that hold the solution."""

    @abstractmethod
    def restored(self, entry: RawTable) -> Solution[D]:
        """The reverse. A damaged entry may raise anything that bad data can."""

    # Choosing by hand

    def stocked(self, member: M, /) -> list[str]:
        """The names of the sections in its catalogue."""
        return []

    def every_section(self, member: M, rates: Rates, /) -> Sequence[R] | None:
        """As it would be with each of them; None if it has no catalogue."""
        return None

    # In a list, where there is no time to check it

    def describe(self, design: D, units: UnitSystem, /) -> str:
        return "its design"

    def section_width(self, design: D, units: UnitSystem) -> int:
        return len("RECT 500x200")

    def bars_width(self, member: M) -> int:
        return len("3 ø12.5 / 2 ø12.5")


@dataclass(frozen=True)
class Job(Generic[M, D, R]):
    """One search: of a member, or of the members of a group."""

    kind: MemberKind[M, D, R]
    group: tuple[M, ...]
    rates: Rates
    method: str

    @cached_property
    def fingerprint(self) -> str:
        return self.kind.fingerprint(self.group, self.rates, self.method)

    def run(self, progress: Progress = unwatched) -> Solution[D]:
        try:
            return self.kind.search(self.group, self.rates, self.method, progress)
        except InputError as error:
            place = f'{self.kind.name} "{self.group[0].name}"'
            raise InputError(*(replace(fault.under("search"), table=place) for fault in error.faults)) from None

    def optima(self, solution: Solution[D]) -> list[Optimum[R]]:
        """The search proposes, and the ordinary check of each member decides."""
        return [self.kind.verify(member, solution, self.rates) for member in self.group]


@cache
def _rules_digest() -> bytes:
    """Of their source: no one has to remember to raise a version number."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256()
    for folder in _RULES_AND_SEARCHES:
        for source in sorted((package / folder).rglob("*.py"), key=Path.as_posix):
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return digest.digest()


def digest_of(inputs: object, numbers: bytes = b"") -> str:
    """Of the `repr` of the inputs, which must be the same in every run, and of the rules."""
    return hashlib.sha256(_rules_digest() + repr(inputs).encode() + numbers).hexdigest()[:16]
