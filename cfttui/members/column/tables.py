"""A column's tables: its loads, its designs side by side, and its lines of the bill."""

from collections.abc import Iterator, Sequence

from cfttui.codes.registry import standard_for
from cfttui.members.column.check import ColumnResult, ratios_by_load
from cfttui.members.page import BillLine
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.units import UnitSystem, plain, rounded, shown
from cfttui.pages import words
from cfttui.pages.grid import Cell, Grid, Heading, Named, TextTable
from cfttui.pages.headings import GOVERNS, RATIO

_OBJECTIVES = {"cost": "Cost", "carbon": "kgCO2e", "steel": "Steel kg"}
_FORCES = (
    Heading("name", "Load"),
    Heading("N_kN", "N", rounded, "kN"),
    Heading("Mx_bottom_kNm", "Mx bottom", rounded, "kN·m"),
    Heading("Mx_top_kNm", "Mx top", rounded, "kN·m"),
    Heading("My_bottom_kNm", "My bottom", rounded, "kN·m"),
    Heading("My_top_kNm", "My top", rounded, "kN·m"),
    Heading("Vx_kN", "Vx", rounded, "kN"),
    Heading("Vy_kN", "Vy", rounded, "kN"),
)
_FACTORS = (Heading("kind", "Kind", words=True), Heading("gamma", "γ", rounded), Heading("psi0", "ψ0", rounded))


def _force_cells(loads: Sequence[Load]) -> list[list[Cell]]:
    """A force that no load has is left empty."""
    rows = [(load.N_kN, *load.Mx_kNm, *load.My_kNm, load.Vx_kN, load.Vy_kN) for load in loads]
    _, xb, xt, yb, yt, vx, vy = (any(values) for values in zip(*rows, strict=True))
    given = (True, xb or xt, xb or xt, yb or yt, yb or yt, vx, vy)
    return [
        [load.name, *(value if is_given else None for value, is_given in zip(row, given, strict=True))]
        for load, row in zip(loads, rows, strict=True)
    ]


def loads(column: Column) -> Grid:
    """Those given and those combined, each with its greatest strength ratio."""
    rows = _force_cells(column.loads)
    if not column.section:
        return Grid(_FORCES, rows)
    worst = ratios_by_load(column)
    return Grid((*_FORCES, RATIO, GOVERNS), [[*row, c.ratio, c.title] for row, c in zip(rows, worst, strict=True)])


def actions(column: Column) -> Grid:
    factors = standard_for(column).edition.load_factors
    rows = zip(_force_cells(column.actions), column.actions, strict=True)
    return Grid((*_FORCES, *_FACTORS), [[*row, action.kind, *factors.of(action)] for row, action in rows])


def designs(labelled: Sequence[tuple[str, ColumnResult]], present: ColumnResult, units: UnitSystem) -> TextTable:
    """Each with what it saves on the present one."""
    objective = present.column.objective
    before = present.measure(objective) if present.checks else None

    def row(label: str, result: ColumnResult) -> list[str]:
        design, governing = result.column.design, result.governing
        assert design and governing
        ratio, measure = words.ratio(governing.ratio), result.measure(objective)
        return [
            label,
            design.label(units) + (" !" if result.notices else ""),
            words.strength(design.fck_MPa, units),
            design.bars.label(units) if design.bars else "",
            ratio if governing.ok else Named(f"FAIL {ratio}", "fail"),
            governing.title,
            words.amount(result.cost),
            "" if objective == "cost" else words.amount(measure),
            words.saving(before, measure) if governing.ok and result is not present else "",
        ]

    headings = ("", "Section", "fck", "Bars", "Ratio", "Governs", "Cost", _OBJECTIVES[objective], "Saves")
    numeric = [heading not in ("", "Section", "Bars", "Governs") for heading in headings]
    return TextTable(headings, [row(label, result) for label, result in labelled], numeric)


def bill(result: ColumnResult, units: UnitSystem) -> Iterator[BillLine]:
    column = result.column
    assert column.section

    def line(material: str, item: str, lengths: int = 0) -> BillLine:
        totals = (getattr(each, material) for each in (result.amounts, result.costs, result.emissions))
        return BillLine(material, item, 1, lengths * column.length_m, *totals)

    if column.fy_MPa:
        steel = f"{column.section.upright()} + {column.core}" if column.core else column.section.upright()
        yield line("steel", f"{steel}, {column.grade or 'fy ' + shown(column.fy_MPa, 'MPa', units)}", 1)
    if column.bars:
        yield line("bars", column.bars.size(units), column.bars.total)
    for material in ("stirrups", "ties"):
        if getattr(result.amounts, material):
            yield line(material, f"ø{plain(result.values['stirrup_mm'])}")
    if column.fck_MPa:
        yield line("concrete", words.concrete(column.fck_MPa, units))
    yield from (line(name, "") for name in ("formwork", "coating", "labour") if getattr(result.amounts, name))
