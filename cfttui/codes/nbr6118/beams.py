"""Rectangular beams to NBR 6118:2014. The rules come in stages, so that a search can choose one group at a time."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cfttui.codes import checks
from cfttui.codes.bar_rules import cover_of_a_diameter
from cfttui.codes.checks import Check, Ratio
from cfttui.codes.nbr6118 import materials, service, shear
from cfttui.codes.nbr6118.detailing import GAP_FOR_AGGREGATE
from cfttui.maths.arrays import Mask, Value, ratio
from cfttui.maths.working import note
from cfttui.model.structure import Structure
from cfttui.sections.beam import BeamSections, Face, Group
from cfttui.sections.cages import bar_area

DUCTILE = 0.45
"""The greatest x/d (14.6.4.3)."""
DEEP_BEAM = 3
"""The least span over depth (14.4.1)."""
LEAST_BARS = 0.0015
"""Of the section (17.3.5.2.1)."""
USUAL_SUPPORT = 200.0

SAGGING = Check("sagging", "strength", "Sagging")
HOGGING = Check("hogging", "strength", "Hogging")
DUCTILITY = Check("ductility", "limit", "Ductility")
BAR_LAYERS = Check("bar_layers", "limit", "Bar layers")
DEPTH = Check("depth_max", "limit", "Deep beam")
THRUST = Check("thrust_max", "limit", "Thrust")
ANCHORAGE = Check("anchorage", "advice", "Anchorage")

ASSUMPTIONS = (
    "A slab holds the beams sideways. It is not counted as a flange.",
    "Axial tension is shared between the top and bottom bars. Compression, up to 0.1·fcd·Ac, adds no strength.",
    "The stirrups of the greatest shear run the whole span.",
)
NOT_CHECKED = ("fire", "torsion", "lateral buckling of beams", "joints and laps", "vibration", "damage to walls")


@dataclass(frozen=True)
class Demand:
    """The envelope of a beam's forces: design values unless they say otherwise, and all positive."""

    length: Value
    span: Value
    """Between the points that hold it, or twice a cantilever's length."""
    sagging: Value
    hogging: Value
    shear: Value
    tension: Value
    compression: Value
    frequent_sagging: Value
    frequent_hogging: Value
    hogs_left: Value
    """How far from that end it can hog."""
    hogs_right: Value
    end_shear: Value
    """At the support where its bars stop with the most to anchor; 0 if they run on."""
    end_hogging: Value
    """The least that goes with that shear. It is negative if the end can sag."""
    lasting_sagging: Value
    """Quasi-permanent, and the greatest in its span: it sets the stiffness."""
    lasting_hogging: Value
    deflection: Value
    """Under that load, with every member's own cracked stiffness, and with creep."""
    deflected_span: Value


class Flexure(NamedTuple):
    MRd: Value
    needed: Value
    """The area of tension bars for the moment."""
    ratios: list[Ratio]


def layered_bars(name: str, groups: tuple[Group, ...], width: Value, inset: Value, opening: float) -> Face:
    """Filled from the outside (18.3.2.2). `inset` is to the inside of the stirrup; one gap is `opening` wide."""
    count = sum(group.number for group in groups)
    size = np.maximum(groups[0].diameter, groups[-1].diameter)
    area = note(sum(group.area for group in groups), f"As,{name}", "area of the bars", "mm²")
    size = note(size, f"φ{name}", "diameter of the bars", "mm")
    room, across = width - 2 * inset, np.maximum(GAP_FOR_AGGREGATE, size)
    widest = np.maximum(across, opening)
    per_layer = np.maximum(2, np.floor((room - widest + 2 * across) / (size + across) + 1e-9))
    per_layer = note(np.asarray(per_layer), f"n{name}", "bars that fit in a layer", clause="18.3.2.2")
    full = np.floor(count / np.asarray(per_layer))
    mean_layer = ratio(per_layer * full * (full - 1) / 2 + (count - full * per_layer) * full, count)
    mean_layer = note(np.asarray(mean_layer), f"k{name}", "mean number of layers outside a bar")
    outermost, pitch = inset + size / 2, size + np.maximum(20, size)
    centroid = note(outermost + mean_layer * pitch, f"a{name}", "from the face to the bars' centroid", "mm")
    return Face(name, area, size, count, per_layer, outermost, pitch, centroid, ratio(2 * size + widest, room))


@dataclass(frozen=True)
class BeamRules:
    given: Structure
    s: BeamSections
    demand: Demand

    @cached_property
    def f(self) -> materials.Strengths:
        return materials.strengths(self.s.fck, self.given.fs_MPa)

    @property
    def _bond(self) -> float:
        return materials.bond_factor(self.given.fs_MPa)

    def _face(self, name: str, *groups: Group) -> Face:
        inset = note(self.given.cover_mm, "cnom", "cover to the stirrups", "mm") + self.s.stirrup
        return layered_bars(name, groups, self.s.b, inset, 0 if name == "inf" else self.given.vibrator_mm)

    @cached_property
    def bottom(self) -> Face:
        return self._face("inf", self.s.span)

    @cached_property
    def top(self) -> Face:
        return self._face("top", self.s.top)

    @cached_property
    def over_support(self) -> Face:
        return self._face("sup", self.s.support, self.s.top)

    def section_limits(self) -> list[Ratio]:
        s, demand = self.s, self.demand
        return [
            checks.SIDE_MIN.of(120 / s.b, "13.2.2"),
            DEPTH.of(DEEP_BEAM * s.h / demand.span, "14.4.1"),
            THRUST.of(demand.compression / (0.1 * self.f.fcd * s.b * s.h), "17.3.5"),
            checks.STIRRUP_DIAMETER.of(np.maximum(5 / s.stirrup, 10 * s.stirrup / s.b), "18.3.3.2"),
            *materials.durability(s.fck, self.given.cover_mm, self.given.exposure),
        ]

    def _flexure(self, check: Check, bars: Face, opposite: Face, Md: Value) -> Flexure:
        """By the rectangular block. Compression bars count only once x/d would pass its limit."""
        s, f, name, clause = self.s, self.f, bars.name, "17.2.2"
        d = note(np.maximum(s.h - bars.centroid, 1), f"d{name}", "effective depth", "mm")
        block = materials.SUSTAINED * 0.8 * f.fcd * s.b
        arm = d - opposite.centroid
        x = np.minimum(bars.area * f.fyd / block, DUCTILE * d)
        x = note(x, f"x{name}", "depth of the neutral axis", "mm", clause)
        strain = materials.ULTIMATE_STRAIN * (1 - opposite.centroid / (DUCTILE * d))
        held = opposite.area * np.clip(materials.BAR_MODULUS * strain, 0, f.fyd)
        held = note(held, f"Rsc,{name}", "most force in the compression bars", "kN")
        MRd = block * x * (d - 0.4 * x) + np.minimum(bars.area * f.fyd - block * x, held) * arm
        MRd = note(MRd, f"MRd,{name}", "resistance to bending", "kN·m", clause)

        least = note(0.8 * s.b * s.h**2 / 6 * 1.3 * f.fctm, "Md,min", "minimum moment", "kN·m", "17.3.5.2.1")
        is_bent = np.asarray(Md) > 0
        pulled = Md + self.demand.tension * arm / 2
        pushed = bars.area * f.fyd + self.demand.compression
        steel = np.maximum(ratio(least, MRd), LEAST_BARS * s.b * s.h / bars.area)
        ratios = [
            check.of(ratio(pulled, MRd), clause, np.asarray(pulled) > 0),
            DUCTILITY.of(pushed / (block * DUCTILE * d + held), "14.6.4.3", is_bent),
            checks.BAR_AREA_MIN.of(steel, "17.3.5.2.1", is_bent),
            checks.BAR_COUNT.of(2 / bars.number, "18.3.3.2"),
            checks.BAR_GAP.of(bars.crowding, "18.3.2.2"),
            cover_of_a_diameter(bars.diameter, self.given.cover_mm, "7.4.7.5"),
            BAR_LAYERS.of((bars.centroid - bars.outermost) / (0.1 * s.h), "17.2.4.1"),
        ]
        wanted = np.maximum(np.asarray(pulled), np.where(is_bent, np.asarray(least), 0))
        depth = np.asarray(d)
        return Flexure(MRd, self._area_for(wanted, depth, np.asarray(block), np.asarray(arm)), ratios)

    def _area_for(self, Md: Value, d: Value, block: Value, arm: Value) -> Value:
        x = np.minimum(d / 0.8 * (1 - np.sqrt(np.maximum(1 - 1.6 * Md / (block * d**2), 0))), DUCTILE * d)
        area = (block * x + ratio(Md - block * x * (d - 0.4 * x), arm)) / np.asarray(self.f.fyd)
        return np.asarray(np.maximum(area, np.where(Md > 0, 0.0015 * (self.s.b * self.s.h), 0)))

    @cached_property
    def sagging_stiffness(self) -> Value:
        s, Ma = self.s, self.demand.lasting_sagging
        return service.lasting_stiffness(self.given, s.h, s.b, s.fck, self.bottom, self.top.area, Ma)

    @cached_property
    def hogging_stiffness(self) -> Value:
        s, Ma = self.s, self.demand.lasting_hogging
        return service.lasting_stiffness(self.given, s.h, s.b, s.fck, self.over_support, self.bottom.area, Ma)

    def _cracking(self, bars: Face, M: Value) -> Ratio:
        return service.cracking(self.given, self.s.h, self.s.b, self.f.fctm, bars, M, self.demand.tension)

    @cached_property
    def in_span(self) -> Flexure:
        demand = self.demand
        flexure = self._flexure(SAGGING, self.bottom, self.top, demand.sagging)
        flexure.ratios.append(service.deflection_ratio(self.given, demand.deflection, demand.deflected_span))
        flexure.ratios.append(self._cracking(self.bottom, demand.frequent_sagging))
        return flexure

    @cached_property
    def at_support(self) -> Flexure:
        s, demand, bars = self.s, self.demand, self.over_support
        flexure = self._flexure(HOGGING, bars, self.bottom, demand.hogging)
        flexure.ratios.append(self._cracking(bars, demand.frequent_hogging))
        flexure.ratios.append(checks.BAR_COUNT.of(2 / s.top.number, "18.3.3.2"))
        flexure.ratios.append(checks.BAR_AREA_MAX.of((bars.area + self.bottom.area) / (0.04 * s.b * s.h), "17.3.5.2.4"))
        return flexure

    @cached_property
    def support_bars_run_through(self) -> Mask:
        """They must, where the top bars alone cannot take their half of the tension."""
        tension, top = self.demand.tension, self.top
        if not np.any(tension):
            return np.asarray(False)
        use = np.maximum(tension / 2 / (top.area * self.f.fyd), self._cracking(top, 0.0).value)
        return np.asarray((use > 1) & (np.asarray(self.s.support.number) > 0))

    @cached_property
    def _d(self) -> Value:
        d = self.s.h - np.maximum(self.bottom.centroid, self.over_support.centroid)
        return note(np.maximum(d, 1), "d", "effective depth", "mm")

    @cached_property
    def _web(self) -> shear.Web:
        s = self.s
        return shear.web(self.f, s.b, self._d, shear.left_by_tension(self.f, s.b * s.h, self.demand.tension))

    @cached_property
    def _least_stirrups(self) -> Value:
        return shear.least_steel_per_mm(self.f, self.s.b, self.given.fs_MPa)

    @cached_property
    def _most_spacing(self) -> Value:
        return self._web.most_spacing(self.demand.shear)

    @property
    def spacing_for_shear(self) -> Value:
        """At which stirrups of this size have steel enough."""
        needed = np.maximum((self.demand.shear - self._web.concrete) / self._web.per_steel, self._least_stirrups)
        return 2 * bar_area(self.s.stirrup) / needed

    @property
    def widest_spacing(self) -> Value:
        return np.minimum(self.spacing_for_shear, self._most_spacing)

    def in_shear(self) -> list[Ratio]:
        s = self.s
        steel = shear.steel_per_mm(s.stirrup, s.spacing)
        pitch = np.maximum(s.spacing / self._most_spacing, (self.given.vibrator_mm + 10) / s.spacing)
        legs_apart = (s.b - 2 * self.given.cover_mm - s.stirrup) / self._web.most_between_legs(self.demand.shear)
        return [
            checks.SHEAR.of(ratio(self.demand.shear, self._web.resistance(steel)), shear.CLAUSE),
            checks.STIRRUP_AREA.of(self._least_stirrups / steel, shear.LEAST_CLAUSE),
            checks.STIRRUP_LEGS.of(legs_apart, shear.SPACING_CLAUSE),
            checks.STIRRUP_PITCH.of(pitch, shear.SPACING_CLAUSE),
        ]

    def bond_length(self, diameter: Value, bond: float, name: str) -> Value:
        length = np.maximum(diameter * self.f.fyd / (4 * self._bond * bond * self.f.fctd), 25 * diameter)
        return note(length, f"lb,{name}", "basic length of anchorage", "mm", "9.4.2.4")

    @cached_property
    def shift(self) -> Value:
        V, d, Vc = self.demand.shear, self._d, self._web.concrete
        shift = np.where(2 * Vc < V, ratio(d * V, 2 * (V - Vc)), d)
        return note(shift, "al", "shift of the diagram", "mm", shear.CLAUSE)

    @cached_property
    def _pull_at_end(self) -> Value:
        """On the span bars, where they stop (18.3.2.4). Hogging there takes its share off them."""
        demand = self.demand
        pull = self.shift / self._d * demand.end_shear + demand.tension / 2 - demand.end_hogging / self._d
        return note(pull, "Fsd", "force to be anchored", "kN", "18.3.2.4")

    @cached_property
    def anchorage(self) -> Value:
        """Of the hooked span bars."""
        size, lb = self.bottom.diameter, self.bond_length(self.bottom.diameter, 1, "inf")
        used = self._pull_at_end / (self.f.fyd * self.bottom.area)
        needed = np.maximum(0.7 * lb * used, np.maximum(0.3 * lb, np.maximum(10 * size, 100)))
        return note(needed, "lb,nec", "length of anchorage needed", "mm", "9.4.2.5")

    def anchored(self) -> Ratio:
        """It is only advice until the support's width is known."""
        demand, width = self.demand, self.given.support_width_mm
        is_pulled = (np.asarray(demand.end_shear) > 0) & (np.asarray(self._pull_at_end) > 0)
        check = ANCHORAGE._replace(kind="limit") if width else ANCHORAGE
        room = (width or USUAL_SUPPORT) - self.given.cover_mm
        return check.of(ratio(self.anchorage, room), "9.4.2.5", is_pulled)

    def ratios(self) -> list[Ratio]:
        in_bending = self.in_span.ratios + self.at_support.ratios
        return [*in_bending, *self.in_shear(), *self.section_limits(), self.anchored()]
