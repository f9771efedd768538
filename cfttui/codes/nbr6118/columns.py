"""Rectangular columns of reinforced concrete to NBR 6118:2014."""

from collections.abc import Iterator

from cfttui.codes import checks
from cfttui.codes.checks import Assessment
from cfttui.codes.combinations import NBR_6118
from cfttui.codes.member import Forces, spans
from cfttui.codes.nbr6118 import column_stirrups, materials, slenderness
from cfttui.codes.nbr6118.column_basis import Resistance
from cfttui.codes.nbr6118.column_bounds import area_needed, centric_resistance, least_bars
from cfttui.codes.nbr6118.column_checks import BAR_DIAMETERS, assess, limits, resist
from cfttui.codes.nbr6118.slenderness import Direction
from cfttui.codes.standard import NOT_CHECKED, Edition, Standard
from cfttui.maths.working import is_recording
from cfttui.model.column import Column
from cfttui.model.notice import Notice, notice

EDITION = Edition("NBR6118:2014", "ABNT NBR 6118:2014", NBR_6118, superseded_by="NBR 6118:2023")


def advise(r: Resistance, column: Column, forces: Forces) -> Assessment:
    """Two figures that take a search of their own, so have no steps to show."""
    if is_recording():
        return Assessment()
    return Assessment(
        figures={checks.N_RD: centric_resistance(r, column), checks.AS_REQUIRED: area_needed(r, column, forces)}
    )


def _scope(column: Column) -> Iterator[Notice]:
    if column.section_model == "two-layers":
        yield notice("Two layers, one axis at a time, overrate a column: use this model only to compare with others.")
    if column.fck_MPa and column.fck_MPa > materials.STRONGEST:
        yield notice("Concrete above C50 has other rules, which are not implemented: the column is refused.")
    if column.section:
        sides, lengths = (column.section.h, column.section.b), spans(column)
        ways = (Direction.of("", h, span, 0, 0, "") for h, span in zip(sides, lengths, strict=True))
        if any(way.slenderness > slenderness.MOST for way in ways):
            yield notice("Slenderness above 90 needs creep and a general method: in compression it is refused.")


STANDARD = Standard(
    edition=EDITION,
    type="concrete",
    strengths=resist,
    limits=limits,
    assess=assess,
    advise=advise,
    advises=lambda column: True,
    least_bars=least_bars,
    stirrups=column_stirrups.designed,
    scope=_scope,
    options=frozenset({
        "fck_MPa", "bars", "stirrups", "cover_mm", "fs_MPa", "partial_factors",
        "exposure", "second_order_method", "section_model", "stirrup_hooks_mm",
    }),
    ignores=frozenset({"partial_factors.steel"}),
    bar_diameters=BAR_DIAMETERS,
    assumptions=(
        "The concrete that the bars displace is not deducted. The aggregate is at most 19 mm.",
        "The effective length is never less than the length between restraints. γn is applied to the loads given.",
        "Stirrups have two legs, and are of the bars' grade. Ties hold the bars, and take no shear.",
    ),
    not_checked=(*NOT_CHECKED, "lateral-torsional buckling", "laps and anchorage"),
)  # fmt: skip
