"""Keys with their values, as a report lists them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from cfttui.model.bars import BarLayout, Bars, Stirrups
from cfttui.model.keys import Key, Table, keys_of
from cfttui.model.kinds import Choice, Flag, bare
from cfttui.model.notice import notice
from cfttui.model.units import plain, rounded, unit
from cfttui.pages.grid import TextTable
from cfttui.pages.locale import Locale
from cfttui.pages.words import printable


def _text(key: Key, value: object, locale: Locale) -> str:
    if value is None:
        return ""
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


def _entries(values: Iterable[tuple[Key, object]], locale: Locale) -> Iterator[tuple[str, str]]:
    for key, value in values:
        kind = bare(key.kind)
        if value is None:
            continue
        if isinstance(kind, Table) and not isinstance(kind, BarLayout):
            yield from _entries(((inner, getattr(value, name)) for name, inner in keys_of(kind.of).items()), locale)
        else:
            yield locale.say(key.label), _text(key, value, locale)


def input_table(values: Iterable[tuple[Key, object]], locale: Locale) -> TextTable:
    """In two halves, side by side."""
    entries = list(_entries(values, locale))
    half = (len(entries) + 1) // 2
    rows = [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]
    return TextTable([locale.say("Input"), locale.say("Value")] * 2, rows, [False] * 4)


def rows_table(rows: Sequence[object], locale: Locale) -> TextTable:
    """A list of tables of one sort, such as a frame's nodes."""
    keys = [key for key in keys_of(type(rows[0])).values() if any(getattr(row, key.name) for row in rows)]
    cells = [[_text(key, getattr(row, key.name), locale) for key in keys] for row in rows]
    return TextTable([locale.say(key.label) for key in keys], cells, [False] * len(keys))
