from pathlib import Path

import click

from cfttui.cli import common
from cfttui.model.shapes import SHAPES
from cfttui.pages.grid import Grid
from cfttui.reports.listing import catalog_grid
from cfttui.reports.terminal.tables import grid_view
from cfttui.storage.catalogs import find_catalog


@click.command()
@click.argument("name", default="br")
@click.option("--shape", "shapes", multiple=True, type=click.Choice(SHAPES, case_sensitive=False))
@common.json_option
def catalog_command(name: str, shapes: tuple[str, ...], json_: bool) -> None:
    """List a catalogue's sections: br, eu, us or your own CSV."""
    catalog = find_catalog(name, Path())
    every = catalog_grid(catalog)
    grid = Grid(every.headings, [row for row in every.rows if not shapes or row[1] in shapes])
    warnings = [*map(str, catalog.warnings), *(str(warning) for row in catalog.rows for warning in row.warnings)]
    if json_:
        common.show_json({"catalog": name, "sections": grid.as_json(), "warnings": warnings})
    else:
        sizes = ("shape", "h_mm", "b_mm", "t_mm")
        common.show(grid_view(grid.without(*sizes), "US" if catalog.in_inches else "SI", common.width()))
        for warning in warnings:
            common.warn(f"Warning: {warning}")
