"""The genes of a frame. Its forces follow its sections, so each candidate is analysed afresh."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from cfttui.members.frame.choices import Choices, bare_part
from cfttui.members.frame.design import Designers, FrameDesign
from cfttui.members.frame.snap_through import snaps_through
from cfttui.members.frame.teams import Teams
from cfttui.model.structure import Part, Parts
from cfttui.search.genes import Genes, Genome, Score

H, B, FCK = range(3)
WORTH_KEEPING = 1.02
"""A child that costs more than this, over the best so far, is not designed to the end."""

Step = tuple[int, int, int]
"""In h, b and fck: so many places along their lists."""


class Move(NamedTuple):
    parts: tuple[str, ...]
    step: Step

    def times(self, factor: int) -> "Move":
        h, b, fck = self.step
        return Move(self.parts, (factor * h, factor * b, factor * fck))


class FrameGenes(Genes):
    """The h, b and fck of each part in turn. Bars follow from the sections."""

    def __init__(self, designers: Designers, choices: Mapping[str, Choices]) -> None:
        self.designers, self.choices = designers, choices
        self.teams = Teams.of(designers.scheme)
        self.values = [values for each in choices.values() for values in each]
        self.alleles = [len(values) for values in self.values]
        self._first_gene = {name: 3 * number for number, name in enumerate(choices)}
        self._stacked = list(self._stacked_genes())
        self.passing: dict[Genome, tuple[float, Parts]] = {}
        """The cost and the design of each that is known to pass."""
        self._dearer_than: dict[Genome, float] = {}
        self.least = math.inf

    def _stacked_genes(self) -> Iterator[tuple[int, int]]:
        """Pairs of which the first may be no greater than the second, from the top down. A held size is left out."""
        for (upper, lower), side in product(self.designers.scheme.runs.stacked, (H, B)):
            above, below = self._first_gene[upper] + side, self._first_gene[lower] + side
            if self.values[above] == self.values[below]:
                yield above, below

    def parts(self, genome: Sequence[int]) -> dict[str, Part]:
        chosen = [values[gene] for values, gene in zip(self.values, genome, strict=True)]
        return {name: bare_part(name, *chosen[gene : gene + 3]) for name, gene in self._first_gene.items()}

    def nearest(self, sizes: Mapping[str, Sequence[float]]) -> Genome:
        """To each part's h, b and fck."""
        wanted = (size for name in self.choices for size in sizes[name])
        genome = [
            int(np.abs(np.array(values) - size).argmin()) for values, size in zip(self.values, wanted, strict=True)
        ]
        self.repair(genome)
        return tuple(genome)

    def repair(self, genome: list[int]) -> None:
        """Each column grows to be no smaller than the one that stands on it."""
        for above, below in self._stacked:
            genome[below] = max(genome[below], genome[above])

    def moved(self, genome: Sequence[int], move: Move) -> Genome:
        """A column that shrinks takes those above it along, and one that grows takes those below."""
        moved = list(genome)
        for part, side in product(move.parts, (H, B, FCK)):
            gene = self._first_gene[part] + side
            moved[gene] = min(max(moved[gene] + move.step[side], 0), self.alleles[gene] - 1)
        for above, below in reversed(self._stacked):
            if moved[below] < genome[below]:
                moved[above] = min(moved[above], moved[below])
        self.repair(moved)
        return tuple(moved)

    def differing(self, one: Genome, other: Genome) -> set[str]:
        return {name for name, gene in self._first_gene.items() if one[gene : gene + 3] != other[gene : gene + 3]}

    def mutate(self, genome: list[int]) -> None:
        for _ in range(random.choice((1, 1, 2))):
            step = random.randint(-5, 5), random.choice((-2, -1, 0, 0, 0, 1, 2)), random.choice((-1, 0, 0, 0, 1))
            genome[:] = self.moved(genome, Move(random.choice(self.teams.every), step))

    @property
    def tried(self) -> int:
        return len(self.passing.keys() | self._dearer_than.keys())

    def cost(self, genome: Genome, most: float = math.inf) -> float:
        """Infinite if it fails, or if it costs more than the `most`."""
        if genome not in self.passing and self._dearer_than.get(genome, 0) < most:
            design = FrameDesign(self.designers, self.parts(genome))
            # Only the cheapest so far can be the answer, so only that is tried for snap-through.
            if design.passes_within(most) and not (design.cost < self.least and snaps_through(design.analysis)):
                self.passing[genome] = design.cost, tuple(design.parts.values())
                self.least = min(self.least, design.cost)
            else:
                self._dearer_than[genome] = most
        cost = self.passing[genome][0] if genome in self.passing else math.inf
        return cost if cost <= most else math.inf

    def scores(self, genomes: Sequence[Genome]) -> list[Score]:
        costs = (self.cost(each, math.inf if each in self.passing else WORTH_KEEPING * self.least) for each in genomes)
        return [Score(cost, cost, float(math.isinf(cost)), math.isfinite(cost), (cost, 0.0)) for cost in costs]
