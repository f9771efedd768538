"""The calculation of a part, step by step, for the members and the loads that decide it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cfttui.codes.nbr6118.beams import BeamRules, Demand
from cfttui.maths.arrays import take
from cfttui.maths.formulas import steps
from cfttui.maths.working import note, recording
from cfttui.members.column.calculation import calculation, deciding_loads
from cfttui.members.frame.part_checks import column_cracking
from cfttui.members.frame.results import PartResult
from cfttui.model.structure import Structure
from cfttui.model.units import UnitSystem
from cfttui.pages.blocks import Chapter
from cfttui.sections.beam import BeamSections


def part_calculation(result: PartResult, given: Structure, system: UnitSystem) -> list[Chapter]:
    return list(_of_beams(result, result.beams, system) if result.beams else _of_columns(result, given, system))


def _of_columns(result: PartResult, given: Structure, system: UnitSystem) -> Iterator[Chapter]:
    for each in result.columns:
        yield from calculation(each.column, deciding_loads(each), system)
    if result.cracking:
        with recording() as sheet:
            N = note(np.array([result.cracking.N]), "Nf", "least compression under the frequent load", "kN")
            M = note(np.array([result.cracking.M]), "Mf", "greatest moment under the frequent load", "kN·m")
            width = column_cracking(given, result.part, N, M)
        yield Chapter("Crack width", None, steps(sheet, [width.value], system), result.cracking.member)


def _of_beams(result: PartResult, beams: BeamRules, system: UnitSystem) -> Iterator[Chapter]:
    for name in dict.fromkeys(check.load for check in result.checks if check.kind == "strength"):
        with recording() as sheet:
            demand = _named(take(beams.demand, np.array(result.members.index(str(name)))))
            rules = BeamRules(beams.given, BeamSections.of(result.part), demand)
            shown = [ratio.value for ratio in rules.ratios() if ratio.where is None or np.any(ratio.where)]
            shown += [rules.sagging_stiffness] if np.any(demand.lasting_sagging) else []
            shown += [rules.hogging_stiffness] if np.any(demand.lasting_hogging) else []
        yield Chapter("Beam", None, steps(sheet, shown, system), str(name))


def _named(one: Demand) -> Demand:
    return replace(
        one,
        span=note(one.span, "L", "span, or twice a cantilever's length", "m"),
        sagging=note(one.sagging, "Md+", "greatest sagging moment", "kN·m"),
        hogging=note(one.hogging, "Md−", "greatest hogging moment", "kN·m"),
        shear=note(one.shear, "Vd", "greatest shear", "kN"),
        tension=note(one.tension, "Nt", "design tension", "kN"),
        compression=note(one.compression, "N", "design compression", "kN"),
        end_shear=note(one.end_shear, "Vd,end", "shear where the span bars stop", "kN"),
        end_hogging=note(one.end_hogging, "Md,end", "least hogging moment with it", "kN·m"),
        frequent_sagging=note(one.frequent_sagging, "Mf+", "sagging moment under the frequent load", "kN·m"),
        frequent_hogging=note(one.frequent_hogging, "Mf−", "hogging moment under the frequent load", "kN·m"),
        lasting_sagging=note(one.lasting_sagging, "Ma+", "sagging moment under the quasi-permanent load", "kN·m"),
        lasting_hogging=note(one.lasting_hogging, "Ma−", "hogging moment under the quasi-permanent load", "kN·m"),
        deflection=note(one.deflection, "δ", "deflection, by analysis with every member cracked and crept", "mm"),
        deflected_span=note(one.deflected_span, "Lδ", "span over which it is measured", "m"),
    )
