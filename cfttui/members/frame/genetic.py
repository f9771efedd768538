"""The search of a frame. Its forces follow its sections, so each candidate is analysed afresh."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from random import Random

import numpy as np

from cfttui.analysis.frames import Mechanism
from cfttui.members.frame.analysis import analysed
from cfttui.members.frame.check import best_column, checked
from cfttui.members.frame.choices import Choices, bare_part, cheapest_beam
from cfttui.members.frame.demands import Demands
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.runs import runs_of
from cfttui.model.frame import Frame
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Parts
from cfttui.search.problem import Progress

RESIZINGS = 3
"""Rounds of giving each part its own optimum under the last forces, which start the genetic search."""
CROSSOVER, MUTATION = 0.4, 0.9


class _FrameSearch:
    """A genome has the positions of h, b and fck in each part's choices. Bars follow from the section."""

    def __init__(self, frame: Frame, layout: Layout, choices: Mapping[str, Choices], rates: Rates) -> None:
        self.frame, self.layout, self.choices, self.rates = frame, layout, choices, rates
        self.alleles = [values for each in choices.values() for values in each]
        self.scores: dict[tuple[int, ...], tuple[float, float]] = {}
        self.best: Parts = ()
        self._least = math.inf
        self.random = Random(frame.search.seed)
        """Its own, so that the seed holds whatever other threads do."""

    def parts(self, genome: Sequence[int]) -> dict[str, Part]:
        values = [allele[gene] for allele, gene in zip(self.alleles, genome, strict=True)]
        return {name: bare_part(name, *values[3 * n : 3 * n + 3]) for n, name in enumerate(self.choices)}

    def genome(self, parts: Mapping[str, Part], deeper: float = 1) -> list[int]:
        values = [
            value for p in parts.values() if p.section for value in (p.section.h * deeper, p.section.b, p.fck_MPa)
        ]
        return [int(np.abs(np.array(each) - value).argmin()) for each, value in zip(self.alleles, values, strict=True)]

    def buildable(self, genome: list[int]) -> list[int]:
        """Each column grows to be no smaller than the one that stands on it, unless its size is held."""
        start = {name: 3 * number for number, name in enumerate(self.choices)}
        for (upper, lower), side in product(runs_of(self.layout).stacked, (0, 1)):
            above, below = start[upper] + side, start[lower] + side
            if self.alleles[above] == self.alleles[below]:
                genome[below] = max(genome[below], genome[above])
        return genome

    def score(self, genome: Sequence[int]) -> tuple[float, float]:
        """How badly it fails, and then its cost."""
        if (key := tuple(genome)) not in self.scores:
            result = checked(self.frame, self.layout, self.parts(genome), self.rates)
            own = [check for check in result.checks if check.load is None]
            checks = [*own, *(check for part in result.parts for check in part.checks)]
            failure = sum(min(check.ratio, 2) for check in checks if check.kind != "advice" and not check.ok)
            self.scores[key] = failure, result.costs.total
            if not failure and result.costs.total < self._least:
                self._least, self.best = result.costs.total, tuple(part.part for part in result.parts)
        return self.scores[key]

    def _resized(self, parts: Mapping[str, Part]) -> dict[str, Part]:
        layout, demands = self.layout, Demands(analysed(self.layout, parts))

        def best(part: Part) -> Part:
            members, choices = layout.parts[part.name], self.choices[part.name]
            if layout.role_of(part.name) == "column":
                found = best_column(demands.on_columns(part.name, members), part, self.rates, self.frame.search.keep)
            else:
                found = cheapest_beam(layout, part.name, choices, demands.on_beams(members), self.rates)
            return found or bare_part(part.name, *map(max, choices))

        return {name: best(part) for name, part in parts.items()}

    def seeds(self, progress: Progress) -> Iterator[list[int]]:
        parts = self.layout.given_parts()
        if not all(part.section for part in parts.values()):
            parts = self.parts([len(allele) // 3 for allele in self.alleles])
        for done in range(RESIZINGS):
            yield self.genome(parts)
            progress(0.3 * done / RESIZINGS)
            parts = self._resized(parts)
        # Parts that are each as cheap as can be may together sway too much.
        yield from (self.genome(parts, deeper) for deeper in (1, 1.05, 1.15, 1.3, 1.6, 2.2))
        yield [len(allele) - 1 for allele in self.alleles]

    def mutate(self, genome: list[int]) -> None:
        random = self.random
        free = [gene for gene, allele in enumerate(self.alleles) if len(allele) > 1]
        for gene in random.sample(free, min(len(free), random.randint(1, 1 + len(self.choices) // 2))):
            step = random.choice((-3, -2, -1, -1, -1, 1, 1, 2))
            genome[gene] = min(max(genome[gene] + step, 0), len(self.alleles[gene]) - 1)

    def cross(self, child: list[int], mate: Sequence[int]) -> None:
        """Two-point crossover: the child takes its mate's genes between two cuts."""
        first, second = self.random.randint(1, len(child)), self.random.randint(1, len(child) - 1)
        start, stop = (first, second + 1) if second >= first else (second, first)
        child[start:stop] = mate[start:stop]

    def run(self, progress: Progress) -> Parts:
        wanted, random = self.frame.search, self.random
        population = sorted(map(self.buildable, self.seeds(progress)), key=self.score)
        for generation in range(wanted.generations):
            for born in range(wanted.population):
                progress(0.3 + 0.7 * (generation + born / wanted.population) / wanted.generations)
                child, mate = (list(min(random.choices(population, k=3), key=self.score)) for _ in range(2))
                if random.random() < CROSSOVER:
                    self.cross(child, mate)
                if random.random() < MUTATION or child in population:
                    self.mutate(child)
                child = self.buildable(child)
                if child not in population:
                    population.append(child)
            population = sorted(population, key=self.score)[: wanted.population]
        return self.best


def search_frame(
    frame: Frame, layout: Layout, choices: Mapping[str, Choices], rates: Rates, progress: Progress
) -> Parts:
    """Empty if nothing passes."""
    try:
        return _FrameSearch(frame, layout, choices, rates).run(progress)
    except Mechanism:
        return ()
