"""Which members and cases of a table are taken."""

from collections.abc import Collection, Iterable

from cfttui.importing.forces import Case, natural_order
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions, matches
from cfttui.model.kinds import quoted
from cfttui.pages.words import listed, plural

DESIGN_LOAD = "design load"
"""The use of a case that is not one of the kinds of action."""


def is_wanted(member: str, options: ImportOptions) -> bool:
    return not options.members or any(_names_member(glob, member) for glob in options.members)


def _names_member(glob: str, member: str) -> bool:
    """`Story2/C1` also answers to `C1`."""
    return matches(glob, member, member.rpartition("/")[2])


def _names_case(glob: str, case: Case) -> bool:
    """`101 ULS WIND` also answers to `101`."""
    number = case.name.partition(" ")[0]
    return matches(glob, case.name, number if number.isdigit() else case.name)


def choose_members(members: Collection[str], options: ImportOptions, log: ImportLog) -> set[str]:
    for glob in options.members:
        if not any(_names_member(glob, member) for member in members):
            log.fault(f"--members {quoted(glob)} matches none of the members: {listed(members)}")
    chosen = {member for member in members if is_wanted(member, options)}
    if len(chosen) < len(members):
        log.note(f"{plural(len(members) - len(chosen), 'member')} left out by --members")
    return chosen


def choose_cases(found: Iterable[Case], options: ImportOptions, log: ImportLog) -> dict[Case, str]:
    """The use of each case that is taken: DESIGN_LOAD, or a kind of action."""
    every = sorted(found, key=lambda case: (natural_order(case.title), case))
    cases = [case for case in every if case.nature != "mode"]
    uses = _actions(cases, options, log)
    for glob in options.cases:
        named = [case for case in cases if _names_case(glob, case)]
        if not named:
            log.fault(f"--cases {quoted(glob)} matches none of the cases: {_names(cases)}")
        uses = dict.fromkeys(named, DESIGN_LOAD) | uses
    by_default = not (options.cases or options.actions)
    if by_default:
        uses = dict.fromkeys(_design_cases(cases, log), DESIGN_LOAD)

    for case in every:
        if case not in uses:
            log.note(_why_skipped(case, by_default), case.name)
        elif uses[case] != DESIGN_LOAD:
            log.note(f"Cases taken as {uses[case]} actions", case.name)
        elif case.nature == "unfactored":
            log.note("Cases that are not combinations, yet taken as design loads with no factor", case.name)
        else:
            log.note("Cases taken as design loads", case.name)
    return uses


def _why_skipped(case: Case, by_default: bool) -> str:
    if case.nature == "mode":
        return "Cases skipped, as mode shapes are not loads"
    if not by_default:
        return "Cases skipped, as no option names them"
    if case.nature == "unmarked":
        return "Cases skipped, as they are not marked as combinations (--cases takes any that are)"
    return "Cases skipped, as they are not combinations"


def _names(cases: Iterable[Case]) -> str:
    return listed(case.name for case in cases) or "it has only modes"


def _design_cases(cases: list[Case], log: ImportLog) -> list[Case]:
    """Another table's combinations do not show that a case of unknown kind is none."""
    has_combinations = any(case.nature == "combination" for case in cases)
    wanted = ("combination", "untold") if has_combinations else ("unmarked", "untold")
    if taken := [case for case in cases if case.nature in wanted]:
        return taken
    log.fault(
        f"has no combinations ({_names(cases)}): map its cases to actions with --actions GLOB=KIND, "
        "or name those that are already factored with --cases"
    )
    return []


def _actions(cases: list[Case], options: ImportOptions, log: ImportLog) -> dict[Case, str]:
    unfactored = [case for case in cases if case.nature != "combination"]
    kinds: dict[Case, str] = {}
    for glob, kind in options.actions:
        named = [case for case in unfactored if _names_case(glob, case)]
        if not named:
            others = listed(case.name for case in unfactored) or "it has none"
            log.fault(f"--actions {quoted(glob)} matches none of the unfactored cases: {others}")
        for case in named:
            if kinds.setdefault(case, kind) != kind:
                log.fault(f"--actions makes a case both {kinds[case]} and {kind}", case.name)
            if case.bound:
                log.fault("--actions names an envelope, whose forces cannot be added to others", case.name)
            elif kind != "wind" and any(other.name == case.name and other != case for other in named):
                log.fault("--actions names a case of several steps, which only wind may have", case.name)
    return kinds
