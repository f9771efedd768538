"""The kinds of value that a key can hold: how each is read from TOML, typed as text, and shown."""

import json
import math
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cfttui.model.errors import Fault, InputError, nearest, raise_any
from cfttui.model.units import plain

Raw = Any
"""A value as TOML holds it."""

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_SEPARATOR = re.compile(r"\s*[;/]\s*|,\s+|\s+to\s+|\s*\.\.\s*|\s+")


def quoted(raw: Raw) -> str:
    """A value spelled as in the file, short enough for a message."""
    text = plain(raw) if type(raw) is float else json.dumps(raw, ensure_ascii=False, default=str)
    return text if len(text) <= 40 else text[:39] + "…"


def squeezed(text: str) -> str:
    """A name without the case, spaces and punctuation in which people differ."""
    return re.sub(r"[\W_]", "", text.casefold())


def spelled_out(given: Sequence[str], every: Sequence[str]) -> list[str | None]:
    """Each name once, with `all` standing for every one. With no names, just None."""
    names: list[str] = []
    for name in given:
        names += every if squeezed(name) == "all" else [name]
    return [*dict.fromkeys(names)] or [None]


def parse_number(text: str) -> int | float:
    """A typed number, with a decimal point or comma."""
    typed = text.strip().replace("−", "-")
    if not _NUMBER.fullmatch(typed):
        raise InputError(f"{quoted(text)} is not a number")
    if _THOUSANDS_OR_DECIMAL.fullmatch(typed):
        whole, decimal = typed.replace(",", ""), typed.replace(",", ".")
        raise InputError(f"{typed} could mean {whole} or {decimal}: type one of these")
    return int(typed) if typed.lstrip("+-").isdigit() and len(typed) < 16 else float(typed.replace(",", "."))


class Kind(ABC):
    @abstractmethod
    def read(self, raw: Raw) -> Any:
        """The value that the program uses, of the type that the key's field declares. InputError says why not."""

    @abstractmethod
    def describe(self) -> str:
        """What is accepted, in a few words."""

    def parse(self, text: str) -> Raw:
        """What to store for text typed in a form or a table."""
        return text.strip()

    def show(self, raw: Raw) -> str:
        """Text that `parse` turns back into the same value."""
        return str(raw)

    def refuse(self, raw: Raw) -> InputError:
        return InputError(f"must be {self.describe()}, not {quoted(raw)}")


@dataclass(frozen=True)
class Number(Kind):
    least: float
    most: float
    or_zero: bool = False

    def read(self, raw: Raw) -> float:
        if type(raw) in (float, int) and (self.least <= raw <= self.most or (self.or_zero and raw == 0)):
            return float(raw)
        if isinstance(raw, str) and _NUMBER.fullmatch(raw.strip()):
            raise InputError(f"{quoted(raw)} is text: write the number without quotes, with a decimal point")
        raise self.refuse(raw)

    def describe(self) -> str:
        return f"{'0 or ' if self.or_zero else ''}a number from {plain(self.least)} to {plain(self.most)}"

    def parse(self, text: str) -> Raw:
        return parse_number(text)

    def show(self, raw: Raw) -> str:
        return plain(raw)


class Whole(Number):
    def read(self, raw: Raw) -> int:
        if super().read(raw) != math.floor(raw):
            raise self.refuse(raw)
        return int(raw)

    def describe(self) -> str:
        return super().describe().replace("a number", "a whole number")


class Text(Kind):
    def read(self, raw: Raw) -> str:
        if not isinstance(raw, str):
            raise InputError(f"must be text in quotes, not {quoted(raw)}")
        if not raw.strip():
            raise InputError("must not be empty")
        return raw

    def describe(self) -> str:
        return "text"


class Flag(Kind):
    def read(self, raw: Raw) -> bool:
        if not isinstance(raw, bool):
            raise self.refuse(raw)
        return raw

    def describe(self) -> str:
        return "true or false"

    def parse(self, text: str) -> Raw:
        return {"true": True, "yes": True, "false": False, "no": False}.get(squeezed(text), text)

    def show(self, raw: Raw) -> str:
        return str(raw).lower()


class Choice(Kind):
    def __init__(self, *options: str) -> None:
        self.options = options
        self._spellings = {squeezed(option): option for option in options}

    def read(self, raw: Raw) -> str:
        if not isinstance(raw, str):
            raise self.refuse(raw)
        if squeezed(raw) not in self._spellings:
            raise InputError(f"{self.refuse(raw)}{nearest(raw, self.options)}")
        return self._spellings[squeezed(raw)]

    def describe(self) -> str:
        *others, last = self.options
        return f"{', '.join(others)} or {last}" if others else last

    def parse(self, text: str) -> Raw:
        return self._spellings.get(squeezed(text), text.strip())


@dataclass(frozen=True)
class Many(Kind):
    item: Kind
    least: int = 1
    most: int = 100

    def read(self, raw: Raw) -> tuple[Any, ...]:
        if not isinstance(raw, list):
            raise self.refuse(raw)
        if not self.least <= len(raw) <= self.most:
            wanted = self.least if self.least == self.most else f"from {self.least} to {self.most}"
            raise InputError(f"must have {wanted} entries, not {len(raw)}")
        values = []
        faults: list[Fault] = []
        for position, entry in enumerate(raw):
            try:
                values.append(self.item.read(entry))
            except InputError as error:
                faults += (fault.under(position) for fault in error.faults)
        raise_any(faults)
        return tuple(values)

    def describe(self) -> str:
        return f"a list in [ ], each {self.item.describe()}"

    def parse(self, text: str) -> Raw:
        inner = text.strip().strip("[]").strip()
        if not isinstance(self.item, Number):
            inner = inner.replace(",", ", ")
        return [self.item.parse(part) for part in _SEPARATOR.split(inner) if part]

    def show(self, raw: Raw) -> str:
        return "; ".join(map(self.item.show, raw))


class Numbers(Many):
    """Numbers that are usually several, so that a comma may part them or be a decimal mark."""

    def parse(self, text: str) -> Raw:
        if re.fullmatch(r"\s*-?[1-9]\d*,\d+\s*", text):
            raise InputError(f"{text.strip()} could be one number or two: write a point, or a space after the comma")
        is_parted_otherwise = "." not in text and (text.count(",") < 2 or _SEPARATOR.search(text.strip()))
        return super().parse(text if is_parted_otherwise else text.replace(",", ", "))


class Names(Many):
    """Texts that may hold spaces, and decimal commas too."""

    def parse(self, text: str) -> Raw:
        names = re.split(r";|,(?!\d+(?:$|[\s,;x×]))", text)
        return [self.item.parse(name) for name in names if name.strip()]


@dataclass(frozen=True)
class Pair(Many):
    least: int = 2
    most: int = 2
    names: str = "first, second"

    def describe(self) -> str:
        return f"[{self.names}], each {self.item.describe()}"


@dataclass(frozen=True)
class Bounds(Pair):
    names: str = "least, most"

    def read(self, raw: Raw) -> tuple[float, float]:
        least, most = super().read(raw)
        if least > most:
            raise InputError(f"the least comes first: write [{plain(most)}, {plain(least)}]")
        return least, most


@dataclass(frozen=True)
class EndValues(Pair):
    """A value at the bottom and at the top of a member; one number stands for both."""

    names: str = "bottom, top"

    def read(self, raw: Raw) -> tuple[float, ...]:
        if isinstance(raw, list):
            return super().read(raw)
        value = self.item.read(raw)
        return value, value

    def describe(self) -> str:
        return f"one number or {super().describe()}"

    def parse(self, text: str) -> Raw:
        ends = super().parse(text)
        return ends[0] if len(ends) == 1 else ends

    def show(self, raw: Raw) -> str:
        return super().show(raw) if isinstance(raw, Sequence) else self.item.show(raw)


@dataclass(frozen=True)
class OrNone(Kind):
    """A value, or "none": that is how a column sets aside what `[defaults]` gives."""

    inner: Kind

    def read(self, raw: Raw) -> Any:
        return None if is_none(raw) else self.inner.read(raw)

    def describe(self) -> str:
        return f'{self.inner.describe()}; or "none"'

    def parse(self, text: str) -> Raw:
        return "none" if is_none(text) else self.inner.parse(text)

    def show(self, raw: Raw) -> str:
        return "none" if is_none(raw) else self.inner.show(raw)


def is_none(raw: Raw) -> bool:
    return isinstance(raw, str) and raw.strip().casefold() == "none"


def bare(kind: Kind) -> Kind:
    return kind.inner if isinstance(kind, OrNone) else kind
