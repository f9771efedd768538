"""What a column, a beam and a frame have in common."""

from collections.abc import Hashable
from typing import ClassVar

AnyDesign = Hashable
"""What a search chooses. Only the member's own kind looks inside it."""


class Member:
    kind: ClassVar[str]
    """The name of its tables in the file."""
    name: str
    type: str
    code: str
    count: int
    group: str | None = None
    """Members of one group get one design."""

    @property
    def design(self) -> AnyDesign | None:
        raise NotImplementedError

    @property
    def objective(self) -> str:
        """What its search makes least."""
        return "cost"
