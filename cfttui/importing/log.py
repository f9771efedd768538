"""What an import has to tell: faults that stop it, and notes that do not."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.pages.words import MOST_NAMED, listed

MOST_FAULTS = 50


class ImportLog:
    """A sentence is said once, however often it comes up; the names that it was said of are listed after it."""

    def __init__(self) -> None:
        self._faults: dict[Fault, list[str]] = {}
        self._notes: dict[str, list[str]] = {}
        self._in_full: set[str] = set()

    def fault(self, fault: Fault | str, *names: str) -> None:
        self._faults.setdefault(Fault(fault) if isinstance(fault, str) else fault, []).extend(names)

    def note(self, sentence: str, *names: str, in_full: bool = False) -> None:
        """A long list of names is cut short, unless it is wanted `in_full`."""
        self._notes.setdefault(sentence, []).extend(names)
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
        notes = []
        for sentence, names in self._notes.items():
            most = len(names) if sentence in self._in_full else MOST_NAMED
            notes.append(f"{sentence}: {listed(names, most)}." if names else f"{sentence}.")
        return tuple(notes)

    def raise_any(self) -> None:
        faults = [
            replace(fault, cause=f"{fault.cause} ({listed(names)})") if names else fault
            for fault, names in self._faults.items()
        ]
        # What concerns the whole table comes first, so that a flood of bad rows cannot hide it.
        faults.sort(key=lambda fault: fault.line is not None)
        if (more := len(faults) - MOST_FAULTS) > 0:
            faults[MOST_FAULTS:] = [Fault(f"and {more} more")]
        raise_any(faults)
