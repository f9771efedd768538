"""The result of checking a column."""

from dataclasses import dataclass

from cfttui.members.result import Result
from cfttui.model.column import Column


@dataclass(frozen=True)
class ColumnResult(Result):
    member: Column

    @property
    def column(self) -> Column:
        return self.member
