"""Each edition, for each type of column that it covers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from cfttui.codes.aisc360 import basis, encased, filled, lrfd1999, member
from cfttui.codes.aisc360.basis import Rules
from cfttui.codes.composite import casing, resistance
from cfttui.codes.standard import Doubt, Standard
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.notice import Notice, notice
from cfttui.model.units import KSI

GRADE_60 = 60 * KSI
ACI_COVER = 38.1
DESIGN_WALL = 0.93

_SYMBOLS = "Aa is the specification's As, As its Asr, and fck its f'c. The concrete weighs 145 lb/ft³."
_FILLED: dict[int, Callable[..., Any]] = {1999: lrfd1999.resist_filled, 2005: filled.resist_2005}


def _options(rules: Rules, of_type: frozenset[str]) -> frozenset[str]:
    since = {"Ea_MPa": 1999, "interaction_model": 2005, "stability_method": 2016}
    return of_type - {"partial_factors"} | {key for key, year in since.items() if rules.year >= year}


def _encased_scope(column: Column, rules: Rules) -> Iterator[Notice]:
    yield from basis.scope(column, rules)
    if column.cover_mm < encased.CLEAR:
        yield notice("The bars have less than the 38 mm (1.5 in) of cover that ACI 318 asks for.")


def _at_design_wall(design: Design) -> Design:
    """B4.2. A named HSS or pipe has it already, and a welded box keeps its whole wall."""
    tube = design.section
    if tube.name.upper().startswith(("HSS", "PIPE")) or design.corner_radii_mm == (0, 0):
        return design
    return design.resized(tube.h, tube.b, DESIGN_WALL * tube.t)


def _wall_doubts(column: Column) -> Iterator[Doubt]:
    warning = notice("It passes only if its wall is the design wall: B4.2 takes 0.93 of most tubes' nominal one.")
    yield Doubt("section", warning, redesign=_at_design_wall)


def _standards(rules: Rules) -> Iterator[Standard]:
    tubes: Standard = Standard(
        edition=rules.edition,
        type="filled",
        strengths=partial(_FILLED.get(rules.year, filled.resist), rules=rules),
        limits=partial(filled.limits, rules=rules),
        assess=partial(member.assess, rules=rules, shear=filled.shear_ratio),
        advise=partial(member.advise, rules=rules),
        advises=lambda column: column.connection is not None or rules.year == 1999,
        polygon=partial(basis.polygon, rules=rules),
        properties=basis.properties,
        scope=partial(basis.scope, rules=rules),
        doubts=_wall_doubts,
        options=_options(rules, resistance.TUBE_OPTIONS),
        usual_fs=GRADE_60,
        interaction_models=("H1", "ACB") if rules.year > 1999 else (),
        bar_diameters=basis.BAR_DIAMETERS,
        assumptions=(_SYMBOLS, "The wall is the design wall: a named HSS has 0.93 of its nominal one."),
    )
    yield tubes
    yield replace(
        tubes,
        type="encased",
        strengths=partial(lrfd1999.resist_encased if rules.year == 1999 else encased.resist, rules=rules),
        limits=partial(encased.limits, rules=rules),
        assess=partial(member.assess, rules=rules, shear=encased.shear_ratio),
        scope=partial(_encased_scope, rules=rules),
        advises=lambda column: True,
        doubts=lambda column: (),
        options=_options(rules, casing.OPTIONS),
        ignores=lrfd1999.IGNORED if rules.year == 1999 else casing.IGNORED,
        cover_to_design=ACI_COVER,
        not_checked=casing.NOT_CHECKED,
        assumptions=(
            _SYMBOLS,
            "Steel anchors let the section reach its plastic moment. They and the ties are not designed here.",
            "The steel section alone resists shear.",
        ),
    )


STANDARDS = [
    standard for rules in (basis.Y2022, basis.Y2016, basis.Y2005, basis.Y1999) for standard in _standards(rules)
]
