"""The cheapest beam or frame. A frame's forces follow its sections, so each candidate is analysed afresh."""

import hashlib
import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from cfttui.codes.nbr6118.beams import Demand
from cfttui.members.column.fingerprint import rules_digest
from cfttui.members.frame.analysis import analysed
from cfttui.members.frame.check import check_structure
from cfttui.members.frame.choices import Choices, bare_part, cheapest_beam, choices_for
from cfttui.members.frame.demands import Demands
from cfttui.members.frame.genetic import search_frame
from cfttui.members.frame.layout import Layout, layout_of
from cfttui.members.frame.result import AnyStructure, StructureResult
from cfttui.model.beam import Beam
from cfttui.model.errors import Fault, InputError
from cfttui.model.frame import Frame
from cfttui.model.notice import notice
from cfttui.model.prices import Rates
from cfttui.model.structure import SIZING_KEYS, Parts
from cfttui.search.problem import Progress, unwatched

MOST_SECTIONS = 200_000


def _search_beam(layout: Layout, name: str, choices: Choices, rates: Rates, progress: Progress) -> Parts:
    """A lone beam's forces depend on its section through its weight alone."""
    by_area: dict[float, Demand] = {}
    for done, (h, b) in enumerate(product(choices.h, choices.b)):
        progress(0.5 * done / len(choices.h) / len(choices.b))
        if h * b not in by_area:
            analysis = analysed(layout, {name: bare_part(name, h, b, choices.fck[0])})
            by_area[h * b] = Demands(analysis).on_beams(layout.members)
    demands = [vars(by_area[h * b]).values() for h, b, _ in product(*choices)]
    found = cheapest_beam(layout, name, choices, Demand(*map(np.hstack, zip(*demands, strict=True))), rates)
    return (found,) if found else ()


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
        return layout, {name: choices_for(layout, part, self.rates) for name, part in layout.given_parts().items()}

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
        return search_frame(self.structure, layout, choices, self.rates, progress)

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
        return StructureResult(member=self.structure, status="infeasible", notices=reasons)
