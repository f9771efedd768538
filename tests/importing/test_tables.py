"""Tables as they are saved: units, layouts, workbooks and damage."""

import io
import zipfile

import pytest

from cfttui.storage import workbook
from tests.importing import samples as s
from tests.importing.samples import given, notes, preview, refusal


@pytest.mark.parametrize(
    ("force", "moment", "axial", "bending"),
    [
        ("kip", "kip-ft", 444.822, 13.5582),
        ("tonf", "tf·m", 980.665, 98.0665),
        ("kgf", "kN·cm", 0.9807, 0.1),
        ("MN", "kip-in", 100_000, 1.1298),
        ("N", "N-m", 0.1, 0.01),
        ("lb", "ft-lb", 0.4448, 0.0136),
    ],
)
def test_units_are_converted(tmp_path, force, moment, axial, bending):
    loads = given(preview(tmp_path, f"name,N ({force}),Mx [{moment}]\nP,100,10\n"))["P"]
    assert loads == [{"name": "1", "N_kN": axial, "Mx_kNm": bending}]


def test_units_are_never_guessed(tmp_path):
    table = "name,N,Mx\nP,100,10\n"
    assert refusal(tmp_path, table).splitlines() == [
        "/forces.csv: no unit is stated: give --force-unit (N, Mx)",
        "/forces.csv: no unit is stated: give --length-unit (Mx)",
    ]
    assert given(preview(tmp_path, table, force_unit="kN", length_unit="cm"))["P"][0]["Mx_kNm"] == 0.1
    assert "tons may be metric" in refusal(tmp_path, "name,N_ton\nP,100\n")
    assert '"kNm" is not a known unit of force' in refusal(tmp_path, "name,N_kNm\nP,100\n", force_unit="kN")


def test_a_stated_unit_wins_over_the_option(tmp_path):
    assert given(preview(tmp_path, s.ETABS, force_unit="kip", length_unit="ft")) == s.ETABS_LOADS


def test_semicolons_decimal_commas_and_thousands(tmp_path):
    table = s.ETABS.replace(",", ";").replace(".", ",").replace("1820", "1.820").replace("1815", "1.815")
    assert given(preview(tmp_path, "Job 12\n\n" + table)) == s.ETABS_LOADS


def test_a_number_with_two_meanings_is_refused(tmp_path):
    assert "could mean 1.25 or 1250" in refusal(tmp_path, "name;N_kN\nP;1.250\n")


def test_a_decimal_comma_that_splits_a_cell_is_refused(tmp_path):
    assert "line 2: has more cells" in refusal(tmp_path, "name,N_kN,Mx_kNm\nP,1250,5,30\n")


def test_a_repeated_header_goes_on_in_the_same_units(tmp_path):
    lines = s.ETABS.splitlines(keepends=True)
    assert given(preview(tmp_path, "".join(lines[:4] + lines[:2] + lines[4:]))) == s.ETABS_LOADS


def test_a_repeated_header_may_bring_other_units(tmp_path):
    second = s.SAP.replace("KN", "N").replace("\n7,", "\n8,")
    assert [loads[0]["N_kN"] for loads in given(preview(tmp_path, s.SAP + second)).values()] == [1500.5, 1.5005]


def test_rows_above_the_header_are_not_lost(tmp_path):
    header, first, *rest = s.OWN.splitlines(keepends=True)
    assert "line 1: holds forces above the header" in refusal(tmp_path, "".join([first, header, *rest]))


def test_columns_added_by_the_user_are_passed_over(tmp_path):
    table = s.SAP.replace("M3\n", "M3,P (abs)\n").replace("5\n", "5,99\n")
    assert given(preview(tmp_path, table)) == given(preview(tmp_path, s.SAP))


@pytest.mark.parametrize("cell", ["NaN", "inf", "#REF!", "", "1_0"])
def test_every_bad_number_is_reported_with_its_place(tmp_path, cell):
    lines = refusal(tmp_path, s.ETABS.replace("-910.2", cell).replace("-1815", cell)).splitlines()
    assert sorted(line.partition(":")[0] for line in lines) == ["/forces.csv, line 11, P", "/forces.csv, line 4, P"]


def test_numbers_of_skipped_cases_need_not_be_sound(tmp_path):
    assert given(preview(tmp_path, s.ETABS.replace("0.02", "NaN"))) == s.ETABS_LOADS


def test_a_truncated_last_line(tmp_path):
    assert "was the file cut short?" in refusal(tmp_path, "name,N_kN,Mx_kNm\nP1,900,20\nP2,90")
    assert "was the file cut short?" in refusal(tmp_path, s.SAP[:-12])
    assert 'its last value, "-9", is whole' in notes(preview(tmp_path, s.SAP[:-4]))


def test_lengths_come_from_their_own_sheet_or_table(tmp_path):
    beams = s.ETABS.replace("Column", "Beam").replace("C1", "B1")
    book = s.workbook(Cover="Job 12", Beams=beams, Forces=s.ETABS, Lengths=s.CONNECTIVITY)
    for table in (book, s.ETABS + beams + s.CONNECTIVITY):
        imported = preview(tmp_path, table, length_m=9)
        assert given(imported) == s.ETABS_LOADS
        assert given(imported, "length_m") == {"Story1/C1": 3.5, "Story2/C1": 3}


def test_sheets_of_different_kinds_need_a_choice(tmp_path):
    book = s.workbook(Export=s.STAAD, Mine=s.OWN)
    assert "choose with --sheets" in refusal(tmp_path, book)
    assert given(preview(tmp_path, book, sheets=("export",))) == s.STAAD_LOADS
    assert "matches none of the sheets: Export, Mine" in refusal(tmp_path, book, sheets=("x",))


def repacked(data, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        assert any(old in part for part in parts.values())
        for name, part in parts.items():
            target.writestr(name, part.replace(old, new))
    return packed.getvalue()


def test_a_formula_counts_only_with_its_saved_value(tmp_path):
    book = s.workbook(Mine="name,N_kN,Mx_kNm\nP,900,=2*30\n")
    expected = 'line 2, sheet "Mine", Mx_kNm: is a formula with no saved value'
    assert expected in refusal(tmp_path, book)
    assert expected in refusal(tmp_path, repacked(book, b"<v />", b"<v>0</v>"))
    assert given(preview(tmp_path, repacked(book, b"<v />", b"<v>60</v>")))["P"][0]["Mx_kNm"] == 60


def test_a_wrongly_declared_extent_loses_no_rows(tmp_path):
    assert given(preview(tmp_path, repacked(s.workbook(Mine=s.OWN), b'"A1:F4"', b'"A1:C2"'))) == s.OWN_LOADS


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "has no rows of forces"),
        (s.ETABS_HEAD.encode(), "has no rows of forces"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", "is not a text file"),
        (b"PK\x03\x04 and no more", "is damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(500), "old .xls"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "save a copy without one"),
    ],
)
def test_what_is_not_a_table_is_named(tmp_path, data, cause):
    assert cause in refusal(tmp_path, data)


def test_a_damaged_sheet(tmp_path):
    assert "is damaged" in refusal(tmp_path, repacked(s.workbook(Mine=s.OWN), b"</sheetData>", b""))


@pytest.mark.parametrize("limit", ["MOST_ROWS", "MOST_CELLS", "MOST_UNPACKED_BYTES"])
def test_limits_of_a_workbook(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(workbook, limit, 3)
    assert "more than the limit" in refusal(tmp_path, s.workbook(Mine=s.OWN))


def test_limit_of_rows_in_a_csv(tmp_path):
    assert "limit of 500,000 rows" in refusal(tmp_path, "name,N_kN\n" + "P,1\n" * workbook.MOST_ROWS)


def test_a_row_of_totals_is_not_a_column(tmp_path):
    imported = preview(tmp_path, s.OWN + "Total,,3320.5,,,11.5\n")
    assert given(imported) == s.OWN_LOADS
    assert "they hold totals: line 5." in notes(imported)


def test_a_code_page_is_told(tmp_path):
    assert "read as Windows-1252" in notes(preview(tmp_path, s.OWN.encode("cp1252")))


def test_staad_numbers_written_with_a_point(tmp_path):
    assert given(preview(tmp_path, s.STAAD.replace("1,101", "1.0,101.0"))) == s.STAAD_LOADS


def test_a_split_cell_is_noticed_though_the_last_is_empty(tmp_path):
    assert "line 3: has more cells" in refusal(tmp_path, "name,N_kN,Mx_kNm,My_kNm\nP1,9,1,\nP2,1250,5,30,\n")


def test_loads_under_a_name_on_its_own_line_do_not_go_to_the_column_above(tmp_path):
    assert "line 4, name: is empty" in refusal(tmp_path, "name,N_kN\nP1,900\nP2\n,800\n")


def test_stations_that_stop_far_short_are_queried(tmp_path):
    assert "stop far short of it: 7." in notes(preview(tmp_path, s.SAP, length_m=6))
