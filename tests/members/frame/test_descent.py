import math
import random

import pytest

from cfttui.members.frame.choices import Choices
from cfttui.members.frame.descent import Descent
from cfttui.members.frame.design import Designers
from cfttui.members.frame.genes import FrameGenes, Move
from cfttui.members.frame.kind import FRAME
from cfttui.members.frame.layout import Layout
from cfttui.members.frame.scheme import Scheme
from cfttui.members.frame.search import SINGLE
from cfttui.model.prices import Rates


class JaggedGenes(FrameGenes):
    """Any change shifts the cost of every step, as moments do when they move to another part."""

    def cost(self, genome, most=math.inf):
        chance = random.Random(str(genome))
        cost = 1000 + sum(genome) + chance.uniform(0, 2)
        return cost if cost <= most and (chance.random() < 0.8 or genome == self.start) else math.inf


@pytest.mark.parametrize("seed", range(10))
def test_a_descent_ends_where_no_step_is_cheaper_however_unlikely_it_was(seed):
    layout = Layout(FRAME.read({"name": "F", "bays_m": [5, 5], "storeys_m": [3, 3, 3], "g_kN_m": 20}))
    choices = dict.fromkeys(layout.parts, Choices(range(200, 400, 10), range(150, 300, 10), range(20, 55, 5)))
    genes, chance = JaggedGenes(Designers(Scheme(layout), Rates()), choices), random.Random(seed)
    start = [chance.randrange(count) for count in genes.alleles]
    genes.repair(start)
    genes.start = tuple(start)
    moves = [Move(team, step) for team in genes.teams.every for step in SINGLE]
    end = Descent(genes, genes.start, lambda: None).settled(moves)
    assert genes.cost(end) < genes.cost(genes.start)
    assert min(genes.cost(genes.moved(end, move)) for move in moves) >= genes.cost(end)
