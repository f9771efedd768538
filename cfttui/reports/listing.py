"""A catalogue's sections with the properties that the checks use."""

import numpy as np

from cfttui.model.catalog import Catalog
from cfttui.model.design import Design
from cfttui.model.units import rounded, unit, unit_of_key
from cfttui.pages.grid import Grid, Heading
from cfttui.sections.steel import bare_steel

_SIZES = {"h_mm": "h", "b_mm": "b", "t_mm": "t", "mass_kg_m": "Mass"}
_FIGURES = {**_SIZES, "A_cm2": "A", "Ix_cm4": "Ix", "Iy_cm4": "Iy", "Zx_cm3": "Zx", "Zy_cm3": "Zy"}
HEADINGS = (
    Heading("section", "Section"),
    Heading("shape", "Shape"),
    *(Heading(key, title, rounded, unit_of_key(key)) for key, title in _FIGURES.items()),
    Heading("price_per_m", "Price", rounded, "/m"),
)


def catalog_grid(catalog: Catalog) -> Grid:
    designs = [Design(row.section) for row in catalog.rows]
    steel = bare_steel(designs, catalog)
    used = steel.quantities
    moduli = np.where(steel.is_i, np.array(steel.i.modulus), np.array(steel.tube.modulus))
    sizes = [design.sizes for design in designs]
    table = np.column_stack([sizes, used.hollow_kg + used.rolled_kg, steel.area, *steel.inertia, *moduli])
    figures = (table / [unit(unit_of_key(key)).size for key in _FIGURES]).tolist()
    rows = zip(catalog.rows, figures, strict=True)
    return Grid(HEADINGS, [[str(row.section), row.section.shape, *values, row.price_per_m] for row, values in rows])
