"""A genetic search. A genome is an outline, a concrete class and a bar layout.

Each search draws on a generator of its own, so that its seed holds whatever other threads do.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from random import Random

import numpy as np

from cfttui.model.design import Design
from cfttui.search.problem import DESIGNS_KEPT, Finding, Problem, Progress, passes
from cfttui.search.space import Candidates

POPULATION = 150
GENERATIONS = 80
NEWCOMERS = 20
"""Random individuals in each generation."""
NICHE = 6
"""The most survivors on one outline, so that no early winner takes over."""
CROSSOVER, MUTATION = 0.5, 0.8

Genome = tuple[int, ...]
Individual = list[int]
"""A genome that can still be changed."""


@dataclass(frozen=True, order=True)
class _Score:
    objective: float
    cost: float
    severity: float

    @cached_property
    def penalised(self) -> float:
        """Failing designs stay in the race at a handicap, since the optimum lies next to them."""
        value = self.objective + 1e-9 * self.cost
        return value if passes(np.asarray(self.severity)) else 1.01 * value * self.severity**2


class _Breeding:
    """The genetic operators, and the score of every genome met so far."""

    def __init__(self, problem: Problem, random: Random) -> None:
        self.problem, self.random = problem, random
        space = self.space = problem.space
        # Outlines are ordered by size, so that a small step in the gene is a small change.
        self.outlines = space.by_size
        self.fitting = cache(space.fitting)
        self.alleles = (len(self.outlines), len(space.classes), len(space.layouts))
        self.scores: dict[Genome, _Score] = {}

    def newcomer(self) -> Individual:
        return [self.random.randrange(count) for count in self.alleles]

    def mutate(self, individual: Individual) -> None:
        random = self.random
        free = [gene for gene, count in enumerate(self.alleles) if count > 1]
        for gene in random.sample(free, min(len(free), random.choice((1, 1, 2)))):
            count = self.alleles[gene]
            spread = max(1.0, count * random.choice((0.01, 0.04, 0.15)))
            step = round(random.gauss(0, spread)) or random.choice((-1, 1))
            individual[gene] = min(max(individual[gene] + step, 0), count - 1)

    def cross(self, one: Individual, other: Individual) -> None:
        """Uniform crossover: each gene changes places, or not, on the toss of a coin."""
        for gene in range(len(self.alleles)):
            if self.random.random() < 0.5:
                one[gene], other[gene] = other[gene], one[gene]

    def offspring(self, population: Sequence[Individual], count: int) -> list[Individual]:
        """Each starts as a copy of the better of two, drawn at random."""
        random = self.random
        tournaments = ((random.choice(population), random.choice(population)) for _ in range(count))
        children = [list(min(rivals, key=self.penalised)) for rivals in tournaments]
        for one, other in zip(children[::2], children[1::2], strict=False):
            if random.random() < CROSSOVER:
                self.cross(one, other)
        for child in children:
            if random.random() < MUTATION:
                self.mutate(child)
        return children

    def candidates(self, genomes: Sequence[Genome]) -> Candidates:
        outline, concrete, layout = np.array(genomes).T
        return Candidates(self.outlines[outline], concrete, layout)

    def evaluate(self, individuals: Sequence[Individual]) -> None:
        for individual in individuals:
            fitting = self.fitting(int(self.outlines[individual[0]]))
            individual[2] = int(fitting[np.abs(fitting - individual[2]).argmin()])
        if new := [genome for genome in dict.fromkeys(map(tuple, individuals)) if genome not in self.scores]:
            batch = self.candidates(new)
            measures = (self.space.measure(batch, objective) for objective in (self.problem.brief.objective, "cost"))
            rows = np.column_stack([*measures, self.problem.severity_of(batch)]).tolist()
            self.scores.update((genome, _Score(*row)) for genome, row in zip(new, rows, strict=True))

    def penalised(self, individual: Individual) -> float:
        return self.scores[tuple(individual)].penalised

    def survivors(self, individuals: Sequence[Individual], most: int) -> list[Individual]:
        distinct = {tuple(individual): individual for individual in individuals}.values()
        crowding: Counter[int] = Counter()
        survivors = []
        for individual in sorted(distinct, key=self.penalised):
            crowding[individual[0]] += 1
            if crowding[individual[0]] <= NICHE:
                survivors.append(individual)
        return survivors[:most]

    def passing(self) -> list[Genome]:
        """Best first."""
        severities = np.array([score.severity for score in self.scores.values()])
        found = (genome for genome, ok in zip(self.scores, passes(severities), strict=True) if ok)
        return sorted(found, key=self.scores.__getitem__)

    def design(self, genome: Genome) -> Design:
        return self.space.design(self.candidates([genome]), 0)


def search(problem: Problem, progress: Progress) -> Finding:
    if problem.space.empty:
        return Finding("ga")
    wanted = problem.lead.search
    breeding = _Breeding(problem, Random(wanted.seed))
    size, generations = wanted.population or POPULATION, wanted.generations or GENERATIONS
    history = []
    population: list[Individual] = []
    offspring = [breeding.newcomer() for _ in range(2 * size)]
    for generation in range(generations):
        progress(generation / generations)
        breeding.evaluate(offspring)
        population = breeding.survivors(population + offspring, size)
        history += [breeding.scores[genome].objective for genome in breeding.passing()[:1]]
        offspring = breeding.offspring(population, size)
        offspring += [breeding.newcomer() for _ in range(NEWCOMERS)]

    by_product: dict[int, Genome] = {}
    for genome in breeding.passing():
        by_product.setdefault(problem.space.product[breeding.outlines[genome[0]]], genome)
    if not by_product:
        nearest = min(breeding.scores, key=lambda genome: breeding.scores[genome].severity)
        return Finding("ga", nearest_miss=breeding.design(nearest))
    best = list(by_product.values())[:DESIGNS_KEPT]
    return Finding("ga", tuple(map(breeding.design, best)), history=tuple(history))
