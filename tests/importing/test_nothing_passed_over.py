"""An import passes over no force and no length in silence, and gives no advice that makes the forces wrong."""

import unicodedata

import pytest

import cfttui
from cfttui.cli.root import run
from tests.importing import samples as s
from tests.importing.samples import columns_text, given, notes, preview, refusal

THREE_METRES = (
    'format = 1\n[defaults]\ncode = "EN1994-1-1:2004"\nfy_MPa = 355\nfck_MPa = 30\nsection = "CHS 273x10"\n'
    "length_m = 3\n"
)
ROBOT = s.ROBOT.replace(",", ".").replace(";", ",")
# Each table, with the number of its header's line, and whether a row of units follows that.
TABLES = {
    "ETABS": (s.ETABS, 1, True),
    "SAP2000": (s.SAP, 1, True),
    "STAAD": (s.STAAD, 0, False),
    "Robot": (ROBOT, 0, False),
    "own": ("name,load,N_kN,Mx_kNm\nP1,U1,900,20\nP1,U2,800,30\n", 0, False),
}


def with_column(program, heading, cell, unit=""):
    table, header, has_units = TABLES[program]
    lines = table.splitlines()
    rows = lines[header + 1 + has_units :]
    units = lines[header + 1] if has_units else "," * lines[header].count(",")
    added = [f"{lines[header]},{heading}", *([f"{units},{unit}"] if has_units or unit else [])]
    return "\n".join([*lines[:header], *added, *(f"{row},{cell}" for row in rows)]) + "\n"


def lengths(imported):
    return set(given(imported, "length_m").values())


def imported(folder, table, project=THREE_METRES):
    (folder / "forces.csv").write_text(table, encoding="utf-8")
    (folder / "job.toml").write_text(project, encoding="utf-8")
    assert run(["import", str(folder / "forces.csv"), "--into", str(folder / "job.toml")]) == 0
    return {result.name: result for result in cfttui.check(cfttui.load(folder / "job.toml"))}


def axial(result):
    return next(check.ratio for check in result.checks if check.clause == "6.7.3.5(2)")


def test_a_long_bar_fails_with_the_length_in_its_table(tmp_path):
    results = imported(
        tmp_path,
        "Member/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm);Length (m);Material\n"
        "4/ 7/ 21 (C);2900,00;1,00;-10,00;0,00;20,00;2,00;3,00;S355\n"
        "4/ 8/ 21 (C);2890,00;1,00;-10,00;0,00;-10,00;-1,00;3,00;S355\n"
        "5/ 9/ 21 (C);2900,00;1,00;-4,00;0,00;20,00;5,00;9,00;S355\n"
        "5/ 10/ 21 (C);2880,00;1,00;-4,00;0,00;-16,00;-4,00;9,00;S355\n",
    )
    assert [(r.status, round(axial(r), 2)) for r in results.values()] == [("pass", 0.79), ("fail", 1.89)]


@pytest.mark.parametrize("program", TABLES)
@pytest.mark.parametrize(
    ("heading", "cell", "unit", "metres"),
    [
        ("Length (m)", 9, "", 9),
        ("LENGTH_mm", 9000, "", 9),
        ("Length", 900, "cm", 9),
        ("Member Length [feet]", 30, "", 9.144),
        ("L", 360, "in", 9.144),
        ("Comprimento (m)", 9, "", 9),
    ],
)
def test_a_length_is_read_in_any_table_and_unit(tmp_path, program, heading, cell, unit, metres):
    table = with_column(program, heading, cell, unit)
    for data in (table, s.workbook(Forces=table)):
        assert lengths(preview(tmp_path, data, THREE_METRES)) == {metres}


@pytest.mark.parametrize("program", TABLES)
def test_a_length_without_a_unit_is_asked_about(tmp_path, program):
    table = with_column(program, "Length", 30)
    assert "give --length-unit (Length)" in refusal(tmp_path, table, THREE_METRES)
    assert lengths(preview(tmp_path, table, THREE_METRES, length_unit="ft")) == {9.144}


def test_a_length_may_stand_only_on_a_row_that_is_skipped(tmp_path):
    assert lengths(preview(tmp_path, with_column("Robot", "Length (m)", "").replace("0.0,\n", "0.0,9\n", 1))) == {9}


def test_two_lengths_of_one_member_must_agree(tmp_path):
    table = with_column("ETABS", "Length", 3, "m")
    assert "Story1/C1 has 3.5 here, but 3" in refusal(tmp_path, table + s.CONNECTIVITY)
    assert lengths(preview(tmp_path, table + s.CONNECTIVITY.replace("3500", "3002"))) == {3, 3.002}


@pytest.mark.parametrize("program", ["ETABS", "SAP2000", "STAAD", "Robot"])
@pytest.mark.parametrize(("heading", "cell"), [("Height (m)", 9), ("Lcr [mm]", 9000), ("Length (yd)", 10)])
def test_what_may_be_a_greater_length_is_asked_about(tmp_path, program, heading, cell):
    assert "head it Length" in refusal(tmp_path, with_column(program, heading, cell), THREE_METRES)
    skipped = preview(tmp_path, with_column(program, f"#{heading}", cell), THREE_METRES)
    assert f"look like lengths: #{heading}." in notes(skipped)


@pytest.mark.parametrize("program", TABLES)
@pytest.mark.parametrize(
    ("heading", "told"),
    [("#P (abs)", "not known"), ("#Extra (kNm)", "like forces"), ("#Shear", "like forces"), ("", "no heading")],
)
def test_every_column_of_numbers_that_is_not_read_is_told(tmp_path, program, heading, told):
    table = with_column(program, heading if program == "own" else heading.lstrip("#"), 40)
    for data in (table, s.workbook(Forces=table)):
        assert told in notes(preview(tmp_path, data))


@pytest.mark.parametrize("program", TABLES)
def test_a_table_as_it_is_exported_draws_no_such_note(tmp_path, program):
    told = notes(preview(tmp_path, TABLES[program][0]))
    assert not any(words in told for words in ("Not read", "Skipped", "tension", "Unicode"))


def test_lengths_that_cannot_be_used_are_told(tmp_path):
    book = s.workbook(Forces=s.ETABS, Lengths=s.CONNECTIVITY)
    assert "with any lengths that they give: Lengths." in notes(preview(tmp_path, book, sheets=("Forces",)))
    assert "another program" in notes(preview(tmp_path, s.workbook(Forces=ROBOT, Lengths=s.CONNECTIVITY)))
    assert "Lengths not read" in notes(preview(tmp_path, s.workbook(Forces=ROBOT, Bars="Bar,Length (m)\n4,9\n")))
    assert "--length-m was not used, as the project gives a length: 7 3 m." in notes(
        preview(tmp_path, s.SAP, THREE_METRES, length_m=9)
    )


def test_a_buckling_length_in_defaults_is_queried_when_the_table_gives_lengths(tmp_path):
    assert "Check Lx_m" in notes(preview(tmp_path, s.OWN, THREE_METRES + "Lx_m = 3\n"))


def test_a_second_table_of_an_unknown_kind(tmp_path):
    beams = s.ETABS.replace("Column", "Beam").replace("C1", "B1")
    assert "under no known header: lines 15 to 26." in notes(preview(tmp_path, s.ETABS + beams))
    assert "line 14: heads a table of an unknown kind" in refusal(tmp_path, s.ETABS + beams.partition("\n")[2])


def test_torsion_in_an_own_table_is_told(tmp_path):
    assert "Torsion is not checked, and was ignored in: P1." in notes(preview(tmp_path, with_column("own", "T_kNm", 2)))


DESIGN_FORCES = """\
TABLE:  Design Forces - Columns
Story,Column,UniqueName,Combo,Station,P,V2,V3,T,M2,M3
,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
Story1,C1,6,U1-1,0,-950,5,0,0,0,14
Story1,C1,6,U1-1,2.5,-940,5,0,0,0,-9
"""


@pytest.mark.parametrize("heading", ["Combo", "Load Case/Combo"])
def test_design_forces_are_taken_beside_element_forces(tmp_path, heading):
    design = DESIGN_FORCES.replace("Combo", heading)
    for data in (design + s.ETABS, s.workbook(Element=s.ETABS, Design=design)):
        assert given(preview(tmp_path, data))["Story1/C1"] == [
            {"name": "U1-1", "N_kN": 950, "Mx_kNm": [14, -9], "Vy_kN": 5},
            *s.ETABS_LOADS["Story1/C1"],
        ]


def test_design_forces_are_known_to_be_combinations(tmp_path):
    assert "does not tell which cases are factored" not in notes(preview(tmp_path, DESIGN_FORCES))
    assert "matches none of the unfactored" in refusal(tmp_path, DESIGN_FORCES, actions=(("*", "live"),))


def test_a_case_is_of_the_kind_that_another_table_tells(tmp_path):
    untold = DESIGN_FORCES.replace("Combo", "Load Case/Combo").replace("U1-1", "DEAD")
    assert given(preview(tmp_path, s.ETABS + untold)) == s.ETABS_LOADS


def test_one_compression_does_not_silence_the_note_on_signs(tmp_path):
    table = "name,N_kN\nB4,-2400\nB4,-2100\nB4,35\nB5,-2300\nB6,900\nB6,-80\n"
    assert "check the signs, as compression must come out positive: B4, B5." in notes(preview(tmp_path, table))


SCIA = "Name;dx [m];Case;N [kN];Vy [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]\nB4;0,000;U;-2400,00;4;10;0,30;-40;18\n"


@pytest.mark.parametrize(
    "table",
    [
        SCIA,
        SCIA.replace("dx", "#dx").replace("Vz", "#Vz").replace("Mz", "#Mz"),
        "name,load,N_kN,My_kNm,Mz_kNm\nC1,U1,1500,40,10\n",
        "name,N_kN,My_kNm,# Mz_kNm\nC1,1500,40,10\n",
        "name;N;My,Ed;Mz,Ed\nC1;1500;40;10\n",
        "name,N_kip,Mzz (kip-ft)\nC1,1500,40\n",
    ],
)
def test_other_axes_are_explained(tmp_path, table):
    said = refusal(tmp_path, table)
    assert "Eurocode's My and Mz are Mx and My here" in said and "Mx is torsion" in said
    assert "did you mean" not in said and "with #" not in said


def test_following_the_advice_on_axes_gives_the_right_forces(tmp_path):
    table = "Name;Case;N [kN];Vx [kN];Vy [kN];T [kNm];Mx [kNm];My [kNm]\nB4;U;2400,00;4;10;0,30;-40;18\n"
    assert given(preview(tmp_path, table))["B4"] == [
        {"name": "U", "N_kN": 2400, "Mx_kNm": -40, "My_kNm": 18, "Vx_kN": 4, "Vy_kN": 10}
    ]


def test_a_lone_My_is_queried(tmp_path):
    assert "My without Mx" in notes(preview(tmp_path, "name,N_kN,My_kNm\nC1,1500,40\n"))


@pytest.mark.parametrize(
    "heading",
    [
        *("M3", "M_kNm", "Moment", "Fy (kN)", "Fz", "V2", "Shear [kip]", "Cortante", "Mxx_kNm", "Mx top (kNm)"),
        *("Height", "Lcr (m)", "Lx (mm)", "buckling_length", "K", "Station", "kind", "gamma"),
    ],
)
def test_no_hint_drops_or_moves_a_force_or_a_length(tmp_path, heading):
    said = refusal(tmp_path, with_column("own", heading, 40))
    assert heading in said and "did you mean" not in said and "with #" not in said


def test_a_hint_keeps_the_unit(tmp_path):
    assert "did you mean My_tf.m?" in refusal(tmp_path, with_column("own", "Myd (tf.m)", 4))
    assert "did you mean length_ft?" in refusal(tmp_path, with_column("own", "lenght_ft", 4))
    assert "did you mean" not in refusal(tmp_path, with_column("own", "fck (psi)", 4000))


def test_end_moments_in_two_columns_are_not_advised_away(tmp_path):
    said = refusal(tmp_path, "name,N_kN,Mx top (kNm),Mx bottom (kNm)\nP1,900,20,-60\n")
    assert "as bottom; top" in said and "keep one" not in said


def test_a_row_of_units_cannot_contradict_a_key(tmp_path):
    assert "Lx_m: is in ft here" in refusal(tmp_path, "name,N,Lx_m\n,kN,ft\nP1,900,20\n")
    assert given(preview(tmp_path, "name,N,Lx_m\n,kN,[m]\nP1,900,2\n"), "Lx_m") == {"P1": 2}


def test_tons_are_only_ever_read_as_tons(tmp_path):
    table = "name,N (t),Mx (t.m)\nP,100,10\n"
    assert "give --force-unit tf" in refusal(tmp_path, table, force_unit="kN", length_unit="m")
    loads = given(preview(tmp_path, table, force_unit="tf", length_unit="cm"))["P"]
    assert loads == [{"name": "1", "N_kN": 980.665, "Mx_kNm": 98.0665}]


DECOMPOSED = unicodedata.normalize("NFD", "Térreo")


def test_spellings_of_a_name_are_one_column(tmp_path, capsys):
    table = f"name,load,N_kN,length_m\nP1,ULS1,1000,9\np1,ULS2,2900,\n{DECOMPOSED},ULS1,1000,9\nTérreo,ULS2,2900,\n"
    results = imported(tmp_path, table)
    assert {name: round(axial(result), 2) for name, result in results.items()} == {"P1": 1.89, "Térreo": 1.89}
    assert "were taken as one: P1, Térreo." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("table", "old", "new"),
    [
        (s.ETABS, "Story2,C1,5,ULS1,Combination,,,2.6", "STORY2,c1,5,uls1,Combination,,,2.6"),
        (s.ETABS + s.CONNECTIVITY, "6,Story1,C1,1", "6,story1,c1,1"),
        (s.SAP.replace("\n7,", "\nFé,"), "Fé,3,COMB1", "FE\u0301,3,Comb1"),
        (s.STAAD.replace(",,2,-495", "1,U,2,-495").replace("101", "U").partition(",102")[0], "U,2", "u,2"),
        (ROBOT, "10/ 3 (C)", "10/ 3 (c)"),
    ],
)
def test_spellings_of_members_storeys_and_cases_in_every_program(tmp_path, table, old, new):
    imported = preview(tmp_path, table.replace(old, new))
    assert columns_text(imported) == columns_text(preview(tmp_path, table))
    assert "were taken as one" in notes(imported)


def test_two_spellings_of_a_load_must_agree(tmp_path):
    assert "is also on line 2, with other forces" in refusal(tmp_path, "name,load,N_kN\nP1,U1,900\nP1,u1,2900\n")


def column(name, forces="loads = [{ N_kN = 1 }]"):
    return f'[[column]]\nname = "{name}"\nlength_m = 9\n{forces}\n'


def test_an_imported_name_finds_the_projects_column(tmp_path):
    imported = preview(tmp_path, "name,N_kN\nTÉRREO,2900\n", THREE_METRES + column(DECOMPOSED), members=("térreo",))
    assert (imported.added, imported.refreshed, imported.gone) == ((), (DECOMPOSED,), ())


def test_an_action_keeps_its_factors_under_another_spelling(tmp_path):
    project = THREE_METRES + column("7", 'actions = [{ name = "LIVE", kind = "live", N_kN = 1, reversible = true }]')
    table = s.sap(*((at, "Live", "LinStatic", "", -150, 0) for at in (0, 9)))
    assert given(preview(tmp_path, table, project, actions=(("live", "live"),)), "actions")["7"] == [
        {"name": "LIVE", "kind": "live", "N_kN": 150, "reversible": True}
    ]


def test_a_project_that_has_both_spellings_keeps_them_with_a_warning(tmp_path, capsys):
    project = THREE_METRES + column("Pa") + column("pa") + column("Q")
    results = imported(tmp_path, "name,N_kN\npa,2900\n", project)
    assert [result.status for result in results.values()] == ["pass", "fail", "pass"]
    warned = [name for name, result in results.items() if any("differ only in case" in w for w in result.warnings)]
    assert warned == ["Pa", "pa"]
    assert "were not refreshed: delete or rename them: Pa." in capsys.readouterr().out
    assert "not known which of them PA is" in refusal(tmp_path, "name,N_kN\nPA,2900\n", project)


def test_loads_of_a_project_that_differ_only_in_case_are_kept_with_a_warning(tmp_path):
    loads = 'loads = [{ name = "U1", N_kN = 900 }, { name = "u1", N_kN = 2900 }]'
    (tmp_path / "job.toml").write_text(THREE_METRES + column("P", loads))
    (result,) = cfttui.check(cfttui.load(tmp_path / "job.toml"))
    assert result.status == "fail" and any("U1 and u1 differ only in case" in w for w in result.warnings)
