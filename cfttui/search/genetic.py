"""The genetic search, with DEAP's operators. It knows a column or a frame only by its `Genes`."""

import random
import threading
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from deap import algorithms, base, tools

from cfttui.model.design import Design
from cfttui.search.genes import ColumnGenes, Genes, Genome, Score
from cfttui.search.problem import DESIGNS_KEPT, Problem, Progress, Solution

POPULATION, GENERATIONS = 150, 80
"""For a column whose `search` gives none."""

_RANDOM_LOCK = threading.Lock()


class _Fitness(base.Fitness):  # type: ignore[misc]
    weights = (-1.0, -1.0)


class Individual(list[int]):
    def __init__(self, genome: Iterable[int]) -> None:
        super().__init__(genome)
        self.fitness = _Fitness()


def _fittest_first(individuals: Sequence[Individual]) -> list[Individual]:
    return list(tools.selBest(individuals, len(individuals)))


class GeneticSearch(ABC):
    """Offspring compete with their parents, and the fittest survive. A subclass says how they are bred."""

    broods: int
    """In a generation. Each joins the population before the next is bred."""
    niche: int
    """The most survivors that share their first gene, so that no early winner takes over."""

    def __init__(self, genes: Genes, size: int, seed: int) -> None:
        self.genes, self.size = genes, size
        self.scores: dict[Genome, Score] = {}
        self.history: list[float] = []
        """The best objective after each generation that had one."""
        self._random_state = random.Random(seed).getstate()

    @abstractmethod
    def _breed(self, population: list[Individual]) -> list[Individual]: ...

    def run(self, generations: int, progress: Progress, first: Iterable[Sequence[int]] = ()) -> list[Genome]:
        """Every genome met that passes, best first."""
        population = _fittest_first(self._evaluated([Individual(genome) for genome in first]))
        for generation in range(generations):
            for brood in range(self.broods):
                progress((generation + brood / self.broods) / generations)
                with self._own_random():
                    offspring = self._breed(population)
                distinct = {tuple(individual): individual for individual in self._evaluated(offspring)}
                present = set(map(tuple, population))
                population += [individual for genome, individual in distinct.items() if genome not in present]
            population = self._survivors(population)
            if objectives := [score.objective for score in self.scores.values() if score.passes]:
                self.history.append(min(objectives))
        passing = [genome for genome, score in self.scores.items() if score.passes]
        return sorted(passing, key=lambda genome: self.scores[genome])

    def _evaluated(self, individuals: list[Individual]) -> list[Individual]:
        """Repaired, and with their fitness. No genome is scored twice."""
        for individual in individuals:
            self.genes.repair(individual)
        if new := [genome for genome in dict.fromkeys(map(tuple, individuals)) if genome not in self.scores]:
            self.scores.update(zip(new, self.genes.scores(new), strict=True))
        for individual in individuals:
            individual.fitness.values = self.scores[tuple(individual)].fitness
        return individuals

    def _survivors(self, population: list[Individual]) -> list[Individual]:
        crowding: Counter[int] = Counter()
        survivors = []
        for individual in _fittest_first(population):
            crowding[individual[0]] += 1
            if crowding[individual[0]] <= self.niche:
                survivors.append(individual)
        return survivors[: self.size]

    def _mutate(self, individual: Individual) -> tuple[Individual]:
        self.genes.mutate(individual)
        return (individual,)

    @contextmanager
    def _own_random(self) -> Iterator[None]:
        """DEAP draws on the global generator. A search borrows that a brood at a time, and one thread at a time."""
        with _RANDOM_LOCK:
            callers = random.getstate()
            random.setstate(self._random_state)
            try:
                yield
            finally:
                self._random_state = random.getstate()
                random.setstate(callers)


class Generational(GeneticSearch):
    """A whole generation at once, for scores that come cheaply in batches. It can start from nothing."""

    broods, niche = 1, 6
    CROSSOVER, MUTATION = 0.5, 0.8
    IMMIGRANTS = 20
    """Random individuals in each generation."""

    def _breed(self, population: list[Individual]) -> list[Individual]:
        if not population:
            return self._at_random(2 * self.size)
        toolbox = base.Toolbox()
        toolbox.register("clone", Individual)
        toolbox.register("mate", tools.cxUniform, indpb=0.5)
        toolbox.register("mutate", self._mutate)
        parents = tools.selTournament(population, self.size, tournsize=2)
        return [*algorithms.varAnd(parents, toolbox, self.CROSSOVER, self.MUTATION), *self._at_random(self.IMMIGRANTS)]

    def _at_random(self, count: int) -> list[Individual]:
        return [Individual(map(random.randrange, self.genes.alleles)) for _ in range(count)]


class SteadyState(GeneticSearch):
    """A child at a time, for scores that are slow: a good one can be a parent at once. It needs a first population."""

    CROSSOVER, MUTATION = 0.4, 0.9

    def __init__(self, genes: Genes, size: int, seed: int) -> None:
        super().__init__(genes, size, seed)
        self.broods = self.niche = size

    def _breed(self, population: list[Individual]) -> list[Individual]:
        child, mate = self._tournament(population), self._tournament(population)
        if random.random() < self.CROSSOVER:
            tools.cxTwoPoint(child, mate)
        if random.random() < self.MUTATION or child in population:
            self._mutate(child)
        return [child]

    def _tournament(self, population: list[Individual]) -> Individual:
        """A copy of the best of three."""
        return Individual(_fittest_first(random.choices(population, k=3))[0])


def search(problem: Problem, progress: Progress) -> Solution[Design]:
    """A column's `ga`."""
    space, wanted = problem.space, problem.lead.search
    if space.empty:
        return Solution("ga")
    genes = ColumnGenes(problem)
    evolution = Generational(genes, wanted.population or POPULATION, wanted.seed)
    by_product: dict[int, Genome] = {}
    for genome in evolution.run(wanted.generations or GENERATIONS, progress):
        by_product.setdefault(space.product[genes.outlines[genome[0]]], genome)
    if not by_product:
        nearest = min(evolution.scores, key=lambda genome: evolution.scores[genome].severity)
        return Solution("ga", nearest_miss=space.design(genes.candidates([nearest]), 0))
    best = genes.candidates(list(by_product.values())[:DESIGNS_KEPT])
    designs = tuple(space.design(best, row) for row in range(len(best)))
    return Solution("ga", designs, history=tuple(evolution.history))
