"""Which row of a list of tables is which, before and after an edit."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence

from cfttui.model.keys import RawTable

Origins = Sequence[int | None]
"""For each row of the new list, its position in the old one; None for a new row."""


def origins_of(old: Sequence[RawTable], new: Sequence[RawTable]) -> Origins:
    """By name; else by contents, which a renamed or nameless row keeps; else, for nameless rows, by position."""
    origins: dict[int, int] = {}

    def unpaired() -> tuple[list[int], list[int]]:
        taken = set(origins.values())
        return [n for n in range(len(old)) if n not in taken], [n for n in range(len(new)) if n not in origins]

    def pair_by(identity: Callable[[RawTable], str | None]) -> None:
        before, after = unpaired()
        waiting: dict[str | None, deque[int]] = defaultdict(deque)
        for position in before:
            waiting[identity(old[position])].append(position)
        waiting.pop(None, None)
        for position in after:
            if same := waiting.get(identity(new[position])):
                origins[position] = same.popleft()

    pair_by(_name)
    pair_by(_contents)
    before, after = unpaired()
    before = [n for n in before if "name" not in old[n]]
    # An import writes out the name that a position stood for.
    after = [n for n in after if _name(new[n]) in (None, str(n + 1))]
    if len(before) == len(after):
        origins.update(zip(after, before, strict=True))
    return [origins.get(position) for position in range(len(new))]


def _name(row: RawTable) -> str | None:
    return str(row["name"]) if "name" in row else None


def _contents(row: RawTable) -> str | None:
    others = sorted(f"{key}={raw!r}" for key, raw in row.items() if key != "name")
    return " ".join(others) or None
