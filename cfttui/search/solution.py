"""What a search gives back."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

DesignT = TypeVar("DesignT", covariant=True)


@dataclass(frozen=True)
class Solution(Generic[DesignT]):
    method: str
    designs: tuple[DesignT, ...] = ()
    """Best first, each on a different product."""
    nearest_miss: DesignT | None = None
    """Where nothing passes, what comes closest."""
    from_catalog: tuple[DesignT, ...] = ()
    """Beside a continuous optimum, the best that can be bought."""
    history: tuple[float, ...] = field(default=(), compare=False)
    """The genetic search's best objective, for a metre, after each generation that had one."""
