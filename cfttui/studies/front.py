"""The cost–carbon front: the designs that no other beats in both."""

from dataclasses import dataclass, replace

from cfttui.members.column.check import check_designs
from cfttui.members.column.optimize import is_accepted
from cfttui.members.column.result import ColumnResult
from cfttui.model.column import Column
from cfttui.model.prices import Rates
from cfttui.search import exact
from cfttui.search.problem import Problem, Progress


@dataclass(frozen=True)
class Front:
    column: Column
    rates: Rates

    def run(self, progress: Progress) -> list[ColumnResult]:
        """Cheapest first."""
        column = self.column.as_designed()
        problem = Problem([replace(column, search=replace(column.search, objective="cost"))], self.rates)
        designs = list(exact.front(problem, progress, "carbon"))
        results = list(filter(is_accepted, check_designs(column, designs, self.rates))) if designs else []
        # Of two at the same cost, only the later, with less carbon, is on the front.
        return list({round(result.costs.total, 9): result for result in results}.values())
