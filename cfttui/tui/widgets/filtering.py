"""Which members a filter lets through."""

import re
from collections.abc import Callable
from fnmatch import fnmatchcase

from cfttui.building.naming import place_in
from cfttui.workspace.results import Results

STATUSES = ("fail", "unsized", "pass")
_PLACES = ("line", "storey", "mark")
_SEARCHED = ("name", "section", "code", "group", "type")
Values = dict[str, str]


def _values(results: Results, id: int) -> Values:
    """A name like Story2/C1 tells a line and a storey too."""
    member = results.members[id]
    values = {key: str(getattr(member, key, None) or "") for key in (*_SEARCHED, *_PLACES)}
    if place := place_in(member.name):
        values |= {key: values[key] or named for key, named in place._asdict().items()}
    values["mark"] = results.building.mark_of.get(member.name, "") if results.building else ""
    return {key: value.casefold() for key, value in values.items()}


def filtered(results: Results, text: str) -> list[int]:
    """Every word must fit. One that names a line, a storey or a mark means just that, so C1 leaves out C10."""
    if not text.strip():
        return list(results.members)
    values = {id: _values(results, id) for id in results.members}
    places = {own[key] for own in values.values() for key in _PLACES}

    def test_of(word: str) -> Callable[[int], bool]:
        key, _, glob = word.partition(":")
        if key in (*_PLACES, "group") and ":" in word:
            return lambda id: bool(values[id][key]) and fnmatchcase(values[id][key], glob or "*")
        if word in places:
            return lambda id: any(values[id][key] == word for key in _PLACES)
        if "*" in word or "?" in word:
            return lambda id: any(value and fnmatchcase(value, word) for value in values[id].values())
        return lambda id: (
            any(word in value for value in values[id].values())
            or (word in STATUSES and word == results.result(id).status)
        )

    whole = " ".join(text.casefold().split())
    is_one_name = re.sub(r"^\w+:", "", whole) in places  # it may hold spaces
    tests = [test_of(word) for word in ([whole] if is_one_name else whole.split())]
    return [id for id in results.members if all(test(id) for test in tests)]
