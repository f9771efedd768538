"""From the forces at a member's stations to its loads and actions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from cfttui.importing.forces import Case, Forces, Station
from cfttui.importing.log import ImportLog
from cfttui.importing.selection import DESIGN_LOAD
from cfttui.model.errors import InputError
from cfttui.model.kinds import Raw

FIGURES = 6
DECIMALS = 4
"""Less than 0.1 N is the analysis's rounding noise."""

RawLoad = dict[str, Raw]


def tidy(number: float) -> float:
    """As it should stand in the project file."""
    short = round(number, DECIMALS) if abs(number) < 10 ** (FIGURES - DECIMALS) else float(f"{number:.{FIGURES}g}")
    return int(short) if short.is_integer() and abs(short) < 1e15 else short


class Diagram:
    """Of one moment along a member."""

    def __init__(self, ordinates: Sequence[float]) -> None:
        bottom, top = tidy(ordinates[0]), tidy(ordinates[-1])
        self.peak = _largest(ordinates)
        self.peaks_between_ends = abs(self.peak) > max(abs(bottom), abs(top))
        self.ends = (self.peak, self.peak) if self.peaks_between_ends else (bottom, top)

    @property
    def raw(self) -> Raw:
        bottom, top = self.ends
        return bottom if bottom == top else [bottom, top]


def _largest(values: Iterable[float]) -> float:
    """With its sign."""
    return tidy(max(values, key=abs))


def loads_and_actions(stations: list[Station], uses: Mapping[Case, str], log: ImportLog) -> dict[str, list[RawLoad]]:
    """A member's `loads` and `actions`, whichever it has, with the cases in the order of the stations."""
    member = stations[0].entry.member
    extents = _extents(stations)
    cases: dict[Case, list[Station]] = defaultdict(list)
    for station in stations:
        cases[station.entry.case].append(station)
    loads: list[RawLoad] = []
    actions: dict[Case, list[Station]] = {}
    envelopes: dict[str, list[Station]] = defaultdict(list)
    for case, along in cases.items():
        along.sort(key=lambda station: station.position)
        with log.collecting():
            ends = [end for station in along for end in extents[station.entry.table.header.cells]]
            _check_ends(along, (min(ends), max(ends)))
        if case.bound:
            envelopes[case.name] += along
        elif uses[case] == DESIGN_LOAD:
            loads += _loads(case.title, along, log)
        else:
            actions[case] = along
    for name, along in envelopes.items():
        loads += _envelope_loads(name, along, log)
    if any(abs(station.forces.T) >= 10**-DECIMALS for station in stations):
        log.note("Torsion is not checked, and was ignored in", member)
    _check_superposition(member, [along for case, along in actions.items() if uses[case] != "wind"], log)
    keys = {"loads": loads, "actions": [_action(case, uses[case], along) for case, along in actions.items()]}
    return {key: rows for key, rows in keys.items() if rows}


def _extents(stations: list[Station]) -> dict[object, tuple[float, float]]:
    """The member's ends in the tables with each header: design forces may have stations of their own."""
    positions = defaultdict(list)
    for station in stations:
        positions[station.entry.table.header.cells].append(station.position)
    return {header: (min(along), max(along)) for header, along in positions.items()}


def _check_ends(along: list[Station], extent: tuple[float, float]) -> None:
    """Between the ends two rows may differ at one station, on either side of a joint or a point load."""
    bottom, top = along[0], along[-1]
    if bottom.position == top.position or (bottom.position, top.position) != extent:
        raise InputError(top.entry.fault("needs forces at both ends of the member: are rows missing?"))
    if top.entry.case.bound:
        return  # an envelope takes the worst of all its rows
    for end in (bottom, top):
        for other in along:
            if other is not end and other.position == end.position and not _agree(other.forces, end.forces):
                first, second = sorted((end.entry, other.entry), key=lambda entry: entry.row.line)
                raise InputError(second.fault(f"is also on {first.table.place(first.row)}, with other forces"))


def _agree(one: Forces, other: Forces) -> bool:
    return not any(abs(a - b) > 10**-DECIMALS + 10**-FIGURES * abs(a) for a, b in zip(one, other, strict=True))


def _by_force(along: list[Station]) -> Iterator[Sequence[float]]:
    """The values of each force along the member, in the order of Forces."""
    return zip(*(station.forces for station in along), strict=True)


def _row(name: str, axial: float, Mx: Raw, My: Raw, Vx: float, Vy: float) -> RawLoad:
    others = {"Mx_kNm": Mx, "My_kNm": My, "Vx_kN": Vx, "Vy_kN": Vy}
    return {"name": name, "N_kN": axial, **{key: value for key, value in others.items() if value}}


def _loads(name: str, along: list[Station], log: ImportLog) -> list[RawLoad]:
    N, Mx, My, Vx, Vy, _ = _by_force(along)
    about_x, about_y = Diagram(Mx), Diagram(My)
    if about_x.peaks_between_ends or about_y.peaks_between_ends:
        log.note("A moment that is greatest between the ends was taken as uniform in", along[0].entry.member)
    others = about_x.raw, about_y.raw, _largest(Vx), _largest(Vy)
    most, least = tidy(max(N)), tidy(min(N))
    if most > 0 > least:
        return [_row(name, most, *others), _row(f"{name} (tension)", least, *others)]
    return [_row(name, most if most > 0 else least, *others)]


def _envelope_loads(name: str, along: list[Station], log: ImportLog) -> list[RawLoad]:
    bounds = {station.entry.case.bound for station in along}
    if bounds in ({"max"}, {"min"}):
        log.fault("an envelope needs both its Max and its Min rows", name)
    pairing = "each axial extreme was paired with the largest moments, taken as uniform"
    log.note(f"Envelopes do not give simultaneous forces, so {pairing}, in", name)
    N, Mx, My, Vx, Vy, _ = _by_force(along)
    axial = [*N, *(-force for force in N)] if "either" in bounds else N
    others = [abs(_largest(values)) for values in (Mx, My, Vx, Vy)]
    most, least = tidy(max(axial)), tidy(min(axial))
    if most == least:
        return [_row(name, most, *others)]
    return [_row(f"{name} (max N)", most, *others), _row(f"{name} (min N)", least, *others)]


def _action(case: Case, kind: str, along: list[Station]) -> RawLoad:
    N, Mx, My, Vx, Vy, _ = _by_force(along)
    row = _row(case.title, _largest(N), Diagram(Mx).raw, Diagram(My).raw, _largest(Vx), _largest(Vy))
    return {"name": case.title, "kind": kind} | row


def _check_superposition(member: str, one_way: list[list[Station]], log: ImportLog) -> None:
    """A peak taken as uniform would cancel another action's opposite end moment, which in truth it does not."""
    for axis in ("Mx", "My"):
        diagrams = [Diagram([getattr(station.forces, axis) for station in along]) for along in one_way]
        ends = [end for diagram in diagrams for end in diagram.ends]
        for diagram in diagrams:
            if diagram.peaks_between_ends and any(end * diagram.peak < 0 for end in ends):
                cause = "an action's moment is greatest between the ends and opposes another's"
                remedy = "import combinations with --cases, or leave the member out with --members"
                log.fault(f"{cause}, so they cannot be added safely: {remedy}", member)
