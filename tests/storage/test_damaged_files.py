"""Damaged files, made from seeds. A reader accepts each or raises InputError, and nothing else."""

import json
import random
import re
import tomllib
from contextlib import suppress
from copy import deepcopy
from datetime import date

import pytest
import tomli_w

import cfttui
from cfttui.cli.root import run
from cfttui.model.errors import InputError
from cfttui.model.shapes import designation_key, parse_section
from cfttui.storage.catalogs import read_catalog
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.editing import Workspace
from cfttui.workspace.recovery import Draft, orphans
from tests.support import DATA, ROOT, table, write_project

SEEDS = range(30)
PROJECTS = ROOT / "projects"
NUMBERS = (0, -1, 1, 2, 0.001, 0.1, 40, 999, 1e6, -1e6, 1e-300, 1e308, 10**400, float("inf"), float("nan"))
TEXTS = ("", " ", "none", "A", "\0", "[/]", "٣", "RECT 140x140", "CHS 60x3", "W200x46.1", "I 300x300x9.5x16", "steel")
VALUES = (*NUMBERS, *TEXTS, True, date(2024, 1, 2), [], {}, [[]], [{}], [0, 0], ["a"], {"a": 1})
PIECES = (*"\"'[]{}=.,;#\t\r\n\0\\-/0 x²٣\ufeff\u2028", '"""', "e999", "9" * 400, "nan", "[[column]]\n", "[[beam]]\n")


def places(node):
    """Each value in nested tables and lists, as its holder and its key there."""
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def with_other_values(data, chance):
    for _ in range(chance.choice((1, 1, 2, 3))):
        if not (found := list(places(data))):
            break
        holder, key = chance.choice(found)
        alike = [other[name] for other, name in found if type(other[name]) is type(holder[key])]
        if chance.random() < 0.2:
            del holder[key]
        else:
            holder[key] = deepcopy(chance.choice(chance.choice((VALUES, NUMBERS, alike, alike))))
    return data


def with_other_text(text, chance):
    words = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(words) + 1)
        words[at : at + chance.choice((0, 1, 1, 5, 10_000))] = [chance.choice(chance.choice((PIECES, words)))]
    return "".join(words)


def damaged_toml(text, seed):
    chance = random.Random(seed)
    if chance.random() < 0.25:
        return with_other_text(text, chance).encode()
    return tomli_w.dumps(with_other_values(tomllib.loads(text), chance)).encode()


@pytest.mark.parametrize("name", ["edificio", "concrete", "aisc", "steel", "eurocode"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_project(tmp_path, name, seed):
    path = tmp_path / "job.toml"
    path.write_bytes(damaged_toml((PROJECTS / f"{name}.toml").read_text(encoding="utf-8"), seed))
    assert run(["check", str(path), *["--json"] * (seed % 2)]) in (0, 1, 2)


@pytest.fixture(scope="module")
def searched(tmp_path_factory):
    """A small project with its results file."""
    beam = {"name": "V1", "span_m": 4, "g_kN_m": 15, "search": {"h_mm": [400, 450], "b_mm": [200, 200]}}
    column = table(catalog=str(DATA / "few-tubes.csv"))
    path = write_project(tmp_path_factory.mktemp("searched"), column, beam=[beam], defaults={})
    assert run(["optimize", str(path), "--jobs", "1"]) == 0
    return path, ResultsFile(path).path.read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_results_file_never_stops_a_search(searched, seed):
    path, results = searched
    ResultsFile(path).path.write_bytes(damaged_toml(results, seed))
    Workspace(cfttui.load(path)).save_results()
    assert run(["optimize", str(path), "--jobs", "1"]) == 0


@pytest.mark.parametrize("seed", SEEDS)
def test_a_recovery_file_is_passed_over_or_can_be_used(tmp_path, seed):
    path, chance = write_project(tmp_path, table()), random.Random(seed)
    workspace = Workspace(cfttui.load(path))
    workspace.protect(Draft("columns", ["P1"], {"fck_MPa": "4"}))
    workspace.recovery.release()
    content = json.loads(workspace.recovery.file.read_bytes())
    if name := chance.choice(("saved_text", "text", None, None)):
        content[name] = with_other_text(content[name], chance)
    else:
        with_other_values(content, chance)
    workspace.recovery.file.write_text(json.dumps(content, default=str))

    for orphan in orphans():
        orphan.project.resolve()
        assert not orphan.draft or all(isinstance(text, str) for text in (orphan.draft.form, *orphan.draft.columns))
        assert not orphan.draft or isinstance(orphan.draft.typed, dict)
        later = Workspace(cfttui.load(path))
        try:
            later.recover(orphan)
        except InputError:
            assert not later.file.modified and later.file.seen == path.read_bytes()
        later.recovery.clear()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_section_name(seed):
    chance = random.Random(seed)
    for name in ("CHS 323.8x12.5", "300 x 200 x 10 RHS", "I 300x300x9,5x16", "RECT 400x200", "HSS5 1/2x3x1/4") * 10:
        text = with_other_text(name, chance)
        designation_key(text)
        with suppress(InputError):
            section = parse_section(text)
            assert parse_section(str(section)) == section


@pytest.mark.parametrize("seed", SEEDS)
def test_a_catalogue(seed):
    chance = random.Random(seed)
    tubes = "name,shape,h_mm,b_mm,t_mm,r_out_mm,r_in_mm,mass_kg_m\nT1,RHS,400,200,10,20,10,88.4\n,CHS,273,,8,,,52.3\n"
    shapes = "name,d_mm,bf_mm,tw_mm,tf_mm,mass_kg_m,A_cm2\nW200x46.1,203,203,7.2,11,46.1,58.6\n"
    for text in (tubes, shapes):
        assert read_catalog(text.encode()).rows
        for _ in range(10):
            with suppress(InputError):
                read_catalog(with_other_text(text, chance).encode())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_force_table(tmp_path, seed):
    forces, path = tmp_path / "forces.csv", tmp_path / "job.toml"
    lines = (PROJECTS / "tower-forces.csv").read_text(encoding="utf-8").splitlines(keepends=True)
    forces.write_bytes(with_other_text("".join(lines[:9]), random.Random(seed)).encode())
    options = "--code", "NBR8800:2008", "--fy-MPa", "350", "--length-m", "3.2"
    if run(["import", str(forces), "--into", str(path), *options]) == 0:
        assert cfttui.load(path).columns
    else:
        assert not path.exists()
