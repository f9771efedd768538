"""The genes of a frame. Its forces follow its sections, so each candidate is analysed afresh."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from cfttui.analysis.frames import Mechanism
from cfttui.members.frame.analysis import analysed
from cfttui.members.frame.check import cheapest_part, checked
from cfttui.members.frame.choices import Choices, bare_part
from cfttui.members.frame.demands import Demands
from cfttui.members.frame.layout import Layout
from cfttui.model.frame import Frame
from cfttui.model.prices import Rates
from cfttui.model.structure import Part, Parts
from cfttui.search.genes import Genes, Genome, Score
from cfttui.search.problem import Progress

RESIZINGS = 3
"""Rounds of giving each part its own optimum under the last forces, which start the genetic search."""
SEEDING = 0.3
"""Their share of the progress."""


class FrameGenes(Genes):
    """The h, b and fck of each part in turn. Bars follow from the section."""

    def __init__(self, frame: Frame, choices: Mapping[str, Choices], rates: Rates) -> None:
        self.frame, self.layout, self.choices, self.rates = frame, Layout(frame), choices, rates
        self.values = [values for each in choices.values() for values in each]
        self.alleles = [len(values) for values in self.values]
        self.designs: dict[Genome, Parts] = {}
        """Of each genome that has passed, with its bars."""

    def _parts(self, genome: Sequence[int]) -> dict[str, Part]:
        chosen = [values[gene] for values, gene in zip(self.values, genome, strict=True)]
        return {name: bare_part(name, *chosen[3 * n : 3 * n + 3]) for n, name in enumerate(self.choices)}

    def _nearest(self, parts: Mapping[str, Part], deeper: float = 1) -> list[int]:
        sizes = [size for p in parts.values() if p.section for size in (p.section.h * deeper, p.section.b, p.fck_MPa)]
        return [int(np.abs(np.array(values) - size).argmin()) for values, size in zip(self.values, sizes, strict=True)]

    def mutations(self) -> int:
        return random.randint(1, 1 + len(self.choices) // 2)

    def step(self, gene: int) -> int:
        return random.choice((-3, -2, -1, -1, -1, 1, 1, 2))

    def repair(self, genome: list[int]) -> None:
        """Each column grows to be no smaller than the one that stands on it, unless its size is held."""
        start = {name: 3 * number for number, name in enumerate(self.choices)}
        for (upper, lower), side in product(self.layout.runs.stacked, (0, 1)):
            above, below = start[upper] + side, start[lower] + side
            if self.values[above] == self.values[below]:
                genome[below] = max(genome[below], genome[above])

    def scores(self, genomes: Sequence[Genome]) -> list[Score]:
        return [self._score(genome) for genome in genomes]

    def _score(self, genome: Genome) -> Score:
        result = checked(self.frame, self.layout, self._parts(genome), self.rates)
        checks = [check for check in result.checks if check.load is None]
        checks += [check for part in result.parts for check in part.checks]
        severity = sum(min(check.ratio, 2) for check in checks if check.fails)
        if not severity:
            self.designs[genome] = tuple(part.part for part in result.parts)
        cost = float(result.costs.total)
        return Score(cost, cost, severity, passes=not severity, fitness=(severity, cost))

    def _resized(self, parts: Mapping[str, Part]) -> dict[str, Part]:
        demands = Demands(analysed(self.layout, parts))
        resized = {}
        for name, part in parts.items():
            found = cheapest_part(part, demands, self.rates, self.choices[name], self.frame.search.keep)
            resized[name] = found or bare_part(name, *map(max, self.choices[name]))
        return resized

    def first_population(self, progress: Progress) -> Iterator[list[int]]:
        parts = self.layout.given_parts()
        if not all(part.section for part in parts.values()):
            parts = self._parts([count // 3 for count in self.alleles])
        for done in range(RESIZINGS):
            yield self._nearest(parts)
            progress(SEEDING * done / RESIZINGS)
            parts = self._resized(parts)
        # Parts that are each as cheap as can be may together sway too much.
        yield from (self._nearest(parts, deeper) for deeper in (1, 1.05, 1.15, 1.3, 1.6, 2.2))
        yield [count - 1 for count in self.alleles]


def search_frame(frame: Frame, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> Parts:
    """Empty if nothing passes."""
    from cfttui.search.genetic import SteadyState  # DEAP is slow to import

    genes = FrameGenes(frame, choices, rates)
    try:
        first = list(genes.first_population(progress))
    except Mechanism:
        return ()
    evolution = SteadyState(genes, frame.search.population, frame.search.seed)
    passing = evolution.run(frame.search.generations, lambda done: progress(SEEDING + (1 - SEEDING) * done), first)
    return genes.designs[passing[0]] if passing else ()
