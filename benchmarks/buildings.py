"""The search of a whole building, on one core: python benchmarks/buildings.py"""

import json
import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from building import building, tower
from common import heading, show, timed

TARGETS = {(12, 20): (0.1, 10), (40, 60): (0.5, 50)}
"""By storeys and lines: the gap in per cent, and the time in parses."""


def optimized(text: str) -> tuple[float, float, dict]:
    """The whole command's seconds, its peak memory in GB, and its JSON."""
    with tempfile.TemporaryDirectory() as folder:
        path, output = Path(folder) / "tower.toml", Path(folder) / "out.json"
        path.write_text(text, encoding="utf-8")
        with output.open("wb") as file:
            process = subprocess.Popen(
                [sys.executable, "-m", "cfttui", "optimize", path, "--json", "--jobs", "1"], stdout=file
            )
            seconds, (_, status, usage) = timed(lambda: os.wait4(process.pid, 0))
        assert status == 0
        return seconds, usage.ru_maxrss / 1e6, json.loads(output.read_bytes())


def main() -> None:
    heading()
    reference = building(1000, 30)
    for (storeys, lines), (most_gap, most_parses) in TARGETS.items():
        parsing = min(timed(lambda: tomllib.loads(reference))[0] for _ in range(3))
        seconds, memory, found = optimized(tower(storeys, lines, rules="max_sections = 6"))
        cost, bounds, size = found["total_cost"], found["building"], f"{storeys} × {lines}"
        premium = f"{100 * (cost / bounds['unconstrained_cost'] - 1):.1f} % over each column's own optimum"
        show(f"{size}: gap, %", 100 * (cost / bounds["lower_bound"] - 1), premium, most=most_gap)
        show(
            f"{size}: whole command, in parses",
            seconds / parsing,
            f"{seconds:.1f} s against {parsing:.2f} s",
            most=most_parses,
        )
        show(f"{size}: memory, GB", memory, "peak", most=1)


if __name__ == "__main__":
    main()
