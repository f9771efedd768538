"""No edit loses a comment, or hands it to another load."""

import random
import re
import tomllib

import pytest

from cfttui.storage.document import Document
from tests.importing.samples import DEFAULTS, preview

A, B, C = ({"name": name, "N_kN": force} for name, force in (("A", 1), ("B", 2), ("C", 3)))
HEAD = 'format = 1\n[[column]]\nname = "P"\n'


def edited(text, **keys):
    document = Document.parse(text)
    block = document.blocks[0]
    table = {key: raw for key, raw in {**block.table, **keys}.items() if raw is not None}
    result = document.edited({block.id: table}).text
    assert tomllib.loads(result)["column"][0] == table
    return result


def test_loads_that_change_order_take_their_comments_along():
    a, b = '  # above A\n  { name = "A", N_kN = 1 },  # beside A\n', '  # above B\n  { name = "B", N_kN = 2 },\n'
    assert edited(f"{HEAD}loads = [\n{a}{b}]\n", loads=[B, A]) == f"{HEAD}loads = [\n{b}{a}]\n"


def test_loads_that_share_a_line_with_a_bracket_get_lines_of_their_own():
    text = HEAD + 'loads = [{ name = "A", N_kN = 1 },  # first\n         { name = "B", N_kN = 2.0 }]  # second\n'
    assert edited(text, loads=[B, C, A]) == HEAD + (
        'loads = [\n  { name = "B", N_kN = 2.0 },  # second\n  { name = "C", N_kN = 3 },\n'
        '  { name = "A", N_kN = 1 },  # first\n]\n'
    )


def test_a_replaced_load_leaves_its_comment_under_its_own_name():
    text = HEAD + 'loads = [\n  { name = "A", N_kN = 1 },  # agreed\n]\n'
    assert edited(text, loads=[B]) == HEAD + (
        'loads = [\n  { name = "B", N_kN = 2 },\n  # Of "A", which was removed:\n  # agreed\n\n]\n'
    )


def test_a_renamed_load_keeps_its_comment():
    text = HEAD + 'loads = [\n  { name = "A", N_kN = 1 },  # agreed\n]\n'
    assert edited(text, loads=[{**A, "name": "Z"}]) == text.replace('"A"', '"Z"')


def test_nameless_loads_are_told_by_their_forces():
    one, two = "  { N_kN = 1 },  # one\n", "  { N_kN = 2 },  # two\n"
    text = f"{HEAD}loads = [\n{one}{two}]\n"
    assert edited(text, loads=[{"N_kN": 2}]) == text.replace(one, "")
    assert edited(text, loads=[{"N_kN": 5}, {"N_kN": 6}]) == text.replace("N_kN = 1", "N_kN = 5").replace("2", "6")


def test_a_key_that_changes_units_keeps_its_comment():
    text = HEAD + "length_ft = 10  # surveyed\n"
    assert edited(text, length_ft=None, length_m=4) == HEAD + "length_m = 4  # surveyed\n"


def test_a_removed_key_takes_only_the_comment_beside_it():
    assert edited(HEAD + "# sway\nkx = 2  # cantilever\n", kx=None) == HEAD + "# sway\n"
    text = HEAD + "loads = [\n  { N_kN = 1 },  # crane\n]\n"
    assert edited(text, loads=None) == HEAD + "# Of loads, which was removed:\n# crane\n\n"


def test_comments_within_a_value():
    text = HEAD + "outline_mm = [\n  400,  # deep\n  300,  # wide\n]\n"
    assert edited(text, outline_mm=[450, 300]) == text.replace("400", "450")
    assert edited(text, outline_mm="none") == HEAD + '# deep\n# wide\noutline_mm = "none"\n'


def test_a_hash_in_a_name_is_no_comment():
    assert "#" not in edited(HEAD + 'group = "#1"\nloads = [{ name = "#2", N_kN = 1 }]\n', group=None, loads=[B])


def test_columns_in_a_list_keep_their_comments_through_any_edit():
    a, b = '  { name = "A", kx = 1 },  # first\n', '  { name = "B" },  # second\n'
    document = Document.parse(f"format = 1\ncolumn = [\n{a}{b}]\n")
    first, second = document.positions
    text = document.edited({first: {"name": "Z", "kx": 2}}).reordered([second, first]).text
    assert text == f'format = 1\ncolumn = [\n{b}  {{ name = "Z", kx = 2 }},  # first\n]\n'


def test_dotted_keys_within_braces():
    text = 'format = 1\ncolumn = [{ name = "P", search.seed = 1, search.keep = [\n"fck",  # agreed\n] }]\n'
    assert "# agreed" in edited(text, search={"keep": ["fck"]})


def test_an_import_keeps_comments_with_their_loads(tmp_path):
    loads = 'loads = [{ name = "U2", N_kN = 1 },  # crane\n  { name = "U1", N_kN = 2 }]  # snow\n'
    project = f'{DEFAULTS}[[column]]\nname = "P"\nlength_m = 3\n{loads}'
    text = preview(tmp_path, "name,load,N_kN\nP,u1,10\nP,U2,20\nP,U3,30\n", project).document.text
    assert text.endswith(
        '[\n  { name = "U1", N_kN = 10 },  # snow\n  { name = "U2", N_kN = 20 },  # crane\n'
        '  { name = "U3", N_kN = 30 },\n]\n'
    )


# Below, the comments of load L3 read "# of L3 above", "# of L3 beside" and so on.


def sometimes(chance, text):
    return text if chance.random() < 0.5 else ""


def moments(chance, name):
    return chance.choice(["5", "[5, 6]", f"[\n    5,  # of {name} within\n    6,\n  ]"])


def in_brackets(chance, names):
    text = "loads = [" + chance.choice(["", "\n", "  # of none opening\n", "\n  # of none heading\n\n"])
    for name in names:
        if text.endswith("\n"):
            text += sometimes(chance, f"  # of none near {name}\n\n") + sometimes(chance, f"  # of {name} above\n")
        text += f'  {{ name = "{name}", N_kN = {name[1:]}, Mx_kNm = {moments(chance, name)} }}'
        beside = f"  # of {name} beside\n"
        if name != names[-1]:
            text += chance.choice([",", ",\n", f",{beside}", f",{beside}", f"{beside}  ,"])
        else:
            text += chance.choice(["]\n", "\n]\n", f"{beside}]\n", f",{beside}]  # of none closing\n"])
            if text.endswith("}]\n") and (len(names) == 1 or text.count("\n") > 1):
                text = text[:-1] + beside
    return text


def under_headers(chance, names):
    text = ""
    for name in names:
        text += sometimes(chance, f"\n# of none near {name}\n\n") + sometimes(chance, f"# of {name} above\n")
        text += "[[column.loads]]" + sometimes(chance, f"  # of {name} header") + f'\nname = "{name}"\n'
        text += sometimes(chance, f"# of {name} among\n") + f"Mx_kNm = {moments(chance, name)}\n"
        text += f"N_kN = {name[1:]}" + sometimes(chance, f"  # of {name} beside") + "\n"
        text += chance.choice(["", "\n", f"# of {name} below\n\n"])
    return text


def owners(text):
    """The load that a reader would take each comment to be about, or None."""
    lines = text.splitlines()
    found, load, is_open = {}, None, False
    for number, line in enumerate(lines):
        code, _, comment = line.partition("#")
        if "[[column.loads]]" in code:
            load, is_open = re.search(r'name = "(\w+)"', "".join(lines[number:]))[1], True
        elif named := re.findall(r'{ name = "(L\d+)"', code):
            load, is_open = named[-1], True
        if comment.startswith(" of "):
            assert comment not in found
            found[comment] = load if is_open else None
            if not code.strip():
                rest = lines[number:]
                following = next((n for n, other in enumerate(rest) if not other.lstrip().startswith("#")), len(rest))
                if re.match(r'\s*({ name = "L|\[\[column.loads)', "".join(rest[following : following + 1])):
                    found[comment] = re.search(r'name = "(\w+)"', "".join(rest[following:]))[1]
        ends_braces = code.rfind("}") > code.rfind("{")
        if ends_braces or not line.strip() or "[[column]]" in code:
            is_open = False
    return found


@pytest.mark.parametrize("layout", [in_brackets, under_headers])
@pytest.mark.parametrize("seed", range(150))
def test_no_comment_is_lost_or_moved_to_another_load(layout, seed):
    chance = random.Random(seed)
    names = [f"L{n}" for n in range(1, chance.randint(2, 6))]
    newline = chance.choice(["\n", "\r\n"])
    text = (HEAD + layout(chance, names) + '[[column]]\nname = "Q"\n').replace("\n", newline)
    assert all(comment.split()[1] in (owner, "none") for comment, owner in owners(text).items())

    loads = [load for load in tomllib.loads(text)["column"][0]["loads"] if chance.random() < 0.75]
    loads += [{"name": f"L{n}", "N_kN": n} for n in range(10, 10 + chance.randint(not loads, 2))]
    for load in loads:
        load.update(chance.choice([{}, {}, {"N_kN": 99}, {"Mx_kNm": 7}, {"Mx_kNm": [7, 8]}, {"Vx_kN": 1}]))
    if chance.random() < 0.7:
        chance.shuffle(loads)
    result = edited(text, loads=loads)
    assert result.count("\n") == result.count(newline)

    kept = {load["name"] for load in loads}
    only_deletes = kept <= set(names)
    after = owners(result)
    for comment in owners(text):
        _, name, place, *_ = comment.split()
        if name in kept:
            assert after[comment] == name
        elif name == "none" or not only_deletes or place == "below":
            assert after[comment] is None
        elif place == "above":
            assert after[comment] is None or name == "L1"  # above the first load, it may be the list's heading
        else:
            assert comment not in after  # a load that is deleted takes along the comments on its own lines
