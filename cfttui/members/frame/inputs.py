"""A frame in a sweep or an experiment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cfttui.members.frame.check import checked
from cfttui.members.frame.choices import bare_part
from cfttui.members.frame.results import FrameResult
from cfttui.members.inputs import Case, Curve, Inputs, Level
from cfttui.model.beam import Beam
from cfttui.model.errors import Fault, InputError, nearest
from cfttui.model.frame import REGULAR_KEYS, Frame
from cfttui.model.keys import keys_of, scaled, spellings_of, us_to_si
from cfttui.model.kinds import Number
from cfttui.model.prices import Rates
from cfttui.model.structure import FCK, Part
from cfttui.pages.headings import COST_BY_MATERIAL, DESIGN

_LISTS = ("bays_m", "storeys_m", "wind_kN")


@dataclass(frozen=True)
class FrameInputs(Inputs[FrameResult]):
    """A factor changes all of its columns, or all of its beams, each from its own value."""

    member: Beam | Frame
    rates: Rates
    length_key = "bays_m"
    design_headings = (*DESIGN, *COST_BY_MATERIAL)

    def at(self, key: str, value: float, curve: Curve, load: str | None, optimized: bool) -> Case:
        """Keys joined by + take each value together."""
        structure = self.member
        for name in key.split("+"):
            structure = _with_value(structure, name, value)
        return Case(structure, self.rates)

    def factor_name(self, role: str, size: str) -> str:
        return f"{role}_{size}"

    def factors(self, centre: FrameResult, names: Sequence[str]) -> list[tuple[str, float]]:
        known: dict[str, float] = {}
        for role in ("column", "beam"):
            if first := next((each.part for each in centre.parts if each.role == role), None):
                known |= {self.factor_name(role, size): value for size, value in _sizes(first).items()}
        for name in names:
            if name not in known:
                cause = f"cannot vary {name}{nearest(name, known)}; there are {', '.join(known)}"
                raise InputError(Fault(cause, ("factor",)))
        return [(name, known[name]) for name in names or known]

    def strongest_class(self, centre: FrameResult) -> float:
        return FCK.most

    def trial(self, centre: FrameResult, names: Sequence[str], level: Level) -> FrameResult:
        assert centre.analysis
        layout, bare, with_old_bars = centre.analysis.scheme.pieces.typed, {}, {}
        for each in centre.parts:
            sizes = {self.factor_name(each.role, size): value for size, value in _sizes(each.part).items()}
            b, h, fck = (level(name, value) if name in names else value for name, value in sizes.items())
            part = bare[each.part.name] = bare_part(each.part.name, h, b, fck)
            with_old_bars[part.name] = replace(each.part, section=part.section, fck_MPa=fck)
        found = checked(self.member, layout, bare, self.rates)
        if found.status == "pass":
            return found
        mended = {r.part.name: r.part if r.costs.total else with_old_bars[r.part.name] for r in found.parts}
        return checked(self.member, layout, mended, self.rates)


def _sizes(part: Part) -> dict[str, float]:
    assert part.section and part.fck_MPa
    return {"b_mm": part.section.b, "h_mm": part.section.h, "fck_MPa": part.fck_MPa}


def _with_value(structure: Beam | Frame, name: str, value: float) -> Beam | Frame:
    """Every entry of a list takes the value. A concrete class is one that the search must take."""
    table = type(structure)
    keys = {key.name: key for key in keys_of(table).values() if isinstance(key.kind, Number) or key.name in _LISTS}
    if (key := spellings_of(table).get(name)) and key.name != name:
        name, value = key.name, scaled(value, us_to_si(key))
    if name not in keys:
        raise InputError(Fault(f"cannot vary {name}{nearest(name, keys) or '; try g_kN_m'}", ("vary",)))
    if isinstance(structure, Frame) and name in REGULAR_KEYS and not structure.bays_m:
        raise InputError(Fault(f"{name} is for a regular frame", ("vary",)))
    raw = [value] * max(1, len(getattr(structure, name))) if name in _LISTS else value
    try:
        changes = {name: keys[name].kind.read(raw)}
    except InputError as error:
        raise InputError(Fault(error.faults[0].cause, (name,))) from None
    if name == "fck_MPa":
        keep = tuple(held for held in structure.search.keep if held != "fck")
        changes["search"] = replace(structure.search, fck_MPa=(value, value), keep=keep)
        if isinstance(structure, Frame):
            changes["parts"] = tuple(replace(part, fck_MPa=value) for part in structure.parts)
    return replace(structure, **changes)
