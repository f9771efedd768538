"""Ranked candidates with their section resistances, worked out once for all the columns that share them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cfttui.codes.standard import Resistance, Standard
from cfttui.maths.arrays import Mask, take
from cfttui.model.column import Materials
from cfttui.search.problem import passes, worst
from cfttui.search.space import Candidates, Catalogued, Space

FIRST_BLOCK = 3072
LARGEST_BLOCK = 16_384
"""Larger arrays fall out of the processor's cache."""
MOST_KEPT = 1_200_000
"""Candidates kept in memory over all stocks, at some 500 bytes each. Past this, stocks start afresh."""


@dataclass(frozen=True)
class Block:
    candidates: Candidates
    resistance: Resistance


def resisted(space: Space, standard: Standard, materials: Materials, candidates: Candidates) -> Block:
    detailing = space.detailing._replace(cover_mm=materials.cover_mm)
    return Block(candidates, standard.resist(space.sections(candidates, detailing), materials))


def within_limits(space: Space, standard: Standard, block: Block) -> Mask:
    limits = space.bounds.binding(block.resistance.limits())
    return passes(worst([np.zeros(len(block.candidates)), *(ratio.value for ratio in limits)]))


class Stock:
    """Blocks are made when first asked for, so a light column never pays for the heavy end of a catalogue."""

    kept = 0

    def __init__(self, space: Catalogued, standard: Standard, materials: Materials) -> None:
        self.space, self.standard, self.materials = space, standard, materials
        self._blocks: dict[int, Block] = {}

    def blocks(self) -> Iterator[tuple[float, Block]]:
        """In rank order, those within the section's limits; each with the share of the space before it."""
        ranked = self.space.ranked
        start = 0
        while start < len(ranked):
            size = min(max(FIRST_BLOCK, start // 2), LARGEST_BLOCK)
            block = self._blocks.get(start) or self._make(start, size)
            if len(block.candidates):
                yield start / len(ranked), block
            start += size

    def _make(self, start: int, size: int) -> Block:
        candidates = take(self.space.ranked, slice(start, start + size))
        block = resisted(self.space, self.standard, self.materials, candidates)
        block = take(block, np.flatnonzero(within_limits(self.space, self.standard, block)))
        Stock.kept += len(block.candidates)
        if Stock.kept > MOST_KEPT:
            stock_for.cache_clear()
            self._blocks.clear()
            Stock.kept = 0
        self._blocks[start] = block
        return block


stock_for = lru_cache(maxsize=64)(Stock)
