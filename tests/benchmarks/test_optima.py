"""Our optimum beams against the dissertation's."""

import importlib

import pytest

from tests.codes.concrete_source import SOURCE
from tests.support import ROOT, ratios

BEAMS = {case["id"]: case for case in SOURCE["beam_optimum"]}


@pytest.mark.parametrize(("name", "printed"), [("beam-fixed-L5-w30", 1340.47), ("beam-fixed-L7-w30", 2421.63)])
def test_an_optimum_costs_up_to_6_percent_more_than_the_printed_one_which_fails(monkeypatch, name, printed):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    optima = importlib.import_module("optima")
    theirs, ours = optima.printed_beam(BEAMS[name]), optima.optimum("beam", optima.beam_keys(BEAMS[name]))
    assert theirs.cost == pytest.approx(printed, rel=0.01) and ratios(theirs)["shear"] > 1.05
    assert ours.status == "pass" and printed < ours.cost < 1.06 * printed
