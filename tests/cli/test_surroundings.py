"""Commands among odd files, folders, locales and signals."""

import io
import os
import signal
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pypdf
import pytest

import cfttui
from cfttui.members.kind import Job
from cfttui.storage.bundled import EXAMPLES
from cfttui.storage.discovery import projects_in
from cfttui.storage.results_file import ResultsFile
from tests.support import DATA, table, write_project

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and links")

FEW = str(DATA / "few-tubes.csv")
BEAM = {"name": "V1", "span_m": 4, "g_kN_m": 15, "search": {"h_mm": [400, 450], "b_mm": [200, 200]}}
HOSTILE = "a\x1b]0;title\x07\x9b2J\u202e\ufffe\uffffb"

ENDED_IN_THE_LAST_SEARCH = """
import signal, sys
from cfttui.cli import main
from cfttui.members.kind import Job

ending, run = int(sys.argv.pop(1)), Job.run
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)
Job.run = lambda job, progress: signal.raise_signal(ending) if job.group[0].name == "V2" else run(job)
main()
"""


def python(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, check=False, **options)


def two_columns(folder, **settings):
    return write_project(folder, table(catalog=FEW), table(name="P2", catalog=FEW, length_m=3), **settings)


@pytest.mark.parametrize("ending", ["SIGINT", "SIGHUP", "SIGTERM", "SIGKILL"])
def test_finished_searches_outlive_the_command(cli, tmp_path, monkeypatch, ending):
    path = two_columns(tmp_path, beam=[BEAM, {**BEAM, "name": "V2", "span_m": 3}])
    died = python("-c", ENDED_IN_THE_LAST_SEARCH, signal.Signals[ending].value, "optimize", path, "--jobs", 1)
    assert died.returncode == (130 if ending == "SIGINT" else -signal.Signals[ending])

    searched, run, file = [], Job.run, ResultsFile(path).path
    with monkeypatch.context() as patch:
        patch.setattr(Job, "run", lambda job, _: searched.append(job.group[0].name) or run(job))
        ran = cli("optimize", path, "--jobs", 1)
    assert (ran.status, ran.err, searched) == (0, "", ["V2"])
    resumed = file.read_bytes()
    file.unlink()
    assert cli("optimize", path, "--jobs", 1).status == 0 and file.read_bytes() == resumed


@pytest.mark.parametrize("script", [False, True], ids=["module", "script"])
def test_nothing_is_imported_from_the_current_folder(tmp_path, script):
    folder = tmp_path / "job"
    folder.mkdir()
    for name in ("struct", "typing", "random", "signal", "numpy", "pickle"):
        (folder / f"{name}.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    (tmp_path / "script.py").write_text("from cfttui.cli import main\nif __name__ == '__main__':\n    main()\n")
    program = ["-E", tmp_path / "script.py"] if script else ["-m", "cfttui"]
    ran = python(*program, "optimize", two_columns(folder).name, "--jobs", 2, cwd=folder)
    assert (ran.returncode, ran.stderr) == (0, b"") and not (tmp_path / "ran").exists()


def test_workers_start_though_the_current_folder_has_gone(cli, tmp_path):
    (tmp_path / "gone").mkdir()
    os.chdir("gone")
    (tmp_path / "gone").rmdir()
    assert cli("optimize", two_columns(tmp_path), "--jobs", 2).status == 0
    assert "current folder no longer exists" in cli("check", "job.toml").err


@pytest.mark.parametrize("command", ["report", "bill"])
@pytest.mark.parametrize("name", ["loop.csv", "loop.csv/x.csv", "x" * 300 + ".csv", "job.toml/x.csv"])
def test_an_output_that_cannot_be_reached_is_one_message(cli, tmp_path, command, name):
    (tmp_path / "loop.csv").symlink_to("loop.csv")
    ran = cli(command, two_columns(tmp_path), "-o", name)
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (2, "", 1) and name[:3] in ran.err


PROJECTS = {
    "whole": b"format = 1\n[[column]]\nname = 'P1'\n",
    "empty": b"format = 1\nname = 'Job'\n",
    "broken": b"<<<<<<< HEAD\n[[ beam ]] # V1\nspan_m = \n",
    "UTF-16": "format = 1\r\n[[frame]]\r\n".encode("utf-16"),
    "once a results file": b"# Written by cfttui, and safe to delete: it is made again by optimising.\n[[column]]\n",
}


@pytest.mark.parametrize("content", PROJECTS.values(), ids=PROJECTS)
def test_results_never_replace_a_project(cli, tmp_path, content):
    other = tmp_path / "job.results.toml"
    other.write_bytes(content)
    ran = cli("optimize", two_columns(tmp_path))
    assert ran.status == 0 and ran.err.count("job.results.toml: is a project") == 1
    assert other.read_bytes() == content and other in projects_in(tmp_path)


@pytest.mark.parametrize("command", [["report"], ["bill"], ["front", "--column", "P1"]], ids=str)
@pytest.mark.parametrize("output", ["own.csv", "link.csv", "other.csv"])
def test_no_output_replaces_a_project(cli, tmp_path, command, output):
    own, other = two_columns(tmp_path, name="own.csv"), two_columns(tmp_path, name="other.csv")
    (tmp_path / "link.csv").symlink_to(own)
    before = own.read_bytes()
    ran = cli(*command, "own.csv", "-o", output)
    assert ran.status == 2 and f"{output}: is a project" in ran.err
    assert own.read_bytes() == other.read_bytes() == before


@pytest.mark.parametrize("extension", ["csv", "xlsx", "md", "html", "pdf"])
def test_an_earlier_report_is_replaced(cli, tmp_path, extension):
    path = write_project(tmp_path, table(name="[[column]]"), table(name="format = 1"))
    assert [cli("report", path, "-o", f"out.{extension}").status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "--calculation"],
        ["optimize", "--apply"],
        ["plot"],
        ["bill"],
        ["front"],
        ["sweep", "--values", "3 4"],
        ["report", "-o", f"{HOSTILE}.md"],
        ["check", "--column", f"x{HOSTILE}"],
        ["check", f"--{HOSTILE}"],
        ["check", HOSTILE],
        ["new"],
    ],
    ids=ascii,
)
def test_no_control_character_is_printed(cli, tmp_path, arguments):
    column = table(name=HOSTILE, group=HOSTILE, catalog=FEW, loads=[{"name": HOSTILE, "N_kN": 900}])
    path = write_project(tmp_path, column, name=f"{HOSTILE}.toml", prices={"currency": "BRL"})
    ran = cli(*arguments, path.with_stem(f"new{HOSTILE}") if arguments == ["new"] else path)
    assert ran.out + ran.err and not set(ran.out + ran.err) & set("\x1b\x07\x9b\u202e")


@pytest.mark.parametrize("command", ["report", "bill"])
def test_a_workbook_is_well_formed_whatever_the_names(cli, tmp_path, command):
    path = write_project(tmp_path, table(name=HOSTILE, group=HOSTILE), prices={"currency": "BRL"})
    assert cli(command, path, "-o", "out.xlsx").status == 0
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        texts = ["".join(ElementTree.fromstring(book.read(name)).itertext()) for name in book.namelist()]
    assert ("2J???b" if command == "report" else "CHS 323.8x12.5") in "".join(texts)


@pytest.mark.parametrize("extension", ["html", "md", "csv"])
def test_a_text_report_holds_no_illegal_character(cli, tmp_path, extension):
    path = write_project(tmp_path, table(name=HOSTILE, loads=[{"name": HOSTILE, "N_kN": 900}]))
    assert cli("report", path, "-o", f"out.{extension}").status == 0
    text = (tmp_path / f"out.{extension}").read_text(encoding="utf-8")
    assert "2J???b" in text and not set(text) & set("\x1b\x07\x9b\ufffe\uffff")


def test_characters_that_the_pdf_lacks_are_announced_and_spelled(cli, tmp_path):
    path = write_project(tmp_path, table(name="柱1", loads=[{"name": "風", "N_kN": 900}]), table(name="Pe\u0301 Ωж"))
    ran = cli("report", path, "-o", "out.pdf")
    assert ran.status == 0 and "out.pdf: the PDF's font lacks the characters 柱 風" in ran.err
    text = " ".join(
        page.extract_text() for page in pypdf.PdfReader(io.BytesIO((tmp_path / "out.pdf").read_bytes())).pages
    )
    assert "Column [U+67F1]1" in text and "[U+98A8]" in text and "Column Pé" in text and "\0" not in text


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_pdf_has_every_character_of_the_programs_own(cli, example):
    cli("new", "job.toml", "--example", example)
    ran = cli("report", "job.toml", "-o", "out.pdf")
    assert ran.status in (0, 1) and ran.err == ""


@pytest.mark.parametrize(
    ("locale", "is_ascii"),
    [
        ({"LANG": "C"}, True),
        ({"LANG": "POSIX"}, True),
        ({"LC_ALL": "C", "LANG": "C.UTF-8"}, True),
        ({"LANG": "xx_XX.ISO-8859-1"}, True),
        ({"LANG": "C", "LC_CTYPE": "C.UTF-8"}, False),
        ({"LANG": "xx_XX.UTF-8"}, False),
        ({"LANG": "C", "PYTHONIOENCODING": "utf-8"}, False),
    ],
    ids=str,
)
def test_the_locale_decides_between_ascii_and_unicode(tmp_path, locale, is_ascii):
    plain = {name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG", "PYTHON"))}
    ran = python("-m", "cfttui", "check", write_project(tmp_path, table()), env=plain | locale)
    assert (ran.returncode, ran.stdout.isascii()) == (0, is_ascii)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_under_the_output_is_one_message(tmp_path):
    command = [sys.executable, "-m", "cfttui", "check", write_project(tmp_path, table())]
    with open("/dev/full", "w") as full:  # noqa: PTH123
        ran = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, check=False)
    assert ran.returncode == 2 and ran.stderr.splitlines() == [b"the system refused: No space left on device"]


def test_a_crash_is_not_taken_for_a_verdict(tmp_path):
    program = "from cfttui.cli import main, result_commands\nresult_commands.check_project = None\nmain()"
    ran = python("-c", program, "check", write_project(tmp_path, table()))
    assert ran.returncode == 70 and b"crash.log" in ran.stderr and b"Traceback" not in ran.stderr


def test_a_fault_names_the_file_as_it_was_typed(cli, tmp_path):
    write_project(tmp_path, table(length_m=-1))
    assert cli("check", "job.toml").err.startswith("job.toml, line")
    with pytest.raises(cfttui.InputError, match=r"^job\.toml, line"):
        cfttui.load("job.toml")
