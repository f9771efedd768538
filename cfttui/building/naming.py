"""Lines and storeys from names like Story2/C1."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from cfttui.model.names import name_key
from cfttui.pages.words import natural_order


class Place(NamedTuple):
    storey: str
    line: str


def place_in(name: str) -> Place | None:
    storey, _, line = (part.strip() for part in name.rpartition("/"))
    return Place(storey, line) if storey and line else None


class Spelling:
    """Gives each name as it was first spelled, whatever its case or Unicode form."""

    def __init__(self, known: Iterable[str | None] = ()) -> None:
        self._first: dict[str, str] = {}
        for name in filter(None, known):
            self(name)

    def __call__(self, name: str) -> str:
        return self._first.setdefault(name_key(name), name)


def bottom_first(heaviest: Mapping[str, float]) -> list[str]:
    """Storeys, from the greatest compression in each.

    Those that differ only by a number go by it: upwards, unless they are basements among others. The rest go by load.
    """
    families: dict[str, list[str]] = {}
    for name in sorted(heaviest, key=natural_order):
        families.setdefault(re.sub(r"\d+(st|nd|rd|th)?", "", name.casefold()), []).append(name)
    order: list[str] = []
    for stem, names in sorted(families.items(), key=lambda family: -max(map(heaviest.__getitem__, family[1]))):
        counts_down = heaviest[names[-1]] > heaviest[names[0]] and (len(families) > 1 or stem.strip() in ("b", "-"))
        lighter = (place for place, name in enumerate(order) if heaviest[name] < heaviest[names[0]])
        at = next(lighter, len(order)) if len(names) == 1 else len(order)
        order[at:at] = reversed(names) if counts_down else names
    return order


def among(known: Sequence[str], inferred: Sequence[str]) -> list[str]:
    """The known storeys in their own order, and each new one above the one that it was inferred to stand on."""
    order = list(known)
    for number, name in enumerate(inferred):
        if name not in order:
            if number:
                order.insert(order.index(inferred[number - 1]) + 1, name)
            else:
                order.insert(next((order.index(each) for each in inferred if each in order), len(order)), name)
    return order


def usual_length(lengths: Iterable[float]) -> float | None:
    """Of lengths that are as common as each other, the shortest: the others may be two storeys tall."""
    counts = Counter(lengths)
    return min(counts, key=lambda length: (-counts[length], length), default=None)
