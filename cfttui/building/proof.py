"""What is said of a building's search."""

from cfttui.building.optimum import BuildingOptimum
from cfttui.members.column.check import check_column
from cfttui.model.units import UnitSystem
from cfttui.pages import words
from cfttui.pages.blocks import Block, Bullets, Gap, Paragraph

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
    lines = [f"{subject}: {amount(total)}. It is proven {nearness if gap > 1e-7 else 'to be the optimum'}."]
    if optimum.job.is_whole:
        premium, least = words.percent(max(total / solution.unconstrained - 1, 0)), amount(solution.unconstrained)
        lines.append(f"Buildability adds {premium} to the {least} of each column at its own optimum.")
    if solution.lower_bound == solution.unconstrained and gap > 1e-3:
        lines.append("For encased and concrete columns not every outline is tried, so that is the only bound.")
    if any(group[0].search.method != "exact" for group in optimum.job.groups):
        lines.append("A building has one search of its own, so the columns' methods were not used.")
    return list(map(Paragraph, lines))


def changes(optimum: BuildingOptimum, units: UnitSystem) -> list[Block]:
    """What applying it would change, and what that would save."""
    alike: dict[tuple[str, str], list[str]] = {}
    present = [column for column in optimum.job.columns if column.name in optimum.designs]
    for column in present:
        if column.design != (new := optimum.designs[column.name]):
            old = words.design(column.design, units) if column.design else "not sized"
            alike.setdefault((old, words.design(new, units)), []).append(column.name)
    if not alike:
        return [Paragraph("They have that design already."), Gap()]
    blocks: list[Block] = [Bullets([f"{words.listed(names, 3)}: {old} → {new}" for (old, new), names in alike.items()])]
    if all(column.design for column in present):
        job = optimum.job
        before = sum(check_column(column, job.rates).measure(job.objective) * column.count for column in present)
        blocks.append(Paragraph(f"That saves {words.saving(before, optimum.total)} on them."))
    return [*blocks, Gap()]
