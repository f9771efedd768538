"""A sentence for the user, kept apart from its figures so that reports can translate it."""

from typing import NamedTuple

MIXED_GROUP = "The columns of group {0} do not all have the same design."
UNSAFE = "Unsafe, and only for comparisons:"
"""How the warning begins for an option that leaves out a rule."""


class Notice(NamedTuple):
    template: str
    values: tuple[object, ...] = ()

    def __str__(self) -> str:
        return self.template.format(*self.values)


def notice(template: str, *values: object) -> Notice:
    return Notice(template, values)
