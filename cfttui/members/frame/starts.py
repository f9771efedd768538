"""The designs that a frame's search starts from."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from cfttui.codes.nbr6118.beams import DEEP_BEAM
from cfttui.codes.nbr6118.column_forces import MOST_ASPECT
from cfttui.members.frame.design import FrameDesign
from cfttui.members.frame.genes import FrameGenes
from cfttui.members.frame.snap_through import snaps_through
from cfttui.search.genes import Genome

SHAPES = (
    (1.4, 0.9, 1.7, 1.3, 35),
    (1.0, 0.9, 1.7, 1.7, 25),
    (1.0, 1.0, 1.0, 1.0, 25),
    (1.8, 0.8, 1.3, 1.0, 50),
    (0.8, 0.8, 1.5, 1.3, 40),
    (1.2, 1.2, 1.2, 1.6, 30),
    (2.2, 0.9, 1.1, 1.1, 30),
    (0.8, 1.0, 2.0, 1.0, 50),
    (1.2, 0.7, 1.4, 1.4, 25),
    (1.0, 1.1, 1.7, 2.0, 35),
)
"""Of the plain designs: the columns' h and b over 200 mm, the beams' over 350 and 120 mm, and the class."""
ALWAYS_TRIED = 3
GROWTH = 1.15
SCALES = GROWTH ** np.arange(-2, 14)
MENDINGS = 30


class Starts:
    """Each of them passes."""

    def __init__(self, genes: FrameGenes, on_trial: Callable[[], None]) -> None:
        self.genes, self.scheme, self._on_trial = genes, genes.designers.scheme, on_trial

    def own(self) -> list[Genome]:
        """The sections in the file, if it gives them all."""
        given = self.scheme.layout.given_parts()
        sizes = {name: (p.section.h, p.section.b, p.fck_MPa) for name, p in given.items() if p.section and p.fck_MPa}
        return list(filter(self._passes, [self.genes.nearest(sizes)])) if len(sizes) == len(given) else []

    def plain(self) -> Iterator[Genome]:
        """For each shape, the smallest uniform design. The rest are worked out only when they are asked for."""
        first = sorted(filter(None, map(self._smallest, SHAPES[:ALWAYS_TRIED])), key=self.genes.cost)
        yield from first
        if first:
            yield from filter(None, map(self._smallest, SHAPES[ALWAYS_TRIED:]))

    def _passes(self, genome: Genome) -> bool:
        self._on_trial()
        return math.isfinite(self.genes.cost(genome))

    def _uniform(self, shape: Sequence[float], scale: float) -> Genome:
        *factors, fck = shape
        column_h, column_b, beam_h, beam_b = scale * np.multiply(factors, (200, 200, 350, 120))
        sizes = {"column": (column_h, column_b, fck), "beam": (beam_h, beam_b, fck)}
        return self.genes.nearest({name: sizes[self.scheme.layout.role_of(name)] for name in self.genes.choices})

    def _smallest(self, shape: Sequence[float]) -> Genome | None:
        ladder = (self._uniform(shape, scale) for scale in SCALES)
        return next(filter(self._passes, ladder), None) or self._mended(self._uniform(shape, 1))

    def _mended(self, genome: Genome) -> Genome | None:
        """Where no uniform design will do, only the parts that fail are changed."""
        genes = self.genes
        for _ in range(MENDINGS):
            if self._passes(genome):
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
        falls = not design.stands or snaps_through(design.analysis)
        for name, part in design.parts.items():
            assert part.section and part.fck_MPa
            h, b, fck, members = part.section.h, part.section.b, part.fck_MPa, self.scheme.members_of[name]
            if name in design.lacking or sagging.intersection(members) or falls:
                step = self.scheme.frame.search.step_mm
                h, b, fck = max(GROWTH * h, h + step), max(GROWTH * b, b + step), fck + 5
                is_beam = name in self.scheme.beam_parts
                deepest = design.spans.length[members].min() / DEEP_BEAM if is_beam else MOST_ASPECT * part.section.b
                h = min(h, math.floor(deepest / step) * step)
            yield name, (h, b, fck)
