"""A genetic search with DEAP. A genome is an outline, a concrete class and a bar layout."""

import random
import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

import numpy as np
from deap import algorithms, base, tools

from cfttui.model.design import Design
from cfttui.search.problem import DESIGNS_KEPT, Problem, Progress, passes
from cfttui.search.solution import Solution
from cfttui.search.space import Candidates

POPULATION = 150
GENERATIONS = 80
NEWCOMERS = 20
"""Random individuals in each generation."""
NICHE = 6
"""The most survivors on one outline, so that no early winner takes over."""
CROSSOVER, MUTATION = 0.5, 0.8

Genome = tuple[int, ...]


class _Fitness(base.Fitness):  # type: ignore[misc]
    weights = (-1.0,)


class Individual(list[int]):
    def __init__(self, genes: Iterable[int]) -> None:
        super().__init__(genes)
        self.fitness = _Fitness()


class _Score(NamedTuple):
    objective: float
    cost: float
    severity: float

    @property
    def penalised(self) -> float:
        """Failing designs stay in the race at a handicap, since the optimum lies next to them."""
        value = self.objective + 1e-9 * self.cost
        return value if passes(np.asarray(self.severity)) else 1.01 * value * self.severity**2


class _Breeding:
    """The genetic operators, and the score of every genome met so far."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        space = self.space = problem.space
        # Outlines are ordered by size, so that a small step in the gene is a small change.
        self.outlines = space.by_size
        self.fitting = cache(space.fitting)
        self.alleles = (len(self.outlines), len(space.classes), len(space.layouts))
        self.scores: dict[Genome, _Score] = {}

    def newcomer(self) -> Individual:
        return Individual(random.randrange(count) for count in self.alleles)

    def mutate(self, individual: Individual) -> tuple[Individual]:
        free = [gene for gene, count in enumerate(self.alleles) if count > 1]
        for gene in random.sample(free, min(len(free), random.choice((1, 1, 2)))):
            count = self.alleles[gene]
            spread = max(1.0, count * random.choice((0.01, 0.04, 0.15)))
            step = round(random.gauss(0, spread)) or random.choice((-1, 1))
            individual[gene] = min(max(individual[gene] + step, 0), count - 1)
        return (individual,)

    def candidates(self, genomes: Sequence[Genome]) -> Candidates:
        outline, concrete, layout = np.array(genomes).T
        return Candidates(self.outlines[outline], concrete, layout)

    def evaluate(self, individuals: Sequence[Individual]) -> None:
        for individual in individuals:
            fitting = self.fitting(int(self.outlines[individual[0]]))
            individual[2] = int(fitting[np.abs(fitting - individual[2]).argmin()])
        if new := [genome for genome in dict.fromkeys(map(tuple, individuals)) if genome not in self.scores]:
            batch = self.candidates(new)
            measures = (self.space.measure(batch, objective) for objective in (self.problem.bounds.objective, "cost"))
            rows = np.column_stack([*measures, self.problem.severity_of(batch)]).tolist()
            self.scores.update(zip(new, map(_Score._make, rows), strict=True))
        for individual in individuals:
            individual.fitness.values = (self.scores[tuple(individual)].penalised,)

    def passing(self) -> list[Genome]:
        """Best first."""
        severities = np.array([score.severity for score in self.scores.values()])
        found = (genome for genome, ok in zip(self.scores, passes(severities), strict=True) if ok)
        return sorted(found, key=self.scores.__getitem__)

    def design(self, genome: Genome) -> Design:
        return self.space.design(self.candidates([genome]), 0)


def _survivors(individuals: Sequence[Individual], most: int) -> list[Individual]:
    distinct = list({tuple(individual): individual for individual in individuals}.values())
    crowding: Counter[int] = Counter()
    survivors = []
    for individual in tools.selBest(distinct, len(distinct)):
        crowding[individual[0]] += 1
        if crowding[individual[0]] <= NICHE:
            survivors.append(individual)
    return survivors[:most]


class _OwnRandom:
    """DEAP draws on the global generator. A search borrows that a generation at a time, and one thread at a time."""

    _lock = threading.Lock()

    def __init__(self, seed: int) -> None:
        self._state = random.Random(seed).getstate()

    @contextmanager
    def in_use(self) -> Iterator[None]:
        with self._lock:
            callers = random.getstate()
            random.setstate(self._state)
            try:
                yield
            finally:
                self._state = random.getstate()
                random.setstate(callers)


def search(problem: Problem, progress: Progress) -> Solution[Design]:
    if problem.space.empty:
        return Solution("ga")
    breeding = _Breeding(problem)
    toolbox = base.Toolbox()
    toolbox.register("clone", Individual)
    toolbox.register("mate", tools.cxUniform, indpb=0.5)
    toolbox.register("mutate", breeding.mutate)

    wanted = problem.lead.search
    size, generations = wanted.population or POPULATION, wanted.generations or GENERATIONS
    history, own_random = [], _OwnRandom(wanted.seed)
    population: list[Individual] = []
    with own_random.in_use():
        offspring = [breeding.newcomer() for _ in range(2 * size)]
    for generation in range(generations):
        progress(generation / generations)
        breeding.evaluate(offspring)
        population = _survivors(population + offspring, size)
        history += [breeding.scores[genome].objective for genome in breeding.passing()[:1]]
        with own_random.in_use():
            parents = tools.selTournament(population, size, tournsize=2)
            offspring = algorithms.varAnd(parents, toolbox, CROSSOVER, MUTATION)
            offspring += [breeding.newcomer() for _ in range(NEWCOMERS)]

    by_product: dict[int, Genome] = {}
    for genome in breeding.passing():
        by_product.setdefault(problem.space.product[breeding.outlines[genome[0]]], genome)
    if not by_product:
        nearest = min(breeding.scores, key=lambda genome: breeding.scores[genome].severity)
        return Solution("ga", nearest_miss=breeding.design(nearest))
    best = list(by_product.values())[:DESIGNS_KEPT]
    return Solution("ga", tuple(map(breeding.design, best)), history=tuple(history))
