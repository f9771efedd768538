"""A column's inputs and the prices, as a report lists them."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from cfttui.codes.registry import standard_for
from cfttui.design.idle_keys import applies
from cfttui.model.bars import BarLayout, Bars, Stirrups
from cfttui.model.column import Column
from cfttui.model.keys import Key, keys_of
from cfttui.model.kinds import Choice, Flag, bare
from cfttui.model.notice import notice
from cfttui.model.prices import Prices
from cfttui.model.structure import Structure
from cfttui.model.units import plain, rounded, unit
from cfttui.reports.language import Voice, Written
from cfttui.reports.words import printable

_ELSEWHERE = {"name", "loads", "actions", "search"}


def _text(key: Key, value: object, voice: Voice) -> str:
    if isinstance(bare(key.kind), Flag):
        return voice.say("yes" if value else "no")
    if isinstance(bare(key.kind), Choice):
        return voice.say(str(value))
    if isinstance(value, float | tuple):
        target = unit(key.unit, voice.system)
        numbers = value if isinstance(value, tuple) else (value,)
        text = "; ".join(rounded(number * unit(key.unit).size / target.size, 6) for number in numbers)
        return f"{voice.figures(text)} {target.label}".rstrip()
    if isinstance(value, Stirrups):
        return voice.tell(notice("ø{0} at {1} mm", plain(value.diameter_mm), plain(value.spacing_mm)))
    return printable(value.label(voice.system) if isinstance(value, Bars) else value)


def _entries(table: object, keys: list[Key], voice: Voice) -> Iterator[tuple[str, str]]:
    for key in keys:
        value = getattr(table, key.name)
        kind: type = type(value)
        if hasattr(value, "__dataclass_fields__") and keys_of(kind) and not isinstance(bare(key.kind), BarLayout):
            yield from _entries(value, list(keys_of(kind).values()), voice)
        elif value is not None:
            yield voice.say(key.label), _text(key, value, voice)


def input_table(column: Column, voice: Voice) -> Written:
    standard = standard_for(column)
    keys = [
        key
        for key in keys_of(Column).values()
        if key.name not in _ELSEWHERE and applies(key, standard) and (key.needs != "bars" or column.bars)
    ]
    return _in_two_columns(list(_entries(column, keys, voice)), voice)


def structure_inputs(structure: Structure, voice: Voice) -> Written:
    table: type = type(structure)
    left_out = {*_ELSEWHERE, "nodes", "members", "parts"}
    left_out |= {"g_kN_m", "q_kN_m", "base"} if getattr(structure, "nodes", ()) else set()
    keys = [key for key in keys_of(table).values() if key.name not in left_out and getattr(structure, key.name) != ()]
    return _in_two_columns(list(_entries(structure, keys, voice)), voice)


def rows_table(rows: Sequence[object], voice: Voice) -> Written:
    table: type = type(rows[0])
    keys = [key for key in keys_of(table).values() if any(getattr(row, key.name) for row in rows)]
    cells = [
        ["" if (value := getattr(row, key.name)) is None else _text(key, value, voice) for key in keys] for row in rows
    ]
    return Written([voice.say(key.label) for key in keys], cells, [False] * len(keys))


def _in_two_columns(entries: Sequence[tuple[str, str]], voice: Voice) -> Written:
    half = (len(entries) + 1) // 2
    rows = [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]
    return Written([voice.say("Input"), voice.say("Value")] * 2, rows, [False] * 4)


def price_table(prices: Prices, voice: Voice) -> Written:
    rows = [
        [voice.say(key.help), voice.figures(key.kind.show(value))]
        for key in keys_of(Prices).values()
        if key.name != "currency"
        and not prices.unpriced([key.name])
        and (value := getattr(prices, key.name)) is not None
    ]
    return Written([voice.say("Prices"), printable(prices.currency)], rows, [False, False])
