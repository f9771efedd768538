"""A finished file, and what its formats can hold."""

import re
from collections.abc import Sequence

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Output(bytes):
    """A file's content, with what its writer could not put into it."""

    warnings: Sequence[str]

    def __new__(cls, data: bytes, warnings: Sequence[str] = ()) -> "Output":
        output = super().__new__(cls, data)
        output.warnings = warnings
        return output


def legal(text: str) -> str:
    """With a ? for each character that XML or HTML forbids."""
    return _NOT_XML.sub("?", text)
