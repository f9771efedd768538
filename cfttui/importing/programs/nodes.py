"""Tables that give a member's forces at its two nodes."""

from collections.abc import Iterable

from cfttui.importing.findings import listed
from cfttui.importing.records import Entry, natural_order
from cfttui.model.errors import InputError


def two_nodes(nodes: Iterable[str], first: Entry) -> list[str]:
    """The one with the lower number first."""
    distinct = sorted(set(nodes), key=natural_order)
    if len(distinct) != 2:
        cause = f"{first.member} needs forces at its two end nodes, but has them at node {listed(distinct)}"
        raise InputError(first.table.fault(first.row, cause))
    return distinct
