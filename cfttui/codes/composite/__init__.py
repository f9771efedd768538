"""What the standards for composite columns share. Each rule takes the clause to cite from the standard that uses it."""

KEYS = frozenset(
    {"grade", "fy_MPa", "fck_MPa", "Ec_MPa", "bars", "cover_mm", "fs_MPa", "partial_factors", "connection"}
)
TUBE_KEYS = KEYS | {"corner_radii_mm"}
PARTIAL_CASING_KEYS = KEYS | {"properties"}
CASING_KEYS = PARTIAL_CASING_KEYS | {"outline_mm"}
