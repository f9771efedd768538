"""Nothing is computed above what a catalogue's row lists."""

import math

import pytest

import cfttui
from cfttui.codes.registry import standards_of
from cfttui.maths.working import recording
from cfttui.model.design import Design
from cfttui.model.shapes import parse_section
from cfttui.reports.listing import catalog_grid
from cfttui.sections.tubes import tubes_of
from cfttui.storage.catalogs import read_catalog
from tests.support import check, table, write_project

COLD_FORMED = "shape,h_mm,t_mm,mass_kg_m,A_cm2,Ix_cm4,Zx_cm3\nSHS,190,12,62.2,79.3,3985,513\n"


def computed(text, section=None, radii=None):
    """A, Ix, Iy, Zx and Zy, in cm."""
    catalog = read_catalog(text.encode())
    design = Design(parse_section(section) if section else catalog.rows[0].section, corner_radii_mm=radii)
    tube = tubes_of([design], catalog)
    return [tube.area[0] / 1e2, *(i[0] / 1e4 for i in tube.inertia), *(z[0] / 1e3 for z in tube.modulus)]


def warnings(text):
    return [str(warning) for row in read_catalog(text.encode()).rows for warning in row.warnings]


def test_a_cold_formed_tube_has_its_rows_figures():
    (row,) = catalog_grid(read_catalog(COLD_FORMED.encode())).as_json()
    figures = [row[key] for key in ("A_cm2", "Ix_cm4", "Iy_cm4", "Zx_cm3", "Zy_cm3")]
    assert figures == pytest.approx([62.2 / 0.785, 3985, 3985, 513, 513])
    assert computed(COLD_FORMED, radii=(0, 0)) == pytest.approx([79.3, 3985, 3985, 513, 513])
    assert not warnings(COLD_FORMED)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(("Iy_cm4", "3985"), ("I_cm4", "3985"), ("Ix (cm⁴)", "3985"), ("Ix [mm^4]", "39850000")),
        *(("Ix_10^6 mm4", "39.85"), ("Ix (x10⁶ mm⁴)", "39.85"), ("Ix_1e4mm4", "3985"), ("Ix_m4", "3.985e-5")),
        *(("IX_IN4", "95.74007"), ("Ix", "3985"), ("Ix", "39.85"), ("Ix_whatever", "3985"), ("Ix_cm4", "3.985")),
        ("Wx_cm3", "419.47368"),
    ],
)
def test_any_unit(heading, cell):
    text = f"shape;h_mm;t_mm;{heading}\nSHS;190;12;{cell}\n"
    assert computed(text)[1:3] == pytest.approx([3985, 3985], rel=1e-6)
    assert not warnings(text)


def test_an_rhs_either_way_round():
    head = "section,A_cm2,Ix_cm4,Iy_cm4,Zx_cm3,Zy_cm3\n"
    for row in ("RHS 300x200x12,108,12800,6850,1050,795", "RHS 200x300x12,108,6850,12800,795,1050"):
        assert computed(head + row, "RHS 300x200x12") == pytest.approx([108, 12800, 6850, 1050, 795])
        assert computed(head + row, "RHS 200x300x12") == pytest.approx([108, 6850, 12800, 795, 1050])


def test_a_round_tube_and_figures_above_the_sizes():
    exact = [math.pi * (27.3**2 - 25.3**2) / 4, math.pi * (27.3**4 - 25.3**4) / 64, (27.3**3 - 25.3**3) / 6]
    head = "section,A_cm2,I_cm4,Z_cm3\nCHS 273x10,"
    assert computed(head + "80,7000,680") == pytest.approx([80, 7000, 7000, 680, 680])
    assert computed(head + "90,8000,700") == pytest.approx([exact[0], exact[1], exact[1], exact[2], exact[2]])


def test_of_figures_listed_twice_the_least_holds():
    text = "section,Ix_cm4,Iy_cm4\nRHS 300x200x12,12800,6900\nRHS 200x300x12,6850,12900\n"
    assert computed(text)[1:3] == pytest.approx([12800, 6850])


@pytest.mark.parametrize(("cell", "warns"), [("", 0), ("–", 0), ("n/a", 0), ("ask", 1), ("0", 1), ("1e999", 1)])
def test_a_cell_that_is_no_figure_does_not_close_the_catalogue(cell, warns):
    text = f"section,Ix_cm4\nSHS 190x12,{cell}\n"
    assert computed(text) == computed("section\nSHS 190x12\n") and len(warnings(text)) == warns


def test_a_slip_holds_and_is_told_on_the_result(tmp_path):
    (tmp_path / "mine.csv").write_text(text := "section,Ix_cm4\nSHS 190x12,398\n")
    assert computed(text)[1] == pytest.approx(398)
    (result,) = cfttui.check(cfttui.load(write_project(tmp_path, table(catalog="mine.csv", section="SHS 190x12"))))
    assert any("Ix_cm4 of SHS 190x12, on line 2" in warning for warning in result.warnings)


def test_an_i_section_listed_in_other_units():
    text = b"name,d_mm,bf_mm,tw_mm,tf_mm,Ix_mm4\nCS300,300,300,8,9.5,130000000\n"
    assert catalog_grid(read_catalog(text)).as_json()[0]["Ix_cm4"] == pytest.approx(13000)


def test_the_working_shows_the_listed_figures():
    catalog = read_catalog(COLD_FORMED.encode())
    with recording() as sheet:
        tubes_of([Design(parse_section("SHS 190x12"))], catalog)
    steps = {term.label.symbol: float(term) for term in sheet.terms}
    assert [steps[symbol] for symbol in ("Icat,x", "Ia,x", "Ia,y", "Za,x")] == pytest.approx([3985e4] * 3 + [513e3])


@pytest.mark.parametrize(
    ("kind", "code"), [(kind, code) for kind in ("filled", "steel") for code in standards_of(kind)]
)
@pytest.mark.parametrize(("section", "figures"), [("SHS 190x12", "3985,513"), ("SHS 400x4", "15500,880")])
def test_every_standard_bends_a_weaker_tube(tmp_path, kind, code, section, figures):
    def bending(listed):
        (tmp_path / f"{len(listed)}.csv").write_text(f"section,Ix_cm4,Zx_cm3\n{section},{listed}\n")
        keys = {"type": kind, "code": code, "section": section, "loads": [{"N_kN": 1, "Mx_kNm": 100}]}
        result = check(catalog=str(tmp_path / f"{len(listed)}.csv"), **keys)
        return max(c.ratio for c in result.checks if c.kind == "strength")

    as_drawn = bending(",")
    assert as_drawn > 1e6 or bending(figures) > 1.02 * as_drawn


def test_a_search_counts_on_no_more(tmp_path):
    """Mpl,Rd is 513 cm³ × 350 MPa / 1.1 = 163.2 kN·m. Corners of 2t and t would give 170."""
    (tmp_path / "mine.csv").write_text(COLD_FORMED + "SHS,250,12,,,,\n")

    def best(moment):
        keys = {"type": "steel", "code": "NBR8800:2008", "fy_MPa": 350, "loads": [{"Mx_kNm": moment}]}
        project = cfttui.load(write_project(tmp_path, table(catalog="mine.csv", section=None, **keys)))
        cfttui.apply(project, cfttui.optimize(project))
        return str(project.columns[0].section)

    assert (best(163), best(164)) == ("SHS 190x12", "SHS 250x12")
