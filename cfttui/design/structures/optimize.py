"""The cheapest beam or frame. A frame's forces follow its sections, so each candidate is analysed afresh."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np

from cfttui.codes.nbr6118.beams import Demand
from cfttui.design.fingerprint import rules_digest
from cfttui.design.structures.analysis import analysed
from cfttui.design.structures.check import best_column, check_structure, checked
from cfttui.design.structures.demands import Demands
from cfttui.design.structures.results import AnyStructure, StructureResult
from cfttui.frames.layout import Layout, layout_of
from cfttui.frames.runs import runs_of
from cfttui.frames.solver import Mechanism
from cfttui.model.beam import Beam
from cfttui.model.errors import Fault, InputError
from cfttui.model.frame import Frame
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.search import Range
from cfttui.model.shapes import rect
from cfttui.model.structure import SIZING_KEYS, Part
from cfttui.search.beams import BeamSearch
from cfttui.search.problem import Progress, unwatched

MOST_SECTIONS = 200_000
RESIZINGS = 3
"""Rounds of giving each part its own optimum under the last forces, which start the genetic search."""
CROSSOVER, MUTATION = 0.4, 0.9

Parts = tuple[Part, ...]


class Choices(NamedTuple):
    """For one part."""

    h: Sequence[float]
    b: Sequence[float]
    fck: Sequence[float]


def _choices(layout: Layout, part: Part, rates: Rates) -> Choices:
    search, is_column = layout.frame.search, layout.role_of(part.name) == "column"

    def sides(name: str, bounds: Range) -> list[float]:
        if {name, "section"} & set(search.keep):
            return [getattr(part.section, name)]
        first, last = math.ceil(bounds[0] / search.step_mm - 1e-9), math.floor(bounds[1] / search.step_mm + 1e-9)
        return [bounds[0]] if bounds[0] == bounds[1] else [round(n * search.step_mm, 3) for n in range(first, last + 1)]

    classes = [fck for fck in rates.prices.classes if search.fck_MPa[0] <= fck <= search.fck_MPa[1]]
    return Choices(
        sides("h", search.column_h_mm if is_column else search.h_mm),
        sides("b", search.column_b_mm if is_column else search.b_mm),
        [part.fck_MPa]
        if part.fck_MPa and "fck" in search.keep
        else classes or [search.fck_MPa[0]] * (len(set(search.fck_MPa)) == 1),
    )


def _part(name: str, h: float, b: float, fck: float) -> Part:
    return Part(name=name, section=rect(h, b), fck_MPa=fck)


def _cheapest_beam(layout: Layout, name: str, choices: Choices, demand: Demand, rates: Rates) -> Part | None:
    search = BeamSearch(layout.frame, rates, layout.frame.search.bar_diameters_mm)
    found = search.cheapest(np.array(list(product(*choices))), demand)
    return Part(name=name, **vars(found)) if found else None


def _search_beam(layout: Layout, name: str, choices: Choices, rates: Rates, progress: Progress) -> Parts:
    """A lone beam's forces depend on its section through its weight alone."""
    by_area: dict[float, Demand] = {}
    for done, (h, b) in enumerate(product(choices.h, choices.b)):
        progress(0.5 * done / len(choices.h) / len(choices.b))
        if h * b not in by_area:
            analysis = analysed(layout, {name: _part(name, h, b, choices.fck[0])})
            by_area[h * b] = Demands(analysis).on_beams(layout.members)
    demands = [vars(by_area[h * b]).values() for h, b, _ in product(*choices)]
    found = _cheapest_beam(layout, name, choices, Demand(*map(np.hstack, zip(*demands, strict=True))), rates)
    return (found,) if found else ()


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
        return {name: _part(name, *values[3 * n : 3 * n + 3]) for n, name in enumerate(self.choices)}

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
                found = _cheapest_beam(layout, part.name, choices, demands.on_beams(members), self.rates)
            return found or _part(part.name, *map(max, choices))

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


def with_parts(structure: AnyStructure, parts: Parts) -> AnyStructure:
    if isinstance(structure, Frame):
        return replace(structure, parts=parts)
    return replace(structure, **{name: getattr(parts[0], name) for name in SIZING_KEYS})


@dataclass(frozen=True)
class StructureJob:
    structure: AnyStructure
    rates: Rates

    @property
    def method(self) -> str:
        return "exact" if isinstance(self.structure, Beam) else "ga"

    @cached_property
    def _space(self) -> tuple[Layout, dict[str, Choices]]:
        layout = layout_of(self.structure)
        return layout, {name: _choices(layout, part, self.rates) for name, part in layout.given_parts().items()}

    @cached_property
    def fingerprint(self) -> str:
        """Applying a design must not make its own result stale: it counts only where the search holds it."""
        layout, choices = self._space
        unsized = replace(layout.frame, count=1, parts=(), column_section=None, beam_section=None, fck_MPa=None)
        return hashlib.sha256(rules_digest() + repr((unsized, choices, self.rates)).encode()).hexdigest()[:16]

    def run(self, progress: Progress = unwatched) -> Parts:
        """Empty if nothing passes."""
        layout, choices = self._space
        sizes = [math.prod(map(len, each)) for each in choices.values()]
        if not sizes or not all(sizes):
            return ()
        if max(sizes) > MOST_SECTIONS:
            cause = f"it has {max(sizes):,} sections, past the limit of {MOST_SECTIONS:,}: narrow it"
            raise InputError(Fault(cause, ("search",), table=f'{self.structure.kind} "{self.structure.name}"'))
        if isinstance(self.structure, Beam):
            return _search_beam(layout, *next(iter(choices.items())), self.rates, progress)
        try:
            return _FrameSearch(self.structure, layout, choices, self.rates).run(progress)
        except Mechanism:
            return ()

    def judge(self, parts: Parts) -> StructureResult:
        """Parts can come from a file, so they are checked afresh. What does not pass is `infeasible`."""
        _, choices = self._space
        suits = [part.name for part in parts] == list(choices) or (isinstance(self.structure, Beam) and len(parts) == 1)
        if parts and suits and all(part.section and part.fck_MPa for part in parts):
            result = check_structure(with_parts(self.structure, parts), self.rates)
            if result.parts and result.status != "fail":
                return result
        present = check_structure(self.structure, self.rates)
        told = notice("No design passes within the bounds of the search: widen them.")
        reasons = present.notices if not choices or (present.checks and not present.parts) else (told,)
        return StructureResult(structure=self.structure, status="infeasible", notices=reasons)
