"""The tables of a project: schedule, bill, checks and loads."""

from collections.abc import Sequence
from functools import partial

from cfttui.codes.checks import STIRRUP, STIRRUP_SPACING, TIES
from cfttui.codes.registry import standard_for
from cfttui.members.column.check import ratios_by_load
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.result import StructureResult
from cfttui.members.result import Result, Totals
from cfttui.model.column import Column
from cfttui.model.loads import Load
from cfttui.model.notice import Notice, notice
from cfttui.model.units import UnitSystem, plain, rounded
from cfttui.pages import words
from cfttui.pages.grid import Grid, Heading, Named
from cfttui.search.cost import ByMaterial
from cfttui.studies.bill import bill

SECTION = Heading("section", "Section")
FCK = Heading("fck_MPa", "fck", rounded, "MPa")
BARS = Heading("bars", "Bars")
STATUS = Heading("status", "Status", words=True)
RATIO = Heading("ratio", "Ratio", words.ratio)
GOVERNS = Heading("governing_check", "Governs", words=True)
COST = Heading("cost", "Cost", words.amount)
CARBON = Heading("carbon_kgCO2e", "kgCO2e", words.amount)
WARNINGS = Heading("warnings", "Warnings")
DESIGN = (SECTION, FCK, BARS, STATUS, RATIO, GOVERNS, COST, CARBON, WARNINGS)
LENGTH = Heading("length_m", "Length", rounded, "m")
COUNT = Heading("count", "Count", str)
MASS = Heading("mass_kg", "Mass", words.amount, "kg")
VOLUME = Heading("volume_m3", "Volume", partial(rounded, figures=3), "m³")
AREA = Heading("area_m2", "Area", partial(rounded, figures=3), "m²")
SHARE = Heading("share", "Share", lambda share: f"{100 * share:.0f} %")
COST_BY_MATERIAL = tuple(Heading(f"{name}_cost", name.capitalize(), words.amount) for name in ByMaterial._fields)


def verdict_cells(result: Result) -> list[object]:
    """Under STATUS, RATIO and GOVERNS."""
    verdict, governing = Named(words.VERDICTS[result.status], result.status), result.governing
    return [verdict, governing and governing.ratio, governing and Named(governing.title, governing.id)]


def design_cells(result: ColumnResult) -> list[object]:
    """Under the headings of DESIGN. A nearest miss is not shown as a design."""
    column, status = result.column, verdict_cells(result)
    if result.status in ("infeasible", "unsized"):
        return [None, None, None, *status, None, None, result.notices]
    return [
        column.design,
        column.fck_MPa,
        column.bars,
        *status,
        result.cost,
        result.carbon,
        result.notices,
    ]


def _stirrups(result: ColumnResult) -> tuple[Notice, ...]:
    """Of a concrete column, whose verdict in shear rests on them."""
    figures = dict(result.figures)
    if STIRRUP not in figures or result.status == "infeasible":
        return ()
    size, spacing, ties = (plain(figures[each]) for each in (STIRRUP, STIRRUP_SPACING, TIES))
    if figures[TIES]:
        return (notice("ø{0} at {1} mm; ties: {2}", size, spacing, ties),)
    return (notice("ø{0} at {1} mm", size, spacing),)


def schedule(results: Sequence[ColumnResult | StructureResult]) -> Grid:
    """Quantities and costs are for one member, but for the last."""
    headings = (
        Heading("name", "Name"),
        COUNT,
        Heading("group", "Group"),
        Heading("code", "Code"),
        LENGTH,
        Heading("fy_MPa", "fy", rounded, "MPa"),
        *DESIGN,
        MASS._replace(key="steel_kg", title="Steel"),
        MASS._replace(key="bars_kg", title="Bars"),
        VOLUME._replace(key="concrete_m3", title="Concrete"),
        AREA._replace(key="formwork_m2", title="Formwork"),
        MASS._replace(key="stirrups_kg", title="Stirrups"),
        MASS._replace(key="ties_kg", title="Ties"),
        COST._replace(key="total_cost", title="Total cost"),
        Heading("stirrups", "Stirrups and ties"),
    )

    def row(result: ColumnResult | StructureResult) -> list[object]:
        amounts = [value or None for value in (*result.amounts, result.costs.total * result.count)]
        if isinstance(result, StructureResult):
            given = result.structure
            design = [*words.sizing(result), *verdict_cells(result), result.cost, result.carbon, result.notices]
            return [
                given.name,
                given.count,
                None,
                given.code,
                getattr(given, "span_m", None),
                None,
                *design,
                *amounts,
                None,
            ]
        column = result.column
        own = [column.name, column.count, column.group, column.code, column.length_m, column.fy_MPa]
        return [*own, *design_cells(result), *amounts, _stirrups(result)]

    return Grid(headings, list(map(row, results)))


def bill_of_quantities(results: Sequence[ColumnResult | StructureResult], system: UnitSystem) -> Grid:
    lines = bill(results, system)
    headings = (
        Heading("material", "Material", words=True),
        Heading("item", "Item"),
        COUNT,
        LENGTH,
        MASS,
        VOLUME,
        AREA,
        COST,
        CARBON,
    )
    rows: list[list[object]] = []
    for line in lines:
        measured_by = {"concrete": VOLUME, "formwork": AREA}.get(line.material, MASS)
        amounts = [line.amount if heading is measured_by else None for heading in (MASS, VOLUME, AREA)]
        rows.append([line.material, line.item, line.members, line.length_m or None, *amounts, line.cost, line.carbon])
    sums = [sum(row[n] or 0 for row in rows) or None for n in range(4, 9)]  # type: ignore[misc]
    return Grid(headings, [*rows, ["total", None, None, None, *sums]])


def checks(result: Totals, where: str = "Load") -> Grid:
    headings = (
        Heading("check", "Check", words=True),
        RATIO,
        STATUS,
        Heading("clause", "Clause"),
        Heading("load", where),
    )
    return Grid(headings, [[c.title, c.ratio, words.check_verdict(c), c.clause, c.load] for c in result.checks])


def _force(key: str, title: str, unit: str) -> Heading:
    return Heading(key, title, rounded, unit)


_FORCES = (
    Heading("name", "Load"),
    _force("N_kN", "N", "kN"),
    _force("Mx_bottom_kNm", "Mx bottom", "kN·m"),
    _force("Mx_top_kNm", "Mx top", "kN·m"),
    _force("My_bottom_kNm", "My bottom", "kN·m"),
    _force("My_top_kNm", "My top", "kN·m"),
    _force("Vx_kN", "Vx", "kN"),
    _force("Vy_kN", "Vy", "kN"),
)


def _force_cells(loads: Sequence[Load]) -> list[list[object]]:
    """A force that no load has is left empty."""
    rows = [(load.N_kN, *load.Mx_kNm, *load.My_kNm, load.Vx_kN, load.Vy_kN) for load in loads]
    _, xb, xt, yb, yt, vx, vy = (any(values) for values in zip(*rows, strict=True))
    given = (True, xb or xt, xb or xt, yb or yt, yb or yt, vx, vy)
    return [
        [load.name, *(value if shown else None for value, shown in zip(row, given, strict=True))]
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
    headings = (
        *_FORCES,
        Heading("kind", "Kind", words=True),
        Heading("gamma", "γ", rounded),
        Heading("psi0", "ψ0", rounded),
    )
    rows = zip(_force_cells(column.actions), column.actions, strict=True)
    return Grid(headings, [[*row, action.kind, *factors.of(action)] for row, action in rows])
