import tomllib

import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st

from cfttui.storage.document import Document
from cfttui.workspace.merge import merge
from tests.strategies import filled_tables

TEXT = """# The job
format = 1  # do not change

# ---- Ground floor ----

# About A
[[column]]
name = 'A'
length_m = 4.000   # surveyed
loads = [
  # from the model
  { name = "G", N_kN = 1_000, Mx_kNm = [1.50, -2] },  # gravity
  { name = "W", N_kN = 800 }
]
# After A

# About B
[[column]]  # beside the door
  name = "B"
  search.method = "ga"

  [[column.loads]]
  N_kN = 5  # light

[prices]
steel_per_kg = 7

# ---- Roof ----

[[column]]
name = "C"
[column.search]
seed = 1"""


def edited(position, change, text=TEXT):
    document = Document.parse(text)
    block = document.blocks[position]
    table = tomllib.loads(text)["column"][position]
    change(table)
    result = document.edited({block.id: table})
    assert tomllib.loads(result.text) == result.data
    return result.text


def test_an_untouched_document_is_its_text():
    assert Document.parse(TEXT).text == TEXT


def test_only_the_edited_value_changes():
    assert edited(0, lambda t: t.update(length_m=5.5)) == TEXT.replace("4.000", "5.5")
    assert edited(0, lambda t: t["loads"][0].update(Mx_kNm=7)) == TEXT.replace("[1.50, -2]", "7")
    assert edited(0, lambda t: t["loads"][0].update(Vx_kN=3)) == TEXT.replace("-2] }", "-2], Vx_kN = 3 }")
    assert edited(1, lambda t: t["loads"][0].update(N_kN=6)) == TEXT.replace("= 5 ", "= 6 ")


def test_new_keys_go_where_they_belong():
    assert edited(0, lambda t: t.update(section="SHS 150x8")) == TEXT.replace("'A'\n", "'A'\nsection = \"SHS 150x8\"\n")
    assert edited(1, lambda t: t["search"].update(seed=2)) == TEXT.replace('"ga"\n', '"ga"\n  search.seed = 2\n')
    assert edited(2, lambda t: t.update(kx=2)) == TEXT.replace('"C"\n', '"C"\nkx = 2\n') + "\n"


def test_loads_are_added_and_removed_with_their_comments():
    added = edited(0, lambda t: t["loads"].append({"N_kN": 1}))
    assert added == TEXT.replace("800 }\n", "800 },\n  { N_kN = 1 },\n")
    removed = edited(0, lambda t: t["loads"].pop(0))
    assert "gravity" not in removed and '  # from the model\n  { name = "W"' in removed


def test_a_deleted_column_takes_its_own_comments_and_leaves_the_rest():
    document = Document.parse(TEXT)
    a, b, _ = document.positions
    assert document.without([a]).text == TEXT[: TEXT.index("# About A")] + TEXT[TEXT.index("# About B") :]
    assert document.without([b]).text == TEXT[: TEXT.index("# About B")] + TEXT[TEXT.index("[prices]") :]


def test_a_moved_column_takes_its_own_comments_along():
    document = Document.parse(TEXT)
    a, b, c = document.positions
    text = document.reordered([c, b, a]).text
    assert tomllib.loads(text)["column"] == tomllib.loads(TEXT)["column"][::-1]
    landmarks = ["Ground floor", '"C"', "About B", "[prices]", "Roof", "About A", "After A"]
    assert sorted(landmarks, key=text.index) == landmarks


def test_settings_are_edited_wherever_they_stand():
    document = Document.parse(TEXT)
    changed = document.with_settings({"format": 1, "name": "X", "prices": {"steel_per_kg": 8}})
    assert changed.text == TEXT.replace("= 7", "= 8").replace("change\n", 'change\nname = "X"\n') + "\n"
    assert changed.positions == document.positions


@pytest.mark.parametrize(
    "text",
    [
        'format = 1\ncolumn = [\n  { name = "A" },  # kept\n  { name = "B" },\n]\n',
        'format = 1\n[[column]]\nname = "A"  # kept\n[[column]]\nname = "B"\n[prices]\n[column.search]\nseed = 1\n',
        'format = 1\n[[column]]\nname = "A"  # kept\ngroup = """\n[[column]]\n# text"""\n[[column]]\nname = "B"\n',
    ],
    ids=["inline", "in pieces", "long string"],
)
def test_unusual_layouts_can_be_edited_too(text):
    assert "# kept" in edited(1, lambda t: t.update(count=3), text)
    document = Document.parse(text)
    shorter = document.without([document.blocks[1].id]).added([{"name": "N"}])
    assert tomllib.loads(shorter.text)["column"] == [document.blocks[0].table, {"name": "N"}]


@given(
    st.lists(filled_tables(), min_size=2, max_size=2),
    st.text(min_size=1),
    st.booleans(),
    st.sampled_from(["\n", "\r\n"]),
)
def test_what_is_written_reads_back_the_same(tables, name, as_tomli_w_writes, newline):
    before, after = tables[0], {**tables[1], "name": name}
    start = tomli_w.dumps({"format": 1, "column": [before]}) if as_tomli_w_writes else "format = 1\n"
    document = Document.parse(start.replace("\n", newline)).added([before, before])
    first, *_, last = document.positions
    text = document.edited({first: after, last: after}).text
    assert tomllib.loads(text)["column"] == [after, *[before] * as_tomli_w_writes, after]
    assert text.count("\n") == text.count(newline)


def test_edits_to_different_keys_merge_and_to_the_same_key_are_listed():
    base = Document.parse(TEXT)
    a, b, _ = base.blocks
    mine = base.edited({a.id: {**a.table, "length_m": 9}}).without([b.id]).added([{"name": "D"}])
    theirs = Document.parse(TEXT.replace("800", "850").replace("About A", "Their note"))
    document, clashes = merge(base, mine, theirs)
    merged = document.text
    assert clashes == []
    assert [table["name"] for table in tomllib.loads(merged)["column"]] == ["A", "C", "D"]
    assert "850" in merged and "length_m = 9 " in merged and "Their note" in merged
    document, clashes = merge(base, mine, Document.parse(TEXT.replace("4.000", "3")))
    assert list(map(str, clashes)) == ["A.length_m: was changed on both sides: mine is 9, theirs is 3"]
    assert document.blocks[0].table["length_m"] == 9
