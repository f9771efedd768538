"""ABNT NBR 16239:2013: filled tubes follow NBR 8800:2008 Annex P, with the three changes here."""

from collections.abc import Iterator

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import moment_share
from cfttui.codes.checks import Ratio
from cfttui.codes.combinations import NBR_8681
from cfttui.codes.member import Forces, Span
from cfttui.codes.nbr8800 import annex_p
from cfttui.codes.standard import Edition
from cfttui.maths.arrays import Axes, Value, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.kinds import squeezed
from cfttui.model.notice import Notice, notice

HOT_FINISHED = ("br", "eu")
"""The catalogues whose tubes are taken to be."""


class FilledColumn(annex_p.FilledColumn):
    edition = Edition("NBR16239:2013", "ABNT NBR 16239:2013", NBR_8681)
    options = annex_p.CommonOptions
    interaction_models = ()
    assumptions = (
        *annex_p.FilledColumn.assumptions,
        "The tube is hot-finished or stress-relieved, as the buckling curve of NBR 16239 requires.",
        "Clauses that name no standard are those of NBR 8800:2008.",
    )
    concrete_share = 0.7

    def reduction_factor(self, slenderness: Value) -> Value:
        """χ of hot-finished or stress-relieved tubes."""
        chi = 1 / (1 + slenderness**4.48) ** (1 / 2.24)
        return note(chi, "χ", "reduction factor for buckling", clause="NBR 16239")

    def interaction(
        self, column: Column, forces: Forces, moment: Axes[Value], chi: Value, Ne1: Axes[Value], span: Axes[Span]
    ) -> list[Ratio]:
        """Compression takes nothing from the bending resistance until it passes the concrete's share."""
        beyond_concrete = ratio(np.maximum(0, forces.compression - chi * self.Nc), chi * (self.Npl - self.Nc))
        used = beyond_concrete + moment_share(moment, self.Mpl) / 0.9
        return [checks.INTERACTION.of(used, "NBR 16239", forces.bent)]

    @classmethod
    def scope(cls, column: Column) -> Iterator[Notice]:
        yield from super().scope(column)
        tube = column.section
        if tube is None:
            return
        if tube.circular and any(load.has_moment and load.N_kN >= 0 for load in column.loads):
            template = "NBR 16239 overrated round tubes in bending by up to 12 % in tests: check it to NBR 8800 too."
            yield notice(template)
        if not (squeezed(column.catalog) in HOT_FINISHED and column.products.row(tube)):
            template = "NBR 16239's buckling curve needs a hot-finished tube: for a cold-formed one, use NBR8800:2008."
            yield notice(template)
