"""Keys that a column gives, but that cannot move its result."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from cfttui.codes.registry import COLUMN_KEYS, standard_for
from cfttui.codes.standard import IDLE_BESIDE, IDLE_ON_SECTION, Idle, Standard
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.keys import Key, RawTable, Table, keys_of, spellings_of
from cfttui.model.kinds import bare, is_none
from cfttui.model.notice import Notice, notice
from cfttui.model.shapes import Tube
from cfttui.search.bounds import ONE_SIDED, bars_wanted
from cfttui.sections.families import FAMILIES

_PLAINLY_FOR_OTHER_TYPES = {"catalog", "grade", "fy_MPa", "fck_MPa"}
"""A new project starts with these, and nobody expects a concrete column to have an fy."""


def applies(key: Key, standard: Standard) -> bool:
    """Whether a key has any effect under a standard."""
    return not key.by_code or standard.reads(key.name)


def key_spellings(table: RawTable, of: type = COLUMN_KEYS) -> dict[str, str]:
    """The keys of a table by their SI names, as it spells them. Those of the tables within it are dotted."""
    known, found = spellings_of(of), {}
    for spelling, raw in table.items():
        if spelling in known and not is_none(raw):
            name, kind = known[spelling].name, bare(known[spelling].kind)
            found[name] = spelling
            if isinstance(kind, Table) and isinstance(raw, Mapping):
                for inner, spelled in key_spellings(raw, kind.of).items():
                    found[f"{name}.{inner}"] = f"{spelling}.{spelled}"
    return found


def idle_remarks(column: Column, spellings: dict[str, str]) -> tuple[Notice, ...]:
    """For the keys in `spellings`, which has them as the file does."""
    reasons: dict[str, Notice] = {}
    finders = _foreign_keys, _by_design, _by_lengths, standard_for(column).idle_keys, _by_search
    for name, reason in chain.from_iterable(find(column) for find in finders):
        if name in spellings and name.partition(".")[0] not in reasons:
            reasons.setdefault(name, notice(reason.template, spellings[name], *reason.values))
    return (*reasons.values(), *_by_actions(column))


def remarks_for(column: Column, design: Design) -> Sequence[Notice]:
    """Those that still hold with this design. What was idle on one section can decide another."""
    if design.section == column.section:
        return column.remarks
    return [remark for remark in column.remarks if remark.template != IDLE_ON_SECTION]


def idle_defaults(columns: Sequence[Column], spellings: dict[str, str]) -> list[Notice]:
    """For the keys of `[defaults]` that suit none of the columns."""
    idle = spellings.keys() - _PLAINLY_FOR_OTHER_TYPES
    for column in {(each.type, each.code): each for each in columns}.values():
        idle &= {name for name, _ in _foreign_keys(column)}
    template = "{0} in [defaults] has no effect on any column."
    return [notice(template, spelling) for name, spelling in spellings.items() if name in idle]


def _each(reason: Notice, *names: str) -> Idle:
    return ((name, reason) for name in names)


def _foreign_keys(column: Column) -> Idle:
    """Those that belong to other standards, or to other types of column."""
    standard, family = standard_for(column), FAMILIES[column.type]
    unread = [key.name for key in keys_of(COLUMN_KEYS).values() if not applies(key, standard)]
    unread += sorted(standard.ignores)
    unread += ("catalog", "search.t_mm") if family.cast_to_size else ("search.step_mm",)
    if not family.has_concrete:
        unread += ("search.fck_MPa", "search.bars", "search.bar_diameters_mm")
    if not family.is_filled:
        unread += ("search.least_core_mm", "search.even_bars")
    if set(column.search.shapes).isdisjoint(family.shapes):
        unread.append("search.shapes")
    if family.needs_bars and column.search.bars != "required":
        unread.append("search.bars")
    yield from _each(notice("{0} has no effect under {1} on a column of type {2}.", column.code, column.type), *unread)


def _by_design(column: Column) -> Idle:
    section = column.section
    if not column.bars and bars_wanted(column) == "none":
        yield from _each(notice("{0} has no effect without bars."), "cover_mm", "fs_MPa", "partial_factors.bars")
    if section is None:
        without = notice("{0} has no effect without a section.")
        yield from _each(without, "outline_mm", "core", "properties", "stirrups")
        if column.corner_radii_mm != (0, 0):  # a continuous search keeps a welded box one
            yield "corner_radii_mm", without
        return
    on_section = notice(IDLE_ON_SECTION, section)
    if section.circular or not isinstance(section, Tube):
        yield "corner_radii_mm", on_section
    if isinstance(section, Tube) and section.h == section.b:
        yield from _each(on_section, "Lz_m", "kz", "Lb_m", "Cb")


def _by_lengths(column: Column) -> Idle:
    for axis in "xyz":
        if column.restrained_length_m(axis) == 0:
            yield f"k{axis}", notice(IDLE_BESIDE, f"L{axis} = 0")
    if column.Lb_m == 0:
        yield "Cb", notice(IDLE_BESIDE, "Lb = 0")


def _by_search(column: Column) -> Idle:
    search = column.search
    for held in search.keep:
        yield "search.fck_MPa" if held == "fck" else f"search.{held}_mm", notice(IDLE_BESIDE, "search.keep")
    if set(search.shapes) <= set(ONE_SIDED):
        yield "search.b_mm", notice(IDLE_BESIDE, "search.shapes")
    if bars_wanted(column) == "none":
        yield "search.bar_diameters_mm", notice("{0} has no effect without bars.")


def _by_actions(column: Column) -> Iterator[Notice]:
    """An action accompanies only another that can act with it."""
    variable = [action for action in column.actions if action.kind != "permanent"]
    can_meet = len(variable) > 1 and any(action.kind == "live" for action in variable)
    for action in column.actions:
        if action.psi0 is not None and not (can_meet and action in variable):
            yield notice("psi0 of action {0} has no effect, since it never accompanies another.", action.name)
