"""The `[[import]]` tables: which force tables the loads came from, and whether those have changed since."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from cfttui.model.errors import InputError
from cfttui.model.keys import RawTable, Table, key
from cfttui.model.kinds import Kind, Many, Raw, Text
from cfttui.model.notice import Notice, notice
from cfttui.storage.document import MOST_COLUMNS
from cfttui.storage.paths import read_bytes, stamp_of

_WORKBOOK = b"PK"


class _Options(Kind):
    """The importer reads them, when it needs them."""

    def read(self, raw: Raw) -> RawTable:
        if not isinstance(raw, Mapping):
            raise self.refuse(raw)
        return raw

    def describe(self) -> str:
        return "a table of the import's options"


@dataclass(frozen=True, kw_only=True)
class Import:
    table: str = key(Text(), "Table", "Its path, from the project's folder")
    checksum: str = key(Text(), "Checksum", "Of the table as it was imported", "")
    options: RawTable | None = key(_Options(), "Options", "As the command's, with _ for -", None)
    columns: tuple[str, ...] = key(Many(Text(), 0, MOST_COLUMNS), "Columns", "Those that it gave forces to", ())
    gone: tuple[str, ...] = key(Many(Text(), 0, MOST_COLUMNS), "Gone", "Those that it once had, and no longer has", ())


IMPORTS = Many(Table(Import), 0, 1000)


def checksum_of(data: bytes) -> str:
    """Git may change a text's line ends."""
    return hashlib.sha256(data if data.startswith(_WORKBOOK) else data.replace(b"\r\n", b"\n")).hexdigest()[:16]


def gone_from(table: str) -> Notice:
    return notice("{0} no longer has this column, so its loads are old. Delete it, or give it others.", table)


class TableWatch:
    """Reads a table again only once it has been touched."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._seen: dict[str, tuple[tuple[int, ...], str | None]] = {}

    def checksum(self, table: str) -> str | None:
        """None if it cannot be read."""
        stamp = stamp_of(self.folder / table)
        if table not in self._seen or self._seen[table][0] != stamp:
            try:
                self._seen[table] = stamp, checksum_of(read_bytes(self.folder / table)) if stamp else None
            except InputError:
                self._seen[table] = stamp, None
        return self._seen[table][1]

    def any_changed(self) -> bool:
        """Since they were last looked at."""
        return any(checksum != self.checksum(table) for table, (_, checksum) in list(self._seen.items()))

    def remarks(self, imports: Sequence[Import], names: Mapping[str, object]) -> Iterator[tuple[str, Notice]]:
        """On the columns of these names. That a table is not there is said just once."""
        for each in imports:
            checksum, present = self.checksum(each.table), [name for name in each.columns if name in names]
            if checksum is None:
                template = "{0}, which its loads came from, cannot be read: whether it has changed is not known."
                yield from ((name, notice(template, each.table)) for name in present[:1])
            elif checksum != each.checksum:
                template = "{0} has changed since its loads were imported. Import it again."
                yield from ((name, notice(template, each.table)) for name in present)
            yield from ((name, gone_from(each.table)) for name in each.gone if name in names)
