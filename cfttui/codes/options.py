"""The keys that several standards bring. Each standard's own are in its package."""

from dataclasses import dataclass

from cfttui.model.column import Options
from cfttui.model.keys import key
from cfttui.model.kinds import Choice, Number


@dataclass(frozen=True, kw_only=True)
class InteractionOptions(Options):
    interaction_model: str | None = key(
        Choice("I", "II", "both", "H1", "ACB"),  # the `interaction_models` of all the standards
        "Interaction",
        "The interaction rule",
        None,
        default_text="by code",
        member_only=True,
    )


@dataclass(frozen=True, kw_only=True)
class SwayOptions(Options):
    sway_class: str = key(
        Choice("small", "medium"),
        "Sway class",
        "The frame's. With medium sway, NBR 8800's B1 takes 80 % of the stiffness, and NBR 14323 counts creep sooner",
        "small",
        member_only=True,
    )


@dataclass(frozen=True, kw_only=True)
class CreepOptions(Options):
    permanent_fraction: float | None = key(
        Number(0, 1),
        "Permanent share",
        "The share of N that is permanent, in every load",
        None,
        default_text="from the actions, else 0.6",
        member_only=True,
    )
