"""A column among the others of its building. A rule that is broken fails the upper column, or the odd one."""

from collections import Counter
from collections.abc import Iterator

from cfttui.codes.checks import LIFT, SPLICE, STOREY_CONCRETE, Check
from cfttui.codes.verdicts import CheckResult
from cfttui.model.design import Design
from cfttui.model.notice import Notice, notice
from cfttui.model.surroundings import (
    Outside,
    Surroundings,
    has_splice,
    piece_of,
    splice_ratio,
    usual_class,
    usual_in_lift,
)
from cfttui.model.units import plain

CLAUSE = "[building]"
Finding = tuple[Check, float, Notice]
"""A ratio, with what to say if it fails."""


def buildability(around: Surroundings | None, design: Design) -> tuple[list[CheckResult], list[Notice]]:
    if around is None:
        return [], []
    checks, notices = [], []
    if around.shortfall_m:
        template = "It is {0} m short of the floor above, or of the next column on its line: check its length."
        notices.append(notice(template, plain(around.shortfall_m)))
    for rule in (_splice, _lift, _concrete):
        for check, ratio, why in rule(around, design):
            checks.append(CheckResult(*check, CLAUSE, None, ratio))
            if checks[-1].fails:
                notices.append(why)
    return checks, notices


def _splice(around: Surroundings, design: Design) -> Iterator[Finding]:
    below = around.below
    if not (below and has_splice(design, below, around.starts_piece, bool(design.outline_mm))):
        return
    upper, lower = Outside.of(design), Outside.of(below)
    if upper.shape != lower.shape:
        why = notice("It stands on another shape: {0}.", below.label())
    elif upper.growth_over(lower) > 1:
        why = notice("It is bigger than the {0} that it stands on.", below.label())
    else:
        template = "It steps in by {0} mm from the {1} that it stands on, and the most is {2} mm."
        why = notice(template, plain(upper.step_from(lower)), below.label(), plain(around.most_step or 0))
    yield SPLICE, splice_ratio(upper, lower, around.most_step), why


def _lift(around: Surroundings, design: Design) -> Iterator[Finding]:
    """The odd one's ratio is the number of sections in the lift."""
    if held := around.lift_design:
        lift = (*around.lift_below, design, *around.lift_above)
        usual = held if piece_of(design) == piece_of(held) else usual_in_lift(lift)
        ratio = 1 if piece_of(design) == piece_of(usual) else len(set(map(piece_of, lift)))
        yield LIFT, float(ratio), notice("Its lift is one piece, of {0}.", usual.label())


def _concrete(around: Surroundings, design: Design) -> Iterator[Finding]:
    fck, beneath = design.fck_MPa, around.class_beneath
    if not (fck and (around.poured_with or beneath)):
        return
    pour = Counter(dict(around.poured_with)) + Counter([fck])
    usual = fck if fck == around.poured_class else usual_class(pour.items()) or fck
    if fck != usual:
        why = notice("The columns that are poured with it have fck = {0} MPa.", plain(usual))
        yield STOREY_CONCRETE, max(fck / usual, usual / fck), why
    else:
        why = notice("Its fck is higher than the {0} MPa of the storey beneath.", plain(beneath or fck))
        yield STOREY_CONCRETE, fck / (beneath or fck), why
