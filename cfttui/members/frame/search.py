"""The search for a cheap frame: plain designs first, then evolution, and last a descent. Its result is not proven."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import cycle

from cfttui.analysis.equations import Mechanism
from cfttui.codes.nbr6118.beams import DEEP_BEAM
from cfttui.codes.nbr6118.column_forces import MOST_ASPECT
from cfttui.members.frame.choices import Choices
from cfttui.members.frame.design import Designers, FrameDesign
from cfttui.members.frame.genes import FrameGenes, Move, Step
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.scheme import Scheme
from cfttui.members.frame.teams import Team
from cfttui.model.frame import Frame
from cfttui.model.prices import Rates
from cfttui.model.structure import Parts
from cfttui.search.genes import Genome
from cfttui.search.problem import Progress

SINGLE: tuple[Step, ...] = ((-1, 0, 0), (0, -1, 0), (0, 0, -1), (1, 0, 0), (0, 1, 0), (0, 0, 1))
LONG: tuple[Step, ...] = ((-4, 0, 0), (-2, 0, 0), (2, 0, 0), (4, 0, 0), (0, -3, 0))
"""Bars come in whole numbers, so a cost is jagged: these step over its teeth."""
TRADES: tuple[Step, ...] = ((3, -1, 0), (-3, 1, 0), (6, -3, 0), (-6, 3, 0), (-3, 0, 1), (3, 0, -1), (0, -1, 1))
"""One of depth, width and strength for another."""

SHAPES = ((1.0, 1.0, 25.0), (1.4, 0.7, 30.0), (1.0, 0.8, 40.0))
"""Of the plain designs: factors on the columns' depth and width, and the class."""
GROWTH, SCALES = 1.15, 14
MENDINGS = 30
SAVING = 1 - 1e-9


def _moves(teams: Iterable[Team], *steps: Sequence[Step]) -> list[Move]:
    return [Move(team, step) for team in teams for each in steps for step in each]


class FrameSearch:
    """Raises Mechanism."""

    def __init__(self, frame: Frame, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> None:
        self.frame, self.scheme, self.progress = frame, Scheme(Layout(frame)), progress
        self.genes = FrameGenes(Designers(self.scheme, rates), choices)
        self._done = 0.0

    def _until(self, share: float) -> None:
        """A descent does not know its length, so it only draws near to the end of its share of the progress."""
        self._done += (share - self._done) / (20 * len(self.genes.alleles))
        self.progress(self._done)

    def _plain(self, shape: tuple[float, float, float], scale: float) -> Genome:
        deeper, wider, fck = shape
        sizes = {"column": (200 * scale * deeper, 200 * scale * wider, fck), "beam": (350 * scale, 130 * scale, fck)}
        return self.genes.nearest({name: sizes[self.scheme.layout.role_of(name)] for name in self.genes.choices})

    def _starts(self) -> list[Genome]:
        """For each shape, the smallest uniform design that passes; and the file's own design."""
        starts: list[Genome | None] = []
        given = self.scheme.layout.given_parts()
        sizes = {name: (p.section.h, p.section.b, p.fck_MPa) for name, p in given.items() if p.section and p.fck_MPa}
        if len(sizes) == len(given) and math.isfinite(self.genes.cost(own := self.genes.nearest(sizes))):
            starts.append(own)
        for shape in SHAPES:
            self._until(0.1)
            ladder = (self._plain(shape, GROWTH**power) for power in range(SCALES))
            start = next((genome for genome in ladder if math.isfinite(self.genes.cost(genome))), None)
            starts.append(start or self._mended(self._plain(shape, 1)))
        return [start for start in starts if start]

    def _mended(self, genome: Genome) -> Genome | None:
        """Where no uniform design will do, only the parts that fail are changed."""
        genes = self.genes
        for _ in range(MENDINGS):
            self._until(0.1)
            if math.isfinite(genes.cost(genome)):
                return genome
            mended = genes.nearest(dict(self._enlarged(FrameDesign(genes.designers, genes.parts(genome)))))
            if mended == genome:
                break
            genome = mended
        return None

    def _enlarged(self, design: FrameDesign) -> Iterator[tuple[str, tuple[float, float, float]]]:
        """Each part's h, b and fck, kept within the proportions of a beam or of a column."""
        design.reinforce_beams()
        design.reinforce_columns()
        sagging = set(design.stiffened().too_great.tolist())
        for name, part in design.parts.items():
            assert part.section and part.fck_MPa
            h, b, fck, members = part.section.h, part.section.b, part.fck_MPa, self.scheme.members_of[name]
            if name in design.lacking or sagging.intersection(members) or not design.stands:
                step = self.frame.search.step_mm
                h, b, fck = max(GROWTH * h, h + step), max(GROWTH * b, b + step), fck + 5
                is_beam = name in self.scheme.beam_parts
                deepest = design.spans.length[members].min() / DEEP_BEAM if is_beam else MOST_ASPECT * part.section.b
                h = min(h, math.floor(deepest / step) * step)
            yield name, (h, b, fck)

    def _descend(self, genome: Genome, moves: Sequence[Move], until: float, once: bool = False) -> Genome:
        """Until none of these moves is cheaper and passes. One that is goes on, twice as far each time."""
        genes, in_vain = self.genes, 0
        cost = genes.cost(genome)
        for move in moves if once else cycle(moves):
            in_vain += 1
            while True:
                self._until(until)
                moved = genes.moved(genome, move)
                if math.isinf(genes.cost(moved, cost * SAVING)):
                    break
                genome, cost, in_vain, move = moved, genes.cost(moved), 0, move.times(2)
            if in_vain >= len(moves):
                break
        return genome

    def best(self) -> list[Parts]:
        """Every design met that passes, cheapest first."""
        from cfttui.search.genetic import SteadyState  # DEAP is slow to import

        genes, teams, wanted = self.genes, self.genes.teams, self.frame.search
        first = [self._descend(start, _moves(teams.whole, SINGLE, LONG, TRADES), 0.25) for start in self._starts()]
        if not first:
            return []
        best = min(first, key=genes.cost)
        best = self._descend(best, _moves(teams.stacks, SINGLE, LONG, TRADES), 0.35)
        best = self._descend(best, _moves(teams.parts, SINGLE[:3], LONG, TRADES), 0.5, once=True)
        evolution = SteadyState(genes, wanted.population, wanted.seed)
        done = self._done
        evolved = evolution.run(
            wanted.generations, lambda share: self.progress(done + (0.7 - done) * share), [*first, best]
        )
        self._done = 0.7
        self._descend(evolved[0], _moves((team for each in teams for team in each), SINGLE), 1)
        return [parts for _, parts in sorted(genes.passing.values(), key=lambda found: found[0])]


def search_frame(frame: Frame, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> Parts:
    """Empty if nothing passes."""
    try:
        found = FrameSearch(frame, choices, rates, progress).best()
    except Mechanism:
        return ()
    return found[0] if found else ()
