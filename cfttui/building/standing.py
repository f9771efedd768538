"""Telling each column its surroundings, from the designs that the others have."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from cfttui.building.layout import Layout
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.surroundings import AsItStands, Surroundings, class_to_follow, usual_class, usual_in_lift
from cfttui.sections.families import FAMILIES


class Standing:
    """The designs that a building has."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._absent: Collection[str] = ()
        self._designs = {column.name: design for column in layout.columns if (design := column.design)}
        self._outlines = {name: design.bare for name, design in self._designs.items()}
        self._pours = {column.name: layout.pour(column) for column in layout.columns}
        self._products, self._classes = self._counted(self._designs)
        self._classes_now = {pour: usual_class(counts.items()) for pour, counts in self._by_pour.items()}

    def _counted(self, names: Collection[str]) -> tuple[Counter[Design], Counter[tuple[int, float]]]:
        designs = {name: self._designs[name] for name in names if name in self._designs}
        products = Counter(design.as_bought for design in designs.values() if design.has_steel_section)
        pours = ((self._pours[name], design.fck_MPa) for name, design in designs.items())
        return products, Counter((pour, fck) for pour, fck in pours if pour is not None and fck)

    def without(self, names: Collection[str]) -> "Standing":
        """As if those columns were not sized."""
        rest, (products, classes) = object.__new__(Standing), self._counted(names)
        rest.layout, rest._absent = self.layout, names
        rest._designs, rest._outlines, rest._pours = self._designs, self._outlines, self._pours
        rest._classes_now = self._classes_now
        rest._products, rest._classes = self._products - products, self._classes - classes
        return rest

    @property
    def products(self) -> Collection[Design]:
        return self._products.keys()

    @cached_property
    def _by_pour(self) -> dict[int, dict[float, int]]:
        """How many columns have each class, from the bottom up."""
        found: dict[int, dict[float, int]] = {}
        for (pour, fck), count in sorted(self._classes.items()):
            found.setdefault(pour, {})[fck] = count
        return found

    @cached_property
    def _usual_classes(self) -> dict[int, float | None]:
        return {pour: class_to_follow(self._classes_now[pour], own.items()) for pour, own in self._by_pour.items()}

    def _outlines_of(self, columns: Sequence[Column]) -> tuple[Design, ...]:
        present = (column.name for column in columns if column.name not in self._absent)
        return tuple(self._outlines[name] for name in present if name in self._outlines)

    def around(self, column: Column) -> Surroundings:
        own = None if column.name in self._absent else self._designs.get(column.name)
        line, position, lift = self.layout.in_line.get(column.name, ([column], 0, range(1)))
        poured_with, class_beneath, class_above = self._concrete_around(column, own)
        return Surroundings(
            starts_piece=position == lift.start,
            ends_piece=position == lift.stop - 1,
            is_cased=column.type == "encased",
            below=next(iter(self._outlines_of(line[max(position - 1, 0) : position])), None),
            above=next(iter(self._outlines_of(line[position + 1 : position + 2])), None),
            lift_below=self._outlines_of(line[lift.start : position]),
            lift_above=self._outlines_of(line[position + 1 : lift.stop]),
            shortfall_m=self.layout.shortfall_m(column),
            most_step=self.layout.building.max_step_mm,
            poured_with=poured_with,
            class_beneath=class_beneath,
            class_above=class_above,
            stock=self._stock_for(own) if FAMILIES[column.type].shapes != ("RECT",) else None,
            now=self._as_it_stands(column, line[lift.start : lift.stop]),
        )

    def _as_it_stands(self, column: Column, lift: Sequence[Column]) -> AsItStands:
        sized, pour = (
            [self._outlines[each.name] for each in lift if each.name in self._outlines],
            self._pours[column.name],
        )
        return AsItStands(
            outline=self._outlines.get(column.name),
            usual_in_lift=usual_in_lift(sized) if sized else None,
            usual_class=None if pour is None else self._classes_now.get(pour),
        )

    def _concrete_around(
        self, column: Column, own: Design | None
    ) -> tuple[tuple[tuple[float, int], ...], float | None, float | None]:
        pour, usual = self._pours[column.name], self._usual_classes
        if pour is None:
            return (), None, None
        others = ((fck, n - bool(own and own.fck_MPa == fck)) for fck, n in self._by_pour.get(pour, {}).items())
        beneath = next((usual[other] for other in reversed(usual) if other < pour), None)
        above = next((usual[other] for other in usual if other > pour), None)
        return tuple((fck, count) for fck, count in others if count), beneath, above

    def _stock_for(self, own: Design | None) -> frozenset[Design] | None:
        most = self.layout.building.max_sections
        if most is None:
            return None
        is_its_only_use = own is not None and self._products[own.as_bought] == 1
        if len(self._products) - is_its_only_use < most:
            return None
        return self._stock - {own.as_bought} if own and is_its_only_use else self._stock

    @cached_property
    def _stock(self) -> frozenset[Design]:
        return frozenset(self._products)


def placed(building: Building, columns: Sequence[Column]) -> list[Column]:
    """Each with its surroundings."""
    standing, groups = Standing(Layout(building, columns)), dict[str, set[str]]()
    for column in columns:
        if column.group:
            groups.setdefault(column.group, set()).add(column.name)
    without_groups = {group: standing.without(names) for group, names in groups.items()}
    found = []
    for column in columns:
        around = standing.around(column)
        if column.group:
            around = replace(around, without_group=without_groups[column.group].around(column))
        found.append(column.surrounded_by(around))
    return found
