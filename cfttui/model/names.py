"""Names that people take for one, though they differ in case or in Unicode form."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache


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
