"""What an import has to tell: faults that stop it, and notes that do not."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from cfttui.model.errors import Fault, InputError

MOST_FAULTS = 50
MOST_NAMED = 8


def listed(names: Iterable[str], most: int = MOST_NAMED) -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - most
    return ", ".join(distinct[:most]) + (f" and {more} more" if more > 0 else "")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


class Findings:
    """A sentence is said once, however often it comes up; what it was said of is listed after it."""

    def __init__(self) -> None:
        self._faults: dict[Fault, list[str]] = {}
        self._notes: dict[str, list[str]] = {}
        self._in_full: set[str] = set()

    def fault(self, fault: Fault | str, *subjects: str) -> None:
        self._faults.setdefault(Fault(fault) if isinstance(fault, str) else fault, []).extend(subjects)

    def note(self, sentence: str, *subjects: str, in_full: bool = False) -> None:
        """A long list of subjects is cut short, unless it is wanted `in_full`."""
        self._notes.setdefault(sentence, []).extend(subjects)
        if in_full:
            self._in_full.add(sentence)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keeps the faults of a step, so that the next step can add its own."""
        try:
            yield
        except InputError as error:
            for fault in error.faults:
                self.fault(fault)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(
            f"{text}: {listed(of, len(of) if text in self._in_full else MOST_NAMED)}." if of else f"{text}."
            for text, of in self._notes.items()
        )

    def raise_any(self) -> None:
        faults = [
            Fault(f"{fault.cause} ({listed(of)})", fault.path, fault.table, fault.line, fault.file) if of else fault
            for fault, of in self._faults.items()
        ]
        # What concerns the whole table comes first, so that a flood of bad rows cannot hide it.
        faults.sort(key=lambda fault: fault.line is not None)
        if faults:
            more = len(faults) - MOST_FAULTS
            raise InputError(*faults[:MOST_FAULTS], *([f"and {more} more"] if more > 0 else []))
