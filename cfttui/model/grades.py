"""Steel grades, and end conditions, by name."""

from typing import NamedTuple

from cfttui.model.kinds import Choice, Number, Raw


class Grade(NamedTuple):
    fy_MPa: float
    fu_MPa: float


GRADES = {
    "A36": Grade(250, 400),
    "MR250": Grade(250, 400),
    "AR350": Grade(350, 450),
    "A572 Gr 50": Grade(345, 450),
    "A572 Gr 60": Grade(415, 520),
    "A992": Grade(345, 450),
    "COR 500": Grade(370, 500),
    "A131 AH32": Grade(315, 440),
    "A131 AH36": Grade(355, 490),
    "VMB 250": Grade(250, 400),
    "VMB 300": Grade(300, 415),
    "VMB 350": Grade(350, 485),
}

# The recommended values of NBR 8800:2008 table E.1, which allow for ends that are never quite fixed.
END_CONDITIONS = {
    "pinned-pinned": 1.0,
    "fixed-fixed": 0.65,
    "fixed-pinned": 0.8,
    "fixed-guided": 1.2,
    "fixed-free": 2.1,
    "pinned-guided": 2.0,
}
_NAMED = Choice(*END_CONDITIONS)


class LengthFactor(Number):
    """K, or the name of the end conditions."""

    def read(self, raw: Raw) -> float:
        return END_CONDITIONS[_NAMED.read(raw)] if _is_a_word(raw) else super().read(raw)

    def parse(self, text: str) -> Raw:
        return _NAMED.parse(text) if _is_a_word(text) else super().parse(text)

    def show(self, raw: Raw) -> str:
        return raw if isinstance(raw, str) else super().show(raw)


def _is_a_word(raw: Raw) -> bool:
    return isinstance(raw, str) and raw.strip()[:1].isalpha()
