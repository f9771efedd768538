"""The bill of quantities."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.model.units import STEEL_DENSITY, M, UnitSystem, plain, shown
from cfttui.sections.cages import bar_area
from cfttui.sections.family import Quantities

MATERIALS = ("steel", "bars", "stirrups", "ties", "concrete", "formwork")


@dataclass
class Line:
    material: str
    item: str
    members: int = 0
    length_m: float = 0.0
    amount: float = 0.0
    """kg of steel or bars; m³ of concrete; m² of formwork."""
    cost: float = 0.0
    carbon: float = 0.0


def _items(result: ColumnResult, system: UnitSystem) -> Iterator[tuple[str, str, float]]:
    """Each material that a member has, what to order it as, and how many lengths of it."""
    column = result.column
    assert column.section
    if column.design and column.fy_MPa:
        steel = f"{column.section.upright()}{f' + {column.core}' * bool(column.core)}"
        yield "steel", f"{steel}, {column.grade or 'fy ' + shown(column.fy_MPa, 'MPa', system)}", 1
    if column.bars:
        yield "bars", column.bars.size(system), column.bars.total
    for material in ("stirrups", "ties"):
        if getattr(result.amounts, material):
            yield material, f"ø{plain(result.values['stirrup_mm'])}", 0
    if column.fck_MPa:
        yield "concrete", _concrete(column.fck_MPa, system), 0
    if result.amounts.formwork:
        yield "formwork", "", 0


def _concrete(fck: float, system: UnitSystem) -> str:
    return f"C{plain(fck)}" if system == "SI" else shown(fck, "MPa", system)


def _length_m(material: str, kg: float, used: Quantities) -> float:
    return float(kg / (bar_area(used.bar_mm) * STEEL_DENSITY * M)) if material == "bars" and kg else 0.0


def _lines(result: ColumnResult | StructureResult, system: UnitSystem) -> Iterator[Line]:
    """For one of it."""
    if isinstance(result, ColumnResult):
        for material, item, lengths in _items(result, system):
            totals = (getattr(each, material) for each in (result.amounts, result.costs, result.emissions))
            yield Line(material, item, 1, lengths * result.column.length_m, *totals)
        return
    for part in result.parts:
        for column in part.columns:
            yield from (line for _ in range(column.count) for line in _lines(column, system))
        for used, *measures in part.takeoff:
            items = {"bars": used.bar_mm, "stirrups": used.stirrup_mm}
            names = {material: f"ø{plain(float(size))}" for material, size in items.items()}
            names |= {"concrete": _concrete(part.part.fck_MPa or 0, system), "formwork": ""}
            for material, item in names.items():
                amount, cost, carbon = (getattr(each, material) for each in measures)
                yield from [
                    Line(material, item, len(part.members), _length_m(material, amount, used), amount, cost, carbon)
                ] * bool(amount)


def bill(results: Iterable[ColumnResult | StructureResult], system: UnitSystem) -> list[Line]:
    """By material and item, net: no waste, laps or connections. Columns without a design are left out."""
    lines: dict[tuple[str, str], Line] = {}
    for result in results:
        for own in _lines(result, system) if result.status in ("pass", "fail") else ():
            line = lines.setdefault((own.material, own.item), Line(own.material, own.item))
            for name in ("members", "length_m", "amount", "cost", "carbon"):
                setattr(line, name, getattr(line, name) + result.count * getattr(own, name))
    return sorted(lines.values(), key=lambda line: (MATERIALS.index(line.material), -line.amount, line.item))
