"""What can be made out of a frame while it is being typed, and its picture. Whatever is wrong is passed over."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from cfttui.members.form import Cursor
from cfttui.members.frame.layout import Layout
from cfttui.model.frame import REGULAR_KEYS, Frame, FrameLoad, FrameMember, Node
from cfttui.model.keys import RawTable, keys_of, read_values
from cfttui.model.structure import Part
from cfttui.model.units import M, UnitSystem, rounded, shown, unit
from cfttui.pages.wireframe import Arrow, Joint, Line, Point, Wireframe

Values = dict[str, Any]
"""Those of a row that are sound, by their SI names."""

_HOW_TO_BEGIN = "The frame is drawn here. Give its bays and storeys; or, for any other shape, PgDn goes to its nodes."


def _sound_start(table: RawTable, name: str) -> Any:
    """A key's value; of a list, the entries before the first that is wrong."""
    for spelling in keys_of(Frame)[name].spellings:
        raw = table.get(spelling)
        tries = [raw[:length] for length in range(len(raw), 0, -1)] if isinstance(raw, list) else [raw]
        for each in tries:
            if read := read_values(Frame, {spelling: each}, []):
                return read[name]
    return getattr(Frame, name)


class Outline:
    def __init__(self, table: RawTable) -> None:
        self.table = table
        self.nodes, self.members = self._rows("nodes", Node), self._rows("members", FrameMember)
        self._implied_loads: list[Values] = []
        if not self.nodes:
            self._lay_out_regular()
        self.places: dict[str, Point] = {
            node["name"]: at for node in self.nodes if "name" in node and (at := _at(node))
        }

    def _rows(self, name: str, row: type) -> list[Values]:
        return [read_values(row, raw, []) for raw in self.table.get(name, ())]

    def _lay_out_regular(self) -> None:
        given = {name: _sound_start(self.table, name) for name in REGULAR_KEYS}
        bays, storeys = given["bays_m"], given["storeys_m"]
        if not (bays or storeys):
            return
        # Until both are given, there is only the ground or only the first line of columns.
        given |= {"bays_m": bays or (1.0,), "storeys_m": storeys or (1.0,)}
        layout = Layout(Frame(name="", **given))
        nodes = layout.nodes.values()
        self.nodes = [vars(node) for node in nodes if (bays or not node.x_m) and (storeys or not node.y_m)]
        self.members = [vars(member) for member in layout.members]
        self._implied_loads = [vars(load) for load in layout.loads]

    def _ends(self, member: Values) -> tuple[Point, Point] | None:
        start, end = (self.places.get(member.get(key, "")) for key in ("start", "end"))
        return (start, end) if start and end and start != end else None

    @cached_property
    def ends(self) -> dict[str, tuple[Point, Point]]:
        return {member["name"]: ends for member in self.members if "name" in member and (ends := self._ends(member))}

    @property
    def parts(self) -> list[str]:
        return list(dict.fromkeys(filter(None, map(_part, self.members))))

    def wireframe(self, cursor: Cursor | None, units: UnitSystem) -> Wireframe:
        def current(name: str, rows: list[Values]) -> Values:
            return rows[cursor.row] if cursor and cursor.key == name and 0 <= cursor.row < len(rows) else {}

        loads = self._rows("loads", FrameLoad)
        node, member, load = current("nodes", self.nodes), current("members", self.members), current("loads", loads)
        part = current("parts", self._rows("parts", Part)).get("name")
        # Until a member can be drawn, the nodes that it names stand for it.
        named = [load.get("node"), *(() if self._ends(member) else (member.get("start"), member.get("end")))]
        joints = []
        for each in self.nodes:
            if at := _at(each):
                name = each.get("name", "")
                joints.append(Joint(name, at, each.get("support") or "", each is node or name in named))
        lines = []
        for each in self.members:
            if ends := self._ends(each):
                name, hinged = each.get("name", ""), each.get("hinges")
                is_current = each is member or name == load.get("member") or (part is not None and part == _part(each))
                lines.append(Line(name, *ends, (hinged in ("start", "both"), hinged in ("end", "both")), is_current))
        arrows = (arrow for each in (*self._implied_loads, *loads) for arrow in self._arrows(each, each is load))
        return Wireframe(tuple(joints), tuple(lines), tuple(arrows), _caption(joints, units))

    def _arrows(self, load: Values, is_current: bool) -> Iterator[Arrow]:
        Fx, Fy, turn, wx, wy = (load.get(key, 0.0) for key in ("Fx_kN", "Fy_kN", "M_kNm", "wx_kN_m", "wy_kN_m"))
        if at := self.places.get(load.get("node", "")):
            yield Arrow(at, Fx, Fy, turn, is_current=is_current)
        elif ends := self.ends.get(load.get("member", "")):
            (x, y), (far_x, far_y) = ends
            yield Arrow(ends[0], wx, wy, until=ends[1], is_current=is_current)
            if load.get("at_m") is not None and (share := load["at_m"] / math.dist(*ends)) <= 1 + 1e-9:
                yield Arrow((x + share * (far_x - x), y + share * (far_y - y)), Fx, Fy, is_current=is_current)


def _at(node: Values) -> Point | None:
    return (node["x_m"], node["y_m"]) if "x_m" in node and "y_m" in node else None


def _part(member: Values) -> str | None:
    return None if member.get("E_MPa") else member.get("part") or member.get("name")


def _caption(joints: list[Joint], units: UnitSystem) -> str:
    if not joints:
        return _HOW_TO_BEGIN
    width, height = (M * (max(values) - min(values)) for values in zip(*(joint.at for joint in joints), strict=True))
    return f"{rounded(width / unit('m', units).size)} × {shown(height, 'm', units)}"
