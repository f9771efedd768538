"""One spelling for each name in a table."""

import unicodedata

from cfttui.importing.findings import Findings
from cfttui.model.names import name_key


class Spellings:
    """Of one kind of name: members, storeys or cases. The first that is met stands for the others."""

    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self._first: dict[str, str] = {}
        self._settled: dict[str, str] = {}

    def one(self, name: str) -> str:
        if name not in self._settled:
            first = self._first.setdefault(name_key(name), name)
            # The composed form is the one that a keyboard types.
            self._settled[name] = unicodedata.normalize("NFC", first)
            if name != first:
                self.findings.note(
                    "Names that differ only in case or Unicode form were taken as one", self._settled[name]
                )
        return self._settled[name]
