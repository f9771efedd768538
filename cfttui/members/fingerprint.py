"""A short hash of all that a search's result depends on, so that a stale result shows as stale."""

import hashlib
from functools import cache
from pathlib import Path

_RULES_AND_SEARCHES = ("maths", "sections", "analysis", "codes", "search", "members/frame", "members/beam")


@cache
def _rules_digest() -> bytes:
    """Of their source: no one has to remember to raise a version number."""
    package, digest = Path(__file__).parent.parent, hashlib.sha256()
    for folder in _RULES_AND_SEARCHES:
        for source in sorted((package / folder).rglob("*.py"), key=Path.as_posix):
            digest.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return digest.digest()


def digest_of(inputs: object, numbers: bytes = b"") -> str:
    """Of the `repr` of the inputs, which must be the same in every run, and of the rules."""
    return hashlib.sha256(_rules_digest() + repr(inputs).encode() + numbers).hexdigest()[:16]
