"""Speed and memory of the searches: python benchmarks/search.py [NAME ...]"""

import os
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path

import numpy as np
from building import building
from common import heading, show, timed

from cfttui.jobs.pool import run_in_order
from cfttui.maths.arrays import take
from cfttui.members.column.check import check_designs
from cfttui.members.column.kind import COLUMN
from cfttui.search.catalogued import resistance_table
from cfttui.search.constraints import passes, worst
from cfttui.search.problem import Problem
from cfttui.storage.project_file import ProjectFile

COLUMNS, LOADS = 1000, 30


def project(columns: int, bars: str = "none"):
    return ProjectFile(Path("building.toml"), building(columns, LOADS, bars).encode()).project


def enumerated(column, rates):
    """Every candidate against every load, in cache-sized batches. It shares the ranked list with `exact`."""
    problem = Problem([column], rates)
    ranked, (member,) = problem.space.ranked, problem.members
    batches = (take(ranked, slice(start, start + 2048)) for start in range(0, len(ranked), 2048))
    demands = [worst(member.all_demands(problem.space.sections(b, column.detailing))).max(axis=0) for b in batches]
    passing = np.flatnonzero(passes(np.concatenate(demands)))
    return problem.space.design(ranked, passing[0]) if passing.size else None


def best(found):
    return next(iter(found.designs), None)


def against_enumeration() -> None:
    for bars, every, target in (("none", 1, 8), ("required", 40, 30)):
        job = project(COLUMNS, bars)
        ours, found = timed(lambda job=job: [COLUMN.job([column], job.rates).run() for column in job.columns])
        sample = job.columns[::every]
        plain, expected = timed(lambda job=job, sample=sample: [enumerated(column, job.rates) for column in sample])
        assert [best(solution) for solution in found[::every]] == expected
        each, plain_each = ours / COLUMNS, plain / len(sample)
        detail = f"{1e3 * plain_each:.0f} ms a column over {len(sample)}, against {1e3 * each:.1f} ms over {COLUMNS}"
        show(f"Enumeration over `exact`, bars {bars}", plain_each / each, detail, least=target)


def _exact_and_ga(job) -> tuple[str, float]:
    seconds, costs = {}, {}
    for method in ("exact", "ga"):
        seconds[method], found = timed(lambda m=method: [COLUMN.job([c], job.rates, m).run() for c in job.columns])
        designed = [(column, best(solution)) for column, solution in zip(job.columns, found, strict=True)]
        costs[method] = np.array([check_designs(c, [d], job.rates)[0].cost if d else np.inf for c, d in designed])
    assert (costs["exact"] <= costs["ga"] + 1e-9).all()
    hits = np.isclose(costs["exact"], costs["ga"]).sum()
    detail = f"{len(job.columns)} columns, {1e3 * seconds['exact'] / len(job.columns):.0f} ms each"
    return f"{detail}; `ga` found the optimum for {hits}, and never less", seconds["ga"] / seconds["exact"]


def against_ga() -> None:
    detail, ratio = _exact_and_ga(project(60))
    show("`ga` over `exact`", ratio, detail, least=20)


def concrete_against_ga() -> None:
    """The GA has the settings of the 2022 dissertation, and the columns are its series of loads."""
    text = 'format = 1\n[defaults]\ntype = "concrete"\ncode = "NBR6118:2014"\nlength_m = 3\n'
    text += "search = { population = 100, generations = 100 }\n"
    for Nk in (100, 300, 500, 700, 1000, 2000, 4000, 6000, 8000, 10_000):
        text += f'[[column]]\nname = "{Nk}"\nloads = [{{ N_kN = {1.4 * Nk}, Mx_kNm = {0.014 * Nk} }}]\n'
    detail, ratio = _exact_and_ga(ProjectFile(Path("concrete.toml"), text.encode()).project)
    show("`ga` over `exact`, reinforced concrete", ratio, detail, least=5)


def command(text: str, *options: str, keep: Path | None = None) -> tuple[float, float]:
    """Seconds from launch to exit, and the peak memory in GB."""
    with tempfile.TemporaryDirectory() as scratch:
        path = (keep or Path(scratch)) / "building.toml"
        path.write_text(text)
        start = time.perf_counter()
        arguments = [sys.executable, "-m", "cfttui", "optimize", str(path), "--json", *options]
        process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert os.waitstatus_to_exitcode(status) in (0, 1)
        return time.perf_counter() - start, usage.ru_maxrss / 1e6


def whole_command() -> None:
    text = building(COLUMNS, LOADS)
    parsing = min(timed(lambda: tomllib.loads(text))[0] for _ in range(3))
    whole = min(command(text, "--jobs", "1")[0] for _ in range(3))
    detail = f"{whole:.2f} s against {parsing:.2f} s, for {len(text) / 1e6:.1f} MB"
    show("Whole command over parsing the file", whole / parsing, detail, most=7)


def two_processes() -> None:
    job = project(COLUMNS, "required")
    jobs = sorted((COLUMN.job([column], job.rates) for column in job.columns), key=lambda each: each.group[0].code)
    resistance_table.cache_clear()  # workers start cold
    two, one = (timed(lambda n=n: run_in_order([each.run for each in jobs], n))[0] for n in (2, 1))
    show("One process over two: the search with bars", one / two, f"{one:.1f} s against {two:.1f} s", least=1.6)
    text = building(COLUMNS, LOADS, "required")
    one, memory = command(text, "--jobs", "1")
    with tempfile.TemporaryDirectory() as folder:
        two, _ = command(text, "--jobs", "2", keep=Path(folder))
        again, _ = command(text.replace("fy_MPa = 350", "fy_MPa = 345", 1), "--jobs", "2", keep=Path(folder))
    show("The same for the whole command", one / two, f"{one:.1f} s against {two:.1f} s", least=1.6)
    show("Again after one edit, over the first run", again / one, f"{again:.1f} s", most=1)
    show("Memory with bars, GB", memory, "peak of one process", most=1)


def scaling() -> None:
    base, _ = command(building(COLUMNS, LOADS), "--jobs", "1")
    for what, size in (("columns", (10 * COLUMNS, LOADS)), ("loads", (COLUMNS, 10 * LOADS))):
        seconds, memory = command(building(*size), "--jobs", "1")
        show(f"Ten times the {what}: time", seconds / base, f"{seconds:.1f} s against {base:.1f} s", most=12)
        show(f"Ten times the {what}: memory, GB", memory, "peak", most=1)


BENCHMARKS = (against_enumeration, against_ga, concrete_against_ga, whole_command, two_processes, scaling)

if __name__ == "__main__":
    heading()
    for benchmark in BENCHMARKS:
        if benchmark.__name__ in sys.argv or len(sys.argv) == 1:
            benchmark()
