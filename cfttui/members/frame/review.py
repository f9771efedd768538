"""What is impossible about a frame."""

from collections.abc import Iterable, Iterator

from cfttui.members.frame.layout import Layout, restraints
from cfttui.model.errors import Fault, nearest
from cfttui.model.frame import Frame, FrameLoad

SHORTEST_M = 0.05


def _repeats(key: str, names: Iterable[str]) -> Iterator[Fault]:
    seen = set()
    for position, name in enumerate(names):
        if name in seen:
            yield Fault(f'another one is already named "{name}"', (key, position, "name"))
        seen.add(name)


def _unknown(name: str | None, known: Iterable[str], what: str, *path: str | int) -> Iterator[Fault]:
    if name is not None and name not in known:
        yield Fault(f'there is no {what} "{name}"{nearest(name, known)}', path)


def _form_faults(frame: Frame) -> Iterator[Fault]:
    is_drawn = bool(frame.nodes or frame.members)
    if is_drawn:
        for key in ("bays_m", "storeys_m", "wind_kN", "g_kN_m", "q_kN_m", "base"):
            if getattr(frame, key) != getattr(Frame, key):
                yield Fault("is for a regular frame: with nodes and members, give loads and supports on them", (key,))
    for key in ("nodes", "members") if is_drawn else ("bays_m", "storeys_m"):
        if not getattr(frame, key):
            wanted = (
                "nodes need members between them"
                if is_drawn
                else "give bays_m and storeys_m, or else nodes and members"
            )
            yield Fault(f"is missing: {wanted}", (key,))
    if len(frame.wind_kN) not in (0, 1, len(frame.storeys_m)):
        yield Fault(f"must have one force, or one for each of the {len(frame.storeys_m)} floors", ("wind_kN",))
    for key in ("nodes", "members", "parts"):
        yield from _repeats(key, (row.name for row in getattr(frame, key)))
    known = [node.name for node in frame.nodes]
    for position, member in enumerate(frame.members):
        for end in ("start", "end"):
            yield from _unknown(getattr(member, end), known, "node", "members", position, end)


def _member_faults(layout: Layout) -> Iterator[Fault]:
    used = {name for member in layout.members for name in (member.start, member.end)}
    for position, node in enumerate(layout.nodes.values()):
        if node.name not in used:
            yield Fault("no member meets this node", ("nodes", position))
        for key, is_held in zip(("dx_mm", "dy_mm", "turn_rad"), restraints(node), strict=True):
            if getattr(node, key) and not is_held:
                yield Fault("needs a support that holds the node that way", ("nodes", position, key))
    for position, member in enumerate(layout.members):
        if layout.length_m(member) < SHORTEST_M:
            yield Fault("has no length: its nodes are at one place", ("members", position))
        is_whole = all((member.E_MPa, member.A_cm2, member.I_cm4 or member.hinges == "both"))
        if any((member.E_MPa, member.A_cm2, member.I_cm4)) and (member.part or not is_whole):
            yield Fault("give all of E_MPa, A_cm2 and I_cm4, and then no part", ("members", position))
    for name, members in layout.parts.items():
        if len(set(map(layout.role, members))) > 1:
            first = layout.members.index(members[0])
            yield Fault(f'part "{name}" has both beams and columns', ("members", first, "part"))


def _load_faults(layout: Layout, loads: Iterable[FrameLoad]) -> Iterator[Fault]:
    members = {member.name: member for member in layout.members}
    for position, load in enumerate(loads):
        path = ("loads", position)
        yield from _unknown(load.node, layout.nodes, "node", *path, "node")
        yield from _unknown(load.member, members, "member", *path, "member")
        is_point, is_spread = any((load.Fx_kN, load.Fy_kN)), any((load.wx_kN_m, load.wy_kN_m))
        if (load.node is None) == (load.member is None):
            yield Fault("give either the node or the member that it acts on", path)
        elif not (is_point or is_spread or load.M_kNm):
            yield Fault("gives no force", path)
        elif load.node and (is_spread or load.at_m is not None):
            yield Fault("a node takes only Fx_kN, Fy_kN and M_kNm", path)
        elif load.member and (load.M_kNm or is_point != (load.at_m is not None)):
            yield Fault("a member takes wx_kN_m and wy_kN_m, or Fx_kN and Fy_kN with their at_m", path)
        elif load.member in members and (load.at_m or 0) > layout.length_m(members[load.member]) + 1e-9:
            yield Fault("lies beyond the member's end", (*path, "at_m"))
        if load.pattern and load.kind != "live":
            yield Fault("is only for live loads", (*path, "pattern"))
    if not (layout.loads or any(node.dx_mm or node.dy_mm or node.turn_rad for node in layout.nodes.values())):
        yield Fault("is missing: the frame has no load", ("g_kN_m" if layout.frame.bays_m else "loads",))


def _part_faults(layout: Layout) -> Iterator[Fault]:
    for position, part in enumerate(layout.frame.parts):
        path = ("parts", position)
        yield from _unknown(part.name, layout.parts, "part", *path, "name")
        if part.name not in layout.parts:
            continue
        is_column = layout.role_of(part.name) == "column"
        of_beam = any((part.span_bars, part.support_bars, part.top_bars, part.stirrups and not part.bars))
        if is_column and (of_beam or (part.bars and part.bars.count)):
            yield Fault("is of columns: give bars, by along_b and along_h, and any stirrups with them", path)
        elif not is_column and (part.bars or (of_beam and not (part.span_bars and part.stirrups))):
            yield Fault("is of beams: give span_bars and stirrups, or no bars at all", path)
    given = layout.given_parts().values()
    if any(part.section and not part.fck_MPa for part in given):
        yield Fault("is missing: members with a section need their concrete strength", ("fck_MPa",))
    if layout.frame.search.keep and not all(part.section for part in given):
        yield Fault("cannot hold anything until every part has a section", ("search", "keep"))


def frame_faults(frame: Frame) -> list[Fault]:
    """What is wrong with a frame whose keys are each sound."""
    if found := list(_form_faults(frame)):
        return found
    layout = Layout(frame)
    return [*_member_faults(layout), *_load_faults(layout, frame.loads), *_part_faults(layout)]
