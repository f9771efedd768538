"""A building's designs against its rules, however they were made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from cfttui.building.layout import Layout
from cfttui.building.marks import Cell, Mark, marks_of
from cfttui.building.standing import placed
from cfttui.codes.checks import MAX_SECTIONS
from cfttui.codes.verdicts import CheckResult, Status, worst_of_each
from cfttui.members.column.buildability import CLAUSE, buildability
from cfttui.members.registry import check
from cfttui.members.result import Result, worst_of
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.member import AnyDesign
from cfttui.model.notice import Notice, notice
from cfttui.model.project import Project
from cfttui.pages import words


def product_names(designs: Iterable[Design]) -> list[str]:
    """Each once, smallest first."""
    upright = {design.product: design for design in dict.fromkeys(each.as_bought for each in designs)}
    return [design.label() for design in sorted(upright.values(), key=lambda each: (each.section.shape, each.sizes))]


def steel_sections(designs: Iterable[Design | None]) -> list[str]:
    """Those that the limit counts."""
    return product_names(design for design in designs if design and design.has_steel_section)


def limit_on_sections(building: Building, columns: Sequence[Column]) -> list[CheckResult]:
    if building.max_sections is None:
        return []
    used = len(steel_sections(column.design for column in columns))
    return [CheckResult(*MAX_SECTIONS, CLAUSE, None, used / building.max_sections)]


def over_the_limit(project: Project) -> list[Notice]:
    """For a page that has no room for the building's checks."""
    is_over = project.building and any(check.fails for check in limit_on_sections(project.building, project.columns))
    return [notice("The building has more different sections than its limit.")] if is_over else []


def rule_checks(building: Building, columns: Sequence[Column]) -> list[CheckResult]:
    """Every one of them, with its column's name for a load. It needs no strengths, so it is quick."""
    checks: list[CheckResult] = []
    for column in columns:
        if design := column.design:
            checks += (each._replace(load=column.name) for each in buildability(column.surroundings, design)[0])
    return checks + limit_on_sections(building, columns)


def with_designs(building: Building, columns: Sequence[Column], designs: Mapping[str, AnyDesign]) -> list[Column]:
    """As they would be, each in its new surroundings."""
    changed = [
        column.as_designed().with_design(design) if isinstance(design := designs.get(column.name), Design) else column
        for column in columns
    ]
    return placed(building, changed)


def newly_broken(building: Building | None, columns: Sequence[Column], designs: Mapping[str, AnyDesign]) -> str:
    """In words, the rules that hold now and would not with these designs. Empty if there is none."""
    if not building:
        return ""
    before = {(each.id, each.load): each for each in rule_checks(building, columns)}
    places: dict[str, list[str]] = {}
    for each in rule_checks(building, with_designs(building, columns, designs)):
        earlier = before.get((each.id, each.load))
        is_worse = not earlier or earlier.ok or (each.load is None and each.ratio > earlier.ratio)
        if each.fails and is_worse:
            places.setdefault(each.id, []).append(each.load or "the building")
    return "; ".join(f"{rule} would fail in {words.listed(names, 3)}" for rule, names in places.items())


@dataclass(frozen=True)
class BuildingResult:
    building: Building
    columns: Sequence[Column]
    results: Mapping[str, Result]
    """Of its columns, by name."""

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.building, self.columns)

    @cached_property
    def marks(self) -> list[Mark]:
        return marks_of(self.layout)

    def worst_in(self, cell: Cell) -> Result:
        return worst_of([self.results[column.name] for column in cell])

    @cached_property
    def sections(self) -> list[str]:
        return steel_sections(column.design for column in self.columns)

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        """Each rule once, at its worst column."""
        return worst_of_each(rule_checks(self.building, self.columns))

    @property
    def status(self) -> Status:
        statuses = {result.status for result in self.results.values()}
        if "fail" in statuses or any(check.fails for check in self.checks):
            return "fail"
        return "pass" if statuses <= {"pass"} else "unsized"

    @cached_property
    def notices(self) -> list[Notice]:
        notices = []
        if (most := self.building.max_sections) and len(self.sections) > most:
            notices.append(
                notice("The building has {0} different sections, and the most is {1}.", len(self.sections), most)
            )
        lifts = (lift for line in self.layout.lines for lift in self.layout.lifts_of(line))
        if mixed := [lift[0].name for lift in lifts if len({column.fy_MPa for column in lift}) > 1]:
            template = "A lift is one piece, but its columns have different steels: buy the strongest for {0}."
            notices.append(notice(template, words.listed(mixed)))
        return notices

    @property
    def warnings(self) -> list[str]:
        return list(map(str, self.notices))


def check_building(project: Project, known: Iterable[Result] = ()) -> BuildingResult | None:
    """None if it has no building. Columns whose results are not `known` are checked."""
    if not project.building:
        return None
    by_name = {result.name: result for result in known}
    results = {column.name: by_name.get(column.name) or check(column, project.rates) for column in project.columns}
    return BuildingResult(project.building, project.columns, results)
