"""What is said of a building's search."""

from cfttui.building.optimum import BuildingOptimum
from cfttui.pages import words
from cfttui.pages.blocks import Block, Paragraph

_UNITS = {"carbon": "kgCO2e", "steel": "kg"}


def proof(optimum: BuildingOptimum, currency: str) -> list[Block]:
    """What its design costs, how near the optimum that is, and what the building's rules add."""
    solution, objective, gap = optimum.solution, optimum.job.objective, optimum.gap
    if gap is None or not (solution.lower_bound and solution.unconstrained):
        return [Paragraph(f"The building has no design. {solution.obstacle}", "fail")]

    def amount(value: float) -> str:
        return words.money(value, currency) if objective == "cost" else f"{words.amount(value)} {_UNITS[objective]}"

    total, count = optimum.total, words.plural(len(optimum.job.names), "column")
    subject = count if optimum.job.is_whole else f"{count}, with the rest as they are"
    nearness = f"within {words.percent(gap, up=True)} of the optimum: no design is under {amount(solution.lower_bound)}"
    premium = words.percent(max(total / solution.unconstrained - 1, 0))
    lines = [
        f"{subject}: {amount(total)}. It is proven {nearness if gap > 1e-7 else 'to be the optimum'}.",
        f"Buildability adds {premium} to the {amount(solution.unconstrained)} of each column at its own optimum.",
    ]
    if solution.lower_bound == solution.unconstrained and gap > 1e-3:
        lines.append("For encased and concrete columns not every outline is tried, so that is the only bound.")
    if any(group[0].search.method != "exact" for group in optimum.job.groups):
        lines.append("A building has one search of its own, so the columns' methods were not used.")
    return list(map(Paragraph, lines))
