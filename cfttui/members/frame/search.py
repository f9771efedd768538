"""The search for a cheap frame: plain designs first, then evolution, and last a descent. Its result is not proven."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

from cfttui.analysis.equations import Mechanism
from cfttui.members.frame.check import checked
from cfttui.members.frame.choices import Choices
from cfttui.members.frame.descent import Descent
from cfttui.members.frame.design import Designers
from cfttui.members.frame.genes import FrameGenes, Move, Step
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.scheme import Scheme
from cfttui.members.frame.starts import Starts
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
KICKS: tuple[Step, ...] = ((0, 0, 1), (4, 0, 0), (0, 2, 0))

WORTH_ANOTHER_ROUND = 1.003
"""The most that a design may cost, over the best so far."""
EXPLORING, REFINING, POLISHING = 35, 130, 45
"""The effort of those stages: about how many members they may analyse, for each child of the evolution."""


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
        self._done += max(share - self._done, 0) / (20 * len(self.genes.alleles))
        self.progress(self._done)

    def _allowance(self, effort: float) -> float:
        """The count of trials at which a stage ends. A small frame gets more: it has few parts to even out its luck."""
        wanted, members = self.frame.search, len(self.scheme.layout.members)
        return self.genes.tried + effort * wanted.population * wanted.generations / (members + 6)

    def _plain_designs(self) -> list[Genome]:
        """The best uniform ones, and the file's own; cheapest first."""
        genes, whole = self.genes, self.genes.teams.whole
        moves = _moves(whole[1:] or whole, SINGLE, LONG, TRADES) + _moves(whole[:1], SINGLE)
        starts, allowance = Starts(genes, lambda: self._until(0.1)), self._allowance(EXPLORING)
        found = set(starts.own())
        for start in starts.plain():
            found.add(self._from(start, 0.25).settled(moves))
            if genes.tried > allowance:
                break
        return sorted(found, key=lambda genome: (genes.cost(genome), genome))

    def _refined(self, genomes: Sequence[Genome], effort: float, until: float) -> list[Genome]:
        """By rounds of long steps and trades, for as long as the effort lasts. The genomes come cheapest first."""
        genes, allowance = self.genes, self._allowance(effort)
        moves = _moves([*reversed(genes.teams.parts), *genes.teams.stacks], SINGLE, LONG, TRADES)
        found = [genomes[0]]

        def to_try() -> Iterator[Genome]:
            yield genomes[0]
            # Where sway governs, no part can shrink alone. So all are made stiffer, and then shrink where it pays.
            for kick in _moves(genes.teams.whole[1:], KICKS):
                yield genes.moved(min(found, key=genes.cost), kick)
            yield from genomes[1:]

        for genome in to_try():
            before = None
            while genome != before and math.isfinite(genes.cost(genome)):
                before, genome = genome, self._from(genome, until).after_a_round(moves)
                found.append(genome)
                if genes.tried + len(moves) / 2 > allowance:
                    return found
                if genes.cost(genome) > WORTH_ANOTHER_ROUND * genes.least:
                    break
        return found

    def _from(self, genome: Genome, until: float) -> Descent:
        return Descent(self.genes, genome, lambda: self._until(until))

    def best(self) -> list[Parts]:
        """Every design met that passes, cheapest first."""
        from cfttui.search.genetic import SteadyState  # DEAP is slow to import

        genes, teams, wanted = self.genes, self.genes.teams, self.frame.search
        first = self._plain_designs()
        if not first:
            return []
        first += self._refined(first, REFINING, 0.5)
        evolution = SteadyState(genes, wanted.population, wanted.seed)
        done = self._done
        evolved = evolution.run(wanted.generations, lambda share: self.progress(done + (0.7 - done) * share), first)
        self._done = 0.7
        best, has_time_for_a_round = evolved[0], self._allowance(POLISHING) > genes.tried + 6 * len(genes.alleles)
        if best not in first and has_time_for_a_round:
            best = min(self._refined([best], POLISHING, 0.85), key=genes.cost)
        self._from(best, 1).settled(_moves(teams.every, SINGLE))
        return [parts for _, parts in sorted(genes.passing.values(), key=lambda found: found[0])]


def search_frame(frame: Frame, choices: Mapping[str, Choices], rates: Rates, progress: Progress) -> Parts:
    """Empty if nothing passes."""
    try:
        found = FrameSearch(frame, choices, rates, progress).best()
    except Mechanism:
        return ()
    for parts in found:  # bars are chosen by quicker means than they are checked by
        if checked(frame, Layout(frame), {part.name: part for part in parts}, rates).status != "fail":
            return parts
    return ()
