"""Parts that a search moves together."""

from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from cfttui.members.frame.scheme import Scheme

Team = tuple[str, ...]


class Teams(NamedTuple):
    """From the widest to the narrowest. None is listed twice."""

    whole: list[Team]
    """The frame, its columns, and its beams."""
    stacks: list[Team]
    storeys: list[Team]
    """Each whole, and its columns and its beams apart."""
    parts: list[Team]

    @property
    def every(self) -> list[Team]:
        return [*self.whole, *self.stacks, *self.storeys, *self.parts]

    @staticmethod
    def of(scheme: Scheme) -> "Teams":
        layout = scheme.layout

        def place(part: str) -> Hashable:
            members = layout.parts[part]
            ends = frozenset(layout.nodes[end].x_m for member in members for end in (member.start, member.end))
            return layout.role_of(part), ends

        def storey(part: str) -> int:
            return min(map(scheme.runs.storey, layout.parts[part]))

        def by(*keys: Callable[[str], Hashable]) -> list[Team]:
            teams: dict[Hashable, Team] = {}
            for part in layout.parts:
                key = tuple(key(part) for key in keys)
                teams[key] = (*teams.get(key, ()), part)
            return list(teams.values())

        seen: set[Team] = set()

        def new(teams: Iterable[Team]) -> list[Team]:
            fresh = [team for team in dict.fromkeys(teams) if team not in seen]
            seen.update(fresh)
            return fresh

        return Teams(
            whole=new([*by(), *by(layout.role_of)]),
            stacks=new(by(place)),
            storeys=new(team for team in (*by(storey), *by(storey, layout.role_of)) if len(team) > 1),
            parts=new(by(str)),
        )
