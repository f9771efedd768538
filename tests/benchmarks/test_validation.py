"""The validation script, on made-up tests."""

import importlib
import math
import re

import pytest

from cfttui.members.column.check import check_column
from cfttui.model.prices import Rates
from tests.support import EN, NBR, ROOT

HEADER = "author,year,shape,D_or_h_mm,b_mm,t_mm,fy_MPa,fc_cylinder_MPa,length_mm,e_top_mm,e_bottom_mm,N_test_kN,tags"
STUB = "Ada,2001,rectangular,200,200,10,300,40,100,0,0,3500,welded_box"
BENT = "Ada,2001,circular,200,,6,350,35,3000,-20,40,900,fc_from_cube"
THIN = "Bo,2002,rectangular,300,200,2,300,30,2000,30,30,1200,"
GREASED = "Bo,2002,circular,200,,6,350,35,600,0,0,2000,fc_from_cube;greased"
TOO_STRONG = "Bo,2002,circular,200,,6,350,120,600,0,0,5000,"
KNOWLES, MATSUI = "Knowles & Park,1969", "Matsui & Tsuda,1996"


def row(series="Ada,2001", shape="circular", fc=40, length=2000, e=30, N=900, tags=""):
    """A tube of 200 x 10 mm with fy = 300 MPa."""
    return f"{series},{shape},200,{200 if shape == 'rectangular' else ''},10,300,{fc},{length},{e},{e},{N},{tags}"


def stub(fc, N, tags="", series="Ada,2001"):
    """Its squash load is 2280 kN of steel, and 32.4 kN for each MPa of concrete."""
    return row(series, "rectangular", fc, length=100, e=0, N=N, tags=f"welded_box;{tags}")


def cells(table):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]


@pytest.fixture
def validation(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return importlib.import_module("validation")


@pytest.fixture
def tables(validation):
    return importlib.import_module("laboratory_tables")


@pytest.fixture
def evidence(validation):
    return importlib.import_module("evidence")


@pytest.fixture
def study(validation, tmp_path):
    def of(*rows):
        path = tmp_path / "tests.csv"
        path.write_text("\n".join((HEADER, *rows)), encoding="utf-8")
        return validation.study(path)

    return of


def test_the_ordinary_check_reaches_1_at_the_predicted_load(study):
    for outcome in study(STUB, BENT, THIN).outcomes:
        specimen = outcome.specimen
        result = check_column(specimen.column(outcome.code, specimen.N_kN / outcome.design), Rates())
        assert result.utilization == pytest.approx(1, abs=1e-3)
        assert outcome.in_scope == (result.status == "pass")


def test_a_stub_without_factors_is_predicted_at_its_squash_load(study):
    nominal = {outcome.code: outcome.nominal for outcome in study(STUB).outcomes}
    steel, concrete = 7600 * 0.300, 32400 * 0.040
    assert nominal[EN] == pytest.approx(3500 / (steel + concrete), rel=1e-3)
    assert [nominal[NBR], nominal["AISC360-22"]] == pytest.approx([3500 / (steel + 0.85 * concrete)] * 2, rel=1e-3)


def test_rows_are_left_out_with_a_reason_and_cubes_stand_apart(validation, study):
    found = study(STUB, BENT, GREASED, TOO_STRONG)
    assert found.left_out == {"tagged `greased`": 1, "cfttui refuses its `fck_MPa`": 1}
    parts = validation.laboratory_parts(found)
    assert "| Used | 2 |" in parts["counts"]
    assert "| Of those, from cubes | 1 |" in parts["counts"]
    circular_eccentric = 3
    assert cells(parts["overview"])[0][circular_eccentric].endswith("(1)")
    assert cells(parts["not from cubes"])[0][circular_eccentric] == "–"


def test_only_a_cube_strength_is_rescaled(study):
    """35.5 MPa in the table is a cube of 50, which counts as 42.5."""
    outcomes = study(stub(35.5, 3500, "fc_from_cube"), stub(35.5, 3500)).outcomes
    assert [o.nominal for o in outcomes if o.code == EN] == pytest.approx([3500 / 3657, 3500 / 3430.2], rel=1e-4)


def test_the_scope_and_the_bounds_apply_to_the_rescaled_strength(study):
    """Cubes of 25, 58, 60 and 110 MPa count as 21.25, 49.3, 51 and 93.5."""
    found = study(*(stub(fc, 3500, "fc_from_cube") for fc in (17.75, 41.18, 42.6, 78.1)))
    kept = [(o.specimen.keys["fck_MPa"], o.in_scope) for o in found.outcomes if o.code == NBR]
    assert kept == [(21.25, True), (49.3, True), (51, False)]
    assert found.left_out == {"cfttui refuses its `fck_MPa`": 1}


@pytest.mark.parametrize(
    ("series", "shape", "e", "doubtful"),
    [
        (KNOWLES, "circular", 30, True),
        (KNOWLES, "rectangular", 30, True),
        (KNOWLES, "circular", 0, False),
        (MATSUI, "circular", 30, True),
        (MATSUI, "circular", 0, True),
        (MATSUI, "rectangular", 30, False),
        ("Matsui & Tsuda,2005", "circular", 30, False),
        ("Ada,2001", "circular", 30, False),
    ],
)
def test_which_tests_are_doubtful(study, series, shape, e, doubtful):
    assert study(row(series, shape, e=e)).outcomes[0].specimen.doubtful is doubtful


def test_figures_are_given_with_and_without_the_doubtful_tests(tables, study):
    """One tube four times, with its ratios set by hand."""
    found = study(row(), row("Bo,2002"), row(KNOWLES), row(MATSUI))
    ratio = {"Ada": 1.5, "Bo ": 0.9, "Kno": 0.4, "Mat": 0.8}
    found.outcomes = [o._replace(design=ratio[o.specimen.series[:3]]) for o in found.outcomes]
    parts = tables.laboratory_parts(found)
    assert cells(parts["overview"])[:2] == [
        [NBR, "out", "–", "1.20 / 0.35 / 50.0 % (2)", "–", "–"],
        ["", "in", "same", "0.90 / 0.51 / 75.0 % (4)", "same", "same"],
    ]
    assert cells(parts["shortfalls"])[0] == [NBR, "circular, eccentric", "Bo (2002): 0.90"]
    assert cells(parts["slenderness"]) == [["circular", "in", "0 to 0.5", "2", *["1.20 / 0.90 / 1"] * 3]]
    assert "| Of those, doubtful: Knowles & Park (1969) | 1 |" in parts["counts"]


def test_the_cube_factor_is_found_again(tables, study):
    """Two stubs fail at their squash loads; one has a cube of 50 MPa, and concrete that is worth 0.9 of it."""
    outcomes = study(stub(40, 3576), stub(35.5, 3738, "fc_from_cube")).outcomes
    (found,) = (line for line in cells(tables.cube_factors(outcomes)) if line[0] == EN)
    assert found[2:] == ["1, 1", "1.00", "1.09", "1.02", "0.96", "0.90"]


def test_a_cube_factor_is_not_extrapolated(evidence):
    assert [evidence.matching_factor([1.3, 1.2, 1.1], mean) for mean in (1.4, 1.0)] == ["below 0.71", "above 1.00"]


def test_an_empty_box_against_closed_forms(evidence, study):
    """A = 7600 mm², I = 45.853e6 mm⁴ and Mpl = 162.6 kN·m. Under 600 kN, the webs carry N over 100 mm."""
    plastic_e = (162.6e6 - 300 * 20 * 100**2 / 4) / 600e3
    secant = 1 / math.cos(4000 / 2 * math.sqrt(600e3 / (200e3 * 45.853e6)))
    yield_e = (300 - 600e3 / 7600) * 458.53e3 / (600e3 * secant)
    for which, e in enumerate((yield_e, plastic_e)):
        specimen = study(row(shape="rectangular", length=4000, e=e, tags="welded_box")).outcomes[0].specimen
        assert evidence.empty_tube_kN(specimen)[which] == pytest.approx(600, rel=1e-3)


def test_a_round_tube_against_closed_forms(evidence, study):
    """With the neutral axis 30° from the centre, a thin ring has N = Npl/3 and M = Mpl·cos 30°."""
    N, M = 300 * math.pi * 198 * 2 / 3, 300 * 198**2 * 2 * math.cos(math.pi / 6)
    specimen = study(f"Ada,2001,circular,200,,2,300,25,5000,{M / N},{M / N},900,").outcomes[0].specimen
    assert evidence.empty_tube_kN(specimen)[1] == pytest.approx(N / 1e3, rel=1e-3)
    stiffness = math.pi / 64 * (200e3 * (200**4 - 196**4) + 23800 * 196**4)
    assert evidence.over_euler(specimen) == pytest.approx(900e3 / (math.pi**2 * stiffness / 5000**2), rel=1e-3)


def test_the_other_record_changes_the_wall_and_the_steel_alone(evidence, study):
    other = evidence.as_compiled_elsewhere(study(row(MATSUI)).outcomes[0].specimen)
    assert (other.size_mm, other.keys["fy_MPa"], other.keys["fck_MPa"]) == ((200, 200, 4.17), 358.7, 40)


def test_the_separate_calculations_reach_1_at_the_predicted_load(evidence, study):
    for outcome in study(BENT).outcomes:
        assert evidence.separate_ratio(outcome) == pytest.approx(1, abs=5e-3)


def test_one_command_writes_every_generated_part(validation, study):
    marked = re.findall(r"<!-- generated: (.*?) -->", validation.PAGE.read_text(encoding="utf-8"))
    assert sorted(marked) == sorted(validation.laboratory_parts(study(STUB)) | validation.example_parts())


def test_a_bad_row_is_named_by_its_line(study):
    with pytest.raises(ValueError, match="line 3"):
        study(STUB, BENT.replace("900", "n/a"))


def test_statistics(tables):
    assert tables.spread([0.5, 1.0, 1.5, 2.0]) == f"1.25 / {math.sqrt(5 / 12) / 1.25:.2f} / 25.0 %"


def test_only_the_marked_part_of_the_page_is_rewritten(validation):
    page = "a\n<!-- generated: x -->\n{}<!-- end -->\nb\n<!-- generated: y -->\nkept\n<!-- end -->\n"
    assert validation.with_parts(page.format("old\n"), {"x": "new"}) == page.format("\nnew\n\n")
