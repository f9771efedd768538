"""Two people's edits of one project, brought together key by key."""

from collections.abc import Mapping

from cfttui.model.errors import Fault, InputError, KeyPath
from cfttui.model.keys import RawTable
from cfttui.model.kinds import Raw, quoted
from cfttui.storage.document import Document


def merge(base: Document, mine: Document, theirs: Document) -> tuple[Document, list[Fault]]:
    """Their text with my changes to `base` made in it, and the keys that both have changed: there mine stand."""
    clashes: list[Fault] = []
    settings = _merged(base.settings, mine.settings, theirs.settings, (), clashes)
    their_ids = {block.table.get("name"): block.id for block in theirs.blocks}
    my_tables = {block.id: block.table for block in mine.blocks}

    edited: dict[int, RawTable] = {}
    deleted, revived = [], set()
    for block in base.blocks:
        name, my_table = block.table["name"], my_tables.get(block.id)
        their_id = their_ids.get(name)
        their_table = theirs.block(their_id).table if their_id else None
        table = _merged(block.table, my_table, their_table, (name,), clashes)
        if their_id and table is None:
            deleted.append(their_id)
        elif their_id:
            edited[their_id] = table
        elif table is not None:
            revived.add(block.id)

    merged = theirs.with_settings(settings).edited(edited).without(deleted)
    for block in mine.blocks:
        if block.id not in base.positions or block.id in revived:
            merged = merged.added([block.table], like=block if block.text else None, kind=block.kind)
    if _order(mine, base) != _order(base, mine):
        raise InputError("columns were moved here, which cannot be merged")
    return merged, clashes


def _order(document: Document, other: Document) -> list[int]:
    return [block.id for block in document.blocks if block.id in other.positions]


def _merged(base: Raw, mine: Raw, theirs: Raw, path: KeyPath, clashes: list[Fault]) -> Raw:
    if mine in (base, theirs):
        return theirs
    if theirs == base:
        return mine
    base = base or {}
    if all(isinstance(side, Mapping) for side in (base, mine, theirs)):
        keys = {**theirs, **mine}
        values = {key: _merged(base.get(key), mine.get(key), theirs.get(key), (*path, key), clashes) for key in keys}
        return {key: value for key, value in values.items() if value is not None}
    mine_is, theirs_is = ("deleted" if side is None else quoted(side) for side in (mine, theirs))
    clashes.append(Fault(f"was changed on both sides: mine is {mine_is}, theirs is {theirs_is}", path))
    return mine
