"""An I section's tabulated properties. One that is left out is worked out from the sizes."""

from dataclasses import dataclass, fields, replace
from typing import Any

from cfttui.model.keys import key
from cfttui.model.kinds import Number


def _listed(label: str, meaning: str) -> Any:
    return key(Number(1e-3, 1e10), label, meaning, None, default_text="from the sizes")


@dataclass(frozen=True, kw_only=True)
class Properties:
    r_mm: float | None = key(
        Number(0, 100), "Fillet r", "Root radius; giving it, even as 0, makes the section rolled", None
    )
    A_cm2: float | None = _listed("A", "Area")
    Ix_cm4: float | None = _listed("Ix", "Inertia about x")
    Iy_cm4: float | None = _listed("Iy", "Inertia about y")
    Wx_cm3: float | None = _listed("Wx", "Elastic modulus about x")
    Wy_cm3: float | None = _listed("Wy", "Elastic modulus about y")
    Zx_cm3: float | None = _listed("Zx", "Plastic modulus about x")
    Zy_cm3: float | None = _listed("Zy", "Plastic modulus about y")
    rx_cm: float | None = _listed("rx", "Radius of gyration about x")
    ry_cm: float | None = _listed("ry", "Radius of gyration about y")
    J_cm4: float | None = _listed("J", "Torsion constant")
    Cw_cm6: float | None = _listed("Cw", "Warping constant")
    mass_kg_m: float | None = _listed("Mass", "Nominal mass, which prices it")

    def over(self, others: "Properties") -> "Properties":
        """These where they are given, and else the others."""
        given = {name: getattr(self, name) for name in NAMES if getattr(self, name) is not None}
        return replace(others, **given)


NAMES = tuple(field.name for field in fields(Properties))
