"""Format 1 lets a column of bare steel have a RECT, as when its type was changed from concrete."""

import pytest

import cfttui

PROJECT = """format = 1

[[column]]
name = "P1"
type = "steel"
code = "NBR8800:2008"
fy_MPa = 345
length_m = 3
section = "RECT 300x200"
loads = [{ name = "U", N_kN = 500 }]
"""


@pytest.mark.parametrize("more", ["", 'search = { keep = ["section"] }\n'])
def test_it_opens_as_not_sized_and_can_be_optimised(tmp_path, more):
    path = tmp_path / "job.toml"
    path.write_text(PROJECT + more, encoding="utf-8")
    project = cfttui.load(path)
    (result,) = cfttui.check(project)
    assert result.status == "unsized" and any("RECT 300x200 is left out" in each for each in result.warnings)
    (found,) = cfttui.optimize(project)
    assert found.design.section.shape != "RECT" and found.result.status == "pass"
    cfttui.save(project, tmp_path / "copy.toml")
    assert (tmp_path / "copy.toml").read_text(encoding="utf-8") == PROJECT + more
