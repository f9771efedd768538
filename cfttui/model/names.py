"""Names that people take for one, though they differ in case or in Unicode form."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from cfttui.model.notice import Notice, notice

Remarks = dict[str, list[Notice]]
"""By the name of each member."""


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    """Without case, invisible characters or doubled spaces, and with one way of writing each accent."""
    if not name.isascii():
        visible = "".join(character for character in name if unicodedata.category(character) != "Cf")
        # Folding the case can undo a normal form.
        name = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", visible).casefold())
    return " ".join(name.casefold().split())


def by_key(names: Iterable[str]) -> dict[str, list[str]]:
    spellings = defaultdict(list)
    for name in names:
        spellings[name_key(name)].append(name)
    return dict(spellings)


def twins(one: str, other: str) -> Notice:
    return notice("{0} and {1} differ only in case or Unicode form: join them, or rename one.", one, other)


def remarks_on_names(names: Sequence[str], misreading: Notice | None) -> Remarks:
    """That the file may be misread is said where a name may be garbled, or else just once."""
    spellings = by_key(names)
    remarks = {name: [twins(name, other) for other in spellings[name_key(name)] if other != name] for name in names}
    if misreading:
        garbled = [name for name in names if not name.isascii()]
        for name in garbled or names[:1]:
            remarks[name].append(misreading)
    return remarks
