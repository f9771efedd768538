"""The table of standards."""

from cfttui.codes import nbr14323, nbr16239
from cfttui.codes.aisc360 import standards as aisc360
from cfttui.codes.en1994 import encased as en1994_encased
from cfttui.codes.en1994 import filled as en1994_filled
from cfttui.codes.nbr6118 import columns as nbr6118
from cfttui.codes.nbr8800 import encased as nbr8800_encased
from cfttui.codes.nbr8800 import filled as nbr8800_filled
from cfttui.codes.nbr8800.steel import standards as nbr8800_steel
from cfttui.codes.standard import Standard
from cfttui.model.column import Column
from cfttui.model.errors import InputError, nearest
from cfttui.model.kinds import quoted, squeezed

STANDARDS: tuple[Standard, ...] = (
    nbr8800_filled.STANDARD,
    nbr16239.STANDARD,
    en1994_filled.STANDARD,
    en1994_filled.WITH_CORE,
    nbr8800_encased.STANDARD,
    nbr8800_encased.PARTIAL,
    en1994_encased.STANDARD,
    en1994_encased.PARTIAL,
    *aisc360.STANDARDS,
    nbr14323.FILLED,
    nbr14323.ENCASED,
    nbr14323.PARTIAL,
    nbr8800_steel.OF_2024,
    nbr8800_steel.OF_2008,
    nbr6118.STANDARD,
)

COLUMN_KEYS: type = Column
"""Describes a `[[column]]` table: the keys of every column, and those that standards bring."""
_BY_TYPE_AND_CODE = {(standard.type, standard.edition.name): standard for standard in STANDARDS}
_SPELLINGS = {squeezed(standard.edition.name): standard.edition.name for standard in STANDARDS}


def standard_for(column: Column) -> Standard:
    return _BY_TYPE_AND_CODE[column.type, column.code]


def standards_of(column_type: str) -> dict[str, Standard]:
    """The standards that cover a type of column, by name."""
    return {code: standard for (covered, code), standard in _BY_TYPE_AND_CODE.items() if covered == column_type}


def code_name(typed: str) -> str:
    """A standard's name however it is typed. The year is never guessed: editions differ."""
    spelling = squeezed(typed).removeprefix("abnt").removeprefix("ansi")
    if spelling in _SPELLINGS:
        return _SPELLINGS[spelling]
    begun = [name for known, name in _SPELLINGS.items() if len(spelling) > 3 and known.startswith(spelling)]
    hint = f"; name the edition: {' or '.join(begun)}" if begun else nearest(typed, _SPELLINGS.values())
    raise InputError(f"unknown code {quoted(typed)}" + (hint or f"; use one of {', '.join(_SPELLINGS.values())}"))
