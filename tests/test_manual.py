"""The manual agrees with the program. After changing a key, flag or command, run with UPDATE_SNAPSHOTS=1."""

import os
import re
import shlex
from collections import defaultdict
from pathlib import Path

import click
import pytest

import cfttui
from cfttui.cli import root
from cfttui.codes.registry import COLUMN_KEYS
from cfttui.importing.options import ImportOptions
from cfttui.model.bars import BarGroup, Bars, Stirrups
from cfttui.model.beam import Beam
from cfttui.model.building import Building, Storey
from cfttui.model.column import Connection, PartialFactors
from cfttui.model.frame import Frame, FrameLoad, FrameMember, FrameSearch, Node
from cfttui.model.keys import Table, keys_of, to_raw
from cfttui.model.kinds import Choice, Many, bare, quoted
from cfttui.model.loads import Action, Load
from cfttui.model.prices import Carbon, ClassRates, Prices
from cfttui.model.project import Project
from cfttui.model.search import Search
from cfttui.model.shapes import Properties, SectionName
from cfttui.model.structure import Part, Sizing, Structure, StructureSearch
from cfttui.model.units import unit
from cfttui.storage import bundled
from cfttui.storage.imports import Import
from cfttui.studies.compare import Comparison
from cfttui.studies.experiment import Experiment
from cfttui.studies.sweep import Sweep
from cfttui.studies.tradeoff import Tradeoff
from cfttui.tui.commands import GROUPS

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
COMMANDS = {name: root.cfttui.get_command(None, name) for name in root.COMMANDS}
STUDIES = {"compare": Comparison, "sweep": Sweep, "experiment": Experiment, "tradeoff": Tradeoff}

# Each part of docs/project-file.md: its table, then those whose keys the page gives elsewhere.
KEY_TABLES = {
    "project": (Project,),
    "prices": (Prices,),
    "carbon": (Carbon,),
    "building": (Building,),
    "storey": (Storey,),
    "import": (Import,),
    "column": (COLUMN_KEYS,),
    "bars": (Bars,),
    "properties": (Properties,),
    "connection": (Connection,),
    "partial factors": (PartialFactors,),
    "load": (Load,),
    "action": (Action, Load),
    "search": (Search,),
    "structure": (Structure,),
    "sizing": (Sizing,),
    "beam bars": (BarGroup,),
    "stirrups": (Stirrups,),
    "beam": (Beam, Structure, Sizing),
    "frame": (Frame, Structure),
    "node": (Node,),
    "member": (FrameMember,),
    "frame load": (FrameLoad,),
    "part": (Part, Sizing),
    "structure search": (StructureSearch,),
    "frame search": (FrameSearch, StructureSearch),
}

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
_MARKED = re.compile(r"(<!-- generated: (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(headings, rows):
    def line(cells):
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"

    return "\n".join([line(headings), "|---" * len(headings) + "|", *map(line, rows)])


def nested(key):
    """The dataclass of a key that holds a table or a list of them."""
    kind = bare(key.kind)
    inner = kind.item if isinstance(kind, Many) else kind
    return inner.of if isinstance(inner, Table) else None


def accepted(key):
    kind = bare(key.kind)
    if nested(key):
        text = "a list of tables" if isinstance(kind, Many) else "a table"
    else:
        text = "a section's name" if isinstance(kind, SectionName) else kind.describe()
    text = text.replace("a number from ", "").replace("a list in [ ]", "a list")
    text = re.sub(r"\b1(0{6,})\b", lambda power: f"1e{len(power[1])}", text)
    return text + ('; or "none"' if kind is not key.kind else "")


def default(key):
    if key.required:
        return "required"
    if key.default_text:
        return key.default_text
    if key.default in (None, ()) or nested(key):
        return "–"
    if isinstance(key.kind, ClassRates):
        return key.kind.show(key.default)
    raw = to_raw(key.default)
    try:
        key.kind.read(raw)
    except cfttui.InputError:  # it only stands for "not given"
        return "–"
    return f"`{quoted(raw)}`"


def key_table(of, *given_elsewhere):
    own = (key for key in keys_of(of).values() if not any(key.name in keys_of(other) for other in given_elsewhere))
    rows = ((f"`{key.name}`" + " †" * key.by_code, key.label, key.help, accepted(key), default(key)) for key in own)
    return table(("Key", "On screen", "Meaning", "Value", "Default"), rows)


def unit_endings():
    used = dict.fromkeys(key.unit for of, *_ in KEY_TABLES.values() for key in keys_of(of).values() if key.unit)
    return table(
        ("SI", *(f"`{unit(si).suffix}`" for si in used)), [("US", *(f"`{unit(si, 'US').suffix}`" for si in used))]
    )


def command_table():
    def usage(name, command):
        arguments = (p for p in command.params if isinstance(p, click.Argument))
        return " ".join([name, *(p.make_metavar(click.Context(command)) for p in arguments)])

    rows = ((f"`{usage(*each)}`", " ".join(each[1].help.split())) for each in COMMANDS.items())
    return table(("Command", "Does"), rows)


def flag_row(command, option):
    value = "" if option.is_flag else option.make_metavar(click.Context(COMMANDS[command]))
    usual = option.default
    if key := command in STUDIES and keys_of(STUDIES[command]).get(option.name):
        value = f"[{'|'.join(key.kind.options)}]" if isinstance(key.kind, Choice) else value
        usual = key.default and to_raw(key.default)
    by_default = f"By default {usual}." if type(usual) in (str, int) else ""
    meaning = " ".join(filter(None, (option.help, by_default, "Required." * option.required)))
    return f"`{option.opts[0]} {value}".strip() + "`", meaning.replace("*", r"\*")


def flag_tables():
    """Flags that mean the same in several commands come first. docs/import.md has those for reading a table."""
    users = defaultdict(list)
    for name, command in COMMANDS.items():
        for option in command.params:
            if isinstance(option, click.Option) and not (name == "import" and option.name in keys_of(ImportOptions)):
                users[flag_row(name, option)].append(name)
    shared = [
        (
            flag,
            "all but " + ", ".join(n for n in COMMANDS if n not in names) if len(names) > 11 else ", ".join(names),
            m,
        )
        for (flag, m), names in users.items()
        if len(names) > 1
    ]
    own = [(names[0], flag, meaning) for (flag, meaning), names in users.items() if len(names) == 1]
    return {
        "shared flags": table(("Flag", "Commands", "Meaning"), shared),
        "own flags": table(("Command", "Flag", "Meaning"), own),
    }


def app_keys():
    return "\n\n".join(
        table(("Key", group), ((f"`{command.key}`", command.title) for command in commands))
        for group, commands in GROUPS.items()
    )


GENERATED = {
    "project-file.md": lambda: {name: key_table(*of) for name, of in KEY_TABLES.items()} | {"units": unit_endings()},
    "commands.md": lambda: {"commands": command_table(), **flag_tables()},
    "keys.md": lambda: {"commands": app_keys()},
}


def read(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def snippets(page, *languages):
    return [text for language, text in _FENCED.findall(read(page)) if language in languages]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", _FENCED.sub("", read(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", GENERATED)
def test_generated_parts_are_up_to_date(name):
    page, parts = DOCS / name, GENERATED[name]()
    assert {marked[2] for marked in _MARKED.finditer(read(page))} == parts.keys()
    wanted = _MARKED.sub(lambda marked: f"{marked[1]}\n{parts[marked[2]]}\n\n{marked[3]}", read(page))
    if os.environ.get("UPDATE_SNAPSHOTS"):
        page.write_text(wanted, encoding="utf-8")
    assert read(page) == wanted, "run this test with UPDATE_SNAPSHOTS=1"


def test_every_nested_table_has_its_keys_listed():
    listed = {of for of, *_ in KEY_TABLES.values()}
    assert {nested(key) for of in listed for key in keys_of(of).values()} - {None} <= listed


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_relative_links_resolve(page):
    prose = re.sub(r"`[^`\n]*`", "", _FENCED.sub("", read(page)))
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
            broken.append(link)
    assert not broken


@pytest.mark.parametrize("page", [page for page in PAGES if snippets(page, "toml")], ids=name_of)
def test_projects_load(page, tmp_path):
    """A snippet without `format` is a part of a project, and must load alone too."""
    path = tmp_path / "job.toml"
    for text in snippets(page, "toml"):
        path.write_text(text if re.search("^format =", text, re.MULTILINE) else f"format = 1\n{text}", encoding="utf-8")
        cfttui.check(cfttui.load(path))


@pytest.mark.parametrize("page", [page for page in PAGES if snippets(page, "", "sh")], ids=name_of)
def test_command_lines_have_real_flags(page):
    for line in "".join(snippets(page, "", "sh")).replace("\\\n", " ").splitlines():
        if line.startswith("cfttui ") and len(words := shlex.split(line, comments=True)) > 1 and words[1] in COMMANDS:
            known = {"--help", "--ascii", *(flag for option in COMMANDS[words[1]].params for flag in option.opts)}
            assert {word for word in words if word.startswith("--")} <= known, line


def test_python_snippets_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("job.toml").write_bytes(bundled.example("edificio"))
    names = {}
    for text in snippets(DOCS / "python.md", "python"):
        exec(text, names)
    assert {result.status for result in cfttui.check(cfttui.load("sized.toml"))} == {"pass"}


def test_python_page_lists_the_public_names_and_attributes(tmp_path):
    path = tmp_path / "job.toml"
    path.write_bytes(bundled.example("concrete"))
    project, text = cfttui.load(path), read(DOCS / "python.md")
    functions, attributes = text.split("## What they return")
    assert sorted(re.findall(r"^\| `(\w+)", functions, re.MULTILINE)) == sorted(cfttui.__all__)

    cfttui.edit(project, "V2", search={"keep": ["section", "fck"]})
    results = cfttui.check(project, ["P2", "V2", "Porch"])
    with pytest.raises(cfttui.InputError) as caught:
        cfttui.edit(project, "P2", length_m=-1)
    samples = {
        "project": [project],
        "result": results,
        "check": [result.governing for result in results],
        "optimum": cfttui.optimize(project, ["P2", "V2"]),
        "error": [caught.value],
        "building": [cfttui.check_building(cfttui.load(ROOT / "projects" / "tower.toml"))],
    }
    listed = re.findall(r"`(\w+)\.(\w+)`", " ".join(re.findall(r"^\|[^|]*", attributes, re.MULTILINE)))
    assert {owner for owner, _ in listed} == samples.keys()
    assert [(owner, name) for owner, name in listed if not all(hasattr(each, name) for each in samples[owner])] == []
