"""Checking a beam or a frame, always under the forces of its own sections."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import astuple, replace

from cfttui.analysis.equations import Mechanism
from cfttui.codes.checks import Figure
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.frames import Combination
from cfttui.codes.verdicts import CheckResult, Status, worst_of_each
from cfttui.members.frame.analysis import Analysis
from cfttui.members.frame.design import Designers, FrameDesign, has_bars
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.part_checks import part_notices, part_result
from cfttui.members.frame.results import FrameResult, with_totals
from cfttui.members.frame.runs import IN_LINE
from cfttui.members.frame.scheme import Scheme
from cfttui.members.frame.snap_through import shares_borne
from cfttui.model.frame import Frame
from cfttui.model.notice import Notice, notice
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Structure
from cfttui.model.units import plain

NEARLY_SWAYS = 1.1 * frames.NON_SWAY_BUCKLING_FACTOR
NAMED_PARTS = 4
"""A warning about all of the parts names them, up to so many."""


def checked(structure: Structure, layout: Layout, parts: Mapping[str, Part], rates: Rates) -> FrameResult:
    """With these parts in place of its own. Bars that they leave out are designed."""
    scheme = Scheme(layout)
    try:
        design = FrameDesign(Designers(scheme, rates), parts)
    except Mechanism as loose:
        template = "It is a mechanism: nothing holds node {0} in {1}. Add a support or a member, or remove a hinge."
        told = notice(template, list(scheme.layout.nodes)[loose.node], "xyθ"[loose.freedom])
        check = CheckResult(*frames.MECHANISM, clause="", load=None, ratio=math.inf)
        return FrameResult(member=structure, status="fail", checks=(check,), notices=(told,))
    design.reinforce_beams()
    design.reinforce_columns()
    deflections = design.stiffened()
    results = [part_result(name, design, deflections) for name in parts]
    analysis = design.analysis
    snaps = shares_borne(analysis)
    as_a_whole = _as_a_whole(analysis, snaps) if results else ()
    checks = [*(check for result in results for check in result.checks), *as_a_whole]
    of_parts = (told for result in results for told in part_notices(result))
    notices = [*_buckling(analysis, snaps), *of_parts, *_not_checked(analysis, parts)]
    status: Status = "unsized" if any(member.E_MPa for member in layout.members) else "pass"
    result = FrameResult(
        structure,
        "fail" if any(check.fails for check in checks) else status,
        checks=worst_of_each(checks),
        figures=tuple(_figures(analysis)),
        notices=tuple(dict.fromkeys(notices)),
        parts=tuple(results),
        analysis=analysis,
    )
    return with_totals(result, results)


def _as_a_whole(analysis: Analysis, snaps: Mapping[Combination, float]) -> Iterator[CheckResult]:
    if math.isfinite(factor := min([analysis.buckling_factor, *snaps.values()])):
        yield CheckResult(*frames.STABILITY, "15.7.3", None, 1 / factor)
    if analysis.stability.storeys:
        yield CheckResult(*frames.SWAY, "15.7.2", None, analysis.stability.gamma_z / frames.MOST_SWAY)


def _figures(analysis: Analysis) -> Iterator[tuple[Figure, float]]:
    if analysis.stability.storeys:
        yield frames.GAMMA_Z, analysis.stability.gamma_z
    if analysis.stability.alpha is not None:
        yield frames.ALPHA, analysis.stability.alpha
    if math.isfinite(analysis.buckling_factor):
        yield frames.BUCKLING_FACTOR, analysis.buckling_factor


def _buckling(analysis: Analysis, snaps: Mapping[Combination, float]) -> Iterator[Notice]:
    if not analysis.is_stable:
        worst = min(
            (each for each in analysis.compression if each not in analysis.second_order),
            key=analysis.buckling_factors.__getitem__,
        )
        yield notice("It buckles under {0}, so its members' forces are too small. Stiffen or brace it.", str(worst))
    elif snaps:
        template = (
            "It can snap through under {0}: members are too nearly in line. Give them more rise, or a stiffer tie."
        )
        yield notice(template, str(min(snaps, key=snaps.__getitem__)))
    elif analysis.stability.storeys and not analysis.sways and analysis.buckling_factor < NEARLY_SWAYS:
        yield notice("It is only just non-sway. With a little more load, its columns would be given far more moment.")


def _not_checked(analysis: Analysis, parts: Mapping[str, Part]) -> Iterator[Notice]:
    members = zip(analysis.layout.members, analysis.ties.bent_by_uneven_cracks(analysis.ultimate), strict=True)
    if bent := dict.fromkeys(member.part for member, is_bent in members if is_bent and member.part):
        yield notice(
            "{0}: a tie that cracks before the others would add moment, which is not checked.", ", ".join(bent)
        )
    for upper, lower in analysis.scheme.runs.stacked:
        above, below = parts[upper].section, parts[lower].section
        if above and below and (above.h > below.h or above.b > below.b):
            yield notice("{0} is larger than {1}, beneath it: the joint is not checked.", upper, lower)
    layout = analysis.layout
    for name in analysis.scheme.column_parts:
        steep = filter(layout.is_steep, layout.parts[name])
        if any(abs(layout.run(member)[0]) > IN_LINE * layout.length_m(member) for member in steep):
            yield notice("{0}: it slopes at over 45°, so it is checked as a column, and not for deflection.", name)
    if undesigned := sum(member.E_MPa is not None for member in analysis.scheme.pieces.typed.members):
        yield notice("Members given by E, A and I are analysed, but not checked: there are {0}.", undesigned)


def _stirrups_added(given: Mapping[str, Part], result: FrameResult) -> Iterator[Notice]:
    for part in (each.part for each in result.parts):
        if given[part.name].bars and part.stirrups and not given[part.name].stirrups:
            template = "{0}: the file gives no stirrups, and the least would fail in shear. It needs ø{1} at {2} mm."
            yield notice(template, part.name, *map(plain, astuple(part.stirrups)))


def check_frame(frame: Frame, rates: Rates) -> FrameResult:
    layout = Layout(frame)
    parts = layout.given_parts()
    if not all(part.section for part in parts.values()):
        return FrameResult(frame, "unsized")
    result = checked(frame, layout, parts, rates)
    if not result.parts:
        return result
    notices = [*result.notices, *_stirrups_added(parts, result)]
    barless = [name for name, part in parts.items() if not has_bars(part)]
    if len(barless) == len(parts) > NAMED_PARTS:
        notices.insert(0, notice("The file gives no bars for any part: those shown were designed."))
    elif barless:
        notices.insert(0, notice("The file gives no bars for {0}: those shown were designed.", ", ".join(barless)))
    return replace(result, notices=tuple(notices))
