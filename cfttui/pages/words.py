"""How figures and verdicts are written, the same everywhere."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from cfttui.codes.checks import PASSES_UP_TO
from cfttui.codes.verdicts import CheckResult
from cfttui.model.design import Design
from cfttui.model.units import UnitSystem, plain, rounded, unit

MOST_NAMED = 8
VERDICTS = {"pass": "pass", "fail": "FAIL", "unsized": "unsized", "infeasible": "NONE"}
NUMBERS_IN = {
    "SI": "Numbers enter the formulas in N, mm and MPa: 2000e3 is 2000 kN.",
    "US": "Numbers enter the formulas in kip, in and ksi, or in N, mm and MPa where they are marked SI.",
}
_SIGNS = {"BRL": "R$", "EUR": "€", "USD": "$", "GBP": "£"}
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: object) -> str:
    """Users' text without the control characters that would act on a terminal or break a document."""
    return _CONTROL.sub("?", str(text))


def legal(text: str) -> str:
    """With a ? for each character that XML or HTML forbids."""
    return _NOT_XML.sub("?", text)


def ratio(value: float | None) -> str:
    """Two decimals, or as many as it takes for a failure not to read 1.00."""
    if value is None:
        return ""
    if value >= 100:
        return "∞" if math.isinf(value) else ">99"
    if PASSES_UP_TO < value < 1.005:
        return f"{math.ceil(value * 1000) / 1000:.3f}"
    return f"{value:.2f}"


def check_verdict(check: CheckResult) -> str:
    if check.ok:
        return "ok"
    return "FAIL" if check.fails else "advice"


def amount(value: float | None) -> str:
    """Money or mass, in whole units unless it is small."""
    if value is None:
        return ""
    return f"{value:,.0f}" if abs(value) >= 100 or value == 0 else f"{value:.3g}"


def compact_amount(value: float | None) -> str:
    """In six characters."""
    if value is None or value < 99_999.5:
        return amount(value)
    return f"{value / 1e3:.0f}k" if value < 1e7 else f"{value / 1e6:.0f}M"


def money(value: float, currency: str) -> str:
    return f"{_SIGNS.get(currency.upper(), printable(currency))} {amount(value)}"


def percent(share: float, up: bool = False) -> str:
    """With two decimals where it is small. A bound is rounded `up`."""
    scale = 100 if share < 0.01 else 10
    steps = round(100 * scale * share, 3)
    return f"{(math.ceil(steps) if up else round(steps)) / scale:g} %"


def saving(before: float | None, after: float | None) -> str:
    """The share saved; negative where the new design is dearer."""
    return f"{round(100 * (1 - after / before))} %" if before and after is not None else ""


def strength(fck: float | None, system: UnitSystem = "SI", figures: int = 4) -> str:
    return "" if fck is None else rounded(fck / unit("MPa", system).size, figures)


def concrete(fck: float | None, system: UnitSystem = "SI") -> str:
    if fck is None:
        return ""
    return f"C{plain(fck)}" if system == "SI" else f"{strength(fck, system)} ksi"


def design(chosen: Design, system: UnitSystem = "SI") -> str:
    parts = [printable(chosen.label(system)), concrete(chosen.fck_MPa, system)]
    if chosen.bars:
        parts.append(chosen.bars.label(system))
    if chosen.stirrups:
        parts.append(f"stirrups {chosen.stirrups}")
    return ", ".join(filter(None, parts))


def listed(names: Iterable[str], most: int = MOST_NAMED, gap: str = ", ") -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - most
    return gap.join(distinct[:most]) + (f" and {more} more" if more > 0 else "")


def counted(kinds: Iterable[str]) -> str:
    return ", ".join(plural(count, kind) for kind, count in (Counter(kinds) or {"column": 0}).items())


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def natural_order(name: str) -> list[str]:
    """A key that sorts P2 before P10."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())]
