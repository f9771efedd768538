"""Design loads, and the characteristic actions that can stand in their place."""

from dataclasses import dataclass, replace

from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import Table, key
from cfttui.model.kinds import Choice, EndValues, Flag, Many, Number, Raw, Text
from cfttui.model.units import SYSTEMS, key_in

MOST_LOADS = 5000
FORCE = Number(-1e6, 1e6)
FORCE_KEYS = ("N_kN", "Mx_kNm", "My_kNm", "Vx_kN", "Vy_kN")
_FORCE_SPELLINGS = {key_in(system, name) for name in FORCE_KEYS for system in SYSTEMS}
ACTION_KINDS = ("permanent", "live", "wind")
_MOMENT_HELP = "One number if uniform, or bottom; top. Equal signs are single curvature"


@dataclass(frozen=True, kw_only=True, slots=True)
class Load:
    name: str = key(Text(), "Name", "Its name in results", "", default_text="its position")
    N_kN: float = key(FORCE, "N", "Axial force, compression positive", 0.0)
    Mx_kNm: tuple[float, float] = key(EndValues(FORCE), "Mx", f"Bends the depth h. {_MOMENT_HELP}", (0.0, 0.0))
    My_kNm: tuple[float, float] = key(EndValues(FORCE), "My", f"Bends the width b. {_MOMENT_HELP}", (0.0, 0.0))
    Vx_kN: float = key(FORCE, "Vx", "Shear along the width b; it goes with My, and is at least ΔMy/L", 0.0)
    Vy_kN: float = key(FORCE, "Vy", "Shear along the depth h; it goes with Mx, and is at least ΔMx/L", 0.0)
    permanent_share: float | None = None
    """Of N. It is known for a combination of actions, and is no key of the file."""

    @property
    def has_moment(self) -> bool:
        return any(self.Mx_kNm + self.My_kNm)


@dataclass(frozen=True, kw_only=True, slots=True)
class Action(Load):
    """Unfactored forces from one cause."""

    kind: str = key(Choice(*ACTION_KINDS), "Kind", "Wind actions never act together")
    gamma: float | None = key(Number(1, 2), "γ", "Partial factor", None, default_text="by code")
    psi0: float | None = key(Number(0, 1), "ψ0", "Combination factor", None, default_text="by code")
    reversible: bool | None = key(
        Flag(), "Reversible", "Whether it also acts the other way", None, default_text="true for wind"
    )

    @property
    def acts_both_ways(self) -> bool:
        return self.kind == "wind" if self.reversible is None else self.reversible


class NamedRows(Many):
    """A list of loads or actions. One without a name is named by its position."""

    def __init__(self, row: type[Load], most: int) -> None:
        super().__init__(Table(row), least=0, most=most)

    def read(self, raw: Raw) -> tuple[Load, ...]:
        rows = [row if row.name else replace(row, name=str(n)) for n, row in enumerate(super().read(raw), 1)]
        faults = []
        seen = set()
        for position, (row, given) in enumerate(zip(rows, raw, strict=True)):
            if row.name in seen:
                faults.append(Fault(f'another one is already named "{row.name}"', (position, "name")))
            if _FORCE_SPELLINGS.isdisjoint(given):
                faults.append(Fault("gives no force: add N_kN", (position,)))
            seen.add(row.name)
        raise_any(faults)
        return tuple(rows)

    def parse(self, text: str) -> Raw:
        raise InputError("is a list of tables, and cannot be typed as one value")
