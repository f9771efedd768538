"""ABNT NBR 16239:2013: filled tubes follow NBR 8800:2008 Annex P, with the three changes here."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from cfttui.codes import checks
from cfttui.codes.beam_column import moment_share, sway_free_loads
from cfttui.codes.checks import Ratio
from cfttui.codes.combinations import NBR_8681
from cfttui.codes.composite.resistance import Resistance
from cfttui.codes.member import Forces, Span
from cfttui.codes.nbr8800 import filled, general
from cfttui.codes.standard import Edition
from cfttui.maths.arrays import Axes, Value, ratio
from cfttui.maths.working import note
from cfttui.model.column import Column
from cfttui.model.kinds import squeezed
from cfttui.model.notice import Notice, notice
from cfttui.sections.composite import Composite

CONCRETE_SHARE = 0.7
"""Of Ec·Ic in the effective stiffness, for Annex P's 0.6."""
HOT_FINISHED = ("br", "eu")
"""The catalogues whose tubes are taken to be."""


def reduction_factor(slenderness: Value) -> Value:
    """χ of hot-finished or stress-relieved tubes."""
    chi = 1 / (1 + slenderness**4.48) ** (1 / 2.24)
    return note(chi, "χ", "reduction factor for buckling", clause="NBR 16239")


def interaction(r: Resistance[Composite], column: Column, forces: Forces, span: Axes[Span], chi: Value) -> list[Ratio]:
    """Compression takes nothing from the bending resistance until it passes the concrete's share."""
    moment = general.amplified_moments(column, forces, sway_free_loads(r.EI, span, "D.2.2"), span, "D.2.2")
    beyond_concrete = ratio(np.maximum(0, forces.compression - chi * r.Nc), chi * (r.Npl - r.Nc))
    used = beyond_concrete + moment_share(moment, r.Mpl) / 0.9
    return [checks.INTERACTION.of(used, "NBR 16239", forces.bent)]


def scope(column: Column) -> Iterator[Notice]:
    yield from filled.STANDARD.scope(column)
    tube = column.section
    if tube is None:
        return
    if tube.circular and any(load.has_moment and load.N_kN >= 0 for load in column.loads):
        yield notice("NBR 16239 overrated round tubes in bending by up to 12 % in tests: check it to NBR 8800 too.")
    if not (squeezed(column.catalog) in HOT_FINISHED and column.products.row(tube)):
        yield notice("NBR 16239's buckling curve needs a hot-finished tube: for a cold-formed one, use NBR8800:2008.")


STANDARD = replace(
    filled.STANDARD,
    edition=Edition("NBR16239:2013", "ABNT NBR 16239:2013", NBR_8681),
    strengths=partial(filled.resist, concrete_share=CONCRETE_SHARE),
    assess=partial(filled.assess, curve=reduction_factor, interaction=interaction),
    scope=scope,
    options=filled.STANDARD.options - {"interaction_model"},
    interaction_models=(),
    assumptions=(
        *filled.STANDARD.assumptions,
        "The tube is hot-finished or stress-relieved, as the buckling curve of NBR 16239 requires.",
        "Clauses that name no standard are those of NBR 8800:2008.",
    ),
)
