"""A beam: one `[[beam]]` table."""

from dataclasses import dataclass
from typing import ClassVar

from cfttui.model.errors import Fault, raise_any
from cfttui.model.keys import Table, key
from cfttui.model.kinds import Choice, EndValues
from cfttui.model.loads import FORCE
from cfttui.model.structure import LENGTH, SIZING_KEYS, Part, Parts, Sizing, Structure, StructureSearch

SUPPORTS = ("simple", "fixed", "propped", "cantilever")


@dataclass(frozen=True, kw_only=True)
class Beam(Sizing, Structure):
    kind: ClassVar[str] = "beam"
    type = kind

    span_m: float = key(LENGTH, "Span", "The effective span")
    supports: str = key(
        Choice(*SUPPORTS), "Supports", "A propped beam and a cantilever are fixed at the left", "simple"
    )
    hogging_kNm: tuple[float, float] = key(
        EndValues(FORCE, names="left, right"),
        "End moments",
        "Left; right, of a beam cut from a frame. Characteristic, and positive if it hogs",
        (0.0, 0.0),
    )
    N_kN: float = key(FORCE, "N", "Characteristic axial force, compression positive", 0.0)
    search: StructureSearch = key(
        Table(StructureSearch, True), "Search", "What the optimiser may vary", StructureSearch()
    )

    def __post_init__(self) -> None:
        faults = []
        if any(self.hogging_kNm) and self.supports != "simple":
            faults.append(Fault('goes with supports = "simple": other supports make their own', ("hogging_kNm",)))
        if any(self.hogging_kNm) and max(self.hogging_kNm) <= 0:
            faults.append(Fault("is positive where the beam hogs: drop the minus sign", ("hogging_kNm",)))
        if not (self.g_kN_m or self.q_kN_m):
            faults.append(Fault("is missing: give g_kN_m, q_kN_m or both", ("g_kN_m",)))
        if self.section and not self.fck_MPa:
            faults.append(Fault("is missing: a beam with a section needs its concrete strength", ("fck_MPa",)))
        for held in self.search.keep:
            if not (self.fck_MPa if held == "fck" else self.section):
                faults.append(Fault(f"cannot hold {held}, since the beam has none yet", ("search", "keep")))
        raise_any(faults)

    @property
    def design(self) -> Parts:
        return (Part(name=self.name, **{name: getattr(self, name) for name in SIZING_KEYS}),)
