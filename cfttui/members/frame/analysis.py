"""The forces in a frame of given sections, to first and to second order."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from cfttui.analysis.frames import Forces, Prepared, Response, Solver, Unstable, mean_compression
from cfttui.codes.nbr6118 import frames
from cfttui.codes.nbr6118.frames import GAMMA_SETTLEMENT, Actions, Combination
from cfttui.codes.nbr6118.materials import UNIT_WEIGHT, secant_modulus
from cfttui.maths.arrays import Array
from cfttui.members.frame.cases import FIXED, LEAN_OF_LIVE, LEAN_OF_PERMANENT, PERMANENT, WIND
from cfttui.members.frame.effects import Effects, envelope
from cfttui.members.frame.scheme import Scheme
from cfttui.members.frame.shedding import Shedding
from cfttui.members.frame.sway import coefficients
from cfttui.members.frame.ties import Ties
from cfttui.model.errors import InputError
from cfttui.model.structure import Sizing

CHARACTERISTIC = "G + Q"
SECOND_ORDER = ", 2nd order"
PROPPED = f"{SECOND_ORDER}, some ties cracked"
NOISE = 100.0
"""In N or N·mm: less than this is rounding, and no force."""
TRUSTED_RELIEF = 0.1
"""The most of a member's compression that loads which may be absent can take off its geometric stiffness."""

Found = TypeVar("Found", Forces, Response)


class SecondOrder(NamedTuple):
    solver: Solver
    forces: Forces


class Propped(NamedTuple):
    """A combination with only those ties cracked that are pulled while others are squeezed."""

    combination: Combination
    solver: Solver
    compression: Array


class Analysis:
    """Raises Mechanism."""

    def __init__(self, scheme: Scheme, sizings: Mapping[str, Sizing]) -> None:
        self.scheme, self.layout, self.model, self.x = scheme, scheme.layout, scheme.model, scheme.model.x
        self._size(sizings)
        cases = scheme.cases
        self.gross = Solver(scheme.equations, self.EA, self.EI)
        self._for_gamma_z = Solver(scheme.equations, self.EA, self.EI * scheme.softening)
        upright = cases.upright(self._weights)
        lumped = upright.lumped(self.model)
        self.stability = coefficients(scheme, lumped, self.gross, self._for_gamma_z)
        self._loads = cases.leaning(upright, lumped, self.stability.lean)
        self.cases = cases
        self.prepared = Prepared(scheme.equations, self._loads)
        self.elastic = self.gross.forces(self.prepared)
        self._add_local_lean()
        self.actions = Actions(
            scheme.frame.occupancy, cases.live_count > 0, cases.has_wind, leans=bool(self.stability.lean)
        )

    def _add_local_lean(self) -> None:
        by_case = mean_compression(self.model, self.elastic.axial)
        permanent = np.maximum(by_case[PERMANENT], by_case[PERMANENT] / frames.GAMMA)  # a pull is not raised
        N = permanent + np.abs(by_case[WIND]) + np.maximum(by_case[FIXED:], 0).sum(axis=0)
        solvers = [self.gross]
        for heavy in (N, by_case[PERMANENT] + by_case[self.cases.live].sum(axis=0)):
            with suppress(Unstable):  # sway can work against the frame's lean
                solvers.append(self._for_gamma_z.under(frames.GAMMA * heavy))
                break
        lean = self._loads.nodal[LEAN_OF_PERMANENT] + self._loads.nodal[LEAN_OF_LIVE]
        local = self.scheme.local_lean.loads(solvers, N, lean, self.h, self.b)
        if len(local):
            self.cases, self._loads = self.cases.with_local_lean(len(local)), self._loads.followed_by(local)
            self.prepared = Prepared(self.scheme.equations, self._loads)
            self.elastic = self.gross.forces(self.prepared)

    def _size(self, sizings: Mapping[str, Sizing]) -> None:
        """Sets the sizes, the stiffnesses and the weight of each member. One given by E, A and I has no sizes."""
        members = self.layout.members
        self.h, self.b, self.fck = sizes = np.zeros((3, len(members)))
        for part, sizing in sizings.items():
            assert sizing.section and sizing.fck_MPa
            sizes[:, self.scheme.members_of[part]] = [[sizing.section.h], [sizing.section.b], [sizing.fck_MPa]]
        self._weights = UNIT_WEIGHT * self.h * self.b
        self.EA = np.asarray(secant_modulus(self.fck, self.scheme.frame.aggregate) * self.h * self.b)
        self.EI = self.EA * self.h**2 / 12
        for number, member in enumerate(members):
            if member.E_MPa and member.A_cm2:
                self.EA[number] = member.E_MPa * member.A_cm2 * 1e2
                self.EI[number] = member.E_MPa * (member.I_cm4 or member.A_cm2**2) * 1e4

    # Each ultimate combination, with its geometric stiffness

    @cached_property
    def factors(self) -> dict[Combination, Array]:
        return {each: self.cases.by_sign(each, GAMMA_SETTLEMENT, crooked=True) for each in self.actions.ultimate()}

    @cached_property
    def _all_factors(self) -> Array:
        """By combination, row and load case."""
        return np.array(list(self.factors.values()))

    def _envelope_of(self, by_case: Array) -> tuple[Array, Array]:
        """By combination and member."""
        return envelope((self._all_factors @ by_case).swapaxes(0, 1))

    @cached_property
    def ties(self) -> Ties:
        sizes = np.array([self.h, self.b, self.fck])
        return Ties(self._for_gamma_z, sizes, self.scheme.frame.fs_MPa, self.elastic, self.factors)

    @property
    def softened(self) -> Solver:
        """For second order, with every tie cracked."""
        return self.ties.all_cracked

    @cached_property
    def _reduced(self) -> Forces:
        """To first order, with the reduced EI, but with no tie cracked."""
        return self._for_gamma_z.forces(self.prepared)

    def _compression_in(self, solver: Solver) -> dict[Combination, Array]:
        forces = self._reduced if solver is self._for_gamma_z else solver.forces(self.prepared)
        cases, by_case = self.cases, mean_compression(self.model, forces.axial)
        is_relief = np.zeros(len(by_case), dtype=bool)
        is_relief[cases.live] = by_case[cases.live] @ self.model.lengths < 0
        whole = np.vstack([cases.whole(combination, 0, leans=False) for combination in self.factors])
        _, most = self._envelope_of(by_case)
        N = np.max([whole @ by_case, (whole * ~is_relief) @ by_case, most - TRUSTED_RELIEF * np.abs(most)], axis=0)
        return dict(zip(self.factors, np.where(np.abs(N) > NOISE, N, 0.0), strict=True))

    @cached_property
    def compression(self) -> dict[Combination, Array]:
        """In each member under the combination's full load, which fixes its geometric stiffness."""
        return self._compression_in(self.softened)

    @cached_property
    def _propped(self) -> list[Propped]:
        found = []
        for solver, combinations in self.ties.some_cracked():
            compression = self._compression_in(solver)
            found += [Propped(each, solver, compression[each]) for each in combinations]
        return found

    def _under(self, solver: Solver, N: Array) -> SecondOrder | None:
        """None if it buckles."""
        with suppress(Unstable):
            second = solver.under(N)
            return SecondOrder(second, second.forces(self.prepared))
        return None

    @cached_property
    def _propped_second_order(self) -> list[tuple[Combination, SecondOrder | None]]:
        return [(combination, self._under(solver, N)) for combination, solver, N in self._propped]

    @cached_property
    def second_order(self) -> dict[Combination, SecondOrder]:
        """Without the combinations under which the frame buckles."""
        buckled = {combination for combination, second in self._propped_second_order if not second}
        found = ((each, self._under(self.softened, N)) for each, N in self.compression.items() if each not in buckled)
        return {combination: second for combination, second in found if second}

    @property
    def is_stable(self) -> bool:
        return len(self.second_order) == len(self.compression)

    @cached_property
    def buckling_factors(self) -> dict[Combination, float]:
        factors = {combination: self.softened.buckling_factor(N) for combination, N in self.compression.items()}
        for combination, solver, N in self._propped:
            factors[combination] = min(factors[combination], solver.buckling_factor(N))
        return factors

    @property
    def buckling_factor(self) -> float:
        return min(self.buckling_factors.values())

    @cached_property
    def sways(self) -> bool:
        """Whether second order adds more than a tenth (15.4.2): by γz, or in any of the ways that it can buckle."""
        if self.stability.gamma_z > frames.NON_SWAY:
            return True
        # If it stands with every member at its most compressed, it stands under each combination.
        each = frames.NON_SWAY_BUCKLING_FACTOR * np.array(list(self.compression.values()))
        return self._buckles(each.max(axis=0)) and any(map(self._buckles, each))

    def _buckles(self, N: Array) -> bool:
        try:
            self.softened.under(N)
        except Unstable:
            return True
        return False

    def _to_second_order(self, second: Found, reduced: Found, elastic: Found) -> Found:
        """A frame that sways takes that analysis whole (15.7). Any other adds its gain to the elastic one (15.6)."""
        if self.sways:
            return second
        return type(second)(*(a - b + c for a, b, c in zip(second, reduced, elastic, strict=True)))

    @cached_property
    def _second_orders(self) -> list[tuple[Combination, str, Forces]]:
        """Each with the end of its name."""
        propped = [(each, PROPPED, second.forces) for each, second in self._propped_second_order if second]
        return [(each, SECOND_ORDER, second.forces) for each, second in self.second_order.items()] + propped

    @property
    def ultimate_names(self) -> list[str]:
        return [*map(str, self.factors), *(f"{each}{ending}" for each, ending, _ in self._second_orders)]

    @cached_property
    def ultimate(self) -> Effects:
        """Each combination to first order with the gain that γz gives, and to second order."""
        first = self.elastic
        if self.stability.amplifier > 1:
            amplified = self._loads.with_horizontal_times(self.stability.amplifier)
            first = self.gross.forces(Prepared(self.scheme.equations, amplified))
        seconds = [
            (combination, self._to_second_order(forces, self._reduced, self.elastic))
            for combination, _, forces in self._second_orders
        ]
        found = [Effects.of(self._all_factors, first)]
        found += [Effects.of(self.factors[combination][None], forces) for combination, forces in seconds]
        effects = Effects(*(np.concatenate(each, axis=1) for each in zip(*found, strict=True)))
        if not (shedding := self.ties.shedding):
            return effects
        return effects.with_thrusts(self._shed(shedding, [(each, first) for each in self.factors] + seconds))

    def _shed(self, shedding: Shedding, loads: Sequence[tuple[Combination, Forces]]) -> Array:
        """What cracked ties can add to the axial forces of these. The first of each combination has none cracked."""
        shed = np.zeros((len(loads), len(self.h), 2))
        for combination, factors in self.factors.items():
            own = [number for number, (each, _) in enumerate(loads) if each == combination]
            thrusts = [factors @ mean_compression(self.model, loads[number][1].axial) for number in own]
            shed[own] = shedding.lacking(thrusts[0], thrusts)
        return shed

    def in_service(self, combinations: Sequence[Combination]) -> Array:
        """The factors of their effects."""
        return np.array([self.cases.by_sign(each, on_settlements=1, crooked=False) for each in combinations])

    @cached_property
    def frequent(self) -> Effects:
        return Effects.of(self.in_service(self.actions.frequent()), self.elastic)

    # Loads to look at, one at a time

    @cached_property
    def loads(self) -> dict[str, Combination]:
        """By name: unfactored first, then the ultimate ones to first order, and then those to second order."""
        plain = {CHARACTERISTIC: Combination(1, 1)}
        if self.actions.wind:
            plain["W"] = Combination(0, 0, 1, 1)
        cases = self.cases
        ultimate = self.actions.one_by_one(list(cases.patterns) if cases.live_count > 1 else [])
        second = [each for each in ultimate if self._stiffened_by(each) and self.stability.storeys]
        return plain | {str(each): each for each in ultimate} | {f"{each}{SECOND_ORDER}": each for each in second}

    def _stiffened_by(self, combination: Combination) -> SecondOrder | None:
        """Without wind, the sense is only that of the lean."""
        return self.second_order.get(combination if combination.wind else combination._replace(sense=0))

    def named(self, load: str) -> Response:
        if load not in self.loads:
            raise InputError(f'there is no load "{load}"; there are {"; ".join(self.loads)}')
        combination, cases = self.loads[load], self.cases
        if load in (CHARACTERISTIC, "W"):
            response = self.gross.response(self._loads.mixed(cases.whole(combination, combination.permanent, False)))
        else:
            loads = self._loads.mixed(cases.whole(combination, GAMMA_SETTLEMENT, self.actions.leans))
            if load.endswith(SECOND_ORDER) and (second := self._stiffened_by(combination)):
                response = self._to_second_order(
                    *(each.response(loads) for each in (second.solver, self._for_gamma_z, self.gross))
                )
            else:
                response = self.gross.response(loads.with_horizontal_times(self.stability.amplifier))
        return Response(*(values[0] for values in response))
