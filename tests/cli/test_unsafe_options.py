"""No command gives a result under an unsafe option without saying so."""

import json

import pytest

from cfttui.model.notice import UNSAFE
from tests.codes.test_concrete_simplified import AREA_ONLY, COLUMN, NO_MINIMUM, SIMPLIFIED, SMALL
from tests.support import write_project

each_option = pytest.mark.parametrize(
    ("option", "told"), [(NO_MINIMUM, "the minimum moment"), (AREA_ONLY, "the bars are only an area")]
)


def test_an_applied_optimum_passes_at_the_same_cost_and_still_warns(cli, tmp_path):
    path = write_project(tmp_path, {**SIMPLIFIED, "loads": [{"N_kN": 2000, "Mx_kNm": 20}], "search": SMALL})
    (found,) = json.loads(cli("optimize", path, "--apply", "--json").out)["columns"]
    (again,) = json.loads(cli("check", path, "--json").out)["columns"]
    assert (again["status"], again["cost"], again["warnings"]) == ("pass", found["cost"], found["warnings"])
    assert sum(warning.startswith(UNSAFE) for warning in again["warnings"]) == 3
    assert again["not_checked"][:2] == ["the minimum moment", "cover, stirrups, and the size and spacing of bars"]


@each_option
@pytest.mark.parametrize(
    "command",
    ["check", "optimize", "bill", "front", "experiment", "compare", "sweep --vary length_m --from 2 --to 3"],
)
def test_every_command_warns(cli, tmp_path, command, option, told):
    name, *options = command.split()
    output = cli(name, write_project(tmp_path, COLUMN | option | {"search": SMALL}), *options).out
    assert f"{UNSAFE} {told}" in " ".join(output.split())


@each_option
def test_the_report_warns_and_keeps_apart_what_each_column_assumes(cli, tmp_path, option, told):
    def report(*columns):
        cli("report", write_project(tmp_path, *columns), "-o", tmp_path / "report.md")
        return (tmp_path / "report.md").read_text(encoding="utf-8")

    alone = report(COLUMN | option)
    assert f"{UNSAFE} {told}" in alone
    assert ("Stirrups have two legs" in alone) == (option is NO_MINIMUM)
    assert ("Not checked: the minimum moment" in alone) == ("Mtot,min" not in alone) == (option is NO_MINIMUM)
    beside = report(COLUMN | option, COLUMN | {"name": "Q"})
    assert "columns with rules left out" in beside and "Not checked: fire" in beside
    assert UNSAFE not in report(COLUMN)
