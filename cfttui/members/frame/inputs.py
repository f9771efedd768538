"""A beam's or a frame's optimum, or its utilisation, against one input."""

from dataclasses import dataclass, replace

from cfttui.members.frame.check import check_structure
from cfttui.members.frame.optimize import StructureJob
from cfttui.members.frame.result import AnyStructure, StructureResult
from cfttui.model.errors import Fault, InputError, nearest
from cfttui.model.keys import keys_of, scaled, spellings_of, us_to_si
from cfttui.model.kinds import Number
from cfttui.model.prices import Rates
from cfttui.search.problem import Progress
from cfttui.studies.sweep import Sweep

_LISTS = ("bays_m", "storeys_m", "wind_kN")


def _with_value(structure: AnyStructure, name: str, value: float) -> AnyStructure:
    """Every entry of a list takes the value. A concrete class is one that the search must take."""
    table: type = type(structure)
    keys = {key.name: key for key in keys_of(table).values() if isinstance(key.kind, Number) or key.name in _LISTS}
    if (key := spellings_of(table).get(name)) and key.name != name:
        name, value = key.name, scaled(value, us_to_si(key))
    if name not in keys:
        raise InputError(Fault(f"cannot vary {name}{nearest(name, keys) or '; try g_kN_m'}", ("vary",)))
    if structure.kind == "frame" and name in (*_LISTS, "g_kN_m", "q_kN_m") and not getattr(structure, "bays_m", ()):
        raise InputError(Fault(f"{name} is for a regular frame", ("vary",)))
    raw = [value] * max(1, len(getattr(structure, name))) if name in _LISTS else value
    try:
        changes = {name: keys[name].kind.read(raw)}
    except InputError as error:
        raise InputError(Fault(error.faults[0].cause, (name,))) from None
    if name == "fck_MPa":
        keep = tuple(held for held in structure.search.keep if held != "fck")
        changes["search"] = replace(structure.search, fck_MPa=(value, value), keep=keep)
        changes |= (
            {"parts": tuple(replace(p, fck_MPa=value) for p in structure.parts)} if hasattr(structure, "parts") else {}
        )
    return replace(structure, **changes)


@dataclass(frozen=True)
class StructureSample:
    structure: AnyStructure
    rates: Rates
    optimized: bool

    def run(self, progress: Progress) -> StructureResult:
        job = StructureJob(self.structure, self.rates)
        return job.judge(job.run(progress)) if self.optimized else check_structure(self.structure, self.rates)


def varied_keys(structure: AnyStructure, wanted: Sweep) -> list[str]:
    """Keys joined by + take each value together."""
    return ["span_m" if structure.kind == "beam" else "bays_m"] if wanted.vary == Sweep.vary else wanted.vary.split("+")


def samples(structure: AnyStructure, rates: Rates, wanted: Sweep) -> list[StructureSample]:
    if wanted.section or wanted.code or wanted.braced or wanted.load or wanted.measure in ("chi", "mu"):
        raise InputError(f"a {structure.kind} is swept for its cost, shares or utilization, and takes no other options")
    found = []
    for value in wanted.numbers():
        varied = structure
        for name in varied_keys(structure, wanted):
            varied = _with_value(varied, name, value)
        found.append(StructureSample(varied, rates, wanted.measure != "utilization"))
    return found
