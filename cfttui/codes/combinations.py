"""Ultimate combinations of characteristic actions (NBR 8681 5.1.3.1, EN 1990 equation 6.10)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product
from math import prod

from cfttui.model.errors import InputError
from cfttui.model.loads import MOST_LOADS, Action, Load
from cfttui.model.units import plain

Terms = tuple[tuple[float, Action], ...]


@dataclass(frozen=True)
class LoadFactors:
    """By kind of action: γ, and ψ0 for when it accompanies another."""

    source: str
    gamma: Mapping[str, float]
    psi0: Mapping[str, float]
    favourable: float = 1.0
    """On a permanent action that helps."""
    alone: float = 0.0
    """On permanent actions with no others, where that is higher."""
    live_together: bool = False
    """Whether live actions are parts of one load, so that all lead at once."""
    stores_psi0: float = 1.0
    """The highest that the standard lists for a live action."""

    def of(self, action: Action) -> tuple[float, float | None]:
        """γ and ψ0: the action's own, or else the usual ones for its kind."""
        psi0 = self.psi0.get(action.kind) if action.psi0 is None else action.psi0
        return action.gamma or self.gamma[action.kind], None if action.kind == "permanent" else psi0

    def stands_apart(self, live: Action) -> bool:
        """A ψ0 below the usual marks a live action of another source, such as a roof's."""
        return live.psi0 is not None and live.psi0 < self.psi0["live"]

    def leading(self, action: Action) -> float:
        return self.of(action)[0]

    def accompanying(self, action: Action) -> float:
        gamma, psi0 = self.of(action)
        return gamma * (psi0 or 0)


NBR_8681 = LoadFactors(
    "NBR 8681", {"permanent": 1.4, "live": 1.5, "wind": 1.4}, {"live": 0.7, "wind": 0.6}, stores_psi0=0.8
)
NBR_6118 = replace(NBR_8681, source="NBR 6118", gamma={**NBR_8681.gamma, "live": 1.4})
EN_1990 = LoadFactors("EN 1990", {"permanent": 1.35, "live": 1.5, "wind": 1.5}, {"live": 0.7, "wind": 0.6})
# ψ0 makes 1.6 L into 1.0 L beside wind, and keeps half of the wind beside L, as roofs need.
ASCE_7 = LoadFactors(
    "ASCE 7",
    gamma={"permanent": 1.2, "live": 1.6, "wind": 1.0},
    psi0={"live": 0.625, "wind": 0.5},
    favourable=0.9,
    alone=1.4,
    live_together=True,
    stores_psi0=0.625,
)
ASCE_7_05 = replace(ASCE_7, source="ASCE 7-05", gamma={**ASCE_7.gamma, "wind": 1.6})


def combine(actions: Sequence[Action], factors: LoadFactors) -> tuple[Load, ...]:
    """Every combination, named by its factors.

    Which actions help depends on the check, so that is not decided here: each permanent action is taken both as
    unfavourable and as favourable, and each variable one as leading, accompanying and absent.
    """
    permanent = [action for action in actions if action.kind == "permanent"]
    variable = [action for action in actions if action.kind != "permanent"]
    variable_parts = list(islice(_variable_parts(variable, factors), MOST_LOADS + 1))
    choices = [_senses(factors.leading(each), each) + _senses(factors.favourable, each) for each in permanent]
    if len(variable_parts) * prod(map(len, choices)) > MOST_LOADS:
        # Where an action reverses, its favourable factors lie between its two extremes, and can be spared.
        choices = [choice[:2] for choice in choices]
    if len(variable_parts) * prod(map(len, choices)) > MOST_LOADS:
        raise InputError(f"these actions make more than {MOST_LOADS} combinations: add some of them together")

    combinations = [dead + live for live in variable_parts for dead in product(*choices)]
    if factors.alone:
        alone = (_senses(max(factors.alone, factors.leading(action)), action) for action in permanent)
        combinations = [*product(*alone), *combinations]
    distinct: dict[frozenset[tuple[float, str]], Terms] = {}
    for terms in combinations:
        acting = tuple((factor, action) for factor, action in terms if factor)
        if acting:
            distinct.setdefault(frozenset((factor, action.name) for factor, action in acting), acting)
    return tuple(map(_summed, distinct.values()))


def _variable_parts(actions: Sequence[Action], factors: LoadFactors) -> Iterator[Terms]:
    yield ()
    together = [a for a in actions if factors.live_together and a.kind == "live" and not factors.stands_apart(a)]
    for leader in actions:
        others = [action for action in actions if action is not leader]
        winds = [] if leader.kind == "wind" else [action for action in others if action.kind == "wind"]
        slots = [[action] for action in others if action.kind != "wind"] + [winds]
        choices = []
        for slot in slots:
            leads_too = leader in together and any(action in together for action in slot)
            factor = factors.leading if leads_too else factors.accompanying
            choices.append([None, *(term for action in slot for term in _senses(factor(action), action))])
        for lead, *rest in product(_senses(factors.leading(leader), leader), *choices):
            yield tuple(term for term in (lead, *rest) if term)


def _senses(factor: float, action: Action) -> list[tuple[float, Action]]:
    return [(factor, action), (-factor, action)] if action.acts_both_ways else [(factor, action)]


def _summed(terms: Terms) -> Load:
    def total(key: str) -> float:
        return float(sum(factor * getattr(action, key) for factor, action in terms))

    def ends(key: str) -> tuple[float, float]:
        bottom, top = (sum(factor * getattr(action, key)[end] for factor, action in terms) for end in (0, 1))
        return bottom, top

    N = total("N_kN")
    lasting = sum(factor * action.N_kN for factor, action in terms if action.kind == "permanent")
    name = " ".join(f"{'+' if k > 0 else '-'} {plain(round(abs(k), 4))} {action.name}" for k, action in terms)
    return Load(
        name=name.removeprefix("+ "),
        N_kN=N,
        Mx_kNm=ends("Mx_kNm"),
        My_kNm=ends("My_kNm"),
        Vx_kN=total("Vx_kN"),
        Vy_kN=total("Vy_kN"),
        permanent_share=min(max(lasting / N, 0.0), 1.0) if N else 1.0,
    )
