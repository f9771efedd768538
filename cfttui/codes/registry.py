"""The table of standards, and of the keys that they bring."""

from collections.abc import Sequence
from dataclasses import field, fields, make_dataclass, replace

from cfttui.codes import en1994, nbr14323, nbr16239
from cfttui.codes.aisc360 import earlier as aisc360_earlier
from cfttui.codes.aisc360 import encased as aisc360_encased
from cfttui.codes.aisc360 import filled as aisc360_filled
from cfttui.codes.nbr6118 import columns as nbr6118
from cfttui.codes.nbr8800 import annex_p, steel_2008, steel_2024
from cfttui.codes.standard import Resistance, Standard
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import InputError, nearest
from cfttui.model.keys import Key, keys_of
from cfttui.model.kinds import quoted, spelled_out, squeezed
from cfttui.sections.families import sections_of

STANDARDS: tuple[Standard, ...] = (
    annex_p.FilledColumn,
    nbr16239.FilledColumn,
    en1994.FilledColumn,
    en1994.CoredColumn,
    annex_p.EncasedColumn,
    annex_p.PartiallyEncasedColumn,
    en1994.EncasedColumn,
    en1994.PartiallyEncasedColumn,
    aisc360_filled.FilledColumn,
    aisc360_encased.EncasedColumn,
    aisc360_earlier.Filled2016,
    aisc360_earlier.Encased2016,
    aisc360_earlier.Filled2005,
    aisc360_earlier.Encased2005,
    aisc360_earlier.Filled1999,
    aisc360_earlier.Encased1999,
    nbr14323.FilledColumn,
    nbr14323.EncasedColumn,
    nbr14323.PartiallyEncasedColumn,
    steel_2024.Steel2024,
    steel_2008.Steel2008,
    nbr6118.ConcreteColumn,
)
_FIRST_OPTIONS = (
    *("G_MPa", "aggregate", "interaction_model", "stability_method", "sway_class"),
    *("creep_coefficient", "permanent_fraction", "eccentric_load"),
)
"""Their order in forms, files and the manual. The others follow in the order of the standards."""


def _options() -> list[Key]:
    found: dict[str, Key] = {}
    for standard in STANDARDS:
        for name, key in keys_of(standard.options).items():
            if found.setdefault(name, key) != key or name in keys_of(Column):
                raise TypeError(f"the key {name} is declared twice: inherit it")
    first = [found.pop(name) for name in _FIRST_OPTIONS]
    return [replace(key, by_code=True) for key in (*first, *found.values())]


def _column_keys() -> type:
    keys: list[Key] = []
    for each in fields(Column):
        if each.name == "options":
            keys += _options()
        elif each.name in keys_of(Column):
            keys.append(keys_of(Column)[each.name])
    described = [(key.name, object, field(metadata={"key": key})) for key in keys]
    return make_dataclass("ColumnKeys", described, init=False, repr=False, eq=False)


COLUMN_KEYS = _column_keys()
"""Describes a `[[column]]` table: the keys of every column, and those that standards bring."""
_BY_TYPE_AND_CODE = {(standard.type, standard.edition.name): standard for standard in STANDARDS}
if len(_BY_TYPE_AND_CODE) < len(STANDARDS):
    raise TypeError("two standards have one type and one edition: a derived standard needs an edition of its own")
_SPELLINGS = {squeezed(standard.edition.name): standard.edition.name for standard in STANDARDS}


def standard_for(column: Column) -> Standard:
    return _BY_TYPE_AND_CODE[column.type, column.code]


def resistance_of(column: Column, designs: Sequence[Design] = ()) -> Resistance:
    """With these designs, or with its own."""
    return standard_for(column).resist(sections_of(column, designs), column.materials)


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


def codes_named(names: Sequence[str], types: Sequence[str]) -> list[str | None]:
    """`all` stands for the codes that cover any of these types. With no names, None stands for a column's own."""
    covering = [code for column_type in types for code in standards_of(column_type)]
    return [code_name(name) if name else None for name in spelled_out(names, covering)]
