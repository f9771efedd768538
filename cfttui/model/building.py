"""The `[building]` table: its storeys, and the rules that make its columns buildable."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from cfttui.model.errors import Fault, nearest, raise_any
from cfttui.model.keys import RawTable, Table, key
from cfttui.model.kinds import Choice, Many, Names, Number, Text, Whole, quoted

MOST_STOREYS = 300
HEIGHT = Number(0.1, 100)
SECTION_COUNT = Whole(1, 1000)
LENGTH_KEYS, HEIGHT_KEYS = ("length_m", "length_ft"), ("height_m", "height_ft")


@dataclass(frozen=True, kw_only=True)
class Storey:
    name: str = key(Text(), "Storey", "As its columns name it")
    height_m: float | None = key(HEIGHT, "Height", "The length of its columns that give none", None)


@dataclass(frozen=True, kw_only=True)
class Building:
    storeys: tuple[Storey, ...] = key(Many(Table(Storey), 0, MOST_STOREYS), "Storeys", "Bottom first", ())
    splices: tuple[str, ...] | None = key(
        Names(Text(), 0, MOST_STOREYS),
        "Splices",
        "The storeys at whose foot a new lift starts. A line has one section in a lift",
        None,
        default_text="every storey",
    )
    concrete: str = key(
        Choice("storey", "building", "column"),
        "Concrete",
        "One class a storey, never higher than beneath; one for the building; or each column's own",
        "storey",
    )
    max_sections: int | None = key(
        SECTION_COUNT, "Most sections", "The most different steel sections", None, default_text="no limit"
    )
    max_step_mm: float | None = key(
        Number(0, 4000), "Most step", "By which an outside size may shrink at a splice", None, default_text="no limit"
    )
    effort: float = key(Number(0.01, 100), "Effort", "How long its search may go on, as a multiple of the usual", 1.0)

    def __post_init__(self) -> None:
        names = [storey.name for storey in self.storeys]
        faults = [
            Fault(f"another storey is already named {quoted(name)}", ("storeys", number, "name"))
            for number, name in enumerate(names)
            if name in names[:number]
        ]
        for number, name in enumerate(self.splices or ()):
            if name not in names:
                faults.append(Fault(self.unknown_storey(name), ("splices", number)))
        raise_any(faults)

    def unknown_storey(self, name: str) -> str:
        return f"{quoted(name)} is not among the building's storeys{nearest(name, self.floors)}"

    @cached_property
    def floors(self) -> dict[str, int]:
        """The number of each storey, from 0 at the bottom."""
        return {storey.name: number for number, storey in enumerate(self.storeys)}

    @cached_property
    def lifts(self) -> list[int]:
        """The number of the lift that each storey is in."""
        return list(accumulate(int(self.splices is None or storey.name in self.splices) for storey in self.storeys))

    def splices_every(self, storeys: int) -> tuple[str, ...]:
        return tuple(self.floors)[storeys::storeys]

    def lent_to(self, table: RawTable, defaults: RawTable) -> RawTable:
        """The length that a column's table takes from its storey, as a key. It goes before that of `[defaults]`."""
        name = table.get("storey", defaults.get("storey"))
        if isinstance(name, str) and name in self.floors and table.keys().isdisjoint(LENGTH_KEYS):
            height = self.storeys[self.floors[name]].height_m
            return {"length_m": height} if height else {}
        return {}
