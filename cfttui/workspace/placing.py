"""Making a building of a project whose columns are named like Story2/C1, or have lines and storeys as labels."""

import math
import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from cfttui.building.naming import Spelling, among, bottom_first, place_in, usual_length
from cfttui.model.building import HEIGHT_KEYS, LENGTH_KEYS
from cfttui.model.changes import with_key
from cfttui.model.column import Column
from cfttui.model.keys import RawTable, to_raw
from cfttui.storage.document import Document
from cfttui.storage.project_file import ProjectFile

_COMMENTED_LENGTH = re.compile(r"""^\s*["']?length_(m|ft)\b.*#|#.*\n\s*["']?length_(m|ft)\b""", re.MULTILINE)


def _places(file: ProjectFile) -> Iterator[tuple[int, Column, dict[str, str]]]:
    """Each column that has a storey or names one, with the keys that it lacks."""
    known = file.project.building.floors if file.project.building else {}
    storeys = Spelling([*known, *(column.storey for column in file.columns)])
    lines = Spelling(column.line for column in file.columns)
    for id, column in file.members.items():
        if isinstance(column, Column):
            place, table = place_in(column.name), file.document.block(id).table
            if column.storey:
                yield id, column, {}
            elif place and "storey" not in table:
                yield (
                    id,
                    column,
                    {"storey": storeys(place.storey)} | ({} if "line" in table else {"line": lines(place.line)}),
                )


def inferred_rules(file: ProjectFile) -> RawTable:
    """Its `[building]`, with any storeys that it lacks. A new one is as high as most of its columns are long."""
    columns: dict[str, list[Column]] = {}
    for _, column, keys in _places(file):
        columns.setdefault(column.storey or keys["storey"], []).append(column)
    rules: RawTable = file.document.settings.get("building", {})
    known = {row["name"]: row for row in rules.get("storeys", ())}
    heaviest = {name: max(load.N_kN for column in own for load in column.loads) for name, own in columns.items()}
    rows = [
        known.get(name) or {"name": name, "height_m": to_raw(usual_length(column.length_m for column in columns[name]))}
        for name in among(list(known), bottom_first(heaviest))
    ]
    return {**rules, "storeys": rows} if rows else rules


def with_rules(file: ProjectFile, rules: RawTable) -> Document:
    """With this `[building]`, unless it is empty, and with each column that names one of its storeys put in its place.

    A column that is as long as its storey was inferred to be high follows the storey from now on. Any other keeps its
    length, and so does one whose length has a comment.
    """
    storeys = {row["name"]: row for row in rules.get("storeys", ())}
    inferred = {row["name"]: row.get("height_m") for row in inferred_rules(file).get("storeys", ())}
    renamed = _renamed(list(inferred), list(storeys))
    had_storeys = file.project.building.floors if file.project.building else {}
    edited = {}
    for id, column, keys in _places(file):
        storey, table = column.storey or keys["storey"], {**file.document.block(id).table, **keys}
        if (row := storeys.get(renamed.get(storey, storey))) is None:
            continue
        if storey in renamed:
            table["storey"] = renamed[storey]
        if keys or storey not in had_storeys:
            is_usual = not row.keys().isdisjoint(HEIGHT_KEYS) and math.isclose(column.length_m, inferred[storey] or 0)
            if is_usual and not _COMMENTED_LENGTH.search(file.document.block(id).text):
                table = with_key(table, "length_m", None)
            elif table.keys().isdisjoint(LENGTH_KEYS):
                table = with_key(table, "length_m", to_raw(column.length_m))
        edited[id] = table
    document = file.document.edited(edited)
    return document.with_settings(with_key(document.settings, "building", rules or None))


def _renamed(before: Sequence[str], after: Sequence[str]) -> dict[str, str]:
    """Storeys that have other names in the same place. Beside one that was added or deleted, that cannot be told."""
    pairs: list[tuple[str, str]] = []
    for change, *ends in SequenceMatcher(a=before, b=after, autojunk=False).get_opcodes():
        olds, news = before[ends[0] : ends[1]], after[ends[2] : ends[3]]
        if change == "replace" and len(olds) == len(news):
            pairs += zip(olds, news, strict=True)
    return {old: new for old, new in pairs if old not in after and new not in before}


def with_splices_renamed(before: RawTable, rules: RawTable) -> RawTable:
    renamed = _renamed(*([str(row.get("name")) for row in each.get("storeys", ())] for each in (before, rules)))
    return (
        {**rules, "splices": [renamed.get(name, name) for name in rules["splices"]]} if rules.get("splices") else rules
    )


def spelled_out_splices(rules: RawTable) -> RawTable:
    """With `every 3` as the storeys that it means, and `none` as no splice."""
    match [word for name in rules.get("splices") or () for word in str(name).casefold().split()]:
        case ["none"]:
            return {**rules, "splices": []}
        case ["every", count] if count.isdecimal() and len(count) < 4 and int(count):
            names = [row.get("name") for row in rules.get("storeys", ())]
            return {**rules, "splices": names[int(count) :: int(count)]}
    return rules
