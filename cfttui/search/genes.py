"""What the genetic search must know of a problem, and the genes of a column."""

import random
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, Protocol

import numpy as np

from cfttui.search.constraints import passes
from cfttui.search.problem import Problem
from cfttui.search.space import Candidates

Genome = tuple[int, ...]
"""For each gene, a position in the list of its values. Neighbours in that list are alike."""


class Score(NamedTuple):
    objective: float
    cost: float
    severity: float
    passes: bool
    fitness: tuple[float, float]
    """What selection goes by. Less is better, and the second number breaks ties."""


class Genes(Protocol):
    """Random numbers come from the `random` module, which the search has seeded."""

    alleles: Sequence[int]
    """How many values each gene has."""

    def mutate(self, genome: list[int]) -> None:
        """Changes it a little, at random."""

    def repair(self, genome: list[int]) -> None:
        """Makes it one that can be built."""

    def scores(self, genomes: Sequence[Genome]) -> list[Score]: ...


class ColumnGenes(Genes):
    """An outline, a concrete class and a bar layout."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.space = problem, problem.space
        self.outlines = self.space.by_size
        self.alleles = (len(self.outlines), len(self.space.classes), len(self.space.layouts))
        self._fitting = cache(self.space.fitting)

    def mutate(self, genome: list[int]) -> None:
        free = [gene for gene, count in enumerate(self.alleles) if count > 1]
        for gene in random.sample(free, min(len(free), random.choice((1, 1, 2)))):
            spread = max(1.0, self.alleles[gene] * random.choice((0.01, 0.04, 0.15)))
            step = round(random.gauss(0, spread)) or random.choice((-1, 1))
            genome[gene] = min(max(genome[gene] + step, 0), self.alleles[gene] - 1)

    def repair(self, genome: list[int]) -> None:
        """It gets the nearest layout that fits its outline."""
        fitting = self._fitting(int(self.outlines[genome[0]]))
        genome[2] = int(fitting[np.abs(fitting - genome[2]).argmin()])

    def candidates(self, genomes: Sequence[Genome]) -> Candidates:
        outline, concrete, layout = np.array(genomes).T
        return Candidates(self.outlines[outline], concrete, layout)

    def scores(self, genomes: Sequence[Genome]) -> list[Score]:
        batch = self.candidates(genomes)
        objectives = self.space.measure(batch, self.problem.bounds.objective)
        costs = self.space.measure(batch, "cost")
        severities = self.space.severity(batch, self.problem.members)
        table = np.column_stack([objectives, costs, severities, passes(severities)])
        scores = []
        for objective, cost, severity, ok in table.tolist():
            value = objective + 1e-9 * cost
            # Failing designs stay in the race at a handicap, since the optimum lies next to them.
            penalised = value if ok else 1.01 * value * severity**2
            scores.append(Score(objective, cost, severity, bool(ok), fitness=(penalised, 0.0)))
        return scores
