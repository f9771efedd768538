"""A project: its columns, beams and frames, and its prices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, nearest, raise_any
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Text, Whole
from cfttui.model.member import Member
from cfttui.model.prices import Rates
from cfttui.model.units import UnitSystem

FORMAT = 1
M = TypeVar("M", bound=Member)


@dataclass(frozen=True, kw_only=True)
class Project:
    format: int = key(Whole(1, FORMAT), "Format", "The version of the file's format")
    name: str = key(Text(), "Name", "The project's name", "", default_text="the file's name")
    units: UnitSystem = key(Choice("SI", "US"), "Units", "The units on screen and in reports", "SI")
    rates: Rates = field(default_factory=Rates)
    members: tuple[Member, ...] = ()
    building: Building | None = None
    """None in a part of a project, too. Its columns still know their surroundings."""

    @property
    def columns(self) -> tuple[Column, ...]:
        """For what only columns can do."""
        return tuple(member for member in self.members if isinstance(member, Column))

    def only(self, names: Sequence[str]) -> "Project":
        """With just the members of these names, in its own order; all if none is named."""
        known = {member.name for member in self.members}
        what = "column" if len(self.columns) == len(known) else "column, beam or frame"
        raise_any(Fault(f'there is no {what} "{name}"{nearest(name, known)}') for name in names if name not in known)
        wanted = set(names) or known
        members = tuple(member for member in self.members if member.name in wanted)
        return replace(self, members=members, building=self.building if wanted == known else None)

    def columns_named(self, names: Sequence[str]) -> tuple[Column, ...]:
        """All of them if none is named."""
        chosen = self.only(names)
        others = [member for member in chosen.members if not isinstance(member, Column)]
        if names and others:
            raise InputError(f'"{others[0].name}" is a {others[0].kind}, and this is for columns')
        return chosen.columns


def groups_of(wanted: Iterable[M], among: Iterable[M]) -> list[tuple[M, ...]]:
    """The wanted members as they are designed: each alone, or with the whole of its group."""
    by_name: dict[str, list[M]] = {}
    for member in among:
        if member.group:
            by_name.setdefault(member.group, []).append(member)
    groups = (tuple(by_name[member.group]) if member.group else (member,) for member in wanted)
    return list({group[0].name: group for group in groups}.values())
