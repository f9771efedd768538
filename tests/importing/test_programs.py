"""Signs, axes and end moments, program by program."""

import pytest

from tests.importing import samples as s
from tests.importing.samples import columns_text, given, notes, preview, refusal, sap

C = "Combination"


@pytest.mark.parametrize(
    ("table", "program", "loads"),
    [
        (s.ETABS, "ETABS", s.ETABS_LOADS),
        (s.SAP, "SAP2000", {"7": [{"name": "COMB1", "N_kN": 1500.5, "Mx_kNm": [20.25, -9.75], "Vy_kN": 10}]}),
        (s.STAAD, "STAAD", s.STAAD_LOADS),
        (s.ROBOT.encode("utf-16"), "Robot", s.ROBOT_LOADS),
        (s.ROBOT.encode("cp1252"), "Robot", s.ROBOT_LOADS),
        (s.OWN, "own table", s.OWN_LOADS),
    ],
)
def test_each_program_is_recognised_and_read(tmp_path, table, program, loads):
    imported = preview(tmp_path, table)
    assert (imported.program, given(imported)) == (program, loads)


@pytest.mark.parametrize(("table", "head"), [(s.ETABS, 2), (s.SAP, 2), (s.ROBOT, 1)])
def test_the_order_of_rows_does_not_matter(tmp_path, table, head):
    lines = table.splitlines(keepends=True)
    backwards = "".join(lines[:head] + lines[head:][::-1])
    assert columns_text(preview(tmp_path, backwards)) == columns_text(preview(tmp_path, table))


def test_skipped_cases_are_told_with_the_reason(tmp_path):
    told = notes(preview(tmp_path, s.ETABS))
    assert "not combinations: Dead." in told
    assert "mode shapes are not loads: Modal." in told


def test_compression_and_tension_along_one_member_are_two_loads(tmp_path):
    loads = given(preview(tmp_path, sap((0, "U", C, "", -4, 7), (3, "U", C, "", 2, 7))))["7"]
    assert loads == [{"name": "U", "N_kN": 4, "Mx_kNm": 7}, {"name": "U (tension)", "N_kN": -2, "Mx_kNm": 7}]


def test_a_peak_between_the_ends_is_taken_as_uniform(tmp_path):
    rows = [(0, "U", C, "", -9, 10), (1.5, "U", C, "", -9, -20), (1.5, "U", C, "", -9, -25), (3, "U", C, "", -9, 5)]
    assert given(preview(tmp_path, sap(*rows)))["7"] == [{"name": "U", "N_kN": 9, "Mx_kNm": -25}]


ENVELOPE = [(0, "E", C, "Max", -100, 12), (3, "E", C, "Max", -95, 8), (0, "E", C, "Min", -700, -3)]


def test_an_envelope_pairs_each_axial_extreme_with_the_largest_moment(tmp_path):
    imported = preview(tmp_path, sap(*ENVELOPE, (3, "E", C, "Min", -695, -30)))
    assert given(imported)["7"] == [
        {"name": "E (max N)", "N_kN": 700, "Mx_kNm": 30},
        {"name": "E (min N)", "N_kN": 95, "Mx_kNm": 30},
    ]
    assert "Envelopes do not give simultaneous forces" in notes(imported)


def test_half_an_envelope_is_refused(tmp_path):
    assert "both its Max and its Min" in refusal(tmp_path, sap(*ENVELOPE[:2]))


def test_a_response_spectrum_acts_both_ways(tmp_path):
    table = sap((0, "RS", "LinRespSpec", "Max", 50, 9), (3, "RS", "LinRespSpec", "Max", 50, 4))
    assert [load["N_kN"] for load in given(preview(tmp_path, table, cases=("RS",)))["7"]] == [50, -50]


def test_each_step_is_a_load(tmp_path):
    rows = (f"S,C,1,W,{C},Step By Step,{n},{at},-{n}00,0,0,0,0,0,1,0\n" for n in (1, 2) for at in (0, 3))
    loads = given(preview(tmp_path, s.ETABS_HEAD + "".join(rows)))["S/C"]
    assert loads == [{"name": "W step 1", "N_kN": 100}, {"name": "W step 2", "N_kN": 200}]


def test_rows_that_disagree_are_refused_and_copies_are_not(tmp_path):
    last = s.SAP.splitlines(keepends=True)[-1]
    assert given(preview(tmp_path, s.SAP + last)) == given(preview(tmp_path, s.SAP))
    assert "line 6: 7, case COMB1: is also on line 5" in refusal(tmp_path, s.SAP + last.replace("-9.75", "9.75"))


def test_a_case_that_lacks_an_end_is_refused(tmp_path):
    assert "case U2: needs forces at both ends" in refusal(
        tmp_path, sap(*((at, "U1", C, "", -1, 0) for at in (0, 3)), *((at, "U2", C, "", -1, 0) for at in (0, 1.5)))
    )


def test_a_member_that_lacks_a_case_is_told(tmp_path):
    table = s.STAAD + "2,101,5,1,0,0,0,0,0\n,,6,-1,0,0,0,0,0\n"
    assert "lack cases that others have: 2." in notes(preview(tmp_path, table))


def test_torsion_is_told(tmp_path):
    assert "Torsion" not in notes(preview(tmp_path, s.SAP))
    assert "ignored in: 7." in notes(preview(tmp_path, s.SAP.replace("10,0,0,0", "10,0,1.5,0")))


def test_staad_sorted_by_node_finds_its_start_from_equilibrium(tmp_path):
    rows = "1,101,2,-495,-10,-4,0,-4,10\n1,102,2,65,0,0,0,0,0\n1,101,9,500.5,10,4,0,-8,20\n1,102,9,-60,0,0,0,0,0\n"
    assert given(preview(tmp_path, s.STAAD_HEAD + rows)) == s.STAAD_LOADS


@pytest.mark.parametrize(("start", "axial"), [("first", -500), ("lower", -500), ("higher", 500)])
def test_staad_asks_for_the_start_node_if_nothing_shows_it(tmp_path, start, axial):
    table = s.STAAD_HEAD + "1,101,2,-495,0,0,0,0,0\n1,101,9,500,0,0,0,0,0\n"
    assert "give --start-node" in refusal(tmp_path, table)
    assert given(preview(tmp_path, table, start_node=start))["1"] == [{"name": "101", "N_kN": axial}]


def test_staad_does_not_infer_a_column_that_is_always_in_tension(tmp_path):
    table = s.STAAD_HEAD + "1,101,9,-500,10,0,0,0,20\n1,101,2,500,-10,0,0,0,10\n"
    assert "give --start-node" in refusal(tmp_path, table)


@pytest.mark.parametrize("order", [(1, 0, 2, 3), (0, 2, 1, 3), (3, 2, 1, 0)])
def test_staad_with_blank_labels_cannot_be_re_sorted(tmp_path, order):
    rows = s.STAAD.splitlines(keepends=True)[1:]
    assert "re-sorted" in refusal(tmp_path, s.STAAD_HEAD + "".join(rows[n] for n in order))


def test_robot_envelopes_of_code_combinations(tmp_path):
    rows = "".join(f"1/ {node}/ ULS+;900;5;20\n1/ {node}/ ULS-;-40;-5;-35\n" for node in (1, 2))
    imported = preview(tmp_path, "Bar/Node/Case;FX (kN);FZ (kN);MY (kNm)\n" + rows)
    assert [(load["N_kN"], load["Mx_kNm"]) for load in given(imported)["1"]] == [(900, 35), (-40, 35)]
    assert "taken as zero: MZ, FY." in notes(imported)


def test_robot_needs_both_nodes_and_its_key(tmp_path):
    assert "two end nodes" in refusal(tmp_path, s.ROBOT.rsplit(" 4/ 10/", 1)[0])
    assert "is not bar/node/case" in refusal(tmp_path, s.ROBOT.replace(" 4/ 9/ 1;", "2001-04-09;"))


def test_a_missing_moment_is_never_zero(tmp_path):
    assert "the header has no M2" in refusal(tmp_path, s.SAP.replace("M2", "M22"))
    assert "the header has no MZ" in refusal(tmp_path, s.ROBOT.replace("MZ", "M_Z2"))
    assert "did you mean Mx_kNm?" in refusal(tmp_path, s.OWN.replace("Mx_kNm", "Mxx_kNm"))


def test_own_table_takes_other_keys_in_any_order_and_case(tmp_path):
    table = "FCK_MPA;n_kn;Section;NAME;bars;# mine\n30;1000,5;CHS 323.8x12.5;P1;6 d12.5;x\n;900;;;;\n"
    assert preview(tmp_path, table).document.blocks[0].table == {
        "name": "P1",
        "fck_MPa": 30,
        "section": "CHS 323.8x12.5",
        "bars": {"count": 6, "diameter_mm": 12.5},
        "length_m": 3,
        "loads": [{"name": "1", "N_kN": 1000.5}, {"name": "2", "N_kN": 900}],
    }


def test_own_table_must_agree_with_itself(tmp_path):
    assert "line 3, length_m: Pilar Térreo has 5 here, but 4" in refusal(tmp_path, s.OWN.replace("25,4", "25,5"))
    assert "is also on line 2" in refusal(tmp_path, s.OWN.replace("ULS2", "ULS1"))


def test_a_table_wholly_in_tension_is_queried(tmp_path):
    assert "Every load is tension" in notes(preview(tmp_path, "name,N_kN\nP1,-900\n"))
