"""A column's inputs and the prices, as a report lists them."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from cfttui.codes.registry import COLUMN_KEYS, standard_for
from cfttui.members.column.idle_keys import applies
from cfttui.model.bars import BarLayout, Bars, Stirrups
from cfttui.model.column import Column
from cfttui.model.keys import Key, keys_of
from cfttui.model.kinds import Choice, Flag, bare
from cfttui.model.notice import notice
from cfttui.model.prices import Prices
from cfttui.model.structure import Structure
from cfttui.model.units import plain, rounded, unit
from cfttui.pages.locale import Locale, Written
from cfttui.pages.words import printable

_ELSEWHERE = {"name", "loads", "actions", "search"}


def _text(key: Key, value: object, locale: Locale) -> str:
    if isinstance(bare(key.kind), Flag):
        return locale.say("yes" if value else "no")
    if isinstance(bare(key.kind), Choice):
        return locale.say(str(value))
    if isinstance(value, float | tuple):
        target = unit(key.unit, locale.system)
        numbers = value if isinstance(value, tuple) else (value,)
        text = "; ".join(rounded(number * unit(key.unit).size / target.size, 6) for number in numbers)
        return f"{locale.figures(text)} {target.label}".rstrip()
    if isinstance(value, Stirrups):
        return locale.tell(notice("ø{0} at {1} mm", plain(value.diameter_mm), plain(value.spacing_mm)))
    return printable(value.label(locale.system) if isinstance(value, Bars) else value)


def _entries(table: object, keys: list[Key], locale: Locale) -> Iterator[tuple[str, str]]:
    for key in keys:
        value = table.value_of(key.name) if isinstance(table, Column) else getattr(table, key.name)
        kind: type = type(value)
        if hasattr(value, "__dataclass_fields__") and keys_of(kind) and not isinstance(bare(key.kind), BarLayout):
            yield from _entries(value, list(keys_of(kind).values()), locale)
        elif value is not None:
            yield locale.say(key.label), _text(key, value, locale)


def input_table(column: Column, locale: Locale) -> Written:
    standard = standard_for(column)
    keys = [
        key
        for key in keys_of(COLUMN_KEYS).values()
        if key.name not in _ELSEWHERE and applies(key, standard) and (key.needs != "bars" or column.bars)
    ]
    return _in_two_columns(list(_entries(column, keys, locale)), locale)


def structure_inputs(structure: Structure, locale: Locale) -> Written:
    table: type = type(structure)
    left_out = {*_ELSEWHERE, "nodes", "members", "parts"}
    left_out |= {"g_kN_m", "q_kN_m", "base"} if getattr(structure, "nodes", ()) else set()
    keys = [key for key in keys_of(table).values() if key.name not in left_out and getattr(structure, key.name) != ()]
    return _in_two_columns(list(_entries(structure, keys, locale)), locale)


def rows_table(rows: Sequence[object], locale: Locale) -> Written:
    table: type = type(rows[0])
    keys = [key for key in keys_of(table).values() if any(getattr(row, key.name) for row in rows)]
    cells = [
        ["" if (value := getattr(row, key.name)) is None else _text(key, value, locale) for key in keys] for row in rows
    ]
    return Written([locale.say(key.label) for key in keys], cells, [False] * len(keys))


def _in_two_columns(entries: Sequence[tuple[str, str]], locale: Locale) -> Written:
    half = (len(entries) + 1) // 2
    rows = [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]
    return Written([locale.say("Input"), locale.say("Value")] * 2, rows, [False] * 4)


def price_table(prices: Prices, locale: Locale) -> Written:
    rows = [
        [locale.say(key.help), locale.figures(key.kind.show(value))]
        for key in keys_of(Prices).values()
        if key.name != "currency"
        and not prices.unpriced([key.name])
        and (value := getattr(prices, key.name)) is not None
    ]
    return Written([locale.say("Prices"), printable(prices.currency)], rows, [False, False])
