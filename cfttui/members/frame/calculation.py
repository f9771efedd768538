"""A part's calculation step by step, for the member and the loads that decide it."""

from dataclasses import replace

import numpy as np

from cfttui.codes.nbr6118.beams import BeamRules, Demand
from cfttui.maths.formulas import steps
from cfttui.maths.working import note, recording
from cfttui.members.column.calculation import calculation, deciding_loads
from cfttui.members.frame.result import PartResult
from cfttui.model.units import UnitSystem
from cfttui.pages.blocks import Chapter
from cfttui.sections.beam import BeamSections

BEAM = "Beam"


def _named(demand: Demand, member: int) -> Demand:
    one = Demand(*(values[member] for values in vars(demand).values()))
    return replace(
        one,
        span=note(one.span, "L", "span, or twice a cantilever's length", "m"),
        sagging=note(one.sagging, "Md+", "greatest sagging moment", "kN·m"),
        hogging=note(one.hogging, "Md−", "greatest hogging moment", "kN·m"),
        shear=note(one.shear, "Vd", "greatest shear", "kN"),
        tension=note(one.tension, "Nt", "design tension", "kN"),
        compression=note(one.compression, "N", "design compression", "kN"),
        frequent_sagging=note(one.frequent_sagging, "Mf+", "sagging moment under the frequent load", "kN·m"),
        frequent_hogging=note(one.frequent_hogging, "Mf−", "hogging moment under the frequent load", "kN·m"),
        lasting_moment=note(one.lasting_moment, "Ma", "moment under the quasi-permanent load", "kN·m"),
        lasting_sag=note(one.lasting_sag, "δ·EI", "its elastic deflection, times the stiffness", "kN·m³"),
    )


def part_calculation(result: PartResult, system: UnitSystem) -> list[Chapter]:
    if not result.beams:
        return [
            chapter for each in result.columns for chapter in calculation(each.column, deciding_loads(each), system)
        ]
    chapters = []
    for name in dict.fromkeys(check.load for check in result.checks if check.kind == "strength"):
        with recording() as sheet:
            demand = _named(result.beams.demand, result.members.index(str(name)))
            ratios = BeamRules(result.beams.given, BeamSections.of(result.part), demand).ratios()
        applying = [ratio.value for ratio in ratios if ratio.where is None or np.any(ratio.where)]
        chapters.append(Chapter(BEAM, None, steps(sheet, applying, system), str(name)))
    return chapters
