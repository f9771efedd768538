"""The keys that buildings added to format 1. The files that it reads are frozen: add to them, never change them."""

from pathlib import Path

import cfttui
from cfttui.storage.results_file import ResultsFile

FROZEN = Path(__file__).parent / "format-1-building"


def test_a_building_its_import_and_its_solution_open_whole():
    project = cfttui.load(FROZEN / "project.toml")
    building, (remembered,) = project.project.building, project.imports
    assert (len(building.storeys), building.splices, building.max_sections, building.max_step_mm) == (
        6,
        ("Story4",),
        4,
        60,
    )
    assert len(remembered.columns) == 24 and not any(
        "tower-forces" in w for r in cfttui.check(project) for w in r.warnings
    )
    results = ResultsFile(project.path)
    (stored,) = results.buildings
    assert results.problem is None and stored.solution.designs == {c.name: c.design for c in project.columns}
