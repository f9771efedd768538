import pytest

import cfttui
from cfttui.jobs.pool import run_in_order
from cfttui.reports.as_json import page_entry
from cfttui.studies.sweep import Sweep, SweepStudy
from tests.support import EN, NBR, table, write_project


@pytest.mark.parametrize("measure", ["utilization", "cost"])
@pytest.mark.parametrize(("code", "is_idle"), [(NBR, True), (EN, False)])
def test_a_swept_key_that_cannot_apply_is_warned_of(tmp_path, code, is_idle, measure):
    file = cfttui.load(write_project(tmp_path, table(code=code, Cb=1.2)))
    wanted = Sweep(vary="creep_coefficient", values=(1, 3), measure=measure)
    study = SweepStudy(file.project, file.inputs(*file.columns), wanted)
    idle = [note for note in page_entry(study.page(run_in_order(study.tasks)))["notes"] if "no effect" in note]
    assert [note.split()[0] for note in idle] == (["creep_coefficient"] if is_idle else [])
