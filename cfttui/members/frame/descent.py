"""Steps downhill from a frame that passes."""

import math
from collections.abc import Callable, Sequence

from cfttui.members.frame.genes import FrameGenes, Move
from cfttui.search.genes import Genome

SAVING = 1 - 1e-9
"""A step must save more than rounding could."""
NEAR_MISS = 0.01
"""Of the mean cost of a part. A step that is dearer by less may pay once other parts have changed."""


class Descent:
    def __init__(self, genes: FrameGenes, genome: Genome, on_trial: Callable[[], None]) -> None:
        self.genes, self.genome, self._on_trial = genes, genome, on_trial

    def _takes(self, move: Move, margin: float) -> bool:
        """If it is cheaper and passes. One that is dearer by less than the margin is still designed to the end."""
        self._on_trial()
        cost, moved = self.genes.cost(self.genome), self.genes.moved(self.genome, move)
        is_cheaper = self.genes.cost(moved, cost * (1 + margin)) < cost * SAVING
        if is_cheaper:
            self.genome = moved
        return is_cheaper

    def _push(self, move: Move, margin: float = 0.0) -> None:
        """For as long as it pays, twice as far each time."""
        while self._takes(move, margin):
            move = move.times(2)

    def after_a_round(self, moves: Sequence[Move]) -> Genome:
        for move in moves:
            self._push(move)
        return self.genome

    def settled(self, moves: Sequence[Move]) -> Genome:
        """Until none of these moves is cheaper and passes.

        Any gain means that all must be tried again, so the unlikely ones wait until no likely one gains.
        """
        likely, start = set(moves), None
        while self.genome != start:
            start = self.genome
            unlikely = sorted((move for move in moves if move not in likely), key=lambda move: len(move.parts))
            likely = {later for move in moves if move in likely for later in self._likely_after(move, moves)}
            for move in unlikely:
                if self.genome != start:
                    break
                likely.update(self._likely_after(move, moves))
        return self.genome

    def _likely_after(self, move: Move, moves: Sequence[Move]) -> list[Move]:
        """Tries it. If it pays, moves of mostly the same parts are likely to; if it nearly does, it is itself."""
        genes, before, margin = self.genes, self.genome, NEAR_MISS / len(self.genes.choices)
        self._push(move, margin)
        if changed := genes.differing(before, self.genome):
            return [each for each in moves if 2 * len(changed.intersection(each.parts)) >= len(each.parts)]
        is_near = math.isfinite(genes.cost(genes.moved(before, move), genes.cost(before) * (1 + margin)))
        return [move] if is_near else []
