import csv
import io
import re
from html.parser import HTMLParser

import openpyxl
import pypdf
import pytest

import cfttui
from cfttui.model.errors import InputError
from cfttui.reports.export import report as written_report
from cfttui.search.problem import unwatched
from cfttui.storage.bundled import EXAMPLES
from tests.support import ROOT, table, write_project

HOSTILE = ("=1+1", "<script>alert(1)</script>", "a|b *c* [d](e) {0} {{ 7*7 }}", "@SUM(A1)\x07")


def report(path, extension, language="en"):
    project = cfttui.load(path).project
    return written_report(project, extension, language, unwatched)


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += f" {data}"


def text_of(path, extension, language="en"):
    data = report(path, extension, language)
    if extension == ".pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
    return Page(data).text if extension == ".html" else data.decode()


@pytest.fixture
def hostile(tmp_path):
    columns = (table(name=name, group=name, loads=[{"name": name, "N_kN": 900, "Mx_kNm": 9}]) for name in HOSTILE)
    return write_project(tmp_path, *columns)


@pytest.fixture
def published(tmp_path):
    keys = table(fy_MPa=250, moments="second-order", loads=[{"N_kN": 2000, "Mx_kNm": 132}])
    return write_project(
        tmp_path, keys, table(name="weak", section="SHS 100x5", fck_MPa=60), table(name="new", section=None)
    )


@pytest.mark.parametrize("extension", [".html", ".pdf", ".md"])
def test_a_report_holds_what_a_checker_needs(published, extension):
    text = " ".join(text_of(published, extension).split())
    for expected in (
        *("Pass: 1. Fail: 1. Not sized: 1.", "cfttui 0.", "ABNT NBR 8800:2008", "superseded", "Not checked: fire"),
        *("PASSES: Model I (P.5.2)", "FAILS:", "NOT CHECKED", "beyond the standard's scope", "Bill of quantities"),
        *("Aa·fyd + Ac·fcd", "12225 × 227.27 + 70121 × 20.357", "306.11 kN·m", "member's limit"),
    ):
        assert expected in text


@pytest.mark.parametrize("extension", [".html", ".pdf", ".md"])
def test_portuguese_has_decimal_commas_but_keeps_clauses_and_names(published, extension):
    text = " ".join(text_of(published, extension, "pt").split())
    assert all(
        expected in text for expected in ("Memorial de cálculo", "306,11 kN·m", "P.5.2", "CHS 323.8x12.5", "NÃO ATENDE")
    )
    assert not re.search(r"\b(the|and|with|of)\b", text.split("</style>")[-1])


def test_html_is_self_contained_and_names_stay_text(hostile):
    data = report(hostile, ".html")
    page = Page(data)
    assert "svg" in page.tags and not page.tags & {"script", "link", "img"} and b"href=" not in data
    assert all(name in page.text for name in HOSTILE[:3])


def test_names_stay_text_in_markdown_and_pdf(hostile):
    markdown = report(hostile, ".md").decode()
    assert "<script" not in markdown and r"a\|b \*c\* \[d\](e) {0}" in markdown
    assert all(f"Column {name}" in text_of(hostile, ".pdf") for name in HOSTILE[:3])


def test_names_stay_text_in_spreadsheets(hostile):
    rows = list(csv.reader(report(hostile, ".csv").decode("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[1:]] == ["'=1+1", *HOSTILE[1:3], "'@SUM(A1)?"]
    book = openpyxl.load_workbook(io.BytesIO(report(hostile, ".xlsx")))
    assert (book.sheetnames, book.active["A2"].value, book.active["B2"].value) == (
        ["Schedule", "Quantities"],
        "=1+1",
        1,
    )
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_has_a_report(example):
    path = ROOT / "projects" / f"{example}.toml"
    text = text_of(path, ".html", "pt")
    assert all(f"Pilar {column.name}" in text for column in cfttui.load(path).columns)


def test_a_schedule_never_replaces_a_catalogue(tmp_path):
    (tmp_path / "mine.csv").write_text("section\nCHS 273x8\n")
    with pytest.raises(InputError, match="is a catalogue"):
        cfttui.load(write_project(tmp_path, table(catalog="mine.csv"))).write_beside(tmp_path / "mine.csv", b"")
