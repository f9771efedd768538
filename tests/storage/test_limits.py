"""Input past a limit, or oddly saved, is refused with its cause."""

import re

import pytest

import cfttui
from cfttui.model.column import Column
from cfttui.model.errors import MOST_FAULTS, InputError
from cfttui.model.frame import MOST_MEMBERS, Frame
from cfttui.model.keys import keys_of
from cfttui.model.kinds import bare
from cfttui.model.loads import MOST_LOADS
from cfttui.model.search import Search
from cfttui.storage import paths, sheets, text
from cfttui.storage.catalogs import MOST_ROWS, read_catalog
from cfttui.storage.discovery import projects_in
from cfttui.storage.document import MOST_COLUMNS
from cfttui.studies.sweep import Sweep
from tests.support import ROOT, table, write_project

HEADER = "name,shape,h_mm,t_mm\n"
PROJECTS = {
    "lists": ("a = " + "[" * 5000, "nested too deeply"),
    "dotted key": ("a." * 5000 + "a = 1", "line 2: is nested too deeply"),
    "quoted key": ('"!".' * 5000 + "a = 1", "line 2: is nested too deeply"),
    "inline key": ("name = { " + "a." * 5000 + "a = 1 }", "line 2: is nested too deeply"),
    "spaces": (" " * 200_000 + "\na = 1", "unknown key"),
    "decimal": ("name = " + "9" * 5000, "too many digits"),
    "hexadecimal": ("name = 0x" + "f" * 5000, "too many digits"),
    "columns": ("[[column]]\n" * (MOST_COLUMNS + 1) + "not parsed", "limit of 50,000 columns"),
    "loads": ("[[column]]\nloads = [" + "{}," * (MOST_LOADS + 1) + "]", f"to {MOST_LOADS} entries"),
    "members": ("[[frame]]\nmembers = [" + "{}," * (MOST_MEMBERS + 1) + "]", f"to {MOST_MEMBERS} entries"),
    "no-break space": ('name =\u00a0"a"', "no-break"),
    "line ends": ('name = "a"\runits = "SI"', "LF or CRLF"),
    "fence": ("```", "delete the ``` lines"),
}
CATALOGUES = {
    "a row too many": (HEADER + ",CHS,273,8\n" * (MOST_ROWS + 1), "20,000 rows"),
    "far too many": (HEADER + ",CHS,273,8\n" * (2 * MOST_ROWS), "limit of 20,000 rows"),
    "faults": (HEADER + ",CHS,x,8\n" * (MOST_FAULTS + 7), "and 7 more$"),
    "name": (HEADER + "12a,CHS,273,8\n", "line 2, name: .* starts with a letter"),
    "heading": ("shape,h_mm,t_mm,yard\nCHS,273,8,B\n", 'head it "note"'),
}


@pytest.mark.parametrize(("content", "cause"), PROJECTS.values(), ids=PROJECTS)
def test_a_project_is_refused(tmp_path, content, cause):
    path = tmp_path / "job.toml"
    path.write_bytes(f"format = 1\n{content}\n".encode())
    with pytest.raises(InputError, match=cause):
        cfttui.load(path)


@pytest.mark.parametrize(("content", "cause"), CATALOGUES.values(), ids=CATALOGUES)
def test_a_catalogue_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read_catalog(content.encode())


@pytest.mark.parametrize(
    ("row", "of", "name"),
    [
        ("Loads of a column", Column, "loads"),
        ("Actions of a column", Column, "actions"),
        ("`count`", Column, "count"),
        ("Nodes, members", Frame, "nodes"),
        ("Loads of a frame", Frame, "loads"),
        ("A regular frame", Frame, "storeys_m"),
        ("Bar diameters", Search, "bar_diameters_mm"),
        ("Population", Search, "population"),
        ("Steps", Sweep, "steps"),
        ("Steps", Sweep, "values"),
    ],
)
def test_the_manual_gives_the_limit_that_is_enforced(row, of, name):
    most = bare(keys_of(of)[name].kind).most
    (line,) = re.findall(rf"^\| {row}.*", (ROOT / "docs" / "limits.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert f"{most:,.0f}" in line.split()


def test_the_size_of_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(paths, "MOST_BYTES", 20)
    with pytest.raises(InputError, match="larger than the limit"):
        cfttui.load(write_project(tmp_path, table()))


def test_the_cells_of_a_csv(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_CELLS", 20)
    with pytest.raises(InputError, match="limit of 20 cells"):
        read_catalog((HEADER + "," * 20).encode())


def test_a_catalogue_may_have_remarks_and_names_in_any_script():
    (row,) = read_catalog("name,shape,h_mm,t_mm,Remarks\nТруба 1,CHS,273,8,in stock\n".encode()).rows
    assert (row.section.name, row.section.t) == ("Труба 1", 8)


def test_one_stray_byte_does_not_garble_every_accent():
    with pytest.raises(InputError, match="line 2: holds a character that is not UTF-8"):
        text.decode("Térreo\n".encode() + "Subsolo é\n".encode("cp1252"))


def test_a_project_is_found_though_its_start_ends_within_a_character(tmp_path):
    path = tmp_path / "job.toml"
    path.write_bytes(("format = 1\n# " + "é" * 5000).encode())
    assert projects_in(tmp_path) == [path]
