"""Text from a spreadsheet, as cells of the load grid. What could be read in two ways is refused."""

import re
from collections.abc import Sequence

from cfttui.model.errors import InputError
from cfttui.model.kinds import squeezed
from cfttui.model.units import plain
from cfttui.storage.sheets import Numbers
from cfttui.tui.forms.form import Field

NAME = 0
_LOOKS_LIKE_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,e])")
_IS_NUMERIC = re.compile(r"[\d\s.,;+−-]*")


def refuse_thousands(column: Field, text: str) -> None:
    """1.500 is how much of the world writes 1500, and a force a thousand times too small would pass."""
    if column.key.unit and (doubtful := _LOOKS_LIKE_THOUSANDS.search(text)):
        raise InputError(f"{doubtful[0]} could mean {doubtful[0].replace('.', '')}: type that, or {doubtful[0]}0")


def unmistakable(column: Field, text: str) -> str:
    """A force that is known to be a decimal, written so that it cannot be taken for thousands."""
    return _LOOKS_LIKE_THOUSANDS.sub(r"\g<0>0", text) if column.key.unit else text


def read_paste(text: str, columns: Sequence[Field], cursor: int) -> list[dict[int, str]]:
    """For each row, its texts by the grid's column. A header names the columns; else they start at the cursor."""
    lines = [line for line in text.splitlines() if line.strip()]
    if not lines:
        raise InputError("it is empty")
    rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
    if len(rows) > 1 and not any(character.isdigit() for character in lines[0]) and len(rows[0]) > 1:
        targets = [_column_named(heading, columns) for heading in rows.pop(0)]
    else:
        targets = list(range(_first_column(rows, cursor), len(columns)))
    if any(cell for row in rows for cell in row[len(targets) :]):
        raise InputError("the rows have more cells than there are columns")

    placed = [list(zip(targets, row, strict=False)) for row in rows]
    numbers = Numbers(cell for row in placed for column, cell in row if columns[column].key.unit)

    def normal(column: int, cell: str) -> str:
        is_one_number = columns[column].key.unit and cell and ";" not in cell
        return unmistakable(columns[column], plain(numbers.read(cell))) if is_one_number else cell

    # Two cells for one moment are its two ends; the rules do not ask which is which.
    return [
        {column: "; ".join(normal(c, cell) for c, cell in row if c == column and cell) for column, _ in row}
        for row in placed
    ]


def _first_column(rows: Sequence[Sequence[str]], cursor: int) -> int:
    firsts = [row[0] for row in rows]
    if len(rows[0]) > 1 and not all(map(_IS_NUMERIC.fullmatch, firsts)):
        return NAME
    counts_up = all(map(str.isdecimal, firsts)) and [int(n) - int(firsts[0]) for n in firsts] == list(range(len(rows)))
    if len(rows[0]) > 1 and cursor != NAME and counts_up and (len(rows) > 1 or 0 < int(firsts[0]) < 10):
        raise InputError("the first cells look like the loads' numbers: paste on Name, or with a header")
    return cursor


def _column_named(heading: str, columns: Sequence[Field]) -> int:
    """A heading in other units is not recognised, and so is never misread."""
    typed = squeezed(re.sub(r"(?i)bottom|top", "", heading))
    for number, column in enumerate(columns):
        names = {squeezed(column.key.label), squeezed(column.spelled[-1])}
        if typed in names | ({"load", "case", "combination"} if number == NAME else set()):
            return number
    raise InputError(f"which column is “{heading}”, and in which unit?")
