"""What every kind of member promises to the layers above it."""

import pickle
from dataclasses import replace
from unittest.mock import Mock

import pytest
import tomli_w

import cfttui
from cfttui.members.registry import KINDS, job_for, kind_of, page_of
from cfttui.model.search import METHODS
from cfttui.search.problem import Solution
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.optimize import optimize_members
from tests.support import OVERLOADED, SAMPLE_MEMBERS, write_project


def test_every_kind_has_a_sample():
    assert SAMPLE_MEMBERS.keys() == OVERLOADED.keys() == KINDS.keys()


def test_no_result_passes_with_a_check_that_fails(tmp_path):
    (result,) = cfttui.check(cfttui.load(write_project(tmp_path, column=[SAMPLE_MEMBERS["column"]])))
    with pytest.raises(AssertionError):
        replace(result, checks=(result.governing._replace(ratio=1.01),))


@pytest.fixture(scope="module", params=KINDS)
def searched(request, tmp_path_factory):
    """The path of a project of one member, with its job and the solution."""
    path = write_project(tmp_path_factory.mktemp("kind"), **{request.param: [SAMPLE_MEMBERS[request.param]]})
    project = cfttui.load(path).project
    job = pickle.loads(pickle.dumps(job_for(project.members, project.rates)))
    assert job.method in METHODS  # the results file keeps no others
    return path, job, job.run()


def test_the_optimum_passes_as_applied_and_stays_fresh(searched):
    path, job, solution = searched
    file, (optimum,) = cfttui.load(path), job.optima(solution)
    assert (optimum.result.status, optimum.stale) == ("pass", False)
    assert optimum.result.cost < cfttui.check(file)[0].cost

    cfttui.apply(file, [optimum])
    (member,), (result,) = file.project.members, cfttui.check(file)
    assert (member.design, result.status, result.cost) == (optimum.design, "pass", optimum.result.cost)
    assert job_for([member], file.project.rates).fingerprint == job.fingerprint


def test_a_solution_comes_back_from_the_results_file(searched):
    _, job, solution = searched
    (optimum,) = job.optima(solution)
    entry = {"method": job.method, "status": "pass", **job.kind.stored(optimum)}
    assert job.kind.restored(entry) == solution


def test_a_solution_for_lighter_loads_is_not_trusted(searched):
    path, job, solution = searched
    file = cfttui.load(path)
    cfttui.edit(file, job.group[0].name, **OVERLOADED[job.kind.name])
    again = job_for(file.project.members, file.project.rates)
    (optimum,) = again.optima(solution)
    assert again.fingerprint != job.fingerprint
    assert (optimum.result.status, optimum.design, optimum.stale) == ("infeasible", None, True)


def test_finding_nothing_is_infeasible_and_not_stale(searched):
    _, job, _ = searched
    (optimum,) = job.optima(Solution(job.method))
    assert (optimum.result.status, optimum.design, optimum.stale) == ("infeasible", None, False)
    assert optimum.result.warnings


def test_an_entry_under_the_heading_of_another_kind_is_not_fresh(searched, tmp_path):
    _, job, solution = searched
    results = ResultsFile(tmp_path / "job.toml")
    results.record(job, *job.optima(solution))
    results.save([job.group[0].name])
    own = job.kind.results_table
    other = min({kind.results_table for kind in KINDS.values()} - {own})
    results.path.write_bytes(results.path.read_bytes().replace(f"[[{own}]]".encode(), f"[[{other}]]".encode()))
    assert ResultsFile(tmp_path / "job.toml").fresh(job) is None


def test_a_stored_design_that_fails_stays_stale_if_its_search_is_stopped(searched, tmp_path, monkeypatch):
    path, job, solution = searched
    file, results = cfttui.load(path), ResultsFile(tmp_path / "job.toml")
    cfttui.edit(file, job.group[0].name, **OVERLOADED[job.kind.name])
    again = job_for(file.project.members, file.project.rates)
    results.record(again, *job.optima(solution))

    monkeypatch.setattr("cfttui.workspace.optimize.run_all", Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        optimize_members(file.project, file.project.members, results)
    results.save([job.group[0].name])
    (optimum,) = again.optima(ResultsFile(tmp_path / "job.toml").fresh(again))
    assert optimum.stale


def test_the_bill_adds_up_to_the_cost(searched):
    file = cfttui.load(searched[0])
    (result,) = cfttui.check(file)
    assert sum(line.cost for line in page_of(result, file.project).bill()) == pytest.approx(result.cost)


def test_a_new_table_is_named_and_a_sweep_starts_from_a_key_that_it_has(searched):
    file = cfttui.load(searched[0])
    (member,) = file.project.members
    form, inputs = kind_of(member).form, file.inputs(member)
    start = form.first_sweep("SI")
    (curve,) = inputs.curves((), (), None, optimized=False)
    case = inputs.at(start["vary"], start["stop"], curve, None, optimized=False)
    assert getattr(case.member, start["vary"]) == start["stop"]
    assert form.new_table({})["name"].endswith("0")


@pytest.mark.parametrize("kind", KINDS)
def test_a_name_in_another_code_page_is_warned_of(tmp_path, kind):
    path = tmp_path / "job.toml"
    path.write_bytes(tomli_w.dumps({"format": 1, kind: [SAMPLE_MEMBERS[kind] | {"name": "Колонна"}]}).encode("cp1251"))
    (result,) = cfttui.check(cfttui.load(path))
    assert any("save it as UTF-8" in warning for warning in result.warnings)


@pytest.mark.parametrize("kind", KINDS)
def test_names_that_differ_only_in_case_are_warned_of(tmp_path, kind):
    members = [SAMPLE_MEMBERS[kind] | {"name": name} for name in ("Hall", "HALL", "Porch")]
    results = cfttui.check(cfttui.load(write_project(tmp_path, **{kind: members})))
    assert [any("differ only in case" in each for each in r.warnings) for r in results] == [True, True, False]
