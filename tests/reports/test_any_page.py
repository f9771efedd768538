"""Every writer takes every page, of a member or of a study."""

import io
from typing import get_args

import openpyxl
import pypdf
import pytest
from rich.console import Console

import cfttui
from cfttui.jobs.pool import run_in_order
from cfttui.members.registry import page_of
from cfttui.pages.blocks import Block, Page, Pictures
from cfttui.pages.locale import Locale
from cfttui.reports import as_json, export
from cfttui.reports.terminal.writer import TerminalWriter
from cfttui.studies.bill import bill_page
from cfttui.studies.compare import Comparison
from cfttui.studies.curves import comparison
from cfttui.studies.experiment import Experiment, ExperimentStudy
from cfttui.studies.front import FrontStudy
from cfttui.studies.sweep import Sweep, SweepStudy
from tests.support import SAMPLE_MEMBERS, write_project

STEEL = {"name": "S1", "type": "steel", "code": "NBR8800:2008", "section": "W200x46.1", "fy_MPa": 345, "length_m": 3}
NAMES = (*SAMPLE_MEMBERS, "steel", "bill", "sweep", "experiment", "front", "compare")


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    members = {kind: [table] for kind, table in SAMPLE_MEMBERS.items()}
    file = cfttui.load(write_project(tmp_path_factory.mktemp("pages"), STEEL | {"loads": [{"N_kN": 900}]}, **members))
    project, results = file.project, cfttui.check(file)
    found = {"bill": bill_page(results, project)}
    for result in results:
        name = "steel" if result.name == STEEL["name"] else result.kind
        page = page_of(result, project)
        chart = Pictures(charts=[page.chart(page.usual_view(None), None)])
        found[name] = Page(result.name, [*page.checks(), chart, *page.section(), *page.chapter()])
    column, beam = (project.only([SAMPLE_MEMBERS[kind]["name"]]).members[0] for kind in ("column", "beam"))
    studies = {
        "sweep": SweepStudy(project, file.inputs(beam), Sweep(values=(3, 4), measure="utilization")),
        "experiment": ExperimentStudy(file.inputs(column), project.rates, Experiment(about="present")),
        "front": FrontStudy(project, column),
        "compare": comparison(project, file.tables([column]), Comparison(shape=("CHS", "SHS"))),
    }
    return found | {name: study.page(run_in_order(study.tasks)) for name, study in studies.items()}


def text_of(page, writer):
    if writer == "terminal":
        console = Console(width=200, file=io.StringIO())
        console.print(TerminalWriter("SI", 200).page(page))
        return console.file.getvalue()
    data = export.written(page, writer, Locale())
    if writer == ".pdf":
        return " ".join(each.extract_text() for each in pypdf.PdfReader(io.BytesIO(data)).pages)
    if writer == ".xlsx":
        return " ".join(str(row) for sheet in openpyxl.load_workbook(io.BytesIO(data)) for row in sheet.values)
    return data.decode()


def test_these_pages_have_every_block(pages):
    assert {type(block) for page in pages.values() for block in page.blocks} == set(get_args(Block))


@pytest.mark.parametrize("writer", ["terminal", *export.DOCUMENTS, *export.SPREADSHEETS])
@pytest.mark.parametrize("name", NAMES)
def test_the_words_of_its_first_table_are_written(pages, name, writer):
    table, text = pages[name].tables[0], "".join(text_of(pages[name], writer).split())
    cells = zip(table.headings, table.rows[0], strict=True)
    words = [cell for heading, cell in cells if isinstance(cell, str) and heading.key not in table.off_screen]
    assert words and all("".join(word.split()) in text for word in words)


@pytest.mark.parametrize("name", NAMES)
def test_json_has_a_row_for_each_of_its_first_table(pages, name):
    entry = as_json.page_entry(pages[name])
    assert as_json.dumps(entry) and len(entry["rows"]) == len(pages[name].tables[0].rows)
