"""Choosing cases and members, and merging them into a project."""

import json

from tests.importing import samples as s
from tests.importing.samples import given, notes, preview, refusal, sap

PROJECT = (
    s.DEFAULTS
    + """
# by the stairs
[[column]]
name = "Story2/C1"
section = "CHS 273x12.5"  # agreed with the architect
fck_MPa = 30
length_m = 2.8
loads = [{ name = "old", N_kN = 1 }]

[[column]]
name = "Canopy"
length_m = 3
loads = [{ N_kN = 10 }]
"""
)
UNFACTORED = sap(
    *((at, "Dead", "LinStatic", "", -400 + at, 6 - 4 * at) for at in (0, 3)),
    *((at, "Live", "LinStatic", "", -150, 0) for at in (0, 3)),
    *((at, "WindX", "LinStatic", "", 30, 20 - 10 * at) for at in (0, 3)),
)
KINDS = (("dead", "permanent"), ("Live", "live"), ("Wind*", "wind"))


def test_refreshing_keeps_sections_and_comments_and_lists_what_has_gone(tmp_path):
    imported = preview(tmp_path, s.ETABS, PROJECT)
    assert (imported.added, imported.refreshed, imported.gone) == (("Story1/C1",), ("Story2/C1",), ("Canopy",))
    assert given(imported) == {**s.ETABS_LOADS, "Canopy": [{"N_kN": 10}]}
    assert given(imported, "length_m")["Story2/C1"] == 2.8
    assert all(part in imported.document.text for part in PROJECT.partition("loads")[0].split("\n\n"))
    assert imported.summary()[:4] == [
        "Read 2 columns (ETABS).",
        "Added 1: Story1/C1.",
        "Refreshed 1: Story2/C1.",
        "Gone from the table, and kept with their old loads: Canopy.",
    ]
    assert json.loads(json.dumps(imported.as_json()))["gone"] == ["Canopy"]


def test_importing_twice_changes_nothing(tmp_path):
    for table in (s.ETABS + s.CONNECTIVITY, s.OWN, "name,N_kip,length_ft,fy_ksi\nP,100,10.33,50\n"):
        once = preview(tmp_path, table, PROJECT)
        twice = preview(tmp_path, table, once.document.text)
        assert twice.document.text == once.document.text
        assert sorted(twice.unchanged) == sorted(once.added + once.refreshed)


def test_the_length_in_the_table_wins_and_is_reported(tmp_path):
    imported = preview(tmp_path, s.ETABS + s.CONNECTIVITY, PROJECT.replace("2.8", "2.8\nLx_m = 2.8"))
    assert given(imported, "length_m")["Story2/C1"] == 3
    assert "Story2/C1 from 2.8 to 3 m" in notes(imported)
    assert "Check Lx_m" in notes(imported)


def test_the_length_in_defaults_goes_before_the_option(tmp_path):
    assert given(preview(tmp_path, s.SAP, s.DEFAULTS + "length_m = 4\n"), "length_m") == {"7": None}


def test_a_member_is_not_shorter_than_its_last_station(tmp_path):
    assert "--length-m is less than the last station" in refusal(tmp_path, s.SAP, length_m=2.5)
    assert "(Story2/C1: 2 m, station 2.6 m)" in refusal(tmp_path, s.ETABS, PROJECT.replace("2.8", "2"))


def test_all_that_is_missing_is_said_once(tmp_path):
    assert refusal(tmp_path, s.ETABS, "format = 1\n", length_m=None).splitlines() == [
        "/forces.csv: neither the table nor the project gives the length: give --length-m, or --height STOREY=METRES "
        "(Story1/C1, Story2/C1)",
        "/job.toml, code: is missing, and new columns need it: put it under [defaults]",
        "/job.toml, fy_MPa: is missing, and new columns need it: put it under [defaults]",
    ]


def test_a_value_that_a_project_cannot_hold_is_placed_in_the_table(tmp_path):
    assert refusal(tmp_path, "name,N_kN\nP1,5\nP2,5e9\n").startswith('/forces.csv, line 3, column "P2", loads[1].N_kN')


def test_own_table_changes_other_keys_but_not_a_chosen_section(tmp_path):
    imported = preview(tmp_path, "name,N_kN,section,kx\nStory2/C1,5,CHS 323.8x12.5,2\n", PROJECT)
    table = imported.document.blocks[0].table
    assert (table["section"], table["kx"]) == ("CHS 273x12.5", 2)
    assert "section was kept" in notes(imported)


def test_members_and_cases_are_chosen_by_glob(tmp_path):
    imported = preview(tmp_path, s.ETABS, PROJECT, members=("story1/*",), cases=("D*",))
    assert given(imported)["Story1/C1"] == [{"name": "Dead", "N_kN": 800}]
    assert (imported.refreshed, imported.gone) == ((), ())
    assert "with no factor: Dead." in notes(imported)
    assert list(given(preview(tmp_path, s.ROBOT, cases=("3",)))["4"]) == s.ROBOT_LOADS["4"]


def test_a_glob_that_matches_nothing_is_refused(tmp_path):
    assert '--cases "ELU*" matches none of the cases: Dead, ULS1' in refusal(tmp_path, s.ETABS, cases=("U*", "ELU*"))
    assert '--members "C9" matches none' in refusal(tmp_path, s.ETABS, members=("C9",))
    assert '--actions "ULS1" matches none' in refusal(tmp_path, s.ETABS, actions=(("ULS1", "live"),))


def test_unfactored_cases_become_actions_only_when_asked(tmp_path):
    assert "--actions GLOB=KIND" in refusal(tmp_path, UNFACTORED)
    imported = preview(tmp_path, UNFACTORED, actions=KINDS)
    assert given(imported) == {"7": None}
    assert given(imported, "actions")["7"] == [
        {"name": "Dead", "kind": "permanent", "N_kN": 400, "Mx_kNm": [6, -6]},
        {"name": "Live", "kind": "live", "N_kN": 150},
        {"name": "WindX", "kind": "wind", "N_kN": -30, "Mx_kNm": [20, -10]},
    ]


def test_refreshed_actions_keep_the_users_factors(tmp_path):
    text = preview(tmp_path, UNFACTORED, actions=KINDS).document.text.replace("150", "150, gamma = 1.4, psi0 = 0.5")
    live = given(preview(tmp_path, UNFACTORED.replace("-150", "-180"), text, actions=KINDS), "actions")["7"][1]
    assert live == {"name": "Live", "kind": "live", "N_kN": 180, "gamma": 1.4, "psi0": 0.5}


def test_actions_that_cannot_be_added_are_refused(tmp_path):
    assert "both live and wind" in refusal(tmp_path, UNFACTORED, actions=(("*", "live"), ("W*", "wind")))
    envelope = sap(*((at, "L", "LinMoving", step, -5, 0) for at in (0, 3) for step in ("Max", "Min")))
    assert "names an envelope" in refusal(tmp_path, envelope, actions=(("L", "live"),))
    bowed = UNFACTORED + "7,1.5,Live,LinStatic,,-150,0,0,0,0,40\n"
    assert "cannot be added safely" in refusal(tmp_path, bowed, actions=KINDS)
