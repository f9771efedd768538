"""A row of a grid, between the texts of its cells and its table in the file."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence

from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import RawTable
from cfttui.tui.forms.form import Field
from cfttui.tui.forms.paste import refuse_thousands, unmistakable


class Row:
    """It keeps the table that it came from, so that untouched cells are saved as they were."""

    def __init__(self, columns: Sequence[Field], source: RawTable | None = None) -> None:
        self.columns, self.source = columns, source or {}
        self.start = [unmistakable(column, column.text_in(self.source)) for column in columns]
        self.cells = list(self.start)

    @property
    def is_empty(self) -> bool:
        return not any(self.cells)

    def read(self) -> tuple[RawTable, list[Fault]]:
        """Its table, and the faults of the cells that cannot be read. Those stay in it as text."""
        if self.cells == self.start:
            return self.source, []
        table = dict(self.source)
        faults = []
        for column, before, text in zip(self.columns, self.start, self.cells, strict=True):
            if text != before:
                table = {key: value for key, value in table.items() if key not in column.key.spellings}
                try:
                    refuse_thousands(column, text)
                    if text.strip():
                        table[column.spelled[-1]] = column.parse(text)
                except InputError as error:
                    table[column.spelled[-1]] = text
                    faults.append(error.faults[0].under(column.key.name))
        order = [spelling for column in self.columns for spelling in column.key.spellings]
        return dict(sorted(table.items(), key=lambda item: order.index(item[0]))), faults


def retyped(columns: Sequence[Field], before: Sequence[Row], typed: Sequence[Sequence[str]]) -> list[Row]:
    """Recovered texts, each put back on the row that it came from: one just like it, or else the next of its name."""
    texts = [[*map(str, cells), *[""] * len(columns)][: len(columns)] for cells in typed]
    found: dict[int, Row] = {}
    identities: tuple[Callable[[list[str]], Hashable], ...] = (tuple, lambda cells: cells[0])
    for identity in identities:
        taken = set(found.values())
        waiting: dict[Hashable, deque[Row]] = defaultdict(deque)
        for row in before:
            if row not in taken:
                waiting[identity(row.start)].append(row)
        for number, cells in enumerate(texts):
            if number not in found and (same := waiting[identity(cells)]):
                found[number] = same.popleft()
    rows = [found.get(number) or Row(columns) for number in range(len(texts))]
    for row, cells in zip(rows, texts, strict=True):
        row.cells = cells
    return rows
