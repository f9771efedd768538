import pytest

from cfttui.reports.listing import catalog_grid
from cfttui.storage.catalogs import find_catalog
from tests.support import DATA, check

# Ix, Iy, Zx and Zy as the makers' tables print them, in cm.
PRINTED = [
    ("br", "CHS 60.3x6.4", 39.9, 39.9, 18.7, 18.7),
    ("br", "CHS 323.8x20", 22117, 22117, 1849, 1849),
    ("br", "SHS 150x11", 1696, 1696, 281, 281),
    ("br", "RHS 90x50x4", 103, 40.7, 28.8, 19.1),
    ("br", "RHS 160x120x5", 962, 618, 144, 118),
    ("br", "RHS 260x220x10", 8614, 6665, 794, 709),
    ("br", "RHS 350x200x11", 17540, 7407, 1247, 850),
    ("eu", "CHS 48.3x2.9", 10.7, 10.7, 5.99, 5.99),
    ("eu", "CHS 273x10", 7150, 7150, 692, 692),
    ("eu", "SHS 120x8.8", 779, 779, 158, 158),
    ("eu", "RHS 50x30x4", 16.5, 7.08, 8.59, 5.88),
    ("eu", "RHS 180x100x11", 2180, 839, 311, 203),
    ("eu", "RHS 300x250x8.8", 12400, 9390, 979, 864),
]


def catalog_rows(catalog):
    return [row for row in catalog_grid(catalog).as_json() if row["shape"] != "I"]


def listed(catalog, name):
    return next(row for row in catalog_rows(find_catalog(catalog, DATA)) if row["section"] == name)


@pytest.mark.parametrize(("catalog", "name", "Ix", "Iy", "Zx", "Zy"), PRINTED)
def test_geometry_matches_the_printed_tables(catalog, name, Ix, Iy, Zx, Zy):
    row = listed(catalog, name)
    assert [row[key] for key in ("Ix_cm4", "Iy_cm4", "Zx_cm3", "Zy_cm3")] == pytest.approx([Ix, Iy, Zx, Zy], rel=0.01)


def test_no_tube_has_more_steel_than_its_mass_allows():
    rows = catalog_rows(find_catalog("br", DATA))
    assert len(rows) == 694
    assert all(row["A_cm2"] * 0.785 <= row["mass_kg_m"] + 1e-9 for row in rows)


def test_given_radii_set_the_catalogue_row_aside():
    result = check(section="SHS 200x8", corner_radii_mm=[0, 0], length_m=1)
    assert result.amounts.steel == pytest.approx((200**2 - 184**2) * 7850e-6)
