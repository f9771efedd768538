"""Prints each library that pyproject.toml requires, pinned to the lowest version that it allows."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    floor = re.match(r"([\w.-]+)(?:>=|==)([\d.]+)", requirement)
    if floor is None:
        sys.exit(f"pyproject.toml: {requirement} does not start with its lowest version")
    print(f"{floor[1]}=={floor[2]}")
