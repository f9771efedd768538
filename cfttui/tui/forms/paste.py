"""Text from a spreadsheet, as cells of a grid. What could be read in two ways is refused."""

import re
from collections.abc import Sequence

from cfttui.model.errors import InputError
from cfttui.model.kinds import Choice, EndValues, Number, Text, squeezed
from cfttui.model.units import plain, unit
from cfttui.storage.sheets import Numbers
from cfttui.tui.forms.form import Field

NAME = 0
_LOOKS_LIKE_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,e])")
_IS_NUMERIC = re.compile(r"[\d\s.,;+−-]*")


def _may_be_thousands(column: Field) -> bool:
    """A coordinate or a class of concrete never is, so its 1.125 is plain."""
    return bool(column.key.unit) and not (isinstance(column.kind, Number) and column.kind.most <= 1000)


def refuse_thousands(column: Field, text: str) -> None:
    """1.500 is how much of the world writes 1500, and a force a thousand times too small would pass."""
    if _may_be_thousands(column) and (doubtful := _LOOKS_LIKE_THOUSANDS.search(text)):
        raise InputError(f"{doubtful[0]} could mean {doubtful[0].replace('.', '')}: type that, or {doubtful[0]}0")


def unmistakable(column: Field, text: str) -> str:
    """A force that is known to be a decimal, written so that it cannot be taken for thousands."""
    return _LOOKS_LIKE_THOUSANDS.sub(r"\g<0>0", text) if _may_be_thousands(column) else text


def read_paste(text: str, columns: Sequence[Field], cursor: int) -> list[dict[int, str]]:
    """For each row, its texts by the grid's column. A header names the columns; else they start at the cursor."""
    lines = [line for line in text.splitlines() if line.strip()]
    if not lines:
        raise InputError("it is empty")
    rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
    if len(rows) > 1 and _is_header(rows[0], columns):
        targets = [_column_named(heading, columns) for heading in rows.pop(0)]
    else:
        targets = list(range(_first_column(rows, columns, cursor), len(columns)))
    if any(targets.count(n) > 1 and not isinstance(column.kind, EndValues) for n, column in enumerate(columns)):
        raise InputError("two headings name the same column")
    if any(cell for row in rows for cell in row[len(targets) :]):
        raise InputError("the rows have more cells than there are columns")

    placed = [list(zip(targets, row, strict=False)) for row in rows]
    numbers = Numbers(cell for row in placed for column, cell in row if _may_be_thousands(columns[column]))

    def normal(column: int, cell: str) -> str:
        is_one_number = _may_be_thousands(columns[column]) and cell and ";" not in cell
        return unmistakable(columns[column], plain(numbers.read(cell))) if is_one_number else cell

    # Two cells for one moment are its two ends; the rules do not ask which is which.
    return [
        {column: "; ".join(normal(c, cell) for c, cell in row if c == column and cell) for column, _ in row}
        for row in placed
    ]


def _holds_words(column: Field) -> bool:
    return isinstance(column.kind, Text | Choice)


def _is_header(cells: Sequence[str], columns: Sequence[Field]) -> bool:
    if len(cells) < 2 or any(cell and _IS_NUMERIC.fullmatch(cell) for cell in cells):
        return False
    if any(_holds_words(column) and squeezed(cells[0]) in _names(column, columns) for column in columns):
        return True
    # A member is all words, as in AB, A, B.
    return not _holds_words(columns[1]) and not any(map(str.isdigit, "".join(cells)))


def _first_column(rows: Sequence[Sequence[str]], columns: Sequence[Field], cursor: int) -> int:
    if cursor == NAME or (columns[NAME].key.required and not columns[cursor].key.unit):
        return cursor
    firsts = [row[0] for row in rows]
    if len(rows[0]) > 1 and not all(map(_IS_NUMERIC.fullmatch, firsts)):
        return NAME
    counts_up = all(map(str.isdecimal, firsts)) and [int(n) - int(firsts[0]) for n in firsts] == list(range(len(rows)))
    if len(rows[0]) > 1 and counts_up and (len(rows) > 1 or 0 < int(firsts[0]) < 10):
        whose = "rows'" if columns[NAME].key.required else "loads'"
        first = columns[NAME].key.label
        raise InputError(f"the first cells look like the {whose} numbers: paste on {first}, or with a header")
    return cursor


def _names(column: Field, columns: Sequence[Field]) -> set[str]:
    """What a header may call it."""
    label = column.key.label
    names = {label, label + unit(column.key.unit, column.system).label, column.spelled[-1]}
    if column is columns[NAME]:
        names |= {"load", "case", "combination", "node", "member", "part"} - {each.key.name for each in columns}
    return set(map(squeezed, names))


def _column_named(heading: str, columns: Sequence[Field]) -> int:
    """A heading in other units is not recognised, and so is never misread."""
    without_end = re.sub(r"(?i)bottom|top", "", heading)
    for number, column in enumerate(columns):
        if squeezed(without_end if isinstance(column.kind, EndValues) else heading) in _names(column, columns):
            return number
    raise InputError(f"which column is “{heading}”, and in which unit?")
