"""Finds in the source every phrase that a report can show."""

import ast

from cfttui.codes.nbr6118 import columns, frames
from cfttui.codes.nbr8800.steel_2008 import MODES
from cfttui.codes.registry import COLUMN_KEYS, STANDARDS
from cfttui.members.column import calculation, page
from cfttui.members.frame.page import TABLES
from cfttui.model.beam import Beam
from cfttui.model.frame import Frame, FrameLoad, FrameMember, Node
from cfttui.model.keys import Table, keys_of
from cfttui.model.kinds import Choice, bare
from cfttui.model.loads import ACTION_KINDS
from cfttui.model.prices import Prices
from cfttui.pages import words
from cfttui.sections.families import FAMILIES
from cfttui.studies import bill
from tests.support import ROOT

# The positions of the arguments that are phrases.
CALLS = {
    "note": [2],
    "note_each": [2],
    "notice": [0],
    "say": [0],
    "Check": [2],
    "Figure": [2],
    "Heading": [1],
    "_listed": [0],
    "_Names": [1, 2, 3],
}
NEVER_IN_A_REPORT = (
    "tui",
    "cli",
    "terminal",
    "importing",
    "listing.py",
    "optimize.py",
    *("compare.py", "curves.py", "experiment.py", "front.py", "standardize.py", "study.py", "sweep.py"),
    *("model_data.py", "obstacles.py", "optimum.py", "tradeoff.py"),
)
ONLY_ELSEWHERE = ("Above best", "Genetic search", "No design passes within the bounds of the search: widen them.")
LOOKED_UP_BY_NAME = (
    *("ok", "advice", "yes", "no", "total", "section", "member's limit", "passes", "fails", "Quantity", "Formula"),
    *(
        "Steel",
        "Concrete",
        "Total cost",
        "Formwork",
        "Schedule",
        "Quantities",
        "Building",
        "Marks",
        "Pieces",
        "splice",
        "Coating",
        "Labour",
    ),
    *("Beam {0}", "Frame {0}", "Value", "Clause"),
    *("Not drawn, as they FAIL on a curve of their own: {0}", "Not drawn, as they pass on a curve of their own: {0}"),
)


def _texts(node):
    if isinstance(node, ast.IfExp):
        return _texts(node.body) + _texts(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_source():
    for path in sorted((ROOT / "cfttui").rglob("*.py")):
        for node in () if set(path.parts[-3:]) & set(NEVER_IN_A_REPORT) else ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call):
                for position in CALLS.get(getattr(node.func, "id", None) or getattr(node.func, "attr", None), ()):
                    yield from _texts(node.args[position]) if position < len(node.args) else ()
            elif isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") in (
                "template",
                "verdict",
                "meaning",
                "MIXED_GROUP",
                "IDLE_ON_SECTION",
                "IDLE_BESIDE",
            ):
                yield from _texts(node.value)


def _of_keys(table):
    for key in keys_of(table).values():
        kind = bare(key.kind)
        if key.name != "search":
            yield key.label
            yield from (
                kind.options if isinstance(kind, Choice) else _of_keys(kind.of) if isinstance(kind, Table) else ()
            )


def _of_structures():
    for table in (Beam, Frame, Node, FrameMember, FrameLoad):
        yield from _of_keys(table)
    yield from (*frames.ASSUMPTIONS, *frames.NOT_CHECKED, *TABLES.values())
    yield from ("Beam", "beams", "frames", "columns", "span bars", "support bars", "top bars", "Stirrups", "Ties")


def report_phrases():
    found = [
        *(phrase for phrase in _in_source() if phrase not in ONLY_ELSEWHERE),
        *_of_keys(COLUMN_KEYS),
        *_of_structures(),
        *LOOKED_UP_BY_NAME,
        *calculation.TOPICS,
        *bill.MATERIALS,
        *ACTION_KINDS,
    ]
    found += [*words.VERDICTS.values(), *words.NUMBERS_IN.values(), *(key.help for key in keys_of(Prices).values())]
    found += [*MODES, "compact", "slender"]
    found += [family.title for family in FAMILIES.values()]
    found += [phrase for standard in STANDARDS for phrase in (*standard.assumptions, *standard.not_checked)]
    found += [columns.AS_AN_AREA, columns.MINIMUM_MOMENT, columns.DETAILING, page.SIMPLIFIED]
    # Symbols are the same in every language.
    return [
        phrase
        for phrase in dict.fromkeys(found)
        if sum(map(str.islower, phrase)) > 3 or phrase.islower() or phrase in WORDS
    ]


WORDS = (
    *("Beam {0}", "Part {0}"),
    *("Beam", "Ties", "Part", "Node", "Span", "Use", "Bays", "Base", "Wind", "End", "Turn", "At"),
    "FAIL",
    "NONE",
    "Wall",
    "Web",
    "Bond",
    "Fit",
    "Name",
    "Type",
    "Code",
    "Bars",
    "Load",
    "Kind",
    "Area",
    "Core",
    "Mass",
    "Item",
    "Cost",
    *("Line", "Lift", "Mark", "From", "To"),
)
