"""Which cells of a row are the headings of a known table, and what units they state."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from cfttui.importing.units import DIMENSIONS, Dimension, is_unit
from cfttui.model.kinds import squeezed
from cfttui.storage.sheets import Cell

_NAME_AND_UNIT = re.compile(r"([^\s_(\[]+)[\s_(\[]+(.+?)[\s)\]]*", re.DOTALL)
_BEFORE_A_UNIT = re.compile(r"[\s_(\[{,/-]+")
_LONGEST_UNIT = 20


class Field(NamedTuple):
    spellings: tuple[str, ...]
    dimension: Dimension | None = None
    """None for text."""
    optional: bool = False
    """Whether users add it. Then # skips it, and a heading that only starts like it is something else."""


_LENGTH_OF = [f"{what} Length" for what in ("Member", "Column", "Bar", "Beam", "Frame", "Object")]
_LENGTH_TRANSLATED = ("Comprimento", "Longitud", "Longueur", "Lunghezza", "Länge")
LENGTH = Field(("Length", "L", "Len", *_LENGTH_OF, *_LENGTH_TRANSLATED), "length", optional=True)
"""The member's own, in a table of forces."""


class Heading(NamedTuple):
    position: int
    text: str
    unit: str


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Without case, spaces, punctuation and accents."""
    return squeezed(unicodedata.normalize("NFKD", text))


def is_marked(heading: str) -> bool:
    """By the user, as one to skip."""
    return heading.startswith("#")


@lru_cache(maxsize=4096)
def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name, and the known unit that it ends in, if any."""
    for gap in _BEFORE_A_UNIT.finditer(heading, max(0, len(heading) - _LONGEST_UNIT)):
        name, unit = heading[: gap.start()], heading[gap.end() :].rstrip(")]} ")
        if folded(name) and any(is_unit(unit, dimension) for dimension in DIMENSIONS):
            return name, unit
    return heading, ""


@dataclass(frozen=True, eq=False)
class Layout:
    """One kind of table: its fields, by our names, and the headings that they go by."""

    fields: Mapping[str, Field]
    signature: tuple[str, ...]
    """The fields by which it is recognised."""
    required: tuple[str, ...] = ()
    """Those that it must have besides."""
    unused: tuple[str, ...] = ()
    """Headings that the program writes, and that say nothing of forces or lengths."""

    def heads(self, cells: Sequence[Cell]) -> bool:
        return all(self.headings(name, cells) for name in self.signature)

    def headings(self, name: str, cells: Sequence[Cell]) -> list[Heading]:
        """The cells that fit a field best: `P` goes before a user's added `P (kN)`, and that before `P (abs)`."""
        spellings, dimension, optional = self.fields[name]
        known = set(map(folded, spellings))
        bare, with_unit, with_other = [], [], []
        for position, cell in enumerate(cells):
            if not isinstance(cell, str) or (optional and is_marked(cell)):
                continue
            if folded(cell) in known:
                bare.append(Heading(position, cell, ""))
            elif dimension and optional:
                stem, unit = split_unit(cell)
                if folded(stem) in known and is_unit(unit, dimension):
                    with_unit.append(Heading(position, cell, unit))
            elif dimension and (parts := _NAME_AND_UNIT.fullmatch(cell)) and folded(parts[1]) in known:
                if is_unit(parts[2], dimension):
                    with_unit.append(Heading(position, cell, parts[2]))
                else:
                    with_other.append(Heading(position, cell, parts[2]))
        return bare or with_unit or with_other
