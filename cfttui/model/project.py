"""A project: its columns, beams and frames, and its prices."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from cfttui.model.beam import Beam
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, nearest, raise_any
from cfttui.model.frame import Frame
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Text, Whole
from cfttui.model.prices import Rates
from cfttui.model.units import UnitSystem

FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class Project:
    format: int = key(Whole(1, FORMAT), "Format", "The version of the file's format")
    name: str = key(Text(), "Name", "The project's name", "", default_text="the file's name")
    units: UnitSystem = key(Choice("SI", "US"), "Units", "The units on screen and in reports", "SI")
    rates: Rates = field(default_factory=Rates)
    columns: tuple[Column, ...] = ()
    structures: tuple[Beam | Frame, ...] = ()

    def only(self, names: Sequence[str]) -> "Project":
        """With just the columns, beams and frames of these names, in its own order; all if none is named."""
        known = {column.name for column in self.columns} | {structure.name for structure in self.structures}
        what = "column, beam or frame" if self.structures else "column"
        raise_any(Fault(f'there is no {what} "{name}"{nearest(name, known)}') for name in names if name not in known)
        wanted = set(names) or known
        return replace(
            self,
            columns=tuple(column for column in self.columns if column.name in wanted),
            structures=tuple(structure for structure in self.structures if structure.name in wanted),
        )

    def named(self, names: Sequence[str] = ()) -> tuple[Column, ...]:
        """For what only columns can do."""
        chosen = self.only(names)
        if names and chosen.structures:
            raise InputError(f'"{chosen.structures[0].name}" is a {chosen.structures[0].kind}, and this is for columns')
        return chosen.columns

    def groups(self, columns: Sequence[Column]) -> list[tuple[Column, ...]]:
        """These columns as they are designed: each alone, or with the whole of its group."""
        by_name: dict[str, list[Column]] = {}
        for column in self.columns:
            if column.group:
                by_name.setdefault(column.group, []).append(column)
        groups = (tuple(by_name[column.group]) if column.group else (column,) for column in columns)
        return list({group[0].name: group for group in groups}.values())
