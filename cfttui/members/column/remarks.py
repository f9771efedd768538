"""What is wrong or doubtful about columns that are each sound: in their groups, their names and their defaults."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cfttui.members.column.idle_keys import idle_defaults, key_spellings
from cfttui.members.kind import Surroundings
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import Fault
from cfttui.model.kinds import quoted
from cfttui.model.names import by_key, name_key
from cfttui.model.notice import MIXED_GROUP, Notice, notice


def group_conflicts(columns: Sequence[Column]) -> Iterator[tuple[Column, Fault]]:
    leads: dict[str, Column] = {}
    for column in columns:
        if not column.group:
            continue
        lead = leads.setdefault(column.group, column)
        for what, differs in (
            ("type", column.type != lead.type),
            ("catalog", column.products != lead.products),
            ("search objective", column.objective != lead.objective),
        ):
            if differs:
                yield column, Fault(f"has another {what} than {quoted(lead.name)}, in the same group", ("group",))


def with_remarks(columns: Sequence[Column], surroundings: Surroundings) -> list[Column]:
    mixed, spellings = _mixed_groups(columns), by_key(surroundings.names)
    # Said where a name may be garbled, or else just once.
    garbled = [column.name for column in columns if not column.name.isascii()]
    misread = set(garbled or [column.name for column in columns[:1]])
    remarked = []
    for column in columns:
        remarks = [notice(MIXED_GROUP, column.group)] if column.group in mixed else []
        remarks += (_twins(column.name, name) for name in spellings[name_key(column.name)] if name != column.name)
        if surroundings.misreading and column.name in misread:
            remarks.append(surroundings.misreading)
        if column is columns[0]:
            remarks += idle_defaults(columns, key_spellings(surroundings.defaults))
        remarked.append(replace(column, remarks=(*column.remarks, *remarks)) if remarks else column)
    return remarked


def on_load_names(column: Column) -> tuple[Notice, ...]:
    """Combinations are named after their actions, so one pair is enough."""
    for rows in (column.actions, column.loads):
        for one, *others in by_key(row.name for row in rows).values():
            if others:
                return (_twins(one, others[0]),)
    return ()


def _mixed_groups(columns: Sequence[Column]) -> set[str]:
    designs: dict[str, set[Design | None]] = {}
    for column in columns:
        if column.group and column.section:
            designs.setdefault(column.group, set()).add(column.design)
    return {group for group, found in designs.items() if len(found) > 1}


def _twins(one: str, other: str) -> Notice:
    return notice("{0} and {1} differ only in case or Unicode form: join them, or rename one.", one, other)
