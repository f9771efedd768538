"""Catalogues as CSV: the bundled ones and the user's own, read alike. One layout lists tubes, and one I sections."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from cfttui.model import shapes
from cfttui.model.catalog import BUNDLED, Catalog, Row
from cfttui.model.design import Design
from cfttui.model.errors import MOST_FAULTS, Fault, InputError, faults_in, nearest, raise_any
from cfttui.model.keys import Table, key, spellings_of
from cfttui.model.kinds import Choice, Number, Text, squeezed
from cfttui.model.notice import notice
from cfttui.model.prices import RATE
from cfttui.model.shapes import Designation, IShape, Properties, Section, SectionName, Tube
from cfttui.model.units import rounded
from cfttui.sections.i_shapes import implausible
from cfttui.sections.tubes import tubes_of
from cfttui.storage import bundled
from cfttui.storage.catalog_properties import Listing, PropertyColumn, property_column, with_listed_properties
from cfttui.storage.paths import read_bytes
from cfttui.storage.sheets import HEADER_WITHIN, Cell, Numbers, read_csv
from cfttui.storage.sheets import Row as SheetRow
from cfttui.storage.text import decode

MOST_ROWS = 20_000
MASS_RANGE = (0.7, 1.4)
"""Of the mass that the sizes give. Outside it, a listed mass is a slip or in other units."""

_IGNORED = {"", "note", "notes", "comment", "comments", "remark", "remarks", "obs", "origin", "supplier"}
_SIDE, _WALL, _RADIUS = Number(*shapes.SIDE_MM), Number(*shapes.WALL_MM), Number(0, 500)


@dataclass(frozen=True, kw_only=True)
class TubeLine:
    name: str = key(Text(), "Name", "What projects call it, if not by its sizes", "")
    section: Section | None = key(SectionName(), "Section", "Like CHS 273x8, in place of the shape and sizes", None)
    shape: str | None = key(Choice(*shapes.TUBE_SHAPES), "Shape", "CHS, SHS or RHS", None)
    h_mm: float | None = key(_SIDE, "h", "Depth or diameter", None)
    b_mm: float | None = key(_SIDE, "b", "Width; needed for an RHS only", None)
    t_mm: float | None = key(_WALL, "t", "Wall thickness, as used in design", None)
    r_out_mm: float | None = key(_RADIUS, "ro", "Outer corner radius", None, default_text="2t")
    r_in_mm: float | None = key(_RADIUS, "ri", "Inner corner radius", None, default_text="t")
    mass_kg_m: float | None = key(Number(0.1, 20_000), "Mass", "Prices the tube, and caps its area", None)
    price_per_m: float | None = key(RATE, "Price", "For a metre, in place of mass × steel_per_kg", None)

    def row(self) -> Row:
        section = self.section
        if not isinstance(section, Tube):
            if not (self.shape and self.h_mm and self.t_mm and (self.b_mm or self.shape != "RHS")):
                raise InputError("needs a shape, h_mm and t_mm, and b_mm for an RHS")
            name = self.name or str(section or "")
            name = name if name and _is_designation(name) else ""
            section = shapes.tube(self.shape, self.h_mm, self.b_mm or self.h_mm, self.t_mm, name)
        radii = None
        if not section.circular and (self.r_out_mm is not None or self.r_in_mm is not None):
            if self.r_out_mm is None or self.r_in_mm is None:
                raise InputError("needs both r_out_mm and r_in_mm, or neither")
            radii = self.r_out_mm, self.r_in_mm
            shapes.check_radii(section, *radii)
        return Row(section, radii, self.mass_kg_m, self.price_per_m)


@dataclass(frozen=True, kw_only=True)
class ShapeLine(Properties):
    name: str = key(Text(), "Name", "What projects call it")
    d_mm: float = key(_SIDE, "d", "Depth")
    bf_mm: float = key(_SIDE, "bf", "Flange width")
    tw_mm: float = key(_WALL, "tw", "Web thickness")
    tf_mm: float = key(_WALL, "tf", "Flange thickness")
    price_per_m: float | None = key(RATE, "Price", "For a metre, in place of mass × steel_per_kg", None)

    def row(self) -> Row:
        if not _is_designation(self.name):
            raise InputError(f"{self.name} reads as a section by its sizes: give it another name")
        listed = Properties(**{name: getattr(self, name) for name in shapes.PROPERTY_NAMES})
        section = replace(shapes.i_shape(self.d_mm, self.bf_mm, self.tw_mm, self.tf_mm), name=self.name, listed=listed)
        return Row(section, mass_kg_m=self.mass_kg_m, price_per_m=self.price_per_m)


Layout = type[TubeLine | ShapeLine]


def catalog_path(name: str, folder: Path) -> Path | None:
    """None for a bundled catalogue."""
    return None if squeezed(name) in BUNDLED else folder / name.replace("\\", "/")


def find_catalog(name: str, folder: Path) -> Catalog:
    """A bundled catalogue, or the CSV at a path from the project's folder."""
    path = catalog_path(name, folder)
    if path is None:
        return _bundled(squeezed(name))
    try:
        data = read_bytes(path)
    except InputError as error:
        hint = nearest(name, BUNDLED) or f"; use {', '.join(BUNDLED)} or the path of a CSV"
        raise InputError(f"{path}: {error.faults[0].cause}{'' if '.' in name else hint}") from None
    with faults_in(path):
        return read_catalog(data)


class CatalogFinder:
    """Reads each of a project's catalogues once. Unlike a cached function, it can be sent to a worker."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._found: dict[str, Catalog] = {}

    def __call__(self, name: str) -> Catalog:
        if name not in self._found:
            self._found[name] = find_catalog(name, self.folder)
        return self._found[name]


@cache
def _bundled(name: str) -> Catalog:
    """The tests hold these files to the checks of a user's own, so those are not repeated at each start."""
    files = (bundled.folder("catalogs") / f"{kind}-{name}.csv" for kind in ("tubes", "shapes"))
    tubes, i_shapes = (read_catalog(read_bytes(file), trusted=True) for file in files)
    return Catalog(tubes.digest + i_shapes.digest, tubes.rows + i_shapes.rows, tubes.in_inches)


@lru_cache(maxsize=16)
def read_catalog(data: bytes, *, trusted: bool = False) -> Catalog:
    sheet = read_csv(data, lambda cells: bool(_layout(cells)), MOST_ROWS)
    layout, header, below = _split_at_header(sheet.rows)
    keys, properties = _keys(header, layout)
    body = [row for row in below if not str(row.cells[0]).startswith("#")]
    if not 0 < len(body) <= MOST_ROWS:
        raise InputError(f"must have from 1 to {MOST_ROWS:,} rows, not {len(body):,}")
    numbers = Numbers((row.at(position) for row in body for position in keys), sheet.separator)

    by_product: dict[object, list[Listing]] = defaultdict(list)
    faults: list[Fault] = []
    for line in body:
        try:
            if any(line.cells[len(header.cells) :]):
                raise InputError("has more cells than the header: is a decimal comma splitting a number?")
            row = Table(layout).read(_raw(line, layout, keys, numbers)).row()
            listings = by_product[shapes.designation_key(row.section.name) or row.section.product]
            listings.append(Listing(line, row))
            if len(listings) > 1 and not _agree(listings[0].row, row):
                raise InputError(f"{row.section} is also on line {listings[0].source.line}, with other figures")
        except InputError as error:
            faults += (replace(fault, line=line.line) for fault in error.faults)
    if not trusted:
        faults += _implausible([listings[0] for listings in by_product.values()])
    if (more := len(faults) - MOST_FAULTS) > 0:
        faults[MOST_FAULTS:] = [Fault(f"and {more} more")]
    raise_any(faults)

    rows = with_listed_properties(list(by_product.values()), properties)
    figures = data if trusted else repr([(row, vars(row.section)) for row in rows]).encode()
    in_inches = any(name.endswith("_in") for name in keys.values())
    misreading = decode(data)[1].warning
    template = "The catalogue is not all Unicode, and {0} on line {1} may be garbled: save it as UTF-8."
    warnings = (notice(template, *misreading.values),) if misreading else ()
    return Catalog(hashlib.sha256(figures.replace(b"\r", b"")).hexdigest(), rows, in_inches, warnings)


def _split_at_header(rows: list[SheetRow]) -> tuple[Layout, SheetRow, list[SheetRow]]:
    for position, row in enumerate(rows[:HEADER_WITHIN]):
        if layout := _layout(row.cells):
            return layout, row, rows[position + 1 :]
    raise InputError("has no header: it needs shape, h_mm, b_mm and t_mm, or name, d_mm, bf_mm, tw_mm and tf_mm")


def _layout(cells: Sequence[Cell]) -> Layout | None:
    """The kind of line that a row is the header of."""
    names = [squeezed(str(cell)) for cell in cells]
    layout = ShapeLine if any(name.startswith("tw") for name in names) else TubeLine
    known = {_headings(layout).get(name) for name in names} - {None}
    return layout if len(known) > 1 or known == {"section"} else None


@cache
def _headings(layout: type) -> dict[str, str]:
    return {squeezed(spelling): spelling for spelling in spellings_of(layout)}


def _keys(header: SheetRow, layout: type) -> tuple[dict[int, str], list[PropertyColumn]]:
    """By position, the columns that describe a section; and those that list properties which bound it."""
    keys: dict[int, str] = {}
    properties = []
    faults = []
    for position, cell in enumerate(map(str, header.cells)):
        name = _headings(layout).get(squeezed(cell))
        if name in keys.values():
            faults.append(Fault("this column is given twice", (cell,), line=header.line))
        elif name:
            keys[position] = name
        elif listed := property_column(position, cell, of_tubes=layout is TubeLine):
            properties.append(listed)
        elif squeezed(cell.partition("_")[0]) not in _IGNORED:
            hint = nearest(cell, _headings(layout).values()) or '; head it "note" to have it passed over'
            faults.append(Fault("unknown column" + hint, (cell,), line=header.line))
    raise_any(faults)
    return keys, properties


def _raw(line: SheetRow, layout: type, keys: dict[int, str], numbers: Numbers) -> dict[str, Cell]:
    raw = {name: line.at(position) for position, name in keys.items() if line.at(position)}
    for name, cell in raw.items():
        if isinstance(spellings_of(layout)[name].kind, Number):
            try:
                raw[name] = numbers.read(cell)
            except InputError as error:
                raise InputError(error.faults[0].under(name)) from None
    return raw


def _is_designation(name: str) -> bool:
    """As against a section by its sizes."""
    try:
        return isinstance(shapes.parse_section(name), Designation)
    except InputError as error:
        cause = f"{error}; a name of your own is under 60 characters and starts with a letter, but not with a shape"
        raise InputError(Fault(cause, ("name",))) from None


def _agree(one: Row, other: Row) -> bool:
    """Whichever way round each is listed."""
    return replace(one, section=one.section.upright()) == replace(other, section=other.section.upright())


def _implausible(listings: list[Listing]) -> Iterator[Fault]:
    for source, row in listings:
        if isinstance(row.section, IShape):
            yield from (replace(fault, line=source.line) for fault in implausible(row.section, row.section.listed))
    weighed = [(source, row) for source, row in listings if row.mass_kg_m and isinstance(row.section, Tube)]
    drawn = tubes_of([Design(row.section, corner_radii_mm=row.radii) for _, row in weighed], Catalog()).kg_per_m
    for (source, row), mass in zip(weighed, drawn.tolist(), strict=True):
        if not MASS_RANGE[0] <= (row.mass_kg_m or 0) / mass <= MASS_RANGE[1]:
            cause = f"{row.section} weighs about {rounded(mass, 3)} kg/m, not {row.mass_kg_m}"
            yield Fault(cause, ("mass_kg_m",), line=source.line)
