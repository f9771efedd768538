"""Branch and bound over a building's products, classes and sizes. Its work is counted, not timed, so it repeats."""

import heapq
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from cfttui.building.bound import Ascent, Multipliers, Relaxation, weights_of
from cfttui.building.chains import cheapest_profile, through_each_class
from cfttui.building.choices import UNCOUNTED, Choices, Pick
from cfttui.building.rounding import design_from, highest_profile
from cfttui.maths.arrays import Index, Mask
from cfttui.search.problem import Progress

GAP = 1e-3
"""It stops once its design is proven to be so near the optimum."""
SMALL, NO_GAP = 40, 1e-9
"""A building of so few cells is solved to the end."""
WARMING_STEPS, FIRST_STEPS, STEPS_A_BRANCH = 200, 200, 40
DESIGN_EVERY, PRUNE_EVERY = 10, 20
USUAL_WORK = 4e9
"""In entries of the cost table that are read. A step also counts for this many:"""
STEP_OVERHEAD = 4e5


class Outcome(NamedTuple):
    pick: Pick | None
    bound: float
    """No design costs less. It is infinite if there is proven to be none."""


@dataclass(frozen=True, order=True)
class Branch:
    bound: float
    turn: int
    at: Multipliers = field(compare=False)
    outlines: Index = field(compare=False)
    """Their numbers."""
    classes: Mask = field(compare=False)
    sizes: Mask | None = field(default=None, compare=False)
    taken: frozenset[int] = field(default=frozenset(), compare=False)


class Solver:
    """The choices must have been narrowed."""

    def __init__(self, choices: Choices, most: int | None, effort: float, progress: Progress, gap: float = GAP) -> None:
        self.choices, self.most, self.progress = choices, most, progress
        self.gap = gap if max(len(choices.cell_unit), len(choices.own_costs)) > SMALL else NO_GAP
        self.pick: Pick | None = None
        self._product_of = dict(zip(choices.numbers.tolist(), choices.product.tolist(), strict=True))
        self._ceiling, self._weights = choices.ceiling, weights_of(choices)
        self._work, self._allowance = 0.0, effort * (USUAL_WORK + 100 * choices.costs.size)
        self._least_dropped = math.inf
        self._tried: set[tuple[frozenset[int], bytes]] = set()

    @property
    def _best_cost(self) -> float:
        return self.pick.cost if self.pick else self._ceiling

    @property
    def _cutoff(self) -> float:
        """What has this bound is not worth looking into."""
        return self.pick.cost / (1 + self.gap) if self.pick else self._ceiling

    @property
    def _is_spent(self) -> bool:
        return self._work > self._allowance

    def _spend(self, choices: Choices, steps: float = 1) -> None:
        entries = choices.classes[choices.cell_level].sum() + 4 * len(choices.own_costs)
        self._work += steps * (STEP_OVERHEAD + float(entries) * len(choices.size))
        self.progress(min(self._work / self._allowance, 1) ** 0.5)

    def run(self) -> Outcome:
        choices = self.choices
        waiting = [Branch(0.0, 0, self._first_prices(), choices.numbers, choices.classes)]
        opened = turn = 0
        while waiting and waiting[0].bound < self._cutoff and not (opened and self._is_spent):
            opened += 1
            for branch in self._open(heapq.heappop(waiting), opened):
                turn += 1
                heapq.heappush(waiting, replace(branch, turn=-turn))
        bound = min([self._least_dropped, *(branch.bound for branch in waiting[:1])])
        if self.pick:
            return Outcome(self.pick, min(bound, self.pick.cost))
        return Outcome(None, math.inf if bound >= self._ceiling else bound)

    def _first_prices(self) -> Multipliers:
        """Those of the problem without splices or shared classes. From nothing, the ascent stalls far lower."""
        choices = self.choices
        at = Multipliers(np.zeros(choices.costs.shape[:2]), np.zeros((len(choices.own_costs), len(choices.stands_on))))
        if not Relaxation(choices, self.most).is_limited:
            return at
        plain = choices.without_stacking()
        ascent = Ascent(Relaxation(plain, self.most), Multipliers(at.tolls[:, :0], at.worths[:, :1]), weights_of(plain))
        for step in range(WARMING_STEPS):
            self._spend(plain, 0.5)
            if ascent.best.bound >= self._ceiling or not ascent.step(self._best_cost):
                break
            if step % (5 * DESIGN_EVERY) == 5 * DESIGN_EVERY - 1:
                self._design(choices, ascent.best.products.tolist(), highest_profile(choices))
        return at._replace(worths=at.worths + ascent.best.at.worths)

    # Bounding

    def _open(self, branch: Branch, count: int) -> list[Branch]:
        """Raises its bound, and gives the parts of it that could still hold a better design."""
        choices = self.choices.within(np.isin(self.choices.numbers, branch.outlines), branch.classes, branch.sizes)
        if choices is None:
            return []
        self._spend(choices, 3)
        ascent = Ascent(Relaxation(choices, self.most, branch.taken), branch.at, self._weights)
        for step in range(STEPS_A_BRANCH if count > 1 else FIRST_STEPS):
            if step % DESIGN_EVERY == 0:
                self._round(ascent)
            if step % PRUNE_EVERY == PRUNE_EVERY - 1 and not self._prune(ascent):
                return []
            self._spend(ascent.relaxation.choices)
            if ascent.best.bound >= self._cutoff or self._is_spent or not ascent.step(self._best_cost):
                break
        self._round(ascent)
        if count & (count - 1) == 0 and ascent.best.bound < self._cutoff:
            self._swap(ascent)
        if not self._prune(ascent):
            return []
        choices = ascent.relaxation.choices
        if count == 1:
            self.choices = choices
        bound = max(branch.bound, ascent.best.bound)
        whole = replace(branch, bound=bound, at=ascent.best.at, outlines=choices.numbers, classes=choices.classes)
        return list(self._parts(whole, ascent))

    def _prune(self, ascent: Ascent) -> bool:
        """Takes out each product and class that would raise the bound too far. False if nothing is left."""
        relaxation, best = ascent.relaxation, ascent.best
        choices = relaxation.choices
        if best.bound >= self._cutoff:
            self._least_dropped = min(self._least_dropped, best.bound)
            return False
        with_product = np.full(len(choices.products), best.bound)
        if relaxation.is_limited:
            rents = np.sort(best.rents[relaxation.is_open])
            displaced = rents[-relaxation.room] if relaxation.room else np.inf
            with_product += np.where(relaxation.is_open, np.maximum(displaced - best.rents, 0), 0)
        through = through_each_class(choices.by_level(-best.at.tolls))
        with_class = best.bound + through - through.min(initial=np.inf)
        bounds = np.concatenate([with_product, with_class[choices.classes]])
        if bounds.max(initial=0) < self._cutoff:
            return True
        self._least_dropped = min(self._least_dropped, float(bounds[bounds >= self._cutoff].min()))
        outlines = ~np.isin(choices.product, choices.products[with_product >= self._cutoff])
        if left := choices.within(outlines, with_class < self._cutoff):
            self._spend(left, 3)
            ascent.narrow(replace(relaxation, choices=left))
        return left is not None

    # Designing

    def _design(self, choices: Choices, products: Collection[int], profile: Index, again: bool = False) -> bool:
        """Whether it is the best so far."""
        key = frozenset(products), profile.tobytes()
        if key in self._tried and not again:
            return False
        self._tried.add(key)
        self._work += STEP_OVERHEAD + 8 * len(choices.cell_unit) * len(products)
        found = design_from(choices, products, profile, self._ceiling)
        if found is None or found.cost >= self._best_cost:
            return False
        self.pick = found
        return True

    def _likeliest(self, ascent: Ascent) -> list[int]:
        """The products that are left: first those taken, then by how often they have been chosen."""
        relaxation = ascent.relaxation
        products = relaxation.choices.products
        order = np.lexsort([-ascent.best.rents, -ascent.product_use[products], relaxation.is_open])
        return list(products[order].tolist())

    def _round(self, ascent: Ascent) -> None:
        choices, best = ascent.relaxation.choices, ascent.best
        usual = cheapest_profile(np.where(choices.classes, -ascent.class_use, np.inf))[1]
        self._design(choices, best.products.tolist(), best.profile)
        for profile in (usual, highest_profile(choices)):
            self._design(choices, self._likeliest(ascent)[: self.most], profile)

    def _swap(self, ascent: Ascent) -> None:
        """Tries each of the likeliest products in place of each that the best design has."""
        if not (self.pick and self.most and ascent.relaxation.is_limited):
            return
        likeliest = self._likeliest(ascent)[: 2 * self.most + 4]
        offered = self.choices.only(np.isin(self.choices.product, [UNCOUNTED, *likeliest, *self._used(self.pick)]))
        for new in likeliest:
            used = self._used(self.pick)
            for old in [] if new in used else sorted(used) if len(used) == self.most else [UNCOUNTED]:
                if self._is_spent or self._design(offered, used - {old} | {new}, self.pick.classes):
                    break

    def _used(self, pick: Pick) -> set[int]:
        return {self._product_of[number] for number in set(pick.outlines.tolist())} - {UNCOUNTED}

    # Branching

    def _parts(self, whole: Branch, ascent: Ascent) -> Iterator[Branch]:
        """Two, split by the product or the class that the ascent is least sure of; failing those, at a splice."""
        relaxation, choices = ascent.relaxation, ascent.relaxation.choices
        up_to = ascent.class_use.cumsum(axis=1)
        counts = choices.classes.cumsum(axis=1)
        class_doubt = np.where(choices.classes & (counts < counts[:, -1:]), 0.5 - np.abs(up_to - 0.5), -1)
        product_doubt = np.where(relaxation.is_open, 0.5 - np.abs(ascent.product_use[choices.products] - 0.5), -1)
        if relaxation.is_limited and relaxation.room == 0:
            yield replace(whole, outlines=choices.numbers[np.isin(choices.product, [UNCOUNTED, *whole.taken])])
        elif relaxation.is_limited and 4 * product_doubt.max() + 0.01 >= class_doubt.max(initial=-1):
            doubt = product_doubt + 1e-6 * ascent.product_use[choices.products]
            product = int(choices.products[doubt.argmax()])
            yield replace(whole, outlines=choices.numbers[choices.product != product])
            yield replace(whole, taken=whole.taken | {product})
        elif class_doubt.max(initial=-1) > -0.5:
            level, last = np.unravel_index(class_doubt.argmax(), class_doubt.shape)
            for dropped in (slice(last + 1, None), slice(last + 1)):
                classes = choices.classes.copy()
                classes[level, dropped] = False
                yield replace(whole, classes=classes)
        elif len(broken := choices.stacking.broken(ascent.best.sizes)):
            upper, lower = broken[0]
            suiting = choices.stands_on[:, choices.sizes[ascent.best.sizes[lower]]]
            for kept in (suiting, ~suiting):
                sizes = np.ones(whole.at.worths.shape, dtype=bool) if whole.sizes is None else whole.sizes.copy()
                sizes[upper] &= kept
                yield replace(whole, sizes=sizes)
        else:  # nothing is relaxed any more, so the shortest paths are the best design of this branch
            self._design(choices, choices.products.tolist(), ascent.best.profile, again=True)
